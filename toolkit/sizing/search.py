"""The cheapest point of a grid that passes, in few trials.

A Gaussian process through the trials so far predicts the margin of each check. The next trial is the point whose
saving, times its chance of passing, is greatest. Only a point that was tried is ever the answer.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

Point = tuple[float, ...]
Margins = Mapping[Hashable, float]  # from -1 to 1, and above 0 where a check fails

WORTH_TRYING = 4e-4  # the expected saving, as a share of the cost
MOST_TRIALS = 90
HOPELESS_AFTER = 7  # trials for each dimension with none that passes
SMOOTHNESS = 1.2  # in scales
WARINESS = 1.3  # margins have kinks, which a smooth process does not expect
DRAWS = 700  # points that are weighed in each round of the choice of a trial
KEPT = 12  # of those, for the next round
SPREADS = (0.2, 0.06, 0.02, 0.0)  # of each round's points about those that were kept, in scales


@dataclass
class Search:
    """A search holds a grid, the cost and the judge of its points, and the trials made so far."""

    grids: Sequence[np.ndarray]  # the values of each dimension, rising
    scales: Sequence[float]  # the change of each that alters the margins wholly
    cost: Callable[[np.ndarray], np.ndarray]  # of rows of values; infinite where not allowed
    judge: Callable[[Point], Margins]  # it may stop at the first stage that fails
    tried: dict[Point, Margins] = field(default_factory=dict)

    def run(self, start: Point, to_beat: float = math.inf) -> Point:
        """Returns the cheapest point that passed, or else the nearest. What costs `to_beat` or more is not sought."""
        dice = np.random.default_rng(0)
        self._try_around(start)
        while len(self.tried) < MOST_TRIALS:
            row = self._next_trial(to_beat, dice)
            if row is None:
                break
            self._try(row)
        return self._best()

    def cost_if_passing(self, point: Point) -> float:
        """Returns the cost of a point that was tried, or infinity if it failed."""
        return float(self.cost(np.array([point]))[0]) if max(self.tried[point].values()) <= 0 else math.inf

    def _try_around(self, start: Point) -> None:
        """Tries the start and a step from it in each dimension, or the largest point if none of them is allowed."""
        steps = np.vstack([np.zeros(len(self.grids)), np.diag(self.scales) * 0.12])
        rows = self._snapped(np.array(start) + steps)
        for row in rows[np.isfinite(self.cost(rows))]:
            self._try(row)
        if not self.tried:
            self._try(np.array([grid[-1] for grid in self.grids]))

    def _next_trial(self, to_beat: float, dice: np.random.Generator) -> np.ndarray | None:
        """Returns the point to try next, or None when the search is over."""
        best = self._best()
        least = min(to_beat, self.cost_if_passing(best))
        row, worth = self._most_promising(best, least, dice)
        if math.isinf(least):
            is_hopeless = not worth or len(self.tried) > HOPELESS_AFTER * len(self.grids)
            return None if is_hopeless else row
        if worth <= WORTH_TRYING:  # the prediction may be wrong by a step
            return next(iter(self._lighter_neighbours(best, least)), None)
        return row

    def _try(self, row: np.ndarray) -> None:
        if (point := tuple(row.tolist())) not in self.tried:
            self.tried[point] = self.judge(point)

    def _best(self) -> Point:
        costs = dict(zip(self.tried, self.cost(np.array(list(self.tried))), strict=True))
        return min(self.tried, key=lambda point: (max(0, *self.tried[point].values()), costs[point]))

    def _lighter_neighbours(self, best: Point, least: float) -> list[np.ndarray]:
        """Returns the untried points that are one step below the best in one dimension, and cost less."""
        steps = []
        for grid, value in zip(self.grids, best, strict=True):
            below = max(int(grid.searchsorted(value)) - 1, 0)
            steps.append(grid[below] - value)
        rows = self._snapped(np.array(best) + np.diag(steps))
        return [row for row in rows[self.cost(rows) < least] if tuple(row.tolist()) not in self.tried]

    def _snapped(self, rows: np.ndarray) -> np.ndarray:
        """Returns the nearest point of the grid to each row."""
        pairs = zip(self.grids, rows.T, strict=True)
        return np.column_stack([grid[np.searchsorted((grid[1:] + grid[:-1]) / 2, own)] for grid, own in pairs])

    def _most_promising(self, best: Point, least: float, dice: np.random.Generator) -> tuple[np.ndarray, float]:
        """Returns the point whose expected saving is greatest, and that saving.

        Points are drawn over the whole grid, and then ever more closely about the most promising.
        """
        chance = _Predictor(self.tried, np.array(self.scales))
        steps = np.array([np.diff(grid).max(initial=0) for grid in self.grids])
        anywhere = np.column_stack([dice.choice(grid, DRAWS) for grid in self.grids])
        rows = np.array([best])
        for spread in SPREADS:
            centres = np.vstack([rows, [best]])[dice.integers(len(rows) + 1, size=DRAWS)]
            near = self._snapped(centres + dice.normal(size=centres.shape) * (spread * np.array(self.scales) + steps))
            candidates = [rows, near]
            if spread == SPREADS[0]:
                candidates.append(anywhere)
            rows = np.unique(np.vstack(candidates), axis=0)
            worths = self._worths(rows, least, chance)
            order = np.argsort(-worths, kind="stable")[:KEPT]
            rows, worths = rows[order], worths[order]
        return rows[0], float(worths[0])

    def _worths(self, rows: np.ndarray, least: float, chance: "_Predictor") -> np.ndarray:
        """Returns each row's saving times its chance of passing. Until one passes, cheapness stands for the saving."""
        costs = self.cost(rows)
        gains = np.maximum(1 - costs / least, 0) if math.isfinite(least) else costs**-0.5
        gains[[each in self.tried for each in map(tuple, rows.tolist())]] = 0
        worths = np.zeros(len(rows))
        worths[gains > 0] = gains[gains > 0] * chance(rows[gains > 0])
        return worths


