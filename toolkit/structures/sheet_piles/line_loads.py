"""The pressure that line loads on the backfill put on a sheet pile. Depths are below the seabed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from toolkit.mechanics.earth.soil import Band
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.geometry import TOUCH
from toolkit.model.working.quantity import Quantity
from toolkit.structures.quays.columns import Column


def line_load_pressure(back: Column, toe: float) -> tuple[Quantity | None, Loading]:
    """Returns the thrust that the line loads add, and its pressure on the pile.

    The loads are added from the farthest, and what each adds acts at its own depth. So a light load near the pile
    does not lift the thrust of a heavy one to where it bends the pile less.
    """
    loads = sorted(back.earth.line_loads, key=lambda load: -load.at[0])
    thrust, pressure = None, Loading()
    for count, load in enumerate(loads, 1):
        before = thrust.value if thrust else 0.0
        loaded = replace(back, earth=replace(back.earth, line_loads=tuple(loads[:count])))
        greatest = _greatest_thrust(loaded, _wedge_feet(back.bands, toe))
        if greatest and greatest.value > before:
            thrust = greatest
            pressure += _triangle(back, toe, load.at[0], greatest.value - before)
    return thrust, pressure


def _wedge_feet(bands: Sequence[Band], toe: float) -> list[float]:
    """Returns the toe, and the top of each cohesive soil above it. A wedge that goes down into clay may hide a load."""
    feet = [toe]
    for upper, lower in pairwise(bands):
        is_cohesive = lower.soil.cohesion.value > 0 or lower.soil.gradient is not None
        if is_cohesive and _strength(lower) != _strength(upper) and lower.top > toe:
            feet.append(lower.top)
    return feet


def _strength(band: Band) -> tuple[float, float, float]:
    soil = band.soil
    return soil.friction.value, soil.cohesion.value, soil.gradient.value if soil.gradient else 0.0


def _greatest_thrust(back: Column, feet: Sequence[float]) -> Quantity | None:
    thrusts = [added.force for added in map(back.line_load_thrust, feet) if added]
    return max(thrusts, key=lambda force: force.value, default=None)


def _triangle(back: Column, toe: float, distance: float, force: float) -> Loading:
    """Returns a force as a triangle, greatest at its top, between the lines that fall at φ and at 45° + φ/2."""
    first = _fall(back.bands, distance, lambda phi: phi)
    last = max(_fall(back.bands, distance, lambda phi: 45 + phi / 2), first + TOUCH)
    shortening = min(1.0, (back.top - toe) / last)  # a flatter wedge reaches the load, so the lines must meet the pile
    start, end = first * shortening - back.top, last * shortening - back.top
    return Loading((Trapezoid(start, end, 2 * force / (end - start), 0.0),))


def _fall(bands: Sequence[Band], distance: float, angle: Callable[[float], float]) -> float:
    """Returns how far a line falls on its way from a load to the pile. `angle` gives its slope from each soil's φ."""
    fallen = 0.0
    for band in bands:
        slope = math.tan(math.radians(angle(band.soil.friction.value)))
        thickness = band.top - band.bottom
        if distance * slope <= thickness or band is bands[-1]:
            return fallen + distance * slope
        fallen += thickness
        distance -= thickness / slope
    return fallen
