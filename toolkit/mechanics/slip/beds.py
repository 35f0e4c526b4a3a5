"""The beds that a slip surface may run along: the underside of each soil, and the hard floor."""

from collections.abc import Sequence
from functools import cached_property
from itertools import permutations

import numpy as np
import shapely
from numpy.typing import NDArray

from toolkit.mechanics.slip.edges import undersides
from toolkit.mechanics.slip.slope import Array, Strength
from toolkit.mechanics.slip.terrain import DEEP
from toolkit.mechanics.slip.trials import Trials
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, edges_of

CLEAR = 2 * TOUCH  # by which a surface keeps above its bed, so that it lies in the soil over that
MOST_LIFT = 0.01  # m, besides in a thick soil: a surface that is redrawn to the centimetre stays in that soil
STEEPEST = np.tan(np.radians(79))  # a steeper edge is the end of a soil, and no part of its bed
FEW_CORNERS = 12
MOST_PAIRS = 3
USUAL_PRESSURE = 100.0  # kN/m²
FLOOR = 0  # the index of the bed that is the hard floor


def usual_strength(soil: Strength) -> float:
    """Returns a soil's shear strength under a usual pressure, by which soils are ranked."""
    return float(soil.cohesion + USUAL_PRESSURE * np.tan(np.radians(soil.friction_angle)))


def chains_of(edges: Array) -> list[Array]:
    """Returns the lines that edges make which follow one another. Each edge runs towards higher x."""
    if not len(edges):
        return []
    is_apart = np.abs(edges[:, 0] - np.roll(edges[:, 1], 1, axis=0)).max(axis=1) > 1e-6
    first = int(is_apart.argmax())
    runs = np.split(np.roll(edges, -first, axis=0), np.flatnonzero(np.roll(is_apart, -first))[1:])
    return [np.concatenate([run[:1, 0], run[:, 1]]) for run in runs]


def _highest(chains: Sequence[Array], xs: Array) -> Array:
    levels = np.full(len(xs), DEEP)
    for chain in chains:
        levels = np.maximum(levels, np.interp(xs, chain[:, 0], chain[:, 1], left=DEEP, right=DEEP))
    return levels


@frozen
class Bed:
    """A bed is a line across the whole section. Only between `start` and `end` is it a soil's underside."""

    points: Array
    start: float
    end: float
    strength: float = np.inf  # of the soil over it, under a usual pressure


class Beds:
    """The beds of one terrain. The first is its hard floor, and no other goes below that."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.terrain = trials.terrain
        self.left, self.right = float(self.terrain.xs[0]), float(self.terrain.xs[-1])

    @cached_property
    def floor(self) -> Array:
        """The points of the hard floor: the bottom of the section, or the top of a soil that may not be cut."""
        edges = self.trials.barriers.ends
        chains = chains_of(undersides(edges)) + chains_of(undersides(edges[::-1, ::-1]))
        ends = np.array([chain[end, 0] + side * TOUCH for chain in chains for end, side in ((0, -1), (-1, 1))])
        xs = np.unique(np.clip(np.concatenate([edges[:, :, 0].ravel(), ends]), self.left, self.right))
        levels = _highest(chains, xs)
        return np.column_stack([xs, levels])[levels > DEEP]

    @cached_property
    def boundaries(self) -> list[Array]:
        """The lines between unlike soils, each from lower x."""
        regions = self.terrain.main_regions
        return [chain for _, region in regions for chain in chains_of(undersides(self.terrain.inner(edges_of(region))))]

    @cached_property
    def breaks(self) -> Array:
        """The x at which every surface is cut: under sharp changes above, and at the ends of the boundaries."""
        ends = [chain[end, 0] for chain in self.boundaries for end in (0, -1)]
        return np.unique(np.round(np.concatenate([self.terrain.breaks, ends]), 6))

    @cached_property
    def are_curved(self) -> bool:
        """Whether the boundaries have more corners than every surface is cut at."""
        return any(np.abs(chain[:, :1] - self.breaks).min(axis=1).max() > TOUCH for chain in self.boundaries)

    @cached_property
    def each(self) -> list[Bed]:
        """The floor, every underside of a soil that may be cut, and the weakest pairs of those that cross."""
        single = self._undersides()
        pairs = [pair for flat, steep in permutations(single, 2) if (pair := _paired(flat, steep))]
        weakest = sorted(pairs, key=lambda pair: round(pair.strength, 3))[:MOST_PAIRS]
        return [Bed(_smoothed(self.floor, 0.1), self.left, self.right), *single, *weakest]

    def _undersides(self) -> list[Bed]:
        beds = []
        for soil, region in self.terrain.main_regions:
            if soil.solid:
                continue
            edges = undersides(edges_of(region))
            run, rise = (edges[:, 1] - edges[:, 0]).T
            thickness = 2 * region.area / region.length
            for chain in _joined(chains_of(edges[np.abs(rise) < STEEPEST * run]), thickness):
                points = self._across(_smoothed(chain, thickness / 3), _smoothed(self.floor, thickness / 3))
                lift = np.array([0.0, min(thickness / 50, MOST_LIFT)])
                beds.append(Bed(_smoothed(points, 0.0) + lift, chain[0, 0], chain[-1, 0], usual_strength(soil)))
        return beds

    def _across(self, chain: Array, floor: Array) -> Array:
        """Returns a line that goes on straight to the sides of the section, and keeps above the floor."""
        run, rise = np.diff(chain, axis=0).T
        mean = rise.sum() / run.sum()
        before = chain[0, 1] - max(rise[0] / run[0], mean) * (chain[0, 0] - self.left + 1)
        after = chain[-1, 1] + min(rise[-1] / run[-1], mean) * (self.right + 1 - chain[-1, 0])
        whole = np.array([(self.left - 1, before), *chain, (self.right + 1, after)])
        return higher_of(whole, floor, np.union1d(chain[:, 0], floor[:, 0]))

    @cached_property
    def corners(self) -> Array:
        """The x of each bed's corners, by bed. The rows are filled up with infinities."""
        corners = np.full((len(self.each), max(len(bed.points) for bed in self.each) - 2), np.inf)
        for row, bed in zip(corners, self.each, strict=True):
            row[: len(bed.points) - 2] = bed.points[1:-1, 0]
        return corners

    @cached_property
    def _in_a_row(self) -> tuple[Array, Array]:
        """All the beds side by side, for one look-up."""
        xs, ys = [], []
        for index, bed in enumerate(self.each):
            xs.append(np.concatenate([[self.left - 1], bed.points[:, 0], [self.right + 1]]) + index * self._pitch)
            ys.append(np.pad(bed.points[:, 1], 1, mode="edge") + CLEAR)
        return np.concatenate(xs), np.concatenate(ys)

    @property
    def _pitch(self) -> float:
        return self.right - self.left + 4

    def level(self, bed: NDArray[np.intp], x: Array) -> Array:
        """Returns the lowest levels that surfaces may have, each on its own bed. `x` is by surface, then by point."""
        return np.asarray(np.interp(x + (bed * self._pitch)[:, None], *self._in_a_row))


