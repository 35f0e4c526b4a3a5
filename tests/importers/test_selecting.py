"""`[select]`: the body by points in faces, and the rest by points near lines."""

import math

import ezdxf
import pytest
from shapely import LineString

from tests.support.commands import danmen
from tests.support.drawings import block, box, closed, conditions, level, new_document, save, warning_keys
from tests.support.sheets import (
    BEHIND,
    BORDER,
    IN_FRONT,
    IN_WALL,
    SLIDING,
    STATED,
    THRUST,
    WALL,
    checked,
    codes,
    hatching,
    moved,
    sheet,
    sliding,
)
from toolkit import InputError, check, size

BODY = {"body": [IN_WALL]}
BANK = [(2, 3), (3, 3), (6, 5), (9, 5), (14, 5)]


def by_layers(folder, layers, **changes):
    """The same section on the layers that were made for it."""
    return checked(folder, new_document({"BODY": [WALL]} | layers), **changes)


@pytest.mark.parametrize(
    "clutter",
    [
        [],
        [BORDER, BEHIND, IN_FRONT, box(-0.1, -0.1, 2.1, 0), [(2, 3), (2, 4), (0, 4)], [(1.8, 2), (4, 5), (5, 5)]],
        [BORDER, BEHIND, IN_FRONT, *hatching(WALL)],
        [BORDER, *hatching(WALL, 135, (0, 0.03, 0.06), 0.4)],
        [*hatching(WALL), *hatching(WALL, 135)],
        [*hatching(WALL, 0, (0.05,))],
        [BORDER, level(0, -6, 30), level(3, -6, 30), *(moved(WALL, (step * 2.5, 0)) for step in (-2, -1, 1, 2))],
        [WALL, [(1.7, 0.3), (1.7, 2.7)], box(1.6, 0.5, 1.62, 0.52)],
    ],
    ids=["alone", "touched", "hatched", "concrete", "cross-hatched", "level hatching", "in a row", "with bars"],
)
def test_the_face_under_the_point_is_the_body(tmp_path, clutter):
    section = checked(tmp_path, sheet(WALL, *clutter), select=BODY, **STATED)
    assert (section.values["area"], sliding(section)) == pytest.approx((3.75, SLIDING))
    assert (section.verdict, codes(section)) == ("ok", [])


@pytest.mark.parametrize(("scale", "header"), [(1000, 4), (1000, 0), (1, 4), (1, 6), (100, 5), (1 / 0.3048, 2)])
def test_a_hairline_gap_closes_in_any_unit_and_anywhere(tmp_path, scale, header):
    outline = moved([*WALL[:-1], (0, 0.0006)], (40_000, -130_000))
    point = [scale * 40_001.5, scale * -129_999]
    document = sheet(outline, moved(BORDER, (40_000, -130_000)), scale=scale, header=header)
    section = checked(tmp_path, document, select={"body": point}, **STATED)
    assert section.values["area"] == pytest.approx(3.75, rel=1e-3)
    assert "gaps_closed" in warning_keys(section)


def test_touching_faces_make_one_body_with_no_joint(tmp_path):
    parts = sheet(WALL, [(1.5, 0), (1.5, 3)], level(1, 0.5, 2))
    points = [[1000, 500], [1700, 500], [1200, 1500], [1700, 2000]]
    materials = {"concrete": {"strength": "18 N/mm2"}}
    section = checked(tmp_path, parts, select={"body": points}, materials=materials, **STATED)
    assert (section.values["area"], codes(section)) == (pytest.approx(3.75), [])
    assert not [each.id for each in section.cases[0].checks if each.id.startswith("joint")]


def test_each_material_has_its_own_faces(tmp_path):
    select = {"body": [[1700, 500]], "body-stone": [[1000, 500]]}
    materials = {"stone": {"unit_weight": 26.0}}
    section = checked(tmp_path, sheet(WALL, [(1.5, 0), (1.5, 3)]), select=select, materials=materials, **STATED)
    assert sliding(section) == pytest.approx(0.6 * (23 * 1.5 + 26 * 2.25) / THRUST)


