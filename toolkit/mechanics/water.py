"""Still water on a rigid body: thrust, weight, uplift and buoyancy, and its added pressure in an earthquake."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.stability import Plane
from toolkit.model.forces import Force
from toolkit.model.geometry import SLIVER, XY, between, centroid
from toolkit.model.quantity import Expression, Quantity, area_of, cos, define, measured, sin
from toolkit.model.units import AREA, FORCE, LENGTH, PRESSURE

Side = Literal["back", "front"]


def depth(side: Side, level: float, foot: XY) -> Quantity:
    return measured(f"water_depth_{side}", f"h_w{side[0]}", LENGTH, max(level - foot[1], 0.0))


def pressure(side: Side, head: Quantity, unit_weight: Quantity) -> Quantity:
    return define(f"water_pressure_{side}", f"p_w{side[0]}", PRESSURE, unit_weight * head)


def thrust(side: Side, head: Quantity, foot: XY, unit_weight: Quantity) -> Force:
    """静水圧: the horizontal part, which does not depend on the face's shape."""
    force = define(f"water_{side}", f"P_w{side[0]}", FORCE, pressure(side, head, unit_weight) * head / 2)
    return Force(force.key, (foot[0], foot[1] + head.value / 3), horizontal=force if side == "back" else -force)


def weight_on(side: Side, face: Sequence[XY], level: float, unit_weight: Quantity) -> list[Force]:
    """The vertical part on a face listed from the foot up: down where it is battered, up where it overhangs."""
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


def uplift(base: Plane, at_toe: Expression, at_heel: Expression) -> Force:
    """揚圧力: a pressure that is linear along the base, and normal to it."""
    size = define("uplift", "U", FORCE, (at_toe + at_heel) * base.width / 2)
    at = between(base.toe, base.heel, (at_toe.value + 2 * at_heel.value) / (3 * (at_toe.value + at_heel.value)))
    if base.inclination is None:
        return Force("uplift", at, vertical=-size)
    return Force("uplift", at, -(size * cos(base.inclination)), -(size * sin(base.inclination)))


def buoyancy(displaced: BaseGeometry, unit_weight: Quantity) -> tuple[Force, Quantity]:
    """浮力, and its size."""
    size = define("buoyancy", "U", FORCE, unit_weight * area_of("displaced_area", "A_u", displaced))
    return Force("buoyancy", centroid(displaced), vertical=-size), size


def westergaard(free_depth: Quantity, bed: XY, kh: Quantity, unit_weight: Quantity) -> Force:
    """動水圧 of open water, towards the front: the sum of 7/8·kh·γw·√(h·z), at 0.4 of the depth."""
    size = define("dynamic_water", "P_d", FORCE, 7 * kh * unit_weight * free_depth**2 / 12)
    return Force("dynamic_water", (bed[0], bed[1] + 0.4 * free_depth.value), horizontal=size)
