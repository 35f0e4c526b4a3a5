"""One load case of a dam, with the choices that a second opinion may make differently."""

from functools import cached_property
from typing import TYPE_CHECKING

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Expression
from toolkit.structures.dams.conditions import DamCase
from toolkit.structures.dams.dam import Dam
from toolkit.structures.gravity.crest import PlacedLoads, place_loads
from toolkit.structures.situation import Situation

if TYPE_CHECKING:
    from toolkit.structures.seepage.solution import Seepage


@frozen
class DamSituation(Situation):
    """A dam in one load case. The reservoir is the water behind, and the tailwater that in front."""

    site: Dam
    case: DamCase
    along_gate: bool = True
    tailwater_shaken: bool = False
    shaken_the_other_way: bool = False
    seepage: "Seepage | None" = None  # as it is computed under the base
    by_seepage: bool = False  # that gives the uplift there

    @property
    def is_full(self) -> bool:
        return self.back_water is not None and self.back_water > self.site.base.heel[1] + TOUCH

    @property
    def shaken_downstream(self) -> bool:
        """Whether the earthquake acts downstream, as it does by default on a full dam."""
        downstream = self.case.direction == "downstream" if self.case.direction else self.is_full
        return downstream != self.shaken_the_other_way

    @property
    def signed_kh(self) -> Expression | None:
        """The seismic coefficient, which is negative for an earthquake that acts upstream."""
        if self.kh is None or self.shaken_downstream:
            return self.kh
        return -self.kh

    @property
    def with_silt(self) -> bool:
        return self.is_full if self.case.silt is None else self.case.silt

    @cached_property
    def placed(self) -> PlacedLoads:
        """The case's loads, by what they stand on."""
        return place_loads(self, self.site.loaded_ground)

    def require_water_held(self) -> None:
        """Refuses water that stands higher than the crest or the gate can hold it."""
        highest = max((level for level in (self.front_water, self.back_water) if level is not None), default=0.0)
        excess = highest - self.site.holds_up_to
        if excess > TOUCH:
            raise refuse("above_crest" if self.site.crest == "closed" else "above_gate", excess=excess)
