"""Triangles, and what a vertical plane makes of them."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any

import ifcopenshell.geom
import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from importers.linework import faces_of, join_ends, merged
from toolkit.model.cut import Cut
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, areal, lines, polygons

IN_PLANE = 1e-6  # m
DECIMALS = 7
_MUTING = threading.Lock()
_CURVES_TOO = ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS


@frozen
class Slice:
    """The edges in which a plane meets a mesh, in section coordinates."""

    edges: np.ndarray  # by edge, end and axis
    items: np.ndarray  # the solid that each belongs to
    normals: np.ndarray  # in plan, of each one's triangle

    @cached_property
    def shape(self) -> tuple[BaseGeometry, list[LineString]]:
        """The region of what is solid, and the lines of what is a surface."""
        parts = [_enclosed(self.edges[self.items == item]) for item in np.unique(self.items)]
        region = areal(shapely.union_all([region for region, _ in parts]))
        loose = merged(join_ends([line for _, own in parts for line in own], TOUCH / 10).lines)
        if closed := [line for line in loose if line.is_closed]:  # a solid whose faces are separate items
            region = areal(shapely.union_all([region, shapely.build_area(shapely.MultiLineString(closed))]))
        return region.simplify(10 * IN_PLANE), [
            part for e in loose if not e.is_closed for part in lines(e.simplify(10 * IN_PLANE))
        ]


def _enclosed(edges: np.ndarray) -> tuple[BaseGeometry, list[LineString]]:
    drawn = list(np.asarray(shapely.linestrings(edges)))
    faces = faces_of(drawn)
    if not faces:
        return shapely.Polygon(), drawn
    (x1, y1), (x2, y2) = edges.transpose(1, 2, 0)

    def is_inside(face: shapely.Polygon) -> bool:
        x, y = face.point_on_surface().coords[0]
        across = (y1 > y) != (y2 > y)
        return bool((x1[across] + (y - y1[across]) * (x2 - x1)[across] / (y2 - y1)[across] > x).sum() % 2)

    skin = shapely.union_all([face.boundary for face in faces]).buffer(IN_PLANE)
    shapely.prepare(skin)
    loose = [line for line in drawn if not skin.covers(line)]
    return shapely.union_all(list(filter(is_inside, faces))), loose


@frozen
class Mesh:
    points: np.ndarray  # in metres
    triangles: np.ndarray
    items: np.ndarray

    def seen(self, cut: Cut) -> tuple[np.ndarray, np.ndarray]:
        """Each point in section coordinates, and its distance from the plane."""
        plan = self.points[:, :2] - cut.origin
        return np.column_stack([plan @ cut.direction, self.points[:, 2]]), plan @ cut.axis

    def has_face_in(self, cut: Cut) -> bool:
        within = np.abs((self.points[:, :2] - cut.origin) @ cut.axis) < IN_PLANE
        return bool(within.any() and within[self.triangles].all(axis=1).any())

    def sliced(self, cut: Cut, side: float = 1.0) -> Slice:
        """A face that lies in the plane belongs to what is on that `side` of it."""
        flat, distance = self.seen(cut)
        distance = side * np.where(np.abs(distance) < IN_PLANE, 0.0, distance)
        beyond = (distance > 0)[self.triangles]
        crossed = np.flatnonzero((beyond[:, 0] != beyond[:, 1]) | (beyond[:, 1] != beyond[:, 2]))
        corners, beyond = self.triangles[crossed], beyond[crossed]
        pairs = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2)[beyond != np.roll(beyond, 1, axis=1)]
        near, far = np.where((distance[pairs[:, :1]] > 0), pairs[:, ::-1], pairs).T  # so that neighbours agree exactly
        share = (distance[near] / (distance[near] - distance[far]))[:, None]
        edges = np.round(flat[near] + share * (flat[far] - flat[near]), DECIMALS).reshape(-1, 2, 2)
        first, second, third = self.points[corners].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300
        kept = (edges[:, 0] != edges[:, 1]).any(axis=1)
        return Slice(edges[kept], self.items[crossed][kept], normals[kept, :2])


def mesh_of(entity: Any, representation: Any, factor: float) -> Mesh | None:
    """None if the library cannot build it."""
    if (geometry := _geometry(entity, representation, False)) is None or not len(geometry.faces_buffer):
        return None
    triangles = np.frombuffer(geometry.faces_buffer, "i").reshape(-1, 3)
    items = np.frombuffer(geometry.item_ids_buffer, "i")
    points = np.frombuffer(geometry.verts_buffer, "d").reshape(-1, 3) * factor
    return Mesh(points, triangles, items if len(items) == len(triangles) else np.zeros(len(triangles), int))


def curve_of(entity: Any, representation: Any, factor: float) -> LineString | None:
    """In plan, from its start."""
    if (geometry := _geometry(entity, representation, True)) is None or not geometry.edges:
        return None
    points = np.array(geometry.verts).reshape(-1, 3)[:, :2] * factor
    drawn = lines(
        shapely.line_merge(shapely.multilinestrings(points[np.array(geometry.edges).reshape(-1, 2)]), directed=True)
    )
    whole = drawn if len(drawn) == 1 else merged(join_ends(drawn, 10 * TOUCH).lines)
    if len(whole) != 1:
        return None
    return whole[0] if whole[0].project(shapely.Point(points[0]), normalized=True) < 0.5 else whole[0].reverse()


def _geometry(entity: Any, representation: Any, curves: bool) -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    if curves:
        settings.set("dimensionality", _CURVES_TOO)
    with suppress(RuntimeError), _quietly():
        shape: Any = ifcopenshell.geom.create_shape(settings, entity, representation)
        geometry = shape.geometry
        geometry.owner = shape  # its buffers live only as long as the shape does
        return geometry
    return None


@contextmanager
def _quietly() -> Iterator[None]:
    """The library prints notes of its own on standard output, where only JSON may stand."""
    sys.stdout.flush()
    with _MUTING, open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        kept = os.dup(1)
        os.dup2(nowhere.fileno(), 1)
        try:
            yield
        finally:
            os.dup2(kept, 1)
            os.close(kept)


def centre_line(shape: BaseGeometry) -> LineString:
    """Of a member that is drawn with its thickness."""
    box = shapely.oriented_envelope(shape)
    if not polygons(box):
        return LineString(shapely.get_coordinates(box)[[0, -1]])
    a, b, c, d = shapely.get_coordinates(box)[:4]
    ends = [(a + b) / 2, (c + d) / 2] if np.linalg.norm(a - b) < np.linalg.norm(b - c) else [(b + c) / 2, (d + a) / 2]
    return LineString(sorted(np.round(ends, DECIMALS - 1).tolist()))
