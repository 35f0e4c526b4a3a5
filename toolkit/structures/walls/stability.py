"""Overturning, sliding and bearing of the whole wall (安定計算)."""

from toolkit.mechanics import earth_coefficients as coefficients
from toolkit.mechanics.earth import CLEAR, Back, Band
from toolkit.mechanics.layered_pressure import layered_pressure
from toolkit.mechanics.stability import Reaction, Resultant, base_reaction, overturning_factor, sliding_factor
from toolkit.model.checks import Check, Place, Verdict, compare
from toolkit.model.diagrams import Arrow, Pressure, Trace
from toolkit.model.geometry import TOUCH
from toolkit.model.quantity import Expression, Missing, Number, Quantity, define, greatest
from toolkit.model.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.model.wording import Message, say
from toolkit.model.worksheet import Worksheet
from toolkit.structures.inputs import stated
from toolkit.structures.walls.situation import Situation

PASSIVE = Place("passive", say("label.in_front"))


def check_stability(sheet: Worksheet, situation: Situation, forces: Resultant) -> Reaction:
    e = forces.eccentricity
    leans_back = situation.site.rests_on_backfill and isinstance(e, Quantity) and e.value < 0
    factor, safe = overturning_factor(forces)
    overturning = compare("overturning", factor, "≥", situation.limit("overturning", "F_oa"), _verdict(safe))
    eccentricity = eccentricity_check(situation, forces)
    one_sided = situation.site.rests_on_backfill
    sheet.step(
        "overturning", say("note.toe_side_only") if one_sided else None, forces.from_toe, eccentricity, overturning
    )

    adhesion = _adhesion(sheet, situation, forces, leans_back)
    passive = _passive(sheet, situation) if forces.shear.value > 0 else []
    sheet.step("sliding", sliding_check(situation, forces.normal, forces.shear, [*adhesion, *passive]))

    reaction = _reaction_on_backfill(forces) if leans_back else base_reaction(forces)
    sheet.step("bearing", *reaction.workings, compare("bearing", reaction.peak, "≤", situation.allowable_bearing))
    if isinstance(e, Quantity) and e.value <= -forces.plane.width.value / 2:
        key = "warning.behind_heel" if leans_back else "warning.behind_heel_free"
        sheet.warnings.append(say(key, distance=-e.value - forces.plane.width.value / 2))
    elif leans_back and isinstance(e, Quantity) and e.value < -forces.plane.width.value / 6:
        sheet.warnings.append(say("warning.behind_middle_third"))
    _draw(sheet, forces, reaction, eccentricity.allowed, one_sided)
    return reaction


def _verdict(safe: bool) -> Verdict:
    return Verdict.OK if safe else Verdict.NG


def eccentricity_check(situation: Situation, forces: Resultant, key: str = "eccentricity") -> Check:
    """A wall that rests on its backfill is limited on the toe side only."""
    e = forces.eccentricity
    limit = define("allowable_eccentricity", "e_a", LENGTH, situation.limit("eccentricity", "r_e") * forces.plane.width)
    if isinstance(e, Quantity) and e.value < 0 and not situation.site.rests_on_backfill:
        e = define("eccentricity_size", "e'", LENGTH, abs(e))
    return compare(key, e, "≤", limit)


def sliding_check(situation: Situation, normal: Quantity, shear: Quantity, others: list[Expression]) -> Check:
    friction = stated(situation.site.conditions.base, "friction", "μ", RATIO, key="base_friction")
    factor, safe = sliding_factor(normal, shear, friction, others)
    return compare("sliding", factor, "≥", situation.limit("sliding", "F_sa"), _verdict(safe))


def _adhesion(sheet: Worksheet, situation: Situation, forces: Resultant, leans_back: bool) -> list[Expression]:
    """Over the effective width, B − 2e."""
    adhesion = stated(situation.site.conditions.base, "adhesion", "c_B", PRESSURE, key="base_adhesion")
    sheet.use(adhesion)
    e, width = forces.eccentricity, forces.plane.width
    if adhesion.value == 0 or isinstance(e, Missing):
        return []
    return [
        adhesion * (width if leans_back else define("effective_width", "B'", LENGTH, greatest(0, width - 2 * abs(e))))
    ]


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


def _draw(
    sheet: Worksheet, forces: Resultant, reaction: Reaction, allowed: Quantity | Missing | None, one_sided: bool
) -> None:
    plane, width = forces.plane, forces.plane.width.value
    if reaction.ordinates:
        distances, ordinates = zip(*reaction.ordinates, strict=True)
        points = tuple(map(plane.at, distances))
        sheet.diagrams.append(Pressure(say("label.reaction"), "reaction", "below", points, ordinates))
    sheet.diagrams.append(Trace(say("label.middle_third"), "kern", (plane.at(width / 3), plane.at(2 * width / 3))))
    if isinstance(allowed, Quantity) and abs(allowed.value - width / 6) > TOUCH:
        ends = plane.at(width / 2 - allowed.value), plane.heel if one_sided else plane.at(width / 2 + allowed.value)
        sheet.diagrams.append(Trace(None, "range", ends, (allowed,)))
    if isinstance(forces.from_toe, Quantity) and isinstance(forces.eccentricity, Quantity):
        table = forces.table
        direction = -table.horizontal.value, -table.vertical.value
        shown = table.vertical, table.horizontal, forces.eccentricity
        sheet.diagrams.append(Arrow("resultant", plane.at(forces.from_toe.value), direction, shown))


def stricter_checks(situation: Situation, forces: Resultant, reaction: Reaction) -> list[tuple[Message, Check]]:
    """The same forces, judged without a convention that may be on the unsafe side."""
    site, checks = situation.site, []
    for peak in (each for each in reaction.workings if each.key == "bearing_at_heel"):
        checks.append((say("caution.peak_bearing"), compare("bearing", peak, "≤", situation.allowable_bearing)))
    if site.rests_on_backfill and isinstance(unaided := base_reaction(forces).peak, Quantity):
        checks.append((say("caution.base_alone"), compare("bearing", unaided, "≤", situation.allowable_bearing)))
    if site.rests_on_backfill and site.standard.has(situation.kind, "leaning_eccentricity"):
        share = site.standard.figure(situation.kind, "leaning_eccentricity").value
        limit = define("allowable_eccentricity", "e_a", LENGTH, share * forces.plane.width)
        checks.append((say("caution.leaning_rule"), compare("eccentricity", forces.eccentricity, "≤", limit)))
    if forces.plane.inclination and forces.plane.inclination.value > 0:
        scratch = Worksheet()
        others = [*_adhesion(scratch, situation, forces, False), *_passive(scratch, situation)]
        level = sliding_check(situation, forces.table.vertical, forces.table.horizontal, others)
        checks.append((say("caution.level_sliding"), level))
    return checks
