"""Runs a quay's case by the conventions that is asked for, and then by plainer ones."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from toolkit.model.result.calculation import case_title
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.quays.columns import NO_SOLUTION
from toolkit.structures.quays.conventions import Conventions
from toolkit.structures.quays.site import Situation

Run = Callable[[Worksheet, Situation], None]


def judged(
    sheet: Worksheet,
    given: Situation,
    run: Run,
    always: Sequence[str],
    more: Sequence[tuple[Message, Conventions]] = (),
) -> list[Caution]:
    """Soil that cannot stand the earthquake fails the checks that are `always` made."""

    def attempt(onto: Worksheet, situation: Situation) -> None:
        try:
            run(onto, situation)
        except InputError as error:
            if error.code not in NO_SOLUTION:
                raise
            made = {check.id for check in onto.checks}
            failed = [key for key in always if key not in made] or ["earth_pressure"]
            onto.step("verdicts", *(Check(key, None, "≥", None, Verdict.NG, error.message) for key in failed))

    attempt(sheet, given)
    sheet.warnings = list(dict.fromkeys([*sheet.warnings, *given.doubts]))
    title, found, others = case_title(given.case.name), [], dict[str, tuple[Message, Check]]()
    if not given.site.conditions.in_full or all(check.verdict is not Verdict.OK for check in sheet.checks):
        return []
    for reason, conventions in (*given.conventions.others(len(given.site.soils) > 1), *more):
        second = Worksheet()
        try:
            attempt(second, replace(given, conventions=conventions))
        except InputError as error:
            found.append(("", say("caution.no_answer", case=title, reason=reason, cause=error.message)))
        own = {check.id for check in sheet.checks}
        for check in (check for check in second.checks if check.verdict is Verdict.NG):
            check = check if check.id in own else replace(check, place=_unloaded(check))
            others.setdefault(check.id, (reason, check))
    return [*found, *cautions(title, sheet.checks, others.values())]


def _unloaded(check: Check) -> Place | None:
    """A surcharge that only the second opinion puts on the wall bears on the check without it."""
    if check.place is None or check.place.name == "loaded":
        return None
    return replace(check.place, name=check.place.name.removesuffix("_loaded"))
