"""Doubts a part that looks like a counterfort (控え壁), a buttress or a pier, and has no thickness and spacing."""

import re
from itertools import pairwise

import shapely
from shapely import Polygon

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Shape
from toolkit.model.geometry import TOUCH, XY, between, centroid, polygons, vertices
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.messages import say
from toolkit.site.body import Body
from toolkit.site.reading import Site

NAMED = re.compile(
    r"counterfort|buttress|(?<![a-z])(ribs?|piers?)(?![a-z])|控え?壁|扶壁|支え壁|バットレス|リブ|門柱|堰柱|ピア"
)
TALL = 0.3  # of the height: what is lower is a haunch
TALLEST_HAUNCH = 1.0  # m, of one that is drawn apart
SLENDER, THIN = 0.2, 0.6  # of the height, and in m: what is thicker than both is a block, and needs no rib
WIDE = 0.2  # of its own height: what is narrower is the stem's taper
FLATTEST_STEM = 1 / 3  # a cantilever's stem counts as thickening no faster


def rib_doubts(site: Site, by_shape: bool) -> list[Doubt]:
    """Returns the doubt, if there is such a part. It is known by its name, or in a slender structure `by_shape`.

    In any other structure its shape tells only where it is the one outline beside the body's own.
    """
    for part in site.parts.continuous:
        if NAMED.search(fold(part.name)):
            return [_doubt(site, part, centroid(part.geometry))]
    return _doubts_by_shape(site) if by_shape or _is_in_two_outlines(site) else []


def _is_in_two_outlines(site: Site) -> bool:
    """Returns whether a body is two pieces. A mass divided for its weights has more, or none in a corner."""
    return sum(len(part.outlines or polygons(part.geometry)) for part in site.parts.continuous) == 2


def _doubts_by_shape(site: Site) -> list[Doubt]:
    """Doubts the first outline that fills a corner of the others."""
    pieces = [(part, piece) for part in site.parts.continuous for piece in part.outlines or polygons(part.geometry)]
    main = max(site.parts.continuous, key=lambda part: part.geometry.length)
    for part, piece in pieces:
        # A stem stands against its facing as a rib does against a stem.
        walls = [other for owner, other in pieces if owner is main or owner is part or _is_low(other, site.body)]
        rest = shapely.union_all([other for other in walls if other is not piece])
        if not rest.is_empty and _fills_a_corner(piece, rest.buffer(2 * TOUCH, join_style="mitre"), site.body.height):
            return [_doubt(site, part, centroid(piece))]
    return []


def sloping_stem_doubts(site: Site) -> list[Doubt]:
    """Doubts a stem with a long flat batter, which is how a counterfort looks when it is drawn in one outline."""
    body = site.body
    for flank, inwards in ((body.back, -1), (body.front, 1)):
        for start, end in pairwise(flank):
            rise, run = end[1] - start[1], inwards * (end[0] - start[0])
            is_wedge = _width_at(body.solid, start[1]) - _width_at(body.solid, end[1]) > FLATTEST_STEM * rise
            if rise > TALL * body.height and run > FLATTEST_STEM * rise + TOUCH and is_wedge:
                return [_doubt(site, site.parts.continuous[0], between(start, end, 0.5))]
    return []


def _is_low(piece: Polygon, body: Body) -> bool:
    return bool(piece.bounds[3] < body.foot + TALL * body.height)


def _width_at(solid: Polygon, level: float) -> float:
    return float((solid & shapely.LineString([(-1e4, level + TOUCH), (1e4, level + TOUCH)])).length)


def _fills_a_corner(piece: Polygon, rest: Polygon, height: float) -> bool:
    """Returns whether a piece stands on the rest of the body and against a thin wall of it, as a rib does."""
    left, bottom, right, top = piece.bounds
    if top - bottom <= min(TALL * height, TALLEST_HAUNCH) + TOUCH or right - left < WIDE * (top - bottom):
        return False
    if _width_at(rest, (bottom + top) / 2) > max(SLENDER * height, THIN) + 10 * TOUCH:
        return False
    against = standing = 0.0
    for start, end in pairwise(vertices(piece.exterior)):
        shared = (shapely.LineString([start, end]) & rest).length
        if abs(end[1] - start[1]) > abs(end[0] - start[0]):
            against += shared
        elif max(start[1], end[1]) < (bottom + top) / 2:
            standing += shared
    return against > (top - bottom) / 2 and standing > (right - left) / 2


def _doubt(site: Site, part: Shape, at: XY) -> Doubt:
    placement = site.section.placement
    readings = (
        Alternative(say("doubt.rib_solid"), (settled("rib", "solid"),)),
        Alternative(say("doubt.rib_spaced"), (), is_computable=False),
    )
    return Doubt(
        "rib", say("doubt.rib", layer=part.layer, at=placement.describe(at)), placement.to_drawing(at), readings
    )
