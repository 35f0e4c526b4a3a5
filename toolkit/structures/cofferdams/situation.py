"""A cofferdam in one load case, whose pit is pumped dry."""

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import Message, say
from toolkit.structures.cofferdams.conditions import CofferdamConditions
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import PileQuay


@frozen
class PitSituation(QuaySituation):
    """This is a cofferdam in one load case."""

    site: PileQuay

    @property
    def _is_flooded(self) -> bool:
        conditions = self.site.conditions
        assert isinstance(conditions, CofferdamConditions)
        return conditions.excavation.flooded

    @property
    def front_water(self) -> float | None:
        """The water's level in the pit: as it is drawn, but no higher than the floor unless the pit is flooded."""
        drawn, behind = super().front_water, self.back_water
        if drawn is None:
            return None if behind is None else min(behind, self.site.pit_bottom)
        return drawn if self._is_flooded else min(drawn, self.site.pit_bottom)

    @property
    def water_warnings(self) -> list[Message]:
        """Warnings of water that is drawn in a pit which is taken as dry, and of water that is lower behind."""
        drawn = super().front_water
        if drawn is not None and drawn > self.site.pit_bottom + 10 * TOUCH and not self._is_flooded:
            return [say("warning.pit_pumped")]
        return super().water_warnings
