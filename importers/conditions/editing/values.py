"""Writes keys and values as TOML, and revises a value that is already written."""

import re
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Array, InlineTable

from importers.conditions.editing.paths import is_same
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.wording.errors import refuse

_MISTAKEN_FOR_QUOTES = re.compile("[“”＂‘’＇]")  # in a text that `parse` has to put right


def dotted(path: KeyPath) -> str:
    """Returns a path as a key of TOML, which does not tell the places in lists."""
    names = (part for part in path if isinstance(part, str))
    return ".".join(name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else written(name) for name in names)


def written(value: Any) -> str:
    """Returns a value as TOML on one line."""
    if value is None:
        raise refuse("edit_unproved")
    if isinstance(value, dict):
        return _inline({key: written(each) for key, each in value.items()})
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    return _MISTAKEN_FOR_QUOTES.sub(lambda found: f"\\u{ord(found[0]):04X}", tomlkit.item(value).as_string())


def _inline(values: dict[str, str]) -> str:
    pairs = ", ".join(f"{dotted((key,))} = {value}" for key, value in values.items())
    return f"{{ {pairs} }}" if pairs else "{}"


def revised(text: str, old: Any, new: Any) -> str:
    """Returns the text of a value that is now `new`. What has not changed keeps its spelling, lines and comments."""
    if is_same(old, new):
        return text
    if type(old) is not type(new):
        return written(new)
    try:
        item = tomlkit.value(text)
    except TOMLKitError:  # it has signs of full width, or lacks its quotes
        return written(new)
    if isinstance(item, Array):
        return _revised_list(item, old, new)
    if isinstance(item, InlineTable):
        return _revised_table(item, old, new)
    return written(new)


def _revised_table(table: InlineTable, old: dict[str, Any], new: dict[str, Any]) -> str:
    typed_keys = dict(zip(old, table, strict=True))
    typed_values = {key.key: item for key, item in table.value.body if key and not key.is_dotted()}
    values = {}
    for key, value in new.items():
        typed = typed_keys.get(key, key)
        if key in old and typed in typed_values:
            values[typed] = revised(typed_values[typed].as_string(), old[key], value)
        else:
            values[typed] = written(value)
    return _inline(values)


def _revised_list(array: Array, old: list[Any], new: list[Any]) -> str:
    start, old_end, new_end = differing_span(old, new)
    shared_end = min(old_end, new_end)
    for place in range(start, shared_end):
        array[place] = tomlkit.value(revised(array.item(place).as_string(), old[place], new[place]))
    for place in reversed(range(shared_end, old_end)):
        del array[place]
    for place in range(shared_end, new_end):
        array.insert(place, tomlkit.value(written(new[place])))
    return array.as_string()


def differing_span(old: list[Any], new: list[Any]) -> tuple[int, int, int]:
    """Returns where two lists begin to differ, and where in each of them the difference ends."""
    start = 0
    old_end, new_end = len(old), len(new)
    while start < min(old_end, new_end) and is_same(old[start], new[start]):
        start += 1
    while start < min(old_end, new_end) and is_same(old[old_end - 1], new[new_end - 1]):
        old_end -= 1
        new_end -= 1
    return start, old_end, new_end
