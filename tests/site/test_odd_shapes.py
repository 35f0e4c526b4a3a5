"""Odd but buildable walls and quays, each of which could hide its worst cut or a whole member."""

from itertools import pairwise

import pytest
from shapely import Polygon

from tests.site.test_members import (
    BARS,
    FOOTING,
    RC,
    RIB_BARS,
    ROOT_MOMENT,
    SPACED,
    STEM,
    cantilever,
    codes,
    figures,
    wall,
)
from tests.support.drawings import box, calculate, checks, closed, conditions, level, values
from tests.support.redrawing import shaken
from toolkit.model.geometry import vertices, window

WEAK = {"unit_weight": 23.0}
STEPPED_HEEL = (0, 0.6), (0, 0), (4.4, 0), (4.4, 0.3), (2.0, 0.3), (2.0, 0.6), *STEM


@pytest.mark.parametrize(
    ("layers", "materials"),
    [
        (wall(*STEPPED_HEEL), {}),
        (wall(**{"BODY-mass": [box(1.2, 0.6, 3.4, 1.2)]}), {"mass": WEAK}),
        (wall((0, 0.8), (0, 0), (3.4, 0), (3.4, 0.4), (1.5, 0.4), (1.2, 0.7), *STEM[1:3], (0.8, 0.8)), {}),
    ],
    ids=["a step in the heel", "concrete on the heel", "a toe as thick as it is long"],
)
@pytest.mark.parametrize("seed", range(3))
def test_no_cut_is_lost_to_a_hair(layers, materials, seed):
    data = cantilever(materials=materials)
    as_drawn = figures(calculate(layers, data, verdicts_only=True))
    assert figures(calculate(shaken(layers, seed), data, verdicts_only=True)) == pytest.approx(as_drawn, rel=0.01)


@pytest.mark.parametrize(
    ("outline", "ground_from"),
    [
        (((0, 0.6), (0, 0), (3.4, 0), (3.4, 5), (3, 5), (3, 0.6), *STEM), 1.2),
        ((*FOOTING, (1.2, 0.6), (1.2, 2.8), (0.1, 2.8), (0.1, 5), (-0.2, 5), (-0.2, 2.5), (0.8, 2.5), (0.8, 0.6)), 0.1),
    ],
    ids=["a filled U", "a stem cranked forward"],
)
def test_an_upright_in_front_that_retains_the_backfill_does_not_pass_as_a_parapet(outline, ground_from):
    found = checks(calculate(wall(*outline) | {"GROUND": [level(5, ground_from)]}, cantilever()))
    assert found["parapet.stress"].verdict == "not-checked"


def test_a_low_slab_is_no_toe_and_does_not_hide_the_root():
    outline = (0.8, 0), (3.4, 0), (3.4, 0.6), *STEM[:3], (0.8, 1.2), (-1, 1.2), (-1, 1), (0.8, 1)
    found = values(wall(*outline), cantilever(reinforcement={"toe": None, "slab": BARS}))
    slab = 24 * 0.2 * 1.8
    assert found["slab.bending_moment"] == pytest.approx(slab * 0.9, rel=1e-4)
    assert found["stem.cuts.1.bending_moment"] == pytest.approx(ROOT_MOMENT + slab * 1.1, rel=1e-4)


def test_a_corbel_is_a_member():
    outline = *FOOTING, *STEM[:3], (0.8, 3), (0.3, 3), (0.3, 2.85), (0.8, 2.35), STEM[3]
    layers = wall(*outline, **{"LOAD-beam": [[(0.4, 3), (0.4, 3.5)]]})
    found = values(layers, cantilever(loads={"beam": {"vertical": 200.0}}, reinforcement={"slab": BARS}))
    own = 24 * (0.15 * 0.5**2 / 2 + 0.5**3 / 6)
    assert found["slab.cuts.1.bending_moment"] == pytest.approx(200 * 0.4 + own, rel=1e-4)
    layers["LOAD-beam"] = [[(0.45, 3), (0.45, 3.5)]]
    result = calculate(layers, cantilever(loads={"beam": {"vertical": 200.0}}))
    assert checks(result)["slab.shear"].value == pytest.approx((200 + 24 * 0.15 * 0.225) / 0.3, rel=1e-4)


def test_a_slab_carries_the_stone_at_its_tip():
    outline = *FOOTING, *STEM[:2], (-0.7, 5), (-0.7, 4.8), (0.8, 4.8), STEM[3]
    layers = wall(*outline, **{"BODY-kerb": [box(-0.9, 4.8, -0.7, 5.1)]})
    found = values(layers, cantilever(materials={"kerb": WEAK}, reinforcement={"slab": BARS}))
    assert found["slab.bending_moment"] == pytest.approx(24 * 0.3 * 0.75 + 23 * 0.06 * 1.6, rel=1e-4)


