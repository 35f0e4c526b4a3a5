"""A weir as drawn, turned so that the water flows to the left. The origin is its own toe, at its lowest level."""

from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.mechanics.rigid_body.weights import Mass, within
from toolkit.mechanics.water.creep import Cutoff, Leg, creep_path
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, between, polygons, up_to, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.site import constants
from toolkit.site.body import Body, corners
from toolkit.site.river import facing_downstream
from toolkit.site.sides import ground_beside, mirrored, one_piece
from toolkit.structures.weirs.conditions import WeirConditions

APRON_NAMES = ("apron", "水叩き", "水叩")
LEVEL = 0.1  # the steepest slope of an apron's top
KERF = 1e-7  # m: a joint may run along a face, where a line would not split the outline
LEDGE = 1.0  # m
SNAP = 0.05  # m: how far a cutoff may be drawn from where it belongs


@frozen
class Site:
    section: Section
    conditions: WeirConditions
    whole: Body  # with the apron
    body: Body  # what must stand by itself: the whole, or the weir without a separate apron
    base: Plane  # level, at the body's lowest point
    soils: dict[str, Soil]
    bed: Profile  # upstream
    downstream_bed: float
    apron_level: float
    apron_start: float  # the x of the downstream face's foot
    path: tuple[Leg, ...]
    cutoffs: tuple[Cutoff, ...]

    @property
    def crest(self) -> float:
        return self.body.top

    @property
    def upstream_bed(self) -> float:
        return min(self.bed.points[0][1], self.crest)

    @property
    def is_separate(self) -> bool:
        return self.body is not self.whole

    @property
    def apron_end(self) -> float:
        return float(self.whole.solid.bounds[0])


def survey(drawn: Section, conditions: WeirConditions) -> Site:
    if not drawn.of(Role.BODY):
        raise refuse("no_body")
    section = facing_downstream(drawn, Polygon(one_piece(drawn).exterior), conditions)
    left, bottom, _, _ = _without_apron(section).bounds
    section = section.reframed((left, bottom))
    solid, main = Polygon(one_piece(section).exterior), _without_apron(section)
    upstream = ground_beside(section, solid, with_crest=False)
    downstream = ground_beside(section.reframed(mirror=True), mirrored(solid), with_crest=False)
    if upstream is None or downstream is None:
        raise refuse("no_river_bed")
    bed, tail_bed = upstream.profile.points[0][1], downstream.profile.points[0][1]

    weights = constants.unit_weights(conditions)
    masses = [Mass("weight", s.name, s.geometry, weights[s.name], weights[s.name]) for s in section.of(Role.BODY)]
    whole = _standing(solid, masses, bed, tail_bed)
    body = whole if main.area > solid.area - TOUCH else _standing(main, within(masses, main), bed, tail_bed)
    apron_level, apron_start = _apron(whole, tail_bed)
    if whole.top - apron_level < 10 * TOUCH:
        raise refuse("no_drop")
    cutoffs = _cutoffs(section, whole)
    entry = up_to(whole.back, min(bed, whole.top))[::-1]
    leaves = min(tail_bed, apron_level)
    return Site(
        section,
        conditions,
        whole,
        body,
        Plane((0.0, 0.0), (body.base.heel[0], 0.0)),
        constants.soils(conditions),
        upstream.profile,
        tail_bed,
        apron_level,
        apron_start,
        tuple(creep_path(entry, whole.underside, leaves, cutoffs)),
        tuple(cutoffs),
    )


def _without_apron(section: Section) -> Polygon:
    """The piece with the crest, once the apron's own material and any joint have cut the rest away."""
    solid = Polygon(one_piece(section).exterior)
    aprons = [shape.geometry for shape in section.of(Role.BODY) if fold(shape.name) in APRON_NAMES]
    others = [shape.geometry for shape in section.of(Role.BODY) if fold(shape.name) not in APRON_NAMES]
    pieces = polygons(shapely.union_all(others)) if aprons and others else [solid]
    for joint in section.lines(Role.JOINT):
        (x1, y1), (x2, y2) = vertices(joint)[0], vertices(joint)[-1]
        if abs(y2 - y1) <= abs(x2 - x1):
            raise refuse("weir_joint", at=section.placement.describe((x1, y1)))
        first, *inner, last = vertices(joint)
        beyond = SNAP / joint.length
        knife = LineString([between(first, last, -beyond), *inner, between(first, last, 1 + beyond)]).buffer(KERF)
        cut = [part for piece in pieces for part in polygons(without(piece, knife))]
        if len(cut) == len(pieces) and not aprons:
            raise refuse("weir_joint", at=section.placement.describe((x1, y1)))
        pieces = cut
    return Polygon(max(pieces, key=lambda piece: (round(piece.bounds[3], 3), piece.area)).exterior)


def _standing(solid: Polygon, masses: list[Mass], bed: float, tail_bed: float) -> Body:
    """Its toe and heel are the lowest of its outermost corners; a lip above the bed is no heel."""
    ring = corners(solid)

    def corner(outwards: int, below: float) -> XY:
        buried = [point for point in ring if point[1] <= max(below, solid.bounds[1]) + TOUCH]
        outermost = max(outwards * x for x, _ in buried)
        return min((point for point in buried if outwards * point[0] >= outermost - TOUCH), key=lambda point: point[1])

    return Body(solid, Plane(corner(-1, max(bed, tail_bed)), corner(1, bed)), tuple(masses))


def _apron(whole: Body, downstream_bed: float) -> tuple[float, float]:
    """The level and upstream end of the lowest flat top that is no mere ledge; with none, the bed at the face."""
    flats = [(a, b) for a, b in pairwise(whole.front) if b[0] > a[0] and abs(b[1] - a[1]) <= LEVEL * (b[0] - a[0])]
    flats = [(a, b) for a, b in flats if b[1] < whole.top - 10 * TOUCH]
    if not flats:
        return downstream_bed, float(whole.solid.bounds[0])
    longest = max(b[0] - a[0] for a, b in flats)
    y, x = min((b[1], b[0]) for a, b in flats if b[0] - a[0] >= min(LEDGE, longest))
    return y, x


def _cutoffs(section: Section, whole: Body) -> list[Cutoff]:
    cutoffs: list[Cutoff] = []
    toe, heel = whole.base.toe[0], whole.base.heel[0]
    for line in section.lines(Role.PILE):
        left, tip, right, _ = line.bounds
        x = (left + right) / 2
        x = next((corner for corner, _ in whole.underside if abs(corner - x) <= SNAP), x)
        hangs = line.distance(whole.solid) <= SNAP and not line.difference(whole.solid.buffer(SNAP)).is_empty
        if right - left > SNAP or not toe <= x <= heel or not hangs or any(abs(x - c.x) <= SNAP for c in cutoffs):
            raise refuse("cutoff_misplaced", at=section.placement.describe((x, tip)))
        cutoffs.append(Cutoff(x, tip))
    return sorted(cutoffs, key=lambda cutoff: -cutoff.x)
