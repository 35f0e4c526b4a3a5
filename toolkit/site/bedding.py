"""Finds the blinding (均しコンクリート) and the crushed stone (基礎砕石) under a base. They are no part of it."""

import re
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.tables import Conditions, Material
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Shape
from toolkit.model.geometry import FAR, TOUCH, areal, distinct, polygons, vertices, window, without, without_slivers
from toolkit.site.body import crossings, lid_on, spans, width_carried

NAMED = re.compile(
    r"blinding|(?<![a-z])lean(?![a-z])|level+ing|bedding|crushed|gravel|(?<![a-z])r?c-?40"
    "|均し|均コン|捨て?コン|砕石|栗石|クラッシャ|基礎材|敷き?モルタル"
)
THICKEST_NAMED = 0.5  # m
THICKEST_UNDER_FOOTING = 0.3  # m, where what stands on it has a footing or blinding of its own
THICKEST_WEAKER = 0.25  # m
THICKEST_ANY = 0.15  # m: no footing is so thin
MARGIN = 0.3  # m: how far it may reach beyond what stands on it, unless it is thin and of another material
LEAST_LIP, WIDEST_LIP = 0.04, 0.21  # m: how far blinding that is drawn in one outline with its footing reaches out
SLENDER = 5  # its least width over its thickness, unless it is named as bedding
LIGHTER = 0.9  # of the unit weight above it: what weighs less is stone

Piece = tuple[Shape, Polygon]


def split_bedding(parts: Sequence[Shape], conditions: Conditions) -> tuple[list[Shape], list[Shape]]:
    """Returns the continuous parts without any bedding, and the bedding. That may lie in several layers."""
    pieces = [(part, piece) for part in parts for piece in _pieces_of(part)]
    found = _bedding_among(pieces, conditions)
    body, bedding = [], []
    for part in parts:
        own = tuple(piece for owner, piece in found if owner is part)
        kept = tuple(piece for owner, piece in pieces if owner is part and piece not in own)
        if not own:
            body.append(part)
            continue
        region = areal(shapely.union_all(own))
        bedding.append(replace(part, geometry=region, outlines=own))
        if kept:
            body.append(replace(part, geometry=without_slivers(without(part.geometry, region)), outlines=kept))
    return body, bedding


def _pieces_of(part: Shape) -> list[Polygon]:
    """Returns the pieces that a part is drawn in, with any blinding that shares an outline with its footing apart."""
    pieces = []
    for piece in part.outlines or polygons(part.geometry):
        level = _top_of_lip(piece)
        if level is None:
            pieces.append(piece)
        else:
            pieces += [*polygons(piece & window(top=level)), *polygons(piece & window(bottom=level))]
    return pieces


def _top_of_lip(piece: Polygon) -> float | None:
    """Returns the top of a thin foot that reaches a little beyond a footing on both sides, if a piece has one."""
    _, bottom, _, top = piece.bounds
    for level in distinct(y for _, y in vertices(piece) if bottom + TOUCH < y <= bottom + THICKEST_ANY + TOUCH):
        below, above = spans(piece, level - 2 * TOUCH), spans(piece, level + 2 * TOUCH)
        if len(below) != 1 or len(above) != 1:
            continue
        lips = above[0][0] - below[0][0], below[0][1] - above[0][1]
        if (
            min(lips) >= LEAST_LIP
            and max(lips) <= WIDEST_LIP
            and _has_footing(piece & window(bottom=level), level, top)
        ):
            return level
    return None


def _bedding_among(pieces: Sequence[Piece], conditions: Conditions) -> list[Piece]:
    """Returns the bedding, from the lowest layer up. What a key parts from a layer goes with that layer."""
    found: list[Piece] = []
    for part, piece in sorted(pieces, key=lambda entry: entry[1].bounds[3]):
        rest = [(owner, other) for owner, other in pieces if other is not piece and (owner, other) not in found]
        if (part, piece) in found or not rest or not _is_bedding(part, piece, rest, pieces, conditions):
            continue
        found.append((part, piece))
        found += [(owner, other) for owner, other in rest if owner is part and _is_beyond_key(other, piece)]
    return found


def _is_beyond_key(other: Polygon, layer: Polygon) -> bool:
    """Returns whether a piece lies apart from a layer of bedding, between the same two levels."""
    is_level = all(abs(other.bounds[side] - layer.bounds[side]) <= 2 * TOUCH for side in (1, 3))
    return is_level and other.distance(layer) > TOUCH


