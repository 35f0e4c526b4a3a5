"""Dimensions, leaders and centre lines that were drawn as plain lines on the body's layer."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Point, STRtree

from importers.linework import faces_of, join_ends
from importers.symbols import OVERSHOOT
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices

BESIDE = 2.0  # heights of a text: so near is its line

_FIGURE = re.compile(r"(?:[A-Za-z]\d?\s*=)?\s*(\d+(?:\.\d+)?)")


@frozen
class Note:
    text: str
    at: XY
    height: float

    def gives_length(self, length: float) -> bool:
        """Says whether the text is that length in metres, written in mm or m."""
        figure = figure_in(self.text)
        return figure is not None and min(abs(length - figure), abs(length - figure / 1e3)) < 5 * TOUCH


def figure_in(text: str) -> float | None:
    """Returns the number that a text gives, if it is a dimension's and nothing else: `2,000` or `H=3.0`."""
    match = _FIGURE.fullmatch(re.sub(r"[, ](?=\d{3})", "", unicodedata.normalize("NFKC", text).strip()))
    return float(match[1]) if match else None


def without_dimensions(drawn: Sequence[LineString], notes: Sequence[Note]) -> tuple[list[LineString], XY | None]:
    """Also the place of one that could as well be a part of the outline."""
    tree, found, doubtful = STRtree(drawn), set[int](), dict[XY, set[int]]()
    for note in notes:
        for index in _measured(note, tree):
            line = drawn[index]
            ends = [Point(end) for end in vertices(line)]
            sides = [[i for i in tree.query(end, "dwithin", TOUCH).tolist() if _square(drawn[i], line)] for end in ends]
            if not all(sides):
                continue
            own = {index, *sides[0], *sides[1]}
            near = tree.query(shapely.MultiPoint(ends).buffer(max(note.height, OVERSHOOT)), "covers").tolist()
            if all(any(_hangs(i, tree, near) for i in side) for side in sides):
                found |= {*own, *near}
            else:
                doubtful[note.at] = own

    def less(gone: set[int]) -> list[LineString]:
        return [line for index, line in enumerate(drawn) if index not in gone]

    def encloses(gone: set[int]) -> bool:
        return bool(faces_of(join_ends(less(gone)).lines))

    found = found if found and encloses(found) else set()
    return less(found), next((at for at, own in doubtful.items() if encloses(found | own)), None)


def _measured(note: Note, tree: STRtree) -> list[int]:
    """The straight lines beside a text that gives their length, in mm or m."""
    near = tree.query(Point(note.at), "dwithin", BESIDE * note.height).tolist()
    lines = ((index, tree.geometries[index]) for index in near)
    return [index for index, line in lines if len(line.coords) == 2 and note.gives_length(line.length)]


def _square(first: LineString, second: LineString) -> bool:
    steps = [np.subtract(line.coords[-1], line.coords[0]) / line.length for line in (first, second)]
    return len(first.coords) == 2 and abs(float(steps[0] @ steps[1])) < 1e-3


def _free_ends(index: int, tree: STRtree, reach: float, ignored: Sequence[int] = ()) -> int:
    ends = (Point(tree.geometries[index].coords[end]) for end in (0, -1))
    return sum(not set(tree.query(end, "dwithin", reach).tolist()) - {index, *ignored} for end in ends)


def _hangs(index: int, tree: STRtree, arrowheads: Sequence[int]) -> bool:
    """An extension line stops short of the body, or runs past its dimension line."""
    return _free_ends(index, tree, 2 * TOUCH, arrowheads) > 0


def without_strays(drawn: Sequence[LineString], notes: Sequence[Note]) -> list[LineString]:
    """Less straight lines that end nowhere, and each text's underline with its leader."""
    tree = STRtree(drawn)
    gone = {i for i, line in enumerate(drawn) if len(line.coords) == 2 and _free_ends(i, tree, OVERSHOOT) == 2}
    for note in notes:
        for index in tree.query(Point(note.at), "dwithin", note.height).tolist():
            ends = vertices(drawn[index])
            is_under = any(abs(a[1] - b[1]) < TOUCH and a[1] <= note.at[1] + TOUCH for a, b in (ends[:2], ends[-2:]))
            if is_under and not drawn[index].is_closed and _free_ends(index, tree, OVERSHOOT):
                gone |= {index, *_leader(drawn[index], tree, note.height)}
    return [line for index, line in enumerate(drawn) if index not in gone]


def _leader(underline: LineString, tree: STRtree, height: float) -> set[int]:
    """The one line that goes on from an underline, and its arrowhead."""
    ends = underline.coords[0], underline.coords[-1]
    others = (index for index in tree.query(underline.boundary, "dwithin", TOUCH).tolist())
    others = (
        index for index in others if len(tree.geometries[index].coords) == 2 and tree.geometries[index] != underline
    )
    onward = [i for i in others if any(math.dist(a, b) < TOUCH for a in ends for b in tree.geometries[i].coords)]
    tips = shapely.union_all([underline.boundary, *(tree.geometries[index].boundary for index in onward[:1])])
    return {*onward[:1], *tree.query(tips.buffer(height), "covers").tolist()}
