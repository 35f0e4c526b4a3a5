"""The displacement of a sheet pile's head (矢板頭部の変位), and its limit."""

from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Verdict, compare
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import LENGTH, SMALL_LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.sheet_piles.conditions import SheetPile
from toolkit.structures.sheet_piles.layout import AnyLayout
from toolkit.structures.situation import Situation


def allowable_deflection(table: SheetPile, situation: Situation) -> Quantity | None:
    """Returns the limit of one case, or None where none is given."""
    if situation.kh and table.seismic_deflection:
        return stated(table, "seismic_deflection", "δ_a", SMALL_LENGTH, key="allowable_deflection")
    return stated(table, "allowable_deflection", "δ_a", SMALL_LENGTH) if table.allowable_deflection else None


def check_head(sheet: Worksheet, head: Quantity | Missing, limit: Quantity | None) -> None:
    """Checks a displacement against its limit. With no limit it is listed, if it is known."""
    if limit:
        sheet.step("deflection", compare("deflection", head, "≤", limit, Verdict.NOT_CHECKED))
    elif isinstance(head, Quantity):
        sheet.step("deflection", head)


def warn_of_usual_limit(sheet: Worksheet, situation: Situation, head: Quantity) -> None:
    """Warns of a self-standing pile that moves more than is usual."""
    usual = situation.criteria.standard.figure("head_displacement", "seismic" if situation.kh else "normal").value
    if head.value > usual:
        sheet.warnings.append(say("warning.head_moves_far", moved=head.value * 1e3, usual=usual * 1e3))


def anchored_head(
    sheet: Worksheet, layout: AnyLayout, at_tie: Quantity | Missing, curve: Graph | None
) -> Quantity | Missing:
    """Returns an estimate for a tied pile: it turns about the seabed as the tie yields, and bends between the two.

    `curve` is its deflection on rigid supports. Bending that draws the head back is not counted.
    """
    if isinstance(at_tie, Missing):
        return Missing("deflection", "δ_t", SMALL_LENGTH, at_tie.reason)
    if curve is None:
        return Missing("deflection", "δ_t", SMALL_LENGTH, say("note.no_section", key="sheet_pile.inertia"))
    assert layout.support
    tie = measured("support_level", "y_T", LENGTH, layout.support)
    top = measured("wall_height", "H_w", LENGTH, max(layout.top, layout.support))
    bent = define("deflection_by_bending", "δ_b", SMALL_LENGTH, curve.values[0], origin=Origin.SEARCHED)
    sheet.step("deflection", say("note.anchored_head"))
    return define("deflection", "δ_t", SMALL_LENGTH, at_tie * top / tie + greatest(0, bent))
