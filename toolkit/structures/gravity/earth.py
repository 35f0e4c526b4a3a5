"""Earth pressure as forces on a rigid body."""

from collections.abc import Sequence

from toolkit.mechanics.earth.layered_pressure import Distribution
from toolkit.mechanics.earth.soil import Back
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, cos, define, sin
from toolkit.model.working.units import FORCE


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
