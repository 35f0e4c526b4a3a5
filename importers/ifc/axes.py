"""The line along which a structure runs, found from its own faces."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from importers.ifc.elements import Element, slices
from importers.ifc.meshes import Slice, centre_line
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, vertices

BLOCK = 4.0  # a structure no longer than this for its width may be a short block of a long one
APART = 0.5  # m: pieces of a section that are further apart are separate structures
BREADTH = 20.0  # m: how far from one part of a structure another may lie
STEPS, SHORTEST_STEP, LONGEST_STEP = 40, 0.05, 1.0  # m
MOST_STEPS = 20_000


@frozen
class Probe:
    """A probe is one structure where a plane cuts it, from `left` to `right` along the plane."""

    cut: Cut
    pieces: dict[Element, Slice]
    left: float
    right: float

    @cached_property
    def _own(self) -> tuple[np.ndarray, np.ndarray]:
        """Returns the edges between `left` and `right`, and their normals in plan."""
        edges = np.concatenate([each.edges for each in self.pieces.values()])
        normals = np.concatenate([each.normals for each in self.pieces.values()])
        own = _starts_between(edges, self.left, self.right)
        return edges[own], normals[own]

    @property
    def height(self) -> float:
        """Returns the height of the section."""
        return float(np.ptp(self._own[0][:, :, 1]))

    @cached_property
    def region(self) -> BaseGeometry:
        """Returns what is solid in the section."""
        whole = shapely.union_all([each.shape.region for each in self.pieces.values()])
        return shapely.clip_by_rect(whole, self.left - APART / 2, -1e9, self.right + APART / 2, 1e9)

    @property
    def axis(self) -> XY:
        """Returns the direction that lies best in all the faces that are cut.

        Corrugated piles give that of their row.
        """
        if all(each.role is Role.PILE for each in self.pieces):
            return self.cut.axis
        edges, normals = self._own
        weights = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
        is_side = np.abs(normals @ self.cut.axis) < 0.7 * np.linalg.norm(normals, axis=1)  # not an end or a ramp
        if is_side.any():
            weights = np.where(is_side, weights, 0.0)
        sizes, directions = np.linalg.eigh((normals.T * weights) @ normals)
        x, y = (directions[:, 0] * math.copysign(1, directions[:, 0] @ self.cut.axis)).tolist()
        return (x, y) if sizes[1] > 1e-9 else self.cut.axis

    @property
    def centred(self) -> Cut:
        """Returns the same cut, with its origin in the middle of the structure."""
        return replace(self.cut, origin=self.cut.at((self.left + self.right) / 2))


def probes(group: Sequence[Element], cut: Cut, width: float) -> list[Probe]:
    """Returns the structures that a plane cuts within `width` of its origin, the nearest first."""
    pieces = slices(group, cut, width + BREADTH)
    if not pieces:
        return []
    found = []
    for left, right in _extents(pieces.values()):
        if left <= width and right >= -width:
            own = {
                element: piece for element, piece in pieces.items() if _starts_between(piece.edges, left, right).any()
            }
            found.append(Probe(cut, own, left, right))
    return sorted(found, key=lambda each: max(each.left, -each.right, 0.0))


def _extents(pieces: Iterable[Slice]) -> list[tuple[float, float]]:
    """Returns the left and right of each run of edges that has no gap wider than `APART`."""
    spans = np.sort(np.concatenate([each.edges[:, :, 0] for each in pieces]), axis=1)
    spans = spans[np.argsort(spans[:, 0])]
    reached = np.maximum.accumulate(spans[:, 1])
    firsts = np.flatnonzero(np.r_[True, spans[1:, 0] > reached[:-1] + APART])
    lasts = np.r_[firsts[1:] - 1, -1]
    return list(zip(spans[firsts, 0].tolist(), reached[lasts].tolist(), strict=True))


def _starts_between(edges: np.ndarray, left: float, right: float) -> np.ndarray:
    starts = edges[:, 0, 0]
    return (starts >= left) & (starts <= right)


def nearest(group: Sequence[Element], cut: Cut, width: float) -> Probe | None:
    """Returns the structure that a plane cuts nearest to its origin, or None if there is none within `width`."""
    return next(iter(probes(group, cut, width)), None)


def long_axis(group: Sequence[Element]) -> tuple[Cut, float]:
    """Returns a cut through the middle in plan, square to the length, and that length. It runs east, or else north."""
    points = np.concatenate([each.mesh.points[:, :2] for each in group])
    corner = points.min(axis=0)
    start, end = np.array(vertices(centre_line(shapely.MultiPoint(points - corner).convex_hull))) + corner
    along = Cut.through(tuple((start + end) / 2), tuple(end))
    across = Cut.square_to(along.origin, along.direction)
    length = math.dist(start, end)
    width = float(np.ptp((points - corner) @ across.direction))
    is_short_block = (
        length <= BLOCK * width
        and _is_prism(group, along, width, length)
        and not _is_prism(group, across, length, width)
    )
    if is_short_block:  # it runs the way in which its section is constant, though that is its shorter side
        return replace(along, direction=eastward(along.direction)), width
    return replace(across, direction=eastward(across.direction)), length


def eastward(direction: XY) -> XY:
    """Returns a direction or its opposite, whichever runs east, or else north."""
    x, y = direction
    if x > 1e-6 or (x > -1e-6 and y > 0):
        return x, y
    return -x, -y


def _is_prism(group: Sequence[Element], cut: Cut, length: float, width: float) -> bool:
    """Returns whether the sections parallel to a cut have the same area all along the `length`."""
    found = [nearest(group, cut.advanced(share * length), width) for share in (-0.47, -0.21, 0.03, 0.26, 0.48)]
    areas = [each.region.area if each else 0.0 for each in found]
    return max(areas) - min(areas) < 0.01 * max(areas)


def followed(group: Sequence[Element], start: Cut, length: float) -> LineString | None:
    """Returns a structure's line in plan, followed from a cut through it to both of its ends.

    It returns None if that cut misses the structure.
    """
    first = nearest(group, start, length)
    if first is None:
        return None
    first = nearest(group, Cut.square_to(first.centred.origin, first.axis), APART) or first
    step = min(max(length / STEPS, SHORTEST_STEP), LONGEST_STEP)
    onwards = _march(group, first, step)
    is_ring = len(onwards) > 3 and math.dist(onwards[-1], first.centred.origin) < 2 * step
    backwards = [] if is_ring else _march(group, first, -step)
    return LineString([*reversed(backwards), first.centred.origin, *onwards])


def _march(group: Sequence[Element], first: Probe, step: float) -> list[XY]:
    """Returns points along a structure to one end. It keeps to the direction of the faces, and steps over a joint."""
    here = first.centred
    points = []
    for number in range(MOST_STEPS):
        reach = abs(step) + APART
        ahead = nearest(group, here.advanced(step), reach) or nearest(group, here.advanced(1.3 * step), reach)
        if ahead is None or (number > 3 and math.dist(ahead.cut.origin, first.centred.origin) < abs(step)):
            break
        is_bend = np.dot(ahead.axis, here.axis) < math.cos(math.radians(40))
        aside = min(max(0.0, ahead.left), ahead.right)  # back into it, if the step has left it
        here = Cut.square_to(ahead.cut.at(aside), here.axis if is_bend else ahead.axis)
        points.append(here.origin)
    return [*points, _end_within(group, here, step)]


def _end_within(group: Sequence[Element], last: Cut, step: float) -> XY:
    """Returns the end of a structure, which is less than a step beyond the `last` cut through it."""
    inside, outside = 0.0, step
    for _ in range(12):
        middle = (inside + outside) / 2
        if nearest(group, last.advanced(middle), APART):
            inside = middle
        else:
            outside = middle
    return last.advanced(inside).origin


def cut_on(line: LineString, station: float) -> Cut:
    """Returns the cut that is square to a line in plan, at a distance along it."""
    before, at, after = (line.interpolate(min(max(station + step, 0.0), line.length)) for step in (-0.5, 0.0, 0.5))
    axis = Cut.through(vertices(before)[0], vertices(after)[0]).direction
    return replace(Cut.square_to(vertices(at)[0], axis), station=station)
