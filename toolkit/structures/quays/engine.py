"""Checks a gravity quay of blocks, caissons or L-shapes, case by case."""

from dataclasses import replace

from shapely import Polygon

from toolkit.model.drawing.section import Role, Section
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.base import find_base
from toolkit.site.body import Body
from toolkit.site.retaining import NOTICEABLE, facing_left, masses_of
from toolkit.site.sides import one_piece
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.quays.cautions import judged
from toolkit.structures.quays.conditions import GravityQuayConditions, QuayCase
from toolkit.structures.quays.conventions import conventions_of
from toolkit.structures.quays.planes import check_base, check_joints, joint_bearing
from toolkit.structures.quays.site import Situation, survey, with_pulls_spread

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT)


def check_quay(section: Section, conditions: GravityQuayConditions) -> Calculation:
    conditions = with_pulls_spread(conditions)
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    if not section.of(Role.BODY):
        raise refuse("no_body")
    section, seabed = facing_left(section, Polygon(one_piece(section).exterior), conditions)
    toe = find_base(Polygon(one_piece(section).exterior), seabed).base.toe
    section = section.reframed(toe)
    concrete = one_piece(section)
    footing = find_base(Polygon(concrete.exterior), None if seabed is None else seabed - toe[1])
    site, conventions = survey(section, conditions, Polygon(concrete.exterior)), conventions_of(conditions)
    body = Body(footing.solid, footing.base, masses_of(section, conditions, concrete, footing.solid, site.soils))
    if site.behind.surface.at(body.solid.bounds[2]) <= body.base.heel[1] + NOTICEABLE:
        raise refuse("nothing_retained")

    summary = section_sheet(body, body.base, section.body)
    summary.warnings += [*warnings, *footing.warnings, *site.warnings]
    summary.assumptions += [*conventions.notes, say(f"note.buoyancy_{conventions.buoyancy}"), say("note.quay_bearing")]
    summary.assumptions += [say("note.passive_ignored")] * (conditions.passive is None and site.in_front is not None)
    if site.in_front and (drop := -site.in_front.surface.at(0.0)) > 5 * NOTICEABLE:
        summary.warnings.append(say("warning.toe_in_air", drop=drop))
    asks_stress = any(each.has_strength for each in conditions.materials.values()) and not section.of(Role.JOINT)
    unbearing = bool(section.of(Role.JOINT)) and joint_bearing(site, body) is None

    def run(sheet: Worksheet, situation: Situation) -> None:
        check_base(sheet, situation, body, conditions.base, conditions.passive)
        check_joints(sheet, situation, body)
        sheet.step("verdicts", not_checked("stress", say("note.no_quay_stresses")) if asks_stress else None)

    def check_case(sheet: Worksheet, case: QuayCase) -> list[Caution]:
        given = Situation(site, case, conventions)
        sheet.diagrams += given.load_diagrams(body.back[-1][0])
        has_head = given.residual is not None and given.residual > (given.sea or 0.0) + NOTICEABLE
        more = [(say("caution.residual_buoyancy"), replace(conventions, buoyancy="residual"))] * has_head
        return judged(sheet, given, run, ("eccentricity", "overturning", "sliding", "bearing"), more)

    return calculation(
        section,
        conditions,
        summary,
        conditions.cases,
        check_case,
        [*["stress"] * (not asks_stress), *["joint_bearing"] * unbearing],
    )


ENGINE = Engine(GravityQuayConditions, check_quay)
