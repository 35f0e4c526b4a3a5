"""A mesh of linear triangles, with its conductance and its openings."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy.sparse import csr_array
from skfem import Basis, BilinearForm, ElementTriP1, MeshTri

from toolkit.mechanics.seepage.domain import Domain
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, Locator


@frozen
class Mesh:
    """A mesh is the triangles of a domain. A point on a cutoff is two nodes, one for each side."""

    domain: Domain
    points: np.ndarray  # by node and axis
    triangles: np.ndarray  # by triangle and corner, anticlockwise: the nodes
    zones: np.ndarray  # by triangle: the number of its zone

    @property
    def levels(self) -> np.ndarray:
        """The level of each node."""
        return self.points[:, 1]

    @cached_property
    def basis(self) -> Basis:
        """The linear shape functions, with one point of integration in each triangle."""
        elements = MeshTri(np.ascontiguousarray(self.points.T), np.ascontiguousarray(self.triangles.T), sort_t=False)
        return Basis(elements, ElementTriP1(), quadrature=(np.full((2, 1), 1 / 3), np.array([0.5])))

    @cached_property
    def permeabilities(self) -> np.ndarray:
        """The horizontal and the vertical permeability of each triangle."""
        return np.asarray(np.array([(zone.horizontal, zone.vertical) for zone in self.domain.zones])[self.zones])

    @cached_property
    def conductance(self) -> csr_array:
        """The matrix that turns the heads of saturated soil into the flow that enters at each node."""
        horizontal, vertical = self.permeabilities.T[:, :, None]

        def darcy(head: Any, weight: Any, _: Any) -> Any:
            return horizontal * head.grad[0] * weight.grad[0] + vertical * head.grad[1] * weight.grad[1]

        return csr_array(BilinearForm(darcy).assemble(self.basis))

    @cached_property
    def neighbours(self) -> np.ndarray:
        """By triangle and side, as `neighbours_of` gives them."""
        return neighbours_of(self.triangles)

    @cached_property
    def outline(self) -> np.ndarray:
        """The two nodes of each side that has soil only on its left. Both faces of a cutoff are among them."""
        return np.asarray(sides_of(self.triangles)[self.neighbours.ravel() < 0])

    @cached_property
    def open_sides(self) -> tuple[np.ndarray, ...]:
        """For each opening of the domain, the sides of the outline that lie on it."""
        ends = self.points[self.outline]
        is_free = np.ones(len(ends), dtype=bool)
        if self.domain.cutoffs:
            is_free = ~lie_on(ends, shapely.multilinestrings(self.domain.cutoffs))
        return tuple(self.outline[is_free & lie_on(ends, each.line)] for each in self.domain.openings)


def lie_on(segments: np.ndarray, geometry: shapely.Geometry) -> np.ndarray:
    """Returns whether each segment, given by end and axis, runs along a line or within a region."""
    near = Locator(shapely.buffer(geometry, TOUCH, quad_segs=2))
    found = near.holds(*segments[:, 0].T) & near.holds(*segments[:, 1].T)
    found[found] = near.holds(*segments[found].mean(axis=1).T)
    return np.asarray(found)


def sides_of(triangles: np.ndarray) -> np.ndarray:
    """Returns the two nodes of every side. Side 3 t + i runs from corner i of triangle t to the next."""
    return np.column_stack([triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()])


def neighbours_of(triangles: np.ndarray) -> np.ndarray:
    """Returns, by triangle and side, the number of that side in the triangle across it; or -1 on the outline."""
    starts, ends = sides_of(triangles).T
    keys = np.minimum(starts, ends) * (triangles.max() + 1) + np.maximum(starts, ends)
    order = np.argsort(keys)
    shared = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    across = np.full(triangles.size, -1)
    across[order[shared]] = order[shared + 1]
    across[order[shared + 1]] = order[shared]
    return across.reshape(-1, 3)
