"""A search for surfaces of any shape among supports.

The factor jumps where a surface passes a support's head or tip, or turns so that it would push it, and a descent stops
at each such jump. So many surfaces are improved together by differential evolution, which needs no slope to follow.
It is seeded, and gives the same surfaces on every run.
"""

from dataclasses import replace

import numpy as np

from toolkit.mechanics.slip.circles import chords_between, circles_on
from toolkit.mechanics.slip.mechanisms import Mechanisms, Scorer, together
from toolkit.mechanics.slip.starts import arcs_as_mechanisms
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say

DEPTHS = np.array([0.15, 0.4, 0.65, 0.9])  # shares of the angles allowed
POPULATION = 120
LEADERS = 15  # the best, towards one of which each surface is drawn
GENERATIONS = 60
RIVALS = 2


def evolved(scorer: Scorer, starts: Mechanisms) -> Mechanisms:
    """Returns the best that come of some scored mechanisms and of the best arcs. All have as many bends as those."""
    population = _best(together(starts, _arcs(scorer)), POPULATION)
    random = np.random.default_rng(0)
    for _ in range(GENERATIONS if len(population) > 2 else 0):
        report_progress(say("label.searching_surfaces"))
        offspring = scorer.scored(_offspring(scorer, population, random))
        is_better = np.round(offspring.factor, 6) < np.round(population.factor, 6)
        population = _best(together(population[~is_better], offspring[is_better]), POPULATION)
    return population[:RIVALS]


def _best(mechanisms: Mechanisms, most: int) -> Mechanisms:
    order = np.argsort(np.round(mechanisms.factor, 6), kind="stable")[:most]
    return mechanisms[order[np.isfinite(mechanisms.factor[order])]]


def _arcs(scorer: Scorer) -> Mechanisms:
    """Returns scored arcs between all the stations, among which are the heads of the supports."""
    trials = scorer.beds.trials
    first, second = np.triu_indices(len(scorer.stations), 1)
    chords = chords_between(trials.terrain, scorer.stations[first], scorer.stations[second])
    low, high = trials.angles(chords)
    depth, chord = np.nonzero(np.broadcast_to(low <= high, (len(DEPTHS), len(low))))
    angles = low[chord] + DEPTHS[depth] * (high - low)[chord]
    return scorer.scored(arcs_as_mechanisms(circles_on(chords[chord], angles)))


def _offspring(scorer: Scorer, parents: Mechanisms, random: np.random.Generator) -> Mechanisms:
    """Returns each mechanism moved by the difference of two others, and mostly towards a leader. The best are first."""
    count, beds = len(parents), scorer.beds
    places = np.hstack([parents.ends, parents.x, parents.y])
    first, second = places[random.integers(0, count, (2, count))]
    leaders = places[random.integers(0, min(LEADERS, count), count)]
    pull = np.where(random.random((count, 1)) < 0.7, 0.6, 0.0)
    moves = pull * (leaders - places) + random.uniform(0.2, 0.8, (count, 1)) * (first - second)
    moved = places + np.where(random.random(places.shape) < 0.9, moves, 0.0)
    ends, x, y = np.split(moved, [2, 2 + parents.x.shape[1]], axis=1)
    ends = np.clip(ends, 0.0, beds.terrain.along[-1])
    return replace(parents, ends=ends, x=np.clip(x, beds.left, beds.right), y=y)
