"""What each drawn thing is to a slope."""

from functools import cached_property

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Shape
from toolkit.model.frozen import frozen
from toolkit.model.result.understanding import Became, Entry, NamedMember, NamedStratum, Understanding
from toolkit.model.wording.messages import say
from toolkit.site.ledger import Ledger, Record, Use
from toolkit.structures.slip.ground import Ground


@frozen
class SlopeLedger(Ledger):
    """The ledger of a slope, which has no members."""

    ground: Ground

    piles_are_cutoffs = True

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        return ()

    @property
    def has_slip_under_structure(self) -> bool:
        return False

    def understanding(self, entries: tuple[Entry, ...]) -> Understanding:
        """Returns the entries with the strata."""
        strata = tuple(NamedStratum(each.soil.name, each.region) for each in self.ground.strata)
        return Understanding(entries, strata=strata)

    def of_body(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns what an outline became, which is weight that no circle cuts."""
        return [Use(Became.WEIGHT_ONLY, say("ledger.in_slope", material=shape.name))]

    def of_soil(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns a stratum, unless its soil is nowhere in the ground that may slip."""
        is_absent = all(stratum.soil.name != shape.name for stratum in self.ground.strata)
        if is_absent and not piece.area:  # a region may still set the depth of the search
            return [self.left_out("soil_outside")]
        return super().of_soil(shape, piece, record)
