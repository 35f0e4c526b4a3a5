"""Whether a drawing's annotations still hold, and the drawing without them."""

from pathlib import Path

from exporters.dxf.annotation import restore, to_bytes
from exporters.files import guard, write_atomically
from exporters.seal import with_plain_seal
from importers.files import read_bytes
from importers.formats import is_model
from toolkit.api.calculating import results_of
from toolkit.api.language import Speaker
from toolkit.api.opening import read_input
from toolkit.api.reading import Source, open_source
from toolkit.model.checks import Verdict, worst
from toolkit.model.drawing import CHECKS_LAYER
from toolkit.model.errors import InputError
from toolkit.model.file_names import output_stem
from toolkit.model.frozen import frozen
from toolkit.model.record import Record, record_in, tally
from toolkit.model.wording import Message, qualified, say


@frozen
class Verified:
    reasons: list[Message]  # why it is stale
    verdict: Verdict | None
    warnings: list[Message]


def verify(path: Path, speaker: Speaker) -> Verified:
    with speaker.refusing():
        data = read_bytes(path)
        if (record := record_in(data)) is None:
            _cleaned(path, data)  # refuses what is no drawing or model
            return Verified([say("warning.not_annotated")], None, [])
        try:
            source = read_input(path, data, None, speaker, from_copy=True)
            return _verified(source, record, speaker)
        except InputError as error:
            if error.code in ("not_dxf", "damaged"):
                raise
            return Verified([say("warning.no_longer_usable", cause=error.message)], None, [])


def _verified(source: Source, record: Record, speaker: Speaker) -> Verified:
    results, reasons = results_of(source, speaker), []
    for result, before in zip(results, record.of(results), strict=True):
        if before is None:
            own = [say("warning.section_new")]
        else:
            own = [say("warning.geometry_changed")] * (not before.has_geometry(result))
            own += [say("warning.conditions_changed")] * (
                not result.conditions_fingerprint.startswith(before.conditions)
            )
            own += [change.message for change in before.changes(result)]
        reasons += [qualified(each, result.name * (len(results) > 1)) for each in own]
    reasons += [say("warning.section_gone")] * (len(results) < len(record.sections))
    annotations = source.model.annotations if source.model else source.drawing.annotations
    spelt = tally(text.content for text in annotations if text.layer.upper() == CHECKS_LAYER)
    reasons += [say("warning.table_edited")] * (spelt != record.words)
    unused = [each for each in source.conditions.warnings if each.key == "warning.copy_rules"]
    return Verified(reasons, worst(result.verdict for result in results), unused)


def clean(path: Path, output: Path | None, force: bool, speaker: Speaker) -> tuple[Path, list[Message]]:
    with speaker.refusing():
        data, suffix, warnings = _cleaned(path, read_bytes(path))
        target = (output or path.parent) / f"{output_stem(path)}.clean{suffix}"
        if not force and not (target.is_file() and read_bytes(target) == data):
            guard(target)
        write_atomically(target, data)
        return target, warnings


def _cleaned(path: Path, data: bytes) -> tuple[bytes, str, list[Message]]:
    if is_model(data):
        from toolkit.api.models import cleaned_model

        return cleaned_model(data), ".ifc", []
    file, drawing = open_source(path, data, None)
    restore(file.document, drawing)
    return with_plain_seal(to_bytes(file.document, file.binary, file.newline)), ".dxf", list(file.warnings)
