"""Tells the form which keys a structure has, and what there is to say of them in a draft."""

from pathlib import Path

from importers.conditions.sources import holds_a_standard
from importers.conditions.text import Data, parse
from toolkit.api.read.as_drawn import named_structure
from toolkit.model.conditions.shapes import shape_of
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.errors import InputError
from toolkit.structures import engine_for, known_structures
from toolkit.workbench.desk import Desk
from toolkit.workbench.form.defaults import defaults_of
from toolkit.workbench.form.effective import Effective, effective_in, of_text_alone
from toolkit.workbench.form.faults import Fault, faults_of, faults_without_structure
from toolkit.workbench.form.outline import outline_of, outline_without_structure, shape_without_structure
from toolkit.workbench.form.review import review_of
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
    try:
        own = parse(asked.text)
    except InputError as error:
        unparsed = Fault((), error.message, is_missing=False)
        return review_of(of_text_alone({}), shape_without_structure(), [unparsed], [], asked.language)
    effective = _effective(desk, asked, own)
    structure = named_structure(effective.data)
    if structure is None:
        root = shape_without_structure()
        return review_of(effective, root, faults_without_structure(effective.data, root), [], asked.language)

    root = shape_of(engine_for(structure.name).conditions)
    faults, result = [], None
    try:
        result = _named(desk.results(asked), asked.section)
    except InputError as refusal:
        faults = faults_of(effective, structure, refusal, asked.language)
    return review_of(effective, root, faults, defaults_of(effective, structure, root, result), asked.language)


def _effective(desk: Desk, asked: OfNamedSection, own: Data) -> Effective:
    try:
        return effective_in(desk.source(asked), own, asked.section, is_copy=bool(desk.held(asked.file).copied))
    except InputError:
        return of_text_alone(own)


def _named(results: list[SectionResult], name: str) -> SectionResult:
    return next((each for each in results if each.name == name), results[0])
