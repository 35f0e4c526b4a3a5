"""The passage of one flood through a section, on one mesh."""

from functools import cached_property

import numpy as np
import shapely

from toolkit.mechanics.seepage.locating import Finder
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.mechanics.transient.boundary import Boundary
from toolkit.mechanics.transient.history import History, Moment, history_of, settled
from toolkit.mechanics.transient.network import Network
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import FAR, TOUCH, Locator
from toolkit.model.wording.messages import Message, say
from toolkit.site.sides import profile_of
from toolkit.structures.floods.river import River
from toolkit.structures.floods.soils import retention_of
from toolkit.structures.slip.water import Waters

MOST_IMBALANCE = 0.005  # of the water that crossed the boundary
BURIED = 0.02  # m: a water line that is deeper in the ground is a water table


@frozen_object
class Passage:
    """A passage is the history of the pore pressures as a flood goes by."""

    river: River
    mesh: Mesh
    history: History

    @property
    def moments(self) -> tuple[Moment, ...]:
        """The states, from the first."""
        return self.history.moments

    @cached_property
    def times(self) -> np.ndarray:
        """The time of each moment."""
        return np.array([each.time for each in self.moments])

    def number_at(self, time: float) -> int:
        """Returns the number of the moment that is nearest to a time."""
        return int(np.abs(self.times - time).argmin())

    @cached_property
    def finder(self) -> Finder:
        """What locates points in the mesh."""
        return Finder(self.mesh)

    def pressure_heads(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Returns the pressure head by moment and point, without suction."""
        triangles, weights = self.finder.locate(x, y)
        corners = self.mesh.triangles[triangles]
        return np.maximum([np.einsum("ij,ij->i", each.pressure[corners], weights) for each in self.moments], 0)

    @cached_property
    def waters(self) -> list[Waters]:
        """The water that each moment gives to the slip."""
        return [self._waters_at(each) for each in self.moments]

    def _waters_at(self, moment: Moment) -> Waters:
        standing = self.river.standing_at(moment.time)
        unit_weight = self.river.seepage.conditions.water_unit_weight

        def pore_pressure(x: np.ndarray, y: np.ndarray) -> np.ndarray:
            heads = self.finder.interpolate(moment.pressure, x, y)
            for drain, mouth in self._drains:
                heads = np.where(drain.holds(x, y), standing.at(mouth) - y, heads)
            return np.asarray(unit_weight * heads)

        return Waters(standing, standing, pore_pressure)

    @cached_property
    def _drains(self) -> list[tuple[Locator, float]]:
        """Each drain, with the x of the lowest point at which it comes out. Water stands in it as it does there."""
        ground, found = self.river.seepage.ground, []
        for drain in ground.drains:
            mouth = shapely.get_coordinates(drain & ground.air.buffer(TOUCH))
            found.append((Locator(drain), float(mouth[mouth[:, 1].argmin(), 0]) if len(mouth) else -FAR))
        return found


def passage_of(river: River, mesh: Mesh, fineness: float, closes_sides: bool) -> Passage | Message:
    """Returns the passage of a flood, or why there is none.

    It starts from the steady flow. If it `closes_sides`, no groundwater leaves by the land's end from then on.
    """
    conditions, openings, forcing = river.seepage.conditions, mesh.domain.openings, river.forcing
    network = Network(mesh, [retention_of(zone.name, conditions).curve for zone in mesh.domain.zones])
    following = [number for number, each in enumerate(openings) if river.follows(each)]
    boundary = Boundary.of(mesh, following, river.bed_over(mesh.points[:, 0]))
    level = forcing.level_at(forcing.start)
    table = _drawn_water_table(river, mesh)
    known = np.array([level, boundary.still_heads.max(), table.max()])
    if not np.isfinite(known).any():
        return say("note.flood_without_water")
    steady = settled(network, boundary, level, known[np.isfinite(known)][0] - mesh.levels)
    if steady is None:
        return say("note.flood_unsettled")
    if closes_sides:
        boundary = boundary.closed_at(_in_sides(mesh, boundary), steady.entering)
    history = history_of(network, boundary, forcing, np.maximum(steady.pressure, table - mesh.levels), fineness)
    if not history.is_complete:
        return say("note.flood_unconverged", time=history.moments[-1].time)
    if history.imbalance > MOST_IMBALANCE:
        return say("note.flood_unbalanced", share=100 * history.imbalance)
    return Passage(river, mesh, history)


def _in_sides(mesh: Mesh, boundary: Boundary) -> np.ndarray:
    """Returns whether each node lies where the section cuts through still groundwater."""
    found = np.zeros(len(mesh.points), dtype=bool)
    for opening, sides in zip(mesh.domain.openings, mesh.open_sides, strict=True):
        if opening.name == "side":
            found[sides] = True
    return np.asarray(found & ~boundary.weeps)


def _drawn_water_table(river: River, mesh: Mesh) -> np.ndarray:
    """Returns for each node the level of a water line that is drawn in the ground there, or else minus infinity."""
    x = mesh.points[:, 0]
    ground = np.interp(x, *river.surface.columns)
    found = np.full(len(x), -np.inf)
    for line in river.seepage.water_lines(river.case):
        level = np.interp(x, *profile_of([line])[0].columns)
        is_table = (x >= line.bounds[0] - TOUCH) & (x <= line.bounds[2] + TOUCH) & (level < ground - BURIED)
        found = np.where(is_table, np.maximum(found, level), found)
    return found
