"""Tells the kinds of retaining wall apart by their outlines, for a first guess at the conditions."""

import numpy as np
import shapely
from shapely import Polygon

LEVELS = 50
SLENDER = 4.0  # height over mean thickness: a stem or a block wall is thinner than this


def wall_kind(outline: Polygon) -> str | None:
    """Returns the structure that an outline in metres looks like, or None if it looks like no wall."""
    left, bottom, right, top = outline.bounds
    width, height = right - left, top - bottom
    if outline.interiors or not (0.5 <= height <= 30 and 0.45 * width <= height <= 8 * width):
        return None
    levels = bottom + height * (np.arange(LEVELS) + 0.5) / LEVELS
    cuts = shapely.intersection(outline, shapely.linestrings([[(left, y), (right, y)] for y in levels]))
    widths, (lefts, _, rights, _) = shapely.length(cuts), shapely.bounds(cuts).T
    if (rights - lefts > 1.05 * widths)[LEVELS // 3 :].any():
        return None  # a channel, with two walls
    base = widths[: LEVELS // 3].max()
    footing = int(np.flatnonzero(widths[: LEVELS // 2] > 0.75 * base).max())
    stem = widths[footing + 1 :]
    is_slender = height * len(stem) / LEVELS > SLENDER * stem.mean()
    if is_slender and stem[: LEVELS // 8].min() < 0.45 * base:
        return "cantilever-wall"
    is_leaning = not lefts[: LEVELS // 10].min() <= (lefts[-1] + rights[-1]) / 2 <= rights[: LEVELS // 10].max()
    if is_leaning and height > 2.5 * widths.mean():
        return "block-wall"
    has_crest = 0.2 <= widths[-1] <= 0.7 * base and np.ptp(widths[-3:]) < 0.25 * widths[-1]
    is_tapering = (np.diff(widths[LEVELS // 5 :]) < 0.01 * base).all()
    return "gravity-wall" if has_crest and is_tapering and base >= 0.9 * widths.max() else None
