"""A small figure in the making. It is given points of the section, and shows them as the drawing does."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from exporters.drafting.board import Board, toned
from exporters.drafting.chains import ACROSS, Side, Station, draw_chains
from exporters.drafting.chains import UP as UPWARDS
from exporters.figure.boxes import grown, size_of
from exporters.figure.marks import Figure, Label, Tone
from exporters.figure.placing import Callout, Placer, outlines
from exporters.figure.scales import Scales
from exporters.figure.section_lines import draw_section
from exporters.report.outline import Picture
from exporters.sketches.topic import Topic
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH, XY, Box, between
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.units import DEGREE

LETTERING = 2.6  # mm
LARGEST = 165.0, 90.0  # mm: a figure whose labels spread further is printed smaller
CONCRETE, TINT = 0.85, 0.92  # the lightness of tones
ARROW, HEAD = 2.6, 0.7  # ems
UP, DOWN, FRONT, BACK = (0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0)

Words = Quantity | str | tuple[str, str]  # a value, plain text, or a symbol and the text after it


def heading(degrees: float) -> XY:
    """Returns the unit vector at an angle anticlockwise from the x axis."""
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


def bearing_of(start: XY, end: XY) -> float:
    """Returns the angle of the line from one point to another, in degrees anticlockwise from the x axis."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def opposite(direction: XY) -> XY:
    """Returns a direction reversed."""
    return -direction[0], -direction[1]


