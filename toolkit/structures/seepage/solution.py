"""The seepage of one case, refined until it has settled."""

import math
from functools import cached_property

import numpy as np
import shapely

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.seepage.exits import Exit, leaving_sides, steepest_exit
from toolkit.mechanics.seepage.flow import Flow
from toolkit.mechanics.seepage.steady import boundary_of, refined, steady_flows
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, Locator
from toolkit.model.wording.messages import Message, say

EXITS = ("water", "ground", "face")  # the openings at which water comes out into the open
FLOW_CHANGE = 0.02  # with more, the mesh is refined again
GRADIENT_CHANGE = 0.06  # likewise
MOST_CHANGE = 0.10  # of either: with more after that, there is no answer
MORE_REFINEMENTS = 2
MOST_NODES = 60_000  # of a mesh that is refined again unasked
SLIGHT_GRADIENT = 0.05  # a change in a lesser one is measured against this
LEAST_HEAD = 10 * TOUCH


@frozen
class Seepage:
    """A seepage is a flow, with the same flow on a mesh of twice the spacing."""

    coarse: Flow
    flow: Flow
    exit_depth: float
    drains: tuple[tuple[shapely.Polygon, float | None], ...] = ()  # each with the level of the water in it

    @cached_property
    def exit(self) -> Exit | None:
        """Where water comes out of the ground most steeply."""
        return self._exit_of(self.flow)

    @cached_property
    def coarse_exit(self) -> Exit | None:
        """The same on the coarser mesh."""
        return self._exit_of(self.coarse)

    def _exit_of(self, flow: Flow) -> Exit | None:
        return steepest_exit(flow, leaving_sides(flow, EXITS), self.exit_depth) if self.flows else None

    @property
    def soils_at_exits(self) -> set[str]:
        """The names of the soils out of which water comes into the open."""
        mesh = self.flow.mesh
        is_at_exit = np.isin(mesh.triangles, leaving_sides(self.flow, EXITS)).sum(axis=1) > 1
        return {mesh.domain.zones[number].name for number in np.unique(mesh.zones[is_at_exit])}

    @cached_property
    def head_range(self) -> tuple[float, float]:
        """The lowest and the highest head at which water stands on the soil or comes out of it."""
        heads = self.flow.heads[self.flow.is_held]
        return float(heads.min()), float(heads.max())

    @property
    def flows(self) -> bool:
        """Whether any water gets through. A cutoff that reaches the floor lets none."""
        permeabilities = self.flow.mesh.permeabilities
        rounding = max(1e-6 * permeabilities.min(), 1e-12 * permeabilities.max())
        return bool(max(self.flow.inflow, self.flow.outflow) > rounding)

    @property
    def flow_change(self) -> float:
        """The share by which the flow changed with the last refinement."""
        return abs(self.coarse.inflow / self.flow.inflow - 1) if self.flows else 0.0

    @property
    def gradient_change(self) -> float:
        """The share by which the exit gradient changed with it."""
        if self.exit is None or self.coarse_exit is None:
            return 0.0
        return abs(self.coarse_exit.gradient - self.exit.gradient) / max(self.exit.gradient, SLIGHT_GRADIENT)

    @property
    def is_fine_enough(self) -> bool:
        """Whether it has converged, and the last refinement changed it little."""
        return self.has_converged and self.flow_change <= FLOW_CHANGE and self.gradient_change <= GRADIENT_CHANGE

    @property
    def has_converged(self) -> bool:
        """Whether the free surface has settled on both meshes, and what enters leaves."""
        balances = not self.flows or math.isclose(self.flow.outflow, self.flow.inflow, rel_tol=1e-3)
        return self.coarse.has_converged and self.flow.has_converged and balances

    def pressure_head_at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Returns the pressure head at points, in the drains too."""
        heads = self.flow.pressure_head_at(x, y)
        for inside, level in self._in_drains:
            heads = np.where(inside.holds(x, y), 0.0 if level is None else np.maximum(level - y, 0), heads)
        return heads

    @cached_property
    def _in_drains(self) -> list[tuple[Locator, float | None]]:
        return [(Locator(region), level) for region, level in self.drains]


def solved(domain: Domain, table: Groundwater) -> Seepage | Message:
    """Returns the seepage in a domain, or the reason why there is none to rely on."""
    if all(opening.level is None for opening in domain.openings):
        return say("note.seepage_without_water")
    fineness = 2 * table.fineness
    seepage = Seepage(*steady_flows(domain, fineness), table.exit_depth)
    if reason := _undriven(seepage.flow):
        return reason
    for _ in range(MORE_REFINEMENTS):
        if seepage.is_fine_enough or len(seepage.flow.heads) > MOST_NODES:
            break
        fineness *= 2
        seepage = Seepage(seepage.flow, refined(seepage.flow, fineness), table.exit_depth)
    if not seepage.has_converged:
        return say("note.seepage_unconverged")
    change = max(seepage.flow_change, seepage.gradient_change)
    if change > MOST_CHANGE:
        return say("note.seepage_unsettled", change=100 * change)
    return seepage


def _undriven(flow: Flow) -> Message | None:
    """Returns why nothing drives a flow: no water touches the soil, or it has nowhere lower to go."""
    heads, weeps = boundary_of(flow.mesh)
    if np.isnan(heads).all():
        return say("note.seepage_without_water")
    lowest = flow.mesh.levels[weeps].min(initial=np.nanmin(heads))
    return say("note.seepage_still") if np.nanmax(heads) - lowest < LEAST_HEAD else None
