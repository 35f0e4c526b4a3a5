"""Marks as columns of numbers, which the page reads without parsing each. Coordinates keep all their 64 bits."""

import base64
from collections import Counter
from collections.abc import Callable, Container, Sequence
from itertools import chain, compress

import numpy as np

from importers.dxf.picture.looks import Look
from importers.dxf.picture.marks import Kind, Lettering, Mark, Shape
from toolkit.model.drawing.lettering import text_width
from toolkit.model.geometry import Box
from toolkit.workbench.orders import Json
from toolkit.workbench.sheets.extent import extent_of
from toolkit.workbench.sheets.pens import Pen

FARTHEST = 1e15  # a mark that reaches beyond this, or is no number, is left out
ENDLESS = 100  # sizes of the sheet, for which an endless line is drawn

_AREAS = (Kind.WASH, Kind.HATCHED)

PenChooser = Callable[[Look, bool], Pen]  # it is told whether the pen is for a wash


def packed(marks: Sequence[Mark], pen_of: PenChooser, hidden: Container[str] = ()) -> Json:
    """Returns marks as the page's `Packed`. Areas come first, so that none hides a line.

    The `hidden` layers do not count towards the extent, unless there is nothing else.
    """
    styles = _Styles(pen_of)
    columns = _sound_columns(_in_painting_order(marks, styles))
    shapes = columns.shapes
    texts = [mark for mark in marks if isinstance(mark, Lettering) and _is_sound(mark)]
    text_boxes = np.array([_box_about(text) for text in texts]).reshape(-1, 4)
    extent = _extent([*shapes, *texts], np.vstack([columns.boxes, text_boxes]), hidden)
    if extent:
        columns.lengthen_endless(ENDLESS * max(extent[2] - extent[0], extent[3] - extent[1]))
    return {
        "points": _encoded(columns.points, "<f8"),
        "verbs": base64.b64encode(b"".join(shape.path.verbs for shape in shapes)).decode(),
        "starts": _encoded(columns.starts, "<u4"),
        "boxes": _encoded(columns.boxes, "<f8"),
        "kinds": _encoded(columns.kinds, "u1"),
        "styled": _encoded(np.array([styles.number(shape) for shape in shapes]), "<u4"),
        "rulings": _rulings(shapes),
        "texts": [_text(text, styles.number(text)) for text in texts],
        "text_boxes": _encoded(text_boxes, "<f8"),
        "styles": styles.listed,
        "pens": [pen._asdict() for pen in styles.pens],
        "extent": extent,
    }


def layers_in(marks: Sequence[Mark]) -> dict[str, Counter[Look]]:
    """Returns how many marks of each look there are on each layer, in order of name."""
    layers: dict[str, Counter[Look]] = {}
    for look, count in Counter(mark.look for mark in marks).items():
        layers.setdefault(look.layer, Counter())[look] = count
    return dict(sorted(layers.items()))


class _Styles:
    """Styles number each pair of a layer and a pen."""

    def __init__(self, pen_of: PenChooser) -> None:
        self._pen_of = pen_of
        self._numbers: dict[tuple[Look, bool], int] = {}
        self.pens: dict[Pen, int] = {}
        self.listed: list[Json] = []

    def number(self, mark: Mark) -> int:
        key = mark.look, isinstance(mark, Shape) and mark.kind is Kind.WASH
        if key not in self._numbers:
            self._numbers[key] = len(self.listed)
            pen = self.pens.setdefault(self._pen_of(*key), len(self.pens))
            self.listed.append({"layer": mark.look.layer, "pen": pen})
        return self._numbers[key]

    def pen_number(self, mark: Mark) -> int:
        return int(self.listed[self.number(mark)]["pen"])


