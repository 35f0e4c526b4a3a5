"""Describes the keys of a structure to the page, which makes the form from that."""

from collections.abc import Collection, Sequence
from functools import cache

from toolkit.api.commands.init import starter_conditions
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import ITEM, NAME, title_of
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.shapes import Cell, Shape, shape_of
from toolkit.model.conditions.tables import Reading
from toolkit.model.wording.messages import Language, say, topic
from toolkit.model.wording.names import printed
from toolkit.standards.figures import standard, standard_names
from toolkit.structures import engine_for, known_structures
from toolkit.workbench.form.figures import typed_unit
from toolkit.workbench.form.plain_data import as_json
from toolkit.workbench.orders import Json

LONGEST_LABEL = 40  # characters


@cache
def outline_of(structure: str, language: Language) -> Json:
    """Returns the keys of a structure as a tree."""
    root = shape_of(engine_for(structure).conditions)
    starter = starter_conditions(known_structures()[structure])
    in_starter = {shape.path for shape, _, value in root.walk(starter) if value is not None}
    return _key_view(root, in_starter, language)


def outline_without_structure(language: Language) -> Json:
    """Returns the keys that can be given before the structure is known."""
    return _key_view(shape_without_structure(), (), language)


def shape_without_structure() -> Shape:
    """Returns the shape of conditions that name no structure: that key, and those that say how to read the drawing."""
    structure = Shape(("structure",), "value", is_required=True)
    reading = {name: key for name, key in shape_of(Reading).keys.items() if key.kind == "value"}
    return Shape((), "table", {"structure": structure, **reading})


def title_in(shape: Shape, language: Language) -> str:
    """Returns the label of a key: the start of its title, or its own words where even that is a long sentence."""
    title = _meaning(shape, language).partition(";")[0]
    return title if len(title) <= LONGEST_LABEL else shape.path[-1].replace("_", " ").capitalize()


def printed_name(name: str, table: str | int, language: Language) -> str:
    """Returns how the name of one of a table's entries prints."""
    return printed(name, language, str(table).removesuffix("s"))


def _meaning(shape: Shape, language: Language) -> str:
    """Returns the whole title of a key. The conditions as a whole have none, and an entry goes by its name."""
    if not shape.path or shape.path[-1] in (NAME, ITEM):
        return ""
    return title_of(shape.path).text(language)


def _key_view(shape: Shape, in_starter: Collection[tuple[str, ...]], language: Language) -> Json:
    guidance = guidance_on(shape.path)
    key = shape.path[-1] if shape.path else ""
    cells = () if shape.path == ("structure",) else shape.values.cells
    return {
        "key": key,
        "kind": shape.kind,
        "title": title_in(shape, language),
        "meaning": _meaning(shape, language),
        "other_title": _meaning(shape, "en" if language == "ja" else "ja"),
        "symbol": guidance.symbol,
        "hint": say(f"hint.{guidance.hint}").text(language) if guidance.hint else "",
        "is_common": shape.is_required or guidance.common or shape.path in in_starter,
        "is_advised": guidance.common,
        "is_aside": guidance.aside,
        "is_required": shape.is_required,
        "is_optional": shape.is_optional,
        "is_switch": shape.is_switch,
        "default": as_json(shape.default),
        "keys": [_key_view(each, in_starter, language) for each in sorted(shape.keys.values(), key=_rank)],
        "choices": _choices(shape, language),
        "cells": [_cell_view(cell) for cell in cells],
        "depths": shape.values.depths,
        "has_fixed_length": shape.values.has_fixed_length,
        "takes_file": shape.values.takes_file,
        "means_all": guidance.means_all,
        "columns": guidance.columns,
        "names": guidance.names,
        "role": guidance.role,
        "usual_name": printed_name(guidance.usual_name, key, language),
        "offers": [{**offer, "title": printed_name(offer["name"], key, language)} for offer in guidance.offers],
    }


def _rank(shape: Shape) -> tuple[bool, bool]:
    """Puts a table's own values before the tables within it, and in each what is set by pointing last."""
    return shape.kind != "value", guidance_on(shape.path).aside


def _cell_view(cell: Cell) -> Json:
    if not isinstance(cell, Measure):
        return {"is_text": cell is str, "unit": "", "own_unit": "", "spelling": "", "size": 1, "span": ""}
    unit = typed_unit(cell)
    return {
        "is_text": False,
        "unit": unit.text,
        "own_unit": cell.unit.text,
        "spelling": unit.spelling,
        "size": unit.size,
        "span": unit.span(cell),
    }


def _choices(shape: Shape, language: Language) -> list[Json]:
    if shape.path == ("structure",):
        titles = {name: say(f"label.{name.replace('-', '_')}") for name in known_structures()}
        return [{"value": name, "title": title.text(language)} for name, title in titles.items()]
    return [{"value": each, "title": _choice_title(shape.path, each, language)} for each in shape.values.choices]


def _choice_title(path: Sequence[str], choice: object, language: Language) -> str:
    """Returns the words for a choice: the entry `table__key__choice`, `key__choice` or `choice`, or else its code."""
    code = str(choice).lower() if isinstance(choice, bool) else str(choice)
    if path == ("standard",) and code in standard_names():
        return standard(code).title.text(language)
    names = [*(part for part in path if part not in (NAME, ITEM)), code]
    for count in (3, 2, 1):
        if entry := topic("choice").get("__".join(names[-count:])):
            return entry[language]
    return code
