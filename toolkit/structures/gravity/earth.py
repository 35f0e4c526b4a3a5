"""Earth and silt pressure as forces on a rigid body."""

import math
from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.earth.layered_pressure import Distribution
from toolkit.mechanics.earth.soil import CLEAR, Back, Earth, Surcharge
from toolkit.mechanics.earth.trial_wedge import trial_wedge
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Arrow, Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Number, Origin, Quantity, cos, define, measured, sin
from toolkit.model.working.units import FORCE, LENGTH
from toolkit.structures.gravity.loads import Loads


def earth_force(size: Quantity, at: XY, inclination: Expression | None, band: str = "") -> Force:
    """Returns a thrust as its components. `inclination` is its angle below the horizontal, or None if it has none."""
    if inclination is None:
        return Force("earth_force", at, None, size, band)
    vertical = define("earth_force_vertical", f"P_V{band}", FORCE, size * sin(inclination), band)
    horizontal = define("earth_force_horizontal", f"P_H{band}", FORCE, size * cos(inclination), band)
    return Force("earth_force", at, vertical, horizontal, band)


def pressure_diagram(distribution: Distribution, label: str, plane: Back | float) -> Pressure:
    """Returns the diagram of a pressure on a back, or on the vertical at an x. A passive one comes from the front."""
    levels, ordinates = zip(*distribution.ordinates, strict=True)
    points: Sequence[XY] = [plane.at(y) if isinstance(plane, Back) else (plane, y) for y in levels]
    return Pressure(say(f"label.{label}"), "earth", "front" if label == "passive" else "back", tuple(points), ordinates)


def higher_ground(earth: Earth, x: float, top: float, reach: float) -> tuple[Expression | None, list[Message]]:
    """Returns the ground that rises above `top` within reach of a plane at `x`, as a uniform load, with a warning.

    It serves the methods that know only level ground.
    """
    far_x, highest = max(earth.surface.part(x, x + reach), key=lambda point: point[1])
    if highest <= top + 10 * TOUCH:
        return None, []
    soil = earth.soil_at((far_x, highest - CLEAR))
    load = soil.unit_weight * measured("bank_height", "h_0", LENGTH, highest - top)
    return load, [say("warning.bank_as_load", height=highest - top)]


def heaviest_surcharges(earth: Earth, x: float, reach: float) -> list[Surcharge]:
    """Returns the surcharges that stand together at the most loaded place within reach of a plane at `x`."""
    near = [load for load in earth.surcharges if load.end > x + TOUCH and load.start < x + reach]
    places = [max(load.start, x) + TOUCH / 2 for load in near]
    stacks = [[load for load in near if load.start <= place < load.end] for place in places]
    return max(stacks, key=lambda stack: sum(load.pressure.value for load in stack), default=[])


@frozen
class AddedThrust:
    """The horizontal thrust that line loads on the ground add. It is a triangle that is greatest at its top."""

    force: Quantity
    top: float
    bottom: float

    @property
    def level(self) -> float:
        return self.top - (self.top - self.bottom) / 3


def line_load_thrust(earth: Earth, back: Back, kh: Quantity | None, beyond: float) -> AddedThrust | None:
    """Returns what the vertical line loads past the x of `beyond` add to the thrust on a smooth back.

    It serves the methods that know only uniform loads. Its size is the difference of two trial wedges, with and without
    the loads. It acts between the lines that fall from the nearest load at φ and at 45° + φ/2.
    """
    standing = [load for load in earth.line_loads if load.vertical and load.at[0] > beyond + TOUCH]
    if not standing:
        return None
    vertical_only = tuple(replace(load, horizontal=None) for load in standing)
    loaded = trial_wedge(replace(earth, line_loads=vertical_only), back, Number(0.0), kh).force.value
    unloaded = trial_wedge(replace(earth, line_loads=()), back, Number(0.0), kh).force.value
    if loaded - unloaded <= 1e-6:
        return None
    with_loads = define("wedge_with_line_loads", "P_Q1", FORCE, loaded, origin=Origin.SEARCHED)
    without_loads = define("wedge_without_line_loads", "P_Q0", FORCE, unloaded, origin=Origin.SEARCHED)
    force = define("line_load_thrust", "P_Q", FORCE, with_loads - without_loads)
    phi = min(band.soil.friction.value for band in earth.bands(back))
    distance = min(load.at[0] for load in standing) - back.top[0]
    first, last = (distance * math.tan(math.radians(angle)) for angle in (phi, 45 + phi / 2))
    shortening = min(1.0, back.height.value / last)  # a flatter wedge reaches the load, so the lines must meet the back
    return AddedThrust(force, back.top[1] - first * shortening, back.top[1] - last * shortening)


def add_line_load_thrust(loads: Loads, earth: Earth, back: Back, kh: Quantity | None) -> None:
    """Adds the thrust of the line loads that stand on the ground behind a back."""
    if added := line_load_thrust(earth, back, kh, back.top[0]):
        force = Force("line_load_thrust", back.at(added.level), horizontal=added.force)
        loads.add("earth_pressure", [force], say("note.line_load_thrust"))
        loads.diagrams.append(Arrow("earth", force.at, (-1.0, 0.0), (added.force,)))
