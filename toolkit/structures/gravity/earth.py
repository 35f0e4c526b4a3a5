"""Earth and silt pressure as forces on a rigid body."""

import math
from collections.abc import Sequence

from toolkit.mechanics.earth.layered_pressure import Distribution, layered_pressure
from toolkit.mechanics.earth.soil import Back, Earth, Soil, Stratum
from toolkit.model.conditions.tables import Silt
from toolkit.model.geometry import XY, Profile, level_line
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Origin, Quantity, cos, define, sin
from toolkit.model.working.units import FORCE, PRESSURE, RATIO, UNIT_WEIGHT
from toolkit.site.constants import stated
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


def silt_bed(silt: Silt, top: float, water_unit_weight: Quantity, water_level: float | None) -> Earth:
    """Returns the silt (堆砂) as earth whose surface is level at `top`."""
    saturated = stated(silt, "unit_weight", "γ_e", UNIT_WEIGHT, key="silt_unit_weight")
    submerged = define("silt_submerged", "γ'_e", UNIT_WEIGHT, saturated - water_unit_weight)
    cohesion = define("cohesion", "c", PRESSURE, 0, origin=Origin.DEFAULT)
    soil = Soil("", saturated, saturated, submerged, None, cohesion)
    surface = Profile(((0.0, top),))
    return Earth(surface, (Stratum(soil, surface.below()),), math.inf, water_unit_weight, level_line(water_level))


def silt_coefficient(silt: Silt) -> Quantity:
    """Returns the coefficient of silt pressure (泥圧係数)."""
    return stated(silt, "coefficient", "C_e", RATIO, key="silt_coefficient")


def add_silt_thrust(loads: Loads, silt: Silt, bed: Earth, back: Back) -> None:
    """Adds the silt's thrust (泥圧), which is horizontal and is the same in an earthquake."""
    coefficient = silt_coefficient(silt)
    pressure = layered_pressure(bed.bands(back), lambda *_: coefficient, None, None, "silt")
    assert pressure.height
    force = Force("silt_force", back.at(back.foot[1] + pressure.height.value), horizontal=pressure.force)
    loads.add("silt", [force], pressure.force, pressure.height)
    loads.diagrams.append(pressure_diagram(pressure, "silt", back))
