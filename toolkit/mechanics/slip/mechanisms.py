"""The surfaces that the search tries, and their scores.

Each is a few straight pieces between two points of the ground. It has a bed, which it never goes below; and a piece
with both ends on that bed follows it round its corners.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from toolkit.mechanics.slip.balance import TRACE, Balance, Rigorous, Roots
from toolkit.mechanics.slip.beds import CLEAR, Beds
from toolkit.mechanics.slip.circles import chords_between
from toolkit.mechanics.slip.polylines import Polylines, interpolated, sliced, with_more
from toolkit.mechanics.slip.search import stations_of
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.trials import CHUNK
from toolkit.model.frozen import frozen

SLICES = 10  # equal ones, besides the cuts at corners
COLD_STEPS, WARM_STEPS = 9, 5  # of Newton's method, without and with a neighbour's root to start from
AMPLE_TILTS = 0.5, 1.5  # the bounds of a λ that is more than a surface needs
ON_BED = 1e-6  # m

# What could move, in radians.
STEEPEST_EXIT = np.radians(50)
STEEPEST_ENTRY = np.radians(80)
SHARPEST_BEND = np.radians(100)
MOST_BACK = np.radians(15)  # of all the bends the other way, over which the mass would have to ride


@frozen
class Mechanisms:
    """Mechanisms are surfaces with the same number of bends, each with its factor and λ once it is scored."""

    ends: Array  # the distances of the exit and of the entry along the ground
    x: Array  # of the bends
    y: Array
    bed: NDArray[np.intp]
    factor: Array
    tilt: Array

    def __len__(self) -> int:
        return len(self.bed)

    def __getitem__(self, which: Any) -> "Mechanisms":
        return Mechanisms(*(each[which] for each in vars(self).values()))


def unscored(ends: Array, x: Array, y: Array, bed: NDArray[np.intp]) -> Mechanisms:
    """Returns mechanisms that have no factors yet."""
    return Mechanisms(ends, x, y, bed, np.full(len(bed), np.inf), np.zeros(len(bed)))


def together(*groups: Mechanisms) -> Mechanisms:
    """Returns several groups of mechanisms as one."""
    return Mechanisms(*map(np.concatenate, zip(*(vars(group).values() for group in groups), strict=True)))


@dataclass
class Rejections:
    """The rejections count the surfaces that were tried, and those that were left out for each reason."""

    tried: int = 0
    immobile: int = 0
    false_roots: int = 0
    unconverged: int = 0


@dataclass
class Scorer:
    """A scorer finds the factors of mechanisms in one terrain by one method, within the designer's limits."""

    beds: Beds
    method: Rigorous
    rejections: Rejections = field(default_factory=Rejections)

    @cached_property
    def under(self) -> Array:
        """The corners of the underside of what every surface must pass below, from lower x."""
        points = self.beds.trials.limits.under
        if not points:
            return np.empty((0, 2))
        top = max(y for _, y in points) + 1
        hull = shapely.MultiPoint([*points, *((x, top) for x, _ in points)]).convex_hull.simplify(1e-6)
        corners = np.unique(shapely.get_coordinates(hull), axis=0)
        return np.asarray(corners[corners[:, 1] < top] - (0.0, 2 * CLEAR))

    @cached_property
    def stations(self) -> Array:
        """The distances along the ground at which the first surfaces may end."""
        return stations_of(self.beds.trials)

    @cached_property
    def shortest(self) -> float:
        """The least width of a surface."""
        return max(0.02 * float(np.ptp(self.beds.terrain.ground[:, 1])), 0.1)

    def corners(self, mechanisms: Mechanisms) -> Polylines:
        """Returns the ends and the bends of mechanisms."""
        chords = chords_between(self.beds.terrain, mechanisms.ends[:, 0], mechanisms.ends[:, 1])
        x = np.concatenate([chords.x1[:, None], mechanisms.x, chords.x2[:, None]], axis=1)
        return Polylines(chords, x, np.concatenate([chords.y1[:, None], mechanisms.y, chords.y2[:, None]], axis=1))

    def surfaces(self, corners: Polylines, bed: NDArray[np.intp]) -> Polylines:
        """Returns the surfaces through mechanisms' corners, as they lie on their beds."""
        x = with_more(corners.x, self.beds.corners[bed])
        if x.shape == corners.x.shape:
            return corners
        clearance = interpolated(x, corners.x, corners.y - self.beds.level(bed, corners.x))
        lowest = self.beds.level(bed, x)
        y = np.where(clearance > ON_BED, np.maximum(corners.level(x), lowest), lowest + np.minimum(clearance, 0.0))
        return Polylines(corners.chords, x, y)

    def scored(self, mechanisms: Mechanisms, is_warm: bool = False) -> Mechanisms:
        """Returns mechanisms with their factors, which are infinite for those that are ruled out.

        Their bends are first moved below a structure, and up on to their beds. If they are warm, the factor and the λ
        that they bring are a neighbour's.
        """
        corners = self.corners(mechanisms)
        rows = np.flatnonzero(self._is_within_limits(corners))
        corners, bed = corners[rows], mechanisms.bed[rows]
        y, factor, tilt = mechanisms.y.copy(), np.full(len(mechanisms), np.inf), mechanisms.tilt.copy()
        if not len(rows):
            return replace(mechanisms, factor=factor)
        lowest = self.beds.level(bed, corners.x)
        self._settle(corners, lowest)
        y[rows] = corners.y[:, 1:-1]
        can_move = _can_move(corners, lowest)
        self.rejections.tried += len(rows)
        self.rejections.immobile += int((~can_move).sum())
        moving = np.flatnonzero(can_move)
        step = CHUNK // (SLICES + corners.x.shape[1] + len(self.beds.breaks) + self.beds.corners.shape[1])
        for start in range(0, len(moving), step):
            part = moving[start : start + step]
            near = mechanisms[rows[part]] if is_warm else None
            factor[rows[part]], tilt[rows[part]] = self._solved(self.surfaces(corners[part], bed[part]), near)
        return Mechanisms(mechanisms.ends, mechanisms.x, y, mechanisms.bed, factor, tilt)

    def _is_within_limits(self, corners: Polylines) -> NDArray[np.bool_]:
        limits, first, last = self.beds.trials.limits, corners.x[:, 0], corners.x[:, -1]
        allowed = (np.diff(corners.x, axis=1) > 1e-3).all(axis=1) & (last - first >= self.shortest)
        for x, span in ((first, limits.exit), (last, limits.entry)):
            if span:
                allowed &= (x >= span[0] - 1e-9) & (x <= span[1] + 1e-9)
        if len(self.under):
            allowed &= (first < self.under[0, 0] - 1e-3) & (last > self.under[-1, 0] + 1e-3)
        return np.asarray(allowed)

    def _settle(self, corners: Polylines, lowest: Array) -> None:
        """Lowers the bends of any piece that cuts the structure, and raises those that are below their beds."""
        corners.y[:, 1:-1] = np.maximum(corners.y[:, 1:-1], lowest[:, 1:-1])
        rows, last = np.arange(len(corners)), corners.x.shape[1] - 1
        for x, y in self.under:
            after = (corners.x < x).sum(axis=1)
            before = after - 1
            share = (x - corners.x[rows, before]) / (corners.x[rows, after] - corners.x[rows, before])
            above = np.maximum((1 - share) * corners.y[rows, before] + share * corners.y[rows, after] - y, 0.0)
            first, second = np.where(before > 0, 1 - share, 0.0), np.where(after < last, share, 0.0)
            drop = above / np.maximum(first**2 + second**2, 1e-6)
            corners.y[rows, before] -= first * drop
            corners.y[rows, after] -= second * drop
        corners.y[:, 1:-1] = np.maximum(corners.y[:, 1:-1], lowest[:, 1:-1])

    def _solved(self, lines: Polylines, near: Mechanisms | None) -> tuple[Array, Array]:
        slices = sliced(self.beds, lines, SLICES)
        assert slices.depth is not None
        balance = Balance(slices, self.method)
        roots = balance.solved(COLD_STEPS) if near is None else balance.solved(WARM_STEPS, near.tilt, near.factor)
        possible = ~slices.is_blocked & (slices.depth >= self.beds.trials.limits.least_depth)
        if len(self.under):
            passing = lines.level(np.broadcast_to(self.under[:, 0], (len(lines), len(self.under))))
            possible &= (passing <= self.under[:, 1] + CLEAR).all(axis=1)
        self.rejections.immobile += int((~possible).sum())
        self.rejections.false_roots += int((possible & (roots.is_false | roots.leans_back)).sum())
        self.rejections.unconverged += int((possible & roots.unconverged).sum())
        scores, tilt = _guiding(balance, roots)
        return np.where(possible, scores, np.inf), tilt


