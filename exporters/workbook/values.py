"""The rows of a calculation's values: each with its symbol, its formula in symbols, and the cell that works it out."""

import math
from collections.abc import Sequence

from exporters.workbook.cells import Cell, Formula, formula_of, states_of
from exporters.workbook.changes import Changes
from exporters.workbook.expressions import END, in_symbols, literal, symbol
from exporters.workbook.grid import STRUCK, Page, Span, digits_of, letter, quoted
from exporters.workbook.inputs import Inputs, origin_of
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Expression, Missing, Operation, Origin, Quantity
from toolkit.model.working.reach import NO_REACH, Reach, is_peak, is_premise, reach_of_value

WIDTHS = (38, 12, 12, 12, 12, 12, 14, 10, 10, 36)
TITLE, SYMBOL, VALUE, UNIT, STATE, REMARK, EDITED = 0, 1, 6, 7, 8, 9, 10
FORMULA = Span(2, 5)
LONGEST_SHOWN = 500  # characters of a formula in symbols
NOTHING = 1e-9  # a value below this has no sign
MOST_ARGUMENTS = 200  # of a function; Excel allows 255


class Values:
    """The values of one sheet. A value that a formula needs and no step has listed is given a row when it is met."""

    def __init__(self, page: Page, inputs: Inputs, changes: Changes, parent: "Values | None" = None) -> None:
        """A case's values may use those of their `parent`, the section."""
        self.page = page
        self.inputs = inputs
        self.changes = changes
        self.unit_of = inputs.unit_of
        self.premises: list[Cell] = []  # that every check of the sheet rests on
        self._cells: dict[Expression, Cell] = dict(parent._cells) if parent else {}
        self._alike: dict[tuple[str, object], Cell] = {}  # by name, and formula or constant
        self._worked: dict[tuple[str, float], Cell] = {}  # those with formulas, by name and value
        self._state_digits = f'[>=1]{quoted(page.word("rerun"))};[>0]{quoted(page.word("estimate"))};""'

    def write(self, quantity: Quantity) -> Cell:
        """Writes the row of a value."""
        return self._write(quantity, self._formula(quantity))

    def write_missing(self, missing: Missing) -> None:
        """Writes the row of a value that does not exist."""
        page = self.page
        page.text(TITLE, page.say(missing.title))
        page.symbols(SYMBOL, symbol(missing.symbol))
        page.text(Span(FORMULA.first, UNIT), page.say(missing.reason))
        self.stale_once_changed()
        page.blanks(REMARK)
        page.next_row()

    def cell_of(self, expression: Expression) -> Cell | None:
        """Returns the cell that holds an expression. A quantity that has none is given one."""
        if expression in self._cells:
            return self._cells[expression]
        if not isinstance(expression, Quantity):
            return None
        cell = self.inputs.cell_of(expression)
        if cell is None:
            formula = self._formula(expression)
            cell = self._same_as(expression, formula) or self._write(expression, formula)
        self._cells[expression] = cell
        return cell

    def keep(self, expression: Expression, cell: Cell) -> None:
        """Notes the cell of a table that holds part of a formula. A quantity keeps its own row."""
        if not isinstance(expression, Quantity):
            self._cells[expression] = cell

    def formula(self, expression: Expression, factor: float = 1.0) -> Formula:
        """Returns an expression as a formula. It may write rows first, so call it before a row is begun."""
        return formula_of(expression, factor, self.page, self.cell_of, self._set_apart)

    def state(self, parts: Sequence[str]) -> str:
        """Writes the present row's state, which is the worst of some parts. Returns its address, if it has one."""
        if not parts:
            return ""
        groups = (",".join(parts[start : start + MOST_ARGUMENTS]) for start in range(0, len(parts), MOST_ARGUMENTS))
        worst = "+".join(f"MAX({group})" for group in groups)
        return self.page.formula(STATE, f"IFERROR({worst},1)", 0, "state", self._state_digits)

    def stale_once_changed(self) -> None:
        """Gives the present row the state of what follows no input."""
        self.state([self.changes.any_change(self.page)])

    def guard_constants(self, constants: Sequence[tuple[int, float]]) -> None:
        """Writes whether any constant of the present row, given by its column and value, has been typed over."""
        # Excel keeps 15 digits of a number in a formula.
        tests = (f"IF(ABS({self.page.at(at)}-({literal(value)}))>{_noise(value)},1,0)" for at, value in constants)
        self.page.formula(EDITED, f"IFERROR({'+'.join(tests)},1)", 0, "formula")

    def finish(self) -> None:
        """Has overwritten constants counted, and greys the rows that no longer hold."""
        page = self.page
        self.changes.count_edits(page, f"{letter(EDITED)}1:{letter(EDITED)}{page.row}")
        state = f"${letter(STATE)}1"
        stale = f"AND(N({state})>=1,NOT(ISNUMBER(${letter(EDITED + 1)}1)))"  # a check has its grade there
        page.mark_where(Span(TITLE, UNIT), stale, STRUCK)
        page.mark_where(Span(SYMBOL, VALUE - 1), f"N({state})>=1", STRUCK)

    def _formula(self, quantity: Quantity) -> Formula | None:
        expression = self.inputs.formula(quantity)
        if expression is None or not math.isfinite(quantity.value):
            return self._restated(quantity)
        return self.formula(expression, self.unit_of(quantity).shown[1])

    def _restated(self, quantity: Quantity) -> Formula | None:
        """Returns a reference to the row of a value that an engine repeats without its formula."""
        if quantity.origin is not Origin.COMPUTED or not quantity.value:
            return None
        cell = self._worked.get((quantity.name, quantity.value))
        return Formula(cell.address, (cell,)) if cell else None

    def _same_as(self, quantity: Quantity, formula: Formula | None) -> Cell | None:
        """Returns the cell of a value that is worked out in just the same way, or that this one only stands for."""
        if formula and quantity.general and isinstance(self.inputs.formula(quantity), Quantity):
            return formula.operands[0]
        return self._alike.get((quantity.name, formula.text if formula else quantity.value))

    def _write(self, quantity: Quantity, formula: Formula | None) -> Cell:
        page = self.page
        unit, factor = self.unit_of(quantity).shown
        own = reach_of_value(quantity, formula is not None)
        parts = [self.changes.error(own, page)] if own else []
        page.text(TITLE, page.say(quantity.title))
        page.symbols(SYMBOL, symbol(quantity.symbol))
        if formula:
            self._write_worked(quantity, formula)
            parts += [*states_of(formula.operands, page), *self._sign_guard(quantity), *self._drift(quantity)]
        else:
            self._write_constant(quantity)
        page.text(UNIT, unit.text, "unit")
        reach: Reach = own | (formula.reach if formula else NO_REACH)
        cell = Cell(page, page.at(VALUE), factor, self.state(parts), reach)
        page.next_row()
        self._cells[quantity] = self._alike[quantity.name, formula.text if formula else quantity.value] = cell
        if is_premise(quantity):
            self.premises.append(cell)
        if formula:
            self._worked[quantity.name, quantity.value] = cell
        return cell

    def _write_worked(self, quantity: Quantity, formula: Formula) -> None:
        page, expression = self.page, self.inputs.formula(quantity)
        shown = in_symbols(expression, page.word("otherwise")) if expression else page.word("as_above")
        page.symbols(FORMULA, _shortened(shown))
        page.formula(
            VALUE,
            formula.text,
            quantity.value * self.unit_of(quantity).shown[1],
            "formula",
            digits_of(self.unit_of(quantity)),
        )
        citation = quantity.citation
        is_cited = citation and (citation.source or citation.borrowed_from)
        page.text(REMARK, page.say(citation.message) if citation and is_cited else "", "source")

    def _write_constant(self, quantity: Quantity) -> None:
        page, value = self.page, quantity.value * self.unit_of(quantity).shown[1]
        page.text(FORMULA, page.word("constant"), "source")
        page.number(VALUE, value, "constant", digits_of(self.unit_of(quantity)))
        is_bare = quantity.origin is Origin.COMPUTED and not quantity.citation
        page.text(REMARK, page.say(say("workbook.by_danmen")) if is_bare else origin_of(quantity, page), "source")
        if math.isfinite(value):
            self.guard_constants([(VALUE, value)])

    def _sign_guard(self, quantity: Quantity) -> list[str]:
        """Returns the test that a difference has kept its sign. Engines choose formulas and faces by such signs."""
        if quantity.general or not _may_change_sign(quantity.formula):
            return []
        cell = self.page.at(VALUE)
        if abs(quantity.value) < NOTHING:
            return [f"IF(ABS({cell})<{literal(2 * NOTHING * self.unit_of(quantity).shown[1])},0,1)"]
        return [f"IF({cell}{'>' if quantity.value > 0 else '<'}0,0,1)"]

    def _drift(self, quantity: Quantity) -> list[str]:
        """Returns the error of a peak that has moved. It is rounded, so that noise does not make it an estimate."""
        if not is_peak(quantity) or abs(quantity.value) < NOTHING:
            return []
        before = literal(quantity.value * self.unit_of(quantity).shown[1])
        return [f"ROUND(({self.page.at(VALUE)}/({before})-1)^2,12)"]

    def _set_apart(self, formula: Formula, value: float) -> Cell:
        """Writes a row for part of a formula that is too long for one cell."""
        page = self.page
        page.text(TITLE, page.word("part"))
        address = page.formula(VALUE, formula.text, value, "formula")
        cell = Cell(page, address, 1.0, self.state(states_of(formula.operands, page)), formula.reach)
        page.next_row()
        return cell


def _may_change_sign(formula: Expression | None) -> bool:
    """Returns whether a formula has terms of both signs, and has no branches that allow for either."""
    if isinstance(formula, Operation) and formula.name in ("min", "max", "if"):
        return False
    waiting = [formula]
    while waiting:
        each = waiting.pop()
        if isinstance(each, Operation):
            if each.name == "-" or (each.name == "+" and any(operand.value < 0 for operand in each.operands)):
                return True
            waiting += each.operands
    return False


def _noise(value: float) -> str:
    return f"{max(abs(value) * 1e-12, 1e-15):.0E}"


def _shortened(text: str) -> str:
    if len(text) <= LONGEST_SHOWN:
        return text
    return f"{text[:LONGEST_SHOWN]}{END} …"
