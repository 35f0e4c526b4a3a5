"""Takes ticks, water marks and overshoots off a line that stands for a surface."""

import math
from collections.abc import Sequence

import shapely
from shapely import LineString

from importers.linework.joining import count_ends, merged
from toolkit.model.geometry import TOUCH, XY, vertices

OVERSHOOT = 0.1  # m: a longer loose end may be part of an outline that is open
LARGEST = 1.5  # m across
SHARE = 0.2  # of the whole line's width


def without_symbols(pieces: Sequence[LineString]) -> tuple[list[LineString], list[XY]]:
    """Returns the lines that are no symbols, and a point of each that is one. They must be cut where they meet."""
    if len(pieces) < 2:
        return list(pieces), []
    left, _, right, _ = shapely.total_bounds(pieces).tolist()
    largest = min(LARGEST, SHARE * (right - left))
    meeting = count_ends(pieces)

    def is_small_and_loose(line: LineString) -> bool:
        is_loose = line.is_closed or 1 in (meeting[line.coords[0]], meeting[line.coords[-1]])
        return is_loose and math.dist(line.bounds[:2], line.bounds[2:]) < largest

    def is_overshoot(line: LineString) -> bool:
        return line.length < OVERSHOOT and max(meeting[line.coords[0]], meeting[line.coords[-1]]) > 2

    kept = list(pieces)
    dropped: list[LineString] = []
    for line in sorted(filter(is_small_and_loose, pieces), key=_flatness):
        others = [each for each in kept if each is not line]
        if is_overshoot(line) or _is_shadowed(line, others, largest) or _is_like_any(line, dropped):
            kept = others
            dropped.append(line)
    if dropped:
        kept = merged(kept)
    return kept, [vertices(line)[0] for line in dropped]


def _flatness(line: LineString) -> tuple[float, float]:
    left, _, right, _ = line.bounds
    return round((right - left) / line.length, 2), line.length


def _is_shadowed(line: LineString, others: Sequence[LineString], reach: float) -> bool:
    """Says whether other lines give the level on both sides of a line's middle."""
    left, bottom, right, top = line.bounds
    places = ((left + right) / 2 + step for step in (-2 * TOUCH, 2 * TOUCH))
    return all(shapely.intersects(LineString([(x, bottom - reach), (x, top + reach)]), others).any() for x in places)


def _is_like_any(line: LineString, symbols: Sequence[LineString]) -> bool:
    """Says whether a line has the width and height of one of some symbols."""
    return any(math.dist(_size(line), _size(symbol)) < 2 * TOUCH for symbol in symbols)


def _size(line: LineString) -> XY:
    left, bottom, right, top = line.bounds
    return right - left, top - bottom
