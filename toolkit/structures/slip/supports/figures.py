"""The figures of one `[supports.NAME]` table, as named values."""

from functools import cached_property

from toolkit.model.conditions.supports import KINDS, Kind, Support
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.wording.names import SupportName
from toolkit.model.working.quantity import PI, Origin, Quantity, define, indexed
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO, WEIGHT, Unit
from toolkit.site.constants import stated

PULLOUT_FACTORS: dict[Kind, float] = {"anchor": 2.5, "nail": 2.0, "geogrid": 2.0}
NAIL_REDUCTION = 0.7
LEAST_BOND = 1.0  # m: no support gains its force in less
_NOT_OF_A_PILE = ("skin_friction", "pullout_friction", "facing_coefficient", "effect", "direction", "always_pulled")
_APART = (
    ("force", "capacity"),
    ("bond", "skin_friction"),
    ("bond", "pullout_friction"),
    ("skin_friction", "pullout_friction"),
    ("pullout_friction", "spacing"),
    ("head_force", "facing_coefficient"),
)
_BONDS = ("bond", "skin_friction", "pullout_friction", "bond_length")
_NEEDS = (
    ("capacity", ("spacing",)),
    ("skin_friction", ("diameter",)),
    ("skin_friction", ("capacity",)),
    ("diameter", ("skin_friction",)),
    ("pullout_factor", ("skin_friction", "pullout_friction")),
    ("head_force", _BONDS),
    ("facing_coefficient", _BONDS),
)


def figures_of(conditions: Conditions) -> list["Figures"]:
    """Returns the figures of each support, and refuses keys that do not go together."""
    found = []
    for number, (name, table) in enumerate(conditions.supports.items(), 1):
        figures = Figures(SupportName(name), table, str(number) if len(conditions.supports) > 1 else "")
        given = set(table.model_dump(exclude_defaults=True))
        _require_one_force(name, given)
        _require_keys_to_agree(name, given, figures.kind)
        found.append(figures)
    return found


def _require_one_force(name: str, given: set[str]) -> None:
    if given.isdisjoint(("force", "capacity")):
        raise refuse("support_without_force", name=name)
    if given.issuperset(("force", "spacing")):
        raise refuse("support_force_spaced", name=name)


def _require_keys_to_agree(name: str, given: set[str], kind: Kind) -> None:
    for first, second in _APART:
        if given.issuperset((first, second)):
            raise refuse("support_keys_apart", name=name, first=first, second=second)
    for key, others in _NEEDS:
        if key in given and given.isdisjoint(others):
            raise refuse("support_key_alone", name=name, key=key, others=", ".join(others))
    for key in _NOT_OF_A_PILE:
        if key in given and kind == "pile":
            raise refuse("support_key_of_pile", name=name, key=key)


