"""Checks a fixed weir, case by case."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import shapely
from shapely import LineString

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, window
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Verdict
from toolkit.model.working.units import RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.doubts import light_soil_warnings, pile_doubts
from toolkit.site.facing import facing_downstream
from toolkit.site.seams import seam_doubt
from toolkit.site.unused_input import check_input_is_used, water_of
from toolkit.site.wall_friction import check_wall_friction
from toolkit.site.water import river_warnings
from toolkit.standards.figures import standard
from toolkit.structures import Engine
from toolkit.structures.asked_seepage import seepage_under, uplift_the_other_way
from toolkit.structures.cautions import Caution, Opinion, SecondOpinions
from toolkit.structures.gravity.bending import Concrete
from toolkit.structures.gravity.contradictions import as_settled, contradiction_doubts, settlement_notes
from toolkit.structures.gravity.crest import crest_diagrams
from toolkit.structures.gravity.plain_concrete import check_plain_body, peak_shear_opinions, with_strength
from toolkit.structures.gravity.projections import check_projections
from toolkit.structures.gravity.slab_loads import SlabLoads
from toolkit.structures.gravity.stability import base_support, check_base, stability
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.weirs.apron import asks_for_apron_length
from toolkit.structures.weirs.conditions import WeirCase, WeirConditions
from toolkit.structures.weirs.doubts import contradictions
from toolkit.structures.weirs.earth import soils_against
from toolkit.structures.weirs.flow import computed_levels, river_in
from toolkit.structures.weirs.ledger import WeirLedger
from toolkit.structures.weirs.loads import loads_on
from toolkit.structures.weirs.protection import drawn_zones
from toolkit.structures.weirs.river_checks import RiverChecks
from toolkit.structures.weirs.situation import PLAIN_MECHANICS, Conventions, WeirSituation
from toolkit.structures.weirs.switches import check_earth_keys, switch_notes, switched_off, weir_in, with_every_load
from toolkit.structures.weirs.weir import Weir

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT, Role.PILE, Role.PROTECTION)
SECOND_DROP = 0.1  # m: a fall from the apron to the bed that is warned of
LOWEST_SILL = 0.05  # m
FIRMEST_CLAY = 100.0  # kN/m²: a greater adhesion is the strength of rock


def check_weir(section: Section, conditions: WeirConditions) -> Calculation:
    """Returns the calculation of a fixed weir."""
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    warnings += check_earth_keys(conditions)
    if conditions.uplift.factor is not None and conditions.uplift.coefficient is not None:
        raise refuse("uplift_twice")
    weir = Weir.read(section, conditions, facing_downstream)
    contradicted = contradictions(weir)
    weir = as_settled(weir, contradicted)
    conventions = Conventions.asked_for(conditions)
    summary = section_sheet(weir, shapely.union_all([mass.region for mass in weir.body.masses]))
    summary.warnings += [*warnings, *_warnings(weir)]
    _ = weir.path  # its refusals concern the section, and no one case
    summary.assumptions += [*_assumptions(weir, conventions), *settlement_notes(weir, contradicted)]
    summary.doubts += contradiction_doubts(weir, contradicted)
    summary.doubts += seam_doubt(weir.section, weir.apron_seams)
    summary.doubts += pile_doubts(replace(weir.section, shapes=weir.bearing_piles))
    river_checks = RiverChecks()

    def water_levels(case: WeirCase) -> tuple[float, float]:
        levels = river_in(weir, case).levels
        return levels.downstream, levels.upstream

    seepage = seepage_under(
        weir.section,
        conditions,
        conditions.cases,
        water_levels,
        _cutoff_lines(weir),
        greatest_head=lambda case: river_in(weir, case).greatest_head,
    )

    def check_case(sheet: Worksheet, case: WeirCase) -> list[Caution]:
        sheet.assumptions += switch_notes(conditions, case)
        situation = _situation(weir, case, conventions)
        if seepage:
            situation = replace(situation, seepage=seepage.seepage_in(case), by_seepage=seepage.gives_uplift)
        complete = None
        if switched_off(conditions, case):
            complete = _situation(weir, with_every_load(case), conventions)
            complete = replace(complete, seepage=situation.seepage, by_seepage=situation.by_seepage)
        return _check_case(sheet, situation, complete, river_checks)

    ledger = WeirLedger.of(weir)
    return calculation(
        weir.section,
        conditions,
        summary,
        conditions.cases,
        check_case,
        _not_asked(weir),
        water_levels,
        ledger=ledger,
        seepage=seepage,
    )


def _cutoff_lines(weir: Weir) -> list[LineString]:
    """Returns each cutoff from its tip up into the body, where the creep path has it."""
    found = []
    for cutoff in weir.cutoffs:
        over_it = weir.whole.solid & window(cutoff.x - TOUCH, right=cutoff.x + TOUCH)
        found.append(LineString([(cutoff.x, cutoff.tip), (cutoff.x, over_it.bounds[1] + TOUCH)]))
    return found


def _situation(weir: Weir, case: WeirCase, conventions: Conventions) -> WeirSituation:
    site = weir_in(weir, case)
    return WeirSituation(site, case, river_in(site, case), conventions)


def _check_case(
    sheet: Worksheet, situation: WeirSituation, complete: WeirSituation | None, river_checks: RiverChecks
) -> list[Caution]:
    """Fills the sheet of one case, and returns its cautions. `complete` has the loads that the case switches off."""
    weir = situation.site
    second = SecondOpinions(situation.title, river_checks.run(sheet, situation))
    if situation.case.wall_friction and situation.conventions.earth_method != "rankine":
        check_wall_friction(sheet, "wall_friction", situation.case.wall_friction, soils_against(situation))
    _check_body(sheet, situation)
    sheet.diagrams += crest_diagrams(weir, situation.placed, weir.loaded_ground)
    if weir.conditions.in_full:
        for reason, other in _other_situations(situation):
            second.take(reason, partial(_check_body, situation=other))
        if complete:
            second.take(say("caution.every_load"), partial(_check_body, situation=complete))
        second.opinions += peak_shear_opinions(sheet.checks)
        second.opinions += _rock_strength_opinions(situation)
    return second.cautions(sheet.checks)


def _check_body(sheet: Worksheet, situation: WeirSituation) -> None:
    """Checks the stability on the base, and once a strength is given the stresses in the body and its projections."""
    weir = situation.site
    loads = loads_on(situation, weir.body)
    found = check_base(sheet, loads, base_support(situation.criteria, weir.conditions.base))
    if _asks_for_stresses(weir):
        check_plain_body(sheet, situation, partial(loads_on, situation), weir.body.levels(weir.lowest_cut))
        check_projections(sheet, Concrete(situation, may_have_bars=True), SlabLoads(situation, loads, found.reaction))


def _rock_strength_opinions(situation: WeirSituation) -> list[Opinion]:
    """Returns the sliding check with the limit that a dam has, where the weir stands only by the rock's strength."""
    weir = situation.site
    base = weir.conditions.base
    if base.shear_strength is None and base.adhesion <= FIRMEST_CLAY:
        return []
    forces, support = loads_on(situation, weir.body).resultant, base_support(situation.criteria, base)
    if stability(forces, replace(support, adhesion=None, shear_strength=None)).sliding.verdict is Verdict.OK:
        return []
    limit = standard("river").figure(situation.criteria.kind, "shear_friction")
    as_dam = replace(support, sliding_limit=limit.quantity("shear_friction_limit", "n_a", RATIO))
    return [(say("caution.shear_friction"), stability(forces, as_dam).sliding)]


