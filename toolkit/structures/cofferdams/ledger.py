"""What each drawn thing is to a cofferdam."""

from functools import cached_property

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.result.understanding import Became, NamedMember
from toolkit.model.wording.messages import say
from toolkit.site.ledger import Record, Use
from toolkit.structures.sheet_piles.ledger import PileLedger


@frozen
class PitLedger(PileLedger):
    """The ledger of a cofferdam. A tie's line that runs into the pit is a strut."""

    @property
    def has_platform(self) -> bool:
        return False

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The sheet pile with its tie and anchor, or with its struts from the highest."""
        lines = [line for line in self.section.lines(Role.TIE) if line.centroid.x < 0]
        if not lines:
            return self.pile_members
        members = [each for each in self.pile_members if each.kind != "tie"]
        for number, line in enumerate(sorted(lines, key=lambda each: -each.centroid.y), 1):
            members.append(NamedMember(f"strut_{number}", "tie", say("label.member_strut", number=number), line))
        return tuple(members)

    def of_other(self, shape: Shape, piece: BaseGeometry, record: Record) -> Use:
        """Returns what a thing of any other role became."""
        if shape.role is Role.TIE and piece.centroid.x < 0:
            return Use(Became.MEMBER, say("ledger.strut"))
        return super().of_other(shape, piece, record)
