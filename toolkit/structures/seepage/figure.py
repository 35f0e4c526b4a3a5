"""The flow net (流線網) and the free surface (浸潤線), as diagrams."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.seepage.contours import flow_lines, free_surface, wet_contour
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.geometry import TOUCH, lines, vertices
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Pen, Trace
from toolkit.model.working.quantity import Quantity
from toolkit.structures.seepage.solution import Seepage

DROPS = 10  # of head, between the highest water and the lowest
CHANNELS = 6  # where the soils differ, so that no number makes the net square
FEWEST_CHANNELS, MOST_CHANNELS = 3, 12
DETAIL = 1 / 1500  # of the figure's width: the lines are drawn no finer


def flow_net(seepage: Seepage, frame: BaseGeometry, gradient: Quantity) -> list[Trace]:
    """Returns the free surface, the equipotentials, the flow lines and the steepest exit, within a frame."""
    found = seepage.flow
    diagrams = free_surface_traces(found.mesh, found.pressure_heads, frame)
    if not seepage.flows:
        return diagrams
    diagrams += equipotential_traces(found.mesh, found.heads, seepage.head_range, frame)
    streams = [_smoothed(line) for line in flow_lines(found, _channels(seepage))]
    diagrams += _traces(streams, "flow-line", frame, say("label.flow_line", flow=found.inflow))
    if seepage.exit:
        x, y = seepage.exit.at
        diagrams.append(Trace(None, "exit", ((x, y), (x, y + seepage.exit.depth)), (gradient,)))
    return diagrams


def _channels(seepage: Seepage) -> int:
    """Returns the number of flow channels. In one soil it is that which makes the net most nearly square."""
    means = {math.sqrt(zone.horizontal * zone.vertical) for zone in seepage.flow.mesh.domain.zones}
    lowest, highest = seepage.head_range
    if len(means) > 1 or highest <= lowest:
        return CHANNELS
    square = DROPS * seepage.flow.inflow / (means.pop() * (highest - lowest))
    return min(max(round(square), FEWEST_CHANNELS), MOST_CHANNELS)


def _smoothed(line: LineString) -> LineString:
    """Returns a flow line without the kinks that it has from one triangle to the next."""
    points = shapely.get_coordinates(line)
    for _ in range(3):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    return LineString(points)


def free_surface_traces(mesh: Mesh, pressure_heads: np.ndarray, frame: BaseGeometry) -> list[Trace]:
    """Returns the free surface, without what runs along the ground under standing water of no depth."""
    awash = shapely.union_all([each.line for each in mesh.domain.openings if each.level is not None and each.weeps])
    inner = shapely.MultiLineString(free_surface(mesh, pressure_heads)) - awash.buffer(5 * TOUCH)
    return _traces(lines(inner), "free-surface", frame, say("label.free_surface"))


def equipotential_traces(mesh: Mesh, heads: np.ndarray, span: tuple[float, float], frame: BaseGeometry) -> list[Trace]:
    """Returns the lines that part a span of head into equal drops, in the saturated soil."""
    levels = np.linspace(*span, DROPS + 1)[1:-1]
    found = [line for level in levels for line in wet_contour(mesh, heads, level, heads - mesh.levels)]
    return _traces(found, "equipotential", frame, say("label.equipotential", drop=(span[1] - span[0]) / DROPS))


def _traces(drawn: Iterable[LineString], pen: Pen, frame: BaseGeometry, title: Message) -> list[Trace]:
    """Returns the parts of lines that are in a frame. The longest has the label."""
    detail = DETAIL * (frame.bounds[2] - frame.bounds[0])
    parts = [part.simplify(detail) for line in drawn for part in lines(line & frame) if part.length > 5 * detail]
    parts.sort(key=lambda part: -part.length)
    labelled = [Trace(title, pen, tuple(vertices(part))) for part in parts[:1]]
    return [*labelled, *(Trace(None, pen, tuple(vertices(part))) for part in parts[1:])]
