"""Joins the loose lines of one layer, whose ends may miss each other by a hair."""

import math
from collections import Counter
from collections.abc import Container, Iterable, Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, lines, polygons, vertices


@frozen
class Joined:
    """Joined lines are lines whose ends meet exactly, with the gaps that were closed to make them so."""

    lines: list[LineString]
    gaps: list[tuple[float, XY]]  # that were closed: width and place


def join_ends(drawn: Sequence[LineString], reach: float = TOUCH) -> Joined:
    """Returns the lines with their hairline gaps closed.

    Ends within the tolerance meet at their mean; an end that all but meets another line is carried onto it.
    """
    reach *= 1.000001  # so that a gap of just the tolerance closes
    chains = [vertices(line) for line in drawn]
    if not chains:
        return Joined([], [])
    tips, gaps = _meet_at_their_means(chains, reach)
    gaps += _carry_onto_lines(tips, chains, reach)
    joined = [LineString(chain) for chain in chains]
    return Joined([line for line in joined if line.length > 0], gaps)


def _meet_at_their_means(chains: list[list[XY]], reach: float) -> tuple[list[XY], list[tuple[float, XY]]]:
    """Moves each cluster of the chains' ends to its mean. Returns those means, and the gaps that this closed."""
    ends = [(chain, index) for chain in chains for index in (0, -1)]
    places = np.array([chain[index] for chain, index in ends])
    points = np.asarray(shapely.points(places))
    group = groups(len(ends), STRtree(points).query(points, "dwithin", reach))
    clusters: dict[int, list[int]] = {}
    for member, number in enumerate(group.tolist()):
        clusters.setdefault(number, []).append(member)
    means, gaps = [], []
    for members in clusters.values():
        distinct = np.array(sorted({tuple(places[member]) for member in members}))
        x, y = distinct.mean(axis=0).tolist()
        for member in members:
            chain, index = ends[member]
            chain[index] = x, y
        if len(distinct) > 1:
            gaps.append((float(np.hypot(*np.ptp(distinct, axis=0))), (x, y)))
        means.append((x, y))
    return means, gaps


def _carry_onto_lines(tips: Sequence[XY], chains: list[list[XY]], reach: float) -> list[tuple[float, XY]]:
    """Makes each tip a vertex of the chains that it all but meets, and returns the gaps that this closed."""
    tree = STRtree([LineString(chain) for chain in chains])
    gaps = []
    for number, other in tree.query(shapely.points(tips), "dwithin", reach).T.tolist():
        tip = tips[number]
        if tip not in chains[other]:
            gaps.append((tree.geometries[other].distance(shapely.Point(tip)), tip))
            _insert(chains[other], tip, reach)
    return gaps


def groups(count: int, pairs: np.ndarray) -> np.ndarray:
    """Labels the connected sets of a symmetric relation."""
    group = np.arange(count)
    while True:
        before = group.copy()
        np.minimum.at(group, pairs[0], group[pairs[1]])
        if (group == before).all():
            return group


def _insert(chain: list[XY], point: XY, reach: float) -> None:
    """Inserts a point as a vertex of the nearest segment, so that the two lines share it exactly."""
    segments = shapely.linestrings(np.stack([chain[:-1], chain[1:]], axis=1))
    nearest = int(np.argmin(shapely.distance(segments, shapely.Point(point))))
    inner = [index for index in (nearest, nearest + 1) if 0 < index < len(chain) - 1]
    if close := [index for index in inner if math.dist(chain[index], point) <= reach]:
        chain[close[0]] = point
    else:
        chain.insert(nearest + 1, point)


def merged(drawn: Sequence[LineString]) -> list[LineString]:
    """Returns the same linework in as few lines as can be, without duplicates."""
    if not drawn:
        return []
    return lines(shapely.line_merge(shapely.MultiLineString(lines(shapely.union_all(drawn)))))


def count_ends(drawn: Iterable[LineString]) -> Counter[tuple[float, ...]]:
    """Counts the ends of lines that lie at each point. An end that is alone at its point is free."""
    return Counter(line.coords[end] for line in drawn for end in (0, -1))


def all_but(drawn: Iterable[LineString], left_out: Container[int]) -> list[LineString]:
    """Returns the lines whose indices are not among those left out."""
    return [line for index, line in enumerate(drawn) if index not in left_out]


def closed_lines(drawn: Iterable[LineString]) -> list[LineString]:
    """Returns the lines that each enclose an area by themselves."""
    return [line for line in drawn if line.is_closed and len(line.coords) > 3]


def open_lines(drawn: Iterable[LineString]) -> list[LineString]:
    """Returns the lines that do not end where they start."""
    return [line for line in drawn if not line.is_closed]


def inside_of(ring: LineString) -> list[Polygon]:
    """Returns what a line encloses once it is closed, in several parts if it touches or crosses itself."""
    return polygons(shapely.make_valid(Polygon(ring.coords)))


def filled_in(faces: Iterable[Polygon]) -> list[Polygon]:
    """Returns each face without its holes."""
    return [Polygon(face.exterior) for face in faces]


def is_straight(line: LineString) -> bool:
    """Says whether a line keeps within the tolerance of its chord."""
    return len(line.simplify(TOUCH).coords) == 2


def faces_of(drawn: Sequence[LineString]) -> list[Polygon]:
    """Returns the faces that lines enclose, once they are cut wherever they meet."""
    return polygons(shapely.polygonize(lines(shapely.union_all(drawn))))


def enclosing(drawn: Sequence[LineString], gap: float) -> list[LineString]:
    """Returns the lines that could bound a face, which spares the work on a plan's loose strokes."""
    group = groups(len(drawn), STRtree(drawn).query(drawn, "dwithin", gap))
    has_company = np.bincount(group)[group] > 1
    is_closed = shapely.is_closed(drawn)
    has_bends = np.bincount(group, shapely.get_num_points(drawn) - 1)[group] > 2
    return [drawn[index] for index in np.flatnonzero(is_closed | (has_bends & has_company)).tolist()]
