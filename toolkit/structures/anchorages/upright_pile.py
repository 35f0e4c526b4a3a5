"""A row of straight anchor piles (控え直杭) or an anchor sheet pile (控え矢板), by Chang's method.

The pile's head is free, and the ground holds it only below the tie.
"""

from dataclasses import replace

from shapely import Polygon

from toolkit.mechanics.earth.line_pressure import as_loading
from toolkit.mechanics.ground import chang
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest, least, measured
from toolkit.model.working.units import (
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    RIGIDITY,
    SMALL_LENGTH,
    STRESS,
    UNIT_WEIGHT,
    WEIGHT,
    WHOLE_MOMENT,
)
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import ANCHOR, Anchoring
from toolkit.structures.anchorages.conditions import AnchorPile
from toolkit.structures.anchorages.corrosion import rust_in_ground
from toolkit.structures.anchorages.layout import Upright
from toolkit.structures.anchorages.plate import check_plate
from toolkit.structures.anchorages.plate_strength import check_plate_strength
from toolkit.structures.anchorages.sections import pile_section, pile_width, rigidity_of, steel_modulus, whole_rigidity
from toolkit.structures.anchorages.steel import allowable_stress, bending, lacking
from toolkit.structures.anchorages.wedges import Wedge, anchor_distance, check_position, wedge_of

SHEET = "anchor.sheet_pile"
MARK = 0.5  # m to each side of the pile
FIRST_DEPTH = 0.1  # m, of the wedge before the pile until its 1/β is known
WEDGE_WIDTH = 2.0  # depths: that of a passive wedge in sand of about 37°
GRAZED = 1e-4  # of a wedge's area: a soil with no more than this only touches it


@frozen
class Stiffness:
    """This is how stiff an anchor is: one pile, or a metre of sheet piles, which has no width or spacing."""

    whole: Quantity  # EI as it is built
    left: Quantity  # after corrosion and slip in the locks
    width: Quantity | None = None
    spacing: Quantity | None = None

    def beta(self, modulus: Quantity, rigidity: Quantity) -> Quantity:
        """Returns Chang's characteristic value in ground of that modulus."""
        return chang.characteristic(modulus * self.width if self.width else modulus, rigidity)


def check_upright_pile(
    anchoring: Anchoring, pile: Upright, active: Wedge, pull: Quantity | Missing
) -> Quantity | Missing:
    """Checks position, length, resistance and stress under a pull for each metre. Returns how far the head moves."""
    sheet = anchoring.sheet
    stiffness = _stiffness(anchoring)
    ground, modulus = _holding_ground(anchoring, pile, stiffness)
    built = replace(stiffness.beta(modulus, stiffness.whole), key="whole_characteristic_value", symbol="β_0")
    figure = anchoring.figures.figure("anchor_pile", "lengths" if stiffness.width else "sheet_lengths")
    long = define("anchor_long_length", "L_0", LENGTH, figure.quantity("anchor_lengths", "n_L", RATIO) / built)
    length = measured("anchor_length", "L_a", LENGTH, pile.pulled_at - pile.bottom)
    sheet.step("anchor_pile", say("note.anchor_pile"), long, place=ANCHOR)
    if stiffness.width is None and length.value < long.value:
        return _check_short_sheet(anchoring, pile, active, pull, long)

    free = _free_length(anchoring, pile, active, ground, built)
    needed = define("anchor_length_required", "L_ar", LENGTH, free + long)
    sheet.step("anchor_pile", compare("anchor_embedment", length, "≥", needed))
    level = pile.pulled_at - needed.value
    mark = (pile.x - MARK, level), (pile.x + MARK, level)
    sheet.diagrams.append(Trace(None, "needed", mark, (needed,), Subject.ANCHORAGE))
    if isinstance(pull, Missing):
        sheet.step("anchor_pile", *(not_checked(key, pull.reason) for key in ("anchor_resistance", "anchor_stress")))
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, pull.reason)
    force = pull
    if stiffness.spacing:
        force = define("anchor_pile_force", "H_Q", WEIGHT, pull * stiffness.spacing)
    _check_balance(anchoring, pile, stiffness, force, free)
    beta = stiffness.beta(modulus, stiffness.left)
    _check_bending(anchoring, chang.LongPile(force, free, stiffness.left, beta))
    movement = force * ((1 + beta * free) ** 3 + 0.5) / (3 * stiffness.left * beta**3)
    moved = define("anchor_movement", "δ_Q", SMALL_LENGTH, movement)
    sheet.step("anchor_pile", moved, place=ANCHOR)
    return moved


