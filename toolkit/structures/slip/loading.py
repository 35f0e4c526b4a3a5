"""One case's slope: the ground with its water, surcharges and earthquake."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import LineLoad, Soil, Surcharge
from toolkit.mechanics.slip.slope import Push, Slope, Strength, Strip, Zone
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.slip import Slip
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, SLIVER, TOUCH, Profile, areal, common, without
from toolkit.site.drawn_loads import line_loads, surcharges
from toolkit.site.sides import profile_of
from toolkit.site.unused_input import loads_of
from toolkit.structures.situation import shaking_of
from toolkit.structures.slip.ground import Ground
from toolkit.structures.slip.water import Waters

BODY = Strength("", solid=True)
FOOTPRINT = 0.1  # m, of a line load


def _strength_of(soil: Soil, table: Slip) -> Strength:
    if fold(soil.name) in map(fold, table.no_cut):
        return Strength(soil.name, solid=True)
    if table.method == "petterson":
        return Strength(soil.name, soil.friction.value)
    gradient = soil.gradient.value if soil.gradient else 0.0
    return Strength(soil.name, soil.friction.value, soil.cohesion.value, gradient)


def loaded_slope(
    section: Section,
    conditions: Conditions,
    case: Case,
    ground: Ground,
    waters: Waters,
    table: Slip,
    front: float = -FAR,
    added: Sequence[Surcharge | LineLoad] = (),
) -> Slope:
    """Returns the slope of one case. No surcharge counts to the left of `front`, where it would hold a structure back.

    For Petterson's method it has buoyant weights and friction only, and no water: his equivalent heights.
    `added` are the case's loads that are not drawn.
    """
    zones = _zones(section, conditions, ground, waters, table)
    bare = Slope(tuple(zones), water_unit_weight=conditions.water_unit_weight)
    top = surface_of(bare)
    drawn: list[Surcharge | LineLoad] = [
        *surcharges(section, conditions, ground.drawn[1]),
        *line_loads(section, conditions, top),
    ]
    names = loads_of(case, conditions)
    strips, pushes = _loads([*(load for load in drawn if load.name in names), *added], top, front)
    surface = tuple(map(tuple, bare.ground.tolist()))
    slope = replace(bare, strips=tuple(strips), pushes=tuple(pushes), surface=surface, crack_depth=table.crack_depth)
    if table.method == "petterson":
        return replace(slope, crack_is_full=False)
    kh = shaking_of(case).value
    slope = replace(slope, pore_pressure=waters.pore_pressure)
    return replace(slope, crack_is_full=table.crack_water, water=waters.piezometric, pond=waters.free, kh=kh)


def surface_of(slope: Slope) -> Profile:
    """Returns the top of a slope's soils and bodies."""
    return profile_of([LineString(slope.ground)])[0]


def _zones(section: Section, conditions: Conditions, ground: Ground, waters: Waters, table: Slip) -> list[Zone]:
    # A zone under water weighs its submerged weight and this. So a given submerged weight is kept.
    water = 0.0 if table.method == "petterson" else conditions.water_unit_weight
    lift = conditions.water_unit_weight - water
    under = waters.free.below() if waters.free else None
    zones = []
    for stratum in ground.strata:
        soil = stratum.soil
        wet = soil.submerged.value + water
        zones += _dry_and_wet(Zone(stratum.region, soil.unit_weight.value, _strength_of(soil, table)), wet, under)
    for shape in section.of(Role.BODY):
        material = conditions.materials[shape.name]
        wet = material.unit_weight - lift
        solid = Zone(areal(shape.geometry), material.unit_weight, BODY)
        if material.spacing is None:
            zones += _dry_and_wet(solid, wet, under)
            continue
        in_the_open = without(solid.region, areal(shapely.union_all([zone.region for zone in zones])))
        zones += _dry_and_wet(Zone(in_the_open, 0.0, BODY), water, under)
        for rib in _dry_and_wet(solid, wet, under):
            zones = _with_rib(zones, rib, material.share)
    return [zone for zone in zones if zone.region.area > SLIVER]


def _with_rib(zones: list[Zone], rib: Zone, share: float) -> list[Zone]:
    """Returns the zones with a part that takes `share` of the length from the soil, water or air where it stands."""
    found = []
    for zone in zones:
        mean = share * rib.unit_weight + (1 - share) * zone.unit_weight
        found.append(replace(zone, region=without(zone.region, rib.region)))
        found.append(Zone(common(zone.region, rib.region), mean, BODY))
    return [zone for zone in found if zone.region.area > SLIVER]


def _dry_and_wet(zone: Zone, wet_weight: float, under_water: BaseGeometry | None) -> list[Zone]:
    if under_water is None or math.isclose(zone.unit_weight, wet_weight):
        return [zone]
    dry = replace(zone, region=without(zone.region, under_water))
    return [dry, Zone(common(zone.region, under_water), wet_weight, zone.strength)]


def _loads(loads: Sequence[Surcharge | LineLoad], surface: Profile, front: float) -> tuple[list[Strip], list[Push]]:
    """Returns the vertical loads as strips on the surface, and the horizontal ones."""

    def strip(start: float, end: float, force: float, skew: float = 0.0) -> Strip:
        return Strip((start, surface.at(start)), (end, surface.at(end)), force, skew)

    strips, pushes = [], []
    for load in loads:
        if isinstance(load, Surcharge):
            start, end = max(load.start, surface.points[0][0], front), min(load.end, surface.points[-1][0])
            if end > start:
                strips += [strip(*each) for each in _straight_pieces(load, start, end)]
            continue
        if load.vertical:
            strips.append(strip(load.at[0] - FOOTPRINT / 2, load.at[0] + FOOTPRINT / 2, load.vertical.value))
        if load.horizontal:
            pushes.append(Push(load.at, load.horizontal.value))
    return strips, pushes


def _straight_pieces(load: Surcharge, start: float, end: float) -> list[tuple[float, float, float, float]]:
    """Returns the ends, the force and the skew of each stretch over which a surcharge is even, or varies evenly."""
    bend = [load.taper.end] if load.taper and start < load.taper.end < end - TOUCH else []
    pieces = []
    for left, right in pairwise([start, *bend, end]):
        first, last = load.pressure_at(left), load.pressure_at(right)
        skew = 0.0 if first == last else (last - first) / (last + first)
        pieces.append((left, right, (first + last) / 2 * (right - left), skew))
    return pieces