def _guiding(balance: Balance, roots: Roots) -> tuple[Array, Array]:
    """Returns the scores that guide the search, and the λ that their neighbours should start from.

    A surface with no true root is not lost, since it may lead to the critical one. It scores the factor at which its
    forces alone balance with ample shear between the slices, which is on the high side. Where the root leans against
    the slope, that shear is the root's own, turned the right way.
    """
    scores = roots.scores
    is_lost = roots.unconverged | roots.is_false
    rows = np.flatnonzero(is_lost | (np.isfinite(scores) & (roots.tilt < 0)))
    if balance.method == "janbu" or not len(rows):
        return scores, roots.tilt
    turned = roots.tilt + 2 * roots.tilt**2 / (np.abs(roots.tilt) + TRACE)  # smoothly, for a crease would stall it
    tilts = np.where(is_lost, np.clip(2 * balance.chord_tilt, *AMPLE_TILTS), turned)
    with np.errstate(all="ignore"):
        guide, is_reached = balance.by_forces(tilts[rows], rows, steps=3)
    scores[rows] = np.where(is_reached, guide, np.inf)
    return scores, np.where(is_lost, 0.1, roots.tilt)


def _can_move(corners: Polylines, lowest: Array) -> NDArray[np.bool_]:
    """Returns whether a mass could slide on each: no end is too steep, and no bend too sharp or the wrong way."""
    angles = np.arctan2(np.diff(corners.y, axis=1), np.diff(corners.x, axis=1))
    bends = np.diff(angles, axis=1)
    clearance = corners.y - lowest
    is_on_bed = np.maximum(np.maximum(clearance[:, :-2], clearance[:, 2:]), clearance[:, 1:-1]) <= ON_BED
    back = np.where(is_on_bed, 0.0, np.maximum(-bends, 0.0)).sum(axis=1)
    is_smooth = (bends <= SHARPEST_BEND).all(axis=1) & (back <= MOST_BACK)
    is_sloped = (angles >= -STEEPEST_EXIT) & (angles <= STEEPEST_ENTRY)
    return np.asarray(is_smooth & is_sloped.all(axis=1) & (clearance >= -2 * CLEAR).all(axis=1))
