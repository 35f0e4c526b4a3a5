"""The table of checks and blocks of text, as figures with their top left corner at the origin."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate

from exporters.figure.marks import ASCENT, LEADING, Figure, Label
from exporters.summary import FLUSH_RIGHT, Row, Summary
from toolkit.model.lettering import text_width

ROW = 1.7  # ems
PADDING = 0.5
_WORDS = re.compile(r"[!-~°²³]+\s*|.[。、）」：]*\s*")  # Japanese breaks anywhere, except before closing punctuation


def checks_table(summary: Summary, rows: Sequence[Row], em: float) -> Figure:
    figure, texts = Figure(), [summary.header, *(row.cells for row in rows)]
    widths = [(max(map(text_width, column)) + 2 * PADDING) * em for column in zip(*texts, strict=True)]
    edges, bottom = [0.0, *accumulate(widths)], -len(texts) * ROW * em
    for number, cells in enumerate(texts):
        baseline = -(number + 0.5) * ROW * em - 0.36 * em
        for column, cell in enumerate(cells):
            right = column in FLUSH_RIGHT
            x = edges[column + 1] - PADDING * em if right else edges[column] + PADDING * em
            pen = rows[number - 1].verdict.value if number and column == len(cells) - 1 else "text"
            figure.labels += [Label(pen, cell, (x, baseline), em, flush_right=right)] if cell else []
    for number in range(len(texts) + 1):
        figure.line("text", (0.0, -number * ROW * em), (edges[-1], -number * ROW * em), thin=True)
    for x in edges:
        figure.line("text", (x, 0.0), (x, bottom), thin=True)
    return figure


def wrapped(text: str, ems: float) -> list[str]:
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


def remarks_block(summary: Summary, width: float, em: float) -> Figure:
    lines = [
        ("caution" if kind == "caution" else "text", line)
        for kind, text in summary.remarks()
        for line in wrapped(summary.sentence(kind, text), width / em)
    ]
    return text_block(lines, em)


def stacked(parts: Iterable[Figure], gap: float) -> Figure:
    figure, top = Figure(), 0.0
    for part in parts:
        if part.labels or part.strokes:
            figure.put(part, (0.0, top))
            top = figure.box[1] - gap
    return figure
