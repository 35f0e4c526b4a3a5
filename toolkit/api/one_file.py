"""One drawing, from its bytes to its outputs."""

import hashlib
import logging
from dataclasses import replace
from pathlib import Path

from importers.conditions.sources import gather
from importers.conditions.validation import structure_of, validate
from importers.dxf.document import open_dxf
from importers.dxf.entities import read_drawing
from importers.files import read_bytes
from importers.section import build_section
from toolkit.api.job import Options, Source
from toolkit.api.language import default_language
from toolkit.model.errors import InputError, naming, refuse
from toolkit.model.file_names import base_name
from toolkit.model.result import Run, SectionResult
from toolkit.model.wording import Language, say
from toolkit.structures import PACKAGES, engine_for

log = logging.getLogger("danmen")
logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # its notes on a file would otherwise reach stderr


def check_file(path: Path, options: Options) -> Run:
    """Never raises: one bad file must not stop the others, nor exit as if it were an NG."""
    language = options.language or default_language()
    try:
        source = _read(path, options.case)
        if options.language is None and (asked := source.conditions.data.get("language")) in ("en", "ja"):
            language = asked
        result = _calculate(source, language)
        if not options.write:
            return Run((result,))
        from toolkit.api.outputs import stale_outputs, write_outputs

        written = write_outputs(source, result, options)
        stale = [say("warning.stale_output", file=each.name) for each in stale_outputs(written, result)]
        calculation = replace(result.calculation, warnings=(*result.calculation.warnings, *stale))
        return Run((replace(result, calculation=calculation),), written)
    except InputError as error:
        message = error.message
    except Exception as error:
        log.debug("%s could not be checked", path, exc_info=True)
        message = refuse("internal", detail=f"{type(error).__name__}: {error}").message
    return Run(errors=(InputError(message, str(path), language),))


def _read(path: Path, case: Path | None) -> Source:
    data = read_bytes(path)
    file = open_dxf(data)
    drawing = read_drawing(file)
    return Source(path, data, file, drawing, gather(path, drawing, case))


def _calculate(source: Source, language: Language) -> SectionResult:
    with naming(source.conditions.source):
        engine = engine_for(structure_of(source.conditions.data, PACKAGES))
        conditions = validate(source.conditions.data, engine.conditions)
    section = build_section(source.drawing, conditions)
    section = replace(section, warnings=(*source.conditions.warnings, *section.warnings))
    calculation = engine.run(section, conditions)
    name, fingerprint = conditions.name or base_name(source.path), hashlib.sha256(source.data).hexdigest()
    given = source.conditions.source, source.conditions.fingerprint
    return SectionResult(str(source.path), name, conditions.structure, language, fingerprint, *given, calculation)
