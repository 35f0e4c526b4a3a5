"""What the faces and lines about a face say of it: that it is only a part, or only the paper about a drawing."""

import math
from collections.abc import Sequence

import shapely
from shapely import LineString, Point, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from importers.linework import is_straight
from importers.notation import Note
from importers.outlines import is_thin
from importers.selection.network import Network
from toolkit.model.geometry import TOUCH, between, joined, lines, polygons, vertices

SPECK = 0.1  # m across: a smaller loop within a face is a bar or a symbol, and no void


def without_specks(face: Polygon) -> Polygon:
    voids = [ring for ring in face.interiors if math.dist(ring.bounds[:2], ring.bounds[2:]) > SPECK * math.sqrt(2)]
    return Polygon(face.exterior, voids)


def shared_edge(first: BaseGeometry, second: BaseGeometry) -> list[LineString]:
    """Returns the lines along which two regions touch."""
    near = lines(second.boundary & first.buffer(TOUCH / 10, join_style="mitre"))
    return [line for line in lines(shapely.line_merge(shapely.MultiLineString(near))) if line.length > 10 * TOUCH]


def goes_on_into(first: BaseGeometry, second: BaseGeometry) -> bool:
    """Says whether one straight line parts two regions, and their outline runs straight past both of its ends."""
    edges = shared_edge(first, second)
    if len(edges) != 1 or not is_straight(edges[0]):
        return False
    corners = shapely.MultiPoint(vertices(joined([first, second]).simplify(TOUCH)))
    return all(corners.distance(Point(end)) > 5 * TOUCH for end in vertices(edges[0].boundary))


def cut_off(selected: Sequence[Polygon], network: Network, notes: Sequence[Note]) -> list[Polygon]:
    """Returns the faces that look like the rest of a body, which a line across it has cut off."""
    body = joined(selected)
    others = [face for face in network.faces if not is_thin(face) and not body.covers(face.point_on_surface())]
    tree = STRtree(others)

    def continuing(face: Polygon) -> set[int]:
        touching = tree.query(face, "dwithin", TOUCH).tolist()
        going_on = (index for index in touching if goes_on_into(face, others[index]))
        return {index for index in going_on if _is_across(shared_edge(face, others[index])[0], network, notes)}

    next_door = sorted({index for face in selected for index in continuing(face)})
    pieces = [*(others[index] for index in next_door), *polygons(joined([others[index] for index in next_door]))]
    found = {
        index
        for piece in pieces
        if goes_on_into(body, piece)
        for index in next_door
        if piece.covers(others[index].point_on_surface())
    }
    waiting = list(found)
    while waiting:
        further = continuing(others[waiting.pop()]) - found
        found |= further
        waiting += further
    return [others[index] for index in sorted(found | _within_its_outline(body, tree, network))]


def _is_across(edge: LineString, network: Network, notes: Sequence[Note]) -> bool:
    """Says whether an edge lies across a body, and is not its side with ground or extension lines running on.

    A steep edge does only if it runs on past the body, as a centre line does.
    """
    start, end = vertices(edge.boundary)
    if abs(end[1] - start[1]) > abs(end[0] - start[0]):
        beyond = [Point(between(start, end, share)) for share in (-0.01, 1.01)]
        return bool((shapely.distance(shapely.MultiLineString(network.chains), beyond) < TOUCH).all())
    near = (note for note in notes if edge.centroid.distance(Point(note.at)) < max(edge.length, 10 * note.height))
    return not any(note.gives_length(edge.length) for note in near)


def _within_its_outline(body: BaseGeometry, others: STRtree, network: Network) -> set[int]:
    """Returns the other faces within a closed polyline that bounds the body for a good part of the way."""
    for line in network.joined.lines:
        if not (line.is_closed and len(line.coords) > 3):
            continue
        outline = Polygon(line.coords)
        if not (outline.is_valid and outline.buffer(TOUCH).covers(body)):
            continue
        if sum(each.length for each in shared_edge(outline.exterior.buffer(TOUCH), body)) < body.length / 3:
            continue
        inside = others.query(outline.buffer(TOUCH), "covers").tolist()
        return {index for index in inside if others.geometries[index].exterior.distance(line) < TOUCH}
    return set()


def is_border(face: Polygon, network: Network) -> bool:
    """Says whether a face is the paper within a rectangle, with a drawing standing free in it."""
    outline = Polygon(face.exterior)
    if outline.area < 0.85 * outline.envelope.area or face.area < 0.7 * outline.area:
        return False
    inner = outline.buffer(-5 * TOUCH)
    near = [network.chains[index] for index in STRtree(network.chains).query(inner, "covers")]
    free = [line for line in near if line.length > 5 * SPECK and not is_straight(line)]
    return sum(line.length for line in free) > 0.08 * outline.length
