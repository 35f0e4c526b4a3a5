"""The conditions of a weir that its drawing contradicts: the sill, and the depths of the flood."""

from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import in_turn, say
from toolkit.site.unused_input import water_of
from toolkit.structures.gravity.contradictions import Contradiction
from toolkit.structures.weirs.conditions import Flow, Sill
from toolkit.structures.weirs.flow import River, river_in
from toolkit.structures.weirs.sill import drawn_sill
from toolkit.structures.weirs.weir import Weir

SAME_HEIGHT = 0.01  # m
SAME_DEPTH = 0.05  # m, or that share of a depth of more than a metre
NO_DRAG = {"drag_coefficient": None, "drag_coefficient_long_jump": None}  # they were read for another sill


def contradictions(weir: Weir) -> list[Contradiction]:
    """Returns each condition that the drawing contradicts."""
    conditions = weir.conditions
    found = []
    if conditions.sill:
        found += _of_sill(weir, conditions.sill)
    if conditions.flow and (river := _drawn_flood(weir, conditions.flow)):
        found += _of_tailwater(weir, river)
        found += _of_flood_depth(weir, conditions.flow, river)
    return found


def _of_sill(weir: Weir, sill: Sill) -> list[Contradiction]:
    drawn = drawn_sill(weir, sill)
    if drawn is None:
        if sill.height is None:  # there is nothing to calculate, which is refused
            return []
        at = weir.apron_end, weir.apron_level
        return [Contradiction("sill", say("doubt.sill_not_drawn", height=sill.height), at, {"sill": None})]
    questions = []
    changes: dict[str, object] = {}
    if drawn.type != sill.type:
        questions.append(say("doubt.sill_type", given=sill.type, drawn=drawn.type))
        changes |= {"type": drawn.type, **NO_DRAG}
    if sill.height is not None and abs(sill.height - drawn.height) > SAME_HEIGHT:
        questions.append(say("doubt.sill_height", given=sill.height, drawn=drawn.height))
        changes["height"] = None
    room = weir.apron_start - drawn.x
    if sill.distance > room + SAME_DEPTH:
        questions.append(say("doubt.sill_distance", given=sill.distance, drawn=room))
        changes |= {"distance": max(room, TOUCH), **NO_DRAG}
    if not questions:
        return []
    return [Contradiction("sill", in_turn(questions), (drawn.x, weir.apron_level), {"sill": changes})]


def _drawn_flood(weir: Weir, flow: Flow) -> River | None:
    """Returns the highest river among the cases that have both drawn water and the design discharge."""
    rivers = []
    for case in weir.conditions.cases:
        if case.discharge in (None, flow.discharge) and water_of(case, weir.section) is not None:
            rivers.append(river_in(weir, case))
    return max((river for river in rivers if river.overflow), key=lambda river: river.levels.upstream, default=None)


def _contradicts(drawn: float, given: float, weir: Weir, river: River) -> bool:
    """Returns whether a drawn depth belies the flood's. Low water may be shallower, but not deeper."""
    assert river.overflow
    tolerance = SAME_DEPTH * max(given, 1.0)
    is_flood = river.levels.upstream > weir.crest + river.overflow.critical.value / 2
    return drawn > given + tolerance or (is_flood and SAME_DEPTH < drawn < given - tolerance)


def _of_tailwater(weir: Weir, river: River) -> list[Contradiction]:
    assert river.overflow
    given, drawn = river.overflow.tailwater, river.levels.downstream - weir.downstream_bed
    if given is None or not _contradicts(drawn, given.value, weir, river):
        return []
    question = say("doubt.tailwater", given=given.value, drawn=drawn)
    at = weir.apron_end, river.levels.downstream
    return [Contradiction("tailwater", question, at, {"flow": {"tailwater_depth": round(drawn, 3)}})]


def _of_flood_depth(weir: Weir, flow: Flow, river: River) -> list[Contradiction]:
    drawn = river.levels.upstream - weir.upstream_bed
    if flow.flood_depth is None or not _contradicts(drawn, flow.flood_depth, weir, river):
        return []
    question = say("doubt.flood_depth", given=flow.flood_depth, drawn=drawn)
    at = weir.body.crest_back, river.levels.upstream
    return [Contradiction("flood_depth", question, at, {"flow": {"flood_depth": round(drawn, 3)}})]
