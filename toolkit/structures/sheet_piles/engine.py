"""Checks a sheet-pile quay, case by case."""

from contextlib import suppress
from dataclasses import replace

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Place, Verdict, compare
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Missing, Quantity, define, measured
from toolkit.model.working.units import FORCE, LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution
from toolkit.structures.gravity.applied import backfill_diagrams
from toolkit.structures.load_cases import calculation
from toolkit.structures.quays.cautions import judged
from toolkit.structures.quays.conditions import QuayCase, SheetPile, SheetPileConditions
from toolkit.structures.quays.conventions import conventions_of
from toolkit.structures.quays.quay import QuaySituation, dry_quay_doubts, with_pulls_spread
from toolkit.structures.sheet_piles.anchor import check_anchor
from toolkit.structures.sheet_piles.anchored import Anchored
from toolkit.structures.sheet_piles.coping import into_tie, top_loads
from toolkit.structures.sheet_piles.layout import Layout, lay_out
from toolkit.structures.sheet_piles.plate import check_plate
from toolkit.structures.sheet_piles.platform import check_platform
from toolkit.structures.sheet_piles.pressures import Pressures, pressures_on
from toolkit.structures.sheet_piles.record import Solution, pile_diagrams
from toolkit.structures.sheet_piles.self_standing import self_standing
from toolkit.structures.sheet_piles.steelwork import Steelwork, has_steel, pile_is_asked, rigidity_of
from toolkit.structures.sheet_piles.suggestions import lightest

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.PILE, Role.TIE, Role.ANCHOR)
IN_FRONT = Place("passive", say("label.in_front"))


def check_sheet_pile(section: Section, conditions: SheetPileConditions) -> Calculation:
    conditions = with_pulls_spread(conditions)
    warnings = check_input_is_used(
        section, conditions, conditions.cases, (*ROLES, *[Role.JOINT] * bool(conditions.piles))
    )
    layout = lay_out(section, conditions)
    conventions = conventions_of(conditions, "chang" if layout.support is None else conditions.sheet_pile.method)
    summary = Worksheet()
    support = None if layout.support is None else measured("support_level", "y_T", LENGTH, layout.support)
    summary.step("section", measured("wall_height", "H_w", LENGTH, layout.top), support)
    summary.warnings += [*warnings, *_mismatches(layout), *layout.site.warnings()]
    summary.assumptions += conventions.notes
    summary.doubts += dry_quay_doubts(section, conditions)
    if "method" not in conditions.sheet_pile.model_fields_set:
        summary.assumptions.append(say("note.default_key", key="sheet_pile.method", value=conventions.method))

    def check_case(sheet: Worksheet, case: QuayCase) -> list[Caution]:
        given = QuaySituation(layout.site, case, conventions)
        sheet.diagrams += backfill_diagrams(given.behind, 0.0)
        return judged(sheet, given, lambda onto, situation: _run(onto, layout, situation), ("embedment",))

    def checks_with(table: SheetPile) -> list[Check]:
        sheet, other = Worksheet(), replace(layout, conditions=conditions.model_copy(update={"sheet_pile": table}))
        for case in conditions.cases:
            with suppress(InputError):
                _run(sheet, other, QuaySituation(layout.site, case, conventions))
        return sheet.checks

    result = calculation(layout.site.section, conditions, summary, conditions.cases, check_case, _not_asked(layout))
    if not conditions.in_full:
        return result
    suggestions = lightest(result.cases, conditions.sheet_pile, checks_with if layout.support is None else None)
    return replace(result, suggestions=tuple(suggestions))


