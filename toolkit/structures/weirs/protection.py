"""Bed protection (護床工): the lengths of its zones, and the weight of its blocks."""

from collections.abc import Sequence

from shapely import LineString

from toolkit.mechanics.water import hydraulics
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import lines
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place, compare, not_checked
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, define, measured
from toolkit.model.working.units import LENGTH, RATIO, VELOCITY, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.site.drawn_loads import horizontal_extents
from toolkit.structures.weirs.conditions import Blocks
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.jump import Jump, find_jump
from toolkit.structures.weirs.weir import Weir, as_dimensioned

ZONES = {"upstream": "upstream", "上流": "upstream", "a": "a", "b": "b"}
GAP = 0.05  # m: a wider break in the protection ends it
UPSTREAM, DOWNSTREAM = 1, -1  # as directions of x
_INDICES = {"upstream": "U", "a_front": "A1", "a_rear": "A2", "b": "B"}


def drawn_zones(weir: Weir) -> dict[str, Quantity]:
    """Returns the length of each zone. It counts from where it must begin: the weir, or the zone before it.

    Once any protection is drawn, a zone that is not has a length of zero. With none drawn there are no zones.
    """
    drawn: dict[str, list[LineString]] = {}
    for shape in weir.section.of(Role.PROTECTION):
        if shape.name not in ZONES:
            raise refuse("protection_zone", layer=shape.layer)
        drawn.setdefault(ZONES[shape.name], []).extend(lines(shape.geometry))
    if not drawn:
        return {}
    zone_a = _unbroken_length(drawn.get("a", []), weir.apron_end, DOWNSTREAM)
    lengths = {
        "upstream": _unbroken_length(drawn.get("upstream", []), weir.bed.points[0][0], UPSTREAM),
        "a": zone_a,
        "b": _unbroken_length(drawn.get("b", []), weir.apron_end - zone_a, DOWNSTREAM),
    }
    return {zone: measured(f"zone_{zone}_length", f"L_{zone[0].upper()}", LENGTH, lengths[zone]) for zone in lengths}


def _unbroken_length(drawn: Sequence[LineString], start: float, direction: int) -> float:
    """Returns how far some lines cover the bed from an x, before their first break."""
    stretches = [sorted(direction * (x - start) for x in extent) for extent in horizontal_extents(drawn)]
    reached = 0.0
    for near, far in sorted(stretches):
        if near <= reached + GAP:
            reached = max(reached, far)
    return reached


def asks_for_protection(weir: Weir) -> bool:
    """Returns whether the drawing or the conditions speak of bed protection."""
    conditions = weir.conditions
    has_table = conditions.sill or conditions.blocks or "protection" in conditions.model_fields_set
    return bool(drawn_zones(weir) or has_table)


def check_protection(sheet: Worksheet, weir: Weir, flow: Overflow) -> Jump | None:
    """Works out the lengths wherever the tailwater is known, checks what is drawn, and returns the jump."""
    drawn, tailwater = drawn_zones(weir), flow.tailwater
    if tailwater is None:
        if asks_for_protection(weir):
            sheet.step("protection", not_checked("protection", say("note.no_tailwater")))
        return None
    jump = find_jump(sheet, weir, flow, tailwater)
    least_b = define("zone_b_min", "L_Bmin", LENGTH, 3 * tailwater)
    sheet.step("protection", least_b, define("zone_b_max", "L_Bmax", LENGTH, 5 * tailwater))
    flood = _flood_depth(weir)
    needed = {"upstream": flood, "a": jump.zone_a, "b": least_b}
    for zone, length in drawn.items():
        sheet.step("protection", compare(f"zone_{zone}", as_dimensioned(length, needed[zone]), "≥", needed[zone]))
    if blocks := weir.conditions.blocks:
        has_zone_a = jump.zone_a.value != 0 or ("a" in drawn and drawn["a"].value > 0)
        for zone, weight in _block_weights_needed(weir, blocks, flow, flood).items():
            _check_block(sheet, blocks, zone, weight, is_laid=has_zone_a or zone in ("upstream", "b"))
    return jump


def _flood_depth(weir: Weir) -> Quantity | Missing:
    flow = weir.conditions.flow
    if flow is None or flow.flood_depth is None:
        return Missing("flood_depth", "H_F", LENGTH, say("note.no_flood_depth"))
    return stated(flow, "flood_depth", "H_F", LENGTH)


def _block_weights_needed(
    weir: Weir, blocks: Blocks, flow: Overflow, flood: Quantity | Missing
) -> dict[str, Quantity | Missing]:
    """Returns the weight that a block needs in each zone, from upstream."""
    assert flow.tailwater
    alpha = _block_figure(weir, blocks, "alpha", "α_b")
    density = _block_figure(weir, blocks, "density", "ρ_b")
    beta = define("block_beta", "β_b", RATIO, 1.0, origin=Origin.DEFAULT)
    if blocks.linked:
        beta = _block_figure(weir, blocks, "beta", "β_b")

    def weight(zone: str, speed: Expression) -> Quantity:
        velocity = define("block_velocity", f"V_{_INDICES[zone]}", VELOCITY, speed)
        return hydraulics.block_weight(velocity, alpha, beta, density, _INDICES[zone])

    upstream: Quantity | Missing
    if isinstance(flood, Missing):
        upstream = Missing("block_weight_required", "W_U", WEIGHT, flood.reason)
    else:
        upstream = weight("upstream", flow.q / flood)
    at_toe, in_tailwater = flow.q / flow.toe, flow.q / flow.tailwater
    return {
        "upstream": upstream,
        "a_front": weight("a_front", at_toe),
        "a_rear": weight("a_rear", (at_toe + in_tailwater) / 2),
        "b": weight("b", in_tailwater),
    }


def _block_figure(weir: Weir, blocks: Blocks, key: str, symbol: str) -> Quantity:
    """Returns a figure of the blocks as it is given, or else that of their type."""
    figure = weir.standard.figure(f"block_{key}", blocks.type)
    return figure.quantity(f"block_{key}", symbol, RATIO, getattr(blocks, key), blocks.type)


def _check_block(sheet: Worksheet, blocks: Blocks, zone: str, needed: Quantity | Missing, is_laid: bool) -> None:
    """Writes the weight that a zone needs. Once any weight is given, every zone that is laid must have one."""
    check = None
    if getattr(blocks.weights, zone) is not None:
        adopted = stated(blocks.weights, zone, f"W'_{_INDICES[zone]}", WEIGHT, zone, "block_weight")
        check = compare("block_weight", adopted, "≥", needed)
    elif is_laid and blocks.weights.model_fields_set:
        check = not_checked("block_weight", say("note.no_block_weight", zone=zone))
    sheet.step("blocks", needed, check, place=Place(f"blocks_{zone}", say(f"label.blocks_{zone}")))
