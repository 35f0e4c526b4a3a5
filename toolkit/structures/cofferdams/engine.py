"""Checks a cofferdam, case by case."""

from dataclasses import replace
from functools import partial

from toolkit.mechanics.ground import embedment
from toolkit.mechanics.members.beams import Loading
from toolkit.model.conditions.slip import UnaskedSlip
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.quantity import Missing, Quantity, measured
from toolkit.model.working.units import LENGTH, MOMENT, SMALL_LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.check import anchorage_not_asked, check_anchorage
from toolkit.structures.anchorages.wedges import active_wedge
from toolkit.structures.cautions import Caution
from toolkit.structures.cofferdams.conditions import CofferdamConditions, with_slipping_locks
from toolkit.structures.cofferdams.layout import PitLayout, lay_out_pit
from toolkit.structures.cofferdams.ledger import PitLedger
from toolkit.structures.cofferdams.situation import PitSituation
from toolkit.structures.cofferdams.struts import check_struts
from toolkit.structures.cofferdams.supported import Supported, least_embedment
from toolkit.structures.gravity.applied import backfill_diagrams
from toolkit.structures.load_cases import calculation
from toolkit.structures.quays.cautions import judged
from toolkit.structures.quays.columns import Column
from toolkit.structures.quays.conditions import QuayCase
from toolkit.structures.quays.conventions import Conventions, conventions_of
from toolkit.structures.quays.quay import with_pulls_spread
from toolkit.structures.quays.unused_keys import unused
from toolkit.structures.sheet_piles import self_standing
from toolkit.structures.sheet_piles.coping import as_loading, top_loads
from toolkit.structures.sheet_piles.engine import ROLES, check_embedment, list_pressures
from toolkit.structures.sheet_piles.floor import Floor, bands_at_wall, check_floor_uplift, check_seepage, is_clay
from toolkit.structures.sheet_piles.heave import check_heave
from toolkit.structures.sheet_piles.pressures import Pressures, pressures_on
from toolkit.structures.sheet_piles.record import Solution, pile_diagrams
from toolkit.structures.sheet_piles.seepage import seepage_round_pile
from toolkit.structures.sheet_piles.strips import check_without_strips
from toolkit.structures.sheet_piles.unused_keys import unused_by_pile_wall
from toolkit.structures.sheet_piles.wall_steel import Bending, WallSteel

SOFT_COHESION = 20.0  # kN/m²


def check_cofferdam(section: Section, conditions: CofferdamConditions) -> Calculation:
    """Returns the calculation of a cofferdam."""
    _refuse_what_quays_have(section, conditions)
    conditions = with_pulls_spread(conditions)
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    layout = lay_out_pit(section, conditions)
    layout = replace(layout, conditions=with_slipping_locks(conditions))
    conventions = conventions_of(conditions)
    summary = _summary(layout, conventions, warnings)
    if layout.struts and isinstance(conditions.slip, UnaskedSlip):
        conditions = conditions.model_copy(update={"slip": None})
        conditions.model_fields_set.discard("slip")  # it was not the user who waived it
        summary.assumptions.append(say("note.no_slip_with_struts"))

    def run(sheet: Worksheet, situation: PitSituation) -> None:
        check_without_strips(sheet, layout, situation, lambda onto, loaded: _run(onto, layout, loaded))

    def check_case(sheet: Worksheet, case: QuayCase) -> list[Caution]:
        given = PitSituation(layout.site, case, conventions)
        sheet.diagrams += backfill_diagrams(given.behind, 0.0)
        return judged(sheet, given, run, ("embedment",))

    def water_levels(case: QuayCase) -> tuple[float, float] | None:
        situation = PitSituation(layout.site, case, conventions)
        front, back = situation.front_water, situation.back_water
        return None if front is None or back is None else (front, back)

    site, cases = layout.site, conditions.cases
    seepage = seepage_round_pile(layout, cases, lambda case: PitSituation(site, case, conventions))
    return calculation(
        site.section,
        conditions,
        summary,
        cases,
        check_case,
        _not_asked(layout),
        water_levels,
        PitLedger.of(site),
        seepage=seepage,
    )


