"""The figure of one case: its diagrams on the section."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from exporters.figure.pressures import Pressures
from exporters.figure.scales import Scales
from exporters.figure.table import shortened
from exporters.summary import Summary
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, XY, Box, between, lines, polygons, vertices, window
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.wording.messages import qualified, say
from toolkit.model.working.checks import Verdict
from toolkit.model.working.diagrams import Arrow, Caption, Graph, Pressure, Strip, Trace
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.units import DEGREE, LENGTH

_RIVER_PENS = ("profile", "zone", "creep")
_WHOLE = (*_RIVER_PENS, "circle", "slice", "before")  # drawn in full however far they reach
_ALOFT = ("radius", "centre", "contour")
_THIN = ("force", "angle", "slice", "centre")
ARROW = 0.2  # of the size
FARTHEST = 1.5  # sizes beyond the body: a resultant or a slip plane further off is cut short
IN_FRONT = 0.3  # of the size: so far is a stated ground drawn before the structure
_LABEL_PLACES = {
    "circle": (0.5, (0.3, -1.0)),
    "centre": (0.0, (-1.0, 1.0)),
    "contour": (0.0, (1.0, 0.0)),
    "creep": (0.3, (-1.0, -0.3)),
    "profile": (0.35, (0.0, 1.0)),
    "zone": (0.5, (0.0, -1.0)),
    "needed": (1.0, (1.0, -0.3)),
    "force": (0.55, (0.5, -1.0)),
    "kern": (0.5, (0.0, -1.0)),
    "range": (0.0, (-1.0, -0.6)),
    "angle": (0.7, (1.0, 0.3)),
}  # along, side
_SECTION_PENS = {
    Role.BODY: "body",
    Role.GROUND: "ground",
    Role.SOIL: "soil",
    Role.WATER: "level",
    Role.JOINT: "soil",
    Role.PILE: "body",
    Role.GATE: "body",
    Role.TIE: "ground",
    Role.ANCHOR: "body",
}


def on_drawing(result: SectionResult, case: CaseResult, scales: Scales, drawn: Sequence[BaseGeometry]) -> Figure:
    """To lie over the designer's own section, with its labels clear of all that is `drawn`."""
    figure = _CaseFigure(result, case, scales, drawn)
    figure.draw_strips(figure.span[2] + FARTHEST * scales.size)
    section = result.calculation.section
    # What was selected is traced too, since nothing else on the sheet tells it from the lines about it.
    ours = replace(section, shapes=tuple(shape for shape in section.shapes if shape.is_stated or shape.is_selected))
    span = figure.limits
    if section.axes == "front":  # the room in front is seldom free, and little happens there
        span = section.bounds[0] - IN_FRONT * scales.size, *span[1:]
    draw_section(figure.figure, ours, scales, span, [case.water], selected_pen="selected")
    figure.mark_stated(span)
    return figure.finish()


def panel(result: SectionResult, case: CaseResult, scales: Scales) -> Figure:
    """With a copy of the section."""
    figure = _CaseFigure(result, case, scales, [])
    figure.draw_strips(figure.span[2])
    left, _, right, top = figure.span
    draw_section(
        figure.figure,
        result.calculation.section,
        scales,
        (left, min(lowest(result.calculation.section) - 6 * scales.em, figure.deepest - 2 * scales.em), right, top),
        [case.water],
    )
    figure.mark_stated(figure.span)
    return figure.finish()


def lowest(section: Section) -> float:
    return min([section.bounds[1], *(shape.geometry.bounds[1] for shape in section.of(Role.PILE))])


def draw_section(
    figure: Figure, section: Section, scales: Scales, span: Box, waters: Collection[str | None], selected_pen: str = ""
) -> None:
    """Draws the section's own lines within a box. Those that were selected take `selected_pen`, if there is one."""
    for shape in section.shapes:
        if shape.role not in _SECTION_PENS or (shape.role is Role.WATER and shape.name not in waters):
            continue
        edges = [*lines(shape.geometry), *(ring for part in polygons(shape.geometry) for ring in lines(part.boundary))]
        for line in (part for edge in edges for part in lines(edge & shapely.box(*span))):
            points = [scales.view(point) for point in vertices(line)]
            figure.line(selected_pen if selected_pen and shape.is_selected else _SECTION_PENS[shape.role], *points)
            if shape.role is Role.WATER:
                x, y = between(points[0], points[1], 0.06)
                half, height = 0.35 * scales.em, 0.6 * scales.em
                figure.line("level", (x, y), (x - half, y + height), (x + half, y + height), (x, y), thin=True)


