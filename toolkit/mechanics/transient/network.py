"""A mesh as vessels joined by pipes. What leaves one node enters another, so no water is ever made or lost."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg.lapack import dgbsv
from scipy.sparse import coo_array, csc_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.mechanics.transient.curves import Tables, WaterCurve

HOUR = 3600.0  # s
WIDEST_BAND = 90  # a matrix with a wider band is solved faster as a sparse one


class Network:
    """A network has a cell for each soil about each node, and a link along each side of a triangle in each soil.

    The links' conductances are those of linear finite elements, in m²/h. Storage is lumped at the nodes.
    """

    def __init__(self, mesh: Mesh, curves: Sequence[WaterCurve]) -> None:
        self.mesh = mesh
        self.count = len(mesh.points)
        self.tables = Tables(curves)
        keys, cells = np.unique(mesh.zones[:, None] * self.count + mesh.triangles, return_inverse=True)
        cells = cells.reshape(-1, 3)
        self.cell_zones, self.cell_nodes = np.divmod(keys, self.count)
        areas, conductances = _elements(mesh)
        self.cell_areas = np.bincount(cells.ravel(), areas.repeat(3) / 3)
        self.areas = self.by_node(self.cell_areas)
        storages = np.array([each.storage for each in curves])
        self.compliances = self.by_node(self.cell_areas * storages[self.cell_zones])  # m² lost for each m of load

        following = np.roll(cells, -1, axis=1)
        pairs = np.minimum(cells, following) * len(keys) + np.maximum(cells, following)
        pairs, links = np.unique(pairs.ravel(), return_inverse=True)
        self.first_cells, self.second_cells = np.divmod(pairs, len(keys))
        self.first, self.second = self.cell_nodes[self.first_cells], self.cell_nodes[self.second_cells]
        self.conductances = np.bincount(links, conductances.ravel())
        self.negative = np.flatnonzero(self.conductances < 0)  # links that face an obtuse corner
        by_size = np.argsort(-conductances.ravel(), kind="stable")
        most_obtuse = np.empty(len(pairs), dtype=int)  # by link: its triangle
        most_obtuse[links[by_size]] = by_size // 3
        self.beside_negative = cells[most_obtuse[self.negative]]
        self.solver = Solver(self.first, self.second, self.count)

        by_size = np.argsort(np.round(self.cell_areas, 9), kind="stable")
        self.main_cells = np.empty(self.count, dtype=int)  # the largest at each node
        self.main_cells[self.cell_nodes[by_size]] = by_size
        self.nodes_by_zone = [np.flatnonzero(self.cell_zones[self.main_cells] == zone) for zone in range(len(curves))]

    def by_node(self, of_cells: np.ndarray) -> np.ndarray:
        """Returns the sum over each node's cells."""
        return np.bincount(self.cell_nodes, of_cells, self.count)

    def sent(self, along_links: np.ndarray) -> np.ndarray:
        """Returns what each node sends out, given the flow along each link from its first node."""
        return np.bincount(self.first, along_links, self.count) - np.bincount(self.second, along_links, self.count)

    def water(self, pressure: np.ndarray) -> np.ndarray:
        """Returns the water that each node holds, in m³ for each metre of length."""
        return self.by_node(self.cell_areas * self.tables.at(self.cell_zones, pressure[self.cell_nodes])[0])


def _elements(mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """Returns each triangle's area, and the conductance that it gives to the side from each corner to the next."""
    corners = mesh.points[mesh.triangles]
    facing = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)  # the side that is opposite each corner
    areas = (facing[:, 0, 0] * facing[:, 1, 1] - facing[:, 0, 1] * facing[:, 1, 0]) / 2
    products = facing * np.roll(facing, -1, axis=1)
    horizontal, vertical = HOUR * mesh.permeabilities.T[:, :, None]
    return areas, -(horizontal * products[..., 1] + vertical * products[..., 0]) / (4 * areas[:, None])


class Solver:
    """A solver solves many systems of equations that couple the same pairs of nodes."""

    def __init__(self, first: np.ndarray, second: np.ndarray, count: int) -> None:
        self.rows = np.concatenate([np.arange(count), first, second])
        self.columns = np.concatenate([np.arange(count), second, first])
        self.count = count
        pattern = coo_array((np.ones(len(self.rows)), (self.rows, self.columns))).tocsr()
        self.order = reverse_cuthill_mckee(pattern, symmetric_mode=True)
        self.rank = np.argsort(self.order)
        offsets = self.rank[self.rows] - self.rank[self.columns]
        self.band = int(offsets.max())
        self.places = self.rank[self.columns] * (3 * self.band + 1) + 2 * self.band + offsets  # as LAPACK stores a band

    def solved(self, entries: np.ndarray, right: np.ndarray) -> np.ndarray:
        """Returns the unknowns, which are NaN if the system is singular.

        The `entries` are the diagonal, then each pair's in the first node's row, then each pair's in the second's.
        """
        if self.band > WIDEST_BAND:
            try:
                matrix = csc_array((entries, (self.rows, self.columns)))
                factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
                return np.asarray(factors.solve(right))
            except RuntimeError:
                return np.full(self.count, np.nan)
        stored = np.bincount(self.places, entries, self.count * (3 * self.band + 1)).reshape(self.count, -1)
        _, _, unknowns, fault = dgbsv(self.band, self.band, stored.T, right[self.order], overwrite_ab=True)
        return np.full(self.count, np.nan) if fault else np.asarray(unknowns[self.rank])
