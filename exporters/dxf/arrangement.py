"""Where the annotations go in the designer's drawing: the governing case on the section, the rest in free room."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure import case as case_figures
from exporters.figure.along import utilisation_plot
from exporters.figure.marks import Figure, Label
from exporters.figure.placing import free_place
from exporters.figure.scales import Scales, scales_for
from exporters.figure.table import checks_table, remark_lines, shortened, stacked, text_block, wrapped
from exporters.summary import Summary
from toolkit.model.drawing.entities import Drawing
from toolkit.model.drawing.lettering import printable
from toolkit.model.drawing.section import Placement, spots_in
from toolkit.model.geometry import XY, Box, turned, vertices
from toolkit.model.result.calculation import SectionResult, governing, series_of
from toolkit.model.version import ANNOTATION_FORMAT, VERSION

MOST_ROWS = 24  # a longer table shows each check in its governing case only
PANELS_IN_A_ROW = 3
REACH = 40  # sizes of the section: what is further off is not in the way
LONG = 2.2  # width over height: the other cases of so long a figure go under it
SMALL = 0.75  # the size of the conditions' text
SPREAD = 8  # sizes of the section: a view that is higher shows it too small
SCREEN = 1.6  # width over height
NOTICE_WIDTH = 30  # ems


def arrange(results: Sequence[SectionResult], drawing: Drawing, conditions: str) -> tuple[list[Figure], list[Figure]]:
    """What lies on each section, and all that is drawn for it, in metres about its origin. The first has the copy."""
    room = _Room(drawing)
    notices = _notices(results[-1])
    room.take(results[-1], [shapely.box(*each.box) for each in notices])
    figures = []
    for result in results:
        scales = scales_for(result)
        figures.append(case_figures.on_drawing(result, result.governing_case, scales, room.about(result)))
        if len(results) > 1:
            _add_name(Summary(result), figures[-1], figures[-1].box, room.about(result), scales)
        room.take(result, [_about_section(result, figures[-1], scales)])
    wholes = [figure.scaled(1.0) for figure in figures]
    for result, figure in zip(results, wholes, strict=True):
        copy = conditions if result is results[0] else ""
        room.take(result, _add_others(result, figure, room.about(result), copy, len(results) > 1))
        if len(results) == 1 and is_spread(figure.box, result):
            _add_name(Summary(result), figure, figures[0].box, room.about(result), scales_for(result))
    for series in series_of(results):
        figure = wholes[results.index(series[0])]
        em, drawn = 2 * scales_for(governing(series)).em, room.about(series[0])
        plot = utilisation_plot(series, em)
        figure.put(
            plot, free_place(plot.size, [((figure.box[0], figure.box[3] + plot.size[1]), (0.0, 1.0))], drawn, em)
        )
        room.take(series[0], [shapely.box(*figure.box)])
    for result, figure in zip(results, wholes, strict=True):
        _ring_doubts(result, figure)
    for notice in notices:
        wholes[-1].add(notice)
    return figures, wholes


def as_drawn(result: SectionResult) -> Placement:
    """Returns where a result's figures lie in the drawing. They are never mirrored, whichever way it faces."""
    return replace(result.calculation.section.placement, mirrored=False)


def is_spread(box: Box, result: SectionResult) -> bool:
    """Returns whether a view of the whole `box`, in metres, would show the section too small to read."""
    left, bottom, right, top = box
    return max(top - bottom, (right - left) / SCREEN) > SPREAD * scales_for(result).size


def _notices(result: SectionResult) -> list[Figure]:
    """Says in the middle of each frame that could not be checked that it was not, and why. Rings the fault."""
    summary, em, notices = Summary(result), scales_for(result).em, []
    for skipped in result.skipped:
        if skipped.at is None:
            continue
        title = summary.label("placed", place=shortened(skipped.name, 30), what=summary.label("not_checked"))
        cause = [("not-checked", line) for line in wrapped(printable(summary.text(skipped.cause)), NOTICE_WIDTH)]
        text = stacked([text_block([("not-checked", title)], 1.4 * em), text_block(cause, em)], 0.7 * em)
        (x, y), (width, height) = as_drawn(result).from_drawing(skipped.at), text.size
        notices.append(Figure())
        notices[-1].put(text, (x - width / 2, y + height / 2))
        for place in spots_in(skipped.cause):
            _ring(notices[-1], "problem", as_drawn(result).from_drawing(place), em)
    return notices


def _ring(figure: Figure, pen: str, at: XY, em: float) -> None:
    figure.line(pen, *vertices(shapely.Point(at).buffer(1.5 * em, 8)))


def _ring_doubts(result: SectionResult, figure: Figure) -> None:
    """Each has the number of its remark under the table. Doubts at one place share a ring."""
    em, numbers = scales_for(result).em, dict[XY, list[str]]()
    for number, doubt in enumerate(result.doubts, 1):
        if doubt.at is not None:
            numbers.setdefault(as_drawn(result).from_drawing(doubt.at), []).append(str(number))
    for (x, y), own in numbers.items():
        _ring(figure, "doubt", (x, y), em)
        figure.labels.append(Label("doubt", ", ".join(own), (x + 1.3 * em, y + 1.3 * em), 1.4 * em))


def _add_name(summary: Summary, figure: Figure, above: Box, drawn: list[BaseGeometry], scales: Scales) -> None:
    """Gives the verdict by the section, since its table may be far off, or nearer to another section."""
    text = summary.label("placed", place=shortened(summary.name, 30), what=summary.overall.text)
    name, (left, _, _, top) = text_block([(summary.overall.pen, text)], 1.4 * scales.em), above
    start = (left, top + name.size[1] + scales.em), (0.0, 1.0)
    figure.put(name, free_place(name.size, [start], drawn, scales.em / 2))


