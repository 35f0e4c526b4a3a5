"""Utilisation along a series of stations."""

import math
from collections.abc import Sequence

from exporters.figure.marks import Figure, Label
from exporters.figure.table import shortened
from exporters.summary import Summary
from toolkit.model.drawing.lettering import text_width
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import SectionResult, governing
from toolkit.model.working.checks import Verdict

WIDTH, HEIGHT = 52.0, 14.0  # ems
CEILING = 3.0  # a greater utilisation is drawn at the top, as is a failure that has none


def utilisation_plot(results: Sequence[SectionResult], em: float) -> Figure:
    """A station that fails has a cross, and any other a tick."""
    stations = [result.cut.station or 0.0 for result in results if result.cut]
    values = [result.worst_check[1].severity[1] for result in results]
    top = min(math.ceil(max(1.0, *(min(value, CEILING) for value in values)) * 5 + 0.5) / 5, CEILING)
    start, span = stations[0], stations[-1] - stations[0] or 1.0
    figure, summary = Figure(), Summary(governing(results))

    def at(station: float, value: float) -> XY:
        return (station - start) / span * WIDTH * em, min(value, top) / top * HEIGHT * em

    def centred(text: str, x: float, y: float) -> None:
        figure.labels.append(Label("text", text, (x - text_width(text) * em / 2, y), em))

    figure.line("text", at(start, top), at(start, 0), at(start + span, 0), thin=True)
    figure.line("thrust-line", at(start, 1), at(start + span, 1))
    for value in (step / 2 for step in range(int(2 * top) + 1)):
        x, y = at(start, value)
        figure.line("text", (x - 0.4 * em, y), (x, y), thin=True)
        figure.labels.append(Label("text", f"{value:.1f}", (x - 0.8 * em, y - 0.35 * em), em, flush_right=True))
    unit = 10 ** math.floor(math.log10(span / 8))
    pitch = next(unit * each for each in (1, 2, 5, 10) if span / (unit * each) <= 8)
    for station in (pitch * n for n in range(math.ceil(start / pitch - 0.02), int((start + span) / pitch + 0.02) + 1)):
        x, _ = at(station, 0)
        figure.line("text", (x, 0), (x, -0.4 * em), thin=True)
        centred(f"{station:g}", x, -1.6 * em)
    centred(summary.label("station"), WIDTH * em / 2, -3.1 * em)
    points = list(map(at, stations, values))
    if len(points) > 1:
        figure.line("profile", *points)
    for result, (x, y) in zip(results, points, strict=True):
        slants = (-0.3, 0.3) if result.verdict is not Verdict.OK else (0.0,)
        for slant in slants:
            figure.line(result.verdict.value, (x - slant * em, y - 0.3 * em), (x + slant * em, y + 0.3 * em))
    series = shortened(summary.result.cut.series, 14) if summary.result.cut else ""
    title = summary.label("along", series=series, name=shortened(summary.name, 14), utilisation=summary.overview[3])
    figure.labels.append(Label("text", title, (-2 * em, (HEIGHT + 1.2) * em), em))
    return figure
