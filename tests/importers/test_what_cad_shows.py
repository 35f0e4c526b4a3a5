"""Blocks, layers, dimensions and the saved view: what CAD shows is read, and nothing else."""

import math

import ezdxf
import pytest
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip
from shapely import LineString, Polygon

from importers.dxf.dimensions import figure_in
from tests.support.drawings import level, new_document
from tests.support.dxf_files import as_bytes, body_area, corners, drawing_of, unshown

BODY = {"layer": "BODY"}
STEM, FOOTING = corners(0, 0, 2000, 3000), corners(-1000, -500, 2000, 0)


def wall_in_block(*outlines, **placing):
    document = new_document({"GROUND": [level(3, 2)]})
    block = document.blocks.new("wall")
    for outline in outlines:
        block.add_lwpolyline(outline, close=True)
    return document, document.modelspace().add_blockref("wall", (0, 0), BODY | placing)


def line_in_block(start=(0, 0), end=(10, 0), **placing):
    document = ezdxf.new()
    document.blocks.new("line").add_line(start, end)
    return document, document.modelspace().add_blockref("line", (0, 0), {"layer": "WATER"} | placing)


def length_of(drawing):
    return sum(LineString(curve.points).length for curve in drawing.curves)


def test_a_hidden_state_of_a_block_is_not_weighed(tmp_path):
    document, insert = wall_in_block(STEM, FOOTING)
    insert.block()[1].dxf.invisible = 1
    assert body_area(tmp_path, document) == pytest.approx(6)
    assert unshown(drawing_of(document)) == {("BODY", "invisible")}


def test_an_invisible_reference_hides_its_content_and_attributes():
    document, insert = line_in_block(invisible=1)
    insert.add_attrib("K", "kh = 0.2", dxfattribs={"layer": "CASE"})
    document.modelspace().add_xline((0, 0), (1, 0), {"layer": "GROUND", "invisible": 1})
    drawing = drawing_of(document)
    assert drawing.layers == []
    assert unshown(drawing) == {(layer, "invisible") for layer in ("WATER", "CASE", "GROUND")}


@pytest.mark.parametrize("margin", [0, 1])
def test_a_footing_that_is_clipped_away_is_not_weighed(tmp_path, margin):
    document, insert = wall_in_block(STEM, FOOTING)
    XClip(insert).set_block_clipping_path([(-margin, -margin), (2000 + margin, 3000 + margin)])
    assert body_area(tmp_path, document) == pytest.approx(6)
    assert unshown(drawing_of(document)) == {("BODY", "clipped")}


def test_an_outline_is_closed_along_the_clip_and_its_hole_stays_a_hole(tmp_path):
    document, insert = wall_in_block(corners(-2000, 0, 2000, 3000), corners(-500, 1000, 500, 2000))
    XClip(insert).set_block_clipping_path([(0, -100), (3000, 4000)])
    assert body_area(tmp_path, document) == pytest.approx(6 - 0.5)


def test_a_border_that_lies_wholly_outside_the_clip_is_gone_but_a_fill_is_not():
    document, insert = wall_in_block(corners(0, 0, 10, 10))
    insert.block().add_hatch().paths.add_polyline_path(corners(0, 0, 10, 10))
    XClip(insert).set_block_clipping_path([(2, 2), (5, 5)])
    (curve,) = (each for each in drawing_of(document).curves if each.layer == "BODY")
    assert (curve.filled, Polygon(curve.points).area) == (True, pytest.approx(9))


@pytest.mark.parametrize("boundary", [[(2, -1), (5, 1)], [(0.5, -1), (6.5, -1), (3.5, 1)]], ids=["box", "triangle"])
@pytest.mark.parametrize(("state", "length"), [("on", 3), ("inverted", 7), ("off", 10)])
def test_a_clip_goes_with_its_scaled_mirrored_and_turned_reference(boundary, state, length):
    document, insert = line_in_block(xscale=-2, yscale=3, rotation=30)
    (clip := XClip(insert)).set_block_clipping_path(boundary)
    if state == "inverted":
        clip.invert_clipping_path(ignore_acad_compatibility=True)
    if state == "off":
        clip.disable_clipping()
    assert length_of(drawing_of(document)) == pytest.approx(2 * length)


