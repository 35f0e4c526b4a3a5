"""Finds the dimensions that measure a structure, whether they are DIMENSION entities or a figure beside a line."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from importers.doubts.surroundings import Surroundings
from importers.linework.notation import figure_in
from toolkit.model.drawing.entities import Curve, Dimension, Text

ON_A_CORNER = 0.002  # of the structure's size
ABOUT = 0.75  # sizes of the structure: its dimensions stand within this
BESIDE = 4.0  # heights of a figure: its line's middle is this near to where the figure starts


def dimensions_of(section: Surroundings) -> list[Dimension]:
    """Returns the DIMENSION entities that run from one corner of the structure to another."""
    return [each for each in section.drawing.dimensions if _measures(each, section)]


def figures_of(section: Surroundings) -> list[Dimension]:
    """Returns the plain figures that stand at the middle of a level or plumb line between two corners."""
    box = section.box(ABOUT, ABOUT)
    figures = [(text, figure) for text in section.texts_in(box) if (figure := figure_in(text.content))]
    if not figures:
        return []
    straight = [each for each in section.drawing.near(box) if len(each.points) == 2]
    middles = shapely.STRtree([shapely.LineString(each.points).centroid for each in straight])
    found = []
    for text, figure in figures:
        if dimension := _dimension_of(text, figure, _lines_beside(text, straight, middles), section):
            found.append(dimension)
    return found


def _dimension_of(text: Text, figure: float, beside: Sequence[Curve], section: Surroundings) -> Dimension | None:
    """Returns the dimension that a figure makes with the first line beside it that measures the structure."""
    for line in beside:
        start, end = line.points
        dimension = Dimension(text.layer, start, end, math.dist(start, end), figure, text.height)
        if _is_level_or_plumb(dimension) and _measures(dimension, section):
            return dimension
    return None


def _lines_beside(text: Text, straight: Sequence[Curve], middles: shapely.STRtree) -> list[Curve]:
    """Returns the straight lines whose middles are near a text, nearest first."""
    point = shapely.Point(text.at)
    near = middles.query(point, "dwithin", BESIDE * text.height).tolist()
    near.sort(key=lambda index: point.distance(middles.geometries[index]))
    return [straight[index] for index in near]


def _is_level_or_plumb(dimension: Dimension) -> bool:
    start, end = dimension.start, dimension.end
    return min(abs(start[0] - end[0]), abs(start[1] - end[1])) < 1e-3 * dimension.length


def _measures(dimension: Dimension, section: Surroundings) -> bool:
    """Says whether a dimension stands near the structure, with both of its ends in line with corners."""
    ends = np.array([dimension.start, dimension.end])
    slack = ON_A_CORNER * section.size
    left, bottom, right, top = section.box(ABOUT, ABOUT)
    if dimension.length <= slack or dimension.figure <= 0:
        return False
    if (ends < (left, bottom)).any() or (ends > (right, top)).any():
        return False
    is_in_line = np.abs(ends[:, None] - section.corners) <= slack  # by end, corner and axis
    for axis in (0, 1):
        if abs(np.ptp(ends[:, axis]) - dimension.length) <= slack:
            return bool(is_in_line[:, :, axis].any(axis=1).all())
    return bool(is_in_line.all(axis=2).any(axis=1).all())
