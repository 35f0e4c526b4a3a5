"""Earth and silt pressure as forces on a rigid body."""

from collections.abc import Sequence

from toolkit.mechanics.earth.layered_pressure import Distribution
from toolkit.mechanics.earth.line_loads import line_load_thrust
from toolkit.mechanics.earth.soil import CLEAR, Back, Earth, Surcharge
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Arrow, Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, cos, define, measured, sin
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


def add_line_load_thrust(loads: Loads, earth: Earth, back: Back, kh: Quantity | None) -> None:
    """Adds the thrust of the line loads that stand on the ground behind a back."""
    if added := line_load_thrust(earth, back, kh, back.top[0]):
        force = Force("line_load_thrust", back.at(added.level), horizontal=added.force)
        loads.add("earth_pressure", [force], say("note.line_load_thrust"))
        loads.diagrams.append(Arrow("earth", force.at, (-1.0, 0.0), (added.force,)))