def _about_section(result: SectionResult, figure: Figure, scales: Scales) -> BaseGeometry:
    body = scales.shape(shapely.box(*result.calculation.section.bounds).envelope)
    return shapely.box(*shapely.total_bounds([shapely.box(*figure.box), body]))


def _add_others(
    result: SectionResult, figure: Figure, drawn: list[BaseGeometry], conditions: str, is_crowded: bool
) -> list[BaseGeometry]:
    """The other cases and the tables. Returns the room that they take."""
    scales, shown = scales_for(result), result.governing_case
    gap, added = 2 * scales.em, list[BaseGeometry]()
    left, bottom, right, top = _about_section(result, figure, scales).bounds

    def put(part: Figure, starts: Sequence[tuple[XY, XY]], margin: float) -> None:
        x, y = free_place(part.size, starts, [*drawn, *added], margin)
        figure.put(part, (x, y))
        added.append(shapely.box(x, y - part.size[1], x + part.size[0], y))

    panels = [case_figures.panel(result, case, scales) for case in result.cases if case is not shown]
    if panels:
        is_long = right - left > LONG * (top - bottom)
        others = _in_rows(panels, 2 * gap, 1 if is_long else PANELS_IN_A_ROW)
        width, level = others.size[0], others.box[3]
        starts = [((left - width - 2 * gap, level), (-1.0, 0.0)), ((right + 2 * gap, level), (1.0, 0.0))]
        starts = [((left, bottom - 2 * gap), (0.0, -1.0))] if is_long or is_crowded else starts
        put(others, starts[:: int(scales.facing)], 1.9 * gap)
    below = (min(left, figure.box[0]), bottom - 1.1 * gap), (0.0, -1.0)
    put(_tables(Summary(result), conditions, scales.em), [below], gap)
    return added


def as_array(chains: Iterable[Sequence[XY]]) -> np.ndarray:
    return np.fromiter(chain.from_iterable(chain.from_iterable(chains)), float).reshape(-1, 2)


class _Room:
    """What is in the way, in the drawing's coordinates."""

    def __init__(self, drawing: Drawing) -> None:
        chains = [*(curve.points for curve in drawing.curves), *drawing.lettering]
        counts = np.fromiter(map(len, chains), int)
        self.points, self.owners = as_array(chains), np.repeat(np.arange(len(chains)), counts)
        self.curves, starts = len(drawing.curves), np.cumsum(counts) - counts
        self.low, self.high = (each.reduceat(self.points, starts) for each in (np.minimum, np.maximum))
        self.taken: list[BaseGeometry] = []

    def about(self, result: SectionResult) -> list[BaseGeometry]:
        placement = as_drawn(result)
        origin, reach = (
            np.array(placement.to_drawing((0.0, 0.0))),
            REACH * scales_for(result).size / placement.metres_per_unit,
        )
        is_near = ((self.low < origin + reach) & (self.high > origin - reach) & np.isfinite(self.high - self.low)).all(
            axis=1
        )
        chosen = is_near[self.owners]
        to_figure = _turning(-placement.rotation) * placement.metres_per_unit
        points = (self.points[chosen] - origin) @ to_figure
        found = np.asarray(shapely.linestrings(points, indices=(np.cumsum(is_near) - 1)[self.owners[chosen]]))
        curves = int(is_near[: self.curves].sum())
        taken = shapely.transform(self.taken, lambda points: (points - origin) @ to_figure)
        return [*found[:curves], *shapely.convex_hull(found[curves:]), *taken]

    def take(self, result: SectionResult, boxes: Sequence[BaseGeometry]) -> None:
        placement = as_drawn(result)
        origin, to_drawing = placement.to_drawing((0.0, 0.0)), _turning(placement.rotation) / placement.metres_per_unit
        self.taken += list(shapely.transform(boxes, lambda points: points @ to_drawing + origin))


def _turning(degrees: float) -> np.ndarray:
    """Returns the matrix that turns rows of points anticlockwise."""
    return np.array([turned((1.0, 0.0), degrees), turned((0.0, 1.0), degrees)])


def _in_rows(panels: list[Figure], gap: float, in_a_row: int) -> Figure:
    """The first row is level with the section."""
    figure = Figure()
    width = max(each.size[0] for each in panels) + gap
    height = max(each.box[3] for each in panels) - min(each.box[1] for each in panels) + gap
    for number, each in enumerate(panels):
        row, column = divmod(number, in_a_row)
        figure.add(each, (column * width - each.box[0], -row * height))
    return figure


def _tables(summary: Summary, conditions: str, em: float) -> Figure:
    result, rows = summary.result, summary.all_rows()
    is_whole = len(rows) <= MOST_ROWS
    table = checks_table(summary, rows if is_whole else summary.governing_rows(), em)
    width = table.box[2]
    name = [("text", line) for line in wrapped(summary.name, 100)]
    verdict = summary.overall.pen, summary.sentence("overall", summary.overall.text)
    description = [("text", line) for line in wrapped(summary.description, width / em)]
    description += [] if is_whole else [("text", summary.label("governing_only"))]
    stamp = f"danmen {VERSION}, format {ANNOTATION_FORMAT}, input {result.stamp}"
    parts = (
        text_block([*name, verdict], 1.4 * em),
        text_block(description, em),
        table,
        text_block(remark_lines(summary, width / em), em),
    )
    figure = stacked([*parts, text_block([("stamp", stamp)], SMALL * em)], 0.7 * em)

    if not conditions:
        return figure
    lines = [f"# {summary.label('conditions_copy')}", *conditions.split("\n")]
    figure.put(text_block((("conditions", line.strip()) for line in lines), SMALL * em), (figure.box[2] + 3 * em, 0.0))
    return figure
