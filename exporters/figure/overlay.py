"""The diagrams of one check, to lie over a drawing on the screen."""

from dataclasses import replace

from exporters.figure.case import FARTHEST, CaseFigure
from exporters.figure.cut_graphs import cut_graphs
from exporters.figure.marks import Figure
from exporters.figure.scales import Scales
from exporters.figure.subjects import NARROWER
from exporters.summary import Summary
from toolkit.model.drawing.section import Role
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.result.subjects import diagrams_by_subject, subject_of_check
from toolkit.model.working.checks import Check
from toolkit.model.working.diagrams import Subject

GRAPH_ROW = 0.17  # of the size: from the least value of a graph below to its greatest


def overlay_of(result: SectionResult, case: CaseResult, check: Check, scales: Scales) -> Figure:
    """Returns the diagrams of a check's subject in one case, or those of the first subject if it has none.

    Unlike a sheet's panel, nothing is shortened or broken off, since the drawing under it is whole.
    """
    diagrams = diagrams_by_subject(case)
    subject = subject_of_check(check)
    if subject is Subject.MEMBERS and (graphs := cut_graphs(result, case)):
        diagrams.setdefault(subject, []).extend(graphs)
    if subject not in diagrams:
        subject = next((each for each in Subject if each in diagrams), subject)
    section = result.calculation.section
    shown = replace(case, diagrams=tuple(diagrams.get(subject, ())))
    row = max(GRAPH_ROW * scales.size / scales.em, scales.row)
    sketch = CaseFigure(
        Summary(result), section, shown, replace(scales, row=row, beside=NARROWER * scales.beside), None
    )
    sketch.drawn = [scales.shape(line) for line in section.lines(Role.GROUND)]  # for the labels to keep clear of
    sketch.draw_strips(sketch.span[2] + FARTHEST * scales.size)
    return sketch.finish()
