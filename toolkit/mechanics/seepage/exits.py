"""The gradient with which water comes out of the ground.

At the toe of a flat base, or of a slope, the true gradient has no bound, so that of an element only grows as the mesh
is refined. The head is finite everywhere. So the gradient is the head lost over a fixed depth, which converges.
"""

from collections.abc import Collection

import numpy as np
import shapely

from toolkit.mechanics.seepage.flow import Flow
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY

HALVINGS = 4  # of the depth, where the soil is not so deep


@frozen
class Exit:
    """An exit is a place where water leaves the soil."""

    at: XY
    depth: float  # normal to the surface
    head_loss: float  # over that depth
    along: float  # the gradient along the surface, which is nil under open water

    @property
    def gradient(self) -> float:
        """The size of the gradient."""
        return float(np.hypot(self.head_loss / self.depth, self.along))


def leaving_sides(flow: Flow, names: Collection[str]) -> np.ndarray:
    """Returns the two nodes of each side of the named openings through which water leaves."""
    mesh = flow.mesh
    named = [sides for each, sides in zip(mesh.domain.openings, mesh.open_sides, strict=True) if each.name in names]
    sides = np.concatenate([np.empty((0, 2), dtype=int), *named])
    leaves = flow.entering[sides].sum(axis=1) < -1e-9 * flow.inflow
    return np.asarray(sides[leaves & flow.is_held[sides].all(axis=1)])


def steepest_exit(flow: Flow, sides: np.ndarray, depth: float) -> Exit | None:
    """Returns the exit with the greatest mean gradient over a depth, or None if there are no sides."""
    if not len(sides):
        return None
    ends, heads = flow.mesh.points[sides], flow.heads[sides]
    middles, runs = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    lengths = np.hypot(*runs.T)
    inwards = np.column_stack([-runs[:, 1], runs[:, 0]]) / lengths[:, None]
    depths = np.full(len(sides), depth)
    cutoffs = shapely.MultiLineString(flow.mesh.domain.cutoffs)
    for _ in range(HALVINGS):
        probes = shapely.linestrings(np.stack([middles + TOUCH * inwards, middles + depths[:, None] * inwards], axis=1))
        depths[~shapely.covers(flow.mesh.domain.region, probes) | shapely.crosses(probes, cutoffs)] /= 2
    losses = flow.finder.interpolate(flow.heads, *(middles + depths[:, None] * inwards).T) - heads.mean(axis=1)
    losses = np.maximum(losses, 0)
    along = np.abs(heads[:, 1] - heads[:, 0]) / lengths
    worst = int(np.hypot(losses / depths, along).argmax())
    x, y = middles[worst].tolist()
    return Exit((x, y), float(depths[worst]), float(losses[worst]), float(along[worst]))
