"""What a PDF really prints, as read by PDFium."""

import ctypes

import numpy as np
import pypdfium2
import shapely

POINT = 25.4 / 72  # mm


def pages(source):
    return list(pypdfium2.PdfDocument(source))


def words(page):
    return " ".join(page.get_textpage().get_text_range().split())


def letters(page):
    """Each with the box of its ink, in millimetres."""
    text = page.get_textpage()
    every = [chr(pypdfium2.raw.FPDFText_GetUnicode(text.raw, index)) for index in range(text.count_chars())]
    inked = [index for index, letter in enumerate(every) if not letter.isspace()]
    left, bottom, right, top = (ctypes.c_double() for _ in range(4))
    boxes = []
    for index in inked:  # by the library's own call, which is quicker than its wrapper
        assert pypdfium2.raw.FPDFText_GetCharBox(text.raw, index, left, right, bottom, top)
        boxes.append((left.value, bottom.value, right.value, top.value))
    return [(every[index], box) for index, box in zip(inked, np.array(boxes) * POINT, strict=True)]


def areas_of(boxes):
    return (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1])


def assert_nothing_overlaps_or_leaves(page, margin):
    """Letters and digits only: the pieces of a tall bracket or a root are meant to touch."""
    found = letters(page)
    width, height = np.array(page.get_size()) * POINT
    boxes = np.array([box for _, box in found])
    assert margin <= boxes[:, 0].min() and boxes[:, 2].max() <= width - margin, words(page)
    assert boxes[:, 1].min() >= 5 and boxes[:, 3].max() <= height - 5, words(page)
    found = [(letter, box) for letter, box in found if letter.isalnum()]
    boxes = np.array([box for _, box in found])
    ink = shapely.box(*boxes.T)
    first, second = shapely.STRtree(ink).query(ink)
    lower_left = np.maximum(boxes[first, :2], boxes[second, :2])
    upper_right = np.minimum(boxes[first, 2:], boxes[second, 2:])
    shared = areas_of(np.hstack([lower_left, upper_right])) / areas_of(boxes[first])
    # A ligature gives its letters one box, and a subscript tucks under an italic letter.
    clash = (shared > 0.5) & (abs(first - second) > 2)
    assert [(found[a][0], found[b][0], found[a][1]) for a, b in zip(first[clash], second[clash], strict=True)] == []
