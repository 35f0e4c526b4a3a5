"""The picture of a sheet, as the page is given it."""

import base64
import math
import shutil
from typing import NamedTuple

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf import xclip
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

from importers.dxf.picture.curves import chords_of
from importers.dxf.picture.marks import Kind, Path
from importers.paper.sxf_pens import pen_of
from tests.support.drawings import SAMPLES
from toolkit import check
from toolkit.model.wording.errors import InputError
from toolkit.workbench.sheets.pens import INK, legible


class Shown(NamedTuple):
    layer: str
    pen: dict
    kind: int
    path: Path

    @property
    def lines(self):
        return shapely.MultiLineString(chords_of(self.path))


def shapes_in(picture):
    def column(name, kind):
        return np.frombuffer(base64.b64decode(picture[name]), kind)

    points = column("points", "<f8").reshape(-1, 2).tolist()
    verbs = base64.b64decode(picture["verbs"])
    starts = column("starts", "<u4").tolist()
    shapes = []
    for start, end, kind, number in zip(
        starts, starts[1:], column("kinds", "u1"), column("styled", "<u4"), strict=False
    ):
        style = picture["styles"][number]
        path = Path(tuple(map(tuple, points[start:end])), verbs[start:end])
        shapes.append(Shown(style["layer"], picture["pens"][style["pen"]], kind, path))
    return shapes


@pytest.fixture
def document():
    return ezdxf.new()


@pytest.fixture
def picture(jobs, tmp_path, document):
    def of_document():
        document.saveas(tmp_path / "sheet.dxf")
        return jobs("sheet/picture", file="sheet.dxf")

    return of_document


def test_what_is_shown_lies_where_it_is_read_even_at_survey_coordinates(document, picture, jobs):
    block = document.blocks.new("part", base_point=(1, 2))
    block.add_arc((3, 1), 2, 20, 250, dxfattribs={"layer": "arc", "extrusion": (0, 0, -1)})
    block.add_ellipse((0, 0), (4, 1), 0.5, dxfattribs={"layer": "ellipse"})
    block.add_spline([(0, 0), (2, 3), (4, 1), (6, 4)], dxfattribs={"layer": "spline"})
    block.add_rational_spline([(0, 0), (2, 3), (4, 0), (5, 3)], [1, 2, 1, 1], dxfattribs={"layer": "rational"})
    block.add_lwpolyline([(0, 0, 0.6), (5, 0, 0), (5, 5, 0)], "xyb", dxfattribs={"layer": "bulge"})
    placing = {"xscale": -2, "yscale": 1.5, "rotation": 30}
    document.modelspace().add_blockref("part", (135_000_000.125, -36_000_000.375), placing)
    shown = {shape.layer: shape.lines for shape in shapes_in(picture())}
    _, drawing = jobs.desk.held("sheet.dxf").opened()
    assert len(shown) == len(drawing.curves) == 5
    for curve in drawing.curves:
        assert shown[curve.layer].hausdorff_distance(shapely.LineString(curve.refined().points)) < 0.02


def test_a_circle_stays_round_however_far_it_is_enlarged(document, picture):
    document.modelspace().add_circle((5, 7), 1000)
    (circle,) = shapes_in(picture())
    radii = np.hypot(*(shapely.get_coordinates(circle.lines) - (5, 7)).T)
    assert radii == pytest.approx(1000, rel=5e-6)


