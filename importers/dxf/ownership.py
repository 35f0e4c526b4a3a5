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
    inventory = own_marks_in(each.text or "" for each in hidden)
    ours = _annotations_among(suspects, inventory, document)
    ours |= dict.fromkeys(hidden, RECORD_LAYER)
    if ours:
        ours |= dict.fromkeys(filter(_is_line_of_conditions, suspects), CONDITIONS_LAYER)
    return {each.handle: layer for each, layer in ours.items()}


def _annotations_among(
    suspects: Sequence[Suspect], inventory: OwnMarks | None, document: Document
) -> dict[Suspect, str]:
    """Returns ours by the surest evidence that the file has kept: tags, then the inventory, then likeness."""
    tagged, untagged = _tagged_and_untagged(suspects)
    ours = _by_tag(tagged)
    if inventory:
        others = [each for each in untagged if not each.is_hidden_line]
        if tagged:
            return ours | _beside_tags(inventory, list(ours), others)
        return _by_inventory(inventory, others, document)
    if tagged:
        return ours
    # A program that keeps the applications which we registered also keeps handles.
    has_old_handles = APPLICATION in document.appids or "EZDXF" in document.appids
    return ours_by_likeness(untagged, has_old_handles)


def _tagged_and_untagged(suspects: Sequence[Suspect]) -> tuple[list[Suspect], list[Suspect]]:
    """Returns those that have our tag, and those that have none but lie on a layer of ours."""
    tagged = [each for each in suspects if each.tag]
    untagged = [each for each in suspects if not each.tag and each.layer]
    return tagged, untagged


def _is_line_of_conditions(each: Suspect) -> bool:
    return bool(each.layer == CONDITIONS_LAYER and each.text and is_condition(each.text))


def _by_tag(tagged: Sequence[Suspect]) -> dict[Suspect, str]:
    """Returns ours among the entities that have our tag."""
    families: dict[Tag, list[Suspect]] = {}
    has_old_handles = False
    for each in tagged:
        assert each.tag
        families.setdefault(each.tag, []).append(each)
        if each.handle == each.tag.handle:
            has_old_handles = True
    ours: dict[Suspect, str] = {}
    for tag, family in families.items():
        for each in _ours_in_family(tag, family, has_old_handles):
            if not _is_adopted(each):
                ours[each] = tag.layer
    return ours


def _ours_in_family(tag: Tag, family: Sequence[Suspect], has_old_handles: bool) -> list[Suspect]:
    """Returns ours among the entities that share a tag.

    One of them is what we wrote. A copy of it is the designer's once it is altered, unless it is a verdict.
    """
    unaltered = [each for each in family if each.layer == tag.layer and Tag.form_of(each.pieces) == tag.form]
    written = [each for each in family if each.handle == tag.handle]
    if not has_old_handles and not unaltered:
        written = [family[0]]
    return [*written, *unaltered, *filter(_is_verdict_of_a_check, family)]


def _is_verdict_of_a_check(each: Suspect) -> bool:
    return each.layer == CHECKS_LAYER and each.is_verdict


def _is_adopted(each: Suspect) -> bool:
    """Returns whether it has been put on a layer that has a role, as a line of ours may be on GROUND."""
    return not each.layer and roles.by_name(decoded(each.entity.dxf.layer)) is not None


def _beside_tags(inventory: OwnMarks, known: Sequence[Suspect], others: Sequence[Suspect]) -> dict[Suspect, str]:
    """Returns ours among the untagged `others`, in a file that has kept its tags.

    There, ours lose them only by being remade, as a polyline is when it is exploded.
    """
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
    """Returns ours in a file that has lost its tags.

    The surest likenesses are struck off first, so that the others have few entries left to choose from.
    """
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
    if stock.missing_texts():
        stock.find_in_place(_texts_on_other_layers(document, suspects))
    return stock.ours | dict.fromkeys(_verdicts_among(alike, stock, has_colours), CHECKS_LAYER)


def _texts_on_other_layers(document: Document, suspects: Sequence[Suspect]) -> list[Suspect]:
    """Returns the other texts of the model space, among which may be ours that were put on another layer."""
    seen = {each.handle for each in suspects}
    texts = [suspect(each, "") for each in document.modelspace().query("TEXT") if each.dxf.handle not in seen]
    return [each for each in texts if not _is_adopted(each)]


def _verdicts_among(alike: Sequence[Suspect], stock: Stocktaking, has_colours: bool) -> list[Suspect]:
    """Returns the verdicts that count as ours wherever they are.

    One that has been copied, or both moved and retyped, must not stay as if it held.
    """
    verdicts = [each for each in alike if _is_verdict_of_a_check(each) and each not in stock.theirs]
    if has_colours or stock.missing_texts():
        return verdicts
    return [each for each in verdicts if each.text not in ("OK", "NG")]  # a designer may write as much