def test_a_loop_within_the_face_is_a_void(tmp_path):
    section = checked(tmp_path, sheet(WALL, box(1, 0.2, 1.8, 0.7)), select=BODY, **STATED)
    assert (section.values["area"], "void" in warning_keys(section)) == (pytest.approx(3.35), True)


def test_a_hatch_does_not_divide_a_face_and_serves_where_there_is_no_outline(tmp_path):
    for document, outline in ((sheet(WALL), box(1, 0.5, 1.9, 1.5)), (sheet(), WALL)):
        document.modelspace().add_hatch().paths.add_polyline_path([(1000 * x, 1000 * y) for x, y in outline])
        assert checked(tmp_path, document, select=BODY, **STATED).values["area"] == pytest.approx(3.75)


@pytest.mark.parametrize("way", ["off", "ignored"])
def test_lines_that_are_not_shown_or_are_ignored_bound_no_face(tmp_path, way):
    document = sheet(WALL, grid=[level(2, -5, 5)])
    if way == "off":
        document.layers.add("grid").off()
    section = checked(tmp_path, document, select=BODY, layers={"ignore": ["gr*"] if way == "ignored" else []}, **STATED)
    assert (section.values["area"], codes(section)) == (pytest.approx(3.75), [])


@pytest.mark.parametrize("width", [0.012, 0.3])
@pytest.mark.parametrize("clutter", [[], [BORDER], [BORDER, BEHIND, IN_FRONT]], ids=["alone", "border", "ground"])
def test_an_open_outline_gets_the_place_of_its_gap(tmp_path, width, clutter):
    outline = [(2, 3), (1.5, 3), (0, 0), (2, 0), (2, 3 - width)]
    with pytest.raises(InputError, match=rf"{1000 * width:.1f} mm") as refusal:
        checked(tmp_path, sheet(outline, *clutter), select=BODY, **STATED)
    assert f"(2000, {3000 - 1000 * width:.0f})" in str(refusal.value)


def test_a_gap_into_a_neighbouring_face_is_a_doubt(tmp_path):
    document = sheet([(2, 3), (1.5, 3), (0, 0), (2, 0), (2, 2.99)], [(2, 3), (3, 3), (3, 0), (2, 0)])
    section = checked(tmp_path, document, select=BODY, base={"friction": 0.4}, **STATED)
    assert (section.verdict, codes(section)) == ("not-checked", ["face_gap"])
    assert section.doubts[0].readings[1].outcome.check.value == pytest.approx(SLIDING * 0.4 / 0.6, rel=1e-2)


@pytest.mark.parametrize(
    ("select", "message"),
    [
        ({"body": [[9000, 9000]]}, "in no closed face"),
        ({"body": [[2000, 1000]]}, "on a line"),
        (BODY | {"water": [[50_000, 0]]}, "no line"),
        ({"bdoy": [IN_WALL]}, "not a role"),
        ({"body": [1500]}, r"\[\[x, y\]\]"),
        ({"body": "wall"}, r"\[\[x, y\]\]"),
    ],
)
def test_points_that_cannot_be_used(tmp_path, select, message):
    with pytest.raises(InputError, match=message):
        checked(tmp_path, sheet(WALL), select=select, **STATED)


def test_a_point_on_the_bare_sheet_is_never_ok(tmp_path):
    document = sheet(WALL, box(-4, -2, 8, 6))
    section = checked(tmp_path, document, select={"body": [[5000, 4000]]}, **STATED)
    assert (section.verdict, codes(section)) == ("not-checked", ["face_border"])


