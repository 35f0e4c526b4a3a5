"""A quay's earth pressure from its wedges, against closed forms, the trial wedge, and wedges worked by hand."""

import math

import numpy as np
import pytest

from samples.make import SAMPLES
from samples.quays import relieving_platform
from tests.exporters.test_report import assert_every_line_follows
from tests.structures.test_quays import AT_FACE, BLOCK, SAND, TIED, gravity, sheet_pile
from tests.support.drawings import box, calculate, checks, closed, level, merged, sample_conditions, transformed
from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.bent_wedge import bent_wedges
from toolkit.mechanics.earth.pressing import Pressing
from toolkit.mechanics.earth.soil import Back, Earth, Soil, Stratum, Surcharge
from toolkit.mechanics.earth.trial_wedge import trial_wedge
from toolkit.model.geometry import Profile, level_line
from toolkit.model.working.quantity import Number, define
from toolkit.model.working.units import RATIO

DRY = {name: lines for name, lines in BLOCK.items() if name != "WATER"}
RUBBLE = SAND | {"friction_angle": 45.0}
ROUGH = {"earth_pressure": {"method": "coulomb"}}
ANGLES = np.radians(np.linspace(1, 89, 881))


def figures(layers, data, *names):
    found = calculate(layers, data | {"slip": False}, verdicts_only=True).cases[0].values
    return [found[name] for name in names]


def thrust(layers, data):
    return figures(layers, data, "earth_force")[0]


def uniform_earth(slope=0.0, strips=()):
    """Dry sand of 18 kN/m³ and 30° under ground that starts 6 m up."""
    weight, phi, nil = (define("given", "g", RATIO, value) for value in (18.0, 30.0, 0.0))
    surface = Profile(((0.0, 6.0), (300.0, 6 + 300 * math.tan(math.radians(slope)))))
    loads = tuple(Surcharge("q", define("given", "q", RATIO, q), start, end) for q, start, end in strips)
    strata = (Stratum(Soil("sand", weight, weight, weight, phi, nil), surface.below()),)
    return Earth(surface, strata, 300.0, weight, None, loads)


def wedge_thrust(earth, is_active, delta, kh):
    (wedge,) = bent_wedges(earth, 0.0, 6.0, [0.0], 0.0, Pressing(is_active, kh, level_line(delta), 1.0))
    return wedge.thrust / math.cos(math.radians(delta))


@pytest.mark.parametrize(("delta", "slope", "kh"), [(0, 0, 0), (15, 0, 0), (20, 15, 0), (15, 0, 0.2), (10, -10, 0.1)])
def test_uniform_soil_under_a_full_surcharge_gives_coulomb_and_mononobe_okabe(delta, slope, kh):
    angles = (Number(float(each)) for each in (30, delta, 0, slope, math.degrees(math.atan(kh))))
    expected = coefficients.coulomb(*angles).value * (18 * 6**2 / 2 + 20 * 6)
    earth = uniform_earth(slope, [(20.0, -math.inf, math.inf)])
    assert wedge_thrust(earth, True, delta, kh) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("delta", "slope", "kh"), [(0, 0, 0), (15, 0, 0.2), (15, -15, 0), (10, -25, 0), (0, -10, 0.1)])
def test_the_passive_wedge_of_uniform_soil_gives_them_too(delta, slope, kh):
    phi, d, beta, theta = *np.radians([30, delta, slope]), math.atan(kh)
    root = math.sqrt(math.sin(phi + d) * math.sin(phi - theta + beta) / (math.cos(d + theta) * math.cos(beta)))
    k = math.cos(phi - theta) ** 2 / (math.cos(theta) * math.cos(d + theta) * (1 - root) ** 2)
    assert wedge_thrust(uniform_earth(slope), False, delta, kh) == pytest.approx(k * 18 * 6**2 / 2, rel=1e-4)


