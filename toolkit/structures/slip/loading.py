"""One case's slope: the ground with its water, surcharges and earthquake."""

import math
from collections.abc import Iterator
from dataclasses import replace

from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.slip.slope import Push, Slope, Strength, Strip, Zone
from toolkit.model.conditions.tables import Case, Conditions, Slip
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, SLIVER, TOUCH, Profile, areal, common, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.site.drawn_loads import line_loads, surcharges
from toolkit.site.sides import outline_of, profile_of, water_on_both_sides
from toolkit.site.unused_input import loads_of, water_of
from toolkit.structures.slip.ground import Ground

BODY = Strength("", solid=True)
FOOTPRINT = 0.1  # m, of a line load


@frozen
class Waters:
    piezometric: Profile | None = None
    free: Profile | None = None  # what stands in the open


def slope_waters(section: Section, case: Case, surface: Profile) -> Waters:
    """Beyond its ends the line is level, but one that ends in the ground does not come out of it."""
    name = water_of(case, section)
    if name is None:
        return Waters()
    line, overlap = profile_of(section.lines(Role.WATER, name))
    if overlap:
        raise refuse(
            "water_overlap", layer=section.of(Role.WATER, name)[0].layer, at=section.placement.describe(overlap)
        )

    def beyond(line: Profile, ground: Profile) -> list[tuple[float, float]]:
        x, y = line.points[-1]
        if y > max(ground.at(x - TOUCH), ground.at(x + TOUCH)) + 10 * TOUCH:
            return []
        crossings = vertices(LineString(ground.part(x)) & LineString([(x, y), (FAR, y)]))
        places = sorted([*(point for point in ground.points if point[0] > x), *crossings], key=lambda point: point[0])
        return [(px, min(y, py)) for px, py in places if x < px < FAR]

    before = [(-x, y) for x, y in reversed(beyond(line.mirrored(), surface.mirrored()))]
    whole = Profile((*before, *line.points, *beyond(line, surface)))
    return Waters(whole, whole)


def structure_waters(section: Section, case: Case, levels: tuple[float, float] | None) -> Waters:
    """Each side has its own level, or is dry down to the underside. Under the body the head falls evenly."""
    solid = outline_of(section)
    _, bottom, _, top = solid.bounds
    if levels is not None:
        front, back = (Profile(((0.0, level),)) for level in levels)
    elif (name := water_of(case, section)) is not None:
        drawn = water_on_both_sides(section, name, solid)
        front, back = (each or Profile(((0.0, bottom),)) for each in drawn)
    else:
        return Waters()
    front, crest = front.mirrored(), max(x for x, y in vertices(solid) if y >= top - TOUCH) - TOUCH
    xs = [x for x, y in vertices(solid) if y <= bottom + 0.25 * (top - bottom)]
    return Waters(
        Profile((*front.part(right=min(xs)), *back.part(max(xs)))),
        Profile((*front.part(right=crest), *back.part(crest))),
    )


def strength_of(soil: Soil, conditions: Conditions, table: Slip) -> Strength:
    if fold(soil.name) in map(fold, table.no_cut):
        return Strength(soil.name, solid=True)
    gradient = conditions.soils[soil.name].cohesion_gradient
    return Strength(soil.name, soil.friction.value, soil.cohesion.value, gradient)


def _mean_unit_weight(part: Shape, conditions: Conditions, ground: Ground) -> float:
    """Returns the unit weight of a part of the body. Between buried counterforts there is the soil beside them."""
    material = conditions.materials[part.name]
    weight = material.unit_weight * material.share
    if material.share < 1 and ground.strata:
        beside = min(ground.strata, key=lambda stratum: stratum.region.distance(part.geometry.centroid))
        if beside.region.distance(part.geometry) <= TOUCH:
            weight += (1 - material.share) * beside.soil.unit_weight.value
    return weight


def loaded_slope(
    section: Section, conditions: Conditions, case: Case, ground: Ground, waters: Waters, table: Slip, effective: bool
) -> Slope:
    """An `effective` slope has buoyant weights and friction only, and no water: Petterson's equivalent heights."""
    gamma = conditions.water_unit_weight
    under = waters.free.below() if waters.free else None

    def zones(region: BaseGeometry, dry: float, wet: float, strength: Strength) -> Iterator[Zone]:
        strength = replace(strength, cohesion=0.0, gradient=0.0) if effective else strength
        parts = (
            [(region, dry)]
            if under is None or math.isclose(dry, wet)
            else [(without(region, under), dry), (common(region, under), wet)]
        )
        yield from (Zone(part, weight, strength) for part, weight in parts if part.area > SLIVER)

    found: list[Zone] = []
    for stratum in ground.strata:
        soil = stratum.soil
        wet = soil.submerged.value + (0 if effective else gamma)  # so that a given submerged weight is kept
        found += zones(stratum.region, soil.unit_weight.value, wet, strength_of(soil, conditions, table))
    for shape in section.of(Role.BODY):
        weight = _mean_unit_weight(shape, conditions, ground)
        found += zones(areal(shape.geometry), weight, weight - gamma * effective, BODY)
    slope = Slope(tuple(found), water_unit_weight=gamma)
    surface, names = profile_of([LineString(slope.ground)])[0], loads_of(case, conditions)
    (left, _), (right, _) = surface.points[0], surface.points[-1]

    def strip(start: float, end: float, force: float) -> Strip:
        return Strip((start, surface.at(start)), (end, surface.at(end)), force)

    strips, pushes = [], []
    for load in surcharges(section, conditions, ground.drawn[1]):
        start, end = max(load.start, left), min(load.end, right)
        if load.name in names and end > start:
            strips.append(strip(start, end, load.pressure.value * (end - start)))
    for each in (load for load in line_loads(section, conditions, surface) if load.name in names):
        x = each.at[0]
        strips += [strip(x - FOOTPRINT / 2, x + FOOTPRINT / 2, each.vertical.value)] if each.vertical else []
        pushes += [Push(each.at, each.horizontal.value)] if each.horizontal else []
    slope = replace(slope, strips=tuple(strips), pushes=tuple(pushes), surface=tuple(map(tuple, slope.ground.tolist())))
    slope = replace(slope, crack_depth=table.crack_depth, crack_is_full=table.crack_water and not effective)
    return slope if effective else replace(slope, water=waters.piezometric, pond=waters.free, kh=case.kh)
