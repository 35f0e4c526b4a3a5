"""Finds a slope's critical circle towards one side, by search or among drawn circles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from shapely import LineString

from toolkit.mechanics.slip.circles import Circles, cut_by
from toolkit.mechanics.slip.methods import Method, factors
from toolkit.mechanics.slip.search import SLICES, search
from toolkit.mechanics.slip.slices import Slices, fitted_edges, slices_of
from toolkit.mechanics.slip.slope import Array, Slope
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import Limits, Trials
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, lines, vertices
from toolkit.model.wording.errors import refuse

RANGES = ("entry", "exit")
ROUNDNESS = 2e-3  # of the radius


@frozen
class Drawn:
    """A drawn circle is checked in place of a search. An arc also says which stretch of the ground is meant."""

    centre: XY
    radius: float
    middle: XY | None


@frozen
class View:
    """A view is the section as the kernel sees it: sliding to the left, and for Petterson with the land side up."""

    direction: int
    tilt: float = 0.0

    @cached_property
    def _matrix(self) -> Array:
        cos, sin = math.cos(math.radians(self.tilt)), math.sin(math.radians(self.tilt))
        return np.array([[self.direction * cos, self.direction * sin], [-sin, cos]])

    def into(self, points: Any) -> Any:
        """Returns points of the section as the kernel sees them."""
        return np.asarray(points) @ self._matrix

    def back(self, points: Any) -> list[XY]:
        """Returns the kernel's points in the section."""
        return [(x, y) for x, y in (np.asarray(points) @ self._matrix.T).tolist()]


@frozen
class Solution:
    """A solution is the critical circle towards one side, with the trials that it came from."""

    view: View
    trials: Trials
    circle: Circles  # one

    @property
    def centre(self) -> XY:
        """The circle's centre in the section."""
        return self.view.back([[self.circle.x[0], self.circle.y[0]]])[0]

    @property
    def ends(self) -> list[XY]:
        """The points of the section at which the circle leaves the ground and enters it."""
        chords = self.circle.chords
        return self.view.back([[chords.x1[0], chords.y1[0]], [chords.x2[0], chords.y2[0]]])

    @cached_property
    def slices(self) -> Slices:
        """The circle's slices, cut again at corners and where the soil changes."""
        terrain = self.trials.terrain
        edges = fitted_edges(terrain, self.circle, SLICES)[0]
        return slices_of(terrain, self.circle, edges[np.diff(edges, prepend=-np.inf) > 1e-6][None, :])

    @cached_property
    def factor(self) -> float:
        """The circle's factor of safety."""
        return float(factors(self.slices, self.trials.method).factor[0])


def drawn_circles(section: Section) -> list[Drawn]:
    """Returns the arcs and circles on the `SLIP` layers, and refuses any other line there."""
    found = []
    for shape in section.of(Role.SLIP):
        if shape.name in RANGES:
            continue
        for line in lines(shape.geometry):
            circle = _fitted(line)
            if circle is None:
                raise refuse("slip_not_a_circle", layer=shape.layer, at=section.placement.describe(vertices(line)[0]))
            found.append(circle)
    return found


def _fitted(line: LineString) -> Drawn | None:
    """Returns the circle through a line's points by least squares, or None if they are not on one."""
    points = np.array(vertices(line))
    local = points - points.mean(axis=0)
    terms = np.column_stack([2 * local, np.ones(len(local))])
    centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
    distances = np.hypot(*(local - centre).T)
    if len(points) < 6 or np.ptp(distances) > ROUNDNESS * distances.mean():
        return None
    x, y = (points.mean(axis=0) + centre).tolist()
    middle = None if line.is_closed else vertices(line.interpolate(0.5, normalized=True))[0]
    return Drawn((x, y), float(distances.mean()), middle)


def trials_for(slope: Slope, view: View, method: Method, limits: Limits) -> Trials:
    """Returns what scores circles on a slope, with the slope and its limits seen in a view."""

    def span(ends: XY | None) -> XY | None:
        if ends is None:
            return None
        levels = np.interp(ends, np.maximum.accumulate(slope.ground[:, 0]), slope.ground[:, 1])
        low, high = sorted(view.into(np.column_stack([ends, levels]))[:, 0].tolist())
        return low, high

    under = tuple((x, y) for x, y in view.into(limits.under).tolist()) if limits.under else ()
    seen = slope if view == View(1) else slope.moved(view.into, view.direction < 0)
    return Trials(Terrain(seen), method, replace(limits, under=under, exit=span(limits.exit), entry=span(limits.entry)))


def searched(trials: Trials, view: View) -> Solution | None:
    """Returns the critical circle that a search finds, or None if no circle is admissible."""
    critical = search(trials)
    return Solution(view, trials, critical.circle) if critical else None


def given(trials: Trials, view: View, drawn: Drawn) -> Solution | None:
    """Returns the solution on a drawn circle, or None if that cannot slide towards the view's side."""
    x, y = view.into(drawn.centre)
    circles, _ = cut_by(trials.terrain, np.array([x]), np.array([y]), np.array([drawn.radius]))
    if drawn.middle is not None and len(circles) > 1:
        middle = view.into(drawn.middle)[0]
        circles = circles[[int(np.abs((circles.chords.x1 + circles.chords.x2) / 2 - middle).argmin())]]
    scores = trials.scores(circles, SLICES)
    return Solution(view, trials, circles[[int(scores.argmin())]]) if np.isfinite(scores).any() else None


def least(solutions: Sequence[Solution | None]) -> Solution | None:
    """Returns the solution with the lowest factor, and of equal ones the first."""
    return min(filter(None, solutions), key=lambda each: round(each.factor, 7), default=None)
