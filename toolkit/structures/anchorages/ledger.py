"""What the drawn tie and anchor are, for a wall's ledger."""

from toolkit.model.drawing.section import Role, Section
from toolkit.model.result.understanding import Became, NamedMember
from toolkit.model.wording.messages import Message, say
from toolkit.site.ledger import Use
from toolkit.structures.anchorages.conditions import WithAnchorage
from toolkit.structures.anchorages.layout import straight_pieces


def anchor_title(section: Section, conditions: WithAnchorage) -> Message:
    """Returns the name of the kind of anchor that is drawn and described."""
    if sum(len(straight_pieces(line)) for line in section.lines(Role.ANCHOR)) > 1:
        return say("label.raked_pair")
    if conditions.anchor.pile:
        return say("label.anchor_piles")
    return say("label.anchor_sheet_pile" if conditions.anchor.sheet_pile else "label.member_anchor_slab")


def anchorage_members(section: Section, conditions: WithAnchorage) -> list[NamedMember]:
    """Returns the tie and the anchor, as far as they are drawn."""
    members = [NamedMember("tie", "tie", Became.TIE.word, line) for line in section.lines(Role.TIE)]
    for number, line in enumerate(section.lines(Role.ANCHOR), 1):
        name = "anchor" if number == 1 else f"anchor_{number}"
        members.append(NamedMember(name, "anchor", anchor_title(section, conditions), line))
    return members


def anchor_use(section: Section, conditions: WithAnchorage) -> Use:
    """Returns what a line on the anchor's layer became."""
    return Use(Became.ANCHOR, say("ledger.anchor_of_kind", kind=anchor_title(section, conditions)))