def _run(sheet: Worksheet, layout: Layout, situation: QuaySituation) -> None:
    found, rigidity, forces = pressures_on(layout, situation), rigidity_of(layout.conditions.sheet_pile), Worksheet()

    def solve(onto: Worksheet) -> Solution:
        if layout.support is None:
            return self_standing(onto, layout, situation, found, rigidity)
        return Anchored(onto, layout, situation, found, rigidity).solve()

    _list_pressures(sheet, found, max(-layout.toe, solve(forces).embedment.value or 0.0))
    solution = solve(sheet)
    drawn = measured("embedment", "D", LENGTH, -layout.toe)
    if isinstance(solution.embedment, Missing):
        sheet.step(
            "embedment",
            solution.embedment,
            drawn,
            Check("embedment", drawn, "≥", solution.embedment, Verdict.NG, solution.embedment.reason),
        )
    else:
        sheet.step("embedment", compare("embedment", drawn, "≥", solution.embedment))
    sheet.diagrams += pile_diagrams(found, solution, layout.top, layout.toe)
    sheet.warnings += found.warnings

    work, pull, moment = Steelwork(sheet, layout, situation), solution.reaction, solution.moment
    assert moment
    if layout.platform and pull:
        pull = check_platform(sheet, layout, situation, pull)
    elif isinstance(pull, Quantity) and isinstance(moment, Quantity) and (table := top_loads(layout, situation)):
        pull, moment = into_tie(sheet, table, found.driving, pull, moment)
    work.pile(moment)
    if layout.tie and pull:
        work.tie(pull)
        sheet.diagrams += [Trace(None, "force", layout.tie[::-1], (pull,))] if isinstance(pull, Quantity) else []
        check_anchor(sheet, layout, situation, found, pull)
        if layout.plate:
            check_plate(work, layout.plate, pull)


def _list_pressures(sheet: Worksheet, found: Pressures, depth: float) -> None:
    for key, bands, place in (("earth_pressure", found.active_bands, None), ("passive", found.passive_bands, IN_FRONT)):
        shown = [each for each in bands if -each.band.top < depth - TOUCH]
        notes = [say("note.pile_pressure")] * (place is None)
        above = None if place else define("earth_force", "P_A", FORCE, found.active.between(end=0.0).force)
        sheet.step(key, *notes, *(value for each in shown for value in (each.upper, each.lower)), above, place=place)
    for key, items in found.workings:
        sheet.step(key, *items)


def _mismatches(layout: Layout) -> list[Message]:
    conditions, table = layout.conditions, layout.conditions.sheet_pile
    for key, drawn, layer in (
        ("tie", layout.tie, "TIE"),
        ("wale", layout.tie, "TIE"),
        ("anchor", layout.plate, "ANCHOR"),
    ):
        if key in conditions.model_fields_set and drawn is None:
            raise refuse("table_not_drawn", table=key, layer=layer)
    if table.method == "chang" and layout.support is not None:
        raise refuse("chang_with_tie")
    if table.allowable_deflection and layout.support is not None:
        raise refuse("deflection_with_tie")
    is_overruled = layout.support is None and "method" in table.model_fields_set and table.method != "chang"
    is_wide = (
        layout.platform is None
        and not layout.site.section.body.is_empty
        and layout.site.section.body.bounds[2] > layout.top / 3
    )
    return [say("warning.no_tie", method=table.method)] * is_overruled + [
        say("warning.platform_without_piles")
    ] * is_wide


def _not_asked(layout: Layout) -> list[str]:
    conditions, names = layout.conditions, []
    names += ["pile_stress"] * (not pile_is_asked(conditions.sheet_pile))
    names += ["deflection"] * (layout.support is None and not conditions.sheet_pile.allowable_deflection)
    if layout.tie:
        slab = conditions.anchor.slab
        names += ["tie_stress"] * (not has_steel(conditions.tie) and conditions.tie.diameter is None)
        names += ["wale_stress"] * (conditions.wale is None) + ["anchor_position", "anchor_resistance"] * (
            layout.plate is None
        )
        names += ["plate_stress"] * (slab is None and conditions.anchor.steel is None)
        names += ["slab_shear"] * (slab is not None and slab.allowable_shear is None)
    piles = conditions.piles.items()
    return names + [
        f"pile_push.{name}" for name, row in piles if row.allowable_push is None and row.allowable_pull is None
    ]


ENGINE = Engine(SheetPileConditions, check_sheet_pile)
