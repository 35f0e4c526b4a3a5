"""Finds a slope's critical circle towards one side, by search or among drawn circles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Protocol, TypeVar

import numpy as np

from toolkit.mechanics.slip.circles import Chords, Circles, cut_by
from toolkit.mechanics.slip.edges import Edges, undersides
from toolkit.mechanics.slip.methods import Method, factors
from toolkit.mechanics.slip.search import SLICES, search
from toolkit.mechanics.slip.slices import Slices, fitted_edges, slices_of
from toolkit.mechanics.slip.slope import Array, Slope
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import Limits, Trials
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.structures.slip.drawn import Drawn

IDLE = 100  # a side with a higher factor is no slope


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


class Critical(Protocol):
    """This is what is asked alike of a critical circle and of a critical surface of any shape."""

    @property
    def view(self) -> View:
        """How the kernel sees the section."""

    @property
    def trials(self) -> Trials:
        """What it was found among."""

    @property
    def slices(self) -> Slices:
        """Its slices."""

    @property
    def chords(self) -> Chords:
        """The chord between its ends, as the kernel sees it."""

    @property
    def ends(self) -> list[XY]:
        """The points of the section at which it leaves the ground and enters it."""

    @property
    def factor(self) -> float:
        """Its factor of safety."""

    @property
    def driving(self) -> float:
        """The force that drives the mass on it."""

    @property
    def touches_floor(self) -> bool:
        """Whether it is held by the bottom of the section."""

    def passes_above(self, point: XY) -> bool:
        """Returns whether a point of the section is below it."""


AnyCritical = TypeVar("AnyCritical", bound=Critical)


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

    @property
    def driving(self) -> float:
        """The force that drives the mass along the circle."""
        return float(self.slices.driving[0])

    @property
    def chords(self) -> Chords:
        """The chord between the circle's ends."""
        return self.circle.chords

    @property
    def touches_floor(self) -> bool:
        """Whether the circle is held by the bottom of the section."""
        floor = self.trials.terrain.slope.floor
        edges = np.stack([floor[:-1], floor[1:]], axis=1)
        return bool(self.chords.touching(Edges(undersides(edges)))[0] < self.circle.angle[0] + 1e-3)

    def passes_above(self, point: XY) -> bool:
        """Returns whether a point of the section is outside the circle."""
        return bool(math.dist(self.centre, point) > self.circle.radius[0])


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


def least(solutions: Sequence[AnyCritical | None]) -> AnyCritical | None:
    """Returns the solution with the lowest factor, and of equal ones the first."""
    return min(filter(None, solutions), key=lambda each: round(each.factor, 7), default=None)
