"""The design conditions (設計条件) that every structure shares."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr, StrictBool, StrictStr

from toolkit.model.conditions.measures import Measure
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Language
from toolkit.model.working.units import DEGREE, FORCE, LENGTH, METRES_PER, PRESSURE, RATIO, UNIT_WEIGHT

SoilWeight = Annotated[float, Measure(UNIT_WEIGHT, 0.05, 35, '19.0, "1.9 tf/m3"')]
Angle = Annotated[float, Measure(DEGREE, 0, 60, "30.0")]
Cohesion = Annotated[float, Measure(PRESSURE, 0, 1e4, '10.0, "1 tf/m2"')]
Bearing = Annotated[float, Measure(PRESSURE, 1, 1e5, '300.0, "30 tf/m2"')]
Strength = Annotated[float, Measure(PRESSURE, 1e3, 2e6, '"24 N/mm2"')]
SmallStress = Annotated[float, Measure(PRESSURE, 0, 2e4, '"0.23 N/mm2"')]
Share = Annotated[float, Measure(RATIO, 0, 1, '0.5, "1/3"')]
Factor = Annotated[float, Measure(RATIO, 1, 10, "1.5")]
Length = Annotated[float, Measure(LENGTH, 0.001, 300, '2.5, "2500 mm"')]
Depth = Annotated[float, Measure(LENGTH, 0, 300, '2.0, "2000 mm"')]
Friction = Annotated[float, Measure(RATIO, 0, 1.5, "0.6")]
ShearStrength = Annotated[float, Measure(PRESSURE, 1, 2e4, '1500.0, "150 tf/m2"')]
UnitWeight = Annotated[float, Measure(UNIT_WEIGHT, 3, 80, '23.0, "2.35 tf/m3"')]
WaterWeight = Annotated[float, Measure(UNIT_WEIGHT, 9, 15, '9.8, "1.03 tf/m3"')]
SeismicCoefficient = Annotated[float, Measure(RATIO, 0, 1, "0.12")]
ModularRatio = Annotated[float, Measure(RATIO, 4, 30, "15")]
BarSize = Literal["D6", "D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32", "D35", "D38", "D41", "D51"]
LineForce = Annotated[float, Measure(FORCE, -1e4, 1e4, '0.4, "40 kgf/m"')]
Coordinate = Annotated[float, Measure(RATIO, -1e12, 1e12, "1500.0")]
Level = Annotated[float, Measure(LENGTH, -1e7, 1e7, '1.5, "1500 mm"')]
Offset = Annotated[float, Measure(LENGTH, -500, 500, '2.0, "2000 mm"')]
Chainage = Annotated[float, Measure(LENGTH, 0, 1e6, "20.0")]
Distance = Annotated[float, Measure(LENGTH, 0, 1000, '2.0, "2000 mm"')]
Point = tuple[Coordinate, Coordinate]
InPlan = Annotated[float, Measure(LENGTH, -1e9, 1e9, "12.5")]


Units = Literal["mm", "cm", "m", "in", "ft"]


class Table(BaseModel):
    """A table of the conditions. It refuses keys that it does not know, and cannot be changed."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Material(Table):
    """A material of the body. With a thickness and a spacing it stands at intervals, as a counterfort does."""

    unit_weight: UnitWeight
    strength: Annotated[float, Measure(PRESSURE, 1e3, 1e5, '"18 N/mm2", "180 kgf/cm2"')] | None = None
    allowable_compression: Annotated[float, Measure(PRESSURE, 100, 1e5, '"4.5 N/mm2"')] | None = None
    allowable_tension: SmallStress | None = None
    allowable_shear: SmallStress | None = None
    thickness: Length | None = None
    spacing: Length | None = None

    @property
    def share(self) -> float:
        """The share of each metre along the structure that it fills."""
        if self.thickness and self.spacing:
            return self.thickness / self.spacing
        return 1.0

    @property
    def has_strength(self) -> bool:
        return any(key.startswith(("strength", "allowable")) for key in self.model_fields_set)


class Soil(Table):
    """The constants of one soil."""

    unit_weight: SoilWeight
    saturated_unit_weight: SoilWeight | None = None
    submerged_unit_weight: SoilWeight | None = None
    friction_angle: Angle | None = None
    cohesion: Cohesion = 0.0
    cohesion_gradient: Annotated[float, Measure(UNIT_WEIGHT, 0, 100, '1.5, "0.15 tf/m3"')] = 0.0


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