@pytest.mark.parametrize("strip", [(50.0, 2.0, 5.0), (300.0, 1.0, 1.5), (200.0, 6.0, 8.0)])
def test_a_strip_gives_what_the_trial_wedge_does(strip):
    earth = uniform_earth(strips=[strip])
    expected = trial_wedge(earth, Back((0.0, 0.0), (0.0, 6.0)), Number(15.0), None).force.value
    assert wedge_thrust(earth, True, 15, 0.0) == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("lower", "changes"),
    [
        ({"friction_angle": 22.0}, {"cases": [{"name": "a", "kh": 0.15}]}),
        ({"friction_angle": 22.0}, {"standard": "textbook", "cases": [{"name": "a", "kh": 0.1}]}),
        ({"friction_angle": 0.0, "cohesion": 20.0}, {}),
        ({"friction_angle": 0.0, "cohesion": 20.0}, {"standard": "fishing-port"}),
        ({"friction_angle": 0.0, "cohesion": 15.0, "cohesion_gradient": 2.0}, {"cases": [{"name": "a", "kh": 0.1}]}),
    ],
)
def test_a_sliver_of_rubble_leaves_the_layered_pressure_of_the_strata_behind_it(lower, changes):
    layers = BLOCK | {"SOIL-lower": [level(4.5, 5, 30)]}
    data = merged(gravity(soils={"lower": SAND | lower, "rubble": RUBBLE}) | ROUGH, changes)
    names = "horizontal_force", "vertical_force", "overturning_moment"
    with_sliver = figures(layers | {"SOIL-rubble": [box(5, 0, 5.008, 6)]}, data, *names)
    assert with_sliver == pytest.approx(figures(layers, data, *names), rel=0.01)


def test_a_prism_of_rubble_gives_the_worst_wedge_that_bends_at_its_back():
    """The rubble's back falls at 45° from the top of the wall, and the smooth wall's two slices are worked by hand."""
    in_rubble, in_sand = ANGLES[:, None], ANGLES[None, :]
    run = 6 / (1 + np.tan(in_rubble))
    rubble = 18 * run * (6 + run) / 2 * np.tan(in_rubble - math.radians(45))
    sand = 18 * run**2 / 2 / np.tan(in_sand) * np.tan(in_sand - math.radians(30))
    layers = DRY | {"SOIL-rubble": [closed((5, 0), (11, 0), (5, 6))]}
    found = figures(layers, gravity(soils={"rubble": RUBBLE}), "earth_force", "thrust_height")
    assert found == pytest.approx([(rubble + sand).max(), 2.0], rel=1e-4)


def test_the_textbooks_stone_zone_lies_between_all_stone_and_all_soil_and_falls_as_it_widens():
    """Its constants for the two materials: 45° and 1.6 t/m³ for stone, 25° and 2.0 t/m³ for wet soil, 1.0 in water."""
    soil = {"unit_weight": "2.0 tf/m3", "submerged_unit_weight": "1.0 tf/m3", "friction_angle": 25.0}
    stone = {"unit_weight": "1.6 tf/m3", "submerged_unit_weight": "1.0 tf/m3", "friction_angle": 45.0}
    data = gravity(standard="textbook") | {"soils": {"soil": soil, "stone": stone}}
    zones = [closed((5, 0), (5 + foot, 0), (5 + foot / 2, 6), (5, 6)) for foot in (0.01, 1, 3, 12)]
    thrusts = [thrust(BLOCK | {"SOIL-stone": [zone]}, data) / 9.80665 for zone in zones]
    all_soil = math.tan(math.radians(32.5)) ** 2 * (2.0 * 2**2 / 2 + 4.0 * 4 + 4**2 / 2)
    all_stone = math.tan(math.radians(22.5)) ** 2 * (1.6 * 2**2 / 2 + 3.2 * 4 + 4**2 / 2)
    assert thrusts == sorted(set(thrusts), reverse=True)
    assert [thrusts[0], thrusts[-1]] == pytest.approx([all_soil, all_stone], rel=5e-3)


def test_a_strip_loads_only_the_wedges_that_reach_it():
    data = gravity(loads={"q": {"pressure": 30.0}})
    far, near = (DRY | {"LOAD-q": [level(6, x, x + 10)]} for x in (13, 7))
    by_hand = (18 * 6**2 / 2 / np.tan(ANGLES) + 30 * (6 / np.tan(ANGLES) - 2).clip(0, 10)) * np.tan(
        ANGLES - math.pi / 6
    )
    assert [thrust(far, data), thrust(near, data)] == pytest.approx([108.0, by_hand.max()], rel=1e-4)
    assert thrust(far, data | AT_FACE) == pytest.approx(108.0 + 30 * 6 / 3)


