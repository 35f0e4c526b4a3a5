"""Opens and saves a drawing's conditions, notices saves by other programs, and writes the documents."""

import hashlib
from pathlib import Path
from typing import Literal

from exporters.digest import is_untouched
from exporters.files import write_atomically
from importers.conditions import sources
from importers.conditions.standard_files import StandardFiles
from importers.files import read_bytes, require_within
from toolkit.api.find.job import Options, Paper, annotated_path
from toolkit.model.progress import report_progress
from toolkit.model.result.file_names import is_checked, is_our_output, output_stem
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import say
from toolkit.workbench.desk import Desk
from toolkit.workbench.folder import stamp_of, unused_stem
from toolkit.workbench.form.plain_data import data_in
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json, refusal_of
from toolkit.workbench.questions import Draft
from toolkit.workbench.saved import saved_text, write_beside

Document = Literal["checked.dxf", "checked.ifc", "sheet.pdf", "report.pdf", "report.docx", "report.xlsx"]


class Watch(Draft):
    """This names the files of an office's standard that the last check read, beside any that the text names."""

    standard_files: tuple[str, ...] = ()


class Save(Draft):
    """This says what the saved conditions were when the page last read them."""

    before: str
    overwrite: bool = False


class Documents(Draft):
    """This asks for a document of a draft that has been saved."""

    document: Document
    paper: Paper = "A3"
    short: bool = False
    overwrite: bool = False


@job
def opened(desk: Desk, asked: Draft) -> Json:
    """Returns the conditions that are saved for a drawing, and its annotated copy if someone has edited that."""
    drawing = desk.folder.path_of(asked.file)
    if not drawing.is_file():
        raise refuse("in_file", file=drawing.name, cause=refuse("no_file").message)
    text, copy_rules = saved_text(desk, asked.file)
    annotated = annotated_path(drawing, None)
    return {
        "text": text,
        "data": data_in(text),
        "stamps": stamps_of(drawing, text, ()),
        "conditions_file": sources.beside(drawing).name,
        "copy_rules": copy_rules,
        "edited_copy": desk.folder.name_of(annotated) if annotated != drawing and _is_edited(annotated) else None,
    }


def _is_edited(output: Path) -> bool:
    try:
        return not is_untouched(read_bytes(output))
    except InputError:
        return False


@job
def stamps(desk: Desk, asked: Watch) -> Json:
    """Returns texts that change when another program saves a drawing, its conditions or its annotated copy."""
    return stamps_of(desk.folder.path_of(asked.file), asked.text, asked.standard_files)


def stamps_of(drawing: Path, text: str, standard_files: tuple[str, ...]) -> dict[str, str]:
    """Returns the stamps of a drawing's files. The drawing's own also covers its office's standard."""
    standards = StandardFiles()
    for name in (sources.leniently(text).get("standard"), *standard_files):
        standards = standards.with_standard(name, drawing.parent)
    contents = sorted({content or b"" for content in standards.contents.values()})
    return {
        "drawing": f"{stamp_of(drawing)} {hashlib.sha256(b''.join(contents)).hexdigest()[:16]}",
        "conditions": stamp_of(sources.beside(drawing)),
        "annotated": stamp_of(annotated_path(drawing, None)),
    }


@job
def save(desk: Desk, asked: Save) -> Json:
    """Saves a draft's conditions where `check` will find them, and returns the drawing that now has them."""
    drawing = desk.folder.path_of(asked.file)
    copy_rules = is_our_output(drawing) and saved_text(desk, asked.file)[1]
    if not copy_rules:
        write_beside(drawing, asked.text, asked.before, asked.overwrite)
    elif is_checked(drawing) and drawing.suffix.lower() in (".dxf", ".ifc"):
        _save_into(desk, drawing, asked)
    else:
        drawing = _save_as_ordinary(drawing, asked.text)
    return {"file": desk.folder.name_of(drawing)}


def _save_into(desk: Desk, drawing: Path, asked: Save) -> None:
    """Saves the conditions of an annotated drawing, and annotates it again, since its own copy of them rules."""
    from toolkit.api.run.one_file import check_file

    try:
        desk.results(asked)
    except InputError as error:
        raise refuse("saved_only_if_checked", file=drawing.name, reason=error.message) from None
    _require_outputs_within(desk, drawing)
    write_beside(drawing, asked.text, asked.before, asked.overwrite)
    run = check_file(drawing, Options(case=sources.beside(drawing), language=asked.language, write=True))
    if not run.written:
        raise run.errors[0]


def _save_as_ordinary(drawing: Path, text: str) -> Path:
    """Copies a drawing whose conditions cannot be replaced to a name under which `NAME.toml` rules."""
    copy = drawing.with_stem(unused_stem(drawing.parent, drawing.stem.replace(".", "-")))
    write_beside(copy, text, "", overwrite=False)
    write_atomically(copy, read_bytes(drawing))
    return copy


@job
def documents(desk: Desk, asked: Documents) -> Json:
    """Checks a saved drawing as the command does, and returns the name of the document that was asked for.

    If that would overwrite outputs which someone has edited, it returns their names in its place.
    """
    from toolkit.api.run.one_file import check_file

    drawing = desk.folder.path_of(asked.file)
    if asked.change or saved_text(desk, asked.file)[0] != asked.text:
        raise refuse("changed_elsewhere", file=sources.beside(drawing).name)
    _require_outputs_within(desk, drawing)
    options = Options(
        language=asked.language,
        write=True,
        force=asked.overwrite,
        report=asked.document == "report.pdf",
        docx=asked.document == "report.docx",
        xlsx=asked.document == "report.xlsx",
        short=asked.short and asked.document in ("report.pdf", "report.docx"),
        sheet_formats=("pdf",) if asked.document == "sheet.pdf" else (),
        paper=asked.paper,
    )
    report_progress(say("page.writing_documents"))
    run = check_file(drawing, options)
    wanted = [path for path in run.written if path.name.lower().endswith(asked.document)]
    if not wanted:
        error = run.errors[-1] if run.errors else refuse("unknown_question")
        if error.code in ("output_edited", "document_edited"):
            return {"edited": _edited_outputs(drawing, asked.document)}
        raise error
    faults = [refusal_of(error, asked.language)["message"] for error in run.errors]
    return {"name": desk.folder.name_of(wanted[0]), "faults": faults}


def _edited_outputs(drawing: Path, document: Document) -> str:
    """Returns the names of those outputs that someone has edited, among all that are written with a document."""
    endings = dict.fromkeys(("checked.dxf", "checked.ifc", document))
    paths = [drawing.with_name(f"{output_stem(drawing)}.{ending}") for ending in endings]
    return ", ".join(path.name for path in paths if path != drawing and _is_edited(path))


def _require_outputs_within(desk: Desk, drawing: Path) -> None:
    """Refuses to go on if an earlier output is a link out of the folder, since each is read before it is replaced."""
    start = f"{output_stem(drawing)}."
    for path in drawing.parent.iterdir():
        if path.name.startswith(start):
            require_within(desk.folder.root, path)