def crossings_of(x: Array, height: Array) -> Array:
    """Returns the x at which heights change sign between one point and the next, and infinity where they do not."""
    before, after = height[..., :-1], height[..., 1:]
    with np.errstate(divide="ignore", invalid="ignore"):
        at = x[..., :-1] + (x[..., 1:] - x[..., :-1]) * before / (before - after)
    return np.where(before * after < 0, at, np.inf)


def higher_of(first: Array, second: Array, xs: Array) -> Array:
    """Returns the points of the higher of two lines, at some x and wherever the lines cross between those."""
    xs = np.union1d(xs, crossings_of(xs, np.interp(xs, *first.T) - np.interp(xs, *second.T)))
    xs = xs[np.isfinite(xs)]
    return np.column_stack([xs, np.maximum(np.interp(xs, *first.T), np.interp(xs, *second.T))])


def _paired(flat: Bed, steep: Bed) -> Bed | None:
    """Returns the bed that follows one and then rises along another, as a block does between a seam and a joint.

    It is None unless the two cross in or near both of their soils.
    """
    xs = np.union1d(flat.points[:, 0], steep.points[:, 0])
    over = np.interp(xs, *steep.points.T) - np.interp(xs, *flat.points.T)
    near_flat = flat.start, flat.end + (flat.end - flat.start) / 2
    near_steep = steep.start - (steep.end - steep.start) / 2, steep.end
    before, after = np.interp([flat.start, steep.end], xs, over)
    if before > -CLEAR or after < CLEAR or flat.start >= steep.end:
        return None
    crossings = crossings_of(xs, over)
    if not ((crossings > max(near_flat[0], near_steep[0])) & (crossings < min(near_flat[1], near_steep[1]))).any():
        return None
    points = _smoothed(higher_of(flat.points, steep.points, xs), 0.0)
    return Bed(points, flat.start, steep.end, flat.strength + steep.strength)


def _joined(chains: list[Array], gap: float) -> list[Array]:
    """Returns lines of which those that are only a small step apart, as at a fault or a rough place, are one."""
    joined: list[Array] = []
    for chain in sorted(chains, key=lambda each: each[0, 0]):
        step = chain[0] - joined[-1][-1] if joined else None
        if step is not None and step[0] > -1e-6 and np.hypot(*step) < gap:
            joined[-1] = np.concatenate([joined[-1], chain[1:]])
        else:
            joined.append(chain)
    return joined


def _smoothed(points: Array, most: float) -> Array:
    """Returns a line with few corners, if it need move no more than `most` for that. It is never below the first."""
    line, tolerance = shapely.LineString(points), TOUCH / 10
    while len((simple := line.simplify(tolerance)).coords) > FEW_CORNERS + 2 and 2 * tolerance <= most:
        tolerance *= 2
    kept = np.array(simple.coords)
    below = np.maximum(points[:, 1] - np.interp(points[:, 0], *kept.T), 0.0)
    by_edge = np.maximum.reduceat(below, np.searchsorted(points[:, 0], kept[:-1, 0]))
    kept[:, 1] += np.maximum(np.append(by_edge, 0.0), np.append(0.0, by_edge))
    return kept
