"""Each second opinion on a wall, a quay or a slip, with an input that passes as asked and would fail otherwise."""

import ast
import math
import re

import pytest

from samples.make import quay_slip
from tests.structures.test_quays import BLOCK, SAND, TIED, gravity, sheet_pile
from tests.support.drawings import (
    ROOT,
    block,
    box,
    calculate,
    checks,
    closed,
    conditions,
    level,
    merged,
    sample_conditions,
)
from tests.support.slopes import slope_conditions, soil
from toolkit.model.wording.messages import topic

INVERTED_T = closed((0, 0), (3, 0), (3, 0.5), (1, 0.5), (1, 4), (0.5, 4), (0.5, 0.5), (0, 0.5))
LEANING = {"BODY": [closed((0, 0), (1, 0), (2, 3), (1, 3))], "GROUND": [level(3, 2)]}
STATEMENT = re.compile(r"(-?[\d.]+) ([≤≥<>]) (-?[\d.]+)")


def figures(statement):
    value, relation, limit = STATEMENT.search(str(statement).replace(",", "")).groups()
    return float(value), relation, float(limit)


def second_figure(result, reason, check_id):
    """Returns the figure of a check's caution, having asserted that it fails where the check's own figure passes."""
    assert checks(result)[check_id].verdict == "ok"
    own = [message for name, message in result.cases[0].cautions if name == check_id]
    (caution,) = [message for message in own if dict(message.fields)["reason"].key == f"caution.{reason}"]
    assert caution.key == "caution.would_fail"
    assert str(caution) in result.cautions
    first, relation, limit = figures(dict(caution.fields)["first"])
    second, _, second_limit = figures(dict(caution.fields)["second"])
    if relation == "≥":
        assert first >= limit
        assert second < second_limit
    else:
        assert first <= limit
        assert second > second_limit
    return second


def near(expected):
    """To the figures that a caution prints."""
    return pytest.approx(expected, rel=3e-3)


def limited(data, **limits):
    return merged(data, {"limits": {"normal": limits}})


# Walls. Sand of 18 kN/m³ and 30° presses on a smooth back with 3 H².


def test_a_thrust_that_is_taken_as_level_on_a_leaning_back():
    """On a smooth back that leans over the fill by 1 in 3, the true thrust lifts the wall with a third of its push."""
    data = conditions(structure="block-wall")
    push = calculate(LEANING, data).cases[0].values["horizontal_force"]
    true_factor = 0.6 * (69 - push / 3) / push
    data = limited(merged(data, {"earth_pressure": {"thrust": "horizontal"}}), sliding=1.01 * true_factor)
    assert second_figure(calculate(LEANING, data), "plain_mechanics", "sliding") == near(true_factor)


def test_a_surcharge_that_holds_the_heel_down():
    layers = {"BODY": [INVERTED_T], "GROUND": [level(4, 1)], "LOAD-q": [level(4, 1)]}
    result = calculate(
        layers, limited(conditions(loads={"q": {"pressure": 10.0}}, wall={"placement": "drawn"}), sliding=2.0)
    )
    weight = 23 * 3.25 + 18 * 7
    assert second_figure(result, "surcharge_off_wall", "sliding") == near(0.6 * weight / (48 + 40 / 3))


def test_soil_on_the_toe_that_adds_to_the_bearing():
    """18 kN/m stands 1.25 m in front of the base's middle."""
    layers = {"BODY": [INVERTED_T], "GROUND": [level(4, 1), level(2.5, -9, 0.5)]}
    bare = checks(calculate(layers))["bearing"].value
    result = calculate(layers, conditions(base={"allowable_bearing": bare + 1}))
    assert second_figure(result, "toe_soil", "bearing") == near(bare + 18 / 3 + 6 * 18 * 1.25 / 9)


def test_one_wedge_through_weak_soil_over_strong():
    soils = {"fill": {"friction_angle": 20.0}, "gravel": {"unit_weight": 18.0, "friction_angle": 40.0}}
    result = calculate(block(3, 6, **{"SOIL-gravel": [level(3, 3)]}), limited(conditions(soils=soils), overturning=3.0))
    upper, lower = (math.tan(math.radians(45 - phi / 2)) ** 2 for phi in (20, 40))
    assert second_figure(result, "by_layers", "overturning") == near(621 / (upper * 324 + lower * 324))


def test_a_surcharge_whose_thrust_is_put_at_a_third_of_the_height():
    data = limited(conditions(loads={"q": {"pressure": 10.0}}), overturning=3.5)
    result = calculate(block(**{"LOAD-q": [level(3, 2)]}), data)
    assert second_figure(result, "true_height", "overturning") == near(138 / (27 + 15))


def test_a_leaning_wall_that_its_backfill_relieves():
    found = calculate(LEANING, conditions(structure="block-wall")).cases[0].values
    data = conditions(structure="block-wall", base={"allowable_bearing": found["bearing_max"] + 1})
    triangle = 2 * found["vertical_force"] / (3 * (1 - found["resultant_from_toe"]))
    assert second_figure(calculate(LEANING, data), "base_alone", "bearing") == near(triangle)


def test_a_leaning_wall_whose_resultant_is_behind_its_heel():
    layers = {"BODY": [closed((0, 0), (1, 0), (2.8, 3), (1.8, 3))], "GROUND": [level(3, 2.8)]}
    found = calculate(layers, conditions(structure="block-wall")).cases[0].values
    assert found["resultant_from_toe"] > 1
    data = conditions(structure="block-wall", base={"allowable_bearing": found["bearing_max"] + 1})
    assert second_figure(calculate(layers, data), "peak_bearing", "bearing") == near(2 * found["vertical_force"])


