"""Bed protection (護床工): the lengths of its zones, a step or end sill, and the weight of its blocks."""

from collections.abc import Sequence

from shapely import LineString

from toolkit.mechanics.water import hydraulics
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, lines
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place, compare, not_checked
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import COEFFICIENT, FORCE, LENGTH, RATIO, VELOCITY, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated, water_unit_weight
from toolkit.site.drawn_loads import horizontal_extents
from toolkit.standards.figures import standard
from toolkit.structures.weirs.conditions import Sill
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.weir import Weir

ZONES = {"upstream": "upstream", "上流": "upstream", "a": "a", "b": "b"}
GAP = 0.05  # m: a wider break in the protection ends it
SHORT, LONG = 4.5, 6.0  # a jump's length over its depth
_INDICES = {"upstream": "U", "a_front": "A1", "a_rear": "A2", "b": "B"}


@frozen
class Jump:
    """What the bed protection must cover, from the end of the apron."""

    reach: float
    length: float
    start_depth: float
    zone_a: Quantity | Missing


def drawn_zones(weir: Weir) -> dict[str, Quantity]:
    """Each counts from where it must begin, the weir or the zone before it, as far as it runs unbroken."""
    drawn: dict[str, list[LineString]] = {}
    for shape in weir.section.of(Role.PROTECTION):
        if shape.name not in ZONES:
            raise refuse("protection_zone", layer=shape.layer)
        drawn.setdefault(ZONES[shape.name], []).extend(lines(shape.geometry))

    def length(zone: str, start: float, direction: int) -> float:
        reached = direction * start
        for near, far in sorted(
            sorted(direction * x for x in each) for each in horizontal_extents(drawn.get(zone, []))
        ):
            if near <= reached + GAP:
                reached = max(reached, far)
        return reached - direction * start

    zone_a = length("a", weir.apron_end, -1)
    lengths = {
        "upstream": length("upstream", weir.bed.points[0][0], 1),
        "a": zone_a,
        "b": length("b", weir.apron_end - zone_a, -1),
    }
    return {zone: measured(f"zone_{zone}_length", f"L_{zone[0].upper()}", LENGTH, lengths[zone]) for zone in drawn}


def asks_for_protection(weir: Weir) -> bool:
    conditions = weir.conditions
    return bool(
        drawn_zones(weir) or conditions.sill or conditions.blocks or "protection" in conditions.model_fields_set
    )


def check_protection(sheet: Worksheet, weir: Weir, flow: Overflow) -> Jump | None:
    """The lengths are worked out wherever the tailwater is known, and checked where a zone is drawn."""
    drawn, tailwater = drawn_zones(weir), flow.tailwater
    if tailwater is None:
        if asks_for_protection(weir):
            sheet.step("protection", not_checked("protection", say("note.no_tailwater")))
        return None
    jump = _zone_a(sheet, weir, flow, tailwater)
    least_b = define("zone_b_min", "L_Bmin", LENGTH, 3 * tailwater)
    sheet.step("protection", least_b, define("zone_b_max", "L_Bmax", LENGTH, 5 * tailwater))
    flood = _flood_depth(weir)
    for zone, needed in (("upstream", flood), ("a", jump.zone_a), ("b", least_b)):
        if zone in drawn:
            sheet.step("protection", compare(f"zone_{zone}", drawn[zone], "≥", needed))
    _check_blocks(sheet, weir, flow, tailwater, flood)
    return jump


def _flood_depth(weir: Weir) -> Quantity | Missing:
    flow = weir.conditions.flow
    if flow is None or flow.flood_depth is None:
        return Missing("flood_depth", "H_F", LENGTH, say("note.no_flood_depth"))
    return stated(flow, "flood_depth", "H_F", LENGTH)


def _zone_a(sheet: Worksheet, weir: Weir, flow: Overflow, tailwater: Quantity) -> Jump:
    q, toe = flow.q, flow.toe
    toe_froude = define("toe_froude", "F_1", RATIO, hydraulics.froude(q, toe))
    tail_froude = define("tailwater_froude", "F_2", RATIO, hydraulics.froude(q, tailwater))
    sheet.step("jump", define("toe_velocity", "V_1", VELOCITY, q / toe), toe_froude, tail_froude)
    if tail_froude.value >= 1:
        sheet.warnings.append(say("warning.no_jump"))
        if weir.conditions.sill:
            sheet.step("sill", not_checked("sill_height", say("warning.no_jump")))
        return Jump(0.0, 0.0, toe.value, Missing("zone_a_min", "L_Amin", LENGTH, say("warning.no_jump")))

    start = define("jump_start_depth", "h_1b", LENGTH, hydraulics.conjugate(tailwater, tail_froude))
    lengths = [
        define(f"jump_length_{end}", f"L_j{end}", LENGTH, times * tailwater)
        for end, times in (("min", SHORT), ("max", LONG))
    ]
    items: list[Item] = [start, *lengths]
    reach = 0.0
    if toe.value > start.value + TOUCH:
        items.append(say("note.jump_drowned"))
        unaided = [define(f"zone_a_unaided_{end}", f"L_0{end}", LENGTH, 0) for end in ("min", "max")]
    elif toe.value > start.value - TOUCH:
        items.append(say("note.jump_at_toe"))
        unaided = [
            define(f"zone_a_unaided_{end}", f"L_0{end}", LENGTH, each)
            for end, each in zip(("min", "max"), lengths, strict=True)
        ]
    else:
        reaches = hydraulics.supercritical_reaches(q, flow.critical, toe, start, _roughness(weir))
        items += [say("note.jump_swept"), *reaches]
        reach = reaches[0].value
        unaided = [
            define(f"zone_a_unaided_{end}", f"L_0{end}", LENGTH, reaches[0] + each)
            for end, each in zip(("min", "max"), lengths, strict=True)
        ]
    sheet.step("jump", *items, *unaided)

    needed: Sequence[Expression] = unaided
    length, depth = lengths[0].value, max(start.value, toe.value)
    if sill := weir.conditions.sill:
        conjugate = define("conjugate_depth", "h_2a", LENGTH, hydraulics.conjugate(toe, toe_froude))
        needed = [SHORT * conjugate, LONG * conjugate]
        _check_sill(sheet, weir, sill, flow, toe_froude, tailwater, lengths)
        reach, length, depth = 0.0, needed[0].value, toe.value
    least, most = (
        define(f"zone_a_{end}", f"L_A{end}", LENGTH, each) for end, each in zip(("min", "max"), needed, strict=True)
    )
    sheet.step("protection", least, most)
    return Jump(reach, length, depth, least)


