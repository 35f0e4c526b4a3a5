"""Quay walls on bearing piles and tied to an anchor, against statics by hand."""

import math

import pytest

from tests.exporters.test_report import assert_every_line_follows
from tests.structures.test_quay_ground import MOUND, on_mound
from tests.structures.test_quays import SAND, gravity
from tests.support.drawings import box, calculate, checks, level, merged, transformed, values, warning_keys
from toolkit import InputError

WALL = {"BODY": [box(0, 0, 2, 6)], "GROUND": [level(0, -9, 0), level(6, 2, 40)]}
WEIGHT, THRUST = 2 * 6 * 23, 108  # which acts 2 m above the base
UPRIGHT = WALL | {"PILE-wood": [[(x, 0), (x, -8)] for x in (0.25, 1, 1.75)]}
TIED = WALL | {"TIE": [level(5, 1, 16)], "ANCHOR": [[(16, 6), (16, 3)]]}
ROD = {"spacing": 2.0, "diameter": "40 mm", "yield_stress": "440 N/mm2"}
WOOD = {"spacing": 1.5, "allowable_push": 400.0, "allowable_pull": 100.0}


def dry(**changes):
    return merged(gravity(cases=[{"name": "a", "water": False}]), changes)


def on_piles(**more):
    return dry(base=None, piles={"wood": WOOD | more})


def axial(found, number):
    return found.get(f"pile_{number}.pile_push") or -found[f"pile_{number}.pile_pull"]


def test_upright_piles_share_the_load_as_a_linear_reaction_and_resist_sideways():
    result = calculate(UPRIGHT, on_piles(allowable_lateral=50.0))
    found, tipping = result.cases[0].values, THRUST * 2 * 0.75 / (2 * 0.75**2)
    expected = [1.5 * (WEIGHT / 3 + side * tipping) for side in (1, 0, -1)]
    assert [axial(found, number) for number in (1, 2, 3)] == pytest.approx(expected)
    assert checks(result)["pile_2.pile_lateral"].value == pytest.approx(THRUST * 1.5 / 3)
    assert (result.verdict, result.not_asked, warning_keys(result)) == ("ng", ["stress", "slip"], set())
    assert_every_line_follows(result)


def test_a_force_on_a_pile_with_no_capacity_is_not_checked():
    verdicts = {
        key: check.verdict
        for key, check in checks(
            calculate(UPRIGHT, merged(on_piles(), {"piles": {"wood": {"allowable_pull": None}}}))
        ).items()
    }
    assert (verdicts["pile_1.pile_push"], verdicts["pile_3.pile_pull"], verdicts["pile_1.pile_lateral"]) == (
        "ok",
        "not-checked",
        "not-checked",
    )


def test_a_raked_pair_takes_the_thrust_along_its_axes():
    layers = WALL | {"PILE": [[(0.2, 0), (0.2, -8)], [(1.8, 0), (0.3, -6)], [(1.8, 0), (3.3, -6)]]}
    found = values(transformed(layers, lambda x, y: (50 - x, y + 7)), on_piles())
    front, rake = (WEIGHT * 0.8 + THRUST * 2) / 1.6, math.atan(0.25)
    pair = [(WEIGHT - front) / 2 / math.cos(rake) + side * THRUST / 2 / math.sin(rake) for side in (1, -1)]
    assert [axial(found, number) / 1.5 for number in (1, 2, 3)] == pytest.approx([front, *pair])
    assert "pile_lateral" not in found


def test_one_row_cannot_hold_a_wall_and_a_loose_wall_is_checked_on_its_deck():
    assert checks(calculate(WALL | {"PILE": [[(1, 0), (1, -8)]]}, on_piles()))["pile_group"].verdict == "ng"
    loose = checks(calculate(UPRIGHT, dry(piles={"wood": WOOD})))
    assert (loose["sliding"].value, "pile_1.pile_push" in loose) == (pytest.approx(0.6 * WEIGHT / THRUST), True)


def test_a_tie_takes_the_whole_thrust_off_upright_piles():
    found = values(UPRIGHT | TIED, on_piles() | {"tie": ROD})
    tipping = THRUST * (2 - 5) * 0.75 / (2 * 0.75**2)
    assert [found["tie_force"], axial(found, 1)] == pytest.approx([2 * THRUST, 1.5 * (WEIGHT / 3 + tipping)])


