"""Evaluates any number of circles in bounded memory, within the designer's limits, and keeps count."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from toolkit.mechanics.slip.circles import Chords, Circles
from toolkit.mechanics.slip.edges import Edges
from toolkit.mechanics.slip.methods import Method, factors, resisting
from toolkit.mechanics.slip.slices import Slices, fitted_edges, slices_of
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, edges_of

CHUNK = 15_000  # numbers in an array: it stays in the cache, and under the 128 kB at which malloc asks for new pages
FLATTEST = np.radians(1.0)
CLEARANCE = 1e-5  # of an angle, by which an arc keeps off what it may only touch


@frozen
class Limits:
    """Limits are the designer's bounds on the circles that are tried."""

    under: tuple[XY, ...] = ()  # every circle passes below these
    exit: XY | None = None  # ranges of x
    entry: XY | None = None
    least_depth: float = 0.0


@dataclass
class Tally:
    """A tally counts the circles that were tried, and those that gave no factor."""

    tried: int = 0
    inadmissible: int = 0
    unconverged: int = 0
    least_unconverged: float = np.inf  # by Bishop's method


@dataclass
class Trials:
    """Trials score circles on one terrain by one method."""

    terrain: Terrain
    method: Method
    limits: Limits = field(default_factory=Limits)
    required: float | None = None  # with it, the score is minus the restraining force in place of the factor
    tally: Tally = field(default_factory=Tally)

    @cached_property
    def barriers(self) -> Edges:
        """The floor, and the tops of soils that may not be cut."""
        floor = self.terrain.slope.floor
        edges = [np.stack([floor[:-1], floor[1:]], axis=1)]
        edges = [edges[0][edges[0][:, 1, 0] - edges[0][:, 0, 0] > 1e-3]]
        edges += [
            self.terrain.inner(edges_of(region))
            for soil, region in self.terrain.soil_regions
            if soil.solid and soil.name
        ]
        return Edges(np.concatenate(edges))

    def angles(self, chords: Chords) -> tuple[Array, Array]:
        """Returns the least and the greatest half angle allowed on each chord. The first may be the greater."""
        limits, low = self.limits, np.full(len(chords.x1), FLATTEST)
        allowed = chords.x2 > chords.x1
        for x, span in ((chords.x1, limits.exit), (chords.x2, limits.entry)):
            allowed = allowed if span is None else allowed & (x >= span[0] - 1e-9) & (x <= span[1] + 1e-9)
        if limits.under:
            under = np.array(limits.under)
            allowed = allowed & (chords.x1 <= under[:, 0].min() + 1e-9) & (chords.x2 >= under[:, 0].max() - 1e-9)
            low = np.maximum(low, chords.enclosing(under) + CLEARANCE)
        step = max(1, CHUNK // self.barriers.tried)
        high = [chords[start : start + step].touching(self.barriers) for start in range(0, len(low), step)]
        return low, np.where(allowed, np.minimum(chords.fullest, np.concatenate([*high, []])) - CLEARANCE, -1.0)

    def scores(self, circles: Circles, count: int) -> Array:
        """Returns the score of each circle, which is infinite for one that is ruled out."""
        extra = 1 + len(self.terrain.breaks) + self.terrain.boundaries.tried
        step, scores = max(1, CHUNK // (count + extra)), np.empty(len(circles))
        for start in range(0, len(circles), step):
            part = circles[start : start + step]
            edges = fitted_edges(self.terrain, part, count)
            scores[start : start + step] = self._scores(slices_of(self.terrain, part, edges))
        return scores

    def _scores(self, slices: Slices) -> Array:
        assert slices.depth is not None
        found, tally = factors(slices, self.method), self.tally
        possible = ~slices.is_blocked & (slices.depth >= self.limits.least_depth) & np.isfinite(found.factor)
        tally.tried += int(possible.sum())
        tally.inadmissible += int((possible & found.inadmissible).sum())
        tally.unconverged += int((lost := possible & found.unconverged).sum())
        tally.least_unconverged = float(found.factor[lost].min(initial=tally.least_unconverged))
        score = found.factor
        if self.required is not None:
            with np.errstate(all="ignore"):
                score = -restraint(slices, self.method, self.required, found.factor)
        return np.where(possible & ~found.inadmissible & ~found.unconverged & ~np.isnan(score), score, np.inf)


def restraint(slices: Slices, method: Method, required: float, factor: Array) -> Array:
    """Returns the restraining force (必要抑止力).

    It is what must be added to the strength along the arc for the factor to be the required one.
    """
    if method == "bishop":
        return np.asarray(
            required * slices.driving - resisting(slices, method, np.full_like(factor, required)).sum(axis=1)
        )
    return (required - factor) * slices.driving
