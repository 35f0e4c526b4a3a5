"""Keeps the tables of the conditions in step with the roles that are given, so that the form asks for their figures."""

from dataclasses import replace

from importers import roles
from importers.conditions.text import Data
from toolkit.api.read.as_drawn import named_structure, table_in
from toolkit.api.read.blank_conditions import (
    TABLES,
    UNNAMED,
    Content,
    blank_conditions,
    case_of_water,
    guessed_structure,
)
from toolkit.model.drawing.entities import fold
from toolkit.model.wording.messages import Language, say
from toolkit.model.wording.names import printed
from toolkit.workbench.pointing.editing import Editing
from toolkit.workbench.pointing.words import structure_title


def begin_conditions(editing: Editing, content: Content, language: Language, typed_key: str = "") -> None:
    """Writes what `init` would, but for the ground, which may yet be pointed at. Keys that are there stay."""
    structure = named_structure(editing.data) or guessed_structure(content)
    if "structure" not in editing.data:
        editing.notes.append(say("page.point_guessed", structure=structure_title(structure.name)))
    spelt = tuple(typed_key if _folded_key(typed_key) == key else key for key in content.keys)
    blank = blank_conditions(replace(content, keys=spelt), structure, language)
    for key, value in blank.items():
        is_useless = key == "ground" or (key in TABLES.values() and not value)
        if key not in editing.data and not is_useless:
            editing.put([key], value)


def follow_roles(editing: Editing, before: Content, after: Content, typed_key: str = "") -> None:
    """Gives each new name its table or case, and takes away those of names that have gone and were never filled in.

    `typed_key` is the role that was just given, with its name as the engineer spelt it.
    """
    for key in after.keys:
        if key not in before.keys:
            role, _, name = (typed_key if _folded_key(typed_key) == key else key).partition("-")
            _add(editing, role, name)
    for key in before.keys:
        if key not in after.keys:
            role, _, name = key.partition("-")
            _drop(editing, role, name)
    if after.names("body") and "" not in after.names("body"):
        _drop_usual_material(editing, after)


def give_way_to(editing: Editing, key: str) -> None:
    """Takes away the levels that stood in for a line which is now drawn, since giving both is refused."""
    role, _, name = key.partition("-")
    path: list[str | int] = []
    if role in editing.data and (role == "ground" or key == "water"):
        path = [role]
    elif role == "water" and (own := _spelt_in(table_in(editing.data, "waters"), name)):
        path = ["waters", own]
    if path:
        editing.remove(path)
        editing.notes.append(say("page.point_replaces_levels"))


def _folded_key(key: str) -> str:
    meaning = roles.by_name(key)
    return meaning.key if meaning else ""


def _spelt_in(table: Data, name: str) -> str | None:
    return next((key for key in table if fold(key) == fold(name)), None)


def _usual_names(role: str) -> set[str]:
    return {UNNAMED[role], printed(UNNAMED[role], "ja")}


def _add(editing: Editing, role: str, name: str) -> None:
    if role == "water" and name:
        _use_water(editing, name)
    if role not in TABLES:
        return
    table = table_in(editing.data, TABLES[role])
    if name:
        is_there = _spelt_in(table, name) is not None
    elif role == "body":
        is_there = not _usual_names(role).isdisjoint(map(fold, table))
    else:
        is_there = bool(table)  # a plain layer means the first soil, or the only load
    if not is_there:
        editing.put([TABLES[role], name or printed(UNNAMED[role], editing.language)], {})


def _drop(editing: Editing, role: str, name: str) -> None:
    if role == "water" and name:
        _drop_case_of(editing, name)
    elif role in TABLES and (name or role in ("load", "support")):
        _drop_empty_table(editing, role, name)


def _drop_empty_table(editing: Editing, role: str, name: str) -> None:
    table = table_in(editing.data, TABLES[role])
    spare = list(table)
    if role == "soil":
        spare = spare[1:]  # the first is also that of the ground which no stratum claims
    names = {name} if name else _usual_names(role)
    for key in spare:
        if fold(key) in names and table[key] == {}:
            editing.remove_entry(TABLES[role], key)


def _drop_usual_material(editing: Editing, content: Content) -> None:
    """Takes away the empty table of a plain body, where every part has a material of its own."""
    materials = table_in(editing.data, "materials")
    for name in _usual_names("body").difference(content.names("body")):
        if materials.get(name) == {}:
            editing.remove(["materials", name])


def _use_water(editing: Editing, name: str) -> None:
    """Adds a case for a named water that none uses. Where the cases are not listed, that is left to the engineer."""
    cases = editing.cases
    if any(fold(str(case.get("water"))) == fold(name) for case in cases):
        return
    if cases and all(fold(str(case.get("name"))) != fold(name) for case in cases):
        editing.add_case(case_of_water(name))
        editing.notes.append(say("page.point_case_added", title=name))
    else:
        editing.notes.append(say("page.point_water_unused", title=name))


def _drop_case_of(editing: Editing, name: str) -> None:
    """Takes away the case that a water was given, unless it has been edited since."""
    cases = editing.cases
    for index, case in reversed(list(enumerate(cases))):
        water = str(case.get("water"))
        if fold(water) != name:
            continue
        if case == case_of_water(water) and len(cases) > 1:
            editing.remove(["cases", index])
        else:
            editing.notes.append(say("page.point_case_left", title=str(case.get("name"))))
