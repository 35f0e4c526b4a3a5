"""The corners and edges by which a section can be taken hold of."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Point

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, lines, polygons, vertices

NEAR = 2 * TOUCH  # m: a point this near to a corner or an edge is on it
SHARP = 25.0  # degrees: a line that turns by less may be a curve
LONG = 0.08  # of a line's size: a piece this long is no part of a curve
GLANCING = 0.2  # the sine of the least angle at which an edge can slide along its neighbour

_MEMBERS = (Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR, Role.BOX)


@frozen
class Edge:
    """An edge runs from one corner to the next. It moves along x if it is steep, and otherwise along y."""

    points: tuple[XY, ...]  # more than two on a curve
    slides: tuple[XY, XY]  # how far each end goes, for each metre that the edge does

    @property
    def axis(self) -> int:
        """The axis along which it moves: 0 for x, and 1 for y."""
        return _axis_of(self.points)


def members_of(section: Section, subject: str) -> list[Shape]:
    """Returns the shapes that are the structure itself. `subject` is the role that it cannot do without."""
    return [shape for shape in section.shapes if shape.role in (*_MEMBERS, subject)]


def regions_of(shape: Shape) -> Sequence[shapely.Polygon]:
    """Returns a shape's regions, in the pieces that they were drawn in."""
    return shape.outlines or polygons(shape.geometry)


def strokes_of(shape: Shape) -> list[LineString]:
    """Returns the lines and outlines by which a shape is drawn."""
    return [*lines(shape.geometry), *shapely.get_rings(regions_of(shape))]


def edges_of(members: Sequence[Shape]) -> list[Edge]:
    """Returns every edge of some members."""
    edges = []
    for member in members:
        for stroke in strokes_of(member):
            edges += _edges_along(stroke)
    return edges


def corners_of(members: Sequence[Shape]) -> list[XY]:
    """Returns each corner once. The end of a line that is fixed to another, as a tie's is, is no corner."""
    open_lines = [line for member in members for line in lines(member.geometry)]
    corners: list[XY] = []
    for edge in edges_of(members):
        for end in (edge.points[0], edge.points[-1]):
            is_known = any(math.dist(end, each) <= NEAR for each in corners)
            if not (is_known or any(_is_along(end, line) for line in open_lines)):
                corners.append(end)
    return corners


def _is_along(point: XY, line: LineString) -> bool:
    """Returns whether a point is on a line, and at none of its vertices."""
    return line.distance(Point(point)) <= NEAR < min(math.dist(point, each) for each in vertices(line))


def _edges_along(stroke: LineString) -> list[Edge]:
    chains = _chains(stroke)
    edges = []
    for place, chain in enumerate(chains):
        before = after = None
        if stroke.is_closed or place > 0:
            before = chains[place - 1][-2]
        if stroke.is_closed or place < len(chains) - 1:
            after = chains[(place + 1) % len(chains)][1]
        edges.append(Edge(chain, (_slide(chain, chain[0], before), _slide(chain, chain[-1], after))))
    return edges


def without_straight_vertices(stroke: LineString) -> list[XY]:
    """Returns the points of a line at which it turns. Those of an outline end with the first again."""
    if stroke.is_closed:
        return vertices(shapely.Polygon(stroke).simplify(TOUCH / 2))
    return vertices(stroke.simplify(TOUCH / 2))


def _chains(stroke: LineString) -> list[tuple[XY, ...]]:
    """Returns a line cut at its corners. An outline that has none, as a circle, gives nothing."""
    points = without_straight_vertices(stroke)
    left, bottom, right, top = stroke.bounds
    long = LONG * max(right - left, top - bottom)
    inner = [place for place in range(1, len(points) - 1) if _is_corner(points[place - 1 : place + 2], long)]
    if not stroke.is_closed or _is_corner([points[-2], *points[:2]], long):
        cuts = [0, *inner, len(points) - 1]
    elif inner:
        cuts = [*inner, inner[0] + len(points) - 1]
        points = [*points, *points[1:]]
    else:
        return []
    return [tuple(points[start : end + 1]) for start, end in pairwise(cuts)]


def _is_corner(three: Sequence[XY], long: float) -> bool:
    """Returns whether the middle one of three points is a corner, and no point of a curve."""
    before, point, after = three
    arriving = math.atan2(point[1] - before[1], point[0] - before[0])
    leaving = math.atan2(after[1] - point[1], after[0] - point[0])
    turn = abs(math.degrees(math.remainder(leaving - arriving, math.tau)))
    return turn > SHARP or max(math.dist(before, point), math.dist(point, after)) > long


def _axis_of(chain: Sequence[XY]) -> int:
    run, rise = chain[-1][0] - chain[0][0], chain[-1][1] - chain[0][1]
    return 0 if abs(rise) > 0.3 * abs(run) else 1


def _slide(chain: Sequence[XY], end: XY, neighbour: XY | None) -> XY:
    """Returns how an end goes as its edge moves parallel: along the next edge, so that this keeps its batter."""
    straight = (1.0, 0.0) if _axis_of(chain) == 0 else (0.0, 1.0)
    if neighbour is None:
        return straight
    own = chain[-1][0] - chain[0][0], chain[-1][1] - chain[0][1]
    along = neighbour[0] - end[0], neighbour[1] - end[1]
    if abs(_cross(own, along)) <= GLANCING * math.hypot(*own) * math.hypot(*along):
        return straight
    share = _cross(own, straight) / _cross(own, along)
    return along[0] * share, along[1] * share


def _cross(first: XY, second: XY) -> float:
    return first[0] * second[1] - first[1] * second[0]
