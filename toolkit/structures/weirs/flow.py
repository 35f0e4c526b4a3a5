"""The water of one case: from the discharge over the drawn drop, or from drawn water lines."""

from toolkit.mechanics.water import hydraulics
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Origin, Quantity, define, measured, sqrt
from toolkit.model.working.units import DISCHARGE, GRADIENT, LENGTH, RATIO, UNIT_DISCHARGE, VELOCITY
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.site.sides import water_on_both_sides
from toolkit.site.unused_input import water_of
from toolkit.site.water import still_levels
from toolkit.structures.weirs.conditions import WeirCase
from toolkit.structures.weirs.seepage import creep_ratio
from toolkit.structures.weirs.weir import Weir


@frozen
class Overflow:
    q: Quantity
    critical: Quantity
    toe: Quantity
    tailwater: Quantity | None
    workings: tuple[Quantity, ...]


@frozen
class Water:
    drop: Quantity
    overflow: Overflow | None
    upstream: float
    downstream: float
    velocity_head: float
    head_difference: Quantity


def water_in(weir: Weir, case: WeirCase) -> Water:
    """Drawn water lines rule the loads and the seepage; the discharge still sizes the apron and the protection."""
    drop = measured("total_drop", "D", LENGTH, weir.crest - weir.apron_level)
    overflow = _overflow(weir, case, drop)
    if (name := water_of(case, weir.section)) is not None:
        front, back = still_levels(*water_on_both_sides(weir.section, name, weir.outline))
        downstream = min(weir.apron_level, weir.downstream_bed) if front is None else front
        upstream = downstream if back is None else back
        difference = measured("head_difference", "ΔH", LENGTH, max(upstream - downstream, 0.0))
        return Water(drop, overflow, upstream, downstream, 0.0, difference)
    if weir.conditions.flow is None:
        raise refuse("missing_key", key="flow")
    critical, toe = (overflow.critical, overflow.toe) if overflow else (None, None)
    upstream, downstream = (
        weir.crest + (critical.value if critical else 0),
        weir.apron_level + (toe.value if toe else 0),
    )
    head = critical + drop - toe if critical and toe else drop
    depth = (overflow.tailwater or overflow.toe).value if overflow else 0.0
    if (fall := downstream - weir.downstream_bed - depth) > TOUCH:  # the water falls again, off the apron's end
        head, downstream = head + measured("further_fall", "D_2", LENGTH, fall), downstream - fall
    velocity_head = critical.value / 2 if critical and weir.conditions.weir.velocity_head else 0.0
    return Water(drop, overflow, upstream, downstream, velocity_head, define("head_difference", "ΔH", LENGTH, head))


def _overflow(weir: Weir, case: WeirCase, drop: Quantity) -> Overflow | None:
    flow = weir.conditions.flow
    if flow is None:
        if case.discharge is not None:
            raise refuse("missing_key", key="flow")
        return None
    discharge = stated(flow if case.discharge is None else case, "discharge", "Q", DISCHARGE)
    if discharge.value == 0:
        return None
    q = define(
        "unit_discharge", "q", UNIT_DISCHARGE, discharge / stated(flow, "width", "B_w", LENGTH, key="weir_width")
    )
    critical = hydraulics.critical_depth(q)
    *roots, toe = hydraulics.depths_below_drop(q, drop, critical)
    tailwater = None
    if flow.tailwater_depth is not None:
        if case.discharge not in (None, flow.discharge):
            raise refuse("tailwater_for_other_discharge")
        tailwater = stated(flow, "tailwater_depth", "h_2", LENGTH)
    elif flow.bed_slope or flow.roughness:
        if not (flow.bed_slope and flow.roughness):
            raise refuse("missing_key", key="flow.roughness" if flow.bed_slope else "flow.bed_slope")
        tailwater = hydraulics.normal_depth(
            q, stated(flow, "roughness", "n", RATIO), stated(flow, "bed_slope", "I", GRADIENT)
        )
    velocity = define("critical_velocity", "V_c", VELOCITY, q / critical)
    return Overflow(q, critical, toe, tailwater, (q, critical, velocity, *filter(None, [tailwater]), *roots, toe))


def record_hydraulics(sheet: Worksheet, weir: Weir, water: Water) -> None:
    overflow = water.overflow
    workings: list[Item] = [*overflow.workings, say("note.toe_root")] if overflow else []
    sheet.step("hydraulics", water.drop, *workings, water.head_difference)
    if overflow is None and weir.conditions.flow:
        sheet.warnings.append(say("warning.no_discharge"))
    if (
        overflow
        and overflow.tailwater
        and weir.downstream_bed + overflow.tailwater.value > weir.crest + overflow.critical.value
    ):
        sheet.warnings.append(say("warning.drowned"))


def apron_coefficient(weir: Weir) -> Quantity | None:
    """Bligh's C0: the user's, else the creep ratio of the foundation."""
    table = weir.conditions.apron
    if table.coefficient is not None:
        return stated(table, "coefficient", "C_0", RATIO, key="apron_coefficient")
    ratio = creep_ratio(weir, "bligh")
    return define("apron_coefficient", "C_0", RATIO, ratio, origin=Origin.DEFAULT) if ratio else None


def check_apron_length(sheet: Worksheet, weir: Weir, water: Water) -> None:
    drop, coefficient = water.drop, apron_coefficient(weir)
    needed = {}
    if coefficient:
        needed["bligh"] = define("apron_length_bligh", "W_B", LENGTH, 0.6 * coefficient * sqrt(drop))
    if water.overflow:
        rand = 4.3 * drop * (water.overflow.critical / drop) ** 0.81
        needed["rand"] = define("apron_length_rand", "W_R", LENGTH, rand, origin=Origin.UNCONFIRMED)
    drawn = measured("apron_length", "W", LENGTH, weir.apron_start - weir.apron_end)
    required = needed.get(weir.conditions.apron.method)
    sheet.step(
        "apron_length", *needed.values(), drawn, compare("apron_length", drawn, "≥", required) if required else None
    )
    ratio = creep_ratio(weir, "bligh")
    if coefficient and ratio and coefficient.value < ratio.value and weir.conditions.apron.method == "bligh":
        length = needed["bligh"].value * ratio.value / coefficient.value
        sheet.warnings.append(
            say("warning.apron_coefficient", given=coefficient.value, ratio=ratio.value, length=length)
        )
