"""The site of a quay, with the sea on the left, and one load case on it."""

from dataclasses import replace
from functools import cached_property
from typing import ClassVar, TypeVar

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Back, Earth, LineLoad, Soil
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import SLIVER, TOUCH, common, joined, polygons
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say
from toolkit.model.working.quantity import define
from toolkit.model.working.units import FORCE, LENGTH, WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.base import LOWER_PART
from toolkit.site.body import joint_levels
from toolkit.site.constants import stated
from toolkit.site.doubts import light_soil_warnings
from toolkit.site.ground import ground_warnings
from toolkit.site.open_cells import missing_lids, open_cells
from toolkit.site.parts import concrete_of
from toolkit.site.reading import Site
from toolkit.site.seams import are_joints
from toolkit.site.unused_input import water_of
from toolkit.site.wall_friction import check_wall_friction
from toolkit.structures.limits import Criteria
from toolkit.structures.quays.blocks import Courses, courses_of
from toolkit.structures.quays.conditions import QuayCase, QuayConditions
from toolkit.structures.quays.conventions import Conventions
from toolkit.structures.situation import Situation

AnyQuay = TypeVar("AnyQuay", bound=QuayConditions)

RUBBLE_FRICTION = 40.0  # degrees: the customary angle of sound rubble, when it is given no cohesion
FENDER = 0.5  # m: a line load this far in front of the face is plainly fixed to it


def with_pulls_spread(conditions: AnyQuay) -> AnyQuay:
    """Returns the conditions with each bollard's pull as a horizontal line load."""
    loads = dict(conditions.loads)
    for name, load in conditions.loads.items():
        if load.pull is None and load.spread is None:
            continue
        if load.pull is None or load.spread is None or load.horizontal is not None:
            raise refuse("pull_and_spread", name=name)
        loads[name] = load.model_copy(update={"horizontal": load.pull / load.spread})
    return conditions.model_copy(update={"loads": loads})


@frozen
class Quay(Site):
    """The site of a gravity quay or a sheet pile."""

    conditions: QuayConditions

    usual_drainage: ClassVar[str] = "poor"  # of the water behind it

    @cached_property
    def lids(self) -> list[Polygon]:
        """The strips that join the walls of cells with no lid. Only a gravity quay has any."""
        return []

    @cached_property
    def line_loads(self) -> tuple[LineLoad, ...]:
        """The line loads, with the working of each bollard's."""
        return tuple(map(self._with_bollard_working, self.drawn_line_loads))

    def _with_bollard_working(self, load: LineLoad) -> LineLoad:
        table = self.conditions.loads[load.name]
        if table.pull is None or load.horizontal is None:
            return load
        pull = stated(table, "pull", "T_b", WEIGHT, load.name)
        spread = stated(table, "spread", "l_b", LENGTH, load.name)
        return replace(load, horizontal=define("bollard_force", "Q_b", FORCE, pull / spread, load.name))

    def warnings(self) -> list[Message]:
        """Returns what is unusual about the quay's ground and loads."""
        conditions = self.conditions
        warnings = [
            *ground_warnings(self.section, self.front_ground, self.back_ground),
            *light_soil_warnings(conditions),
        ]
        if conditions.earth_pressure.method == "rankine" and any(case.wall_friction for case in conditions.cases):
            warnings.append(say("warning.rankine_friction"))
        for case in conditions.cases:
            if case.kv and not case.seismic:
                warnings.append(say("warning.kv_alone", case=case.name))
        return [*warnings, *self._load_warnings()]

    def _load_warnings(self) -> list[Message]:
        warnings = []
        for load in self.behind.surcharges:
            if load.start < self.outline.bounds[0] - 10 * TOUCH:
                warnings.append(say("warning.load_in_front", name=load.name))
        for line_load in self.line_loads:
            if line_load.vertical and line_load.at[0] < self.outline.bounds[0] - FENDER:
                warnings.append(say("warning.line_load_before_quay", name=line_load.name))
        return warnings


