"""What the ledgers of a weir and a dam share."""

from functools import cached_property

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, XY, Profile
from toolkit.model.wording.messages import Message, say
from toolkit.site.ground_sides import GroundSide, ground_sides
from toolkit.site.ledger import Record, Use
from toolkit.site.site_ledger import SiteLedger
from toolkit.structures.gravity.crest import ground_begins


@frozen
class RiverLedger(SiteLedger):
    """The ledger of a structure across a river, whose front is downstream."""

    @property
    def loaded_ground(self) -> Profile | None:
        """The surface on which loads upstream stand."""
        return None

    @cached_property
    def sides(self) -> list[GroundSide]:
        """The river bed on each side, which is taken as level past its drawn end."""
        return ground_sides(self.site, is_river_bed=True)

    @property
    def warns_of_overlap(self) -> bool:
        return False

    @property
    def uses_soil_in_front(self) -> bool:
        return False

    def ground_sentence(self, side: GroundSide) -> Message:
        """Returns which river bed the ground on one side is."""
        return say("ledger.bed_downstream" if side.is_front else "ledger.bed_upstream")

    def carried_between(self, shape: Shape, record: Record) -> XY:
        """Returns the x up to which a load stands on the structure. One downstream of it has been refused."""
        return -FAR, ground_begins(self.site, self.loaded_ground, shape.name)

    def of_load(self, shape: Shape, line: BaseGeometry, record: Record) -> list[Use]:
        """Returns what a load stands on, unless that is a separate apron."""
        uses = super().of_load(shape, line, record)
        cases = [case for case in record.cases if shape.name in case.loads]
        warning = say("warning.load_on_apron", name=shape.name)
        in_case = say("label.in_case", case=cases[0].title, what=warning)
        is_on_apron = warning in record.warnings or in_case in record.warnings
        if is_on_apron and line.bounds[2] <= self.site.body.solid.bounds[2]:
            return [self.left_to_slip("load_on_apron", is_warned_of=True)]
        return uses
