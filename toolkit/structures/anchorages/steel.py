"""The allowable stress of a steel member, and the bending of a wall of sheet piles."""

from dataclasses import fields

from toolkit.model.frozen import frozen_object
from toolkit.model.wording.messages import Message, qualified, say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.quantity import Missing, Origin, Quantity, define
from toolkit.model.working.units import SMALL_MODULUS, STRESS
from toolkit.site.constants import stated
from toolkit.structures.anchorages.conditions import Steel, SteelSection
from toolkit.structures.anchorages.corrosion import Rust
from toolkit.structures.anchorages.sections import efficient, wall_section
from toolkit.structures.cuts import increased
from toolkit.structures.limits import Criteria


@frozen_object
class MemberAllowable(Quantity):
    """This is a steel member's allowable stress. It shares its name with that of bars, but not its title."""

    @property
    def title(self) -> Message:
        is_increased = self.key.endswith("_increased")
        return qualified(
            say("value.member_allowable_increased" if is_increased else "value.member_allowable"), self.subject
        )


def allowable_stress(criteria: Criteria, table: Steel, name: str, kind: str = "pile") -> Quantity | Missing:
    """Returns a member's allowable stress in one case. `name` is its table, and `kind` the standard's figure."""
    if not table.has_strength:
        return Missing("allowable_steel", "σ_a", STRESS, say("note.no_steel", table=name), name)
    stress, increase = _basic_allowable(criteria, table, name, kind)
    own = _titled(stress)
    return _titled(increased(own, increase)) if increase else own


def _titled(stress: Quantity) -> Quantity:
    return MemberAllowable(**{each.name: getattr(stress, each.name) for each in fields(stress)})


def _basic_allowable(criteria: Criteria, table: Steel, name: str, kind: str) -> tuple[Quantity, Quantity | None]:
    """Returns an allowable stress, and the increase that it has yet to take in this case."""
    if table.allowable_stress is not None:
        given = stated(table, "allowable_stress", "σ_a", STRESS, name, "allowable_steel")
        return given, criteria.stress_increase
    strength = stated(table, "yield_stress", "σ_y", STRESS, name)
    factor = criteria.limit(kind, "F_y")
    # A standard's own table of stresses takes the place of a remembered factor, but not of one that is given.
    if kind == "pile" and factor.origin is Origin.UNCONFIRMED and criteria.standard.has("quay", "allowable_steel"):
        tabled = criteria.standard.lookup("quay", "allowable_steel", strength.value)
        if tabled:
            return tabled.quantity("allowable_steel", "σ_a", STRESS, subject=name), criteria.stress_increase
    return define("allowable_steel", "σ_a", STRESS, strength / factor, name), None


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
