"""How the ground presses on an upright face, beyond what its soils say: earthquake, wall friction and a floor."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from toolkit.mechanics.earth.layered_pressure import BandPressure
from toolkit.mechanics.earth.soil import Soil
from toolkit.model.frozen import frozen
from toolkit.model.geometry import Profile
from toolkit.model.working.quantity import Expression, Quantity, define, greatest
from toolkit.model.working.units import PRESSURE

SOFT = 20.0  # degrees: cohesive soil of no stated kind is clay if its friction angle is less


@frozen
class Pressing:
    """This says how the ground presses on an upright face."""

    is_active: bool
    kh: float
    wall_friction: Profile  # in degrees, by level, as the soil at the face has it
    friction_share: float  # of its own φ: the most that any soil has on the wall
    least_in_clay: float = 0.0  # of the vertical stress
    by_own_weights: bool = False  # the apparent kh under water is that of the soil itself, with no overburden

    @property
    def sense(self) -> float:
        """It is 1 if active, and -1 if passive, since strength and earthquake then act the other way."""
        return 1.0 if self.is_active else -1.0


def is_clay(soil: Soil) -> bool:
    """Returns whether a soil is clay: by its kind, or else by having cohesion and little friction."""
    if soil.kind:
        return soil.kind == "clay"
    return soil.is_cohesive and (soil.given_friction is None or soil.given_friction.value < SOFT)


def with_floor(pressures: Iterable[BandPressure], share: Quantity) -> Iterator[BandPressure]:
    """Yields active pressures in which that of clay is at least a share of the vertical stress."""

    def floored(ordinate: Quantity, stress: Expression) -> Quantity:
        formula = greatest(ordinate.formula or ordinate.value, share * stress)
        return define(ordinate.key, ordinate.symbol, PRESSURE, formula, ordinate.subject)

    for each in pressures:
        if is_clay(each.band.soil):
            yield replace(
                each, upper=floored(each.upper, each.stresses[0]), lower=floored(each.lower, each.stresses[1])
            )
        else:
            yield each


def floor_ends(pressures: Iterable[BandPressure], share: float) -> list[float]:
    """Returns the levels within bands of clay at which its own pressure passes the floor."""
    levels = []
    for each in pressures:
        upper = each.upper.value - share * each.stresses[0].value
        lower = each.lower.value - share * each.stresses[1].value
        if is_clay(each.band.soil) and upper * lower < 0:
            levels.append(each.band.top - each.thickness.value * upper / (upper - lower))
    return levels
