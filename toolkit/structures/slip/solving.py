"""Finds a slope's critical circle towards one side, by search or among drawn circles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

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
    """A given circle. An arc also says which stretch of the ground is meant."""

    centre: XY
    radius: float
    middle: XY | None


@frozen
class View:
    """The section as the kernel sees it: sliding to the left, and for Petterson turned with the land side up."""

    direction: int
    tilt: float = 0.0

    @cached_property
    def _matrix(self) -> Array:
        cos, sin = math.cos(math.radians(self.tilt)), math.sin(math.radians(self.tilt))
        return np.array([[self.direction * cos, self.direction * sin], [-sin, cos]])

    def into(self, points: Any) -> Any:
        return np.asarray(points) @ self._matrix

    def back(self, points: Any) -> list[XY]:
        return [(x, y) for x, y in (np.asarray(points) @ self._matrix.T).tolist()]


@frozen
class Solution:
    view: View
    trials: Trials
    circle: Circles  # one

    @cached_property
    def slices(self) -> Slices:
        terrain = self.trials.terrain
        edges = fitted_edges(terrain, self.circle, SLICES)[0]
        return slices_of(terrain, self.circle, edges[np.diff(edges, prepend=-np.inf) > 1e-6][None, :])

    @cached_property
    def factor(self) -> float:
        return float(factors(self.slices, self.trials.method).factor[0])


def drawn_circles(section: Section) -> list[Drawn]:
    found = []
    for shape in (shape for shape in section.of(Role.SLIP) if shape.name not in RANGES):
        for line in lines(shape.geometry):
            points = np.array(vertices(line))
            local = points - points.mean(axis=0)
            fit = np.linalg.lstsq(
                np.column_stack([2 * local, np.ones(len(local))]), (local**2).sum(axis=1), rcond=None
            )[0]
            distances = np.hypot(*(local - fit[:2]).T)
            if len(points) < 6 or np.ptp(distances) > ROUNDNESS * distances.mean():
                raise refuse("slip_not_a_circle", layer=shape.layer, at=section.placement.describe(vertices(line)[0]))
            x, y = (points.mean(axis=0) + fit[:2]).tolist()
            middle = None if line.is_closed else vertices(line.interpolate(0.5, normalized=True))[0]
            found.append(Drawn((x, y), float(distances.mean()), middle))
    return found


def trials_for(slope: Slope, view: View, method: Method, limits: Limits) -> Trials:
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
    critical = search(trials)
    return Solution(view, trials, critical.circle) if critical else None


def given(trials: Trials, view: View, drawn: Drawn) -> Solution | None:
    (x, y), radius = view.into(drawn.centre), np.array([drawn.radius])
    circles, _ = cut_by(trials.terrain, np.array([x]), np.array([y]), radius)
    if drawn.middle is not None and len(circles) > 1:
        middle = view.into(drawn.middle)[0]
        circles = circles[[int(np.abs((circles.chords.x1 + circles.chords.x2) / 2 - middle).argmin())]]
    scores = trials.scores(circles, SLICES)
    return Solution(view, trials, circles[[int(scores.argmin())]]) if np.isfinite(scores).any() else None


def least(solutions: Sequence[Solution | None]) -> Solution | None:
    return min(filter(None, solutions), key=lambda each: round(each.factor, 7), default=None)
