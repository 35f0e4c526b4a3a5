"""Anchor plates, straight piles, sheet piles and raked pairs, against hand calculations in dry sand."""

import math

import pytest

from tests.structures.test_quays import PILE, sheet_pile
from tests.support.drawings import calculate, checks, level, merged, transformed, values, warning_keys
from toolkit import InputError

PULL = 43.2  # kN/m: 108 kN/m of thrust, 2 m above the seabed, on a tie 5 m above it
RODS = {"spacing": 2.0, "diameter": "40 mm", "yield_stress": "440 N/mm2"}
PIPE = {"diameter": 0.5, "thickness": 0.01, "allowable_stress": "140 N/mm2"}
INERTIA = math.pi * (0.5**4 - 0.48**4) / 64
BARS = {"bar": "D16", "spacing": 0.2}
SLAB = {"thickness": 0.4, "cover": 0.08, "tension": BARS, "allowable_compression": 8e3, "allowable_stress": 176e3}
PAIR = PILE | {"TIE": [level(5, 0, 12)], "ANCHOR": [[(12, 5), (8, -7)], [(12, 5), (16, -7)]]}


def upright(x, top, bottom):
    return PILE | {"TIE": [level(5, 0, x)], "ANCHOR": [[(x, top), (x, bottom)]]}


def anchored(**anchor):
    return sheet_pile(tie=RODS, anchor=anchor, soils={"sand": {"n_value": 10}})


def test_a_plate_has_the_passive_force_over_all_that_pushes():
    result = calculate(upright(14, 6, 3.3), sheet_pile())
    passive = 18 * 2.7**2 / 2 * 3
    assert checks(result)["anchor_resistance"].value == pytest.approx(passive / (PULL + passive / 9))
    book = calculate(upright(14, 6, 3.3), sheet_pile(standard="textbook", anchor={"pressure": "layered"}))
    assert checks(book)["anchor_resistance"].value == pytest.approx((passive - passive / 9) / PULL)


def test_a_plate_that_only_the_net_factor_would_pass_fails():
    passive = 18 * 2.2**2 / 2 * 3
    assert (passive - passive / 9) / PULL > 2.5
    assert checks(calculate(upright(14, 6, 3.8), sheet_pile()))["anchor_resistance"].verdict == "ng"


def test_a_slab_bends_both_ways():
    found = values(upright(14, 6, 4), anchored(slab=SLAB | {"along": BARS}))
    force = PULL * 2
    assert [found["plate_moment"], found["plate_moment_along"]] == pytest.approx([force * 2 / (8 * 2), force * 2 / 12])
    assert found["slab_along.bending_moment"] == pytest.approx(force * 2 / 12 / 0.8)
    assert checks(calculate(upright(14, 6, 4), anchored(slab=SLAB)))["slab_along.stress"].verdict == "not-checked"


def test_separate_plates_take_the_pull_between_them():
    found = values(upright(14, 6, 3), anchored(plate_width=1.0, slab=SLAB))
    assert found["anchor_factor"] == pytest.approx(243 / (2 * PULL + 27))
    assert found["plate_moment_along"] == pytest.approx(2 * PULL * 1.0 / 8)


def test_a_straight_pile_follows_chang():
    result = calculate(upright(12, 5.5, -4), anchored(pile=PIPE) | {"sheet_pile": {"inertia": 1e-4}})
    found, rigidity = result.cases[0].values, 2e8 * INERTIA
    beta, force = (15000 * 0.5 / (4 * rigidity)) ** 0.25, 2 * PULL
    assert found["anchor_length_required"] == pytest.approx(3 / beta)
    assert checks(result)["anchor_stress"].value == pytest.approx(0.3224 * force / beta * 0.25 / INERTIA, rel=1e-4)
    assert found["anchor_distance_required"] == pytest.approx((5 + math.pi / beta) / 3**0.5, rel=1e-4)
    stretch = force * 12 / (2e8 * math.pi * 0.02**2)
    assert found["tie_movement"] == pytest.approx(stretch + force / (2 * rigidity * beta**3))
    assert found["deflection"] == pytest.approx(found["tie_movement"] * 6 / 5)


def test_a_pile_whose_wedge_crosses_the_walls_stands_free_above_the_crossing():
    far, near = (calculate(upright(x, 5.5, -4), anchored(pile=PIPE)) for x in (12, 5))
    lack = far.cases[0].values["anchor_distance_required"] - 5
    assert near.cases[0].values["anchor_free_length"] == pytest.approx(lack / (3**0.5 + 1 / 3**0.5))
    assert checks(near)["anchor_stress"].value > checks(far)["anchor_stress"].value
    assert warning_keys(near) == {"virtual_surface"}
    assert checks(calculate(upright(2.5, 5.5, -4), anchored(pile=PIPE)))["anchor_position"].verdict == "ng"


