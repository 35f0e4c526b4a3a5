"""Checks a gravity quay of blocks, caissons or L-shapes, case by case."""

from dataclasses import replace

from toolkit.model.drawing.section import Section
from toolkit.model.geometry import centroid
from toolkit.model.result.calculation import Calculation
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place, not_checked
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.doubts import loose_part_doubts
from toolkit.site.facing import facing_left
from toolkit.site.ground import NOTICEABLE
from toolkit.site.ribs import rib_doubts
from toolkit.site.seams import are_joints, seam_doubt
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution
from toolkit.structures.gravity.applied import backfill_diagrams
from toolkit.structures.gravity.bending import record_unchecked
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.quays.cautions import judged
from toolkit.structures.quays.conditions import GravityQuayCase, GravityQuayConditions
from toolkit.structures.quays.conventions import Conventions, conventions_of
from toolkit.structures.quays.footing_faults import line_load_doubts, overhang_check
from toolkit.structures.quays.ground_checks import with_default_bearing_slip
from toolkit.structures.quays.ledger import QuayLedger
from toolkit.structures.quays.piled_wall import undescribed_pile_doubts
from toolkit.structures.quays.planes import joint_bearing
from toolkit.structures.quays.quay import GravityQuay, Quay, QuaySituation, dry_quay_doubts, with_pulls_spread
from toolkit.structures.quays.supports import Supports, require_one_support, roles_of
from toolkit.structures.quays.tide import record_tide, with_residual_water
from toolkit.structures.quays.tied_wall import about_anchorage
from toolkit.structures.quays.unused_keys import unused_by_gravity_quay

ALWAYS_CHECKED = ("eccentricity", "overturning", "sliding", "bearing")


def check_quay(section: Section, conditions: GravityQuayConditions) -> Calculation:
    """Returns the calculation of a gravity quay."""
    require_one_support(conditions)
    conditions = with_default_bearing_slip(section, with_pulls_spread(conditions))
    warnings = check_input_is_used(section, conditions, conditions.cases, roles_of(conditions))
    quay = with_residual_water(GravityQuay.read(section, conditions, facing_left))
    conventions = conventions_of(conditions)
    body = quay.body
    if quay.surface.at(body.solid.bounds[2]) <= body.base.heel[1] + NOTICEABLE:
        raise refuse("nothing_retained")
    summary = _summary(quay, conventions, conditions.passive is not None)
    supports = Supports.of(quay, conditions)
    summary.assumptions += supports.notes
    summary.warnings[:0] = [*warnings, *unused_by_gravity_quay(conditions, quay.has_open_cells, bool(quay.joints))]
    summary.doubts += [
        *rib_doubts(quay, by_shape=True),
        *_block_doubts(quay),
        *undescribed_pile_doubts(quay.section, conditions),
        *loose_part_doubts(quay.section, quay.parts.loose),
        *dry_quay_doubts(quay.section, conditions),
        *line_load_doubts(quay),
    ]
    overhang = None if conditions.is_on_piles else overhang_check(quay)

    def run(sheet: Worksheet, situation: QuaySituation) -> None:
        supports.check(sheet, situation)
        sheet.step("verdicts", overhang)
        if quay.courses.parting and are_joints(conditions):
            _record_unbonded(sheet, quay)
        if _asks_for_stresses(quay):
            sheet.step("verdicts", not_checked("stress", say("note.no_quay_stresses")))
        elif _has_strength(quay):
            _record_projections(sheet, quay)

    def check_case(sheet: Worksheet, case: GravityQuayCase) -> list[Caution]:
        situation = QuaySituation(quay, case, conventions)
        sheet.diagrams += backfill_diagrams(situation.behind, body.back[-1][0])
        more = []
        if situation.residual is not None and situation.residual > (situation.sea or 0.0) + NOTICEABLE:
            more.append((say("caution.residual_buoyancy"), replace(conventions, buoyancy="residual")))
        return judged(sheet, situation, run, ALWAYS_CHECKED if conditions.base else ("pile_group",), more)

    ledger = QuayLedger.of(quay)
    not_asked = [*_not_asked(quay), *supports.not_asked]
    shown = about_anchorage(quay.section) if supports.anchorage else quay.section
    return calculation(shown, conditions, summary, conditions.cases, check_case, not_asked, ledger=ledger)


def _summary(quay: GravityQuay, conventions: Conventions, has_passive: bool) -> Worksheet:
    summary = section_sheet(quay, quay.drawn_region)
    summary.warnings += [*quay.footing.warnings, *quay.warnings(), *quay.toe_warnings()]
    summary.assumptions += [*conventions.notes, say(f"note.buoyancy_{conventions.buoyancy}")]
    record_tide(summary, quay)
    if quay.lids:
        summary.warnings.append(say("warning.lidless_cells"))
    if quay.courses.others and are_joints(quay.conditions):
        summary.warnings.append(say("warning.courses_as_one"))
    if quay.in_front and not has_passive:
        summary.assumptions.append(say("note.passive_ignored"))
    return summary


def _block_doubts(quay: GravityQuay) -> list[Doubt]:
    """Doubts the seams. Blocks that lie on one another can be calculated apart, and those side by side cannot."""
    courses = quay.courses
    if courses.levels:
        return seam_doubt(quay.section, courses.beds or courses.others)
    return seam_doubt(quay.section, courses.others, is_computable=False)


def _record_unbonded(sheet: Worksheet, quay: GravityQuay) -> None:
    """Says that the blocks are not checked on a joint which slopes, or which runs up through them all."""
    at = quay.section.placement.describe(centroid(quay.courses.parting[0]))
    place = Place("blocks", say("label.unbonded_blocks"))
    sheet.step("verdicts", not_checked("sliding", say("note.unbonded_blocks", at=at)), place=place)


def _asks_for_stresses(quay: Quay) -> bool:
    """Returns whether a strength is given for the body itself. Between blocks it is the limit of their bearing."""
    return _has_strength(quay) and not quay.joints


def _has_strength(quay: Quay) -> bool:
    return any(each.has_strength for each in quay.conditions.materials.values())


def _record_projections(sheet: Worksheet, quay: Quay) -> None:
    """Says of each slender projection of the blocks that it is not checked. A stub only spreads its load."""
    members = quay.members
    slabs = [slab for slab in (*members.footing, *members.overhangs) if slab.reach > slab.thickness_at(slab.root)]
    for member in (*slabs, *quay.ribs):
        record_unchecked(sheet, member, say("note.no_quay_stresses"))


def _not_asked(quay: Quay) -> list[str]:
    names = []
    if not _asks_for_stresses(quay):
        names.append("stress")
    if quay.joints and joint_bearing(quay) is None:
        names.append("joint_bearing")
    return names


ENGINE = Engine(GravityQuayConditions, check_quay)
