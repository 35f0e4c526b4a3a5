"""Other people's drawings, unedited, from the file to the report. Their areas were measured independently."""

import json

import ezdxf
import pytest
from ezdxf.path import make_path
from shapely import LineString, Point

from tests.support.commands import danmen
from tests.support.drawings import conditions, dump
from tests.support.shared_results import inspected_once
from toolkit import check

PARTS = [[312, 140], [333, 150], [288, 115], [318, 115], [348, 115]]
WALLS = {
    "wing-walls-on-layer-0.dxf": (
        {"structure": "cantilever-wall", "front": "right", "select": {"body": [[-11, 3]]}},
        {"ground": {"datum": "base", "back": 10.55, "front": 1.85}},
        (18.3745, 10.55),
    ),
    "gravity-wall-in-parts.dwg": (
        {"scale": "1:50"},
        {"select": {"body": PARTS, "ground": [[400, 195], [260, 120]]}},
        (3325 * 0.05**2, 85 * 0.05),
    ),
    "ifc4x3rc3-lock-wall.ifc": ({"front": "left"}, {"ground": {"datum": "base", "back": 6.0}}, (None, 6.0)),
}


@pytest.mark.parametrize("name", WALLS)
def test_a_wall_reaches_a_verdict_a_drawing_and_a_report(public_drawings, tmp_path, name):
    first, second, (area, retained) = WALLS[name]
    case = dump(tmp_path / "wall.toml", conditions(**first, **second))
    result = check(public_drawings / "public" / name, case=case, output=tmp_path, report=True)
    (section,) = result.sections
    assert (section.verdict in ("ok", "ng"), section.doubts) == (True, ())
    assert section.cases[0].values["horizontal_force"] == pytest.approx(18 * retained**2 / 2 / 3, rel=1e-3)
    assert area is None or section.values["area"] == pytest.approx(area, rel=1e-4)
    assert result.written[-1].read_bytes().startswith(b"%PDF")
    assert danmen("verify", result.written[0]).exit_code == 0


def test_the_wing_walls_are_the_first_faces_offered(public_drawings):
    faces = json.loads(danmen("inspect", public_drawings / "public" / "wing-walls-on-layer-0.dxf", "--json").stdout)[
        "faces"
    ]
    assert [each["area"] for each in faces[:2]] == pytest.approx([18.3745, 9.425], rel=1e-4)
    assert [each["structure"] for each in faces[:2]] == ["cantilever-wall"] * 2


def test_a_hatched_culvert_is_one_face_with_its_title(public_drawings):
    faces = inspected_once(public_drawings / "public" / "mlit-small-structures.sfc")["faces"]
    (culvert,) = [each for each in faces if each["area"] == pytest.approx(0.401, rel=2e-3)]
    assert (culvert["holes"], "函渠" in culvert["title"]) == (1, True)


def test_a_river_section_is_usable_despite_its_layer_named_frame(public_drawings, tmp_path):
    data = {"structure": "slope", "soils": {"sand": {"unit_weight": 19.0, "friction_angle": 35.0}}}
    data |= {"units": "m", "layers": {"ignore": ["frame"]}, "select": {"ground": [[10, 292.3]]}}
    path = public_drawings / "public" / "river-cross-sections.dxf"
    (section,) = check(path, case=dump(tmp_path / "river.toml", data)).sections
    profiles = [LineString(make_path(each).flattening(1)) for each in ezdxf.readfile(path).query('*[layer=="profile"]')]
    drawn = min(profiles, key=Point(10, 292.3).distance)
    assert section.drawn.shapes[0].geometry.length == pytest.approx(drawn.length)
    assert (section.verdict in ("ok", "ng"), section.doubts) == (True, ())
