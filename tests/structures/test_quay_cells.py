"""Cellular blocks with no bottom, and the residual water from the tide, against calculations by hand."""

import math

import pytest

from tests.exporters.test_report import assert_every_line_follows
from tests.structures.test_quays import BLOCK, SAND, TIED, gravity, sheet_pile
from tests.support.drawings import box, calculate, checks, closed, level, merged, transformed, values, warning_keys
from toolkit import InputError

STONE = SAND | {"friction_angle": 40.0}
CELL = {
    "BODY": [closed((0, 0), (0.5, 0), (0.5, 6), (4.5, 6), (4.5, 0), (5, 0), (5, 7), (0, 7))],
    "GROUND": [level(0, -9, 0), level(7, 5, 30)],
    "SOIL-cell": [box(0.5, 0, 4.5, 6)],
}
CONCRETE, FILL, THRUST = 11 * 23, 24 * 18, 3 * 7**2


def dry(**changes):
    return merged(gravity(soils={"cell": STONE}, cases=[{"name": "a", "water": False}]), changes)


def test_all_the_fill_resists_sliding_and_only_what_hangs_on_the_walls_resists_overturning():
    result = calculate(CELL, dry())
    found, hanging = result.cases[0].values, 2 * 0.7 * 0.6 * 18 * 4 * (6 - 2)
    assert found["sliding_factor"] == pytest.approx(0.6 * (CONCRETE + FILL) / THRUST)
    assert found["fill_share"] == pytest.approx(hanging / FILL)
    assert found["overturning_factor"] == pytest.approx(2.5 * (CONCRETE + hanging) / (THRUST * 7 / 3))
    assert_every_line_follows(result)


def test_the_fill_that_rests_on_the_ground_cannot_shift_to_the_toe():
    from_toe = 2.5 - THRUST * 7 / 3 / CONCRETE
    found = values(CELL, dry(cells={"share": 0}))
    assert found["bearing_max"] == pytest.approx(2 * CONCRETE / (3 * from_toe) + FILL / 5)


def test_with_all_its_fill_a_cell_is_a_caisson_with_a_thin_floor():
    caisson = CELL | {"BODY": [box(0, 0, 5, 7), box(0.5, 0.02, 4.5, 6)]}
    data = dry(cells={"share": 1}, slip={})
    expected = {key: check.value for key, check in checks(calculate(caisson, data, verdicts_only=True)).items()}
    mirrored = checks(calculate(transformed(CELL, lambda x, y: (90 - x, y + 3)), data, verdicts_only=True))
    assert {key: check.value for key, check in mirrored.items()} == pytest.approx(expected, rel=2e-3)


def test_a_weak_fill_gives_only_its_own_friction():
    found = values(CELL, dry(soils={"cell": {"friction_angle": 20.0}}))
    friction = math.tan(math.radians(20))
    assert found["sliding_factor"] == pytest.approx((0.6 * CONCRETE + friction * FILL) / THRUST)
    assert found["fill_share"] == pytest.approx(2 * friction * 0.6 * 18 * 16 / FILL)


@pytest.mark.parametrize("body", [CELL["BODY"], [box(0, 0, 5, 7), box(0.5, 1, 4.5, 6)]])
def test_a_joint_through_a_cell_has_no_floor_and_bears_on_its_walls(body):
    result = calculate(CELL | {"BODY": body, "JOINT": [level(3, 0, 5)]}, dry(joints={"allowable_bearing": 4000.0}))
    load, moment = 8 * 23 + 2 * 0.7 * 0.6 * 18 * 3**2 / 2, 3 * 4**2 * 4 / 3
    assert checks(result)["joint_1.overturning"].value == pytest.approx(2.5 * load / moment)
    assert checks(result)["joint_1.bearing"].value == pytest.approx((load / 2 + moment / 4.5) / 0.5)


