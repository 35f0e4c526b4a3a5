"""The ground under a gravity quay, against closed forms, a calculation by hand, and physical laws."""

import math

import numpy as np
import pytest
from shapely import box as region

from tests.exporters.test_report import assert_every_line_follows
from tests.structures.test_quays import BLOCK, SAND, TIED, gravity, sheet_pile
from tests.support.drawings import box, calculate, checks, closed, level, merged, transformed, warning_keys
from toolkit import InputError
from toolkit.mechanics.slip.footing import search_under_strip
from toolkit.mechanics.slip.slope import Push, Slope, Strength, Strip, Zone
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import Trials

RUBBLE = SAND | {"friction_angle": 40.0}
CLAY = {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 30.0}
MOUND = BLOCK | {
    "GROUND": [[(-30, -2), (-7, -2), (-3, 0), (0, 0)], level(6, 5, 30)],
    "WATER": [level(4, -30, 30)],
    "SOIL-stone": [closed((-7, -2), (-3, 0), (7, 0), (10, -2))],
    "SOIL-bed": [level(-2, -30, 30)],
}
V, H = 490.0, 260 / 3  # on the block's base
FROM_TOE = 2.5 - (12 * 14 / 3 + 48 * 2 + 80 / 3 * 4 / 3) / V


def on_mound(bed=SAND, **changes):
    return merged(gravity(slip=False, soils={"stone": RUBBLE, "bed": bed}), changes)


def factor(layers, data):
    return checks(calculate(layers, data, verdicts_only=True))["bearing_slip"].value


@pytest.fixture(scope="module")
def mound():
    return calculate(MOUND, on_mound(mound={"by_formula": True}))


def strip_factor(zones, horizontal=0.0):
    """Of a strip 2 m wide that carries 100 kN/m²."""
    terrain = Terrain(Slope(zones)).loaded((Strip((0, 0), (2, 0), 200.0),), (Push((1, 0), horizontal),))
    trials = Trials(terrain, "bishop")
    circle = search_under_strip(trials, 22.0, 20.0)
    return trials.scores(circle, 200)[0], circle


def test_weightless_clay_bears_five_and_a_half_times_its_cohesion():
    found, circle = strip_factor((Zone(region(-20, -20, 3, 0), 0.0, Strength("clay", 0.0, 10.0)),))
    assert found * 100 / 10 == pytest.approx(5.52, abs=0.005)
    assert math.degrees(circle.angle[0]) == pytest.approx(66.8, abs=0.5)


def test_a_thin_weak_layer_is_found():
    def zone(bottom, top, cohesion):
        return Zone(region(-20, bottom, 3, top), 0.0, Strength(str(cohesion), 0.0, cohesion))

    found, circle = strip_factor((zone(-0.7, 0, 50.0), zone(-0.85, -0.7, 2.0), zone(-20, -0.85, 50.0)), 60.0)
    assert circle.y[0] - circle.radius[0] == pytest.approx(-0.85, abs=0.002)
    assert found < strip_factor((zone(-20, 0, 50.0),), 60.0)[0]


def test_a_block_on_clay_has_the_least_factor_of_the_closed_form():
    width = 2 * FROM_TOE
    half, angle = np.meshgrid(np.linspace(width / 2, 3 * width, 900), np.linspace(0.02, math.pi / 2, 900))
    driving = V * (half - width / 2) + H * half / np.tan(angle)
    least = (30 * 2 * angle * (half / np.sin(angle)) ** 2 / driving).min()
    layers = BLOCK | {"SOIL-clay": [level(0, -30, 30)]}
    assert factor(layers, gravity(slip=False, soils={"clay": CLAY})) == pytest.approx(least, rel=2e-3)