def test_a_clip_drawn_in_a_moved_ucs_on_a_moved_reference():
    """The reference stood at x = 100 and the UCS at x = 90, so 12 to 15 there is 2 to 5 in the block."""
    document, insert = line_in_block()
    (clip := XClip(insert)).set_block_clipping_path([(12, -1), (15, 1)])
    clip.get_spatial_filter().set_inverse_insert_matrix(Matrix44.translate(-100, 0, 0))
    clip.get_spatial_filter().set_transform_matrix(Matrix44.translate(-90, 0, 0))
    (curve,) = drawing_of(document).curves
    assert [x for x, _ in curve.points] == pytest.approx([2, 5])


def test_clips_within_clips_cut_arcs_and_text():
    document = ezdxf.new()
    inner = document.blocks.new("inner")
    inner.add_arc((0, 0), 10, 0, 270)
    for content, at in (("kept", (3, 3)), ("below", (3, -3)), ("left", (-3, 3))):
        inner.add_text(content, dxfattribs={"insert": at})
    XClip(document.blocks.new("outer").add_blockref("inner", (0, 0))).set_block_clipping_path([(0, -20), (20, 20)])
    XClip(document.modelspace().add_blockref("outer", (7, 7))).set_block_clipping_path([(-20, 0), (20, 20)])
    drawing = drawing_of(document)
    assert length_of(drawing) == pytest.approx(5 * math.pi, rel=1e-4)
    assert [text.content for text in drawing.texts] == ["kept"]


@pytest.mark.parametrize(("state", "layers"), [("freeze", ["WATER"]), ("off", ["GROUND", "WATER"])])
def test_a_frozen_layer_hides_a_whole_block_but_one_that_is_off_does_not(state, layers):
    document, insert = line_in_block()
    insert.block().add_line((0, 1), (10, 1), {"layer": "GROUND"})
    getattr(document.layers.add("Water"), state)()
    drawing = drawing_of(document)
    assert (drawing.layers, "WATER" in drawing.hidden_layers) == (layers, True)
    assert unshown(drawing) == ({("GROUND", "frozen_block")} if state == "freeze" else set())


def test_a_nested_reference_on_layer_0_is_as_frozen_as_its_host():
    document = ezdxf.new()
    document.layers.get("0").freeze()
    document.blocks.new("inner").add_line((0, 0), (1, 0), {"layer": "lines"})
    document.blocks.new("outer").add_blockref("inner", (0, 0))
    document.modelspace().add_blockref("outer", (0, 0), {"layer": "WATER"})
    document.modelspace().add_blockref("inner", (0, 5))
    assert [(curve.layer, curve.hosts) for curve in drawing_of(document).curves] == [("lines", ("WATER", "WATER"))]


def test_layers_that_never_print_are_named_as_hidden():
    document = new_document({name: [level(0)] for name in ("DEFPOINTS", "guides", "BODY")})
    document.layers.add("guides").dxf.plot = 0
    drawing = drawing_of(document)
    assert drawing.hidden_layers & set(drawing.layers) == {"DEFPOINTS", "guides"}


def test_an_array_with_a_count_of_0_for_1():
    document, insert = line_in_block(rotation=90, xscale=2)
    insert.grid(size=(7, 3), spacing=(5, 100))
    data = as_bytes(document).replace(b" 71\n7\n", b" 71\n0\n")
    starts = [value for curve in drawing_of(data).curves for value in curve.points[0]]
    assert starts == pytest.approx([0, 0, 0, 100, 0, 200])


def test_a_scale_of_0_is_1():
    document, _ = line_in_block(xscale=7)
    assert length_of(drawing_of(as_bytes(document).replace(b" 41\n7.0", b" 41\n0.0"))) == 10


def test_a_multiline_is_its_lines():
    document = ezdxf.new()
    document.modelspace().add_mline([(0, 0), (10, 0)], dxfattribs={"scale_factor": 4, "justification": 1})
    boxes = [LineString(curve.points).bounds for curve in drawing_of(document).curves]
    assert sorted(boxes, key=lambda box: box[1]) == [pytest.approx((0, y, 10, y)) for y in (-2, 2)]


