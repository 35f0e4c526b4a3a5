"""The search for the critical surface of any shape.

It starts from wedges along every bed and from the best arcs. All are improved together, and the best of them get more
bends and are improved again. Among supports, `evolution` adds starts of its own.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from toolkit.mechanics.slip.circles import Circles
from toolkit.mechanics.slip.evolution import evolved
from toolkit.mechanics.slip.mechanisms import ON_BED, Mechanisms, Scorer, together
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.starts import arcs_as_mechanisms, best_arcs, best_wedges, halved
from toolkit.model.frozen import frozen


@frozen
class Stage:
    """A stage improves mechanisms with one number of bends."""

    most: int  # mechanisms
    behind: float  # times the best factor: a mechanism that is worse than this cannot overtake it
    first_step: float  # of a surface's width
    rounds: int


WEDGES = Stage(most=8, behind=2.0, first_step=0.08, rounds=10)
HALVED = Stage(most=4, behind=1.25, first_step=0.03, rounds=12)
QUARTERED = Stage(most=2, behind=1.03, first_step=0.01, rounds=10)
ARCS = 2
PATIENCE = 3  # rounds without gain, in which the steps may shrink to the thickness of a seam
SETTLED = 2e-4  # of the factor: the least gain in a round that counts
# The moves that follow the probes, as shares of the move that those suggest and of the last move that was made.
BLENDS = np.array([(0.25, 0), (0.5, 0), (1, 0), (1.6, 0), (0.5, 0.5), (1, 0.5), (0.5, 1), (1, 1), (1, 2), (2, 2)])


def search_surfaces(scorer: Scorer, circles: Circles | None, ceiling: float = np.inf) -> list[Mechanisms]:
    """Returns the mechanisms that each stage left, singly and the best first, or none if nothing can slide.

    `circles` are started from too. Factors above the `ceiling` are of no interest, so the search stops once it is sure
    not to come below that.
    """
    wedges = _improved(scorer, best_wedges(scorer), WEDGES, ceiling)
    groups = [best_arcs(scorer, ARCS)]
    if circles is not None:
        groups.append(scorer.scored(arcs_as_mechanisms(circles)))
    if len(wedges):
        groups.append(scorer.scored(halved(scorer, wedges), is_warm=True))
    if scorer.beds.terrain.slope.supports:
        groups.append(evolved(scorer, together(*groups)))
    found = _improved(scorer, together(*groups), HALVED, ceiling)
    stages = [found, wedges]
    if len(found) and found.factor[0] <= QUARTERED.behind * ceiling:
        stages.insert(0, _improved(scorer, scorer.scored(halved(scorer, found), is_warm=True), QUARTERED, ceiling))
    singly = [stage[[row]] for stage in stages for row in range(len(stage))]
    return sorted(singly, key=lambda each: round(float(each.factor[0]), 5))


def _improved(scorer: Scorer, starts: Mechanisms, stage: Stage, ceiling: float) -> Mechanisms:
    """Returns the hopeful ones among some mechanisms, each moved downhill, the best first."""
    starts = _ranked(starts)[: stage.most]
    if not len(starts) or starts.factor[0] > stage.behind * ceiling:
        return starts
    starts = starts[starts.factor <= stage.behind * starts.factor[0]]
    descent = _Descent(scorer, starts, stage.first_step)
    done: list[Mechanisms] = []
    for number in range(stage.rounds):
        is_gaining = descent.step()
        now = descent.mechanisms
        best = min(now.factor.min(), ceiling, *(each.factor.min(initial=np.inf) for each in done))
        allowed = 1.02 + (stage.behind - 1) * 0.6 ** (number + 1)
        goes_on = is_gaining & (now.factor <= allowed * best)
        done.append(now[~goes_on])
        descent.keep(goes_on)
        if not goes_on.any():
            break
    return _ranked(together(*done, descent.mechanisms))


def _ranked(mechanisms: Mechanisms) -> Mechanisms:
    """Returns the mechanisms that have a factor, the least first."""
    order = np.argsort(np.round(mechanisms.factor, 6), kind="stable")
    return mechanisms[order[np.isfinite(mechanisms.factor[order])]]


class _Descent:
    """A descent moves some mechanisms downhill together.

    A move has a number for each end, along the ground; one each for the toe and the head, which shifts that as a
    whole; and two for each bend, along the surface and across it. Each round probes every one of those both ways,
    and then tries the moves that all the probes together suggest.
    """

    def __init__(self, scorer: Scorer, starts: Mechanisms, first_step: float) -> None:
        self.scorer = scorer
        self.mechanisms = starts
        count = 4 + 2 * starts.x.shape[1]
        self.steps = first_step * np.diff(starts.ends, axis=1) * np.ones(count)
        self.steps[:, 4 + starts.x.shape[1] :] *= 0.3
        self.last_move = np.zeros_like(self.steps)
        self.idle_rounds = np.zeros(len(starts))
        self.probes = np.concatenate([-np.eye(count), np.eye(count)])

    def keep(self, which: np.ndarray) -> None:
        """Goes on with only some of the mechanisms."""
        self.mechanisms = self.mechanisms[which]
        self.steps, self.last_move, self.idle_rounds = self.steps[which], self.last_move[which], self.idle_rounds[which]

    def step(self) -> np.ndarray:
        """Makes one round, and returns whether each mechanism is still gaining."""
        now = self.mechanisms
        probes = self.probes * self.steps[:, None]
        probed = self._tried(probes)
        back, ahead = np.split(probed.factor.reshape(len(now), -1) - now.factor[:, None], 2, axis=1)
        shares = _downhill(back, ahead)
        blends = BLENDS[:, :1] * (shares * self.steps)[:, None] + BLENDS[:, 1:] * self.last_move[:, None]
        blended = self._tried(blends)

        tried = together(now, probed, blended)
        counts = np.cumsum([0, len(now), len(probed), len(blended)])
        rows = np.hstack([np.arange(a, b).reshape(len(now), -1) for a, b in pairwise(counts)])
        best = np.arange(len(now)), np.round(tried.factor[rows], 7).argmin(axis=1)
        self.mechanisms = tried[rows[best]]
        self.last_move = np.concatenate([np.zeros_like(probes[:, :1]), probes, blends], axis=1)[best]
        self.steps = self.steps * np.clip(np.abs(shares), 0.35, 1.4)
        has_gained = self.mechanisms.factor < (1 - SETTLED) * now.factor
        self.idle_rounds = np.where(has_gained, 0, self.idle_rounds + 1)
        return self.idle_rounds < PATIENCE

    def _tried(self, moves: Array) -> Mechanisms:
        """Returns the scored mechanisms after some moves of each. A bend on its bed slides along that."""
        now, beds = self.mechanisms, self.scorer.beds
        corners, bends = self.scorer.corners(now), now.x.shape[1]
        angles = np.arctan2(corners.y[:, 2:] - corners.y[:, :-2], corners.x[:, 2:] - corners.x[:, :-2])
        clearance = now.y - beds.level(now.bed, now.x)
        angles = np.where(clearance <= ON_BED, 0.0, angles)[:, None]
        whole, along, across = moves[..., 2:4], moves[..., 4 : 4 + bends], moves[..., 4 + bends :]
        cos, sin = np.cos(angles), np.sin(angles)
        x = now.x[:, None] + whole @ _toe_and_head(clearance <= ON_BED) + along * cos - across * sin
        y = now.y[:, None] + along * sin + across * cos
        ends = now.ends[:, None] + moves[..., :2] + whole

        owner = np.repeat(np.arange(len(now)), moves.shape[1])
        near, x = now[owner], np.clip(x.reshape(-1, bends), beds.left, beds.right)
        y = y.reshape(x.shape)
        y = np.where(clearance[owner] <= ON_BED, y - near.y + beds.level(near.bed, x), y)
        ends = np.clip(ends.reshape(-1, 2), 0.0, beds.terrain.along[-1])
        return self.scorer.scored(replace(near, ends=ends, x=x, y=y), is_warm=True)


def _toe_and_head(is_on_bed: np.ndarray) -> Array:
    """Returns 1 for each bend of a mechanism's toe, and then of its head: what is before and after its run on a bed."""
    bends = is_on_bed.shape[1]
    number, has_run = np.arange(bends), is_on_bed.sum(axis=1) > 1
    first = np.where(has_run, is_on_bed.argmax(axis=1), bends // 2 - 1)
    last = np.where(has_run, bends - 1 - is_on_bed[:, ::-1].argmax(axis=1), (bends + 1) // 2)
    return np.stack([number <= first[:, None], number >= last[:, None]], axis=1).astype(float)


def _downhill(back: Array, ahead: Array) -> Array:
    """Returns the steps to the bottom of the parabola through each pair of probes, from the rises that they found."""
    with np.errstate(all="ignore"):
        curvature = back + ahead
        bottom = np.clip((back - ahead) / (2 * curvature), -2.0, 2.0)
    way = np.where(ahead < back, 1.0, -1.0)
    shares = np.where(curvature > 0, bottom, 2 * way)
    shares = np.where(np.isfinite(curvature), shares, way)
    return np.where(np.minimum(back, ahead) < -1e-7, shares, 0.0)
