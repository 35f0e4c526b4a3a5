"""The part of a sheet that is worth showing as the whole."""

import numpy as np

from toolkit.model.geometry import Box

CORE = 0.1  # the share of the marks on each side that may be strays
NEAR = 4.0  # sizes of what has been taken so far; a mark that reaches further out is a stray


def extent_of(boxes: np.ndarray) -> Box | None:
    """Returns the box about some marks, given theirs, without the few that lie far from the rest."""
    if not len(boxes):
        return None
    lows, highs = boxes[:, :2], boxes[:, 2:]
    low = np.quantile(lows, CORE, axis=0, method="higher")
    high = np.quantile(highs, 1 - CORE, axis=0, method="lower")
    if (high <= low).any():  # there are too few to tell
        low, high = lows.min(axis=0), highs.max(axis=0)
    while True:
        reach = NEAR * (high - low).max()
        is_near = (lows >= low - reach).all(axis=1) & (highs <= high + reach).all(axis=1)
        wider_low = np.vstack([low, lows[is_near]]).min(axis=0)
        wider_high = np.vstack([high, highs[is_near]]).max(axis=0)
        if (wider_low == low).all() and (wider_high == high).all():
            return float(low[0]), float(low[1]), float(high[0]), float(high[1])
        low, high = wider_low, wider_high
