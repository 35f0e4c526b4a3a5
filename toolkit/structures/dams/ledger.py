"""What each drawn thing is to a gravity dam."""

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import Profile, window
from toolkit.model.result.understanding import Became, NamedStratum
from toolkit.model.wording.messages import Message, say
from toolkit.site.ground_sides import GroundSide
from toolkit.site.ledger import Record, Use
from toolkit.site.members import Member
from toolkit.structures.dams.dam import Dam
from toolkit.structures.dams.planes import mere_faces
from toolkit.structures.gravity.river_ledger import RiverLedger


@frozen
class DamLedger(RiverLedger):
    """The ledger of a gravity dam."""

    site: Dam

    piles_are_cutoffs = True

    @property
    def projections(self) -> list[Member]:
        """The members that stand out from the body. Its sloping faces are no toe or heel."""
        faces = mere_faces(self.site)
        return [member for member in super().projections if member.name not in faces]

    @property
    def loaded_ground(self) -> Profile | None:
        return self.site.loaded_ground

    @property
    def strata(self) -> tuple[NamedStratum, ...]:
        """The silt, if there is any."""
        if self.site.silt_level is None:
            return ()
        silt = window(bottom=self.site.base.heel[1], top=self.site.silt_level)
        return (NamedStratum(say("ledger.silt_name"), silt),)

    def of_soil(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns what a soil outside the voids became. Only a slip check has a use for it."""
        if self.conditions.slip is None:
            return [Use(Became.LEFT_OUT, say("warning.soil_outside_voids"), "role-unused")]
        return super().of_soil(shape, piece, record)

    def ground_sentence(self, side: GroundSide) -> Message:
        """Returns what the ground on one side is. Upstream it is the silt, where it is above the heel."""
        if side.is_front:
            return say("ledger.rock_downstream")
        return say("ledger.bed_upstream" if self.site.silt_level is None else "ledger.silt")
