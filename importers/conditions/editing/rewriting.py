"""Makes a text hold other conditions, by changing as little of it as will do."""

from functools import lru_cache
from typing import Any

from importers.conditions.editing import layout, lines
from importers.conditions.editing.paths import ORDERED, holds_tables, is_same
from importers.conditions.editing.statements import statements_of
from importers.conditions.editing.values import differing_span, revised
from importers.conditions.text import Data, parse
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.wording.errors import InputError, refuse


@lru_cache(maxsize=4)
def held_by(text: str) -> Data:
    """Returns what `parse` does, which is not to be changed. Each edit starts from a text that was proved."""
    return parse(text)


def rewritten(text: str, wanted: Data) -> str:
    """Returns a text from which `parse` reads exactly the conditions that are wanted, or refuses."""
    try:
        text = _with_table(text, (), held_by(text), wanted)
        is_proved = is_same(held_by(text), wanted)
    except InputError:
        is_proved = False
    if not is_proved:
        raise refuse("edit_unproved")
    return text


def _with_change(text: str, path: KeyPath, old: Any, new: Any) -> str:
    if is_same(old, new, path):
        return text
    statements = statements_of(text)
    place = layout.assignment_of(statements, path)
    if place is not None:
        becomes_table = isinstance(new, dict) and not isinstance(old, dict)
        if not becomes_table:
            return lines.with_value_text(text, place, revised(statements[place].value, old, new))
    elif isinstance(old, dict) and isinstance(new, dict):
        return _with_table(text, path, old, new)
    elif holds_tables(old) and holds_tables(new):
        return _with_tables(text, path, old, new)
    return lines.with_new(lines.without(text, path), path, new)


def _with_table(text: str, path: KeyPath, old: Data, new: Data) -> str:
    for key, value in new.items():
        if key in old:
            text = _with_change(text, (*path, key), old[key], value)
        else:
            text = lines.with_new(text, (*path, key), value)
    for key in old:
        if key not in new:
            text = lines.without(text, (*path, key))
    if path and not new and not layout.places_within(statements_of(text), path):  # only its keys had spelt it out
        text = lines.with_new(text, path, {})
    if path in ORDERED and list(held_by(text)[str(path[0])]) != list(new):
        text = lines.reordered(text, path, list(new))
    return text


def _with_tables(text: str, path: KeyPath, old: list[Data], new: list[Data]) -> str:
    """Rewrites a list of tables that have headers. New ones are written at its end, and then moved to their places."""
    start, old_end, new_end = differing_span(old, new)
    shared_end = min(old_end, new_end)
    for place in range(start, shared_end):
        text = _with_table(text, (*path, place), old[place], new[place])
    for place in reversed(range(shared_end, old_end)):
        text = lines.without(text, (*path, place))
    for place, item in enumerate(new[shared_end:new_end], len(old)):
        text = lines.with_new(text, (*path, place), item)
    if new_end > shared_end and old_end < len(old):
        text = lines.reordered(text, path, [*range(old_end), *range(len(old), len(new)), *range(old_end, len(old))])
    return text