def test_mud_just_in_front_of_a_pile_gives_the_resistance_of_the_mud():
    mud = {"unit_weight": 15.0, "friction_angle": 0.0, "cohesion": 8.0}
    data = sheet_pile(soils={"mud": mud}) | ROUGH
    layers = TIED | {"SOIL-mud": [box(-20, -30, -0.8, 0)]}
    verdicts = [
        checks(calculate(layers, each | {"slip": False}))["embedment"].verdict for each in (data, data | AT_FACE)
    ]
    assert verdicts == ["ng", "ok"]


def test_mud_just_in_front_is_no_support_for_the_virtual_beam():
    data = sheet_pile(soils={"mud": {"unit_weight": 15.0, "friction_angle": 0.0, "cohesion": 2.0}})
    long = TIED | {"PILE": [[(0, 6), (0, -14)]]}
    at_face, beyond = (
        figures(long | {"SOIL-mud": [box(-60, -1.5, end, 0)]}, data, "max_moment") for end in (0.0, -0.02)
    )
    assert beyond == pytest.approx(at_face, rel=0.02)


def test_a_sliver_of_rubble_under_a_platform_screens_no_more_than_the_soil_behind_it():
    layers, data = relieving_platform(), sample_conditions("textbook/relieving-platform", soils={"rubble": RUBBLE})
    with_sliver = figures(layers | {"SOIL-rubble": [box(0, 0, 0.01, 7.3)]}, data, "tie_reaction")
    assert with_sliver == pytest.approx(figures(layers, data, "tie_reaction"), rel=0.01)


def test_the_wedge_through_a_trench_of_sand_and_the_clay_beyond_it():
    """The trench is 1 m wide. Its slice, and the clay's at 45°, are worked by hand for the toe at 5 m."""
    clay = {"unit_weight": 18.0, "friction_angle": 0.0, "cohesion": 30.0}
    layers = TIED | {"SOIL-clay": [box(-40, -30, -1, 0)]}
    slopes = np.radians(np.linspace(-30, 50, 801))
    depth = 5 - np.tan(slopes)
    by_hand = 18 * (5 + depth) / 2 * np.tan(slopes + math.pi / 6) + 18 * depth**2 / 2 + 60 * depth
    steps = calculate(layers, sheet_pile(soils={"clay": clay}, slip=False)).cases[0].steps
    (table,) = (item for step in steps for item in step.items if getattr(item, "key", "") == "wedge_bands")
    assert table.rows[-1][3] == pytest.approx(by_hand.min(), rel=1e-4)


def test_stronger_or_higher_ground_beyond_the_face_adds_no_passive_pressure():
    data = sheet_pile(soils={"rubble": RUBBLE}) | ROUGH
    banked = {"GROUND": [[(-20, 3), (-4, 3), (-1, 0), (0, 0)], level(6, 0, 30)], "SOIL-rubble": [box(-20, -9, -1, 3)]}
    assert figures(TIED | banked, data, "embedment_required") == pytest.approx(
        figures(TIED, data, "embedment_required")
    )


def test_a_seabed_that_falls_evenly_has_coulombs_passive_pressure():
    layers = TIED | {"GROUND": [[(-200, -200 * math.tan(math.radians(10))), (0, 0)], level(6, 0, 30)]}
    root = math.sqrt(0.5 * math.sin(math.radians(20)) / math.cos(math.radians(10)))
    (depth,) = figures(layers, sheet_pile(), "embedment_required")
    active = (6 + depth) ** 2 / 6 * (2 * (6 + depth) / 3 - 1)
    assert 0.75 / (1 - root) ** 2 * depth**2 / 2 * (5 + 2 * depth / 3) / active == pytest.approx(1.5, rel=1e-3)


def test_ground_that_rises_for_ever_more_steeply_than_it_can_stand_is_a_stated_failure():
    result = calculate(BLOCK | {"GROUND": [level(0, -9, 0), [(5, 6), (15, 14)]]}, gravity())
    assert (result.verdict, checks(result)["sliding"].reason.key) == ("ng", "error.ground_slides")


