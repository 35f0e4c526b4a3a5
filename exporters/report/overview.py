"""The page on which the sections of one file stand side by side."""

from collections.abc import Iterator, Sequence

from exporters.figure.along import utilisation_plot
from exporters.report.markup import LETTERING
from exporters.report.workings import Workings
from exporters.summary import OVERVIEW
from exporters.typesetting.drawing import drawn
from toolkit.model.result.calculation import series_of
from toolkit.model.working.checks import Verdict, worst


def overview(reports: Sequence[Workings]) -> Iterator[str]:
    first, results = reports[0], [each.result for each in reports]
    yield "#pagebreak()"
    yield first.heading(1, first.word("overview"))
    skipped = first.result.skipped
    verdicts = [*(each.verdict for each in results), *(Verdict.NOT_CHECKED for _ in skipped)]
    overall = first.judgement(worst(verdicts), any(each.cautions for each in results))
    yield f"#overall({first.say(first.label('overall'))},{first.judged(overall)})"
    for series in series_of(results):
        plot = utilisation_plot(series, LETTERING)
        yield f"#block(above:1.5em,below:1.5em,{drawn(plot, plot.box, 1.0, LETTERING)})"
    yield from [first.paragraph(first.word("governing_station"))] * bool(series_of(results))
    rows = [[*map(first.say, each.overview[:-1]), first.judged(each.overall)] for each in reports]
    unchecked = first.judged(first.judgement(Verdict.NOT_CHECKED, False))
    rows += [[first.say(each.name), *map(first.say, "---"), unchecked] for each in skipped]
    yield first.table([first.say(first.label(key)) for key in OVERVIEW], rows, "wwnrc")
    if skipped:
        yield f"#minor({first.word('not_checked')})"
        yield first.listing(each.message for each in skipped)
    doubts = [first.label("placed", place=each.name, what=doubt.message) for each in results for doubt in each.doubts]
    if doubts:
        yield f"#minor({first.word('doubts')})"
        yield first.listing(doubts)
    if cautions := [
        first.label("placed", place=each.name, what=text) for each in reports for text in each.result.cautions
    ]:
        yield f"#minor({first.word('cautions')})"
        yield first.listing(cautions)
