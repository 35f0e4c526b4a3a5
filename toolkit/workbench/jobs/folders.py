"""Lists the drawings of a folder with their verdicts, and finds room in it for a sample or a dropped file."""

import hashlib
import math
import os
from contextlib import suppress
from pathlib import Path

from importers.conditions import sources
from importers.files import read_bytes, require_within
from toolkit.api.find.inputs import spelt_out
from toolkit.api.find.job import Options
from toolkit.api.language import Speaker
from toolkit.model.result.calculation import SectionResult, structure_title
from toolkit.model.result.file_names import base_name
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Language, say
from toolkit.model.working.checks import Verdict
from toolkit.structures import known_structures
from toolkit.workbench.desk import Desk
from toolkit.workbench.folder import stems_like, unused_stem
from toolkit.workbench.jobs import job
from toolkit.workbench.jobs.files import stamps_of
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft, Question
from toolkit.workbench.saved import text_beside
from toolkit.workbench.transfers import require_droppable

# Rows are ordered by the rank of their verdict, which is 0 for OK.
CAUTIONED = 0.5
NOT_BEGUN = -1  # a drawing that has no conditions yet


class InFolder(Question):
    """This is a question about a folder, which is named from the one that was opened."""

    folder: str = ""


class Starting(InFolder):
    """This asks for the sample of a structure."""

    structure: str


class Dropped(Question):
    """A dropped file is known by its name, its size and the SHA-256 of its content."""

    name: str
    size: int
    digest: str


class Dropping(InFolder):
    """This asks where a drawing is to go, with any conditions that were dropped beside it."""

    files: tuple[Dropped, ...]


@job
def listing(desk: Desk, asked: InFolder) -> Json:
    """Returns the drawings that `check` would find in a folder, each with a stamp of all that its check reads."""
    folder = desk.folder.path_of(asked.folder)
    if not folder.is_dir():
        raise refuse("in_file", file=folder.name, cause=refuse("no_file").message)
    drawings = []
    for path in spelt_out(folder):
        with suppress(InputError):  # a link that leads elsewhere is not listed
            require_within(desk.folder.root, path)
            stamps = stamps_of(path, _text_if_readable(path), ())
            drawings.append({"file": desk.folder.name_of(path), "stamp": stamps["drawing"] + stamps["conditions"]})
    return {"drawings": drawings}


def _text_if_readable(drawing: Path) -> str:
    try:
        return text_beside(drawing) or ""
    except InputError:
        return ""


@job
def rows(desk: Desk, asked: Draft) -> Json:
    """Checks a drawing as it is saved, and returns a row for each section and each that cannot be used."""
    from toolkit.api.run.one_file import check_file

    run = check_file(desk.folder.path_of(asked.file), Options(language=asked.language))
    return {"rows": [*map(_section_row, run.sections), *(_error_row(each, asked.language) for each in run.errors)]}


def _section_row(result: SectionResult) -> Json:
    from exporters.summary import Summary

    summary = Summary(result)
    name, check_title, case_title, utilisation, _ = summary.overview
    _, check = result.worst_check
    severity = check.severity[1]
    rank = CAUTIONED if summary.overall.pen == "caution" else result.verdict.rank
    return {
        "section": name,
        "structure": summary.text(result.structure_title),
        "size": summary.text(summary.size),
        "check": check_title,
        "case": case_title,
        "utilisation": check.utilisation,
        "utilisation_text": utilisation,
        "judgement": vars(summary.overall),
        "order": [rank, severity if math.isfinite(severity) else None],
    }


def _error_row(error: InputError, language: Language) -> Json:
    if error.code == "no_conditions":
        return {"message": say("page.not_begun").text(language), "judgement": None, "order": [NOT_BEGUN, 0]}
    judgement = {"text": Verdict.NOT_CHECKED.word.text(language), "pen": Verdict.NOT_CHECKED.value}
    return {"message": error.message.text(language), "judgement": judgement, "order": [Verdict.NOT_CHECKED.rank, None]}


@job
def samples(desk: Desk, asked: Question) -> Json:
    """Returns each structure that there is a sample of."""
    titles = {name: structure_title(name).text(asked.language) for name in known_structures()}
    return {"samples": [{"structure": name, "title": title} for name, title in titles.items()]}


@job
def start_sample(desk: Desk, asked: Starting) -> Json:
    """Writes a structure's starter into a folder, under a name that is free, and returns that name."""
    from toolkit.api.commands.init import start

    structure = known_structures().get(asked.structure)
    if structure is None:
        raise refuse("unknown_question")
    folder = desk.folder.path_of(asked.folder)
    drawing = folder / f"{unused_stem(folder, structure.name)}.dxf"
    start(str(drawing), structure.name, None, False, Speaker(None, asked.language))
    return {"file": desk.folder.name_of(drawing)}


@job
def room_for(desk: Desk, asked: Dropping) -> Json:
    """Returns the name that each dropped file is to have, and whether it is there already. The drawing comes first.

    A drawing is never put beside conditions that were written for another.
    """
    folder = desk.folder.path_of(asked.folder)
    for file in asked.files:
        require_droppable(file.name, file.size)
    names = [desk.folder.path_of(file.name).name for file in asked.files]
    base = base_name(Path(names[0]))
    free = unused_stem(folder, base)
    for stem in stems_like(base):
        paths = [folder / (stem + name[len(base) :]) for name in names]
        is_there = [_holds(path, file) for path, file in zip(paths, asked.files, strict=True)]
        has_no_conditions = not os.path.lexists(sources.beside(paths[0]))
        if stem == free or all(is_there) or (is_there[0] and has_no_conditions):
            break
    places = zip(paths, is_there, strict=True)
    return {"places": [{"name": desk.folder.name_of(path), "is_there": there} for path, there in places]}


def _holds(path: Path, file: Dropped) -> bool:
    try:
        return hashlib.sha256(read_bytes(path)).hexdigest() == file.digest
    except InputError:
        return False
