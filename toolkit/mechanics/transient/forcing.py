"""What drives the flow: the level of a river, and rain. Times are in hours."""

from functools import cached_property

import numpy as np

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY


@frozen
class Shower:
    """A shower is rain of one intensity."""

    start: float
    end: float
    intensity: float  # mm/h


@frozen
class Forcing:
    """A forcing is a hydrograph and showers, from a start to an end. Showers that overlap add up."""

    levels: tuple[XY, ...]  # the time and the river's level; empty where there is no river
    showers: tuple[Shower, ...]
    start: float
    end: float

    def level_at(self, time: float) -> float:
        """Returns the river's level, which stays as it is before and after the hydrograph."""
        if not self.levels:
            return -np.inf
        return float(np.interp(time, *np.array(self.levels).T))

    def rain_at(self, time: float) -> float:
        """Returns the intensity of the rain just before a time."""
        return sum(each.intensity for each in self.showers if each.start < time <= each.end)

    @cached_property
    def turns(self) -> list[float]:
        """The start, the end, and the times between at which the hydrograph bends or the rain changes."""
        times = {time for time, _ in self.levels}
        times.update(time for each in self.showers for time in (each.start, each.end))
        return [self.start, *sorted(time for time in times if self.start < time < self.end), self.end]

    @property
    def swing(self) -> float:
        """The height between the river's lowest and highest levels."""
        return float(np.ptp([level for _, level in self.levels] or [0.0]))
