"""One load case of a wall: its water, loads, limits and conventions."""

from collections.abc import Hashable, Iterable
from dataclasses import field, replace
from typing import Any

from toolkit.mechanics.earth.soil import Earth
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, level_line
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.units import RATIO
from toolkit.site.constants import stated
from toolkit.site.sides import water_on_both_sides
from toolkit.site.unused_input import loads_of, water_of
from toolkit.structures.limits import CaseLimits
from toolkit.structures.walls.conditions import WallCase
from toolkit.structures.walls.site import Site


@frozen
class Conventions:
    """The choices that a second opinion may make differently."""

    method: str
    frohlich: bool
    horizontal_thrust: bool
    buoyancy: bool
    parallelogram: bool
    toe_soil: bool
    surcharge_on_wall: bool = True
    thrust_at_third: bool = True


@frozen
class Situation:
    site: Site
    case: WallCase
    conventions: Conventions
    kh: Quantity | None
    behind: Earth
    front_water: float | None
    # Second opinions cut the wall at the same levels, and most of them meet the same thrusts there.
    thrusts: dict[Hashable, Any] = field(default_factory=dict, compare=False)
    only_at: frozenset[float] | None = None  # the cuts that a second opinion keeps to

    def wanted(self, positions: Iterable[float]) -> list[float]:
        return [position for position in positions if self.only_at is None or position in self.only_at]

    @property
    def limits(self) -> CaseLimits:
        conditions = self.site.conditions
        return CaseLimits(self.site.standard, self.case, conditions.limits, conditions.base)

    @property
    def back_water(self) -> float | None:
        return self.behind.water_level(self.site.back)

    @property
    def in_front(self) -> Earth | None:
        earth = self.site.in_front
        return earth and replace(earth, water=level_line(self.front_water))


def situation(site: Site, case: WallCase) -> Situation:
    conditions, solid = site.conditions, site.body.solid
    rear = front = None
    if (water := water_of(case, site.section)) is not None:
        front, rear = water_on_both_sides(site.section, water, solid)
    loads = loads_of(case, conditions)
    behind = replace(
        site.behind,
        water=rear,
        surcharges=tuple(load for load in site.behind.surcharges if load.name in loads),
        line_loads=tuple(load for load in site.behind.line_loads if load.name in loads),
    )
    pressure = conditions.earth_pressure
    conventions = Conventions(
        pressure.method,
        pressure.surcharge == "frohlich",
        pressure.thrust == "horizontal",
        conditions.wall.water == "buoyancy",
        conditions.thrust_line.body == "parallelogram",
        conditions.wall.toe_soil,
    )
    kh = stated(case, "kh", "k_h", RATIO) if case.seismic else None
    result = Situation(site, case, conventions, kh, behind, front.points[0][1] if front else None)
    levels = [0.0 if level is None else level for level in (result.back_water, result.front_water)]
    if max(levels) > site.body.top + TOUCH and abs(levels[0] - levels[1]) > TOUCH:
        raise refuse("overtopped")
    return result
