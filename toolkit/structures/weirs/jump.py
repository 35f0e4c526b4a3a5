"""The hydraulic jump (跳水) below a weir, and the length of zone A that it needs."""

from toolkit.mechanics.water import hydraulics
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.quantity import Missing, Origin, Quantity, Term, define
from toolkit.model.working.units import LENGTH, RATIO, VELOCITY
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.sill import check_sill
from toolkit.structures.weirs.weir import Weir

SHORT, LONG = 4.5, 6.0  # a jump's length over its depth

Range = tuple[Quantity, Quantity]  # for the short jump and for the long one


@frozen
class Jump:
    """What the bed protection must cover, from the end of the apron."""

    reach: float  # of the supercritical flow before it
    length: float
    start_depth: float
    zone_a: Quantity | Missing


def find_jump(sheet: Worksheet, weir: Weir, flow: Overflow, tailwater: Quantity) -> Jump:
    """Writes where the jump forms, checks any sill that forces it, and returns it."""
    q, toe, sill = flow.q, flow.toe, weir.conditions.sill
    toe_froude = define("toe_froude", "F_1", RATIO, hydraulics.froude(q, toe))
    tail_froude = define("tailwater_froude", "F_2", RATIO, hydraulics.froude(q, tailwater))
    sheet.step("jump", define("toe_velocity", "V_1", VELOCITY, q / toe), toe_froude, tail_froude)
    if tail_froude.value >= 1:
        reason = say("warning.no_jump")
        sheet.warnings.append(reason)
        if sill:
            sheet.step("sill", not_checked("sill_height", reason))
        return Jump(0.0, 0.0, toe.value, Missing("zone_a_min", "L_Amin", LENGTH, reason))

    start = define("jump_start_depth", "h_1b", LENGTH, hydraulics.conjugate(tailwater, tail_froude))
    lengths = _range("jump_length", "L_j", SHORT * tailwater, LONG * tailwater)
    sheet.step("jump", start, *lengths)
    reach, unaided = _unaided(sheet, weir, flow, start, lengths)
    if sill is None:
        least, most = _range("zone_a", "L_A", *unaided)
        sheet.step("protection", least, most)
        return Jump(reach, lengths[0].value, max(start.value, toe.value), least)

    check_sill(sheet, weir, sill, flow, toe_froude, lengths)
    conjugate = define("conjugate_depth", "h_2a", LENGTH, hydraulics.conjugate(toe, toe_froude))
    least, most = _range("zone_a", "L_A", SHORT * conjugate, LONG * conjugate)
    sheet.step("protection", least, most)
    return Jump(0.0, least.value, toe.value, least)


def _range(key: str, symbol: str, least: Term, most: Term) -> Range:
    return define(f"{key}_min", f"{symbol}min", LENGTH, least), define(f"{key}_max", f"{symbol}max", LENGTH, most)


def _unaided(sheet: Worksheet, weir: Weir, flow: Overflow, start: Quantity, lengths: Range) -> tuple[float, Range]:
    """Writes and returns the supercritical reach and the length of zone A, where no sill forces the jump."""
    short, long = lengths
    reach = 0.0
    if flow.toe.value > start.value + TOUCH:
        sheet.step("jump", say("note.jump_drowned"))
        zone_a = _range("zone_a_unaided", "L_0", 0, 0)
    elif flow.toe.value > start.value - TOUCH:
        sheet.step("jump", say("note.jump_at_toe"))
        zone_a = _range("zone_a_unaided", "L_0", short, long)
    else:
        longest, *others = hydraulics.supercritical_reaches(flow.q, flow.critical, flow.toe, start, _roughness(weir))
        sheet.step("jump", say("note.jump_swept"), longest, *others)
        reach = longest.value
        zone_a = _range("zone_a_unaided", "L_0", longest + short, longest + long)
    sheet.step("jump", *zone_a)
    return reach, zone_a


def _roughness(weir: Weir) -> Quantity:
    conditions = weir.conditions
    if conditions.protection.roughness is not None:
        return stated(conditions.protection, "roughness", "n_c", RATIO, key="protection_roughness")
    if conditions.flow is None or conditions.flow.roughness is None:
        raise refuse("missing_key", key="protection.roughness")
    return define("protection_roughness", "n_c", RATIO, conditions.flow.roughness, origin=Origin.DEFAULT)
