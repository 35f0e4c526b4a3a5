"""Checks a draft, and gives its verdicts in the words that the page shows."""

import os

from exporters.summary import Summary, utilisation
from importers.conditions.notes import unread_notes
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.result.doubts import Alternative, Doubt
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.working.checks import Check, Verdict, worst
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.jobs.conditions import Edit, edited_text
from toolkit.workbench.orders import Json
from toolkit.workbench.pointing.stated_ground import off_top_warnings
from toolkit.workbench.questions import Draft


class EditedDraft(Draft, Edit):
    """This is a draft whose text may still have an edit to be made to it."""


@job
def check(desk: Desk, asked: EditedDraft) -> Json:
    """Returns the verdict on a draft, each of its sections, and those that could not be checked."""
    try:
        desk.held(asked.file)
    except InputError as error:  # which no edit on the page can mend
        raise refuse("unopened", reason=error.message) from None
    draft = asked.model_copy(update={"text": edited_text(asked)})
    first, *others = desk.results(draft)
    source = desk.source(draft)
    results = [first.warned(unread_notes(source.drawing.texts)), *others]
    verdicts = [result.verdict for result in results]
    if first.skipped:
        verdicts.append(Verdict.NOT_CHECKED)
    is_cautioned = any(result.cautions for result in results)
    overall = Summary(first).judgement(worst(verdicts), is_cautioned)
    return {
        "judgement": vars(overall),
        "sections": [section_view(result) for result in results],
        "standard_files": [os.path.relpath(path, source.path.parent) for path in source.conditions.standards.contents],
        "skipped": [{"message": each.message.text(asked.language), "at": each.at} for each in first.skipped],
    }


def section_view(result: SectionResult) -> Json:
    """Returns a section's verdict, checks, doubts and remarks."""
    summary = Summary(result)
    section = result.calculation.section
    worst_case, worst_check = result.worst_check
    governing = {check for _, check in result.governing_checks}
    return {
        "name": summary.name,
        "description": summary.description,
        "judgement": vars(summary.overall),
        "bounds": section.placement.box_in_drawing(section.bounds),
        "worst": {"case": worst_case.name, "id": worst_check.id},
        "cases": [_case_view(summary, case, governing) for case in result.cases],
        "doubts": [_doubt_view(summary, doubt) for doubt in result.doubts],
        "cautions": result.cautions,
        "warnings": [*off_top_warnings(result), *result.plain_warnings],
        "suggestions": result.suggestions,
        "assumptions": result.assumptions,
        "not_asked": summary.not_asked,
        "footnotes": summary.beyond_standard,
    }


def _case_view(summary: Summary, case: CaseResult, governing: set[Check]) -> Json:
    return {
        "name": case.name,
        "title": summary.text(case.title),
        "judgement": vars(summary.judgement(case.verdict, case.cautions)),
        "checks": [_check_view(summary, case, check, check in governing) for check in case.checks],
    }


def _check_view(summary: Summary, case: CaseResult, check: Check, governs: bool) -> Json:
    title = summary.label("marked_beyond", check=check.title) if check.beyond_standard else summary.text(check.title)
    return {
        "id": check.id,
        "title": title,
        "statement": summary.text(check.statement),
        "utilisation": check.utilisation,
        "utilisation_text": utilisation(check),
        "judgement": vars(summary.judgement(check.verdict, case.cautions_on(check))),
        "governs": governs,
    }


def _doubt_view(summary: Summary, doubt: Doubt) -> Json:
    return {
        "code": doubt.code,
        "question": summary.text(doubt.question),
        "at": doubt.at,
        "is_decisive": doubt.is_decisive,
        "readings": [_reading_view(summary, reading) for reading in doubt.readings],
    }


def _reading_view(summary: Summary, reading: Alternative) -> Json:
    """Returns a reading of a doubt, with the changes to the conditions that choose it."""
    outcome = reading.outcome
    return {
        "meaning": summary.text(reading.meaning),
        "gives": summary.text(reading.gives),
        "judgement": vars(summary.judgement(outcome.verdict, False)) if outcome else None,
        "lines": [setting.dotted_line for setting in reading.settings],
        "changes": [{"merge": setting.data} for setting in reading.settings],
        "keys": [setting.path for setting in reading.settings],
        "is_example": not reading.is_computable,
    }