@pytest.mark.parametrize("crossing", [[level(1.5, -3, 9)], [level(1.5, -3, 9), [(1.8, -1), (1.8, 4)]]])
def test_a_body_that_a_line_cuts_in_two_is_doubted(tmp_path, crossing):
    """The upper half alone would pass."""
    select, changes = {"body": [[1500, 2000]]}, {"front": "left", "ground": {"back": 3.0}, "base": {"friction": 0.45}}
    section = checked(tmp_path, sheet(WALL, *crossing), select=select, **changes)
    assert (section.verdict, codes(section)) == ("not-checked", ["face_divided"])
    (setting,) = section.doubts[0].readings[1].settings
    whole = checked(tmp_path, sheet(WALL, *crossing), **changes, **setting.data)
    assert (whole.values["area"], whole.verdict, codes(whole)) == (pytest.approx(3.75), "ng", [])


def test_a_part_of_a_closed_polyline_is_doubted(tmp_path):
    document = sheet(level(0.5, -5, 9))
    outline = [(0, 0), (3, 0), (3, 0.5), (1.4, 0.5), (1.4, 3), (1, 3), (1, 0.5), (0, 0.5)]
    document.modelspace().add_lwpolyline([(1000 * x, 1000 * y) for x, y in outline], close=True)
    assert codes(checked(tmp_path, document, select={"body": [[1200, 2000]]}, **STATED)) == ["face_divided"]


@pytest.mark.parametrize("point", [[2500, 3050], [4500, 4100], [12_000, 4900]])
def test_the_ground_is_followed_through_loose_lines_and_past_ticks(tmp_path, point):
    ticks = [[(x, y), (x + side, y - 0.2)] for x, y in [*BANK[1:], (12, 5)] for side in (-0.2, 0.2)]
    plumb = [[(x, y), (x, -4)] for x, y in BANK[2:]]
    select = BODY | {"ground": [point, [-1000, 500]]}
    section = checked(tmp_path, sheet(WALL, BANK, IN_FRONT, BORDER, *ticks, *plumb), select=select)
    expected = by_layers(tmp_path, {"GROUND": [BANK, IN_FRONT]})
    assert (sliding(section), codes(section)) == (pytest.approx(sliding(expected)), [])
    assert sliding(section) < 0.9 * SLIDING


def test_a_dashed_line_is_followed_across_its_breaks(tmp_path):
    dashes = [[(2 + step, 3 + step / 4), (2.8 + step, 3.2 + step / 4)] for step in range(8)]
    section = checked(tmp_path, sheet(WALL, *dashes, level(4.95, 9.8, 20)), select=BODY | {"ground": [[5400, 3850]]})
    expected = by_layers(tmp_path, {"GROUND": [[(2, 3), (9.8, 4.95), (20, 4.95)]]})
    assert sliding(section) == pytest.approx(sliding(expected))


@pytest.mark.parametrize(
    "rest",
    [[BANK[1:], level(3, 3, 14)], [[(3.2, 3.15), *BANK[2:]]], [[(3.5, 3), *BANK[2:]], level(3, 3, 14)]],
    ids=["fork", "break", "middle"],
)
def test_a_bank_on_a_way_that_was_not_taken_is_doubted(tmp_path, rest):
    document, changes = sheet(WALL, BANK[:2], *rest), {"base": {"friction": 0.5}}
    section = checked(tmp_path, document, select=BODY | {"ground": [[2500, 3000]]}, **changes)
    assert (section.verdict, codes(section)) == ("not-checked", ["line_forks"])
    again = checked(tmp_path, document, select=BODY | {"ground": [[2500, 3000], [7000, 5000]]}, **changes)
    assert (again.verdict, codes(again)) == ("ng", [])


