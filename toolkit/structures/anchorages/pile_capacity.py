"""What the ground offers to one driven pile along its axis, by the static formulas (静力学的支持力公式)."""

import math
from collections.abc import Sequence

from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Earth, Soil
from toolkit.model.geometry import TOUCH, between
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import PI, Expression, Missing, Quantity, define, least, measured, total
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO, WEIGHT
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.conditions import AnchorPile
from toolkit.structures.anchorages.layout import Leg
from toolkit.structures.anchorages.sections import SECTION_AREA, pile_width
from toolkit.structures.cuts import increased

TIP_WIDTHS = 4  # above the tip, over which N is averaged
BEARING_WIDTHS = 3  # beneath the tip, within which a weaker soil governs


def allowable_force(
    anchoring: Anchoring, table: AnchorPile, leg: Leg, kind: str, firm: BaseGeometry
) -> Quantity | Missing:
    """Returns what a pile may take in a "push" or a "pull": as it is given, or else from the `firm` ground about it."""
    key, symbol = f"allowable_{kind}", "R_a"
    if getattr(table, key) is not None:
        return increased(
            stated(table, key, symbol, WEIGHT, "anchor.pile"), anchoring.situation.criteria.bearing_increase
        )
    earth = anchoring.situation.behind
    lengths = _lengths_in_soils(earth, LineString([leg.head, leg.tip]) & firm)
    for soil, _ in lengths:
        if not _is_clay(soil) and soil.n_value is None:
            return Missing(key, symbol, WEIGHT, say("note.no_blows", soil=soil.name, key=f"anchor.pile.{key}"))
    width = pile_width(table)
    perimeter = define("pile_perimeter", "U", LENGTH, 4 * width if table.width else PI * width)
    terms = []
    for number, (soil, length) in enumerate(lengths, 1):
        within = measured("length_in_soil", f"l_{number}", LENGTH, length, soil.name)
        terms.append(_skin_friction(anchoring, soil, number) * within)
    ultimate: Expression = define("skin_resistance", "R_f", WEIGHT, perimeter * total(terms))
    if kind == "push" and firm.covers(Point(leg.tip)):
        ultimate += _tip_resistance(anchoring, table, leg, width)
    return define(key, symbol, WEIGHT, ultimate / _factor(anchoring, table, kind))


def _is_clay(soil: Soil) -> bool:
    """Returns whether a soil holds a pile by adhesion."""
    if soil.kind is not None:
        return soil.kind == "clay"
    return soil.is_cohesive and soil.friction.value == 0


def _lengths_in_soils(earth: Earth, line: BaseGeometry) -> list[tuple[Soil, float]]:
    lengths = [(stratum.soil, (line & stratum.region).length) for stratum in earth.strata]
    return [(soil, length) for soil, length in lengths if length > 10 * TOUCH]


def _blows(anchoring: Anchoring, soil: Soil) -> Expression:
    assert soil.n_value
    most = anchoring.figures.figure("raked_piles", "most_blows").value
    return soil.n_value if soil.n_value.value <= most else least(soil.n_value, most)


def _skin_friction(anchoring: Anchoring, soil: Soil, number: int) -> Quantity:
    """Returns the friction in one soil. A cohesion that rises with depth counts as at its top."""
    key, symbol = "anchor_skin_friction", f"f_{number}"
    if _is_clay(soil):
        most = anchoring.figures.figure("raked_piles", "most_adhesion")
        return most.rule(key, symbol, PRESSURE, least(soil.cohesion, most.value), soil.name)
    rate = anchoring.figures.figure("raked_piles", "sand_friction")
    return rate.rule(key, symbol, PRESSURE, rate.value * _blows(anchoring, soil), soil.name)


def _tip_resistance(anchoring: Anchoring, table: AnchorPile, leg: Leg, width: Quantity) -> Quantity:
    """Returns what the tip bears. It is no more than any soil just beneath it would, since it may punch through."""
    earth = anchoring.situation.behind
    length = math.dist(leg.tip, leg.head)
    at_tip = earth.soil_at(between(leg.tip, leg.head, 20 * TOUCH / length))
    beneath = LineString([leg.tip, between(leg.tip, leg.head, -BEARING_WIDTHS * width.value / length)])
    soils = [at_tip, *(soil for soil, _ in _lengths_in_soils(earth, beneath))]
    pressure = min((_tip_pressure(anchoring, soil, leg, width) for soil in soils), key=lambda each: each.value)
    area: Expression = define("tip_area", "A_t", SECTION_AREA, width**2 if table.width else PI * width**2 / 4)
    if table.plugging < 1:
        area = stated(table, "plugging", "α_p", RATIO) * area
    return define("tip_resistance", "R_t", WEIGHT, pressure * area)


def _tip_pressure(anchoring: Anchoring, soil: Soil, leg: Leg, width: Quantity) -> Quantity:
    """Returns the ultimate pressure of a tip that bears on one soil."""
    if _is_clay(soil) or soil.n_value is None:
        figure = anchoring.figures.figure("raked_piles", "clay_tip")
        strength: Quantity = soil.cohesion
    else:
        figure = anchoring.figures.figure("raked_piles", "sand_tip")
        reach = min(TIP_WIDTHS * width.value / math.dist(leg.tip, leg.head), 1.0)
        near = _lengths_in_soils(anchoring.situation.behind, LineString([leg.tip, between(leg.tip, leg.head, reach)]))
        mean = define(
            "mean_blows_at_tip", "N_m", RATIO, _mean_blows(anchoring, near, reach * math.dist(leg.head, leg.tip))
        )
        strength = define("blows_at_tip", "N_t", RATIO, (_blows(anchoring, soil) + mean) / 2)
    return figure.rule("anchor_tip_pressure", "q_d", PRESSURE, figure.value * strength)


def _mean_blows(anchoring: Anchoring, lengths: Sequence[tuple[Soil, float]], whole: float) -> float:
    """Returns the mean N value over a length, in which a soil that has none counts as nil."""
    return sum(_blows(anchoring, soil).value * length for soil, length in lengths if soil.n_value) / whole


def _factor(anchoring: Anchoring, table: AnchorPile, kind: str) -> Quantity:
    entry = f"{kind}_seismic" if anchoring.situation.kh else f"{kind}_normal"
    if entry == "push_seismic" and table.end_bearing:
        entry = "push_seismic_on_tip"
    return anchoring.figures.figure("raked_piles", entry).quantity(f"anchor_{kind}_limit", "F_R", RATIO)
