"""Finds the members in a body's outline, by what carries what."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.mechanics.water.hydrostatics import Side
from toolkit.model.geometry import (
    TOUCH,
    XY,
    between,
    centroid,
    common,
    distinct,
    lines,
    polygons,
    vertices,
    window,
    without,
)
from toolkit.site.body import Body, corners, spans, tallest
from toolkit.site.members import OUTWARDS, Kind, Member, Members, Slab

FLAT, SLOPING, STEEP = 35.0, 50.0, 60.0  # degrees: a slab's top is flatter than the first or second, a face steeper
UNDERSIDE, CORBEL = 40.0, 65.0  # degrees: what overhangs more steeply than the first is a corbel or a leaning face
LEAST_CORBEL = 0.15  # m: what reaches less far is a moulding or a chamfer
LEAST_REACH = 0.02  # m
LOW = 0.25  # of the height: a step below this belongs to the footing
KERB = 0.1  # m: what rises less from a slab is a part of it
NARROWED = 0.7  # of the base: what is narrower is no footing
SLACK = 2 * TOUCH  # round sizes often meet a limit exactly, and a hair must not decide then
APART = 1e-6  # m: a member is parted from the trunk just outside its root


def find_members(body: Body, strong: BaseGeometry, keys: Sequence[Polygon], least_tread: float) -> Members:
    """Returns the members of a body, of which only the `strong` region carries anything.

    A step beside the stem is footing if its tread is at least `least_tread` of its riser. A narrower one is a ledge.
    """
    strong = common(strong, body.solid)
    standing = _standing_on_base(body, strong)
    frame = standing or body
    overhangs = _strong_slabs(_all_overhangs(body, frame), strong)
    trunk = _without(frame.solid, [slab.region for slab in overhangs])
    uprights = _uprights(trunk)
    trunk = _without(trunk, uprights)
    for slab in overhangs:
        uprights += _standing_on(slab)
    parapets = [each for each in uprights if common(each, strong).area > each.area / 2]
    footing = []
    if standing:
        on_base = Body(trunk, frame.base, ())
        footing = _strong_slabs([_footing_slab(on_base, side, least_tread) for side in OUTWARDS], strong)
    return Members(
        trunk,
        _root(body, footing),
        tuple(footing),
        _numbered(overhangs),
        _from_the_front("parapet", parapets),
        _from_the_front("key", keys),
        is_raised=standing is None,
    )


def _all_overhangs(body: Body, frame: Body) -> list[Slab]:
    """Returns what hangs from the strong `frame` of a body, and what hangs from the body apart from that."""
    if frame is body:
        return _overhangs(body)
    skin = frame.solid.buffer(TOUCH)
    return [*_overhangs(frame), *(slab for slab in _overhangs(body) if not slab.region.intersects(skin))]


def _strong_slabs(slabs: Sequence[Slab | None], strong: BaseGeometry) -> list[Slab]:
    """Returns those of some slabs that have a strength, each without its voids and its weak parts."""
    trimmed = [_in_strong(slab, strong) for slab in slabs if slab]
    return [slab for slab in trimmed if slab]


def _from_the_front(kind: Kind, regions: Sequence[Polygon]) -> tuple[Member, ...]:
    """Returns some regions as members of one kind, numbered from the front."""
    return tuple(Member(kind, region, number) for number, region in enumerate(sorted(regions, key=centroid), 1))


def _standing_on_base(body: Body, strong: BaseGeometry) -> Body | None:
    """Returns the greatest strong piece as a body of its own, or None unless it stands on the base."""
    if strong.is_empty:
        return None
    piece = Polygon(max(polygons(strong), key=lambda each: each.area).exterior)
    if piece.area > body.solid.area - TOUCH:
        return body
    base = LineString([body.base.toe, body.base.heel])
    on_base = sorted(point for point in corners(piece) if base.distance(Point(point)) <= 2 * TOUCH)
    if len(on_base) != 2:
        return None
    return Body(piece, Plane(*on_base), ())


def _in_strong(slab: Slab, strong: BaseGeometry) -> Slab | None:
    """Returns a slab without its voids and its weak parts, or None if it is no more than weight."""
    region = common(slab.region, strong)
    if region.is_empty:
        return None
    left, _, right, _ = region.bounds
    if right - left < slab.reach - 10 * TOUCH or len(polygons(region)) > 1:
        return replace(slab, region=region, is_bridged=True)
    return replace(slab, region=region)


def _without(solid: Polygon, regions: Sequence[BaseGeometry]) -> Polygon:
    if not regions:
        return solid
    rest = without(solid, shapely.union_all(regions).buffer(2 * APART, join_style="mitre"))
    return max(polygons(rest), key=lambda piece: piece.area)


def _numbered(slabs: Sequence[Slab]) -> tuple[Slab, ...]:
    """Numbers the slabs of each kind from the lowest."""
    numbered: list[Slab] = []
    for slab in sorted(slabs, key=lambda each: each.top):
        numbered.append(replace(slab, number=1 + sum(other.kind == slab.kind for other in numbered)))
    return tuple(numbered)


def _slopes(flank: Sequence[XY], side: Side) -> list[float]:
    """Returns the direction of each edge in degrees: 0 on a level top, 90 up a face, and 180 under an overhang."""
    return [math.degrees(math.atan2(b[1] - a[1], OUTWARDS[side] * (a[0] - b[0]))) for a, b in pairwise(flank)]


def _runs(is_in: Sequence[bool]) -> Iterator[tuple[int, int]]:
    """Yields the first and the last corner of each run of edges."""
    start = None
    for index, is_inside in enumerate([*is_in, False]):
        if is_inside and start is None:
            start = index
        elif not is_inside and start is not None:
            yield start, index
            start = None


def _face_after(slopes: Sequence[float], corner: int) -> int | None:
    """Returns the corner at which the next upright face starts."""
    return next((index for index in range(corner, len(slopes)) if slopes[index] >= STEEP), None)


def _flank(body: Body, side: Side) -> list[XY]:
    return body.front if side == "front" else body.back


def _overhangs(body: Body) -> list[Slab]:
    """Returns what has an underside above the base. One that hangs from another is cut as a part of that."""
    found: list[Slab] = []
    for side in OUTWARDS:
        flank = _flank(body, side)
        slopes = _slopes(flank, side)
        for start, end in _runs(_undersides(body, flank, slopes)):
            under = Point(between(flank[end - 1], flank[end], 0.5))
            is_first = all(abs(slope) > SLOPING for slope in slopes[:start])
            is_step_in_base = is_first and _is_within_footing(body, flank[start][1])
            if is_step_in_base or any(slab.region.distance(under) < TOUCH for slab in found):
                continue
            if slab := _overhang(body, side, _root_of_overhang(body, side, start, end), under):
                found.append(slab)
    return found


def _undersides(body: Body, flank: Sequence[XY], slopes: Sequence[float]) -> list[bool]:
    """Returns whether each edge of a flank is the underside of a slab or of a corbel."""
    found = []
    for index, slope in enumerate(slopes):
        is_corbel = abs(slope) >= 180 - CORBEL and _ends_soon(body, flank[index:], slopes[index:])
        found.append(abs(slope) >= 180 - UNDERSIDE or is_corbel)
    return found


def _ends_soon(body: Body, flank: Sequence[XY], slopes: Sequence[float]) -> bool:
    """Returns whether what a flank's first edge carries has a top close above, as a corbel has and a lean has not."""
    reach = abs(flank[1][0] - flank[0][0])
    top = next((flank[index][1] for index, slope in enumerate(slopes) if abs(slope) <= SLOPING), body.top)
    return reach > LEAST_CORBEL + SLACK and top - flank[0][1] <= min(3 * reach, body.height / 2)


