"""Tries a held wall without its strips of surcharge, which come and go.

A strip near the wall presses high up. That can relieve the span and the toe, so the wall may be worse off without it.
"""

from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.earth.soil import Surcharge
from toolkit.model.wording.messages import listed, say
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.site.unused_input import loads_of
from toolkit.structures.quays.cautions import AnySituation, Run
from toolkit.structures.quays.columns import ACTIVE_REACH
from toolkit.structures.sheet_piles.layout import AnyLayout

UNLOADED = Place("unloaded", say("label.without_strip"))


def check_without_strips(sheet: Worksheet, layout: AnyLayout, situation: AnySituation, run: Run[AnySituation]) -> None:
    """Makes a case's checks by `run`, and adds those that fail only once a strip is taken away."""
    run(sheet, situation)
    failed = {check.id for check in sheet.checks if check.verdict is Verdict.NG}
    loads = loads_of(situation.case, layout.conditions)
    for absent in strips_to_lift(layout, situation.surcharges):
        case = situation.case.model_copy(update={"loads": sorted(loads.difference(absent))})
        trial = ChecksOnly()
        run(trial, replace(situation, case=case))
        for check in trial.checks:
            if check.verdict is Verdict.NG and check.id not in failed:
                failed.add(check.id)
                reason = say("note.fails_without_strip", loads=listed(absent), figures=check.statement)
                failure = Check(check.key, None, check.relation, None, Verdict.NG, reason)
                sheet.step("verdicts", failure, place=_unloaded(check.place))


def _unloaded(place: Place | None) -> Place:
    if place is None:
        return UNLOADED
    return Place(f"{UNLOADED.name}.{place.name}", say("label.placed", place=UNLOADED.title, what=place.title))


def strips_to_lift(layout: AnyLayout, surcharges: Sequence[Surcharge]) -> list[list[str]]:
    """Returns the names of the passing surcharges that end within the wedges' reach: each alone, and then all."""
    if layout.support is None:
        return []
    reach = ACTIVE_REACH * (layout.top - layout.toe)
    near = dict.fromkeys(load.name for load in surcharges if 0 < load.end < reach)
    names = [name for name in near if not layout.conditions.loads[name].is_permanent]
    alone = [[name] for name in names]
    return [*alone, names] if len(names) > 1 else alone