class Load(Table):
    """A load is a surcharge if it has `pressure`, and else a line load."""

    pressure: Annotated[float, Measure(PRESSURE, 0, 1e4, '10.0, "1 tf/m2"')] | None = None
    vertical: LineForce | None = None
    horizontal: LineForce | None = None
    height: Annotated[float, Measure(LENGTH, 0, 20, '1.1, "1100 mm"')] | None = None
    start: Offset | None = None
    end: Offset | None = None

    @property
    def is_spread(self) -> bool:
        return self.pressure is not None

    @property
    def fault(self) -> str | None:
        """The code of a refusal, if its keys do not go together."""
        is_line_load = self.vertical is not None or self.horizontal is not None
        is_mixed = (self.pressure is not None) == is_line_load or (self.height is not None and not is_line_load)
        return "load_kind" if is_mixed else None


class Water(Table):
    """Water that is not drawn: one level across, or one on each side that is wet."""

    level: Level | None = None
    front: Level | None = None
    back: Level | None = None
    datum: Literal["drawing", "base"] = "drawing"


GroundSide = Level | Annotated[list[tuple[Distance, Level]], Field(min_length=1)]


class Ground(Table):
    """The ground surface where none is drawn: one level across, or a level or a profile on each side."""

    level: Level | None = None
    front: GroundSide | None = None
    back: GroundSide | None = None
    datum: Literal["drawing", "base"] = "drawing"


class Settled(Table):
    """The answers to those doubts that no other key settles, each under its doubt's code."""

    dimensions: Literal["overruled"] | None = None
    scrap: Literal["left-out", "joined"] | None = None
    unconverted: Literal["left-out"] | None = None
    face_gap: Literal["open"] | None = None
    face_divided: Literal["as-selected"] | None = None
    face_border: Literal["as-selected"] | None = None
    line_forks: Literal["as-followed"] | None = None
    water_mark: Literal["dry"] | None = None
    text_alone: Literal["left-out"] | None = None
    typed_conditions: Literal["left-out"] | None = None
    light_soil: Literal["as-given"] | None = None
    wall_friction: Literal["limited"] | None = None
    submerged_weight: Literal["total"] | None = None
    shared_edges: Literal["joint", "monolithic"] | None = None
    piles: Literal["left-out"] | None = None
    rib: Literal["solid"] | None = None
    loose_part: Literal["bonded", "ground"] | None = None
    dry_quay: Literal["dry"] | None = None
    sill: Literal["as-given", "as-drawn"] | None = None
    tailwater: Literal["as-given", "as-drawn"] | None = None
    flood_depth: Literal["as-given", "as-drawn"] | None = None
    drains: Literal["as-given", "as-drawn"] | None = None
    crest: Literal["as-given", "as-drawn"] | None = None
    silt: Literal["as-given", "as-drawn"] | None = None


class Uplift(Table):
    """How much of the difference in head gets under a base."""

    coefficient: Share = 1.0


class Slip(Table):
    """How the slip circles are searched for and judged."""

    method: Literal["fellenius", "modified-fellenius", "bishop", "spencer", "petterson"] = "modified-fellenius"
    required_factor: Factor | None = None
    least_depth: Depth = 0.0
    greatest_depth: Depth | None = None
    no_cut: list[StrictStr] = Field(default_factory=list)
    crack_depth: Depth = 0.0
    crack_water: StrictBool = True


class PartialFactors(Table):
    """The partial factors of one check. One that is left out is the standard's, or 1."""

    resistance: Annotated[float, Measure(RATIO, 0.1, 1.5, "0.87")] | None = None
    load: Annotated[float, Measure(RATIO, 0.5, 3, "1.06")] | None = None
    adjustment: Factor | None = None


class FactorsByCheck(Table):
    """The partial factors of each check."""

    sliding: PartialFactors | None = None
    overturning: PartialFactors | None = None
    slip: PartialFactors | None = None
    embedment: PartialFactors | None = None
    pile: PartialFactors | None = None
    tie: PartialFactors | None = None
    anchor: PartialFactors | None = None


class Limits(Table):
    """Limits that take the place of the standard's."""

    factors: FactorsByCheck | None = None
    sliding: Factor | None = None
    overturning: Factor | None = None
    slip: Factor | None = None
    embedment: Factor | None = None
    pile: Factor | None = None
    tie: Factor | None = None
    anchor: Factor | None = None
    eccentricity: Annotated[float, Measure(RATIO, 0, 0.5, '"1/6"')] | None = None
    bearing_increase: Factor | None = None
    allowable_bearing: Bearing | None = None
    stress_increase: Factor | None = None


class LimitsByKind(Table):
    """The limits of the normal cases, and those of the seismic ones."""

    normal: Limits | None = None
    seismic: Limits | None = None


class Case(Table):
    """One load case (荷重ケース)."""

    name: Annotated[StrictStr, Field(min_length=1)]
    kh: SeismicCoefficient = 0.0
    loads: list[StrictStr] | None = None
    water: StrictStr | StrictBool = True
    limits: Limits | None = None

    @property
    def seismic(self) -> bool:
        return self.kh > 0


