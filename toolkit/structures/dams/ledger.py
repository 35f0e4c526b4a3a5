"""What each drawn thing is to a gravity dam."""

from functools import cached_property

from toolkit.model.frozen import frozen
from toolkit.model.geometry import Profile, common, window
from toolkit.model.result.understanding import NamedMember, NamedStratum
from toolkit.model.wording.messages import Message, say
from toolkit.site.ground_sides import GroundSide
from toolkit.site.members import Member
from toolkit.site.site_ledger import named
from toolkit.structures.dams.dam import Dam
from toolkit.structures.gravity.river_ledger import RiverLedger


@frozen
class DamLedger(RiverLedger):
    """The ledger of a gravity dam."""

    site: Dam

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The body, any key, and the piers."""
        dam = self.site
        keys = [named(Member("key", key, number)) for number, key in enumerate(dam.footing.keys, 1)]
        return (named(Member("body", common(dam.structural, dam.body.solid), 1)), *keys, *self.ribs)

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

    def ground_sentence(self, side: GroundSide) -> Message:
        """Returns what the ground on one side is. Upstream it is the silt, where it is above the heel."""
        if side.is_front:
            return say("ledger.rock_downstream")
        return say("ledger.bed_upstream" if self.site.silt_level is None else "ledger.silt")