def test_water_strata_and_loads_by_points(tmp_path):
    lines = {"WATER": [level(1.2, 2, 12)], "SOIL-clay": [level(2, 2, 12)], "LOAD-road": [level(3.3, 3, 8)]}
    changes = {"soils": {"clay": {"unit_weight": 17.0, "friction_angle": 22.0}}, "loads": {"road": {"pressure": 10.0}}}
    select = {"ground": [[9000, 3000]], "water": [[7000, 1250]], "soil-clay": [5000, 1950], "load-road": [[4000, 3300]]}
    document = sheet(WALL, BEHIND, BORDER, *(own[0] for own in lines.values()))
    section = checked(tmp_path, document, select=BODY | select, **changes)
    assert section.cases[0].values == pytest.approx(
        by_layers(tmp_path, lines | {"GROUND": [BEHIND]}, **changes).cases[0].values
    )


def test_a_point_between_two_lines_is_refused(tmp_path):
    with pytest.raises(InputError, match="as near to one line"):
        checked(
            tmp_path, sheet(WALL, level(1, 2, 9), level(1.4, 2, 9)), select=BODY | {"water": [[5000, 1200]]}, **STATED
        )


def test_a_slope_by_its_line_despite_a_layer_named_frame(tmp_path):
    """In uniform dry sand the least factor is that of the face."""
    document = sheet([(-20, 0), (0, 0), (10, 5), (30, 5)], frame=[level(-8, -25, 35)], scale=1)
    data = {"structure": "slope", "soils": {"sand": {"unit_weight": 19.0, "friction_angle": 35.0}}}
    data |= {"layers": {"ignore": "frame"}, "select": {"ground": [[5, 2.6]]}}
    (section,) = check(save(tmp_path, document, data)).sections
    assert section.cases[0].values["slip_factor"] == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)


def test_a_selected_body_takes_only_the_layered_lines_that_are_its_own(tmp_path):
    layers = {"BODY": [WALL, moved(WALL, (0, 20))], "GROUND": [BEHIND, moved(BEHIND, (0, 20))]}
    section = checked(tmp_path, new_document(layers), select=BODY)
    assert sliding(section) == pytest.approx(SLIDING)
    assert {"select_replaces", "select_far"} <= warning_keys(section)


def test_each_frame_takes_the_points_that_lie_in_it(tmp_path):
    frames = [box(-1, -1, 9, 5), box(11, -1, 21, 5), box(23, -1, 29, 5)]
    document = sheet(WALL, box(12, 0, 14, 3), FRAME=frames)
    result = check(save(tmp_path, document, conditions(select={"body": [IN_WALL, [13_000, 1000]]}, **STATED)))
    assert [each.values["area"] for each in result.sections] == pytest.approx([3.75, 6])
    assert "frames_unselected" in warning_keys(result.sections[0])


def test_the_annotated_sheet_can_be_checked_again_by_itself(tmp_path):
    data = conditions(select=BODY | {"ground": [[5000, 3000]]})
    (written,) = check(save(tmp_path, sheet(WALL, BEHIND, BORDER), data), output=tmp_path / "sent").written
    assert ezdxf.readfile(written).modelspace().query('*[layer=="DANMEN-SECTION"]')
    assert danmen("verify", written).exit_code == 0
    assert sliding(check(written).sections[0]) == pytest.approx(SLIDING)


@pytest.mark.parametrize("ground", [STATED, {"select": BODY | {"ground": [[5000, 3000]]}}], ids=["stated", "selected"])
def test_a_selected_wall_is_sized_as_one_on_layers_is(tmp_path, ground):
    changes = {"base": {"friction": 0.4}}
    expected = size(save(tmp_path, {"BODY": [WALL], "GROUND": [BEHIND]}, conditions(**changes), "layers"))
    path = save(tmp_path, sheet(WALL, BEHIND, BORDER), conditions(**{"select": BODY} | ground | changes))
    (written,) = size(path, write=True).written
    (section,) = check(written).sections
    assert (section.verdict, section.values["area"]) == ("ok", pytest.approx(expected.sections[0].values["area"]))
    assert len(ezdxf.readfile(written).modelspace().query('LINE[layer=="0"]')) == 9


