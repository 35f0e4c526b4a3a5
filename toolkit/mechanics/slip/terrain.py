"""A slope as tables, in which any slice finds its weight, strength and loads by a few look-ups.

Between two successive x of the vertices every boundary is a straight line. The lines of such a strip are listed from
the top down, each with the step in unit weight across it, so overhangs and lenses need no special case.
"""

from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from toolkit.mechanics.slip.edges import Edges
from toolkit.mechanics.slip.pond import Pond
from toolkit.mechanics.slip.slope import Array, Push, Slope, Strength, Strip
from toolkit.model.geometry import TOUCH, Locator, distinct, edges_of, polygons

AIR = Strength("", solid=True)
DEEP = -1e6  # m: the level of a line that a strip does not have
SKEW_POINTS = 201  # along a load whose pressure varies
MOST_BREAKS = 16
MOST_OUTCROPS = 16
MOST_REGIONS = 12
CRUMB = 0.1  # m²: a region this large always guides the search


def _edges_along(points: Array) -> Array:
    return np.stack([points[:-1], points[1:]], axis=1)


class Terrain:
    """A terrain is a slope as tables, by line and by strip."""

    def __init__(self, slope: Slope) -> None:
        self.slope = slope
        self.ground = slope.ground
        self.along = np.concatenate([[0.0], np.hypot(*np.diff(self.ground, axis=0).T).cumsum()])
        self.strengths = [*dict.fromkeys(zone.strength for zone in slope.zones), AIR]
        self.tan_phi = np.tan(np.radians([each.friction_angle for each in self.strengths]))
        self.cohesion = np.array([each.cohesion for each in self.strengths])
        self.gradient = np.array([each.gradient for each in self.strengths])
        self.solid = np.array([each.solid for each in self.strengths])
        self._tabulate()

    def _tabulate(self) -> None:
        zones = self.slope.zones
        edges = np.concatenate([edges_of(zone.region) for zone in zones])
        self.xs = np.array(distinct(edges[:, :, 0].ravel().tolist(), 1e-6))
        edges = edges[np.abs(edges[:, 1, 0] - edges[:, 0, 0]) > 1e-6]
        (x1, y1), (x2, y2) = edges[:, 0].T, edges[:, 1].T
        first, last = (np.searchsorted(self.xs, x - 2e-6) for x in (np.minimum(x1, x2), np.maximum(x1, x2)))
        counts = np.maximum(last - first, 0)
        edge = np.repeat(np.arange(len(edges)), counts)
        strip = first[edge] + np.arange(len(edge)) - np.repeat(counts.cumsum() - counts, counts)
        middle = (self.xs[strip] + self.xs[strip + 1]) / 2
        gradient = ((y2 - y1) / (x2 - x1))[edge]
        level = y1[edge] + gradient * (middle - x1[edge])

        order = np.lexsort((-level, strip))
        strip, middle, gradient, level = (each[order] for each in (strip, middle, gradient, level))
        is_new = np.diff(strip, prepend=-1) > 0
        kept = is_new | (np.diff(level, prepend=np.inf) < -1.5 * TOUCH)  # two zones share a line
        strip, middle, gradient, level, is_new = (each[kept] for each in (strip, middle, gradient, level, is_new))
        above_next = ~np.append(is_new[1:], True)  # the floor is left out: the last zone goes on down
        inside = (level + np.append(level[1:], 0.0)) / 2
        strip, middle, gradient, level, is_new, inside = (
            each[above_next] for each in (strip, middle, gradient, level, is_new, inside)
        )
        layer = np.arange(len(strip)) - np.maximum.accumulate(np.where(is_new, np.arange(len(strip)), 0))

        weight, kind = np.zeros(len(strip)), np.full(len(strip), len(self.strengths) - 1)
        for zone in zones:
            within = Locator(zone.region).holds(middle, inside)
            weight[within], kind[within] = zone.unit_weight, self.strengths.index(zone.strength)
        shape = int(layer.max()) + 1, len(self.xs) - 1
        self.level, self.rise, self.step = np.full(shape, DEEP), np.zeros(shape), np.zeros(shape)
        self.level[layer, strip], self.rise[layer, strip] = level, gradient
        self.step[layer, strip] = weight - np.where(is_new, 0.0, np.roll(weight, 1))
        self.middle = (self.xs[1:] + self.xs[:-1]) / 2
        # By the number of lines above a point: its strength, and the line that is that soil's top.
        self.kind: NDArray[np.intp] = np.full((shape[0] + 1, shape[1]), len(self.strengths) - 1)
        self.kind[layer + 1, strip] = kind
        self.top = np.zeros_like(self.kind)
        for count in range(2, shape[0] + 1):
            self.top[count] = np.where(self.kind[count] == self.kind[count - 1], self.top[count - 1], count - 1)

    def loaded(self, strips: tuple[Strip, ...], pushes: tuple[Push, ...]) -> "Terrain":
        """Returns an unloaded terrain with some loads on it. The two share their tables."""
        ends = [point[0] for strip in strips for point in (strip.start, strip.end)]
        breaks = np.array(distinct([*self.breaks.tolist(), *ends]))
        boundaries, floor = self.boundaries, self.slope.floor
        other = copy(self)
        other.slope = replace(self.slope, strips=strips, pushes=pushes, surface=tuple(map(tuple, self.ground.tolist())))
        vars(other.slope).update(floor=floor)
        vars(other).update(breaks=breaks, boundaries=boundaries)
        vars(other).pop("surcharge", None)
        return other

    def with_crack(self, depth: float, may_be_full: bool = True) -> "Terrain":
        """Returns the terrain with a tension crack of another depth. The two share their tables."""
        if depth == self.slope.crack_depth and may_be_full:
            return self
        other = copy(self)
        other.slope = replace(self.slope, crack_depth=depth, crack_is_full=may_be_full and self.slope.crack_is_full)
        vars(other.slope).update(ground=self.ground, floor=self.slope.floor)
        return other

    def point(self, along: Array) -> tuple[Array, Array]:
        """Returns the x and the levels at distances along the surface."""
        return np.interp(along, self.along, self.ground[:, 0]), np.interp(along, self.along, self.ground[:, 1])

    @cached_property
    def soil_regions(self) -> list[tuple[Strength, shapely.Polygon]]:
        """Each connected region of one strength."""
        zones = self.slope.zones
        joined = {
            each: shapely.union_all([z.region for z in zones if z.strength == each]) for each in self.strengths[:-1]
        }
        return [
            (strength, part) for strength, region in joined.items() for part in polygons(region.simplify(TOUCH / 100))
        ]

    @cached_property
    def main_regions(self) -> list[tuple[Strength, shapely.Polygon]]:
        """The soil regions, less the crumbs where there are many: two rough lines that graze leave hundreds."""
        if len(self.soil_regions) <= MOST_REGIONS:
            return self.soil_regions
        least = min(CRUMB, max(region.area for _, region in self.soil_regions) / 1000)
        return [(soil, region) for soil, region in self.soil_regions if region.area >= least]

    @cached_property
    def surface(self) -> Edges:
        """The edges of the ground surface."""
        return Edges(_edges_along(self.ground))

    @cached_property
    def _outline(self) -> shapely.STRtree:
        """The edges of the surface, then those of the floor."""
        edges = np.concatenate([self.surface.ends, _edges_along(self.slope.floor)])
        return shapely.STRtree(np.asarray(shapely.linestrings(edges)))

    def _on_outline(self, points: Array) -> NDArray[np.intp]:
        """Returns the indices of the points that are on the outline, and those of their edges."""
        return np.asarray(self._outline.query(shapely.points(points), "dwithin", 2 * TOUCH))

    def inner(self, edges: Array) -> Array:
        """Returns the edges that are not on the outline."""
        return np.delete(edges, self._on_outline(edges.mean(axis=1))[0], axis=0)

    @cached_property
    def boundaries(self) -> Edges:
        """The edges between unlike soils, each once."""
        edges = self.inner(np.concatenate([edges_of(region) for _, region in self.soil_regions]))
        unique = dict.fromkeys(tuple(sorted(map(tuple, edge))) for edge in np.round(edges, 6).tolist())
        return Edges(np.array(list(unique)).reshape(-1, 2, 2))

    @cached_property
    def outcrops(self) -> list[float]:
        """The distances along the surface at which soils meet. Where they meet very often, only some are given."""
        ends = self.boundaries.ends.reshape(-1, 2)
        end, edge = self._on_outline(ends)
        points = shapely.points(ends[end[edge < len(self.surface)]])
        places = distinct(np.asarray(shapely.line_locate_point(shapely.LineString(self.ground), points)).tolist())
        apart = TOUCH
        while len(places) > MOST_OUTCROPS:
            apart *= 2
            places = distinct(places, apart)
        return places

    @cached_property
    def breaks(self) -> Array:
        """The x of the sharpest changes in what stands on a slice."""
        lines = [shapely.LineString(self.ground), *(region.exterior for _, region in self.main_regions)]
        tolerance = TOUCH
        while True:
            xs = distinct(shapely.get_coordinates(shapely.simplify(lines, tolerance))[:, 0].tolist())
            tolerance *= 3
            if len(xs) <= MOST_BREAKS + 2 or tolerance > self.along[-1]:
                break
        ends = [point[0] for strip in self.slope.strips for point in (strip.start, strip.end)]
        return np.array(distinct([*xs[1:-1], *ends]))

    @cached_property
    def surcharge(self) -> tuple[Array, Array] | None:
        """The load to the left of each x."""
        strips = self.slope.strips
        if not strips:
            return None
        places = [np.linspace(each.start[0], each.end[0], SKEW_POINTS if each.skew else 2) for each in strips]
        xs = np.array(sorted(set(np.concatenate(places).tolist())))
        total = np.zeros(len(xs))
        for strip in strips:
            share = np.interp(xs, (strip.start[0], strip.end[0]), (0.0, 1.0))
            total += strip.force * share * (1 + strip.skew * (share - 1))
        return xs, total

    @cached_property
    def pond(self) -> Pond | None:
        """The water that stands on the surface, if any does."""
        if self.slope.pond is None:
            return None
        pond = Pond(self.ground, self.along, self.slope.pond, self.slope.water_unit_weight)
        return pond if pond.is_wet else None
