"""The active wedge behind a wall and the passive wedge before its anchor, and where their planes cross."""

import math
from collections.abc import Sequence
from itertools import pairwise

from shapely import LineString

from toolkit.mechanics.earth.coefficients import failure_plane
from toolkit.mechanics.earth.layered_pressure import BandPressure, State
from toolkit.mechanics.earth.line_pressure import LinePressure
from toolkit.mechanics.earth.soil import CLEAR
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices, x_at
from toolkit.model.working.checks import compare
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Origin, Quantity, define, measured, tan, total
from toolkit.model.working.units import DEGREE, LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.anchorages.anchoring import Anchoring, SoilColumn


@frozen
class Wedge:
    """A wedge is the soil above a failure plane."""

    points: list[XY]  # of its plane, from the foot up
    width: Quantity

    @property
    def trace(self) -> Trace:
        """The diagram of its plane."""
        return Trace(None, "slip", tuple(self.points), (self.width,), Subject.ANCHORAGE)

    def x_at(self, level: float) -> float:
        """Returns where its plane is at a level. Beyond its ends the plane is taken as upright."""
        for start, end in pairwise(self.points):
            if start[1] <= level <= end[1]:
                return x_at(start, end, level)
        return self.points[0][0] if level < self.points[0][1] else self.points[-1][0]

    def crossing(self, other: "Wedge") -> float | None:
        """Returns the level at which two planes cross, or None where they do not."""
        if len(self.points) < 2 or len(other.points) < 2:
            return None
        points = vertices(LineString(self.points) & LineString(other.points))
        return points[0][1] if points else None


def plane_angle(column: SoilColumn, each: BandPressure, state: State) -> Quantity:
    """Returns the angle of the failure plane (崩壊角) in one band."""
    if each.clay_plane:
        return each.clay_plane
    delta = column.friction(each.band, state) if state == "active" else None
    angle = failure_plane(each.band.soil.friction, delta, each.theta, state == "active")
    return define(f"{state}_angle", f"ζ_{state[0].upper()}{each.name}", DEGREE, angle, each.name)


def wedge_of(column: SoilColumn, line: LinePressure, state: State, foot: XY, up_to: float = math.inf) -> Wedge:
    """Returns the wedge whose plane rises from `foot`: towards the land if active, and towards the wall if passive.

    The plane ends at the ground, or at a level `up_to` at which the column is cut.
    """
    key, symbol = f"{state}_wedge_width", f"L_{state[0].upper()}"
    if bent := column.slip_line(line, foot[1]):
        points = [foot, *(point for point in bent if abs(point[0] - foot[0]) > TOUCH)]
        points = _below(points, up_to)
        return Wedge(points, define(key, symbol, LENGTH, abs(points[-1][0] - foot[0]), origin=Origin.SEARCHED))
    direction = 1 if state == "active" else -1
    points = [foot]
    runs = []
    for each in reversed([each for each in line.bands if foot[1] + TOUCH < each.band.top <= up_to + CLEAR]):
        height: Quantity = each.thickness
        if each.band.bottom < foot[1] - TOUCH:
            height = measured("wedge_part", f"h'_{each.name}", LENGTH, each.band.top - foot[1], each.name)
        run = height / tan(plane_angle(column, each, state))
        runs.append(run)
        points.append((points[-1][0] + direction * run.value, each.band.top))
    return Wedge(points, define(key, symbol, LENGTH, total(reversed(runs))))


def _below(points: Sequence[XY], level: float) -> list[XY]:
    """Returns a line up to where it first rises through a level."""
    for number, (start, end) in enumerate(pairwise(points), 1):
        if start[1] <= level < end[1]:
            return [*points[:number], (x_at(start, end, level), level)]
    return list(points)


def active_wedge(anchoring: Anchoring, foot: XY) -> Wedge:
    """Returns the active wedge that rises from a point of a wall to the ground behind it."""
    column = anchoring.column_behind(*foot)
    return wedge_of(column, column.pressure("active").line, "active", foot)


def anchor_distance(active: Wedge, x: float) -> Quantity:
    """Returns how far an anchor at `x` is from where the active plane starts."""
    return measured("anchor_distance", "L", LENGTH, x - active.points[0][0])


def check_position(sheet: Worksheet, active: Wedge, at: XY, needed: Quantity | None) -> None:
    """Checks that a point of an anchor is behind the active plane. At the `needed` distance it loses nothing."""
    clear = define("anchor_distance_least", "L_min", LENGTH, active.x_at(at[1]) - active.points[0][0])
    sheet.step("anchor_position", needed, compare("anchor_position", anchor_distance(active, at[0]), "≥", clear))