class Stations(Table):
    """Where a model is cut along its length."""

    spacing: Annotated[float, Measure(LENGTH, 0.1, 1e4, "5.0")]
    along: StrictStr | None = None
    start: Chainage = 0.0
    end: Chainage | None = None
    reach: Length = 30.0


Extent = tuple[Depth, Annotated[float, Measure(LENGTH, 0, 300, "3.0")]]
Batters = tuple[Annotated[float, Measure(RATIO, -2, 5, "0.0")], Annotated[float, Measure(RATIO, -2, 5, "0.5")]]
Fixed = Literal[
    "front",
    "back",
    "top_width",
    "front_batter",
    "back_batter",
    "toe",
    "heel",
    "back_step",
    "apron_thickness",
    "pile_length",
    "pile_type",
    "rod_diameter",
    "anchor_distance",
]


class Size(Table):
    """What `danmen size` may do. A pair is the least and the greatest value."""

    fixed: list[Fixed] = Field(default_factory=list)
    step: Annotated[float, Measure(LENGTH, 0.001, 5, '"50 mm"')] = 0.05
    batter_step: Annotated[float, Measure(RATIO, 0.001, 0.5, "0.05")] = 0.05
    without_cautions: StrictBool = False
    top_width: Extent | None = None
    front_batter: Batters | None = None
    back_batter: Batters | None = None
    toe: Extent | None = None
    heel: Extent | None = None
    back_step: Extent | None = None
    apron_thickness: Extent | None = None
    pile_length: Extent | None = None
    anchor_distance: Extent | None = None

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        return {name: value for name, value in self if isinstance(value, tuple)}


class Reading(Table):
    """The keys that say how a file is to be read."""

    units: Units | None = None
    scale: Annotated[float, Measure(RATIO, 0.01, 5000, '100, "1:100"', is_scale=True)] | None = None
    gap: Annotated[float, Measure(LENGTH, 1e-5, 0.05, '"1 mm"')] = 0.001
    pick: Point | tuple[Point, Point] | None = None
    select: dict[str, Annotated[list[Point], Field(min_length=1)] | Point] = {}
    tilt: Annotated[float, Measure(DEGREE, -360, 360, "3.0")] | None = None
    encoding: Literal["cp932", "cp936", "cp949", "cp950", "cp1250", "cp1251", "cp1252", "utf-8"] | None = None
    cut: tuple[tuple[InPlan, InPlan], tuple[InPlan, InPlan]] | None = None
    stations: Stations | None = None

    def points_of(self, key: str) -> list[XY]:
        """Returns the points under one key of `[select]`, which may be one point written without its list."""
        points = self.select[key]
        return list(points) if isinstance(points, list) else [points]

    @property
    def selected_points(self) -> list[XY]:
        """The points under every key of `[select]`."""
        return [point for key in self.select for point in self.points_of(key)]

    @property
    def stated_metres(self) -> float | None:
        """The metres for each unit of the drawing that `units` and `scale` give; None if neither is stated."""
        if self.scale:
            return METRES_PER[self.units or "mm"] * self.scale
        return METRES_PER[self.units] if self.units else None


class _Heading(Table):
    format: Literal[1] = 1
    structure: StrictStr
    standard: str
    name: StrictStr | None = None


class Conditions(Reading, _Heading):
    """The conditions that every structure has. A structure adds its own in a subclass."""

    subject: ClassVar[tuple[str, ...]] = ("body",)  # the roles of which one must be drawn, and which set the scale
    usual_size: ClassVar[tuple[float, float]] = (1.0, 25.0)  # m, of their larger side; a doubtful unit is judged by it

    language: Language | None = None
    front: Literal["left", "right"] | None = None
    water_unit_weight: WaterWeight = 9.8
    layers: dict[str, list[StrictStr] | StrictStr] = {}
    materials: Mapping[str, Material] = {}
    soils: Mapping[str, Soil] = {}
    loads: Mapping[str, Load] = {}
    ground: Ground | None = None
    water: Water | None = None
    waters: Mapping[str, Water] = {}
    slip: Slip | None = None
    limits: LimitsByKind = Field(default_factory=LimitsByKind)
    size: Size | None = None
    settled: Settled = Field(default_factory=Settled)
    unsettled: list[StrictStr] = []
    _verdicts_only: bool = PrivateAttr(False)

    @property
    def in_full(self) -> bool:
        """Whether second opinions and the ledger are wanted. A sizer's trials do without them, to save time."""
        return not self._verdicts_only

    def as_trial(self, verdicts_only: bool) -> Self:
        copy = self.model_copy()
        copy._verdicts_only = verdicts_only
        return copy
