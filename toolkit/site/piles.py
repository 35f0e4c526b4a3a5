"""Finds the piles that are drawn as outlines under a body. They are piles, and no weight of the body."""

import re
from dataclasses import replace

import shapely
from shapely import LineString, MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape, region_of
from toolkit.model.geometry import TOUCH, areal, polygons

NAMED = re.compile(r"(?<![a-z])piles?(?![a-z])|杭")
SHORTEST = 0.3  # m below the body
NEAR = 0.05  # m


def with_piles_as_lines(section: Section, conditions: Conditions) -> Section:
    """Returns the section with a centre line on a pile's role in place of each outline of a pile.

    A pile hangs below the body, and its material stands at intervals or is named as a pile's.
    """
    bodies = section.of(Role.BODY)
    suspects = [shape for shape in bodies if conditions.materials[shape.name].spacing or NAMED.search(fold(shape.name))]
    if not suspects or len(suspects) == len(bodies):
        return section
    rest = region_of(shape for shape in bodies if shape not in suspects)
    shapes = []
    for shape in section.shapes:
        shapes += _parted(shape, rest) if shape in suspects else [shape]
    return replace(section, shapes=tuple(shapes))


def _parted(shape: Shape, body: BaseGeometry) -> list[Shape]:
    """Returns what of a shape stays a part of the body, and its piles."""
    pieces = list(shape.outlines or polygons(shape.geometry))
    piles = [piece for piece in pieces if _hangs_below(piece, body)]
    if not piles:
        return [shape]
    shapes = [Shape(Role.PILE, shape.name, shape.layer, MultiLineString(list(map(_centre_line, piles))))]
    if kept := [piece for piece in pieces if piece not in piles]:
        shapes.append(replace(shape, geometry=areal(shapely.union_all(kept)), outlines=tuple(kept)))
    return shapes


def _hangs_below(piece: Polygon, body: BaseGeometry) -> bool:
    _, bottom, _, top = piece.bounds
    _, sole, _, crest = body.bounds
    return bottom < sole - SHORTEST and top < sole + (crest - sole) / 2 and piece.distance(body) <= NEAR


def _centre_line(pile: Polygon) -> LineString:
    """Returns the line from the middle of a pile's head to that of its tip."""
    points = shapely.get_coordinates(pile)
    levels = points[:, 1]
    reach = max((levels.max() - levels.min()) / 10, TOUCH)
    ends = points[levels >= levels.max() - reach], points[levels <= levels.min() + reach]
    head, tip = ((end[:, 0].min() + end[:, 0].max()) / 2 for end in ends)
    return LineString([(head, levels.max()), (tip, levels.min())])