@frozen
class GravityQuay(Quay):
    """The site of a gravity quay, which may be built of blocks."""

    usual_drainage = "good"

    @cached_property
    def lids(self) -> list[Polygon]:
        """The strips that join walls which are drawn apart, with a cell's fill between them."""
        pieces = polygons(
            self.drawn_region.buffer(TOUCH / 2, join_style="mitre").buffer(-TOUCH / 2, join_style="mitre")
        )
        return missing_lids(pieces, self.section.regions(Role.SOIL)) if len(pieces) > 1 else []

    @cached_property
    def concrete(self) -> Polygon:
        """The continuous parts as one region, with its voids and any strips that join them."""
        parts = self.parts
        strips = (replace(parts.continuous[0], geometry=lid) for lid in self.lids)
        return concrete_of(self.section, replace(parts, continuous=(*parts.continuous, *strips)))

    @property
    def has_open_cells(self) -> bool:
        """Whether a cell may be open on the base or on a joint."""
        return bool(self.open_cells) or (bool(self.joints) and self.voids.area > SLIVER)

    @cached_property
    def open_cells(self) -> list[Polygon]:
        """The hollows between the body's feet in which fill is drawn. Ground that lies between keys is no fill."""
        solid = Polygon(self.concrete.exterior)
        cells = []
        for cell in open_cells(solid):
            fills = [region for region in self.section.regions(Role.SOIL) if common(region, cell).area > cell.area / 20]
            is_own = any(common(region, cell).area > 0.9 * region.area for region in fills)
            is_tall = cell.bounds[3] - cell.bounds[1] > LOWER_PART * (solid.bounds[3] - solid.bounds[1])
            if fills and (is_own or is_tall):
                cells.append(cell)
        return cells

    @cached_property
    def outline(self) -> Polygon:
        """The body with its voids and its open cells."""
        solid = Polygon(self.concrete.exterior)
        return Polygon(polygons(joined([solid, *self.open_cells]))[0].exterior) if self.open_cells else solid

    @property
    def voids(self) -> BaseGeometry:
        """The hollows in the body, closed or open at the bottom."""
        return self.outline - (self.drawn_region if self.lids else self.concrete)

    @cached_property
    def courses(self) -> Courses:
        return courses_of(self, joint_levels(self.section, self.body))

    @cached_property
    def joints(self) -> list[float]:
        """The levels of the drawn joints, and of the seams between courses once those are settled as joints."""
        drawn = joint_levels(self.section, self.body)
        return sorted([*drawn, *self.courses.levels]) if are_joints(self.conditions) else drawn


def dry_quay_doubts(section: Section, conditions: QuayConditions) -> list[Doubt]:
    """Doubts a case that has no water, unless it says so itself."""
    dry = [case for case in conditions.cases if case.water is not False and water_of(case, section) is None]
    if not dry:
        return []
    readings = (
        Alternative(say("doubt.dry_quay_as_drawn"), (settled("dry_quay", "dry"),)),
        Alternative(say("doubt.dry_quay_with_water"), (), is_computable=False),
    )
    return [Doubt("dry_quay", say("doubt.dry_quay", cases=listed([case.name for case in dry])), None, readings)]


@frozen
class QuaySituation(Situation):
    """A quay in one load case, by one set of conventions."""

    site: Quay
    case: QuayCase
    conventions: Conventions

    @cached_property
    def criteria(self) -> Criteria:
        return Criteria(self.conventions.figures, self.case, self.site.conditions.limits)

    @property
    def sea(self) -> float | None:
        """The level of the sea."""
        return self.front_water

    @property
    def residual(self) -> float | None:
        """The residual water level (残留水位)."""
        return self.back_water

    @property
    def water_warnings(self) -> list[Message]:
        """Warnings of a sea that is higher than the water behind, or is missing."""
        if self.sea is None:
            return [] if self.residual is None else [say("warning.no_sea")]
        if self.residual is None or self.sea > self.residual + 10 * TOUCH:
            return [say("warning.sea_higher")]
        return []

    def check_wall_friction(self, sheet: Worksheet) -> None:
        """Compares the case's wall frictions with the soils that lie against the quay, behind it and in front."""
        quay = self.site
        if quay.conditions.earth_pressure.method == "rankine":
            return
        left, foot, right, _ = quay.outline.bounds
        check_wall_friction(sheet, "wall_friction", self.case.wall_friction, _soils_at(quay.behind, right, foot))
        if quay.in_front:
            soils = _soils_at(quay.in_front, -left, foot)
            check_wall_friction(sheet, "passive_wall_friction", self.case.passive_wall_friction, soils)


def _soils_at(earth: Earth, x: float, foot: float) -> list[Soil]:
    top = earth.surface.at(x + TOUCH)
    return [band.soil for band in earth.bands(Back((x, foot), (x, top)))] if top > foot + CLEAR else []
