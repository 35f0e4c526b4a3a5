"""What the site cannot know from the drawing is computed both ways, and is the engineer's to settle."""

import pytest

from tests.support.drawings import box, checks, closed, conditions, level, merged, save, values
from toolkit import check

GROUND = {"GROUND": [level(0, -20, 0), level(6, 3, 30)]}
SEA = {"WATER": [level(3, -20, 30)]}
TWO_BLOCKS = {"BODY": [box(0, 0, 7, 2), box(2, 2, 3, 6)]} | GROUND | SEA


@pytest.fixture
def checked(tmp_path):
    return lambda layers, data: check(save(tmp_path, layers, data)).sections[0]


def quay(**changes):
    return merged(conditions(structure="gravity-quay", soils={"fill": {"saturated_unit_weight": 20.0}}), changes)


def codes(section):
    return [doubt.code for doubt in section.doubts]


def test_stacked_blocks_are_not_ok_until_their_edges_are_settled(checked):
    section = checked(TWO_BLOCKS, quay())
    assert (section.verdict, codes(section)) == ("not-checked", ["shared_edges"])
    assert checked(TWO_BLOCKS, quay(settled={"shared_edges": "monolithic"})).verdict == "ok"
    parted = checked(TWO_BLOCKS, quay(settled={"shared_edges": "joint"}))
    drawn = checked(TWO_BLOCKS | {"JOINT": [level(2, 2, 3)]}, quay())
    assert (parted.verdict, codes(parted), codes(drawn)) == ("ng", [], [])
    assert checks(parted)["joint_1.sliding"].value == pytest.approx(checks(drawn)["joint_1.sliding"].value)


@pytest.mark.parametrize(
    "outlines",
    [
        [box(0, 0, 3, 6), box(3, 0, 7, 2)],
        [
            closed((0, 0), (7, 0), (7, 2), (2.6, 2), (2.6, 2.2), (2.4, 2.2), (2.4, 2), (0, 2)),
            closed((2, 2), (2.4, 2), (2.4, 2.2), (2.6, 2.2), (2.6, 2), (3, 2), (3, 6), (2, 6)),
        ],
    ],
    ids=["side by side", "with a tenon"],
)
def test_other_ways_of_laying_blocks_are_doubted_too(checked, outlines):
    section = checked(TWO_BLOCKS | {"BODY": outlines}, quay())
    assert (section.verdict, codes(section)) == ("not-checked", ["shared_edges"])


def test_a_wall_in_several_outlines_is_one_body(checked):
    section = checked(TWO_BLOCKS, conditions())
    assert (section.verdict, codes(section)) == ("ok", [])


def test_a_block_that_overhangs_tips_about_the_edge_that_carries_it():
    layers = {"BODY": [box(2, 0, 7, 4), box(0, 4, 7, 6)], "JOINT": [level(4, 2, 7)]}
    layers["GROUND"] = [level(0, -20, 2), level(6, 7, 30)]
    found = values(layers, quay())
    assert found["joint_1.base_width"] == pytest.approx(5)
    assert found["joint_1.resisting_moment"] == pytest.approx(23 * 14 * 1.5)


@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
@pytest.mark.parametrize("slip", [None, {}])
def test_piles_stop_an_ok_until_they_are_left_out(checked, structure, slip):
    layers = {"BODY": [box(-2, 0, 3, 6)], "PILE": [[(1, 0), (1, -8)]]} | GROUND | SEA
    data = quay(structure=structure, slip=slip, soils={"fill": {"friction_angle": 40.0}})
    section = checked(layers, data)
    assert (section.verdict, codes(section)) == ("not-checked", ["piles"])
    assert checked(layers, data | {"settled": {"piles": "left-out"}}).verdict == "ok"


def test_a_quay_is_dry_only_if_its_cases_say_so(checked):
    layers = {"BODY": [box(-2, 0, 3, 6)]} | GROUND
    section = checked(layers, quay())
    assert (section.verdict, codes(section)) == ("not-checked", ["dry_quay"])
    assert checked(layers, quay(cases=[{"name": "normal", "water": False}])).verdict == "ok"


@pytest.mark.parametrize(("structure", "toe"), [("gravity-wall", 0.5), ("gravity-quay", 1.5)])
def test_a_total_weight_that_can_only_be_a_submerged_one(checked, structure, toe):
    layers = {"BODY": [box(toe, 0, 3, 6)], "WATER": [level(5.5, -20, 30)]} | GROUND
    data = conditions(structure=structure, soils={"fill": {"unit_weight": 10.0}})
    section = checked(layers, data)
    assert (section.verdict, codes(section)) == ("not-checked", ["submerged_weight"])
    assert "submerged_unit_weight = 10.0" in section.warnings[0]
    dry = checked(layers | {"WATER": [level(-1, -20, 30)]}, data)
    assert codes(dry) == []


def test_piles_that_are_left_out_stop_no_slip_circle():
    layers = {"BODY": [box(-2, 0, 3, 6)]} | GROUND
    data = conditions(slip={}, settled={"piles": "left-out"})
    piled = values(layers | {"PILE": [[(1, 0), (1, -12)]]}, data)
    assert piled["slip_factor"] == pytest.approx(values(layers, data)["slip_factor"])


@pytest.mark.parametrize("material", [{"thickness": 0.5, "spacing": 2.0}, {}], ids=["spaced", "by name"])
@pytest.mark.parametrize("structure", ["gravity-wall", "gravity-quay"])
def test_piles_that_are_drawn_as_outlines_are_no_ballast(checked, structure, material):
    layers = {"BODY": [box(-2, 0, 3, 6)]} | GROUND | SEA
    piles = {"BODY-pile": [box(-1.5, -8, -1, 0), box(2, -8, 2.5, 0)]}
    piled = checked(layers | piles, quay(structure=structure, materials={"pile": {"unit_weight": 24.0} | material}))
    bare = values(layers, quay(structure=structure))
    assert (piled.verdict, codes(piled)) == ("not-checked", ["piles"])
    assert piled.cases[0].values["vertical_force"] == pytest.approx(bare["vertical_force"])


@pytest.mark.parametrize(("name", "strength"), [("backing", "18 N/mm2"), ("裏込砕石", None)])
def test_a_loose_backing_is_not_relied_on_as_base(checked, name, strength):
    bare = {"BODY": [box(0, 0, 1.2, 4)], "GROUND": [level(4, 1.2, 30)]}
    backed = bare | {f"BODY-{name}": [box(1.2, 0, 2.6, 4)]}
    data = conditions(materials={"concrete": {"strength": strength}, name: {"unit_weight": 20.0}})
    section = checked(backed, data)
    assert (section.verdict, codes(section)) == ("not-checked", ["loose_part"])
    assert checked(backed, data | {"settled": {"loose_part": "bonded"}}).verdict == "ok"
    as_ground = checked(backed, data | {"settled": {"loose_part": "ground"}})
    assert checks(as_ground)["sliding"].value == pytest.approx(0.6 * 23 * 4.8 / 48)
