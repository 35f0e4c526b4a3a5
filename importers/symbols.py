"""Takes ticks, water marks and overshoots off a line that stands for a surface."""

import math
from collections import Counter
from collections.abc import Sequence

import shapely
from shapely import LineString

from importers.linework import merged
from toolkit.model.geometry import TOUCH, XY, vertices

OVERSHOOT = 0.1  # m: a longer loose end may be part of an outline that is open
LARGEST = 1.5  # m across
SHARE = 0.2  # of the whole line's width


def without_symbols(pieces: Sequence[LineString]) -> tuple[list[LineString], list[XY]]:
    """From lines that are cut where they meet. Also gives a point of each that was left out."""
    if len(pieces) < 2:
        return list(pieces), []
    left, _, right, _ = shapely.total_bounds(pieces).tolist()
    largest = min(LARGEST, SHARE * (right - left))
    meeting = Counter(end for line in pieces for end in (line.coords[0], line.coords[-1]))

    def is_small_and_loose(line: LineString) -> bool:
        is_loose = line.is_closed or 1 in (meeting[line.coords[0]], meeting[line.coords[-1]])
        return is_loose and math.dist(line.bounds[:2], line.bounds[2:]) < largest

    kept, dropped = list(pieces), list[LineString]()
    for line in sorted(filter(is_small_and_loose, pieces), key=_flatness):
        others = [each for each in kept if each is not line]
        is_overshoot = line.length < OVERSHOOT and max(meeting[line.coords[0]], meeting[line.coords[-1]]) > 2
        if is_overshoot or _is_shadowed(line, others, largest) or any(_are_alike(line, each) for each in dropped):
            kept = others
            dropped.append(line)
    return (merged(kept) if dropped else kept), [vertices(line)[0] for line in dropped]


def _flatness(line: LineString) -> tuple[float, float]:
    left, _, right, _ = line.bounds
    return round((right - left) / line.length, 2), line.length


def _is_shadowed(line: LineString, others: Sequence[LineString], reach: float) -> bool:
    """Other lines give the level on both sides of its middle."""
    left, bottom, right, top = line.bounds
    places = ((left + right) / 2 + step for step in (-2 * TOUCH, 2 * TOUCH))
    return all(shapely.intersects(LineString([(x, bottom - reach), (x, top + reach)]), others).any() for x in places)


def _are_alike(first: LineString, second: LineString) -> bool:
    def size(line: LineString) -> XY:
        left, bottom, right, top = line.bounds
        return right - left, top - bottom

    return math.dist(size(first), size(second)) < 2 * TOUCH
