"""The unit in which a key's figure is typed, which is the one that engineers use for it."""

import re
from functools import cache

from toolkit.model.conditions.measures import Measure
from toolkit.model.frozen import frozen
from toolkit.model.working.units import LENGTH, parse_measure

LARGEST_IN_MM = 1.0  # m: a length that is never more, such as a cover or a pitch, is thought of in mm

_UNIT_OF_EXAMPLE = re.compile(r'"[-\d.]+ ([^"]+)"')
_POWERS = str.maketrans("234", "²³⁴")


@frozen
class TypedUnit:
    """A typed unit is what a bare figure in a field means."""

    text: str
    spelling: str = ""  # that is written after the figure; none for the unit of the conditions
    size: float = 1.0  # in the unit of the conditions

    def figure(self, value: float) -> str:
        """Returns a value of the conditions as it would be typed."""
        figure = value / self.size
        return f"{figure:.0f}" if abs(figure) >= 1000 else f"{figure:.4g}"

    def span(self, measure: Measure) -> str:
        """Returns the range of a measure in this unit."""
        return f"{measure.least / self.size:.10g} – {measure.most / self.size:.10g} {self.text}".strip()


@cache
def typed_unit(measure: Measure) -> TypedUnit:
    """Returns the unit of a measure's first example, or mm for a small length, or else that of the conditions."""
    found = _UNIT_OF_EXAMPLE.match(measure.example)
    if found:
        spelling = found[1]
    elif measure.unit == LENGTH and measure.most <= LARGEST_IN_MM:
        spelling = "mm"
    else:
        return TypedUnit(measure.unit.text)
    size = parse_measure(f"1 {spelling}", measure.unit)
    assert size
    return TypedUnit(spelling.translate(_POWERS), spelling, size)
