"""Hatches regions with thin strokes."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure
from toolkit.model.geometry import lines, vertices


def hatch(figure: Figure, pen: str, region: BaseGeometry, pitch: float, leans_right: bool = True) -> None:
    """Draws strokes at 45° across a region, `pitch` apart along a level line."""
    if region.is_empty:
        return
    left, bottom, right, top = region.bounds
    starts = np.arange(left - (top - bottom), right, pitch).tolist()
    low, high = (0.0, top - bottom) if leans_right else (top - bottom, 0.0)
    strokes = [[(x + low, bottom), (x + high, top)] for x in starts]
    for stroke in lines(region & shapely.MultiLineString(strokes)):
        figure.line(pen, *vertices(stroke), thin=True)


def stipple(figure: Figure, pen: str, region: BaseGeometry, pitch: float) -> None:
    """Draws staggered rows of dots over a region."""
    if region.is_empty:
        return
    left, bottom, right, top = region.bounds
    xs, ys = np.meshgrid(np.arange(left, right, pitch), np.arange(bottom + pitch / 2, top, pitch))
    xs[::2] += pitch / 2
    is_inside = shapely.contains_xy(region, xs, ys)
    for x, y in zip(xs[is_inside].tolist(), ys[is_inside].tolist(), strict=True):
        figure.line(pen, (x, y), (x + pitch / 7, y), thin=True)