@pytest.mark.parametrize(
    ("cohesion", "expected"), [(80.0, 18 * 6**2 / 4), (18.0, 0.5 * 72 * 4 / 2 + (36 + 72) * 2 / 2)]
)
def test_the_fishing_port_standard_keeps_clay_to_half_its_overburden_at_least(cohesion, expected):
    clay = {"unit_weight": 18.0, "friction_angle": 0.0, "cohesion": cohesion}
    assert thrust(DRY, gravity(standard="fishing-port") | {"soils": {"clay": clay}}) == pytest.approx(expected)
    assert thrust(DRY, gravity() | {"soils": {"clay": clay}}) == pytest.approx(max(108 - 2 * cohesion, 0) ** 2 / 36)


def test_the_fishing_port_standard_has_its_own_stresses_for_steel():
    steel = {"type": "III", "yield_stress": "295 N/mm2"}
    data = sheet_pile(standard="fishing-port", sheet_pile=steel, cases=[{"name": "a"}, {"name": "b", "kh": 0.1}])
    tabled, given = calculate(TIED, data), calculate(TIED, data | {"limits": {"normal": {"pile": 2.0}}})
    limits = [checks(tabled, 0)["pile_stress"].limit, checks(tabled, 1)["pile_stress"].limit]
    assert [*limits, checks(given)["pile_stress"].limit] == pytest.approx([180e3, 270e3, 147.5e3])


def test_a_crane_on_the_wall_that_comes_and_goes_helps_no_check():
    layers = BLOCK | {"LOAD-crane": [[(1, 6), (1, 7)]]}
    bare = checks(calculate(BLOCK, gravity()))
    passing, fixed = (
        checks(calculate(layers, gravity(loads={"crane": {"vertical": 100.0, "permanent": each}})))
        for each in (False, True)
    )
    assert passing["sliding"].value == pytest.approx(bare["sliding"].value)
    assert passing["loaded.bearing"].value == pytest.approx(fixed["bearing"].value)


def test_a_rail_near_a_pile_pushes_as_on_the_wedge_from_the_seabed():
    layers = TIED | {"PILE": [[(0, 6), (0, -12)]], "LOAD-rail": [[(2, 6), (2, 7)]]}
    (added,) = figures(layers, sheet_pile(loads={"rail": {"vertical": 300.0}}), "line_load_thrust")
    assert added == pytest.approx((18 * 6 + 300) * math.tan(math.atan(3) - math.pi / 6) - 108, rel=1e-3)


def test_the_sample_is_the_same_mirrored_or_split_and_every_line_of_it_follows():
    layers = SAMPLES["rubble-backed-quay"]()
    data = sample_conditions("rubble-backed-quay", slip=False, bearing_slip=False, liquefaction=False)
    result = calculate(layers, data)
    assert_every_line_follows(result)
    twin = merged(data, {"soils": {"twin": data["soils"]["fill"]}})
    others = [
        (transformed(layers, lambda x, y: (900 - x, y + 7)), data),
        (layers | {"SOIL-twin": [box(7, 4, 30, 6)]}, twin),
    ]
    for other in others:
        for case, expected in zip(calculate(*other, verdicts_only=True).cases, result.cases, strict=True):
            assert case.values["overturning_moment"] == pytest.approx(expected.values["overturning_moment"], rel=1e-4)


@pytest.mark.parametrize(
    "worse",
    [
        {"loads": {"q": {"pressure": 41.0}}},
        {"soils": {"sand": {"friction_angle": 29.7}}},
        {"soils": {"mud": {"cohesion": 19.0}}},
    ],
    ids=["load", "sand", "mud"],
)
def test_a_little_more_load_or_a_little_less_strength_needs_a_longer_pile(worse):
    mud = {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 20.0}
    layers = TIED | {"SOIL-mud": [box(-15, -2, -0.5, 0)], "LOAD-q": [level(6, 2, 5)]}
    data = sheet_pile(soils={"mud": mud}, loads={"q": {"pressure": 40.0}})
    assert figures(layers, merged(data, worse), "embedment_required") > figures(layers, data, "embedment_required")
