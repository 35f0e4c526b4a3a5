"""A bracketed root. scipy has one, but importing it takes longer than checking a wall."""

from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Returns a root by regula falsi with the Illinois step. The function has opposite signs at the two ends."""
    at_low, at_high = function(low), function(high)
    for _ in range(100):
        if abs(high - low) <= tolerance or at_high == 0:
            break
        middle = high - at_high * (high - low) / (at_high - at_low)
        at_middle = function(middle)
        if at_middle * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = middle, at_middle
    return high
