"""What holds a gravity quay: its base and the ground, or bearing piles, and any tie."""

from collections.abc import Sequence

from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen_object
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.forces import ForceTable
from toolkit.model.working.quantity import define, greatest
from toolkit.model.working.units import FORCE
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.anchorages.check import anchorage_not_asked
from toolkit.structures.anchorages.layout import Anchorage, read_anchorage
from toolkit.structures.quays.bearing_piles import Row
from toolkit.structures.quays.conditions import GravityQuayConditions
from toolkit.structures.quays.ground_checks import GroundChecks
from toolkit.structures.quays.piled_wall import check_piles, record_loads, rows_under_wall
from toolkit.structures.quays.planes import base_of, check_joints, check_quay_base, joints_of, loads_on_whole
from toolkit.structures.quays.quay import GravityQuay, QuaySituation
from toolkit.structures.quays.tied_wall import add_pull, check_tie, pull_needed

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT, Role.PILE)


def roles_of(conditions: GravityQuayConditions) -> tuple[Role, ...]:
    """Returns the roles that a gravity quay makes use of."""
    return (*ROLES, Role.TIE, Role.ANCHOR) if conditions.is_tied else ROLES


def require_one_support(conditions: GravityQuayConditions) -> None:
    """Refuses a quay that has nothing to stand on, and tables that belong to a support which it lacks."""
    given = conditions.model_fields_set
    if conditions.base is None and not conditions.is_on_piles:
        raise refuse("missing_key", key="base")
    if conditions.is_on_piles and (conditions.bearing_slip is not None or "mound" in given):
        raise refuse("ground_under_piles", key="mound" if "mound" in given else "bearing_slip")
    _require_tie_for_its_keys(conditions)


def _require_tie_for_its_keys(conditions: GravityQuayConditions) -> None:
    given = conditions.model_fields_set
    has_pull = any(case.tie_pull is not None for case in conditions.cases)
    if has_pull and conditions.is_on_piles:
        raise refuse("tie_pull_on_piles")
    for key, is_given in (("wale", "wale" in given), ("corrosion", "corrosion" in given), ("tie_pull", has_pull)):
        if is_given and not conditions.is_tied:
            raise refuse("needs_tie", key=key)


@frozen_object
class Supports:
    """The supports are all that holds one gravity quay."""

    conditions: GravityQuayConditions
    ground: GroundChecks
    rows: Sequence[Row]
    anchorage: Anchorage | None

    @classmethod
    def of(cls, quay: GravityQuay, conditions: GravityQuayConditions) -> "Supports":
        """Returns the supports that are drawn and described."""
        anchorage = read_anchorage(quay.section, conditions, quay.outline) if conditions.is_tied else None
        return cls(conditions, GroundChecks.of(quay, conditions), rows_under_wall(quay.section, conditions), anchorage)

    def check(self, sheet: Worksheet, situation: QuaySituation) -> None:
        """Checks the wall on its supports and at its joints, and the supports themselves."""
        if self.rows:
            self._on_piles(sheet, situation)
        else:
            self._on_ground(sheet, situation)

    def _on_ground(self, sheet: Worksheet, situation: QuaySituation) -> None:
        conditions, anchorage = self.conditions, self.anchorage
        assert conditions.base
        base = base_of(loads_on_whole(sheet, situation, conditions.passive), situation, conditions.base)
        joints = joints_of(situation)
        pull = None
        if anchorage:
            pull = pull_needed(situation, anchorage, [base, *joints], self.ground)
            add_pull(anchorage, [base, *joints], pull)
        self.ground.run(sheet, situation, check_quay_base(sheet, base))
        check_joints(sheet, situation, joints)
        if anchorage and pull:
            check_tie(sheet, situation, conditions, anchorage, pull)

    def _on_piles(self, sheet: Worksheet, situation: QuaySituation) -> None:
        """Checks a wall on piles. A tie takes its whole horizontal force, and gives a deck under it no relief."""
        conditions, anchorage = self.conditions, self.anchorage
        loads = loads_on_whole(sheet, situation, conditions.passive)
        tables: list[ForceTable]
        if conditions.base is None:
            tables = record_loads(sheet, loads)
        else:
            deck = base_of(loads, situation, conditions.base)
            check_quay_base(sheet, deck)
            tables = [forces.table for forces in deck.loadings()]
        check_piles(sheet, situation, self.rows, tables, anchorage.tie if anchorage else None)
        joints = joints_of(situation)
        if anchorage is None:
            check_joints(sheet, situation, joints)
            return
        pull = define("wall_tie_pull", "T_h", FORCE, greatest(0, max(table.horizontal.value for table in tables)))
        add_pull(anchorage, joints, pull)
        check_joints(sheet, situation, joints)
        check_tie(sheet, situation, conditions, anchorage, pull)

    @property
    def notes(self) -> list[Message]:
        """The assumptions about the supports."""
        notes = self.ground.notes
        if self.rows:
            notes.append(say("note.wall_fixed_on_piles" if self.conditions.base is None else "note.wall_on_deck"))
        return notes

    @property
    def not_asked(self) -> list[str]:
        """The names of the checks for which no input is given. A wall spreads a tie's pull without a wale."""
        names = self.ground.not_asked
        if self.anchorage:
            names += [name for name in anchorage_not_asked(self.anchorage, self.conditions) if name != "wale_stress"]
        return names
