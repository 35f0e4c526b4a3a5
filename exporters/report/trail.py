"""The trail of one check: its comparison, and then each value that it rests on, the nearest first."""

from collections.abc import Iterator, Sequence

from exporters.report.checks import check_blocks
from exporters.report.composer import Composer
from exporters.report.equations import table_total, working
from exporters.report.mathematics import Math
from exporters.report.outline import Block, Working, Workings
from exporters.report.references import citations_of
from exporters.report.tables import forces_table, totals_of
from toolkit.model.result.calculation import CaseResult, Item
from toolkit.model.working.checks import Check
from toolkit.model.working.forces import ForceTable
from toolkit.model.working.quantity import Expression, Missing, Quantity

MOST_VALUES = 40  # the report has the rest

_Totals = dict[Expression, tuple[ForceTable, Math]]


def trail_of(report: Composer, case: CaseResult, check: Check) -> Iterator[Block]:
    """Yields a check, the workings that lead to it, any table of forces that they sum, and what they cite."""
    yield from check_blocks(report, case, [check])
    totals = _totals_in(case)
    values = _values_behind(check, totals)
    workings: list[Working] = []
    tables: dict[int, ForceTable] = {}
    for value in values[:MOST_VALUES]:
        if isinstance(value, Quantity) and value.formula in totals:
            table, summed = totals[value.formula]
            tables[id(table)] = table
            workings.append(table_total(report, value, summed))
        else:
            workings.append(working(report, value, with_corners=False))
    if workings:
        yield Workings(tuple(workings))
    for table in tables.values():
        yield from forces_table(report, table)
    if len(values) > MOST_VALUES:
        yield report.note(report.report("rest_in_report"))
    yield from _documents_cited(report, [check, *values[:MOST_VALUES]])


def _documents_cited(report: Composer, items: Sequence[Item]) -> Iterator[Block]:
    """Yields the title of each document that some items cite, after the number by which they do."""
    cited = [citation for item in items for citation in citations_of(item)]
    sources = {citation.source for citation in cited if report.cited(citation)}
    for number, title in enumerate(report.references.titles, 1):
        if title in sources:
            yield report.note(f"[{number}] {title}")


def _totals_in(case: CaseResult) -> _Totals:
    """Returns each total of a case's force tables, with its table and the sum that stands for it."""
    found: _Totals = {}
    for step in case.steps:
        for item in step.items:
            if isinstance(item, ForceTable):
                found |= {total: (item, summed) for total, summed in totals_of(item).items()}
    return found


def _values_behind(check: Check, totals: _Totals) -> list[Quantity | Missing]:
    """Returns the two sides of a check and all that their formulas use. A total's terms are left to its table."""
    values = [side for side in (check.actual, check.allowed) if side is not None]
    seen = {(value.symbol, value.name, value.value) for value in values}
    for value in values:
        if not isinstance(value, Quantity) or value.formula is None or value.formula in totals:
            continue
        for operand in value.formula.quantities():
            identity = (operand.symbol, operand.name, operand.value)
            if identity not in seen:
                seen.add(identity)
                values.append(operand)
    return values
