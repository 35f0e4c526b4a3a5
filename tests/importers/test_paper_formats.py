"""JWW and SXF are read at full size, and answered with a DXF."""

import math
from itertools import pairwise

import ezdxf
import ezjww
import ezsxf
import pytest

from importers.dxf.entities import read_drawing
from importers.formats import open_drawing
from tests.support.drawings import block, box, conditions, dump, level
from toolkit import check

LAYERS = dict(zip(("躯体", "地盤"), block().values(), strict=True))


SXF_NAMES = ["wall.sfc", "wall.p21"]
BODY = {"layer": 0, "layer_group": 1}


def on_paper(x, y):
    """At 1:50."""
    return 20 * x - 100, 20 * y


def add_lines(space, line, **pen):
    return [space.add_line(*ends, jwwattribs=BODY | pen) for ends in pairwise(on_paper(*point) for point in line)]


def new_jww():
    drawing = ezjww.new()
    group = drawing.options["layer_groups"][1]
    group["scale"] = 50.0
    for number, (name, (line,)) in enumerate(LAYERS.items()):
        group["layers"][number]["name"] = name
        add_lines(drawing.modelspace(), line, layer=number)
    return drawing


def jww(path):
    new_jww().saveas(path)


def add_outline(document, line, layer, is_survey=False):
    points = [(1000 * y, 1000 * x) if is_survey else (1000 * x, 1000 * y) for x, y in line]
    return document.add_polyline(points, layer=layer)


def save_sxf(document, elements, path, kind=1, scale=(0.005, 0.005)):
    document.group_elements("section", elements, kind=kind, position=(50, 50), scale=scale)
    document.save_p21(path) if path.suffix == ".p21" else document.save(path)


def sxf(path, hidden=(), kind=1, scale=(0.005, 0.005)):
    document = ezsxf.new_sfc("wall.sfc")
    lines = [
        add_outline(document, line, document.add_layer(name, visible=name not in hidden), is_survey=kind == 2)
        for name, (line,) in LAYERS.items()
    ]
    save_sxf(document, lines, path, kind, scale)


def read(path):
    return read_drawing(open_drawing(path, path.read_bytes()))


def checked_twice(path):
    """Returns the section as checked from the file, and from the DXF that answers it."""
    dump(path.with_suffix(".toml"), conditions())
    result = check(path, write=True)
    audit = ezdxf.readfile(result.written[0]).audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return [*result.sections, *check(result.written).sections]


@pytest.mark.parametrize(("name", "draw"), [("wall.JWW", jww), ("wall.sfc", sxf), ("wall.p21", sxf)])
def test_a_wall(tmp_path, name, draw):
    draw(tmp_path / name)
    dump(tmp_path / "wall.toml", conditions())
    result = check(tmp_path / name, write=True)
    assert result.written == (tmp_path / "wall.checked.dxf",)
    for (section,) in (result.sections, check(result.written).sections):
        assert section.values["area"] == pytest.approx(6)
        assert section.cases[0].values["earth_force"] == pytest.approx(27)


@pytest.mark.parametrize("pen", [{"pen_style": 9}, {"pen_color": 9}], ids=["line type", "colour"])
def test_construction_lines_are_kept_and_not_read(tmp_path, pen):
    """They lie over the wall's own lines too, and in a block."""
    drawing = new_jww()
    space = drawing.modelspace()
    add_lines(space, box(0, 0, 2, 3), **pen)
    add_lines(space, box(-1, 0, 0, 1), **pen)
    space.add_circle(on_paper(1, 1), 5, jwwattribs=BODY | pen)
    space.add_arc(on_paper(1, 2), 5, 0, 90, jwwattribs=BODY | pen)
    part = drawing.add_block("guide", add_lines(ezjww.new().modelspace(), box(2, 0, 3, 1), **pen))
    space.add_block_ref(part, (0, 0), jwwattribs=BODY)
    drawing.saveas(tmp_path / "wall.jww")
    first, again = checked_twice(tmp_path / "wall.jww")
    assert [first.values["area"], again.values["area"]] == pytest.approx([6, 6])
    assert [(each.layer, each.reason) for each in read(tmp_path / "wall.jww").unshown] == [("躯体", "construction")]
    kept = ezdxf.readfile(tmp_path / "wall.checked.dxf").query('*[layer=="ADD_LINE"]')
    assert len(kept) == 4 + 4 + 2 + 4


def test_only_its_colour_makes_a_text_a_construction_note(tmp_path):
    drawing = new_jww()
    drawing.modelspace().add_text("memo", (0, 0), jwwattribs=BODY | {"pen_color": 9})
    drawing.modelspace().add_text("title", (0, 0), jwwattribs=BODY)
    drawing.saveas(tmp_path / "wall.jww")
    assert {each.content: each.layer for each in read(tmp_path / "wall.jww").texts} == {
        "memo": "ADD_LINE",
        "title": "躯体",
    }


