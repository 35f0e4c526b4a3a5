"""The soil of a section, as regions that tile what may slip."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Soil, Stratum
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, areal, common, polygons, vertices, window, without
from toolkit.model.wording.errors import refuse
from toolkit.site.ground import continued
from toolkit.site.sides import ground_beside, mirrored, outline_of, profile_of, right_of
from toolkit.site.strata import claims_across, closed_regions, shared_out

STEEP = 0.03  # flatter ground is no part of a slope
REACH = 5  # sizes of a structure: how far the ground beside it is taken to go on


@frozen
class Ground:
    strata: tuple[Stratum, ...]
    drawn: XY  # from and to which x the surface is drawn
    floor: float  # the lowest level
    floor_is_chosen: bool  # by the designer's limit, rather than by the drawing's edge


def slope_ground(section: Section, soils: Mapping[str, Soil], greatest_depth: float | None) -> Ground:
    """Under the ground line; or, with none, the closed regions themselves."""
    regions, drawn = section.regions(Role.SOIL), section.lines(Role.GROUND)
    if not drawn and not regions:
        raise refuse("no_slope")
    if not drawn:
        whole = shapely.union_all([*regions, *section.regions(Role.BODY)]).buffer(TOUCH, join_style="mitre")
        parts = polygons(whole.buffer(-TOUCH, join_style="mitre"))
        if len(parts) > 1 or parts[0].interiors:
            gap = min(parts, key=lambda part: part.area) if len(parts) > 1 else Polygon(parts[0].interiors[0])
            raise refuse("soil_gap", at=section.placement.describe(vertices(gap.point_on_surface())[0]))
        surface, _ = profile_of([parts[0].exterior])
        return _within(areal(shapely.union_all(regions)), section, soils, surface.points, greatest_depth)
    surface, overlap = profile_of(drawn)
    if overlap:
        raise refuse("ground_overlap", at=section.placement.describe(overlap))
    (left, _), (right, _) = surface.points[0], surface.points[-1]
    return _within(common(surface.below(), window(left, right=right)), section, soils, surface.points, greatest_depth)


def structure_ground(section: Section, soils: Mapping[str, Soil], greatest_depth: float | None) -> Ground:
    """A side with no ground is level with the underside, and each side goes on beyond its drawn end."""
    solid = outline_of(section)
    left, bottom, right, top = solid.bounds
    reach = REACH * max(top - bottom, right - left)
    front, back = ground_beside(section.reframed(mirror=True), mirrored(solid), False), ground_beside(section, solid)
    before = front.profile.mirrored() if front else Profile(((left, bottom),))
    behind = back.profile if back else Profile(((right, bottom),))
    span = min(left - reach, before.points[0][0]), max(right + reach, behind.points[-1][0])
    side, in_front = right_of(solid), continued(before.mirrored(), in_front=True).mirrored()
    soil = shapely.union_all([common(continued(behind).below(), side), without(in_front.below(), side), _under(solid)])
    tips = [point for line in section.lines(Role.PILE) for point in vertices(line)]
    lowest_in_front = before.points[0][0], in_front.at(span[0])
    surface = (*before.points, *behind.points, (left, bottom), lowest_in_front, *tips)
    ground = _within(common(areal(soil), window(span[0], right=span[1])), section, soils, surface, greatest_depth)
    return Ground(ground.strata, (before.points[0][0], behind.points[-1][0]), ground.floor, ground.floor_is_chosen)


def relief(surface: Profile) -> tuple[float, float, float, float]:
    """The box about the ground that slopes; about all of it, if none does."""
    sloping = [
        point for a, b in pairwise(surface.points) if abs(b[1] - a[1]) > STEEP * (b[0] - a[0]) for point in (a, b)
    ]
    return shapely.MultiPoint(sloping or surface.points).bounds


def _under(solid: Polygon) -> BaseGeometry:
    """Ground drawn below a structure's base still bears it."""
    _, bottom, _, _ = solid.bounds
    left, _, right, _ = common(solid, window(top=bottom + 10 * TOUCH)).bounds
    return window(left, right=right, top=bottom)


def _within(
    domain: BaseGeometry,
    section: Section,
    soils: Mapping[str, Soil],
    surface: Sequence[XY],
    greatest_depth: float | None,
) -> Ground:
    """It ends at the bottom of closed regions that run under all of the drawn surface; else far enough down."""
    xs, ys = zip(*surface, strict=True)
    left, _, right, _ = domain.bounds
    floor = min(ys) - (right - left) / 2
    if regions := section.regions(Role.SOIL):
        start, bottom, end, _ = shapely.total_bounds(regions)
        spans = min(end, max(xs)) - max(start, min(xs)) >= 0.9 * (max(xs) - min(xs))
        has_top_below = any(line.bounds[1] < bottom + TOUCH for line in section.lines(Role.SOIL))
        has_rest = bool(soils and section.of(Role.GROUND) and not section.of(Role.SOIL, next(iter(soils))))
        floor = float(bottom) if spans and bottom < min(ys) + TOUCH and not (has_top_below or has_rest) else floor
    is_chosen = greatest_depth is not None and min(ys) - greatest_depth >= floor
    floor = min(ys) - greatest_depth if is_chosen and greatest_depth is not None else floor
    filled = [Polygon(part.exterior) for part in polygons(section.body)]
    voids = without(areal(shapely.union_all(filled)), areal(section.body))
    free = without(common(domain, window(bottom=floor)), areal(shapely.union_all(filled)))
    closed = closed_regions(section)
    strata = shared_out(free, claims_across(section), soils)
    fills = [Stratum(soils[name], part) for name, region in closed if (part := common(region, voids)).area > TOUCH]
    return Ground((*strata, *fills), (min(xs), max(xs)), floor, is_chosen)
