"""The dimensions that measure a structure, whether they are DIMENSION entities or a figure beside a line."""

import math

import numpy as np
import shapely

from importers.doubts.surroundings import Surroundings
from importers.notation import figure_in
from toolkit.model.drawing.entities import Dimension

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
    straight = [each for each in section.drawing.near(box) if len(each.points) == 2] if figures else []
    middles = shapely.STRtree([shapely.LineString(each.points).centroid for each in straight])
    found = []
    for text, figure in figures:
        point = shapely.Point(text.at)
        near = middles.query(point, "dwithin", BESIDE * text.height).tolist()
        for index in sorted(near, key=lambda each: point.distance(middles.geometries[each])):
            start, end = straight[index].points
            dimension = Dimension(text.layer, start, end, math.dist(start, end), figure, text.height)
            is_square = min(abs(start[0] - end[0]), abs(start[1] - end[1])) < 1e-3 * dimension.length
            if is_square and _measures(dimension, section):
                found.append(dimension)
                break
    return found


def _measures(dimension: Dimension, section: Surroundings) -> bool:
    ends, slack = np.array([dimension.start, dimension.end]), ON_A_CORNER * section.size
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
