"""The sides of a mesh as channels, each of which runs dry when the head falls below its lower end."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array, triu

from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.frozen import frozen

NEGLIGIBLE = 1e-5  # of the conductance at a link's weaker end
OUTLETS = 6  # as many as a node has, at different levels
LEVEL = 1e-9  # m: a head this little over a sill is at it


@frozen
class Links:
    """The links carry conductance × (max(h₁, sill) − max(h₂, sill)) from their first node to their second.

    In saturated soil that is the finite elements' own flow. Above the free surface it is nothing, and still water stays
    exactly still. A node that is partly wet passes water down at the pressure of the air, as happens behind a core.
    """

    ends: np.ndarray  # by end and link: the nodes
    conductances: np.ndarray
    sills: np.ndarray
    floors: np.ndarray  # by node: its head when it is dry, which is the lowest sill that it drains over

    @staticmethod
    def of(mesh: Mesh) -> "Links":
        """Returns the links of a mesh."""
        pairs = triu(mesh.conductance, k=1, format="coo")
        ends, conductances = np.array([pairs.row, pairs.col]), -pairs.data
        lowest = mesh.levels[ends].min(axis=0)
        drains = conductances > NEGLIGIBLE * mesh.conductance.diagonal()[ends].min(axis=0)
        floors = mesh.levels.copy()
        for nodes in ends:
            np.minimum.at(floors, nodes[drains], lowest[drains])
        return Links(ends, conductances, np.maximum(lowest, floors[ends].max(axis=0)), floors)

    def within(self, is_saturated: np.ndarray) -> "Links":
        """Returns the links less those of negative conductance that reach out of the saturated nodes.

        Obtuse triangles give such links, and they would pump water out of dry soil.
        """
        is_lost = (self.conductances < 0) & ~is_saturated[self.ends].all(axis=0)
        return replace(self, conductances=np.where(is_lost, 0.0, self.conductances))

    @cached_property
    def _lowest_outlets(self) -> np.ndarray:
        """By end and link. These stay open however low the head, so that a dry node still has an equation."""
        return np.asarray((self.sills <= self.floors[self.ends] + LEVEL) & (self.conductances > 0))

    def open_ends(self, heads: np.ndarray) -> np.ndarray:
        """Returns, by end and link, whether the head there drives the link."""
        return np.asarray((heads[self.ends] > self.sills + LEVEL) | self._lowest_outlets)

    def flows(self, heads: np.ndarray) -> np.ndarray:
        """Returns the flow along each link, from its first node."""
        first, second = np.where(self.open_ends(heads), heads[self.ends], self.sills)
        return np.asarray(self.conductances * (first - second))

    def sent(self, heads: np.ndarray) -> np.ndarray:
        """Returns the net flow that each node sends into its links."""
        flows, count = self.flows(heads), len(heads)
        return np.asarray(np.bincount(self.ends[0], flows, count) - np.bincount(self.ends[1], flows, count))

    def stepped(self, heads: np.ndarray, step: np.ndarray) -> np.ndarray:
        """Returns the heads at which each node pushes into its links what a step would, if none opened or closed.

        A step that was found for a node's one small outlet would be far too long once its large ones open.
        """
        pushed, rate = self._pushed(heads)
        wanted = np.maximum(pushed + rate * step, 0.0)
        found = np.maximum(heads + step, self.floors)
        for _ in range(OUTLETS):
            pushed, rate = self._pushed(found)
            change = np.divide(np.minimum(wanted - pushed, 0), rate, out=np.zeros(len(heads)), where=rate > 0)
            found += change
            if change.min() > -LEVEL:
                break
        return np.asarray(found)

    def _pushed(self, heads: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns what each node would send if its neighbours were dry, and how that grows with its head."""
        nodes, own = self.ends.ravel(), np.maximum(self.conductances, 0) * self.open_ends(heads)
        pushed = np.bincount(nodes, (own * (heads[self.ends] - self.sills)).ravel(), len(heads))
        return pushed, np.bincount(nodes, own.ravel(), len(heads))

    def rates(self, open_ends: np.ndarray) -> csc_array:
        """Returns how what each node sends grows with each head."""
        own = (self.conductances * open_ends).ravel()
        rows = np.concatenate([self.ends.ravel(), self.ends[::-1].ravel()])
        count = len(self.floors)
        return csc_array((np.concatenate([own, -own]), (rows, np.tile(self.ends.ravel(), 2))), shape=(count, count))
