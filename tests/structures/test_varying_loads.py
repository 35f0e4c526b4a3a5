"""Surcharges that vary along their line."""

import math

import pytest

from samples.make import SAMPLES
from tests.support.drawings import block, calculate, conditions, parsed, sample_conditions, transformed, values
from tests.support.slopes import circle, slope_conditions, soil
from toolkit.model.wording.errors import InputError


def mirrored(layers):
    return transformed(layers, lambda x, y: (-x, y))


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_on_level_clay_the_load_turns_the_circle_by_its_true_moment(is_mirrored):
    layers = {"GROUND": [[(-12, 0), (12, 0)]], "LOAD-bank": [[(0, 0), (6, 0)]], "SLIP": [circle(0, 3, 8)]}
    pressure = [80.0, 20.0] if is_mirrored else [20.0, 80.0]
    data = slope_conditions({"clay": soil(17, 0, 15)}, loads={"bank": {"pressure": pressure}})
    found = calculate(mirrored(layers) if is_mirrored else layers, data).cases[0].values["slip_factor"]
    moment = 20 * 6 * 3 + 60 * 6 / 2 * 4
    assert found == pytest.approx(15 * 8**2 * 2 * math.acos(3 / 8) / moment, rel=2e-3)


def test_on_a_plane_only_the_part_over_the_wedge_drives():
    layers = {"GROUND": [[(-8, 0), (0, 0), (0, 6), (16, 6)]], "LOAD-q": [[(2, 6), (16, 6)]], "SLIP": [[(0, 0), (6, 6)]]}
    data = slope_conditions({"clay": soil(20, 0, 40)}, loads={"q": {"pressure": [0, "14 kPa"]}})
    found = calculate(layers, data).cases[0].values["noncircular_factor"]
    assert found == pytest.approx(40 * 12 / (360 + 4 * 4 / 2), rel=1e-3)


def test_a_wall_takes_the_greatest_pressure_and_the_slip_under_it_the_load_as_drawn():
    layers = SAMPLES["wall-on-soft-ground"]()

    def checked(drawn, pressure):
        changes = {"loads": {"traffic": {"pressure": pressure}}, "slip": {"surfaces": "circles"}}
        return calculate(drawn, sample_conditions("wall-on-soft-ground", **changes))

    rising, other, least, most = (
        checked(*each) for each in ((layers, [5, 40]), (mirrored(layers), [40, 5]), (layers, 5), (layers, 40))
    )
    slips = [each.cases[0].values["slip_factor"] for each in (rising, other, least, most)]
    assert slips[0] == pytest.approx(slips[1], rel=1e-6)
    assert slips[3] < slips[0] < slips[2]
    assert rising.cases[0].values["sliding_factor"] == most.cases[0].values["sliding_factor"]
    assert "note.varying_load" in [each.key for each in rising.calculation.assumptions]


def test_a_permanent_load_that_varies_is_refused_over_a_structure_and_taken_behind_it():
    data = conditions(loads={"q": {"pressure": [10, 20], "permanent": True}})
    behind = block(**{"LOAD-q": [[(2, 3), (9, 3)]]})
    even = conditions(loads={"q": {"pressure": 20}})
    assert values(behind, data)["earth_force"] == values(behind, even)["earth_force"]
    with pytest.raises(InputError) as refusal:
        calculate(block(**{"LOAD-q": [[(0, 3), (9, 3)]]}), data)
    assert refusal.value.code == "varying_load_on_structure"


@pytest.mark.parametrize(("pressure", "words"), [([1, 2, 3], "has two pressures"), ([1, -2], "-2 is outside")])
def test_a_faulty_pair_is_refused_for_what_is_wrong_with_it(pressure, words):
    with pytest.raises(InputError, match=words):
        parsed(conditions(loads={"q": {"pressure": pressure}}))
