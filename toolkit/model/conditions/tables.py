"""The design conditions (設計条件) that every structure shares."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, PrivateAttr, StrictStr

from toolkit.model.conditions.cases import LimitsByKind, Load, Water
from toolkit.model.conditions.fields import (
    Chainage,
    Depth,
    Distance,
    InPlan,
    Length,
    Level,
    Point,
    Share,
    SmallStress,
    Table,
    Units,
    UnitWeight,
    WaterWeight,
)
from toolkit.model.conditions.liquefaction import LiquefactionOrSwitch
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.names import Names
from toolkit.model.conditions.project import Project
from toolkit.model.conditions.size import Size
from toolkit.model.conditions.slip import SlipOrSwitch
from toolkit.model.conditions.soils import Soil
from toolkit.model.conditions.supports import Support
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Language
from toolkit.model.working.units import DEGREE, LENGTH, METRES_PER, PRESSURE, RATIO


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
    datum: Depth | None = None  # how far above the lowest point `datum = "base"` counts from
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


class Stations(Table):
    """Where a model is cut along its length."""

    spacing: Annotated[float, Measure(LENGTH, 0.1, 1e4, "5.0")]
    along: StrictStr | None = None
    start: Chainage = 0.0
    end: Chainage | None = None
    reach: Length = 30.0


class Reading(Table):
    """The keys that say how a file is to be read."""

    units: Units | None = None
    scale: Annotated[float, Measure(RATIO, 0.01, 5000, '100, "1:100"', is_scale=True)] | None = None
    gap: Annotated[float, Measure(LENGTH, 1e-5, 0.05, '"1 mm"')] = 0.001
    pick: Point | tuple[Point, Point] | None = None
    select: dict[str, Annotated[list[Point], Field(min_length=1)] | Point] = Field(default={})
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
    layers: dict[str, list[StrictStr] | StrictStr] = Field(default={})
    materials: Mapping[str, Material] = {}
    soils: Mapping[str, Soil] = {}
    loads: Mapping[str, Load] = {}
    ground: Ground | None = None
    water: Water | None = None
    waters: Mapping[str, Water] = {}
    slip: SlipOrSwitch = None
    supports: Mapping[str, Support] = {}
    liquefaction: LiquefactionOrSwitch = None
    limits: LimitsByKind = Field(default_factory=LimitsByKind)
    size: Size | None = None
    project: Project | None = None
    names: Names = Field(default={})
    settled: Settled = Field(default_factory=Settled)
    unsettled: list[StrictStr] = Field(default=[])
    _verdicts_only: bool = PrivateAttr(False)
    _own_standard: object = PrivateAttr(None)

    @property
    def own_standard(self) -> object:
        """The office's standard that was read from the file which `standard` names. Ask `standard_of` for it."""
        return self._own_standard

    def with_own_standard(self, standard: object) -> Self:
        """Returns these conditions with the standard that was read from the file which they name."""
        copy = self.model_copy()
        copy._own_standard = standard
        return copy

    @property
    def in_full(self) -> bool:
        """Whether second opinions and the ledger are wanted. A sizer's trials do without them, to save time."""
        return not self._verdicts_only

    @property
    def is_slip_waived(self) -> bool:
        """Whether `slip = false` says that the slip is checked elsewhere."""
        return self.slip is None and "slip" in self.model_fields_set

    @property
    def is_liquefaction_waived(self) -> bool:
        """Whether `liquefaction = false` says that it is judged elsewhere."""
        return self.liquefaction is None and "liquefaction" in self.model_fields_set

    @property
    def is_on_piles(self) -> bool:
        """Whether piles carry the structure. Only some structures can say so."""
        return False

    def as_trial(self, verdicts_only: bool) -> Self:
        copy = self.model_copy()
        copy._verdicts_only = verdicts_only
        return copy
