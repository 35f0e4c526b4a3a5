"""Adds, replaces, removes, renames and moves statements. Each function takes a text and returns another."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from importers.conditions.editing import layout
from importers.conditions.editing.layout import Statements
from importers.conditions.editing.paths import holds_tables
from importers.conditions.editing.statements import Statement, statements_of
from importers.conditions.editing.values import dotted, written
from toolkit.model.conditions.keys import KeyPath

_EMPTIED = re.compile(r"\s*#[^=]+=(\s+[#＃].*)", re.DOTALL)  # what `without` leaves of a key that had a comment


def with_value_text(text: str, place: int, value: str) -> str:
    """Gives an assignment another value. A comment that was lined up with others stays so."""
    statements = statements_of(text)
    old = statements[place]
    rest = old.rest
    if rest.startswith("  ") and rest.strip():
        remark = rest.lstrip(" ")
        rest = " " * max(len(old.value) + len(rest) - len(remark) - len(value), 2) + remark
    sign = old.sign if old.sign.strip() in "=＝" else " = "  # a colon does not serve for every value
    return _spliced(statements, place, place + 1, f"{old.key}{sign}{value}{rest}")


def with_new(text: str, path: KeyPath, value: Any) -> str:
    """Adds a key that the text does not have. A table gets a header, unless its neighbours are written without."""
    statements = statements_of(text)
    is_table = isinstance(value, dict) or holds_tables(value)
    if not is_table or (isinstance(path[-1], str) and _is_among_assignments(statements, path)):
        return _with_assignment(text, path, value)
    if isinstance(value, list):
        for place, item in enumerate(value):
            text = with_new(text, (*path, place), item)
        return text
    if not value or isinstance(path[-1], int):
        text = _with_header(text, path)
    for key, each in value.items():
        text = with_new(text, (*path, key), each)
    return text


def _is_among_assignments(statements: Statements, path: KeyPath) -> bool:
    """Says whether the table that is to hold a key has dotted keys or inline tables."""
    parent = path[:-1]
    for each in statements:
        is_sibling = bool(parent and each.sign) and each.is_within(parent) and len(each.table) <= len(parent)
        if is_sibling and (len(each.path) > len(each.table) + 1 or each.value.startswith(("{", "｛"))):
            return True
    return False


def _with_assignment(text: str, path: KeyPath, value: Any) -> str:
    statements = statements_of(text)
    parent = path[:-1]
    ending = _line_ending(text)
    for place in reversed(layout.places_within(statements, parent)):
        sibling = statements[place]
        if sibling.sign and len(sibling.table) < len(parent):
            key = dotted(_as_spelt(statements, path)[len(sibling.table) :])
            return _spliced(statements, place + 1, place + 1, f"{key} = {written(value)}{ending}")
    header = layout.header_of(statements, parent)
    if parent and header is None:
        return _with_assignment(_with_header(text, parent), path, value)

    start = 0 if header is None else header + 1
    key = dotted(path[-1:])
    line = f"{key} = {written(value)}"
    commented = layout.commented_key(statements, start, key)
    if commented is None:
        place = layout.place_for_key(statements, start)
        return _spliced(statements, place, place, line + ending)
    if emptied := _EMPTIED.fullmatch(statements[commented].rest):
        return _spliced(statements, commented, commented + 1, line + emptied[1])
    return _spliced(statements, commented + 1, commented + 1, line + ending)


def _with_header(text: str, path: KeyPath) -> str:
    statements = statements_of(text)
    ending = _line_ending(text)
    line = _header(_as_spelt(statements, path)) + ending
    if (commented := layout.commented_header(statements, path)) is not None:
        return _spliced(statements, commented + 1, commented + 1, line)
    place = layout.place_for_table(statements, path)
    if place > 0 and statements[place - 1].text.strip():
        line = ending + line
    if place < len(statements) and statements[place].text.strip():
        line += ending
    return _spliced(statements, place, place, line)


def _header(path: KeyPath) -> str:
    return f"[[{dotted(path)}]]" if isinstance(path[-1], int) else f"[{dotted(path)}]"


def _as_spelt(statements: Statements, path: KeyPath) -> KeyPath:
    """Returns a path as the text spells as much of it as it has, since one table cannot go by two names."""
    for depth in range(len(path), 0, -1):
        if places := layout.places_within(statements, path[:depth]):
            return (*statements[places[0]].typed[:depth], *path[depth:])
    return path


def without(text: str, path: KeyPath) -> str:
    """Removes a key, or a table with all that stands in it. A key's comment stays, and is its again when it returns."""
    statements = statements_of(text)
    lines = [each.text for each in statements]
    for place in layout.places_within(statements, path):
        statement = statements[place]
        if statement.is_header:
            block = _block_to_remove(statements, place)
            lines[block] = [""] * len(lines[block])
        elif lines[place] and statement.rest.strip():
            lines[place] = f"# {dotted(statement.path[len(statement.table) :])} ={_spaced(statement.rest)}"
        else:
            lines[place] = ""
    return "".join(lines)


