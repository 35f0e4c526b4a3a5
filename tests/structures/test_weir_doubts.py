"""What a weir's drawing and conditions leave open. The water flows to the left."""

import pytest

from samples.make import monolithic_weir, separate_weir
from tests.structures.test_weirs import GENTLE, bare, gentle, weir
from tests.support.drawings import box, calculate, checks, closed, level, save, values
from toolkit import check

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


def level_bed():
    """Returns the sample with no step at the end of its apron."""
    upstream = monolithic_weir()["GROUND"][1]
    return monolithic_weir() | {"GROUND": [level(1.6, 10.8, 30), upstream]}


def test_a_step_that_is_not_drawn_is_not_relied_on(tmp_path):
    data = weir(sill={"height": 0.3})
    (section,) = check(save(tmp_path, level_bed(), data)).sections
    assert (section.verdict, [doubt.code for doubt in section.doubts]) == ("not-checked", ["sill"])
    assert calculate(level_bed(), data | {"settled": {"sill": "as-given"}}).verdict == "ok"
    unaided = checks(calculate(level_bed(), data | {"settled": {"sill": "as-drawn"}}))["zone_a"]
    assert (unaided.limit, unaided.verdict) == (pytest.approx(14.0919, rel=1e-4), "ng")


@pytest.mark.parametrize(
    ("sill", "verdict"),
    [({"height": 0.5}, "ok"), ({"type": "end-sill"}, "not-checked"), ({"distance": 9.0}, "not-checked")],
)
def test_a_sill_that_is_drawn_otherwise(sill, verdict):
    """The sample has a step of 0.3 m, 7 m from the fall. A drag coefficient holds for one type and one place."""
    assert codes(monolithic_weir(), weir(sill=sill)) == ["sill"]
    found = checks(calculate(monolithic_weir(), weir(sill=sill, settled={"sill": "as-drawn"})))["sill_height"]
    assert (found.value, found.verdict) == (pytest.approx(0.3), verdict)


def test_a_sill_that_is_given_as_it_is_drawn_raises_none():
    assert codes(monolithic_weir(), weir(sill={"height": 0.3})) == []
    beyond = gentle(GROUND=[[(-9, 1.4), (-2, 1.4), (-2, 1), (0, 1)], level(3, 20, 30)])
    assert codes(beyond, weir(sill={"height": 0.4, "distance": 3.0})) == []


@pytest.mark.parametrize(
    ("upstream", "downstream", "expected"),
    [(4.2, 2.43, []), (3.0, 1.2, []), (4.2, 3.0, ["tailwater"]), (4.2, 1.6, ["tailwater"]), (5, 2.43, ["flood_depth"])],
)
def test_drawn_water_against_the_floods_depths(upstream, downstream, expected):
    """The flood is 1.2 m deep on a bed at 3 m, and its tailwater 1.43 m deep on one at 1 m. Low water is neither."""
    layers = gentle(WATER=[level(upstream, 20, 30), level(downstream, -9, 0)])
    assert codes(layers, bare()) == expected
    found = values(layers, bare(settled=dict.fromkeys(expected, "as-drawn")))
    if expected:
        depths = found["tailwater_depth"], found.get("flood_depth", upstream - 3)
        assert depths == pytest.approx((downstream - 1, upstream - 3), abs=0.01)
