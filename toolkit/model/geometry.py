"""Small geometric helpers on top of shapely."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import LineString, MultiLineString, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen

XY = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

TOUCH = 1e-3  # m: things this close together touch
SLIVER = 1e-6  # m²: an area this small is rounding
GRID = 1e-9  # m
FAR = 1e4  # m: beyond any section


def polygons(geometry: BaseGeometry) -> list[Polygon]:
    """Returns the polygons in a geometry."""
    if isinstance(geometry, Polygon):
        return [] if geometry.is_empty else [geometry]
    return [part for part in _parts(geometry) if isinstance(part, Polygon) and not part.is_empty]


def lines(geometry: BaseGeometry) -> list[LineString]:
    """Returns the lines in a geometry."""
    return [part for part in _parts(geometry) if isinstance(part, LineString) and not part.is_empty]


def _parts(geometry: BaseGeometry) -> Iterable[BaseGeometry]:
    if isinstance(geometry, LineString | Polygon):
        return [geometry]
    parts = shapely.get_parts(geometry)
    return list(parts if isinstance(geometry, MultiLineString | MultiPolygon) else shapely.get_parts(parts))


def areal(geometry: BaseGeometry) -> BaseGeometry:
    """Returns a geometry without the lines and points that an overlay leaves where regions only touch."""
    if isinstance(geometry, Polygon | MultiPolygon):
        return geometry
    return MultiPolygon(polygons(geometry))


def common(first: BaseGeometry, second: BaseGeometry) -> BaseGeometry:
    """Returns what two regions share.

    It works on a grid: in floating point, an overlay of edges that all but coincide can come out grossly wrong.
    """
    return areal(shapely.intersection(first, second, grid_size=GRID))


def without(region: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    """Returns a region less another, on the same grid as `common`."""
    return areal(shapely.difference(region, other, grid_size=GRID))


def joined(regions: Sequence[BaseGeometry]) -> BaseGeometry:
    """Returns regions as one, without hairlines between them."""
    if len(regions) < 2:
        return shapely.union_all(regions)
    grown = shapely.union_all([each.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100) for each in regions])
    return shapely.set_precision(grown.buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100), 1e-7).simplify(1e-5)


def without_hairlines(region: BaseGeometry) -> BaseGeometry:
    """Returns a region with every crack filled that is narrower than the tolerance."""
    grown = region.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100)
    return shapely.set_precision(grown.buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100), GRID)


def without_slivers(region: BaseGeometry) -> BaseGeometry:
    """Returns a region less every speck and spike that is thinner than the tolerance."""
    core = region.buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100)
    return common(core.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100), region.envelope)


def vertices(geometry: BaseGeometry) -> list[XY]:
    """Returns all the points of a geometry, in order."""
    return [(x, y) for x, y in shapely.get_coordinates(geometry).tolist()]


def edges_of(region: BaseGeometry) -> np.ndarray:
    """Returns a region's edges, by edge, end and axis; each with the region on its left."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.orient_polygons(polygons(region)))]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings)])


