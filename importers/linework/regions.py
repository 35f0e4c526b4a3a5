"""Finds every region that a layer's lines enclose, whatever the layer means, and where its lines fail to meet."""

import math
from collections import Counter
from collections.abc import Container, Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from importers.linework.hatching import without_hatching
from importers.linework.joining import closed_lines, faces_of, filled_in, inside_of, join_ends, merged, open_lines
from importers.linework.outlines import NEARLY_CLOSED
from toolkit.model.geometry import XY, polygons, vertices


def regions_of(drawn: Sequence[LineString], fills: Sequence[LineString], reach: float) -> list[Polygon]:
    """Returns the regions, largest first and net of holes. Regions that share an edge stay apart."""
    drawn, _ = without_hatching(join_ends(drawn, reach).lines, reach)
    loops = _loops_of(drawn)
    loops += _beside(_insides([line for line in fills if len(line.coords) > 2]), loops)
    loops = [loop for loop in loops if loop.area > reach * loop.length / 2]
    return _nested(sorted(loops, key=lambda loop: -loop.area), reach)


def _loops_of(drawn: Sequence[LineString]) -> list[Polygon]:
    """Returns the loops that closed lines make, that open lines make, and that the two make together."""
    closed, loose = closed_lines(drawn), open_lines(drawn)
    loops = _insides(closed)
    if not loose:
        return loops
    tree = STRtree(loose)
    loops = [part for loop in loops for part in _divided(loop, tree)]
    loops += filled_in(faces_of(loose))
    if closed:
        loops += _beside(filled_in(faces_of(drawn)), loops)
    return loops


def _insides(rings: Sequence[LineString]) -> list[Polygon]:
    parts = (part for ring in rings for part in inside_of(ring))
    return [Polygon(ring) for part in parts for ring in (part.exterior, *part.interiors)]


def _divided(loop: Polygon, loose: STRtree) -> list[Polygon]:
    """Returns the parts into which the open lines that cross a loop divide it."""
    across = loose.geometries[loose.query(loop, "intersects")]
    faces = faces_of([loop.exterior, *across]) if len(across) else [loop]
    return [Polygon(face.exterior) for face in faces if loop.covers(face.point_on_surface())]


def _beside(more: Sequence[Polygon], loops: Sequence[Polygon]) -> list[Polygon]:
    """Returns those of some more loops that lie outside the ones already found."""
    tree = STRtree(loops)
    return [each for each in more if not len(tree.query(each.point_on_surface(), "within"))]


def _nested(loops: Sequence[Polygon], reach: float) -> list[Polygon]:
    """Returns the regions of loops that come largest first. A loop directly within a region is a hole in it."""
    tree = STRtree(loops)
    depths: dict[int, int] = {}
    holes: dict[int, list[Polygon]] = {}
    for index, loop in enumerate(loops):
        slack = reach * loop.length / 2
        parent = _least_about(loop, tree, depths, slack)
        if parent is None:
            depths[index] = 0
        elif loops[parent].area - loop.area >= slack:  # or else it is drawn twice
            depths[index] = depths[parent] + 1
            holes.setdefault(parent, []).append(loop)
    regions = []
    for index, depth in depths.items():
        if depth % 2 == 0:
            regions += polygons(loops[index] - shapely.union_all(holes.get(index, [])))
    return regions


def _least_about(loop: Polygon, tree: STRtree, placed: Container[int], slack: float) -> int | None:
    """Returns the index of the smallest loop already placed that holds a loop, but for an area of `slack`."""
    near: list[int] = tree.query(loop).tolist()
    for other in sorted(near, reverse=True):
        if other in placed and (loop - tree.geometries[other]).area < slack:
            return other
    return None


def open_gaps(drawn: Sequence[LineString], reach: float) -> list[tuple[XY, XY]]:
    """Returns the gaps that were left open, narrowest first.

    A gap is a pair of free ends that are each other's nearest, and close for the length of their lines.
    """
    drawn, _ = without_hatching(join_ends(drawn, reach).lines, reach)
    free = _free_ends(merged(drawn))
    if len(free) < 2:
        return []
    points = np.asarray(shapely.points([point for point, _ in free]))
    nearest = dict(STRtree(points).query_nearest(points, exclusive=True, all_matches=False).T.tolist())
    gaps = []
    for first, second in nearest.items():
        if first < second and nearest[second] == first:
            (start, first_length), (end, second_length) = free[first], free[second]
            if math.dist(start, end) < NEARLY_CLOSED * min(first_length, second_length):
                gaps.append((start, end))
    return sorted(gaps, key=lambda gap: math.dist(*gap))


def _free_ends(chains: Sequence[LineString]) -> list[tuple[XY, float]]:
    """Returns each end that meets no other, with the length of its chain."""
    ends = [(vertices(line)[index], line.length) for line in chains for index in (0, -1)]
    meeting = Counter(point for point, _ in ends)
    return [(point, length) for point, length in ends if meeting[point] == 1]
