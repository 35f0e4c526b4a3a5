"""The conditions of quay walls. A convention that is left out is that of the standard."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.tables import (
    Angle,
    BarSize,
    Base,
    Bearing,
    Case,
    Conditions,
    Depth,
    Factor,
    Friction,
    Length,
    Load,
    Material,
    ModularRatio,
    SmallStress,
    SoilWeight,
    Strength,
    Table,
)
from toolkit.model.working.units import INERTIA, LENGTH, PRESSURE, RATIO, SMALL_MODULUS, UNIT_WEIGHT, WEIGHT
from toolkit.standards.figures import standards_for

Force = Annotated[float, Measure(WEIGHT, 0, 1e5, '500.0, "50 tf"')]
Diameter = Annotated[float, Measure(LENGTH, 0.005, 0.25, '"50 mm"')]
SectionModulus = Annotated[float, Measure(SMALL_MODULUS, 1e-6, 0.1, '"1340 cm3"')]
PileType = Literal["II", "III", "IV", "VL", "IIw", "IIIw", "IVw", "10H", "25H", "45H", "50H"]


class QuayMaterial(Material):
    submerged_unit_weight: SoilWeight | None = None


class QuayLoad(Load):
    """Also a bollard's pull, which is spread along the quay."""

    pull: Force | None = None
    spread: Length | None = None


class QuayPressure(Table):
    method: Literal["coulomb", "mononobe-okabe", "rankine"] = "coulomb"


class Quay(Table):
    seabed: Literal["buoyant", "total"] | None = None
    apparent_kh: Literal["overburden", "simple"] | None = None
    shaken_unit_weight: SoilWeight | None = None
    dynamic_water: StrictBool | None = None
    backfill: Literal["layered", "uniform"] = "layered"
    buoyancy: Literal["sloping", "front", "residual"] = "sloping"
    residual_water: Literal["full", "short"] = "full"


class QuayJoints(Table):
    friction: Friction | None = None
    allowable_bearing: Bearing | None = None


class ToePassive(Table):
    ignored_depth: Depth = 0.0


class QuayCase(Case):
    wall_friction: Angle | None = None
    passive_wall_friction: Angle | None = None


class QuayConditions(Conditions):
    usual_size = 2.0, 50.0

    standard: Annotated[str, standards_for("quays", "port")] = "port"
    materials: Mapping[str, QuayMaterial] = {}
    loads: Mapping[str, QuayLoad] = {}
    earth_pressure: QuayPressure = Field(default_factory=QuayPressure)
    quay: Quay = Field(default_factory=Quay)
    joints: QuayJoints = Field(default_factory=QuayJoints)
    cases: list[QuayCase] = Field(default_factory=lambda: [QuayCase(name="normal")], min_length=1)


class GravityQuayConditions(QuayConditions):
    base: Base
    passive: ToePassive | None = None


class Steel(Table):
    allowable_stress: Strength | None = None
    yield_stress: Strength | None = None


class SteelSection(Steel):
    """For each metre of wall."""

    type: PileType | None = None
    section_modulus: SectionModulus | None = None
    efficiency: Annotated[float, Measure(RATIO, 0.2, 1, "0.8")] = 1.0


class SheetPile(SteelSection):
    method: Literal["free-earth", "A", "B", "C", "deflection-line", "chang"] = "free-earth"
    embedment_factor: Factor | None = None
    support_depth: Depth | None = None
    inertia: Annotated[float, Measure(INERTIA, 1e-7, 1, '"16800 cm4"')] | None = None
    elastic_modulus: Annotated[float, Measure(PRESSURE, 1e6, 3e8, '"200000 N/mm2"')] = 2e8
    subgrade_modulus: Annotated[float, Measure(UNIT_WEIGHT, 100, 1e6, '15000.0, "15 N/cm3"')] | None = None
    allowable_deflection: Annotated[float, Measure(LENGTH, 0.001, 1, '"50 mm"')] | None = None


class Tie(Steel):
    spacing: Length | None = None
    diameter: Diameter | None = None


class Wale(Steel):
    section_modulus: SectionModulus | None = None
    moment_divisor: Annotated[float, Measure(RATIO, 4, 24, "10")] | None = None


class SlabBars(Table):
    """Deformed bars by name, or round ones by diameter."""

    bar: BarSize | None = None
    diameter: Diameter | None = None
    spacing: Annotated[float, Measure(LENGTH, 0.04, 1, '"125 mm"')]


class Slab(Table):
    thickness: Annotated[float, Measure(LENGTH, 0.1, 3, '"450 mm"')]
    cover: Annotated[float, Measure(LENGTH, 0.02, 0.5, '"70 mm"')]
    tension: SlabBars
    compression: SlabBars | None = None
    allowable_compression: Annotated[float, Measure(PRESSURE, 1e3, 1e5, '"8 N/mm2"')]
    allowable_stress: Strength
    allowable_shear: SmallStress | None = None
    modular_ratio: ModularRatio | None = None


class Anchor(Table):
    pressure: Literal["layered", "uniform"] | None = None
    wedge_from: Literal["seabed", "toe"] | None = None
    slab: Slab | None = None
    steel: SteelSection | None = None


class BearingPile(Table):
    spacing: Length
    allowable_push: Force | None = None
    allowable_pull: Force | None = None


class SheetPileConditions(QuayConditions):
    subject = ("pile",)

    sheet_pile: SheetPile = Field(default_factory=SheetPile)
    tie: Tie = Field(default_factory=Tie)
    wale: Wale | None = None
    anchor: Anchor = Field(default_factory=Anchor)
    piles: dict[str, BearingPile] = Field(default_factory=dict)