def pile_spacing(anchoring: Anchoring, table: AnchorPile) -> Quantity:
    """Returns the spacing of anchor piles or pairs, which by default is that of the ties."""
    if table.spacing and table.spacing < pile_width(table).value:
        raise refuse("anchor_piles_overlap")
    if table.spacing:
        return stated(table, "spacing", "s_Q", LENGTH, key="anchor_pile_spacing")
    if anchoring.conditions.tie.spacing is None:
        raise refuse("missing_key", key="tie.spacing")
    return stated(anchoring.conditions.tie, "spacing", "l", LENGTH, key="tie_spacing")


def _stiffness(anchoring: Anchoring) -> Stiffness:
    table, figures = anchoring.conditions.anchor, anchoring.figures
    rust = rust_in_ground(anchoring.conditions.corrosion, figures)
    if table.sheet_pile:
        whole = whole_rigidity(table.sheet_pile, SHEET, figures)
        left = rigidity_of(table.sheet_pile, SHEET, figures, rust)
        if whole is None or left is None:
            raise refuse("missing_key", key=f"{SHEET}.type")
        return Stiffness(whole, left)
    assert table.pile
    width = pile_width(table.pile)
    new, old = (pile_section(table.pile, figures, each).inertia for each in (None, rust))
    if new is None or old is None:
        raise refuse("missing_key", key="anchor.pile.inertia")
    whole = define("whole_rigidity", "K_0", RIGIDITY, steel_modulus() * new)
    left = define("rigidity", "K_b", RIGIDITY, steel_modulus() * old) if rust else whole
    return Stiffness(whole, left, width, pile_spacing(anchoring, table.pile))


def _holding_ground(anchoring: Anchoring, pile: Upright, stiffness: Stiffness) -> tuple[float, Quantity]:
    """Returns the lowest level of the ground that the pile presses on, and that ground's kh.

    It is a wedge 1/β deep before the pile. Softer soil deepens the wedge, which may then meet softer soil still.
    """
    surface = anchoring.situation.behind.surface
    ground = anchoring.ground_at(pile.x)
    depth = FIRST_DEPTH
    while True:
        top = min(ground, pile.pulled_at)
        if top < pile.bottom + FIRST_DEPTH:
            raise refuse("plate_above_ground")
        start = max(pile.x - WEDGE_WIDTH * depth, 0.0)
        wedge = Polygon([(pile.x, top), (pile.x, max(top - depth, pile.bottom)), (start, top)])
        modulus = _subgrade_modulus(anchoring, wedge)
        lowest = min(ground, *(y for _, y in surface.part(start, pile.x)))
        reached = 1 / stiffness.beta(modulus, stiffness.whole).value
        if reached <= depth and lowest >= ground:
            return ground, modulus
        ground = lowest
        depth = max(reached, depth)


def _subgrade_modulus(anchoring: Anchoring, wedge: Polygon) -> Quantity:
    """Returns kh as it is given, or else from the least N value in a wedge."""
    table = anchoring.conditions.anchor
    if table.subgrade_modulus is not None:
        return stated(table, "subgrade_modulus", "k_Q", UNIT_WEIGHT, "anchor")
    figure = anchoring.figures.figure("anchor_pile", "modulus_per_blow")
    found: list[Quantity] = []
    for stratum in anchoring.situation.behind.strata:
        soil = stratum.soil
        if (stratum.region & wedge).area <= GRAZED * wedge.area:
            continue
        if not soil.n_value or not soil.n_value.value:
            raise refuse("anchor_needs_modulus", soil=soil.name)
        found.append(figure.rule("subgrade_modulus", "k_Q", UNIT_WEIGHT, figure.value * soil.n_value, "anchor"))
    return min(found, key=lambda each: each.value)


def _check_short_sheet(
    anchoring: Anchoring, pile: Upright, active: Wedge, pull: Quantity | Missing, long: Quantity
) -> Quantity | Missing:
    """Checks sheet piles that are too short for Chang's method as a plate, down to half of a long pile's length."""
    ground = anchoring.ground_at(pile.x)
    if ground <= pile.pulled_at:
        raise refuse("plate_above_ground")
    plate = replace(pile, bottom=max(pile.bottom, pile.pulled_at - long.value / 2), top=min(pile.top, ground))
    anchoring.sheet.warnings.append(say("warning.short_anchor_sheet", needed=long.value))
    moved = check_plate(anchoring, plate, active, pull)
    check_plate_strength(anchoring, plate, pull)
    return moved


