"""What a figure is made of."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from exporters.figure.boxes import box_about, size_of
from toolkit.model.drawing.lettering import text_width
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box

DESCENT, ASCENT = 0.2, 0.9  # ems below and above the baseline
LEADING = 1.35


@frozen
class Stroke:
    """A stroke is a line through points, drawn with one pen."""

    pen: str
    points: tuple[XY, ...]
    thin: bool = False  # hatching, leaders and rules: fine and unbroken, whatever the pen


@frozen
class Tip:
    """A tip is the filled triangle at an arrow's head."""

    pen: str
    points: tuple[XY, ...]


@frozen
class Tone:
    """A tone is a region that is filled with grey, under all other marks. Only typeset figures show it."""

    lightness: float  # from 0 for black to 1 for white
    rings: tuple[tuple[XY, ...], ...]  # outlines and holes


@frozen
class Label:
    """A label is one line of text from the left end of its baseline, after a symbol if it has one."""

    pen: str
    text: str
    at: XY
    em: float
    symbol: str = ""
    flush_right: bool = False  # `at` is the right end

    @property
    def plain(self) -> str:
        """Returns the symbol and the text, with no subscript."""
        return self.symbol.replace("_", "") + self.text

    @property
    def box(self) -> Box:
        """Returns the room that the text takes in any usual font."""
        x, y = self.at
        width = text_width(self.plain) * self.em
        left = x - width if self.flush_right else x
        return left, y - DESCENT * self.em, left + width, y + ASCENT * self.em


@dataclass
class Figure:
    """A figure is a set of strokes, tips, labels and tones, which any back end can draw."""

    strokes: list[Stroke] = field(default_factory=list)
    tips: list[Tip] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    tones: list[Tone] = field(default_factory=list)

    def line(self, pen: str, *points: XY, thin: bool = False) -> None:
        """Draws a line through the points."""
        self.strokes.append(Stroke(pen, points, thin))

    def arrow(self, pen: str, tail: XY, head: XY, tip: float, thin: bool = False) -> None:
        """Draws an arrow whose head is `tip` long."""
        length = math.dist(tail, head)
        x, y = (tail[0] - head[0]) / length * tip, (tail[1] - head[1]) / length * tip
        self.line(pen, tail, (head[0] + 0.8 * x, head[1] + 0.8 * y), thin=thin)
        barbs = [(head[0] + x + side * y, head[1] + y - side * x) for side in (-0.28, 0.28)]
        self.tips.append(Tip(pen, (head, *barbs)))

    def add(self, other: "Figure", by: XY = (0.0, 0.0)) -> None:
        """Copies another figure into this one, moved `by` so much."""

        def moved(points: Iterable[XY]) -> tuple[XY, ...]:
            return tuple((x + by[0], y + by[1]) for x, y in points)

        self.strokes += [replace(each, points=moved(each.points)) for each in other.strokes]
        self.tips += [replace(each, points=moved(each.points)) for each in other.tips]
        self.labels += [replace(each, at=moved([each.at])[0]) for each in other.labels]
        self.tones += [Tone(each.lightness, tuple(map(moved, each.rings))) for each in other.tones]

    def put(self, other: "Figure", top_left: XY) -> None:
        """Copies another figure into this one, with its top left corner at a point."""
        left, _, _, top = other.box
        self.add(other, (top_left[0] - left, top_left[1] - top))

    def scaled(self, factor: float) -> "Figure":
        """Returns a copy that is enlarged about the origin, lettering and all."""

        def grown(points: Iterable[XY]) -> tuple[XY, ...]:
            return tuple((x * factor, y * factor) for x, y in points)

        return Figure(
            [Stroke(each.pen, grown(each.points), each.thin) for each in self.strokes],
            [Tip(each.pen, grown(each.points)) for each in self.tips],
            [replace(each, at=grown([each.at])[0], em=each.em * factor) for each in self.labels],
            [Tone(each.lightness, tuple(map(grown, each.rings))) for each in self.tones],
        )

    @property
    def size(self) -> XY:
        """Returns the width and the height."""
        return size_of(self.box)

    @property
    def box(self) -> Box:
        """Returns the least box that holds every mark."""
        points = [point for marks in (self.strokes, self.tips) for mark in marks for point in mark.points]
        for label in self.labels:
            left, bottom, right, top = label.box
            points += [(left, bottom), (right, top)]
        return box_about(points)

    @property
    def is_empty(self) -> bool:
        """Returns whether nothing has been drawn or written."""
        return not (self.strokes or self.labels)
