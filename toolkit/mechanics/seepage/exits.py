"""The gradient with which water comes out of the ground.

At the toe of a flat base, or of a slope, the true gradient has no bound, so that of an element only grows as the mesh
is refined. The head is finite everywhere. So the gradient is the head lost over a fixed depth, which converges.
"""

from collections.abc import Collection

import numpy as np
import shapely

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.seepage.flow import Flow
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY

INSET = 2 * TOUCH  # from a corner, to be clear of the body or the pile there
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
    sides = sides.repeat(2, axis=0)
    ends, heads = flow.mesh.points[sides], flow.heads[sides]
    runs = ends[:, 1] - ends[:, 0]
    lengths = np.hypot(*runs.T)
    inset = np.minimum(INSET / lengths, 0.5)
    shares = np.where(np.arange(len(sides)) % 2, 1 - inset, inset)  # both ends of each side
    places = ends[:, 0] + shares[:, None] * runs
    inwards = np.column_stack([-runs[:, 1], runs[:, 0]]) / lengths[:, None]
    depths = _depths_in_soil(flow.mesh.domain, places, inwards, depth)
    rises = heads[:, 1] - heads[:, 0]
    within = flow.finder.interpolate(flow.heads, *(places + depths[:, None] * inwards).T)
    losses = np.maximum(within - heads[:, 0] - shares * rises, 0)
    along = np.abs(rises) / lengths
    worst = int(np.hypot(losses / depths, along).argmax())
    x, y = places[worst].tolist()
    return Exit((x, y), float(depths[worst]), float(losses[worst]), float(along[worst]))


def _depths_in_soil(domain: Domain, places: np.ndarray, inwards: np.ndarray, depth: float) -> np.ndarray:
    """Returns the depth at each place, halved until it neither leaves the soil nor crosses a cutoff."""
    depths = np.full(len(places), depth)
    cutoffs = shapely.MultiLineString(domain.cutoffs)
    for _ in range(HALVINGS):
        probes = shapely.linestrings(np.stack([places + TOUCH * inwards, places + depths[:, None] * inwards], axis=1))
        depths[~shapely.covers(domain.region, probes) | shapely.crosses(probes, cutoffs)] /= 2
    return depths
