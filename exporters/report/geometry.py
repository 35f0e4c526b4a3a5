"""The chapter on the section as it was read."""

from collections.abc import Iterator

from exporters.figure.dimensioned import dimensioned, numbered_rings
from exporters.report.workings import Workings
from exporters.typesetting.compiler import literal
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import centroid, lines, polygons
from toolkit.model.wording.messages import say
from toolkit.model.working.units import LENGTH, fixed


def section_chapter(report: Workings) -> Iterator[str]:
    calculation = report.result.calculation
    section = calculation.section
    yield report.heading(1, report.word("section"))
    yield report.figure(lambda scales: dimensioned(section, scales), 105)
    axes = report.report(f"{section.axes}_axes", origin=section.placement.describe((0.0, 0.0)))
    has_centroid = not (section.relief or section.body.is_empty)
    yield report.paragraph(report.say(f"{axes} {report.report('centroid') * has_centroid}"))

    yield report.heading(2, report.word("coordinates"))
    rows = []
    for ring in numbered_rings(section):
        title = say("label.qualified", what=ring.name, subject=say("report.void")) if ring.is_void else ring.name
        for index, (number, point) in enumerate(ring.points):
            rows.append([report.say("" if index else title), literal(str(number)), *map(_length, point)])
    yield report.table([report.word("name"), report.word("point"), "[$x$ (m)]", "[$y$ (m)]"], rows, "weee")

    is_solid = not section.body.is_empty and section.axes != "barrel"
    yield report.heading(2, report.word("area_and_centroid" if is_solid else "size"))
    parts = [(report.say(shape.name), shape.geometry) for shape in section.of(Role.BODY)]
    parts += [(report.word("total"), section.body)] * (len(parts) > 1)
    rows = [[name, _length(region.area), *map(_length, centroid(region))] for name, region in parts]
    header = [report.word("name"), "[$A$ (m²)]", '[$x_"G"$ (m)]', '[$y_"G"$ (m)]']
    if is_solid:
        yield report.table(header, rows, "weee", total=len(parts) > 1)
    for step in calculation.steps:
        if not step.lists_conditions:
            yield from report.items(step.items)

    yield report.heading(2, report.word("lines"))
    others = [shape for shape in section.shapes if shape.role is not Role.BODY]
    rows = [
        [report.say(shape.layer), literal(report.points(line))]
        for shape in others
        for line in (
            *lines(shape.geometry),
            *(ring for part in polygons(shape.geometry) for ring in (part.exterior, *part.interiors)),
        )
    ]
    yield report.table([report.word("layer"), report.word("points")], rows, "nw")
    yield report.heading(2, report.word("repairs"))
    yield report.listing(section.warnings)


def _length(value: float) -> str:
    return literal(fixed(value, LENGTH.decimals).replace("-", "−"))
