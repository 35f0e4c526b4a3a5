"""Fröhlich's conversion of an offset load or bank into a uniform surcharge (換算等分布荷重)."""

import math
from dataclasses import replace
from itertools import pairwise

from toolkit.mechanics.earth.soil import CLEAR, Back, Earth, Stratum, Surcharge
from toolkit.model.geometry import TOUCH, XY, Profile, common, window, x_at
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import PI, Expression, Quantity, atan, define, measured
from toolkit.model.working.units import COEFFICIENT, LENGTH, PRESSURE


def influence(ratio: Expression) -> Expression:
    """The share of an unlimited load that reaches a wall, from its distance over the wall's height."""
    return 1 + ratio**2 - (1 + ratio**2) * atan(ratio) / 90 - 2 * ratio / PI


def converted(earth: Earth, back: Back, height: Quantity) -> Earth:
    """The ground cut level at the top of the back, with what stood on it as uniform surcharges."""
    edge, level = back.top

    def factor(x: float, subject: str, index: str) -> Quantity:
        offset = measured("load_offset", f"X_{index}", LENGTH, max(x - edge, 0.0), subject)
        ratio = define("offset_ratio", f"r_{index}", COEFFICIENT, offset / height, subject)
        return define("frohlich_factor", f"I_{index}", COEFFICIENT, influence(ratio), subject)

    surcharges = []
    for number, load in enumerate((load for load in earth.surcharges if load.end > edge), 1):
        repeated = sum(other.name == load.name for other in earth.surcharges) > 1
        subject = f"{load.name}.{number}" if repeated else load.name
        share: Expression = factor(load.start, subject, f"q{number}")
        if math.isfinite(load.end):
            share -= factor(load.end, f"{subject}.end", f"e{number}")
        pressure = define("converted_load", f"q_d{number}", PRESSURE, load.pressure * share, subject)
        surcharges.append(Surcharge(load.name, pressure))

    ground = _with_crossings(earth.surface.part(edge), level)
    above = [(x, max(y, level)) for x, y in ground]
    slopes = [(start, end) for start, end in pairwise(above) if abs(end[1] - start[1]) > TOUCH / 10]
    for number, (start, end) in enumerate(slopes, 1):
        if end[0] > earth.drawn_to + TOUCH:
            raise refuse("bank_without_top")
        n, middle = str(number), (start[0] + end[0]) / 2
        soil = earth.soil_at((middle, (start[1] + end[1]) / 2 - CLEAR))
        rise = measured("bank_height", f"H_b{n}", LENGTH, end[1] - start[1], n)
        weight = soil.unit_weight * rise * factor(middle, n, f"b{n}")
        surcharges.append(Surcharge(n, define("converted_bank", f"q_w{n}", PRESSURE, weight, n)))

    strata = [Stratum(stratum.soil, common(stratum.region, window(top=level))) for stratum in earth.strata]
    return replace(
        earth,
        surface=Profile(tuple((x, min(y, level)) for x, y in ground)),
        strata=tuple(stratum for stratum in strata if not stratum.region.is_empty),
        surcharges=tuple(surcharges),
    )


def _with_crossings(points: list[XY], level: float) -> list[XY]:
    result = points[:1]
    for start, end in pairwise(points):
        if (start[1] - level) * (end[1] - level) < 0:
            result.append((x_at(start, end, level), level))
        result.append(end)
    return result
