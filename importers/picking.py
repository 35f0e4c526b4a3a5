"""Picks one outline among the many on the body's layers, by a point in it."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree

from importers.linework import faces_of, groups, join_ends
from toolkit.model.drawing import Curve
from toolkit.model.geometry import XY


def picked(curves: Sequence[Curve], point: XY, reach: float) -> list[Curve]:
    """The least set of touching curves that encloses the point, with all that lies within it; or none."""
    drawn = np.array([LineString(curve.points) for curve in curves])
    tree = STRtree(drawn)
    group = groups(len(drawn), tree.query(drawn, "dwithin", reach))
    sets = [np.flatnonzero(group == number) for number in np.unique(group)]
    hulls = [(shapely.GeometryCollection(list(drawn[members])).convex_hull, members) for members in sets]
    for hull, members in sorted(
        (each for each in hulls if each[0].covers(Point(point))), key=lambda each: each[0].area
    ):
        faces = faces_of(join_ends(list(drawn[members]), reach).lines)
        solid = shapely.union_all([Polygon(face.exterior) for face in faces])
        if solid.is_empty or solid.covers(Point(point)):  # one that is open is picked too, to be refused as such
            inside = tree.query(hull if solid.is_empty else solid.buffer(reach), "covers")
            return [curves[index] for index in sorted({*members.tolist(), *inside.tolist()})]
    return []
