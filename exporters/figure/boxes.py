"""Upright boxes, as left, bottom, right and top."""

from collections.abc import Iterable

from toolkit.model.geometry import XY, Box


def box_about(points: Iterable[XY]) -> Box:
    """Returns the least box that holds the points."""
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def box_below(top_left: XY, size: XY) -> Box:
    """Returns the box of a width and height that hangs from its top left corner."""
    left, top = top_left
    width, height = size
    return left, top - height, left + width, top


def grown(box: Box, margin: float) -> Box:
    """Returns the box with a margin on every side."""
    left, bottom, right, top = box
    return left - margin, bottom - margin, right + margin, top + margin


def size_of(box: Box) -> XY:
    """Returns the width and the height."""
    left, bottom, right, top = box
    return right - left, top - bottom


def border(box: Box) -> list[XY]:
    """Returns the corners as a closed line, anticlockwise from the bottom left."""
    left, bottom, right, top = box
    return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
