"""The barrel's underside, which may be level, fall either way, or step from span to span."""

from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, GRID, TOUCH, XY, Profile, areal, between, common, distinct, vertices, window
from toolkit.model.wording.errors import refuse

STEEPEST = 0.101  # 1 in 10, as it is drawn
SHORTEST_RUN = 1.0  # m: a shorter piece of the outline is a cutoff or a collar
RAMP = 0.1  # m: a step is spread this far to each side, so that its joint stands between the two levels
UNEVEN = 0.08  # the share by which the two views of the barrel may differ in height
MOST_MISSING = 0.15  # of the length, that gaps between the outlines may take


@frozen
class Run:
    """A run is a straight piece of the barrel's lower outline."""

    start: XY
    end: XY

    @property
    def length(self) -> float:
        """Its level length."""
        return self.end[0] - self.start[0]

    @property
    def fall(self) -> float:
        """How far it falls in each metre towards the river."""
        return (self.start[1] - self.end[1]) / self.length

    def covers_any(self, xs: Sequence[float]) -> bool:
        """Returns whether any of some distances lies between its ends."""
        return any(self.start[0] < x < self.end[0] for x in xs)

    def point_at(self, x: float) -> XY:
        """Returns its point at a distance, which may be beyond its ends."""
        return x, between(self.start, self.end, (x - self.start[0]) / self.length)[1]


@frozen
class Underside:
    """The underside is the level that the barrel rests at, from its land end to the river. It is level beyond them."""

    runs: tuple[Run, ...]

    @cached_property
    def profile(self) -> Profile:
        """The runs as one line, with a straight bridge over whatever lies between two of them."""
        points = [self.runs[0].start]
        for before, after in pairwise(self.runs):
            if after.start[0] - before.end[0] < 2 * RAMP and abs(after.start[1] - before.end[1]) > 5 * TOUCH:
                middle = (before.end[0] + after.start[0]) / 2
                points += [before.point_at(middle - RAMP), after.point_at(middle + RAMP)]
            else:
                points += dict.fromkeys([before.end, after.start])
        return Profile((*points, self.runs[-1].end))

    @property
    def lowest(self) -> float:
        """Its lowest level."""
        return min(y for _, y in self.profile.points)

    @property
    def highest(self) -> float:
        """Its highest level."""
        return max(y for _, y in self.profile.points)

    @property
    def is_level(self) -> bool:
        """Whether it is at one level all along."""
        return self.lowest == self.highest

    def at(self, x: float) -> float:
        """Returns its level at a distance from the land end."""
        return self.profile.at(x)

    def falls(self, xs: Any) -> np.ndarray:
        """Returns the barrel's fall at some places. A step is no fall."""
        starts = [run.start[0] for run in self.runs[1:]]
        return np.asarray(np.array([run.fall for run in self.runs])[np.searchsorted(starts, xs)])

    def levelled(self, region: BaseGeometry) -> BaseGeometry:
        """Returns a region with each point at its height above the underside, as if the barrel were level."""
        if self.is_level:
            return region
        xs, ys = np.array(self.profile.points).T

        def lowered(points: np.ndarray) -> np.ndarray:
            return np.column_stack([points[:, 0], points[:, 1] - np.interp(points[:, 0], xs, ys)])

        pieces = [common(region, window(left=left, right=right)) for left, right in pairwise([-FAR, *xs, FAR])]
        return areal(shapely.union_all(shapely.make_valid(shapely.transform(pieces, lowered)), grid_size=GRID))

    def about(self, origin: XY) -> "Underside":
        """Returns the same underside, about another origin."""

        def moved(point: XY) -> XY:
            return point[0] - origin[0], point[1] - origin[1]

        return Underside(tuple(Run(moved(run.start), moved(run.end)) for run in self.runs))


def extents_at(body: BaseGeometry, xs: Any) -> tuple[np.ndarray, np.ndarray]:
    """Returns the lowest and the highest level of the body at some places. They are NaN where it has a gap."""
    probes = shapely.linestrings([[(x, -FAR), (x, FAR)] for x in xs])
    _, lows, _, highs = shapely.bounds(shapely.intersection(probes, body)).T
    return lows, highs


def underside_of(body: BaseGeometry, box_heights: Collection[float]) -> Underside:
    """Returns the underside of a longitudinal section: its long runs, over which it is as high as a cross-section.

    So cutoffs, footings and the gaps at joints do not count.
    """
    left, _, right, _ = body.bounds
    runs = _resting_runs(body, box_heights)
    levels = [y for run in runs for y in (run.start[1], run.end[1])]
    if max(levels) - min(levels) <= 3 * TOUCH:
        level = float(np.median(levels))
        return Underside((Run((left, level), (right, level)),))
    start, end = _ends_of_axis(body, runs, min(box_heights))
    runs[0] = Run(runs[0].point_at(start), runs[0].end)
    runs[-1] = Run(runs[-1].start, runs[-1].point_at(end))
    return Underside(tuple(runs))


def _resting_runs(body: BaseGeometry, box_heights: Collection[float]) -> list[Run]:
    """Returns the runs that the barrel rests on, and refuses one that is mostly steep."""
    left, _, right, _ = body.bounds
    outline, usual_places = _lower_outline(body, box_heights)
    gentle = []
    steep_length = 0.0
    for run in outline:
        if run.length < SHORTEST_RUN:
            continue
        if abs(run.fall) <= STEEPEST:
            gentle.append(run)
        else:
            steep_length += run.length
    if not gentle or steep_length > (right - left) / 2:
        raise refuse("barrel_shape")
    return [run for run in gentle if run.covers_any(usual_places)] or gentle


def _lower_outline(body: BaseGeometry, box_heights: Collection[float]) -> tuple[list[Run], list[float]]:
    """Returns the straight pieces of the lower outline, and places where the body is as high as a cross-section."""
    corners = distinct(x for x, _ in vertices(body))
    points: list[XY] = []
    usual_places = []
    missing = 0.0
    for start, end in pairwise(corners):
        lows, highs = extents_at(body, [(3 * start + end) / 4, (start + 3 * end) / 4])
        if np.isnan(lows).any():
            missing += end - start
            continue
        first, second = lows.tolist()
        points += [(start, (3 * first - second) / 2), (end, (3 * second - first) / 2)]
        if any(abs((highs - lows).mean() / height - 1) <= UNEVEN for height in box_heights):
            usual_places.append((start + end) / 2)
    if not points or missing > MOST_MISSING * (corners[-1] - corners[0]):
        raise refuse("barrel_shape")
    bends = vertices(LineString(points).simplify(TOUCH, preserve_topology=False))
    return [Run(start, end) for start, end in pairwise(bends)], usual_places


def _ends_of_axis(body: BaseGeometry, runs: Sequence[Run], height: float) -> tuple[float, float]:
    """Returns where the barrel begins and ends. An end that is square to a falling barrel is taken at mid-height."""
    left, bottom, right, top = body.bounds

    def inset(run: Run, x: float) -> float:
        axis = LineString([(each, run.point_at(each)[1] + height / 2) for each in (left, right)])
        crossed = axis & body.convex_hull
        overhang = min(abs(x - crossed.bounds[0]), abs(x - crossed.bounds[2]))
        return float(min(overhang, (top - bottom) * abs(run.fall)))

    return left + inset(runs[0], left), right - inset(runs[-1], right)
