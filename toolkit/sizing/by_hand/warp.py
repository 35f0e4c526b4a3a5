"""Where each point goes, when some corners of a section are moved."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely import LineString, Point, Polygon

from toolkit.model.geometry import XY, between, vertices
from toolkit.sizing.by_hand.corners import NEAR, Edge, without_straight_vertices


class Move(NamedTuple):
    """A move takes one corner to another place."""

    start: XY
    end: XY


class Warp:
    """A warp moves some corners, and with them the edges that they bound and whatever lies on those."""

    def __init__(self, edges: Sequence[Edge], moves: Sequence[Move]) -> None:
        self.moves = moves
        self.edges = [edge for edge in edges if self._move_at(edge.points[0]) or self._move_at(edge.points[-1])]
        self.lines = shapely.MultiLineString([edge.points for edge in self.edges])

    def _move_at(self, point: XY) -> Move | None:
        return next((move for move in self.moves if math.dist(move.start, point) <= NEAR), None)

    def _corner(self, point: XY) -> XY:
        move = self._move_at(point)
        return move.end if move else point

    def edge_at(self, point: XY) -> Edge | None:
        """Returns an edge that moves and on which a point lies, if there is any."""
        return next((edge for edge in self.edges if LineString(edge.points).distance(Point(point)) <= NEAR), None)

    def point(self, point: XY) -> XY:
        """Returns where a point goes. On a face it keeps its level, and on a top or an underside its x, if it can."""
        edge = self.edge_at(point)
        if edge is None or self._move_at(point):
            return self._corner(point)
        if len(edge.points) > 2:
            return self._on_curve(edge, point)
        return self.along(edge, point, 1 - edge.axis) or self._on_curve(edge, point)

    def along(self, edge: Edge, point: XY, kept: int) -> XY | None:
        """Returns the point of a moved edge that shares one coordinate with a point, or None if it has none."""
        for start, end in pairwise(self._on_curve(edge, each) for each in edge.points):
            span = end[kept] - start[kept]
            if abs(span) > NEAR and -1e-9 <= (share := (point[kept] - start[kept]) / span) <= 1 + 1e-9:
                return between(start, end, share)
        return None

    def _on_curve(self, edge: Edge, point: XY) -> XY:
        """Returns a point of an edge, moved by its share of the moves of both ends."""
        share = LineString(edge.points).project(Point(point), normalized=True)
        first, last = edge.points[0], edge.points[-1]
        old, new = between(first, last, share), between(self._corner(first), self._corner(last), share)
        return point[0] + new[0] - old[0], point[1] + new[1] - old[1]

    def line(self, line: LineString) -> LineString:
        """Returns a line or an outline as it is moved, with a new corner where a neighbour's has left its edge."""
        points = without_straight_vertices(line)
        moved = [self.point(points[0])]
        for start, end in pairwise(points):
            moved += [*self._kinks(start, end), self.point(end)]
        if moved == points:
            return line
        return LineString(moved)

    def _kinks(self, start: XY, end: XY) -> list[XY]:
        """Returns the new places of the corners that lay along an edge, and have been moved off it."""
        edge = LineString([start, end])
        first, last = self.point(start), self.point(end)
        onward = LineString([between(first, last, -100), between(first, last, 100)])
        kinks = []
        for move in sorted(self.moves, key=lambda each: math.dist(each.start, start)):
            is_inner = min(math.dist(move.start, start), math.dist(move.start, end)) > NEAR
            if is_inner and edge.distance(Point(move.start)) <= NEAR < onward.distance(Point(move.end)):
                kinks.append(move.end)
        return kinks

    def region(self, region: Polygon) -> Polygon:
        """Returns a region as it is moved. It may now cross itself."""
        holes = [vertices(self.line(ring)) for ring in region.interiors]
        return Polygon(vertices(self.line(region.exterior)), holes)
