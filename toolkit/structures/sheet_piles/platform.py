"""A relieving platform (棚式): the wall on it, and each pile's share of its load."""

from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict, not_checked
from toolkit.model.working.forces import Force, ForceTable, sizes
from toolkit.model.working.quantity import Missing, Quantity, define
from toolkit.model.working.units import FORCE
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.quays.bearing_piles import axial_shares, check_rows
from toolkit.structures.quays.loads import loads_on
from toolkit.structures.quays.planes import check_joints
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import Layout

PLATFORM = Place("platform", say("label.member_platform"))
LOADED = Place("platform_loaded", say("label.qualified", what=PLATFORM.title, subject=say("label.loaded")))


def check_platform(
    sheet: Worksheet, layout: Layout, situation: QuaySituation, pushed: Quantity | Missing
) -> Quantity | Missing:
    """Checks the platform's piles and joints. Returns the horizontal force that a tie, if there is one, takes whole.

    `pushed` is the sheet pile's reaction.
    """
    body = layout.platform
    assert body
    if isinstance(pushed, Missing):
        sheet.step("piles", not_checked("pile_group", pushed.reason))
        return pushed
    loads = loads_on(situation, body)
    loads.record_workings(sheet, PLATFORM)
    forces = [*loads.forces, Force("tie_reaction", (0.0, body.base.toe[1]), horizontal=pushed)]
    tables = {PLATFORM: ForceTable(tuple(forces), (0.0, 0.0))}
    if loads.transient:
        tables[LOADED] = ForceTable((*forces, *loads.transient), (0.0, 0.0))
    found = []
    for place, table in tables.items():
        standing = sizes(loads.transient) if place is LOADED else []
        sheet.step(
            "forces",
            *standing,
            table,
            table.vertical,
            table.horizontal,
            table.resisting,
            table.overturning,
            place=place,
        )
        found.append(axial_shares(layout.rows, table, layout.tie))
    if None in found:
        sheet.step("piles", Check("pile_group", None, "≤", None, Verdict.NG, say("note.piles_unbalanced")))
    else:
        sheet.step("piles", say("note.pile_shares"))
        check_rows(sheet, situation, layout.rows, list(filter(None, found)), must=False)
    check_joints(sheet, situation)
    return define("platform_pull", "A_t", FORCE, max(table.horizontal.value for table in tables.values()))
