"""Hatches, and polylines that have a width. A pattern is kept as its rule, so a dense one costs no more to read."""

import math
from typing import Any

from ezdxf import const
from ezdxf.math import Matrix44
from ezdxf.render.trace import TraceBuilder

from importers.dxf.picture.curves import from_library, path_of
from importers.dxf.picture.looks import MOST_DASHES, Look
from importers.dxf.picture.marks import Kind, Path, Ruling, Shape
from importers.dxf.shapes import flat, loops_of

MOST_RULINGS = 100  # of one pattern; the usual gravel has 41
TINT = 0.2  # the opacity of a fill that stands for a pattern which cannot be drawn


def hatch_shapes(hatch: Any, look: Look) -> list[Shape]:
    """Returns a HATCH or an MPOLYGON. A gradient is shown in its first colour."""
    boundaries = list(hatch.paths)
    if hatch.dxf.get("hatch_style") == const.HATCH_STYLE_IGNORE:  # which runs over its islands
        boundaries = list(hatch.paths.external_paths()) or boundaries
    path = from_library(loops_of(hatch, boundaries))
    if hatch.dxf.solid_fill:
        if hatch.has_gradient_data and hatch.gradient.kind:
            look = look._replace(colour="#{:02x}{:02x}{:02x}".format(*hatch.gradient.color1))
        area = Shape(look, Kind.WASH, path)
    elif rulings := _rulings(hatch):
        area = Shape(look, Kind.HATCHED, path, rulings)
    else:
        area = Shape(look._replace(opacity=TINT), Kind.WASH, path)
    if hatch.dxftype() == "MPOLYGON":
        return [area, Shape(look, Kind.STROKE, path)]
    return [area]


def _rulings(hatch: Any) -> tuple[Ruling, ...]:
    """Returns the rulings of a hatch, which the file holds already scaled and turned; none if they are not sound."""
    lines = hatch.pattern.lines if hatch.pattern else []
    if len(lines) > MOST_RULINGS:
        return ()
    ocs = hatch.ocs()
    to_world = Matrix44.ucs(ocs.ux, ocs.uy, ocs.uz, ocs.uz * hatch.dxf.elevation.z)
    rulings = []
    for line in lines:
        dashes = tuple(line.dash_length_items[:MOST_DASHES])
        if not math.isfinite(sum((line.angle, *line.base_point, *line.offset, *dashes))):
            return ()
        angle = math.radians(line.angle)
        origin, offset = flat([line.base_point, line.offset])
        rulings.append(Ruling(origin, (math.cos(angle), math.sin(angle)), offset, dashes).placed(to_world))
    return tuple(rulings)


def polyline_shapes(polyline: Any, look: Look) -> list[Shape]:
    """Returns a polyline's centre line, and the bands of its width if it has one."""
    shapes = [Shape(look, Kind.STROKE, path_of(polyline))]
    if not _has_width(polyline):
        return shapes
    elevation = polyline.dxf.elevation if polyline.dxftype() == "LWPOLYLINE" else polyline.dxf.elevation.z
    for band in TraceBuilder.from_polyline(polyline).polygons_wcs(polyline.ocs(), elevation):
        shapes.append(Shape(look, Kind.SOLID, Path.through(flat(band))))
    return shapes


def _has_width(polyline: Any) -> bool:
    if polyline.dxftype() == "LWPOLYLINE":  # the library's own answer is slow
        return bool(vars(polyline.dxf).get("const_width") or polyline.lwpoints.values[:, 2:4].any())
    return bool(polyline.is_2d_polyline and polyline.has_width)
