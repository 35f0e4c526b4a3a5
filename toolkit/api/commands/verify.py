"""Whether a drawing's annotations still hold."""

from pathlib import Path

from importers.conditions.notes import unread_notes
from importers.files import read_bytes
from toolkit.api.calculate.sections import results_of
from toolkit.api.commands.clean import cleaned
from toolkit.api.language import Speaker
from toolkit.api.read.open_drawing import read_input
from toolkit.api.read.source import Source
from toolkit.model.drawing.entities import CHECKS_LAYER
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.record import Record, SectionRecord, record_in, tally
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, qualified, say
from toolkit.model.working.checks import Verdict, worst


@frozen
class Verified:
    reasons: list[Message]  # why it is stale
    verdict: Verdict | None
    warnings: list[Message]


def verify(path: Path, speaker: Speaker) -> Verified:
    with speaker.refusing():
        data = read_bytes(path)
        if (record := record_in(data)) is None:
            cleaned(path, data)  # refuses what is no drawing or model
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
    pairs = list(zip(results, record.of(results), strict=True))
    for result, before in pairs:
        name = result.name if len(results) > 1 else ""
        reasons += [qualified(each, name) for each in _differences(before, result)]
    if len(results) < len(record.sections):
        reasons.append(say("warning.section_gone"))
    skipped = results[0].skipped
    if not all(before.has_skipped(result) for result, before in pairs if before):
        reasons.append(say("warning.skipped_changed"))
    annotations = source.model.annotations if source.model else source.drawing.annotations
    if tally(text.content for text in annotations if text.layer.upper() == CHECKS_LAYER) != record.words:
        reasons.append(say("warning.table_edited"))
    warnings = [each for each in source.conditions.warnings if each.key == "warning.copy_rules"]
    warnings += [say("warning.section_skipped", name=each.name, cause=each.cause) for each in skipped]
    verdicts = [*(result.verdict for result in results), *(Verdict.NOT_CHECKED for _ in skipped)]
    return Verified(reasons, worst(verdicts), [*warnings, *unread_notes(source.drawing.texts)])


def _differences(before: SectionRecord | None, result: SectionResult) -> list[Message]:
    """Returns the ways in which a section is no longer what was recorded."""
    if before is None:
        return [say("warning.section_new")]
    found = []
    if not before.has_geometry(result):
        found.append(say("warning.geometry_changed"))
    if not result.conditions_fingerprint.startswith(before.conditions):
        found.append(say("warning.conditions_changed"))
    found += [change.message for change in before.changes(result)]
    if not found and before.overall is not result.verdict:  # as when a failing check is no longer made
        found.append(say("warning.verdict_changed", before=before.overall.word, now=result.verdict.word))
    return found
