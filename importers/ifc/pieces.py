"""One element may hold solids that stand apart, such as the walls on both sides of a road. Each is cut on its own."""

from copy import copy
from dataclasses import replace

import numpy as np
import shapely

from importers.ifc.elements import Element
from importers.ifc.meshes import Mesh
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import polygons

WIDEST_JOINT = 0.1  # m: solids that are further apart in plan are separate pieces


def pieces_of(element: Element) -> list[Element]:
    """Returns a body as one element for each piece of it; all have its GlobalId."""
    if element.role is not Role.BODY:
        return [element]
    mesh = element.mesh
    shells = _shell_numbers(mesh)
    numbers = np.unique(shells)
    corners = (mesh.points[mesh.triangles[shells == number].ravel(), :2] for number in numbers)
    plans = [shapely.MultiPoint(each).convex_hull.buffer(WIDEST_JOINT / 2) for each in corners]
    islands = polygons(shapely.union_all(plans))
    if len(islands) == 1:
        return [element]
    pieces = []
    for island in islands:
        piece = copy(element)
        piece.built = _part(mesh, np.isin(shells, numbers[shapely.intersects(island, plans)]))
        pieces.append(piece)
    return pieces


def _shell_numbers(mesh: Mesh) -> np.ndarray:
    """Gives each triangle the lowest number of any point that it is joined to."""
    lowest = np.arange(len(mesh.points))
    while True:
        corners = lowest[mesh.triangles]
        least: np.ndarray = corners.min(axis=1)
        if (corners == least[:, None]).all():
            return least
        np.minimum.at(lowest, corners.ravel(), np.repeat(least, 3))
        while (lowest[lowest] != lowest).any():
            lowest = lowest[lowest]


def _part(mesh: Mesh, is_own: np.ndarray) -> Mesh:
    used, triangles = np.unique(mesh.triangles[is_own], return_inverse=True)
    return replace(mesh, points=mesh.points[used], triangles=triangles.reshape(-1, 3), items=mesh.items[is_own])
