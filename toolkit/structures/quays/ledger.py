"""What each drawn thing is to a gravity quay."""

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.result.understanding import Became
from toolkit.model.wording.messages import say
from toolkit.site.body import spans
from toolkit.site.ledger import Record, Use
from toolkit.site.site_ledger import SiteLedger


@frozen
class QuayLedger(SiteLedger):
    """The ledger of a gravity quay."""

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
        return getattr(self.conditions, "passive", None) is not None

    def left_to_slip(self, reason: str, part: BaseGeometry | None = None, is_warned_of: bool = False) -> Use:
        """Returns the use of what the wall's own checks leave out. The ground's bearing takes the soils among that."""
        is_bearing = getattr(self.conditions, "bearing_slip", None) or "mound" in self.conditions.model_fields_set
        if is_bearing and reason in ("soil_below", "soil_in_front"):
            return Use(Became.STRATUM, say("ledger.bearing_soil"), part=part)
        return super().left_to_slip(reason, part, is_warned_of)

    def carried_between(self, shape: Shape, record: Record) -> XY:
        """Returns the x of the cope, and that of the rearmost point."""
        body = self.site.body
        return min(x for x, y in body.front if y >= body.top - TOUCH), body.solid.bounds[2]
