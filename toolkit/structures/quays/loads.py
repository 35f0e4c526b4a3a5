"""The loads that apply to a gravity quay, to the part of it above a joint, or to the wall of a relieving platform."""

import math
from dataclasses import replace

from toolkit.mechanics.earth.layered_pressure import summed
from toolkit.mechanics.earth.soil import CLEAR, Back
from toolkit.mechanics.water import hydrostatics
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import define, measured
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE
from toolkit.site.body import Body
from toolkit.structures.gravity.applied import add_line_loads, surcharge_force
from toolkit.structures.gravity.earth import add_line_load_thrust, earth_force, pressure_diagram
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.water import add_dynamic_water
from toolkit.structures.quays.columns import ACTIVE_REACH, Column
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.quays.weights import add_buoyant_weights


def loads_on(situation: QuaySituation, body: Body) -> Loads:
    """Returns the loads on a body. A surcharge that stands on it is transient."""
    loads = Loads(body, situation.kh)
    add_buoyant_weights(loads, situation)
    _add_line_loads(loads, situation)
    _add_earth_pressure(loads, situation)
    _add_residual_water(loads, situation)
    _add_dynamic_water(loads, situation)
    loads.transient = _surcharges_on_wall(situation, body)
    return loads


def _add_line_loads(loads: Loads, situation: QuaySituation) -> None:
    """Adds the line loads on the wall, and the horizontal part of those behind it."""
    rear, level = loads.body.solid.bounds[2], loads.base.toe[1]
    carried = []
    for load in situation.line_loads:
        if load.at[1] < level:
            continue
        if load.at[0] <= rear + TOUCH:
            carried.append(load)
        elif load.horizontal:
            carried.append(replace(load, vertical=None))
    add_line_loads(loads, carried)


def _surcharges_on_wall(situation: QuaySituation, body: Body) -> list[Force]:
    left, _, rear, _ = body.solid.bounds
    cope = min(x for x, y in body.front if y >= body.top - TOUCH)
    forces = []
    for number, load in enumerate(situation.surcharges, 1):
        start = left if situation.conventions.load_on_wall and load.start <= rear + TOUCH else load.start
        extent = max(start, cope), min(load.end, rear)
        if extent[1] - extent[0] > TOUCH:
            forces.append(surcharge_force(load, extent, body.top, situation.kh, number, f"{load.name}.{number}"))
    return forces


def _add_earth_pressure(loads: Loads, situation: QuaySituation) -> None:
    """Adds the pressure on the vertical plane through the rearmost point."""
    x, (heel, foot) = loads.body.solid.bounds[2], loads.base.heel
    column = Column(situation, situation.behind, x=x, top=situation.behind.surface.at(x + TOUCH), foot=foot)
    if column.top <= foot + CLEAR:
        return
    surcharge, warnings = column.surcharge(ACTIVE_REACH * (column.top - foot))
    pressures = list(column.pressures("active", surcharge, horizontal=False))
    thrust, forces = summed(pressures, "active"), []
    for pressure, (size, height) in zip(pressures, thrust.parts, strict=True):
        if height is None:
            continue
        friction = column.friction(pressure.band, "active") if pressure.coefficient else None
        forces.append(earth_force(size, (heel, foot + height.value), friction, pressure.name))
    loads.add("earth_pressure", forces, say("note.quay_pressure"), thrust.force, thrust.height)
    loads.warnings += warnings
    loads.diagrams.append(pressure_diagram(thrust, "earth", x))
    add_line_load_thrust(loads, situation.behind, Back((x, foot), (x, column.top)), situation.kh)


def _sea_above(loads: Loads, situation: QuaySituation) -> float:
    """Returns the sea's level, or that of the body's foot if the sea is lower."""
    return max(loads.base.heel[1], -math.inf if situation.sea is None else situation.sea)


def _add_residual_water(loads: Loads, situation: QuaySituation) -> None:
    """Adds the thrust of the water that stands higher behind than the sea does (残留水圧)."""
    (x, foot), sea, residual = loads.base.heel, _sea_above(loads, situation), situation.residual
    if residual is None or residual <= sea + TOUCH or situation.conventions.uniform_backfill:
        return
    head = measured("residual_head", "h'", LENGTH, residual - sea)
    depth = measured("water_depth_front", "η", LENGTH, sea - foot)
    pressure = define("residual_pressure", "p_w", PRESSURE, situation.site.water_unit_weight * head)
    if situation.conventions.short_residual:
        size, arm = pressure * depth, depth / 2
    else:
        size = pressure * (depth + head / 2)
        arm = (depth**2 / 2 + head / 2 * (depth + head / 3)) / (depth + head / 2)
    force = define("residual_water_force", "P_w", FORCE, size)
    height = define("residual_water_height", "y_w", LENGTH, arm)
    loads.add("water", [Force(force.key, (x, foot + height.value), horizontal=force)], force, height)
    points, ordinates = ((x, residual), (x, sea), (x, foot)), (0.0, pressure.value, pressure.value)
    loads.diagrams.append(Pressure(say("label.residual_water"), "water", "back", points, ordinates))


def _add_dynamic_water(loads: Loads, situation: QuaySituation) -> None:
    quay, kh = situation.site, situation.kh
    if kh is None or situation.conventions.no_dynamic_water:
        return
    sea = _sea_above(loads, situation)
    bed = quay.outline.bounds[1] if quay.front_level is None else quay.front_level
    add_dynamic_water(loads, sea, bed, quay.water_unit_weight)
    if loads.force("dynamic_water"):
        surface, shaken_weight = min(sea, loads.body.top), kh.value * quay.water_unit_weight.value
        loads.diagrams.append(hydrostatics.westergaard_diagram("front", surface, (0.0, bed), shaken_weight))
