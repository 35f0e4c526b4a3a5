"""Which soil is where: to the right of a body, or across the whole section."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Soil, Stratum
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import GRID, SLIVER, TOUCH, Profile, areal, common, lines, polygons, window, without
from toolkit.model.wording.errors import refuse
from toolkit.site.sides import profile_of, read_beside, right_of


def strata_under(surface: Profile, section: Section, solid: Polygon, soils: Mapping[str, Soil]) -> tuple[Stratum, ...]:
    """Returns the strata to the right of a body.

    Closed regions claim first, then each top line down to the next one, and the first soil takes the rest.
    """
    return shared_out(surface.below(), [*_closed(section, solid), *_under_top_lines(section, solid)], soils)


def shared_out(
    free: BaseGeometry, claims: Sequence[tuple[str, BaseGeometry]], soils: Mapping[str, Soil]
) -> tuple[Stratum, ...]:
    """Returns a region as strata. Each claim takes what the earlier ones have left, and the first soil the rest."""
    if not soils:
        raise refuse("no_soil")
    regions: dict[str, list[BaseGeometry]] = {name: [] for name in soils}
    for name, claim in claims:
        regions[name].append(common(free, claim))
        free = without(free, claim)
    regions[next(iter(soils))].append(free)
    joined = {name: areal(shapely.union_all(parts, grid_size=GRID)) for name, parts in regions.items()}
    return tuple(Stratum(soils[name], region) for name, region in joined.items() if region.area > SLIVER)


def _closed(section: Section, solid: Polygon) -> list[tuple[str, BaseGeometry]]:
    """Smallest first, so that a lens wins over the region around it.

    A region that lies against the body also claims the body beside it, which a straight back may cut through.
    """
    regions = [(shape.name, region) for shape in section.of(Role.SOIL) for region in polygons(shape.geometry)]
    side = right_of(solid) if regions else solid
    claims: list[tuple[str, BaseGeometry]] = []
    for name, region in sorted(regions, key=lambda entry: entry[1].area):
        beside = common(region, side)
        if beside.area <= SLIVER:
            continue
        contact = beside & solid.buffer(CLEAR)
        claims.append((name, beside))
        if not contact.is_empty and contact.bounds[3] - contact.bounds[1] > 3 * CLEAR:
            level_with = window(bottom=contact.bounds[1], top=contact.bounds[3])
            claims.append((name, common(solid.buffer(TOUCH, join_style="mitre"), level_with)))
    return claims


def _under_top_lines(section: Section, solid: Polygon) -> list[tuple[str, BaseGeometry]]:
    """Lowest first."""
    _, low, right, high = solid.bounds
    near = np.linspace(right, right + 2 * (high - low), 9)
    tops = [
        (shape.name, reading.profile)
        for shape in section.of(Role.SOIL)
        for line in lines(shape.geometry)
        if (reading := read_beside([line], solid))
    ]
    tops.sort(key=lambda top: sum(top[1].at(x) for x in near))
    return [(name, top.below()) for name, top in tops]


def closed_regions(section: Section) -> list[tuple[str, BaseGeometry]]:
    """Returns the soils' closed regions, smallest first."""
    regions = [(shape.name, region) for shape in section.of(Role.SOIL) for region in polygons(shape.geometry)]
    return [*sorted(regions, key=lambda entry: entry[1].area)]


def claims_across(section: Section) -> list[tuple[str, BaseGeometry]]:
    """Returns what each soil claims across the whole section, in order of precedence."""
    return [*closed_regions(section), *_under_whole_lines(section)]


def _under_whole_lines(section: Section) -> list[tuple[str, BaseGeometry]]:
    """Lowest first. Pieces of one soil's top that lie side by side, as about a wall, are one line."""
    tops: list[tuple[str, Profile]] = []
    for shape in section.of(Role.SOIL):
        drawn: list[LineString] = [line for line in lines(shape.geometry) if line.bounds[2] - line.bounds[0] > TOUCH]
        stacked = any(
            min(a.bounds[2], b.bounds[2]) - max(a.bounds[0], b.bounds[0]) > TOUCH for a, b in combinations(drawn, 2)
        )
        tops += [
            (shape.name, profile_of(group)[0])
            for group in ([[each] for each in drawn] if stacked else [drawn])
            if group
        ]

    def lines_below(top: Profile) -> int:
        """Each pair is compared where both are drawn."""
        count = 0
        for _, other in tops:
            start, end = max(top.points[0][0], other.points[0][0]), min(top.points[-1][0], other.points[-1][0])
            places = [start + (end - start) * step / 8 for step in range(9)]
            count += sum(top.at(x) - other.at(x) for x in places) > 0
        return count

    return [(name, top.below()) for name, top in sorted(tops, key=lambda entry: lines_below(entry[1]))]