def test_a_key_that_is_wider_than_the_rest_of_the_underside_is_not_the_base():
    key = (0.5, 0), (0.5, -0.4), (2.4, -0.4), (2.4, 0)
    keyed = figures(calculate(wall(*FOOTING[:2], *key, *FOOTING[2:], *STEM), cantilever()))
    assert keyed["bearing"] == pytest.approx(figures(calculate(wall(), cantilever()))["bearing"])


def test_a_low_rib_is_doubted_and_a_block_beside_a_block_is_not():
    low_rib = closed((1.2, 0.6), (2.4, 0.6), (1.2, 1.9))
    assert codes(calculate(wall() | {"BODY": [closed(*FOOTING, *STEM), low_rib]}, cantilever())) == ["rib"]
    blocks = [box(0, 0, 2, 2), box(2, 0, 5, 2), box(0, 2, 3, 4), box(3, 2, 4.5, 4), box(0, 4, 2, 6)]
    layers = {"BODY": blocks, "GROUND": [level(6, 2)], "WATER": [level(4, -9)]}
    assert codes(calculate(layers, conditions(structure="gravity-quay"))) == ["shared_edges"]


LEAN = WEAK | {"strength": "18 N/mm2"}


@pytest.mark.parametrize(
    ("layers", "materials"),
    [
        ({"BODY-other": [box(-0.5, -0.1, 3.9, 0)]}, {"other": LEAN}),
        ({"BODY-other": [box(-0.1, -0.2, 3.5, 0)]}, {"other": LEAN}),
        ({"BODY-other": [box(-0.1, -0.3, 3.5, 0)]}, {"other": WEAK}),
        ({"BODY": [closed(*FOOTING, *STEM), box(-0.1, -0.1, 3.4, 0)]}, {}),
        ({"BODY": [closed(*FOOTING, *STEM), box(-0.1, -0.1, 3.5, 0), box(-0.1, -0.3, 3.5, -0.1)]}, {}),
    ],
    ids=["wide", "thick, with a strength", "thicker", "flush at one end", "two layers on the body's own layer"],
)
def test_bedding_of_no_telling_name_is_not_footing(layers, materials):
    bedded = calculate(wall() | layers, cantilever(materials=materials))
    assert figures(bedded) == pytest.approx(figures(calculate(wall(), cantilever())))


def test_a_shallow_key_of_another_material_is_no_bedding():
    layers = wall(**{"BODY-other": [box(1, -0.15, 2, 0)]})
    assert "key.tension" in checks(calculate(layers, cantilever(materials={"other": RC})))


@pytest.mark.parametrize("stone", [LEAN, WEAK | {"allowable_compression": "1 N/mm2"}])
def test_a_facing_of_another_strength_adds_no_depth_to_the_bars(stone):
    faced = calculate(wall(**{"BODY-stone": [box(0.6, 0.6, 0.8, 5)]}), cantilever(materials={"stone": stone}))
    assert faced.cases[0].values["stem.cuts.1.effective_depth"] == pytest.approx(0.4 - 0.1)
    assert "stress.stone" in faced.calculation.not_asked


def test_blinding_that_a_key_parts_from_its_layer_is_no_part_of_the_key():
    keyed = wall(*FOOTING[:2], (3, 0), (3, -0.4), (3.4, -0.4), FOOTING[3], *STEM)
    bedded = keyed | {"BODY-other": [box(-0.1, -0.1, 3, 0), box(3.4, -0.1, 3.5, 0)]}
    found = figures(calculate(bedded, cantilever(materials={"other": WEAK})))
    assert found == pytest.approx(figures(calculate(keyed, cantilever())))


@pytest.mark.parametrize("seed", range(4))
def test_a_low_parapet_on_a_slab_is_cut_at_its_foot_though_the_stem_is_out_of_plumb(seed):
    slab = (0.8, 3), (-0.5, 3), (-0.5, 3.3), (-0.7, 3.3), (-0.7, 2.7), (0.8, 2.7)
    layers = wall(*FOOTING, *STEM[:3], *slab, STEM[3], **{"LOAD-rail": [[(-0.6, 3.9), (-0.6, 4)]]})
    found = values(shaken(layers, seed), cantilever(loads={"rail": {"horizontal": 3.0}}))
    assert found["parapet.bending_moment"] == pytest.approx(3.0, rel=5e-3)


def test_a_lift_of_the_stem_behind_a_facing_is_no_rib():
    lifts = [closed(*FOOTING, STEM[0], (1.2, 3.5), (0.8, 3.5), STEM[3]), box(0.8, 3.5, 1.2, 5)]
    layers = wall() | {"BODY": lifts, "BODY-stone": [box(0.6, 0.6, 0.8, 5)]}
    assert codes(calculate(layers, cantilever(materials={"stone": WEAK}))) == []


