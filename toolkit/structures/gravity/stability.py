"""The checks that every gravity structure has on its base, and their diagrams."""

from collections.abc import Sequence

from toolkit.mechanics.rigid_body.stability import (
    Reaction,
    Resultant,
    base_reaction,
    overturning_factor,
    sliding_factor,
)
from toolkit.model.conditions.tables import Base, RockBase
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Verdict, compare
from toolkit.model.working.diagrams import Arrow, Diagram, Pressure, Trace
from toolkit.model.working.quantity import Expression, Missing, Quantity, define, greatest, least
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.limits import CaseLimits, Criteria


def eccentricity_check(
    limits: Criteria, forces: Resultant, one_sided: bool = False, key: str = "eccentricity"
) -> Check:
    """`one_sided` limits it on the toe side only."""
    e = forces.eccentricity
    limit = define("allowable_eccentricity", "e_a", LENGTH, limits.limit("eccentricity", "r_e") * forces.plane.width)
    if isinstance(e, Quantity) and e.value < 0 and not one_sided:
        e = define("eccentricity_size", "e'", LENGTH, abs(e))
    return compare(key, e, "≤", limit)


def overturning_check(limits: Criteria, forces: Resultant) -> Check:
    factor, safe = overturning_factor(forces)
    return compare("overturning", factor, "≥", limits.limit("overturning", "F_oa"), Verdict.OK if safe else Verdict.NG)


def base_friction(base: Base) -> Quantity:
    return stated(base, "friction", "μ", RATIO, key="base_friction")


def sliding_check(
    normal: Quantity, shear: Quantity, friction: Quantity, others: Sequence[Expression], limit: Quantity
) -> Check:
    factor, safe = sliding_factor(normal, shear, friction, others)
    return compare("sliding", factor, "≥", limit, Verdict.OK if safe else Verdict.NG)


def adhesion(sheet: Worksheet, base: Base, forces: Resultant, whole_width: bool = False) -> list[Expression]:
    """Over the effective width, B − 2e."""
    strength = stated(base, "adhesion", "c_B", PRESSURE, key="base_adhesion")
    sheet.use(strength)
    e, width = forces.eccentricity, forces.plane.width
    if strength.value == 0 or isinstance(e, Missing):
        return []
    return [
        strength * (width if whole_width else define("effective_width", "B'", LENGTH, greatest(0, width - 2 * abs(e))))
    ]


def shear_resistance(strength: Quantity | None, forces: Resultant) -> list[Expression]:
    """The second term of Henny's formula, over the length that stays in compression."""
    e, width = forces.eccentricity, forces.plane.width
    if strength is None or isinstance(e, Missing):
        return []
    if abs(e.value) <= width.value / 6:
        return [strength * width]
    return [strength * define("shear_length", "l", LENGTH, greatest(0, least(width, 3 * (width / 2 - abs(e)))))]


def rock_strength(base: RockBase) -> Quantity | None:
    return None if base.shear_strength is None else stated(base, "shear_strength", "τ_0", PRESSURE)


def check_on_base(sheet: Worksheet, limits: CaseLimits, base: RockBase, forces: Resultant, sliding: Quantity) -> None:
    """Overturning, sliding against the limit `sliding`, and bearing, for a body that nothing else supports."""
    eccentricity = eccentricity_check(limits, forces)
    sheet.step("overturning", forces.from_toe, forces.eccentricity, eccentricity, overturning_check(limits, forces))
    bonds = [*adhesion(sheet, base, forces), *shear_resistance(rock_strength(base), forces)]
    note = say("note.henny") if base.shear_strength else None
    sheet.step("sliding", note, sliding_check(forces.normal, forces.shear, base_friction(base), bonds, sliding))
    reaction = base_reaction(forces)
    sheet.step("bearing", *reaction.workings, compare("bearing", reaction.peak, "≤", limits.allowable_bearing))
    sheet.diagrams += base_diagrams(forces, reaction, eccentricity)


def base_diagrams(forces: Resultant, reaction: Reaction, eccentricity: Check, one_sided: bool = False) -> list[Diagram]:
    plane, width, allowed = forces.plane, forces.plane.width.value, eccentricity.allowed
    diagrams: list[Diagram] = []
    if reaction.ordinates:
        distances, ordinates = zip(*reaction.ordinates, strict=True)
        diagrams.append(
            Pressure(say("label.reaction"), "reaction", "below", tuple(map(plane.at, distances)), ordinates)
        )
    diagrams.append(Trace(say("label.middle_third"), "kern", (plane.at(width / 3), plane.at(2 * width / 3))))
    if isinstance(allowed, Quantity) and abs(allowed.value - width / 6) > TOUCH:
        ends = plane.at(width / 2 - allowed.value), plane.heel if one_sided else plane.at(width / 2 + allowed.value)
        diagrams.append(Trace(None, "range", ends, (allowed,)))
    if isinstance(forces.from_toe, Quantity) and isinstance(forces.eccentricity, Quantity):
        table = forces.table
        direction = -table.horizontal.value, -table.vertical.value
        shown = table.vertical, table.horizontal, forces.eccentricity
        diagrams.append(Arrow("resultant", plane.at(forces.from_toe.value), direction, shown))
    return diagrams
