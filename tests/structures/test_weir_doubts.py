"""What a weir's drawing and conditions leave open. The water flows to the left."""

import pytest

from samples.make import monolithic_weir, separate_weir
from tests.structures.test_weirs import GENTLE, bare, gentle, weir
from tests.support.drawings import box, calculate, closed, level, values

BEDS = {"GROUND": [level(1.5, -9, 0), level(3, 12, 30)]}
SEAMS = {
    "side by side": (box(9, 0, 12, 4), box(0, 0, 9, 1.5)),
    "a hairline apart": (box(9, 0, 12, 4), box(0, 0.5, 8.9998, 1.5)),
    "one on the other": (box(9, 1.5, 12, 4), box(0, 0, 12, 1.5)),
    "let in": (box(9, 1, 12, 4), closed((0, 0), (12, 0), (12, 1), (9, 1), (9, 1.5), (0, 1.5))),
}


def codes(layers, data):
    return [doubt.code for doubt in calculate(layers, data).calculation.doubts]


@pytest.mark.parametrize("layers", [monolithic_weir(), separate_weir()])
def test_the_samples_raise_none(layers):
    assert codes(layers, weir()) == []


@pytest.mark.parametrize("name", SEAMS)
def test_a_seam_that_is_a_joint_is_as_an_apron_of_its_own_material(name):
    body, apron = SEAMS[name]
    layers = BEDS | {"BODY": [body, apron]}
    assert codes(layers, bare()) == ["shared_edges"]
    parted = values(layers, bare(settled={"shared_edges": "joint"}))
    drawn = values(BEDS | {"BODY": [body], "BODY-apron": [apron]}, bare(materials={"apron": {"unit_weight": 24.5}}))
    for key in ("vertical_force", "horizontal_force", "eccentricity"):
        assert parted[key] == pytest.approx(drawn[key], rel=1e-3)


@pytest.mark.parametrize("piece", [box(0, 1, 0.5, 1.4), box(18, 3, 20, 3.5), box(18, -1, 20, 0)])
def test_a_sill_a_lift_or_a_key_in_its_own_outline_is_no_joint(piece):
    assert codes(gentle() | {"BODY": [GENTLE, piece]}, bare()) == []


@pytest.mark.parametrize(("layer", "creep", "doubts"), [("PILE-steel", 24, ["piles"]), ("PILE-upstream", 30, [])])
def test_bearing_piles_are_no_cutoffs(layer, creep, doubts):
    layers = gentle(**{layer: [[(15, 0), (15, -3)]]})
    assert (values(layers, bare())["creep_length"], codes(layers, bare())) == (pytest.approx(creep), doubts)
