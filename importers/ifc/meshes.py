"""Triangles, and what a vertical plane makes of them."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from importers.linework.joining import faces_of, join_ends, merged
from toolkit.model.drawing.cut import Cut
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, areal, lines, polygons, without

IN_PLANE = 1e-6  # m
DECIMALS = 7
LEFT_IN = 0.005  # m: less than this of an opening is only the difference between two meshes of a curve


class Shape(NamedTuple):
    """A shape is the section of an element: the region of what is solid, and the lines of what is a surface."""

    region: BaseGeometry
    loose: list[LineString]


@frozen
class Slice:
    """A slice is the edges in which a plane meets a mesh, in section coordinates."""

    edges: np.ndarray  # by edge, end and axis
    items: np.ndarray  # the solid that each belongs to
    normals: np.ndarray  # in plan, of each one's triangle
    holes: BaseGeometry | None = None  # openings that the mesh lacks

    @cached_property
    def shape(self) -> Shape:
        """Returns what the edges enclose, less the openings, and the lines that enclose nothing."""
        parts = [_enclosed(self.edges[self.items == item]) for item in np.unique(self.items)]
        region = areal(shapely.union_all([part.region for part in parts]))
        closed, open_ended = _joined_up([line for part in parts for line in part.loose])
        if closed:  # a solid whose faces are separate items
            region = areal(shapely.union_all([region, shapely.build_area(shapely.MultiLineString(closed))]))
        if self.holes is not None:
            region = without(region, self.holes)
        loose = [part for line in open_ended for part in lines(line.simplify(10 * IN_PLANE))]
        return Shape(region.simplify(10 * IN_PLANE), loose)


def _joined_up(edges: list[LineString]) -> tuple[list[LineString], list[LineString]]:
    """Joins edges end to end, and returns the lines that close and those that do not."""
    whole = merged(join_ends(edges, TOUCH / 10).lines)
    return [line for line in whole if line.is_closed], [line for line in whole if not line.is_closed]


def _enclosed(edges: np.ndarray) -> Shape:
    """Returns the shape of one item's edges. A face is solid if a ray from it crosses an odd number of them."""
    drawn = list(np.asarray(shapely.linestrings(edges)))
    faces = faces_of(drawn)
    if not faces:
        return Shape(shapely.Polygon(), drawn)
    (x1, y1), (x2, y2) = edges.transpose(1, 2, 0)

    def is_inside(face: shapely.Polygon) -> bool:
        x, y = face.point_on_surface().coords[0]
        across = (y1 > y) != (y2 > y)
        crossings = x1[across] + (y - y1[across]) * (x2 - x1)[across] / (y2 - y1)[across]
        return bool((crossings > x).sum() % 2)

    skin = shapely.union_all([face.boundary for face in faces]).buffer(IN_PLANE)
    shapely.prepare(skin)
    loose = [line for line in drawn if not skin.covers(line)]
    inside = list(filter(is_inside, faces))
    if not inside:  # a mesh with two sides has every face twice
        in_order = np.array([sorted(each) for each in edges.tolist()])
        if len(single := np.unique(in_order, axis=0)) < len(edges):
            return _enclosed(single)
    return Shape(shapely.union_all(inside), loose)