class _Process(NamedTuple):
    """A Gaussian process through the margins of some checks, one to a column."""

    trials: list[int]  # in which those checks were made
    whiten: np.ndarray  # the inverse of the kernel's Cholesky factor
    weights: np.ndarray
    amplitudes: np.ndarray


class _Predictor:
    """A predictor gives the chance that a point passes. Checks that were made in the same trials share one process."""

    def __init__(self, tried: Mapping[Point, Margins], scales: np.ndarray) -> None:
        self.origin = np.mean(list(tried), axis=0)
        self.scales = scales
        self.places = self._placed(np.array(list(tried)))
        margins = list(tried.values())
        groups: dict[tuple[int, ...], list[Hashable]] = {}
        for check in dict.fromkeys(chain.from_iterable(margins)):
            made_in = tuple(trial for trial, each in enumerate(margins) if check in each)
            groups.setdefault(made_in, []).append(check)
        self.processes = [self._fitted(list(trials), checks, margins) for trials, checks in groups.items()]

    def _fitted(self, trials: list[int], checks: Sequence[Hashable], margins: Sequence[Margins]) -> _Process:
        places = self.places[trials]
        values = np.array([[margins[trial][check] for check in checks] for trial in trials])
        whiten = np.linalg.inv(np.linalg.cholesky(_kernel(places, places) + 1e-7 * np.eye(len(trials))))
        weights = whiten @ values
        return _Process(trials, whiten, weights, np.sqrt((weights**2).mean(axis=0)) + 1e-6)

    def _placed(self, rows: np.ndarray) -> np.ndarray:
        return np.asarray((rows - self.origin) / self.scales)

    def __call__(self, rows: np.ndarray) -> np.ndarray:
        """Returns each row's chance of passing the check that is likeliest to fail."""
        places = self._placed(rows)
        between = _kernel(places, self.places)
        worst = np.full(len(rows), -20.0)  # in standard deviations
        for process in self.processes:
            known = between[:, process.trials] @ process.whiten.T
            doubt = np.sqrt(np.maximum(2 + (places**2).sum(axis=1) - (known**2).sum(axis=1), 1e-9))
            expected = (known @ process.weights / process.amplitudes).max(axis=1)
            worst = np.maximum(worst, expected / (WARINESS * doubt))
        return np.asarray(1 / (1 + np.exp(1.7 * np.minimum(worst, 200))))  # a logistic curve close to the normal one


def _kernel(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Returns the covariance of each pair of points: that of a plane, plus Matérn's 5/2."""
    inner = first @ second.T
    squares = (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1) - 2 * inner
    r = np.sqrt(5 * np.maximum(squares, 0)) / SMOOTHNESS
    return np.asarray(1 + inner + (1 + r + r * r / 3) * np.exp(-r))
