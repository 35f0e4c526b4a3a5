"""Tells hatching that was drawn as plain lines from the outline that it fills."""

import math
from collections import Counter
from collections.abc import Sequence

import shapely
from shapely import LineString, Point, STRtree
from shapely.ops import substring

from importers.linework.joining import all_but, count_ends, faces_of, filled_in, merged

FEWEST = 4  # parallel lines
STUB = 100  # times the gap that is closed: so short a loose end is an overshoot
SPREAD, OFF_AXIS = 0.5, 5.0  # degrees


def without_hatching(drawn: Sequence[LineString], reach: float) -> tuple[list[LineString], int]:
    """Returns the lines that are not hatching, and the number left out. Ends that meet must already coincide."""
    suspects = _slanting_families(drawn)
    if not suspects:
        return list(drawn), 0
    suspects = _without_outline(suspects, drawn, reach)
    kept = all_but(drawn, suspects)
    tree = STRtree(kept)
    inside = shapely.union_all(filled_in(faces_of(kept))).buffer(2 * reach)
    shapely.prepare(inside)
    meeting = count_ends(drawn[index] for index in suspects)

    def is_hatching(index: int) -> bool:
        """Says whether a suspect is hatching. Lines that turn a corner together in the open are a void's loop."""
        line = drawn[index]
        corners = [end for end in (line.coords[0], line.coords[-1]) if meeting[end] > 1]
        return inside.covers(line) and all(len(tree.query(Point(end), "dwithin", reach)) for end in corners)

    hatching = set(filter(is_hatching, suspects))
    return all_but(drawn, hatching), len(hatching)


def _slanting_families(drawn: Sequence[LineString]) -> set[int]:
    """Returns the indices of the straight, slanting lines that are each parallel to several others."""
    slanting = []
    for index, line in enumerate(drawn):
        (x1, y1), (x2, y2) = line.coords[0], line.coords[-1]
        angle = math.degrees(math.atan2(y2 - y1, x2 - x1)) % 180
        if OFF_AXIS < angle % 90 < 90 - OFF_AXIS and math.hypot(x2 - x1, y2 - y1) > 0.9999 * line.length:
            slanting.append((angle, index))
    families: list[list[int]] = []
    previous = -math.inf
    for angle, index in sorted(slanting):
        if angle - previous > SPREAD:
            families.append([])
        families[-1].append(index)
        previous = angle
    return {index for family in families if len(family) >= FEWEST for index in family}


def _without_outline(suspects: set[int], drawn: Sequence[LineString], reach: float) -> set[int]:
    """Returns the suspects that are no part of the outline.

    A haunch or a batter may be parallel to the hatching, but without it the outline would hang open.
    """
    tree = STRtree(drawn)
    while True:
        votes = Counter[int]()
        for chain in _hanging_open(merged(all_but(drawn, suspects)), reach):
            votes.update(_nearest_to_start(chain, suspects, tree, reach))
        if not votes:
            return suspects
        most = max(votes.values())
        suspects = suspects - {index for index, count in votes.items() if count == most}


def _hanging_open(chains: Sequence[LineString], reach: float) -> list[LineString]:
    """Returns a chain for each free end, turned to start there. A mere overshoot is not returned."""
    meeting = count_ends(chains)
    hanging = []
    for chain in chains:
        for line in (chain, chain.reverse()):
            is_stub = line.length < STUB * reach and meeting[line.coords[-1]] > 1
            if meeting[line.coords[0]] == 1 and not is_stub:
                hanging.append(line)
    return hanging


def _nearest_to_start(chain: LineString, suspects: set[int], tree: STRtree, reach: float) -> list[int]:
    """Returns the suspects that touch a chain nearest to its start."""
    tip = Point(chain.coords[0])
    near = suspects.intersection(tree.query(substring(chain, 0, STUB * reach), "dwithin", reach).tolist())
    distances = {index: tree.geometries[index].distance(tip) for index in near}
    return [index for index in near if distances[index] <= min(distances.values()) + reach]