def _is_within_footing(body: Body, level: float) -> bool:
    """Returns whether a level is low, and the body has not narrowed to a stem below it."""
    if level >= body.foot + LOW * body.height:
        return False
    if level <= body.foot + 10 * TOUCH:
        return True
    width = sum(end - start for start, end in spans(body.solid, level - 5 * TOUCH))
    return width > NARROWED * body.base.width.value


def _root_of_overhang(body: Body, side: Side, start: int, end: int) -> float:
    """Returns the x of the underside's inner end, or of the stem's face above it where that stands further out."""
    flank, outwards = _flank(body, side), OUTWARDS[side]
    root, slopes = flank[start][0], _slopes(flank, side)
    tread = next((index for index in range(end, len(slopes)) if abs(slopes[index]) <= FLAT), None)
    face = None if tread is None else _face_after(slopes, tread)
    if face is None or outwards * (flank[face][0] - root) <= 0:
        return root
    x, y = flank[face]
    stands_on_stem = body.solid.buffer(TOUCH).covers(LineString([(root - outwards * 0.05, y + 0.01), (x, y + 0.01)]))
    return x if stands_on_stem else root


def _overhang(body: Body, side: Side, root: float, under: Point) -> Slab | None:
    outwards = OUTWARDS[side]
    near = [x for x, _ in vertices(body.solid) if abs(x - root) <= TOUCH]
    root = max(near, key=lambda x: outwards * x, default=root)  # or a hair of a face out of plumb would go with it
    edge = root + outwards * APART
    beyond = polygons(body.solid & (window(left=edge) if outwards > 0 else window(right=edge)))
    if not beyond:
        return None
    region = min(beyond, key=under.distance)
    tip = region.bounds[2] if outwards > 0 else region.bounds[0]
    if abs(tip - root) < LEAST_REACH + SLACK:
        return None
    held = lines(
        shapely.line_merge(shapely.MultiLineString(lines(region.boundary & window(edge - APART, right=edge + APART))))
    )
    reaches_base = region.distance(LineString([body.base.toe, body.base.heel])) < TOUCH
    is_bridged = reaches_base or len(held) > 1
    if reaches_base:  # it is the roof of an opening
        region = max(polygons(region & window(bottom=under.y - APART)), key=lambda piece: piece.area)
    kind: Kind = "shelf" if side == "back" else "slab"
    top = max((line.bounds[3] for line in held), default=region.bounds[3])
    return Slab(kind, region, 1, side, root, tip, tuple(corners(region)), top, is_bridged)


