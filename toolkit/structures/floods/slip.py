"""The slip check of a slope at the worst moment of a flood."""

import math
from copy import copy
from dataclasses import replace
from functools import cached_property

from toolkit.mechanics.slip.slope import Slope
from toolkit.model.conditions.cases import Case
from toolkit.model.frozen import frozen
from toolkit.model.geometry import level_line
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution
from toolkit.structures.floods.passage import Passage
from toolkit.structures.floods.worst_time import Course, course_of, telling_moments
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slip.problem import Findings
from toolkit.structures.slip.solving import Solution
from toolkit.structures.slip.supports.layout import reinforcements
from toolkit.structures.slip.surfaces.solution import SurfaceFindings, SurfaceSolution
from toolkit.structures.slip.water import Waters


@frozen
class SlipInFlood(SlipCheck):
    """The slip in a flood. All the soil weighs as saturated, since rain and river have wetted it."""

    for_surfaces: Waters | None = None  # the moment that is worst for surfaces of any shape, where that is another

    @cached_property
    def _kept(self) -> dict[object, Findings | SurfaceFindings]:
        """What the search for the worst moment found, so that it is not sought twice."""
        return {}

    def slope_of(self, case: Case, waters: Waters) -> Slope:
        over_all = level_line(self.surface.columns[1].max() + 1)
        saturated = super().slope_of(case, replace(waters, free=over_all))
        slope = replace(saturated, pond=waters.free)
        if not self.supports:
            return slope
        return replace(slope, supports=reinforcements(slope, self.without_bedding, self.supports))

    def solve(self, case: Case, waters: Waters) -> Findings:
        key = "circles", case.name, waters.pore_pressure
        if key not in self._kept:
            self._kept[key] = super().solve(case, waters)
        found = self._kept[key]
        assert isinstance(found, Findings)
        return found

    def solve_surfaces(
        self, case: Case, waters: Waters, circles: Findings | None = None, ceiling: float = math.inf
    ) -> SurfaceFindings:
        waters = self.for_surfaces or waters
        key = "surfaces", case.name, waters.pore_pressure, ceiling
        if key not in self._kept:
            self._kept[key] = super().solve_surfaces(case, waters, self.solve(case, waters), ceiling)
        found = self._kept[key]
        assert isinstance(found, SurfaceFindings)
        return found

    def required(self, case: Case) -> Quantity:
        """Returns the factor that the circles need."""
        return self._required(case)

    def courses(self, case: Case, passage: Passage) -> dict[str, Course]:
        """Returns the course of the factor through a flood, by the key of each check that is made."""

        def circles(waters: Waters) -> list[Solution | None]:
            return list(self.solve(case, waters).by_side.values())

        def surfaces(waters: Waters) -> list[SurfaceSolution | None]:
            return [self.solve_surfaces(case, waters).critical]

        first, found = telling_moments(passage, self.directions), {}
        if self.has_circles:
            found["slip"] = course_of(passage, circles, first)
            first.append(found["slip"].worst)
        if self.has_surfaces:
            found["slip_noncircular"] = course_of(passage, surfaces, first)
        return found

    def run_at_worst(self, sheet: Worksheet, case: Case, passage: Passage, courses: dict[str, Course]) -> list[Caution]:
        """Checks the circles and the other surfaces, each at its own worst moment, and returns the cautions."""
        waters = [passage.waters[course.worst] for course in courses.values()]
        check = copy(self)  # with all that it has found
        vars(check).update(for_surfaces=waters[-1])
        return check.run_with(sheet, case, waters[0])
