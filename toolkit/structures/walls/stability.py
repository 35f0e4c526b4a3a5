"""Overturning, sliding and bearing of the whole wall (安定計算)."""

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.layered_pressure import layered_pressure
from toolkit.mechanics.earth.soil import CLEAR, Back, Band
from toolkit.mechanics.rigid_body.stability import Reaction, Resultant, base_reaction
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Place, compare
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.quantity import Expression, Number, Quantity, define
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.gravity.stability import (
    adhesion,
    base_diagrams,
    base_friction,
    eccentricity_check,
    overturning_check,
    sliding_check,
)
from toolkit.structures.walls.situation import Situation

PASSIVE = Place("passive", say("label.in_front"))


def check_stability(sheet: Worksheet, situation: Situation, forces: Resultant) -> Reaction:
    limits, e, one_sided = situation.limits, forces.eccentricity, situation.site.rests_on_backfill
    leans_back = one_sided and isinstance(e, Quantity) and e.value < 0
    eccentricity = eccentricity_check(limits, forces, one_sided)
    note = say("note.toe_side_only") if one_sided else None
    sheet.step("overturning", note, forces.from_toe, eccentricity, overturning_check(limits, forces))

    bond = adhesion(sheet, limits.base, forces, whole_width=leans_back)
    passive = _passive(sheet, situation) if forces.shear.value > 0 else []
    sheet.step("sliding", _sliding(situation, forces.normal, forces.shear, [*bond, *passive]))

    reaction = _reaction_on_backfill(forces) if leans_back else base_reaction(forces)
    sheet.step("bearing", *reaction.workings, compare("bearing", reaction.peak, "≤", limits.allowable_bearing))
    if isinstance(e, Quantity) and e.value <= -forces.plane.width.value / 2:
        key = "warning.behind_heel" if leans_back else "warning.behind_heel_free"
        sheet.warnings.append(say(key, distance=-e.value - forces.plane.width.value / 2))
    elif leans_back and isinstance(e, Quantity) and e.value < -forces.plane.width.value / 6:
        sheet.warnings.append(say("warning.behind_middle_third"))
    sheet.diagrams += base_diagrams(forces, reaction, eccentricity, one_sided)
    return reaction


def _sliding(situation: Situation, normal: Quantity, shear: Quantity, others: list[Expression]) -> Check:
    limits = situation.limits
    return sliding_check(normal, shear, base_friction(limits.base), others, limits.limit("sliding", "F_sa"))


def _passive(sheet: Worksheet, situation: Situation) -> list[Expression]:
    """Up to the lowest ground that the passive wedge could reach. It counts against sliding only."""
    site, earth = situation.site, situation.in_front
    table = site.conditions.passive
    if table is None:
        return []
    face = -site.body.solid.bounds[0]
    ignored = stated(table, "ignored_depth", "h_0", LENGTH)
    depth = earth.surface.points[0][1] if earth else 0.0
    level = min(y for _, y in earth.surface.part(0.0, face + 3 * depth)) - ignored.value if earth else 0.0
    if earth is None or level <= CLEAR:
        sheet.warnings.append(say("warning.no_passive"))
        return []

    def coefficient(band: Band, theta: Quantity | None) -> Expression:
        coefficients.require_standing(band.soil.friction, Number(0.0), theta, band.soil.name)
        return coefficients.passive(band.soil.friction, theta)

    bands = earth.bands(Back((face, 0.0), (face, level)))
    pressure = layered_pressure(bands, coefficient, None, situation.kh, "passive")
    share = site.standard.figure("passive", "share").quantity("passive_share", "r_p", RATIO, table.share)
    resistance = define("passive_resistance", "R_P", FORCE, share * pressure.force)
    sheet.step("passive", ignored, resistance, place=PASSIVE)
    levels, ordinates = zip(*pressure.ordinates, strict=True)
    sheet.diagrams.append(
        Pressure(say("label.passive"), "earth", "front", tuple((-face, y) for y in levels), ordinates)
    )
    return [resistance]


def _reaction_on_backfill(forces: Resultant) -> Reaction:
    """The backfill stops the wall from tipping backwards, so the base stays in contact over its whole width."""
    e, width = forces.eccentricity, forces.plane.width
    assert isinstance(e, Quantity)
    if e.value >= -width.value / 6:
        return base_reaction(forces)
    peak = define("bearing_at_heel", "q_h", PRESSURE, 2 * forces.normal / width)
    if e.value > -width.value / 2:
        triangle = (0.0, 0.0), (width.value, peak.value)
        return Reaction(define("bearing_max", "q_max", PRESSURE, peak), (), triangle)
    mean = define("bearing_max", "q_max", PRESSURE, forces.normal / width)
    return Reaction(mean, (peak,), ((0.0, mean.value), (width.value, mean.value)))


def stricter_checks(situation: Situation, forces: Resultant, reaction: Reaction) -> list[tuple[Message, Check]]:
    """The same forces, judged without a convention that may be on the unsafe side."""
    site, checks = situation.site, []
    for peak in (each for each in reaction.workings if each.key == "bearing_at_heel"):
        checks.append((say("caution.peak_bearing"), compare("bearing", peak, "≤", situation.limits.allowable_bearing)))
    if site.rests_on_backfill and isinstance(unaided := base_reaction(forces).peak, Quantity):
        checks.append((say("caution.base_alone"), compare("bearing", unaided, "≤", situation.limits.allowable_bearing)))
    if site.rests_on_backfill and site.standard.has(situation.limits.kind, "leaning_eccentricity"):
        share = site.standard.figure(situation.limits.kind, "leaning_eccentricity").value
        limit = define("allowable_eccentricity", "e_a", LENGTH, share * forces.plane.width)
        checks.append((say("caution.leaning_rule"), compare("eccentricity", forces.eccentricity, "≤", limit)))
    if forces.plane.inclination and forces.plane.inclination.value > 0:
        scratch = Worksheet()
        others = [*adhesion(scratch, site.conditions.base, forces), *_passive(scratch, situation)]
        level = _sliding(situation, forces.table.vertical, forces.table.horizontal, others)
        checks.append((say("caution.level_sliding"), level))
    return checks