def test_piles_that_are_not_described_are_a_doubt():
    assert [doubt.code for doubt in calculate(UPRIGHT, dry()).calculation.doubts] == ["piles"]


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({"base": {"friction": 0.4}}, THRUST - 0.4 * WEIGHT / 1.2),
        ({"limits": {"normal": {"overturning": 3.0}}}, (2 * THRUST - WEIGHT / 3) / 5),
        ({"base": {"allowable_bearing": 300.0}}, (2 * WEIGHT**2 / 900 - WEIGHT + 2 * THRUST) / 5),
        ({"base": {"allowable_bearing": 2000.0}}, 0),
    ],
)
def test_a_tie_takes_the_least_pull_with_which_the_wall_stands(changes, needed):
    result = calculate(TIED, merged(dry(tie=ROD, base={"allowable_bearing": 2000.0}), changes))
    found = result.cases[0].values
    assert (result.verdict, found["wall_tie_pull"]) == ("ok", math.ceil(needed - 1e-9))
    assert found["tie_force"] == pytest.approx(2 * found["wall_tie_pull"])


def test_the_anchor_must_hold_the_pull_and_clear_the_wedge_from_the_heel():
    data = dry(tie=ROD, cases=[{"name": "a", "water": False, "tie_pull": 30.0}])
    result = calculate(TIED | {"TIE": [[(1, 5), (16, 4.5)]]}, data)
    assert checks(result)["anchor_resistance"].value == pytest.approx(3 * 81 / (30 + 81 / 3))
    assert checks(result)["sliding"].value == pytest.approx(0.6 * (WEIGHT + 30 / 30) / (THRUST - 30))
    assert_every_line_follows(result)
    near = WALL | {"TIE": [level(5, 1, 5)], "ANCHOR": [[(5, 6), (5, 3)]]}
    assert checks(calculate(near, data))["anchor_position"].verdict == "ng"


def test_a_wall_that_needs_its_tie_does_not_pass_without_the_rods_and_the_anchor():
    assert calculate(TIED, dry(tie={"spacing": 2.0})).verdict == "not-checked"
    assert calculate(WALL | {"TIE": TIED["TIE"]}, dry(tie=ROD)).verdict == "not-checked"
    undescribed = calculate(TIED, dry())
    assert (undescribed.verdict, warning_keys(undescribed)) == ("ng", {"role_unused"})


def test_a_tie_cannot_help_the_base_through_a_joint_that_would_slide_back():
    result = calculate(TIED | {"JOINT": [level(4.5, 0, 2)]}, dry(tie=ROD, base={"friction": 0.25}))
    assert result.verdict == "ng"


def test_a_tie_relieves_the_mound_too():
    layers = MOUND | {"TIE": [level(5, 1, 24)], "ANCHOR": [[(24, 6), (24, 3)]]}
    result = calculate(layers, on_mound(tie=ROD, cases=[{"name": "a", "kh": 0.15}]), verdicts_only=True)
    assert (result.verdict, checks(result)["bearing_slip"].utilisation) == ("ok", pytest.approx(0.995, abs=0.005))


def test_soft_ground_that_only_the_piles_could_hold_is_not_checked():
    layers = UPRIGHT | {"SOIL-mud": [level(0, -30, 40)], "SOIL-firm": [level(-4, -30, 40)]}
    soils = {"mud": {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 15.0}, "firm": SAND | {"cohesion": 50.0}}
    result = calculate(layers, merged(on_piles(), {"soils": soils}), verdicts_only=True)
    assert (checks(result)["slip"].verdict, "bearing_slip" in checks(result)) == ("not-checked", False)


@pytest.mark.parametrize(
    ("layers", "data", "code"),
    [
        (WALL, dry(base=None), "missing_key"),
        (WALL, on_piles(), "pile_not_drawn"),
        (UPRIGHT, on_piles() | {"bearing_slip": {}}, "ground_under_piles"),
        (UPRIGHT | {"PILE": [[(0.6, 0), (0.6, -8)]]}, dry(piles={"wood": WOOD, "pipe": WOOD}), "pile_unnamed"),
        (WALL, dry(tie=ROD), "table_not_drawn"),
        (TIED, dry(cases=[{"name": "a", "tie_pull": 10.0}]), "needs_tie"),
    ],
)
def test_refusals(layers, data, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, data)
    assert refusal.value.code == code
