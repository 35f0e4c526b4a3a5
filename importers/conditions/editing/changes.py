"""The changes that can be made to the text of conditions. Each returns another text, or refuses."""

from typing import Any

from importers.conditions.editing import lines
from importers.conditions.editing.paths import value_at, with_value
from importers.conditions.editing.references import references_to
from importers.conditions.editing.rewriting import held_by, rewritten
from importers.conditions.japanese import in_english
from importers.conditions.sources import merged
from importers.conditions.text import Data
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.drawing.entities import fold
from toolkit.model.wording.errors import refuse


def with_key(text: str, path: KeyPath, value: Any) -> str:
    """Gives a key a value."""
    return rewritten(lines.ended(text), in_english(with_value(held_by(text), path, value)))


def without_key(text: str, path: KeyPath) -> str:
    """Takes a key away. A list or a table of the top level goes with the last of the tables that it held."""
    data = held_by(text)
    if value_at(data, path) is None:
        return text
    wanted = with_value(data, path, None)
    is_entry = isinstance(value_at(data, path), dict) and (len(path) == 2 or isinstance(path[-1], int))
    if is_entry and not value_at(wanted, path[:-1]):
        wanted = with_value(wanted, path[:-1], None)
    return rewritten(lines.ended(text), wanted)


def with_merged(text: str, conditions: Data) -> str:
    """Merges some conditions in, as those of a drawing's CASE text are."""
    return rewritten(lines.ended(text), merged(held_by(text), in_english(conditions)))


def with_entry_moved(text: str, path: KeyPath, place: int) -> str:
    """Moves a named table, or an item of a list, to another place among its neighbours."""
    data = held_by(text)
    if value_at(data, path) is None:
        raise refuse("edit_gone")
    entries = value_at(data, path[:-1])
    order = list(entries) if isinstance(entries, dict) else list(range(len(entries)))
    order.remove(path[-1])
    order.insert(place, path[-1])
    moved = {name: entries[name] for name in order} if isinstance(entries, dict) else [entries[each] for each in order]
    return rewritten(lines.reordered(lines.ended(text), path[:-1], order), with_value(data, path[:-1], moved))


def with_entry_renamed(text: str, path: KeyPath, name: str) -> str:
    """Gives a named table, or a case, another name; and gives it to whatever else in the conditions names it."""
    data = held_by(text)
    old = _name_to_give_up(data, path, name)
    references = references_to(data, path[:-1], old, name)
    keys, values = references.keys, references.values
    if isinstance(path[-1], int):
        values = {(*path, "name"): name} | values
    else:
        keys = {path: name} | keys
    for at, value in values.items():
        data = with_value(data, at, value)
    text = lines.ended(text)
    for at, key in keys.items():
        data = _with_key_renamed(data, at, key)
        text = lines.renamed(text, at, key)
    return rewritten(text, data)


def _name_to_give_up(data: Data, path: KeyPath, name: str) -> str:
    """Returns the name that an entry has, and refuses a new one that is empty or that a neighbour has."""
    if value_at(data, path) is None:
        raise refuse("edit_gone")
    entries = value_at(data, path[:-1])
    if isinstance(entries, dict):
        names = {key: key for key in entries}
    else:
        names = {place: str(value_at(item, ("name",)) or "") for place, item in enumerate(entries)}
    old: str = names.pop(path[-1])
    if not name.strip():
        raise refuse("edit_no_name")
    if fold(name) in map(fold, names.values()):
        raise refuse("edit_name_taken", name=name)
    return old


def _with_key_renamed(data: Data, path: KeyPath, name: str) -> Data:
    table = value_at(data, path[:-1])
    if name != path[-1] and name in table:
        raise refuse("edit_name_taken", name=name)
    renamed: Data = with_value(data, path[:-1], {name if key == path[-1] else key: table[key] for key in table})
    return renamed
