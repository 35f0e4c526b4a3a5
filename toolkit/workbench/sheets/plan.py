"""The plan of a model as marks, in which each element is a layer that is named by its GlobalId."""

from collections.abc import Sequence

import shapely

from importers.dxf.bounds import box_around
from importers.dxf.picture.looks import FOREGROUND, Look
from importers.dxf.picture.marks import LINE, MOVE, Kind, Path, Shape
from importers.ifc.elements import Element
from importers.ifc.plan import TopView
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import Box, polygons, vertices
from toolkit.workbench.sheets.pens import Pen, line_pen, wash_pen

UNUSED = "#9aa4af"
TINT = 0.14
MOST_EDGES = 200  # in one shape, since the page can pause only between shapes

_COLOURS = {Role.GROUND: "#8a6a3b", Role.SOIL: "#a8843c", Role.WATER: "#2b7bc0", Role.LOAD: "#8a4bb0"}


def colour_of(element: Element) -> str:
    """Returns an element's colour on the plan, where all that is part of the structure is black."""
    return _COLOURS.get(element.role, FOREGROUND) if element.role else UNUSED


def pen_of(look: Look, is_wash: bool) -> Pen:
    """Returns the pen of a mark on the plan."""
    return wash_pen(look) if is_wash else line_pen(look, ())


def box_of_structure(views: Sequence[TopView]) -> Box | None:
    """Returns the box about the bodies and piles, which a terrain may dwarf; or None if there are none."""
    edges = [view.edges for view in views if view.element.role in (Role.BODY, Role.PILE)]
    return box_around([point for each in edges for point in each.reshape(-1, 2).tolist()])


def plan_marks(views: Sequence[TopView]) -> list[Shape]:
    """Returns the area and the edges of each element."""
    return [shape for view in views for shape in _shapes(view)]


def _shapes(view: TopView) -> list[Shape]:
    look = Look(view.element.id, colour_of(view.element))
    rings = [Path.through(vertices(ring)) for ring in shapely.get_rings(polygons(view.area))]
    shapes = [Shape(look._replace(opacity=TINT), Kind.WASH, Path.of_all(rings))]
    for first in range(0, len(view.edges), MOST_EDGES):
        edges = view.edges[first : first + MOST_EDGES]
        ends = tuple((x, y) for x, y in edges.reshape(-1, 2).tolist())
        shapes.append(Shape(look, Kind.STROKE, Path(ends, (MOVE + LINE) * len(edges))))
    return shapes