def _other_situations(situation: WeirSituation) -> Iterator[tuple[Message, WeirSituation]]:
    """Yields the case as a second opinion would take it, after what is different about that."""
    used = situation.conventions
    plain = replace(PLAIN_MECHANICS, earth_method=used.earth_method)
    if used != plain:
        yield say("caution.plain_weir"), replace(situation, conventions=plain)
    if used.earth_method == "coefficient" and all(soil.given_friction for soil in soils_against(situation)):
        yield say("caution.by_coulomb"), replace(situation, conventions=replace(used, earth_method="coulomb"))
    if situation.kh:
        yield say("caution.water_shaken"), replace(situation, conventions=replace(used, water_shaken=True))
    if situation.seepage:
        yield uplift_the_other_way(situation.by_seepage), replace(situation, by_seepage=not situation.by_seepage)
    weir, river = situation.site, situation.river
    if all(water_of(case, weir.section) is not None for case in weir.conditions.cases):
        computed = replace(river, levels=computed_levels(weir, river.drop, river.overflow))
        yield say("caution.computed_water"), replace(situation, river=computed, seepage=None)


def _asks_for_stresses(weir: Weir) -> bool:
    return bool(with_strength(weir, (part.name for part in weir.parts.continuous)))


def _warnings(weir: Weir) -> list[Message]:
    warnings = [*light_soil_warnings(weir.conditions), *river_warnings(weir.section, weir.water_outline)]
    fall = weir.apron_level - weir.downstream_bed
    if fall > SECOND_DROP:
        warnings.append(say("warning.second_drop", fall=fall))
    if weir.conditions.silt and not weir.has_silt:
        warnings.append(say("warning.silt_without_room"))
    on_apron = [y - weir.apron_level for x, y in weir.whole.front if x < weir.apron_start - TOUCH]
    if weir.conditions.sill is None and max(on_apron, default=0.0) > LOWEST_SILL:
        warnings.append(say("warning.sill_unused"))
    return warnings