def _summary(layout: PitLayout, conventions: Conventions, warnings: list[Message]) -> Worksheet:
    summary = Worksheet()
    summary.step("section", measured("dug_depth", "H_e", LENGTH, layout.depth))
    summary.warnings += [*warnings, *unused_by_pile_wall(layout), *layout.site.warnings()]
    summary.warnings += unused("anchor", layout.conditions.anchor, ("wedge_from",), "wedge_start")
    summary.assumptions += conventions.notes
    if layout.support is None:
        return summary
    summary.assumptions.append(say("note.first_stage"))
    overdig, small = (conventions.figures.figure("cofferdam", key).value for key in ("overdig", "small_deepest"))
    standing = layout.depth - max(layout.support - overdig, 0.0)
    if standing > small + 10 * TOUCH:
        summary.warnings.append(say("warning.deep_first_stage", depth=standing))
    return summary


def _refuse_what_quays_have(section: Section, conditions: CofferdamConditions) -> None:
    for case in conditions.cases:
        if case.seismic:
            raise refuse("cofferdam_seismic", case=case.name)
    for shape in section.of(Role.PILE):
        if shape.name:
            raise refuse("cofferdam_piles", layer=shape.layer)
    for table in ("tide", "cells", "joints"):
        if table in conditions.model_fields_set:
            raise refuse("not_for_cofferdam", table=table)


def _run(sheet: Worksheet, layout: PitLayout, situation: PitSituation) -> None:
    """Makes every check of one case."""
    if (situation.back_water or 0.0) > layout.site.outline.bounds[3] + 10 * TOUCH:
        raise refuse("cofferdam_overtopped")
    if layout.top <= 10 * TOUCH and (situation.back_water or 0.0) <= 10 * TOUCH:
        raise refuse("nothing_retained")
    found = pressures_on(layout, situation)
    list_pressures(sheet, found, -layout.toe)
    sheet.warnings += found.warnings
    on_top = top_loads(layout, situation, Loading())
    sheet.step("top_loads", on_top)
    active = found.active + found.over_tie + (as_loading(on_top) if on_top else Loading())
    steel = WallSteel(layout, situation.conventions.figures)
    if layout.supports:
        _check_supported(sheet, layout, situation, found, active, steel)
    else:
        _check_self_standing(sheet, layout, situation, found, active, steel)
    floor = Floor(layout, situation, is_enclosed=True)
    check_seepage(sheet, floor)
    check_heave(sheet, floor, min(layout.supports, default=0.0))
    check_floor_uplift(sheet, floor)
    _check_range(sheet, layout, situation)
    _check_berm(sheet, layout, floor)


def _check_supported(
    sheet: Worksheet, layout: PitLayout, situation: PitSituation, found: Pressures, active: Loading, steel: WallSteel
) -> None:
    held = Supported(sheet, layout, situation, found, active, steel.weakest).solve()
    check_embedment(sheet, layout, held.embedment)
    anchoring = Anchoring(sheet, situation, layout.conditions, partial(Column, situation, situation.behind))
    if held.final is None or held.moment is None:
        assert isinstance(held.embedment, Missing)
        sheet.diagrams += pile_diagrams(found, Solution(held.embedment), layout.head, layout.toe)
        steel.check_stress(
            sheet, situation.criteria, Bending(Missing("max_moment", "M", MOMENT, held.embedment.reason))
        )
        return
    shown = replace(found, residual=held.final.water)
    earth = held.final.earth.between(-layout.top) if layout.struts else None
    solution = Solution(held.embedment, graphs=list(held.graphs), driving=earth)
    sheet.diagrams += pile_diagrams(shown, solution, layout.head, layout.toe)
    steel.check_stress(sheet, situation.criteria, Bending(held.moment))
    if held.deflection:
        usual = situation.criteria.standard.figure("cofferdam", "span_deflection")
        limit = usual.quantity(
            "allowable_deflection", "δ_a", SMALL_LENGTH, layout.conditions.sheet_pile.allowable_deflection
        )
        sheet.step(
            "span_deflection", say("note.span_deflection"), compare("span_deflection", held.deflection, "≤", limit)
        )
    elif layout.conditions.sheet_pile.allowable_deflection:
        sheet.step("span_deflection", not_checked("span_deflection", say("note.no_section", key="sheet_pile.type")))
    if layout.anchorage:
        check_anchorage(anchoring, layout.anchorage, held.reactions[0], active_wedge(anchoring, (0.0, -held.final.end)))
    else:
        check_struts(anchoring, layout, held.reactions)


