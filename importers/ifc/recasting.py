"""Works out the `[layers]` that gives some elements another role, and leaves every other element its own."""

from collections.abc import Sequence
from copy import copy

from importers import roles
from importers.ifc.element_roles import Cast, assign_roles
from importers.ifc.elements import Element

IGNORE = "ignore"

Table = dict[str, list[str]]


def key_of(element: Element) -> str:
    """Returns the key of `[layers]` that stands for an element's role; empty if it has none and is not ignored."""
    if element.meaning:
        return element.meaning.key
    return IGNORE if element.is_ignored else ""


def table_of(patterns: roles.Patterns) -> Table:
    """Returns the keys of `[layers]` that list elements, each with its list."""
    table: Table = {}
    for key, pattern in roles.listed_patterns(patterns):
        table.setdefault(key, []).append(pattern)
    if ignored := roles.ignored_patterns(patterns):
        table[IGNORE] = ignored
    return table


def recast(cast: Cast, target: str, key: str) -> Table:
    """Returns `[layers]` with a GlobalId, or all of a class, under one key.

    Listing a role turns its default off, so the elements that had it by default are listed too.
    """
    chosen = {each.id for each in cast.elements if target in (each.id, each.entity.is_a())}
    wanted = {each.id: key if each.id in chosen else key_of(each) for each in cast.elements}
    table = _without(table_of(cast.patterns), {target, *chosen})
    table = _with(table, key, [target])
    trials = [copy(each) for each in cast.elements]
    while strays := _strays(trials, table, wanted):
        before = table
        for own_key, ids in strays.items():
            table = _with(_without(table, set(ids)), own_key, ids)
        if table == before:  # as for an opening, which can take no role
            break
    return table


def _strays(elements: Sequence[Element], table: Table, wanted: dict[str, str]) -> dict[str, list[str]]:
    """Returns the GlobalIds to which a table does not give the wanted key, by that key."""
    assign_roles(elements, table)
    strays: dict[str, list[str]] = {}
    for element in elements:
        key = wanted[element.id]
        if key and key_of(element) != key:
            strays.setdefault(key, []).append(element.id)
    return strays


def _without(table: Table, patterns: set[str]) -> Table:
    rest: Table = {}
    for key, value in table.items():
        if kept := [each for each in value if each not in patterns]:
            rest[key] = kept
    return rest


def _with(table: Table, key: str, patterns: list[str]) -> Table:
    """Returns a table with more patterns under a key, in the spelling that the table has for it."""
    meaning = roles.by_name(key)
    spelt = next((each for each in table if meaning and roles.by_name(each) == meaning), key)
    return table | {spelt: list(dict.fromkeys([*table.get(spelt, []), *patterns]))}
