"""One load case on a site: its earthquake, water, loads and limits."""

from dataclasses import replace
from functools import cached_property

from toolkit.mechanics.earth.soil import Earth, LineLoad, Surcharge
from toolkit.model.conditions.cases import Case
from toolkit.model.frozen import frozen
from toolkit.model.geometry import Profile, level_line
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.messages import Message
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Quantity, define
from toolkit.model.working.units import RATIO
from toolkit.site.constants import stated
from toolkit.site.reading import Site
from toolkit.site.unused_input import loads_of, water_of
from toolkit.site.water import still_levels
from toolkit.structures.limits import Criteria


def shaking_of(case: Case) -> Quantity:
    """Returns a case's horizontal seismic coefficient, or with a vertical one too their composite (合成震度)."""
    kh = stated(case, "kh", "k_h", RATIO)
    if not case.lightening:
        return kh
    return define("composite_kh", "K_h", RATIO, kh / (1 - stated(case, "kv", "k_v", RATIO)))


@frozen
class Situation:
    """A site in one load case. A structure adds its conventions in a subclass."""

    site: Site
    case: Case

    @property
    def title(self) -> Message:
        return case_title(self.case.name)

    @cached_property
    def kh(self) -> Quantity | None:
        """The seismic coefficient (設計水平震度), or None in a case with no earthquake."""
        return shaking_of(self.case) if self.case.seismic else None

    @cached_property
    def criteria(self) -> Criteria:
        return Criteria(self.site.standard, self.case, self.site.conditions.limits)

    @cached_property
    def water_lines(self) -> tuple[Profile | None, Profile | None]:
        """The case's water as it is drawn in front, mirrored, and behind."""
        name = water_of(self.case, self.site.section)
        return (None, None) if name is None else self.site.water_lines(name)

    @property
    def front_water(self) -> float | None:
        """The level of the water in front."""
        return still_levels(*self.water_lines)[0]

    @property
    def back_water(self) -> float | None:
        """The level of the water behind."""
        return still_levels(*self.water_lines)[1]

    @property
    def groundwater(self) -> Profile | None:
        """The water line in the earth behind."""
        return level_line(self.back_water)

    @cached_property
    def surcharges(self) -> tuple[Surcharge, ...]:
        names = loads_of(self.case, self.site.conditions)
        return tuple(load for load in self.site.surcharges if load.name in names)

    @property
    def carried_surcharges(self) -> tuple[Surcharge, ...]:
        """The surcharges that weigh on the structure where they lie over it."""
        return self.surcharges

    def forces_of_kind(self, level: float | None = None, run: float = 0.0) -> list[Force]:
        """Returns the forces that the kind of case brings: on the whole body, or on what is above a level.

        `run` is how far along a slab a load at a point has spread.
        """
        return []

    @cached_property
    def line_loads(self) -> tuple[LineLoad, ...]:
        names = loads_of(self.case, self.site.conditions)
        return tuple(load for load in self.site.line_loads if load.name in names)

    @cached_property
    def behind(self) -> Earth:
        """The earth behind, with this case's water and loads."""
        return replace(self.site.behind, water=self.groundwater, surcharges=self.surcharges, line_loads=self.line_loads)

    @cached_property
    def in_front(self) -> Earth | None:
        """The earth in front, mirrored, with this case's water."""
        if self.site.in_front is None:
            return None
        return replace(self.site.in_front, water=level_line(self.front_water))
