"""Marks as columns of numbers, which the page reads without parsing each. Coordinates keep all their 64 bits."""

import base64
from collections import Counter
from collections.abc import Callable, Container, Sequence
from itertools import chain

import numpy as np

from importers.dxf.picture.looks import Look
from importers.dxf.picture.marks import Kind, Lettering, Mark, Shape
from toolkit.model.drawing.lettering import text_width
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
    shapes = [mark for mark in marks if isinstance(mark, Shape) and mark.path.points]
    texts = [mark for mark in marks if isinstance(mark, Lettering) and _is_sound(mark)]
    styles = _Styles(pen_of)
    shapes.sort(key=lambda shape: -1 if shape.kind in _AREAS else styles.pen_number(shape))
    points, starts, boxes = _columns(shapes)
    is_sound = (np.abs(boxes) < FARTHEST).all(axis=1)
    if not is_sound.all():
        shapes = [shape for shape, is_kept in zip(shapes, is_sound, strict=True) if is_kept]
        points, starts, boxes = _columns(shapes)

    kinds = np.array([shape.kind for shape in shapes], np.uint8)
    text_boxes = np.array([_box_about(text) for text in texts]).reshape(-1, 4)
    every_box = np.vstack([boxes, text_boxes])
    is_finite = np.concatenate([kinds != Kind.ENDLESS, np.ones(len(texts), bool)])
    kept: list[Mark] = [*shapes, *texts]
    is_shown = np.array([mark.look.layer not in hidden for mark in kept], np.bool_)
    extent = extent_of(every_box[is_finite & is_shown]) or extent_of(every_box[is_finite])
    if extent:
        reach = ENDLESS * max(extent[2] - extent[0], extent[3] - extent[1])
        _lengthen(np.flatnonzero(kinds == Kind.ENDLESS), points, starts, boxes, reach)
    return {
        "points": _encoded(points, "<f8"),
        "verbs": base64.b64encode(b"".join(shape.path.verbs for shape in shapes)).decode(),
        "starts": _encoded(starts, "<u4"),
        "boxes": _encoded(boxes, "<f8"),
        "kinds": _encoded(kinds, "u1"),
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


def _columns(shapes: Sequence[Shape]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns all the points, the index at which each shape starts and the last ends, and the box of each."""
    figures = chain.from_iterable(chain.from_iterable(shape.path.points for shape in shapes))
    points = np.fromiter(figures, float).reshape(-1, 2)
    starts = np.cumsum([0, *(len(shape.path.points) for shape in shapes)])
    boxes = np.hstack([np.minimum.reduceat(points, starts[:-1]), np.maximum.reduceat(points, starts[:-1])])
    return points, starts, boxes


def _lengthen(endless: np.ndarray, points: np.ndarray, starts: np.ndarray, boxes: np.ndarray, reach: float) -> None:
    """Moves the second point of each endless line far out."""
    for index in endless.tolist():
        ends = points[starts[index] : starts[index] + 2]
        step = ends[1] - ends[0]
        if length := np.linalg.norm(step):
            ends[1] = ends[0] + step / length * reach
        boxes[index] = *ends.min(axis=0), *ends.max(axis=0)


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
