"""Tells the form which keys a structure has, and what there is to say of them in a draft."""

from functools import reduce
from pathlib import Path

from importers.conditions.editing.paths import ORDERED, value_at, with_value
from importers.conditions.sources import holds_a_standard
from importers.conditions.text import Data, parse
from toolkit.api.read.as_drawn import named_structure, table_in
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.shapes import Shape, shape_of
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language, say, topic
from toolkit.model.wording.names import printed
from toolkit.structures import engine_for, known_structures
from toolkit.workbench.desk import Desk
from toolkit.workbench.form.defaults import Default, defaults_of
from toolkit.workbench.form.effective import Effective, effective_in, of_text_alone
from toolkit.workbench.form.faults import Fault, faults_of
from toolkit.workbench.form.outline import outline_of, outline_without_structure, title_in
from toolkit.workbench.form.plain_data import as_json
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft, Question


class OfStructure(Question):
    """This is a question about a structure, which may be none that is known."""

    structure: str = ""


class OfNamedSection(Draft):
    """This is a question about one of a draft's sections by its name, since none may have been checked."""

    section: str = ""


@job
def outline(desk: Desk, asked: OfStructure) -> Json:
    """Returns the keys of a structure as a tree."""
    if asked.structure in known_structures():
        return outline_of(asked.structure, asked.language)
    return outline_without_structure(asked.language)


@job
def standard_files(desk: Desk, asked: Draft) -> Json:
    """Returns the office's standards that lie beside a drawing or in the folders above it, as it would name them."""
    folder = desk.folder.path_of(asked.file).parent
    names = []
    for steps_up in range(len(folder.relative_to(desk.folder.root).parts) + 1):
        files = sorted(filter(holds_a_standard, (folder, *folder.parents)[steps_up].glob("*.toml")))
        names += [Path("../" * steps_up, file.name).as_posix() for file in files]
    return {"names": names}


@job
def review(desk: Desk, asked: OfNamedSection) -> Json:
    """Returns a draft's faults, its defaults, and what its drawing sets. The draft has been checked already."""
    language = asked.language
    try:
        own = parse(asked.text)
    except InputError as error:
        message = error.message.text(language)
        fault = {"path": [], "title": "TOML", "message": message, "is_missing": False, "is_unknown": False}
        return _view(of_text_alone({}), language) | {"faults": [fault], "unparsed": message}
    effective = _effective(desk, asked, own)
    structure = named_structure(effective.data)
    if structure is None:
        root = Shape((), "table", {"structure": Shape(("structure",), "value")})
        is_missing = "structure" not in effective.data
        lack = Fault(("structure",), None if is_missing else say("page.form_not_a_choice"), is_missing)
        return _view(effective, language) | {"faults": [_fault_view(lack, root, effective.data, language)]}

    root = shape_of(engine_for(structure.name).conditions)
    faults, result = [], None
    try:
        result = _named(desk.results(asked), asked.section)
    except InputError as refusal:
        faults = faults_of(effective, structure, refusal, language)
    lacking = _lacking_entries(faults, root, effective.data)
    with_lacking = reduce(lambda data, path: with_value(data, path, {}), lacking, effective.data)
    return _view(effective, language) | {
        "lacking": lacking,
        "titles": _titles_of_names(with_lacking, language),
        "faults": [_fault_view(fault, root, effective.data, language) for fault in faults],
        "defaults": [_default_view(each, language) for each in defaults_of(effective, structure, root, result)],
    }


def _effective(desk: Desk, asked: OfNamedSection, own: Data) -> Effective:
    try:
        return effective_in(desk.source(asked), own, asked.section, is_copy=bool(desk.held(asked.file).copied))
    except InputError:
        return of_text_alone(own)


def _named(results: list[SectionResult], name: str) -> SectionResult:
    return next((each for each in results if each.name == name), results[0])


def _lacking_entries(faults: list[Fault], root: Shape, data: Data) -> list[KeyPath]:
    """Returns the named entries that some faults lie in, and the conditions do not have."""
    paths = (fault.path[:depth] for fault in faults for depth in range(1, len(fault.path) + 1))
    named = (path for path in paths if root.nearest(path[:-1])[0].kind == "named")
    return list(dict.fromkeys(path for path in named if value_at(data, path) is None))


def _view(effective: Effective, language: Language) -> Json:
    """Returns a review with no faults or defaults. Names go as lists, since a script puts numbered keys in order."""
    set_by_drawing = [
        {"path": path, "value": as_json(value_at(effective.data, path)), "source": source.text(language)}
        for path, source in effective.set_by_drawing.items()
    ]
    order = {table: list(table_in(effective.data, table)) for (table,) in ORDERED}
    return {
        "unparsed": "",
        "faults": [],
        "lacking": [],
        "defaults": [],
        "set_by_drawing": set_by_drawing,
        "order": order,
        "layers": effective.layers,
        "drawn": effective.drawn_keys,
        "titles": _titles_of_names(effective.data, language),
    }


def _titles_of_names(data: Data, language: Language) -> dict[str, dict[str, str]]:
    """Returns how each name prints, by its table."""
    names = {table: list(table_in(data, table)) for (table,) in ORDERED}
    cases = data["cases"] if isinstance(data.get("cases"), list) else [{"name": "normal"}]
    names["cases"] = [str(value_at(case, ("name",))) for case in cases]
    return {table: {name: _printed(name, table, language) for name in own} for table, own in names.items()}


def _printed(name: str, table: object, language: Language) -> str:
    return printed(name, language, str(table).removesuffix("s"))


def _fault_view(fault: Fault, root: Shape, data: Data, language: Language) -> Json:
    """Returns a fault, under the titles of its key and of the table or entry that holds that."""
    titles = []
    for depth, part in enumerate(fault.path, 1):
        shape, known = root.nearest(fault.path[:depth])
        name = part if isinstance(part, str) else str(value_at(data, (*known, "name")) or part + 1)
        if len(known) < depth and name in topic("key"):  # a key of another structure
            shape = Shape((name,), "value")
        elif len(known) < depth:
            shape = root
        titles.append(title_in(shape, language) or _printed(name, fault.path[0], language))
    return {
        "path": fault.path,
        "title": " › ".join(titles[-2:]),
        "message": fault.message.text(language) if fault.message else "",
        "is_missing": fault.is_missing,
        "is_unknown": fault.is_unknown,
    }


def _default_view(default: Default, language: Language) -> Json:
    return {
        "path": default.path,
        "figure": default.figure,
        "source": default.source.text(language),
        "is_of_result": default.is_of_result,
    }
