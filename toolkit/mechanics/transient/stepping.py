"""One step of time: Richards' equation by backward Euler and Newton's method.

The water that a node gains is the difference of what it holds, never a capacity times a change of pressure, so the
balance is exact. A link conducts as the soil does at its upstream end, which keeps a wetting front free of ripples.
"""

import numpy as np

from toolkit.mechanics.transient.network import Network
from toolkit.model.frozen import frozen_object

MOST_ROUNDS = 30
UNDAMPED_ROUNDS = 6
SETTLED = 1e-3  # m: the greatest change of head in the last round
UNBALANCED = 1e-4  # of the water that moves in a step: the most by which all nodes together may be out of balance
STILL = 1e-9  # m of head, whose flow is mere rounding


@frozen_object
class Solved:
    """This is the end of a step. Flows are in m³/h for each metre of length."""

    pressure: np.ndarray  # by node, as a head; suction is negative
    water: np.ndarray  # by node
    entering: np.ndarray  # by node, through the boundary; negative where water leaves
    rounds: int


@frozen_object
class Step:
    """A step leads from the water that the nodes hold to the state some hours later."""

    network: Network
    water: np.ndarray
    hours: float
    depths: np.ndarray  # by node: of open water at the step's end, or NaN
    weeps: np.ndarray
    rain: np.ndarray  # by node: the most that can enter

    def solved(self, guess: np.ndarray) -> Solved | None:
        """Returns the step's end, or None if the rounds do not converge.

        Exposed ground takes all the rain until it is saturated. Then it is held at the pressure of the air, and
        takes less, or weeps.
        """
        network = self.network
        is_flooded = ~np.isnan(self.depths)
        is_exposed = self.weeps & ~is_flooded
        held_at = np.where(is_flooded, self.depths, 0.0)
        pressure = np.where(is_flooded | (is_exposed & (guess > 0)), held_at, guess)
        is_ponding = np.zeros(network.count, dtype=bool)
        last_move, share, greatest_move = np.zeros(network.count), np.ones(network.count), np.inf
        for rounds in range(MOST_ROUNDS):
            state = _Linearised(self, pressure)
            excess = state.needed - self.rain
            is_held = is_flooded | (is_exposed & (pressure >= 0) & (excess <= 0))
            if greatest_move < SETTLED and np.abs(excess[~is_held]).sum() <= state.tolerance:
                return Solved(pressure, state.water, np.where(is_held, state.needed, self.rain), rounds)
            is_held |= is_ponding
            change = network.solver.solved(state.entries(is_held), np.where(is_held, 0.0, -excess))
            if not np.isfinite(change).all():
                return None
            move = np.where(is_held, 0.0, state.updated(change) - pressure)
            if rounds >= UNDAMPED_ROUNDS:  # a node that swings to and fro moves less each time
                share = np.where(move * last_move < 0, share / 2, np.minimum(1.0, 1.5 * share))
            is_ponding = is_exposed & (move > 0) & (pressure + share * move > 0)
            pressure = np.where(is_ponding, 0.0, pressure + share * move)
            last_move, greatest_move = move, float(np.abs(move).max())
        return None


class _Linearised:
    """These are the flows at one guess of the pressures, and how they change with them."""

    def __init__(self, step: Step, pressure: np.ndarray) -> None:
        network = step.network
        self.step, self.network, self.pressure = step, network, pressure
        self.content, self.capacity, conduction, rate = network.tables.at(
            network.cell_zones, pressure[network.cell_nodes]
        )
        heads = pressure + network.mesh.levels
        if_saturated = network.conductances * (heads[network.first] - heads[network.second])
        upstream = np.where(if_saturated > 0, network.first_cells, network.second_cells)
        # A link of negative conductance conducts as the driest corner beside it, or it would pump water uphill.
        corners = network.beside_negative
        upstream[network.negative] = corners[np.arange(len(corners)), conduction[corners].argmin(axis=1)]
        self.conductances = network.conductances * conduction[upstream]
        by_upstream = if_saturated * rate[upstream]
        self.by_first = self.conductances + by_upstream * (upstream == network.first_cells)
        self.by_second = by_upstream * (upstream == network.second_cells) - self.conductances
        self.water = network.by_node(network.cell_areas * self.content)
        self.gained = (self.water - step.water) / step.hours
        self.needed = self.gained + network.sent(if_saturated * conduction[upstream])  # from outside, to balance

    @property
    def tolerance(self) -> float:
        """The imbalance that is accepted."""
        moving = np.abs(self.gained).sum() + np.abs(self.needed).sum()
        still = np.abs(self.conductances).sum() + self.network.areas.sum() / self.step.hours * 1e-3
        return float(UNBALANCED * moving + STILL * still)

    def entries(self, is_held: np.ndarray) -> np.ndarray:
        """Returns Newton's matrix as the solver takes it. The pressure of a node that is held does not change."""
        network = self.network
        by_first, by_second = self.by_first, self.by_second
        diagonal = network.by_node(network.cell_areas * self.capacity) / self.step.hours
        diagonal += np.bincount(network.first, by_first, network.count)
        diagonal -= np.bincount(network.second, by_second, network.count)
        is_free = ~(is_held[network.first] | is_held[network.second])
        return np.concatenate([np.where(is_held, 1.0, diagonal), by_second * is_free, -by_first * is_free])

    def updated(self, change: np.ndarray) -> np.ndarray:
        """Returns the next guess: the change is taken as one of pressure or of water, whichever moves a node less.

        So neither dry soil that is wetted nor saturated soil that starts to drain overshoots.
        """
        network = self.network
        water = self.content[network.main_cells] + self.capacity[network.main_cells] * change
        by_water = np.empty(network.count)
        for zone, nodes in enumerate(network.nodes_by_zone):
            by_water[nodes] = network.tables.pressure_for(zone, water[nodes]) - self.pressure[nodes]
        following = self.pressure + np.where(np.abs(by_water) < np.abs(change), by_water, change)
        return np.asarray(np.where(self.pressure < -SETTLED, np.minimum(following, 0.0), following))
