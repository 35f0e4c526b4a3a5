"""Tries a change to a section's shape, compares it with the drawing, and keeps it."""

from contextlib import AbstractContextManager
from contextvars import copy_context
from typing import Annotated

from pydantic import Field

from exporters import sized_section
from exporters.summary import Summary, utilisation
from toolkit.api.commands.size import is_withheld, proposal_for
from toolkit.api.read.parts import Part
from toolkit.model.progress import report_progress, watched_by
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.proposal import Proposal
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Verdict
from toolkit.sizing.by_hand.warp import Move
from toolkit.workbench.changes import keeping
from toolkit.workbench.changes.change import Change
from toolkit.workbench.changes.in_hand import InHand, OfNamedSection
from toolkit.workbench.changes.making import as_json, with_tables
from toolkit.workbench.changes.views import comparison_view, shape_view
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft

Metres = Annotated[float, Field(ge=-2000, le=2000)]


class Moves(OfNamedSection):
    """These are some corners, each with the place that it is to go to."""

    moves: list[tuple[tuple[Metres, Metres], tuple[Metres, Metres]]]


class NewDimension(OfNamedSection):
    """This is a new value for a dimension that has a name."""

    dimension: str
    value: Metres


class Keeping(Draft):
    """This is a draft whose change is to be kept, with the name of the new drawing."""

    new_name: str


@job
def shape(desk: Desk, asked: OfNamedSection) -> Json:
    """Returns all by which a section can be changed, or refuses one that cannot be."""
    hand = InHand(desk, asked)
    hand.original.require_changeable(hand.original.part(hand.slot.number))
    return shape_view(hand, asked.language)


@job
def move(desk: Desk, asked: Moves) -> Json:
    """Returns the draft's change with some corners moved as well."""
    hand = InHand(desk, asked)
    moves = [Move(hand.from_page(start), hand.from_page(end)) for start, end in asked.moves]
    return {"change": as_json(hand.changed_to(hand.workpiece.with_moves(moves)))}


@job
def dimension(desk: Desk, asked: NewDimension) -> Json:
    """Returns the draft's change with one dimension changed as well."""
    hand = InHand(desk, asked)
    return {"change": as_json(hand.changed_to(hand.workpiece.with_dimension(asked.dimension, asked.value)))}


@job
def compare(desk: Desk, asked: OfNamedSection) -> Json:
    """Returns a section before and after the draft's change, both under the draft's conditions."""
    before = InHand(desk, asked.model_copy(update={"change": None}))
    return comparison_view(before, InHand(desk, asked), asked.language)


@job
def least(desk: Desk, asked: OfNamedSection) -> Json:
    """Returns the change to the least section that passes, or else to the nearest, with what decided it."""
    hand = InHand(desk, asked)
    is_shared = len(hand.original.slots) > 1
    with _telling_only_of_trials():
        proposal = proposal_for(desk.source(asked), hand.part, is_shared)
    changes = {name: own for name, own in proposal.changes.items() if name != "ground"}  # which any change keeps
    if changes and is_shared:
        raise refuse("size_one_at_a_time")
    change = as_json(with_tables(hand.original, hand.changed_to(proposal.section), changes))
    found = InHand(desk, asked.model_copy(update={"change": change}))
    if found.result is None:
        raise refuse("change_none_usable")
    is_found = found.result.verdict is Verdict.OK and not is_withheld(found.result, found.part)
    remarks = [_outcome(found.result, found.part, proposal), *proposal.notes, *proposal.warnings]
    return {
        "change": change,
        "is_found": is_found,
        "is_same": change == as_json(hand.change),
        "remarks": [each.text(asked.language) for each in remarks],
    }


def _telling_only_of_trials() -> AbstractContextManager[None]:
    """Keeps the number of the trial on the page while its cases are checked. The job can still stop at each."""
    outside = copy_context()
    trial = say("page.working")

    def tell(step: Message) -> None:
        nonlocal trial
        if step.key == "page.trying_section":
            trial = step
        outside.run(report_progress, trial)

    return watched_by(tell)


def _outcome(result: SectionResult, part: Part, proposal: Proposal) -> Message:
    """Says what governs the least section, or what stops any from being found."""
    summary = Summary(result)
    if is_withheld(result, part):
        return say("page.least_withheld", checks=sized_section.cautioned(summary))
    if result.verdict is Verdict.OK:
        case, check = sized_section.governing(result)
        return say("label.size_governs", check=check.title, case=case.title, utilisation=utilisation(check))
    if force := next((each for each in proposal.dimensions if each.key == "restraining_force"), None):
        return say("page.least_restraint", force=force.shown[1])
    if any(doubt.is_decisive for doubt in result.doubts):
        return say("page.least_doubted")
    return say("page.least_blocked", checks=sized_section.failing(summary))


@job
def new_name(desk: Desk, asked: Draft) -> Json:
    """Returns a name for a new drawing that no file has."""
    return {"name": keeping.free_name(desk.folder.path_of(asked.file))}


@job
def keep(desk: Desk, asked: Keeping) -> Json:
    """Writes the draft with its change as a new drawing, and returns that drawing's name."""
    path = desk.folder.path_of(asked.file)
    target = keeping.target_for(path, asked.new_name)
    keeping.keep(path, asked.text, Change.of(asked.change), target, asked.language)
    return {"file": desk.folder.name_of(target)}