def _free_length(anchoring: Anchoring, pile: Upright, active: Wedge, ground: float, beta: Quantity) -> Quantity:
    """Checks the position. Returns how far below the tie the ground begins to hold the pile (仮想地表面)."""
    sheet = anchoring.sheet
    share = anchoring.figures.figure("anchor_pile", "passive_depth").quantity("passive_lengths", "n_P", RATIO)
    depth = define("passive_start", "z_P", LENGTH, share / beta)
    top = min(ground, pile.pulled_at)
    foot = top - depth.value
    column = anchoring.column_before(pile.x, foot, [top])
    passive = wedge_of(column, column.pressure("passive", smooth=True).line, "passive", (pile.x, foot), up_to=top)
    beside = define("active_width_at_tie", "L_AT", LENGTH, active.x_at(top) - active.points[0][0])
    needed = define("anchor_distance_required", "L_req", LENGTH, beside + passive.width)
    sheet.step("wedges", depth, passive.width, place=ANCHOR)
    sheet.diagrams.append(passive.trace)
    check_position(sheet, active, (pile.x, pile.pulled_at), needed)
    distance = anchor_distance(active, pile.x).value
    if distance < needed.value - TOUCH:
        crossing = active.crossing(passive)
        top = foot if crossing is None else min(crossing, top)
        sheet.warnings.append(say("warning.virtual_surface", distance=distance, needed=needed.value))
    return measured("anchor_free_length", "h_Q", LENGTH, pile.pulled_at - top)


def _check_balance(anchoring: Anchoring, pile: Upright, stiffness: Stiffness, force: Quantity, free: Quantity) -> None:
    """Checks that the soil can hold the pile against turning about its tip, since Chang's springs never yield."""
    surface, tip = free.value - pile.pulled_at, -pile.bottom
    before = anchoring.column_before(pile.x, pile.bottom).pressure("passive", smooth=True)
    behind = anchoring.column_behind(pile.x, pile.bottom).pressure("active")

    def about_tip(key: str, symbol: str, moment: float) -> Quantity:
        return define(key, symbol, MOMENT, max(moment, 0.0), origin=Origin.SEARCHED)

    passive = as_loading(before.line.bands).between(surface)
    active = as_loading(behind.line.bands).between(surface)
    passive_moment = about_tip("passive_about_tip", "M_P", -passive.moment_about(tip))
    holding = passive_moment - about_tip("active_about_tip", "M_A", -active.moment_about(tip))
    if stiffness.width and stiffness.spacing:  # a pile resists alone, or the row as a wall
        widths = anchoring.figures.figure("anchor_pile", "widths").quantity("resisting_widths", "n_B", RATIO)
        holding = least(widths * stiffness.width * passive_moment, stiffness.spacing * holding)
    length = measured("anchor_length", "L_a", LENGTH, pile.pulled_at - pile.bottom)
    capacity = define("anchor_resistance", "R_Q", WEIGHT if stiffness.width else FORCE, holding / length)
    factor = define(
        "anchor_factor", "F_Q", RATIO, capacity / (force if force.value > TOUCH else greatest(force, TOUCH))
    )
    limit = anchoring.figures.figure("anchor_pile", "balance").quantity("anchor_limit", "F_Qa", RATIO)
    anchoring.sheet.step("anchor", say("note.anchor_balance"), compare("anchor_resistance", factor, "≥", limit))


def _check_bending(anchoring: Anchoring, pile: chang.LongPile) -> None:
    table, criteria = anchoring.conditions.anchor, anchoring.situation.criteria
    rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
    moment, _ = pile.peak()
    items: list[Quantity | Check | None]
    if table.sheet_pile:
        items = bending(criteria, table.sheet_pile, SHEET, "anchor_stress", moment, rust)
    else:
        assert table.pile
        moment = replace(moment, unit=WHOLE_MOMENT)
        items = [_pile_stress(anchoring, table.pile, moment)]
    checks = [item for item in items if isinstance(item, Check)]
    stresses = [check.actual for check in checks]
    anchoring.sheet.step("anchor_pile", moment, *stresses, place=ANCHOR)
    anchoring.sheet.step("anchor_pile", *items)


def _pile_stress(anchoring: Anchoring, table: AnchorPile, moment: Quantity) -> Check:
    rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
    modulus = pile_section(table, anchoring.figures, rust).modulus
    if modulus is None:
        return lacking("anchor_stress", "anchor.pile.section_modulus")
    allowable = allowable_stress(anchoring.situation.criteria, table, "anchor.pile")
    return compare("anchor_stress", define("anchor_stress", "σ", STRESS, moment / modulus), "≤", allowable)
