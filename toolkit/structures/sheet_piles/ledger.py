"""What each drawn thing is to a sheet-pile quay."""

import math
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.bar_layout import BarLayout
from toolkit.model.result.understanding import Became, NamedMember
from toolkit.model.wording.messages import say
from toolkit.site.ledger import Ledger, Record, Use, plain_use
from toolkit.site.site_ledger import SiteLedger
from toolkit.structures.anchorages.bar_layout import bar_layouts
from toolkit.structures.anchorages.ledger import anchor_use, anchorage_members
from toolkit.structures.sheet_piles.conditions import PileWallConditions


@frozen
class PileLedger(SiteLedger):
    """The ledger of a sheet pile. Its body is a coping, or a relieving platform where piles carry it."""

    @property
    def has_platform(self) -> bool:
        """Whether bearing piles are drawn."""
        return any(shape.name for shape in self.section.of(Role.PILE))

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The members that are drawn."""
        return self.pile_members

    @property
    def pile_members(self) -> tuple[NamedMember, ...]:
        """The sheet pile, and any platform, tie, anchor and bearing piles."""
        section = self.section
        members = [NamedMember("pile", "sheet-pile", say("ledger.member_sheet_pile"), section.lines(Role.PILE, "")[0])]
        if self.has_platform:
            members.append(NamedMember("platform", "platform", say("label.member_platform"), section.body))
        for shape in section.of(Role.PILE):
            if shape.name:
                title = say("ledger.member_bearing_piles", name=shape.name)
                members.append(NamedMember(f"piles.{shape.name}", "bearing-piles", title, shape.geometry))
        return (*members, *anchorage_members(section, self.tables))

    @property
    def tables(self) -> PileWallConditions:
        """The conditions, as those of a wall of sheet piles."""
        assert isinstance(self.conditions, PileWallConditions)
        return self.conditions

    @property
    def bars(self) -> tuple[BarLayout, ...]:
        """The bars of the anchor slab, if it is given."""
        return bar_layouts(self.section, self.tables.anchor.slab)

    @property
    def base(self) -> tuple[XY, XY] | None:
        return None

    @property
    def joints(self) -> tuple[tuple[XY, XY], ...]:
        return super().joints if self.has_platform else ()

    @property
    def deepest_soil(self) -> float:
        """No level: the embedment that is needed may reach below the pile's toe."""
        return -math.inf

    @cached_property
    def voids(self) -> BaseGeometry:
        """The hollows in a platform. A coping is weighed without any fill."""
        return super().voids if self.has_platform else shapely.Polygon()

    def of_body(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns what an outline became: the platform, or the weight of a coping."""
        if self.has_platform:
            return Ledger.of_body(self, shape, piece, record)
        return [Use(Became.WEIGHT_ONLY, say("ledger.coping", material=shape.name))]

    def of_other(self, shape: Shape, piece: BaseGeometry, record: Record) -> Use:
        """Returns what a thing of any other role became."""
        if shape.role is Role.ANCHOR:
            return anchor_use(self.section, self.tables)
        if shape.role is not Role.PILE:
            return super().of_other(shape, piece, record)
        return plain_use(Became.PILE) if shape.name else Use(Became.MEMBER, say("ledger.sheet_pile"))

    def carried_between(self, shape: Shape, record: Record) -> XY:
        """Returns the x from and to which a load stands on a platform. With none, a surcharge is all on the ground."""
        left, _, right, _ = self.site.outline.bounds
        if self.has_platform or not self.conditions.loads[shape.name].is_spread:
            return left, right
        return left, left
