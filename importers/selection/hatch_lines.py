"""Finds hatching that was drawn as plain lines on a sheet where everything else is plain lines too.

Parallel lines alone prove nothing there: a block wall has four, and so have the batters of four walls in a row.
Hatching repeats at a steady pitch, and its ends fall anywhere but on the corners of the outline.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import LineString, STRtree

SPREAD, OFF_AXIS = 0.3, 5.0  # degrees
STEADY = 0.03  # of the pitch
FEWEST_GAPS = {1: 3, 2: 4, 3: 6}  # by the number of lines after which the pattern repeats
FEWEST_GAPS_ON_AXIS = 7  # since courses of blocks are level and evenly spaced too
SEARCHED = 400  # parallel lines, among which a line's neighbour is looked for

Neighbours = dict[int, tuple[int, float]]  # the next parallel line to one side, and the distance to it


def hatch_lines(drawn: Sequence[LineString], reach: float) -> set[int]:
    """Returns the indices of the lines that are hatching. Ends within `reach` of each other meet."""
    neighbours, on_axis = _at_a_steady_pitch(drawn, reach)
    if not neighbours:
        return set()
    others = [line for index, line in enumerate(drawn) if index not in neighbours or index in on_axis]
    corners = STRtree(np.asarray(shapely.points(shapely.get_coordinates(others))))
    anchored = {index: _ends_on(drawn[index], corners, reach, index in on_axis) for index in neighbours}
    return _off_the_outline(anchored, neighbours, on_axis)


def _at_a_steady_pitch(drawn: Sequence[LineString], reach: float) -> tuple[dict[int, list[int]], set[int]]:
    """Returns the neighbours of each line that repeats at a steady pitch, and the lines that are level or plumb."""
    neighbours: dict[int, list[int]] = {}
    on_axis: set[int] = set()
    for family, angle in _families(drawn):
        is_on_axis = not OFF_AXIS < angle % 90 < 90 - OFF_AXIS
        after, before = _neighbours(drawn, family, angle, reach)
        for index in family:
            if _repeats(_gaps(before, index)[::-1], _gaps(after, index), is_on_axis):
                neighbours[index] = [side[index][0] for side in (before, after) if index in side]
        if is_on_axis:
            on_axis.update(family)
    return neighbours, on_axis


def _off_the_outline(anchored: dict[int, int], neighbours: dict[int, list[int]], on_axis: set[int]) -> set[int]:
    """Returns the repeating lines that are no edge of an outline. `anchored` counts each one's ends on corners."""
    free = {index for index, ends in anchored.items() if not ends}
    hatching = set(free)
    # A line that happens to run into a corner is still hatching, if it lies among lines that do not.
    for index, ends in anchored.items():
        if index not in on_axis and len(free.intersection(neighbours[index])) >= ends:
            hatching.add(index)
    return hatching


def _families(drawn: Sequence[LineString]) -> Iterator[tuple[list[int], float]]:
    """Yields the straight lines of each direction, with that direction in degrees."""
    straight = np.flatnonzero(shapely.get_num_points(drawn) == 2)
    ends = shapely.get_coordinates([drawn[index] for index in straight.tolist()]).reshape(-1, 2, 2)
    steps = ends[:, 1] - ends[:, 0]
    angles = (np.degrees(np.arctan2(steps[:, 1], steps[:, 0])) + 1.0) % 180 - 1.0  # so that level lines stay together
    order = np.argsort(angles)
    for family in np.split(order, np.flatnonzero(np.diff(angles[order]) > SPREAD) + 1):
        if len(family) > min(FEWEST_GAPS.values()):
            yield straight[family].tolist(), float(np.median(angles[family]))


def _neighbours(
    drawn: Sequence[LineString], family: Sequence[int], angle: float, reach: float
) -> tuple[Neighbours, Neighbours]:
    """Returns each line's nearest parallel on either side, among those that run beside it."""
    cosine, sine = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    ends = shapely.get_coordinates([drawn[index] for index in family]).reshape(-1, 2, 2)
    along = np.sort(ends @ (cosine, sine), axis=1)
    across = (ends @ (-sine, cosine)).mean(axis=1)

    def to_one_side(offsets: np.ndarray) -> Neighbours:
        order = np.argsort(offsets)
        found = {}
        starts = np.searchsorted(offsets[order], offsets + reach, side="right")
        for own, start in enumerate(starts.tolist()):
            others = order[start : start + SEARCHED]
            beside = others[(along[others, 0] < along[own, 1] - reach) & (along[others, 1] > along[own, 0] + reach)]
            if len(beside):
                found[family[own]] = family[beside[0]], float(offsets[beside[0]] - offsets[own])
        return found

    return to_one_side(across), to_one_side(-across)


def _gaps(side: Neighbours, index: int) -> list[float]:
    """Returns the distances from one parallel line to the next, going to one side from a line."""
    gaps: list[float] = []
    while index in side and len(gaps) < FEWEST_GAPS_ON_AXIS:
        index, gap = side[index]
        gaps.append(gap)
    return gaps


def _repeats(before: list[float], after: list[float], is_on_axis: bool) -> bool:
    """Says whether a line lies within a run of gaps that repeat."""
    gaps = before + after
    for period, count in ({1: FEWEST_GAPS_ON_AXIS} if is_on_axis else FEWEST_GAPS).items():
        for start in range(max(len(before) - count, 0), min(len(before), len(gaps) - count) + 1):
            run = gaps[start : start + count]
            if all(abs(first - second) <= STEADY * first for first, second in zip(run, run[period:], strict=False)):
                return True
    return False


def _ends_on(line: LineString, corners: STRtree, reach: float, is_among_them: bool) -> int:
    """Counts the ends of a line that lie on a corner of another."""
    ends = shapely.points(shapely.get_coordinates(line))
    touching = corners.query(ends, "dwithin", reach)[0].tolist()
    own = 1 if is_among_them else 0  # a line's own end is no corner of another
    return sum(touching.count(end) > own for end in (0, 1))
