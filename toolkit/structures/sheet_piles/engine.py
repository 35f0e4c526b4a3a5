"""Checks a sheet-pile quay, case by case."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from toolkit.mechanics.earth.layered_pressure import BandPressure
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, in_turn, say
from toolkit.model.working.checks import Check, Place, Verdict, compare
from toolkit.model.working.quantity import Missing, Quantity, define, measured
from toolkit.model.working.units import FORCE, LENGTH
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.check import anchorage_not_asked, check_anchorage
from toolkit.structures.anchorages.wedges import wedge_of
from toolkit.structures.cautions import Caution
from toolkit.structures.gravity.applied import backfill_diagrams
from toolkit.structures.load_cases import calculation
from toolkit.structures.quays.cautions import judged
from toolkit.structures.quays.columns import Column
from toolkit.structures.quays.conditions import QuayCase
from toolkit.structures.quays.quay import dry_quay_doubts, with_pulls_spread
from toolkit.structures.quays.tide import record_tide
from toolkit.structures.sheet_piles.anchored import Anchored
from toolkit.structures.sheet_piles.conditions import SheetPile, SheetPileConditions
from toolkit.structures.sheet_piles.coping import into_tie, top_loads
from toolkit.structures.sheet_piles.floor import Floor, check_floor_uplift, check_seepage
from toolkit.structures.sheet_piles.head import allowable_deflection, anchored_head, check_head
from toolkit.structures.sheet_piles.heave import check_heave
from toolkit.structures.sheet_piles.layout import AnyLayout, Layout, lay_out
from toolkit.structures.sheet_piles.ledger import PileLedger
from toolkit.structures.sheet_piles.platform import check_platform
from toolkit.structures.sheet_piles.pressures import Pressures, pressures_on
from toolkit.structures.sheet_piles.record import Solution, pile_diagrams
from toolkit.structures.sheet_piles.rowe import corrected_by_rowe
from toolkit.structures.sheet_piles.seepage import seepage_round_pile
from toolkit.structures.sheet_piles.self_standing import self_standing
from toolkit.structures.sheet_piles.situation import PileConventions, PileSituation, pile_conventions
from toolkit.structures.sheet_piles.strips import check_without_strips, strips_to_lift
from toolkit.structures.sheet_piles.suggestions import lightest
from toolkit.structures.sheet_piles.unused_keys import unused_by_sheet_pile
from toolkit.structures.sheet_piles.wall_steel import Bending, WallSteel

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.PILE, Role.TIE, Role.ANCHOR)
FAR_FROM_FAILING = 0.5  # a utilisation
IN_FRONT = Place("passive", say("label.in_front"))


def check_sheet_pile(section: Section, conditions: SheetPileConditions) -> Calculation:
    """Returns the calculation of a sheet-pile quay."""
    conditions = with_pulls_spread(conditions)
    roles = (*ROLES, Role.JOINT) if conditions.piles else ROLES
    warnings = check_input_is_used(section, conditions, conditions.cases, roles)
    layout = lay_out(section, conditions)
    _refuse_mismatches(layout)
    conventions = pile_conventions(conditions, is_held=layout.support is not None)
    summary = _summary(layout, conventions, warnings)
    summary.doubts += dry_quay_doubts(section, conditions)

    def check_case(sheet: Worksheet, case: QuayCase) -> list[Caution]:
        given = PileSituation(layout.site, case, conventions)
        sheet.diagrams += backfill_diagrams(given.behind, 0.0)
        return judged(sheet, given, partial(_run_loaded_and_not, layout=layout), ("embedment",))

    def checks_with(table: SheetPile) -> list[Check]:
        sheet = ChecksOnly()
        other = replace(layout, conditions=conditions.model_copy(update={"sheet_pile": table}))
        for case in conditions.cases:
            with suppress(InputError):
                _run_loaded_and_not(sheet, PileSituation(layout.site, case, conventions), other)
        is_tied = layout.support is not None  # then the rod and the anchor decide how far the head moves
        return [check for check in sheet.checks if not (is_tied and check.key == "deflection")]

    seepage = seepage_round_pile(layout, conditions.cases, lambda case: PileSituation(layout.site, case, conventions))
    ledger = PileLedger.of(layout.site)
    result = calculation(
        layout.site.section,
        conditions,
        summary,
        conditions.cases,
        check_case,
        _not_asked(layout),
        ledger=ledger,
        seepage=seepage,
    )
    if not conditions.in_full:
        return result
    table = conditions.sheet_pile
    has_strips = bool(strips_to_lift(layout, layout.site.surcharges))
    needs_trials = layout.support is None or has_strips or conditions.corrosion or table.rowe_modulus
    suggestions = lightest(result.cases, table, checks_with if needs_trials else None)
    return replace(result, suggestions=tuple(suggestions))


def _summary(layout: Layout, conventions: PileConventions, warnings: list[Message]) -> Worksheet:
    summary = Worksheet()
    support = None if layout.support is None else measured("support_level", "y_T", LENGTH, layout.support)
    summary.step("section", measured("wall_height", "H_w", LENGTH, layout.top), support)
    summary.warnings += [*warnings, *_mismatch_warnings(layout), *unused_by_sheet_pile(layout), *layout.site.warnings()]
    summary.assumptions += conventions.notes
    record_tide(summary, layout.site)
    if "method" not in layout.conditions.sheet_pile.model_fields_set:
        summary.assumptions.append(say("note.default_key", key="sheet_pile.method", value=conventions.method))
    return summary


def _run_loaded_and_not(sheet: Worksheet, situation: PileSituation, layout: Layout) -> None:
    check_without_strips(sheet, layout, situation, lambda onto, loaded: _run(onto, layout, loaded))


def _run(sheet: Worksheet, layout: Layout, situation: PileSituation) -> None:
    """Makes every check of one case by one set of conventions."""
    found = pressures_on(layout, situation)
    steel = WallSteel(layout, situation.conventions.figures)
    # The pressures are listed before the solution, but only as deep as it needs them.
    trial = _solve(ChecksOnly(), layout, situation, found, steel)
    list_pressures(sheet, found, max(-layout.toe, trial.embedment.value or 0.0))
    solution = _solve(sheet, layout, situation, found, steel)
    check_embedment(sheet, layout, solution.embedment)
    sheet.diagrams += pile_diagrams(found, solution, layout.top, layout.toe)
    sheet.diagrams += found.slip_lines
    sheet.warnings += found.warnings
    pull, moments = _design_forces(sheet, layout, situation, found, solution, steel)
    steel.check_stress(sheet, situation.criteria, moments)
    if pull:
        _check_anchorage(sheet, layout, situation, found, solution, pull)
    _check_floor(sheet, layout, situation)


def _solve(sheet: Worksheet, layout: Layout, situation: PileSituation, found: Pressures, steel: WallSteel) -> Solution:
    if layout.support is None:
        return self_standing(sheet, layout, situation, found, steel)
    return Anchored(sheet, layout, situation, found, steel.weakest).solve()


def check_embedment(sheet: Worksheet, layout: AnyLayout, required: Quantity | Missing) -> None:
    """Checks the drawn embedment. Where no depth will do, it fails."""
    drawn = measured("embedment", "D", LENGTH, -layout.toe)
    if isinstance(required, Missing):
        sheet.step("embedment", required, drawn, Check("embedment", drawn, "≥", required, Verdict.NG, required.reason))
    else:
        sheet.step("embedment", compare("embedment", drawn, "≥", required))


def _design_forces(
    sheet: Worksheet, layout: Layout, situation: PileSituation, found: Pressures, solution: Solution, steel: WallSteel
) -> tuple[Quantity | Missing | None, Bending]:
    """Returns the tie's pull and the pile's moments, with Rowe's correction and the loads at the top.

    Under a platform the pull is that on the platform, which is checked here.
    """
    pull = solution.reaction
    assert solution.moment
    moments = Bending(solution.moment, solution.graph_of("moment"))
    if (
        isinstance(pull, Quantity)
        and isinstance(moments.design, Quantity)
        and layout.conditions.sheet_pile.rowe_modulus
    ):
        corrected = corrected_by_rowe(sheet, layout, situation, steel.whole, (pull, moments.design))
        pull = corrected.reaction
        moments = replace(moments, design=corrected.moment, scale=corrected.moment_factor)
    if layout.platform and pull:
        return check_platform(sheet, layout, situation, pull), moments
    if not isinstance(pull, Quantity) or not isinstance(moments.design, Quantity):
        return pull, moments
    table = top_loads(layout, situation, found.over_tie)
    if table is None:
        return pull, moments
    pull, moment, tipping = into_tie(sheet, table, found.driving, pull, moments.design)
    return pull, replace(moments, design=moment, added=abs(tipping.value))


def _check_anchorage(
    sheet: Worksheet,
    layout: Layout,
    situation: PileSituation,
    found: Pressures,
    solution: Solution,
    pull: Quantity | Missing,
) -> None:
    """Checks the tie, the wale and the anchor under a pull for each metre, and how far the head moves as they yield."""
    if layout.anchorage is None:
        return
    conventions = situation.conventions
    columns = partial(Column, situation, situation.behind)
    anchoring = Anchoring(sheet, situation, layout.conditions, columns, conventions.anchor_rules)
    start = layout.toe if conventions.wedge_from_toe else 0.0
    active = wedge_of(found.back, found.behind.line, "active", (0.0, start))
    at_tie = check_anchorage(anchoring, layout.anchorage, pull, active)
    if layout.platform is None:
        head = anchored_head(sheet, layout, at_tie, solution.graph_of("deflection"))
        check_head(sheet, head, allowable_deflection(layout.conditions.sheet_pile, situation))


def _check_floor(sheet: Worksheet, layout: Layout, situation: PileSituation) -> None:
    """Checks the ground in front. Under the sea, and unasked, a check that passes twice over is not listed."""
    floor = Floor(layout, situation)
    is_asked = "excavation" in layout.conditions.model_fields_set
    if situation.conventions.is_textbook and not is_asked:
        return
    heave = partial(check_heave, floor=floor, centre=layout.support or 0.0)
    checks: list[Callable[[Worksheet], None]] = [partial(check_seepage, floor=floor)]
    if is_asked or layout.platform is None:  # a platform's piles carry the weight that would heave the floor
        checks.append(heave)
    if is_asked or floor.level_in_front <= 10 * TOUCH:
        for check in checks:
            check(sheet)
        check_floor_uplift(sheet, floor)
        return
    for check in checks:
        _listed_if_near_failing(sheet, check)


def _listed_if_near_failing(sheet: Worksheet, check: Callable[[Worksheet], None]) -> None:
    trial = ChecksOnly()
    check(trial)
    if any((each.utilisation or math.inf) > FAR_FROM_FAILING for each in trial.checks):
        check(sheet)
    elif trial.checks:
        titles = in_turn([each.title for each in trial.checks], "label.next_case")
        sheet.assumptions.append(say("note.floor_passes", checks=titles))


def list_pressures(sheet: Worksheet, found: Pressures, depth: float) -> None:
    """Lists the pressures on both faces down to a depth."""

    def ordinates(bands: list[BandPressure]) -> list[Quantity]:
        shown = [each for each in bands if -each.band.top < depth - TOUCH]
        return [value for each in shown for value in (each.upper, each.lower)]

    above_seabed = define("earth_force", "P_A", FORCE, found.active.between(end=0.0).force)
    sheet.step("earth_pressure", say("note.pile_pressure"), *ordinates(found.active_bands), above_seabed)
    sheet.step("passive", *ordinates(found.passive_bands), place=IN_FRONT)
    for key, items in found.workings:
        sheet.step(key, *items)


def _refuse_mismatches(layout: Layout) -> None:
    """Refuses the conditions of one kind of wall for another."""
    table = layout.conditions.sheet_pile
    if table.method == "chang" and layout.support is not None:
        raise refuse("chang_with_tie")
    if (table.allowable_deflection or table.seismic_deflection) and layout.platform:
        raise refuse("deflection_with_platform")
    if table.rowe_modulus and (table.method != "free-earth" or layout.support is None):
        raise refuse("rowe_needs")


def _mismatch_warnings(layout: Layout) -> list[Message]:
    """Warns of a method that needs a tie where there is none, and of a coping as wide as a platform."""
    warnings = []
    table = layout.conditions.sheet_pile
    if layout.support is None and "method" in table.model_fields_set and table.method != "chang":
        warnings.append(say("warning.no_tie", method=table.method))
    body = layout.site.section.body
    if layout.platform is None and not body.is_empty and body.bounds[2] > layout.top / 3:
        warnings.append(say("warning.platform_without_piles"))
    return warnings


def _is_movement_known(layout: Layout) -> bool:
    """Returns whether a limit is all that the check of the head's displacement lacks."""
    anchor = layout.conditions.anchor
    return layout.support is None or (layout.platform is None and bool(anchor.pile or anchor.sheet_pile))


def _not_asked(layout: Layout) -> list[str]:
    conditions = layout.conditions
    names = []
    if not conditions.sheet_pile.is_asked:
        names.append("pile_stress")
    if _is_movement_known(layout) and not conditions.sheet_pile.allowable_deflection:
        names.append("deflection")
    if layout.anchorage:
        names += anchorage_not_asked(layout.anchorage, conditions)
    names += conditions.excavation.switched_off
    for name, row in conditions.piles.items():
        if row.allowable_push is None and row.allowable_pull is None:
            names.append(f"pile_push.{name}")
    return names


ENGINE = Engine(SheetPileConditions, check_sheet_pile)
