"""A DWG is read as CAD shows it, and answered with a DXF. What cannot be converted is counted, named and placed."""

import math
import struct

import ezdxf
import pytest
import shapely
from ezdxf.acis import api as acis
from ezdxf.render import MeshBuilder

from exporters.dxf.encoding import to_bytes
from importers.dxf.entities import read_drawing
from importers.formats import open_drawing
from tests.support.commands import danmen
from tests.support.drawings import block, box, conditions, dump
from tests.support.dwg_files import Dwg, handle, in_mm, long, new_drawing, octets, real, short, text
from toolkit import check

IDENTITY = (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0)


@pytest.fixture
def path(tmp_path):
    dump(tmp_path / "wall.toml", conditions())
    return tmp_path / "wall.dwg"


def read(path, encoding=None):
    """Returns the drawing, having made sure that its DXF is sound and reads the same."""
    file = open_drawing(path, path.read_bytes(), encoding)
    drawing = read_drawing(file)
    again = open_drawing(path, to_bytes(file.document, file.binary, file.newline))
    assert again.lost == file.lost
    assert [each.points for each in read_drawing(again).curves] == [each.points for each in drawing.curves]
    audit = again.document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return drawing.refined(drawing.layers)


def area_on(layer, drawing):
    """In square metres."""
    lines = [shapely.LineString(curve.points) for curve in drawing.curves if curve.layer == layer]
    return shapely.build_area(shapely.set_precision(shapely.union_all(lines), 1e-6)).area / 1e6


def with_block(*outlines, **placing):
    """Returns a drawing whose body is a block of these outlines."""
    drawing = new_drawing({"BODY": []})
    part = drawing.blocks.new("part")
    for outline in outlines:
        part.add_lwpolyline(in_mm(outline))
    drawing.modelspace().add_blockref("part", layer="BODY", **placing)
    return drawing


def test_a_wall_with_japanese_layers_is_answered_with_a_dxf(path):
    Dwg(new_drawing(dict(zip(("躯体", "地盤"), block().values(), strict=True))), path)
    result = check(path, write=True)
    assert result.written == (path.with_name("wall.checked.dxf"),)
    for (section,) in (result.sections, check(result.written).sections):
        assert section.values["area"] == pytest.approx(6)
        assert section.cases[0].values["earth_force"] == pytest.approx(27)
    audit = ezdxf.readfile(result.written[0]).audit()
    assert (audit.errors, audit.fixes) == ([], [])


@pytest.mark.parametrize(("page", "stated", "is_guessed"), [(38, None, 0), (30, None, 1), (29, "cp932", 0)])
def test_shift_jis_under_any_header(path, page, stated, is_guessed):
    """The second byte of 表 and of ソ is a backslash."""
    drawing = new_drawing({"地表": [box(0, 0, 1, 1)]})
    drawing.modelspace().add_text("ソイル γ=18 ①", layer="地表")
    drawing.modelspace().add_mtext("地表P\\P裏込め土", layer="地表")
    Dwg(drawing, path).set_code_page(page)
    found = read(path, stated)
    assert (found.layers, [each.content for each in found.texts]) == (["地表"], ["ソイル γ=18 ①", "地表P\n裏込め土"])
    assert [each.key for each in found.warnings].count("warning.shift_jis") == is_guessed


def test_western_text_is_not_taken_for_japanese(path):
    drawing = new_drawing({})
    drawing.header["codepage"] = 30
    drawing.modelspace().add_text("béton armé, 30°")
    Dwg(drawing, path)
    assert read(path).texts[0].content == "béton armé, 30°"


