"""Earth pressure against closed forms, and against a wedge that is cut out with polygons."""

import math
import re

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tests.support.drawings import block, box, calculate, closed, conditions, level, values, warning_keys
from tests.support.walls import share
from toolkit import InputError


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def mononobe_okabe(phi, delta, alpha=0.0, beta=0.0, kh=0.0):
    theta = math.degrees(math.atan(kh))
    root = math.sqrt(sin(phi + delta) * sin(phi - beta - theta) / (cos(alpha + delta + theta) * cos(alpha - beta)))
    return cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)


def method(name, **changes):
    return conditions(earth_pressure={"method": name}, **changes)


@given(st.integers(28, 42), share(0, 0.66), st.integers(-20, 25), st.integers(0, 12), share(0, 0.2), st.integers(0, 20))
def test_trial_wedge_and_coulomb_agree_on_plane_ground(phi, roughness, alpha, beta, kh, load):
    top = (3 - 4 * math.tan(math.radians(alpha)), 4)
    ground = [top, (top[0] + 60, 4 + 60 * math.tan(math.radians(beta)))]
    layers = {"BODY": [closed((0, 0), (3, 0), top, (top[0] - 0.5, 4))], "GROUND": [ground], "LOAD-q": [ground]}
    changes = {
        "soils": {"fill": {"friction_angle": phi}},
        "loads": {"q": {"pressure": load}},
        "cases": [{"name": "c", "kh": kh, "wall_friction": roughness * phi}],
    }
    surcharge = load * 4 * cos(alpha) * cos(beta) / cos(alpha - beta)
    expected = mononobe_okabe(phi, roughness * phi, alpha, beta, kh) * (18 * 4**2 / 2 + surcharge)
    for name in ("trial-wedge", "coulomb"):
        assert values(layers, method(name, **changes))["earth_force"] == pytest.approx(expected, rel=1e-6)


def test_rankine_on_a_slope_acts_parallel_to_it():
    layers = block() | {"GROUND": [[(2, 3), (42, 3 + 40 * math.tan(math.radians(15)))]]}
    found = values(layers, method("rankine", cases=[{"name": "normal"}]))
    root = math.sqrt(cos(15) ** 2 - cos(30) ** 2)
    force = cos(15) * (cos(15) - root) / (cos(15) + root) * 18 * 9 / 2
    assert (found["earth_force"], found["earth_force_vertical"]) == pytest.approx((force, force * sin(15)))


def test_given_coefficient_needs_no_friction_angle():
    data = conditions(
        earth_pressure={"method": "coefficient", "coefficient": 0.4},
        soils={"fill": {"friction_angle": None}},
        loads={"q": {"pressure": 5.0}},
    )
    found = values(block(**{"LOAD-q": [level(3, 2)]}), data)
    assert found["earth_force"] == pytest.approx(0.4 * (81 + 15))
    assert found["thrust_height"] == pytest.approx((81 * 1 + 15 * 1.5) / 96)


@pytest.mark.parametrize("name", ["trial-wedge", "rankine"])
def test_cohesion_with_a_tension_crack(name):
    crack = 2 * 5 / (18 * math.sqrt(1 / 3))
    found = values(block(), method(name, soils={"fill": {"cohesion": 5.0}}))
    assert found["earth_force"] == pytest.approx(18 * (3 - crack) ** 2 / 6, rel=1e-4)


def test_soil_that_stands_unaided_is_warned_of():
    result = calculate(block(), conditions(soils={"fill": {"cohesion": 40.0}}))
    assert result.cases[0].values["earth_force"] == 0
    assert "no_thrust" in warning_keys(result)


@pytest.mark.parametrize("name", ["trial-wedge", "coulomb"])
def test_submerged_soil_presses_with_its_effective_weight(name):
    data = method(name, soils={"fill": {"saturated_unit_weight": 20.0}})
    expected = (18 * 1**2 / 2 + 18 * 1 * 2 + 10.2 * 2**2 / 2) / 3
    assert values(block(WATER=[level(2)]), data)["earth_force"] == pytest.approx(expected)


@pytest.mark.parametrize("stratum", [level(2, 2), box(2, -1, 40, 2)], ids=["top line", "region"])
def test_layers_each_have_their_coefficient(stratum):
    data = method("rankine", soils={"gravel": {"unit_weight": 20.0, "friction_angle": 40.0}})
    lower = math.tan(math.radians(25)) ** 2
    expected = 18 / 6 + lower * (18 * 2 + 20 * 2**2 / 2)
    assert values(block(**{"SOIL-gravel": [stratum]}), data)["earth_force"] == pytest.approx(expected)


def test_a_wedge_through_two_soils_lies_between_those_through_each():
    data = conditions(soils={"gravel": {"unit_weight": 18.0, "friction_angle": 40.0}})
    found = values(block(**{"SOIL-gravel": [level(1.5, 2)]}), data)["earth_force"]
    weak, strong = (81 * mononobe_okabe(phi, 0) for phi in (30, 40))
    assert found == pytest.approx(weak / 4 + 3 * strong / 4, rel=0.01)  # Rankine's, whose slip line bends


