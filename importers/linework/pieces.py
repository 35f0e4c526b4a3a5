"""Divides the region of one material into the pieces that it was drawn in, such as a stem and its counterfort."""

from collections.abc import Sequence

import shapely
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from importers.linework.joining import faces_of
from importers.linework.outlines import Enclosure, is_thin, within
from toolkit.model.geometry import GRID, TOUCH, common, polygons, without

HOLLOW = 0.9  # of its convex hull: an outline that fills less has an inner corner, as an L or an inverted T has
WEDGE = 0.6  # of the box about it: a convex outline that fills less is a triangle, or nearly one


def pieces_of(enclosure: Enclosure) -> tuple[Polygon, ...]:
    """Returns the separately drawn pieces that tile a region.

    A piece is a closed outline, or a face that open lines make inside or beside the closed outlines.
    A fill is a piece only where no line encloses it.
    """
    closed, dividers = enclosure.closed, enclosure.open_lines
    if not dividers and len(closed) + len(enclosure.unlined) < 2:
        return tuple(polygons(enclosure.region))
    outlines = _by_precedence([*closed, *enclosure.unlined])
    tree = STRtree(outlines)
    faces = []
    for index, outline in enumerate(outlines):
        earlier = [outlines[other] for other in sorted(tree.query(outline, "intersects").tolist()) if other < index]
        own = _faces_clear_of(earlier, [outline.exterior, *dividers])
        faces += [face for face in own if outline.contains(face.point_on_surface())]
    if dividers:
        faces += _faces_clear_of(outlines, dividers)
    return tiling(enclosure.region, faces)


def tiling(region: BaseGeometry, faces: Sequence[Polygon]) -> tuple[Polygon, ...]:
    """Returns what lies in a region of each of some faces that do not overlap, so that together they cover it.

    A sliver between two lines that were meant to coincide goes to the piece beside it.
    """
    pieces = [part for face in faces for part in polygons(common(face, region)) if not is_thin(part)]
    if len(pieces) < 2:
        return tuple(polygons(region))
    for rest in polygons(without(region, shapely.union_all(pieces, grid_size=GRID))):
        if not is_thin(rest):
            pieces.append(rest)
            continue
        margin = rest.buffer(TOUCH)
        nearest = int(shapely.area(shapely.intersection(pieces, margin)).argmax())
        widened = shapely.union(pieces[nearest], rest, grid_size=GRID)
        if isinstance(widened, Polygon):
            pieces[nearest] = widened
    return tuple(pieces)


def _faces_clear_of(taken: Sequence[Polygon], edges: Sequence[LineString]) -> list[Polygon]:
    """Returns the faces that some lines make with the outlines of what is taken, outside those outlines."""
    faces = faces_of([*edges, *(outline.exterior for outline in taken)])
    tree = STRtree(taken)
    return [face for face in faces if not len(tree.query(face.point_on_surface(), "intersects"))]


def _by_precedence(outlines: Sequence[Polygon]) -> list[Polygon]:
    """Returns outlines in the order in which they keep the area where they overlap.

    One that lies inside another comes before it, or nothing would be left of it. Then the shape decides,
    then the larger comes first, and then the one that was drawn first.
    """
    tree = STRtree(outlines)

    def precedence(outline: Polygon) -> tuple[int, int, float]:
        larger = [other for other in tree.geometries[tree.query(outline)] if other.area > outline.area]
        depth = sum(within(outline, other) and not within(other, outline) for other in larger)
        return -depth, _rank_of_shape(outline), -round(outline.area, 6)

    return sorted(outlines, key=precedence)


def _rank_of_shape(outline: Polygon) -> int:
    """Ranks a wall with an inner corner first, then a slab or block, and last a wedge such as a counterfort."""
    if outline.area < HOLLOW * outline.convex_hull.area:
        return 0
    if outline.area < WEDGE * outline.envelope.area:
        return 2
    return 1
