"""Makes every output of a drawing, and writes none until all are ready and may be written."""

import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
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
        seal = not in_place or is_untouched(source.data)
        files = {target: _annotated(source, result, sheet, seal)}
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
        write_atomically(path, sealed(data) if seal or path != target else data)
    return tuple(files)


def stale_outputs(written: Sequence[Path], result: SectionResult) -> list[Path]:
    """Reports and sheets left by an earlier run. A PDF says which input it belongs to; a picture does not."""
    ours = re.compile(re.escape(output_stem(written[0])) + r"\.(report|sheet(-\d+)?)\.(pdf|svg|png)")
    left = [path for path in sorted(written[0].parent.iterdir()) if ours.fullmatch(path.name) and path not in written]

    def is_current(path: Path) -> bool:
        with suppress(OSError):
            return result.stamp.encode() in path.read_bytes()
        return False

    return [path for path in left if not is_current(path)]


def _annotated(source: Source, result: SectionResult, sheet: "Sheet | None", seal: bool) -> bytes:
    file = source.file
    if file.any_code_page and result.language == "ja":
        file.document.encoding = "cp932"
    annotate(file.document, source.drawing, result, source.conditions.copy(), seal)
    if sheet:
        from exporters.dxf.paper_space import add_sheet

        add_sheet(file.document, sheet, result.language)
    return to_bytes(file.document, file.binary, file.newline)
