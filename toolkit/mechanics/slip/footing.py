"""The search for the critical circle under a loaded strip.

Every circle enters the ground at the strip's rear end, so only its exit and its depth are free. A coarse grid of both
is tried at once, and then ever finer grids about its best places.
"""

import numpy as np

from toolkit.mechanics.slip.circles import Circles, chords_between, circles_on
from toolkit.mechanics.slip.search import FIRST_SLICES, SLICES, families, local_minima
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.trials import Trials

EXITS = 22
DEPTHS = np.array([0.0, 0.06, 0.13, 0.2, 0.28, 0.36, 0.45, 0.55, 0.65, 0.75, 0.87, 1.0])  # shares of the angles allowed
SEEDS = 3
ROUNDS = 4
ABOUT = np.linspace(-1, 1, 7)  # the next grid, in steps of the last
NEAR = 1.15  # times the least factor: a worse place on the coarse grid cannot overtake it


def search_under_strip(trials: Trials, entry: float, last_exit: float) -> Circles | None:
    """Returns the critical circle, or None if none is admissible and driven.

    It enters at `entry` and leaves no later than `last_exit`, which are distances along the surface.
    """
    grid = _Grid(trials, entry)
    width = entry - last_exit
    exits = last_exit + width - np.geomspace(last_exit + width, width, EXITS)
    scores, shares = grid.scores(exits, np.tile(DEPTHS, (EXITS, 1)), FIRST_SLICES)
    seeds = [(row, column) for _, row, column in local_minima(scores[None]).tolist()]
    seeds = [seed for seed in seeds[:SEEDS] if scores[seed] <= NEAR * scores.min()]
    if not seeds:
        return None
    rows, columns = np.array(seeds).T
    exit_at, share = exits[rows], shares[rows, columns]
    exit_step, share_step = 1.2 * np.gradient(exits)[rows], 0.12
    for _ in range(ROUNDS):
        exits = np.clip(exit_at[:, None] + exit_step[:, None] * ABOUT, 0.0, last_exit).ravel()
        depths = np.clip(share[:, None] + share_step * ABOUT, 0.0, 1.0).repeat(len(ABOUT), axis=0)
        scores, shares = grid.scores(exits, depths, SLICES)
        best = scores.reshape(len(seeds), -1).argmin(axis=1)
        rows = np.arange(len(seeds)) * len(ABOUT) + best // scores.shape[1]
        columns = best % scores.shape[1]
        exit_at, share = exits[rows], shares[rows, columns]
        exit_step, share_step = 0.4 * exit_step, 0.4 * share_step
    least = scores[rows, columns]
    if not np.isfinite(least.min()):
        return None
    winner = [int(least.argmin())]
    return grid.circles(exit_at[winner], share[winner])


class _Grid:
    """A grid is circles with one entry, by exit and by depth."""

    def __init__(self, trials: Trials, entry: float) -> None:
        self.trials = trials
        self.entry = entry
        self.families = families(trials)

    def circles(self, exits: Array, shares: Array) -> Circles:
        """Returns one circle for each exit."""
        chords = chords_between(self.trials.terrain, exits, np.full(len(exits), self.entry))
        low, high = self.trials.angles(chords)
        return circles_on(chords, low + shares * (high - low))

    def scores(self, exits: Array, depths: Array, count: int) -> tuple[Array, Array]:
        """Returns the scores by exit and depth, and those depths. The last are of arcs that touch a soil's bottom."""
        chords = chords_between(self.trials.terrain, exits, np.full(len(exits), self.entry))
        low, high = self.trials.angles(chords)
        touching = [(family(chords) - low) / np.maximum(high - low, 1e-9) for family in self.families]
        shares = np.column_stack([depths, *touching])
        rows, columns = np.nonzero((shares >= 0) & (shares <= 1) & (low <= high)[:, None])
        angles = low[rows] + shares[rows, columns] * (high - low)[rows]
        scores = np.full(shares.shape, np.inf)
        scores[rows, columns] = self.trials.scores(circles_on(chords[rows], angles), count)
        return scores, shares
