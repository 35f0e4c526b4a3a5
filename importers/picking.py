"""Picks one outline among the many on the body's layers, by a point in it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, MultiLineString, Point, Polygon, STRtree

from importers.linework import faces_of, groups, join_ends
from toolkit.model.drawing.entities import Curve
from toolkit.model.geometry import XY

RIVAL = 0.5  # of the height of what is picked: a lower outline is a ditch or a kerb beside it


def picked(curves: Sequence[Curve], point: XY, reach: float) -> list[Curve]:
    """The least set of touching curves that encloses the point, with all that lies within it; or none."""
    tree = STRtree(drawn := np.array([LineString(curve.points) for curve in curves]))
    hulls = [(whole.convex_hull, members) for whole, members in _touching(curves, reach)]
    for hull, members in sorted(
        (each for each in hulls if each[0].covers(Point(point))), key=lambda each: each[0].area
    ):
        faces = faces_of(join_ends(list(drawn[members]), reach).lines)
        solid = shapely.union_all([Polygon(face.exterior) for face in faces])
        if solid.is_empty or solid.covers(Point(point)):  # one that is open is picked too, to be refused as such
            inside = tree.query(hull if solid.is_empty else solid.buffer(reach), "covers")
            return [curves[index] for index in sorted({*members.tolist(), *inside.tolist()})]
    return []


def _touching(curves: Sequence[Curve], reach: float) -> list[tuple[MultiLineString, np.ndarray]]:
    drawn = np.array([LineString(curve.points) for curve in curves])
    group = groups(len(drawn), STRtree(drawn).query(drawn, "dwithin", reach)) if curves else np.array([])
    sets = (np.flatnonzero(group == number) for number in np.unique(group))
    return [(MultiLineString(list(drawn[members])), members) for members in sets]


def its_own(others: Sequence[Curve], chosen: Sequence[Curve], rest: Sequence[Curve], reach: float) -> list[Curve]:
    """Without the ground, water and loads that are nearer to another structure."""
    body = MultiLineString([curve.points for curve in chosen])
    least = RIVAL * (body.bounds[3] - body.bounds[1])
    rivals = [each for each, _ in _touching(rest, reach) if each.bounds[3] - each.bounds[1] > least]
    rivals = [each for each in rivals if each.convex_hull.area and not each.convex_hull.intersects(body)]
    kept = []
    for layer in dict.fromkeys(curve.layer for curve in others):
        own = [curve for curve in others if curve.layer == layer]
        for whole, members in _touching(own, reach):
            if all(whole.distance(body) <= whole.distance(rival) + least for rival in rivals):
                kept += [own[index] for index in members]
    return kept