class Canvas:
    """A canvas holds the marks of one figure, and its labels until they are placed."""

    def __init__(self, topic: Topic, title: str, subject: Box, room: XY, as_drawn: bool = True) -> None:
        """The box about the `subject` is drawn as large as fits the `room`, in mm. `title` names its caption.

        A figure that is not of the section itself is not `as_drawn`, and is never mirrored.
        """
        self.topic = topic
        self.title = title
        width, height = size_of(subject)
        self.scale = min(room[0] / max(width, TOUCH), room[1] / max(height, TOUCH))
        self.em = LETTERING / self.scale
        facing = -1.0 if as_drawn and topic.section.placement.mirrored else 1.0
        self.scales = Scales(max(width, height), self.em, 0.0, 0.0, facing)
        self.figure = Figure()
        self.callouts: list[Callout] = []
        self.kept_clear: list[BaseGeometry] = []
        self.gist: list[float] = [*subject]  # with its labels, this tells it from other figures, whatever their scale
        self._settled: list[tuple[Label, Callout]] = []  # each label in its proper place, and failing that nearby
        self._names: list[tuple[Label, Callout, BaseGeometry]] = []  # likewise, with what each names

    def off(self, point: XY, direction: XY, ems: float) -> XY:
        """Returns the point that is some ems from another, in a direction."""
        share = ems * self.em / math.hypot(*direction)
        return point[0] + share * direction[0], point[1] + share * direction[1]

    def line(self, pen: str, *points: XY, thin: bool = False) -> None:
        """Draws a line through points."""
        self.figure.line(pen, *map(self.scales.view, points), thin=thin)

    def fill(self, points: Sequence[XY], pen: str) -> None:
        """Tints the inside of a ring with a pen's ink."""
        self.figure.tones.append(Tone(TINT, (tuple(map(self.scales.view, points)),), pen))

    def region(self, region: BaseGeometry, pen: str, lightness: float, ink: str = "") -> None:
        """Outlines a region, and fills it with grey or with a tint of a pen's `ink`."""
        (tone,) = toned(self.scales.shape(region), lightness)
        self.figure.tones.append(replace(tone, pen=ink))
        for ring in tone.rings:
            self.figure.line(pen, *ring)

    def body(self, span: Box) -> None:
        """Draws what lies of the structure within a box, with no line where the box cuts it."""
        self.figure.tones += toned(self.scales.shape(shapely.clip_by_rect(self.topic.section.body, *span)), CONCRETE)
        self.lines_of(span, Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR, Role.GATE)

    def lines_of(self, span: Box, *roles: Role) -> None:
        """Draws the section's lines that have some roles, within a box."""
        section = self.topic.section
        shapes = tuple(shape for shape in section.shapes if shape.role in roles)
        draw_section(self.figure, replace(section, shapes=shapes), self.scales, span, [self.topic.case.water])

    def dot(self, pen: str, at: XY, radius: float = 0.16) -> None:
        """Draws a spot, whose radius is in ems."""
        ring = tuple(self.scales.view(self.off(at, heading(turn), radius)) for turn in range(0, 360, 30))
        self.figure.tones.append(Tone(0.0, (ring,), pen))

    def arrow(self, pen: str, tail: XY, head: XY, thin: bool = False) -> None:
        """Draws an arrow. It is unbroken whatever its pen."""
        view, tip = self.scales.view, (0.6 * HEAD if thin else HEAD) * self.em
        self.figure.arrow(pen, view(tail), view(head), tip, thin)

    def push(self, pen: str, at: XY, direction: XY, *words: Words, length: float = ARROW) -> None:
        """Draws a force with its head at a point, and labels its tail."""
        tail = self.off(at, direction, -length)
        self.gist += [*at, bearing_of(tail, at)]
        self.arrow(pen, tail, at)
        self.call(pen, tail, opposite(direction), *words)

    def pull(self, pen: str, at: XY, direction: XY, *words: Words, length: float = ARROW) -> None:
        """Draws a force with its tail at a point, and labels its head."""
        head = self.off(at, direction, length)
        self.gist += [*at, bearing_of(at, head)]
        self.arrow(pen, at, head)
        self.call(pen, head, direction, *words)

    def angle(self, corner: XY, start: float, end: float, radius: float, value: Words) -> None:
        """Draws an arc of some ems between two bearings, with a line along the first, and labels it."""
        arc = [self.off(corner, heading(start + (end - start) * step / 6), radius) for step in range(7)]
        self.line("dimension", corner, self.off(corner, heading(start), radius + 0.6))
        self.line("dimension", *arc)
        self.call("text", arc[3], heading((start + end) / 2), value)

    def dimension(self, start: XY, end: XY, line: tuple[XY, XY], value: Words) -> None:
        """Draws the dimension between two points, on a line that is beside them."""
        length = math.dist(*line)
        if length < TOUCH:
            return
        for point, foot in zip((start, end), line, strict=True):
            if math.dist(point, foot) > 0.5 * self.em:
                outwards = foot[0] - point[0], foot[1] - point[1]
                self.line("dimension", self.off(point, outwards, 0.3), self.off(foot, outwards, 0.3))
        middle = between(*line, 0.5)
        if length > 1.2 * self.em:
            self.arrow("dimension", middle, line[0], thin=True)
            self.arrow("dimension", middle, line[1], thin=True)
        else:
            self.line("dimension", *line)
        turn = (bearing_of(*map(self.scales.view, line)) + 89) % 180 - 89  # it reads from below, or from the right
        at = self.off(self.scales.view(middle), heading(turn + 90), 0.35)
        label = self._label("text", value)
        outwards = line[0][0] - start[0], line[0][1] - start[1]
        callout = Callout((label,), self.scales.view(middle), self.scales.view(outwards))
        self._settled.append((replace(label, at=at, centred=True, angle=round(turn, 2)), callout))

    def across(self, start: XY, end: XY, level: float, value: Words) -> None:
        """Draws a horizontal dimension at a level."""
        self.dimension(start, end, ((start[0], level), (end[0], level)), value)

    def upright(self, start: XY, end: XY, x: float, value: Words) -> None:
        """Draws a vertical dimension at an x."""
        self.dimension(start, end, ((x, start[1]), (x, end[1])), value)

    def chains(self, xs: Sequence[float], levels: Sequence[float]) -> None:
        """Draws chains of dimensions in millimetres, as a drawing has them: one below the levels and one in front."""
        board, facing = Board(self.em), self.scales.facing
        board.taken += outlines(self.figure)
        below, before = min(levels) - 0.3 * self.em, facing * (min(xs) - 1.3 * self.em)
        draw_chains(board, Side(ACROSS, -1.0), [[Station(x, below) for x in sorted(facing * x for x in xs)]], below)
        draw_chains(board, Side(UPWARDS, -facing), [[Station(level, before) for level in levels]], before)
        self.figure.add(board.finished())

    def call(self, pen: str, anchor: XY, towards: XY, *words: Words) -> None:
        """Labels a point with a line for each of the words, on one side of it if there is room."""
        if words:
            labels = tuple(self._label(pen, each) for each in words)
            self.callouts.append(Callout(labels, self.scales.view(anchor), self.scales.view(towards)))

    def name(self, region: BaseGeometry, at: XY, text: str, towards: XY) -> None:
        """Writes a region's name on a point of it, or beside it with a leader to that point."""
        label = self._label("text", text)
        x, y = self.scales.view(at)
        callout = Callout((label,), (x, y), self.scales.view(towards))
        self._names.append((replace(label, at=(x, y - 0.35 * self.em), centred=True), callout, region))

    def _label(self, pen: str, words: Words) -> Label:
        """Returns a label that has no place yet. Units are in the caption, except for degrees."""
        if isinstance(words, str):
            return Label(pen, words, (0.0, 0.0), self.em)
        if isinstance(words, tuple):
            return Label(pen, words[1], (0.0, 0.0), self.em, words[0])
        figure = self.topic.summary.numbers.held(words).replace("-", "−")
        sign = "°" if words.unit == DEGREE else ""
        return Label(pen, f"={figure}{sign}", (0.0, 0.0), self.em, words.symbol)

    @property
    def likeness(self) -> Hashable:
        """Returns what is equal for two figures that would look the same."""
        texts = [label.plain for callout in self.callouts for label in callout.lines]
        texts += [label.plain for label, _ in self._settled if label.symbol]
        return self.title, tuple(round(each, 3) for each in self.gist), tuple(texts)

    def picture(self) -> Picture:
        """Places the labels, and returns the finished picture."""
        placer = Placer(self.figure, self.kept_clear, self.em)
        unsettled = [callout for label, callout in self._settled if not placer.put(label)]
        unnamed = []
        for label, callout, region in self._names:
            if self._hides_another(label) or not placer.put(label):
                unnamed.append((callout, region))
        for callout in (*self.callouts, *unsettled):
            placer.place(callout)
            self._close_up(callout)
        for callout, region in unnamed:
            placer.tie([callout], self.scales.shape(region), [])
        width, height = self.figure.size
        scale = min(self.scale, LARGEST[0] / width, LARGEST[1] / height)
        return Picture(self.figure, scale, self.em, self.topic.summary.report(f"sketch_{self.title}"))

    def _hides_another(self, name: Label) -> bool:
        """Returns whether a name on its own point would cover that of another, as where two parts overlap."""
        left, bottom, right, top = grown(name.box, 0.2 * self.em)
        points = [callout.anchor for label, callout, _ in self._names if label is not name]
        return any(left <= x <= right and bottom <= y <= top for x, y in points)

    def _close_up(self, callout: Callout) -> None:
        """Sets the callout just placed flush right if it is left of its point, since widths are only estimates."""
        count = len(callout.lines)
        labels = self.figure.labels[-count:]
        right = max(label.box[2] for label in labels)
        if right <= callout.anchor[0]:
            self.figure.labels[-count:] = [replace(each, at=(right, each.at[1]), flush_right=True) for each in labels]


def room_for(topic: Topic, subject: Box, room: XY) -> XY:
    """Returns the room for a part of the structure, which is less for a small part than for the whole."""
    share = max(size_of(subject)) / max(size_of(topic.section.bounds))
    factor = min(max(math.sqrt(share), 0.5), 1.0)
    return factor * room[0], factor * room[1]


def symbols(values: Iterable[Quantity]) -> list[Words]:
    """Returns values as their symbols alone."""
    return [(value.symbol, "") for value in values]
