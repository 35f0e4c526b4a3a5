"""The conditions of a wall's load cases."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from toolkit.model.conditions.cases import Limits, LimitsByKind, Water
from toolkit.model.conditions.earthquake import CaseWithLevel, Motion, WithEarthquake
from toolkit.model.conditions.fields import Angle, Depth, SeismicCoefficient, Share, SoilWeight, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import AREA, DEGREE, FORCE, LENGTH, PRESSURE, RATIO, WEIGHT
from toolkit.structures.walls.pressure.conditions import Coefficient

Kind = Literal["collision", "wind", "impact", "deposit", "normal", "seismic"]
ACTIONS: tuple[Kind, ...] = ("collision", "wind", "impact", "deposit")  # the kinds that bring a load of their own

Height = Annotated[float, Measure(LENGTH, 0, 20, '2.0, "2000 mm"')]
Switch = StrictBool | Literal["always"]


class WallCase(CaseWithLevel):
    """One load case of a wall."""

    kind: Kind | None = None
    towards: Literal["front", "back"] = "front"
    water_side: Literal["front", "back"] | None = None
    water_levels: Water | None = None
    wall_friction: Angle | None = None
    stem_wall_friction: Angle | None = None
    coefficient: Coefficient | None = None
    thrust: Literal["seismic", "normal"] = "seismic"

    @property
    def keeps_normal_thrust(self) -> bool:
        """Whether it is an earthquake that adds the inertia of the wall to the thrust of the normal case."""
        return self.seismic and self.thrust == "normal"

    @property
    def has_action(self) -> bool:
        """Whether it is of a kind that brings a load of its own."""
        return self.kind in ACTIONS

    @property
    def kind_of_limits(self) -> str:
        """The name of the table that holds its limits, in the standard and under `[limits]`."""
        return self.kind or super().kind_of_limits


class Barrier(Table):
    """A vehicle barrier (車両用防護柵) on the wall: a type and a class of the standard's, or a force and a height."""

    block_length: Annotated[float, Measure(LENGTH, 1, 100, "10.0")] | None = None
    type: Literal["flexible", "single-slope", "florida", "upright"] = "flexible"
    grade: Literal["A", "B", "C", "SC", "SB", "SA", "SS"] | None = None
    fixing: Literal["mortar", "sand"] = "mortar"
    force: Annotated[float, Measure(WEIGHT, 1, 2000, "30.0")] | None = None
    height: Annotated[float, Measure(LENGTH, 0, 5, '0.6, "600 mm"')] | None = None
    wheel: Annotated[float, Measure(WEIGHT, 0, 500, "25.0")] | None = None
    offset: Depth | None = None


class Wind(Table):
    """The wind on a fence or a noise barrier (遮音壁) that stands on the wall."""

    height: Height | None = None
    pressure: Annotated[float, Measure(PRESSURE, 0.01, 20, "2.0")] | None = None
    leeward: StrictBool = False
    both_ways: StrictBool = False


class FailingSlope(Table):
    """The slope (残斜面) from which debris runs against a catch wall, and the debris while it moves."""

    height: Annotated[float, Measure(LENGTH, 1, 500, "15.0")]
    angle: Annotated[float, Measure(DEGREE, 10, 85, "40.0")]
    distance: Annotated[float, Measure(LENGTH, 0, 200, "1.5")] = 0.0
    friction_angle: Angle
    mass_density: Annotated[float, Measure(RATIO, 1, 3, "1.8")] | None = None
    specific_gravity: Annotated[float, Measure(RATIO, 1.5, 3.5, "2.6")] | None = None
    concentration: Annotated[float, Measure(RATIO, 0.1, 0.9, "0.5")] | None = None
    fluid_resistance: Annotated[float, Measure(RATIO, 0.001, 0.2, "0.025")] | None = None


class Impact(Table):
    """The impact of debris (崩壊土砂の衝撃力): a force, a moving pressure, or the slope that gives one."""

    flow_depth: Annotated[float, Measure(LENGTH, 0.1, 10, "1.0")] | None = None
    force: Annotated[float, Measure(FORCE, 0.1, 5000, "52.55")] | None = None
    moving_pressure: Annotated[float, Measure(PRESSURE, 0.1, 2000, "105.1")] | None = None
    relief: Share | None = None
    slope: FailingSlope | None = None


class Deposit(Table):
    """The debris that comes to rest behind a catch wall (崩壊土砂の堆積), with a level surface."""

    height: Annotated[float, Measure(LENGTH, 0.05, 20, "2.2")] | None = None
    volume: Annotated[float, Measure(AREA, 0.1, 200, "4.7")] | None = None
    unit_weight: SoilWeight | None = None
    friction_angle: Angle | None = None
    wall_friction: Angle | None = None
    fence_height: Height | None = None


class Combinations(Table):
    """The switches from which cases are generated. One that is true gives cases with and without."""

    surcharge: Switch = True
    water: Switch = True
    kh: SeismicCoefficient | None = None
    level: Motion | Annotated[list[Motion], Field(min_length=1)] | None = None
    thrust: Literal["seismic", "normal"] = "seismic"
    seismic_surcharge: StrictBool | None = None


class WallLimits(LimitsByKind):
    """The limits of each kind of case of a wall."""

    collision: Limits | None = None
    wind: Limits | None = None
    impact: Limits | None = None
    deposit: Limits | None = None


class WithWallCases(WithEarthquake):
    """The conditions that say which cases a wall is checked in."""

    limits: WallLimits = Field(default_factory=WallLimits)
    barrier: Barrier | None = None
    wind: Wind | None = None
    impact: Impact | None = None
    deposit: Deposit | None = None
    combinations: Combinations | None = None
    cases: list[WallCase] = Field(default_factory=lambda: [WallCase(name="normal")], min_length=1)

    @property
    def described_kinds(self) -> list[Kind]:
        """The kinds of case whose load is described."""
        tables = self.barrier, self.wind, self.impact, self.deposit
        return [kind for kind, table in zip(ACTIONS, tables, strict=True) if table]

    @property
    def cases_settle_water(self) -> bool:
        """Whether every case is dry or has levels of its own, so that no drawn water could count."""
        if self.combinations and self.combinations.water is not False:
            return False
        if self.combinations and "cases" not in self.model_fields_set:
            return True
        return all(case.water is False or case.water_levels for case in self.cases)
