"""A seam is an edge that two separately drawn outlines share. Where joints are customary, it may be one."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations

import shapely
from shapely import LineString

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, XY, centroid, lines, polygons, vertices
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.messages import say

SHORTEST = 0.05  # m: outlines that meet along less only touch
NEAR_JOINT = 0.05  # m


def seams(section: Section, parts: Sequence[Shape] | None = None) -> list[LineString]:
    """Returns the seams that no JOINT line follows, between the pieces of some `parts`, or else of the whole body."""
    shapes = section.of(Role.BODY) if parts is None else parts
    pieces = [piece for shape in shapes for piece in shape.outlines or polygons(shape.geometry)]
    joints = shapely.union_all(section.lines(Role.JOINT)).buffer(NEAR_JOINT)
    found = []
    for first, second in combinations(pieces, 2):
        if first.distance(second) > TOUCH:
            continue
        shared = shapely.MultiLineString(lines(first.boundary & second.buffer(1.5 * TOUCH, join_style="mitre")))
        for seam in lines(shapely.line_merge(shared)):
            if (seam - joints).length > SHORTEST:
                found.append(_between_corners(seam, [*vertices(first), *vertices(second)]))
    return found


def _between_corners(seam: LineString, corners: Sequence[XY]) -> LineString:
    """Returns a seam that ends at the outlines' own corners. As it is found, it runs a hair beyond each."""
    points = vertices(seam.simplify(3 * TOUCH))
    for end in (0, -1):
        nearest = min(corners, key=partial(math.dist, points[end]))
        if math.dist(nearest, points[end]) <= 5 * TOUCH:
            points[end] = nearest
    return LineString(points)


def is_upright(seam: LineString) -> bool:
    """Returns whether a seam rises more than it runs."""
    left, bottom, right, top = seam.bounds
    return bool(top - bottom > right - left)


def are_joints(conditions: Conditions) -> bool:
    """Returns whether the conditions say that the seams are joints."""
    return conditions.settled.shared_edges == "joint"


def seam_doubt(section: Section, found: Sequence[LineString], is_computable: bool = True) -> list[Doubt]:
    """Doubts some seams, if there are any. The body is calculated as one, and the other reading parts it at them."""
    if not found:
        return []
    first = max(found, key=lambda seam: seam.length)
    middle = centroid(first.interpolate(0.5, normalized=True))
    parted = (settled("shared_edges", "joint"),) if is_computable else ()
    readings = (
        Alternative(say("doubt.monolithic"), (settled("shared_edges", "monolithic"),)),
        Alternative(say("doubt.jointed"), parted, is_computable),
    )
    question = say("doubt.shared_edges", at=section.placement.describe(middle))
    return [Doubt("shared_edges", question, section.placement.to_drawing(middle), readings)]
