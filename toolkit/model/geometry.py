"""Small geometric helpers on top of shapely."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen

XY = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

TOUCH = 1e-3  # m: things this close together touch
SLIVER = 1e-6  # m²: an area this small is rounding
GRID = 1e-9  # m
FAR = 1e4  # m: beyond any section


def polygons(geometry: BaseGeometry) -> list[Polygon]:
    if isinstance(geometry, Polygon):
        return [] if geometry.is_empty else [geometry]
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def lines(geometry: BaseGeometry) -> list[LineString]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, LineString) and not part.is_empty]


def areal(geometry: BaseGeometry) -> BaseGeometry:
    """Without the lines and points that an overlay leaves where regions only touch."""
    if isinstance(geometry, Polygon | MultiPolygon):
        return geometry
    return MultiPolygon(polygons(geometry))


def common(first: BaseGeometry, second: BaseGeometry) -> BaseGeometry:
    """On a grid: in floating point, an overlay of edges that all but coincide can come out grossly wrong."""
    return areal(shapely.intersection(first, second, grid_size=GRID))


def without(region: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return areal(shapely.difference(region, other, grid_size=GRID))


def joined(regions: Sequence[BaseGeometry]) -> BaseGeometry:
    """As one, without hairlines between them."""
    if len(regions) < 2:
        return shapely.union_all(regions)
    grown = shapely.union_all([each.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100) for each in regions])
    return shapely.set_precision(grown.buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100), 1e-7).simplify(1e-5)


def vertices(geometry: BaseGeometry) -> list[XY]:
    return [(x, y) for x, y in shapely.get_coordinates(geometry).tolist()]


def edges_of(region: BaseGeometry) -> np.ndarray:
    """By edge, end and axis; each with the region on its left."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.orient_polygons(polygons(region)))]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings)])


def centroid(geometry: BaseGeometry) -> XY:
    return vertices(geometry.centroid)[0]


def window(left: float = -FAR, bottom: float = -FAR, right: float = FAR, top: float = FAR) -> Polygon:
    return shapely.box(left, bottom, right, top)


def between(start: XY, end: XY, share: float) -> XY:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def turned(point: XY, degrees: float) -> XY:
    """Returns the point turned anticlockwise about the origin."""
    if not degrees:
        return point
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine


def x_at(start: XY, end: XY, level: float) -> float:
    """Where the line through two points has that level."""
    return between(start, end, (level - start[1]) / (end[1] - start[1]))[0]


def up_to(chain: Sequence[XY], level: float) -> list[XY]:
    """A rising chain of points as far as where it first reaches a level."""
    kept = [chain[0]]
    for start, end in pairwise(chain):
        if start[1] >= level:
            break
        kept.append(end if end[1] <= level else (x_at(start, end, level), level))
    return kept


def distinct(values: Iterable[float], apart: float = TOUCH) -> list[float]:
    """Sorted, with one of each cluster."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > apart:
            kept.append(value)
    return kept


@frozen
class Profile:
    """A level for every x: ground, a stratum's top, a water line. Level beyond its ends; steps are allowed."""

    points: tuple[XY, ...]

    def at(self, x: float) -> float:
        return float(np.interp(x, *self._columns))

    @cached_property
    def _columns(self) -> tuple[np.ndarray, np.ndarray]:
        xs, ys = np.array(self.points).T
        return xs, ys

    def part(self, left: float = -FAR, right: float = FAR) -> list[XY]:
        inner = [point for point in self.points if left < point[0] < right]
        return [(left, self.at(left)), *inner, (right, self.at(right))]

    def below(self) -> BaseGeometry:
        return areal(shapely.make_valid(Polygon([*self.part(), (FAR, -FAR), (-FAR, -FAR)])))

    def raised(self, rise: float) -> "Profile":
        return Profile(tuple((x, y + rise) for x, y in self.points))

    def mirrored(self) -> "Profile":
        return Profile(tuple((-x, y) for x, y in reversed(self.points)))


def level_line(level: float | None) -> Profile | None:
    return None if level is None else Profile(((0.0, level),))
