"""Lines of equal value on a mesh: the free surface, the equipotentials and the flow lines."""

from typing import cast

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order
from shapely import LineString

from toolkit.mechanics.seepage.flow import Flow
from toolkit.mechanics.seepage.mesh import Mesh, sides_of
from toolkit.model.geometry import TOUCH, lines

DAMP = TOUCH / 10  # m: soil at a lower pressure head is drawn as dry, and so is a dry floor, where it is zero


def crossings(mesh: Mesh, values: np.ndarray, level: float, carried: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the triangles in which nodal values cross a level, and by triangle and end what is `carried` there."""
    is_above = values[mesh.triangles] > level
    crossed = np.flatnonzero(is_above.any(axis=1) & ~is_above.all(axis=1))
    sides = np.sort(sides_of(mesh.triangles[crossed]))  # so that two triangles find the very same point
    first, second = sides[(values[sides] > level).sum(axis=1) == 1].T
    shares = (level - values[first]) / (values[second] - values[first])
    found = carried[first] + shares[:, None] * (carried[second] - carried[first])
    return crossed, found.reshape(len(crossed), 2, carried.shape[1])


def wet_parts(segments: np.ndarray) -> np.ndarray:
    """Returns the saturated parts of segments whose ends have x, y and the pressure head."""
    segments = segments[(segments[:, :, 2] > DAMP).any(axis=1)]
    for end in (0, 1):
        is_dry = segments[:, end, 2] < DAMP
        dry, wet = segments[is_dry, end], segments[is_dry, 1 - end]
        segments[is_dry, end] = dry + (wet - dry) * ((DAMP - dry[:, 2]) / (wet[:, 2] - dry[:, 2]))[:, None]
    return segments[:, :, :2]


def merged(segments: np.ndarray) -> list[LineString]:
    """Returns segments as the fewest lines."""
    if not len(segments):
        return []
    return lines(shapely.line_merge(cast(shapely.MultiLineString, shapely.multilinestrings(segments))))


def free_surface(mesh: Mesh, pressure_heads: np.ndarray) -> list[LineString]:
    """Returns the lines along which the pressure is that of the air, with the seepage faces."""
    return merged(crossings(mesh, pressure_heads, DAMP, mesh.points)[1])


def wet_contour(
    mesh: Mesh, values: np.ndarray, level: float, pressure_heads: np.ndarray, is_drawn: np.ndarray | None = None
) -> list[LineString]:
    """Returns the lines in saturated soil on which nodal values have a level. `is_drawn` is by triangle."""
    crossed, segments = crossings(mesh, values, level, np.column_stack([mesh.points, pressure_heads]))
    return merged(wet_parts(segments if is_drawn is None else segments[is_drawn[crossed]]))


def flow_lines(flow: Flow, channels: int) -> list[LineString]:
    """Returns the lines that part the flow into equal channels."""
    stream, is_whole = _stream_function(flow)
    interval = flow.inflow / channels
    lowest = stream.min()
    found = []
    for number in range(1, round((stream.max() - lowest) / interval)):
        found += wet_contour(flow.mesh, stream, lowest + number * interval, flow.pressure_heads, is_whole)
    return found


def _stream_function(flow: Flow) -> tuple[np.ndarray, np.ndarray]:
    """Returns the stream function at each node, and whether it is continuous in each triangle.

    From one triangle to the next it changes by the flow in the link between them. It steps where it has gone round a
    drain, which takes water away.
    """
    mesh, count = flow.mesh, len(flow.mesh.triangles)
    size = len(mesh.points)
    sent = coo_array((flow.links.flows(flow.heads), tuple(flow.links.ends)), shape=(size, size)).tocsr()
    shared = np.flatnonzero(mesh.neighbours.ravel() >= 0)
    starts, ends = sides_of(mesh.triangles)[shared].T
    near, far = shared // 3, mesh.neighbours.ravel()[shared] // 3
    changes = sent[starts, ends] - sent[ends, starts]
    numbers = coo_array((np.arange(len(shared)) + 1, (near, far)), shape=(count, count)).tocsr()
    busiest = int(near[np.abs(changes).argmax()])
    order, parents = breadth_first_order(numbers, busiest)
    steps = changes[numbers[parents[order[1:]], order[1:]] - 1]
    values = np.zeros(count)
    for triangle, step in zip(order[1:].tolist(), steps.tolist(), strict=True):
        values[triangle] = values[parents[triangle]] + step
    is_stepped = np.abs(values[far] - values[near] - changes) > flow.inflow / 100
    nodes = mesh.triangles.ravel()
    at_nodes = np.bincount(nodes, values.repeat(3)) / np.bincount(nodes)
    return at_nodes, np.asarray(~np.isin(mesh.triangles, starts[is_stepped]).any(axis=1))