def _is_bedding(
    part: Shape, piece: Polygon, rest: Sequence[Piece], pieces: Sequence[Piece], conditions: Conditions
) -> bool:
    """Returns whether a piece is bedding under the `rest`, which is all the `pieces` not yet found to be bedding."""
    thickness = _thickness(piece) - TOUCH
    if thickness > THICKEST_NAMED:
        return False
    others = shapely.union_all([other for _, other in rest])
    margins = _margins(piece, others)
    if margins is None:
        return False
    host, _ = max(rest, key=lambda entry: entry[1].area)
    if host is not part and NAMED.search(fold(part.name)):
        return True
    width = _width_of_layer(part, pieces)
    if width < SLENDER * thickness or (host is part and _is_lift(piece, margins)):
        return False
    is_weaker = _is_weaker(conditions.materials[part.name], conditions.materials[host.name])
    cover = _cover_of(piece, rest)
    is_under_blinding = _is_blinding(cover, rest)
    is_flush = max(margins) < 10 * TOUCH
    is_key = width < _width_at(others, piece.bounds[3] + 5 * TOUCH) / 2
    if is_flush and (is_key or host is part) and not (is_weaker or is_under_blinding):
        return False  # it is a key, or the foot of the same outline, drawn apart
    is_under_footing = is_under_blinding or _has_footing(cover, piece.bounds[3], others.bounds[3])
    return thickness <= _thickest(max(margins), is_under_footing, is_weaker)


def _is_lift(piece: Polygon, margins: tuple[float, float]) -> bool:
    """Returns whether a piece of the body's own material reaches out as a footing does: far, or growing thinner."""
    return max(margins) > MARGIN + TOUCH or _tapers(piece, margins)


def _thickest(margin: float, is_under_footing: bool, is_weaker: bool) -> float:
    """Returns how thick bedding may be whose name does not tell."""
    if margin > MARGIN + TOUCH:
        return THICKEST_ANY
    if is_under_footing:
        return THICKEST_UNDER_FOOTING
    return THICKEST_WEAKER if is_weaker else THICKEST_ANY


def _thickness(piece: Polygon) -> float:
    left, _, right, _ = piece.bounds
    return float(piece.area / (right - left))


def _width_at(region: BaseGeometry, level: float) -> float:
    return sum(end - start for start, end in spans(region, level))


def _width_of_layer(part: Shape, pieces: Sequence[Piece]) -> float:
    """Returns the width of a material's thin and low pieces together, since a key may part a layer of bedding."""
    _, bottom, _, top = shapely.total_bounds([piece for _, piece in pieces])
    own = [piece for owner, piece in pieces if owner is part and piece.bounds[3] < (bottom + top) / 2]
    thin = [piece for piece in own if _thickness(piece) <= THICKEST_UNDER_FOOTING + TOUCH]
    if not thin:
        return 0.0
    left, _, right, _ = shapely.total_bounds(thin)
    return float(right - left)


def _is_weaker(material: Material, host: Material) -> bool:
    if material.strength and host.strength:
        return material.strength < host.strength
    if material.has_strength:
        return False
    return host.has_strength or material.unit_weight < LIGHTER * host.unit_weight


def _tapers(piece: Polygon, margins: tuple[float, float]) -> bool:
    """Returns whether a piece grows thinner where it reaches beyond what stands on it."""
    left, _, right, _ = piece.bounds
    for end, inwards, margin in ((left, 1, margins[0]), (right, -1, margins[1])):
        if margin > 10 * TOUCH:
            outer, inner = (_depth_at(piece, end + inwards * way) for way in (2 * TOUCH, margin - 2 * TOUCH))
            if outer < inner - TOUCH:
                return True
    return False


def _depth_at(piece: Polygon, x: float) -> float:
    return sum(top - bottom for bottom, top in crossings(piece, x, upright=True))


def _cover_of(piece: Polygon, rest: Sequence[Piece]) -> Polygon:
    """Returns the piece that stands on most of another."""
    return max((other for _, other in rest), key=lambda other: width_carried(piece, other))


def _is_blinding(cover: Polygon, rest: Sequence[Piece]) -> bool:
    """Returns whether a piece is thin, and is no mere lift of the same outline: it reaches beyond what is on it."""
    above = [(owner, other) for owner, other in rest if other.bounds[3] > cover.bounds[3] + TOUCH]
    if not above or _thickness(cover) > THICKEST_ANY + TOUCH:
        return False
    margins = _margins(cover, shapely.union_all([other for _, other in above]))
    own = next(owner for owner, other in rest if other is cover)
    is_own_material = all(owner is not own for owner, _ in above)
    if margins is None:
        return False
    return is_own_material or (max(margins) > 10 * TOUCH and not _tapers(cover, margins))


def _has_footing(cover: BaseGeometry, foot: float, top: float) -> bool:
    """Returns whether a piece is a slab that has a stem drawn with it, in a body that rises from `foot` to `top`."""
    stem = _width_at(cover, foot + (top - foot) / 3)
    return 0 < stem < _width_at(cover, foot + 5 * TOUCH) / 2


def _margins(piece: Polygon, others: BaseGeometry) -> tuple[float, float] | None:
    """Returns how far a piece reaches beyond what stands on it, or None unless it lies under the rest of the body."""
    left, bottom, right, top = piece.bounds
    _, lowest, _, highest = others.bounds
    below = others & window(left + 2 * TOUCH, -FAR, right - 2 * TOUCH, bottom - TOUCH)
    lid = lid_on(piece, others)
    if (
        top > lowest + 0.4 * (highest - lowest)
        or below.area > 0.01 * piece.area
        or lid.area < TOUCH * (right - left) / 2
    ):
        return None
    return lid.bounds[0] - left, right - lid.bounds[2]