def _check_self_standing(
    sheet: Worksheet, layout: PitLayout, situation: PitSituation, found: Pressures, active: Loading, steel: WallSteel
) -> None:
    """Checks the wall as Chang's long pile below the floor, under the pressures above it."""
    self_standing.require_chang(steel)
    driving = active + found.residual
    surplus = embedment.about_toe(driving, found.passive, self_standing.toe_balance(situation).value)
    statics = embedment.first_depth(surplus, 0.0, found.deepest, -layout.toe)
    load = driving.between(end=0.0)
    pile = self_standing.cantilever(steel, load, min([-layout.depth, *load.breaks]), 0.0)
    sheet.step("pile_forces", say("note.chang_from_floor"))
    peak, peak_depth = self_standing.record_peak(sheet, pile)
    required: Quantity | Missing = self_standing.unbalanced(found.deepest).embedment
    if statics is not None:
        required = self_standing.record_embedment(
            sheet, steel, situation, pile, statics, least_embedment(layout, situation)
        )
    check_embedment(sheet, layout, required)
    solution = Solution(required, graphs=self_standing.graphs(pile, -layout.toe, peak_depth.value))
    sheet.diagrams += pile_diagrams(found, solution, layout.head, layout.toe)
    steel.check_stress(sheet, situation.criteria, Bending(peak, solution.graph_of("moment")))
    head = self_standing.head_deflection(pile)
    sheet.step("deflection", compare("deflection", head, "≤", _allowable_at_head(layout, situation)))


def _allowable_at_head(layout: PitLayout, situation: PitSituation) -> Quantity:
    table = layout.conditions.sheet_pile
    if table.allowable_deflection:
        return stated(table, "allowable_deflection", "δ_a", SMALL_LENGTH)
    share = situation.criteria.standard.figure("cofferdam", "head_share")
    depth = measured("dug_depth", "H_e", LENGTH, layout.depth)
    return share.rule("allowable_deflection", "δ_a", SMALL_LENGTH, share.value * depth)


def _check_range(sheet: Worksheet, layout: PitLayout, situation: PitSituation) -> None:
    """Stops an OK for a pit that is deeper than the method is meant for. Where half is soft clay, that is sooner."""
    bands = bands_at_wall(situation.behind, layout.top, min(layout.toe, -TOUCH))
    soft = [band for band in bands if is_clay(band.soil) and band.soil.cohesion.value <= SOFT_COHESION]
    is_soft = sum(band.top - band.bottom for band in soft) >= (layout.top - layout.toe) / 2
    entries = ("soft", "supported") if layout.supports else ("small", "self_standing")
    deepest = situation.criteria.standard.figure("cofferdam", f"{entries[0] if is_soft else entries[1]}_deepest").value
    if layout.depth - layout.site.pit_bottom <= deepest + 10 * TOUCH:
        return
    if layout.supports:
        sheet.step("verdicts", not_checked("method_range", say("note.pit_too_deep", deepest=deepest)))
    else:
        sheet.warnings.append(say("warning.self_standing_deep", deepest=deepest))


def _check_berm(sheet: Worksheet, layout: PitLayout, floor: Floor) -> None:
    """Stops an OK for struts above a narrow berm, since their apparent pressure ends at its top."""
    overdig = floor.situation.criteria.standard.figure("cofferdam", "overdig").value
    if layout.struts and floor.level < -overdig:
        sheet.step("verdicts", not_checked("berm", say("note.struts_over_berm", drop=-floor.level)))


def _not_asked(layout: PitLayout) -> list[str]:
    conditions = layout.conditions
    names = [] if conditions.sheet_pile.is_asked else ["pile_stress"]
    if layout.anchorage:
        names += anchorage_not_asked(layout.anchorage, conditions)
    if layout.struts and not (conditions.strut and conditions.strut.type):
        names.append("strut_stress")
    if layout.struts and conditions.wale is None:
        names.append("wale_stress")
    return [*names, *conditions.excavation.switched_off]


ENGINE = Engine(CofferdamConditions, check_cofferdam)
