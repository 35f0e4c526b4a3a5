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
from toolkit.site.ground import continued, ground_in_front
from toolkit.site.open_cells import open_cells
from toolkit.site.sides import ground_beside, outline_of, profile_of, right_of
from toolkit.site.strata import claims_across, closed_regions, shared_out
from toolkit.structures.slip.undrawn import continuations

STEEP = 0.03  # flatter ground is no part of a slope
REACH = 5  # sizes of a structure: how far the ground beside it is taken to go on
FAR_REACH = 15  # likewise, where the ground is continued


@frozen
class Ground:
    """The ground is the strata in which circles are searched for, with the edges of what was drawn."""

    strata: tuple[Stratum, ...]
    drawn: XY  # from and to which x the surface is drawn
    floor: float  # the lowest level
    floor_is_chosen: bool  # by the designer's limit, rather than by the drawing's edge


def slope_ground(section: Section, soils: Mapping[str, Soil], greatest_depth: float | None) -> Ground:
    """Returns the ground under a slope's ground line; or, with none, the closed regions themselves."""
    drawn = section.lines(Role.GROUND)
    if not drawn:
        surface = _top_of_regions(section)
        domain = areal(shapely.union_all(section.regions(Role.SOIL)))
    else:
        surface, overlap = profile_of(drawn)
        if overlap:
            raise refuse("ground_overlap", at=section.placement.describe(overlap))
        domain = common(surface.below(), window(surface.points[0][0], right=surface.points[-1][0]))
    floor, is_chosen = _floor(domain, _drawn_floor(section, soils, surface.points), surface.points, greatest_depth)
    span = surface.points[0][0], surface.points[-1][0]
    return Ground(_strata(common(domain, window(bottom=floor)), section, soils), span, floor, is_chosen)


def _top_of_regions(section: Section) -> Profile:
    """Returns the surface of closed regions that tile the section, and refuses any gap between them."""
    regions = section.regions(Role.SOIL)
    if not regions:
        raise refuse("no_slope")
    whole = shapely.union_all([*regions, *section.regions(Role.BODY)]).buffer(TOUCH, join_style="mitre")
    parts = polygons(whole.buffer(-TOUCH, join_style="mitre"))
    if len(parts) > 1 or parts[0].interiors:
        gap = min(parts, key=lambda part: part.area) if len(parts) > 1 else Polygon(parts[0].interiors[0])
        raise refuse("soil_gap", at=section.placement.describe(vertices(gap.point_on_surface())[0]))
    return profile_of([parts[0].exterior])[0]


def structure_ground(
    section: Section,
    soils: Mapping[str, Soil],
    greatest_depth: float | None,
    is_continued: bool = False,
    named: Sequence[tuple[str, BaseGeometry]] = (),
) -> Ground:
    """Returns the ground on both sides of a structure and under it.

    A side with no ground is level with the underside, and each side goes on beyond its drawn end. If the ground
    `is_continued`, it goes on further, and so do the closed regions that the drawing may have cut off.
    `named` is the claim of a soil that is said to lie under the base, and is not drawn.
    """
    solid = outline_of(section)
    left, bottom, right, top = solid.bounds
    front, back = ground_in_front(section, solid), ground_beside(section, solid)
    drawn_in_front = front.profile if front else Profile(((-left, bottom),))
    drawn_behind = back.profile if back else Profile(((right, bottom),))
    drawn = -drawn_in_front.points[-1][0], drawn_behind.points[-1][0]
    reach = (FAR_REACH if is_continued else REACH) * max(top - bottom, right - left)
    start, end = min(left - reach, drawn[0]), max(right + reach, drawn[1])

    in_front = continued(drawn_in_front, in_front=True).mirrored()
    side = right_of(solid)
    parts = [common(continued(drawn_behind).below(), side), without(in_front.below(), side), _under(solid)]
    parts += open_cells(solid)
    domain = common(areal(shapely.union_all(parts)), window(start, right=end))

    tips = [point for line in section.lines(Role.PILE) for point in vertices(line)]
    lowest_in_front = drawn[0], in_front.at(start)
    above_floor = (*drawn_in_front.mirrored().points, *drawn_behind.points, (left, bottom), lowest_in_front, *tips)
    undrawn = continuations(section, solid) if is_continued else []
    drawn_floor = None if undrawn else _drawn_floor(section, soils, above_floor)
    floor, is_chosen = _floor(domain, drawn_floor, above_floor, greatest_depth)
    return Ground(
        _strata(common(domain, window(bottom=floor)), section, soils, [*undrawn, *named]), drawn, floor, is_chosen
    )


def relief(surface: Profile) -> tuple[float, float, float, float]:
    """Returns the box about the ground that slopes, or about all of it if none does."""
    sloping = [
        point for a, b in pairwise(surface.points) if abs(b[1] - a[1]) > STEEP * (b[0] - a[0]) for point in (a, b)
    ]
    return shapely.MultiPoint(sloping or surface.points).bounds


def _under(solid: Polygon) -> BaseGeometry:
    """Returns the soil right under a structure's base, which bears it even where the ground is drawn lower."""
    _, bottom, _, _ = solid.bounds
    left, _, right, _ = common(solid, window(top=bottom + 10 * TOUCH)).bounds
    return window(left, right=right, top=bottom)


def _floor(
    domain: BaseGeometry, drawn_floor: float | None, surface: Sequence[XY], greatest_depth: float | None
) -> tuple[float, bool]:
    """Returns the lowest level of the search, and whether it is the designer's limit that sets it."""
    lowest = min(y for _, y in surface)
    floor = drawn_floor
    if floor is None:
        left, _, right, _ = domain.bounds
        floor = lowest - (right - left) / 2
    if greatest_depth is not None and lowest - greatest_depth >= floor:
        return lowest - greatest_depth, True
    return floor, False


def _drawn_floor(section: Section, soils: Mapping[str, Soil], surface: Sequence[XY]) -> float | None:
    """Returns the bottom of closed regions that run under all of the surface, unless a soil goes on below them."""
    regions = section.regions(Role.SOIL)
    if not regions:
        return None
    xs, ys = zip(*surface, strict=True)
    start, bottom, end, _ = shapely.total_bounds(regions)
    shared_width = min(end, max(xs)) - max(start, min(xs))
    if shared_width < 0.9 * (max(xs) - min(xs)) or bottom >= min(ys) + TOUCH:
        return None
    has_top_below = any(line.bounds[1] < bottom + TOUCH for line in section.lines(Role.SOIL))
    first_fills_rest = soils and section.of(Role.GROUND) and not section.of(Role.SOIL, next(iter(soils)))
    return None if has_top_below or first_fills_rest else float(bottom)


def _strata(
    domain: BaseGeometry, section: Section, soils: Mapping[str, Soil], undrawn: Sequence[tuple[str, BaseGeometry]] = ()
) -> tuple[Stratum, ...]:
    """Returns the soils of a domain outside the bodies, and the fill that is drawn in their voids.

    The `undrawn` claims take only what no drawn soil does.
    """
    filled = areal(shapely.union_all([Polygon(part.exterior) for part in polygons(section.body)]))
    strata = list(shared_out(without(domain, filled), [*claims_across(section), *undrawn], soils))
    voids = without(filled, areal(section.body))
    for name, region in closed_regions(section):
        fill = common(region, voids)
        if fill.area > TOUCH:
            strata.append(Stratum(soils[name], fill))
    return tuple(strata)
