"""A section with some of its corners moved, and all that met them brought along."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, XY, areal, common, joined, lines, polygons, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.sizing.adjoining_lines import HAIR, Stretching
from toolkit.sizing.by_hand.corners import NEAR, edges_of, members_of, regions_of, strokes_of
from toolkit.sizing.by_hand.warp import Move, Warp
from toolkit.sizing.outline import Outline

LEAST_EDGE = 5 * TOUCH


def dragged(section: Section, subject: str, moves: Sequence[Move], outline: Outline | None) -> Section:
    """Returns a section with some corners moved. `outline` is that of its body, if it has one.

    Refuses a shape that crosses itself, and parts that no longer fit together.
    """
    body_warp = Warp(edges_of(section.of(Role.BODY)), moves)
    if outline and body_warp.edges:
        return _with_body(section, subject, _Carrying(outline, body_warp))
    members = members_of(section, subject)
    warp = Warp(edges_of(members), moves)
    return replace(section, shapes=tuple(_with_lines(shape, members, warp) for shape in section.shapes))


def _with_body(section: Section, subject: str, carrying: "_Carrying") -> Section:
    """Returns a section whose body has moved."""
    bodies = section.of(Role.BODY)
    _require_fit(bodies, [_member(shape, carrying.warp) for shape in bodies])
    if not carrying.is_out_of_rock:
        raise refuse("change_enters_rock")
    shapes = []
    for old, followed in zip(section.shapes, carrying.section(section).shapes, strict=True):
        if old.role is Role.BODY:
            moved = _member(old, carrying.warp)
            shapes.append(followed if moved is old and carrying.is_foundation(old) else moved)
        elif old.role is Role.TIE and subject == Role.BODY:
            shapes.append(_beside(old, carrying.warp))
        else:
            shapes.append(old if _stays(old, subject) else followed)
    return replace(section, shapes=tuple(shapes))


def _stays(shape: Shape, subject: str) -> bool:
    """Returns whether a shape takes no notice of the body, as a sheet pile takes none of its coping."""
    return shape.role in (Role.TIE, Role.ANCHOR, Role.BOX, subject)


def _member(shape: Shape, warp: Warp) -> Shape:
    """Returns a member as it is moved."""
    strokes = strokes_of(shape)
    moved = [warp.line(stroke) for stroke in strokes]
    if moved == strokes:
        return shape
    pieces = tuple(map(warp.region, regions_of(shape)))
    _require_uncrossed(strokes, moved, pieces)
    open_lines = moved[: len(lines(shape.geometry))]
    if not pieces:
        return replace(shape, geometry=shapely.MultiLineString(open_lines))
    geometry = shapely.GeometryCollection([*open_lines, *pieces]) if open_lines else joined(pieces)
    return replace(shape, geometry=geometry, outlines=pieces if shape.outlines else ())


def _require_uncrossed(strokes: Sequence[LineString], moved: Sequence[LineString], pieces: Sequence[Polygon]) -> None:
    """Refuses a member that crosses itself, has no thickness, or is turned inside out."""
    for old, new in zip(strokes, moved, strict=True):
        if not new.is_simple or new.length < LEAST_EDGE or _is_reversed(old, new):
            raise refuse("change_crosses")
    if not all(piece.is_valid and piece.buffer(-TOUCH).area for piece in pieces):
        raise refuse("change_crosses")


def _is_reversed(old: LineString, new: LineString) -> bool:
    if old.is_closed:
        return bool(shapely.is_ccw(old) != shapely.is_ccw(new))
    return bool(np.dot(np.subtract(old.coords[-1], old.coords[0]), np.subtract(new.coords[-1], new.coords[0])) <= 0)


def _require_fit(before: Sequence[Shape], after: Sequence[Shape]) -> None:
    """Refuses parts of a body that have come to overlap, to stand apart, or to enclose a new void."""
    old, new = ([region for shape in shapes for region in regions_of(shape)] for shapes in (before, after))
    whole = joined(new)
    overlap = sum(region.area for region in new) - whole.area
    if overlap > TOUCH * whole.length / 10 or _count_of_rings(whole) > _count_of_rings(joined(old)):
        raise refuse("change_parts_clash")


def _count_of_rings(region: BaseGeometry) -> int:
    return len(shapely.get_rings(polygons(region)))


def _with_lines(shape: Shape, members: Sequence[Shape], warp: Warp) -> Shape:
    """Returns a shape as it is when no body moves, but a pile, an anchor or the ground of a slope does."""
    if shape.role is Role.BODY:
        return shape
    return _member(shape, warp) if shape in members else _beside(shape, warp)


def _beside(shape: Shape, warp: Warp) -> Shape:
    """Returns a shape that is not moved itself, with what lay on a moved edge brought along."""
    parts: list[BaseGeometry] = [_line_beside(line, shape.role, warp) for line in lines(shape.geometry)]
    for region in polygons(shape.geometry):
        runs_along = (region.boundary & warp.lines.buffer(NEAR)).length > 20 * NEAR
        parts += polygons(shapely.make_valid(warp.region(region))) if runs_along else [region]
    moved = shapely.GeometryCollection(parts)
    if shape.role in (Role.SLIP, Role.SUPPORT) or shapely.hausdorff_distance(moved, shape.geometry) < HAIR:
        return shape
    return replace(shape, geometry=moved)


def _line_beside(line: LineString, role: Role, warp: Warp) -> LineString:
    """Returns a line of the site. A load stays on what carries it, and any other's ends keep their levels."""
    points = vertices(line)
    if role is Role.LOAD:
        if abs(points[0][0] - points[-1][0]) > NEAR:
            return warp.line(line)
        foot = min(points, key=lambda point: point[1])
        return LineString(np.add(points, np.subtract(warp.point(foot), foot)))
    for end in (0, -1):
        if edge := warp.edge_at(points[end]):
            points[end] = warp.along(edge, points[end], 1) or points[end]
    return LineString(points)


