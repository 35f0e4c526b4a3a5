"""Tells the entities that danmen added to a drawing from the designer's, on whatever layer either lies."""

from collections.abc import Sequence

from ezdxf.document import Drawing as Document

from importers import roles
from importers.conditions.notes import is_condition
from importers.dxf.likeness import ours_by_likeness
from importers.dxf.stocktaking import Stocktaking
from importers.dxf.suspects import Suspect, suspect, suspects_in
from importers.dxf.text import decoded
from toolkit.model.drawing.entities import CHECKS_LAYER, CONDITIONS_LAYER
from toolkit.model.drawing.own_marks import APPLICATION, OwnMarks, Tag, own_marks_in

RECORD_LAYER = "DANMEN-RECORD"


def own_handles(document: Document) -> dict[str, str]:
    """Returns the handle of each entity that danmen wrote, with the layer on which it did.

    Conditions that the designer has added to our copy are among them, since the next copy takes them in.
    """
    suspects = suspects_in(document)
    hidden = [each for each in suspects if each.is_hidden_line]
    tagged = [each for each in suspects if each.tag]
    untagged = [each for each in suspects if not each.tag and each.layer]
    ours = _by_tag(tagged)
    if inventory := own_marks_in(each.text or "" for each in hidden):
        others = [each for each in untagged if not each.is_hidden_line]
        ours |= _beside_tags(inventory, [*ours], others) if tagged else _by_inventory(inventory, others, document)
    elif not tagged:
        # A program that keeps the applications which we registered also keeps handles.
        ours = ours_by_likeness(untagged, any(name in document.appids for name in (APPLICATION, "EZDXF")))
    ours |= dict.fromkeys(hidden, RECORD_LAYER)
    if ours:
        on_copy = (each for each in suspects if each.layer == CONDITIONS_LAYER and each.text)
        ours |= {each: CONDITIONS_LAYER for each in on_copy if is_condition(each.text or "")}
    return {each.handle: layer for each, layer in ours.items()}


def _by_tag(tagged: Sequence[Suspect]) -> dict[Suspect, str]:
    """Of the entities that share a tag, one is what we wrote. A copy of it is the designer's once it is altered."""
    families: dict[Tag, list[Suspect]] = {}
    for each in tagged:
        assert each.tag
        families.setdefault(each.tag, []).append(each)
    has_old_handles = any(each.handle == tag.handle for tag, family in families.items() for each in family)
    ours: dict[Suspect, str] = {}
    for tag, family in families.items():
        written = [each for each in family if each.handle == tag.handle]
        unaltered = [each for each in family if each.layer == tag.layer and Tag.form_of(each.pieces) == tag.form]
        verdicts = [each for each in family if each.layer == CHECKS_LAYER and each.is_verdict]
        if not has_old_handles and not unaltered:
            written = family[:1]
        ours |= {each: tag.layer for each in (*written, *unaltered, *verdicts) if not _is_adopted(each)}
    return ours


def _is_adopted(each: Suspect) -> bool:
    """Returns whether it has been put on a layer that has a role, as a line of ours may be on GROUND."""
    return not each.layer and roles.by_name(decoded(each.entity.dxf.layer)) is not None


def _beside_tags(inventory: OwnMarks, known: Sequence[Suspect], others: Sequence[Suspect]) -> dict[Suspect, str]:
    """Where tags are kept, ours lose them only by being remade, as a polyline is when it is exploded."""
    if not others:
        return {}
    stock = Stocktaking(inventory)
    every = [*known, *others]
    stock.find_in_place(every)
    for move in stock.moves(known):
        stock.find_in_place(every, move)
    alike = [each for each in others if each.has_own_colour]
    stock.find_anywhere([*known, *alike])
    stock.find_in_place([*known, *(each for each in alike if each.is_verdict)], is_retyped=True)
    return {each: stock.ours[each] for each in others if each in stock.ours}


def _by_inventory(inventory: OwnMarks, suspects: Sequence[Suspect], document: Document) -> dict[Suspect, str]:
    """The surest likenesses are struck off first, so that the others have few entries left to choose from."""
    stock = Stocktaking(inventory)
    stock.find_in_place(suspects)
    moves = stock.moves(suspects)
    for move in moves:
        stock.find_in_place(suspects, move)
    has_colours = any(each.has_own_colour for each in stock.ours)
    alike = [each for each in suspects if each.has_own_colour or not has_colours]
    texts = [each for each in suspects if each.text is not None]
    stock.find_anywhere([*alike, *texts])
    for move in ((0.0, 0.0), *moves):
        stock.find_in_place(texts, move, is_retyped=True)
    if stock.missing_texts():  # they may have been put on another layer
        seen = {each.handle for each in suspects}
        elsewhere = (suspect(each, "") for each in document.modelspace().query("TEXT") if each.dxf.handle not in seen)
        stock.find_in_place(each for each in elsewhere if not _is_adopted(each))
    # A verdict that has been copied, or both moved and retyped, must not stay as if it held.
    verdicts = [each for each in alike if each.layer == CHECKS_LAYER and each.is_verdict and each not in stock.theirs]
    if not has_colours and not stock.missing_texts():
        verdicts = [each for each in verdicts if each.text not in ("OK", "NG")]  # a designer may write as much
    return stock.ours | dict.fromkeys(verdicts, CHECKS_LAYER)
