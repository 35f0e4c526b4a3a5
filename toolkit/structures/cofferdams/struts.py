"""The struts (切ばり) of a cofferdam, in compression and bending, and its wales."""

from collections.abc import Sequence

from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Expression, Missing, Number, Origin, Quantity, define, greatest
from toolkit.model.working.units import FORCE, LENGTH, RATIO, SMALL_LENGTH, SMALL_MODULUS, STRESS, WEIGHT, WHOLE_MOMENT
from toolkit.site.constants import stated
from toolkit.standards.steel import STRUTS
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.sections import SECTION_AREA
from toolkit.structures.anchorages.steel import lacking
from toolkit.structures.anchorages.tie import check_wale
from toolkit.structures.cofferdams.conditions import Strut
from toolkit.structures.cofferdams.layout import PitLayout

# The allowable stresses of SS400 in kN/m², before the increase for temporary works.
PLAIN = 140e3
EULER = 1.2e9
MOST_UNBRACED = 30  # flange widths, beyond which the allowable bending stress is not given


@frozen
class Lengths:
    """These are a strut's lengths between the points that hold it up, and those that hold it sideways."""

    upright: Quantity
    lateral: Quantity


def check_struts(anchoring: Anchoring, layout: PitLayout, reactions: Sequence[Quantity]) -> None:
    """Checks the strut and the wale of the level that takes the most."""
    sheet, table = anchoring.sheet, layout.conditions.strut
    for ends, reaction in zip(layout.struts, reactions, strict=True):
        sheet.diagrams.append(Trace(None, "force", ends, (reaction,)))
    if table is None:
        sheet.step("wale", lacking("wale_stress", "strut.spacing") if layout.conditions.wale else None)
        return
    most = define("greatest_strut_reaction", "R_max", FORCE, greatest(*reactions) if reactions[1:] else reactions[0])
    spacing = stated(table, "spacing", "l", LENGTH, key="strut_spacing")
    force = define("strut_force", "N_0", WEIGHT, most * spacing)
    sheet.step("strut", force)
    lengths = _lengths(table, layout)
    if table.type and lengths:
        ratio = _stress_ratio(anchoring, table, force, lengths)
        sheet.step("strut", compare("strut_stress", ratio, "≤", define("strut_limit", "r_a", RATIO, 1.0)))
    elif table.type:
        sheet.step("strut", lacking("strut_stress", "strut.buckling_length"))
    check_wale(anchoring, force, spacing, layout.struts[0][1])


def _lengths(table: Strut, layout: PitLayout) -> Lengths | None:
    """Returns the lengths as they are given. By default a strut spans the pit's longer side with no brace."""
    pit = layout.conditions.excavation
    if table.buckling_length:
        upright = stated(table, "buckling_length", "l_y", LENGTH)
    elif span := max(pit.width or 0.0, pit.length or 0.0, pit.diameter or 0.0):
        upright = define("buckling_length", "l_y", LENGTH, span, origin=Origin.DEFAULT)
    else:
        return None
    return Lengths(upright, stated(table, "lateral_length", "l_z", LENGTH) if table.lateral_length else upright)


def _stress_ratio(anchoring: Anchoring, table: Strut, force: Quantity, lengths: Lengths) -> Quantity | Missing:
    """Returns the sum of the shares that compression and bending take of their allowable stresses."""
    assert table.type
    figures, section = anchoring.figures, STRUTS[table.type]

    def listed(key: str, symbol: str, value: float) -> Quantity:
        unit = {"member_area": SECTION_AREA, "member_modulus": SMALL_MODULUS}.get(key, SMALL_LENGTH)
        return define(key, symbol, unit, value, table.type or "", Origin.STANDARD)

    heat = figures.figure("strut", "thermal_force").quantity("thermal_force", "ΔN", WEIGHT, table.thermal_force)
    load = figures.figure("strut", "vertical_load").quantity("strut_load", "w_s", FORCE, table.vertical_load)
    increase = figures.figure("strut", "increase").quantity("temporary_increase", "f_t", RATIO)
    axial = define("strut_compression", "σ_c", STRESS, (force + heat) / listed("member_area", "A", section.area))
    moment = define("strut_moment", "M_y", WHOLE_MOMENT, load * lengths.upright**2 / 8)
    bending = define("strut_bending", "σ_b", STRESS, moment / listed("member_modulus", "Z", section.modulus))
    strong = lengths.upright / listed("strong_radius", "i_y", section.strong_radius)
    weak = lengths.lateral / listed("weak_radius", "i_z", section.weak_radius)
    slenderness = define("slenderness", "λ_s", RATIO, greatest(strong, weak))
    unbraced = define("unbraced_ratio", "λ_b", RATIO, lengths.lateral / listed("flange_width", "b_f", section.width))
    euler = define("euler_stress", "σ_ea", STRESS, EULER / strong**2)
    if unbraced.value > MOST_UNBRACED or axial.value >= euler.value:
        anchoring.sheet.step("strut", axial, euler, unbraced)
        return Missing("strut_ratio", "r_s", RATIO, say("note.strut_too_long"))
    in_compression = define("strut_allowable_compression", "σ_ca", STRESS, increase * _column_stress(slenderness))
    in_bending = define("strut_allowable_bending", "σ_ba", STRESS, increase * _beam_stress(unbraced))
    return define("strut_ratio", "r_s", RATIO, axial / in_compression + bending / (in_bending * (1 - axial / euler)))


def _column_stress(slenderness: Quantity) -> Expression:
    if slenderness.value <= 18:
        return Number(PLAIN)
    if slenderness.value <= 92:
        return PLAIN - 820 * (slenderness - 18)
    return EULER / (6700 + slenderness**2)


def _beam_stress(unbraced: Quantity) -> Expression:
    return Number(PLAIN) if unbraced.value <= 4.5 else PLAIN - 2400 * (unbraced - 4.5)