class Locator:
    """A locator tells quickly which points are in a region whose long sides are rough and nearly level.

    GEOS counts the edges level with a point, which there is most of them. So it is given x and y swapped.
    """

    def __init__(self, region: BaseGeometry) -> None:
        self._swapped = shapely.transform(region, lambda points: points[:, ::-1])
        shapely.prepare(self._swapped)

    def holds(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Returns whether each point is in the region or on its outline."""
        return np.asarray(shapely.intersects_xy(self._swapped, np.asarray(y), np.asarray(x)))


def centroid(geometry: BaseGeometry) -> XY:
    """Returns the centroid as a pair."""
    return vertices(geometry.centroid)[0]


def window(left: float = -FAR, bottom: float = -FAR, right: float = FAR, top: float = FAR) -> Polygon:
    """Returns a rectangle, which reaches beyond any section on the sides that are not given."""
    return shapely.box(left, bottom, right, top)


def between(start: XY, end: XY, share: float) -> XY:
    """Returns the point at a share of the way from one point to another."""
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def turned(point: XY, degrees: float) -> XY:
    """Returns the point turned anticlockwise about the origin."""
    if not degrees:
        return point
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return point[0] * cosine - point[1] * sine, point[0] * sine + point[1] * cosine


def x_at(start: XY, end: XY, level: float) -> float:
    """Returns the x at which the line through two points has that level."""
    return between(start, end, (level - start[1]) / (end[1] - start[1]))[0]


def up_to(chain: Sequence[XY], level: float) -> list[XY]:
    """Returns a rising chain of points as far as where it first reaches a level."""
    kept = [chain[0]]
    for start, end in pairwise(chain):
        if start[1] >= level:
            break
        kept.append(end if end[1] <= level else (x_at(start, end, level), level))
    return kept


def distinct(values: Iterable[float], apart: float = TOUCH) -> list[float]:
    """Returns the values sorted, with one of each cluster."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > apart:
            kept.append(value)
    return kept


@frozen
class Profile:
    """A profile is a level for every x: ground, a stratum's top, a water line.

    It is level beyond its ends, and steps are allowed.
    """

    points: tuple[XY, ...]

    def at(self, x: float) -> float:
        """Returns the level at x; at a step, that on its right."""
        return float(np.interp(x, *self.columns))

    @cached_property
    def columns(self) -> tuple[np.ndarray, np.ndarray]:
        """The x and the levels of the points, as two arrays."""
        xs, levels = np.array(self.points, dtype=float).T.copy()
        return xs, levels

    @cached_property
    def is_level(self) -> bool:
        """Whether all points have the very same level."""
        return len({y for _, y in self.points}) == 1

    def mean(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Returns the mean level between each start and its end."""
        first, first_area = self._level_and_area(start)
        last, last_area = self._level_and_area(end)
        width = end - start
        return np.asarray(np.divide(last_area - first_area, width, out=(first + last) / 2, where=np.abs(width) > 1e-6))

    def _level_and_area(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        xs, levels = self.columns
        before = np.maximum(xs.searchsorted(x, "right") - 1, 0)
        run = x - xs[before]
        level = levels[before] + self._gradients[before] * np.maximum(run, 0.0)
        return level, self._areas[before] + run * (levels[before] + level) / 2

    @cached_property
    def _gradients(self) -> np.ndarray:
        """After each point."""
        runs, rises = np.diff(self.columns)
        return np.append(rises / np.where(runs > 0, runs, np.inf), 0.0)

    @cached_property
    def _areas(self) -> np.ndarray:
        """Under the line, from its first point to each."""
        xs, levels = self.columns
        return np.append(0.0, (np.diff(xs) * (levels[1:] + levels[:-1]) / 2).cumsum())

    def part(self, left: float = -FAR, right: float = FAR) -> list[XY]:
        """Returns the points from one x to another, with one at each end."""
        xs = self.columns[0]
        inner = self.points[xs.searchsorted(left, "right") : xs.searchsorted(right)]
        return [(left, self.at(left)), *inner, (right, self.at(right))]

    def below(self) -> BaseGeometry:
        """Returns the region under the line."""
        return self._below

    @cached_property
    def _below(self) -> BaseGeometry:
        return areal(shapely.make_valid(shapely.polygons([*self.part(), (FAR, -FAR), (-FAR, -FAR)])))

    def raised(self, rise: float) -> "Profile":
        """Returns the line moved up."""
        return Profile(tuple((x, y + rise) for x, y in self.points))

    def mirrored(self) -> "Profile":
        """Returns the line reflected in x = 0."""
        return Profile(tuple((-x, y) for x, y in reversed(self.points)))


def level_line(level: float | None) -> Profile | None:
    """Returns a level profile, or None for no level."""
    return None if level is None else Profile(((0.0, level),))
