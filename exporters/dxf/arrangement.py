"""Where the annotations go in the designer's drawing: the governing case on the section, the rest in free room."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure import case as case_figures
from exporters.figure.marks import Figure
from exporters.figure.placing import free_place, outlines
from exporters.figure.scales import Scales
from exporters.figure.table import checks_table, remark_lines, stacked, text_block, wrapped
from exporters.summary import Summary
from toolkit.model.drawing import Drawing
from toolkit.model.geometry import XY
from toolkit.model.result import SectionResult
from toolkit.model.version import ANNOTATION_FORMAT, VERSION

MOST_ROWS = 24  # a longer table shows each check in its governing case only
PANELS_IN_A_ROW = 3
LONG = 2.2  # width over height: the other cases of so long a figure go under it
SMALL = 0.75  # the size of the conditions' text


def arrange(result: SectionResult, drawing: Drawing, conditions: str, scales: Scales) -> Figure:
    gap, drawn = 2 * scales.em, _designers_lines(result, drawing)
    governing = result.governing_case
    figure = case_figures.on_drawing(result, governing, scales, drawn)
    body = scales.shape(shapely.box(*result.calculation.section.bounds).envelope)
    left, bottom, right, top = shapely.union_all([shapely.box(*figure.box), body]).bounds
    taken = [*drawn, shapely.box(left, bottom, right, top)]

    panels = [case_figures.panel(result, case, scales) for case in result.cases if case is not governing]
    if panels:
        is_long = right - left > LONG * (top - bottom)
        others = _in_rows(panels, 2 * gap, 1 if is_long else PANELS_IN_A_ROW)
        width, height, level = *others.size, others.box[3]
        starts = [((left - width - 2 * gap, level), (-1.0, 0.0)), ((right + 2 * gap, level), (1.0, 0.0))]
        starts = [((left, bottom - 2 * gap), (0.0, -1.0))] if is_long else starts
        figure.put(others, corner := free_place((width, height), starts[:: int(scales.facing)], taken, 1.9 * gap))
        taken.append(shapely.box(corner[0], corner[1] - height, corner[0] + width, corner[1]))

    tables = _tables(Summary(result), conditions, scales.em)
    below = (min(left, figure.box[0]), bottom - 1.1 * gap), (0.0, -1.0)
    figure.put(tables, free_place(tables.size, [below], [*taken, *outlines(figure)], gap))
    return figure


def _designers_lines(result: SectionResult, drawing: Drawing) -> list[BaseGeometry]:
    placement = result.calculation.section.placement

    def as_lines(chains: Iterable[tuple[XY, ...]]) -> np.ndarray:
        kept = [chain for chain in chains if math.isfinite(sum(map(sum, chain)))]
        points = np.array([point for chain in kept for point in chain]).reshape(-1, 2)
        owners = np.repeat(np.arange(len(kept)), [len(chain) for chain in kept])
        return np.asarray(shapely.linestrings((points - placement.origin) * placement.metres_per_unit, indices=owners))

    return [*as_lines(curve.points for curve in drawing.curves), *shapely.convex_hull(as_lines(drawing.lettering))]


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

    lines = [f"# {summary.label('conditions_copy')}", *conditions.split("\n")]
    figure.put(text_block((("conditions", line.strip()) for line in lines), SMALL * em), (figure.box[2] + 3 * em, 0.0))
    return figure
