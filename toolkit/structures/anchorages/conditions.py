"""The conditions of steel members and their corrosion, and of a tie, its wale and its anchor."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from toolkit.model.conditions.fields import BarSize, Length, ModularRatio, Share, SmallStress, Strength, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import INERTIA, LENGTH, PRESSURE, RATIO, SMALL_MODULUS, UNIT_WEIGHT, WEIGHT

Diameter = Annotated[float, Measure(LENGTH, 0.005, 0.25, '"50 mm"')]
PileWidth = Annotated[float, Measure(LENGTH, 0.1, 3, '"800 mm"')]
Thickness = Annotated[float, Measure(LENGTH, 0.003, 0.08, '"12 mm"')]
SectionModulus = Annotated[float, Measure(SMALL_MODULUS, 1e-6, 0.1, '"1340 cm3"')]
Inertia = Annotated[float, Measure(INERTIA, 1e-7, 1, '"16800 cm4"')]
ElasticModulus = Annotated[float, Measure(PRESSURE, 1e6, 3e8, '"200000 N/mm2"')]
SubgradeModulus = Annotated[float, Measure(UNIT_WEIGHT, 100, 1e6, '15000.0, "15 N/cm3"')]
Efficiency = Annotated[float, Measure(RATIO, 0.2, 1, "0.8")]
PileForce = Annotated[float, Measure(WEIGHT, 0, 1e5, '500.0, "50 tf"')]
Rate = Annotated[float, Measure(LENGTH, 0, 0.002, '"0.1 mm"')]  # in a year
PileType = Literal[
    "IA", "II", "IIA", "III", "IIIA", "IV", "IVA", "VL", "VIL", "IIw", "IIIw", "IVw", "10H", "25H", "45H", "50H"
]
STEEL_MODULUS = 2e8


class Steel(Table):
    """A steel member has an allowable stress, or a yield stress from which the standard gives one."""

    allowable_stress: Strength | None = None
    yield_stress: Strength | None = None

    @property
    def has_strength(self) -> bool:
        """Whether either stress is given."""
        return self.allowable_stress is not None or self.yield_stress is not None


class Pipe(Table):
    """This table gives a steel pipe sheet pile (鋼管矢板). Its spacing is the diameter and one joint."""

    diameter: PileWidth
    thickness: Thickness
    spacing: Annotated[float, Measure(LENGTH, 0.1, 5, '"980 mm"')]


class SteelSection(Steel):
    """A steel section is given by its type, its pipe or its modulus, for each metre of wall."""

    type: PileType | None = None
    pipe: Pipe | None = None
    section_modulus: SectionModulus | None = None
    thickness: Thickness | None = None
    efficiency: Efficiency = 1.0

    @property
    def is_asked(self) -> bool:
        """Whether it is given a strength or a section, which asks for its stress."""
        return self.has_strength or any((self.type, self.pipe, self.section_modulus))


class SheetSection(SteelSection):
    """This is the section of a wall of sheet piles whose stiffness counts."""

    inertia: Inertia | None = None
    inertia_efficiency: Efficiency | None = None
    elastic_modulus: ElasticModulus = STEEL_MODULUS


class CorrosionRates(Table):
    """This table gives what one face loses in a year, in place of the standard's rates."""

    splash: Rate | None = None
    tidal: Rate | None = None
    submerged: Rate | None = None
    buried: Rate | None = None
    above_water: Rate | None = None
    below_water: Rate | None = None


class Corrosion(Table):
    """This table gives the corrosion (腐食) of the steel, by a service life or as a loss of every face."""

    service_life: Annotated[float, Measure(RATIO, 1, 200, "50")] | None = None
    loss: Annotated[float, Measure(LENGTH, 0, 0.02, '"1 mm"')] | None = None
    rates: CorrosionRates = Field(default_factory=CorrosionRates)
    coated: StrictBool = False
    cathodic_protection: Share = 0.0


class Tie(Steel):
    """This table gives the tie rods (タイ材)."""

    spacing: Length | None = None
    diameter: Diameter | None = None

    @property
    def is_asked(self) -> bool:
        """Whether the rods are given a strength or a diameter."""
        return self.has_strength or self.diameter is not None


class Wale(Steel):
    """This table gives the wale (腹起し)."""

    section_modulus: SectionModulus | None = None
    thickness: Thickness | None = None
    moment_divisor: Annotated[float, Measure(RATIO, 4, 24, "10")] | None = None


class SlabBars(Table):
    """A slab's bars are deformed bars by name, or round ones by diameter."""

    bar: BarSize | None = None
    diameter: Diameter | None = None
    spacing: Annotated[float, Measure(LENGTH, 0.04, 1, '"125 mm"')]


class Slab(Table):
    """This table gives an anchor plate of reinforced concrete."""

    thickness: Annotated[float, Measure(LENGTH, 0.1, 3, '"450 mm"')]
    cover: Annotated[float, Measure(LENGTH, 0.02, 0.5, '"70 mm"')]
    tension: SlabBars
    compression: SlabBars | None = None
    along: SlabBars | None = None  # on each face
    allowable_compression: Annotated[float, Measure(PRESSURE, 1e3, 1e5, '"8 N/mm2"')]
    allowable_stress: Strength
    allowable_shear: SmallStress | None = None
    modular_ratio: ModularRatio | None = None


class AnchorPile(Steel):
    """This table gives one anchor pile: a pipe by diameter and thickness, or an H pile by its width and properties."""

    diameter: PileWidth | None = None
    thickness: Thickness | None = None
    width: PileWidth | None = None
    inertia: Inertia | None = None
    section_modulus: SectionModulus | None = None
    area: Annotated[float, Measure(RATIO, 1e-4, 0.5, "0.0118")] | None = None  # m²
    spacing: Length | None = None
    allowable_push: PileForce | None = None
    allowable_pull: PileForce | None = None
    cap_weight: PileForce = 0.0
    plugging: Share = 1.0
    end_bearing: StrictBool = False


class Anchor(Table):
    """This table gives the anchor (控え工), and the rules for its position and resistance."""

    pressure: Literal["layered", "uniform"] | None = None
    wedge_from: Literal["seabed", "toe"] | None = None
    under_repose: StrictBool | None = None
    plate_width: Length | None = None
    subgrade_modulus: SubgradeModulus | None = None
    slab: Slab | None = None
    steel: SteelSection | None = None
    pile: AnchorPile | None = None
    sheet_pile: SheetSection | None = None


class WithAnchorage(Table):
    """These are the tables of a wall that may be tied back."""

    tie: Tie = Field(default_factory=Tie)
    wale: Wale | None = None
    anchor: Anchor = Field(default_factory=Anchor)
    corrosion: Corrosion | None = None
