"""Picks one outline among the many on the body's layers, by a point in it."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString, MultiLineString, Point, STRtree
from shapely.geometry.base import BaseGeometry

from importers.linework.joining import faces_of, filled_in, groups, join_ends
from importers.roles import Meaning
from importers.scale import scale_of
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import Curve, Drawing, by_layer, layers_of, points_of
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say

RIVAL = 0.5  # of the height of what is picked: a lower outline is a ditch or a kerb beside it


@frozen
class Picking:
    """A picking is the curves that belong to the picked structure, with what is to be said of the others."""

    curves: list[Curve]
    notes: tuple[Message, ...] = ()
    warnings: tuple[Message, ...] = ()


def pick_structure(
    curves: list[Curve], meanings: Mapping[str, Meaning], conditions: Conditions, drawing: Drawing
) -> Picking:
    """Returns the curves of the structure that `pick` points at, or all of them if it gives no one point."""
    if conditions.pick is None or isinstance(conditions.pick[0], tuple):
        return Picking(curves)
    bodies = [curve for curve in curves if meanings[curve.layer].role is Role.BODY]
    others = [curve for curve in curves if meanings[curve.layer].role is not Role.BODY]
    chosen, metres = _picked_at_its_own_scale(bodies, conditions.pick, conditions, drawing)
    rest = list(set(bodies) - set(chosen))
    own = its_own(others, chosen, rest, conditions.gap / metres)
    warnings = []
    if dropped := layers_of(set(others) - set(own)):
        warnings.append(say("warning.others_lines", layers=listed(dropped)))
    return Picking([*chosen, *own], (say("note.picked", count=len(rest)),), tuple(warnings))


def _picked_at_its_own_scale(
    bodies: Sequence[Curve], point: XY, conditions: Conditions, drawing: Drawing
) -> tuple[list[Curve], float]:
    """Returns the outline about a point, and the metres for each unit.

    The gap that is closed depends on the unit, and the unit on the size of what is picked; so it is tried twice.
    """
    metres = 1.0
    for _ in range(2):
        chosen = _picked(bodies, point, conditions.gap / metres)
        if chosen:
            metres = scale_of(points_of(chosen), conditions, drawing).metres_per_unit
        else:
            metres = 1e-3 * (conditions.scale or 1)
    if not chosen:
        raise refuse("pick_misses", at=f"({point[0]:g}, {point[1]:g})")
    return chosen, metres


def _picked(curves: Sequence[Curve], point: XY, reach: float) -> list[Curve]:
    """Returns the least set of touching curves that encloses the point, with all that lies within it; or none."""
    if not curves:
        return []
    drawn = np.array([LineString(curve.points) for curve in curves])
    tree = STRtree(drawn)
    for hull, members in _hulls_about(Point(point), curves, reach):
        faces = faces_of(join_ends(list(drawn[members]), reach).lines)
        solid = shapely.union_all(filled_in(faces))
        if solid.is_empty:  # one that is open is picked too, to be refused as such
            inside = tree.query(hull, "covers")
        elif solid.covers(Point(point)):
            inside = tree.query(solid.buffer(reach), "covers")
        else:
            continue
        return [curves[index] for index in sorted({*members.tolist(), *inside.tolist()})]
    return []


def _hulls_about(point: Point, curves: Sequence[Curve], reach: float) -> list[tuple[BaseGeometry, np.ndarray]]:
    """Returns the convex hulls of touching curves that hold a point, smallest first, with the curves' indices."""
    hulls = [(whole.convex_hull, members) for whole, members in _touching(curves, reach)]
    about = [(hull, members) for hull, members in hulls if hull.covers(point)]
    return sorted(about, key=lambda each: each[0].area)


def _touching(curves: Sequence[Curve], reach: float) -> list[tuple[MultiLineString, np.ndarray]]:
    """Returns each set of curves that touch one another, as one geometry and as indices."""
    if not curves:
        return []
    drawn = np.array([LineString(curve.points) for curve in curves])
    group = groups(len(drawn), STRtree(drawn).query(drawn, "dwithin", reach))
    sets = (np.flatnonzero(group == number) for number in np.unique(group))
    return [(MultiLineString(list(drawn[members])), members) for members in sets]


def its_own(others: Sequence[Curve], chosen: Sequence[Curve], rest: Sequence[Curve], reach: float) -> list[Curve]:
    """Returns `others` without the ground, water and loads that are nearer to another structure.

    `chosen` are the curves of this structure, and `rest` are the remaining ones of the body's layers.
    """
    body = MultiLineString([curve.points for curve in chosen])
    least = RIVAL * _height(body)
    rivals = [each for each, _ in _touching(rest, reach) if _is_rival(each, body, least)]
    kept = []
    for own in by_layer(others).values():
        for whole, members in _touching(own, reach):
            if all(whole.distance(body) <= whole.distance(rival) + least for rival in rivals):
                kept += [own[index] for index in members]
    return kept


def _is_rival(outline: MultiLineString, body: MultiLineString, least_height: float) -> bool:
    """Says whether an outline is another structure, which is tall enough and stands clear of the body."""
    hull = outline.convex_hull
    return _height(outline) > least_height and hull.area > 0 and not hull.intersects(body)


def _height(outline: MultiLineString) -> float:
    _, bottom, _, top = outline.bounds
    return top - bottom
