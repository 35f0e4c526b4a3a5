"""The shapes of the entities that hold no others."""

from collections.abc import Callable
from typing import Any

from ezdxf.render import MeshBuilder

from importers.dxf.picture.curves import path_of
from importers.dxf.picture.fills import hatch_shapes, polyline_shapes
from importers.dxf.picture.looks import Look
from importers.dxf.picture.marks import Kind, Path, Shape
from importers.dxf.shapes import flat


def _line(line: Any, look: Look) -> list[Shape]:
    return [Shape(look, Kind.STROKE, Path.through(flat([line.dxf.start, line.dxf.end])))]


def _outline(entity: Any, look: Look) -> list[Shape]:
    return [Shape(look, Kind.STROKE, path_of(entity))]


def _solid(solid: Any, look: Look) -> list[Shape]:
    return [Shape(look, Kind.SOLID, path_of(solid))]


def _polyline_or_mesh(polyline: Any, look: Look) -> list[Shape]:
    if polyline.is_poly_face_mesh or polyline.is_polygon_mesh:
        return _mesh(polyline, look)
    return polyline_shapes(polyline, look)


def _mesh(entity: Any, look: Look) -> list[Shape]:
    mesh = MeshBuilder.from_mesh(entity) if entity.dxftype() == "MESH" else MeshBuilder.from_polyface(entity)
    return [Shape(look, Kind.STROKE, Path.through(flat([*face, face[0]]))) for face in mesh.faces_as_vertices()]


def _region(region: Any, look: Look) -> list[Shape]:
    from importers.dxf.acis import region_outlines

    shapes = [Shape(look, Kind.STROKE, Path.through(outline)) for outline in region_outlines(region)]
    if not shapes:
        raise ValueError("the region cannot be read")
    return shapes


def _endless(line: Any, look: Look) -> list[Shape]:
    start, step = line.dxf.start, line.dxf.unit_vector
    ways = [step] if line.dxftype() == "RAY" else [step, -step]
    return [Shape(look, Kind.ENDLESS, Path.through(flat([start, start + way]))) for way in ways]


def _dot(point: Any, look: Look) -> list[Shape]:
    if look.layer.casefold() == "defpoints":  # these only hold a dimension in its place
        return []
    return [Shape(look, Kind.STROKE, Path.through(flat([point.dxf.location])))]


SHAPES_BY_KIND: dict[str, Callable[[Any, Look], list[Shape]]] = {
    "LINE": _line,
    "LWPOLYLINE": polyline_shapes,
    "POLYLINE": _polyline_or_mesh,
    "MESH": _mesh,
    "REGION": _region,
    "POINT": _dot,
    **dict.fromkeys(("ARC", "CIRCLE", "ELLIPSE", "SPLINE", "HELIX", "3DFACE", "IMAGE"), _outline),
    **dict.fromkeys(("HATCH", "MPOLYGON"), hatch_shapes),
    **dict.fromkeys(("SOLID", "TRACE"), _solid),
    **dict.fromkeys(("RAY", "XLINE"), _endless),
}
