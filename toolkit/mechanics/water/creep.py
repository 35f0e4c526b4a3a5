"""The creep path (浸透路) under a structure, along which the head is taken to fall evenly."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, between


@frozen
class Leg:
    start: XY
    end: XY
    kind: Literal["face", "underside", "cutoff"]
    before: float  # the length of the path up to its start

    @property
    def run(self) -> float:
        """A face counts by its height alone."""
        return abs(self.end[0] - self.start[0]) if self.kind == "underside" else 0.0

    @property
    def rise(self) -> float:
        return abs(self.end[1] - self.start[1])

    @property
    def after(self) -> float:
        return self.before + self.run + self.rise

    def length_to(self, x: float) -> float:
        return self.before + (self.run + self.rise) * self._share(x)

    def point_at(self, x: float) -> XY:
        return between(self.start, self.end, self._share(x))

    def _share(self, x: float) -> float:
        return (x - self.start[0]) / (self.end[0] - self.start[0])


@frozen
class Cutoff:
    x: float
    tip: float


def creep_path(entry: Sequence[XY], underside: Sequence[XY], exit_level: float, cutoffs: Sequence[Cutoff]) -> list[Leg]:
    """Down the `entry` face, along the underside towards lower x, down and up each cutoff, and up to the exit.

    A sloping underside counts as its run plus its rise. A cutoff at a step hangs from the lower side.
    """
    points = list(underside)
    for cutoff in cutoffs:
        if all(abs(x - cutoff.x) > TOUCH for x, _ in points):
            index, (start, end) = next(each for each in enumerate(pairwise(points), 1) if each[1][1][0] < cutoff.x)
            points.insert(index, between(start, end, (cutoff.x - start[0]) / (end[0] - start[0])))
    hung = {min((p for p in points if abs(p[0] - each.x) <= TOUCH), key=lambda p: p[1]): each.tip for each in cutoffs}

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


def true_lengths(legs: Sequence[Leg]) -> tuple[float, float]:
    """Horizontal and vertical creep as Lane counts them: a slope by its true length, as vertical from 45°."""
    flat = sum(math.hypot(leg.run, leg.rise) for leg in legs if leg.rise < leg.run - TOUCH)
    return flat, sum(math.hypot(leg.run, leg.rise) for leg in legs) - flat
