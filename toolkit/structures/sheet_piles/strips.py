"""Tries a held wall without its strips of surcharge, which come and go.

A strip near the wall presses high up. That can relieve the span and the toe, so the wall may be worse off without it.
"""

from dataclasses import replace

from toolkit.model.wording.messages import listed, say
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.site.unused_input import loads_of
from toolkit.structures.quays.cautions import AnySituation, Run
from toolkit.structures.quays.columns import ACTIVE_REACH
from toolkit.structures.sheet_piles.layout import AnyLayout

UNLOADED = Place("unloaded", say("label.without_strip"))


def check_without_strips(sheet: Worksheet, layout: AnyLayout, situation: AnySituation, run: Run[AnySituation]) -> None:
    """Makes a case's checks by `run`. If they pass, adds those that fail once a strip is taken away."""
    run(sheet, situation)
    if layout.support is None or any(check.verdict is Verdict.NG for check in sheet.checks):
        return
    loads = loads_of(situation.case, layout.conditions)
    for absent in _strips_to_lift(layout, situation):
        case = situation.case.model_copy(update={"loads": sorted(loads.difference(absent))})
        trial = ChecksOnly()
        run(trial, replace(situation, case=case))
        failed = [check for check in trial.checks if check.verdict is Verdict.NG]
        if failed:
            check = max(failed, key=lambda each: each.severity)
            reason = say("note.fails_without_strip", loads=listed(absent), figures=check.statement)
            sheet.step("verdicts", Check(check.key, None, check.relation, None, Verdict.NG, reason), place=UNLOADED)
            return


def _strips_to_lift(layout: AnyLayout, situation: AnySituation) -> list[list[str]]:
    """Returns the names of the passing surcharges that end within the wedges' reach: each alone, and then all."""
    reach = ACTIVE_REACH * (layout.top - layout.toe)
    near = dict.fromkeys(load.name for load in situation.surcharges if 0 < load.end < reach)
    names = [name for name in near if not layout.conditions.loads[name].is_permanent]
    alone = [[name] for name in names]
    return [*alone, names] if len(names) > 1 else alone
