"""The floor of a pit, and cofferdams that the published examples do not cover."""

import math

import pytest

from tests.structures.test_quays import CHANG, SAND, TIED, sheet_pile
from tests.support.drawings import calculate, checks, level, merged, transformed, values, warning_keys
from toolkit import InputError

CLAY = {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 40.0}
PIT = {"PILE": [[(0, 6), (0, -6)]], "GROUND": [level(0, -20, 0), level(6, 0, 30)], "STRUT": [level(5, -4, 0)]}
WET_PIT = PIT | {"WATER": [level(4, 0, 30)]}
RIVER = {"PILE": [[(0, 3), (0, -8)]], "GROUND": [level(0, -20, 30)], "WATER": [level(2.5, 0, 30)]}


def cofferdam(**changes):
    return merged({"structure": "cofferdam", "water_unit_weight": 10.0, "soils": {"sand": SAND}}, changes)


def test_a_quay_lists_boiling_only_when_it_comes_near_or_is_asked():
    def made(sea, behind, toe=-5, **changes):
        water = {"WATER": [level(sea, -20, 0), level(behind, 0, 30)], "PILE": [[(0, 6), (0, toe)]]}
        return checks(calculate(TIED | water, sheet_pile(**changes)))

    assert "boiling" not in made(3, 4)
    assert made(3, 4, excavation={})["boiling"].value == pytest.approx(50 / (1.5 * 1.57 * 10 / 4))
    assert made(0.5, 5.5, toe=-3)["boiling"].verdict == "ng"


def test_with_no_plan_boiling_passes_on_the_whole_head_or_is_not_checked():
    assert checks(calculate(WET_PIT, cofferdam()))["boiling"].value == pytest.approx(60 / 40)
    short = WET_PIT | {"PILE": [[(0, 6), (0, -4)]]}
    assert checks(calculate(short, cofferdam()))["boiling"].verdict == "not-checked"
    round_pit = values(short, cofferdam(excavation={"diameter": 6.0}))
    assert round_pit["shape_factor"] == pytest.approx(-0.2 + 2.2 * 1.5**-0.2)


def test_gravel_behind_is_no_part_of_the_seepage_path():
    layers = WET_PIT | {"SOIL-gravel": [level(3, 0, 30)], "SOIL-sand": [level(0, -20, 30)]}
    assert values(layers, cofferdam(soils={"gravel": SAND | {"kind": "gravel"}}))["piping_path"] == pytest.approx(13)


def test_heave_in_one_clay_has_the_closed_form_of_the_circle_through_the_toe():
    data = cofferdam(soils={"sand": None, "clay": CLAY}, loads={"q": {"pressure": 10.0}})
    found = values(PIT | {"LOAD-q": [level(6, 0, 30)]}, data)
    assert found["heave_factor"] == pytest.approx((math.pi + 2 * math.acos(5 / 11)) * 40 / (96 + 10))
    assert found["heave_number"] == pytest.approx(96 / 40)


def test_a_stiff_crust_does_not_hide_soft_clay_under_the_toe():
    soils = {"sand": None, "crust": CLAY, "soft": CLAY | {"cohesion": 8.0}}
    layers = PIT | {"PILE": [[(0, 6), (0, -3)]], "SOIL-soft": [level(-3.5, -40, 40)]}
    assert checks(calculate(layers, cofferdam(soils=soils, excavation={"width": 25.0})))["heave"].verdict == "ng"


def test_water_under_a_clay_floor_lifts_it():
    layers = WET_PIT | {"SOIL-clay": [level(0, -20, 30)], "SOIL-aquifer": [level(-7, -20, 30)]}
    data = cofferdam(soils={"clay": CLAY, "aquifer": SAND})
    made = checks(calculate(layers, data))
    assert (made["floor_uplift"].value, made["floor_uplift"].verdict) == (pytest.approx(112 / 110), "ng")
    assert "boiling" not in made
    lowered = merged(data, {"excavation": {"aquifer_level": 1.0}})
    assert values(layers, lowered)["floor_uplift_factor"] == pytest.approx(112 / 80)
    waived = calculate(layers, merged(data, {"excavation": {"floor_uplift": False}}))
    assert ("floor_uplift" in checks(waived), "floor_uplift" in waived.not_asked) == (False, True)


