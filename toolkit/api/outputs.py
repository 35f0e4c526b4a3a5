"""Makes every output of a drawing, and writes none until all are ready and may be written."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING

from exporters.dxf.annotation import annotate, to_bytes
from exporters.files import guard, write_atomically
from exporters.seal import is_untouched, sealed
from toolkit.api.job import Options, Source, annotated_path
from toolkit.model.file_names import is_checked, output_stem
from toolkit.model.result import SectionResult

if TYPE_CHECKING:
    from exporters.sheet.layout import Sheet


def write_outputs(source: Source, result: SectionResult, options: Options) -> tuple[Path, ...]:
    target = annotated_path(source.path, options.output)
    in_place = is_checked(source.path) and target.exists() and target.samefile(source.path)
    with ThreadPoolExecutor(1) as pool:  # Typst lets go of the interpreter, so it works while the DXF is made
        typeset, sheet = {}, None
        if options.report or options.sheet_formats:
            from exporters.typesetting.compiler import compiled
        if options.report:
            from exporters.report.document import report_source

            typeset["report", "pdf"] = pool.submit(compiled, report_source(result), "pdf")
        if options.sheet_formats:
            from exporters.sheet.document import sheet_source
            from exporters.sheet.layout import lay_out

            sheet = lay_out(result, options.paper)
            text = sheet_source(result, sheet)
            typeset |= {("sheet", kind): pool.submit(compiled, text, kind) for kind in options.sheet_formats}
        # A drawing that the designer has edited stays theirs, however often it is checked again.
        files = {target: _annotated(source, result, sheet, seal=not in_place or is_untouched(source.data))}
        for (what, kind), pages in typeset.items():
            for number, data in enumerate(pages.result(), 1):
                name = f"{output_stem(source.path)}.{what}{f'-{number}' * (number > 1)}.{kind}"
                files[target.with_name(name)] = data

    for path in files:
        if not options.force and not (in_place and path == target):
            guard(path)
    if in_place:
        write_atomically(target.with_name(f"{target.name}.bak"), source.data)
    for path, data in files.items():
        write_atomically(path, sealed(data))
    return tuple(files)


def _annotated(source: Source, result: SectionResult, sheet: "Sheet | None", seal: bool) -> bytes:
    file = source.file
    if file.any_code_page and result.language == "ja":
        file.document.encoding = "cp932"
    annotate(file.document, source.drawing, result, source.conditions.copy(), seal)
    if sheet:
        from exporters.dxf.paper_space import add_sheet

        add_sheet(file.document, sheet, result.language)
    return to_bytes(file.document, file.binary, file.newline)
