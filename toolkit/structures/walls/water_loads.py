"""Water on a wall, as pressures on its faces and base or as buoyancy."""

from dataclasses import field

from toolkit.mechanics.water import hydrostatics
from toolkit.model.frozen import frozen
from toolkit.model.geometry import SLIVER, TOUCH, XY, Profile, common, up_to
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Arrow, Diagram, Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Quantity, define, measured
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.site.body import Body
from toolkit.site.constants import stated
from toolkit.structures.walls.situation import Situation


@frozen
class WaterLoads:
    forces: list[Force] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    under_base: tuple[float, float] = (0.0, 0.0)  # pressure at toe and heel


def water_loads(situation: Situation, body: Body, back_level: float | None) -> WaterLoads:
    toe, heel = body.base.toe, body.base.heel
    rear = heel[1] if back_level is None else max(back_level, heel[1])
    front = toe[1] if situation.front_water is None else max(situation.front_water, toe[1])
    if rear - heel[1] <= TOUCH and front - toe[1] <= TOUCH:
        return WaterLoads()
    gamma = situation.behind.water_unit_weight
    sides: dict[hydrostatics.Side, tuple[float, XY, list[XY]]] = {
        "back": (rear, heel, body.back),
        "front": (front, toe, body.front),
    }
    heads = {side: hydrostatics.depth(side, level, foot) for side, (level, foot, _) in sides.items()}
    pressures = {side: hydrostatics.pressure(side, head, gamma) for side, head in heads.items()}
    at_toe, at_heel = pressures["front"], _at_heel(situation, body, pressures["front"], pressures["back"])

    forces: list[Force] = []
    diagrams: list[Diagram] = []
    as_buoyancy = situation.conventions.buoyancy
    for side, (level, foot, face) in sides.items():
        if heads[side].value <= TOUCH:
            continue
        cancels = as_buoyancy and abs(rear - front) <= TOUCH
        thrust, diagram = hydrostatics.on_face(side, level, foot, level, gamma)
        forces += [] if cancels else [thrust]
        forces += [] if as_buoyancy else hydrostatics.weight_on(side, face, level, gamma)
        diagrams.append(diagram)
    if as_buoyancy:
        joining = Profile(((up_to(body.front, front)[-1][0], front), (up_to(body.back, rear)[-1][0], rear)))
        displaced = common(body.solid, Profile(tuple(sorted(joining.points))).below())
        if displaced.area > SLIVER:
            lift, size = hydrostatics.buoyancy(displaced, gamma)
            forces.append(lift)
            diagrams.append(Arrow("water", lift.at, (0.0, 1.0), (size,)))
    elif at_toe.value + at_heel.value > 0:
        forces.append(hydrostatics.uplift(body.base, at_toe, at_heel))
        diagrams.append(Pressure(say("label.uplift"), "water", "below", (toe, heel), (at_toe.value, at_heel.value)))
    forces += _dynamic(situation, body, front)
    return WaterLoads(forces, diagrams, (at_toe.value, at_heel.value))


def _at_heel(situation: Situation, body: Body, front: Quantity, back: Quantity) -> Quantity:
    """Drains relieve the base only, not a cut through the wall."""
    uplift = situation.site.conditions.uplift
    if back.value <= front.value or body.base.toe != situation.site.body.base.toe:
        return back
    share = stated(uplift, "coefficient", "μ_u", RATIO, key="uplift_coefficient")
    return define("uplift_at_heel", "u_h", PRESSURE, front + share * (back - front))


def _dynamic(situation: Situation, body: Body, level: float) -> list[Force]:
    """Only the open water above the front ground."""
    ground, toe = situation.site.front_ground, body.base.toe
    bed = max(toe[1], ground.points[0][1] if ground else toe[1])
    depth = min(level, body.top) - bed
    if situation.kh is None or depth <= TOUCH:
        return []
    free = measured("open_water_depth", "h_d", LENGTH, depth)
    return [hydrostatics.westergaard(free, (toe[0], bed), situation.kh, situation.behind.water_unit_weight)]
