"""How figures print. One that fails a check, and its limit, get the digits to show it wherever they appear."""

from toolkit.model.result.calculation import SectionResult
from toolkit.model.working.checks import Verdict
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.units import Unit, fixed

MOST_GIVEN = 3  # further decimals shown of a figure that the user gave


class Numbers:
    """Numbers print a section's figures, each with the same digits in every view."""

    def __init__(self, result: SectionResult) -> None:
        self._extra: dict[float, int] = {}
        failures = [check for case in result.cases for check in case.checks if check.verdict is Verdict.NG]
        for check in failures:
            if check.actual and check.value is not None and check.limit is not None:
                printed = len(check.figures[0].partition(".")[2])
                extra = printed - check.actual.unit.shown[0].decimals
                for value in (abs(check.value), abs(check.limit)):
                    self._extra[value] = max(extra, self.extra(value))

    def extra(self, value: float) -> int:
        """Returns how many more decimals than usual a value needs to show that it fails."""
        return self._extra.get(abs(value), 0)

    def decimals(self, quantity: Quantity) -> int:
        """Returns the decimals of a quantity in the unit that it is held in. A given figure is not rounded away."""
        least = quantity.unit.decimals + self.extra(quantity.value)
        if quantity.origin.is_input and quantity.formula is None:
            for decimals in range(least, least + MOST_GIVEN):
                if abs(round(quantity.value, decimals) - quantity.value) < 1e-12:
                    return decimals
        return least

    def held(self, quantity: Quantity) -> str:
        """Returns a quantity as text, in the unit that it is held in."""
        return fixed(quantity.value, self.decimals(quantity))

    def shown(self, value: float, unit: Unit) -> str:
        """Returns a value as text, in the unit that engineers read it in."""
        customary, factor = unit.shown
        return fixed(value * factor, customary.decimals + self.extra(value))
