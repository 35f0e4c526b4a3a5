"""Finds the line that a point is near."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from importers.roles import role_of
from importers.selection.banks import banks_on
from importers.selection.line_tracing import NEAR_MISS, TICK, Follower, Surface
from importers.selection.network import in_metres
from importers.selection.visible import VisibleLines
from toolkit.model.drawing.entities import Curve
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, vertices
from toolkit.model.wording.errors import refuse

SURFACES = (Role.GROUND, Role.WATER, Role.SOIL, Role.PRELOAD)  # which are followed from line to line
STRAIGHT = (Role.JOINT, Role.GATE, Role.PILE, Role.TIE, Role.ANCHOR, Role.SUPPORT)  # never a whole outline
NEAR = 0.15  # of the body's size, and at least 1 m: a point is near no line that is further off
NEAR_A_SLOPE = 10.0  # m, where there is no body
TIE = 1.15  # times the distance to the nearest line: a point so near to another is between the two
MOST_TRIED = 40


@frozen
class Nearby:
    """A nearby curve is known by its segment that is nearest to a point."""

    curve: Curve
    points: tuple[XY, ...]
    segment: int
    distance: float

    @property
    def edge(self) -> tuple[XY, ...]:
        """The two ends of that segment."""
        return self.points[self.segment : self.segment + 2]

    @property
    def is_closed(self) -> bool:
        """Whether the curve ends where it starts."""
        return self.points[0] == self.points[-1]


class Lines:
    """Finds the lines that the keys of `[select]` point at, in metres about the placement's origin."""

    def __init__(
        self,
        visible: VisibleLines,
        placement: Placement,
        gap: float,
        body: BaseGeometry,
        places: Mapping[str, Sequence[XY]],
    ) -> None:
        self.visible = visible
        self.placement = placement
        self.gap = gap
        self.skin = body.buffer(2 * gap)
        shapely.prepare(self.skin)
        left, bottom, right, top = body.bounds
        self.reach = NEAR_A_SLOPE if body.is_empty else max(1.0, NEAR * max(right - left, top - bottom))
        self.followed: set[Curve] = set()  # as ground, along which no load is to be followed
        self.nearby = {(key, place): self._nearby(key, place) for key, own in places.items() for place in own}

    def at(self, key: str, place: XY) -> Surface:
        """Returns the line that one point of a key means. A tick nearer to the point does not hide it."""
        candidates = self.nearby[key, place]
        point = self.placement.from_drawing(place)
        at = self.placement.describe(point)
        if not candidates:
            raise refuse("select_no_line", key=key, at=at, reach=self.reach)
        if role_of(key) in SURFACES and self.skin.covers(Point(point)) and candidates[0].distance > NEAR_MISS:
            raise refuse("select_in_body", key=key, at=at)
        found = self._nearest_lines(key, candidates)
        if not found:
            return self._whole(key, candidates[0])
        if role_of(key) not in SURFACES:
            found = self._off_the_body(found)
        nearest, *others = (nearby for nearby, _ in found)
        if not all(self._coincide(nearest, other) for other in others):
            raise refuse("select_two_lines", key=key, at=at)
        return self._one_of(key, found)

    def _nearest_lines(self, key: str, candidates: Sequence[Nearby]) -> list[tuple[Nearby, Surface]]:
        """Returns the nearest line that is no tick, and those that are about as near, each with its whole."""
        found: list[tuple[Nearby, Surface]] = []
        for nearby in candidates:
            if found and nearby.distance > TIE * found[0][0].distance + self.gap:
                break
            if any(nearby.curve in surface.curves for _, surface in found):
                continue
            surface = self._whole(key, nearby)
            if role_of(key) not in SURFACES or _width(surface) > TICK:
                found.append((nearby, surface))
        return found

    def _off_the_body(self, found: list[tuple[Nearby, Surface]]) -> list[tuple[Nearby, Surface]]:
        """Returns the lines that are not the body's own, which serve only where there is no other."""
        others = [(nearby, surface) for nearby, surface in found if not self.skin.covers(LineString(surface.points))]
        return others or found

    def _one_of(self, key: str, found: Sequence[tuple[Nearby, Surface]]) -> Surface:
        """Returns the one that a key means, of lines that lie one on another.

        The ground is the longest that does not run under the body. Any other is the shortest that is not the ground.
        """
        surfaces = sorted((surface for _, surface in found), key=_width)
        if role_of(key) is not Role.GROUND:
            return next((each for each in surfaces if self.followed.isdisjoint(each.curves)), surfaces[0])
        ground = next((each for each in reversed(surfaces) if not self._spans_body(each)), surfaces[-1])
        self.followed.update(ground.curves)
        return ground

    def _spans_body(self, surface: Surface) -> bool:
        left, _, right, _ = self.skin.bounds
        return bool(surface.points[0][0] < left and surface.points[-1][0] > right)

    def _nearby(self, key: str, place: XY) -> list[Nearby]:
        """Returns the curves near a point that could have the key's role, nearest first."""
        role = role_of(key)
        point = Point(self.placement.from_drawing(place))
        reach = self.reach / self.placement.metres_per_unit
        curves = self.visible.lines_in((place[0] - reach, place[1] - reach, place[0] + reach, place[1] + reach))
        found = []
        for curve, line in zip(curves, in_metres(curves, self.placement), strict=True):
            if line.distance(point) > self.reach:
                continue
            points = shapely.get_coordinates(line)
            segments = np.asarray(shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)))
            distances = shapely.distance(segments, point)
            distances[shapely.length(segments) == 0] = math.inf
            if role in SURFACES:
                distances[shapely.covers(self.skin, segments)] = math.inf
                distances[np.abs(np.diff(points[:, 0])) <= self.gap / 10] = math.inf
            nearest = int(np.argmin(distances))
            if distances[nearest] <= self.reach:
                found.append(Nearby(curve, tuple(vertices(line)), nearest, float(distances[nearest])))
        return sorted(found, key=lambda each: each.distance)[:MOST_TRIED]

    def _whole(self, key: str, nearby: Nearby) -> Surface:
        """Returns all of the line that a nearby curve is a part of, in the role of a key."""
        role = role_of(key)
        if role in STRAIGHT and nearby.is_closed:
            return Surface(list(nearby.edge), [nearby.curve])
        if not _is_followed(role, nearby):
            return Surface(list(nearby.points), [nearby.curve])
        follower = self._follower(key, nearby.curve)
        surface = follower.surface(nearby.curve, nearby.points, nearby.segment)
        if role is Role.GROUND:
            known = {fork.curve for fork in surface.forks}
            surface.forks += [fork for fork in banks_on(surface, follower) if fork.curve not in known]
        return surface

    def _follower(self, key: str, start: Curve) -> Follower:
        """Returns a follower that keeps to the lines of a key, and off those that have another role."""
        role = role_of(key)
        pointed = [(owner, each[0].curve) for (owner, _), each in self.nearby.items() if each]
        wanted = {curve for owner, curve in pointed if owner == key}
        if role is Role.LOAD:
            taken = {curve for _, curve in pointed} | self.followed
        else:  # a load may be pointed at on the ground itself
            taken = {curve for owner, curve in pointed if role_of(owner) is not Role.LOAD}
        taken -= wanted

        def is_barred(curve: Curve) -> bool:
            meaning = self.visible.meanings.get(curve.layer)
            has_other_role = meaning is not None and meaning.role is not role and curve.layer != start.layer
            return has_other_role or curve in taken

        return Follower(
            self.visible,
            self.placement,
            self.gap,
            self.skin,
            wanted,
            is_barred,
            is_ground=role is Role.GROUND,
            keeps_straight=role is Role.LOAD,
        )

    def _coincide(self, first: Nearby, second: Nearby) -> bool:
        """Says whether two curves lie one on the other where they are nearest to the point."""
        shared = LineString(first.edge) & LineString(second.edge).buffer(self.gap)
        return bool(shared.length > 50 * self.gap)


def _is_followed(role: Role, nearby: Nearby) -> bool:
    """Says whether a curve goes on into others, as a surface or a strip load does, and a soil's region does not."""
    if role is Role.LOAD:
        (x1, y1), (x2, y2) = nearby.edge
        return not nearby.is_closed and abs(x1 - x2) > abs(y1 - y2)
    if role is Role.SOIL:
        return not nearby.is_closed
    return role in SURFACES


def _width(surface: Surface) -> float:
    xs = [x for x, _ in surface.points]
    return max(xs) - min(xs)
