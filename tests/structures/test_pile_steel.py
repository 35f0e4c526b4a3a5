"""Pipe piles, corrosion, Rowe's correction, and the stiffness that a self-standing pile's embedment goes by."""

import math

import pytest
import shapely

from tests.structures.test_quays import CHANG, PILE, TIED, sheet_pile
from tests.support.drawings import box, calculate, checks, level, values, warning_keys
from toolkit import InputError

STEEL = {"allowable_stress": "180 N/mm2"}
PIPES = STEEL | {"pipe": {"diameter": 0.8, "thickness": 0.012, "spacing": 0.98}}
IN_THE_SEA = TIED | {"WATER": [level(4, -20, 30)]}
LOW = {"PILE": [[(0, 3), (0, -9)]], "GROUND": [level(0, -20, 0), level(3, 0, 30)]}


def test_a_wall_of_pipes_has_one_pipe_to_each_spacing():
    found = values(TIED, sheet_pile(sheet_pile=PIPES))
    assert found["pile_modulus"] == pytest.approx(math.pi * (0.8**4 - 0.776**4) / (32 * 0.8) / 0.98)
    assert found["pile_stress"] == pytest.approx(found["max_moment"] / found["pile_modulus"])


def test_a_pipe_that_rusts_more_in_front_has_the_modulus_of_that_outline():
    found = values(IN_THE_SEA, sheet_pile(sheet_pile=PIPES, corrosion={"service_life": 20}))
    halves = [shapely.Point(0, 0).buffer(0.4 - loss, 500) for loss in (0.0002 * 20, 0.00002 * 20)]
    ring = (halves[0] & shapely.box(-1, -1, 0, 1)) | (halves[1] & shapely.box(0, -1, 1, 1))
    ring -= shapely.Point(0, 0).buffer(0.388, 500)
    edges = [-0.4 + 0.8 * n / 400 for n in range(401)]
    strips = [shapely.clip_by_rect(ring, a, -1, a + 0.002, 1) for a in edges[:-1]]
    inertia = sum(each.area * (each.centroid.x - ring.centroid.x) ** 2 for each in strips if each.area)
    zone = next(name[:6] for name, value in found.items() if name.endswith("zone_bottom") and value == 0)
    assert found[f"{zone}.corroded_pipe_modulus"] == pytest.approx(inertia / (0.396 + ring.centroid.x), rel=1e-3)


def test_each_zone_has_its_own_loss_and_its_own_moment():
    data = sheet_pile(
        sheet_pile=STEEL | {"type": "IV"}, corrosion={"service_life": 20, "rates": {"submerged": "0.1 mm"}}
    )
    found = values(IN_THE_SEA, data)
    assert [found[f"zone_{n}.zone_bottom"] for n in (1, 2, 3, 4)] == pytest.approx([4, 3, 0, -5])
    left = [1 - loss * 20 / (0.85 * 15.5) for loss in (0.33, 0.32, 0.12, 0.05)]
    stresses = [found[f"zone_{n}.zone_moment"] / (2270e-6 * share) for n, share in enumerate(left, 1)]
    assert found["pile_stress"] == pytest.approx(max(stresses))
    assert found["zone_1.zone_moment"] < found["zone_2.zone_moment"] < found["zone_3.zone_moment"]


def test_a_coping_a_coating_and_anodes_protect():
    corrosion = {"service_life": 50, "coated": True, "cathodic_protection": 0.9}
    data = sheet_pile(
        sheet_pile=STEEL | {"type": "IV"}, corrosion=corrosion, materials={"concrete": {"unit_weight": 24}}
    )
    found = values(IN_THE_SEA | {"BODY": [box(-0.5, 4.5, 0.5, 6)]}, data)
    left = [found[f"zone_{n}.share_left"] for n in (1, 2, 3, 4, 5)]
    assert left == pytest.approx([1 - loss / (0.85 * 15.5) for loss in (0, 1.5, 1, 2, 1.15)])


@pytest.mark.parametrize("section", [STEEL | {"type": "II"}, PIPES], ids=["rolled", "pipe"])
def test_a_pile_that_rusts_through_fails(section):
    made = checks(calculate(IN_THE_SEA, sheet_pile(sheet_pile=section, corrosion={"service_life": 100})))
    assert made["pile_stress"].verdict == "ng"


def test_a_rod_rusts_all_round():
    rods = {"spacing": 2.0, "diameter": "40 mm", "allowable_stress": "176 N/mm2"}
    found = values(TIED, sheet_pile(tie=rods, corrosion={"service_life": 50}))
    assert found["tie_stress"] == pytest.approx(86.4 / (math.pi * 0.037**2 / 4))


@pytest.mark.parametrize("weakened", [{"sheet_pile": {"efficiency": 0.5}}, {"corrosion": {"loss": "2 mm"}}])
def test_a_weaker_section_never_shortens_a_self_standing_pile(weakened):
    section = CHANG | {"thickness": 0.013}
    new = values(LOW, sheet_pile(sheet_pile=section))
    old = values(LOW, sheet_pile(**weakened | {"sheet_pile": section | weakened.get("sheet_pile", {})}))
    assert old["embedment_required"] == pytest.approx(new["embedment_required"])
    assert old["deflection"] > new["deflection"]


def test_a_head_that_moves_more_than_is_usual_is_warned_of():
    assert warning_keys(calculate(PILE, sheet_pile(sheet_pile=CHANG))) == {"head_moves_far"}


def test_a_limit_on_a_tied_head_is_not_passed_without_the_anchors_movement():
    made = checks(calculate(TIED, sheet_pile(sheet_pile={"type": "III", "allowable_deflection": 0.03})))
    assert made["deflection"].verdict == "not-checked"


@pytest.mark.parametrize("modulus", [2e4, 1e6])
def test_rowes_correction_raises_the_forces_and_never_lowers_them(modulus):
    found = values(TIED, sheet_pile(sheet_pile={"inertia": 1e-4, "rowe_modulus": modulus}))
    s = (modulus * 5**4 / 2e4) ** -0.2
    assert found["rowe_embedment_required"] == pytest.approx(5 * (4.951 * s - 0.2486))
    assert found["tie_force"] == pytest.approx(43.2 * max(1, 1.8259 * s + 0.6232))
    assert found["corrected_moment"] == pytest.approx(found["max_moment"] * max(1, 3.8625 * s + 0.2255))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"sheet_pile": PIPES | {"type": "III"}}, "type_and_modulus"),
        ({"sheet_pile": {"pipe": {"diameter": 0.8, "thickness": 0.012, "spacing": 0.18}}}, "pipes_overlap"),
        ({"sheet_pile": {"rowe_modulus": 3e4}}, "rowe_needs"),
        ({"corrosion": {"loss": 0.001, "service_life": 50}}, "life_or_loss"),
        ({"sheet_pile": {"section_modulus": 1e-3}, "corrosion": {"loss": 0.001}}, "corrosion_needs_thickness"),
    ],
)
def test_refusals(changes, code):
    with pytest.raises(InputError) as refusal:
        calculate(TIED, sheet_pile(**changes))
    assert refusal.value.code == code


def test_a_fishing_port_lengthens_the_deflection_line_by_a_fifth():
    found = values(TIED, sheet_pile(standard="fishing-port", sheet_pile={"method": "deflection-line"}))
    assert found["embedment_required"] == pytest.approx(1.2 * found["balanced_embedment"])