def test_each_cell_has_its_own_share():
    body = closed(
        (0, 0), (0.5, 0), (0.5, 6), (1.5, 6), (1.5, 0), (2, 0), (2, 6), (4.5, 6), (4.5, 0), (5, 0), (5, 7), (0, 7)
    )
    found = values(CELL | {"BODY": [body]}, dry())
    assert [found["fill_share.1"], found["fill_share.2"]] == pytest.approx([0.84 * 5.5 / 6, 0.84 * 4.75 / 6])


def test_a_cell_is_open_though_its_fill_is_drawn_short_of_the_base():
    assert values(CELL | {"SOIL-cell": [box(0.5, 0.05, 4.5, 6)]}, dry())["fill_share"] == pytest.approx(0.56, abs=0.005)


def test_a_hollow_with_no_fill_is_still_refused():
    with pytest.raises(InputError) as refusal:
        calculate({layer: lines for layer, lines in CELL.items() if layer != "SOIL-cell"}, dry())
    assert refusal.value.code == "no_base"


@pytest.mark.parametrize(
    ("soil", "more", "head"),
    [
        ({}, {}, 0.9),
        (STONE, {}, 0.6),
        ({"kind": "clay"}, {}, 1.2),
        ({}, {"drainage": "poor"}, 1.2),
        ({}, {"share": 1}, 1.8),
    ],
)
def test_the_tide_gives_the_residual_water_that_would_be_drawn(soil, more, head):
    data = gravity(soils={"sand": soil})
    drawn = values(BLOCK | {"WATER": [level(4, -9, 0), level(4 + head, 5, 30)]}, data)
    result = calculate(BLOCK, data | {"tide": {"high": 2.0, "low": 0.2} | more})
    found = {name: value for name, value in result.cases[0].values.items() if name != "stone_margin.sand"}
    assert (found, warning_keys(result)) == (pytest.approx(drawn), set())


def test_a_sea_that_is_drawn_at_high_water_is_warned_of():
    layers = BLOCK | {"WATER": [level(4, -9, 0)]}
    at_high, at_low = (calculate(layers, gravity(tide={"high": high, "low": high - 1})) for high in (4.0, 5.0))
    assert (warning_keys(at_high), warning_keys(at_low)) == ({"sea_at_high_water"}, set())


def test_a_sheet_pile_holds_back_two_thirds_of_the_tide():
    drawn = values(TIED | {"WATER": [level(3, -20, 0), level(4.2, 0, 30)]}, sheet_pile())
    found = values(TIED | {"WATER": [level(3, -20, 30)]}, sheet_pile(tide={"high": 1.8, "low": 0.0}))
    assert found == pytest.approx(drawn)


def test_the_higher_of_the_drawn_level_and_the_tides_is_used():
    data = gravity(tide={"high": 2.0, "low": 0.0})
    low, high = (calculate(BLOCK | {"WATER": [level(4, -9, 0), level(y, 5, 30)]}, data) for y in (4.4, 5.5))
    assert [each.cases[0].values["residual_head"] for each in (low, high)] == pytest.approx([1.0, 1.5])
    assert (warning_keys(low), warning_keys(high)) == ({"residual_raised"}, set())


def test_the_residual_level_counts_from_low_water_in_every_case():
    layers = BLOCK | {"WATER": [level(3, -9, 0)], "WATER-half": [level(3.6, -9, 0)], "WATER-full": [level(5, -9, 0)]}
    cases = [{"name": "a"}, {"name": "b", "water": "half"}, {"name": "c", "water": "full"}]
    result = calculate(layers, gravity(tide={"high": 2.0, "low": 0.0}, cases=cases))
    assert [case.values.get("residual_head", 0) for case in result.cases] == pytest.approx([1.0, 0.4, 0.0])


@pytest.mark.parametrize(
    ("layers", "tide", "code"),
    [
        (CELL, {"high": 2, "low": 0}, "tide_without_sea"),
        (CELL | {"WATER": [level(4)]}, {"high": 0, "low": 2}, "tide_reversed"),
    ],
)
def test_refusals_of_a_tide(layers, tide, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, dry(tide=tide))
    assert refusal.value.code == code
