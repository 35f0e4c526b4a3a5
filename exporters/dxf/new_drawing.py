"""A drawing of our own making, in metres."""

from collections.abc import Mapping, Sequence

import ezdxf
from ezdxf.document import Drawing as Document

from exporters.dxf.annotation import add_seal
from exporters.dxf.encoding import to_bytes
from exporters.dxf.plotter import add_polyline, as_text
from exporters.figure.boxes import box_about
from toolkit.model.drawing.lettering import printable
from toolkit.model.geometry import XY

_COLOURS = {"GROUND": 34, "WATER": 150, "JOINT": 8, "GATE": 1, "SOIL": 8, "FRAME": 8, "LOAD": 202}


def new_document(
    layers: Mapping[str, Sequence[Sequence[XY]]], titles: Sequence[tuple[str, XY, float]] = ()
) -> Document:
    """Returns a document with lines on layers. `titles` are those of frames, each with its place and height."""
    document = ezdxf.new("R2010", units=ezdxf.units.M)
    space = document.modelspace()
    for layer, lines in layers.items():
        document.layers.add(layer, color=_COLOURS.get(layer.partition("-")[0], 7))
        for line in lines:
            add_polyline(space, line, {"layer": layer}, close_rings=True)
    for title, at, height in titles:
        space.add_text(as_text(printable(title)), height=height, dxfattribs={"layer": "FRAME", "insert": at})
    return document


def new_drawing(layers: Mapping[str, Sequence[Sequence[XY]]], conditions: str) -> bytes:
    """Returns a DXF file of the lines, with the conditions written above them and a blank seal."""
    document = new_document(layers)
    space = document.modelspace()
    left, bottom, right, top = box_about(point for lines in layers.values() for line in lines for point in line)
    size = top - bottom
    rows = [row.strip() for row in conditions.splitlines() if row.strip()]
    document.layers.add("CASE")
    for number, row in enumerate(rows):
        at = left, top + 0.3 * size + (len(rows) - number) * size / 40
        space.add_text(row, height=size / 70, dxfattribs={"layer": "CASE", "insert": at})
    add_seal(document)
    document.set_modelspace_vport(2.4 * size, ((left + right) / 2, bottom + size))
    return to_bytes(document, binary=False, newline="\n")