def test_a_pen_is_the_entitys_its_layers_or_its_references(document, picture):
    document.header["$LTSCALE"] = 10
    document.linetypes.add("CHAIN", [9, 5, -1, 0, -3])
    document.layers.add("red", color=1, linetype="CHAIN", lineweight=50)
    document.layers.add("blue", color=5)
    inner, outer = document.blocks.new("inner"), document.blocks.new("outer")
    inner.add_line((0, 0), (1, 0))
    inner.add_line((0, 0), (2, 0), {"color": 0})
    inner.add_line((0, 0), (3, 0), {"layer": "blue"})
    inner.add_line((0, 0), (4, 0), {"true_color": 0x123456, "ltscale": 2})
    outer.add_blockref("inner", (0, 0), {"color": 0})
    document.modelspace().add_blockref("outer", (0, 0), {"layer": "red", "color": 6})
    by_length = {round(shape.lines.length): shape for shape in shapes_in(picture())}
    assert by_length[1].pen == {"colour": "#ff0000", "opacity": 1, "width": 2, "dashes": [50, 10, 0, 30]}
    assert by_length[2].pen["colour"] == legible("#ff00ff")
    assert (by_length[3].layer, by_length[3].pen["colour"], by_length[3].pen["dashes"]) == ("blue", "#0000ff", [])
    assert (by_length[4].layer, by_length[4].pen["colour"], by_length[4].pen["dashes"][0]) == ("red", "#123456", 100)


def test_every_numbered_colour_has_a_contrast_of_three_with_white():
    for colour in ezdxf.colors.DXF_DEFAULT_COLORS:
        channels = np.frombuffer(bytes.fromhex(legible(f"#{colour:06x}")[1:]), "u1") / 255
        linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
        assert 1.05 / (linear @ (0.2126, 0.7152, 0.0722) + 0.05) >= 3
    assert legible("#ffffff") == INK


def test_the_extent_leaves_out_strays_endless_lines_and_layers_that_are_off(document, picture):
    space = document.modelspace()
    document.layers.add("off").off()
    document.layers.add("frozen").freeze()
    for step in range(20):
        space.add_line((step, 0), (step, 10))
    space.add_line((1e6, 1e6), (1e6, 1e6 + 1))
    space.add_xline((0, 5), (1, 1))
    space.add_line((0, 0), (30, 30), {"layer": "off"})
    space.add_line((0, 0), (30, 30), {"layer": "frozen"})
    answer = picture()
    assert answer["extent"] == [0, 0, 19, 10]
    assert {layer["name"]: layer["is_off"] for layer in answer["layers"]} == {"0": False, "frozen": True, "off": True}


def test_a_clipped_reference_shows_only_what_is_within_its_clip(document, picture):
    block = document.blocks.new("part")
    block.add_line((0, 1), (10, 1))
    block.add_hatch().paths.add_polyline_path([(0, 0), (10, 0), (10, 2), (0, 2)])
    block.add_text("outside", dxfattribs={"insert": (8, 1)})
    xclip.XClip(document.modelspace().add_blockref("part", (100, 0))).set_block_clipping_path([(-1, -1), (4, 3)])
    answer = picture()
    fill, line = shapes_in(answer)
    assert fill.lines.bounds == pytest.approx((100, 0, 104, 2), abs=1e-6)
    assert line.lines.bounds == pytest.approx((100, 1, 104, 1), abs=1e-6)
    assert answer["texts"] == []


def test_text_has_its_place_height_turn_and_width(document, picture):
    space = document.modelspace()
    text = space.add_text("擁壁 %%c", height=2, rotation=90, dxfattribs={"width": 0.5})
    text.set_placement((10, 20), align=TextEntityAlignment.TOP_RIGHT)
    space.add_text("fitted", height=2).set_placement((0, 0), (30, 0), align=TextEntityAlignment.FIT)
    space.add_mtext(r"{\H2x;\C1;設計条件}\P常時", {"char_height": 1.5, "width": 30, "attachment_point": 5})
    turned, fitted, paragraphs = (answer := picture())["texts"]
    assert (turned["text"], turned["at"], turned["across"], turned["anchor"]) == ("擁壁 Ø", [10, 20], 1, "top")
    assert turned["along"] + turned["up"] == pytest.approx([0, 1, -2, 0])
    assert fitted["length"] * math.hypot(*fitted["along"]) == pytest.approx(30)
    assert (paragraphs["text"], paragraphs["up"], paragraphs["wrap"]) == ("設計条件\n常時", [0, 3], 10)
    assert answer["pens"][answer["styles"][paragraphs["style"]]["pen"]]["colour"] == "#ff0000"


