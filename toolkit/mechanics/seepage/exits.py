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
THINNEST_COVER = 0.02  # m
PARALLEL = 0.99  # the cosine of the greatest angle between the surface and the underside of a cover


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
    rises = heads[:, 1] - heads[:, 0]
    at_surface = heads[:, 0] + shares * rises
    along = np.abs(rises) / lengths

    def losses_over(depths: np.ndarray) -> np.ndarray:
        within = flow.finder.interpolate(flow.heads, *(places + depths[:, None] * inwards).T)
        return np.asarray(np.maximum(within - at_surface, 0))

    depths, is_in_soil = _depths_in_soil(flow.mesh.domain, places, inwards, depth)
    losses = np.where(is_in_soil, losses_over(depths), 0.0)
    for covers in _cover_depths(flow.mesh.domain, places, inwards, depths):
        through = losses_over(covers)
        is_steeper = (covers < depths) & (through / covers > losses / depths)
        depths, losses = np.where(is_steeper, covers, depths), np.where(is_steeper, through, losses)
    worst = int(np.hypot(losses / depths, along).argmax())
    x, y = places[worst].tolist()
    return Exit((x, y), float(depths[worst]), float(losses[worst]), float(along[worst]))


def _depths_in_soil(
    domain: Domain, places: np.ndarray, inwards: np.ndarray, depth: float
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the depth at each place, halved until it neither leaves the soil nor crosses a cutoff.

    It also returns whether that was achieved. It is not where the soil tapers to nothing.
    """
    cutoffs = shapely.MultiLineString(domain.cutoffs)

    def fits(depths: np.ndarray) -> np.ndarray:
        probes = _probes(places, inwards, depths)
        return np.asarray(shapely.covers(domain.region, probes) & ~shapely.crosses(probes, cutoffs))

    depths = np.full(len(places), depth)
    for _ in range(HALVINGS):
        depths[~fits(depths)] /= 2
    return depths, fits(depths)


def _cover_depths(domain: Domain, places: np.ndarray, inwards: np.ndarray, depths: np.ndarray) -> list[np.ndarray]:
    """Returns the depth of each soil's top below each place, where that is less than `depths` and does not taper.

    A thin cover loses all the head within its own thickness, which a mean over a greater depth would hide.
    """
    probes, points = _probes(places, inwards, depths), shapely.points(places)
    found = []
    for zone in domain.zones:
        straight_in = shapely.distance(points, shapely.intersection(probes, zone.region))  # nan if it is not met
        is_cover = (straight_in > THINNEST_COVER) & (shapely.distance(points, zone.region) > PARALLEL * straight_in)
        if is_cover.any():
            found.append(np.where(is_cover, straight_in, depths))
    return found


def _probes(places: np.ndarray, inwards: np.ndarray, depths: np.ndarray) -> np.ndarray:
    ends = np.stack([places + TOUCH * inwards, places + depths[:, None] * inwards], axis=1)
    return np.asarray(shapely.linestrings(ends))
