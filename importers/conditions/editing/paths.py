"""Finds, compares and replaces the values of conditions by their paths."""

from collections.abc import Iterator
from typing import Any

from toolkit.model.conditions.keys import KeyPath
from toolkit.model.wording.errors import refuse

# The order of their entries counts: the first soil is the ground that is not drawn, and symbols are numbered.
ORDERED = (("materials",), ("soils",), ("loads",), ("waters",))


def value_at(data: Any, path: KeyPath) -> Any:
    """Returns the value at a path, or None if there is none."""
    for part in path:
        if isinstance(data, dict):
            data = data.get(part)
        elif isinstance(data, list) and isinstance(part, int) and 0 <= part < len(data):
            data = data[part]
        else:
            return None
    return data


def with_value(data: Any, path: KeyPath, value: Any) -> Any:
    """Returns a copy with a value at a path, or with None, without what was there.

    Tables are made on the way. The place just past the end of a list adds an item.
    """
    if not path:
        return value
    if value is None and value_at(data, path) is None:
        return data
    part = path[0]
    inner = with_value(value_at(data, (part,)), path[1:], value)
    if isinstance(part, int):
        return _with_item(data if isinstance(data, list) else [], part, inner)
    table = data if isinstance(data, dict) else {}
    if inner is None:
        return {key: each for key, each in table.items() if key != part}
    return table | {part: inner}


def _with_item(items: list[Any], place: int, item: Any) -> list[Any]:
    if not 0 <= place <= len(items):
        raise refuse("edit_gone")
    if item is None:
        return [*items[:place], *items[place + 1 :]]
    return [*items[:place], item, *items[place + 1 :]]


def is_same(first: Any, second: Any, path: KeyPath = ()) -> bool:
    """Says whether two values are alike in type as in value, and in the order of the entries where that counts."""
    if type(first) is not type(second):
        return False
    if isinstance(first, dict):
        if first.keys() != second.keys() or (path in ORDERED and list(first) != list(second)):
            return False
        return all(is_same(first[key], second[key], (*path, key)) for key in first)
    if isinstance(first, list):
        pairs = enumerate(zip(first, second, strict=False))
        return len(first) == len(second) and all(is_same(*pair, (*path, place)) for place, pair in pairs)
    return repr(first) == repr(second)  # by which one NaN is another


def holds_tables(value: Any) -> bool:
    """Says whether a value is a list of tables, as the cases are."""
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


def leaves_of(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Yields each value that is no table, and each empty table, after its path."""
    if isinstance(value, dict) and value:
        for key, each in value.items():
            yield from leaves_of(each, (*path, key))
    elif holds_tables(value):
        for place, each in enumerate(value):
            yield from leaves_of(each, (*path, place))
    elif path:
        yield path, value
