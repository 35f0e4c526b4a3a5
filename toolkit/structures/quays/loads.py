"""The loads that apply to a gravity quay, to the part of it above a joint, or to the wall of a relieving platform."""

import math
from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.earth.layered_pressure import BandPressure, Distribution, Part, band_forces, resultant_of
from toolkit.mechanics.earth.line_pressure import LinePressure, as_loading
from toolkit.mechanics.earth.soil import CLEAR, Back, LineLoad
from toolkit.mechanics.water import hydrostatics
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Origin, Quantity, cos, define, measured, sin
from toolkit.model.working.units import DEGREE, FORCE, LENGTH, PRESSURE
from toolkit.site.body import Body
from toolkit.structures.gravity.applied import add_line_loads, surcharge_force
from toolkit.structures.gravity.earth import add_line_load_thrust, earth_force, pressure_diagram
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.water import add_dynamic_water
from toolkit.structures.quays.columns import Column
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
    loads.transient += _surcharges_on_wall(situation, body)
    return loads


def _add_line_loads(loads: Loads, situation: QuaySituation) -> None:
    """Adds the line loads on the wall, and the horizontal part of those behind it."""
    rear, level = loads.body.solid.bounds[2], loads.base.toe[1]
    carried = []
    for load in situation.line_loads:
        if load.at[1] < level:
            continue
        if load.at[0] <= rear + TOUCH and not _is_taken_as_transient(loads, load, situation):
            carried.append(load)
        elif load.horizontal:
            carried.append(replace(load, vertical=None))
    add_line_loads(loads, carried)


def _is_taken_as_transient(loads: Loads, load: LineLoad, situation: QuaySituation) -> bool:
    """Adds a line load's weight to the transient forces if it comes and goes, as a crane does, and says so."""
    permanent = situation.site.conditions.loads[load.name].permanent
    if load.vertical is None or load.vertical.value <= 0 or permanent:
        return False
    if permanent is None:
        loads.add("carried", [], say("note.line_load_always_there", name=load.name))
        return False
    loads.transient.append(Force("line_load", load.at, load.vertical, None, load.name))
    return True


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
    found = column.pressure("active", horizontal=False)
    thrust, frictions = _inclined_thrust(column, found.line)
    forces = []
    for (size, height), friction in zip(thrust.parts, frictions, strict=True):
        if height is not None:
            forces.append(earth_force(size, (heel, foot + height.value), friction, size.subject))
    layered = [size for size, _ in thrust.parts[: len(found.line.layered)]]
    workings = *layered, *found.workings, thrust.force, thrust.height
    loads.add("earth_pressure", forces, say("note.quay_pressure"), *workings)
    loads.warnings += found.warnings
    diagram = pressure_diagram(thrust, "earth", x)
    loads.diagrams += [replace(diagram, curved=bool(found.line.from_wedges)), *found.diagrams]
    add_line_load_thrust(loads, situation.behind, Back((x, foot), (x, column.top)), situation.kh)


def _inclined_thrust(column: Column, line: LinePressure) -> tuple[Distribution, list[Expression | None]]:
    """Returns the thrust, and the wall friction of each of its parts. The bands from the wedges are one part."""
    layered = list(line.layered)
    if line.is_searched and not line.from_wedges:
        layered[-1] = _with_nil_excess(layered[-1])
    parts, ordinates = band_forces(layered, column.foot)
    frictions = [column.friction(each.band, "active") if each.coefficient else None for each in layered]
    if not line.from_wedges:
        return resultant_of(parts, ordinates, "active"), frictions

    bands = [each.pressure for each in line.from_wedges]
    drag_above = sum(force.value * sin(delta or 0).value for (force, _), delta in zip(parts, frictions, strict=True))
    friction = _friction_of_wedges(line, as_loading(bands).force, drag_above)
    parts.append(_part_from_wedges(bands, column.foot, friction))
    ordinates += [(level, pressure / cos(friction).value) for level, pressure in band_forces(bands, column.foot)[1]]
    return resultant_of(parts, ordinates, "active"), [*frictions, friction]


def _part_from_wedges(bands: Sequence[BandPressure], foot: float, friction: Quantity) -> Part:
    """Returns the inclined thrust of the bands from the wedges, and its height."""
    load = as_loading(bands)
    n = "-".join(dict.fromkeys((bands[0].name, bands[-1].name)))
    horizontal = define("thrust_from_wedges", "P_wH", FORCE, load.force, origin=Origin.SEARCHED)
    force = define("band_force", f"P_{n}", FORCE, horizontal / cos(friction), n)
    if load.force <= 0:
        return force, None
    height = -load.moment_about(-foot) / load.force
    return force, define("wedge_thrust_height", f"y_{n}", LENGTH, height, origin=Origin.SEARCHED)


def _friction_of_wedges(line: LinePressure, horizontal: float, drag_above: float) -> Quantity:
    """Returns the inclination of the thrust from the wedges. A slice of clay drags nothing down the wall."""
    wedge = max((each.wedge for each in line.from_wedges), key=lambda each: each.thrust)
    angle = math.degrees(math.atan2(max(wedge.drag - drag_above, 0.0), horizontal))
    most = max(each.delta for each in wedge.slices)
    return define("wedge_friction", "δ_w", DEGREE, min(angle, most), origin=Origin.SEARCHED)


def _with_nil_excess(pressure: BandPressure) -> BandPressure:
    """Returns a band's pressure with what the wedges add, which is nothing for these inputs but not for all others."""
    lower = pressure.lower
    excess = define("wedge_excess", "Δp_w", PRESSURE, 0.0, origin=Origin.SEARCHED)
    assert lower.formula
    return replace(pressure, lower=define(lower.key, lower.symbol, PRESSURE, lower.formula + excess, lower.subject))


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