class _CaseFigure:
    def __init__(self, result: SectionResult, case: CaseResult, scales: Scales, drawn: Sequence[BaseGeometry]) -> None:
        self.summary, self.case, self.scales, self.drawn = Summary(result), case, scales, drawn
        self.figure = Figure()
        self.callouts: list[Callout] = []
        self.body, self.bounds = result.calculation.section.body, result.calculation.section.bounds
        left, bottom, right, top = self.bounds
        reach = FARTHEST * scales.size
        self.limits = left - reach, bottom - reach, right + reach, top + reach

        traces = [each for each in case.diagrams if isinstance(each, Trace)]
        pressures = [each for each in case.diagrams if isinstance(each, Pressure)]
        for trace in traces:
            self._trace(trace)
        for diagram in case.diagrams:
            if isinstance(diagram, Arrow):
                self._arrow(diagram)
            elif isinstance(diagram, Caption):
                labels = tuple(self._label("soil", shortened(self.summary.text(line), 24)) for line in diagram.lines)
                self.callouts.append(Callout(labels, scales.view(diagram.at), (0.0, -1.0)))
        self.deepest = min([bottom, *(y for each in self.figure.strokes for _, y in each.points)])
        self.pressures = Pressures(self.figure, scales, result.language)
        self.pressures.draw(pressures, self._occupied(pressures))

        xs = [scales.facing * x for x in self.figure.box[::2]] if self.figure.strokes else []
        margin = 3 * scales.em
        self.span: Box = min([left - margin, *xs]) - margin, -FAR, max([right, *xs]) + margin, top + reach
        self.pressures.graphs([each for each in case.diagrams if isinstance(each, Graph)])

    def draw_strips(self, as_far_as: float) -> None:
        strips = [each for each in self.case.diagrams if isinstance(each, Strip)]
        names = list(dict.fromkeys(strip.name for strip in strips))
        for strip in strips:
            self._strip(strip, names.index(strip.name), as_far_as)

    def mark_stated(self, span: Box) -> None:
        """Labels the ground and water that the conditions state, so that nobody takes them for the designer's."""
        for shape in self.summary.result.calculation.section.shapes:
            is_shown = shape.role is Role.GROUND or (shape.role is Role.WATER and shape.name == self.case.water)
            parts = lines(shapely.clip_by_rect(shape.geometry, *span)) if shape.is_stated and is_shown else []
            if parts:
                end = max(point for part in parts for point in vertices(part))
                text = self.summary.label("stated", what=say(f"label.stated_{shape.role}"))
                label = self._label(_SECTION_PENS[shape.role], text)
                self.callouts.append(Callout((label,), self.scales.view(end), self.scales.view((-1.0, 1.0))))

    def finish(self) -> Figure:
        body = self.scales.shape(self.body)
        placer = Placer(self.figure, [*self.drawn, body, *self.pressures.regions], self.scales.em)
        for callout in (*self.pressures.callouts, *self.callouts):
            placer.place(callout)
        is_empty = not (self.figure.strokes or self.figure.labels)
        left, _, right, top = self.scales.shape(shapely.box(*self.bounds)).bounds if is_empty else self.figure.box
        above = (left + right) / 2, max(top, self.bounds[3]) + self.scales.em / 2
        placer.place(Callout(self._title(), above, (0.0, 1.0), leader=False))
        return self.figure

    def _title(self) -> tuple[Label, ...]:
        summary, case, cases = self.summary, self.case, self.summary.result.cases
        governs = len(cases) > 1 and case is summary.result.governing_case
        name = say("label.verbatim", text=shortened(summary.text(case.title), 14))
        name = qualified(name, say("label.governing") if governs else "")
        judgement = summary.judgement(case.verdict, case.cautions)
        title = summary.label("in_case", case=name, what=judgement.text)
        heading = replace(self._label(judgement.pen, title), em=1.3 * self.scales.em)
        causes = [summary.text(check.title) for check in case.checks if check.verdict is case.verdict is not Verdict.OK]
        cause = [self._label(judgement.pen, shortened(", ".join(causes), 26))] if causes else []
        is_barrel = summary.result.calculation.section.axes == "barrel"
        shaking = [self._label("text", f" = {kh:g}", "k_h")] if (kh := case.values.get("kh")) else []
        return (
            heading,
            *cause,
            *shaking,
            self._label("text", summary.label("barrel_units" if is_barrel else "figure_units")),
        )

    def _occupied(self, pressures: Sequence[Pressure]) -> Box:
        """The body, the designer's dimensions, and what we have drawn level with the diagrams beside it."""
        left, bottom, right, top = self.bounds
        level = max((y for each in pressures if each.side != "below" for _, y in each.points), default=top)
        strokes = self.figure.strokes
        beside = shapely.MultiLineString(
            [each.points for each in strokes if each.pen not in (*_RIVER_PENS, *_ALOFT)]
        ) & window(top=level)
        bottom = min(
            [
                bottom,
                *(y + self.scales.em for each in strokes if each.pen in ("creep", "circle") for _, y in each.points),
            ]
        )
        xs = [self.scales.facing * x for x, _ in vertices(beside)]
        size = self.scales.size
        near = 0.5 * size
        about = self.scales.shape(shapely.box(left - near, bottom - near, right + near, top + near))
        dimensions = [
            self.scales.shape(each) for each in np.array(self.drawn, object)[shapely.covers(about, self.drawn)]
        ]
        xs += [x for each in dimensions for x in each.bounds[::2]]
        bottom = min([bottom, *(each.bounds[1] + self.scales.em for each in dimensions)])
        arcs = [self.scales.facing * x for each in strokes if each.pen == "circle" for x, _ in each.points]
        return min([left, *xs]), bottom, max([min(max([right, *xs]), right + 1.1 * size), *arcs]), top

    def _label(self, pen: str, text: str, symbol: str = "") -> Label:
        return Label(pen, text, (0.0, 0.0), self.scales.em, symbol)

    def _value(self, pen: str, value: Quantity, suffix: str = "") -> Label:
        """Forces and pressures go without their units, which the title states."""
        figure = self.summary.numbers.held(value)
        figure = value.unit.after(figure) if value.unit in (LENGTH, DEGREE) else figure
        return self._label(pen, f" = {figure}{suffix}", value.symbol)

    def _arrow(self, arrow: Arrow) -> None:
        scales, (dx, dy) = self.scales, arrow.direction
        length = ARROW * scales.size * (1.5 if arrow.pen == "resultant" else 1.0) / (math.hypot(dx, dy) or 1.0)
        x, y = np.clip(arrow.at, self.limits[:2], self.limits[2:]).tolist()
        head, tail = scales.view((x, y)), scales.view((x - dx * length, y - dy * length))
        if (x, y) == arrow.at and head != tail:
            self.figure.arrow(arrow.pen, tail, head, 0.9 * scales.em)
        labels = tuple(self._value(arrow.pen, value) for value in arrow.shown)
        towards = (-1.0, 0.3) if arrow.pen == "resultant" else (-dx, -dy)
        self.callouts.append(Callout(labels, tail, scales.view(towards), leader_to=between(tail, head, 0.35)))

    def _trace(self, trace: Trace) -> None:
        if len(set(trace.points)) < 2:
            return
        line = LineString(trace.points)
        limits = np.add(self.limits, np.array([-1, 0, 1, 1.5]) * self.scales.size * (trace.pen in _ALOFT))
        parts = [line] if trace.pen in _WHOLE else lines(shapely.clip_by_rect(line, *limits))
        if trace.pen == "creep":  # it runs along the outline and the cutoffs, which would hide it
            around = line.buffer(0.4 * self.scales.em, cap_style="flat", join_style="mitre").boundary
            parts = sorted(lines(shapely.line_merge(around - self.body)), key=lambda part: -part.length)
        for part in parts:
            self.figure.line(trace.pen, *map(self.scales.view, vertices(part)), thin=trace.pen in _THIN)
        if not parts:
            return
        labels = [self._label(trace.pen, self.summary.text(trace.title))] if trace.title else []
        labels += [self._value(trace.pen, value) for value in trace.shown]
        share, towards = _LABEL_PLACES.get(trace.pen, (0.75, (-1.0, 0.0)))
        if trace.pen in ("kern", "range", "zone"):
            tick = 0.35 * self.scales.em
            for x, y in map(self.scales.view, trace.points):
                self.figure.line(trace.pen, (x, y - tick), (x, y + tick))
        if labels:
            anchor = vertices(parts[0].interpolate(share, normalized=True))[0]
            self.callouts.append(Callout(tuple(labels), self.scales.view(anchor), self.scales.view(towards)))

    def _strip(self, strip: Strip, number: int, as_far_as: float) -> None:
        em, (xs, ys) = self.scales.em, zip(*strip.points, strict=True)
        start, end = xs[0], min(xs[-1], as_far_as)
        if end <= start:
            return
        rise = (1.3 + 0.6 * number) * em
        stations = np.linspace(start, end, max(2, round((end - start) / (2 * em))) + 1).tolist()

        def at(x: float, height: float) -> XY:
            return self.scales.view((x, float(np.interp(x, xs, ys)) + height))

        for x in stations:
            self.figure.arrow("load", at(x, rise), at(x, 0.0), 0.45 * em, thin=True)
        self.figure.line("load", *(at(x, rise) for x in (start, *(x for x in xs if start < x < end), end)))
        label = self._value("load", strip.pressure, f" ({shortened(strip.name, 14)})")
        self.callouts.append(Callout((label,), at((start + end) / 2, rise), (0.0, 1.0)))
