"""Joins the loose lines of one layer, whose ends may miss each other by a hair."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, lines, polygons, vertices


@frozen
class Joined:
    lines: list[LineString]
    gaps: list[tuple[float, XY]]  # that were closed: width and place


def join_ends(drawn: Sequence[LineString], reach: float = TOUCH) -> Joined:
    """Ends within the tolerance meet at their mean; an end that all but meets another line is carried onto it."""
    reach *= 1.000001  # so that a gap of just the tolerance closes
    chains = [vertices(line) for line in drawn]
    ends = [(chain, index) for chain in chains for index in (0, -1)]
    if not ends:
        return Joined([], [])
    places = np.array([chain[index] for chain, index in ends])
    points = np.asarray(shapely.points(places))
    group = groups(len(ends), STRtree(points).query(points, "dwithin", reach))
    gaps, free = [], []
    clusters: dict[int, list[int]] = {}
    for member, number in enumerate(group.tolist()):
        clusters.setdefault(number, []).append(member)
    for members in clusters.values():
        distinct = np.array(sorted({tuple(places[member]) for member in members}))
        x, y = distinct.mean(axis=0).tolist()
        for member in members:
            chain, index = ends[member]
            chain[index] = x, y
        if len(distinct) > 1:
            gaps.append((float(np.hypot(*np.ptp(distinct, axis=0))), (x, y)))
        free.append(members[0])

    tree = STRtree([LineString(chain) for chain in chains])
    tips = [ends[member][0][ends[member][1]] for member in free]
    for tip, other in tree.query(shapely.points(tips), "dwithin", reach).T.tolist():
        if tips[tip] not in chains[other]:
            gaps.append((tree.geometries[other].distance(shapely.Point(tips[tip])), tips[tip]))
            _insert(chains[other], tips[tip], reach)
    joined = [LineString(chain) for chain in chains]
    return Joined([line for line in joined if line.length > 0], gaps)


def groups(count: int, pairs: np.ndarray) -> np.ndarray:
    """Labels the connected sets of a symmetric relation."""
    group = np.arange(count)
    while True:
        before = group.copy()
        np.minimum.at(group, pairs[0], group[pairs[1]])
        if (group == before).all():
            return group


def _insert(chain: list[XY], point: XY, reach: float) -> None:
    """As a vertex of the nearest segment, so that the two lines share it exactly."""
    segments = shapely.linestrings(np.stack([chain[:-1], chain[1:]], axis=1))
    nearest = int(np.argmin(shapely.distance(segments, shapely.Point(point))))
    inner = [index for index in (nearest, nearest + 1) if 0 < index < len(chain) - 1]
    if close := [index for index in inner if math.dist(chain[index], point) <= reach]:
        chain[close[0]] = point
    else:
        chain.insert(nearest + 1, point)


def merged(drawn: Sequence[LineString]) -> list[LineString]:
    """As few lines as can be, without duplicates."""
    return lines(shapely.line_merge(shapely.MultiLineString(lines(shapely.union_all(drawn))))) if drawn else []


def is_straight(line: LineString) -> bool:
    return len(line.simplify(TOUCH).coords) == 2


def faces_of(drawn: Sequence[LineString]) -> list[Polygon]:
    return polygons(shapely.polygonize(lines(shapely.union_all(drawn))))


def enclosing(drawn: Sequence[LineString], gap: float) -> list[LineString]:
    """Returns the lines that could bound a face, which spares the work on a plan's loose strokes."""
    group = groups(len(drawn), STRtree(drawn).query(drawn, "dwithin", gap))
    company, is_closed = np.bincount(group)[group], shapely.is_closed(drawn)
    has_bends = np.bincount(group, shapely.get_num_points(drawn) - 1)[group] > 2
    return [drawn[index] for index in np.flatnonzero(is_closed | (has_bends & (company > 1))).tolist()]
