"""What the beam's response means for each span and joint."""

import math
from collections.abc import Sequence
from dataclasses import fields

import numpy as np

from toolkit.mechanics.ground.elastic_foundation import Joint, Response
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict, compare
from toolkit.model.working.quantity import Origin, Quantity, define, least
from toolkit.model.working.units import (
    COEFFICIENT,
    FORCE,
    LENGTH,
    SMALL_ANGLE,
    SMALL_LENGTH,
    WHOLE_FORCE,
    WHOLE_MOMENT,
    Unit,
)
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.figures import standard
from toolkit.structures.sluices.conditions import Barrel, SluiceJoint
from toolkit.structures.sluices.stresses import Stretch

NO_GAP = 5e-5  # m

_COLUMNS = {
    "x": Column("station", "x", LENGTH),
    "ground": Column("net_settlement", "w_g", SMALL_LENGTH),
    "w": Column("barrel_settlement", "w", SMALL_LENGTH),
    "u": Column("barrel_shift", "u", SMALL_LENGTH),
    "axial": Column("axial_force", "N", WHOLE_FORCE),
    "shear": Column("shear_force", "S", WHOLE_FORCE),
    "moment": Column("bending_moment", "M", WHOLE_MOMENT),
    "reaction": Column("ground_reaction", "R", FORCE),
}


def part(found: Response, start: int, end: int) -> Response:
    """From one element up to another."""
    own = slice(*np.searchsorted(found.element, (start, end)))
    return Response(*(getattr(found, field.name)[own] for field in fields(found)))


def _found(key: str, symbol: str, unit: Unit, value: float) -> Quantity:
    return define(key, symbol, unit, value, origin=Origin.SEARCHED)


def record_span(sheet: Worksheet, place: Place, found: Response, marked: np.ndarray) -> None:
    """A station where a force jumps has two rows."""
    cells = np.column_stack([getattr(found, name) for name in _COLUMNS])
    nearest = marked[np.minimum(np.searchsorted(marked, found.x - 1e-7), len(marked) - 1)]
    cells = cells[np.abs(nearest - found.x) < 1e-7]
    is_new = np.abs(np.diff(cells, axis=0, prepend=np.inf)).max(axis=1) > 1e-4
    table = Table("stations", tuple(_COLUMNS.values()), tuple(map(tuple, cells[is_new].tolist())))
    extremes = [
        define(f"{name}_{end}", f"{_COLUMNS[name].symbol}_{end}", _COLUMNS[name].unit, pick(getattr(found, name)))
        for name in ("axial", "shear", "moment", "reaction")
        for end, pick in (("min", np.min), ("max", np.max))
    ]
    sheet.step("beam", table, *extremes, place=place)


def check_contact(
    sheet: Worksheet, place: Place, table: Barrel, stretches: Sequence[Stretch], freed: Response | None
) -> None:
    """`freed` is the span's response with no tension in the ground; None where it then finds no rest."""
    figures, checks = standard("sluice"), []
    share = figures.figure("settlement", "relative").quantity(
        "relative_share", "r_w", COEFFICIENT, table.relative_settlement
    )
    most = figures.figure("settlement", "most_relative").quantity("most_relative", "w_m", SMALL_LENGTH)
    for block, found in stretches:
        sunk = _found("relative_settlement", "Δw", SMALL_LENGTH, (found.w - found.ground).max())
        limit = share * block.width if table.relative_settlement else least(share * block.width, most)
        checks.append(
            compare("relative_settlement", sunk, "≤", define("allowable_relative", "Δw_a", SMALL_LENGTH, limit))
        )
    lowest = min(float((found.w - found.ground).min()) for _, found in stretches)
    smallest = _found("relative_settlement_min", "Δw_min", SMALL_LENGTH, lowest)
    sheet.step("contact", smallest, max(checks, key=lambda check: check.severity), place=place)
    allowed = figures.figure("settlement", "gap").quantity("allowable_gap", "g_a", SMALL_LENGTH, table.allowable_gap)
    if freed is None:
        if lowest < -NO_GAP:
            sheet.step("contact", Check("gap", None, "≤", allowed, Verdict.NG, say("note.no_rest")), place=place)
    elif (gap := max(-lowest, float((freed.ground - freed.w).max()))) > NO_GAP:
        lifted = freed.x[freed.w < freed.ground] if (freed.w < freed.ground).any() else freed.x
        sheet.warnings.append(
            say("warning.lifts_off", span=place.title, start=lifted.min(), end=lifted.max(), gap=gap * 1e3)
        )
        sheet.step(
            "contact", say("note.gap"), compare("gap", _found("gap", "g", SMALL_LENGTH, gap), "≤", allowed), place=place
        )


def check_joint(
    sheet: Worksheet, number: int, table: SluiceJoint, joint: Joint, before: Response, after: Response, arms: XY | None
) -> None:
    """The river side less the land side. With `arms`, up and down from the axis, it opens as its worse face does."""

    def difference(key: str, letter: str, name: str) -> Quantity:
        river = _found(f"river_{key}", f"{letter}_R", SMALL_LENGTH, getattr(after, name)[0])
        land = _found(f"land_{key}", f"{letter}_L", SMALL_LENGTH, getattr(before, name)[-1])
        return define(f"joint_{key}", f"Δ{letter}", SMALL_LENGTH, river - land)

    place = Place(f"joint_{number}", say("label.barrel_joint", number=number))
    turned = _found("joint_angle", "θ_j", SMALL_ANGLE, math.degrees(after.slope[0] - before.slope[-1]))
    if table.initial_angle:
        initial = stated(table, "initial_angle", "θ_0", SMALL_ANGLE, str(number))
        turned = define(
            "joint_angle", "θ_j", SMALL_ANGLE, initial + _found("joint_turn", "Δθ", SMALL_ANGLE, turned.value)
        )
    movements = {"opening": difference("opening", "u", "u"), "offset": difference("offset", "w", "w"), "angle": turned}
    if arms:
        at_faces = (movements["opening"].value + arm * math.radians(turned.value) for arm in (arms[0], -arms[1]))
        movements["opening"] = _found("joint_opening", "Δu", SMALL_LENGTH, max(at_faces, key=abs))
    forces = [
        define(column.key, column.symbol, column.unit, getattr(after, name)[0])
        for name, column in _COLUMNS.items()
        if name in ("axial", "shear", "moment") and abs(getattr(after, name)[0]) > 1e-6
    ]
    springs = {"axial": joint.axial, "shear": joint.shear, "rotation": joint.rotation}
    kind = "rigid" if math.isinf(joint.axial) else "spring" if any(springs.values()) else "free"
    sheet.step("joint", say(f"note.joint_{kind}", **springs), *movements.values(), *forces, place=place)
    for name, value in movements.items():
        if (given := getattr(table, f"allowable_{name}")) is not None:
            size = (
                value
                if value.value >= 0
                else define(f"joint_{name}_size", f"{value.symbol[:2].rstrip('_')}'", value.unit, abs(value))
            )
            limit = define(
                f"allowable_{name}", f"{value.symbol.split('_')[0]}_a", value.unit, given, str(number), Origin.GIVEN
            )
            sheet.step("joint", compare(name, size, "≤", limit), place=place)
