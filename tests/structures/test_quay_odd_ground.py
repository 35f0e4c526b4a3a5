"""Quays and pits whose ground or loads are not what they seem at the wall's face, against hand calculations."""

import math

import pytest
from shapely import LineString, Polygon

from tests.sizing.test_sizing import after, sized
from tests.structures.test_anchorages import INERTIA, PAIR, PIPE, PULL, anchored, upright
from tests.structures.test_quays import BLOCK, CHANG, PILE, SAND, TIED, gravity, sheet_pile
from tests.support.drawings import box, calculate, checks, level, merged, values, warning_keys
from toolkit import InputError, check_section

PIT = {
    "PILE": [[(0, 6), (0, -8)]],
    "STRUT": [level(5, -8, 0)],
    "GROUND": [level(0, -8, 0), level(6, 0, 30)],
    "WATER": [level(4, 0, 30)],
}
BERM = PIT | {"GROUND": [[(-8, -2), (-1, -2), (-0.5, 0), (0, 0)], level(6, 0, 30)]}
CLAY = {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 40.0}
LOOSE = SAND | {"n_value": 2}
QUAKE = [{"name": "seismic", "kh": 0.1}]


def pit(**changes):
    return merged({"structure": "cofferdam", "water_unit_weight": 10.0, "soils": {"sand": SAND}}, changes)


def test_a_narrow_berm_does_not_stop_boiling():
    found = values(BERM, pit())
    assert found["head_difference"] == pytest.approx(6)
    assert found["boiling_factor"] == pytest.approx(10 * 6 / (10 * 6))
    assert found["piping_path"] == pytest.approx(12 + 6)


def test_struts_above_a_narrow_berm_are_not_checked():
    assert checks(calculate(BERM, pit()))["berm"].verdict == "not-checked"
    assert "berm" not in checks(calculate(PIT, pit()))


def test_a_narrow_berm_does_not_stop_heave():
    dry = {layer: lines for layer, lines in BERM.items() if layer != "WATER"}
    assert values(dry, pit(soils={"sand": CLAY}))["heave_load"] == pytest.approx(16 * 8)


def test_the_cover_of_an_aquifer_counts_from_the_bottom_of_the_pit():
    wide_berm = [[(-8, -2), (-6, -2), (-5, 0), (0, 0)], level(6, 0, 30)]
    layers = PIT | {"GROUND": wide_berm, "SOIL-clay": [box(-40, -9, 40, 0)]}
    assert values(layers, pit(soils={"clay": CLAY}))["floor_uplift_factor"] == pytest.approx(16 * 7 / (10 * 13))


def test_an_aquifer_that_is_not_drawn_stops_an_ok():
    result = calculate(PIT, pit(excavation={"aquifer_level": 15.0}))
    assert checks(result)["floor_uplift"].verdict == "not-checked"


def test_a_pile_that_stops_short_of_the_ground_bears_all_of_it():
    result = calculate(PILE | {"PILE": [[(0, 3), (0, -9)]]}, sheet_pile(sheet_pile=CHANG))
    whole = values(PILE | {"PILE": [[(0, 6), (0, -9)]]}, sheet_pile(sheet_pile=CHANG))
    assert result.cases[0].values["earth_force"] == pytest.approx(18 * 6**2 / 6)
    assert result.cases[0].values["max_moment"] == pytest.approx(whole["max_moment"])
    assert "ground_above_pile" in warning_keys(result)


def beta(blows):
    return (1500 * blows * 0.5 / (4 * 2e8 * INERTIA)) ** 0.25


def test_a_ditch_before_an_anchor_pile_lowers_its_ground():
    ditch = [level(0, -20, 0), [(0, 6), (14, 6), (14.5, 3), (19, 3), (19.5, 6), (40, 6)]]
    found = values(upright(20, 5.5, -8) | {"GROUND": ditch}, anchored(pile=PIPE))
    assert found["anchor_length_required"] == pytest.approx(2 + 3 / beta(10))


def test_soft_soil_before_an_anchor_pile_sets_its_modulus():
    layers = upright(20, 5.5, -10) | {"SOIL-loose": [box(14, 1, 19.7, 6)]}
    found = values(layers, merged(anchored(pile=PIPE), {"soils": {"loose": LOOSE}}))
    assert found["anchor_length_required"] == pytest.approx(3 / beta(2))
    assert found["anchor_pile_force"] == pytest.approx(2 * PULL)


def test_anchor_piles_that_overlap_are_refused():
    with pytest.raises(InputError, match="less than the width"):
        calculate(upright(20, 5.5, -8), anchored(pile=PIPE | {"spacing": 0.3}))


def test_a_raked_pile_punches_through_a_skin_of_sand():
    data = merged(anchored(pile=PIPE), {"soils": {"clay": CLAY}, "slip": False})
    found = values(PAIR | {"SOIL-clay": [level(-7.2, -40, 40)]}, data)
    assert found["front_leg.tip_resistance"] == pytest.approx(8 * 40 * math.pi * 0.5**2 / 4)