def test_stiff_springs_do_not_pass_a_pile_that_the_soil_cannot_hold():
    made = checks(calculate(upright(12, 5.5, 2), anchored(subgrade_modulus=1e6, pile=PIPE | {"diameter": 0.3})))
    about_tip = 18 * 3**2 / 2 + 18 * 3**3 / 6
    assert made["anchor_resistance"].value == pytest.approx(about_tip * 3 * 0.9 / 3 / (2 * PULL))
    weak = sheet_pile(tie=RODS | {"spacing": 4.0}, anchor={"subgrade_modulus": 1e6, "pile": PIPE | {"diameter": 0.3}})
    made = checks(calculate(upright(12, 5.5, 2), weak))
    assert (made["anchor_embedment"].verdict, made["anchor_resistance"].verdict) == ("ok", "ng")


def test_a_sheet_pile_is_a_long_pile_or_else_a_plate():
    data = anchored(subgrade_modulus=15000.0, sheet_pile={"type": "II", "allowable_stress": "180 N/mm2"})
    beta = (15000 / (4 * 2e8 * 8740e-8)) ** 0.25
    long = checks(calculate(upright(12, 6, 0), data))
    assert long["anchor_stress"].value == pytest.approx(0.3224 * PULL / beta / 874e-6, rel=1e-4)
    assert long["anchor_embedment"].limit == pytest.approx(math.pi / beta, rel=1e-4)
    short = calculate(upright(12, 6, 3), data)
    assert checks(short)["anchor_resistance"].value == pytest.approx(243 / (PULL + 27))
    assert "short_anchor_sheet" in warning_keys(short)


def test_a_raked_pair_shares_the_pull_by_statics():
    made = checks(calculate(PAIR, anchored(pile=PIPE)))
    length = math.hypot(4, 12)
    axial, skin = 2 * PULL / 2 * length / 4, 20 * math.pi * 0.5 * length
    push, pull = made["front_leg.anchor_push"], made["rear_leg.anchor_pull"]
    assert [push.value, push.limit] == pytest.approx([axial, (skin + 3000 * math.pi / 16) / 2.5])
    assert [pull.value, pull.limit] == pytest.approx([axial, skin / 3])
    assert made["anchor_stress"].value == pytest.approx(axial / (math.pi * (0.25 - 0.48**2) / 4))


def test_a_falling_tie_lifts_a_pair_and_its_cap_holds_it_down():
    layers = PAIR | {"TIE": [[(0, 5), (12, 4)]], "ANCHOR": [[(12, 4), (8, -8)], [(12, 4), (16, -8)]]}
    found = values(layers, anchored(pile=PIPE | {"cap_weight": 30.0}))
    down = (found["anchor.front_leg_force"] + found["anchor.rear_leg_force"]) * 12 / math.hypot(4, 12)
    assert down == pytest.approx(30 - 2 * PULL / 12)


def test_a_pair_gets_nothing_from_the_active_wedge():
    near = PILE | {"TIE": [level(5, 0, 3.5)], "ANCHOR": [[(3.5, 5), (-0.5, -7)], [(3.5, 5), (7.5, -7)]]}
    assert checks(calculate(near, anchored(pile=PIPE)))["front_leg.anchor_push"].verdict == "ng"


@pytest.mark.parametrize("data", [sheet_pile(), sheet_pile(tie=RODS, anchor={"pile": PIPE})], ids=["bare", "no N"])
def test_a_pair_is_never_passed_on_what_is_not_given(data):
    assert calculate(PAIR, data).verdict == "not-checked"


@pytest.mark.parametrize("layers", [PAIR, upright(12, 5.5, -4)], ids=["pair", "straight"])
def test_mirrored_and_moved_anchors_give_the_same(layers):
    data = anchored(pile=PIPE)
    assert values(transformed(layers, lambda x, y: (300 - x, y + 7)), data) == pytest.approx(values(layers, data))


@pytest.mark.parametrize(
    ("layers", "data", "code"),
    [
        (PAIR, anchored(slab=SLAB), "anchor_of_two_kinds"),
        (upright(12, 5.5, -4), anchored(pile=PIPE | {"allowable_pull": 10.0}), "anchor_of_two_kinds"),
        (upright(12, 5.5, -4), anchored(pile={"diameter": 0.5}), "anchor_pile_section"),
        (
            upright(12, 5.5, -4),
            merged(anchored(pile=PIPE), {"soils": {"sand": {"n_value": None}}}),
            "anchor_needs_modulus",
        ),
        (upright(12, 5, 2), sheet_pile(), "plate_tied_at_top"),
        (PAIR | {"ANCHOR": [[(12, 5), (11.5, -7)], [(12, 5), (12.5, -7)]]}, sheet_pile(), "pair_rakes"),
        (PAIR | {"TIE": [level(5, 0, 8)]}, sheet_pile(), "anchor_not_tied"),
        (upright(14, 6, 3), anchored(plate_width=3.0), "plate_width"),
    ],
)
def test_refusals(layers, data, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, data)
    assert refusal.value.code == code
