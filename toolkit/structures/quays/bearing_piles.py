"""Rows of bearing piles under a quay's wall or platform: where they are, their shares of a load, and their checks."""

import math
from collections.abc import Mapping, Sequence

from shapely import LineString

from toolkit.mechanics.ground.pile_group import Strut, shares
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, lines
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, compare, not_checked
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.forces import ForceTable
from toolkit.model.working.quantity import Origin, Quantity, define, measured
from toolkit.model.working.units import DEGREE, FORCE, LENGTH, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.anchorages.layout import straight_pieces
from toolkit.structures.cuts import increased
from toolkit.structures.quays.conditions import BearingPile
from toolkit.structures.quays.quay import QuaySituation

SYMBOLS = {"push": "N_c", "pull": "N_t"}
SIDEWAYS = 1e-6  # of the piles' axial stiffness: bending takes only what their axes cannot


@frozen
class Row:
    """A row is one line of bearing piles along the quay."""

    name: str
    head: XY
    tip: XY
    table: BearingPile

    @property
    def strut(self) -> Strut:
        """The row as a strut. The piles are of one section, each as stiff as it is short and closely spaced."""
        length = math.dist(self.head, self.tip)
        towards = (self.tip[0] - self.head[0]) / length, (self.tip[1] - self.head[1]) / length
        return Strut(self.head, towards, 1 / (self.table.spacing * length))

    @property
    def spacing(self) -> Quantity:
        """The distance from one pile to the next."""
        return stated(self.table, "spacing", "s", LENGTH, self.name, "pile_spacing")


def rows_of(section: Section, piles: Mapping[str, BearingPile], plain: str = "") -> tuple[Row, ...]:
    """Returns the rows of bearing piles, from the front. Those on the plain layer count only as the `plain` name."""
    names = {fold(name): name for name in piles}
    rows = []
    for shape in section.of(Role.PILE):
        name = fold(shape.name or plain)
        if not name:
            continue
        if name not in names:
            raise refuse("pile_undefined", layer=shape.layer, name=shape.name)
        rows += _rows_on_layer(section, shape, names[name], piles[names[name]])
    drawn = {row.name for row in rows}
    for name in piles:
        if name not in drawn:
            raise refuse("pile_not_drawn", name=name)
    return tuple(sorted(rows, key=lambda row: (round(row.head[0], 3), row.tip[0])))


def _rows_on_layer(section: Section, shape: Shape, name: str, table: BearingPile) -> list[Row]:
    rows = []
    for line in lines(shape.geometry):
        for leg in straight_pieces(line):
            tip, head = sorted(leg, key=lambda point: point[1])
            if section.body.is_empty or LineString([head, tip]).distance(section.body) > 10 * TOUCH:
                raise refuse("pile_off_platform", layer=shape.layer, at=section.placement.describe(head))
            rows.append(Row(name, head, tip, table))
    return rows


def axial_shares(rows: Sequence[Row], table: ForceTable, tie: tuple[XY, XY] | None) -> list[float] | None:
    """Returns each row's axial force for each metre, or None where those cannot balance the load.

    The table's pivot is the origin. A tie takes the whole horizontal force.
    """
    vertical, horizontal = table.vertical.value, table.horizontal.value
    moment = table.resisting.value - table.overturning.value
    if tie:
        (x, y), (far_x, far_y) = tie
        down = horizontal * (y - far_y) / (far_x - x)
        vertical += down
        moment = moment + down * x + horizontal * y
        horizontal = 0.0
    return shares([row.strut for row in rows], vertical, horizontal, moment)


def shares_with_bending(rows: Sequence[Row], table: ForceTable) -> tuple[list[float], float] | None:
    """Returns each row's axial force, and the horizontal force left to their hinged heads, at the origin."""
    struts = [row.strut for row in rows]
    heads = Strut((0.0, 0.0), (-1.0, 0.0), SIDEWAYS * min(strut.stiffness for strut in struts))
    moment = table.resisting.value - table.overturning.value
    found = shares([*struts, heads], table.vertical.value, table.horizontal.value, moment)
    return None if found is None else (found[:-1], found[-1])


def row_place(number: int) -> Place:
    """Returns the place of one row's values and checks."""
    return Place(f"pile_{number}", say("label.member_pile", number=number))


def check_rows(
    sheet: Worksheet, situation: QuaySituation, rows: Sequence[Row], loadings: Sequence[Sequence[float]], must: bool
) -> None:
    """Checks each row under its axial force in each loading. With `must`, a row that has no capacity is not checked."""
    for number, (row, own) in enumerate(zip(rows, zip(*loadings, strict=True), strict=True), 1):
        place = row_place(number)
        rake = math.degrees(math.atan2(row.head[0] - row.tip[0], row.head[1] - row.tip[1]))
        station = measured("station", "x", LENGTH, row.head[0])
        sheet.step("piles", station, measured("pile_rake", "ψ", DEGREE, rake), place=place)
        is_asked = must or row.table.allowable_push is not None or row.table.allowable_pull is not None
        shown = []
        for kind, share in _push_and_pull(own).items():
            per_metre = define(f"{kind}_per_metre", SYMBOLS[kind].lower(), FORCE, share, origin=Origin.SEARCHED)
            force = define(f"pile_{kind}", SYMBOLS[kind], WEIGHT, per_metre * row.spacing)
            sheet.step("piles", force, capacity_check(situation, row, kind, force) if is_asked else None, place=place)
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


def capacity_check(situation: QuaySituation, row: Row, kind: str, force: Quantity) -> Check:
    """Returns the check of a force on one pile against what is allowed of its kind: "push", "pull" or "lateral"."""
    key = f"allowable_{kind}"
    if getattr(row.table, key) is None:
        return not_checked(f"pile_{kind}", say("note.no_section", key=f"piles.{row.name}.{key}"))
    capacity = stated(row.table, key, f"{force.symbol}a", WEIGHT, row.name)
    return compare(f"pile_{kind}", force, "≤", increased(capacity, situation.criteria.bearing_increase))
