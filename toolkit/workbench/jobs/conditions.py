"""Edits the text of the conditions. Every key that is typed waits for this, so it loads no engine."""

from typing import Any

from importers.conditions.editing import changes
from importers.conditions.editing.rewriting import held_by
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.wording.errors import InputError, refuse
from toolkit.workbench.desk import Desk
from toolkit.workbench.form.plain_data import data_in
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Question


class Change(Question):
    """A change gives the key at a path a value, a new name or a new place; with none of them, it takes the key away.

    One that has no path merges some conditions in.
    """

    path: KeyPath = ()
    value: Any = None
    rename: str | None = None
    move: int | None = None
    merge: dict[str, Any] | None = None


class Edit(Question):
    """An edit is some changes to the text of the conditions, of which all are made or none."""

    text: str
    changes: tuple[Change, ...] = ()


@job
def edit(desk: Desk, asked: Edit) -> Json:
    """Returns the text with the changes made, and the conditions that it then holds."""
    text = edited_text(asked)
    return {"text": text, "data": data_in(text)}


def edited_text(asked: Edit) -> str:
    """Returns the text that an edit gives."""
    text = asked.text
    if asked.changes:
        _require_parsed(text)
    for change in asked.changes:
        text = _changed(text, change)
    return text


def _require_parsed(text: str) -> None:
    try:
        held_by(text)
    except InputError as error:
        raise refuse("edit_unparsed", cause=error.message) from None


def _changed(text: str, change: Change) -> str:
    if change.merge is not None:
        return changes.with_merged(text, change.merge)
    if not change.path or isinstance(change.path[0], int):
        raise refuse("unknown_question")
    if change.rename is not None:
        return changes.with_entry_renamed(text, change.path, change.rename)
    if change.move is not None:
        return changes.with_entry_moved(text, change.path, change.move)
    if change.value is None:
        return changes.without_key(text, change.path)
    return changes.with_key(text, change.path, change.value)
