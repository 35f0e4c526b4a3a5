"""Finds where the conditions speak of a soil, a material, a load, a water or a case by its name."""

from collections.abc import Iterator
from typing import Any

from importers import roles
from importers.conditions.editing.paths import holds_tables, value_at
from importers.conditions.text import Data
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen


@frozen
class References:
    """These are the keys and the values that hold a name, each with what it becomes under another name."""

    keys: dict[KeyPath, str]
    values: dict[KeyPath, Any]


def references_to(data: Data, table: KeyPath, old: str, new: str) -> References:
    """Returns what must change when an entry of a table is renamed."""
    keys = _keys_of_roles(data, guidance_on(table).role, old, new)
    if value_at(data, ("names", old)) is not None and value_at(data, ("names", new)) is None:
        keys["names", old] = new
    values: dict[KeyPath, Any] = {}
    for path, value in _keys_in(data):
        if (guidance_on(path).names,) != table:
            continue
        if isinstance(value, dict):
            keys |= {(*path, name): new for name in value if _is_name(name, old)}
        else:
            values[path] = _with_name(value, old, new)
    return References(keys, values)


def _is_name(value: object, name: str) -> bool:
    return isinstance(value, str) and fold(value) == fold(name)


def _with_name(value: object, old: str, new: str) -> object:
    if isinstance(value, list):
        return [_with_name(each, old, new) for each in value]
    return new if _is_name(value, old) else value


def _keys_of_roles(data: Data, role: str, old: str, new: str) -> dict[KeyPath, str]:
    """Returns the keys of `[select]` and `[layers]` that give a role with the name, such as `soil-clay`."""
    keys: dict[KeyPath, str] = {}
    for table in ("select", "layers"):
        for key in data[table] if isinstance(data.get(table), dict) else ():
            meaning = roles.by_name(key)
            if meaning and meaning.key == f"{role}-{fold(old)}":
                keys[table, key] = f"{role}-{new}"
    return keys


def _keys_in(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Yields every key with its value, tables included."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield (*path, key), each
            yield from _keys_in(each, (*path, key))
    elif holds_tables(value):
        for place, each in enumerate(value):
            yield from _keys_in(each, (*path, place))
