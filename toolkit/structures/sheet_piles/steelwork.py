"""Stresses in the pile, the tie rods and the wale, and the least of each that would do."""

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.quantity import PI, Expression, Missing, Quantity, cos, define, measured, sqrt
from toolkit.model.working.units import (
    DEGREE,
    FORCE,
    INERTIA,
    LENGTH,
    RATIO,
    RIGIDITY,
    SMALL_LENGTH,
    SMALL_MODULUS,
    STRESS,
    WEIGHT,
    WHOLE_MOMENT,
)
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.steel import PILES
from toolkit.structures.cuts import increased
from toolkit.structures.sheet_piles.conditions import SheetPile, Steel, SteelSection, Tie
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.situation import PileSituation


def has_steel(table: Steel | None) -> bool:
    """Returns whether a member is given an allowable or a yield stress."""
    return table is not None and (table.allowable_stress is not None or table.yield_stress is not None)


def pile_is_asked(table: SheetPile) -> bool:
    """Returns whether the sheet pile is given a strength or a section."""
    return has_steel(table) or table.type is not None or table.section_modulus is not None


def tie_is_asked(table: Tie) -> bool:
    """Returns whether the rods are given a strength or a diameter."""
    return has_steel(table) or table.diameter is not None


def modulus_of(table: SteelSection, name: str) -> Quantity | None:
    """Returns the section modulus for each metre, by type or as given, or None where there is neither."""
    if table.type and table.section_modulus:
        raise refuse("type_and_modulus", table=name)
    if table.type:
        return define(
            "pile_modulus", "Z", SMALL_MODULUS, PILES[table.type].modulus, table.type, PILES[table.type].origin
        )
    return stated(table, "section_modulus", "Z", SMALL_MODULUS, name, "pile_modulus") if table.section_modulus else None


def rigidity_of(table: SheetPile) -> Quantity | None:
    """Returns the pile's EI for each metre, reduced by its efficiency, or None where its inertia is unknown."""
    if table.inertia:
        inertia = stated(table, "inertia", "I", INERTIA)
    elif table.type:
        inertia = define("inertia", "I", INERTIA, PILES[table.type].inertia, table.type, PILES[table.type].origin)
    else:
        return None
    whole = stated(table, "elastic_modulus", "E", STRESS) * inertia
    return define("rigidity", "K_b", RIGIDITY, _reduced(table, whole, "sheet_pile"))


def _reduced(table: SteelSection, value: Expression, name: str) -> Expression:
    return stated(table, "efficiency", "r_j", RATIO, name) * value if table.efficiency < 1 else value