@frozen
class Figures:
    """The figures of a support are for one of a row if it has a spacing, and else for a metre of the slope."""

    name: str
    table: Support
    index: str

    @cached_property
    def kind(self) -> Kind:
        """What it is. Unless that is given, its name tells, and failing that it is an anchor."""
        if self.table.kind:
            return self.table.kind
        for kind, words in KINDS.items():
            if any(fold(word) in fold(self.name) for word in (kind, *words)):
                return kind
        return "anchor"

    @property
    def title(self) -> Message:
        """What its kind is called."""
        return say(f"label.support_{self.kind}")

    @property
    def unit(self) -> Unit:
        """The unit of its forces."""
        return WEIGHT if self.table.spacing else FORCE

    def _given(self, field: str, symbol: str, unit: Unit, key: str = "") -> Quantity | None:
        if getattr(self.table, field) is None:
            return None
        return stated(self.table, field, indexed(symbol, self.index), unit, self.name, f"support_{key or field}")

    def _usual(self, key: str, symbol: str, value: float) -> Quantity:
        return define(f"support_{key}", indexed(symbol, self.index), RATIO, value, self.name, Origin.DEFAULT)

    @cached_property
    def strength(self) -> Quantity:
        """The allowable tension, or a pile's allowable shear."""
        strength = self._given("capacity" if self.table.spacing else "force", "T_sa", self.unit, "strength")
        assert strength
        return strength

    @cached_property
    def spacing(self) -> Quantity | None:
        """The distance between those of one row."""
        return self._given("spacing", "S_H", LENGTH)

    @cached_property
    def reduction(self) -> Quantity | None:
        """The share of the allowable force that counts, λ. A force for each metre is taken to be reduced already."""
        if self.table.reduction is None and self.kind == "nail" and self.table.spacing:
            return self._usual("reduction", "λ_T", NAIL_REDUCTION)
        return self._given("reduction", "λ_T", RATIO)

    @property
    def share(self) -> float:
        """The share of one support's force that counts for each metre of the slope."""
        share = self.reduction.value if self.reduction else 1.0
        return share / self.spacing.value if self.spacing else share

    @cached_property
    def bond_length(self) -> Quantity | None:
        """The length of an anchor's body, or that in which any other support gains its strength."""
        return self._given("bond_length", "l_a", LENGTH)

    @cached_property
    def _pullout_factor(self) -> Quantity:
        given = self._given("pullout_factor", "F_sa", RATIO)
        return given or self._usual("pullout_factor", "F_sa", PULLOUT_FACTORS[self.kind])

    @cached_property
    def bond(self) -> Quantity | None:
        """The allowable pull-out for each metre of its length, where that is the same all along."""
        symbol, unit = indexed("t_a", self.index), FORCE if self.table.spacing else PRESSURE
        friction, diameter = self._given("skin_friction", "τ_p", PRESSURE), self._given("diameter", "D_h", LENGTH)
        if friction and diameter:
            return define("support_bond", symbol, unit, PI * diameter * friction / self._pullout_factor, self.name)
        if self.bond_length and self.table.bond is None and self.table.pullout_friction is None:
            return define("support_bond", symbol, unit, self.strength / self.bond_length, self.name)
        return self._given("bond", "t_a", unit)

    @cached_property
    def grip(self) -> Quantity | None:
        """The allowable pull-out of a sheet's two faces, as a share of the effective overburden."""
        friction = self._given("pullout_friction", "f_g", RATIO)
        if friction is None:
            return None
        return define("support_grip", indexed("k_g", self.index), RATIO, 2 * friction / self._pullout_factor, self.name)

    @property
    def head_holds_all(self) -> bool:
        """Whether the mass cannot slip off it, as it cannot off an anchor's plate or a stiff frame."""
        if self.table.facing_coefficient is not None:
            return self.table.facing_coefficient == 1
        return self.table.head_force is None and self.kind in ("anchor", "pile")

    @property
    def listed(self) -> list[Quantity]:
        """All its figures."""
        head = self._given("head_force", "T_0", self.unit), self._given("facing_coefficient", "μ_f", RATIO)
        figures = self.strength, self.spacing, self.reduction, self.bond_length, self.bond, self.grip, *head
        return [each for each in figures if each is not None]

    @property
    def assumptions(self) -> list[Message]:
        """What is taken for granted about it."""
        table, name = self.table, self.name
        notes = []
        if table.kind is None and fold(name) not in map(fold, (self.kind, *KINDS[self.kind])):
            notes.append(say("note.support_kind", name=name, kind=self.title))
        if "action" not in table.model_fields_set:
            notes.append(say("note.support_passive_by_default", name=name))
        if table.always_pulled:
            notes.append(say("note.support_always_pulled", name=name))
        return notes + self._assumptions_of_bond()

    def _assumptions_of_bond(self) -> list[Message]:
        table, name = self.table, self.name
        if not table.has_bond:
            return [say("note.support_without_bond", name=name)]
        notes = []
        if self.kind == "anchor" and table.bond_length is None:
            notes.append(say("note.support_bonded_all_along", name=name))
        if table.head_force is None and table.facing_coefficient is None:
            notes.append(say("note.support_head_holds" if self.head_holds_all else "note.support_head_free", name=name))
        return notes


def pulled_only(conditions: Conditions) -> Conditions | None:
    """Returns the conditions with no support that acts when it is pushed, or None if they are so already."""
    if not any(table.always_pulled for table in conditions.supports.values()):
        return None
    tables = {name: table.model_copy(update={"always_pulled": False}) for name, table in conditions.supports.items()}
    return conditions.model_copy(update={"supports": tables})


def with_least_bond(conditions: Conditions) -> Conditions | None:
    """Returns the conditions with a short bond length for each support that has no bond, or None if all have one."""
    bare = {name: table for name, table in conditions.supports.items() if not table.has_bond}
    if not bare:
        return None
    bonded = {"bond_length": LEAST_BOND}
    tables = dict(conditions.supports) | {name: table.model_copy(update=bonded) for name, table in bare.items()}
    return conditions.model_copy(update={"supports": tables})
