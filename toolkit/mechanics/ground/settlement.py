"""How the ground moves under a fill: at once (即時沈下, 側方変位), and the stress that makes clay consolidate."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.working.quantity import Quantity, define, indexed, ln, measured, tan, total
from toolkit.model.working.units import GRADIENT, LENGTH, PRESSURE


@frozen
class LoadBlock:
    """A load block is a uniform pressure between two x."""

    start: float
    end: float
    pressure: float

    @property
    def half(self) -> float:
        """Half its width."""
        return (self.end - self.start) / 2


def equivalent_modulus(
    layers: Sequence[tuple[float, Quantity]], width: Quantity, length: Quantity, spread: Quantity
) -> Quantity:
    """Returns the equivalent modulus (換算変形係数) of layers under a load that spreads at an angle.

    Each layer comes with the depth of its bottom.
    """
    if len(layers) == 1:
        return define("ground_modulus", "E_m", PRESSURE, layers[0][1])
    terms = []
    for n, depth in enumerate([0.0, *(bottom for bottom, _ in layers)]):
        sides = [width, length]
        spreading = 2 * measured("layer_depth", f"h_{n}", LENGTH, depth, str(n)) * tan(spread)
        first, second = (side + spreading if n else side for side in sides)
        term = ln(first / second) if abs(width.value - length.value) > TOUCH else -(1 / first)
        terms.append(define("spread_term", indexed("f", n), GRADIENT, term, str(n)))
    parts = ((lower - upper) / modulus for (upper, lower), (_, modulus) in zip(pairwise(terms), layers, strict=True))
    return define("ground_modulus", "E_m", PRESSURE, (terms[-1] - terms[0]) / total(parts))


def _times_log(t: Any) -> Any:
    return t * np.log(np.maximum(np.abs(t), 1e-300))


def immediate(block: LoadBlock, x: Any, modulus: Any, depth: float) -> Any:
    """Returns the immediate settlement under a block. Heave beside the block counts as nil."""
    a = block.half
    r = (x - block.start - a) / a
    centre = -3 * a * block.pressure / (np.pi * modulus) * np.log(np.sin(np.arctan(a / depth)))
    return np.maximum(centre * (1 - 0.75 / np.pi * (_times_log(1 + r) + _times_log(1 - r))), 0.0)


def lateral(block: LoadBlock, x: Any, modulus: Any, poisson: float, breadth: float) -> Any:
    """Returns the sideways movement of the ground, away from the block."""

    def term(t: Any) -> Any:
        return breadth / 4 * np.log(t**2 + breadth**2 / 4) + np.abs(t) * np.arctan2(breadth / 2, np.abs(t))

    scale = (1 + poisson) * (1 - 2 * poisson) * block.pressure / (np.pi * modulus)
    return scale * (term(x - block.start) - term(block.end - x))


def stress_increase(load: Sequence[XY], x: float, depth: Any) -> Any:
    """Returns the vertical stress in an elastic half-space under a strip load (Osterberg).

    The pressure of the load is linear between its points.
    """
    z = np.asarray(depth, dtype=float)
    increase = np.zeros_like(z)
    for (x1, q1), (x2, q2) in pairwise(load):
        if x2 - x1 > 1e-9:
            slope = (q2 - q1) / (x2 - x1)
            for t, sign in ((x2 - x, 1), (x1 - x, -1)):
                even = (q1 + slope * (x - x1)) * (np.arctan(t / z) + t * z / (t**2 + z**2))
                increase = increase + sign * (even - slope * z**3 / (t**2 + z**2)) / np.pi
    return np.maximum(increase, 0.0)
