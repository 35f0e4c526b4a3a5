"""Whatever is drawn or given for a sluice is used, or is said to be left out."""

import pytest

from tests.support.drawings import box, checks, level, save, warning_keys
from tests.support.sluices import (
    HEIGHT,
    RECTANGULAR,
    aside,
    assumption_keys,
    check_values,
    plain,
    plain_conditions,
    plain_layers,
)
from toolkit import check

WEAK = {"weak": {"unit_weight": 20.0, "allowable_compression": "8 N/mm2", "allowable_shear": "0.01 N/mm2"}}


def test_each_span_is_of_its_own_material():
    result = plain({"BODY": [box(0, 0, 21, HEIGHT)], "BODY-weak": [box(21, 0, 30, HEIGHT)]}, materials=WEAK)
    found, area = result.cases[0].values, 2.4**2 - 1.7 * 1.65
    assert [found["block_2_1.weight"], found["block_3_1.weight"]] == pytest.approx([24.5 * area, 20 * area])
    assert [checks(result)[f"span_{n}.shear"].verdict for n in (2, 3)] == ["ok", "ng"]


def test_a_material_that_serves_no_block_is_told():
    assert "material_in_no_block" in warning_keys(
        plain({"BODY-weak": [box(0, -0.1, 30, 0)]}, materials=WEAK, settlement={"influence_depth": 11.0})
    )


@pytest.mark.parametrize(
    ("layers", "changes", "warning"),
    [
        ({"BOX-all": aside(RECTANGULAR, 60), "BLOCK-all": [level(-1, 0, 30)]}, {}, "box_in_no_block"),
        ({"PRELOAD": [[(0, 0), (15, 2), (30, 0)]]}, {}, "only_for_clay"),
        ({}, {"soils": {"loose": {"type": "sand", "consolidation": {"mv": 1e-4}}}}, "consolidating_sand"),
        ({"WATER-flood": [level(4)]}, {"cases": [{"name": "flood", "water": "flood"}]}, "water_not_a_load"),
        ({}, {"settlement": {"influence_depth": 3.0}}, "soil_out_of_reach"),
        ({"JOINT": None}, {}, "no_joint_drawn"),
        ({}, {"materials": {"concrete": {"allowable_tension": "0.3 N/mm2"}}}, "limit_unused"),
        ({}, {"limits": {"normal": {"factors": {"sliding": {"load": 1.1}}}}}, "limit_unused"),
    ],
)
def test_what_has_no_effect_is_named(layers, changes, warning):
    assert warning in warning_keys(plain(layers, **changes))


def test_a_clean_drawing_gets_no_warning_about_its_input():
    assert warning_keys(plain()) <= {"lifts_off"}


def test_a_water_table_is_said_to_give_no_buoyancy():
    assert "water_table_for_clay" in assumption_keys(plain({"WATER": [level(1)]}))


def test_lines_that_are_merged_or_moved_are_told():
    faces = [[(x, 0), (x, HEIGHT)] for x in (8.9, 9.1, 21)]
    result = plain({"JOINT": faces, "BOX-end": aside(RECTANGULAR, 60), "BLOCK-end": [level(-1, 21.2, 30)]})
    assert {"joint_of_lines", "block_end_moved"} <= assumption_keys(result) - assumption_keys(plain())


def test_a_point_load_that_is_drawn_along_the_barrel_is_told():
    assert "point_load_is_wide" in warning_keys(plain({"LOAD-gate": [level(HEIGHT, 22, 30)]}))


def test_a_barrel_that_overhangs_the_ground_is_told():
    ground = [[(-6, 0), (0, 0), (12, 5), (17, 5), (27, 0), (28, -1), (36, -1)]]
    assert "barrel_above_ground" in warning_keys(plain({"GROUND": ground}))


def in_spans(gap):
    return [box(0, 0, 9 - gap / 2, HEIGHT), box(9 + gap / 2, 0, 21, HEIGHT), box(21, 0, 30, HEIGHT)]


@pytest.mark.parametrize("gap", [0, 0.02])
def test_outlines_that_meet_with_no_joint_line_are_a_doubt(gap):
    layers = {"BODY": in_spans(gap), "JOINT": None}
    assert [doubt.code for doubt in plain(layers).calculation.doubts] == ["shared_edges"]
    for answer, twin in (("joint", plain()), ("monolithic", plain({"JOINT": None}))):
        settled = plain(layers, settled={"shared_edges": answer})
        assert check_values(settled) == pytest.approx(check_values(twin))
        assert not settled.calculation.doubts


@pytest.mark.parametrize(
    "body",
    [
        in_spans(0),
        in_spans(0.02),
        [box(0, 0, 30, 0.4), box(0, 0.4, 30, HEIGHT)],
        [box(0, 0, 30, HEIGHT), box(26, HEIGHT, 27, 6), box(27, HEIGHT, 28, 5)],
    ],
)
def test_marked_joints_slabs_and_piers_raise_no_doubt(body):
    assert not plain({"BODY": body}).calculation.doubts


def test_a_barrel_that_passes_only_in_one_piece_is_not_checked(tmp_path):
    layers = plain_layers() | {"BODY": in_spans(0), "JOINT": []}
    unloaded = {"materials": {"concrete": {"strength": None, "allowable_shear": None}}, "spans": None}
    tight = {"all": {"allowable_opening": "0.1 mm"}}
    limits = {"relative_settlement": 0.1, "allowable_gap": 0.5}
    path = save(tmp_path, layers, plain_conditions(**unloaded, joints=tight, barrel=limits))
    assert check(path).sections[0].verdict == "not-checked"
