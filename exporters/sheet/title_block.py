"""What every sheet carries: title block, scale bar and legend."""

import datetime
import math
from collections.abc import Iterable

from exporters.figure.marks import Figure, Label
from exporters.figure.pens import PENS
from exporters.figure.table import grid, shortened
from exporters.summary import Summary
from toolkit.model.drawing.lettering import text_width
from toolkit.model.geometry import XY
from toolkit.model.version import VERSION

EM = 3.5  # mm: its capitals are 2.5 mm high
LONGEST_BAR = 60.0  # mm
LEGEND_ROWS = 7


def title_block(summary: Summary, scale: str, page: str) -> Figure:
    """Returns the title block, which names the section, its verdict and its input."""
    result = summary.result
    word = summary.report
    rows = [
        (word("name"), shortened(summary.name, 100)),
        (word("subject"), word("sheet", structure=result.structure_title)),
        (word("size"), summary.text(summary.size)),
        (summary.label("overall"), summary.overall.text),
        (word("scale"), scale),
        (word("page"), page),
        (word("input"), f"{shortened(summary.file_name, 40)} ({result.stamp})"),
        (word("date"), f"{datetime.date.today().isoformat()} / danmen {VERSION}"),
    ]
    return grid(rows, EM, most=(12, 26), pens={(3, 1): summary.overall.pen})


def scale_bar(denominator: int) -> Figure:
    """Returns a bar of a round number of metres, in five parts."""
    lengths = (step * 10.0**power for power in range(-2, 4) for step in (1, 2, 5))
    metres = max(length for length in lengths if length * 1e3 / denominator <= LONGEST_BAR)
    length, height = metres * 1e3 / denominator, 0.5 * EM
    figure = Figure()
    figure.line("text", (0, 0), (length, 0), (length, height), (0, height), (0, 0))
    for step in range(5):
        start, end = step * length / 5, (step + 1) * length / 5
        figure.line("text", (start, 0), (start, height))
        if step % 2 == 0:
            figure.line("bar", (start, height / 2), (end, height / 2))
    figure.labels.append(Label("text", "0", (-0.4 * EM, -0.1 * EM), EM, flush_right=True))
    figure.labels.append(Label("text", f"{metres:g} m  (1:{denominator})", (length + 0.4 * EM, -0.1 * EM), EM))
    return figure


def legend(summary: Summary, panels: Iterable[Figure], denominator: int) -> Figure:
    """Returns the legend of the pens that the panels use, over the scale bar."""
    used = {stroke.pen for panel in panels for stroke in panel.strokes if not stroke.thin}
    titles = {pen: summary.report(f"pen_{pen.replace('-', '_')}") for pen in PENS if pen in used}
    figure = Figure()
    figure.labels.append(Label("text", summary.report("legend"), (0.0, 0.0), EM))
    x = 0.0
    for column in _in_columns(list(titles)):
        for row, pen in enumerate(column, 1):
            _draw_entry(figure, pen, titles[pen], (x, -row * 1.5 * EM))
        x += (max(text_width(titles[pen]) for pen in column) + 5.5) * EM
    figure.put(scale_bar(denominator), (0.0, figure.box[1] - EM))
    return figure


def _in_columns(pens: list[str]) -> list[list[str]]:
    columns = max(2, math.ceil(len(pens) / LEGEND_ROWS))
    rows = math.ceil(len(pens) / columns)
    return [pens[start : start + rows] for start in range(0, len(pens), rows)]


def _draw_entry(figure: Figure, pen: str, title: str, at: XY) -> None:
    """Draws a sample of a pen's line, and its title after it."""
    x, y = at
    figure.line(pen, (x, y + 0.35 * EM), (x + 4 * EM, y + 0.35 * EM))
    if pen in ("kern", "range"):
        for end in (x, x + 4 * EM):
            figure.line(pen, (end, y), (end, y + 0.7 * EM))
    figure.labels.append(Label("text", title, (x + 4.6 * EM, y), EM))
