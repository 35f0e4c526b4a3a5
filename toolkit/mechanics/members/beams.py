"""Loads along a straight member, and the shear, moment and deflection that follow by integration.

Integration starts at a free end, before the first load. A support is a point load against the others, and a positive
moment is that of a span between two supports.
"""

import math
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from toolkit.mechanics.roots import root_between
from toolkit.model.frozen import frozen


@frozen
class Trapezoid:
    """A trapezoid is a load that varies linearly between two places."""

    start: float
    end: float
    first: float
    last: float

    def at(self, z: float) -> float:
        """Returns the intensity at a place."""
        return self.first + (self.last - self.first) * (z - self.start) / (self.end - self.start)

    @property
    def force(self) -> float:
        """The resultant."""
        return (self.first + self.last) * (self.end - self.start) / 2

    def moment_about(self, z: float) -> float:
        """Returns the moment about `z`, positive for a positive load beyond it."""
        return self.force * (self.start - z) + (self.first + 2 * self.last) * (self.end - self.start) ** 2 / 6


@frozen
class Loading:
    """A loading is all the distributed and point loads on a member."""

    pieces: tuple[Trapezoid, ...] = ()
    points: tuple[tuple[float, float], ...] = ()  # place and force

    def __add__(self, other: "Loading") -> "Loading":
        return Loading((*self.pieces, *other.pieces), (*self.points, *other.points))

    def __neg__(self) -> "Loading":
        pieces = tuple(Trapezoid(each.start, each.end, -each.first, -each.last) for each in self.pieces)
        return Loading(pieces, tuple((z, -force) for z, force in self.points))

    def __sub__(self, other: "Loading") -> "Loading":
        return self + -other

    def supported(self, z: float, reaction: float) -> "Loading":
        """Returns the loading with a support's reaction added."""
        return Loading(self.pieces, (*self.points, (z, -reaction)))

    def between(self, start: float = -math.inf, end: float = math.inf) -> "Loading":
        """Returns the loads between two places."""
        ends = ((each, max(each.start, start), min(each.end, end)) for each in self.pieces)
        pieces = tuple(Trapezoid(a, b, each.at(a), each.at(b)) for each, a, b in ends if b - a > 1e-9)
        return Loading(pieces, tuple(point for point in self.points if start <= point[0] <= end))

    def at(self, z: float) -> float:
        """Returns the intensity just before `z`."""
        return sum(each.at(z) for each in self.pieces if each.start + 1e-9 < z <= each.end + 1e-9)

    @property
    def breaks(self) -> list[float]:
        """The places at which a load starts, ends or stands, in order."""
        places = {z for each in self.pieces for z in (each.start, each.end)} | {z for z, _ in self.points}
        return sorted({round(z, 9) for z in places})

    @property
    def force(self) -> float:
        """The resultant."""
        return sum(each.force for each in self.pieces) + sum(force for _, force in self.points)

    def moment_about(self, z: float) -> float:
        """Returns the moment of all the loads about `z`."""
        return sum(each.moment_about(z) for each in self.pieces) + sum(force * (at - z) for at, force in self.points)

    @cached_property
    def _brackets(self) -> np.ndarray:
        """Macaulay's: the place, and the point load, step and change of gradient there."""
        rows = [(z, force, 0.0, 0.0) for z, force in self.points]
        for each in self.pieces:
            gradient = (each.last - each.first) / (each.end - each.start)
            rows += [(each.start, 0.0, each.first, gradient), (each.end, 0.0, -each.last, -gradient)]
        return np.array(rows).reshape(-1, 4).T

    def integral(self, times: int, z: Any) -> Any:
        """Returns the load integrated so many times, from the free end to `z`."""
        past = np.maximum(np.asarray(z)[..., None] - self._brackets[0], 0.0)
        powers = enumerate(self._brackets[1:], times - 1)
        return sum(np.where(past > 0, past**n / math.factorial(n), 0.0) @ sizes for n, sizes in powers)

    def shear(self, z: Any) -> Any:
        """Returns the shear at `z`."""
        return -self.integral(1, z)

    def moment(self, z: Any) -> Any:
        """Returns the bending moment at `z`."""
        return -self.integral(2, z)

    def bending(self, z: Any, first: float, second: float) -> Any:
        """Returns EI times the deflection from the line through two supports."""
        one, other = self.integral(4, [first, second])
        return self.integral(4, z) - one - (other - one) * (np.asarray(z) - first) / (second - first)

    def stations(self, start: float, end: float) -> list[float]:
        """Returns enough places to draw by: both sides of every break, and each place of zero shear."""
        inner = [z + side for z in self.breaks for side in (0.0, 1e-7) if start <= z + side <= end]
        places = sorted({*np.linspace(start, end, 41).tolist(), *inner})
        shears = self.shear(places).tolist()
        turns = [
            root_between(lambda z: float(self.shear(z)), a, b, 1e-9)
            for (a, first), (b, second) in pairwise(zip(places, shears, strict=True))
            if first * second < 0 and b - a > 1e-6
        ]
        return sorted([*places, *turns])

    def extremes(self, start: float, end: float) -> tuple[float, float]:
        """Returns where the moment is greatest, and where it is least."""
        places = self.stations(start, end)
        moments = self.moment(places)
        return places[int(moments.argmax())], places[int(moments.argmin())]
