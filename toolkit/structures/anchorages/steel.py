"""The allowable stress of a steel member, and the bending of a wall of sheet piles."""

from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.quantity import Missing, Quantity, define
from toolkit.model.working.units import SMALL_MODULUS, STRESS
from toolkit.site.constants import stated
from toolkit.structures.anchorages.conditions import Steel, SteelSection
from toolkit.structures.anchorages.corrosion import Rust
from toolkit.structures.anchorages.sections import efficient, wall_section
from toolkit.structures.cuts import increased
from toolkit.structures.limits import Criteria


def allowable_stress(criteria: Criteria, table: Steel, name: str, kind: str = "pile") -> Quantity | Missing:
    """Returns a member's allowable stress in one case. `name` is its table, and `kind` the standard's figure."""
    if table.allowable_stress is not None:
        given = stated(table, "allowable_stress", "σ_a", STRESS, name, "allowable_steel")
        return increased(given, criteria.stress_increase)
    if table.yield_stress is None:
        return Missing("allowable_steel", "σ_a", STRESS, say("note.no_steel", table=name), name)
    strength = stated(table, "yield_stress", "σ_y", STRESS, name)
    return define("allowable_steel", "σ_a", STRESS, strength / criteria.limit(kind, "F_y"), name)


def lacking(key: str, needed: str) -> Check:
    """Returns a check that cannot be made without a key of the conditions."""
    return not_checked(key, say("note.no_section", key=needed))


def modulus_required(criteria: Criteria, table: SteelSection, name: str, key: str, moment: Quantity) -> Quantity | None:
    """Returns the modulus for each metre that a moment requires, or None where no strength is given."""
    allowable = allowable_stress(criteria, table, name)
    if isinstance(allowable, Missing):
        return None
    return define(f"{key}_modulus_required", "Z_req", SMALL_MODULUS, moment / efficient(table, allowable, name))


def bending(
    criteria: Criteria, table: SteelSection, name: str, key: str, moment: Quantity, rust: Rust | None = None
) -> list[Quantity | Check | None]:
    """Returns the modulus that a moment for each metre requires, and the check of the section's stress."""
    needed = modulus_required(criteria, table, name, key, moment)
    modulus = wall_section(table, name, criteria.standard, rust).modulus
    if modulus is None:
        return [needed, lacking(key, f"{name}.type")]
    stress = define(key, "σ", STRESS, moment / efficient(table, modulus, name))
    return [needed, compare(key, stress, "≤", allowable_stress(criteria, table, name))]