def test_an_arc_bounds_a_face(tmp_path):
    document = sheet([(0, 2), (0, 0), (2, 0), (2, 3), (1, 3)])
    document.modelspace().add_arc((1000, 2000), 1000, 90, 180)
    assert checked(tmp_path, document, select=BODY, **STATED).values["area"] == pytest.approx(5 + math.pi / 4, rel=1e-4)


def test_the_parallel_faces_of_a_block_wall_are_no_hatching(tmp_path):
    courses = [
        closed((x, 0), (x + w, 0), (x + w + 1.5, 3), (x + 1.5, 3)) for x, w in ((0, 0.35), (0.35, 0.15), (0.5, 0.3))
    ]
    select = {"body": [[900, 1500], [1170, 1500]]}
    section = checked(tmp_path, sheet(*courses, BORDER), structure="block-wall", select=select, **STATED)
    assert section.values["area"] == pytest.approx(1.5)


def test_layers_of_an_external_reference_keep_their_roles(tmp_path):
    layers = {f"xref$0${name}": lines for name, lines in block(WATER=[level(3, 2)]).items()}
    assert sliding(checked(tmp_path, new_document(layers))) == pytest.approx(
        sliding(checked(tmp_path, new_document(block(WATER=[level(3, 2)]))))
    )


def test_extension_lines_that_touch_the_body_raise_no_doubt(tmp_path):
    document = sheet(box(0, 0, 2, 3), box(0, -0.6, 2, 0), box(2, 0, 2.6, 3))
    document.modelspace().add_text("2000", height=150, dxfattribs={"insert": (800, -550)})
    assert codes(checked(tmp_path, document, select=BODY, **STATED)) == []


@pytest.mark.parametrize("ground", [[(2, 3), (2.3, 2.9), (4, 4), (20, 4)], [(2, 3), (5, 3), (5.4, 3.2)]])
def test_a_short_last_piece_of_ground_is_no_tick(tmp_path, ground):
    section = checked(tmp_path, sheet(WALL, ground), select=BODY | {"ground": [[3150, 3200]]})
    assert section.drawn.shapes[1].geometry.length == pytest.approx(LineString(ground).length)


@pytest.mark.parametrize(("berm", "bank"), [(0.002, 0), (0.05, 0), (0, 0.03), (0.03, 0.03), (-0.02, 0)])
def test_ground_lines_that_overshoot_or_fall_short_are_followed(tmp_path, berm, bank):
    document = sheet(WALL, level(3, 2, 3 + berm), [(3 - 1.5 * bank, 3 - bank), *BANK[2:]])
    section = checked(tmp_path, document, select=BODY | {"ground": [[2500, 3000]]})
    assert (sliding(section), codes(section)) == (pytest.approx(sliding(by_layers(tmp_path, {"GROUND": [BANK]}))), [])
    assert "gaps_closed" in warning_keys(section)


def test_a_polyline_is_followed_past_an_overhang(tmp_path):
    document = sheet(WALL)
    document.modelspace().add_lwpolyline([(1000 * x, 1000 * y) for x, y in [*BANK[:2], (2.99, 3), *BANK[2:]]])
    section = checked(tmp_path, document, select=BODY | {"ground": [[2500, 3000]]})
    assert sliding(section) == pytest.approx(sliding(by_layers(tmp_path, {"GROUND": [BANK]})))


def test_a_leader_from_the_ground_is_no_bank(tmp_path):
    document = sheet(WALL, BEHIND, [(4, 3), (5, 4), (6.5, 4)])
    document.modelspace().add_text("計画地盤", height=250, dxfattribs={"insert": (5100, 4050)})
    assert codes(checked(tmp_path, document, select=BODY | {"ground": [[3000, 3000]]})) == []


def test_a_bank_on_a_slope_takes_the_place_of_the_ground_beneath_it(tmp_path):
    document = sheet(level(0, -20, 40), [(0, 0), (10, 5), (15, 5), (30, 0)], scale=1)
    data = {"structure": "slope", "soils": {"sand": {"unit_weight": 19.0, "friction_angle": 35.0}}}
    (section,) = check(save(tmp_path, document, data | {"select": {"ground": [[-9, 0], [12, 5]]}})).sections
    assert section.cases[0].values["slip_factor"] == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)


