"""The page on which the sections of one file stand side by side."""

from collections.abc import Iterator, Sequence

from exporters.figure.along import utilisation_plot
from exporters.report.markup import LETTERING
from exporters.report.workings import Workings
from exporters.summary import OVERVIEW
from exporters.typesetting.drawing import drawn
from toolkit.model.checks import worst
from toolkit.model.result import series_of


def overview(reports: Sequence[Workings]) -> Iterator[str]:
    first, results = reports[0], [each.result for each in reports]
    yield "#pagebreak()"
    yield first.heading(1, first.word("overview"))
    overall = first.judgement(worst(each.verdict for each in results), any(each.cautions for each in results))
    yield f"#overall({first.say(first.label('overall'))},{first.judged(overall)})"
    for series in series_of(results):
        plot = utilisation_plot(series, LETTERING)
        yield f"#block(above:1.5em,below:1.5em,{drawn(plot, plot.box, 1.0, LETTERING)})"
    yield from [first.paragraph(first.word("governing_station"))] * bool(series_of(results))
    rows = [[*map(first.say, each.overview[:-1]), first.judged(each.overall)] for each in reports]
    yield first.table([first.say(first.label(key)) for key in OVERVIEW], rows, "wwnrc")
    if cautions := [
        first.label("placed", place=each.name, what=text) for each in reports for text in each.result.cautions
    ]:
        yield f"#minor({first.word('cautions')})"
        yield first.listing(cautions)
