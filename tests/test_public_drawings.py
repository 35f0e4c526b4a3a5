"""Areas that were measured independently in real files, in each file's own units."""

import pytest
import shapely

from importers.dxf.document import open_dxf
from importers.dxf.entities import read_drawing
from importers.outlines import Outlines
from toolkit.model.section import Placement


@pytest.mark.parametrize(
    ("name", "layer", "area"),
    [
        ("bridge-pylon-section", "粗实线", 94750),
        ("r12-sjis-lines-arcs-gap", "1", 988.564),
        ("r12-hollow-box-bulges", "200X100X6", 3373.59),
        ("rhino-two-cell-box", "Layer 02", 354.378),
        ("rhino-i-section-mixed", "200UB22", 2869.99),
        ("autocad-cp949-two-parts", "0", 1266.07 + 1248.38),
        ("solidworks-l-shape-lines", "0", 1900),
        ("librecad-nested-blocks-zscale0", "boxes", 14400 + 2400),
        ("qcad-triangle-in-block", "0", 300),
        ("r12-mirrored-ocs-plate", "0", 54858.8),
    ],
)
def test_area(public_drawings, name, layer, area):
    drawing = read_drawing(open_dxf((public_drawings / "public" / f"{name}.dxf").read_bytes()))
    lines = [shapely.LineString(curve.points) for curve in drawing.curves if curve.layer == layer and not curve.filled]
    region = Outlines(layer, Placement((0, 0), 1)).regions_and_lines(lines, [])
    assert region.area == pytest.approx(area, rel=2e-3)
