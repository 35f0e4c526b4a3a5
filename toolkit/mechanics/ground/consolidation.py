"""The final strain of clay (圧密) between two effective stresses. It has already borne `preloaded`."""

import math
from collections.abc import Sequence
from itertools import pairwise


def void_ratio(curve: Sequence[tuple[float, float]], stress: float) -> float:
    """Returns the void ratio at a stress: linear in log p, and beyond the curve's ends as its end pieces."""
    (p1, e1), (p2, e2) = next((pair for pair in pairwise(curve) if stress <= pair[1][0]), curve[-2:])
    return e1 + (e2 - e1) * math.log(stress / p1) / math.log(p2 / p1)


def by_curve(curve: Sequence[tuple[float, float]], preloaded: float, final: float) -> float:
    """Returns the strain from an e-log p curve."""
    before = void_ratio(curve, preloaded)
    return max(before - void_ratio(curve, final), 0.0) / (1 + before)


def by_mv(mv: float, preloaded: float, final: float) -> float:
    """Returns the strain from the coefficient of volume compressibility."""
    return mv * max(final - preloaded, 0.0)


def by_index(
    compression: float, swelling: float, ratio: float, initial: float, preloaded: float, final: float
) -> float:
    """Returns the strain from the indices of compression and swelling, and the initial void ratio."""
    again = swelling * math.log10(min(final, preloaded) / initial)
    return (again + compression * math.log10(max(final, preloaded) / preloaded)) / (1 + ratio)