def test_dimensions_and_leaders_are_drawn_and_add_nothing_to_the_document(document, picture, jobs):
    space = document.modelspace()
    space.add_linear_dim((0, 5), (0, 0), (20, 0)).render()
    space.add_linear_dim((0, 5), (30, 0), (46, 0)).commit()  # which is left for CAD to draw
    leader = space.add_multileader_mtext("Standard")
    leader.set_content("引出線")
    leader.add_leader_line(ConnectionSide.left, [Vec2(50, 0)])
    leader.build(Vec2(70, 10))
    document.blocks.delete_block("_CLOSEDFILLED", safe=False)
    answer = picture()
    assert [text["text"] for text in answer["texts"]] == ["20", "16", "引出線"]
    assert any(shape.kind == Kind.SOLID and (50, 0) in shape.path.points for shape in shapes_in(answer))
    file, _ = jobs.desk.held("sheet.dxf").opened()
    assert {block.name for block in file.document.blocks} == {block.name for block in document.blocks}


def test_a_hatch_of_a_billion_lines_is_sent_as_its_rule(document, picture):
    hatch = document.modelspace().add_hatch()
    hatch.set_pattern_fill("dense", definition=[(0, (0, 0), (0, 1e-6), [])])
    hatch.paths.add_polyline_path([(0, 0), (1000, 0), (1000, 1000)])
    assert picture()["rulings"] == {"0": [{"origin": [0, 0], "along": [1, 0], "offset": [0, 1e-6], "dashes": []}]}


def test_a_bad_entity_stops_nothing(document, picture):
    space = document.modelspace()
    space.add_spline()
    space.add_line((0, 0), (math.nan, 1))
    space.add_text("far", dxfattribs={"insert": (1e300, 0)})
    document.add_xref_def("elsewhere.dwg", "elsewhere")
    space.add_blockref("elsewhere", (0, 0))
    space.add_line((0, 0), (3, 4))
    answer = picture()
    assert [shape.lines.length for shape in shapes_in(answer)] == [5]
    assert (answer["texts"], answer["lacking"]["INSERT"]) == ([], 1)


def test_an_empty_sheet_has_no_extent_and_a_file_that_is_none_is_refused(picture, jobs, tmp_path):
    assert picture()["extent"] is None
    (tmp_path / "notes.dxf").write_text("no drawing")
    with pytest.raises(InputError) as refused:
        jobs("sheet/picture", file="notes.dxf")
    assert refused.value.code == "not_dxf"


def test_earlier_annotations_are_not_shown(jobs, tmp_path):
    shutil.copy(SAMPLES / "gravity-wall.toml", tmp_path)
    check(shutil.copy(SAMPLES / "gravity-wall.dxf", tmp_path), output=tmp_path)
    assert jobs("sheet/picture", file="gravity-wall.checked.dxf") == jobs("sheet/picture", file="gravity-wall.dxf")


def test_the_stated_encoding_is_followed(jobs, tmp_path):
    old = ezdxf.new("R2000")
    old.encoding = "cp1251"
    old.modelspace().add_text("Стена")
    old.saveas(tmp_path / "old.dxf")
    (tmp_path / "old.dxf").write_bytes((tmp_path / "old.dxf").read_bytes().replace(b"ANSI_1251", b"ANSI_1252"))
    assert jobs("sheet/picture", file="old.dxf", encoding="cp1251")["texts"][0]["text"] == "Стена"
    assert jobs("sheet/picture", file="old.dxf", encoding="cp12") == jobs("sheet/picture", file="old.dxf")


def test_an_sxf_keeps_its_line_types_and_weights(document):
    class Style(NamedTuple):
        line_type: str
        line_width_mm: float

    assert pen_of(Style("chain", 0.13), document) == {"lineweight": 13, "linetype": "SXF_CHAIN"}
    assert list(document.linetypes.get("SXF_CHAIN").simplified_line_pattern()) == [12, 1.5, 3.5, 1.5]
    assert pen_of(Style("continuous", 1.4), document) == {"lineweight": 140}
