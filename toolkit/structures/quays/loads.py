"""Every force on a gravity quay, on the part of it above a joint, or on the wall of a relieving platform."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from toolkit.mechanics.earth.layered_pressure import Distribution, summed
from toolkit.mechanics.earth.soil import CLEAR
from toolkit.mechanics.water import hydrostatics
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Item
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Diagram, Pressure
from toolkit.model.working.forces import Force, sizes
from toolkit.model.working.quantity import cos, define, measured, sin
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE
from toolkit.site.body import Body
from toolkit.site.drawn_loads import surcharge_force
from toolkit.structures.quays.columns import ACTIVE_REACH, Column
from toolkit.structures.quays.site import Situation
from toolkit.structures.quays.weights import weights


@dataclass
class Loads:
    forces: list[Force] = field(default_factory=list)
    standing: list[Force] = field(default_factory=list)  # surcharge on the wall, which may or may not be there
    steps: list[tuple[str, Sequence[Item | None]]] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    def add(self, step: str, forces: Sequence[Force], *workings: Item | None) -> None:
        self.forces += forces
        self.steps.append((step, [*workings, *sizes(forces)]))


def loads_on(situation: Situation, body: Body) -> Loads:
    loads, rear, level = Loads(), body.solid.bounds[2], body.base.toe[1]
    loads.add("weights", weights(situation, body))
    carried = [
        Force("line_load", load.at, load.vertical if load.at[0] <= rear + TOUCH else None, load.horizontal, load.name)
        for load in situation.behind.line_loads
        if load.at[1] >= level and (load.horizontal or load.at[0] <= rear + TOUCH)
    ]
    loads.add("carried", carried)
    _earth(loads, situation, body)
    _water(loads, situation, body)
    for n, load in enumerate(situation.behind.surcharges, 1):
        start = (
            body.solid.bounds[0] if situation.conventions.load_on_wall and load.start <= rear + TOUCH else load.start
        )
        extent = max(start, min(x for x, y in body.front if y >= body.top - TOUCH)), min(load.end, rear)
        if extent[1] - extent[0] > TOUCH:
            loads.standing.append(surcharge_force(load, extent, body.top, situation.kh, n, f"{load.name}.{n}"))
    return loads


def _earth(loads: Loads, situation: Situation, body: Body) -> None:
    """On the vertical plane through the rearmost point."""
    x, foot = body.solid.bounds[2], body.base.heel[1]
    column = Column(situation, situation.behind, x, situation.behind.surface.at(x + TOUCH), foot)
    if column.top <= foot + CLEAR:
        return
    surcharge, warnings = column.surcharge(ACTIVE_REACH * (column.top - foot))
    pressures = list(column.pressures("active", surcharge, horizontal=False))
    thrust, forces = summed(pressures, "active"), []
    for each, (size, height) in zip(pressures, thrust.parts, strict=True):
        if height is None:
            continue
        at, n = (body.base.heel[0], foot + height.value), each.name
        if each.coefficient and (delta := column.friction(each.band, "active")):
            down = define("earth_force_vertical", f"P_V{n}", FORCE, size * sin(delta), n)
            forces.append(
                Force(
                    "earth_force", at, down, define("earth_force_horizontal", f"P_H{n}", FORCE, size * cos(delta), n), n
                )
            )
        else:
            forces.append(Force("earth_force", at, None, size, n))
    loads.add("earth_pressure", forces, say("note.quay_pressure"), thrust.force, thrust.height)
    loads.warnings += warnings
    loads.diagrams.append(pressure_diagram(thrust, "earth", x))


def pressure_diagram(distribution: Distribution, label: str, x: float) -> Pressure:
    levels, ordinates = zip(*distribution.ordinates, strict=True)
    side: hydrostatics.Side = "front" if label == "passive" else "back"
    return Pressure(say(f"label.{label}"), "earth", side, tuple((x, y) for y in levels), ordinates)


def _water(loads: Loads, situation: Situation, body: Body) -> None:
    gamma, (x, foot) = situation.behind.water_unit_weight, body.base.heel
    sea = max(foot, -math.inf if situation.sea is None else situation.sea)
    forces = []
    if (
        situation.residual is not None
        and situation.residual > sea + TOUCH
        and not situation.conventions.uniform_backfill
    ):
        head = measured("residual_head", "h'", LENGTH, situation.residual - sea)
        depth = measured("water_depth_front", "η", LENGTH, sea - foot)
        pressure = define("residual_pressure", "p_w", PRESSURE, gamma * head)
        if situation.conventions.short_residual:
            size, arm = pressure * depth, depth / 2
        else:
            size = pressure * (depth + head / 2)
            arm = (depth**2 / 2 + head / 2 * (depth + head / 3)) / (depth + head / 2)
        force = define("residual_water_force", "P_w", FORCE, size)
        height = define("residual_water_height", "y_w", LENGTH, arm)
        loads.add("water", [Force(force.key, (x, foot + height.value), horizontal=force)], force, height)
        points = (x, situation.residual), (x, sea), (x, foot)
        loads.diagrams.append(
            Pressure(say("label.residual_water"), "water", "back", points, (0, *[pressure.value] * 2))
        )
    bed = situation.seabed.points[0][1] if situation.seabed else situation.site.solid.bounds[1]
    lowest, surface = max(bed, body.base.toe[1]), min(sea, body.top)
    if situation.kh and not situation.conventions.no_dynamic_water and surface > lowest + TOUCH:
        free = measured("open_water_depth", "h_d", LENGTH, surface - lowest)
        whole = measured("reservoir_depth", "H_d", LENGTH, surface - bed) if lowest > bed + TOUCH else None
        forces.append(hydrostatics.westergaard(free, (body.base.toe[0], lowest), situation.kh, gamma, whole))
        loads.diagrams.append(
            hydrostatics.westergaard_diagram("front", surface, (0.0, bed), situation.kh.value * gamma.value)
        )
    loads.add("water", forces)
