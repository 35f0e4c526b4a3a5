"""A quay wall that stands on bearing piles, with no sheet pile (杭打擁壁式)."""

from collections.abc import Sequence

from toolkit.mechanics.rigid_body.stability import resultant
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import XY, centroid
from toolkit.model.result.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.diagrams import Arrow
from toolkit.model.working.forces import ForceTable, sizes
from toolkit.model.working.quantity import Origin, Quantity, define, total
from toolkit.model.working.units import FORCE, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.quays.bearing_piles import (
    Row,
    axial_shares,
    capacity_check,
    check_rows,
    row_place,
    rows_of,
    shares_with_bending,
)
from toolkit.structures.quays.conditions import GravityQuayConditions
from toolkit.structures.quays.quay import QuaySituation

LOADED = Place("loaded", say("label.loaded"))
USUAL_SPACING = 2.0  # m, as a doubt's example gives it


def rows_under_wall(section: Section, conditions: GravityQuayConditions) -> tuple[Row, ...]:
    """Returns the rows that the conditions describe. Piles on the plain layer are those of the only table."""
    if not conditions.piles:
        return ()
    plain = section.of(Role.PILE, "")
    if plain and len(conditions.piles) > 1:
        raise refuse("pile_unnamed", layer=plain[0].layer, known=", ".join(conditions.piles))
    return rows_of(section, conditions.piles, plain=next(iter(conditions.piles)))


def undescribed_pile_doubts(section: Section, conditions: GravityQuayConditions) -> list[Doubt]:
    """Doubts the piles that are drawn and not described, and shows the lines that would describe them."""
    piles = section.of(Role.PILE)
    if not piles or conditions.piles:
        return []
    names = dict.fromkeys(shape.name or "bearing" for shape in piles)
    lines = tuple(Setting(("piles", name, "spacing"), USUAL_SPACING) for name in names)
    readings = (
        Alternative(say("doubt.spread_footing"), (settled("piles", "left-out"),)),
        Alternative(say("doubt.on_piles"), lines, is_computable=False),
    )
    at = section.placement.to_drawing(centroid(section.lines(Role.PILE)[0]))
    return [Doubt("piles", say("doubt.piles_undescribed", layer=piles[0].layer), at, readings)]


def record_loads(sheet: Worksheet, loads: Loads) -> list[ForceTable]:
    """Writes the loads on a wall that has no base to check. Returns them without and with any surcharge on it."""
    loads.record(sheet)
    table = loads.resultant.table
    sheet.diagrams += loads.diagrams
    sheet.warnings += loads.warnings
    if isinstance(from_toe := loads.resultant.from_toe, Quantity):
        direction = -table.horizontal.value, -table.vertical.value
        at = loads.base.at(from_toe.value)
        sheet.diagrams.append(Arrow("resultant", at, direction, (table.vertical, table.horizontal)))
    if not loads.transient:
        return [table]
    loaded = resultant([*loads.forces, *loads.transient], loads.base)
    sheet.step("forces", *sizes(loads.transient), loaded.table, *loaded.sums, place=LOADED)
    return [table, loaded.table]


def check_piles(
    sheet: Worksheet,
    situation: QuaySituation,
    rows: Sequence[Row],
    tables: Sequence[ForceTable],
    tie: tuple[XY, XY] | None,
) -> None:
    """Checks the piles under each loading. What neither their axes nor a tie can take, they resist sideways."""
    loadings, sideways = [], []
    for table in tables:
        axial = axial_shares(rows, table, tie)
        if axial is None and tie is None and (bent := shares_with_bending(rows, table)):
            axial = bent[0]
            sideways.append(abs(bent[1]))
        if axial is None:
            sheet.step("piles", Check("pile_group", None, "≤", None, Verdict.NG, say("note.piles_unbalanced")))
            return
        loadings.append(axial)
    sheet.step("piles", say("note.wall_pile_shares"))
    check_rows(sheet, situation, rows, loadings, must=True)
    if sideways:
        _check_sideways(sheet, situation, rows, max(sideways))


def _check_sideways(sheet: Worksheet, situation: QuaySituation, rows: Sequence[Row], force: float) -> None:
    """Checks each pile under an equal share of a horizontal force for each metre."""
    whole = define("lateral_per_metre", "h_p", FORCE, force, origin=Origin.SEARCHED)
    each = define("pile_lateral", "H_p", WEIGHT, whole / total(1 / row.spacing for row in rows))
    sheet.step("piles_sideways", say("note.piles_sideways"), each)
    for number, row in enumerate(rows, 1):
        sheet.step("piles_sideways", capacity_check(situation, row, "lateral", each), place=row_place(number))
