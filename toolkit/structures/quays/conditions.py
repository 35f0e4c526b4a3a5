"""The conditions of quay walls. A convention that is left out is that of the standard."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictStr

from toolkit.model.conditions.cases import Case, Load
from toolkit.model.conditions.fields import (
    Angle,
    Bearing,
    Cohesion,
    Depth,
    Friction,
    Length,
    Offset,
    Share,
    SoilWeight,
    Table,
)
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.slip import SWITCH
from toolkit.model.conditions.soils import Base
from toolkit.model.conditions.tables import Conditions, Material
from toolkit.model.working.units import FORCE, RATIO, WEIGHT
from toolkit.standards.figures import standards_for
from toolkit.structures.anchorages.conditions import WithAnchorage

Force = Annotated[float, Measure(WEIGHT, 0, 1e5, '500.0, "50 tf"')]


class QuayMaterial(Material):
    """A quay's material may state what it weighs under water."""

    submerged_unit_weight: SoilWeight | None = None


class QuayLoad(Load):
    """A quay's load may also be a bollard's pull, which is spread along the quay."""

    pull: Force | None = None
    spread: Length | None = None


class QuayPressure(Table):
    """This table chooses the theory of earth pressure."""

    method: Literal["coulomb", "mononobe-okabe", "rankine"] = "coulomb"


class Quay(Table):
    """This table chooses conventions for water and earthquake in place of the standard's."""

    seabed: Literal["buoyant", "total"] | None = None
    apparent_kh: Literal["overburden", "simple"] | None = None
    shaken_unit_weight: SoilWeight | None = None
    dynamic_water: StrictBool | None = None
    pressure_from: Literal["wedges", "face"] = "wedges"
    backfill: Literal["layered", "uniform"] = "layered"
    buoyancy: Literal["sloping", "front", "residual"] = "sloping"
    residual_water: Literal["full", "short"] = "full"


class QuayJoints(Table):
    """This table gives the friction and the bearing limit between blocks."""

    friction: Friction | None = None
    allowable_bearing: Bearing | None = None


class ToePassive(Table):
    """This table asks for the passive resistance of the ground in front of the toe."""

    ignored_depth: Depth = 0.0


class BearingStrength(Table):
    """This table gives one soil's strength for the bearing circle alone."""

    friction_angle: Angle | None = None
    cohesion: Cohesion | None = None


class BearingSlip(Table):
    """This table asks for the bearing circle under the inclined, eccentric load."""

    strengths: dict[str, BearingStrength] = Field(default_factory=dict)


class UnaskedBearingSlip(BearingSlip):
    """These are the settings of a bearing circle that runs by default. It never refuses input."""


class Mound(Table):
    """This table names the soils of the rubble mound, and limits the pressure on the seabed under it."""

    soils: list[StrictStr] | None = None
    allowable_bearing: Bearing | None = None
    by_formula: StrictBool | None = None


class Tide(Table):
    """This table gives the tide, from whose range the residual water level is found."""

    high: Offset
    low: Offset
    drainage: Literal["good", "poor"] | None = None
    share: Share | None = None


class Cells(Table):
    """This table says how much of the fill in a cell with no bottom hangs on its walls."""

    share: Share | None = None
    coefficient: Share | None = None
    friction: Share | None = None


class BearingPile(Table):
    """This table gives one row of bearing piles."""

    spacing: Length
    allowable_push: Force | None = None
    allowable_pull: Force | None = None


class WallPile(BearingPile):
    """A pile under a wall with no sheet pile may have to resist sideways."""

    allowable_lateral: Force | None = None


class QuayCase(Case):
    """A quay's load case has a wall friction for each side, and may be shaken vertically too."""

    kv: Annotated[float, Measure(RATIO, 0, 0.5, "0.05")] = 0.0
    wall_friction: Angle | None = None
    passive_wall_friction: Angle | None = None

    @property
    def lightening(self) -> float:
        """The vertical seismic coefficient."""
        return self.kv


class GravityQuayCase(QuayCase):
    """A tied wall's load case may state the pull that its tie takes."""

    tie_pull: Annotated[float, Measure(FORCE, 0, 1e4, '80.0, "8 tf/m"')] | None = None


class QuayConditions(Conditions):
    """These are the conditions that gravity quays and sheet piles share."""

    usual_size = 2.0, 50.0

    standard: Annotated[str, standards_for("quays", "port")] = "port"
    materials: Mapping[str, QuayMaterial] = {}
    loads: Mapping[str, QuayLoad] = {}
    earth_pressure: QuayPressure = Field(default_factory=QuayPressure)
    quay: Quay = Field(default_factory=Quay)
    joints: QuayJoints = Field(default_factory=QuayJoints)
    cells: Cells = Field(default_factory=Cells)
    tide: Tide | None = None
    cases: list[QuayCase] = Field(default_factory=lambda: [QuayCase(name="normal")], min_length=1)


class GravityQuayConditions(WithAnchorage, QuayConditions):
    """These are the conditions of a gravity quay."""

    base: Base | None = None  # only a wall on piles does without it
    passive: ToePassive | None = None
    bearing_slip: Annotated[BearingSlip | None, SWITCH] = None
    mound: Mound = Field(default_factory=Mound)
    piles: dict[str, WallPile] = Field(default_factory=dict)
    cases: list[GravityQuayCase] = Field(default_factory=lambda: [GravityQuayCase(name="normal")], min_length=1)  # type: ignore[assignment]

    @property
    def is_on_piles(self) -> bool:
        """Whether piles carry the wall."""
        return bool(self.piles)

    @property
    def is_tied(self) -> bool:
        """Whether a tie or an anchor is described, so that the drawn ones count."""
        return not self.model_fields_set.isdisjoint(("tie", "anchor"))
