"""The thrust that line loads on the ground add, for the methods that know only uniform loads."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth, LineLoad
from toolkit.mechanics.earth.trial_wedge import trial_wedge
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct
from toolkit.model.working.quantity import Number, Origin, Quantity, define
from toolkit.model.working.units import FORCE

NEGLIGIBLE = 1e-6  # kN/m


@frozen
class Share:
    """What one load adds. It is a triangle of pressure between two levels, and is greatest at the upper."""

    force: float
    top: float
    bottom: float


@frozen
class AddedThrust:
    """The horizontal thrust that some line loads add, with the share of each."""

    force: Quantity
    shares: tuple[Share, ...]

    @property
    def level(self) -> float:
        """The level at which the whole acts."""
        moment = sum(share.force * (2 * share.top + share.bottom) / 3 for share in self.shares)
        return moment / self.force.value


def line_load_thrust(
    earth: Earth, back: Back, kh: Quantity | None, beyond: float, also_from: Sequence[float] = ()
) -> AddedThrust | None:
    """Returns what the vertical line loads past the x of `beyond` add to the thrust on a smooth, upright back.

    That is the difference of two trial wedges, with and without the loads. They are added from the farthest, and what
    each adds acts at its own depth. So a light load near the back does not lift the thrust of a heavy one.
    `also_from` are further levels at which the wedges may start.
    """
    loads = _vertical_loads(earth, beyond)
    if not loads:
        return None
    bands = earth.bands(back)
    backs = [Back(back.at(level), back.top) for level in distinct([*wedge_feet(bands), *also_from], CLEAR)]
    unloaded = [_thrust(earth, (), each, kh) for each in backs]
    whole, shares = None, []
    for count, load in enumerate(loads, 1):
        pairs = [(_thrust(earth, loads[:count], each, kh), bare) for each, bare in zip(backs, unloaded, strict=True)]
        loaded, bare = max(pairs, key=lambda pair: pair[0] - pair[1])
        added = loaded - bare - (whole.value if whole else 0.0)
        if added > NEGLIGIBLE:
            whole = _difference(loaded, bare)
            shares.append(_share(bands, back, load.at[0] - back.top[0], added))
    return AddedThrust(whole, tuple(shares)) if whole else None


def _vertical_loads(earth: Earth, beyond: float) -> list[LineLoad]:
    """Returns the vertical parts of the line loads past an x, from the farthest."""
    standing = [load for load in earth.line_loads if load.vertical and load.at[0] > beyond + TOUCH]
    return [replace(load, horizontal=None) for load in sorted(standing, key=lambda load: -load.at[0])]


def _thrust(earth: Earth, loads: Sequence[LineLoad], back: Back, kh: Quantity | None) -> float:
    return trial_wedge(replace(earth, line_loads=tuple(loads)), back, Number(0.0), kh).force.value


def _difference(loaded: float, unloaded: float) -> Quantity:
    with_loads = define("wedge_with_line_loads", "P_Q1", FORCE, loaded, origin=Origin.SEARCHED)
    without_loads = define("wedge_without_line_loads", "P_Q0", FORCE, unloaded, origin=Origin.SEARCHED)
    return define("line_load_thrust", "P_Q", FORCE, with_loads - without_loads)


def wedge_feet(bands: Sequence[Band]) -> list[float]:
    """Returns the back's foot, and the top of each cohesive soil above it. A wedge down into clay may hide a load."""
    feet = [bands[-1].bottom]
    for upper, lower in pairwise(bands):
        if lower.soil.is_cohesive and _strength(lower) != _strength(upper):
            feet.append(lower.top)
    return feet


def _strength(band: Band) -> tuple[float, float, float]:
    soil = band.soil
    return soil.friction.value, soil.cohesion.value, soil.gradient.value if soil.gradient else 0.0


def _share(bands: Sequence[Band], back: Back, distance: float, force: float) -> Share:
    """Places a force between the lines that fall from its load at φ and at 45° + φ/2."""
    first = _fall(bands, distance, lambda phi: phi)
    last = max(_fall(bands, distance, lambda phi: 45 + phi / 2), first + TOUCH)
    shortening = min(1.0, back.height.value / last)  # a flatter wedge reaches the load, so the lines must meet the back
    return Share(force, back.top[1] - first * shortening, back.top[1] - last * shortening)


def _fall(bands: Sequence[Band], distance: float, angle: Callable[[float], float]) -> float:
    """Returns how far a line falls on its way from a load to the back. `angle` gives its slope from each soil's φ."""
    fallen = 0.0
    for band in bands:
        slope = math.tan(math.radians(angle(band.soil.friction.value)))
        thickness = band.top - band.bottom
        if distance * slope <= thickness or band is bands[-1]:
            return fallen + distance * slope
        fallen += thickness
        distance -= thickness / slope
    return fallen
