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
STRAIGHT = (Role.JOINT, Role.GATE, Role.PILE, Role.TIE, Role.ANCHOR)  # which are never a whole outline
NEAR = 0.15  # of the body's size, and at least 1 m: a point is near no line that is further off
NEAR_A_SLOPE = 10.0  # m, where there is no body
TIE = 1.15  # times the distance to the nearest line: a point so near to another is between the two
MOST_TRIED = 40


@frozen
class Nearby:
    """A curve, by its segment that is nearest to a point."""

    curve: Curve
    points: tuple[XY, ...]
    segment: int
    distance: float


class Lines:
    """The lines that the keys of `[select]` point at, in metres about the placement's origin."""

    def __init__(
        self,
        visible: VisibleLines,
        placement: Placement,
        gap: float,
        body: BaseGeometry,
        places: Mapping[str, Sequence[XY]],
    ) -> None:
        self.visible, self.placement, self.gap = visible, placement, gap
        self.skin = body.buffer(2 * gap)
        shapely.prepare(self.skin)
        left, bottom, right, top = body.bounds
        self.reach = NEAR_A_SLOPE if body.is_empty else max(1.0, NEAR * max(right - left, top - bottom))
        self.followed: set[Curve] = set()  # as ground, along which no load is to be followed
        self.nearby = {(key, place): self._nearby(key, place) for key, own in places.items() for place in own}

    def at(self, key: str, place: XY) -> Surface:
        """Returns the line that one point of a key means. A tick nearer to the point does not hide it."""
        candidates, at = self.nearby[key, place], self.placement.describe(self.placement.from_drawing(place))
        if not candidates:
            raise refuse("select_no_line", key=key, at=at, reach=self.reach)
        point = Point(self.placement.from_drawing(place))
        if role_of(key) in SURFACES and self.skin.covers(point) and candidates[0].distance > NEAR_MISS:
            raise refuse("select_in_body", key=key, at=at)
        found: list[tuple[Nearby, Surface]] = []
        for nearby in candidates:
            if found and nearby.distance > TIE * found[0][0].distance + self.gap:
                break
            if any(nearby.curve in surface.curves for _, surface in found):
                continue
            surface = self._whole(key, nearby)
            if role_of(key) not in SURFACES or _width(surface) > TICK:
                found.append((nearby, surface))
        if not found:
            return self._whole(key, candidates[0])
        if role_of(key) not in SURFACES:  # the body's own lines serve only where there is no other
            found = [each for each in found if not self.skin.covers(LineString(each[1].points))] or found
        for other, _ in found[1:]:
            if not self._coincide(found[0][0], other):
                raise refuse("select_two_lines", key=key, at=at)
        surfaces = sorted((surface for _, surface in found), key=_width)
        # Of lines that lie one on another, the ground is the longest that does not run under the body.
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
        role, point = role_of(key), Point(self.placement.from_drawing(place))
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
        role = role_of(key)
        is_closed, edge = nearby.points[0] == nearby.points[-1], nearby.points[nearby.segment : nearby.segment + 2]
        if role in STRAIGHT and is_closed:
            return Surface(list(edge), [nearby.curve])
        is_strip = role is Role.LOAD and not is_closed and abs(edge[0][0] - edge[1][0]) > abs(edge[0][1] - edge[1][1])
        if not (is_strip or role in SURFACES) or (role is Role.SOIL and is_closed):
            return Surface(list(nearby.points), [nearby.curve])
        follower = self._follower(key, nearby.curve)
        surface = follower.surface(nearby.curve, nearby.points, nearby.segment)
        if role is Role.GROUND:
            known = {fork.curve for fork in surface.forks}
            surface.forks += [fork for fork in banks_on(surface, follower) if fork.curve not in known]
        return surface

    def _follower(self, key: str, start: Curve) -> Follower:
        role = role_of(key)
        pointed = [(owner, each[0].curve) for (owner, _), each in self.nearby.items() if each]
        wanted = {curve for owner, curve in pointed if owner == key}
        taken = {curve for owner, curve in pointed if role_of(owner) is not Role.LOAD or role is Role.LOAD}
        taken = (taken | self.followed if role is Role.LOAD else taken) - wanted

        def is_barred(curve: Curve) -> bool:
            meaning = self.visible.meanings.get(curve.layer)
            has_other_role = meaning is not None and meaning.role is not role and curve.layer != start.layer
            return has_other_role or curve in taken

        kind = {"is_ground": role is Role.GROUND, "keeps_straight": role is Role.LOAD}
        return Follower(self.visible, self.placement, self.gap, self.skin, wanted, is_barred, **kind)

    def _coincide(self, first: Nearby, second: Nearby) -> bool:
        """Says whether two curves lie one on the other where they are nearest to the point."""
        edges = [LineString(each.points[each.segment : each.segment + 2]) for each in (first, second)]
        return bool((edges[0] & edges[1].buffer(self.gap)).length > 50 * self.gap)


def _width(surface: Surface) -> float:
    xs = [x for x, _ in surface.points]
    return max(xs) - min(xs)