class _Columns:
    """Columns hold all the points of some shapes, the index at which each starts and the last ends, and their boxes."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes = shapes
        self.kinds = np.array([shape.kind for shape in shapes])
        figures = chain.from_iterable(chain.from_iterable(shape.path.points for shape in shapes))
        self.points = np.fromiter(figures, float).reshape(-1, 2)
        self.starts = np.cumsum([0, *(len(shape.path.points) for shape in shapes)])
        firsts = self.starts[:-1]
        self.boxes = np.hstack([np.minimum.reduceat(self.points, firsts), np.maximum.reduceat(self.points, firsts)])

    def lengthen_endless(self, reach: float) -> None:
        """Moves the second point of each endless line far out."""
        for index in np.flatnonzero(self.kinds == Kind.ENDLESS).tolist():
            ends = self.points[self.starts[index] : self.starts[index] + 2]
            step = ends[1] - ends[0]
            if length := np.linalg.norm(step):
                ends[1] = ends[0] + step / length * reach
            self.boxes[index] = *ends.min(axis=0), *ends.max(axis=0)


def _in_painting_order(marks: Sequence[Mark], styles: _Styles) -> list[Shape]:
    """Returns the areas in their own order, and then the lines pen by pen."""
    shapes = [mark for mark in marks if isinstance(mark, Shape) and mark.path.points]
    return sorted(shapes, key=lambda shape: -1 if shape.kind in _AREAS else styles.pen_number(shape))


def _sound_columns(shapes: Sequence[Shape]) -> _Columns:
    columns = _Columns(shapes)
    is_sound = (np.abs(columns.boxes) < FARTHEST).all(axis=1)
    return columns if is_sound.all() else _Columns(list(compress(shapes, is_sound)))


def _extent(marks: Sequence[Mark], boxes: np.ndarray, hidden: Container[str]) -> Box | None:
    is_endless = np.array([isinstance(mark, Shape) and mark.kind is Kind.ENDLESS for mark in marks], np.bool_)
    is_hidden = np.array([mark.look.layer in hidden for mark in marks], np.bool_)
    return extent_of(boxes[~is_endless & ~is_hidden]) or extent_of(boxes[~is_endless])


def _rulings(shapes: Sequence[Shape]) -> dict[int, list[Json]]:
    """Returns the sound rulings of each hatch, by its place among the shapes."""
    found = {}
    for index, shape in enumerate(shapes):
        if shape.kind is Kind.HATCHED:
            sound = (each for each in shape.rulings if _are_near(*each.origin, *each.along, *each.offset))
            found[index] = [each._asdict() for each in sound]
    return found


def _is_sound(text: Lettering) -> bool:
    setting = text.setting
    figures = (*text.at, *text.along, *text.up, setting.length, setting.wrap, setting.pitch)
    return bool(text.text.strip()) and _are_near(*figures)


def _are_near(*figures: float) -> bool:
    return sum(map(abs, figures)) < FARTHEST


def _box_about(text: Lettering) -> tuple[float, float, float, float]:
    """Returns about the box that a text takes, which the page widens for what its font may add."""
    setting = text.setting
    rows = text.text.split("\n")
    length = setting.length
    if not length:
        length = max(map(text_width, rows)) * setting.em
    count = len(rows)
    if 0 < setting.wrap < length:
        count += int(text_width(text.text) * setting.em / setting.wrap)
    height = 1 + (count - 1) * setting.pitch
    below = height * {"top": 1.0, "middle": 0.5}.get(setting.anchor, 0.0)
    xs, ys = [], []
    for run in (-setting.across * length, (1 - setting.across) * length):
        for rise in (-below, height - below):
            xs.append(text.at[0] + run * text.along[0] + rise * text.up[0])
            ys.append(text.at[1] + run * text.along[1] + rise * text.up[1])
    return min(xs), min(ys), max(xs), max(ys)


def _text(text: Lettering, style: int) -> Json:
    return {
        "style": style,
        "text": text.text,
        "at": text.at,
        "along": text.along,
        "up": text.up,
        **text.setting._asdict(),
    }


def _encoded(column: np.ndarray, kind: str) -> str:
    return base64.b64encode(column.astype(kind).tobytes()).decode()
