"""The slip under a wall: when it runs unasked, in which cases, and what keeps it from a false OK."""

import pytest

from tests.support.drawings import (
    box,
    calculate,
    checks,
    conditions,
    level,
    merged,
    parsed,
    section_of,
    transformed,
    warning_keys,
)
from toolkit import InputError
from toolkit.model.working.checks import worst
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.slip.default import with_default_slip
from toolkit.structures.slip.under_structure import SlipUnderStructure

WALL = {"BODY": [box(0, 0, 2.5, 3)], "GROUND": [level(3, 2.5, 15), level(0.5, -12, 0)]}
CLAY_TOP = {"SOIL-clay": [level(0, -12, 15)]}
TWO_CASES = [{"name": "normal"}, {"name": "seismic", "kh": 0.1}]


def on_clay(cohesion=8.0, **changes):
    return merged(conditions(soils={"clay": {"unit_weight": 16, "friction_angle": 0, "cohesion": cohesion}}), changes)


def slip_of(layers, data):
    return checks(calculate(WALL | layers, data, verdicts_only=True)).get("slip")


def assumed(result):
    return [message.key for message in result.calculation.assumptions]


def test_soft_clay_beneath_a_wall_is_checked_as_if_asked_for():
    result = calculate(WALL | CLAY_TOP, on_clay())
    assert checks(result)["slip"].verdict == "ng"
    assert checks(result)["slip"].value == slip_of(CLAY_TOP, on_clay(slip=True)).value
    assert "slip" not in result.not_asked
    assert "note.slip_by_default" in assumed(result)


def test_a_slip_that_is_checked_elsewhere_is_listed_so():
    result = calculate(WALL | CLAY_TOP, on_clay(slip=False))
    assert "slip" not in checks(result)
    assert "slip" in result.not_asked
    assert "note.slip_elsewhere" in assumed(result)
    assert "left_out" not in warning_keys(result)


def test_it_never_runs_unasked_under_the_textbook():
    section, given = section_of(WALL | CLAY_TOP, on_clay()), parsed(on_clay())
    assert with_default_slip(section, given).slip is not None
    assert with_default_slip(section, given.model_copy(update={"standard": "textbook"})).slip is None


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(
    ("drawn", "friction", "runs"),
    [
        (box(2.5, 0, 9, 3), 20, False),  # a region of backfill
        (box(-12, -6, 15, 0), 35, True),
        (level(1.5, 2.5, 15), 35, False),  # the top of a backfill's lower stratum
        (level(1.5, 2.5, 15), 20, True),  # which is too weak to leave out
        (level(0.3, 2.5, 15), 35, True),  # in which the wall is embedded
        (level(0.3, -12, 0), 35, True),
        (level(1.5, -12, 15), 35, True),
    ],
)
def test_it_runs_once_a_soil_reaches_beneath_the_base(drawn, friction, runs, side):
    layers = transformed(WALL | {"SOIL-sand": [drawn]}, lambda x, y: (side * x, y))
    data = conditions(soils={"sand": {"unit_weight": 18, "friction_angle": friction}})
    assert ("slip" in checks(calculate(layers, data, verdicts_only=True))) == runs


def test_only_the_named_cases_are_checked():
    result = calculate(WALL | CLAY_TOP, on_clay(slip={"cases": ["normal"]}, cases=TWO_CASES), verdicts_only=True)
    assert ["slip" in checks(result, case) for case in (0, 1)] == [True, False]
    assert "slip.seismic" in result.not_asked


@pytest.mark.parametrize("names", [["flood"], []])
def test_an_unknown_case_is_refused_with_the_choices(names):
    with pytest.raises(InputError, match="normal, seismic"):
        calculate(WALL | CLAY_TOP, on_clay(slip={"cases": names}, cases=TWO_CASES))


def test_a_limit_needs_no_table_once_the_slip_runs_by_default():
    assert slip_of(CLAY_TOP, on_clay(limits={"normal": {"slip": 1.5}})).limit == 1.5


def test_what_an_unasked_slip_cannot_compute_is_not_refused():
    layers, data = {"SOIL-rock": [level(-2, -12, 15)]}, conditions(soils={"rock": {"unit_weight": 22}})
    check = slip_of(layers, data)
    assert check.verdict == "not-checked"
    assert "soils.rock.friction_angle" in check.reason.text()
    assert "slip = false" in check.reason.text()
    with pytest.raises(InputError):
        slip_of(layers, data | {"slip": {}})


@pytest.mark.parametrize("region", [box(-12, -0.2, 15, 0), box(-0.2, -8, 2.7, 0)], ids=["shallow", "short"])
def test_clay_that_the_drawing_may_have_cut_off_gives_no_ok(region):
    layers = {"SOIL-clay": [region]}
    data = on_clay(8.0, soils={"fill": {"friction_angle": 40, "cohesion": 10}})
    assert slip_of(CLAY_TOP, data).verdict == "ng"
    assert slip_of(layers, data).verdict == "not-checked"
    assert slip_of(layers, data | {"slip": {"ground_ends": "as-drawn"}}).verdict == "ok"
    continued = slip_of(layers, data | {"slip": {"ground_ends": "continued"}})
    assert continued.value == pytest.approx(slip_of(CLAY_TOP, data).value, rel=0.03)


def test_firm_clay_in_a_closed_region_raises_no_question():
    assert slip_of({"SOIL-clay": [box(-12, -3, 15, 0)]}, on_clay(40.0)).verdict == "ok"


def test_a_soil_that_is_named_as_that_under_the_base_slips_as_if_it_were_drawn():
    named = slip_of({}, on_clay(slip=True, base={"soil": "clay"}))
    assert named.value == pytest.approx(slip_of(CLAY_TOP, on_clay()).value)


@pytest.mark.parametrize(("cohesion", "tips", "verdict"), [(40, -8, "ok"), (6, -8, "not-checked"), (6, -1, "ng")])
def test_piles_are_not_counted_on_to_hold_a_circle(cohesion, tips, verdict):
    layers = {"PILE": [[(x, 0), (x, tips)] for x in (0.5, 2.0)], "SOIL-gravel": [level(-6, -12, 15)]}
    data = on_clay(cohesion, soils={"gravel": {"unit_weight": 20, "friction_angle": 40}}, slip=True)
    given, sheet = parsed(data), Worksheet()
    section = section_of(WALL | CLAY_TOP | layers, data)
    SlipUnderStructure(section, given, given.slip, under_structure=True, cuts_piles=True).run(sheet, given.cases[0])
    assert sheet.checks[0].verdict == worst(check.verdict for check in sheet.checks) == verdict
