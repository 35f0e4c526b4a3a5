"""Every force on a dam, or on the part of it above a plane."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from toolkit.mechanics.earth.soil import Back, LineLoad, Surcharge
from toolkit.mechanics.rigid_body.stability import Resultant, resultant
from toolkit.mechanics.rigid_body.weights import body_forces, soil_masses, within
from toolkit.mechanics.water import hydrostatics
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, window
from toolkit.model.result.calculation import Item
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Pressure
from toolkit.model.working.forces import Force, sizes
from toolkit.model.working.quantity import Expression, Quantity, define, measured
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.site.body import Body
from toolkit.site.constants import stated, water_unit_weight
from toolkit.site.drawn_loads import crest_forces
from toolkit.site.river import silt_bed, silt_thrust
from toolkit.structures.dams.conditions import DamCase
from toolkit.structures.dams.site import Site


@frozen
class Situation:
    site: Site
    case: DamCase
    reservoir: float | None
    tailwater: float | None
    surcharges: tuple[Surcharge, ...]
    line_loads: tuple[LineLoad, ...]
    shaken_downstream: bool
    with_silt: bool
    along_gate: bool = True
    tailwater_shaken: bool = False

    @property
    def kh(self) -> Expression | None:
        """Negative upstream."""
        if not self.case.seismic:
            return None
        kh = stated(self.case, "kh", "k_h", RATIO)
        return kh if self.shaken_downstream else -kh


@dataclass
class Loads:
    body: Body
    weights: list[Force]
    water: list[Force] = field(default_factory=list)
    silt: list[Force] = field(default_factory=list)
    silt_workings: list[Quantity] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    net_at_heel: Quantity | None = None  # the pressure on the upstream face that the uplift does not match

    def resultant(self) -> Resultant:
        return resultant([*self.weights, *self.water, *self.silt], self.body.base)

    def steps(self, forces: Resultant) -> list[tuple[str, Sequence[Item]]]:
        return [
            ("weights", sizes(self.weights)),
            ("water", sizes(self.water)),
            ("silt", [*self.silt_workings, *sizes(self.silt)]),
            ("forces", [forces.table, *forces.sums]),
        ]


def loads_on(situation: Situation, body: Body) -> Loads:
    site, kh = situation.site, situation.kh
    is_whole = body is site.body
    spread = site.spread if is_whole else within(site.spread, window(bottom=body.base.toe[1]))
    weights = body_forces([*body.masses, *spread], kh)
    standing = [load for load in situation.line_loads if is_whole or load.at[1] >= body.base.toe[1]]
    loads = Loads(body, [*weights, *crest_forces(situation.surcharges, standing, body, kh)])
    _add_water(loads, situation)
    heel, silt = body.base.heel, site.conditions.silt
    if silt and situation.with_silt and site.silt_level is not None and site.silt_level > heel[1] + 10 * TOUCH:
        bed = silt_bed(silt, site.silt_level, water_unit_weight(site.conditions), situation.reservoir)
        thrust, loads.silt_workings, diagram = silt_thrust(silt, bed, Back(heel, (heel[0], site.silt_level)))
        masses = soil_masses("silt_weight", bed, body.over_back, situation.reservoir)
        loads.silt = [thrust, *body_forces(masses, None, len(weights) + 1)]
        loads.diagrams.append(diagram)
    return loads


def _add_water(loads: Loads, situation: Situation) -> None:
    site, base, kh = situation.site, loads.body.base, situation.kh
    gamma = water_unit_weight(site.conditions)
    whole = site.wetted_face(situation.along_gate)
    face = [base.heel, *whole[next(index for index, (_, y) in enumerate(whole) if y > base.heel[1] + TOUCH) :]]
    sides: dict[hydrostatics.Side, tuple[float | None, XY, XY, list[XY]]] = {
        "back": (situation.reservoir, base.heel, site.body.base.heel, face),
        "front": (situation.tailwater, base.toe, site.body.base.toe, loads.body.front),
    }
    pressures = {}
    for side, (level, foot, bed, wetted) in sides.items():
        level = foot[1] if level is None else level
        head = hydrostatics.depth(side, level, foot)
        pressures[side] = hydrostatics.pressure(side, head, gamma)
        if head.value <= TOUCH:
            continue
        top = site.body.top if site.crest == "free" else level
        force, diagram = hydrostatics.on_face(side, level, foot, top, gamma)
        loads.water += [force, *hydrostatics.weight_on(side, wetted, level, gamma)]
        loads.diagrams.append(diagram)
        if kh and (side == "back" or situation.tailwater_shaken):
            full = measured("reservoir_depth", f"H_d{side[0]}", LENGTH, level - bed[1], "" if side == "back" else side)
            loads.water.append(hydrostatics.westergaard(head, foot, kh, gamma, None if foot == bed else full))
            loads.diagrams.append(hydrostatics.westergaard_diagram(side, level, foot, abs(kh.value) * gamma.value))
    if pressures["back"].value + pressures["front"].value > 0:
        _add_uplift(loads, situation, pressures["front"], pressures["back"])


def _add_uplift(loads: Loads, situation: Situation, tail: Quantity, reservoir: Quantity) -> None:
    """Drains relieve the base only."""
    table, base = situation.site.conditions.uplift, loads.body.base
    is_base = loads.body is situation.site.body
    field_name = "coefficient" if is_base or table.joint_coefficient is None else "joint_coefficient"
    share = stated(
        table, field_name, "μ_u" if field_name == "coefficient" else "μ_j", RATIO, key=f"uplift_{field_name}"
    )
    at_heel = define("uplift_at_heel", "u_h", PRESSURE, tail + share * (reservoir - tail))
    if reservoir.value < tail.value:
        at_heel = reservoir
    loads.net_at_heel = define("net_face_pressure", "p'_h", PRESSURE, reservoir - at_heel)
    if not (is_base and table.drains):
        loads.water.append(hydrostatics.uplift(base, tail, at_heel))
        loads.diagrams.append(
            Pressure(say("label.uplift"), "water", "below", (base.toe, base.heel), (tail.value, at_heel.value))
        )
        return
    distance = stated(table.drains, "distance", "l_d", LENGTH, key="drain_distance")
    relieved = stated(table.drains, "coefficient", "μ_d", RATIO, key="drain_coefficient")
    at_drains = define("uplift_at_drains", "u_d", PRESSURE, tail + relieved * (reservoir - tail))
    points, ordinates = (base.toe, base.at(base.width.value - distance.value), base.heel), (tail, at_drains, at_heel)
    spans = zip(pairwise(points), pairwise(ordinates), (base.width - distance, distance), strict=True)
    for number, (ends, (first, second), width) in enumerate(spans, 1):
        if first.value + second.value > 0:
            loads.water.append(hydrostatics.uplift(base, first, second, (ends, width, str(number))))
    loads.diagrams.append(
        Pressure(say("label.uplift"), "water", "below", points, tuple(each.value for each in ordinates))
    )
