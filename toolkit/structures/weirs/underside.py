"""Divides a weir's outline between the still water on its two flanks and the seepage under it.

The three meet end to end, so that no face is loaded twice and none is left out.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from shapely import LineString, Point
from shapely.ops import substring

from toolkit.mechanics.water.creep import Leg
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, between, vertices
from toolkit.site.body import Body

NEAR = 2 * TOUCH


@frozen
class Station:
    """A point of the underside, with the length of creep path in which the head there has been lost."""

    at: XY
    travelled: float

    def towards(self, other: "Station", share: float) -> "Station":
        """Returns the station at a share of the way to another."""
        return Station(between(self.at, other.at, share), self.travelled + share * (other.travelled - self.travelled))


Piece = tuple[Station, Station]  # a straight piece of the underside, from upstream


@frozen
class WettedOutline:
    """The outline of a body, but for its crest. Each flank is listed from its foot up."""

    back: Sequence[XY]
    underside: Sequence[Piece]
    front: Sequence[XY]


def back_below_crest(body: Body) -> list[XY]:
    """Returns the upstream flank from the heel to where the crest begins."""
    rear_edge = max(point for point in body.back if point[1] >= body.top - NEAR)
    return body.back[: body.back.index(rear_edge) + 1]


def wetted_outline(body: Body, path: Sequence[Leg]) -> WettedOutline:
    """Returns a body's outline as the water loads it.

    The underside is all that the creep path runs along, with any joint on which the body rests. Along such a joint the
    head falls evenly. An upright joint belongs to a flank, since it is open to the water above it.
    """
    ring = LineString([*back_below_crest(body)[::-1], *body.underside[1:], *body.front[1:]])
    heel, toe = Station(body.base.heel, 0.0), Station(body.base.toe, path[-1].after)
    on_ground = [piece for leg in path if leg.kind == "underside" for piece in _along_body(leg, body)]
    pieces: list[Piece] = []
    reached = heel
    for start, end in on_ground:
        if pieces or _rests_between(heel, start):
            pieces += _along_joint(ring, reached, start)
        pieces.append((start, end))
        reached = end
    if not pieces or _rests_between(reached, toe):
        pieces += _along_joint(ring, reached, toe)
    first, last = pieces[0][0].at, pieces[-1][1].at
    back = vertices(substring(ring, ring.project(Point(first)), 0.0))
    front = vertices(substring(ring, ring.project(Point(last)), ring.length))
    return WettedOutline([first, *back[1:]], pieces, [last, *front[1:]])


def _along_body(leg: Leg, body: Body) -> list[Piece]:
    """Returns those parts of a leg that touch the body. A separate apron has the rest."""
    line = LineString([leg.start, leg.end])
    start, end = Station(leg.start, leg.before), Station(leg.end, leg.after)
    corners = [Point(corner) for corner in (*body.back, *body.underside, *body.front)]
    distances = {line.project(corner) for corner in corners if line.distance(corner) <= NEAR}
    inner = [start.towards(end, each / line.length) for each in sorted(distances) if NEAR < each < line.length - NEAR]
    pieces = pairwise([start, *inner, end])
    return [(a, b) for a, b in pieces if body.solid.distance(Point(between(a.at, b.at, 0.5))) <= NEAR]


def _rests_between(upstream: Station, downstream: Station) -> bool:
    """Returns whether the underside between two stations is flatter than 45°."""
    (x1, y1), (x2, y2) = upstream.at, downstream.at
    return x1 - x2 > abs(y1 - y2) + NEAR


def _along_joint(ring: LineString, start: Station, end: Station) -> list[Piece]:
    """Returns the pieces of the outline between two stations, which are none where those coincide."""
    if math.dist(start.at, end.at) <= NEAR:
        return []
    joint = substring(ring, ring.project(Point(start.at)), ring.project(Point(end.at)))
    stations = []
    for point in vertices(joint):
        share = joint.project(Point(point), normalized=True)
        stations.append(Station(point, start.towards(end, share).travelled))
    return list(pairwise(stations))
