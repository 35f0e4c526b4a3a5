"""How each soil holds water and conducts it when it is not saturated."""

from itertools import pairwise

import numpy as np

from toolkit.mechanics.transient.curves import WaterCurve
from toolkit.model.conditions.soils import Soil
from toolkit.model.conditions.tables import Conditions
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import COEFFICIENT, LENGTH, PER_LENGTH, RATIO, Unit
from toolkit.site.constants import numbered

TIGHT = 1e-6  # m/s: a soil of no stated kind that is less permeable is taken as a clay
STORAGE = Unit("1/m", 6)


@frozen
class Usual:
    """These are the constants that a soil has unless it gives its own."""

    alpha: float
    n: float
    porosity: float
    storage: float


SANDY = Usual(alpha=6.0, n=3.0, porosity=0.2, storage=1e-4)
CLAYEY = Usual(alpha=0.5, n=2.0, porosity=0.1, storage=1e-3)


@frozen
class Retention:
    """A retention is one soil's curve, with the figures that it is made of."""

    curve: WaterCurve
    inputs: tuple[Quantity, ...]
    table: Table | None = None  # of a curve that is given point by point


def is_cohesive(soil: Soil) -> bool:
    """Returns whether a soil is a clay or a rock: by its `kind`, or else by its greater permeability."""
    if soil.kind:
        return soil.kind in ("clay", "rock")
    return soil.permeability is not None and float(np.max(soil.permeability)) < TIGHT


def retention_of(name: str, conditions: Conditions) -> Retention:
    """Returns the retention of a soil."""
    soil = conditions.soils[name]
    usual = CLAYEY if is_cohesive(soil) else SANDY
    number = list(conditions.soils).index(name) + 1

    def figure(key: str, symbol: str, unit: Unit, given: float | None, default: float) -> Quantity:
        symbol = numbered(symbol, number, conditions.soils)
        if given is None:
            return define(key, symbol, unit, default, name, Origin.DEFAULT)
        return define(key, symbol, unit, given, name, Origin.GIVEN)

    storage = figure("specific_storage", "S_s", STORAGE, soil.specific_storage, usual.storage)
    if soil.water_curve is not None:
        return _tabulated(name, soil, storage)
    given = soil.van_genuchten
    alpha = figure("retention_alpha", "α_v", PER_LENGTH, given.alpha if given else None, usual.alpha)
    n = figure("retention_n", "n_v", RATIO, given.exponent if given else None, usual.n)
    porosity = figure("effective_porosity", "n_e", RATIO, soil.effective_porosity, usual.porosity)
    curve = WaterCurve.van_genuchten(alpha.value, n.value, porosity.value, storage.value)
    return Retention(curve, (alpha, n, porosity, storage))


def _tabulated(name: str, soil: Soil, storage: Quantity) -> Retention:
    """Returns the retention of a soil that gives its curve point by point, and refuses one that no soil has."""
    if soil.van_genuchten or soil.effective_porosity:
        raise refuse("water_curve_twice", soil=name)
    rows = sorted(soil.water_curve or [])
    if not _is_a_curve(rows):
        raise refuse("water_curve_shape", soil=name)
    columns = (
        Column("curve_suction", "ψ", LENGTH),
        Column("curve_content", "θ", RATIO),
        Column("curve_conduction", "k_r", COEFFICIENT),
    )
    suctions, contents, conductions = np.array(rows).T
    curve = WaterCurve(suctions, contents, conductions, storage.value)
    return Retention(curve, (storage,), Table("water_curve", columns, tuple(rows)))


def _is_a_curve(rows: list[tuple[float, float, float]]) -> bool:
    """Returns whether rows start saturated, and lose water and permeability as the suction rises."""
    if len(rows) < 2 or rows[0][::2] != (0, 1) or rows[0][1] == rows[-1][1]:
        return False
    return all(a[0] < b[0] and a[1] >= b[1] and a[2] >= b[2] for a, b in pairwise(rows))
