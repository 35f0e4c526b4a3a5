"""The page on which the sections of one file stand side by side."""

from collections.abc import Iterator, Sequence

from exporters.report.workings import Workings
from exporters.summary import OVERVIEW
from toolkit.model.checks import worst


def overview(reports: Sequence[Workings]) -> Iterator[str]:
    first, results = reports[0], [each.result for each in reports]
    yield "#pagebreak()"
    yield first.heading(1, first.word("overview"))
    overall = first.judgement(worst(each.verdict for each in results), any(each.cautions for each in results))
    yield f"#overall({first.say(first.label('overall'))},{first.judged(overall)})"
    rows = [[*map(first.say, each.overview[:-1]), first.judged(each.overall)] for each in reports]
    yield first.table([first.say(first.label(key)) for key in OVERVIEW], rows, "wwnrc")
