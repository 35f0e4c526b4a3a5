"""A model as seen from above."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from importers.ifc.elements import Element
from importers.ifc.meshes import Mesh
from toolkit.model.geometry import TOUCH
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say

CREASE = math.radians(25)  # faces that meet at less than this show no edge
MOST_UNITED = 5000  # triangles; an element that has more is shown by its edges alone
MOST_MESHED = 300  # elements without a role, which no cut needs; any more are shown by what encloses them


class TopView(NamedTuple):
    """A top view is the ground that an element covers, and its edges, in metres."""

    element: Element
    area: BaseGeometry
    edges: np.ndarray  # by edge, end and axis


def top_views(elements: Sequence[Element]) -> Iterator[TopView]:
    """Yields the top view of each element whose place can be found."""
    without_role = [each for each in elements if not each.role]
    roughly_shown = set(without_role[MOST_MESHED:])
    for number, element in enumerate(elements, start=1):
        report_progress(say("page.drawing_plan", number=number, count=len(elements)))
        is_rough = element in roughly_shown and element.enclosure is not None
        if not is_rough and element.built:
            yield TopView(element, _covered(element.built), _edges(element.built))
        elif element.enclosure is not None:
            hull = shapely.MultiPoint(element.enclosure[:, :2]).convex_hull
            corners = shapely.get_coordinates(hull)
            yield TopView(element, hull, np.stack([corners[:-1], corners[1:]], axis=1))


def _covered(mesh: Mesh) -> BaseGeometry:
    if len(mesh.triangles) > MOST_UNITED:
        return shapely.Polygon()
    triangles = np.asarray(shapely.polygons(mesh.points[mesh.triangles][:, :, :2]))
    return shapely.union_all(triangles[shapely.area(triangles) > TOUCH**2], grid_size=TOUCH / 10)


def _edges(mesh: Mesh) -> np.ndarray:
    """Returns the edges at which a mesh ends, is creased, or turns from facing up."""
    points, numbers = np.unique(mesh.points.round(5), axis=0, return_inverse=True)
    triangles = numbers.ravel()[mesh.triangles]
    first, second, third = points[triangles].transpose(1, 0, 2)
    normals = np.cross(second - first, third - first)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)

    sides = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    order = np.lexsort(sides.T)
    edges, starts, counts = np.unique(sides[order][:, ::-1], axis=0, return_index=True, return_counts=True)
    one_face = normals[order[starts] // 3]
    other_face = normals[order[starts + counts - 1] // 3]
    is_creased = np.abs(np.sum(one_face * other_face, axis=1)) < math.cos(CREASE)
    is_rim = (one_face[:, 2] > 1e-3) != (other_face[:, 2] > 1e-3)
    shown: np.ndarray = points[edges[(counts != 2) | is_creased | is_rim]][:, :, :2]
    is_long: np.ndarray = np.linalg.norm(shown[:, 1] - shown[:, 0], axis=1) > TOUCH
    return np.asarray(shown[is_long])
