"""Utilisation along a series of stations."""

import math
from collections.abc import Sequence

from exporters.figure.marks import Figure, Label
from exporters.figure.table import shortened
from exporters.summary import Summary
from toolkit.model.drawing.lettering import text_width
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import SectionResult, governing
from toolkit.model.working.checks import Verdict

WIDTH, HEIGHT = 52.0, 14.0  # ems
CEILING = 3.0  # a greater utilisation is drawn at the top, as is a failure that has none


@frozen
class _Axes:
    """The axes put stations along the plot and utilisation up it."""

    start: float  # the first station
    span: float  # from there to the last
    top: float  # the greatest utilisation that is shown
    em: float

    def at(self, station: float, value: float) -> XY:
        """Returns the place of a station's utilisation."""
        return (station - self.start) / self.span * WIDTH * self.em, min(value, self.top) / self.top * HEIGHT * self.em


def utilisation_plot(results: Sequence[SectionResult], em: float) -> Figure:
    """Returns the plot of each station's utilisation. A station that fails has a cross, and any other a tick."""
    stations = [result.cut.station or 0.0 for result in results if result.cut]
    values = [result.worst_check[1].severity[1] for result in results]
    axes = _axes_for(stations, values, em)
    summary = Summary(governing(results))
    figure = Figure()
    _draw_axes(figure, axes)
    _mark_stations(figure, axes, summary.label("station"))
    points = list(map(axes.at, stations, values))
    if len(points) > 1:
        figure.line("profile", *points)
    for result, (x, y) in zip(results, points, strict=True):
        slants = (0.0,) if result.verdict is Verdict.OK else (-0.3, 0.3)
        for slant in slants:
            figure.line(result.verdict.value, (x - slant * em, y - 0.3 * em), (x + slant * em, y + 0.3 * em))
    series = shortened(summary.result.cut.series, 14) if summary.result.cut else ""
    title = summary.label("along", series=series, name=shortened(summary.name, 14), utilisation=summary.overview[3])
    figure.labels.append(Label("text", title, (-2 * em, (HEIGHT + 1.2) * em), em))
    return figure


def _axes_for(stations: Sequence[float], values: Sequence[float], em: float) -> _Axes:
    greatest = max(1.0, *(min(value, CEILING) for value in values))
    top = min(math.ceil(greatest * 5 + 0.5) / 5, CEILING)
    span = stations[-1] - stations[0]
    if span == 0:
        span = 1.0
    return _Axes(stations[0], span, top, em)


def _draw_axes(figure: Figure, axes: _Axes) -> None:
    """Draws both axes, the line of the limit, and the scale of utilisation."""
    em, start, end = axes.em, axes.start, axes.start + axes.span
    figure.line("text", axes.at(start, axes.top), axes.at(start, 0), axes.at(end, 0), thin=True)
    figure.line("thrust-line", axes.at(start, 1), axes.at(end, 1))
    for halves in range(int(2 * axes.top) + 1):
        value = halves / 2
        x, y = axes.at(start, value)
        figure.line("text", (x - 0.4 * em, y), (x, y), thin=True)
        figure.labels.append(Label("text", f"{value:.1f}", (x - 0.8 * em, y - 0.35 * em), em, flush_right=True))


def _mark_stations(figure: Figure, axes: _Axes, title: str) -> None:
    """Marks round stations along the foot of the plot, at up to eight intervals."""
    em = axes.em

    def centred(text: str, x: float, y: float) -> None:
        figure.labels.append(Label("text", text, (x - text_width(text) * em / 2, y), em))

    unit = 10 ** math.floor(math.log10(axes.span / 8))
    pitch = next(unit * each for each in (1, 2, 5, 10) if axes.span / (unit * each) <= 8)
    first = math.ceil(axes.start / pitch - 0.02)
    last = int((axes.start + axes.span) / pitch + 0.02)
    for number in range(first, last + 1):
        station = pitch * number
        x, _ = axes.at(station, 0)
        figure.line("text", (x, 0), (x, -0.4 * em), thin=True)
        centred(f"{station:g}", x, -1.6 * em)
    centred(title, WIDTH * em / 2, -3.1 * em)
