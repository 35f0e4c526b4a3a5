"""Finds the dimensions, leaders and centre lines that were drawn as plain lines on the body's layer."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Point, STRtree

from importers.linework.joining import all_but, faces_of, join_ends
from importers.linework.symbols import OVERSHOOT
from toolkit.model.drawing.entities import Text
from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices

BESIDE = 2.0  # heights of a text: so near is its line

_FIGURE = re.compile(r"(?:[A-Za-z]\d?\s*=)?\s*(\d+(?:\.\d+)?)")


@frozen
class Note:
    """A note is a text with its place and height in the section's metres."""

    text: str
    at: XY
    height: float

    @classmethod
    def of(cls, text: Text, placement: Placement) -> "Note":
        """Returns a text of the drawing as a note of the section."""
        return cls(text.content, placement.from_drawing(text.at), text.height * placement.metres_per_unit)

    def gives_length(self, length: float) -> bool:
        """Says whether the text is that length in metres, written in mm or m."""
        figure = figure_in(self.text)
        return figure is not None and min(abs(length - figure), abs(length - figure / 1e3)) < 5 * TOUCH


def figure_in(text: str) -> float | None:
    """Returns the number that a text gives, if it is a dimension's and nothing else: `2,000` or `H=3.0`."""
    match = _FIGURE.fullmatch(re.sub(r"[, ](?=\d{3})", "", unicodedata.normalize("NFKC", text).strip()))
    return float(match[1]) if match else None


def without_dimensions(drawn: Sequence[LineString], notes: Sequence[Note]) -> tuple[list[LineString], XY | None]:
    """Returns the lines that are no dimensions, and the place of one that could as well be a part of the outline."""
    found, doubtful = _dimensions(STRtree(drawn), notes)

    def encloses_without(gone: set[int]) -> bool:
        return bool(faces_of(join_ends(all_but(drawn, gone)).lines))

    if found and not encloses_without(found):
        found = set()
    place = next((at for at, own in doubtful.items() if encloses_without(found | own)), None)
    return all_but(drawn, found), place


def _dimensions(tree: STRtree, notes: Sequence[Note]) -> tuple[set[int], dict[XY, set[int]]]:
    """Returns the lines that are surely of a dimension, and those that may be, by the place of their figure."""
    found: set[int] = set()
    doubtful: dict[XY, set[int]] = {}
    for note in notes:
        for index in _measured(note, tree):
            line = tree.geometries[index]
            ends = [Point(end) for end in vertices(line)]
            sides = [_extension_lines(line, end, tree) for end in ends]
            if not all(sides):
                continue
            own = {index, *sides[0], *sides[1]}
            arrowheads = tree.query(shapely.MultiPoint(ends).buffer(max(note.height, OVERSHOOT)), "covers").tolist()
            if all(_hangs(side, tree, arrowheads) for side in sides):
                found |= {*own, *arrowheads}
            else:
                doubtful[note.at] = own
    return found, doubtful


def _extension_lines(line: LineString, end: Point, tree: STRtree) -> list[int]:
    """Returns the straight lines that meet one end of a line at a right angle."""
    touching = tree.query(end, "dwithin", TOUCH).tolist()
    return [index for index in touching if _is_square(tree.geometries[index], line)]


def _measured(note: Note, tree: STRtree) -> list[int]:
    """Returns the straight lines beside a text that gives their length, in mm or m."""
    near = tree.query(Point(note.at), "dwithin", BESIDE * note.height).tolist()
    lines = ((index, tree.geometries[index]) for index in near)
    return [index for index, line in lines if len(line.coords) == 2 and note.gives_length(line.length)]


def _is_square(first: LineString, second: LineString) -> bool:
    steps = [np.subtract(line.coords[-1], line.coords[0]) / line.length for line in (first, second)]
    return len(first.coords) == 2 and abs(float(steps[0] @ steps[1])) < 1e-3


def _free_ends(index: int, tree: STRtree, reach: float, ignored: Sequence[int] = ()) -> int:
    """Counts the ends of a line that no other line comes near, but for those that are ignored."""
    ends = (Point(tree.geometries[index].coords[end]) for end in (0, -1))
    return sum(not set(tree.query(end, "dwithin", reach).tolist()) - {index, *ignored} for end in ends)


def _hangs(extensions: Sequence[int], tree: STRtree, arrowheads: Sequence[int]) -> bool:
    """Says whether any of some extension lines stops short of the body, or runs past its dimension line."""
    return any(_free_ends(index, tree, 2 * TOUCH, arrowheads) > 0 for index in extensions)


def without_strays(drawn: Sequence[LineString], notes: Sequence[Note]) -> list[LineString]:
    """Returns the lines less the straight ones that end nowhere, and less each text's underline with its leader."""
    tree = STRtree(drawn)
    gone = set()
    for index, line in enumerate(drawn):
        if len(line.coords) == 2 and _free_ends(index, tree, OVERSHOOT) == 2:
            gone.add(index)
    for note in notes:
        for index in tree.query(Point(note.at), "dwithin", note.height).tolist():
            if _is_underline(drawn[index], note) and _free_ends(index, tree, OVERSHOOT):
                gone |= {index, *_leader(drawn[index], tree, note.height)}
    return all_but(drawn, gone)


def _is_underline(line: LineString, note: Note) -> bool:
    """Says whether a line is open, and starts or ends with a level stretch that is not above a text."""
    if line.is_closed:
        return False
    points = vertices(line)
    return any(abs(a[1] - b[1]) < TOUCH and a[1] <= note.at[1] + TOUCH for a, b in (points[:2], points[-2:]))


def _leader(underline: LineString, tree: STRtree, height: float) -> set[int]:
    """Returns the one line that goes on from an underline, and its arrowhead."""
    ends = underline.coords[0], underline.coords[-1]
    leader = set()
    tips = [underline.boundary]
    for index in tree.query(underline.boundary, "dwithin", TOUCH).tolist():
        line = tree.geometries[index]
        if len(line.coords) != 2 or line == underline:
            continue
        if any(math.dist(end, other) < TOUCH for end in ends for other in line.coords):
            leader.add(index)
            tips.append(line.boundary)
            break
    arrowheads = tree.query(shapely.union_all(tips).buffer(height), "covers").tolist()
    return {*leader, *arrowheads}