def _roughness(weir: Weir) -> Quantity:
    conditions = weir.conditions
    if conditions.protection.roughness is not None:
        return stated(conditions.protection, "roughness", "n_c", RATIO, key="protection_roughness")
    if conditions.flow is None or conditions.flow.roughness is None:
        raise refuse("missing_key", key="protection.roughness")
    return define("protection_roughness", "n_c", RATIO, conditions.flow.roughness, origin=Origin.DEFAULT)


def _sill_height(weir: Weir, sill: Sill) -> Quantity:
    """A step is the rise from the apron to the bed; an end sill is what stands on the apron's end."""
    if sill.height is not None:
        return stated(sill, "height", "H_E", LENGTH, key="sill_height")
    top = max((y for x, y in weir.whole.front if x < weir.apron_start - TOUCH), default=weir.apron_level)
    height = (weir.downstream_bed if sill.type == "step" else top) - weir.apron_level
    if height <= TOUCH:
        raise refuse("sill_not_drawn")
    return measured("sill_height", "H_E", LENGTH, height)


def _check_sill(
    sheet: Worksheet,
    weir: Weir,
    sill: Sill,
    flow: Overflow,
    number: Quantity,
    tailwater: Quantity,
    jumps: list[Quantity],
) -> None:
    water, height = water_unit_weight(weir.conditions), _sill_height(weir, sill)
    correction = stated(sill, "correction", "η", RATIO, key="sill_correction")
    distance = stated(sill, "distance", "x_0", LENGTH, key="sill_distance")
    forced = hydraulics.forced_jump(flow.toe, number, tailwater, correction, water)
    items: list[Item] = [say(f"note.{sill.type.replace('-', '_')}"), height]
    items += [
        define("sill_position", f"r_{n}", COEFFICIENT, distance / each, n) for n, each in zip("12", jumps, strict=True)
    ]
    items += [
        forced.drag_height,
        define("drag_coefficient_needed", "C_dmin", RATIO, forced.drag_height / height),
        forced.force,
    ]
    drags = [
        stated(sill, key, f"C_d{n}", RATIO, n, "drag_coefficient")
        for n, key in zip("12", ("drag_coefficient", "drag_coefficient_long_jump"), strict=True)
        if getattr(sill, key) is not None
    ]
    required: Quantity | Missing = Missing("sill_height_required", "H_Ea", LENGTH, say("note.no_drag_coefficient"))
    if forced.drag_height.value <= 0:
        required = define("sill_height_required", "H_Ea", LENGTH, greatest(0, forced.drag_height))
    elif drags:
        heights = [
            define("sill_height_needed", f"H_E{each.subject}", LENGTH, forced.drag_height / each, each.subject)
            for each in drags
        ]
        required = define(
            "sill_height_required", "H_Ea", LENGTH, greatest(*heights) if len(heights) > 1 else heights[0]
        )
        most = max(drags, key=lambda each: each.value)
        items += [
            *heights,
            define("sill_drag", "P_Ed", FORCE, most * water * number**2 * flow.toe * height * correction / 2),
        ]
    sheet.step("sill", *items, compare("sill_height", height, "≥", required))


def _check_blocks(sheet: Worksheet, weir: Weir, flow: Overflow, tailwater: Quantity, flood: Quantity | Missing) -> None:
    blocks, figures = weir.conditions.blocks, standard(weir.conditions.standard)
    if blocks is None:
        return
    alpha, beta, density = (
        figures.figure(f"block_{key}", blocks.type).quantity(
            f"block_{key}", symbol, RATIO, getattr(blocks, key), blocks.type
        )
        for key, symbol in (("alpha", "α_b"), ("beta", "β_b"), ("density", "ρ_b"))
    )
    if not blocks.linked:
        beta = define("block_beta", "β_b", RATIO, 1.0, origin=Origin.DEFAULT)
    q, toe = flow.q, flow.toe
    velocities = {"a_front": q / toe, "a_rear": (q / toe + q / tailwater) / 2, "b": q / tailwater}
    for zone, index in _INDICES.items():
        place = Place(f"blocks_{zone}", say(f"label.blocks_{zone}"))
        needed: Quantity | Missing
        if zone == "upstream" and isinstance(flood, Missing):
            needed = Missing("block_weight_required", f"W_{index}", WEIGHT, flood.reason)
        else:
            speed = q / flood if isinstance(flood, Quantity) and zone == "upstream" else velocities[zone]
            needed = hydraulics.block_weight(
                define("block_velocity", f"V_{index}", VELOCITY, speed), alpha, beta, density, index
            )
        check = None
        if getattr(blocks.weights, zone) is not None:
            check = compare(
                "block_weight", stated(blocks.weights, zone, f"W'_{index}", WEIGHT, zone, "block_weight"), "≥", needed
            )
        sheet.step("blocks", needed, check, place=place)
