"""The water's surface over a weir, and its zones of protection, for the drawing."""

from toolkit.model.drawing.section import Role
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Trace
from toolkit.structures.weirs.flow import Overflow
from toolkit.structures.weirs.jump import Jump
from toolkit.structures.weirs.protection import ZONES, drawn_zones
from toolkit.structures.weirs.weir import Weir

SHARES = [step / 6 for step in range(7)]


def flow_diagrams(weir: Weir, flow: Overflow, jump: Jump | None) -> list[Diagram]:
    """Returns a sketch through the computed depths: over the crest, down the face, along the apron and up the jump."""
    fall = weir.crest - weir.apron_level
    on_apron = weir.apron_level + flow.toe.value
    overfall = _overfall(weir, flow)
    along_apron = [overfall[-1], (weir.apron_end, on_apron)]
    diagrams: list[Diagram] = [Trace(None, "profile", overfall, (flow.critical,))]
    if jump and flow.tailwater and jump.length:
        start = weir.apron_end - jump.reach
        level = weir.downstream_bed + flow.tailwater.value
        foot = weir.downstream_bed + jump.start_depth if jump.reach else on_apron
        along_apron.append((start, foot))
        rise = [(start - jump.length * share, level - (level - foot) * (1 - share) ** 2) for share in SHARES]
        diagrams.append(Trace(say("label.jump"), "profile", (*rise, (rise[-1][0] - fall, level)), (flow.tailwater,)))
    diagrams.append(Trace(None, "profile", tuple(along_apron), (flow.toe,)))
    return [*diagrams, *_zone_diagrams(weir)]


def _overfall(weir: Weir, flow: Overflow) -> tuple[XY, ...]:
    """Returns the surface from upstream, over the crest, to where the nappe lands."""
    body, fall = weir.body, weir.crest - weir.apron_level
    on_crest = weir.crest + flow.critical.value
    on_apron = weir.apron_level + flow.toe.value
    brink = body.back[-1][0]
    landing = max(min(weir.apron_start, brink - fall), weir.apron_end)
    approach = (body.base.heel[0] + fall, on_crest + flow.critical.value / 2)
    nappe = [(brink + (landing - brink) * share, on_crest + (on_apron - on_crest) * share**2) for share in SHARES]
    return approach, (body.crest_back, on_crest), *nappe


def _zone_diagrams(weir: Weir) -> list[Diagram]:
    lengths = drawn_zones(weir)
    diagrams: list[Diagram] = []
    for shape in weir.section.of(Role.PROTECTION):
        left, bottom, right, _ = shape.geometry.bounds
        zone = ZONES[shape.name]
        diagrams.append(Trace(say(f"check.zone_{zone}"), "zone", ((left, bottom), (right, bottom)), (lengths[zone],)))
    return diagrams
