"""One drawing, from its bytes to its outputs."""

import hashlib
import logging
from dataclasses import dataclass, replace
from pathlib import Path

from exporters.files import guard, is_untouched, sealed, write_atomically
from importers.conditions.sources import Gathered, gather
from importers.conditions.validation import validate
from importers.dxf.document import DxfFile, open_dxf
from importers.dxf.entities import read_drawing
from importers.files import read_bytes
from importers.section import build_section
from toolkit.api.language import default_language
from toolkit.model.drawing import Drawing
from toolkit.model.errors import InputError, naming, refuse
from toolkit.model.file_names import base_name, is_checked, output_stem
from toolkit.model.result import Run, SectionResult
from toolkit.model.wording import Language
from toolkit.structures import ENGINES

log = logging.getLogger("danmen")
logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # its notes on a file would otherwise reach stderr


@dataclass(frozen=True)
class Options:
    case: Path | None
    language: Language | None
    write: bool
    output: Path | None
    force: bool


@dataclass(frozen=True)
class _Input:
    path: Path
    data: bytes
    file: DxfFile
    drawing: Drawing
    conditions: Gathered


def annotated_path(path: Path, folder: Path | None) -> Path:
    name = path.name if is_checked(path) else f"{output_stem(path)}.checked.dxf"
    return (folder or path.parent) / name


def check_file(path: Path, options: Options) -> Run:
    """Never raises: one bad file must not stop the others, nor exit as if it were an NG."""
    language = options.language or default_language()
    try:
        source = _read(path, options.case)
        if options.language is None and (asked := source.conditions.data.get("language")) in ("en", "ja"):
            language = asked
        result = _calculate(source, language)
        return Run((result,), _write(source, result, options) if options.write else ())
    except InputError as error:
        message = error.message
    except Exception as error:
        log.debug("%s could not be checked", path, exc_info=True)
        message = refuse("internal", detail=f"{type(error).__name__}: {error}").message
    return Run(errors=(InputError(message, str(path), language),))


def _read(path: Path, case: Path | None) -> _Input:
    data = read_bytes(path)
    file = open_dxf(data)
    drawing = read_drawing(file)
    return _Input(path, data, file, drawing, gather(path, drawing, case))


def _calculate(source: _Input, language: Language) -> SectionResult:
    with naming(source.conditions.source):
        conditions = validate(source.conditions.data, {name: engine.conditions for name, engine in ENGINES.items()})
    section = build_section(source.drawing, conditions)
    section = replace(section, warnings=(*source.conditions.warnings, *section.warnings))
    calculation = ENGINES[conditions.structure].run(section, conditions)
    name, fingerprint = conditions.name or base_name(source.path), hashlib.sha256(source.data).hexdigest()
    return SectionResult(str(source.path), name, conditions.structure, language, fingerprint, calculation)


def _write(source: _Input, result: SectionResult, options: Options) -> tuple[Path, ...]:
    from exporters.dxf.annotation import annotate, to_bytes

    target, file = annotated_path(source.path, options.output), source.file
    in_place = is_checked(source.path) and target.exists() and target.samefile(source.path)
    if not (in_place or options.force):
        guard(target)
    if file.any_code_page and result.language == "ja":
        file.document.encoding = "cp932"
    # A drawing that the designer has edited stays theirs, however often it is checked again.
    seal = not in_place or is_untouched(source.data)
    annotate(file.document, source.drawing, result, source.conditions.copy(), seal)
    data = to_bytes(file.document, file.binary, file.newline)
    if in_place:
        write_atomically(target.with_name(f"{target.name}.bak"), source.data)
    write_atomically(target, sealed(data) if seal else data)
    return (target,)