def test_what_is_hidden_stays_hidden(path):
    drawing = with_block(box(0, 0, 1, 3))
    drawing.blocks["part"].add_lwpolyline(in_mm(box(1, 0, 4, 3)), invisible=True)
    (reference,) = drawing.modelspace().query("INSERT")
    for value, look in (("hidden state", {"invisible": True}), ("shown", {}), ("hidden flag", {"attribute_flags": 1})):
        drawing.modelspace().add_attrib(reference, value.replace(" ", "_").upper(), value, **look)
    for name, state in (("off", {"off": True}), ("frozen", {"frozen": True}), ("unprinted", {"plot": False})):
        drawing.layers[name] = state
        drawing.modelspace().add_line((0, 0), (1, 1), layer=name)
    Dwg(drawing, path)
    found = read(path)
    assert area_on("BODY", found) == pytest.approx(3)
    assert [each.content for each in found.texts] == ["shown"]
    assert found.hidden_layers & set(found.layers) == {"off", "frozen", "unprinted"}


def clip(file, corners, is_enabled=True, note=None):
    """Clips the one block reference, which stands at x = 10 m."""
    (owner,) = file.handles_of("INSERT")
    for _ in ("extension", "filter"):
        owner = file.add_object("DICTIONARY", owner, long(0) + short(1) + octets(b"\1"))
    boundary = short(len(corners)) + "".join(octets(struct.pack("<2d", *corner)) for corner in in_mm(corners))
    fields = (
        boundary + real(0, 0, 1, 0, 0, 0) + short(is_enabled, 0, 0) + real(1, 0, 0, -10e3, *IDENTITY[4:], *IDENTITY)
    )
    own = file.add_object("SPATIAL_FILTER", owner, fields, dictionary=file.next_handle + 1 if note else 0)
    if note:
        entry = long(1) + short(1) + octets(b"\1") + text("ACAD_XREC_ROUNDTRIP")
        dictionary = file.add_object("DICTIONARY", own, entry, [own + 2])
        file.add_object("XRECORD", dictionary, long(len(note)) + octets(note) + short(1))


@pytest.mark.parametrize(("is_enabled", "area"), [(True, 2 * 2), (False, 2 * 3)])
def test_a_clipped_block(path, is_enabled, area):
    clip(Dwg(with_block(box(0, 0, 2, 3), insert=(10e3, 0)), path), [(9, 1), (13, 4)], is_enabled)
    assert area_on("BODY", read(path)) == pytest.approx(area)


def test_an_inverted_clip(path):
    name, hole = b"ACAD_INVERTEDCLIP_ROUNDTRIP", box(9, -1, 13, 1)[:-1]
    note = struct.pack("<HHB", 102, len(name), 30) + name
    note += b"".join(struct.pack("<H3d", 10, x, y, 0) for x, y in in_mm(hole))
    clip(Dwg(with_block(box(0, 0, 2, 3), insert=(10e3, 0)), path), hole, note=note)
    assert area_on("BODY", read(path)) == pytest.approx(2 * 2)


def test_a_clip_that_is_not_understood_is_lost(path):
    clip(Dwg(with_block(box(0, 0, 2, 3), insert=(10e3, 0)), path), [(9, 1), (13, 4)], note=struct.pack("<HH", 70, 1))
    (loss,) = read(path).unread
    assert (loss.layer, loss.entity[:5], loss.bounds, loss.is_lost) == ("BODY", "XCLIP", (10e3, 0, 12e3, 3e3), True)


def test_a_mirrored_outline_with_a_bulge(path):
    drawing = new_drawing({"BODY": []})
    outline = in_mm(box(0, 0, 2, 3)[:-1])
    drawing.modelspace().add_lwpolyline(outline, bulges=[0, 0, 1, 0], closed=True, extrusion=(0, 0, -1), layer="BODY")
    Dwg(drawing, path)
    found = read(path)
    assert area_on("BODY", found) == pytest.approx(6 + math.pi / 2, rel=1e-3)
    assert shapely.LineString(found.curves[0].points).bounds == pytest.approx((-2000, 0, 0, 4000), abs=1)


