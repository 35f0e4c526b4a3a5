"""Every region that a layer's lines enclose, whatever the layer means, and where its lines fail to meet."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from importers.hatching import without_hatching
from importers.linework import faces_of, join_ends, merged
from importers.outlines import NEARLY_CLOSED
from toolkit.model.geometry import XY, polygons, vertices


def regions_of(drawn: Sequence[LineString], fills: Sequence[LineString], reach: float) -> list[Polygon]:
    """Largest first, and net of holes. Regions that share an edge stay apart."""
    drawn, _ = without_hatching(join_ends(drawn, reach).lines, reach)
    closed = [line for line in drawn if line.is_closed and len(line.coords) > 3]
    loops = _insides(closed)
    if loose := [line for line in drawn if not line.is_closed]:
        tree = STRtree(loose)
        loops = [part for loop in loops for part in _divided(loop, tree)]
        loops += [Polygon(face.exterior) for face in faces_of(loose)]
        if closed:
            loops += _beside([Polygon(face.exterior) for face in faces_of(drawn)], loops)
    loops += _beside(_insides([line for line in fills if len(line.coords) > 2]), loops)
    return _nested(
        sorted((loop for loop in loops if loop.area > reach * loop.length / 2), key=lambda p: -p.area), reach
    )


def _insides(rings: Sequence[LineString]) -> list[Polygon]:
    parts = (part for ring in rings for part in polygons(shapely.make_valid(Polygon(ring.coords))))
    return [Polygon(ring) for part in parts for ring in (part.exterior, *part.interiors)]


def _divided(loop: Polygon, loose: STRtree) -> list[Polygon]:
    across = loose.geometries[loose.query(loop, "intersects")]
    faces = faces_of([loop.exterior, *across]) if len(across) else [loop]
    return [Polygon(face.exterior) for face in faces if loop.covers(face.point_on_surface())]


def _beside(more: Sequence[Polygon], loops: Sequence[Polygon]) -> list[Polygon]:
    tree = STRtree(loops)
    return [each for each in more if not len(tree.query(each.point_on_surface(), "within"))]


def _nested(loops: Sequence[Polygon], reach: float) -> list[Polygon]:
    tree, depths, holes = STRtree(loops), dict[int, int](), dict[int, list[Polygon]]()
    for index, loop in enumerate(loops):
        near = (other for other in sorted(tree.query(loop).tolist(), reverse=True) if other in depths)
        slack = reach * loop.length / 2
        parent = next((other for other in near if (loop - loops[other]).area < slack), None)
        if parent is not None and loops[parent].area - loop.area < slack:
            continue  # drawn twice
        depths[index] = 0 if parent is None else depths[parent] + 1
        if parent is not None:
            holes.setdefault(parent, []).append(loop)
    solids = (loops[index] - shapely.union_all(holes.get(index, [])) for index in depths if depths[index] % 2 == 0)
    return [part for solid in solids for part in polygons(solid)]


def open_gaps(drawn: Sequence[LineString], reach: float) -> list[tuple[XY, XY]]:
    """Pairs of free ends that are each other's nearest, and close for the length of their lines. Narrowest first."""
    chains = merged(without_hatching(join_ends(drawn, reach).lines, reach)[0])
    ends = [(vertices(line)[index], line.length) for line in chains for index in (0, -1)]
    meeting = Counter(point for point, _ in ends)
    free = [(point, length) for point, length in ends if meeting[point] == 1]
    if len(free) < 2:
        return []
    points = np.asarray(shapely.points([point for point, _ in free]))
    nearest = dict(STRtree(points).query_nearest(points, exclusive=True, all_matches=False).T.tolist())
    pairs = [(free[a], free[b]) for a, b in nearest.items() if a < b and nearest[b] == a]
    close = [(a, b) for (a, first), (b, second) in pairs if math.dist(a, b) < NEARLY_CLOSED * min(first, second)]
    return sorted(close, key=lambda pair: math.dist(*pair))