def test_a_coping_of_plain_concrete_is_not_judged_as_reinforced():
    result = calculate(wall(**{"BODY-coping": [box(0.7, 5, 1.2, 5.3)]}), cantilever(materials={"coping": LEAN}))
    assert result.verdict == "ok"
    assert "stress.coping" in result.calculation.not_asked


@pytest.mark.parametrize(
    ("blocks", "is_bonded"),
    [
        ([closed((0, 0), (5, 0), (5, 2), (0, 2.8)), closed((0, 2.8), (5, 2), (5, 6), (0, 6))], False),
        ([box(0, 0, 2, 3), box(2, 0, 5, 3), box(0, 3, 2, 6), box(2, 3, 5, 6)], False),
        ([box(0, 0, 2, 3), box(2, 0, 5, 3), box(0, 3, 3, 6), box(3, 3, 5, 6)], True),
        ([box(0, 0, 2, 5), box(2, 0, 5, 5), box(0, 5, 5, 6)], True),
    ],
    ids=["a sloping bed", "two stacks", "staggered", "tied by a coping"],
)
def test_blocks_do_not_pass_as_one_across_a_joint_that_parts_them(blocks, is_bonded):
    layers = {"BODY": blocks, "GROUND": [level(6, 5)], "WATER": [level(4, -9)]}
    result = calculate(layers, conditions(structure="gravity-quay", settled={"shared_edges": "joint"}))
    assert result.verdict == ("ok" if is_bonded else "not-checked")


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "rib",
    [closed((1.2, 0.6), (3.4, 0.6), (1.2, 5)), closed((1, 0.1), (3.4, 0.1), (3.4, 0.6), (1.2, 5), (1, 5))],
    ids=["against the wall", "into the wall"],
)
def test_a_rib_that_misses_the_wall_by_a_hair_is_one_counterfort(rib, seed):
    data = cantilever(materials=SPACED, reinforcement=RIB_BARS)
    as_drawn = figures(calculate(wall(**{"BODY-rib": [rib]}), data, verdicts_only=True))
    layers = shaken(wall(), seed) | shaken({"BODY-rib": [rib]}, seed + 10)
    assert figures(calculate(layers, data, verdicts_only=True)) == pytest.approx(as_drawn, rel=0.01)


def test_the_lowest_cut_above_an_inclined_base_has_the_whole_width():
    layers = {"BODY": [closed((0, 0), (2, -0.1), (2, 3), (0, 3))], "GROUND": [level(3, 2)]}
    found = checks(calculate(layers, conditions(materials={"concrete": RC})))
    assert found["body.shear"].value == pytest.approx(18 / 3 * 3**2 / 2 / 2)


@pytest.mark.parametrize("levels", [[0.28], [0.2, 0.3]], ids=["within the taper", "twice"])
def test_the_lifts_of_a_footing_are_no_bedding(levels):
    outline = Polygon([(0, 0), (3.4, 0), (3.4, 0.25), *STEM, (0, 0.6)])
    lifts = [outline & window(bottom=low, top=high) for low, high in pairwise([0, *levels, 5])]
    whole, parted = ({"BODY": [vertices(each) for each in drawn]} for drawn in ([outline], lifts))
    found = figures(calculate(wall() | parted, cantilever()))
    assert found == pytest.approx(figures(calculate(wall() | whole, cantilever())))


@pytest.mark.parametrize("seed", range(4))
def test_a_hair_of_ground_over_a_quay_does_not_fill_its_open_duct(seed):
    top = (5, 6), (2, 6), (2, 5), (0.5, 5), (0.5, 6.5), (0, 6.5)
    layers = {"BODY": [closed((0, 0), (5, 0), *top)], "GROUND": [level(6.0003, 2)], "WATER": [level(-1, -9)]}
    found = values(shaken(layers, seed), conditions(structure="gravity-quay"))
    assert found["vertical_force"] == pytest.approx(23 * (5 * 6 - 1.5 + 0.25), rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_a_strip_between_ribs_does_not_graze_a_ledge(seed):
    layers = wall(*FOOTING, *STEM[:3], (0.8, 0.7), (0.7, 0.7), (0.7, 0.6))
    layers["BODY-rib"] = [closed((1.2, 0.6), (3.4, 0.6), (1.2, 5))]
    found = values(shaken(layers, seed), cantilever(materials=SPACED, reinforcement=RIB_BARS))
    assert found["stem_span.effective_depth"] == pytest.approx(0.4 - 0.1, abs=1e-3)
