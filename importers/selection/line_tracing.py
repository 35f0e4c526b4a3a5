"""Follows a surface from one of its lines to its ends, through loose lines and past ticks."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from importers.lookalikes import is_annotation
from importers.selection.network import in_metres
from importers.selection.visible import VisibleLines
from toolkit.model.drawing.entities import Curve
from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, between, vertices

TICK = 0.5  # m: a line that leads no further than this, and ends there, is a symbol
NEAR_MISS = 0.1  # m: lines whose ends miss or overshoot each other by no more were meant to meet
BREAK = 0.5  # m: the widest break in a line, such as that between two dashes
HIGHEST_STEP = 3.0  # m: a longer plumb line at the end of a surface is a grid line or a dimension
STRAIGHT_ON, SHARP = 2.0, 20.0  # degrees


@frozen
class Run:
    """A stretch of one curve that never turns back, in metres, from where it is entered."""

    curve: Curve
    points: tuple[XY, ...]

    @property
    def width(self) -> float:
        return abs(self.points[-1][0] - self.points[0][0])

    @property
    def rise(self) -> float:
        return self.points[-1][1] - self.points[0][1]

    @property
    def near_start(self) -> XY:
        """The middle of its first segment."""
        return between(self.points[0], self.points[1], 0.5)

    @property
    def length(self) -> float:
        return LineString(self.points).length


@frozen
class Fork:
    """A way on that was not taken."""

    at: XY
    branch: XY  # a point on it
    curve: Curve


@dataclass
class Surface:
    points: list[XY]  # from left to right
    curves: list[Curve]
    forks: list[Fork] = field(default_factory=list)
    mended: list[tuple[float, XY]] = field(default_factory=list)  # near misses: width and place


@frozen
class Follower:
    visible: VisibleLines
    placement: Placement
    gap: float
    body: BaseGeometry  # a little larger than it is: no other line is followed along it or into it
    wanted: Collection[Curve]  # those that are pointed at for this surface, which decide a fork
    is_barred: Callable[[Curve], bool]  # that it has another role
    is_ground: bool  # water and strata end on the ground, and must not be followed along it
    keeps_straight: bool = False  # as a load does, whose arrows lead down to the ground

    def surface(self, curve: Curve, points: Sequence[XY], segment: int) -> Surface:
        """Returns the whole surface of which one segment of a curve is a part."""
        step = 1 if points[segment + 1][0] > points[segment][0] else -1
        left, right = (segment, segment + 1)[::step]
        leftwards = self._run(points, right, -step, -1)
        rightwards = self._run(points, left, step, 1)
        found = Surface([], [curve])
        before = self._onwards(leftwards, curve, -1, found)
        after = self._onwards(rightwards, curve, 1, found)
        found.points = [*reversed(before[2:]), *after]
        return found

    def _run(self, points: Sequence[XY], start: int, step: int, way: int) -> list[XY]:
        """Returns a curve's points from one of them, as far as it keeps going that `way` in x."""
        if points[0] == points[-1]:
            ring = list(points[:-1])
            ahead = [ring[(start + step * count) % len(ring)] for count in range(len(ring))]
        else:
            ahead = list(points[start::step])
        run = ahead[:1]
        furthest = way * ahead[-1][0] if points[0] != points[-1] else -math.inf
        for point in ahead[1:]:
            if way * (point[0] - run[-1][0]) < -self.gap:
                if furthest > way * run[-1][0] + TICK:
                    continue  # an overhang, after which the same line goes on
                while len(run) > 1 and abs(run[-1][0] - run[-2][0]) <= self.gap:
                    run.pop()  # the side of a region is no step in its top
                break
            if point != run[-1]:
                run.append(point)
        return run

    def _onwards(self, points: list[XY], curve: Curve, way: int, found: Surface) -> list[XY]:
        while True:
            if self.body.covers(Point(points[-1])) and not self.keeps_straight:
                return points  # what starts on its other side is another line
            ways = self._ways_on(points[-1], way, found.curves)
            chosen = self._chosen(points, curve, ways, way, found.curves)
            if self.is_ground and not (chosen and chosen.curve in self.wanted):
                found.forks += self._forks(points[-1], chosen, ways, way, found.curves)
            if chosen is None:
                return points
            miss = math.dist(points[-1], chosen.points[0])
            if self.gap < miss <= NEAR_MISS:
                found.mended.append((miss, points[-1]))
            points, curve = self._joined(points, chosen, way), chosen.curve
            found.curves.append(curve)

    def _joined(self, points: list[XY], run: Run, way: int) -> list[XY]:
        """Returns the points with a run after them. Where either overshoots, they meet where they cross."""
        if math.dist(points[-1], run.points[0]) <= self.gap:
            return [*points, *run.points[1:]]
        if way * (run.points[0][0] - points[-1][0]) >= 0:
            return [*points, *run.points]
        last, first = LineString(points[-2:]), LineString(run.points[:2])
        corner = vertices(shapely.shortest_line(last, first))[0]
        return [*points[:-1], corner, *(point for point in run.points[1:] if way * (point[0] - corner[0]) >= 0)]

    def _ways_on(self, end: XY, way: int, used: Collection[Curve], reach: float = BREAK) -> list[Run]:
        """Returns the runs that start at an end, or just beyond it."""
        box = self.placement.box_in_drawing(Point(end).buffer(reach).bounds)
        curves = [each for each in self.visible.lines_in(box) if each not in used]
        curves = [each for each in curves if not self.is_barred(each)]
        runs = []
        for curve, line in zip(curves, in_metres(curves, self.placement), strict=True):
            points = vertices(line)
            starts = {0, len(points) - 1, min(range(len(points)), key=lambda each: math.dist(points[each], end))}
            for start in sorted(starts):
                distance = math.dist(points[start], end)
                is_free_end = start in (0, len(points) - 1) and not line.is_closed
                is_ahead = way * (points[start][0] - end[0]) >= -self.gap or distance <= NEAR_MISS
                if distance <= self.gap or (is_free_end and is_ahead and distance <= reach):
                    runs += [Run(curve, tuple(self._run(points, start, step, way))) for step in (1, -1)]
        runs = [run for run in runs if len(run.points) > 1]
        runs = [run for run in runs if not self.body.covers(Point(run.near_start))]
        return [run for run in runs if run.points[0] == end or not self._is_over_body(end, run.points[0])]

    def _is_over_body(self, start: XY, end: XY) -> bool:
        return math.dist(start, end) > self.gap and self.body.intersects(LineString([start, end]))

    def _chosen(
        self, points: Sequence[XY], curve: Curve, ways: Sequence[Run], way: int, used: Collection[Curve]
    ) -> Run | None:
        def turn(run: Run) -> float:
            return _angle_between(points[-2:], run.points[:2])

        touching = [run for run in ways if math.dist(run.points[0], points[-1]) <= self.gap]
        if self.keeps_straight:
            in_line = (run for run in touching if run.curve.layer == curve.layer and turn(run) < STRAIGHT_ON)
            return min(in_line, key=lambda run: run.length, default=None)
        if pointed := [run for run in touching if run.curve in self.wanted]:
            return min(pointed, key=turn)
        own = [run for run in touching if run.curve.layer == curve.layer]
        leading = [run for run in own if not self._is_dead_end(run, way, used)]
        sloping = [run for run in leading if run.width > self.gap]
        if straight := [run for run in own if turn(run) < STRAIGHT_ON]:
            own = [max(straight, key=lambda run: run.length)]
            return own[0] if own[0] in leading or not (sloping and self.is_ground) else min(sloping, key=turn)
        if not self.is_ground and self._is_junction(points[-1], used):
            return None
        if sloping or leading:
            return min(sloping or leading, key=turn)
        # A last short piece is a tick if it turns sharply down; the ground that turns up goes on rising.
        rising = [run for run in own if self.is_ground and run.width > self.gap and run.rise > -self.gap]
        if last := [run for run in own if turn(run) < SHARP] or rising:
            return min(last, key=turn)
        return self._across_a_break(points, [run for run in ways if run.curve.layer == curve.layer], way, used)

    def _across_a_break(
        self, points: Sequence[XY], ways: Sequence[Run], way: int, used: Collection[Curve]
    ) -> Run | None:
        """Returns the next dash of a line, or else the line that all but meets its end."""

        def miss(run: Run) -> float:
            return math.dist(run.points[0], points[-1])

        def is_in_line(run: Run) -> bool:
            turns = (_angle_between(points[-2:], each) for each in (run.points[:2], (points[-1], run.points[1])))
            return max(turns) < STRAIGHT_ON

        onward = [run for run in ways if way * (run.points[-1][0] - points[-1][0]) > self.gap]
        near = [run for run in onward if miss(run) <= NEAR_MISS and not self._is_dead_end(run, way, used)]
        dashes = [run for run in onward if is_in_line(run)]
        return min(dashes or near, key=miss, default=None)

    def _is_dead_end(self, run: Run, way: int, used: Collection[Curve]) -> bool:
        """Says whether a run is a tick or a plumb line that leads nowhere."""
        if run.width > TICK or (run.width > self.gap and self.body.covers(Point(run.points[-1]))):
            return False
        if run.length > HIGHEST_STEP:
            return True
        further = self._ways_on(run.points[-1], way, [*used, run.curve], self.gap)
        return not any(each.width > self.gap for each in further)

    def _is_junction(self, end: XY, used: Collection[Curve]) -> bool:
        """Says whether a line that is not yet followed comes to an end from behind, as well as one going on."""
        return all(any(run.width > TICK for run in self._ways_on(end, way, used, self.gap)) for way in (-1, 1))

    def _forks(self, end: XY, chosen: Run | None, ways: Sequence[Run], way: int, used: Collection[Curve]) -> list[Fork]:
        """Returns the other ways that the ground could fairly go on."""
        forks = []
        for run in ways:
            if run.curve in self.wanted or is_annotation(run.curve.layer) or run.width <= self.gap:
                continue
            if chosen and math.dist(run.points[0], end) > NEAR_MISS:
                continue
            if chosen and _angle_between(chosen.points[:2], run.points[:2]) < STRAIGHT_ON:
                continue
            if not self._is_dead_end(run, way, used):
                forks.append(Fork(end, run.near_start, run.curve))
        return forks


def _angle_between(first: Sequence[XY], second: Sequence[XY]) -> float:
    """Returns the angle in degrees between two directions, each given by two points."""
    angles = [math.atan2(end[1] - start[1], end[0] - start[0]) for start, end in (first, second)]
    return abs(math.degrees(math.remainder(angles[0] - angles[1], math.tau)))
