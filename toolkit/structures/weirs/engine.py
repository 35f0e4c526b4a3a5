"""Checks a fixed weir. Hydraulics, seepage and protection are worked once for each state of the river."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

import shapely

from toolkit.mechanics.rigid_body.stability import resultant
from toolkit.mechanics.rigid_body.weights import body_forces
from toolkit.mechanics.water import hydrostatics
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Calculation, case_title
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, not_checked
from toolkit.model.working.diagrams import Diagram
from toolkit.model.working.forces import sizes
from toolkit.model.working.quantity import measured
from toolkit.model.working.units import LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import doubtful_soils, stated, water_unit_weight
from toolkit.site.drawn_loads import crest_diagrams, crest_forces, crest_loads
from toolkit.site.river import water_doubts
from toolkit.site.unused_input import check_input_is_used
from toolkit.standards.figures import standard
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.gravity.stability import check_on_base
from toolkit.structures.limits import CaseLimits
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.weirs import protection, seepage
from toolkit.structures.weirs.conditions import BlockWeights, WeirCase, WeirConditions
from toolkit.structures.weirs.earth import earth_on, silt_on
from toolkit.structures.weirs.flow import Water, apron_coefficient, check_apron_length, record_hydraulics, water_in
from toolkit.structures.weirs.profile import flow_diagrams
from toolkit.structures.weirs.site import Site, survey
from toolkit.structures.weirs.water_loads import water_on

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT, Role.PILE, Role.PROTECTION)


@frozen
class Conventions:
    on_faces: bool
    by_creep: bool
    water_shaken: bool = False  # the apparent seismic coefficient, and Westergaard's pressure


def check_weir(section: Section, conditions: WeirConditions) -> Calculation:
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    if conditions.uplift.factor is not None and conditions.uplift.coefficient is not None:
        raise refuse("uplift_twice")
    site = survey(section, conditions)
    summary = section_sheet(site.body, site.base, shapely.union_all([mass.region for mass in site.body.masses]))
    summary.warnings += [
        *warnings,
        *doubtful_soils(conditions),
        *water_doubts(site.section, site.whole.solid),
        *_doubts(site),
    ]
    used = Conventions(conditions.weir.loads == "faces", not conditions.uplift.model_fields_set)
    summary.assumptions += _assumptions(site, used)
    rivers: dict[Hashable, tuple[list[Diagram], Message]] = {}

    def check_case(sheet: Worksheet, case: WeirCase) -> list[Caution]:
        levels, title = water_in(site, case), case_title(case.name)
        state = levels.upstream, levels.downstream, levels.overflow and levels.overflow.q.value
        others: list[tuple[Message, Check]] = []
        if state in rivers:
            sheet.step("hydraulics", say("note.as_in_case", case=rivers[state][1]))
            record_hydraulics(sheet, site, levels)
        else:
            diagrams, others = _check_river(sheet, site, levels)
            rivers[state] = diagrams, title
        sheet.diagrams += rivers[state][0]
        _check_stability(sheet, site, case, levels, used)
        if _asks_for_stresses(conditions):
            sheet.step("verdicts", not_checked("stress", say("note.no_weir_stresses")))
        found: list[Caution] = []
        for reason, conventions in _second_opinions(case, used) if conditions.in_full else ():
            try:
                _check_stability(second := Worksheet(), site, case, levels, conventions)
                others += [(reason, check) for check in second.checks]
            except InputError as error:
                found.append(("", say("caution.no_answer", case=title, reason=reason, cause=error.message)))
        return [*found, *cautions(title, sheet.checks, others)]

    def water_levels(case: WeirCase) -> tuple[float, float]:
        levels = water_in(site, case)
        return levels.downstream, levels.upstream

    return calculation(site.section, conditions, summary, conditions.cases, check_case, _not_asked(site), water_levels)


def _check_river(sheet: Worksheet, site: Site, levels: Water) -> tuple[list[Diagram], list[tuple[Message, Check]]]:
    record_hydraulics(sheet, site, levels)
    check_apron_length(sheet, site, levels)
    stricter = seepage.check_piping(sheet, site, levels.head_difference)
    seepage.check_apron_thickness(sheet, site, levels.head_difference, levels.downstream)
    diagrams: list[Diagram] = [seepage.creep_trace(site)]
    if levels.overflow:
        diagrams += flow_diagrams(site, levels.overflow, protection.check_protection(sheet, site, levels.overflow))
    elif not _ever_flows(site.conditions):
        reason = say("note.no_flow")
        sheet.step("protection", not_checked("protection", reason) if protection.asks_for_protection(site) else None)
        sheet.step(
            "apron_length", not_checked("apron_length", reason) if site.conditions.apron.method == "rand" else None
        )
    return diagrams, stricter


def _asks_for_stresses(conditions: WeirConditions) -> bool:
    return any(material.has_strength for material in conditions.materials.values())


def _ever_flows(conditions: WeirConditions) -> bool:
    flow = conditions.flow
    return flow is not None and any(
        flow.discharge if case.discharge is None else case.discharge for case in conditions.cases
    )


def _check_stability(sheet: Worksheet, site: Site, case: WeirCase, levels: Water, conventions: Conventions) -> None:
    conditions, body = site.conditions, site.body
    limits = CaseLimits(standard(conditions.standard), case, conditions.limits, conditions.base)
    kh = stated(case, "kh", "k_h", RATIO) if case.seismic else None
    carried = crest_loads(site.section, conditions, case, body.solid)
    weights = [*body_forces(body.masses, kh), *crest_forces(*carried, body, kh)]
    silt = silt_on(site, levels.upstream, conventions.on_faces)
    earth = earth_on(site, limits, case, levels.upstream, silt, conventions.on_faces, conventions.water_shaken)
    wet = water_on(site, levels, conventions.on_faces, conventions.by_creep)
    if kh and conventions.water_shaken and (depth := min(levels.upstream, site.crest) - site.upstream_bed) > TOUCH:
        open_water, bed = measured("open_water_depth", "h_d", LENGTH, depth), (0.0, site.upstream_bed)
        wet.forces.append(hydrostatics.westergaard(open_water, bed, kh, water_unit_weight(conditions)))

    forces = resultant([*weights, *silt.forces, *earth.forces, *wet.forces], site.base)
    sheet.step("weights", *sizes(weights))
    for key, part in (("silt", silt), ("earth_pressure", earth)):
        sheet.step(key, *part.workings, *sizes(part.forces))
    sheet.step("water", *sizes(wet.forces), *wet.workings)
    sheet.step("forces", forces.table, *forces.sums)
    sheet.diagrams += [*silt.diagrams, *earth.diagrams, *wet.diagrams, *crest_diagrams(*carried, body)]
    check_on_base(sheet, limits, conditions.base, forces, limits.limit("sliding", "F_sa"))


def _second_opinions(case: WeirCase, used: Conventions) -> Iterator[tuple[Message, Conventions]]:
    if used != Conventions(True, True):
        yield say("caution.plain_weir"), Conventions(True, True)
    if case.seismic:
        yield say("caution.water_shaken"), replace(used, water_shaken=True)


def _doubts(site: Site) -> list[Message]:
    warnings = []
    if (fall := site.apron_level - site.downstream_bed) > 0.1:
        warnings.append(say("warning.second_drop", fall=fall))
    stands = any(y > site.apron_level + 0.05 for x, y in site.whole.front if x < site.apron_start - TOUCH)
    return warnings + [say("warning.sill_unused")] * (stands and site.conditions.sill is None)


def _assumptions(site: Site, used: Conventions) -> list[Message]:
    conditions = site.conditions
    notes = [
        say("note.front_is_downstream"),
        say("note.apron_separate" if site.is_separate else "note.apron_monolithic"),
        say("note.level_base"),
    ]
    notes.append(say("note.loads_on_faces" if used.on_faces else "note.loads_simplified"))
    notes.append(say("note.uplift_by_creep" if used.by_creep else "note.uplift_linear"))
    notes += [say("note.velocity_head")] * (conditions.weir.velocity_head and conditions.flow is not None)
    return notes + [say("note.no_silt")] * (conditions.silt is None and site.crest - site.upstream_bed > TOUCH)


def _not_asked(site: Site) -> list[str]:
    conditions, zones = site.conditions, protection.drawn_zones(site)
    weights = conditions.blocks.weights.model_fields_set if conditions.blocks else set()
    absent = {
        "apron_length": conditions.apron.method == "bligh" and apron_coefficient(site) is None,
        "piping": conditions.seepage is None,
        **{f"zone_{zone}": zone not in zones for zone in ("upstream", "a", "b")},
        "block_weight": not weights,
        **{f"block_weight.{zone}": bool(weights) and zone not in weights for zone in BlockWeights.model_fields},
        "stress": not _asks_for_stresses(conditions),
    }
    return [name for name, is_absent in absent.items() if is_absent]


ENGINE = Engine(WeirConditions, check_weir)
