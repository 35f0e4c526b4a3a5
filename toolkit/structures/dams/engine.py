"""Checks a gravity dam, case by case."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, centroid
from toolkit.model.result.calculation import Calculation, case_title
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import area_of, measured
from toolkit.model.working.units import LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import joint_levels
from toolkit.site.drawn_loads import crest_diagrams, crest_loads
from toolkit.site.river import river_levels, water_doubts
from toolkit.site.unused_input import check_input_is_used, water_of
from toolkit.standards.figures import standard
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.dams.conditions import DamCase, DamConditions
from toolkit.structures.dams.loads import Situation, loads_on
from toolkit.structures.dams.planes import check_planes, compression_checks, lowest_pier_level, sliding_limit, stresses
from toolkit.structures.dams.site import Site, survey
from toolkit.structures.gravity.stability import check_on_base
from toolkit.structures.limits import CaseLimits
from toolkit.structures.load_cases import calculation, section_sheet

ROLES = (Role.BODY, Role.GROUND, Role.WATER, Role.LOAD, Role.JOINT, Role.GATE)


def check_dam(section: Section, conditions: DamConditions) -> Calculation:
    if not section.of(Role.WATER):
        raise refuse("no_water")
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    site = survey(section, conditions)
    if site.gate and site.crest != "gated":
        raise refuse("gate_without_gated", crest=site.crest)
    if (drains := conditions.uplift.drains) and drains.distance >= site.body.base.width.value:
        raise refuse("drains_outside", distance=drains.distance, width=site.body.base.width.value)
    summary = section_sheet(site.body, site.body.base, shapely.union_all([mass.region for mass in site.body.masses]))
    for mass in site.spread:
        x, y = centroid(mass.region)
        summary.step(
            "section",
            area_of("area", "A", mass.region, mass.subject),
            measured("centroid_x", "x_G", LENGTH, x, mass.subject),
            measured("centroid_y", "y_G", LENGTH, y, mass.subject),
        )
    summary.warnings += [*warnings, *site.warnings, *_doubts(site)]
    summary.assumptions += _assumptions(site)

    def check_case(sheet: Worksheet, case: DamCase) -> list[Caution]:
        given = _situation(site, case)
        _run(sheet, given)
        sheet.assumptions += _case_notes(given)
        others = []
        for reason, other in _second_opinions(given) if conditions.in_full else ():
            _run(second := Worksheet(), other)
            others += [(reason, check) for check in second.checks]
        return cautions(case_title(case.name), sheet.checks, others)

    weak = [mass.subject for mass in site.body.masses if not conditions.materials[mass.subject].has_strength]
    not_asked = ["stress"] if len(weak) == len(site.body.masses) else [f"stress.{name}" for name in weak]
    return calculation(site.section, conditions, summary, conditions.cases, check_case, not_asked)


def _situation(site: Site, case: DamCase) -> Situation:
    name = water_of(case, site.section)
    tailwater, reservoir = (None, None) if name is None else river_levels(site.section, name, site.outline)
    highest = max((level for level in (tailwater, reservoir) if level is not None), default=0.0)
    if (excess := highest - site.holds_up_to) > TOUCH:
        raise refuse("above_crest" if site.crest == "closed" else "above_gate", excess=excess)
    is_full = reservoir is not None and reservoir > site.body.base.heel[1] + TOUCH
    downstream = case.direction == "downstream" if case.direction else is_full
    loads = crest_loads(site.section, site.conditions, case, site.section.body)
    return Situation(site, case, reservoir, tailwater, *loads, downstream, is_full if case.silt is None else case.silt)


def _run(sheet: Worksheet, given: Situation) -> None:
    site, conditions = given.site, given.site.conditions
    limits = CaseLimits(standard(conditions.standard), given.case, conditions.limits, conditions.base)
    loads = loads_on(given, site.body)
    forces = loads.resultant()
    for key, items in loads.steps(forces):
        sheet.step(key, *items)
    sheet.diagrams += [*loads.diagrams, *crest_diagrams(given.surcharges, given.line_loads, site.body)]
    check_on_base(sheet, limits, conditions.base, forces, sliding_limit(limits, bool(conditions.base.shear_strength)))
    figures = stresses(loads, forces)
    sheet.step("stresses", *figures, *compression_checks(site, limits, max(0.0, forces.plane.heel[1]), figures))
    check_planes(sheet, given, limits, forces)


def _second_opinions(given: Situation) -> Iterator[tuple[Message, Situation]]:
    site, case = given.site, given.case
    if site.gate and given.reservoir is not None and given.reservoir > site.body.top:
        yield say("caution.vertical_gate"), replace(given, along_gate=False)
    if case.seismic and case.direction is None:
        yield say("caution.other_direction"), replace(given, shaken_downstream=not given.shaken_downstream)
    if case.seismic and (given.tailwater or 0.0) > TOUCH:
        yield say("caution.tailwater_shaken"), replace(given, tailwater_shaken=True)


def _case_notes(given: Situation) -> list[Message]:
    notes = [say("note.shaken_downstream" if given.shaken_downstream else "note.shaken_upstream")] * given.case.seismic
    return notes + [say("note.without_silt")] * (given.site.silt_level is not None and not given.with_silt)


def _assumptions(site: Site) -> list[Message]:
    notes = [say("note.front_is_downstream"), say(f"note.crest_{site.crest}"), say("note.downstream_ground_ignored")]
    notes += [say("note.vertical_gate")] * (site.crest == "gated" and not site.gate)
    return notes + [say("note.sweep_stops", level=lowest_pier_level(site))] * (lowest_pier_level(site) < site.body.top)


def _doubts(site: Site) -> list[Message]:
    joints = joint_levels(site.section, site.body)
    warnings = [
        say("warning.plane_cuts_pier", level=level) for level in joints if level > lowest_pier_level(site) + TOUCH
    ]
    unused = bool(site.conditions.soils) and site.conditions.slip is None
    return [*warnings, *water_doubts(site.section, site.outline), *[say("warning.soils_unused")] * unused]


ENGINE = Engine(DamConditions, check_dam)
