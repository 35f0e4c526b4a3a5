"""One load case of a weir, with the conventions by which it is worked."""

from functools import cached_property
from typing import TYPE_CHECKING

from toolkit.mechanics.earth.soil import Earth
from toolkit.model.frozen import frozen
from toolkit.model.geometry import Profile
from toolkit.structures.gravity.crest import PlacedLoads, place_loads
from toolkit.structures.situation import Situation
from toolkit.structures.weirs.conditions import WeirCase, WeirConditions
from toolkit.structures.weirs.flow import River
from toolkit.structures.weirs.weir import Weir

if TYPE_CHECKING:
    from toolkit.structures.seepage.solution import Seepage


@frozen
class Conventions:
    """The choices that a second opinion may make differently."""

    on_faces: bool  # the loads act on the faces as drawn, and not on a simplified outline
    by_creep: bool  # the uplift falls along the creep path
    earth_method: str = "coulomb"
    water_shaken: bool = False  # with the apparent seismic coefficient, and Westergaard's pressure

    @staticmethod
    def asked_for(conditions: WeirConditions) -> "Conventions":
        """Returns those that `[weir]`, `[uplift]` and `[earth_pressure]` choose."""
        on_faces, by_creep = conditions.weir.loads == "faces", not conditions.uplift.model_fields_set
        return Conventions(on_faces, by_creep, conditions.earth_pressure.method)


PLAIN_MECHANICS = Conventions(on_faces=True, by_creep=True)


@frozen
class WeirSituation(Situation):
    """A weir in one load case."""

    site: Weir
    case: WeirCase
    river: River
    conventions: Conventions
    seepage: "Seepage | None" = None  # as it is computed at this river's levels
    by_seepage: bool = False  # that gives the uplift

    @property
    def front_water(self) -> float:
        return self.river.levels.downstream

    @property
    def back_water(self) -> float:
        return self.river.levels.upstream

    @property
    def lifting_seepage(self) -> "Seepage | None":
        """The computed seepage, if that gives the uplift."""
        return self.seepage if self.by_seepage else None

    @cached_property
    def placed(self) -> PlacedLoads:
        """The case's loads, by what they stand on."""
        return place_loads(self, self.site.loaded_ground)

    @cached_property
    def bed(self) -> Earth:
        """The earth under the upstream bed, as if that were level, with this case's water."""
        weir = self.site
        return Earth(
            Profile(((0.0, weir.upstream_bed),)), weir.bed_strata, 0.0, weir.water_unit_weight, self.groundwater
        )
