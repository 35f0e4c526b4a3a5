"""Which lines on the layers that have a role still count, once a body is selected."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString

from importers import roles
from importers.doubts.surroundings import ABOVE, BESIDE
from importers.picking import its_own
from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import Message, listed, say

NEXT_TO = 1.0  # m: a line this near to one that counts counts too, as a load does on the ground


def beside_selection(
    drawing: Drawing, meanings: Mapping[str, roles.Meaning], selected: Sequence[Curve], metres_per_unit: float
) -> tuple[list[Curve], list[Message]]:
    """Returns the drawing's curves, less those with a role that give way to a selected body or belong to another."""
    selected_roles = {curve: roles.meanings([curve.layer], {})[curve.layer].role for curve in selected}
    outline = [curve for curve, role in selected_roles.items() if role is Role.BODY]
    if not outline:
        return list(drawing.curves), []
    in_faces = {Role.BODY, Role.BOX}.intersection(selected_roles.values())
    anywhere = (Role.FRAME, Role.CASE, Role.BOX)
    drawn = [curve for curve in drawing.on(meanings) if curve.is_finite]
    replaced = {curve for curve in drawn if meanings[curve.layer].role in in_faces}
    placed = [curve for curve in drawn if curve not in replaced and meanings[curve.layer].role not in anywhere]

    body = shapely.MultiLineString([curve.points for curve in outline]).convex_hull
    skin = body.buffer(10 * TOUCH / metres_per_unit)
    others = [curve for curve in drawn if curve in replaced and not skin.covers(LineString(curve.points))]
    near = its_own(_within_reach(placed, body, NEXT_TO / metres_per_unit), outline, others, TOUCH / metres_per_unit)
    far = set(placed) - set(near)

    warnings = []
    if others:
        warnings.append(say("warning.select_replaces", layers=listed(sorted({curve.layer for curve in others}))))
    if far:
        warnings.append(say("warning.select_far", layers=listed(sorted({curve.layer for curve in far}))))
    gone = replaced | far
    return [curve for curve in drawing.curves if curve.layer not in meanings or curve not in gone], warnings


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