def _uprights(solid: Polygon) -> list[Polygon]:
    """Returns what rises beside the stem, which is the tallest: each from the level at which the two part."""
    ring = corners(solid)
    valleys = []
    for before, point, after in zip([ring[-1], *ring], ring, [*ring[1:], ring[0]], strict=False):
        turn = (point[0] - before[0]) * (after[1] - point[1]) - (point[1] - before[1]) * (after[0] - point[0])
        if turn < 0 and min(before[1], after[1]) >= point[1] - TOUCH:
            valleys.append(point[1])
    found: list[Polygon] = []
    for level in distinct(valleys):
        pieces = polygons(solid & window(bottom=level + TOUCH))
        if pieces:
            pieces.remove(tallest(pieces))
        for piece in pieces:
            is_known = any(other.intersects(piece.point_on_surface()) for other in found)
            if not is_known and piece.bounds[3] - level > LEAST_REACH + SLACK:
                found.append(piece)
    return found


def _standing_on(slab: Slab) -> list[Polygon]:
    """Returns what rises from a slab above the level of its root."""
    pieces = polygons(slab.region & window(bottom=slab.top + TOUCH))
    found = []
    for piece in pieces:
        left, _, right, top = piece.bounds
        if top - slab.top > max(min(slab.thickness_at(slab.root), right - left), KERB) + SLACK:
            found.append(piece)
    return found


def _footing_slab(trunk: Body, side: Side, least_tread: float) -> Slab | None:
    """Returns the toe or the heel: from the base's end as far in as the steps are wide."""
    flank, outwards = _flank(trunk, side), OUTWARDS[side]
    last = _last_tread(trunk, side, FLAT, least_tread) or _last_tread(trunk, side, SLOPING, max(least_tread, 1.0))
    if last is None:
        return None
    end, face = last
    root, tip = flank[face][0], outwards * max(outwards * x for x, _ in flank[: face + 1])
    if abs(root - tip) <= 10 * TOUCH:
        return None
    beyond = polygons(trunk.solid & window(min(root, tip), right=max(root, tip)))
    region = min(beyond, key=lambda piece: piece.bounds[1])
    return Slab(
        "toe" if side == "front" else "heel", region, 1, side, root, tip, tuple(flank[: face + 1]), flank[end][1]
    )


def _last_tread(trunk: Body, side: Side, steepest: float, least_tread: float) -> tuple[int, int] | None:
    """Returns the corners at which the footing's last tread ends, and at which the stem's face starts after it."""
    flank = _flank(trunk, side)
    slopes = _slopes(flank, side)
    last, level = None, flank[0][1]
    for start, end in _runs([abs(slope) <= steepest for slope in slopes]):
        face = _face_after(slopes, end) or end
        if flank[end][1] >= trunk.top - 10 * TOUCH:
            break
        tread, riser = abs(flank[face][0] - flank[start][0]), flank[start][1] - level
        is_low = flank[end][1] < trunk.top - trunk.height / 2 - SLACK
        is_wide = tread + SLACK >= (least_tread if is_low else max(least_tread, 1.0)) * riser
        is_thin = riser <= LOW * trunk.height + SLACK
        is_footing = last is None and is_low and steepest == FLAT and is_thin and least_tread <= 1
        if is_wide or is_footing:
            last, level = (end, face), flank[face][1]
    return last


def _root(body: Body, footing: Sequence[Slab]) -> float:
    """Returns the level from which the stem is cut. Beside a mere block the stem goes on down, lest that hide a cut."""
    slender = [slab.top for slab in footing if slab.reach + SLACK >= slab.thickness_at(slab.root)]
    top = max(slender) if slender else min((slab.top for slab in footing), default=body.foot)
    return max(top, body.foot)
