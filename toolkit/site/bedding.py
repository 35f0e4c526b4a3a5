"""Finds the blinding (均しコンクリート) and the crushed stone (基礎砕石) under a base. They are no part of it."""

import re
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Shape
from toolkit.model.geometry import FAR, TOUCH, areal, polygons, window, without

NAMED = re.compile(
    "blinding|lean|level+ing|bedding|crushed|gravel|均し|均コン|捨て?コン|砕石|栗石|基礎材|敷きモルタル|敷モルタル"
)
THICKEST_NAMED = 0.5  # m
THICKEST_UNNAMED = 0.25  # m, where it has no strength and the rest of the body has
THICKEST_ANY = 0.15  # m: no footing is so thin
MARGIN = 0.3  # m: how far it may reach beyond what stands on it
SLENDER = 5  # its least width over its thickness, unless it is named as bedding


def split_bedding(parts: Sequence[Shape], conditions: Conditions) -> tuple[list[Shape], list[Shape]]:
    """Returns the continuous parts without any bedding, and the bedding. That may lie in several layers."""
    pieces = [(part, piece) for part in parts for piece in part.outlines or polygons(part.geometry)]
    found: list[tuple[Shape, Polygon]] = []
    for part, piece in sorted(pieces, key=lambda entry: entry[1].bounds[3]):
        rest = [(owner, other) for owner, other in pieces if other is not piece and (owner, other) not in found]
        if rest and _is_bedding(part, piece, rest, conditions):
            found.append((part, piece))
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
            body.append(replace(part, geometry=without(part.geometry, region), outlines=kept))
    return body, bedding


def _is_bedding(part: Shape, piece: Polygon, rest: Sequence[tuple[Shape, Polygon]], conditions: Conditions) -> bool:
    left, _, right, _ = piece.bounds
    thickness = piece.area / (right - left)
    if thickness > THICKEST_NAMED + TOUCH:
        return False
    is_named = NAMED.search(fold(part.name)) is not None
    is_own_material = any(owner is not part for owner, _ in rest)
    others = shapely.union_all([other for _, other in rest])
    margins = _margins(piece, others)
    if margins is None:
        return False
    if is_named and is_own_material:
        return True
    if max(margins) > MARGIN + TOUCH or right - left < SLENDER * thickness:
        return False
    shares_material = any(owner is part and other.distance(piece) <= TOUCH for owner, other in rest)
    if shares_material and min(margins) < 10 * TOUCH:  # it is the foot of the same outline, drawn apart
        return False
    materials = conditions.materials
    is_weaker = not materials[part.name].has_strength and any(materials[owner.name].has_strength for owner, _ in rest)
    return thickness <= (THICKEST_UNNAMED if is_weaker else THICKEST_ANY) + TOUCH


def _margins(piece: Polygon, others: BaseGeometry) -> tuple[float, float] | None:
    """Returns how far a piece reaches beyond what stands on it, or None unless it lies under the rest of the body."""
    left, bottom, right, top = piece.bounds
    _, lowest, _, highest = others.bounds
    below = others & window(left + 2 * TOUCH, -FAR, right - 2 * TOUCH, bottom - TOUCH)
    lid = affinity.translate(piece, 0, 2 * TOUCH) & others
    if (
        top > lowest + 0.4 * (highest - lowest)
        or below.area > 0.01 * piece.area
        or lid.area < TOUCH * (right - left) / 2
    ):
        return None
    return lid.bounds[0] - left, right - lid.bounds[2]
