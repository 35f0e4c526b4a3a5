"""A step (段上がり) or an end sill that forces the jump."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from toolkit.mechanics.water import hydraulics
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Missing, Quantity, define, greatest, measured
from toolkit.model.working.units import COEFFICIENT, FORCE, LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.weirs.conditions import Sill
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.weir import Weir

_DRAG_KEYS = {"1": "drag_coefficient", "2": "drag_coefficient_long_jump"}  # for the short jump and the long one


@frozen
class DrawnSill:
    """What rises above the apron at its end, or just beyond it."""

    type: str
    height: float
    x: float  # of its upstream face


def drawn_sill(weir: Weir, sill: Sill) -> DrawnSill | None:
    """Returns the sill that is drawn. Where the drawing has both types, it is the one that the conditions name."""
    step, end_sill = _drawn_step(weir, sill.distance), _drawn_end_sill(weir)
    if step and end_sill:
        step = replace(step, x=end_sill.x)
    return (step or end_sill) if sill.type == "step" else (end_sill or step)


def _drawn_step(weir: Weir, distance: float) -> DrawnSill | None:
    """Returns the rise from the apron to the bed: at the apron's end, or within the sill's `distance` of it."""
    assert weir.front_ground
    bed, start = weir.front_ground.profile, -weir.apron_end  # it is mirrored
    if weir.downstream_bed > weir.apron_level + TOUCH:
        return DrawnSill("step", weir.downstream_bed - weir.apron_level, weir.apron_end)
    for (x1, y1), (x2, y2) in pairwise(bed.points):
        is_steep = y2 - y1 > x2 - x1
        if is_steep and x1 <= start + distance + TOUCH and y2 > weir.apron_level + TOUCH:
            return DrawnSill("step", y2 - weir.apron_level, -x1)
    return None


def _drawn_end_sill(weir: Weir) -> DrawnSill | None:
    """Returns what stands on the apron, downstream of its lowest flat."""
    standing = [(x, y) for x, y in weir.whole.front if x < weir.apron_start - TOUCH and y > weir.apron_level + TOUCH]
    if not standing:
        return None
    return DrawnSill("end-sill", max(y for _, y in standing) - weir.apron_level, max(x for x, _ in standing))


def _height(weir: Weir, sill: Sill) -> Quantity:
    """Returns the sill's height as it is given, or else as it is drawn."""
    if sill.height is not None:
        return stated(sill, "height", "H_E", LENGTH, key="sill_height")
    drawn = drawn_sill(weir, sill)
    if drawn is None:
        raise refuse("sill_not_drawn")
    return measured("sill_height", "H_E", LENGTH, drawn.height)


def check_sill(
    sheet: Worksheet, weir: Weir, sill: Sill, flow: Overflow, froude: Quantity, jump_lengths: Sequence[Quantity]
) -> None:
    """Checks that the sill makes up the momentum that the tailwater lacks. `froude` is the number at the toe."""
    assert flow.tailwater
    water, height = weir.water_unit_weight, _height(weir, sill)
    correction = stated(sill, "correction", "η", RATIO, key="sill_correction")
    distance = stated(sill, "distance", "x_0", LENGTH, key="sill_distance")
    forced = hydraulics.forced_jump(flow.toe, froude, flow.tailwater, correction, water)
    sheet.step("sill", say("note.step" if sill.type == "step" else "note.end_sill"), height)
    for number, length in zip(_DRAG_KEYS, jump_lengths, strict=True):
        sheet.step("sill", define("sill_position", f"r_{number}", COEFFICIENT, distance / length, number))
    least_drag = define("drag_coefficient_needed", "C_dmin", RATIO, forced.drag_height / height)
    sheet.step("sill", forced.drag_height, least_drag, forced.force)

    drags = _drag_coefficients(sill)
    required: Quantity | Missing
    if forced.drag_height.value <= 0:
        required = define("sill_height_required", "H_Ea", LENGTH, greatest(0, forced.drag_height))
    elif drags:
        required = _height_required(sheet, forced.drag_height, drags)
        most = max(drags, key=lambda drag: drag.value)
        drag = most * water * froude**2 * flow.toe * height * correction / 2
        sheet.step("sill", define("sill_drag", "P_Ed", FORCE, drag))
    else:
        required = Missing("sill_height_required", "H_Ea", LENGTH, say("note.no_drag_coefficient"))
    sheet.step("sill", compare("sill_height", height, "≥", required))


def _drag_coefficients(sill: Sill) -> list[Quantity]:
    return [
        stated(sill, key, f"C_d{number}", RATIO, number, "drag_coefficient")
        for number, key in _DRAG_KEYS.items()
        if getattr(sill, key) is not None
    ]


def _height_required(sheet: Worksheet, drag_height: Quantity, drags: Sequence[Quantity]) -> Quantity:
    """Writes the height that each drag coefficient needs, and returns the greater."""
    heights = [
        define("sill_height_needed", f"H_E{drag.subject}", LENGTH, drag_height / drag, drag.subject) for drag in drags
    ]
    sheet.step("sill", *heights)
    return define("sill_height_required", "H_Ea", LENGTH, greatest(*heights) if len(heights) > 1 else heights[0])
