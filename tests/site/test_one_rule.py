"""The same input means the same to every structure."""

import math

import pytest

from tests.support.drawings import box, calculate, conditions, level, merged, values
from toolkit import InputError

RANKINE = {"earth_pressure": {"method": "rankine"}}
DRY = [{"name": "normal", "water": False}]
BLOCK = {"BODY": [box(0, 0, 4, 6)], "GROUND": [level(0, -9, 0), level(6, 4, 40)]}
PILE = {"PILE": [[(4, 6), (4, -5)]], "TIE": [level(5, 4, 20)], "GROUND": [level(0, -20, 4), level(6, 4, 40)]}
STRUCTURES = ["gravity-wall", "gravity-quay", "sheet-pile"]


def layers_of(structure):
    return PILE if structure == "sheet-pile" else BLOCK


def given(structure, **changes):
    data = conditions(structure=structure, cases=DRY)
    if structure == "sheet-pile":
        data = merged(data, {"materials": None, "base": None})
    return merged(data, changes)


def figures(result):
    return {check.id: (check.value, check.limit) for check in result.cases[0].checks}


def doubt_codes(result):
    return [doubt.code for doubt in result.doubts]


@pytest.mark.parametrize("structure", STRUCTURES)
def test_ground_that_ends_rising_goes_on_rising(structure):
    layers = layers_of(structure)
    short, long = (
        calculate(layers | {"GROUND": [layers["GROUND"][0], [(4, 6), (4 + run, 6 + run / 5)]]}, given(structure))
        for run in (1, 80)
    )
    flat = calculate(layers, given(structure))
    assert short.cases[0].values["earth_force"] == pytest.approx(long.cases[0].values["earth_force"])
    assert short.cases[0].values["earth_force"] > 1.1 * flat.cases[0].values["earth_force"]


@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
def test_ground_in_front_that_ends_falling_goes_on_falling(structure):
    short, long = (
        values(BLOCK | {"GROUND": [[(-run, 2 - run / 8), (0, 2)], level(6, 4, 40)]}, given(structure, passive={}))
        for run in (0.5, 30)
    )
    assert short["passive.passive_force"] == pytest.approx(long["passive.passive_force"])
    assert short["passive.passive_force"] < 3 * 18 * 2**2 / 2


@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
def test_cohesion_grows_with_depth(structure):
    clay = {"fill": {"friction_angle": 0.0, "cohesion": 0.0, "cohesion_gradient": 2.0}}
    found = values(BLOCK, given(structure, soils=clay, **RANKINE))
    assert found["earth_force"] == pytest.approx((18 - 2 * 2) * 6**2 / 2)


def test_fill_in_a_void_is_weight_in_every_body():
    cell = box(1, 1, 3, 4)
    hollow = {"BODY": [box(0, 0, 4, 6), cell], "GROUND": [level(0, -9, 0), level(3, 4, 40)]}
    river = {"WATER": [level(5, 4, 40)]}
    dam = {
        "cases": [{"name": "normal"}],
        "uplift": {"coefficient": 0.3},
        "silt": {"unit_weight": 18, "coefficient": 0.5},
    }
    for structure, more, changes in (
        ("gravity-wall", {}, {"front": "left"}),
        ("gravity-quay", {}, {}),
        ("weir", river, {"cases": [{"name": "normal"}]}),
        ("gravity-dam", river, dam),
    ):
        empty, filled = (
            values(hollow | more | fill, given(structure, **changes)) for fill in ({}, {"SOIL-fill": [cell]})
        )
        assert filled["vertical_force"] - empty["vertical_force"] == pytest.approx(18 * 6), structure


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_wall_friction_above_every_soils_angle_is_refused(structure):
    with pytest.raises(InputError) as raised:
        calculate(layers_of(structure), given(structure, cases=[DRY[0] | {"wall_friction": 35.0}]))
    assert raised.value.code == "wall_friction_too_high"


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_wall_friction_above_one_soils_angle_is_a_doubt_until_it_is_settled(structure):
    layers = layers_of(structure) | {"SOIL-silt": [level(2, -20, 40)]}
    silt = {"silt": {"unit_weight": 18.0, "friction_angle": 20.0}}
    data = given(structure, soils=silt, cases=[DRY[0] | {"wall_friction": 25.0}])
    assert [(doubt.code, doubt.stops_ok) for doubt in calculate(layers, data).doubts] == [("wall_friction", True)]
    settled = calculate(layers, data | {"settled": {"wall_friction": "limited"}})
    assert not settled.doubts
    assert any("limited" in note for note in settled.assumptions)