def test_a_leaning_wall_whose_resultant_is_in_front_of_the_middle():
    layers = {"BODY": [closed((0, 0), (1.2, 0), (1.7, 3), (0.5, 3))], "GROUND": [level(3, 1.7)]}
    result = calculate(layers, conditions(structure="block-wall"))
    eccentricity = 0.6 - result.cases[0].values["resultant_from_toe"]
    assert second_figure(result, "leaning_rule", "eccentricity") == pytest.approx(eccentricity, abs=1e-3)


def test_an_inclined_base_that_would_slide_on_the_ground_under_it():
    layers = {"BODY": [closed((0, 0.3), (2, 0), (2, 3), (0, 3))], "GROUND": [level(3, 2)]}
    result = calculate(layers, limited(conditions(), sliding=3.2))
    assert second_figure(result, "level_sliding", "sliding") == near(0.6 * 23 * 5.7 / 27)


def test_a_mean_shear_stress_whose_peak_is_too_high():
    """At its foot the block carries 27 kN/m on 2 m, which is 0.0135 N/mm²."""
    concrete = {"strength": "18 N/mm2", "allowable_shear": "0.016 N/mm2"}
    result = calculate(block(), conditions(materials={"concrete": concrete}))
    (shear,) = [name for name in checks(result) if name.endswith("shear")]
    assert second_figure(result, "peak_shear", shear) == pytest.approx(1.5 * 0.0135, abs=1e-3)


# Quays. The block weighs 490 kN/m in the water, and is pushed with 260 / 3.


def test_dynamic_water_that_is_left_out():
    data = gravity(quay={"dynamic_water": False}, cases=[{"name": "quake", "kh": 0.1}])
    without = checks(calculate(BLOCK, data))["sliding"].value
    result = calculate(BLOCK, merged(data, {"limits": {"seismic": {"sliding": 0.99 * without}}}))
    westergaard = 7 / 12 * 0.1 * 10 * 4**2
    assert second_figure(result, "plain_quay", "sliding") == near(294 / (294 / without + westergaard))


def test_a_pile_that_is_deep_enough_by_an_old_method_only():
    todays = checks(calculate(TIED, sheet_pile()))["embedment"].limit
    layers = TIED | {"PILE": [[(0, 6), (0, -0.97 * todays)]]}
    result = calculate(layers, sheet_pile(sheet_pile={"method": "A", "embedment_factor": 2.0}))
    assert second_figure(result, "todays_quay", "embedment") == near(0.97 * todays)


def test_a_sliver_of_rubble_against_a_quay():
    data = limited(gravity(soils={"rubble": SAND | {"friction_angle": 45.0}}), sliding=4.0)
    result = calculate(BLOCK | {"SOIL-rubble": [box(5, 0, 5.01, 6)]}, data | {"quay": {"pressure_from": "face"}})
    assert second_figure(result, "from_wedges", "sliding") == near(294 / (260 / 3))


def test_residual_water_that_would_lift_the_whole_quay():
    """Buoyancy to the residual level takes off the other half of a strip 5 m by 1 m."""
    layers = BLOCK | {"WATER": [level(4, -9, 0), level(5, 5, 30)]}
    sloping = checks(calculate(layers, gravity()))["sliding"].value
    result = calculate(layers, limited(gravity(), sliding=0.99 * sloping))
    assert second_figure(result, "residual_buoyancy", "sliding") == near(sloping * 440 / 465)


def test_a_second_opinion_that_cannot_be_had():
    """With the residual water above the sea counted, the load is centred above this low tie."""
    layers = TIED | {"TIE": [level(2.05, 0, 14)], "WATER": [level(4, -20, 0), level(6, 0, 30)]}
    result = calculate(layers, sheet_pile(quay={"residual_water": "short"}))
    ((check_id, caution),) = result.cases[0].cautions
    assert (check_id, caution.key) == ("", "caution.no_answer")
    assert dict(caution.fields)["reason"].key == "caution.plain_quay"
    assert dict(caution.fields)["cause"].key == "error.tie_too_low"
    assert result.verdict == "ok"


# Slip


def test_pettersons_method():
    layers, data = quay_slip(), sample_conditions("quay-slip")
    required = checks(result := calculate(layers, data))["slip"].limit
    assert second_figure(result, "modified_fellenius", "slip") < required == 1.0


def test_a_steeper_face_that_was_not_searched():
    levee = {"GROUND": [[(-30, 0), (0, 0), (25, 10), (45, 10), (52, 0), (90, 0)]]}
    loam = {"loam": soil(18.0, 25.0, 10.0)}
    steeper = checks(calculate(levee, slope_conditions(loam, front="right"), verdicts_only=True))["slip"].value
    result = calculate(levee, slope_conditions(loam, front="left"))
    assert second_figure(result, "free_search", "slip") == near(steeper)


# The guard


def words_in_tests_of_cautions():
    """Returns every string in a test that looks at a caution."""
    words = set()
    for path in (ROOT / "tests" / "structures").rglob("test_*.py"):
        text = path.read_text(encoding="utf-8")
        if "caution" not in text:
            continue
        for function in ast.parse(text).body:
            if isinstance(function, ast.FunctionDef) and re.search("caution|second_figure", ast.unparse(function)):
                strings = (node.value for node in ast.walk(function) if isinstance(node, ast.Constant))
                words |= {each.removeprefix("caution.") for each in strings if isinstance(each, str)}
    return words


def test_every_reason_is_named_by_a_test():
    reasons = set(topic("caution"))
    assert len(reasons) > 20  # the folders are read, and not only the common file
    assert reasons - words_in_tests_of_cautions() == set()
