"""The stresses in the tie rods and the wale, and the least of each that would do."""

import math
from dataclasses import replace

from shapely import Point

from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.quantity import PI, Expression, Missing, Quantity, cos, define, greatest, measured, sqrt
from toolkit.model.working.units import (
    DEGREE,
    FORCE,
    LENGTH,
    RATIO,
    SMALL_LENGTH,
    SMALL_MODULUS,
    STRESS,
    WEIGHT,
    WHOLE_MOMENT,
)
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.corrosion import rust_in_ground
from toolkit.structures.anchorages.layout import Anchorage
from toolkit.structures.anchorages.sections import ACROSS, share_left, steel_modulus
from toolkit.structures.anchorages.steel import allowable_stress, lacking

LEAST_LEFT = 0.1  # of the diameter of a rod that has rusted through


def check_tie(anchoring: Anchoring, anchorage: Anchorage, reaction: Quantity | Missing) -> Quantity | Missing:
    """Checks the rods and the wale under a reaction for each metre. Returns how far a rod stretches.

    The textbook passes over a tie's slope.
    """
    sheet, table = anchoring.sheet, anchoring.conditions.tie
    asked = _asked(anchoring)
    if isinstance(reaction, Missing):
        sheet.step("tie", *(not_checked(key, reaction.reason) for key in asked))
        return Missing("tie_stretch", "δ_r", SMALL_LENGTH, reaction.reason)
    along: Expression = reaction
    if abs(anchorage.slope) > 0.01 and not anchoring.is_textbook:
        along = reaction / cos(measured("tie_slope", "ψ", DEGREE, abs(anchorage.slope)))
    if table.spacing is None:
        sheet.step("tie", define("tie_force", "T", FORCE, along), *(lacking(key, "tie.spacing") for key in asked))
        return _unknown_stretch("tie.spacing")
    spacing = stated(table, "spacing", "l", LENGTH, key="tie_spacing")
    force = define("tie_force", "T", WEIGHT, along * spacing)
    sheet.step("tie", force)
    stress = _check_rod(anchoring, force) if table.is_asked else None
    check_wale(anchoring, force, spacing, anchorage.tie[0])
    if stress is None:
        return _unknown_stretch("tie.diameter")
    length = measured("tie_length", "L_r", LENGTH, math.dist(*anchorage.tie))
    return define("tie_stretch", "δ_r", SMALL_LENGTH, stress * length / steel_modulus())


def _asked(anchoring: Anchoring) -> list[str]:
    asked = ["tie_stress"] if anchoring.conditions.tie.is_asked else []
    if anchoring.conditions.wale is not None:
        asked.append("wale_stress")
    return asked


def _unknown_stretch(key: str) -> Missing:
    return Missing("tie_stretch", "δ_r", SMALL_LENGTH, say("note.no_section", key=key))


def _check_rod(anchoring: Anchoring, force: Quantity) -> Quantity | None:
    """Checks a rod. Returns its stress, or None where it has no diameter."""
    sheet, table = anchoring.sheet, anchoring.conditions.tie
    allowable = allowable_stress(anchoring.situation.criteria, table, "tie", "tie")
    rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
    if isinstance(allowable, Quantity) and force.value >= 0:
        needed = sqrt(4 * force / (PI * allowable))
        if rust:
            needed += 2 * rust.front
        sheet.step("tie", define("tie_diameter_required", "d_req", SMALL_LENGTH, needed))
    if table.diameter is None:
        sheet.step("tie", lacking("tie_stress", "tie.diameter"))
        return None
    diameter = stated(table, "diameter", "d", SMALL_LENGTH, key="tie_diameter")
    if rust:
        left = diameter - 2 * rust.front
        if left.value < LEAST_LEFT * diameter.value:
            left = greatest(left, LEAST_LEFT * diameter)
        diameter = define("corroded_tie_diameter", "d'", SMALL_LENGTH, left)
    stress = define("tie_stress", "σ_t", STRESS, 4 * force / (PI * diameter**2))
    sheet.step("tie", compare("tie_stress", stress, "≤", allowable))
    return stress


def check_wale(anchoring: Anchoring, force: Quantity, spacing: Quantity, at: XY) -> None:
    """Checks the wale (腹起し) as a beam between supports that each take `force`. Within concrete it does not rust."""
    sheet, table = anchoring.sheet, anchoring.conditions.wale
    figure = anchoring.figures.figure("quay", "wale_divisor")
    given = None if anchoring.rules.wale_divisor == figure.value else anchoring.rules.wale_divisor
    divisor = figure.quantity("wale_divisor", "n_w", RATIO, given)
    moment = define("wale_moment", "M_w", WHOLE_MOMENT, force * spacing / divisor)
    sheet.step("wale", moment)
    if table is None:
        return
    allowable = allowable_stress(anchoring.situation.criteria, table, "wale")
    if isinstance(allowable, Quantity):
        sheet.step("wale", define("wale_modulus_required", "Z_req", SMALL_MODULUS, moment / allowable))
    if table.section_modulus is None:
        sheet.step("wale", lacking("wale_stress", "wale.section_modulus"))
        return
    modulus = stated(table, "section_modulus", "Z_w", SMALL_MODULUS, key="wale_modulus")
    rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
    if rust and not anchoring.situation.site.section.body.buffer(10 * TOUCH).covers(Point(at)):
        if table.thickness is None:
            sheet.step("wale", lacking("wale_stress", "wale.thickness"))
            return
        thickness = stated(table, "thickness", "t_w", ACROSS, "wale", "steel_thickness")
        share = replace(share_left(thickness, rust, anchoring.figures), key="wale_share_left", symbol="r_w")
        modulus = define("corroded_wale_modulus", "Z'_w", SMALL_MODULUS, share * modulus)
    sheet.step("wale", compare("wale_stress", define("wale_stress", "σ_w", STRESS, moment / modulus), "≤", allowable))
