"""Makes every output of a drawing, and writes none until all are ready and may be written."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.digest import is_untouched, sealed, sealed_as_edited, with_comment
from exporters.dxf.annotation import annotate, mark_places
from exporters.dxf.encoding import to_bytes
from exporters.figure.marks import Figure
from exporters.files import write_atomically, write_guarded
from toolkit.api.find.job import Options, annotated_path
from toolkit.api.read.source import Source
from toolkit.api.write.saves import Snapshot
from toolkit.api.write.stale import mark_of
from toolkit.model.drawing.section import spots_in
from toolkit.model.result.calculation import SectionResult, in_full
from toolkit.model.result.file_names import is_checked, output_stem
from toolkit.model.result.record import record_in
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Language, Message, say

if TYPE_CHECKING:
    from exporters.sheet.layout import Sheet

_MARKED = ("open_outline", "self_crossing", "inner_face", "select_open", "select_leaks", "select_misses")


def write_outputs(
    source: Source, results: Sequence[SectionResult], options: Options, snapshot: Snapshot
) -> tuple[list[Path], list[InputError]]:
    """Returns the files written, and why any after the first could not be, as a PDF that is held open."""
    target = annotated_path(source.path, options.output)
    own = target.with_suffix(".ifc") if source.model else target
    in_place = is_checked(source.path) and own.exists() and own.samefile(source.path)
    files = {path: sealed(data) for path, data in _made(source, results, options).items()}
    if in_place and not is_untouched(source.data):
        files[own] = sealed_as_edited(files[own])  # it stays the designer's, however often it is checked again

    def look_at(path: Path) -> None:
        if not (in_place and path == own):
            snapshot.guard(path, options.force)

    def last_look() -> None:
        look_at(own)
        snapshot.confirm()

    for path in files:
        look_at(path)
    if in_place:
        write_atomically(own.with_name(f"{own.name}.bak"), source.data, last_look)
    write_atomically(own, files[own], last_look)
    failures = {}
    for path in (each for each in files if each != own):
        try:
            write_atomically(path, files[path], partial(look_at, path))
        except InputError as error:
            failures[path] = error
    with suppress(OSError):
        if is_untouched((problem := _problem_path(source, options)).read_bytes()):
            problem.unlink()
    return [path for path in files if path not in failures], list(failures.values())


def _made(source: Source, results: Sequence[SectionResult], options: Options) -> dict[Path, bytes]:
    """Returns every output, as yet unsealed."""
    target, stem = annotated_path(source.path, options.output), output_stem(source.path)
    with ThreadPoolExecutor(1) as pool:  # Typst lets go of the interpreter, so it works while the DXF is made
        typeset, sheets = {}, []
        if options.report or options.sheet_formats:
            from exporters.typesetting.compiler import compiled
        if options.report:
            from exporters.report.document import report_of

            typeset["report", "pdf"] = pool.submit(report_of(results).pdf)
        if options.sheet_formats:
            from exporters.sheet.document import sheet_source
            from exporters.sheet.layout import lay_out

            sheets = [lay_out(result, options.paper) for result in in_full(results)]
            text = sheet_source(results[0], *sheets)
            typeset |= {("sheet", kind): pool.submit(compiled, text, kind) for kind in options.sheet_formats}
        drawing, figures = annotated(source, results, sheets)
        files = {target: drawing}
        if source.model:
            files[target.with_suffix(".ifc")] = source.model.annotated(results, figures, True)
        if options.bcf and source.model:
            from exporters.ifc.bcf import topics

            files[target.with_name(f"{stem}.bcf")] = topics(results)
        for (what, kind), pages in typeset.items():
            for number, data in enumerate(pages.result(), 1):
                name = f"{stem}.{what}.{kind}" if number == 1 else f"{stem}.{what}-{number}.{kind}"
                files[target.with_name(name)] = with_comment(data, mark_of(results)) if kind == "pdf" else data
    return files


def annotated(
    source: Source, results: Sequence[SectionResult], sheets: "Sequence[Sheet]" = ()
) -> tuple[bytes, list[Figure]]:
    """Returns the annotated drawing with a blank seal, and what lies on each of its sections."""
    figures = annotate(source.file.document, source.drawing, results, source.conditions.copy(), True, sheets)
    return _as_bytes(source), figures


def _as_bytes(source: Source) -> bytes:
    file = source.file
    # A stated encoding goes into our copy of the conditions, and the file will be read by it again.
    return to_bytes(file.document, file.binary, file.newline, keep_code_page="encoding" in source.conditions.data)


def compared(
    source: Source, results: Sequence[SectionResult], options: Options
) -> tuple[list[SectionResult], list[Message]]:
    """With the last check: that in the drawing itself, or in the output that is about to be replaced."""
    record = record_in(source.data)
    with suppress(OSError, InputError):
        record = record or (
            record_in(annotated_path(source.path, options.output).read_bytes()) if options.write else None
        )
    if record is None:
        return list(results), []
    pairs = list(zip(results, record.of(results), strict=True))
    gone = sum(before.failures_gone(result) for result, before in pairs if before)
    found = [replace(result, changes=tuple(before.changes(result))) if before else result for result, before in pairs]
    return found, [say("warning.failures_gone", count=gone)] * bool(gone)


def _problem_path(source: Source, options: Options) -> Path:
    return (options.output or source.path.parent) / f"{output_stem(source.path)}.problem.dxf"


def marked(source: Source, error: InputError, options: Options, language: Language) -> InputError:
    """Rings the places that a refusal names in a copy of the drawing, and says so."""
    places = spots_in(error.cause)
    if error.code not in _MARKED or not places:
        return error
    target, at_fault = _problem_path(source, options), dict(error.cause.fields).get("layer")
    layers = str(at_fault).split(", ") if at_fault else []
    try:
        mark_places(source.file.document, source.drawing, places, layers, say("label.look_here").text(language))
        write_guarded(target, sealed(_as_bytes(source)), options.force)
    except InputError:
        return error
    return refuse("marked", cause=error.message, path=target)
