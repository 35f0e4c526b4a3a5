"""Tells which comments belong to a table, and where a new key or table would be looked for.

A place is an index among the statements.
"""

import re
from collections.abc import Sequence

from importers.conditions.editing.paths import ORDERED
from importers.conditions.editing.statements import Statement
from importers.conditions.editing.values import dotted
from toolkit.model.conditions.keys import KeyPath

Statements = Sequence[Statement]

_COMMENTED_HEADER = re.compile(r"\s*#\s*\[+([^\[\]]+)\]+\s*(?:#|$)")


def places_within(statements: Statements, path: KeyPath) -> list[int]:
    """Returns the places of the statements that are about a key, or about those within it."""
    return [place for place, each in enumerate(statements) if each.is_within(path)]


def header_of(statements: Statements, table: KeyPath) -> int | None:
    """Returns the place of a table's own header, if it has one."""
    return next((place for place, each in enumerate(statements) if each.path == table and each.is_header), None)


def assignment_of(statements: Statements, path: KeyPath) -> int | None:
    """Returns the place of the assignment that gives a key its whole value, if there is one."""
    return next((place for place, each in enumerate(statements) if each.path == path and each.sign), None)


def start_of(statements: Statements, place: int) -> int:
    """Returns where a statement starts, with the comments that stand directly above it. The file's own are not its."""
    start = place
    while start > 0 and statements[start - 1].is_comment:
        start -= 1
    return start or place


def end_of(statements: Statements, header: int) -> int:
    """Returns the place just after a table's last key, and after the comments that hang directly below that."""
    following = _next_header(statements, header + 1)
    end = max(place for place in range(header, following) if statements[place].key) + 1
    limit = following if following == len(statements) else start_of(statements, following)
    while end < limit and statements[end].is_comment and not _COMMENTED_HEADER.match(statements[end].rest):
        end += 1
    return end


def _next_header(statements: Statements, start: int) -> int:
    return next((place for place in range(start, len(statements)) if statements[place].is_header), len(statements))


def commented_key(statements: Statements, start: int, key: str) -> int | None:
    """Returns the place of a comment such as `# key = 1` in the table whose keys begin at `start`, if there is one."""
    pattern = re.compile(rf"\s*#\s*{re.escape(key)}\s*=")
    for place in range(start, _next_header(statements, start)):
        if statements[place].key:
            continue
        if _COMMENTED_HEADER.match(statements[place].rest):
            break
        if pattern.match(statements[place].rest):
            return place
    return None


def place_for_key(statements: Statements, start: int) -> int:
    """Returns the place after the last key of the table whose keys begin at `start`."""
    following = _next_header(statements, start)
    if keys := [place for place in range(start, following) if statements[place].key]:
        return keys[-1] + 1
    if start > 0:
        return start
    # The file's first key goes under the comments that open it.
    return next((place for place, each in enumerate(statements) if not each.is_comment), len(statements))


def place_for_table(statements: Statements, path: KeyPath) -> int:
    """Returns the place for a new header: by the tables that it holds, follows or belongs to, or else at the end."""
    if held := places_within(statements, path):
        return start_of(statements, held[0])
    for depth in range(len(path) - 1, 0, -1):
        if kin := [place for place in places_within(statements, path[:depth]) if statements[place].is_header]:
            return end_of(statements, kin[-1])
    return len(statements)


def commented_header(statements: Statements, path: KeyPath) -> int | None:
    """Returns the place of a comment such as `# [base]`, if the table itself can stand directly under it."""
    must_follow_others = path[:-1] in ORDERED or any(isinstance(part, int) for part in path)
    if must_follow_others and places_within(statements, path[:1]):
        return None
    for place, each in enumerate(statements):
        if is_commented_header(each, path) and not _has_keys_after(statements, place):
            return place
    return None


def _has_keys_after(statements: Statements, place: int) -> bool:
    """Says whether a header that was put at a place would take another table's keys."""
    return any(each.key for each in statements[place : _next_header(statements, place)])


def is_commented_header(statement: Statement, path: KeyPath) -> bool:
    """Says whether a statement is the header of that table behind a `#`, as a template has it."""
    found = None if statement.key else _COMMENTED_HEADER.match(statement.rest)
    return found is not None and found[1].strip() == dotted(path)
