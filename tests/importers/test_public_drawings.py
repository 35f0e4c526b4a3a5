"""Real files. The areas were measured independently, in each file's own units."""

import math
import shutil

import ezdwg
import ezdxf
import pytest

from exporters.dxf.annotation import annotate
from exporters.dxf.encoding import to_bytes
from tests.support.commands import danmen
from tests.support.drawings import block, calculate, dump, entities_of
from tests.support.shared_results import inspected_once
from toolkit import check
from toolkit.api.read.source import open_source

AREAS = [
    ("wall-earth-pressure-sketch.dxf", "xc_pressure", [(100.0, 0)]),
    ("bridge-pylon-section.dxf", "粗实线", [(94750, 1)]),
    ("r12-sjis-lines-arcs-gap.dxf", "1", [(988.564, 0)]),
    ("r12-hollow-box-bulges.dxf", "200X100X6", [(3373.59, 1)]),
    ("rhino-two-cell-box.dxf", "Layer 02", [(354.378, 2)]),
    ("rhino-i-section-mixed.dxf", "200UB22", [(2869.99, 0)]),
    ("rhino-r12-three-sections.dxf", "LAYER_02", [(159.437, 2)]),
    ("rhino-r12-three-sections.dxf", "0", [(1476.85, 0), (330.419, 0)]),
    ("autocad-lt-hat-section.dxf", "0", [(789.552, 0), (126.677, 0), (126.677, 0)]),
    ("autocad-cp949-two-parts.dxf", "0", [(1266.07, 1), (1248.38, 0)]),
    ("solidworks-l-shape-lines.dxf", "0", [(1900, 0)]),
    ("bricscad-mirrored-inserts.dxf", "0", [(24.0622, 0)] * 6),
    ("librecad-nested-blocks-zscale0.dxf", "boxes", [(14400, 0), (2400, 0)]),
    ("qcad-triangle-in-block.dxf", "0", [(300, 0)]),
    ("r12-mirrored-ocs-plate.dxf", "0", [(54858.8, 14)]),
]


def regions(path, layer, *options):
    layers = inspected_once(path, *options)["layers"]
    return [(each["area"], each["holes"]) for own in layers if own["name"] == layer for each in own["regions"]]


@pytest.mark.parametrize(("units", "size"), [("mm", 1e-6), ("m", 1.0)])
@pytest.mark.parametrize(("name", "layer", "expected"), AREAS)
def test_areas_in_a_dxf(public_drawings, name, layer, expected, units, size):
    found = regions(public_drawings / "public" / name, layer, "--units", units)
    assert found == [(pytest.approx(area * size, rel=2e-3), holes) for area, holes in expected]


@pytest.mark.parametrize(
    ("name", "layer", "area", "holes"),
    [
        ("mlit-small-structures.sfc", "D-STR", 0.401, 1),
        ("mlit-small-structures.p21", "D-STR", 0.401, 1),
        ("jwcad-plan-1to200.jww", "本体", 200.0, 0),
        ("jwcad-blocks-1to50.jww", "0-0", 4148.37 * 0.05**2, 0),
    ],
)
def test_areas_at_full_size(public_drawings, name, layer, area, holes):
    assert (pytest.approx(area, rel=2e-3), holes) in regions(public_drawings / "public" / name, layer)


def test_a_slope_through_its_own_layer_names(public_drawings, tmp_path):
    """In uniform dry sand the least factor is that of the face, at 1 in 2."""
    sand = {"unit_weight": 19.0, "friction_angle": 35.0}
    layers = {"ground": "GROUND_SURFACE", "soil-clay": "CLAY_TOP", "water": "GWT"}
    cases = [{"name": "dry", "water": False}, {"name": "wet"}]
    data = {"structure": "slope", "layers": layers, "soils": {"sand": sand, "clay": sand}, "cases": cases}
    path = public_drawings / "public" / "slope-ground-clay-water.dxf"
    dry, wet = check(path, case=dump(tmp_path / "slope.toml", data), output=tmp_path).sections[0].cases
    assert dry.values["slip_factor"] == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)
    assert wet.values["slip_factor"] < dry.values["slip_factor"]


def test_annotating_and_cleaning_leaves_every_entity_as_it_was(public_drawings, tmp_path):
    result, paths = calculate(block(), language="ja"), sorted((public_drawings / "public").glob("*.dxf"))
    assert len(paths) >= 17
    for path in paths:
        file, drawing = open_source(path, path.read_bytes(), None)
        before, version = entities_of(file.document), file.document.dxfversion
        annotate(file.document, drawing, [result], "format = 1", True)
        (checked := tmp_path / "a.checked.dxf").write_bytes(to_bytes(file.document, file.binary, file.newline))
        assert danmen("clean", checked).exit_code == 0
        after = ezdxf.readfile(tmp_path / "a.clean.dxf")
        assert (entities_of(after), after.dxfversion) == (before, version), path.name


@pytest.mark.parametrize("name", ["road-alignment-utm.dwg", "autocad-2010-part.dwg", "gravity-wall-in-parts.dwg"])
def test_a_dwg_has_every_line_and_text_that_a_second_reader_finds(public_drawings, name):
    path = public_drawings / "public" / name
    file, _ = open_source(path, path.read_bytes(), None)
    ours, theirs = file.document.modelspace(), ezdwg.read(str(path)).modelspace()
    ends = [(*line.dxf.start, *line.dxf.end) for line in ours.query("LINE")]
    expected = [(*line.dxf["start"], *line.dxf["end"]) for line in theirs.query("LINE")]
    assert len(ends) == len(expected)
    assert [line for line in expected if min(math.dist(line, other) for other in ends) > 1e-6] == []
    for kind in ("ARC", "CIRCLE", "TEXT", "MTEXT", "INSERT", "HATCH"):
        assert len(ours.query(kind)) == len(list(theirs.query(kind))), kind
    audit = file.document.audit()
    assert (file.lost, audit.errors, audit.fixes) == ((), [], [])


@pytest.mark.parametrize(
    "name", ["mlit-small-structures.sfc", "mlit-small-structures.p21", "jwcad-plan-1to200.jww", "autocad-2010-part.dwg"]
)
def test_a_file_cut_short_is_refused(public_drawings, tmp_path, name):
    path = tmp_path / name
    shutil.copyfile(public_drawings / "public" / name, path)
    path.write_bytes(path.read_bytes()[: int(0.9 * path.stat().st_size)])
    assert "damaged" in danmen("inspect", path).stderr
