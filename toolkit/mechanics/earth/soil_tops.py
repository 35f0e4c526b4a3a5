"""The top of a soil, from which its cohesion grows: the first change of soil straight above a point."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.geometry import GRID, TOUCH, Profile, areal, common, distinct, edges_of, polygons, window

UPRIGHT = 1e-7  # m: an edge no wider than this is vertical


def under_tops(region: BaseGeometry) -> list[tuple[BaseGeometry, Profile]]:
    """Returns a region in parts that no vertical line passes through twice, each with its top."""
    pieces = [piece for polygon in polygons(region) for piece in _unfolded(polygon)]
    rows: list[list[Polygon]] = []
    for piece in sorted(pieces, key=lambda piece: piece.bounds[0]):
        row = next((row for row in rows if row[-1].bounds[2] <= piece.bounds[0] + UPRIGHT), None)
        if row is None:
            rows.append([piece])
        else:
            row.append(piece)
    return [(areal(shapely.union_all(row, grid_size=GRID)), _top_of(row)) for row in rows]


def _unfolded(polygon: Polygon) -> list[Polygon]:
    """Returns the polygon cut upright wherever its outline turns back, without the pieces that have no width."""
    turns: list[float] = []
    for ring in shapely.get_rings(polygon):
        xs = shapely.get_coordinates(ring)[:, 0]
        runs = np.diff(xs)
        wide = np.abs(runs) > UPRIGHT
        forwards = runs[wide] > 0
        turns += xs[:-1][wide][forwards != np.roll(forwards, 1)].tolist()
    if len(turns) == 2:
        return [polygon]
    slabs = [window(left=left, right=right) for left, right in pairwise(distinct(turns, UPRIGHT))]
    pieces = [piece for slab in slabs for piece in polygons(common(polygon, slab))]
    return [piece for piece in pieces if piece.bounds[2] - piece.bounds[0] > TOUCH / 100]


def _top_of(row: list[Polygon]) -> Profile:
    edges = np.concatenate([edges_of(piece) for piece in row])
    upper = edges[edges[:, 0, 0] - edges[:, 1, 0] > UPRIGHT][:, ::-1]
    xs, levels = upper[np.argsort(upper[:, 0, 0])].reshape(-1, 2).T
    return Profile(tuple(zip(np.maximum.accumulate(xs).tolist(), levels.tolist(), strict=True)))