def test_a_polyline_in_space_and_a_hatch(path):
    drawing = new_drawing({"BODY": [], "FILL": []})
    drawing.modelspace().add_polyline3d([(x, y, x) for x, y in in_mm(box(0, 0, 2, 3))], layer="BODY")
    drawing.modelspace().add_hatch([in_mm(box(0, 0, 4, 4)[:-1]), in_mm(box(1, 1, 2, 2)[:-1])], layer="FILL")
    Dwg(drawing, path)
    found = read(path)
    assert (area_on("BODY", found), area_on("FILL", found), found.unread) == (pytest.approx(6), pytest.approx(15), ())
    assert {each.layer for each in found.curves if each.filled} == {"FILL"}


def test_a_spline_keeps_its_end_tangents(path):
    """Between two points it is a cubic whose tangents are as long as its chord, and which rises a quarter of that."""
    drawing = new_drawing({})
    drawing.modelspace().add_spline_fit([(0, 0, 0), (1000, 0, 0)], start_tangent=(0, 1, 0), end_tangent=(0, -1, 0))
    Dwg(drawing, path)
    assert max(y for _, y in read(path).curves[0].points) == pytest.approx(250, abs=0.1)


def test_a_dimension_keeps_its_figure(path):
    drawing = new_drawing({})
    drawing.modelspace().add_linear_dim((0, -500), (0, 0), (4000, 100), text="2000")
    Dwg(drawing, path)
    (dimension,) = read(path).dimensions
    assert (dimension.length, dimension.figure) == (pytest.approx(4000), 2000)


def test_a_dimension_saved_without_its_lines_is_lost_where_it_lies(path):
    words = real(0, 0, 1) + octets(struct.pack("<2d", 2000, -500)) + real(0) + octets(b"\0") + text("")
    look = real(0, 0, 1, 1, 1, 0) + short(5, 1) + real(1, 4000) + octets(bytes(16))
    points = real(0, 0, 0, 4000, 100, 0, 4000, -500, 0) + real(0, 0)
    Dwg(new_drawing({}), path).add_entity("DIMENSION", "0", words + look + points, [0, 0])
    assert [(each.bounds, each.is_lost) for each in read(path).unread] == [((0, -500, 4000, 100), True)]


def test_the_columns_of_a_text_are_one_text(path):
    def column(x, words):
        return (
            real(x, 0, 0, 0, 0, 1, 1, 0, 0, 50, 2.5) + short(1, 1) + real(0, 0) + text(words) + short(1) + real(1) + "0"
        )

    def word(value):
        return struct.pack("<BBH", 0, len(value), 30) + value

    file = Dwg(new_drawing({"CASE": []}), path)
    second = file.add_entity("MTEXT", "CASE", column(60, "kh = 0.2"), [0])
    notes = word(b"ACAD_MTEXT_COLUMNS_BEGIN") + struct.pack("<BHBH", 70, 47, 70, 2) + struct.pack(">BQ", 5, second)
    notes += word(b"ACAD_MTEXT_COLUMNS_END")
    application = file.add_object("APPID", 0, text("ACAD") + "1" + short(0) + "0" + octets(b"\0"), [0])
    notes = short(len(notes)) + handle(application) + octets(notes)
    file.add_entity("MTEXT", "CASE", column(0, "[[cases]]"), [0], notes)
    assert [each.content for each in read(path).texts] == ["[[cases]]\nkh = 0.2"]


def test_a_multileader_has_its_text_at_its_arrow(path):
    line = long(1) + real(3000, 1000, 0) + long(0, 0)
    leader = "11" + real(5000, 4000, 0, 1, 0, 0) + long(0, 0) + real(8) + long(1) + line
    words = "1" + text("裏込め土 φ=30°") + real(0, 0, 1, 5010, 4000, 0, 1, 0, 0, 0, 0)
    fields = long(1) + leader + real(1, 5008, 4000, 0, 250, 4, 2) + short(1, 1, 1, 0) + words
    Dwg(new_drawing({"注記": []}), path).add_entity("MULTILEADER", "注記", fields)
    (label,) = read(path).texts
    assert (label.layer, label.content, label.at, label.height) == ("注記", "裏込め土 φ=30°", (3000, 1000), 250)


