"""Edits the text of the conditions."""

from typing import Any

import tomlkit

from importers.conditions.sources import merged
from importers.conditions.text import parse
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Question


class Change(Question):
    """A change gives one key a value. With none, it takes the key away."""

    path: list[str | int] = []  # noqa: RUF012
    value: Any = None
    merge: dict[str, Any] | None = None


class Edit(Question):
    """An edit is some changes to the text of the conditions."""

    text: str
    changes: list[Change]


@job
def edit(desk: Desk, asked: Edit) -> Json:
    """Returns the text with the changes made, and the conditions that it then holds."""
    document = tomlkit.parse(asked.text)
    for change in asked.changes:
        if change.merge:
            document = tomlkit.parse(tomlkit.dumps(merged(document.unwrap(), change.merge)))
            continue
        table: Any = document
        for key in change.path[:-1]:
            table = table[key] if isinstance(key, int) else table.setdefault(key, {})
        if change.value is None:
            table.pop(change.path[-1], None)
        else:
            table[change.path[-1]] = change.value
    text = tomlkit.dumps(document)
    return {"text": text, "data": parse(text)}
