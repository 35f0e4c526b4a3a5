"""What dams and weirs share: which way the water flows, and the silt behind them."""

import math
from collections.abc import Sequence

from shapely import Polygon

from toolkit.mechanics.earth.layered_pressure import layered_pressure
from toolkit.mechanics.earth.soil import Back, Earth, Soil, Stratum
from toolkit.model.conditions.tables import Conditions, Silt
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, Profile, level_line
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import PRESSURE, RATIO, UNIT_WEIGHT
from toolkit.site.constants import stated
from toolkit.site.sides import ground_beside, mirrored, water_on_both_sides


def facing_downstream(section: Section, solid: Polygon, conditions: Conditions) -> Section:
    """With the lower water on the left; where no water is drawn, the lower ground."""
    waters = [water_on_both_sides(section, shape.name, solid) for shape in section.of(Role.WATER)]
    flipped = section.reframed(mirror=True)
    if waters:
        left, right = (_highest(side) for side in zip(*waters, strict=True))
    else:
        beds = ground_beside(flipped, mirrored(solid), False), ground_beside(section, solid, False)
        left, right = (_highest([bed.profile if bed else None]) for bed in beds)
    is_even = left == right or abs(left - right) <= TOUCH
    if conditions.front is None and is_even:
        raise refuse("downstream_unknown")
    faces_right = conditions.front == "right" if conditions.front else right < left
    if not is_even and faces_right != (right < left):
        raise refuse("front_is_upstream", front=conditions.front)
    return flipped if faces_right else section


def _highest(profiles: Sequence[Profile | None]) -> float:
    return max((each.points[-1][1] for each in profiles if each), default=-math.inf)


def river_levels(section: Section, name: str, solid: Polygon) -> tuple[float | None, float | None]:
    """The lowest level downstream and the highest upstream: a drawn nappe or drawdown is not the still water."""
    front, back = water_on_both_sides(section, name, solid)
    return min(y for _, y in front.points) if front else None, max(y for _, y in back.points) if back else None


def water_doubts(section: Section, solid: Polygon) -> list[Message]:
    warnings = []
    for shape in section.of(Role.WATER):
        tail, head = river_levels(section, shape.name, solid)
        sides = [[y for _, y in each.points] for each in water_on_both_sides(section, shape.name, solid) if each]
        if any(max(levels) - min(levels) > 10 * TOUCH for levels in sides):
            warnings.append(say("warning.water_not_level", layer=shape.layer))
        if tail is not None and head is not None and abs(tail - head) <= TOUCH:
            warnings.append(say("warning.level_water", layer=shape.layer))
    return warnings


def silt_bed(silt: Silt, top: float, water_unit_weight: Quantity, water_level: float | None) -> Earth:
    """堆砂, level at `top`."""
    saturated = stated(silt, "unit_weight", "γ_e", UNIT_WEIGHT, key="silt_unit_weight")
    submerged = define("silt_submerged", "γ'_e", UNIT_WEIGHT, saturated - water_unit_weight)
    soil = Soil("", saturated, saturated, submerged, None, define("cohesion", "c", PRESSURE, 0, origin=Origin.DEFAULT))
    surface = Profile(((0.0, top),))
    return Earth(surface, (Stratum(soil, surface.below()),), math.inf, water_unit_weight, level_line(water_level))


def silt_thrust(silt: Silt, bed: Earth, back: Back) -> tuple[Force, list[Quantity], Pressure]:
    """泥圧: horizontal, and the same in an earthquake. Also its workings and diagram."""
    coefficient = stated(silt, "coefficient", "C_e", RATIO, key="silt_coefficient")
    pressure = layered_pressure(bed.bands(back), lambda *_: coefficient, None, None, "silt")
    assert pressure.height
    levels, ordinates = zip(*pressure.ordinates, strict=True)
    force = Force("silt_force", back.at(back.foot[1] + pressure.height.value), horizontal=pressure.force)
    diagram = Pressure(say("label.silt"), "earth", "back", tuple(map(back.at, levels)), ordinates)
    return force, [pressure.force, pressure.height], diagram