def test_a_region_with_straight_edges(path):
    face = MeshBuilder()
    face.add_face([(0, 0, 0), (2000, 0, 0), (500, 3000, 0), (0, 3000, 0)])
    shape = "\n".join(acis.export_sat([acis.body_from_mesh(face)])).encode()
    scrambled = bytes(byte if byte <= 32 else 159 - byte for byte in shape)
    fields = "01" + short(1) + long(len(scrambled)) + octets(scrambled) + long(0)
    Dwg(new_drawing({"BODY": []}), path).add_entity("REGION", "BODY", fields)
    assert area_on("BODY", read(path)) == pytest.approx((2 + 0.5) / 2 * 3)


def pasted(left, bottom, right, top):
    """Returns the fields of a pasted spreadsheet."""
    data = b"\x80\x55" + b"".join(struct.pack("<3d", x, y, 0) for x, y in box(left, bottom, right, top)[:-1])
    return short(2, 0) + long(len(data)) + octets(data) + octets(b"\0")


def test_losses_are_counted_named_and_placed(path):
    file = Dwg(with_block(box(0, 0, 1, 1), insert=(100, 0), scale=(2, 2, 2), rotation=90), path)
    wall = file.add_entity("AEC_WALL", "BODY", long(0))
    file.add_entity("AEC_WALL", "BODY", long(0), is_invisible=True)
    sheet = file.add_entity("OLE2FRAME", "0", pasted(10, 20, 30, 60), block=file.handles_of("BLOCK_HEADER")[-1])
    found = read(path)
    assert [(each.layer, each.entity, each.bounds, each.is_lost) for each in found.unread] == [
        ("BODY", f"AEC_WALL #{wall:X}", None, True),
        ("BODY", f"OLE2FRAME #{sheet:X}", pytest.approx((-20, 20, 60, 60)), True),
    ]
    assert "AEC_WALL × 2, OLE2FRAME × 1" in danmen("inspect", path).stdout


def test_a_loss_in_a_block_that_is_never_placed_is_harmless(path):
    drawing = new_drawing(block())
    drawing.blocks.new("spare").add_line((0, 0), (1, 1))
    file = Dwg(drawing, path)
    file.add_entity("AEC_WALL", "BODY", long(0), block=file.handles_of("BLOCK_HEADER")[-1])
    assert read(path).unread == ()


def test_deleting_its_mark_settles_a_loss(path):
    Dwg(new_drawing(block()), path).add_entity("AEC_WALL", "0", long(0))
    document = open_drawing(path, path.read_bytes()).document
    document.saveas(marked := path.with_suffix(".dxf"))
    assert "AEC_WALL × 1" in danmen("inspect", marked).stdout
    document.modelspace().query('POINT[layer=="NOT-CONVERTED"]').first.destroy()
    document.saveas(marked)
    assert read(marked).unread == ()


def cut_short(data):
    return data[: len(data) * 9 // 10]


def with_a_wrong_bit(data):
    """In a coordinate, which would otherwise be read as another number."""
    bits, coordinate = octets(data), octets(struct.pack("<d", 1234.5))
    at = (bits.index(coordinate) + 50) // 8
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (cut_short, "damaged or cut short"),
        (with_a_wrong_bit, "damaged or cut short"),
        (lambda data: data[:7], "damaged or cut short"),
        (lambda data: b"AC1009" + data[6:], "version AC1009"),
        (lambda data: b"AC2.10" + data[6:], "version AC2.10"),
        (lambda data: b"AC1040" + data[6:], "version AC1040"),
    ],
)
def test_a_file_that_cannot_be_read_gets_one_message(path, spoil, message):
    drawing = new_drawing(block())
    drawing.modelspace().add_circle((1234.5, 0), 1)
    drawing.save(str(path))
    path.write_bytes(spoil(path.read_bytes()))
    run = danmen("check", path)
    assert (run.exit_code, run.stderr.count(message), "Traceback" in run.stderr) == (2, 1, False)
