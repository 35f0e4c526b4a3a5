"""The rows of checks. A verdict is given only as far as the formulas behind it still hold."""

from collections.abc import Sequence

from exporters.workbook.cells import Cell, states_of
from exporters.workbook.expressions import literal, symbol
from exporters.workbook.grid import Page, digits_of, letter, quoted
from exporters.workbook.values import EDITED, REMARK, STATE, SYMBOL, TITLE, UNIT, Values
from exporters.workbook.verdicts import Grade, grade_of, write_verdict
from toolkit.model.frozen import frozen, frozen_object
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.reach import NO_REACH, STALE, Reach, everything, reach_of_check

ACTUAL, RELATION, ALLOWED, UTILISATION, VERDICT = range(2, 7)
GRADE, SEVERITY = EDITED + 1, EDITED + 2
MOST_RANKED = 99  # a utilisation above this orders no checks
UTILISATION_DIGITS = "0.000"
NO_FIGURE = "-"
SIGNS = {"≤": "≦", "≥": "≧"}


@frozen_object
class Judged:
    """A judged check is one with the row that holds its figures and its grade."""

    check: Check
    page: Page
    row: int
    reach: Reach
    is_cautioned: bool

    def refer(self, column: int, reader: Page) -> str:
        """Returns the address of one of its cells, as a formula on some page writes it."""
        return self.page.refer(f"{letter(column)}{self.row + 1}", reader)


@frozen
class _Comparison:
    """A comparison is a check that sets two figures against each other, with their cells."""

    check: Check
    actual: Quantity
    allowed: Quantity
    cells: tuple[Cell, Cell]


@frozen
class Run:
    """A run is checks that stand under one heading, each with its cautions, and the row at which they begin."""

    checks: tuple[tuple[Check, Sequence[Message]], ...]
    row: int

    @property
    def height(self) -> int:
        """The rows that it takes."""
        rows = 1
        for check, cautions in self.checks:
            rivals = len(_compared(check)) if check.rivals else 0
            rows += rivals + 1 + len(_remarks(check, cautions))
        return rows


def write_checks(values: Values, run: Run) -> list[Judged]:
    """Writes a run of checks in the rows that were left for it. Values that it lacks are added at the page's end."""
    page = values.page
    comparisons = [[_comparison(values, each) for each in _compared(check)] for check, _ in run.checks]
    end, page.row = page.row, run.row
    labels = [page.say(say(f"label.{key}")) for key in ("check", "value", "limit", "utilisation", "verdict", "unit")]
    page.headings([labels[0], page.word("symbol"), labels[1], "", *labels[2:], "", page.word("grounds")])
    judged = []
    for (check, cautions), own in zip(run.checks, comparisons, strict=True):
        reach = _write_compared(values, check, own) if own else _write_uncompared(values, check)
        page.text(TITLE, page.say(title_of(check)))
        write_verdict(page, VERDICT, page.at(GRADE), check.verdict, bool(cautions))
        page.text(REMARK, " / ".join(map(page.say, _grounds(check))), "source")
        judged.append(Judged(check, page, page.row, reach, bool(cautions)))
        page.next_row()
        for remark in _remarks(check, cautions):
            page.line(page.say(remark), "alert")
    page.row = end
    return judged


def title_of(check: Check) -> Message:
    """Returns a check's title, with a mark if the standard does not list it."""
    return say("label.marked_beyond", check=check.title) if check.beyond_standard else check.title


def figures_of(check: Check) -> tuple[float | str, float | str, float | str]:
    """Returns a check's value, limit and utilisation, in the unit that engineers read them in."""
    named = check.actual or check.allowed
    factor = named.unit.shown[1] if named else 1.0
    value = NO_FIGURE if check.value is None else check.value * factor
    limit = NO_FIGURE if check.limit is None else check.limit * factor
    return value, limit, NO_FIGURE if check.utilisation is None else check.utilisation


def severity_of(check: Check) -> float:
    """Returns what checks are ordered by: the grade, and then the utilisation. A failure that has none is the worst."""
    grade = grade_of(check.verdict)
    if check.utilisation is None:
        return grade * (MOST_RANKED + 1) + (MOST_RANKED if grade is Grade.NG else 0)
    return grade * (MOST_RANKED + 1) + round(min(check.utilisation, MOST_RANKED), 9)


