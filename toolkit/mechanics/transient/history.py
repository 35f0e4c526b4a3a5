"""Follows the flow from the start to the end of a flood, in steps as long as their error allows."""

import math
from itertools import pairwise

import numpy as np

from toolkit.mechanics.transient.boundary import Boundary
from toolkit.mechanics.transient.forcing import Forcing
from toolkit.mechanics.transient.network import Network
from toolkit.mechanics.transient.stepping import Solved, Step
from toolkit.model.frozen import frozen_object
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say

HEAD_ERROR = 0.003  # of the river's swing: the error of a step in the mean head of saturated soil
WATER_ERROR = 0.01  # of the water that has moved so far: the error of a step in where that water is
LEAST_SWING = 1.0  # m
STIRRED = 1e-3  # m: soil counts in that mean by how far its head has moved, and by at least this
LEVEL_STEPS = 8  # the river takes at least so many steps over its swing
RETRIED = 4.0  # a step whose error is so many times what is aimed at is made again
FINEST = 2**24  # parts of the time between two turns
MOST_STEPS = 800  # beyond four for each turn
SHORTEST = 1e-6  # h, of the steps towards a steady flow
FOREVER = 1e9  # h


@frozen_object
class Moment:
    """A moment is the state at one time. Volumes are in m³ for each metre of length, and count from the start."""

    time: float
    pressure: np.ndarray  # by node, as a head; suction is negative
    entered: float
    left: float
    stored: float


@frozen_object
class History:
    """A history is the moments of a flood. If a step did not converge, it stops short."""

    moments: tuple[Moment, ...]
    is_complete: bool

    @property
    def imbalance(self) -> float:
        """The water that is not accounted for at the end, as a share of what crossed the boundary."""
        last = self.moments[-1]
        crossed = max(last.entered, last.left)
        return abs(last.entered - last.left - last.stored) / crossed if crossed > 1e-9 else 0.0


def settled(network: Network, boundary: Boundary, river_level: float, guess: np.ndarray) -> Solved | None:
    """Returns the steady flow with no rain, or None if it is not found.

    It is reached from a guess by ever longer steps.
    """
    depths, no_rain = boundary.depths(river_level), np.zeros(network.count)
    pressure, hours = guess, 1e3
    for _ in range(MOST_STEPS // 10):
        report_progress(say("page.following_flood"))
        solved = Step(network, network.water(pressure), hours, depths, boundary.weeps, no_rain).solved(pressure)
        if solved is None:
            hours /= 16
            if hours < SHORTEST:
                return None
            continue
        if hours >= FOREVER:
            return solved
        pressure = solved.pressure
        hours *= 100 if solved.rounds < 8 else 4
    return None


def history_of(
    network: Network, boundary: Boundary, forcing: Forcing, initial: np.ndarray, fineness: float = 1.0
) -> History:
    """Returns the history that starts from some pressure heads. Twice the fineness gives about twice the steps."""
    march = _March(network, boundary, forcing, initial, fineness)
    is_complete = all(march.crosses(start, end) for start, end in pairwise(forcing.turns))
    return History(tuple(march.moments), is_complete)


class _March:
    """A march is a history in the making."""

    def __init__(
        self, network: Network, boundary: Boundary, forcing: Forcing, initial: np.ndarray, fineness: float
    ) -> None:
        self.network, self.boundary, self.forcing, self.fineness = network, boundary, forcing, fineness
        self.moments = [Moment(forcing.start, initial, 0.0, 0.0, 0.0)]
        self.water = network.water(initial)
        self.pressure_rate, self.water_rate = np.zeros(network.count), np.zeros(network.count)
        self.moved = 0.0  # all the water that the nodes have gained or lost
        self.hours = (forcing.turns[1] - forcing.start) / 32  # the step that is wanted next
        self.tries_left = fineness * MOST_STEPS + 4 * len(forcing.turns)

    def crosses(self, start: float, end: float) -> bool:
        """Goes from one turn to the next, and returns whether it got there.

        Each step is that time halved some times over, so that rounding cannot change where the steps fall.
        """
        rise = abs(self.forcing.level_at(end) - self.forcing.level_at(start)) if self.forcing.swing else 0.0
        longest = (end - start) / max(1.0, self.fineness * LEVEL_STEPS * rise / max(self.forcing.swing, 1e-3))
        done = 0
        while done < FINEST:
            report_progress(say("page.following_flood"))
            wanted = min(self.hours, longest) / (end - start) * FINEST
            if wanted < 1 or self.tries_left < 1:
                return False
            self.tries_left -= 1
            parts = min(2 ** math.floor(math.log2(wanted) + 1e-6), FINEST - done)
            time = end if done + parts == FINEST else start + (end - start) * (done + parts) / FINEST
            if self._steps_to(time, may_retry=parts > FINEST / 1024):
                done += parts
        return True

    def _steps_to(self, time: float, may_retry: bool) -> bool:
        """Tries one step, chooses the length of the next, and returns whether this one was kept."""
        last, boundary = self.moments[-1], self.boundary
        hours = time - last.time
        rain = self.forcing.rain_at(time) / 1e3 * boundary.catchment + boundary.supply
        level = self.forcing.level_at(time)
        # The river's weight squeezes the soil under it, so that an undrained clay's pressure follows the river.
        squeezed = self.network.compliances * (boundary.loads(level) - boundary.loads(self.forcing.level_at(last.time)))
        step = Step(self.network, self.water + squeezed, hours, boundary.depths(level), boundary.weeps, rain)
        solved = step.solved(last.pressure)
        if solved is None:
            self.hours = hours / 4
            return False
        error = self._error(solved, step)
        self.hours = hours * min(4.0, 1.4 / math.sqrt(max(error, 1e-6)))
        if error > RETRIED and may_retry:
            return False
        self.hours = max(self.hours, hours / 2 if may_retry else hours)
        self._keep(solved, step, time)
        return True

    def _error(self, solved: Solved, step: Step) -> float:
        """Returns a step's error over that which is aimed at, from how far it departs from the last step's trend."""
        before, areas = self.moments[-1].pressure, self.network.areas
        gained = solved.water - step.water
        is_inner = np.isnan(step.depths)
        astray = np.abs(gained - step.hours * self.water_rate)[is_inner].sum() / 2
        in_water = astray / (WATER_ERROR * (self.moved + np.abs(gained).sum() + 1e-3 * areas.sum()))
        is_saturated = is_inner & (before > 0) & (solved.pressure > 0)
        weights = areas * is_saturated * (np.abs(solved.pressure - self.moments[0].pressure) + STIRRED)
        off_trend = np.abs(solved.pressure - before - step.hours * self.pressure_rate) / 2
        in_head = (
            weights
            @ off_trend
            / (weights.sum() + STIRRED * areas.sum())
            / (HEAD_ERROR * max(self.forcing.swing, LEAST_SWING))
        )
        return float(max(in_water, in_head)) * self.fineness**2

    def _keep(self, solved: Solved, step: Step, time: float) -> None:
        last, hours = self.moments[-1], step.hours
        gained = solved.water - step.water
        self.pressure_rate = (solved.pressure - last.pressure) / hours
        self.water_rate = gained / hours
        self.moved += float(np.abs(gained).sum())
        self.water = solved.water
        entered = last.entered + hours * float(np.maximum(solved.entering, 0).sum())
        left = last.left + hours * float(np.maximum(-solved.entering, 0).sum())
        self.moments.append(Moment(time, solved.pressure, entered, left, last.stored + float(gained.sum())))
