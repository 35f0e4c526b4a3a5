"""Finds all that is wrong with a draft's conditions or still needed, each at the key where it is put right."""

from collections.abc import Iterator

from importers.conditions.editing.paths import value_at, with_value
from importers.conditions.text import Data
from importers.conditions.validation import faults_in
from toolkit.api.read.blank_conditions import TABLES, Content, blank_conditions
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.shapes import Shape, shape_of
from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language, Message, say
from toolkit.structures import engine_for
from toolkit.structures.declaration import Structure
from toolkit.workbench.form.effective import Effective
from toolkit.workbench.form.figures import typed_unit
from toolkit.workbench.form.named_keys import key_named_by


@frozen
class Fault:
    """A fault is why a key's value cannot be used, or that it needs one."""

    path: KeyPath
    message: Message | None = None  # none for a key that is simply needed
    is_missing: bool = True
    is_unknown: bool = False  # the structure has no such key


def faults_of(effective: Effective, structure: Structure, refusal: InputError, language: Language) -> list[Fault]:
    """Returns the faults of conditions whose check was refused."""
    kind = engine_for(structure.name).conditions
    root = shape_of(kind)
    content = effective.content
    faults = _found_in(_with_what_is_drawn(effective.data, content, structure, language), kind, content)
    if not effective.is_drawing_read:  # so it may give what the text lacks
        faults = [fault for fault in faults if not fault.is_missing]
    try:
        effective.standard(structure, root)
    except InputError as error:  # whose keys are those of the standard's own file
        return [*faults, Fault(("standard",), error.message, is_missing=False)]

    path = key_named_by(refusal, root, effective.data)
    if not path or any(each.path[: len(path)] == path for each in faults):
        return faults
    if value_at(effective.data, path) is not None:
        return [*faults, Fault(path, refusal.cause, is_missing=False)]
    if not faults and root.nearest(path)[0].kind == "table":  # whose required keys say more than that it is lacking
        faults = _found_in(with_value(effective.data, path, {}), kind, content)
    return faults or [_lack(path, refusal)]


def faults_without_structure(data: Data, root: Shape) -> list[Fault]:
    """Returns the faults of conditions that name no structure: that, and those in how the drawing is to be read."""
    reading = {key: value for key, value in data.items() if key in root.keys and key in Reading.model_fields}
    faults = [_as_fault(root, path, error) for path, error in faults_in(reading, Reading).items()]
    if "structure" in data:
        return [Fault(("structure",), say("page.form_not_a_choice"), is_missing=False), *faults]
    return [Fault(("structure",)), *faults]


def _found_in(data: Data, kind: type[Conditions], content: Content) -> list[Fault]:
    """Returns the faults that can be told without running the engine, one for each key."""
    root = shape_of(kind)
    data = _with_required_tables(root, data)
    refused = [_as_fault(root, path, error) for path, error in faults_in(data, kind).items()]
    return list({fault.path: fault for fault in (*refused, *_needs(root, data, content))}.values())


def _lack(path: KeyPath, refusal: InputError) -> Fault:
    """Returns an engine's call for a key. The key's hint says more than how to write it as TOML would."""
    is_plain = refusal.code == "missing_key" or guidance_on(path).hint
    return Fault(path, None if is_plain else refusal.cause)


def _with_what_is_drawn(data: Data, content: Content, structure: Structure, language: Language) -> Data:
    """Returns the conditions with an empty table for each material, soil or load that is drawn and has none."""
    blank = blank_conditions(content, structure, language)
    for role, table in TABLES.items():
        given = data.get(table, {})
        if not isinstance(given, dict):
            continue
        lacking = list(blank[table])
        if given:
            lacking = [name for name in content.names(role) if name and name not in map(fold, given)]
        data = data | {table: given | {name: {} for name in lacking}}
    return data


def _with_required_tables(root: Shape, data: Data) -> Data:
    """Returns the conditions with each table that is implied or required, so that the keys which it lacks are named."""
    for shape, path, value in root.walk(data):
        if shape.kind != "table" or value is not None or not isinstance(value_at(data, path[:-1]), dict):
            continue
        if shape.is_required or (len(path) == 1 and not shape.is_optional) or _is_needed(root, data, path):
            data = with_value(data, path, {})
    return data


def _needs(root: Shape, data: Data, content: Content) -> Iterator[Fault]:
    """Yields the keys that the model lets one leave out only where something else stands in for them."""
    for _, path, value in root.walk(data):
        if value is None and _is_needed(root, data, path) and guidance_on(path).unless_drawn not in content.roles:
            yield Fault(path)


def _is_needed(root: Shape, data: Data, path: KeyPath) -> bool:
    """Says whether a key is declared to be needed, its table is there, and nothing stands in for it."""
    stand_ins = guidance_on(path).needed_unless
    if stand_ins is None:
        return False
    table = value_at(data, path[:-1])
    own_keys = root.nearest(path[:-1])[0].keys
    return isinstance(table, dict) and not any(key in (table if key in own_keys else data) for key in stand_ins)


def _as_fault(root: Shape, path: KeyPath, error: InputError) -> Fault:
    """Returns a refusal in the form's terms: at the field that holds it, and in that field's unit."""
    shape, known = root.nearest(path)
    if known != path and shape.kind == "table":
        guess = error.cause if error.code in ("misspelt_key", "misplaced_key") else say("page.form_unknown_key")
        return Fault(path[: len(known) + 1], guess, is_missing=False, is_unknown=True)
    if error.code == "missing_key" and known == path:
        return Fault(path)
    return Fault(known, _in_the_fields_terms(shape, error), is_missing=False)


def _in_the_fields_terms(shape: Shape, error: InputError) -> Message:
    values = shape.values
    if error.code == "not_a_choice" and not values.cells:
        return say("page.form_not_a_choice")
    if values.depths != (0,) and error.code != "out_of_range":
        return say("page.form_bad_rows") if values.cells else error.cause
    if len(values.cells) != 1 or not isinstance(measure := values.cells[0], Measure):
        return error.cause
    span = typed_unit(measure).span(measure)
    return say("page.form_out_of_range" if error.code == "out_of_range" else "page.form_not_a_figure", span=span)
