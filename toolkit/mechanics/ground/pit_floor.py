"""The stability of an excavation's floor (掘削底面の安定): boiling, and heave on a circle.

The formulas are those of 道路土工 仮設構造物工指針, as 近畿地方整備局 設計便覧 restates them.
"""

import math
from collections.abc import Callable

import numpy as np

from toolkit.model.working.quantity import Expression, Number, Quantity, define, greatest, least
from toolkit.model.working.units import PRESSURE, RATIO

ARC_PIECES = 180

Strength = Callable[[np.ndarray, np.ndarray], np.ndarray]  # of the soil at x and level


def rectangle_factor(depth: Quantity, width: Quantity, length: Quantity) -> Quantity:
    """Returns the factor λ by which a rectangular pit gathers the flow. `width` is its shorter side."""
    narrow = define("width_factor", "λ_1", RATIO, greatest(1.30 + 0.7 * (depth / width) ** 0.45, 1.5))
    corners = define("plan_factor", "λ_2", RATIO, 0.95 + 0.09 / (length / width + 0.37) ** 2)
    return define("shape_factor", "λ", RATIO, narrow * corners)


def circle_factor(depth: Quantity, diameter: Quantity) -> Quantity:
    """Returns the factor λ of a round pit."""
    return define("shape_factor", "λ", RATIO, greatest(2.2 * (depth / diameter) ** 0.2 - 0.2, 1.6))


def open_front_factor() -> Quantity:
    """Returns the factor λ of a wall with no other facing it, which is that of an endlessly wide pit."""
    return define("shape_factor", "λ", RATIO, Number(1.5))


def excess_pressure(water: Quantity, head: Quantity, shape: Quantity | None) -> Quantity:
    """Returns the mean excess pore pressure at the toe. With no shape it is the whole head, which none exceeds."""
    whole: Expression = water * head
    return define("excess_pore_pressure", "u", PRESSURE, least(shape * 1.57 * whole / 4, whole) if shape else whole)


def heave_arc(centre: float, radius: float, pieces: int = ARC_PIECES) -> tuple[np.ndarray, np.ndarray]:
    """Returns x and y of a circle about a point of the wall, from its level behind to the floor in front."""
    turns = np.linspace(0.0, math.pi / 2 + math.acos(centre / radius), pieces + 1)
    return radius * np.cos(turns), centre - radius * np.sin(turns)


def mean_strength(centre: float, radius: float, strength: Strength) -> float:
    """Returns the mean shear strength along a circle of heave."""
    x, y = heave_arc(centre, radius)
    return float(strength((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2).mean())
