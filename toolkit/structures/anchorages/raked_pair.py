"""A pair of raked anchor piles (控え組杭), which hold the tie by axial force alone."""

import math

from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.geometry import FAR
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict, compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import (
    Expression,
    Missing,
    Quantity,
    cos,
    define,
    greatest,
    measured,
    sin,
    tan,
    total,
)
from toolkit.model.working.units import DEGREE, LENGTH, SMALL_LENGTH, STRESS, WEIGHT
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import ANCHOR, Anchoring
from toolkit.structures.anchorages.conditions import AnchorPile
from toolkit.structures.anchorages.corrosion import rust_in_ground
from toolkit.structures.anchorages.layout import Leg, Pair
from toolkit.structures.anchorages.pile_capacity import allowable_force
from toolkit.structures.anchorages.sections import pile_section, pile_width, steel_modulus
from toolkit.structures.anchorages.steel import allowable_stress, lacking
from toolkit.structures.anchorages.upright_pile import pile_spacing
from toolkit.structures.anchorages.wedges import Wedge, check_position

FRONT = Place("front_leg", say("label.member_front_leg"))
REAR = Place("rear_leg", say("label.member_rear_leg"))


def check_raked_pair(
    anchoring: Anchoring, pair: Pair, slope: float, active: Wedge, pull: Quantity | Missing
) -> Quantity | Missing:
    """Checks position, capacity and stress under a pull for each metre. Returns how far the heads move.

    `slope` is the tie's, in degrees, and positive where it lifts the pair.
    """
    sheet, table = anchoring.sheet, anchoring.conditions.anchor.pile
    check_position(sheet, active, min(pair.pushed.head, pair.pulled.head), None)
    if table is None:
        sheet.step("anchor_pile", lacking("anchor_resistance", "[anchor.pile]"))
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, say("note.no_section", key="[anchor.pile]"))
    if isinstance(pull, Missing):
        sheet.step("anchor_pile", not_checked("anchor_resistance", pull.reason))
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, pull.reason)
    horizontal = define("anchor_pile_force", "H_Q", WEIGHT, pull * pile_spacing(anchoring, table))
    vertical = _vertical_force(table, horizontal, slope)
    if table.cap_weight and anchoring.situation.kh:
        inertia = anchoring.situation.kh * stated(table, "cap_weight", "W_Q", WEIGHT)
        horizontal = define("force_with_cap_inertia", "H'_Q", WEIGHT, horizontal + inertia)
    front, rear = _axial_forces(pair, horizontal, vertical)
    sheet.step("anchor_pile", say("note.raked_pair"), front, rear, place=ANCHOR)
    firm = _firm_ground(active)
    _check_capacity(anchoring, table, pair.pushed, front, firm, FRONT)
    _check_capacity(anchoring, table, pair.pulled, rear, firm, REAR)
    return _check_stress(anchoring, table, pair, (front, rear))


def _vertical_force(table: AnchorPile, horizontal: Quantity, slope: float) -> Quantity | None:
    """Returns the weight of the cap, less the lift of a sloping tie. It is None where there is neither."""
    terms: list[Expression] = []
    if table.cap_weight:
        terms.append(stated(table, "cap_weight", "W_Q", WEIGHT))
    if abs(slope) > 0.01:
        down = horizontal * tan(measured("tie_slope", "ψ", DEGREE, abs(slope)))
        terms.append(-down if slope > 0 else down)
    return define("anchor_vertical_force", "V_Q", WEIGHT, total(terms)) if terms else None


def _axial_forces(pair: Pair, horizontal: Quantity, vertical: Quantity | None) -> tuple[Quantity, Quantity]:
    """Returns the forces in the front and the rear pile. Compression is positive."""
    first = measured("front_rake", "θ_1", DEGREE, pair.pushed.rake)
    second = measured("rear_rake", "θ_2", DEGREE, -pair.pulled.rake)
    front, rear = horizontal * cos(second), -(horizontal * cos(first))
    if vertical:
        front = total([vertical * sin(second), front])
        rear = total([vertical * sin(first), rear])
    spread = sin(first + second)
    return define("front_leg_force", "P_1", WEIGHT, front / spread), define(
        "rear_leg_force", "P_2", WEIGHT, rear / spread
    )


def _firm_ground(active: Wedge) -> BaseGeometry:
    """Returns the land behind the wall that is outside its active wedge."""
    foot, top = active.points[0], active.points[-1]
    return Polygon([(foot[0], -FAR), *active.points, (top[0], FAR), (FAR, FAR), (FAR, -FAR)])


def _check_capacity(
    anchoring: Anchoring, table: AnchorPile, leg: Leg, axial: Quantity, firm: BaseGeometry, place: Place
) -> None:
    kind = "push" if axial.value >= 0 else "pull"
    force = define(f"anchor_{kind}", "N_c" if kind == "push" else "N_t", WEIGHT, abs(axial))
    check = compare(f"anchor_{kind}", force, "≤", allowable_force(anchoring, table, leg, kind, firm))
    if not firm.covers(Point(leg.tip)):
        check = Check(check.key, force, "≤", None, Verdict.NG, say("note.tip_not_firm"))
    anchoring.sheet.step("anchor_capacity", check, place=place)
    anchoring.sheet.diagrams.append(Trace(None, "force", (leg.head, leg.tip), (force,), Subject.ANCHORAGE))


def _check_stress(
    anchoring: Anchoring, table: AnchorPile, pair: Pair, forces: tuple[Quantity, Quantity]
) -> Quantity | Missing:
    """Checks the greater axial stress. Returns how far the heads move as the piles strain over their whole lengths."""
    sheet = anchoring.sheet
    area = None
    if table.diameter or table.width:
        pile_width(table)
        rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
        area = pile_section(table, anchoring.figures, rust).area
    if area is None:
        needed = "anchor.pile.area" if table.width else "anchor.pile.diameter"
        sheet.step("anchor_pile", lacking("anchor_stress", needed))
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, say("note.no_section", key=needed))
    stress = define("anchor_axial_stress", "σ_N", STRESS, greatest(*map(abs, forces)) / area)
    allowable = allowable_stress(anchoring.situation.criteria, table, "anchor.pile")
    sheet.step("anchor_pile", stress, place=ANCHOR)
    sheet.step("anchor_pile", compare("anchor_stress", stress, "≤", allowable))
    front = measured("front_leg_length", "L_1", LENGTH, math.dist(pair.pushed.head, pair.pushed.tip))
    rear = measured("rear_leg_length", "L_2", LENGTH, math.dist(pair.pulled.head, pair.pulled.tip))
    first = measured("front_rake", "θ_1", DEGREE, pair.pushed.rake)
    second = measured("rear_rake", "θ_2", DEGREE, -pair.pulled.rake)
    strains = forces[0] * front * cos(second) - forces[1] * rear * cos(first)
    moved = define("anchor_movement", "δ_Q", SMALL_LENGTH, strains / (steel_modulus() * area * sin(first + second)))
    sheet.step("anchor_pile", moved, place=ANCHOR)
    return moved
