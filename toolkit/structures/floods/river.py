"""The river of one case: its side, its flood, and the ground that it opens to water."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from toolkit.mechanics.seepage.domain import Domain, Opening
from toolkit.mechanics.transient.boundary import DRAIN
from toolkit.mechanics.transient.forcing import Forcing
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.flood import Flood, Rain
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, window
from toolkit.model.wording.errors import refuse
from toolkit.site.sides import profile_of
from toolkit.structures.floods.bank import Bank, bank_against, bank_at, bank_in_rain
from toolkit.structures.floods.design_flood import forcing_of, hydrograph
from toolkit.structures.seepage.in_slope import SlopeSeepage
from toolkit.structures.seepage.ponds import Pond, ponds_of
from toolkit.structures.seepage.soil import as_lines

RIVER = "river"  # the name of an opening
LEVEL = 0.02  # m: a line that rises no more is level


@frozen_object
class River:
    """A river is the water on one side of a bank, as it rises and falls. With no `flood` there is only rain."""

    seepage: SlopeSeepage
    surface: Profile
    case: Case
    flood: Flood | None
    rain: Rain
    reaches_strata: bool = False  # it is open to every stratum at its end of the section, whatever is drawn there

    @cached_property
    def drawn_ponds(self) -> list[Pond]:
        """The standing water that the case's lines show."""
        return ponds_of(self.seepage.ground, self.seepage.water_lines(self.case))

    @cached_property
    def high_line(self) -> shapely.MultiLineString | None:
        """The line that is named as the high water. One that is not drawn, or not level, is refused."""
        if self.flood is None or self.flood.high_water_line is None:
            return None
        name = self.flood.high_water_line
        drawn = shapely.MultiLineString(self.seepage.section.lines(Role.WATER, fold(name)))
        if drawn.is_empty or np.ptp(drawn.bounds[1::2]) > LEVEL:
            raise refuse("high_water_line", name=name)
        return drawn

    @cached_property
    def inland(self) -> int:
        """1 if the river is on the left, and -1 if it is on the right."""
        if self.flood is None:
            return 1
        if not self.flood.side:
            if len(self._sides_drawn) != 1:
                raise refuse("river_side_unknown")
            return self._sides_drawn[0]
        stated = 1 if self.flood.side == "left" else -1
        is_drawn = self.high_line or (self.flood.high_water is None and self.flood.levels is None)
        if is_drawn and self.flood.crest_x is None and self._sides_drawn == [-stated]:
            raise refuse("river_side_contradicted", side=self.flood.side)
        return stated

    @cached_property
    def _sides_drawn(self) -> list[int]:
        """The sides of the crest on which the highest water is drawn: 1 for the left, and -1 for the right."""
        ponds = self.drawn_ponds
        if self.high_line:
            ponds = ponds_of(self.seepage.ground, list(self.high_line.geoms))
        highest = max((pond.level for pond in ponds), default=FAR)
        crest = bank_in_rain(self.surface).crest[0]
        return list({1 if pond.left + pond.right < 2 * crest else -1 for pond in ponds if pond.level > highest - LEVEL})

    @property
    def end(self) -> float:
        """The x of the section's end on the river's side."""
        return self.surface.points[:: self.inland][0][0]

    @property
    def datum(self) -> XY:
        """The place of the section's origin in the drawing, in metres."""
        placement = self.seepage.section.placement
        return placement.origin[0] * placement.metres_per_unit, placement.origin[1] * placement.metres_per_unit

    def _drawn_level(self) -> float:
        """Returns the level of the case's water at the end that is nearest to the river's."""
        drawn = self.seepage.water_lines(self.case)
        if not drawn:
            raise refuse("flood_without_levels")
        return profile_of(drawn)[0].at(self.end)

    @cached_property
    def forcing(self) -> Forcing:
        """The flood and the rain."""
        if self.flood is None:
            return forcing_of((), self.rain, None)
        high = self.high_line.bounds[3] if self.high_line else None
        levels = hydrograph(self.flood, self.datum[1], high, self._drawn_level)
        return forcing_of(levels, self.rain, self.flood.after_hours)

    @property
    def peak(self) -> float:
        """The highest level of the flood."""
        return max((level for _, level in self.forcing.levels), default=-FAR)

    @cached_property
    def bank(self) -> Bank:
        """The bank that holds the flood back."""
        if self.flood is None:
            return bank_in_rain(self.surface)
        if self.flood.crest_x is not None:
            return bank_at(self.surface, self.inland, self.peak, self.flood.crest_x - self.datum[0])
        return bank_against(self.surface, self.inland, self.peak, self.seepage.section.placement)

    def holds(self, x: float) -> bool:
        """Returns whether water at a place is the river's."""
        return self.flood is not None and self.bank.is_riverside(x)

    def bed_over(self, x: np.ndarray) -> np.ndarray:
        """Returns the level of the ground at places on the river's side of the crest, and infinity at others."""
        return np.where(self.inland * (x - self.bank.crest[0]) < 0, np.interp(x, *self.surface.columns), np.inf)

    @property
    def still_ponds(self) -> list[Pond]:
        """The standing water that the flood does not change."""
        return [pond for pond in self.drawn_ponds if not self.holds((pond.left + pond.right) / 2)]

    @cached_property
    def domain(self) -> Domain:
        """The soil and its openings. Those that follow the river have no level, as the mesh need not know one."""
        ground = self.seepage.ground
        drawn = self.seepage.setting_of(self.case).domain
        if self.flood is None:
            return drawn
        start, end = sorted((self.end - self.inland, self.bank.crest[0]))
        openings = [Opening(as_lines(ground.surface & window(start, right=end)), name=RIVER)]
        if self.reaches_strata:
            openings.append(Opening(ground.sides[:: self.inland][0], weeps=False, name=RIVER))
        for each in drawn.openings:
            if each.name == "ground" or not self.holds(each.line.centroid.x):
                openings.append(each)
            elif each.name == DRAIN:
                openings.append(replace(each, level=None))
            elif each.name != "water":
                openings.append(replace(each, level=None, name=RIVER))
        return ground.domain(openings)

    def follows(self, opening: Opening) -> bool:
        """Returns whether the river stands in an opening. It does in a drain that comes out on its side."""
        if opening.name != DRAIN:
            return opening.name == RIVER
        ground = self.seepage.ground
        drain = min(ground.drains, key=lambda each: each.hausdorff_distance(opening.line))
        mouth = drain & ground.air.buffer(TOUCH)
        return not mouth.is_empty and self.holds(mouth.centroid.x)

    def standing_at(self, time: float) -> Profile:
        """Returns the surface of all open water at a time. Where there is none it is far below the ground."""
        ponds = self.still_ponds
        if self.flood is not None:
            start, end = sorted((self.end, self.bank.crest[0]))
            ponds.append(Pond(start, end, self.forcing.level_at(time)))
        low = self.seepage.ground.region.bounds[1] - 1
        points = [(self.surface.points[0][0] - 1, low)]
        for pond in sorted(ponds, key=lambda each: each.left):
            left, right = max(pond.left - TOUCH, points[-1][0]), max(pond.right + TOUCH, points[-1][0])
            points += [(left, low), (left, pond.level), (right, pond.level), (right, low)]
        return Profile(tuple(points))
