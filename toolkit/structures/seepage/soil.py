"""The soil in which water flows: its zones, its drains and its cutoffs, and the parts of its outline that are open."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, MultiLineString, Point
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Stratum
from toolkit.mechanics.seepage.domain import Domain, Opening, Zone
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen
from toolkit.model.geometry import GRID, TOUCH, areal, common, joined, lines, polygons, vertices, window, without
from toolkit.model.wording.errors import refuse

SHORT = 0.05  # m: a cutoff that stops so little short of a body or of the floor reaches it
SIDE = 0.02  # m: an upright edge this near the end of the section is its side
HAIR = 3e-5  # m: more than overlays move a line, and less than the mesh can tell


@frozen
class PerviousGround:
    """The pervious ground is the strata through which the seepage is computed, with the bodies and cutoffs in them."""

    strata: tuple[Stratum, ...]
    bodies: BaseGeometry
    piles: tuple[LineString, ...]
    conditions: Conditions
    table: Groundwater

    @cached_property
    def drain_names(self) -> set[str]:
        """The names of the soils that are drains. One that is not in the ground is refused."""
        known = {fold(each.soil.name): each.soil.name for each in self.strata}
        for name in self.table.drains:
            if fold(name) not in known:
                raise refuse("drain_unknown", name=name, known=", ".join(known.values()))
        return {known[fold(name)] for name in self.table.drains}

    @cached_property
    def drains(self) -> list[shapely.Polygon]:
        """The regions that carry off whatever reaches them."""
        regions = [self._to_piles(each.region) for each in self.strata if each.soil.name in self.drain_names]
        return polygons(shapely.union_all(regions))

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        """The other soils. One with no permeability is refused."""
        zones = []
        for stratum in self.strata:
            name, region = stratum.soil.name, self._to_piles(stratum.region)
            if name in self.drain_names or region.buffer(-TOUCH).is_empty:
                continue
            given = self.conditions.soils[name].permeability
            if given is None:
                raise refuse("permeability_missing", soil=name)
            horizontal, vertical = given if isinstance(given, tuple) else (given, given)
            zones.append(Zone(name, region, horizontal, vertical))
        if not zones:
            raise refuse("only_drains")
        return tuple(zones)

    @cached_property
    def region(self) -> BaseGeometry:
        """All the zones."""
        return Domain(self.zones, ()).region

    @cached_property
    def cutoffs(self) -> tuple[LineString, ...]:
        """The piles, carried on to the outline of the soil where they stop just short of it."""
        return tuple(LineString(self._to_outline(self._to_outline(vertices(pile))[::-1])) for pile in self.piles)

    @cached_property
    def air(self) -> BaseGeometry:
        """The space over the ground and the bodies, from one end of the soil to the other."""
        left, bottom, right, _ = shapely.total_bounds([self.region, *self.drains])
        solid = joined([self.region, *self.drains, *polygons(self.bodies)])
        top = solid.bounds[3] + 1.0
        return max(polygons(without(window(left, bottom, right, top), solid)), key=lambda part: part.bounds[3])

    @cached_property
    def surface(self) -> BaseGeometry:
        """The outline of the zones where it meets the air, without the sides of the section."""
        return as_lines(self.beside(self.air) - shapely.union_all(self.sides).buffer(HAIR))

    @cached_property
    def sides(self) -> tuple[BaseGeometry, BaseGeometry]:
        """The upright outline of the zones at the left and at the right end. It is empty where the soil tapers."""
        left, _, right, _ = self.region.bounds
        chains = [shapely.get_coordinates(ring) for ring in lines(self.region.boundary)]
        edges = np.concatenate([np.stack([chain[:-1], chain[1:]], axis=1) for chain in chains])
        runs, rises = np.abs(edges[:, 1] - edges[:, 0]).T
        at_ends = [(np.abs(edges[:, :, 0] - x) <= SIDE).all(axis=1) & (rises > 10 * runs) for x in (left, right)]
        return MultiLineString(list(edges[at_ends[0]])), MultiLineString(list(edges[at_ends[1]]))

    def beside(self, space: BaseGeometry) -> BaseGeometry:
        """Returns the outline of the zones where it meets a space."""
        return as_lines(self.region.boundary & space.buffer(HAIR, quad_segs=1))

    def domain(self, openings: Sequence[Opening]) -> Domain:
        """Returns the domain with those of some openings that have any length."""
        real = tuple(each for each in openings if each.line.length > TOUCH)
        return Domain(self.zones, real, self.cutoffs, self.table.exit_depth)

    def _to_piles(self, region: BaseGeometry) -> BaseGeometry:
        """Returns a region with each corner that is a hair off a pile moved on to it, so that no water slips past."""
        if not self.piles:
            return region
        piles = MultiLineString(self.piles)

        def moved(points: np.ndarray) -> np.ndarray:
            ways = shapely.shortest_line(shapely.points(points), piles)
            return np.where((shapely.length(ways) < CLEAR).reshape(-1, 1), shapely.get_coordinates(ways)[1::2], points)

        return areal(shapely.set_precision(shapely.make_valid(shapely.transform(region, moved)), GRID))

    def _to_outline(self, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
        """Returns a line with its last point moved on, if that takes it out of the soil."""
        (x0, y0), (x1, y1) = points[-2:]
        share = SHORT / math.dist((x0, y0), (x1, y1))
        beyond = x1 + share * (x1 - x0), y1 + share * (y1 - y0)
        return points if self.region.covers(Point(beyond)) else [*points[:-1], beyond]


def as_lines(geometry: BaseGeometry) -> BaseGeometry:
    """Returns the lines of an overlay, without its points and its scraps."""
    whole = shapely.line_merge(MultiLineString(lines(geometry)))
    return MultiLineString([line for line in lines(whole) if line.length > TOUCH])


def within_drawn_regions(strata: Sequence[Stratum], regions: Sequence[BaseGeometry]) -> tuple[Stratum, ...]:
    """Returns strata without what lies beside or below closed regions. The soil over them stays."""
    whole = joined(regions)
    left, _, right, _ = whole.bounds
    top = max(each.region.bounds[3] for each in strata) + 1.0
    outside = polygons(without(window(left, right=right, top=top), whole))
    over = max(outside, key=lambda part: part.bounds[3])
    below = shapely.union_all([part for part in outside if part.bounds[1] < whole.bounds[1] and part is not over])
    kept = without(window(left, right=right), below)
    clipped = (Stratum(each.soil, common(each.region, kept)) for each in strata)
    return tuple(each for each in clipped if each.region.area > TOUCH)
