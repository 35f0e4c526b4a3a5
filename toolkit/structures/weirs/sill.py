"""A step (段上がり) or an end sill that forces the jump."""

from collections.abc import Sequence

from toolkit.mechanics.water import hydraulics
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


def _height(weir: Weir, sill: Sill) -> Quantity:
    """Returns the sill's height. A step is the rise from the apron to the bed; an end sill stands on the apron."""
    if sill.height is not None:
        return stated(sill, "height", "H_E", LENGTH, key="sill_height")
    top = max((y for x, y in weir.whole.front if x < weir.apron_start - TOUCH), default=weir.apron_level)
    height = (weir.downstream_bed if sill.type == "step" else top) - weir.apron_level
    if height <= TOUCH:
        raise refuse("sill_not_drawn")
    return measured("sill_height", "H_E", LENGTH, height)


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
