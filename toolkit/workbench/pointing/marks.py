"""Turns shapes into the marks that the page draws over the sheet, in the drawing's own coordinates."""

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from importers.roles import role_of
from importers.selection.pointer import Taken
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.geometry import TOUCH, XY, Box, lines, polygons, vertices, window
from toolkit.workbench.orders import Json

SHOWN = 2.5  # sizes of the structure: so far about it is a stratum tinted, and assumed ground drawn
NAMED = 0.7  # sizes: names stand within so much of it

_PENS = {Role.BODY: "body", Role.GROUND: "ground", Role.WATER: "water", Role.SOIL: "soil", Role.LOAD: "load"}


def pen_of(role: Role) -> str:
    """Returns the pen in which the page draws a role."""
    return _PENS.get(role, "other")


def mark_of(geometry: BaseGeometry, placement: Placement, pen: str) -> Json:
    """Returns the rings and lines of a geometry, with the box about them."""
    rings = shapely.get_rings(polygons(geometry))
    return {
        "pen": pen,
        "rings": [[placement.to_drawing(point) for point in vertices(ring)] for ring in rings],
        "lines": [[placement.to_drawing(point) for point in vertices(line)] for line in lines(geometry)],
        "box": None if geometry.is_empty else placement.box_in_drawing(geometry.bounds),
    }


def taken_view(taken: Taken, key: str) -> Json:
    """Returns what a point of a key takes, with its size in metres."""
    left, bottom, right, top = taken.geometry.bounds
    return {
        "mark": mark_of(taken.geometry, taken.placement, pen_of(role_of(key))),
        "is_face": taken.is_face,
        "width": right - left,
        "height": top - bottom,
        "length": taken.geometry.length,
    }


class Marks:
    """Marks are all that is drawn of one section, in the order in which it is drawn."""

    def __init__(self, placement: Placement, bounds: Box, body: BaseGeometry, frame: Polygon | None = None) -> None:
        self.placement = placement
        self.bounds = bounds
        self.body = body
        self.limits = window().bounds
        if frame:  # which is in the drawing's coordinates
            self.limits = shapely.MultiPoint([placement.from_drawing(each) for each in vertices(frame)]).bounds
        self.found: list[Json] = []

    def add(self, pen: str, geometry: BaseGeometry, label: str = "", is_stated: bool = False) -> None:
        """Adds a mark. A label is given a place on it, near the structure."""
        if geometry.is_empty:
            return
        mark = mark_of(geometry, self.placement, pen) | {"is_stated": is_stated}
        if label and (at := self._place_on(geometry)):
            mark |= {"label": label, "at": self.placement.to_drawing(at)}
        self.found.append(mark)

    def within(self, geometry: BaseGeometry, sizes: float = SHOWN) -> BaseGeometry:
        """Returns as much of a geometry as is within so many sizes of the structure, and within its frame."""
        left, bottom, right, top = self.bounds
        reach = sizes * max(right - left, top - bottom, TOUCH)
        near = shapely.clip_by_rect(geometry, left - reach, bottom - reach / 2, right + reach, top + reach)
        return shapely.clip_by_rect(near, *self.limits)

    def _place_on(self, geometry: BaseGeometry) -> XY | None:
        near = self.within(geometry, NAMED)
        if near.is_empty:
            near = geometry
        if regions := polygons(near):
            return _middle_of(max(regions, key=lambda each: each.area))
        pieces = lines(near - self.body) or lines(near)
        if not pieces:
            return None
        longest = max(pieces, key=lambda each: each.length)
        left, _, right, top = longest.bounds
        if right - left < TOUCH and top > self.bounds[3]:
            return left, top  # of a post on the structure, as a line load is drawn
        return vertices(longest.interpolate(0.5, normalized=True))[0]

    def view(self, name: str) -> Json:
        """Returns the section for the page, with its size in metres and the corners that this is measured between."""
        left, bottom, right, top = self.bounds
        corners = (left, bottom), (right, bottom), (right, top), (left, top)
        return {
            "name": name,
            "marks": self.found,
            "box": self.placement.box_in_drawing(self.bounds),
            "corners": [self.placement.to_drawing(corner) for corner in corners],
            "width": right - left,
            "height": top - bottom,
        }


def _middle_of(region: Polygon) -> XY:
    """Returns a region's centroid if that is well inside it, and else the point that is furthest from its edges."""
    radius = shapely.maximum_inscribed_circle(region, region.length / 300)
    middle = region.centroid
    if region.contains(middle) and region.boundary.distance(middle) > radius.length / 2:
        return vertices(middle)[0]
    return vertices(radius)[0]
