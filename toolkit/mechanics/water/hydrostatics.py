"""Still water on a rigid body: thrust, weight, uplift and buoyancy, and its added pressure in an earthquake."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.geometry import SLIVER, TOUCH, XY, between, centroid
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, area_of, cos, define, indexed, measured, sin, sqrt
from toolkit.model.working.units import AREA, FORCE, LENGTH, PRESSURE

Side = Literal["front", "back"]


def depth(side: Side, level: float, foot: XY) -> Quantity:
    """Returns the depth of water over the foot of a face."""
    return measured(f"water_depth_{side}", f"h_w{side[0]}", LENGTH, max(level - foot[1], 0.0))


def pressure(side: Side, head: Quantity, unit_weight: Quantity) -> Quantity:
    """Returns the pressure under a head of water."""
    return define(f"water_pressure_{side}", f"p_w{side[0]}", PRESSURE, unit_weight * head)


def _triangle(side: Side, head: Quantity, foot: XY, unit_weight: Quantity) -> Force:
    """Returns the horizontal part of the water's thrust (静水圧), which does not depend on the face's shape."""
    force = define(f"water_{side}", f"P_w{side[0]}", FORCE, pressure(side, head, unit_weight) * head / 2)
    return Force(force.key, (foot[0], foot[1] + head.value / 3), horizontal=force if side == "back" else -force)


def on_face(side: Side, level: float, foot: XY, top: float, unit_weight: Quantity) -> tuple[Force, Pressure]:
    """Returns the thrust on a face that ends at `top`, which the water may stand above, and its diagram."""
    head = depth(side, level, foot)
    lower, force, upper = pressure(side, head, unit_weight), _triangle(side, head, foot, unit_weight), 0.0
    if level > top + TOUCH:
        above = measured(f"water_over_{side}", f"h_o{side[0]}", LENGTH, level - top)
        at_top = define(f"water_pressure_top_{side}", f"p_o{side[0]}", PRESSURE, unit_weight * above)
        size = define(force.key, f"P_w{side[0]}", FORCE, (at_top + lower) * (head - above) / 2)
        upper = at_top.value
        arm = (top - foot[1]) * (2 * upper + lower.value) / (3 * (upper + lower.value))
        force = Force(force.key, (foot[0], foot[1] + arm), horizontal=size if side == "back" else -size)
    return force, Pressure(say("label.water"), "water", side, ((foot[0], min(level, top)), foot), (upper, lower.value))


def weight_on(side: Side, face: Sequence[XY], level: float, unit_weight: Quantity) -> list[Force]:
    """Returns the vertical forces on a face, listed from the foot up: down on a batter, and up under an overhang."""
    sums = {"weight": [0.0, 0.0], "lift": [0.0, 0.0]}
    for (x1, y1), (x2, y2) in pairwise(face):
        d1, d2 = level - y1, level - y2
        if max(d1, d2) <= 0:
            continue
        shore = x1 + (x2 - x1) * d1 / (d1 - d2) if min(d1, d2) < 0 else 0.0
        x1, d1 = (shore, 0.0) if d1 < 0 else (x1, d1)
        x2, d2 = (shore, 0.0) if d2 < 0 else (x2, d2)
        area = abs(x2 - x1) * (d1 + d2) / 2
        entry = sums["weight" if (x2 < x1) == (side == "back") else "lift"]
        entry[0] += area
        entry[1] += area * (x1 + (x2 - x1) * (d1 + 2 * d2) / (3 * (d1 + d2)))
    forces = []
    for kind, (area, moment) in sums.items():
        if area > SLIVER:
            key, index = f"water_{kind}_{side}", f"{kind[0]}{side[0]}"
            size = define(key, f"W_{index}", FORCE, unit_weight * measured(f"{key}_area", f"A_{index}", AREA, area))
            forces.append(Force(key, (moment / area, level), vertical=size if kind == "weight" else -size))
    return forces


def buoyancy(displaced: BaseGeometry, unit_weight: Quantity) -> tuple[Force, Quantity]:
    """Returns the buoyancy (浮力) of a region, and its size."""
    size = define("buoyancy", "U", FORCE, unit_weight * area_of("displaced_area", "A_u", displaced))
    return Force("buoyancy", centroid(displaced), vertical=-size), size


def uplift(
    base: Plane, first: Expression, second: Expression, part: tuple[tuple[XY, XY], Expression, str] | None = None
) -> Force:
    """Returns the uplift (揚圧力) normal to a base. It is linear from the toe to the heel.

    It may instead act over a `part`, which is given by its ends, its width and its name.
    """
    ends, width, name = part or ((base.toe, base.heel), base.width, "")
    size = define("uplift", indexed("U", name), FORCE, (first + second) * width / 2, name)
    at = between(*ends, (first.value + 2 * second.value) / (3 * (first.value + second.value)))
    if base.inclination is None:
        return Force("uplift", at, vertical=-size, subject=name)
    return Force("uplift", at, -(size * cos(base.inclination)), -(size * sin(base.inclination)), name)


def westergaard(
    head: Quantity, foot: XY, kh: Expression, unit_weight: Quantity, whole: Quantity | None = None
) -> Force:
    """Returns Westergaard's thrust (動水圧) towards the front, down to `head` in water whose depth is `whole`.

    It is the sum of 7/8·kh·γw·√(H·z).
    """
    spread = head**2 if whole is None else sqrt(whole * head) * head
    size = define("dynamic_water", "P_d", FORCE, 7 * kh * unit_weight * spread / 12)
    return Force("dynamic_water", (foot[0], foot[1] + 0.4 * head.value), horizontal=size)


def westergaard_diagram(side: Side, level: float, foot: XY, shaken_weight: float) -> Pressure:
    """Returns the diagram of Westergaard's pressure over the whole depth."""
    shares, head = [step / 12 for step in range(13)], level - foot[1]
    points = tuple((foot[0], level - head * share**2) for share in shares)
    ordinates = tuple(7 / 8 * shaken_weight * head * share for share in shares)
    return Pressure(say("label.dynamic_water"), "water", side, points, ordinates, curved=True)