@frozen
class Mesh:
    """A mesh is the triangles of an element, each with the number of the item that it belongs to."""

    points: np.ndarray  # in metres
    triangles: np.ndarray
    items: np.ndarray
    voids: tuple["Mesh", ...] = ()  # its openings, whether or not the library has cut them out
    has_rival: bool = False  # a different shape of the same solid was left out

    @cached_property
    def box(self) -> np.ndarray:
        """Returns the lowest and the highest of each coordinate."""
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def is_solid(self) -> bool:
        """Returns whether it encloses anything, judged by cuts through its middle and through its first triangle."""
        x, y, _ = self.points[self.triangles[0]].mean(axis=0).tolist()
        middle = tuple(self.box.mean(axis=0)[:2].tolist())
        cuts = (Cut(at, way) for at in (middle, (x, y)) for way in ((1.0, 0.0), (0.0, 1.0)))
        return any(self.sliced(cut).shape.region.area for cut in cuts)

    @cached_property
    def _void_boxes(self) -> np.ndarray:
        return np.array([each.box[:, :2] for each in self.voids])

    def _voids_near(self, cut: Cut) -> list["Mesh"]:
        if not self.voids:
            return []
        off = np.abs((self._void_boxes.mean(axis=1) - cut.origin) @ cut.axis)
        reach = np.ptp(self._void_boxes, axis=1) @ np.abs(cut.axis) / 2
        return [self.voids[each] for each in np.flatnonzero(off <= reach + IN_PLANE)]

    def seen(self, cut: Cut) -> tuple[np.ndarray, np.ndarray]:
        """Returns each point in section coordinates, and its distance from the plane."""
        plan = self.points[:, :2] - cut.origin
        return np.column_stack([plan @ cut.direction, self.points[:, 2]]), plan @ cut.axis

    def has_face_in(self, cut: Cut) -> bool:
        """Returns whether a triangle of it, or of one of its openings, lies in the plane."""
        within = np.abs((self.points[:, :2] - cut.origin) @ cut.axis) < IN_PLANE
        has_own = bool(within.any() and within[self.triangles].all(axis=1).any())
        return has_own or any(each.has_face_in(cut) for each in self._voids_near(cut))

    def sliced(self, cut: Cut, side: float = 1.0) -> Slice:
        """Returns the slice less its openings. A face in the plane belongs to what is on that `side` of it."""
        whole = self._crossed(cut, side)
        voids = self._voids_near(cut)
        if not (voids and len(whole.edges)):
            return whole
        holes = shapely.union_all([each.sliced(cut, side).shape.region for each in voids])
        if whole.shape.region.intersection(holes).buffer(-LEFT_IN).is_empty:
            return whole
        holed = replace(whole, holes=holes)
        if holed.shape.region.is_empty:
            return Slice(whole.edges[:0], whole.items[:0], whole.normals[:0])
        return holed

    def _crossed(self, cut: Cut, side: float) -> Slice:
        """Returns the edge in which the plane crosses each triangle, with no regard to openings."""
        flat, distance = self.seen(cut)
        distance = side * np.where(np.abs(distance) < IN_PLANE, 0.0, distance)
        beyond = (distance > 0)[self.triangles]
        crossed = np.flatnonzero((beyond[:, 0] != beyond[:, 1]) | (beyond[:, 1] != beyond[:, 2]))
        corners = self.triangles[crossed]
        beyond = beyond[crossed]
        sides = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2)
        pairs = sides[beyond != np.roll(beyond, 1, axis=1)]  # the ends of the two sides that the plane crosses
        near, far = np.where((distance[pairs[:, :1]] > 0), pairs[:, ::-1], pairs).T  # so that neighbours agree exactly
        share = (distance[near] / (distance[near] - distance[far]))[:, None]
        edges = np.round(flat[near] + share * (flat[far] - flat[near]), DECIMALS).reshape(-1, 2, 2)
        first, second, third = self.points[corners].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300
        kept = (edges[:, 0] != edges[:, 1]).any(axis=1)
        return Slice(edges[kept], self.items[crossed][kept], normals[kept, :2])


def centre_line(shape: BaseGeometry) -> LineString:
    """Returns the centre line of a member that is drawn with its thickness."""
    box = shapely.oriented_envelope(shape)
    if not polygons(box):
        return LineString(shapely.get_coordinates(box)[[0, -1]])
    a, b, c, d = shapely.get_coordinates(box)[:4]
    ends = [(a + b) / 2, (c + d) / 2] if np.linalg.norm(a - b) < np.linalg.norm(b - c) else [(b + c) / 2, (d + a) / 2]
    return LineString(sorted(np.round(ends, DECIMALS - 1).tolist()))