def test_the_places_of_what_cannot_be_read():
    document = ezdxf.new()
    document.modelspace().add_xline((0, 2), (1, 0))
    document.modelspace().add_ray((1, 2), (-1, 1))
    document.blocks.new("mesh").add_polyface().append_face([(1, 1, 0), (3, 1, 0), (3, 2, 5)])
    document.modelspace().add_blockref("mesh", (10, 0), {"xscale": 2})
    boxes = [(-math.inf, 2, math.inf, 2), (-math.inf, 2, 1, math.inf), (12, 1, 16, 2)]
    assert [each.bounds for each in drawing_of(document).unread] == boxes


@pytest.mark.parametrize("is_drawn", [True, False], ids=["with its block", "left to CAD"])
@pytest.mark.parametrize(("text", "figure"), [("<>", 200), ("H=<>", 200), ("1,250", 1250), ("3@250", None)])
def test_a_dimension_in_a_stretched_block(is_drawn, text, figure):
    document = ezdxf.new()
    style = {"dimlfac": 0.5, "dimtxt": 10}
    block = document.blocks.new("detail")
    dimension = block.add_linear_dim((0, -50), (0, 0), (400, 300), text=text, dimstyle="Standard", override=style)
    dimension.commit()
    if is_drawn:
        dimension.render()
    document.modelspace().add_blockref("detail", (5, 0), {"layer": "DIM", "xscale": 3, "yscale": 2})
    found = [(d.layer, d.start, d.end, d.length, d.figure, d.text_height) for d in drawing_of(document).dimensions]
    assert found == ([("DIM", (5, 0), (1205, 600), 1200, figure, 20)] if figure else [])


def test_a_dimension_whose_style_is_missing_stops_nothing(tmp_path):
    document, _ = wall_in_block(STEM)
    document.modelspace().add_linear_dim((0, -500), (0, 0), (2000, 0), dxfattribs=BODY).dimension.dxf.dimstyle = "gone"
    assert body_area(tmp_path, document) == pytest.approx(6)


def test_an_aligned_dimension_is_read_and_a_radius_is_not():
    document = ezdxf.new()
    document.modelspace().add_aligned_dim((0, 0), (300, 400), 20, dimstyle="Standard").render()
    document.modelspace().add_radius_dim((0, 0), radius=70, angle=0, dimstyle="Standard").render()
    assert [(each.length, each.figure) for each in drawing_of(document).dimensions] == [pytest.approx((500, 500))]


@pytest.mark.parametrize(
    ("shown", "figure", "unit"),
    [
        *((shown, 2500, "") for shown in ("2,500", "2 500", "２５００", "H1=2500", "(2500)", "2500±10", "B 2500")),
        *((shown, 2.5, "") for shown in ("2.500", "2,5", "2,50")),
        ("0,500", 0.5, ""),
        ("3@250=750", 750, ""),
        ("Ｈ＝２．５ｍ", 2.5, "m"),
        ("250 mm [9.8]", 250, "mm"),
        ("6'-6\"", 6.5, "ft"),
        ("6'-1 1/2\"", 6.125, "ft"),
        ("6'", 6, "ft"),
        ('7½"', 7.5, "in"),
        ('3/4"', 0.75, "in"),
        *(
            (shown, 0, "")
            for shown in ("3@250", "2×500", "1:0.5", "1000～3000", "H1", "B2", "VARIES", "EL+3.0", "", "5%")
        ),
    ],
)
def test_the_figure_of_a_dimension(shown, figure, unit):
    assert figure_in(shown) == (figure, unit)


def test_a_turned_ucs_seen_in_plan():
    """CAD's PLAN of a UCS turned by 30 degrees saves a twist of 330."""
    document = ezdxf.new()
    assert (drawing_of(document).ucs_angle, drawing_of(document).view_angle) == (0, 0)
    document.header["$UCSXDIR"], document.header["$UCSYDIR"] = (math.sqrt(3) / 2, 0.5, 0), (-0.5, math.sqrt(3) / 2, 0)
    document.viewports.get_config("*Active")[0].dxf.view_twist = 330
    drawing = drawing_of(document)
    assert (drawing.ucs_angle, drawing.view_angle) == pytest.approx((30, 30))
