"""Checks a tie and its anchor of any kind."""

from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Missing, Quantity, define
from toolkit.model.working.units import SMALL_LENGTH
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.conditions import WithAnchorage
from toolkit.structures.anchorages.corrosion import require_one_rule
from toolkit.structures.anchorages.layout import Anchorage, Pair
from toolkit.structures.anchorages.plate import check_plate, pull_on_plate
from toolkit.structures.anchorages.plate_strength import check_plate_strength
from toolkit.structures.anchorages.raked_pair import check_raked_pair
from toolkit.structures.anchorages.repose import check_repose
from toolkit.structures.anchorages.tie import check_tie
from toolkit.structures.anchorages.upright_pile import check_upright_pile
from toolkit.structures.anchorages.wedges import Wedge


def check_anchorage(
    anchoring: Anchoring, anchorage: Anchorage, pull: Quantity | Missing, active: Wedge
) -> Quantity | Missing:
    """Checks rods, wale and anchor under a horizontal pull for each metre. Returns how far the wall moves at the tie.

    `active` is the wall's own wedge, which the anchor must clear. The movement is listed only if the caller uses it.
    """
    sheet = anchoring.sheet
    require_one_rule(anchoring.conditions.corrosion)
    stretch = check_tie(anchoring, anchorage, pull)
    if isinstance(pull, Quantity):
        sheet.diagrams.append(Trace(None, "force", anchorage.tie[::-1], (pull,), Subject.ANCHORAGE))
    sheet.step("wedges", say("note.wedge_from", level=active.points[0][1] + 0.0), active.width)
    sheet.diagrams.append(active.trace)
    moved = _check_anchor(anchoring, anchorage, pull, active)
    if isinstance(stretch, Missing):
        return stretch
    if isinstance(moved, Missing):
        return moved
    return define("tie_movement", "δ_T", SMALL_LENGTH, stretch + moved)


def _check_anchor(
    anchoring: Anchoring, anchorage: Anchorage, pull: Quantity | Missing, active: Wedge
) -> Quantity | Missing:
    """Checks the anchor, and returns how far it moves. Without one, warns of a tie that ends in the wedge."""
    anchor, table = anchorage.anchor, anchoring.conditions.anchor
    if anchor is None:
        x, y = anchorage.tie[1]
        if x < active.x_at(y):
            anchoring.sheet.warnings.append(say("warning.tie_within_wedge"))
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, say("note.no_anchor"))
    if isinstance(anchor, Pair):
        return check_raked_pair(anchoring, anchor, anchorage.slope, active, pull)
    if table.pile or table.sheet_pile:
        return check_upright_pile(anchoring, anchor, active, pull)
    pull = pull_on_plate(anchoring, pull)
    moved = check_plate(anchoring, anchor, active, pull)
    if table.under_repose:
        check_repose(anchoring, anchor, active)
    check_plate_strength(anchoring, anchor, pull)
    return moved


def anchorage_not_asked(anchorage: Anchorage, conditions: WithAnchorage) -> list[str]:
    """Returns the checks of an anchorage for which no input is given."""
    table = conditions.anchor
    names = []
    if not conditions.tie.is_asked:
        names.append("tie_stress")
    if conditions.wale is None:
        names.append("wale_stress")
    if anchorage.anchor is None:
        names += ["anchor_position", "anchor_resistance"]
    is_described = any((table.slab, table.steel, table.pile, table.sheet_pile))
    if not is_described and not isinstance(anchorage.anchor, Pair):
        names.append("plate_stress")
    if table.slab is not None and table.slab.allowable_shear is None:
        names.append("slab_shear")
    return names
