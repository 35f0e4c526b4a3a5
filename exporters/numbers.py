"""How figures print. One that fails a check, and its limit, get the digits to show it wherever they appear."""

from toolkit.model.result.calculation import SectionResult
from toolkit.model.working.checks import Verdict
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.units import Unit, fixed

MOST_GIVEN = 3  # further decimals shown of a figure that the user gave


class Numbers:
    def __init__(self, result: SectionResult) -> None:
        self._extra: dict[float, int] = {}
        for check in (check for case in result.cases for check in case.checks if check.verdict is Verdict.NG):
            if check.actual and check.value is not None and check.limit is not None:
                extra = len(check.figures[0].partition(".")[2]) - check.actual.unit.shown[0].decimals
                for value in (abs(check.value), abs(check.limit)):
                    self._extra[value] = max(extra, self._extra.get(value, 0))

    def extra(self, value: float) -> int:
        return self._extra.get(abs(value), 0)

    def decimals(self, quantity: Quantity) -> int:
        """In the unit that it is held in. A given figure is not rounded away."""
        least = quantity.unit.decimals + self.extra(quantity.value)
        if quantity.origin.is_input and quantity.formula is None:
            exact = (
                n for n in range(least, least + MOST_GIVEN) if abs(round(quantity.value, n) - quantity.value) < 1e-12
            )
            return next(exact, least)
        return least

    def held(self, quantity: Quantity) -> str:
        return fixed(quantity.value, self.decimals(quantity))

    def shown(self, value: float, unit: Unit) -> str:
        """In the unit that engineers read it in."""
        customary, factor = unit.shown
        return fixed(value * factor, customary.decimals + self.extra(value))
