"""What the checks of a tie and its anchor need to know of one load case."""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

from toolkit.mechanics.earth.layered_pressure import State
from toolkit.mechanics.earth.line_loads import AddedThrust
from toolkit.mechanics.earth.line_pressure import LinePressure
from toolkit.mechanics.earth.soil import Band
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.result.calculation import Item
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Place
from toolkit.model.working.quantity import Expression
from toolkit.model.working.worksheet import Worksheet
from toolkit.standards.figures import Standard
from toolkit.structures.anchorages.conditions import WithAnchorage
from toolkit.structures.situation import Situation

ANCHOR = Place("anchor", say("label.member_anchor"))
BEHIND = Place("behind_anchor", say("label.behind_anchor"))
BESIDE = 0.1  # m


class SidePressure(Protocol):
    """This is the earth pressure on one side of an upright line."""

    @property
    def line(self) -> LinePressure:
        """The bands, with the wedges that any of them come from."""

    @property
    def workings(self) -> Sequence[Item]:
        """The working of the wedges, which is empty in level strata."""

    @property
    def warnings(self) -> Sequence[Message]:
        """What is doubtful about it."""


class SoilColumn(Protocol):
    """A column is the soil beside an upright line. The wall's engine makes it, by its own rules of earth pressure."""

    @property
    def bands(self) -> list[Band]:
        """The bands of one soil each, from the top down."""

    @property
    def heaviest_surcharge(self) -> Expression | None:
        """The heaviest surcharge that an active wedge may reach, for a rule that knows only an even one."""

    def facing_sea(self) -> "SoilColumn":
        """Returns the column on the wall's side of the same line."""

    def friction(self, band: Band, state: State) -> Expression | None:
        """Returns a band's friction on the line, or None where that is smooth."""

    def pressure(self, state: State, *, smooth: bool = False) -> SidePressure:
        """Returns the horizontal pressure on the line. An active one has the surcharges, and none has line loads."""

    def slip_line(self, line: LinePressure, level: float) -> tuple[XY, ...] | None:
        """Returns the worst slip line from a level, or None in level strata."""

    def line_load_thrust(self, foot: float) -> AddedThrust | None:
        """Returns the thrust of the line loads behind the line, down to a level."""


class ColumnAt(Protocol):
    """This makes a column of the ground behind the wall."""

    def __call__(self, *, x: float, top: float, foot: float, cuts: Sequence[float] = ()) -> SoilColumn:
        """Returns the column at `x` between two levels, with its bands divided at the cuts."""


@frozen
class AnchorRules:
    """These rules are the conventions of an anchor plate and a wale."""

    uniform_plate: bool
    wale_divisor: float
    with_active: bool = True  # the pressure behind a uniform plate counts


def anchor_rules(conditions: WithAnchorage, figures: Standard) -> AnchorRules:
    """Returns the rules that the conditions ask for, and the standard's where they are silent."""
    pressure = conditions.anchor.pressure
    divisor = conditions.wale.moment_divisor if conditions.wale else None
    is_uniform = pressure == "uniform" if pressure else figures.follows("textbook")
    return AnchorRules(is_uniform, divisor or figures.figure("quay", "wale_divisor").value)


@frozen
class Anchoring:
    """An anchoring is the ground and the limits of one case, with the sheet on which its checks are written."""

    sheet: Worksheet
    situation: Situation
    conditions: WithAnchorage
    column_at: ColumnAt
    other_rules: AnchorRules | None = None  # in place of those of the conditions

    @property
    def figures(self) -> Standard:
        """The standard that gives the limits."""
        return self.situation.criteria.standard

    @property
    def is_textbook(self) -> bool:
        """Whether the standard is the old textbook."""
        return self.figures.follows("textbook")

    @cached_property
    def rules(self) -> AnchorRules:
        """The conventions in force."""
        return self.other_rules or anchor_rules(self.conditions, self.figures)

    def ground_at(self, x: float) -> float:
        """Returns the level of the ground at an anchor, which is the lower of that on its two sides."""
        return min(y for _, y in self.situation.behind.surface.part(x - BESIDE, x + BESIDE))

    def column_behind(self, x: float, foot: float, cuts: Sequence[float] = ()) -> SoilColumn:
        """Returns the soil on the land's side of an anchor."""
        return self.column_at(x=x, top=self.situation.behind.surface.at(x + TOUCH), foot=foot, cuts=cuts)

    def column_before(self, x: float, foot: float, cuts: Sequence[float] = ()) -> SoilColumn:
        """Returns the soil on the wall's side of an anchor."""
        return self.column_at(x=x, top=self.ground_at(x), foot=foot, cuts=cuts).facing_sea()
