"""Finds what parts a weir from its apron: the apron's own material, a drawn joint, or a seam between outlines."""

from collections.abc import Sequence

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import DECIMALS, Role, Section
from toolkit.model.geometry import TOUCH, between, joined, polygons, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.site.reading import Site
from toolkit.site.seams import is_upright, seams

APRON_NAMES = ("apron", "水叩き", "水叩")
KERF = 1e-7  # m: a joint may run along a face, where a line would not split the outline
OVERRUN = 0.05  # m: a joint is taken to run on so far past its ends
SHORTEST_APRON = 0.5  # m: an outline that reaches out less than this is a facing


def without_apron(site: Site) -> Polygon:
    """Returns the piece with the crest, once the apron's own material and any joint have cut the rest away."""
    others = [part.geometry for part in site.parts.continuous if fold(part.name) not in APRON_NAMES]
    has_apron_material = len(others) < len(site.parts.continuous)
    pieces = polygons(joined(others)) if has_apron_material and others else [site.outline]
    for joint in site.section.lines(Role.JOINT):
        pieces = _parted(site.section, pieces, joint, must_part=not has_apron_material)
    if pieces == [site.outline]:
        return site.outline
    return _without_hairlines(_with_crest(pieces))


def _without_hairlines(region: BaseGeometry) -> Polygon:
    """Returns the outline of the piece with the crest, less the slits and slivers of a cut that grazed a face."""
    for distance in (TOUCH / 2, -TOUCH, TOUCH / 2):
        region = region.buffer(distance, join_style="mitre", mitre_limit=100)
    outline = Polygon(_with_crest(polygons(region)).exterior)
    return shapely.transform(outline, lambda points: points.round(DECIMALS))


def _with_crest(pieces: Sequence[Polygon]) -> Polygon:
    top = max(piece.bounds[3] for piece in pieces)
    return max((piece for piece in pieces if piece.bounds[3] >= top - TOUCH), key=lambda piece: piece.area)


def _parted(section: Section, pieces: Sequence[Polygon], joint: LineString, must_part: bool) -> list[Polygon]:
    first, *inner, last = vertices(joint)
    beyond = OVERRUN / joint.length
    knife = LineString([between(first, last, -beyond), *inner, between(first, last, 1 + beyond)]).buffer(KERF)
    parted = []
    for piece in pieces:
        cores = polygons(without(piece, knife).buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100))
        for core in cores:  # a hairline, which a joint leaves where it just misses a corner, joins nothing
            parted += polygons(core.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100))
    rises = abs(last[1] - first[1]) > abs(last[0] - first[0])
    if not rises or (must_part and len(parted) == len(pieces)):
        raise refuse("weir_joint", at=section.placement.describe(first))
    return parted


def parted_at_seams(site: Site, main: Polygon, apron_level: float) -> tuple[Polygon, list[LineString]]:
    """Returns what is left of a weir if its seams with the apron are joints, and those seams.

    Such a seam is upright, or is where the weir stands on the apron. Any other only divides the weir into lifts.
    """
    possible, rigid = [], []
    for seam in seams(site.section, site.parts.continuous):
        if is_upright(seam) or abs(seam.bounds[3] - apron_level) <= 10 * TOUCH:
            possible.append(seam)
        else:
            rigid.append(seam)
    if not possible:
        return main, []
    pieces = [piece for part in site.parts.continuous for piece in part.outlines or polygons(part.geometry)]
    aprons = _aprons_beside(_joined_to_crest(pieces, rigid), main)
    if not aprons:
        return main, []
    apron = joined(aprons)
    weir = _without_hairlines(without(main, apron))
    return weir, [seam for seam in possible if _runs_along(seam, weir) and _runs_along(seam, apron)]


def _aprons_beside(core: BaseGeometry, whole: Polygon) -> list[Polygon]:
    """Returns the pieces of the whole that reach out from its core."""
    left, _, right, _ = core.bounds
    rest = without(whole, core).buffer(-TOUCH, join_style="mitre").buffer(TOUCH, join_style="mitre")
    return [piece for piece in polygons(rest) if max(left - piece.bounds[0], piece.bounds[2] - right) >= SHORTEST_APRON]


def _joined_to_crest(pieces: Sequence[Polygon], rigid: Sequence[LineString]) -> BaseGeometry:
    """Returns the piece with the crest, and all that some rigid seams join to it."""
    kept = [_with_crest(pieces)]
    for piece in kept:  # it grows as neighbours are found
        own = [seam for seam in rigid if _runs_along(seam, piece)]
        for other in pieces:
            if other not in kept and any(_runs_along(seam, other) for seam in own):
                kept.append(other)
    return joined(kept)


def _runs_along(seam: LineString, region: BaseGeometry) -> bool:
    return bool(region.distance(seam.interpolate(0.5, normalized=True)) <= 5 * TOUCH)