def test_hidden_layers_and_layer_groups_are_switched_off(tmp_path):
    drawing = new_jww()
    groups = drawing.options["layer_groups"]
    groups[1]["layers"][1]["state"] = 0
    groups[2].update(state=0, scale=50.0)
    groups[2]["layers"][0]["name"] = "水位"
    add_lines(drawing.modelspace(), level(1), layer_group=2)
    drawing.saveas(tmp_path / "wall.jww")
    found = read(tmp_path / "wall.jww")
    assert found.hidden_layers & set(found.layers) == {"地盤", "水位"}


@pytest.mark.parametrize("name", ["地盤", "a/b:c", "A ", "0", "0-0", "add_line", ""])
def test_every_layer_has_the_scale_of_its_group(tmp_path, name):
    """Another group has a layer of the same name, at another scale."""
    drawing = ezjww.new()
    for group, scale in zip(drawing.options["layer_groups"][:2], (10.0, 50.0), strict=True):
        group["scale"] = scale
        group["layers"][2]["name"] = name
    add_lines(drawing.modelspace(), [(0, 0), (2, 0)], layer=2)
    drawing.saveas(tmp_path / "wall.jww")
    (curve,) = read(tmp_path / "wall.jww").curves
    assert math.dist(*curve.points) == pytest.approx(2000)


@pytest.mark.parametrize("name", SXF_NAMES)
def test_a_hidden_sxf_layer_is_read_with_a_warning(tmp_path, name):
    sxf(tmp_path / name, hidden=["地盤"])
    assert read(tmp_path / name).hidden_layers & set(LAYERS) == {"地盤"}
    for section in checked_twice(tmp_path / name):
        assert section.cases[0].values["earth_force"] == pytest.approx(27)
        assert [warning for warning in section.warnings if "地盤" in warning and "off" in warning]


@pytest.mark.parametrize("scale", [(0.005, 0.005), (0.005, 0.02)])
@pytest.mark.parametrize("name", SXF_NAMES)
def test_survey_coordinates_are_read_upright(tmp_path, name, scale):
    sxf(tmp_path / name, kind=2, scale=scale)
    for section in checked_twice(tmp_path / name):
        assert section.values["area"] == pytest.approx(6)
        assert section.cases[0].values["earth_force"] == pytest.approx(27)


@pytest.mark.parametrize("angles", [(0, 180), (270, 90)], ids=["as seen", "from the x axis"])
@pytest.mark.parametrize("name", SXF_NAMES)
def test_an_arc_in_survey_coordinates_joins_its_lines(tmp_path, name, angles):
    document = ezsxf.new_sfc("wall.sfc")
    body, ground = document.add_layer("BODY"), document.add_layer("GROUND")
    elements = [
        add_outline(document, [(0, 3), (0, 0), (2, 0), (2, 3)], body, is_survey=True),
        document.add_arc((3000, 1000), 1000, *angles, layer=body),
        add_outline(document, level(3, 2), ground, is_survey=True),
    ]
    save_sxf(document, elements, tmp_path / name, kind=2)
    assert checked_twice(tmp_path / name)[0].values["area"] == pytest.approx(6 + math.pi / 2, rel=1e-3)


@pytest.mark.parametrize("name", SXF_NAMES)
def test_fills_and_hatching_are_hatches(tmp_path, name):
    document = ezsxf.new_sfc("wall.sfc")
    layer = document.add_layer("pattern")

    def boundary(*corners):
        return document.add_composite_curve([add_outline(document, box(*corners), layer)])

    crossed = [[1, 1, 1, 0, 0, 100.0, 45.0], [1, 1, 1, 0, 0, 100.0, 135.0]]
    hatch = document.add_hatch(boundary(0, 0, 2, 3), crossed, holes=[boundary(0.5, 1, 1, 2)], layer=layer)
    save_sxf(document, [hatch, document.add_fill(boundary(4, 0, 5, 1), layer=layer)], tmp_path / name)
    space = open_drawing(tmp_path / name, (tmp_path / name).read_bytes()).document.modelspace()
    assert [each.dxftype() for each in space] == ["HATCH", "HATCH"]
    assert sorted((each.dxf.solid_fill, len(each.paths)) for each in space) == [(0, 2), (1, 1)]


def test_a_symbol_whose_shape_is_not_in_the_file_is_lost(tmp_path):
    sxf(path := tmp_path / "wall.sfc")
    symbol = (
        "/*SXF\r\n#9990 = externally_defined_symbol_feature('2','0','1',\\'weep\\','1000','2000','0','1')\r\nSXF*/\r\n"
    )
    data = path.read_bytes()
    at = data.rindex(b"/*SXF", 0, data.index(b"sfig_org_feature"))
    path.write_bytes(data[:at] + symbol.encode() + data[at:])
    (loss,) = read(path).unread
    assert (loss.layer, loss.entity, loss.is_lost) == ("躯体", "SYMBOL #9990", True)
    assert loss.bounds == pytest.approx((11e3, 12e3, 11e3, 12e3))  # the figure stands 50 mm in, at 1:200