def wedge_by_polygons(ground, strip, kh, delta):
    """Behind a vertical back at x = 2, for the soil of `conditions`."""
    soil = shapely.Polygon([(2, 0), *ground, (ground[-1][0], 0)])
    best = 0.0
    for omega in np.arange(20, 80, 0.02):
        above = soil & shapely.Polygon([(2, 0), (2 + 100 * cos(omega), 100 * sin(omega)), (2, 100)])
        wedge = min(shapely.get_parts(above), key=lambda part: part.bounds[0])
        weight = 18 * wedge.area + strip[2] * max(0, min(wedge.bounds[2], strip[1]) - strip[0])
        best = max(best, weight * (sin(omega - 30) + kh * cos(omega - 30)) / cos(omega - 30 - delta))
    return best


@pytest.mark.parametrize("kh", [0.0, 0.15])
@pytest.mark.parametrize("strip", [(2.5, 3.2, 30.0), (5.5, 9.0, 60.0)])
def test_trial_wedge_follows_broken_ground_and_strip_loads(kh, strip):
    ground = [(2, 3), (2.6, 3), (4.1, 4), (5.0, 4), (5.3, 3.7), (5.5, 4), (40, 4)]
    layers = block() | {"GROUND": [ground], "LOAD-q": [level(5, *strip[:2])]}
    data = conditions(loads={"q": {"pressure": strip[2]}}, cases=[{"name": "c", "kh": kh, "wall_friction": 15.0}])
    found = values(layers, data)
    assert found["earth_force"] == pytest.approx(wedge_by_polygons(ground, strip, kh, 15), rel=1e-3)
    assert found["thrust_height"] == pytest.approx(1.0)


def test_a_closed_form_refuses_ground_that_it_would_underrate():
    layers = block() | {"GROUND": [[(2, 3), (2.5, 3), (5.5, 5), (40, 5)]]}
    with pytest.raises(InputError, match="trial-wedge") as refusal:
        calculate(layers, method("coulomb"))
    assert refusal.value.code == "ground_not_plane"


def test_a_closed_form_says_when_it_overrates_the_ground():
    layers = block(**{"LOAD-q": [level(3, 3, 40)]})
    assert "ground_idealised" in warning_keys(calculate(layers, method("coulomb", loads={"q": {"pressure": 10.0}})))


def test_ground_drawn_too_short_is_warned_of():
    result = calculate(block() | {"GROUND": [level(3, 2, 2.5)]})
    assert result.cases[0].values["earth_force"] == pytest.approx(27)
    assert "ground_short" in warning_keys(result)


def test_a_pass_that_needs_one_wedge_through_unlike_soils_gets_a_caution():
    """Weak soil over strong pushes higher up than a third of the height."""
    soils = {"fill": {"friction_angle": 20.0}, "gravel": {"unit_weight": 18.0, "friction_angle": 40.0}}
    data = conditions(soils=soils, limits={"normal": {"overturning": 3.0}})
    cautions = calculate(block(3, 6, **{"SOIL-gravel": [level(3, 3)]}), data).cautions
    upper, lower = (math.tan(math.radians(45 - phi / 2)) ** 2 for phi in (20, 40))
    assert f"{621 / (upper * 81 * 4 + lower * (162 * 1.5 + 81)):.3f} < 3.000" in " ".join(cautions)


def test_a_pass_that_needs_the_surcharge_to_act_at_a_third_gets_a_caution():
    """27 kN/m of soil and 10 of surcharge turn the wall with 37 kN·m/m at a third, and with 27 + 15 in truth."""
    data = conditions(loads={"q": {"pressure": 10.0}}, limits={"normal": {"overturning": 3.5}})
    (caution,) = calculate(block(**{"LOAD-q": [level(3, 2)]}), data).cautions
    assert f"{138 / 37:.3f} ≥ 3.500" in caution
    assert float(re.search(r"\(([\d.]+) < ", caution)[1]) == pytest.approx(138 / 42, rel=2e-3)


def test_neighbouring_wedges_are_listed():
    found = values(block())
    rows = [[found[f"trials.{row}.{key}"] for key in ("wedge_angle", "earth_force")] for row in range(1, 8)]
    for omega, force in rows:
        assert force == pytest.approx(81 * cos(omega) / sin(omega) * sin(omega - 30) / cos(omega - 30))
    assert rows[3] == pytest.approx([60, 27], abs=1e-3)


def test_a_pass_that_needs_a_wet_wedge_to_act_at_a_third_gets_a_caution():
    layers = block(WATER=[level(1.5)])
    wedge, layered = (values(layers, method(name))["overturning_factor"] for name in ("trial-wedge", "coulomb"))
    (caution,) = calculate(layers, conditions(limits={"normal": {"overturning": (wedge + layered) / 2}})).cautions
    assert float(re.search(r"\(([\d.]+) < ", caution)[1]) == pytest.approx(layered, rel=2e-3)
