"""A steady flow, as the heads at the nodes of a mesh."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from toolkit.mechanics.seepage.links import Links
from toolkit.mechanics.seepage.locating import Finder
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.frozen import frozen


@frozen
class Flow:
    """A flow is the steady state of a mesh. Heads are in metres, and flows in m³/s for each metre of length."""

    mesh: Mesh
    links: Links
    heads: np.ndarray  # by node: the total head. Above the free surface it is only a little below the node.
    is_held: np.ndarray  # by node: under open water, or weeping
    has_converged: bool

    @cached_property
    def pressure_heads(self) -> np.ndarray:
        """The pressure head at each node. It is zero along the free surface, and negative above it."""
        return np.asarray(self.heads - self.mesh.levels)

    @cached_property
    def entering(self) -> np.ndarray:
        """The flow that enters the soil at each node of an opening; it is negative where water leaves."""
        return np.where(self.is_held, self.links.sent(self.heads), 0.0)

    @property
    def inflow(self) -> float:
        """All that enters the soil."""
        return float(np.maximum(self.entering, 0).sum())

    @property
    def outflow(self) -> float:
        """All that leaves the soil."""
        return float(np.maximum(-self.entering, 0).sum())

    @cached_property
    def finder(self) -> Finder:
        """What locates points in the mesh."""
        return Finder(self.mesh)

    def pressure_head_at(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Returns the pressure head at points, which is 0 above the free surface, and hydrostatic below the floor."""
        return np.asarray(np.maximum(self.finder.interpolate(self.heads, x, y) - np.asarray(y), 0))