def _block_to_remove(statements: Statements, header: int) -> slice:
    """Returns a table's statements, with the blank line above them. A template's comments are left as they were."""
    above = statements[max(header - 1, 0)]
    if layout.is_commented_header(above, statements[header].path):
        return slice(header, header + 1)
    return slice(header - 1 if above.text.isspace() else header, layout.end_of(statements, header))


def _spaced(rest: str) -> str:
    return rest if rest[0].isspace() else f" {rest}"


def renamed(text: str, path: KeyPath, name: str) -> str:
    """Gives the last key of a path another name, in each header and assignment that spells it out."""
    depth = len(path) - 1
    statements = []
    for each in statements_of(text):
        if each.is_within(path) and len(each.table) <= depth:
            typed = (*each.typed[:depth], name, *each.typed[depth + 1 :])
            key = _header(typed) if each.is_header else dotted(typed[len(each.table) :])
            indent = each.key.removesuffix(each.key.lstrip())
            statements.append(each._replace(key=indent + key, sign=each.sign and " = "))
        else:
            statements.append(each)
    return _joined(statements)


def reordered(text: str, path: KeyPath, order: Sequence[str | int]) -> str:
    """Puts the entries of a table or a list in that order, each with its comments.

    Entries of which only some have headers are left as they are.
    """
    statements = statements_of(text)
    blocks = [_blocks_of(statements, (*path, entry)) for entry in order]
    kinds = {is_header for entry in blocks for _, is_header in entry}
    if len(kinds) != 1 or not all(blocks):
        return text
    moving = [block for entry in blocks for block, _ in entry]
    slots = sorted(moving, key=lambda block: block.start)
    lines = [each.text for each in statements]
    for slot, block in reversed(list(zip(slots, moving, strict=True))):
        lines[slot] = [_joined(statements[block])]
    return "".join(lines)


def _blocks_of(statements: Statements, path: KeyPath) -> list[tuple[slice, bool]]:
    """Returns each run of statements that holds a part of an entry, and whether it opens with a header."""
    blocks = []
    for place in layout.places_within(statements, path):
        statement = statements[place]
        if statement.is_header:
            blocks.append((slice(layout.start_of(statements, place), layout.end_of(statements, place)), True))
        elif len(statement.table) < len(path):
            blocks.append((slice(layout.start_of(statements, place), place + 1), False))
    return blocks


def ended(text: str) -> str:
    """Returns a text whose last line is ended, so that another can follow it."""
    text = text.rstrip("\x1a")  # with which old editors close a file
    return text if not text or text.endswith(("\n", "\r")) else text + _line_ending(text)


def _line_ending(text: str) -> str:
    found = re.search(r"\r+\n?|\n", text)
    return found[0] if found else "\n"


def _spliced(statements: Statements, start: int, end: int, new: str) -> str:
    return _joined(statements[:start]) + new + _joined(statements[end:])


def _joined(statements: Iterable[Statement]) -> str:
    return "".join([each.text for each in statements])
