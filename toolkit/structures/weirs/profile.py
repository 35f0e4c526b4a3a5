"""The water's surface over a weir, and its zones of protection, for the drawing."""

from toolkit.model.drawing.section import Role
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Trace
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.protection import ZONES, Jump, drawn_zones
from toolkit.structures.weirs.weir import Weir

SHARES = [step / 6 for step in range(7)]


def flow_diagrams(weir: Weir, flow: Overflow, jump: Jump | None) -> list[Diagram]:
    """A sketch through the computed depths: over the crest, down the face, along the apron and up the jump."""
    body, end, fall = weir.body, weir.apron_end, weir.crest - weir.apron_level
    on_crest, on_apron = weir.crest + flow.critical.value, weir.apron_level + flow.toe.value
    brink = body.back[-1][0]
    landing = max(min(weir.apron_start, brink - fall), end)
    approach = (body.base.heel[0] + fall, on_crest + flow.critical.value / 2), (body.crest_back, on_crest)
    nappe = [(brink + (landing - brink) * share, on_crest + (on_apron - on_crest) * share**2) for share in SHARES]
    sheet = [nappe[-1], (end, on_apron)]
    diagrams: list[Diagram] = [Trace(None, "profile", (*approach, *nappe), (flow.critical,))]
    if jump and flow.tailwater and jump.length:
        start, level = end - jump.reach, weir.downstream_bed + flow.tailwater.value
        foot = weir.downstream_bed + jump.start_depth if jump.reach else on_apron
        sheet.append((start, foot))
        rise = [(start - jump.length * share, level - (level - foot) * (1 - share) ** 2) for share in SHARES]
        diagrams.append(Trace(say("label.jump"), "profile", (*rise, (rise[-1][0] - fall, level)), (flow.tailwater,)))
    diagrams.append(Trace(None, "profile", tuple(sheet), (flow.toe,)))
    for shape in weir.section.of(Role.PROTECTION):
        left, bottom, right, _ = shape.geometry.bounds
        zone, ends = ZONES[shape.name], ((left, bottom), (right, bottom))
        diagrams.append(Trace(say(f"check.zone_{zone}"), "zone", ends, (drawn_zones(weir)[zone],)))
    return diagrams
