"""A relieving platform (棚式): the wall on it, and each pile's share of its load."""

import math

from toolkit.mechanics.ground.pile_group import Strut, shares
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict, compare, not_checked
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.forces import Force, ForceTable, sizes
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, measured
from toolkit.model.working.units import DEGREE, FORCE, LENGTH, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.cuts import increased
from toolkit.structures.quays.loads import loads_on
from toolkit.structures.quays.planes import check_joints
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.conditions import BearingPile
from toolkit.structures.sheet_piles.layout import Layout, Row

SYMBOLS = {"push": "N_c", "pull": "N_t"}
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
        found.append(_shares(layout, table))
    if None in found:
        sheet.step("piles", Check("pile_group", None, "≤", None, Verdict.NG, say("note.piles_unbalanced")))
    else:
        _check_rows(sheet, layout, situation, list(zip(*filter(None, found), strict=True)))
    check_joints(sheet, situation)
    return define("platform_pull", "A_t", FORCE, max(table.horizontal.value for table in tables.values()))


def _direction(start: XY, end: XY) -> XY:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _shares(layout: Layout, table: ForceTable) -> list[float] | None:
    """Returns each row's axial force. The piles are of one section, each as stiff as it is short and closely spaced."""
    vertical, horizontal = table.vertical.value, table.horizontal.value
    moment = table.resisting.value - table.overturning.value
    if layout.tie:
        x, y = layout.tie[0]
        dx, dy = _direction(*layout.tie)
        down = -horizontal * dy / dx
        vertical += down
        moment = moment + down * x + horizontal * y
        horizontal = 0.0
    piles = layout.conditions.piles
    struts = [
        Strut(row.head, _direction(row.head, row.tip), 1 / (piles[row.name].spacing * math.dist(row.head, row.tip)))
        for row in layout.rows
    ]
    return shares(struts, vertical, horizontal, moment)


def _check_rows(sheet: Worksheet, layout: Layout, situation: QuaySituation, forces: list[tuple[float, ...]]) -> None:
    """Checks each row of piles. `forces` has each row's shares, one for each way of loading the platform."""
    sheet.step("piles", say("note.pile_shares"))
    for number, (row, own) in enumerate(zip(layout.rows, forces, strict=True), 1):
        place = Place(f"pile_{number}", say("label.member_pile", number=number))
        rake = math.degrees(math.atan2(row.head[0] - row.tip[0], row.head[1] - row.tip[1]))
        station = measured("station", "x", LENGTH, row.head[0])
        sheet.step("piles", station, measured("pile_rake", "ψ", DEGREE, rake), place=place)
        table = layout.conditions.piles[row.name]
        spacing = stated(table, "spacing", "s", LENGTH, row.name, "pile_spacing")
        shown = []
        for kind, share in _push_and_pull(own).items():
            per_metre = define(f"{kind}_per_metre", SYMBOLS[kind].lower(), FORCE, share, origin=Origin.SEARCHED)
            force = define(f"pile_{kind}", SYMBOLS[kind], WEIGHT, per_metre * spacing)
            sheet.step("piles", force, _capacity_check(situation, row, table, kind, force), place=place)
            shown.append(force)
        sheet.diagrams.append(Trace(place.title, "force", (row.head, row.tip), tuple(shown)))


def _push_and_pull(own: tuple[float, ...]) -> dict[str, float]:
    """Returns a row's greatest push and greatest pull, where it has them. An idle row has a push of zero."""
    is_pulled = min(own) < 0
    found = {}
    if max(own) > 0 or not is_pulled:
        found["push"] = max(own)
    if is_pulled:
        found["pull"] = -min(own)
    return found


def _capacity_check(situation: QuaySituation, row: Row, table: BearingPile, kind: str, force: Quantity) -> Check | None:
    """Returns the check of a pile's push or pull, or None where neither capacity is given."""
    key = f"allowable_{kind}"
    if getattr(table, key) is not None:
        capacity = stated(table, key, f"{SYMBOLS[kind]}a", WEIGHT, row.name)
        return compare(f"pile_{kind}", force, "≤", increased(capacity, situation.criteria.bearing_increase))
    if table.allowable_push is None and table.allowable_pull is None:
        return None
    return not_checked(f"pile_{kind}", say("note.no_section", key=f"piles.{row.name}.{key}"))
