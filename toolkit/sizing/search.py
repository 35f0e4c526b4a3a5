"""The cheapest point of a grid that passes, in few trials.

A Gaussian process through the trials so far predicts the margin of each check. The next trial is the point whose
saving, times its chance of passing, is greatest. Only a point that was tried is ever the answer.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

Point = tuple[float, ...]
Margins = Mapping[Hashable, float]  # from -1 to 1, and above 0 where a check fails

WORTH_TRYING = 4e-4  # the expected saving, as a share of the cost
MOST_TRIALS = 90
HOPELESS_AFTER = 7  # trials for each dimension with none that passes
SMOOTHNESS = 1.2  # in scales
WARINESS = 1.3  # margins have kinks, which a smooth process does not expect
DRAWS, KEPT = 700, 12


@dataclass
class Search:
    grids: Sequence[np.ndarray]  # the values of each dimension, rising
    scales: Sequence[float]  # the change of each that alters the margins wholly
    cost: Callable[[np.ndarray], np.ndarray]  # of rows of values; infinite where not allowed
    judge: Callable[[Point], Margins]  # it may stop at the first stage that fails
    tried: dict[Point, Margins] = field(default_factory=dict)

    def run(self, start: Point, to_beat: float = math.inf) -> Point:
        """With none that passes, the nearest to passing. What costs `to_beat` or more is not sought."""
        dice, count = np.random.default_rng(0), len(self.grids)
        first = self._snapped(np.array(start) + np.vstack([np.zeros(count), np.diag(self.scales) * 0.12]))
        for row in first[np.isfinite(self.cost(first))]:
            self._try(row)
        if not self.tried:
            self._try(np.array([grid[-1] for grid in self.grids]))
        while len(self.tried) < MOST_TRIALS:
            least = min(to_beat, self.cost_if_passing(best := self._best()))
            row, worth = self._most_promising(best, least, dice)
            if math.isinf(least) and (not worth or len(self.tried) > HOPELESS_AFTER * count):
                break
            if math.isfinite(least) and worth <= WORTH_TRYING:  # the prediction may be wrong by a step
                if not (untried := self._lighter_neighbours(best, least)):
                    break
                row = untried[0]
            self._try(row)
        return self._best()

    def cost_if_passing(self, point: Point) -> float:
        return float(self.cost(np.array([point]))[0]) if max(self.tried[point].values()) <= 0 else math.inf

    def _try(self, row: np.ndarray) -> None:
        if (point := tuple(row.tolist())) not in self.tried:
            self.tried[point] = self.judge(point)

    def _best(self) -> Point:
        costs = dict(zip(self.tried, self.cost(np.array(list(self.tried))), strict=True))
        return min(self.tried, key=lambda point: (max(0, *self.tried[point].values()), costs[point]))

    def _lighter_neighbours(self, best: Point, least: float) -> list[np.ndarray]:
        steps = [
            grid[max(int(grid.searchsorted(own)) - 1, 0)] - own for grid, own in zip(self.grids, best, strict=True)
        ]
        rows = self._snapped(np.array(best) + np.diag(steps))
        return [row for row in rows[self.cost(rows) < least] if tuple(row.tolist()) not in self.tried]

    def _snapped(self, rows: np.ndarray) -> np.ndarray:
        pairs = zip(self.grids, rows.T, strict=True)
        return np.column_stack([grid[np.searchsorted((grid[1:] + grid[:-1]) / 2, own)] for grid, own in pairs])

    def _most_promising(self, best: Point, least: float, dice: np.random.Generator) -> tuple[np.ndarray, float]:
        """Points are drawn over the whole grid, and then ever more closely about the most promising."""
        chance = _Predictor(self.tried, np.array(self.scales))
        steps = np.array([np.diff(grid).max(initial=0) for grid in self.grids])
        rows, worths = np.array([best]), np.zeros(1)
        anywhere = np.column_stack([dice.choice(grid, DRAWS) for grid in self.grids])
        for spread in (0.2, 0.06, 0.02, 0.0):
            centres = np.vstack([rows, [best]])[dice.integers(len(rows) + 1, size=DRAWS)]
            near = self._snapped(centres + dice.normal(size=centres.shape) * (spread * np.array(self.scales) + steps))
            rows = np.unique(np.vstack([rows, near, anywhere[: DRAWS * (spread == 0.2)]]), axis=0)
            costs = self.cost(rows)
            gains = np.maximum(1 - costs / least, 0) if math.isfinite(least) else costs**-0.5
            gains[[each in self.tried for each in map(tuple, rows.tolist())]] = 0
            worths = np.zeros(len(rows))
            worths[gains > 0] = gains[gains > 0] * chance(rows[gains > 0])
            order = np.argsort(-worths, kind="stable")[:KEPT]
            rows, worths = rows[order], worths[order]
        return rows[0], float(worths[0])


class _Predictor:
    """Checks that were made in the same trials share one process."""

    def __init__(self, tried: Mapping[Point, Margins], scales: np.ndarray) -> None:
        self.origin, self.scales = np.mean(list(tried), axis=0), scales
        self.places, margins = self._placed(np.array(list(tried))), list(tried.values())
        groups: dict[tuple[int, ...], list[Hashable]] = {}
        for key in dict.fromkeys(key for each in margins for key in each):
            groups.setdefault(tuple(row for row, each in enumerate(margins) if key in each), []).append(key)
        self.processes = []
        for rows, keys in groups.items():
            own, values = self.places[list(rows)], np.array([[margins[row][key] for key in keys] for row in rows])
            whiten = np.linalg.inv(np.linalg.cholesky(_kernel(own, own) + 1e-7 * np.eye(len(rows))))
            weights = whiten @ values
            self.processes.append((list(rows), whiten, weights, np.sqrt((weights**2).mean(axis=0)) + 1e-6))

    def _placed(self, rows: np.ndarray) -> np.ndarray:
        return np.asarray((rows - self.origin) / self.scales)

    def __call__(self, rows: np.ndarray) -> np.ndarray:
        """The chance of passing the check that is likeliest to fail."""
        places, worst = self._placed(rows), np.full(len(rows), -20.0)
        between = _kernel(places, self.places)
        for own, whiten, weights, amplitudes in self.processes:
            known = between[:, own] @ whiten.T
            doubt = np.sqrt(np.maximum(2 + (places**2).sum(axis=1) - (known**2).sum(axis=1), 1e-9))
            worst = np.maximum(worst, (known @ weights / amplitudes).max(axis=1) / (WARINESS * doubt))
        return np.asarray(1 / (1 + np.exp(1.7 * np.minimum(worst, 200))))


def _kernel(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """A plane, plus Matérn's 5/2."""
    inner = first @ second.T
    squares = (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1) - 2 * inner
    r = np.sqrt(5 * np.maximum(squares, 0)) / SMOOTHNESS
    return np.asarray(1 + inner + (1 + r + r * r / 3) * np.exp(-r))
