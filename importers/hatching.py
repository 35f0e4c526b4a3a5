"""Tells hatching that was drawn as plain lines from the outline that it fills."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree
from shapely.ops import substring

from importers.linework import faces_of, merged
from toolkit.model.geometry import vertices

FEWEST = 4  # parallel lines
STUB = 100  # times the gap that is closed: so short a loose end is an overshoot
SPREAD, OFF_AXIS = 0.5, 5.0  # degrees


def without_hatching(drawn: Sequence[LineString], reach: float) -> tuple[list[LineString], int]:
    """Also the number of lines left out. Ends that meet must already coincide."""
    suspects = _slanting_families(drawn)
    if not suspects:
        return list(drawn), 0
    ends = [(points[0], points[-1]) for points in map(vertices, drawn)]
    _acquit_outline(suspects, drawn, reach)
    kept = [line for index, line in enumerate(drawn) if index not in suspects]
    faces = faces_of(kept)
    inside, tree = shapely.union_all([Polygon(face.exterior) for face in faces]).buffer(2 * reach), STRtree(kept)
    shapely.prepare(inside)
    meeting = Counter(end for index in suspects for end in ends[index])

    def is_hatching(index: int) -> bool:
        """Lines that turn a corner together in the open are a loop of their own, such as a void."""
        corners = [end for end in ends[index] if meeting[end] > 1]
        return inside.covers(drawn[index]) and all(len(tree.query(Point(end), "dwithin", reach)) for end in corners)

    hatching = set(filter(is_hatching, suspects))
    return [line for index, line in enumerate(drawn) if index not in hatching], len(hatching)


def _slanting_families(drawn: Sequence[LineString]) -> set[int]:
    angles = []
    for index, line in enumerate(drawn):
        (x1, y1), (x2, y2) = line.coords[0], line.coords[-1]
        angle = math.degrees(math.atan2(y2 - y1, x2 - x1)) % 180
        if OFF_AXIS < angle % 90 < 90 - OFF_AXIS and math.hypot(x2 - x1, y2 - y1) > 0.9999 * line.length:
            angles.append((angle, index))
    angles.sort()
    family = np.cumsum(np.diff([angle for angle, _ in angles], prepend=0.0) > SPREAD).tolist()
    groups = (list(group) for _, group in groupby(zip(family, angles, strict=True), lambda each: each[0]))
    return {index for group in groups if len(group) >= FEWEST for _, (_, index) in group}


def _acquit_outline(suspects: set[int], drawn: Sequence[LineString], reach: float) -> None:
    """A haunch or a batter may be parallel to the hatching, but without it the outline would hang open."""
    tree = STRtree(drawn)
    while True:
        chains = merged([line for index, line in enumerate(drawn) if index not in suspects])
        meeting = Counter(line.coords[end] for line in chains for end in (0, -1))
        votes = Counter[int]()
        for line in (each for chain in chains for each in (chain, chain.reverse())):
            tip, is_stub = Point(line.coords[0]), line.length < STUB * reach and meeting[line.coords[-1]] > 1
            if meeting[line.coords[0]] == 1 and not is_stub:
                near = suspects.intersection(tree.query(substring(line, 0, STUB * reach), "dwithin", reach).tolist())
                distances = {index: drawn[index].distance(tip) for index in near}
                votes.update(index for index in near if distances[index] <= min(distances.values()) + reach)
        if not votes:
            return
        suspects -= {index for index, count in votes.items() if count == max(votes.values())}