def test_fill_below_the_sea_is_judged_for_liquefaction_with_no_water_drawn_behind():
    layers = TIED | {"SOIL-bed": [level(0, -40, 40)]}
    data = sheet_pile(soils={"sand": LOOSE, "bed": SAND}, cases=QUAKE, slip=False)
    only_sea = checks(calculate(layers | {"WATER": [level(4, -20, 0)]}, data))["liquefaction"]
    total, effective = 2 * 18 + 3.5 * 20, 2 * 18 + 3.5 * 10  # at the middle of the lowest slice
    strength = 0.0882 * math.sqrt(170 * 2 / (effective + 70) / 1.7)
    assert only_sea.value == pytest.approx(strength / ((1 - 0.015 * 5.5) * 0.1 * total / effective))
    assert only_sea.verdict == "not-checked"


def test_the_ground_at_a_distant_anchor_is_judged_for_liquefaction():
    layers = upright(50, 6, 2) | {"SOIL-loose": [box(44, -2, 56, 6)], "WATER": [level(4, -20, 70)]}
    layers["GROUND"] = [level(0, -20, 0), level(6, 0, 70)]
    result = calculate(layers, sheet_pile(soils={"loose": LOOSE}, cases=QUAKE, slip=False))
    assert checks(result)["liquefaction"].verdict == "not-checked"


@pytest.mark.parametrize(
    ("given", "angle"), [({}, 40), ({"friction_angle": 12.0}, 12), ({"liquefaction": "allowed-for"}, 30)]
)
def test_only_sound_sand_is_stronger_on_the_bearing_circle(given, angle):
    data = gravity(soils={"bed": LOOSE | given}, slip=False)
    found = values(BLOCK | {"SOIL-bed": [level(0, -9, 30)]}, data)
    assert found.get("bearing_friction.bed", found.get("friction_angle.bed")) == angle


def test_a_base_that_hangs_over_the_slope_is_not_checked():
    slope = BLOCK | {"GROUND": [[(-9, -2), (-1, -2), (2, 0)], level(6, 5, 30)]}
    assert checks(calculate(slope, gravity()))["base_support"].verdict == "not-checked"
    assert "base_support" not in checks(calculate(BLOCK, gravity()))


def test_a_limit_for_a_mound_that_is_not_there_is_refused():
    with pytest.raises(InputError, match="mound"):
        calculate(BLOCK, gravity(mound={"soils": [], "allowable_bearing": 50.0}))


@pytest.mark.parametrize(("given", "verdict"), [({}, "not-checked"), ({"permanent": True}, "ok")])
def test_a_wall_that_stands_only_under_a_crane_is_a_doubt(given, verdict):
    # The thrust is 108 kN/m, and the wall weighs 345: sliding is 0.96 alone, and 1.51 under the crane.
    layers = {
        "BODY": Polygon(box(0, 0, 2.5, 6)),
        "GROUND": [LineString(level(0, -9, 0)), LineString(level(6, 2.5, 30))],
        "LOAD-crane": LineString([(2, 6), (2, 6.5)]),
    }
    data = gravity(
        base={"friction": 0.3}, loads={"crane": {"vertical": 200.0} | given}, cases=[{"name": "normal", "water": False}]
    )
    assert check_section(layers, data).sections[0].verdict == verdict


@pytest.mark.parametrize("is_permanent", [False, True])
def test_a_wall_must_stand_once_a_strip_has_gone(is_permanent):
    # Bare, the tie takes 43.2 kN/m and the shear is nil at a depth z where 3 z² is that.
    depth = math.sqrt(PULL / 3)
    moment = PULL * (depth - 1) - depth**3
    steel = {"section_modulus": 0.001, "allowable_stress": 0.98 * moment / 0.001}
    data = sheet_pile(sheet_pile=steel, loads={"cargo": {"pressure": 200.0, "permanent": is_permanent}})
    found = checks(calculate(TIED | {"LOAD-cargo": [level(6, 0.2, 0.5)]}, data))
    assert found["pile_stress"].verdict == "ok"
    failed = [name for name, check in found.items() if check.verdict == "ng"]
    assert failed == ([] if is_permanent else ["unloaded.pile_stress"])


def test_size_leaves_the_embedment_that_the_bare_wall_needs(tmp_path):
    # Moments about the tie of 1.5 times the active pressure and of the passive must balance.
    def surplus(depth):
        height = 6 + depth
        return 27 * depth**2 * (5 + 2 * depth / 3) - 1.5 * 3 * height**2 * (2 * height / 3 - 1)

    data = sheet_pile(loads={"cargo": {"pressure": 200.0}}, cases=[{"name": "normal", "water": False}])
    section, _ = sized(tmp_path, TIED | {"LOAD-cargo": [level(6, 0.2, 0.5)]}, data, step=0.05)
    depth = after(section)["pile_length"] - 6
    assert surplus(depth - 0.05) < 0 <= surplus(depth)
