"""Finds the parts that widen a body and may not be bonded to it, such as a backing of crushed stone (裏込砕石)."""

import re
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Shape, region_of
from toolkit.model.geometry import TOUCH, areal, polygons
from toolkit.site.body import width_carried

STONE = re.compile("crushed|gravel|rubble|backfill|砕石|栗石|捨石|裏込め?(材|石|$)")
LEVEL = 0.05  # m: undersides that differ by less are on one base


def split_loose(parts: Sequence[Shape], conditions: Conditions) -> tuple[list[Shape], list[Shape]]:
    """Returns the firm parts, and the loose ones.

    A part with no strength is loose if it is named as stone and lies outside the rest, or if it stands on the ground
    beside parts that have a strength.
    """
    firm, loose = [], []
    for part in parts:
        pieces = list(part.outlines or polygons(part.geometry))
        found = [] if _is_strong(part, conditions) else _loose_pieces(part, pieces, parts, conditions)
        if not found:
            firm.append(part)
            continue
        loose.append(_made_of(part, found))
        if kept := [piece for piece in pieces if piece not in found]:
            firm.append(_made_of(part, kept))
    return firm, loose


def _is_strong(part: Shape, conditions: Conditions) -> bool:
    return conditions.materials[part.name].has_strength


def _is_stone(part: Shape, conditions: Conditions) -> bool:
    return not _is_strong(part, conditions) and STONE.search(fold(part.name)) is not None


def _loose_pieces(
    part: Shape, pieces: Sequence[Polygon], parts: Sequence[Shape], conditions: Conditions
) -> list[Polygon]:
    rest = [each for each in parts if not _is_stone(each, conditions)]
    if rest and _is_stone(part, conditions):
        return _outside(pieces, region_of(rest))
    strong = [each for each in parts if _is_strong(each, conditions)]
    if not strong:
        return []
    return [piece for piece in pieces if _stands_beside(piece, region_of(strong))]


def _made_of(part: Shape, pieces: Sequence[Polygon]) -> Shape:
    return replace(part, geometry=areal(shapely.union_all(pieces)), outlines=tuple(pieces))


def _outside(pieces: Sequence[Polygon], rest: BaseGeometry) -> list[Polygon]:
    """Returns the pieces that are no fill of a cell, closed or open."""
    hull = rest.convex_hull.buffer(TOUCH)
    return [piece for piece in pieces if not hull.covers(piece)]


def _stands_beside(piece: Polygon, strong: BaseGeometry) -> bool:
    left, bottom, right, _ = piece.bounds
    carried = width_carried(piece, strong)
    return abs(bottom - strong.bounds[1]) <= LEVEL and carried < (right - left) / 2
