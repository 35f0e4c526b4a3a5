"""The section of a draft that is being changed, as it now stands."""

from contextlib import suppress
from functools import cached_property

from toolkit.api.read.parts import Part
from toolkit.model.drawing.section import Placement, Section
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.errors import InputError
from toolkit.sizing.by_hand.workpiece import Workpiece
from toolkit.workbench.changes.change import Change
from toolkit.workbench.changes.making import part_in, with_section
from toolkit.workbench.desk import Desk
from toolkit.workbench.questions import Draft


class OfNamedSection(Draft):
    """This is a question about a section by its name, which it keeps even if a change cannot be checked."""

    section_name: str = ""  # by default the first


class InHand:
    """This is one section of a draft, with any change that is being tried on it.

    The page knows its points in metres from the lower left of the structure as it is drawn, which no change moves.
    """

    def __init__(self, desk: Desk, asked: OfNamedSection) -> None:
        self._desk = desk
        self._asked = asked
        self.original = desk.original(asked)
        self.change = Change.of(asked.change)
        slots = self.original.slots
        self.slot = next((each for each in slots if each.name == asked.section_name), slots[0])

    @property
    def placement(self) -> Placement:
        """The placement of the page's points."""
        return self.original.part(self.slot.number).section.placement

    @cached_property
    def part(self) -> Part:
        """The section as it is read."""
        if self._asked.change is None:
            return self.original.part(self.slot.number)
        return part_in(self._desk.source(self._asked), self.slot.number)

    @cached_property
    def result(self) -> SectionResult | None:
        """Its check, or None if it cannot be checked."""
        with suppress(InputError):
            return next((each for each in self._desk.results(self._asked) if each.name == self.slot.name), None)
        return None

    @cached_property
    def workpiece(self) -> Workpiece:
        """The section with its corners and dimensions."""
        calculation = self.result.calculation if self.result else None
        return Workpiece(self.part.engine, self.part.section, self.part.conditions, calculation)

    def to_page(self, point: XY) -> XY:
        """Returns a point of the section as the page knows it."""
        x, y = self.placement.from_drawing(self.part.section.placement.to_drawing(point))
        return round(x, 7) + 0.0, round(y, 7) + 0.0

    def from_page(self, point: XY) -> XY:
        """Returns a point of the page's in the section."""
        x, y = self.part.section.placement.from_drawing(self.placement.to_drawing(point))
        return round(x, 7), round(y, 7)

    def changed_to(self, section: Section) -> Change:
        """Returns the draft's change with this section in another shape."""
        return with_section(self.original, self.change, self.slot.number, section)