def write_severity(page: Page, column: int, check: Check, grade: str, utilisation: str) -> None:
    """Writes the same order as a formula, from the addresses of a grade and a utilisation."""
    without = f"IF({grade}={Grade.NG},{MOST_RANKED},0)"
    ranked = f"IF(ISNUMBER({utilisation}),ROUND(MIN({utilisation},{MOST_RANKED}),9),{without})"
    page.formula(column, f"{grade}*{MOST_RANKED + 1}+{ranked}", severity_of(check), "formula")


def digits_of_check(check: Check) -> str:
    """Returns the number format of a check's figures. One that fails gets the digits to show that it does."""
    named = check.actual or check.allowed
    if named is None or check.value is None:
        return digits_of(named.unit) if named else ""
    printed = len(check.figures[0].partition(".")[2])
    return digits_of(named.unit, printed - named.unit.shown[0].decimals)


def _remarks(check: Check, cautions: Sequence[Message]) -> list[Message]:
    remarks = [say("label.placed", place=say("label.caution"), what=caution) for caution in cautions]
    return [check.reason, *remarks] if check.reason else remarks


def _compared(check: Check) -> list[Check]:
    """Returns a check and those of its rivals that have figures, or nothing if its own verdict comes from none."""

    def has_figures(each: Check) -> bool:
        return not each.reason and isinstance(each.actual, Quantity) and isinstance(each.allowed, Quantity)

    return list(filter(has_figures, (check, *check.rivals))) if has_figures(check) else []


def _comparison(values: Values, check: Check) -> _Comparison:
    assert isinstance(check.actual, Quantity) and isinstance(check.allowed, Quantity)
    actual, allowed = values.cell_of(check.actual), values.cell_of(check.allowed)
    assert actual and allowed
    return _Comparison(check, check.actual, check.allowed, (actual, allowed))


def _write_compared(values: Values, check: Check, comparisons: Sequence[_Comparison]) -> Reach:
    """Writes the figures, the state and the grade of a check. Each of several comparisons first gets a row."""
    page = values.page
    if not check.rivals:
        return _write_comparison(values, comparisons[0], reach_of_check(check))
    # Nothing is known of a rival that has no figures, or that is made the other way round.
    is_whole = len(comparisons) > len(check.rivals) and all(each.relation == check.relation for each in check.rivals)
    own = reach_of_check(check) if is_whole else everything()
    first, reach = page.row + 1, NO_REACH
    for number, each in enumerate(comparisons, 1):
        reach |= _write_comparison(values, each, own)
        page.text(TITLE, page.word("rival", number=number), "source")
        write_verdict(page, VERDICT, page.at(GRADE), each.check.verdict, False, "centred")
        page.blanks(REMARK)
        write_severity(page, SEVERITY, each.check, page.at(GRADE), page.at(UTILISATION))
        page.next_row()
    _write_worst(values, check, first)
    return reach


def _write_comparison(values: Values, comparison: _Comparison, own: Reach) -> Reach:
    page, check = values.page, comparison.check
    unit, factor = comparison.actual.unit.shown
    value, limit, utilisation = figures_of(check)
    digits = digits_of_check(check)
    page.symbols(SYMBOL, f"{symbol(comparison.actual.symbol)}, {symbol(comparison.allowed.symbol)}")
    actual = page.formula(ACTUAL, values.formula(comparison.actual, factor).text, value, "formula", digits)
    allowed = page.formula(ALLOWED, values.formula(comparison.allowed, factor).text, limit, "formula", digits)
    _write_relation(page, check)
    demand, capacity = (actual, allowed) if check.relation == "≤" else (allowed, actual)
    ratio = f"IFERROR(IF({capacity}>0,MAX({demand},0)/{capacity},{quoted(NO_FIGURE)}),{quoted(NO_FIGURE)})"
    page.formula(UTILISATION, ratio, utilisation, "formula", UTILISATION_DIGITS)
    page.text(UNIT, unit.text, "unit")
    unmoved = f"AND({_is_still(actual, value)},{_is_still(allowed, limit)})"
    typed_over = f"IF({unmoved},0,1-{values.changes.any_change(page)})"  # a formula, since no input was changed
    values.state([values.changes.error(own, page), *states_of([*comparison.cells, *values.premises], page), typed_over])
    # Until the figures move the verdict is danmen's, so that no last digit can turn one that is just at its limit.
    exact = f"IF({unmoved},{grade_of(check.verdict)},IF({demand}<={capacity},{Grade.OK},{Grade.NG}))"
    page.formula(GRADE, _grade(page, exact), int(grade_of(check.verdict)), "formula")
    return own.union(*(cell.reach for cell in comparison.cells))


