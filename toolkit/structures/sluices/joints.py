"""What the beam's response means for each joint. A movement is the river side's less the land side's."""

import math

from toolkit.mechanics.ground.elastic_foundation import Joint, Response
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Place, compare
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import (
    SMALL_ANGLE,
    SMALL_LENGTH,
)
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.sluices.conditions import SluiceJoint
from toolkit.structures.sluices.spans import COLUMNS, searched

_SYMBOLS = {"opening": ("Δu'", "Δu_a"), "offset": ("Δw'", "Δw_a"), "angle": ("θ'", "θ_a")}  # of its size and its limit


def check_joint(
    sheet: Worksheet, number: int, table: SluiceJoint, joint: Joint, before: Response, after: Response, arms: XY | None
) -> None:
    """Lists a joint's movements and forces, and checks those that have a limit.

    With `arms`, up and down from the axis, it opens as its worse face does.
    """
    place = Place(f"joint_{number}", say("label.barrel_joint", number=number))
    opening = _difference("opening", "u", before.u[-1], after.u[0])
    offset = _difference("offset", "w", before.w[-1], after.w[0])
    angle = _angle(table, number, math.degrees(after.slope[0] - before.slope[-1]))
    if arms:
        at_faces = [opening.value + arm * math.radians(angle.value) for arm in (arms[0], -arms[1])]
        opening = searched("joint_opening", "Δu", SMALL_LENGTH, max(at_faces, key=abs))
    sheet.step("joint", _description(joint), opening, offset, angle, *_forces(after), place=place)
    for name, movement in (("opening", opening), ("offset", offset), ("angle", angle)):
        given = getattr(table, f"allowable_{name}")
        if given is None:
            continue
        size_symbol, limit_symbol = _SYMBOLS[name]
        size = movement
        if movement.value < 0:
            size = define(f"joint_{name}_size", size_symbol, movement.unit, abs(movement))
        limit = define(f"allowable_{name}", limit_symbol, movement.unit, given, str(number), Origin.GIVEN)
        sheet.step("joint", compare(name, size, "≤", limit), place=place)


def _difference(key: str, letter: str, on_land_side: float, on_river_side: float) -> Quantity:
    river = searched(f"river_{key}", f"{letter}_R", SMALL_LENGTH, on_river_side)
    land = searched(f"land_{key}", f"{letter}_L", SMALL_LENGTH, on_land_side)
    return define(f"joint_{key}", f"Δ{letter}", SMALL_LENGTH, river - land)


def _angle(table: SluiceJoint, number: int, turn: float) -> Quantity:
    """Returns the joint's angle: its turn, in degrees, and the angle at which it was laid."""
    if not table.initial_angle:
        return searched("joint_angle", "θ_j", SMALL_ANGLE, turn)
    initial = stated(table, "initial_angle", "θ_0", SMALL_ANGLE, str(number))
    return define("joint_angle", "θ_j", SMALL_ANGLE, initial + searched("joint_turn", "Δθ", SMALL_ANGLE, turn))


def _forces(after: Response) -> list[Quantity]:
    """Returns those of N, S and M that the joint carries."""
    forces = []
    for name in ("axial", "shear", "moment"):
        column, value = COLUMNS[name], getattr(after, name)[0]
        if abs(value) > 1e-6:
            forces.append(define(column.key, column.symbol, column.unit, value))
    return forces


def _description(joint: Joint) -> Message:
    if math.isinf(joint.axial):
        return say("note.joint_rigid")
    if joint.axial or joint.shear or joint.rotation:
        return say("note.joint_spring", axial=joint.axial, shear=joint.shear, rotation=joint.rotation)
    return say("note.joint_free")
