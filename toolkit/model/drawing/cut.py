"""Says where a section lies in a model."""

import math
from dataclasses import replace

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY


@frozen
class Cut:
    """A cut is a vertical plane, in model coordinates in metres.

    The section's x runs from `origin` along `direction`.
    """

    origin: XY
    direction: XY
    station: float | None = None  # the distance along a series
    series: str = ""
    elements: tuple[str, ...] = ()  # the GlobalIds of the structure
    shift: float = 0.0  # the x of the origin in the drawing of the sections

    @classmethod
    def through(cls, start: XY, end: XY) -> "Cut":
        """Returns the cut whose x runs from one point in plan towards another."""
        length = math.dist(start, end)
        return cls(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))

    @classmethod
    def square_to(cls, point: XY, axis: XY) -> "Cut":
        """Returns the cut through a point that is square to an axis, as seen looking along the axis."""
        return cls(point, (axis[1], -axis[0]))

    @property
    def axis(self) -> XY:
        """The direction in plan in which the section is looked at."""
        return -self.direction[1], self.direction[0]

    def at(self, x: float) -> XY:
        """Returns the point in plan that has that x in the section."""
        return self.origin[0] + x * self.direction[0], self.origin[1] + x * self.direction[1]

    def advanced(self, distance: float) -> "Cut":
        """Returns the parallel cut that lies a distance further along the axis."""
        origin = self.origin[0] + distance * self.axis[0], self.origin[1] + distance * self.axis[1]
        return replace(self, origin=origin, station=None if self.station is None else self.station + distance)

    @property
    def line(self) -> tuple[XY, XY]:
        """Two points of the cut in plan, a metre apart."""
        return self.origin, self.at(1.0)

    def __str__(self) -> str:
        points = [f"[{x + 0.0:.3f}, {y + 0.0:.3f}]" for x, y in (self.origin, self.at(10.0))]  # + 0.0 drops a -0
        return f"[{', '.join(points)}]"
