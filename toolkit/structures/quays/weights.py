"""What a quay wall weighs in the water: its body, the fill in it, and the soil that stands on it."""

from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.weights import Mass, soil_masses
from toolkit.mechanics.water.hydrostatics import buoyancy
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import (
    SLIVER,
    TOUCH,
    Profile,
    areal,
    common,
    level_line,
    polygons,
    vertices,
    window,
    without,
    without_slivers,
)
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import UNIT_WEIGHT
from toolkit.site.body import Body, spans
from toolkit.site.constants import stated
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.spaced_parts import spaced_weights
from toolkit.structures.quays.quay import QuaySituation


def add_buoyant_weights(loads: Loads, situation: QuaySituation) -> None:
    """Adds the weights, less their buoyancy. An earthquake shakes the whole weight."""
    body = loads.body
    line = _buoyancy_line(situation)
    under = line.below() if line else None
    masses = [part for mass in body.masses for part in _in_water(situation, mass, under)]
    spaced = spaced_weights(situation, None if body is situation.site.body else body.foot)
    loads.add_weights("weights", [*masses, *_soil_on(situation, body), *spaced])
    if under is None:
        return
    voids = without(body.solid, areal(shapely.union_all([mass.region for mass in body.masses])))
    afloat = common(voids, under)
    if afloat.area > TOUCH * afloat.length + SLIVER:
        lift, _ = buoyancy(afloat, situation.site.water_unit_weight)
        loads.add("weights", [lift])


def _buoyancy_line(situation: QuaySituation) -> Profile | None:
    """Returns the line below which the wall is buoyant: from the sea to the residual level, across the wall."""
    sea, residual = situation.sea, situation.residual
    solid = situation.site.outline
    if sea is None and residual is None:
        return None
    left, bottom, right, top = solid.bounds
    sea, residual = (bottom if level is None else level for level in (sea, residual))
    if situation.conventions.buoyancy != "sloping" or residual <= sea:
        return level_line(max(sea, residual) if situation.conventions.buoyancy == "residual" else sea)
    if across := spans(solid, min(max(sea - TOUCH, bottom), top - TOUCH)):
        left, right = across[0][0], across[-1][1]
    return Profile(((left, sea), (right, residual)))


def _in_water(situation: QuaySituation, mass: Mass, under: BaseGeometry | None) -> Iterator[Mass]:
    """Yields the part of a mass that is above the water, and the part that is under it."""
    dry = mass.region if under is None else without(mass.region, under)
    wet = None if under is None else common(mass.region, under)
    if dry.area > SLIVER:
        yield replace(mass, region=dry)
    if wet is None or wet.area <= SLIVER:
        return
    if mass.key == "fill_weight":
        soil = situation.site.soils[mass.subject]
        yield Mass("fill_weight_submerged", mass.subject, wet, soil.effective(True), soil.saturated)
    else:
        yield Mass("weight_submerged", mass.subject, wet, _submerged(situation, mass), mass.unit_weight)


def _submerged(situation: QuaySituation, mass: Mass) -> Quantity:
    material = situation.site.conditions.materials[mass.subject]
    symbol = mass.unit_weight.symbol.replace("_", "'_")
    if material.submerged_unit_weight is not None:
        return stated(material, "submerged_unit_weight", symbol, UNIT_WEIGHT, mass.subject, "material_submerged")
    net = mass.unit_weight - situation.behind.water_unit_weight
    return define("material_submerged", symbol, UNIT_WEIGHT, net, mass.subject, Origin.COMPUTED)


def _soil_on(situation: QuaySituation, body: Body) -> list[Mass]:
    """Returns the soil that stands on the body. An open cell holds only what is drawn in it."""
    earth = situation.behind
    conventions = situation.conventions
    rear = body.solid.bounds[2]
    drawn = shapely.union_all(situation.site.section.regions(Role.SOIL))
    parts = []
    over_back = common(body.over_back, common(earth.surface.below(), window(right=rear)))
    for part in polygons(without_slivers(over_back)):  # a hair of soil must not join a cell to the backfill
        is_cell = max(x for x, _ in vertices(part)) <= rear - TOUCH
        parts.append(common(part, drawn) if is_cell else part)
    level = None if conventions.uniform_backfill else situation.residual
    masses = soil_masses("soil_weight", earth, areal(shapely.union_all(parts)), level)
    shaken = conventions.shaken_weight
    if shaken is None:
        return masses
    return [replace(mass, accelerated=shaken) if mass.key.endswith("submerged") else mass for mass in masses]
