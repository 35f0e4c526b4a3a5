"""The circles and the other slip surfaces that are drawn on the `SLIP` layers."""

import numpy as np
import shapely
from shapely import LineString

from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, lines, vertices
from toolkit.model.wording.errors import refuse

RANGES = ("entry", "exit")
ROUNDNESS = 2e-3  # of the radius
LARGEST = 100  # times a line's length: a circle of a greater radius is a straight line


@frozen
class Drawn:
    """A drawn circle is checked in place of a search. An arc also says which stretch of the ground is meant."""

    centre: XY
    radius: float
    middle: XY | None


@frozen
class DrawnLine:
    """A drawn line is one slip surface, with the circle that it lies on, if it does."""

    line: LineString
    circle: Drawn | None

    @property
    def start(self) -> XY:
        """The point by which a message names it."""
        return vertices(self.line)[0]

    @property
    def points(self) -> np.ndarray:
        """The points of the surface, which for a whole circle is its lower half."""
        if self.circle and self.line.is_closed:
            turns = np.radians(np.linspace(-84, 84, 113))
            return np.asarray(
                self.circle.centre + self.circle.radius * np.column_stack([np.sin(turns), -np.cos(turns)])
            )
        return np.array(vertices(self.line))


def drawn_lines(section: Section) -> list[DrawnLine]:
    """Returns the surfaces on the `SLIP` layers, and refuses a closed line there that is no circle."""
    found = []
    for shape in section.of(Role.SLIP):
        if shape.name in RANGES:
            continue
        for line in _joined(lines(shape.geometry)):
            circle = circle_through(line)
            if circle is None and line.is_closed:
                raise refuse("slip_not_a_circle", layer=shape.layer, at=section.placement.describe(vertices(line)[0]))
            found.append(DrawnLine(line, circle))
    return found


def _joined(pieces: list[LineString]) -> list[LineString]:
    """Returns the lines, with loose pieces joined where they carry one another on. Arcs alone are not joined."""
    ends = np.array([piece.coords[end] for piece in pieces for end in (0, -1)]).reshape(-1, 2)
    snapped = ends[(np.linalg.norm(ends[:, None] - ends, axis=2) < 2 * TOUCH).argmax(axis=1)].reshape(-1, 2, 2)
    meeting = [LineString([a, *piece.coords[1:-1], b]) for piece, (a, b) in zip(pieces, snapped, strict=True)]
    found = []
    for whole in lines(shapely.line_merge(shapely.MultiLineString(meeting))):
        own = [piece for piece, met in zip(pieces, meeting, strict=True) if whole.covers(met)]
        steps = np.diff(np.array(whole.coords)[:, 0])
        goes_one_way = steps.min() > -TOUCH or steps.max() < TOUCH
        found += [whole] if goes_one_way and not all(map(circle_through, own)) else own
    return found


def circle_through(line: LineString) -> Drawn | None:
    """Returns the circle through a line's points by least squares, or None if they are not on one."""
    points = np.array(vertices(line))
    local = points - points.mean(axis=0)
    terms = np.column_stack([2 * local, np.ones(len(local))])
    centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
    distances = np.hypot(*(local - centre).T)
    radius = float(distances.mean())
    if (
        len(points) < 6
        or np.ptp(distances) > ROUNDNESS * min(radius, 2 * line.length)
        or radius > LARGEST * line.length
    ):
        return None
    x, y = (points.mean(axis=0) + centre).tolist()
    middle = None if line.is_closed else vertices(line.interpolate(0.5, normalized=True))[0]
    return Drawn((x, y), radius, middle)
