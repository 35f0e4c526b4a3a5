"""A figure in the conditions: its unit, and the range that catches a slip of units."""

import math
import re
import unicodedata
from typing import Any

from pydantic_core import CoreSchema, core_schema

from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.units import Unit, parse_measure
from toolkit.model.wording import Message


class UnusableValueError(ValueError):
    """Carries a catalogue message out through pydantic, which adds the key."""

    def __init__(self, message: Message) -> None:
        super().__init__(message.key)
        self.message = message


@frozen
class Measure:
    """Annotates a float: a finite number in `unit`, or a string with a unit of its own."""

    unit: Unit
    least: float
    most: float
    example: str
    is_scale: bool = False  # 1:100 and 1/100 both mean 100

    @property
    def span(self) -> str:
        return f"{self.least:.10g} ... {self.most:.10g} {self.unit.text}".strip()

    def read(self, value: object) -> float:
        number = value
        if isinstance(value, str):
            text = re.sub(r"^\s*1\s*[:/]", "", unicodedata.normalize("NFKC", value)) if self.is_scale else value
            number = parse_measure(text, self.unit)
        if isinstance(number, bool) or not isinstance(number, int | float):
            raise UnusableValueError(refuse("not_a_measure", value=repr(value), example=self.example).message)
        if isinstance(number, float) and not math.isfinite(number):
            raise UnusableValueError(refuse("not_finite", value=value, example=self.example).message)
        if not self.least <= number <= self.most:
            raise UnusableValueError(refuse("out_of_range", value=value, span=self.span, example=self.example).message)
        return float(number)

    def __get_pydantic_core_schema__(self, _source: Any, _handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)
