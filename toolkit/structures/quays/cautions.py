"""Runs a quay's case by the conventions that are asked for, and then by plainer ones."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution, Opinion, SecondOpinions
from toolkit.structures.quays.columns import NO_SOLUTION
from toolkit.structures.quays.conventions import Conventions
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.quays.tide import stone_margins

AnySituation = TypeVar("AnySituation", bound=QuaySituation)
Run = Callable[[Worksheet, AnySituation], None]


def judged(
    sheet: Worksheet,
    situation: AnySituation,
    run: Run[AnySituation],
    always: Sequence[str],
    more: Sequence[tuple[Message, Conventions]] = (),
) -> list[Caution]:
    """Fills a case's sheet by `run`, and returns its cautions. `more` are further conventions to try."""
    quay = situation.site
    situation.check_wall_friction(sheet)
    sheet.step("tide", *stone_margins(quay))
    _attempt(sheet, situation, run, always)
    sheet.warnings = list(dict.fromkeys([*sheet.warnings, *situation.water_warnings]))
    if not quay.conditions.in_full or all(check.verdict is not Verdict.OK for check in sheet.checks):
        return []
    second = SecondOpinions(situation.title)
    for reason, conventions in (*situation.conventions.others(), *more):
        other = replace(situation, conventions=conventions)
        second.take(reason, partial(_attempt, situation=other, run=run, always=always))
    second.opinions = _first_failures(second.opinions, {check.id for check in sheet.checks})
    return second.cautions(sheet.checks)


def _attempt(sheet: Worksheet, situation: AnySituation, run: Run[AnySituation], always: Sequence[str]) -> None:
    """Runs the checks. Soil that cannot stand the earthquake fails those that are `always` made."""
    try:
        run(sheet, situation)
    except InputError as error:
        if error.code not in NO_SOLUTION:
            raise
        made = {check.id for check in sheet.checks}
        failed = [key for key in always if key not in made] or ["earth_pressure"]
        sheet.step("verdicts", *(Check(key, None, "≥", None, Verdict.NG, error.message) for key in failed))


def _first_failures(opinions: Iterable[Opinion], own_ids: set[str]) -> list[Opinion]:
    """Returns for each check the first opinion that fails it, which is the nearest to what was asked for."""
    failures: dict[str, Opinion] = {}
    for reason, check in opinions:
        if check.verdict is not Verdict.NG:
            continue
        if check.id not in own_ids:
            check = replace(check, place=_unloaded(check))
        failures.setdefault(check.id, (reason, check))
    return list(failures.values())


def _unloaded(check: Check) -> Place | None:
    """Returns the place of the same check without the surcharge, which only a second opinion may put on the wall."""
    if check.place is None or check.place.name == "loaded":
        return None
    return replace(check.place, name=check.place.name.removesuffix("_loaded"))