def test_a_water_line_across_the_pit_does_not_flood_it():
    across = PIT | {"WATER": [level(4, -20, 30)]}
    result = calculate(across, cofferdam())
    assert result.cases[0].values == pytest.approx(values(WET_PIT, cofferdam()))
    assert warning_keys(result) == {"pit_pumped"}
    assert "boiling" not in checks(calculate(across, cofferdam(excavation={"flooded": True})))


def test_a_load_beyond_the_usual_adds_to_the_apparent_pressure():
    def strut(pressure):
        return values(PIT | {"LOAD-q": [level(6, 0, 30)]}, cofferdam(loads={"q": {"pressure": pressure}}))[
            "strut_reaction.1"
        ]

    assert strut(10.0) == pytest.approx(36 * (6 + 10 / 18))
    assert strut(40.0) - strut(10.0) == pytest.approx(30 / 3 * 6)


def test_soft_clay_presses_with_six_metres_of_its_weight_from_five_metres_down():
    found = values(PIT, cofferdam(soils={"sand": None, "clay": CLAY | {"cohesion": 40.0, "n_value": 4}}))
    assert found["strut_reaction.1"] == pytest.approx(6 * 16 * (5 / 2 + 1))


def test_a_strut_bears_the_wall_the_heat_and_its_own_load():
    found = values(PIT, cofferdam(strut={"type": "H300", "spacing": 3.0}, excavation={"width": 8.0}))
    axial, bending = (36 * 6 * 3 + 150) / 104.8e-1, 5 * 8**2 / 8 / 1.15
    column, beam = 1.5 * 1.2e6 / (6700 + (800 / 7.51) ** 2), 1.5 * (140 - 2.4 * (800 / 30 - 4.5))
    assert found["strut_ratio"] == pytest.approx(
        axial / column + bending / beam / (1 - axial * (800 / 12.9) ** 2 / 1.2e6)
    )
    long = cofferdam(strut={"type": "H300", "spacing": 3.0, "buckling_length": 20.0})
    assert checks(calculate(PIT, long))["strut_stress"].verdict == "ng"


def test_a_wall_in_a_river_holds_back_water_alone_on_either_side():
    data = cofferdam(sheet_pile=CHANG)
    found = values(RIVER, data)
    assert [found["span_load"], found["span_load_moment"]] == pytest.approx([10 * 2.5**2 / 2, 10 * 2.5**3 / 6])
    assert values(transformed(RIVER, lambda x, y: (-x, y)), data) == pytest.approx(found)
    strutted = values(RIVER | {"STRUT": [level(2.7, -4, 0), level(1.5, -4, 0)]}, cofferdam())
    assert strutted["strut_reaction.1"] + strutted["strut_reaction.2"] == pytest.approx(10 * 2.5**2 / 2)


@pytest.mark.parametrize(
    ("layers", "data", "code"),
    [
        (PIT | {"TIE": [level(4, 0, 14)]}, cofferdam(), "ties_and_struts"),
        (PIT | {"STRUT": [[(-4, 2), (0, 5)]]}, cofferdam(), "strut_misplaced"),
        (PIT | {"STRUT": [level(-1, -4, 0)]}, cofferdam(), "support_below_floor"),
        (PIT, cofferdam(cases=[{"name": "a", "kh": 0.1}]), "cofferdam_seismic"),
        (WET_PIT, cofferdam(excavation={"length": 9.0}), "pit_plan"),
        (RIVER | {"WATER": [level(3.5, 0, 30)]}, cofferdam(sheet_pile=CHANG), "cofferdam_overtopped"),
        (PIT, sheet_pile(), "tie_misplaced"),
    ],
)
def test_refusals(layers, data, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, data)
    assert refusal.value.code == code
