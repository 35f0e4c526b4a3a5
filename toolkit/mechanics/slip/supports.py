"""The force of an anchor, a nail, a geogrid or a pile on the mass above a slip surface.

It is the least of the support's own strength, what holds it in the ground beyond the surface, and what holds it in the
mass. Where one surface cuts it several times, only the cut with the greatest force counts.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.slope import Array, Cuts, Move
from toolkit.model.frozen import frozen, frozen_object
from toolkit.model.geometry import XY


@frozen
class End:
    """An end of a support is its head, or a tip in the ground."""

    is_head: bool = False
    holds: float = 0.0  # the force that a plate or a facing takes there
    gain: float = 1.0  # by which a facing multiplies the bond between this end and the surface


@frozen_object
class Bond:
    """A bond is the resistance to pull-out along a support, summed from its start."""

    distances: Array
    summed: Array

    def between(self, start: Array, end: Array) -> Array:
        """Returns the resistance of the stretches between pairs of distances."""
        return np.asarray(np.interp(end, self.distances, self.summed) - np.interp(start, self.distances, self.summed))


@frozen
class Stretch:
    """A stretch is the part of a support on one side of each cut, as far as its end or the next cut."""

    length: Array
    resistance: Array
    has_head: NDArray[np.bool_]

    def where(self, is_kept: NDArray[np.bool_], other: "Stretch") -> "Stretch":
        """Returns this stretch at some cuts, and the other at the rest."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Stretch(*(np.where(is_kept, own, others) for own, others in pairs))


@frozen
class Pulls:
    """Pulls are what one support does at each of its cuts."""

    within: Stretch  # the mass
    beyond: Stretch
    force: Array  # for each metre of the slope
    angle: Array  # β, in radians: from the force up to the surface
    along: Array  # 引き止め
    across: Array  # which gives 締め付け


@frozen
class Reinforcement:
    """A reinforcement is one straight support in the section. It stands for a row along the slope."""

    line: tuple[XY, XY]
    strength: float
    share: float = 1.0  # of its force that each metre of the slope has
    ends: tuple[End, End] = (End(is_head=True), End())
    bond: Bond | None = None  # without one it never pulls out
    is_passive: bool = True
    needs_head: bool = True  # it holds only a mass that its head is on
    acts_when_pushed: bool = False  # on a mass that its head is on, as a pile does
    follows_surface: bool = False  # its force acts along the surface
    restrains: bool = True
    clamps: bool = True

    def moved(self, move: Move) -> "Reinforcement":
        """Returns the support after a rigid motion or a reflection."""
        (x1, y1), (x2, y2) = np.asarray(move(np.array(self.line))).tolist()
        return replace(self, line=((x1, y1), (x2, y2)))

    def forces(self, cuts: Cuts) -> tuple[Array, Array]:
        """Returns its force at each cut: up the surface against the slip, and pressing the mass on to the surface."""
        pulls = self.pulls(cuts)
        return pulls.along, pulls.across

    def pulls(self, cuts: Cuts) -> Pulls:
        """Returns what it does at each cut. Where the slip would push it, that is nothing."""
        (x1, y1), (x2, y2) = self.line
        previous, following = _neighbours(cuts)
        before = self._stretch(np.fmax(previous, 0.0), cuts.distance, self.ends[0], np.isnan(previous))
        last = np.fmin(following, math.dist(*self.line))
        after = self._stretch(cuts.distance, last, self.ends[1], np.isnan(following))
        within, beyond = before.where(cuts.is_leaving, after), after.where(cuts.is_leaving, before)

        angle = (cuts.angle - math.atan2(y2 - y1, x2 - x1)) % np.pi
        acts = (angle < np.pi / 2) | (within.has_head & self.acts_when_pushed)
        if self.needs_head:
            acts &= within.has_head
        least = np.minimum(np.minimum(within.resistance, beyond.resistance), self.strength)
        force = _only_the_greatest(np.where(acts, self.share * least, 0.0), cuts)
        if self.follows_surface:
            angle = np.zeros(len(angle))
        along = force * np.cos(angle) if self.restrains else np.zeros(len(force))
        across = force * np.sin(angle) if self.clamps else np.zeros(len(force))
        return Pulls(within, beyond, force, angle, along, across)

    def _stretch(self, start: Array, stop: Array, end: End, reaches_end: NDArray[np.bool_]) -> Stretch:
        resistance: Array = np.full(len(start), np.inf)
        if self.bond:
            bonded = self.bond.between(start, stop)
            resistance = np.where(reaches_end, end.holds + end.gain * bonded, bonded)
        return Stretch(stop - start, resistance, reaches_end & end.is_head)


def _are_repeated(cuts: Cuts) -> bool:
    return bool((cuts.surface[1:] == cuts.surface[:-1]).any())


def _neighbours(cuts: Cuts) -> tuple[Array, Array]:
    """Returns the distances of the same surface's cuts before and after each, and NaN where there is none."""
    previous, following = np.full((2, len(cuts.distance)), np.nan)
    if _are_repeated(cuts):
        order = np.lexsort((cuts.distance, cuts.surface))
        is_pair = cuts.surface[order[1:]] == cuts.surface[order[:-1]]
        first, second = order[:-1][is_pair], order[1:][is_pair]
        previous[second], following[first] = cuts.distance[first], cuts.distance[second]
    return previous, following


def _only_the_greatest(force: Array, cuts: Cuts) -> Array:
    """Returns the forces with nothing for each that is not the greatest on its surface."""
    if not _are_repeated(cuts):
        return force
    order = np.lexsort((-force, cuts.surface))
    kept = force.copy()
    kept[order[1:][cuts.surface[order[1:]] == cuts.surface[order[:-1]]]] = 0.0
    return kept