@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
@pytest.mark.parametrize("distance", [1.0, 4.5, 25.0])
def test_a_line_load_on_the_backfill_loads_the_wedges_that_reach_it(structure, distance):
    layers = BLOCK | {"LOAD-rail": [[(4 + distance, 6), (4 + distance, 6.2)]]}
    smooth = [DRY[0] | {"wall_friction": 0.0}]
    found = values(layers, given(structure, loads={"rail": {"vertical": 100.0}}, cases=smooth))

    def thrust(angle):
        reach = 6 / math.tan(angle)
        return (18 * 6 * reach / 2 + (100 if reach >= distance - 1e-9 else 0)) * math.tan(angle - math.radians(30))

    angles = [math.atan2(6, distance), *(math.radians(step / 20) for step in range(600, 1780))]
    assert found["horizontal_force"] == pytest.approx(max(map(thrust, angles)), rel=1e-4)


def test_a_line_load_behind_a_sheet_pile_pulls_on_its_tie():
    layers = PILE | {"LOAD-rail": [[(6, 6), (6, 6.2)]]}
    light, heavy = (values(layers, given("sheet-pile", loads={"rail": {"vertical": q}})) for q in (1e-3, 100.0))
    assert 100 * math.tan(math.radians(30)) < heavy["line_load_thrust"] < 100 * math.tan(math.radians(50))
    assert heavy["tie_reaction"] > light["tie_reaction"] + heavy["line_load_thrust"] / 2


@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
def test_dynamic_water_on_a_cut_is_that_of_the_whole_depth(structure):
    layers = BLOCK | {"WATER": [level(5, -9, 40)], "JOINT": [level(3, 0, 4)]}
    found = values(layers, given(structure, cases=[{"name": "shaken", "kh": 0.1}], water_unit_weight=10.0))
    assert found["joint_1.dynamic_water"] == pytest.approx(7 / 12 * 0.1 * 10 * math.sqrt(5) * 2**1.5)


def test_a_light_load_near_a_quay_does_not_lift_the_thrust_of_a_heavy_one():
    rail, post = [[(6, 6), (6, 6.2)]], [[(4.1, 6), (4.1, 6.2)]]
    loads = {"rail": {"vertical": 100.0}, "post": {"vertical": 0.01}}
    found = values(BLOCK | {"LOAD-rail": rail, "LOAD-post": post}, given("gravity-quay", loads=loads))
    upper, lower = (2 * math.tan(math.radians(angle)) for angle in (30, 60))
    assert found["forces.line_load_thrust.y"] == pytest.approx(6 - upper - (lower - upper) / 3, rel=1e-3)


def test_a_given_coefficient_does_not_lift_the_limit_on_wall_friction():
    method = {"method": "coefficient", "coefficient": 0.3}
    with pytest.raises(InputError) as raised:
        calculate(BLOCK, given("gravity-wall", earth_pressure=method, cases=[DRY[0] | {"wall_friction": 40.0}]))
    assert raised.value.code == "wall_friction_too_high"


@pytest.mark.parametrize("structure", ["weir", "gravity-dam"])
def test_a_bond_that_is_given_twice_counts_once(structure):
    layers = {"BODY": [box(0, 0, 4, 6)], "GROUND": [level(0, -9, 0), level(0, 4, 40)], "WATER": [level(5, 4, 40)]}
    data = given(structure, cases=[{"name": "normal"}], uplift={"coefficient": 0.3}, base={"shear_strength": 300.0})
    once, twice = (values(layers, merged(data, {"base": more})) for more in ({}, {"adhesion": 300.0}))
    assert twice["sliding_factor"] == once["sliding_factor"]
