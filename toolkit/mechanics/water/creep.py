"""The creep path (浸透路) under a structure, along which the head is taken to fall evenly."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, between


@frozen
class Leg:
    """A leg is a straight part of the creep path."""

    start: XY
    end: XY
    kind: Literal["face", "underside", "cutoff"]
    before: float  # the length of the path up to its start

    @property
    def run(self) -> float:
        """Its horizontal length. A face counts by its height alone."""
        return abs(self.end[0] - self.start[0]) if self.kind == "underside" else 0.0

    @property
    def rise(self) -> float:
        """Its vertical length."""
        return abs(self.end[1] - self.start[1])

    @property
    def after(self) -> float:
        """The length of the path up to its end."""
        return self.before + self.run + self.rise

    def length_to(self, x: float) -> float:
        """Returns the length of the path up to an x on this leg."""
        return self.before + (self.run + self.rise) * self._share(x)

    def point_at(self, x: float) -> XY:
        """Returns the point of this leg at an x."""
        return between(self.start, self.end, self._share(x))

    def _share(self, x: float) -> float:
        return (x - self.start[0]) / (self.end[0] - self.start[0])


@frozen
class Cutoff:
    """A cutoff is a sheet that hangs from the underside down to its tip."""

    x: float
    tip: float


def creep_path(entry: Sequence[XY], underside: Sequence[XY], exit_level: float, cutoffs: Sequence[Cutoff]) -> list[Leg]:
    """Returns the legs of the path.

    It runs down the `entry` face, along the underside towards lower x, down and up each cutoff, and up to the exit.
    A sloping underside counts as its run plus its rise. A cutoff at a step hangs from the lower side.
    """
    points, hung = _with_cutoffs(underside, cutoffs)
    legs: list[Leg] = []

    def go(start: XY, end: XY, kind: Literal["face", "underside", "cutoff"]) -> None:
        legs.append(Leg(start, end, kind, legs[-1].after if legs else 0.0))

    for start, end in pairwise(entry):
        if start[1] > end[1]:
            go(start, end, "face")
    for index, point in enumerate(points):
        if index:
            go(points[index - 1], point, "underside")
        if point in hung and hung[point] < point[1]:
            go(point, (point[0], hung[point]), "cutoff")
            go((point[0], hung[point]), point, "cutoff")
    if exit_level > points[-1][1]:
        go(points[-1], (points[-1][0], exit_level), "face")
    return legs


def _with_cutoffs(underside: Sequence[XY], cutoffs: Sequence[Cutoff]) -> tuple[list[XY], dict[XY, float]]:
    """Returns the underside with a point for each cutoff, and the level of the tip that hangs from each such point."""
    points = list(underside)
    for cutoff in cutoffs:
        if all(abs(x - cutoff.x) > TOUCH for x, _ in points):
            index = next(index for index in range(1, len(points)) if points[index][0] < cutoff.x)
            start, end = points[index - 1], points[index]
            points.insert(index, between(start, end, (cutoff.x - start[0]) / (end[0] - start[0])))
    hung = {}
    for cutoff in cutoffs:
        there = [point for point in points if abs(point[0] - cutoff.x) <= TOUCH]
        hung[min(there, key=lambda point: point[1])] = cutoff.tip
    return points, hung


def true_lengths(legs: Sequence[Leg]) -> tuple[float, float]:
    """Returns horizontal and vertical creep as Lane counts them.

    A slope counts by its true length, and as vertical from 45°.
    """
    flat = sum(math.hypot(leg.run, leg.rise) for leg in legs if leg.rise < leg.run - TOUCH)
    return flat, sum(math.hypot(leg.run, leg.rise) for leg in legs) - flat
