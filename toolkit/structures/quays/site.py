"""A quay's ground, water and loads, with the sea on the left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from shapely import Polygon

from toolkit.mechanics.earth.soil import Earth, LineLoad, Soil
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, Profile, level_line
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Diagram, Strip
from toolkit.model.working.quantity import Quantity, define, indexed
from toolkit.model.working.units import FORCE, LENGTH, RATIO, UNIT_WEIGHT, WEIGHT
from toolkit.site import constants, drawn_loads
from toolkit.site.retaining import ground_doubts
from toolkit.site.river import river_levels
from toolkit.site.sides import ground_beside, mirrored
from toolkit.site.strata import strata_under
from toolkit.site.unused_input import loads_of, water_of
from toolkit.structures.limits import Criteria
from toolkit.structures.quays.conditions import QuayCase, QuayConditions
from toolkit.structures.quays.conventions import Conventions

AnyQuay = TypeVar("AnyQuay", bound=QuayConditions)


@frozen
class Site:
    section: Section
    conditions: QuayConditions
    solid: Polygon
    soils: dict[str, Soil]
    behind: Earth  # dry, and with every load
    in_front: Earth | None  # mirrored
    warnings: tuple[Message, ...]


def with_pulls_spread(conditions: AnyQuay) -> AnyQuay:
    """A bollard's pull is a horizontal line load."""
    loads = dict(conditions.loads)
    for name, load in conditions.loads.items():
        if load.pull is None and load.spread is None:
            continue
        if load.pull is None or load.spread is None or load.horizontal is not None:
            raise refuse("pull_and_spread", name=name)
        loads[name] = load.model_copy(update={"horizontal": load.pull / load.spread})
    return conditions.model_copy(update={"loads": loads})


def survey(section: Section, conditions: QuayConditions, solid: Polygon) -> Site:
    flipped, image, water = section.reframed(mirror=True), mirrored(solid), constants.water_unit_weight(conditions)
    front, rear = ground_beside(flipped, image, with_crest=False), ground_beside(section, solid)
    if rear is None:
        raise refuse("nothing_retained")
    soils = {
        name: replace(
            soil, gradient=constants.stated(conditions.soils[name], "cohesion_gradient", "k_c", UNIT_WEIGHT, name)
        )
        if conditions.soils[name].cohesion_gradient
        else soil
        for name, soil in constants.soils(conditions).items()
    }
    ground, ends = rear.profile, rear.profile.points[-1][0]
    behind = Earth(
        ground,
        strata_under(ground, section, solid, soils),
        ends,
        water,
        surcharges=drawn_loads.surcharges(section, conditions, ends),
        line_loads=tuple(
            _with_workings(load, conditions) for load in drawn_loads.line_loads(section, conditions, ground)
        ),
    )
    in_front = None
    if front:
        in_front = Earth(
            front.profile, strata_under(front.profile, flipped, image, soils), front.profile.points[-1][0], water
        )
    warnings = [*ground_doubts(section, front, rear), *constants.doubtful_soils(conditions)]
    rankine = conditions.earth_pressure.method == "rankine"
    warnings += [say("warning.rankine_friction")] * (rankine and any(case.wall_friction for case in conditions.cases))
    left = solid.bounds[0] - 10 * TOUCH
    warnings += [say("warning.load_in_front", name=load.name) for load in behind.surcharges if load.start < left]
    return Site(section, conditions, solid, soils, behind, in_front, tuple(warnings))


def _with_workings(load: LineLoad, conditions: QuayConditions) -> LineLoad:
    table = conditions.loads[load.name]
    if table.pull is None or load.horizontal is None:
        return load
    pull = constants.stated(table, "pull", "T_b", WEIGHT, load.name) / constants.stated(
        table, "spread", "l_b", LENGTH, load.name
    )
    return replace(load, horizontal=define("bollard_force", indexed("Q", "b"), FORCE, pull, load.name))


@frozen
class Situation:
    """One case, by one conventions."""

    site: Site
    case: QuayCase
    conventions: Conventions

    @cached_property
    def kh(self) -> Quantity | None:
        return constants.stated(self.case, "kh", "k_h", RATIO) if self.case.seismic else None

    @cached_property
    def criteria(self) -> Criteria:
        return Criteria(self.conventions.figures, self.case, self.site.conditions.limits)

    @cached_property
    def _levels(self) -> tuple[float | None, float | None]:
        name = water_of(self.case, self.site.section)
        return (None, None) if name is None else river_levels(self.site.section, name, self.site.solid)

    @property
    def sea(self) -> float | None:
        return self._levels[0]

    @property
    def residual(self) -> float | None:
        """残留水位."""
        return self._levels[1]

    @cached_property
    def behind(self) -> Earth:
        earth, names = self.site.behind, loads_of(self.case, self.site.conditions)
        return replace(
            earth,
            water=level_line(self.residual),
            surcharges=tuple(load for load in earth.surcharges if load.name in names),
            line_loads=tuple(load for load in earth.line_loads if load.name in names),
        )

    @cached_property
    def in_front(self) -> Earth | None:
        return self.site.in_front and replace(self.site.in_front, water=level_line(self.sea))

    @property
    def seabed(self) -> Profile | None:
        return self.site.in_front.surface if self.site.in_front else None

    @property
    def doubts(self) -> list[Message]:
        sea, residual = self._levels
        is_higher = sea is not None and (residual is None or sea > residual + 10 * TOUCH)
        return [say("warning.sea_higher")] * is_higher + [say("warning.no_sea")] * (
            sea is None and residual is not None
        )

    def load_diagrams(self, start: float) -> Sequence[Diagram]:
        earth = self.behind
        extents = ((load, max(load.start, start), min(load.end, earth.drawn_to)) for load in earth.surcharges)
        strips = [Strip(q.name, tuple(earth.surface.part(a, b)), q.pressure) for q, a, b in extents if b > a]
        return [*strips, *drawn_loads.load_arrows(earth.line_loads)]
