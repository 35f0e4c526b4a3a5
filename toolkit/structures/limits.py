"""The limits of one case: its own, else those given for its kind, else the standard's."""

from dataclasses import dataclass
from fractions import Fraction

from toolkit.model.conditions import Base, Case, LimitsByKind
from toolkit.model.quantity import Origin, Quantity, define
from toolkit.model.units import COEFFICIENT, DEGREE, PRESSURE, RATIO
from toolkit.standards.figures import Standard
from toolkit.structures.inputs import stated
from toolkit.structures.members import increased


@dataclass(frozen=True)
class CaseLimits:
    standard: Standard
    case: Case
    by_kind: LimitsByKind
    base: Base

    @property
    def kind(self) -> str:
        return "seismic" if self.case.seismic else "normal"

    def _given(self, key: str) -> float | None:
        tables = self.case.limits, getattr(self.by_kind, self.kind)
        return next((getattr(table, key) for table in tables if table and getattr(table, key) is not None), None)

    def limit(self, key: str, symbol: str, figure: str = "") -> Quantity:
        """`figure` names the standard's entry, where that differs from the key."""
        unit = COEFFICIENT if key == "eccentricity" else RATIO
        return self.standard.figure(self.kind, figure or key).quantity(f"{key}_limit", symbol, unit, self._given(key))

    def _increase(self, key: str, symbol: str) -> Quantity | None:
        given = self._given(key)
        if self.standard.has(self.kind, key):
            return self.standard.figure(self.kind, key).quantity(key, symbol, RATIO, given)
        return None if given is None else define(key, symbol, RATIO, given, origin=Origin.GIVEN)

    @property
    def stress_increase(self) -> Quantity | None:
        return self._increase("stress_increase", "f_σ")

    @property
    def allowable_bearing(self) -> Quantity:
        if (given := self._given("allowable_bearing")) is not None:
            return define("allowable_bearing", "q_a", PRESSURE, given, origin=Origin.GIVEN)
        normal = stated(self.base, "allowable_bearing", "q_a", PRESSURE)
        allowable = increased(normal, self._increase("bearing_increase", "f_q"))
        assert isinstance(allowable, Quantity)
        return allowable


def wall_friction_by_rule(
    limits: CaseLimits, phi: Quantity, key: str = "wall_friction", symbol: str = "δ", subject: str = ""
) -> Quantity:
    """On concrete: the standard's share of φ."""
    figure = limits.standard.figure(limits.kind, "wall_friction")
    share = Fraction(figure.value).limit_denominator(12)
    rule = (phi if share.numerator == 1 else share.numerator * phi) / share.denominator
    return define(key, symbol, DEGREE, rule, subject, figure.origin)