def _assumptions(weir: Weir, used: Conventions) -> list[Message]:
    conditions = weir.conditions
    notes = [
        say("note.front_is_downstream"),
        say("note.apron_separate" if weir.is_separate else "note.apron_monolithic"),
        say("note.level_base"),
        say("note.loads_on_faces" if used.on_faces else "note.loads_simplified"),
    ]
    if conditions.groundwater is None or conditions.groundwater.uplift == "rule":
        notes.append(say("note.uplift_by_creep" if used.by_creep else "note.uplift_linear"))
    if used.earth_method != "coulomb":
        notes.append(say(f"note.method_{used.earth_method}"))
    if conditions.flow and conditions.weir.velocity_head:
        notes.append(say("note.velocity_head"))
    return [*notes, *_notes_on_parts(weir)]


def _notes_on_parts(weir: Weir) -> list[Message]:
    notes = []
    if weir.is_separate and _asks_for_stresses(weir):
        notes.append(say("note.apron_unbent"))
    if weir.spaced_masses:
        notes.append(say("note.weir_piers"))
    if weir.conditions.silt is None and weir.crest - weir.upstream_bed > TOUCH:
        notes.append(say("note.no_silt"))
    return notes


def _not_asked(weir: Weir) -> list[str]:
    conditions = weir.conditions
    names = []
    if not asks_for_apron_length(weir):
        names.append("apron_length")
    if conditions.seepage is None:
        names.append("piping")
    if not drawn_zones(weir):
        names += ["zone_upstream", "zone_a", "zone_b"]
    if conditions.blocks is None or not conditions.blocks.weights.model_fields_set:
        names.append("block_weight")
    return [*names, *_without_strength(weir)]


def _without_strength(weir: Weir) -> list[str]:
    """Returns the names of the stress checks that no strength asks for."""
    if not _asks_for_stresses(weir):
        return ["stress"]
    return [f"stress.{part.name}" for part in weir.parts.continuous if not with_strength(weir, [part.name])]


ENGINE = Engine(WeirConditions, check_weir)
