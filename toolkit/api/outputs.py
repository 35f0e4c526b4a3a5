"""Makes every output of a drawing, and writes none until all are ready and may be written."""

import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.dxf.annotation import annotate, mark_places, to_bytes
from exporters.figure.marks import Figure
from exporters.files import guard, write_atomically
from exporters.seal import is_untouched, sealed
from toolkit.api.job import Options, annotated_path
from toolkit.api.reading import Source
from toolkit.model.errors import InputError, refuse
from toolkit.model.file_names import is_checked, output_stem
from toolkit.model.record import record_in
from toolkit.model.result import SectionResult, in_full
from toolkit.model.section import Spot
from toolkit.model.wording import Language, Message, say

if TYPE_CHECKING:
    from exporters.sheet.layout import Sheet

_MARKED = ("open_outline", "self_crossing", "inner_face")
_USUAL = (".report.pdf", ".sheet.pdf", ".sheet.svg", ".sheet.png")


def write_outputs(
    source: Source, results: Sequence[SectionResult], options: Options
) -> tuple[tuple[Path, ...], list[Message]]:
    """Also warns of older outputs that are left."""
    target = annotated_path(source.path, options.output)
    own = target.with_suffix(".ifc") if source.model else target
    in_place = is_checked(source.path) and own.exists() and own.samefile(source.path)
    with ThreadPoolExecutor(1) as pool:  # Typst lets go of the interpreter, so it works while the DXF is made
        typeset, sheets = {}, []
        if options.report or options.sheet_formats:
            from exporters.typesetting.compiler import compiled
        if options.report:
            from exporters.report.document import report_source

            typeset["report", "pdf"] = pool.submit(compiled, report_source(*results), "pdf")
        if options.sheet_formats:
            from exporters.sheet.document import sheet_source
            from exporters.sheet.layout import lay_out

            sheets = [lay_out(result, options.paper) for result in in_full(results)]
            text = sheet_source(results[0], *sheets)
            typeset |= {("sheet", kind): pool.submit(compiled, text, kind) for kind in options.sheet_formats}
        # A drawing that the designer has edited stays theirs, however often it is checked again.
        seal = not in_place or is_untouched(source.data)
        drawing, figures = annotated(source, results, sheets, seal or own != target)
        files = {target: drawing} | ({own: source.model.annotated(results, figures, seal)} if source.model else {})
        files = {path: sealed(data) if seal or path != own else data for path, data in files.items()}
        if options.bcf and source.model:
            from exporters.ifc.bcf import topics

            files[target.with_name(f"{output_stem(source.path)}.bcf")] = sealed(topics(results))
        for (what, kind), pages in typeset.items():
            for number, data in enumerate(pages.result(), 1):
                name = f"{output_stem(source.path)}.{what}{f'-{number}' * (number > 1)}.{kind}"
                files[target.with_name(name)] = sealed(data)

    for path in files:
        if not options.force and not (in_place and path == own):
            guard(path)
    if in_place:
        write_atomically(own.with_name(f"{own.name}.bak"), source.data)
    for path, data in files.items():
        write_atomically(path, data)
    with suppress(OSError):
        if is_untouched((problem := _problem_path(source, options)).read_bytes()):
            problem.unlink()
    warnings = [say("warning.stale_output", file=each.name) for each in _stale([*files], results[0])]
    return tuple(files), warnings + [say("warning.bcf_needs_model")] * (options.bcf and not source.model)


def _stale(written: Sequence[Path], result: SectionResult) -> list[Path]:
    """Reports and sheets left by an earlier run. A PDF says which input it belongs to; a picture does not."""
    ours = re.compile(re.escape(output_stem(written[0])) + r"\.(report|sheet(-\d+)?)\.(pdf|svg|png)")
    usual = (written[0].with_name(f"{output_stem(written[0])}{each}") for each in _USUAL)
    if not any(path.exists() for path in usual):  # spares the listing of a large folder
        return []
    left = [path for path in sorted(written[0].parent.iterdir()) if ours.fullmatch(path.name) and path not in written]

    def is_current(path: Path) -> bool:
        with suppress(OSError):
            return result.stamp.encode() in path.read_bytes()
        return False

    return [path for path in left if not is_current(path)]


def annotated(
    source: Source, results: Sequence[SectionResult], sheets: "Sequence[Sheet]", seal: bool
) -> tuple[bytes, list[Figure]]:
    file, language = source.file, results[0].language
    if file.any_code_page and language == "ja":
        file.document.encoding = "cp932"
    figures = annotate(file.document, source.drawing, results, source.conditions.copy(), seal)
    if sheets:
        from exporters.dxf.paper_space import add_sheets

        add_sheets(file.document, sheets, language)
    return to_bytes(file.document, file.binary, file.newline), figures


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
    """Rings the places of a faulty outline in a copy of the drawing, and says so."""
    places = [value.point for _, value in error.cause.fields if isinstance(value, Spot)]
    if error.code not in _MARKED or not places:
        return error
    file, target = source.file, _problem_path(source, options)
    try:
        if not options.force:
            guard(target)
        layers = str(dict(error.cause.fields)["layer"]).split(", ")
        mark_places(file.document, source.drawing, places, layers, say("label.look_here").text(language))
        write_atomically(target, sealed(to_bytes(file.document, file.binary, file.newline)))
    except InputError:
        return error
    return refuse("marked", cause=error.message, path=target)