def _grade(page: Page, exact: str) -> str:
    """Returns the formula of a grade. An estimate is a verdict only where its error could not turn it."""
    error, ratio = page.at(STATE), page.at(UTILISATION)
    failing = f"IF({ratio}*(1-{error})>1+{error},{Grade.ESTIMATED_NG},{Grade.RERUN})"
    estimated = f"IF({ratio}+{error}<=1,{Grade.ESTIMATED_OK},{failing})"
    return f"IFERROR(IF({error}=0,{exact},IF({error}<1,{estimated},{Grade.RERUN})),{Grade.RERUN})"


def _is_still(address: str, figure: float | str) -> str:
    return f"ABS({address}-({literal(float(figure))}))<={abs(float(figure)) * 1e-11 + 1e-13:.0E}"


def _write_relation(page: Page, check: Check) -> None:
    holds, fails = ("<=", ">") if check.relation == "≤" else (">=", "<")
    test = f"{page.at(ACTUAL)}{holds}{page.at(ALLOWED)}"
    now = fails if grade_of(check.verdict) is Grade.NG else SIGNS[check.relation]
    source = f"IFERROR(IF({test},{quoted(SIGNS[check.relation])},{quoted(fails)}),{quoted(NO_FIGURE)})"
    page.formula(RELATION, source, now, "centred")


def _write_worst(values: Values, check: Check, first: int) -> None:
    """Writes the row of a check that is the worst of the comparisons from row `first` to the last."""
    page = values.page

    def above(column: int) -> str:
        name = letter(column)
        return f"{name}{first}:{name}{page.row}"

    worst = f"MATCH(MAX({above(SEVERITY)}),{above(SEVERITY)},0)"
    digits = digits_of_check(check)
    for column, figure in zip((ACTUAL, ALLOWED, UTILISATION), figures_of(check), strict=True):
        shape = UTILISATION_DIGITS if column == UTILISATION else digits
        page.formula(column, f"INDEX({above(column)},{worst})", figure, "formula", shape)
    page.text(SYMBOL, page.word("worst"), "centred")
    _write_relation(page, check)
    page.text(UNIT, check.figures[2], "unit")
    values.state([above(STATE)])
    page.formula(GRADE, f"MAX({above(GRADE)})", int(grade_of(check.verdict)), "formula")


def _write_uncompared(values: Values, check: Check) -> Reach:
    """Writes a check whose verdict has a reason in place of figures. It stands until an input that reaches it moves."""
    page = values.page
    reach = frozenset((kind, STALE) for kind, _ in reach_of_check(check))
    page.blanks(SYMBOL, RELATION)
    for column, figure in zip((ACTUAL, ALLOWED, UTILISATION), figures_of(check), strict=True):
        if isinstance(figure, str):
            page.text(column, figure, "formula")
        else:
            page.number(
                column, figure, "constant", UTILISATION_DIGITS if column == UTILISATION else digits_of_check(check)
            )
    page.text(UNIT, check.figures[2], "unit")
    state = values.state([values.changes.error(reach, page)])
    grade = grade_of(check.verdict)
    page.formula(GRADE, f"IF({state}=0,{grade},{Grade.RERUN})", int(grade), "formula")
    return reach


def _grounds(check: Check) -> list[Message]:
    """Returns whether the standard lists a check, and the citations of its method and its limit."""
    grounds = [say("label.beyond_check")] if check.beyond_standard else []
    if check.method:
        grounds.append(check.method.message)
    grounds += [citation.message for _, citation in check.cited]
    return list(dict.fromkeys(grounds))
