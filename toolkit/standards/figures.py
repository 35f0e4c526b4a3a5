"""Reads a standard's figures from its data file."""

import tomllib
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import Unit

PARTIAL = {"adjustment": "m", "load": "γ_S", "resistance": "γ_R"}  # with their symbols


@frozen
class Figure:
    value: float
    origin: Origin

    def quantity(self, key: str, symbol: str, unit: Unit, given: float | None = None, subject: str = "") -> Quantity:
        """The user's own figure where there is one, else this."""
        if given is not None:
            return define(key, symbol, unit, given, subject, Origin.GIVEN)
        return define(key, symbol, unit, self.value, subject, self.origin)


@frozen
class Standard:
    name: str
    data: dict[str, Any]

    @property
    def title(self) -> Message:
        return say(f"label.standard_{self.name.replace('-', '_')}")

    def figure(self, table: str, key: str) -> Figure:
        entry = self.data[table][key]
        return Figure(float(Fraction(value) if isinstance(value := entry["value"], str) else value), _origin(entry))

    def partial_factors(self, table: str, key: str) -> dict[str, Figure] | None:
        """None where the entry is a plain factor of safety."""
        entry = self.data[table][key]
        return None if "value" in entry else {name: Figure(entry.get(name, 1.0), _origin(entry)) for name in PARTIAL}

    def interpolated(self, table: str, key: str, argument: float) -> Figure | None:
        """None below the first row."""
        entry = self.data[table][key]
        arguments, values = zip(*entry["rows"], strict=True)
        return (
            Figure(float(np.interp(argument, arguments, values)), _origin(entry)) if argument >= arguments[0] else None
        )

    def has(self, table: str, key: str) -> bool:
        return key in self.data[table]

    def lookup(self, table: str, key: str, argument: float) -> Figure | None:
        """The row at or below `argument` of a stepped table; None below the first."""
        entry = self.data[table][key]
        rows = [value for start, value in entry["rows"] if start <= argument * (1 + 1e-9)]
        return Figure(rows[-1], _origin(entry)) if rows else None


def _origin(entry: dict[str, Any]) -> Origin:
    return Origin.STANDARD if entry["confirmed"] else Origin.UNCONFIRMED


@cache
def standard(name: str) -> Standard:
    """A standard that names another under `borrows` takes from it the tables that it lacks, unconfirmed."""
    data = tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))
    if "borrows" in data:
        for table, entries in standard(data.pop("borrows")).data.items():
            data.setdefault(table, {key: entry | {"confirmed": False} for key, entry in entries.items()})
    return Standard(name, data)
