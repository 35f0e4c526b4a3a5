"""The table of checks and blocks of text, as figures with their top left corner at the origin."""

import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import accumulate, product

from exporters.figure.marks import ASCENT, LEADING, Figure, Label
from exporters.summary import FLUSH_RIGHT, Row, Summary
from toolkit.model.drawing.lettering import printable, text_width

ROW = 1.55  # ems
PADDING = 0.5
_WORDS = re.compile(r"[!-~°²³]+\s*|.[。、）」：]*\s*")  # Japanese breaks anywhere, except before closing punctuation


def grid(
    rows: Sequence[Sequence[str]],
    em: float,
    most: Sequence[float],
    flush_right: Collection[int] = (),
    pens: Mapping[tuple[int, int], str] = {},
) -> Figure:
    """Ruled cells. `most` gives the widths, in ems, at which the first columns wrap."""
    figure, limits = Figure(), [*most, *[math.inf] * len(rows[0])]
    cells = [[wrapped(cell, limit) for cell, limit in zip(row, limits, strict=False)] for row in rows]
    widths = [max(text_width(line) for cell in column for line in cell) for column in zip(*cells, strict=True)]
    xs = [0.0, *accumulate((width + 2 * PADDING) * em for width in widths)]
    ys = [0.0, *accumulate(-(ROW + LEADING * (max(map(len, row)) - 1)) * em for row in cells)]
    for row, column in product(range(len(rows)), range(len(widths))):
        right = column in flush_right
        x = xs[column + 1] - PADDING * em if right else xs[column] + PADDING * em
        for number, line in enumerate(filter(None, cells[row][column])):
            at = x, ys[row] - (ROW / 2 + 0.36 + number * LEADING) * em
            figure.labels.append(Label(pens.get((row, column), "text"), line, at, em, flush_right=right))
    for (row, column), pen in pens.items():
        if pen == "ng":  # boxed, to stand out in black and white
            (left, right_edge), (top, bottom) = xs[column : column + 2], ys[row : row + 2]
            figure.line(pen, (left, top), (right_edge, top), (right_edge, bottom), (left, bottom), (left, top))
    for y in ys:
        figure.line("text", (0.0, y), (xs[-1], y), thin=True)
    for x in xs:
        figure.line("text", (x, 0.0), (x, ys[-1]), thin=True)
    return figure


def checks_table(summary: Summary, rows: Sequence[Row], em: float) -> Figure:
    pens = {(number, len(row.cells) - 1): row.judgement.pen for number, row in enumerate(rows, 1)}
    return grid([summary.header, *(row.cells for row in rows)], em, (24, 10), FLUSH_RIGHT, pens)


def shortened(text: str, ems: float = 20) -> str:
    text = printable(text)
    if text_width(text) <= ems:
        return text
    return text[: sum(width <= ems - 1 for width in accumulate(map(text_width, text)))] + "…"


def wrapped(text: str, ems: float) -> list[str]:
    if text_width(text) <= ems:
        return [text]
    lines = [""]
    for word in _WORDS.findall(text):
        for piece in [word] if text_width(word.rstrip()) <= ems else word:
            if lines[-1] and text_width((lines[-1] + piece).rstrip()) > ems:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


def text_block(lines: Iterable[tuple[str, str]], em: float) -> Figure:
    """From pens and lines; an empty line leaves a gap."""
    figure = Figure()
    for number, (pen, text) in enumerate(lines):
        figure.labels += [Label(pen, text, (0.0, -(number * LEADING + ASCENT) * em), em)] if text else []
    return figure


def remark_lines(summary: Summary, ems: float) -> list[tuple[str, str]]:
    return [
        ("caution" if kind in ("caution", "doubt") else "text", line)
        for kind, text in summary.remarks()
        for line in wrapped(summary.sentence(kind, text), ems)
    ]


def stacked(parts: Iterable[Figure], gap: float) -> Figure:
    figure, top = Figure(), 0.0
    for part in parts:
        if part.labels or part.strokes:
            figure.put(part, (0.0, top))
            top = figure.box[1] - gap
    return figure
