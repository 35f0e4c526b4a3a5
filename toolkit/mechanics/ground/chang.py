"""Chang's method: a long pile in ground of one subgrade modulus, under a force at a height above that ground."""

from fractions import Fraction
from typing import Any

import numpy as np

from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import PI, Expression, Quantity, atan, define, exp, sqrt
from toolkit.model.working.units import LENGTH, MOMENT, PER_LENGTH


@frozen
class LongPile:
    """A long pile is one whose toe is too deep to matter, under a force at a height above the ground."""

    force: Quantity
    height: Quantity
    rigidity: Quantity
    beta: Quantity

    @property
    def _turn(self) -> Expression:
        """β times the depth of the greatest moment, in radians."""
        return PI * atan(1 / (1 + 2 * self.beta * self.height)) / 180

    def peak(self) -> tuple[Quantity, Quantity]:
        """Returns the greatest moment, and its depth."""
        beta = self.beta
        depth = define("moment_depth_in_ground", "l_m", LENGTH, self._turn / beta)
        size = self.force / (2 * beta) * sqrt((1 + 2 * beta * self.height) ** 2 + 1) * exp(-(beta * depth))
        return define("max_moment", "M_max", MOMENT, size), depth

    @property
    def shift(self) -> Expression:
        """The deflection at the ground."""
        return self.force * (1 + self.beta * self.height) / (2 * self.rigidity * self.beta**3)

    @property
    def tilt(self) -> Expression:
        """The slope of the pile at the ground, in radians."""
        return self.force * (1 + 2 * self.beta * self.height) / (2 * self.rigidity * self.beta**2)

    def in_ground(self, depth: Any) -> tuple[Any, Any, Any]:
        """Returns the shear, the moment and the deflection at depths below the ground."""
        force, beta = self.force.value, self.beta.value
        lever, decay, cos, sin = (
            beta * self.height.value,
            np.exp(-beta * depth),
            np.cos(beta * depth),
            np.sin(beta * depth),
        )
        return (
            -force * decay * (cos - (1 + 2 * lever) * sin),
            -force / beta * decay * (lever * cos + (1 + lever) * sin),
            force / (2 * self.rigidity.value * beta**3) * decay * ((1 + lever) * cos - lever * sin),
        )


def characteristic(modulus: Expression, rigidity: Expression) -> Quantity:
    """Returns the characteristic value β (特性値), for each metre of width."""
    return define("characteristic_value", "β", PER_LENGTH, (modulus / (4 * rigidity)) ** Fraction(1, 4))
