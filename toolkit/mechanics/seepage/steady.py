"""Steady flow with a free surface and seepage faces (定常浸透流).

The mesh stays as it is. The flows are linear in the heads for as long as no link opens or closes and no node starts or
stops weeping, so Newton's method ends on the exact answer of the mesh.
"""

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.seepage.flow import Flow
from toolkit.mechanics.seepage.links import Links
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.mechanics.seepage.meshing import mesh_of
from toolkit.model.geometry import TOUCH
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say

MOST_ROUNDS = 150
FULL_STEPS = 7  # rounds, after which a head that swings to and fro takes shorter steps
SETTLED = 1e-6  # m: a head that moves less has settled
INERTIA = 1e-12  # of a node's conductance: it keeps the head of water that is trapped in a hollow


def steady_flows(domain: Domain, fineness: float = 2.0) -> tuple[Flow, Flow]:
    """Returns the flow on a mesh of half the fineness, and that on a mesh of the fineness.

    Each mesh is finest along the free surface of the last and starts from its heads, which keeps the rounds few.
    """
    coarse = steady_flows(domain, fineness / 2)[1] if fineness > 1 else steady_flow(mesh_of(domain, fineness / 2))
    return coarse, refined(coarse, fineness)


def refined(coarse: Flow, fineness: float) -> Flow:
    """Returns a flow again on a finer mesh."""
    return steady_flow(mesh_of(coarse.mesh.domain, fineness, _near_free_surface(coarse)), coarse)


def _near_free_surface(flow: Flow) -> np.ndarray:
    """Returns the points at which the free surface crosses the sides of a mesh."""
    first, second = flow.pressure_heads[flow.links.ends] - SETTLED
    crosses = (first * second < 0) & (np.minimum(first, second) < -2 * SETTLED)
    start, end = flow.mesh.points[flow.links.ends[:, crosses]]
    return np.asarray(start + (end - start) * (first[crosses] / (first - second)[crosses])[:, None])


def boundary_of(mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """Returns for each node the head of the open water on it, or NaN; and whether it may weep."""
    heads = np.full(len(mesh.points), np.nan)
    weeps = np.zeros(len(mesh.points), dtype=bool)
    for opening, sides in zip(mesh.domain.openings, mesh.open_sides, strict=True):
        nodes = np.unique(sides)
        weeps[nodes] |= opening.weeps
        if opening.level is not None:
            under = nodes[mesh.levels[nodes] <= opening.level + TOUCH / 2]
            heads[under] = np.fmax(heads[under], opening.level)
    return heads, weeps & np.isnan(heads)


def steady_flow(mesh: Mesh, guess: Flow | None = None) -> Flow:
    """Returns the steady flow on a mesh. Soil that no open water reaches is dry."""
    links = Links.of(mesh)
    given, weeps = boundary_of(mesh)
    is_fixed = ~np.isnan(given)
    pieces = connected_components(mesh.conductance, directed=False)[1]
    is_free = np.isin(pieces, pieces[is_fixed]) & ~is_fixed
    heads = np.where(is_fixed, given, links.floors)
    if not is_free.any():
        return Flow(mesh, links, heads, is_fixed, has_converged=True)
    start = np.full(len(heads), np.nanmax(given))
    if guess is not None and guess.has_converged:
        start = guess.finder.interpolate(guess.heads, *mesh.points.T)
    heads = np.where(is_free, np.maximum(start, links.floors), heads)
    return _settled(Flow(mesh, links, heads, is_fixed, has_converged=False), is_free, weeps & is_free)


def _settled(start: Flow, is_free: np.ndarray, weeps: np.ndarray) -> Flow:
    """Returns the flow in which the free nodes balance, and no node that weeps takes water in."""
    mesh, heads = start.mesh, start.heads
    own = mesh.conductance.diagonal()
    is_saturated = heads >= mesh.levels - SETTLED
    is_weeping = weeps & is_saturated
    shares, last_step = np.ones(len(heads)), np.zeros(len(heads))
    ceiling = heads.max() + 1.0  # no true head is near it, but water that is trapped may step far above
    solver = Solver(INERTIA * own)
    for number in range(MOST_ROUNDS):
        report_progress(say("label.solving_seepage"))
        links = start.links.within(is_saturated)
        heads = np.where(is_weeping, mesh.levels, heads)
        step = solver.step(links, heads, is_free & ~is_weeping)
        if number >= FULL_STEPS:
            shares = np.where(step * last_step < 0, shares / 2, np.minimum(1.5 * shares, 1.0))
        last_step = step
        heads = heads + shares * (np.minimum(links.stepped(heads, step), ceiling) - heads)
        starts = weeps & (heads > mesh.levels + SETTLED)
        stops = is_weeping & (links.sent(heads) > INERTIA * own)
        if np.abs(step).max() < SETTLED and not (starts | stops).any():
            return Flow(mesh, links, heads, start.is_held | is_weeping, has_converged=True)
        is_weeping = (is_weeping | starts) & ~stops
        was_saturated, is_saturated = is_saturated, heads >= mesh.levels - SETTLED
        if number >= 3 * FULL_STEPS:  # a link that has been dropped stays so, or it might come and go for ever
            is_saturated &= was_saturated
    return start


class Solver:
    """A solver takes Newton's steps, and factorises its matrix only when that has changed."""

    def __init__(self, inertia: np.ndarray) -> None:
        self._inertia = diags_array(inertia)
        self._state = b""
        self._factors: SuperLU | None = None

    def step(self, links: Links, heads: np.ndarray, is_unknown: np.ndarray) -> np.ndarray:
        """Returns the change of each head that would balance the flows, if no link opened or closed."""
        open_ends = links.open_ends(heads) & (links.conductances != 0)
        unknown = np.flatnonzero(is_unknown)
        state = open_ends.tobytes() + is_unknown.tobytes()
        if self._factors is None or state != self._state:
            self._state, self._factors = state, _factors((links.rates(open_ends) + self._inertia)[:, unknown][unknown])
        step = np.zeros(len(heads))
        step[unknown] = self._factors.solve(-links.sent(heads)[unknown])
        return step


def _factors(matrix: csc_array) -> SuperLU:
    return splu(csc_array(matrix), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
