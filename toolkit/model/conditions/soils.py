"""The soils, and what the ground offers to a base."""

from typing import Annotated, Literal

from toolkit.model.conditions.aliases import also_called
from toolkit.model.conditions.fields import Angle, Bearing, Cohesion, Friction, Share, ShearStrength, SoilWeight, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO, UNIT_WEIGHT, VELOCITY

SoilKind = Annotated[
    Literal["gravel", "sand", "clay", "rock"],
    also_called(
        {
            "gravel": ("礫", "礫質土", "砂礫", "礫層"),
            "sand": ("砂", "砂質土"),
            "clay": ("粘土", "粘性土"),
            "rock": ("岩", "岩盤"),
        }
    ),
]
GrainSize = Annotated[float, Measure(LENGTH, 1e-7, 1, '"0.35 mm"')]
Permeability = Annotated[float, Measure(VELOCITY, 1e-14, 10, '1e-5, "1e-3 cm/s"')]
Backfill = Annotated[
    Literal["gravelly", "sandy", "clayey"],
    also_called({"gravelly": ("礫質土",), "sandy": ("砂質土",), "clayey": ("粘性土",)}),
]


Suction = Annotated[float, Measure(LENGTH, 0, 1000, "0.5")]


class VanGenuchten(Table):
    """The two constants of van Genuchten's curve of water against suction."""

    alpha: Annotated[float, Measure(RATIO, 0.001, 100, "6.0")]  # 1/m
    # A key called n would have a note such as "N = 12" in a drawing read as a line of conditions.
    exponent: Annotated[float, Measure(RATIO, 1.05, 20, "3.0")]


class Soil(Table):
    """The constants of one soil."""

    unit_weight: SoilWeight | None = None  # only a backfill that is named does without it
    saturated_unit_weight: SoilWeight | None = None
    submerged_unit_weight: SoilWeight | None = None
    friction_angle: Angle | None = None
    cohesion: Cohesion = 0.0
    cohesion_gradient: Annotated[float, Measure(UNIT_WEIGHT, 0, 100, '1.5, "0.15 tf/m3"')] = 0.0
    kind: SoilKind | None = None
    permeability: Permeability | tuple[Permeability, Permeability] | None = None  # horizontal and vertical
    van_genuchten: VanGenuchten | None = None
    effective_porosity: Annotated[float, Measure(RATIO, 0.001, 0.9, "0.2")] | None = None
    water_curve: list[tuple[Suction, Share, Share]] | None = None  # suction, water content and relative permeability
    specific_storage: Annotated[float, Measure(RATIO, 0, 0.5, "1e-4")] | None = None  # 1/m
    n_value: Annotated[float, Measure(RATIO, 0, 500, "15")] | None = None  # blows in the standard penetration test
    n_overburden: Annotated[float, Measure(PRESSURE, 0, 2000, "80.0")] | None = None  # effective, where N was counted
    backfill: Backfill | None = None
    fines_content: Annotated[float, Measure(RATIO, 0, 100, "20")] = 0.0  # per cent
    plasticity_index: Annotated[float, Measure(RATIO, 0, 500, "15")] | None = None
    d50: GrainSize | None = None
    d10: GrainSize | None = None
    liquefaction: Literal["improved", "excluded", "allowed-for"] | None = None


class Base(Table):
    """What the ground offers to a base."""

    friction: Friction
    adhesion: Cohesion = 0.0
    allowable_bearing: Bearing


class RockBase(Base):
    """A base that may stand on rock, which has a shear strength."""

    shear_strength: ShearStrength | None = None


class Silt(Table):
    """The silt (堆砂) behind a weir or a dam."""

    unit_weight: Annotated[float, Measure(UNIT_WEIGHT, 10, 25, '17.0, "1.8 tf/m3"')]  # saturated
    coefficient: Annotated[float, Measure(RATIO, 0.1, 1, "0.4")]
