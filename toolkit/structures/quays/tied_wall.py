"""A gravity quay that is tied back to an anchor. The tie takes the least force with which the wall stands."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import shapely

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Verdict, not_checked
from toolkit.model.working.diagrams import Arrow
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Origin, Quantity, define, measured, tan
from toolkit.model.working.units import DEGREE, FORCE
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.check import anchorage_not_asked, check_anchorage
from toolkit.structures.anchorages.conditions import WithAnchorage
from toolkit.structures.anchorages.layout import Anchorage
from toolkit.structures.anchorages.wedges import active_wedge
from toolkit.structures.quays.columns import Column
from toolkit.structures.quays.conditions import GravityQuayCase
from toolkit.structures.quays.ground_checks import GroundChecks
from toolkit.structures.quays.planes import PASSIVE_FORCE, Bed
from toolkit.structures.quays.quay import QuaySituation

STEPS = 20  # in which the pull is first tried, up to the whole horizontal force
ESSENTIAL = ("tie_stress", "anchor_resistance")  # a wall that needs its tie does not pass without these


def pull_needed(situation: QuaySituation, anchorage: Anchorage, beds: Sequence[Bed], ground: GroundChecks) -> Quantity:
    """Returns the tie's horizontal pull: the case's own, or the least with which the beds pass. The base is first."""
    case = situation.case
    if isinstance(case, GravityQuayCase) and case.tie_pull is not None:
        return stated(case, "tie_pull", "T_h", FORCE, key="wall_tie_pull")
    held = _below_tie(anchorage, beds)
    needed = _least_pull(situation, anchorage, held, ground) if held else 0.0
    return define("wall_tie_pull", "T_h", FORCE, needed, origin=Origin.SEARCHED)


def add_pull(anchorage: Anchorage, beds: Sequence[Bed], pull: Quantity) -> None:
    """Adds the tie's pull to the loads on each bed that is below it."""
    for bed in _below_tie(anchorage, beds):
        is_explained = pull.origin is Origin.SEARCHED and bed.joint is None
        bed.loads.add("wall_tie", [_force(anchorage, pull)], say("note.tie_pull_found") if is_explained else None)
        if pull.value > 0:
            (x, y), (far_x, far_y) = anchorage.tie
            bed.loads.diagrams.append(Arrow("load", (x, y), (far_x - x, far_y - y), (pull,)))


def _below_tie(anchorage: Anchorage, beds: Sequence[Bed]) -> list[Bed]:
    return [bed for bed in beds if bed.loads.body.foot < anchorage.tie[0][1] - TOUCH]


def _force(anchorage: Anchorage, pull: Quantity) -> Force:
    down = None
    if abs(anchorage.slope) > 0.01:
        slope = measured("tie_slope", "ψ", DEGREE, anchorage.slope)
        down = define("wall_tie_vertical", "T_v", FORCE, pull * tan(slope))
    return Force("wall_tie_pull", anchorage.tie[0], down, -pull)


def _least_pull(situation: QuaySituation, anchorage: Anchorage, beds: Sequence[Bed], ground: GroundChecks) -> float:
    """Returns the least whole pull with which the wall and the ground pass, or else that which comes nearest."""

    def added(pull: float) -> list[Force]:
        return [_force(anchorage, define("wall_tie_pull", "T_h", FORCE, pull))]

    def wall_checks(pull: float) -> list[Check]:
        found = [bed.judged(forces) for bed in beds for forces in bed.loadings(added(pull))]
        checks = (
            check for each in found for check in (each.eccentricity, each.overturning, each.sliding, each.bearing)
        )
        return [check for check in checks if check]

    def wall_stands(pull: float) -> bool:
        return all(check.verdict is Verdict.OK for check in wall_checks(pull))

    def all_stands(pull: float) -> bool:
        if not wall_stands(pull):
            return False
        sheet = ChecksOnly()
        loadings = beds[0].loadings(added(pull), leaving_out=PASSIVE_FORCE)
        ground.run(sheet, situation, [beds[0].judged(forces) for forces in loadings])
        return all(check.verdict is not Verdict.NG for check in sheet.checks)

    most = max(forces.table.horizontal.value for bed in beds for forces in bed.loadings())
    pulls = sorted({math.ceil(max(most, 0.0) * step / STEPS) for step in range(STEPS + 1)})
    for holds in (all_stands, wall_stands):
        if (found := _first_holding(pulls, holds)) is not None:
            return found
    return min(pulls, key=lambda pull: max(check.severity for check in wall_checks(pull)))


def _first_holding(pulls: Sequence[int], holds: Callable[[float], bool]) -> int | None:
    """Returns the least whole pull that holds, below the first of some rising pulls that does."""
    low = -1
    for high in pulls:
        if holds(high):
            break
        low = high
    else:
        return None
    while high - low > 1:
        middle = (low + high) // 2
        if holds(middle):
            high = middle
        else:
            low = middle
    return high


def about_anchorage(section: Section) -> Section:
    """Returns a section whose bounds take in its tie and its anchor, so that a figure may break them off."""
    if section.of(Role.PILE, ""):  # in a section that has bounds of its own, those would be a sheet pile
        return section
    members = [shape.geometry for shape in section.shapes if shape.role in (Role.BODY, Role.TIE, Role.ANCHOR)]
    left, bottom, right, top = shapely.total_bounds(members).tolist()
    return replace(section, extent=(left, bottom, right, top))


def check_tie(
    sheet: Worksheet, situation: QuaySituation, conditions: WithAnchorage, anchorage: Anchorage, pull: Quantity
) -> None:
    """Checks the rods and the anchor, which must clear the wedge that rises from the wall's heel."""
    body = situation.site.body
    anchoring = Anchoring(sheet, situation, conditions, partial(Column, situation, situation.behind))
    check_anchorage(anchoring, anchorage, pull, active_wedge(anchoring, (body.solid.bounds[2], body.base.heel[1])))
    if pull.value <= 0:
        return
    for key in anchorage_not_asked(anchorage, conditions):
        if key in ESSENTIAL:
            sheet.step("verdicts", not_checked(key, say(f"note.wall_needs_{key}", pull=pull.value)))