def test_the_circle_through_a_mound_has_bishops_factor_by_hand(mound):
    found = mound.cases[0].values
    xc, yc, radius, start = (found[f"bearing_slip_{key}"] for key in ("centre_x", "centre_y", "radius", "exit_x"))
    assert (found["bearing_slip_width"], found["bearing_slip_pressure"]) == pytest.approx(
        (2 * FROM_TOE, V / 2 / FROM_TOE)
    )
    edges = np.linspace(start, 2 * FROM_TOE, 4001)
    x, b = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    base, sin = yc - np.sqrt(radius**2 - (x - xc) ** 2), (x - xc) / radius
    weight = (10 * (np.interp(x, (-7, -3), (-2, 0)) - base) + np.where(x > 0, V / 2 / FROM_TOE, 0)) * b
    c, tan = np.where(base > -2, 20, 0), np.tan(np.radians(np.where(base > -2, 35, 30)))
    by_hand = 1.0
    for _ in range(50):
        held = (c * b + weight * tan) / (np.sqrt(1 - sin**2) + sin * tan / by_hand)
        by_hand = held.sum() / ((weight * sin).sum() + H * yc / radius)
    assert found["bearing_slip_factor"] == pytest.approx(by_hand, rel=2e-3)
    assert_every_line_follows(mound)


def test_the_load_spreads_to_the_seabed_about_its_own_direction(mound):
    found, lean = mound.cases[0].values, math.atan(H / V)
    width = 5 + 2 * (math.tan(math.radians(30) + lean) + math.tan(math.radians(30) - lean))
    toe = V / 5 * (1 + 6 * (2.5 - FROM_TOE) / 5)
    assert (found["seabed_width"], found["seabed_pressure"]) == pytest.approx((width, toe * 5 / width + 20))
    assert found["seabed_allowable"] == pytest.approx(0.5 * 10 * width * 15.668 / 2.5, rel=1e-4)
    assert found["bearing_max"] == pytest.approx(toe)


def test_the_spread_stops_at_the_edge_of_a_narrow_mound():
    layers = MOUND | {"GROUND": BLOCK["GROUND"], "SOIL-stone": [box(-0.5, -2, 5.2, 0)], "SOIL-bed": [level(0, -30, 30)]}
    result = calculate(layers, on_mound(CLAY, bearing_slip=False, mound={"by_formula": True}))
    assert result.cases[0].values["seabed_width"] == pytest.approx(5.7)
    assert checks(result)["seabed_bearing"].limit == pytest.approx(30 * (2 + math.pi) / 2.5 + 2 * 6)
    assert (result.verdict, warning_keys(result)) == ("ng", {"mound_narrow"})


def test_a_quay_that_passes_by_its_toe_pressure_may_fail_on_its_mound():
    result = calculate(MOUND, on_mound(cases=[{"name": "a", "kh": 0.15}]))
    assert {key for key, check in checks(result).items() if check.verdict == "ng"} == {"bearing_slip"}


def test_mirroring_and_parting_a_soil_change_nothing(mound):
    layers = transformed(MOUND | {"SOIL-twin": [level(-3, -30, 30)]}, lambda x, y: (500 - x, y - 40))
    expected = checks(mound)["bearing_slip"].value
    assert factor(layers, on_mound(soils={"twin": SAND})) == pytest.approx(expected, rel=1e-3)


def test_the_strengths_of_the_circle_are_the_standards_or_those_given(mound):
    own = checks(mound)["bearing_slip"].value
    dense = factor(MOUND, on_mound(SAND | {"n_value": 12}))
    assert dense == pytest.approx(factor(MOUND, on_mound(bearing_slip={"strengths": {"bed": {"friction_angle": 45}}})))
    assert dense > factor(MOUND, on_mound(SAND | {"n_value": 8})) > own
    assert factor(MOUND, on_mound(soils={"stone": {"friction_angle": 36.0}}, mound={"soils": ["stone"]})) < own


def test_passive_force_is_not_counted_beside_the_soil_that_gives_it():
    layers = BLOCK | {"GROUND": [level(1.5, -30, 0), level(6, 5, 30)], "SOIL-bed": [level(0, -30, 30)]}
    data = gravity(slip=False, soils={"bed": SAND})
    buried = factor(layers, data)
    assert factor(layers, data | {"passive": {}}) == pytest.approx(buried)
    assert buried > factor(layers | {"GROUND": BLOCK["GROUND"]}, data)