class _Carrying(Stretching):
    """A carrying brings what meets a body to its moved faces, as a stretching does to stretched ones."""

    def __init__(self, outline: Outline, warp: Warp) -> None:
        self.warp = warp
        super().__init__(outline, {}, front_stays=False)

    def carried(self, points: np.ndarray) -> np.ndarray:
        """Returns where points go. One that is on no edge goes as the nearest point of the outline does."""
        return np.array([self._carried((x, y)) for x, y in points.tolist()])

    def _carried(self, point: XY) -> XY:
        if self.warp.edge_at(point):
            return self.warp.point(point)
        nearest = vertices(shapely.shortest_line(self.outline.solid.exterior, Point(point)))[0]
        moved = self.warp.point(nearest)
        return point[0] + moved[0] - nearest[0], point[1] + moved[1] - nearest[1]

    def region(self, geometry: BaseGeometry) -> BaseGeometry:
        """Returns what becomes of a region within the body."""
        return areal(shapely.union_all([shapely.make_valid(self.warp.region(each)) for each in polygons(geometry)]))

    def base_ends(self) -> np.ndarray:
        """Returns the toe and the heel of a wall's base, as they are moved."""
        assert self.outline.underside
        return self.carried(self.outline.underside.ends)

    def is_foundation(self, shape: Shape) -> bool:
        """Returns whether a shape is a wall's pile or its replacement concrete, which follow in their own ways."""
        return self._way_of_foundation(shape) is not None

    def _load(self, line: LineString) -> LineString:
        """Returns a load's line. One that stands wholly on the body rises and falls with it."""
        points = vertices(line)
        foot = min(points, key=lambda point: point[1])
        is_post = math.isclose(points[0][0], points[-1][0], abs_tol=NEAR)
        if is_post and self.skin.intersects(Point(foot)):
            return LineString(np.add(points, self._move(foot)))
        if self.skin.covers(line):
            return LineString(self.carried(np.array(points)))
        return super()._load(line)

    def _soil(self, region: Polygon) -> BaseGeometry:
        """Returns what becomes of a soil. One that bears the body also takes the room that its underside leaves."""
        followed = super()._soil(region)
        if self.skin.covers(region):
            return followed
        gained = []
        for contact in polygons(common(region, self.skin)):
            left, low, right, high = contact.bounds
            if high - low <= 5 * TOUCH and low < self.outline.top - self.outline.height / 2:
                above = common(without(self.outline.solid, self.after), shapely.box(left, low, right, self.outline.top))
                gained += [each for each in polygons(above) if _bears(contact, each, self.after)]
        return without(joined([followed, *gained]), self.after) if gained else followed


def _bears(contact: Polygon, room: Polygon, body: BaseGeometry) -> bool:
    """Returns whether some room that a body has left lies on a soil, and under the body."""
    x, y = vertices(room.point_on_surface())[0]
    return room.distance(contact) < TOUCH and body.intersects(LineString([(x, y), (x, body.bounds[3])]))