@pytest.mark.parametrize("offset", [0, 0.08])
def test_the_ground_is_not_followed_over_the_crest_along_an_extension_line(tmp_path, offset):
    document = sheet(WALL, BEHIND, IN_FRONT, level(3, -2, 1.5 - offset))
    section = checked(tmp_path, document, select=BODY | {"ground": [[5000, 3000], [-1000, 500]]})
    assert (sliding(section), "ground_overlap" in warning_keys(section)) == (pytest.approx(SLIDING), False)


def test_a_load_in_several_pieces_is_one(tmp_path):
    pieces = [level(3.3, 2, 5), level(3.3, 5, 8), *([(x, 3.3), (x, 3)] for x in (2, 5, 8))]
    select = BODY | {"ground": [[9000, 3000]], "load-road": [[6500, 3300]]}
    section = checked(tmp_path, sheet(WALL, BEHIND, *pieces), select=select, loads={"road": {"pressure": 10.0}})
    assert section.cases[0].values["horizontal_force"] == pytest.approx(THRUST + 10 * 3 / 3)


@pytest.mark.parametrize(
    ("upper", "point"),
    [(box(0.7, 0.5, 1.1, 4), [2000, 250]), (box(0.7, 0.5, 1.1, 4), [900, 2000]), (moved(WALL, (0.5, 0.5)), IN_WALL)],
    ids=["footing", "stem", "gravity wall"],
)
def test_a_wall_and_its_footing_are_doubted_apart(tmp_path, upper, point):
    section = checked(tmp_path, sheet(box(0, 0, 3, 0.5), upper), select={"body": [point]}, **STATED)
    assert codes(section) == ["face_divided"]


def test_a_weep_pipe_does_not_part_the_body(tmp_path):
    document = sheet(WALL, level(1, 0.4, 2.1), level(1.075, 0.4, 2.1))
    section = checked(tmp_path, document, select={"body": [[1500, 500], [1500, 2000]]}, **STATED)
    assert (section.values["area"], codes(section)) == (pytest.approx(3.75), [])


def test_a_point_in_a_void_gives_it_its_fill(tmp_path):
    document, select = sheet(box(0, 0, 2, 3), box(0.3, 0.3, 1.7, 2.7)), {"body": [[100, 100]], "soil-fill": [IN_WALL]}
    section = checked(tmp_path, document, select=select, **STATED)
    assert section.cases[0].values["vertical_force"] == pytest.approx(23 * 6 - (23 - 18) * 1.4 * 2.4)


@pytest.mark.parametrize("layer", ["WATER", "地下水位"])
def test_a_short_water_line_well_behind_a_selected_wall_is_never_dropped(tmp_path, layer):
    assert checked(tmp_path, sheet(WALL, **{layer: [level(2.8, 8, 9)]}), select=BODY, **STATED).verdict != "ok"


def test_lines_are_followed_along_the_sections_own_level(tmp_path):
    document = sheet(*([(-y, x) for x, y in chain] for chain in (WALL, BANK)))
    section = checked(tmp_path, document, tilt=90, select={"body": [[-1000, 1500]], "ground": [[-3000, 2500]]})
    assert sliding(section) == pytest.approx(sliding(by_layers(tmp_path, {"GROUND": [BANK]})))


def test_a_load_that_starts_on_the_crest_is_not_taken_for_the_crest(tmp_path):
    select = BODY | {"load-road": [[1750, 3000]]}
    section = checked(
        tmp_path, sheet(WALL, level(3, 1.5, 9)), select=select, loads={"road": {"pressure": 10.0}}, **STATED
    )
    assert section.cases[0].values["horizontal_force"] == pytest.approx(THRUST + 10 * 3 / 3)