@pytest.mark.parametrize(
    ("layers", "changes", "made"),
    [
        (MOUND, {}, {"bearing_slip", "slip"}),
        (BLOCK, {}, set()),
        (BLOCK, {"bearing_slip": {}}, {"bearing_slip"}),
        (MOUND, {"bearing_slip": False, "slip": False}, set()),
        (MOUND, {"standard": "textbook"}, set()),
        (MOUND, {"standard": "textbook", "bearing_slip": True}, {"bearing_slip"}),
    ],
)
def test_the_circles_run_once_a_soil_is_drawn_beneath(layers, changes, made):
    result = calculate(layers, merged(on_mound(CLAY | {"cohesion": 8.0}, slip=None), changes), verdicts_only=True)
    assert made == {"bearing_slip", "slip"} - set(result.not_asked)
    assert all(checks(result)[key].verdict == "ng" for key in made if layers is MOUND)


def test_rock_has_no_circle_and_a_soil_of_unknown_strength_is_not_checked():
    layers, unknown = BLOCK | {"SOIL-bed": [level(0, -30, 30)]}, {"unit_weight": 22.0}
    assert calculate(layers, gravity(slip=False, soils={"bed": unknown | {"kind": "rock"}})).verdict == "ok"
    assert (
        checks(calculate(layers, gravity(slip=False, soils={"bed": unknown})))["bearing_slip"].verdict == "not-checked"
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"mound": {"soils": ["gravel"]}}, "bearing_soil_unknown"),
        ({"mound": {"allowable_bearing": 200.0}}, "no_mound"),
        ({"limits": {"normal": {"bearing_slip": 1.5}}}, "bearing_slip_limit_alone"),
    ],
)
def test_refusals(changes, code):
    with pytest.raises(InputError) as refusal:
        calculate(BLOCK, gravity(**changes))
    assert refusal.value.code == code


def test_a_mound_needs_its_surface_but_not_to_touch_the_base():
    assert calculate(MOUND | {"GROUND": [level(6, 5, 30)]}, on_mound()).verdict == "not-checked"
    under_a_mat = MOUND | {"SOIL-stone": [closed((-7, -2), (-3, -0.05), (7, -0.05), (10, -2))]}
    assert calculate(under_a_mat, on_mound()).cases[0].values["mound_thickness"] == pytest.approx(2)


def test_a_vertical_seismic_coefficient_acts_as_the_composite_one():
    def found(**shaking):
        data = on_mound(slip=None, cases=[{"name": "a"} | shaking])
        return {key: check.value for key, check in checks(calculate(MOUND, data, verdicts_only=True)).items()}

    assert found(kh=0.09, kv=0.1) == pytest.approx(found(kh=0.1))


def test_piles_as_deep_as_pettersons_method_needs_just_hold():
    layers = TIED | {"GROUND": [level(0, -90, 0), level(6, 0, 90)], "SOIL-mud": [level(0, -90, 90)]}
    data = sheet_pile(standard="textbook", slip={"method": "petterson"}, soils={"mud": SAND | {"friction_angle": 8.0}})
    depth = 5 + calculate(layers, data).cases[0].values["improved_depth"]
    results = (
        calculate(layers | {"PILE": [[(0, 6), (0, -toe)]]}, data, verdicts_only=True)
        for toe in (depth - 0.3, depth + 0.05)
    )
    assert [checks(result)["slip"].verdict for result in results] == ["ng", "ok"]


@pytest.mark.parametrize(("changes", "made"), [({}, True), ({"slip": False}, False), ({"standard": "textbook"}, False)])
def test_the_slip_under_a_sheet_pile_runs_by_default(changes, made):
    layers = TIED | {"SOIL-clay": [level(-6, -20, 30)]}
    data = merged(sheet_pile(soils={"clay": CLAY | {"cohesion": 8.0}}), changes)
    found = checks(calculate(layers, data, verdicts_only=True))
    assert ("slip" in found and found["slip"].verdict == "ng") == made


@pytest.mark.parametrize(
    "worse",
    [
        {"loads": {"q": {"pressure": 30.0}}},
        {"soils": {"sand": {"friction_angle": 27.0}}},
        {"soils": {"bed": {"friction_angle": 27.0}}},
        {"tide": {"high": 2.0, "low": 0.0}},
    ],
)
def test_more_load_or_weaker_soil_lowers_the_bearing_factor(worse):
    layers, data = MOUND | {"LOAD-q": [level(6, 0, 30)]}, on_mound(loads={"q": {"pressure": 10.0}})
    assert factor(layers, merged(data, worse)) < factor(layers, data)
