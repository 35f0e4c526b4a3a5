"""Shows one check: its diagrams on the drawing, and its formula with the numbers."""

from collections.abc import Iterable
from dataclasses import is_dataclass, replace

from exporters.figure.case import units_of_figures
from exporters.figure.marks import Figure, Label, Stroke
from exporters.figure.overlay import overlay_of
from exporters.figure.pens import PENS, THIN
from exporters.figure.scales import Scales, scales_for
from exporters.report.composer import Composer
from exporters.report.trail import trail_of
from exporters.summary import Summary
from toolkit.model.drawing.section import Placement
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.wording.errors import refuse
from toolkit.model.working.checks import Check
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import OfSection

SMALLEST_EM, LARGEST_EM = 1 / 150, 1 / 12  # of the section's size


class OfCheck(OfSection):
    """This is a question about one check in one case."""

    case: str
    check: str


class AtZoom(OfCheck):
    """This also says how high lettering is to be, in the drawing's units, to be legible at the page's zoom."""

    lettering: float


@job
def diagrams(desk: Desk, asked: AtZoom) -> Json:
    """Returns the diagrams of a check, in the drawing's coordinates."""
    result = desk.result(asked)
    placement = result.calculation.section.placement
    scales = scales_for(result)
    em = min(max(asked.lettering * placement.metres_per_unit, SMALLEST_EM * scales.size), LARGEST_EM * scales.size)
    scales = replace(scales, em=em)
    figure = overlay_of(result, *_found(result, asked), scales)
    return _OnDrawing(placement, scales).figure(figure) | {"units": units_of_figures(Summary(result))}


@job
def working(desk: Desk, asked: OfCheck) -> Json:
    """Returns a check and the workings that lead to it, as blocks of the report's outline."""
    result = desk.result(asked)
    return {"blocks": _plain(tuple(trail_of(Composer(result), *_found(result, asked))))}


def _found(result: SectionResult, asked: OfCheck) -> tuple[CaseResult, Check]:
    for case in result.cases:
        for check in case.checks:
            if (case.name, check.id) == (asked.case, asked.check):
                return case, check
    raise refuse("unknown_question")


def _plain(part: object) -> object:
    """Returns a part of the outline as JSON, in which each object has the name of its class as its `kind`."""
    if isinstance(part, tuple):
        return [_plain(each) for each in part]
    if is_dataclass(part):
        return {"kind": type(part).__name__} | {name: _plain(value) for name, value in vars(part).items()}
    return part


class _OnDrawing:
    """This puts the marks of a figure where they lie in the drawing."""

    def __init__(self, placement: Placement, scales: Scales) -> None:
        self.placement = placement
        self.scales = scales

    def figure(self, figure: Figure) -> Json:
        tones = [{"colour": tone.colour, "rings": [self._points(ring) for ring in tone.rings]} for tone in figure.tones]
        return {
            "tones": tones,
            "strokes": [self._stroke(stroke) for stroke in figure.strokes],
            "tips": [{"colour": PENS[tip.pen].ink, "points": self._points(tip.points)} for tip in figure.tips],
            "labels": [self._label(label) for label in figure.labels],
        }

    def _points(self, points: Iterable[XY]) -> list[XY]:
        return [self.placement.to_drawing(self.scales.view(point)) for point in points]

    def _stroke(self, stroke: Stroke) -> Json:
        pen = PENS[stroke.pen]
        return {
            "colour": pen.ink,
            "weight": THIN if stroke.thin else pen.weight,
            "dashes": () if stroke.thin else pen.dashes,
            "points": self._points(stroke.points),
        }

    def _label(self, label: Label) -> Json:
        anchor = "start"
        if label.flush_right:
            anchor = "end"
        elif label.centred:
            anchor = "middle"
        letter, _, index = label.symbol.partition("_")
        return {
            "colour": PENS[label.pen].ink,
            "at": self._points([label.at])[0],
            "height": label.em / self.placement.metres_per_unit,
            "angle": label.angle + self.placement.rotation,
            "anchor": anchor,
            "letter": letter,
            "index": index,
            "text": label.text,
        }
