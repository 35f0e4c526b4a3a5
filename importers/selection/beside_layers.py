"""Decides which lines on the layers that have a role still count, once a body is selected."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString

from importers import roles
from importers.doubts.surroundings import ABOVE, BESIDE
from importers.picking import its_own
from toolkit.model.drawing.entities import Curve, Drawing, layers_of
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import Message, listed, say

NEXT_TO = 1.0  # m: a line this near to one that counts counts too, as a load does on the ground

_ANYWHERE = (Role.FRAME, Role.CASE, Role.BOX)  # which count however far from the body they are


def beside_selection(
    drawing: Drawing, meanings: Mapping[str, roles.Meaning], selected: Sequence[Curve], metres_per_unit: float
) -> tuple[list[Curve], list[Message]]:
    """Returns the drawing's curves, less those with a role that give way to a selected body or belong to another."""
    selected_meanings = roles.meanings(layers_of(selected), {})
    outline = [curve for curve in selected if selected_meanings[curve.layer].role is Role.BODY]
    if not outline:
        return list(drawing.curves), []
    replaced, placed = _replaced_and_placed(drawing, meanings, selected_meanings)

    body = shapely.MultiLineString([curve.points for curve in outline]).convex_hull
    skin = body.buffer(10 * TOUCH / metres_per_unit)
    others = [curve for curve in replaced if not skin.covers(LineString(curve.points))]
    near = its_own(_within_reach(placed, body, NEXT_TO / metres_per_unit), outline, others, TOUCH / metres_per_unit)
    far = set(placed) - set(near)

    gone = {*replaced, *far}
    kept = [curve for curve in drawing.curves if curve.layer not in meanings or curve not in gone]
    return kept, _warnings(others, far)


def _replaced_and_placed(
    drawing: Drawing, meanings: Mapping[str, roles.Meaning], selected: Mapping[str, roles.Meaning]
) -> tuple[list[Curve], list[Curve]]:
    """Returns the curves that selected faces take the place of, and those that count only near the body."""
    in_faces = {Role.BODY, Role.BOX} & {meaning.role for meaning in selected.values()}
    replaced, placed = [], []
    for curve in drawing.on(meanings):
        role = meanings[curve.layer].role
        if not curve.is_finite:
            continue
        if role in in_faces:
            replaced.append(curve)
        elif role not in _ANYWHERE:
            placed.append(curve)
    return replaced, placed


def _warnings(other_bodies: Sequence[Curve], far: set[Curve]) -> list[Message]:
    warnings = []
    if other_bodies:
        warnings.append(say("warning.select_replaces", layers=listed(layers_of(other_bodies))))
    if far:
        warnings.append(say("warning.select_far", layers=listed(layers_of(far))))
    return warnings


def _within_reach(curves: Sequence[Curve], body: shapely.Geometry, next_to: float) -> list[Curve]:
    """Returns the curves that come as near as a doubt would look, and those that go on from them."""
    corners = shapely.get_coordinates(body)
    margin = np.array([BESIDE, ABOVE]) * np.ptp(corners, axis=0).max()
    tree = shapely.STRtree([LineString(curve.points) for curve in curves])
    near = set(tree.query(shapely.box(*corners.min(axis=0) - margin, *corners.max(axis=0) + margin)).tolist())
    reached = near
    while reached:
        reached = set(tree.query(tree.geometries[sorted(reached)], "dwithin", next_to)[1].tolist()) - near
        near |= reached
    return [curves[index] for index in sorted(near)]
