"""What each drawn thing is to a gravity quay."""

import math
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.result.bar_layout import BarLayout
from toolkit.model.result.understanding import Became, NamedMember
from toolkit.model.wording.messages import say
from toolkit.site.body import spans
from toolkit.site.ledger import Record, Use, plain_use
from toolkit.site.site_ledger import SiteLedger
from toolkit.structures.anchorages.bar_layout import bar_layouts
from toolkit.structures.anchorages.ledger import anchor_use, anchorage_members
from toolkit.structures.quays.conditions import GravityQuayConditions


@frozen
class QuayLedger(SiteLedger):
    """The ledger of a gravity quay."""

    @property
    def tables(self) -> GravityQuayConditions:
        """The conditions, as those of a gravity quay."""
        assert isinstance(self.conditions, GravityQuayConditions)
        return self.conditions

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The wall's own members, and the piles, the tie and the anchor that are described."""
        members = list(super().members)
        for shape in self.section.of(Role.PILE) if self.tables.is_on_piles else ():
            name = shape.name or next(iter(self.tables.piles))
            title = say("ledger.member_bearing_piles", name=name)
            members.append(NamedMember(f"piles.{name}", "bearing-piles", title, shape.geometry))
        if self.tables.is_tied:
            members += anchorage_members(self.section, self.tables)
        return tuple(members)

    @property
    def bars(self) -> tuple[BarLayout, ...]:
        """The bars of the anchor slab, if it is given."""
        return bar_layouts(self.section, self.tables.anchor.slab)

    def of_other(self, shape: Shape, piece: BaseGeometry, record: Record) -> Use:
        """Returns what a thing of any other role became."""
        if shape.role is Role.PILE and self.tables.is_on_piles:
            return plain_use(Became.PILE)
        if shape.role is Role.ANCHOR:
            return anchor_use(self.section, self.tables)
        return super().of_other(shape, piece, record)

    @property
    def deepest_soil(self) -> float:
        """The level below which only the ground's own checks look at the soil. An anchor may reach any depth."""
        return -math.inf if self.tables.is_tied else super().deepest_soil

    @property
    def virtual_back(self) -> tuple[XY, XY] | None:
        """The vertical plane through the rearmost point, unless that is the wall's own back all the way up."""
        body = self.site.body
        x, foot = body.solid.bounds[2], body.base.heel[1]
        top = self.site.surface.at(x + TOUCH)
        levels = (foot + TOUCH, min(top, body.top) - 2 * TOUCH)
        if all(any(right >= x - TOUCH for _, right in spans(body.solid, level)) for level in levels):
            return None
        return (x, foot), (x, top)

    @property
    def uses_soil_in_front(self) -> bool:
        return self.tables.passive is not None

    def left_to_slip(self, reason: str, part: BaseGeometry | None = None, is_warned_of: bool = False) -> Use:
        """Returns the use of what the wall's own checks leave out. The ground's bearing takes the soils among that."""
        is_bearing = self.tables.bearing_slip or "mound" in self.conditions.model_fields_set
        if is_bearing and reason in ("soil_below", "soil_in_front"):
            return Use(Became.STRATUM, say("ledger.bearing_soil"), part=part)
        return super().left_to_slip(reason, part, is_warned_of)

    def carried_between(self, shape: Shape, record: Record) -> XY:
        """Returns the x of the cope, and that of the rearmost point."""
        body = self.site.body
        return min(x for x, y in body.front if y >= body.top - TOUCH), body.solid.bounds[2]