@frozen
class Steelwork:
    """The steelwork is the steel members of a quay in one case. Their checks are written on `sheet`."""

    sheet: Worksheet
    layout: Layout
    situation: PileSituation

    def allowable(self, table: Steel, name: str, kind: str = "pile") -> Quantity | Missing:
        """Returns a member's allowable stress in this case. `name` is its table, and `kind` the standard's figure."""
        criteria = self.situation.criteria
        if table.allowable_stress is not None:
            return increased(
                stated(table, "allowable_stress", "σ_a", STRESS, name, "allowable_steel"), criteria.stress_increase
            )
        if table.yield_stress is None:
            return Missing("allowable_steel", "σ_a", STRESS, say("note.no_steel", table=name), name)
        strength = stated(table, "yield_stress", "σ_y", STRESS, name)
        return define("allowable_steel", "σ_a", STRESS, strength / criteria.limit(kind, "F_y"), name)

    def bending(self, table: SteelSection, name: str, key: str, moment: Quantity | Missing) -> list[Quantity | Check]:
        """Returns the modulus that a moment for each metre requires, and the check of the section's stress."""
        allowable = self.allowable(table, name)
        modulus = modulus_of(table, name)
        if isinstance(moment, Missing):
            return [not_checked(key, moment.reason)]
        needed = []
        if isinstance(allowable, Quantity):
            needed = [
                define(f"{key}_modulus_required", "Z_req", SMALL_MODULUS, moment / _reduced(table, allowable, name))
            ]
        if modulus is None:
            return [*needed, not_checked(key, say("note.no_section", key=f"{name}.type"))]
        return [
            *needed,
            compare(key, define(key, "σ", STRESS, moment / _reduced(table, modulus, name)), "≤", allowable),
        ]

    def pile(self, moment: Quantity | Missing) -> None:
        """Checks the sheet pile's bending, if that is asked for."""
        table = self.layout.conditions.sheet_pile
        if pile_is_asked(table):
            self.sheet.step("pile_stress", *self.bending(table, "sheet_pile", "pile_stress", moment))

    def tie(self, reaction: Quantity | Missing) -> None:
        """Checks the rods and the wale under a reaction for each metre. The textbook passes over a tie's slope."""
        table = self.layout.conditions.tie
        wale = self.layout.conditions.wale
        asked = ["tie_stress"] if tie_is_asked(table) else []
        if wale is not None:
            asked.append("wale_stress")
        if isinstance(reaction, Missing):
            self.sheet.step("tie", *(not_checked(key, reaction.reason) for key in asked))
            return
        along: Expression = reaction
        if self.layout.tie_slope > 0.01 and not self.situation.conventions.is_textbook:
            along = reaction / cos(measured("tie_slope", "ψ", DEGREE, self.layout.tie_slope))
        if table.spacing is None:
            reason = say("note.no_section", key="tie.spacing")
            force = define("tie_force", "T", FORCE, along)
            self.sheet.step("tie", force, *(not_checked(key, reason) for key in asked))
            return
        spacing = stated(table, "spacing", "l", LENGTH, key="tie_spacing")
        force = define("tie_force", "T", WEIGHT, along * spacing)
        self.sheet.step("tie", force)
        if tie_is_asked(table):
            self._rod(table, force)
        self._wale(force, spacing)

    def _rod(self, table: Tie, force: Quantity) -> None:
        allowable = self.allowable(table, "tie", "tie")
        if isinstance(allowable, Quantity) and force.value >= 0:
            needed = define("tie_diameter_required", "d_req", SMALL_LENGTH, sqrt(4 * force / (PI * allowable)))
            self.sheet.step("tie", needed)
        if table.diameter is None:
            self.sheet.step("tie", not_checked("tie_stress", say("note.no_section", key="tie.diameter")))
            return
        diameter = stated(table, "diameter", "d", SMALL_LENGTH, key="tie_diameter")
        stress = define("tie_stress", "σ_t", STRESS, 4 * force / (PI * diameter**2))
        self.sheet.step("tie", compare("tie_stress", stress, "≤", allowable))

    def _wale(self, force: Quantity, spacing: Quantity) -> None:
        """Checks the wale (腹起し) as a beam between the rods."""
        table = self.layout.conditions.wale
        conventions = self.situation.conventions
        figure = conventions.figures.figure("quay", "wale_divisor")
        given = None if conventions.wale_divisor == figure.value else conventions.wale_divisor
        moment = define(
            "wale_moment", "M_w", WHOLE_MOMENT, force * spacing / figure.quantity("wale_divisor", "n_w", RATIO, given)
        )
        self.sheet.step("wale", moment)
        if table is None:
            return
        allowable = self.allowable(table, "wale")
        if isinstance(allowable, Quantity):
            self.sheet.step("wale", define("wale_modulus_required", "Z_req", SMALL_MODULUS, moment / allowable))
        if table.section_modulus is None:
            self.sheet.step("wale", not_checked("wale_stress", say("note.no_section", key="wale.section_modulus")))
        else:
            stress = moment / stated(table, "section_modulus", "Z_w", SMALL_MODULUS, key="wale_modulus")
            self.sheet.step(
                "wale", compare("wale_stress", define("wale_stress", "σ_w", STRESS, stress), "≤", allowable)
            )
