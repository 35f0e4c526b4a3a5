"""What the loads on the silt or on the upstream bed, and ground that rises from the face, do to a weir or a dam."""

from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.earth.soil import Back, Earth, LineLoad
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, define, total
from toolkit.model.working.units import PRESSURE
from toolkit.structures.gravity.applied import add_line_loads, surcharges_between
from toolkit.structures.gravity.earth import add_line_load_thrust, heaviest_surcharges, higher_ground
from toolkit.structures.gravity.loads import Loads

REACH = 1.5  # depths: how far from the heel a wedge may extend


def uniform_load(loads: Loads, earth: Earth, face: XY) -> Quantity | None:
    """Returns the load on the ground that meets the body at `face`, as if that ground were level.

    It is the heaviest surcharge within reach of the plane, with any higher ground.
    """
    x, top = face
    heel = loads.base.heel
    reach = max(heel[0] - x, 0.0) + REACH * (top - heel[1])
    terms: list[Expression] = [load.pressure for load in heaviest_surcharges(earth, x, reach)]
    for load in earth.surcharges:
        if load.start >= x + reach:
            loads.warnings.append(say("warning.load_out_of_reach", name=load.name, reach=reach))
    bank, warnings = higher_ground(_as_it_weighs(earth, x, reach), x, top, reach)
    loads.warnings += warnings
    if bank:
        terms.append(bank)
    return define("uniform_surcharge", "q_u", PRESSURE, total(terms)) if terms else None


def _as_it_weighs(earth: Earth, x: float, reach: float) -> Earth:
    """Returns the earth with its submerged unit weights, if all that is within reach is under water."""
    highest = max(y for _, y in earth.surface.part(x, x + reach))
    if earth.water is None or earth.water.at(x) < highest:
        return earth
    strata = [replace(each, soil=replace(each.soil, unit_weight=each.soil.submerged)) for each in earth.strata]
    return replace(earth, strata=tuple(strata))


def add_line_loads_on_ground(loads: Loads, earth: Earth, face: XY, kh: Quantity | None) -> None:
    """Adds the thrust of the vertical line loads on level earth, which meets the body at `face`."""
    if earth.line_loads:
        add_line_load_thrust(loads, earth, Back((face[0], loads.base.heel[1]), face), kh)


def add_pushes_on_ground(loads: Loads, line_loads: Sequence[LineLoad]) -> None:
    """Adds in full the horizontal line loads on the ground that push towards the body. Soil passes on no pull."""
    forces = []
    for load in line_loads:
        if load.horizontal and load.horizontal.value > 0:
            forces.append(Force("line_load_push", load.at, horizontal=load.horizontal, subject=load.name))
    loads.add("earth_pressure", forces)


def add_loads_over_back(loads: Loads, earth: Earth, face: XY, as_far_as: float) -> None:
    """Adds the weight of the loads on that ground which itself weighs on the body, as far as an x."""
    x, top = face
    strips = [replace(strip, name=f"{strip.name}.ground") for strip in earth.surcharges]
    loads.add("carried", surcharges_between(strips, (x, as_far_as), None, top))
    loads.surcharges += strips
    add_line_loads(loads, [replace(load, horizontal=None) for load in earth.line_loads if load.at[0] <= as_far_as])
