"""Water on a rigid body: on each flank, under its base, and in an earthquake."""

from collections.abc import Sequence

from toolkit.mechanics.water import hydrostatics
from toolkit.mechanics.water.hydrostatics import Side
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.quantity import Quantity, define, measured
from toolkit.model.working.units import LENGTH, PRESSURE
from toolkit.structures.gravity.loads import Loads


@frozen
class WettedFlank:
    """The still water on one side of a body."""

    side: Side
    level: float | None  # None where the side is dry
    foot: XY
    face: Sequence[XY]  # from the foot up; the water weighs on it, unless it is empty
    top: float | None = None  # where the face ends, if the water may flow over it
    presses: bool = True  # false where the thrusts on the two sides are left out because they cancel


def add_still_water(loads: Loads, flank: WettedFlank, unit_weight: Quantity) -> None:
    """Adds the thrust and the weight of the water on one flank. No flank can be loaded twice."""
    side, foot = flank.side, flank.foot
    assert side not in loads.water_pressures
    level = foot[1] if flank.level is None else flank.level
    depth = hydrostatics.depth(side, level, foot)
    loads.water_pressures[side] = hydrostatics.pressure(side, depth, unit_weight)
    if depth.value <= TOUCH:
        return
    top = level if flank.top is None else flank.top
    thrust, diagram = hydrostatics.on_face(side, level, foot, top, unit_weight)
    loads.diagrams.append(diagram)
    if flank.presses:
        loads.add("water", [thrust])
    if flank.face:
        loads.add("water", hydrostatics.weight_on(side, flank.face, level, unit_weight))
        loads.water_levels[side] = level


def relieved_uplift(front: Quantity, back: Quantity, coefficient: Quantity) -> Quantity:
    """Returns the uplift at the heel, where only a share of the difference in pressure gets under the base."""
    return define("uplift_at_heel", "u_h", PRESSURE, front + coefficient * (back - front))


def add_linear_uplift(loads: Loads, at_toe: Quantity, at_heel: Quantity) -> None:
    """Adds an uplift (揚圧力) that varies linearly from the toe to the heel."""
    base = loads.base
    loads.uplift = [(base.toe[0], at_toe.value), (base.heel[0], at_heel.value)]
    if at_toe.value + at_heel.value <= 0:
        return
    loads.add("water", [hydrostatics.uplift(base, at_toe, at_heel)])
    ordinates = at_toe.value, at_heel.value
    loads.diagrams.append(Pressure(say("label.uplift"), "water", "below", (base.toe, base.heel), ordinates))


def add_dynamic_water(loads: Loads, level: float, bed: float, unit_weight: Quantity) -> None:
    """Adds Westergaard's pressure of the open water between a bed and a level, as far down as the body reaches."""
    toe = loads.base.toe
    surface, lowest = min(level, loads.body.top), max(bed, toe[1])
    if loads.kh is None or surface <= lowest + TOUCH:
        return
    depth = measured("open_water_depth", "h_d", LENGTH, surface - lowest)
    whole = None
    if lowest > bed + TOUCH:
        whole = measured("reservoir_depth", "H_d", LENGTH, surface - bed)
    loads.add("water", [hydrostatics.westergaard(depth, (toe[0], lowest), loads.kh, unit_weight, whole)])
