"""Where water may enter and leave a mesh, as the river rises and the rain falls."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import TOUCH

DRAIN = "drain"  # the name of an opening on which no rain falls


@frozen_object
class Boundary:
    """A boundary says by node what is open to water."""

    levels: np.ndarray
    still_heads: np.ndarray  # of the water that does not change; minus infinity where there is none
    is_river: np.ndarray  # the river stands on it once it is high enough
    weeps: np.ndarray
    catchment: np.ndarray  # the width, in plan, whose rain falls on it
    supply: np.ndarray  # m³/h that enter whatever the head
    beds: np.ndarray  # the level of the river's bed over it; infinite where the river never weighs on it

    @staticmethod
    def of(mesh: Mesh, river: Collection[int], beds: np.ndarray | None = None) -> "Boundary":
        """Returns the boundary of a mesh. `river` has the numbers of the openings whose level is the river's."""
        count = len(mesh.points)
        heads, catchment = np.full(count, -np.inf), np.zeros(count)
        is_river, weeps = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
        outdoors = []
        for number, (opening, sides) in enumerate(zip(mesh.domain.openings, mesh.open_sides, strict=True)):
            nodes = np.unique(sides)
            weeps[nodes] |= opening.weeps
            if opening.name != DRAIN:
                outdoors.append(sides)
            if number in river:
                is_river[nodes] = True
            elif opening.level is not None:
                heads[nodes] = np.maximum(heads[nodes], opening.level)
        exposed = np.unique(np.concatenate(outdoors), axis=0)
        widths = np.maximum(-np.diff(mesh.points[exposed, 0], axis=1)[:, 0], 0)  # the soil is on a side's left
        np.add.at(catchment, exposed, widths[:, None] / 2)
        if beds is None:
            beds = np.full(count, np.inf)
        return Boundary(mesh.levels, heads, is_river, weeps, catchment * weeps, np.zeros(count), beds)

    def closed_at(self, nodes: np.ndarray, entering: np.ndarray) -> "Boundary":
        """Returns the boundary with no still water on some nodes. Groundwater that was `entering` there goes on."""
        heads, supply = self.still_heads.copy(), self.supply.copy()
        heads[nodes], supply[nodes] = -np.inf, np.maximum(entering[nodes], 0)
        return replace(self, still_heads=heads, supply=supply)

    def loads(self, river_level: float) -> np.ndarray:
        """Returns the depth of the river that weighs on each node."""
        return np.asarray(np.maximum(river_level - self.beds, 0))

    def depths(self, river_level: float) -> np.ndarray:
        """Returns the depth of the open water on each node, or NaN where none stands."""
        depth = np.where(self.is_river, np.maximum(river_level, self.still_heads), self.still_heads) - self.levels
        return np.where(depth > -TOUCH / 2, depth, np.nan)
