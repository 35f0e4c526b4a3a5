"""Joints that are too steep for a surface to follow. A block parts from one as it does at a tension crack."""

from dataclasses import replace

import numpy as np
import shapely

from toolkit.mechanics.slip.beds import CLEAR, STEEPEST, Beds, usual_strength
from toolkit.mechanics.slip.slope import Strength
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import Trials
from toolkit.model.geometry import XY, edges_of

WIDEST = 0.5  # m: a wider soil is a stratum, which surfaces cross
SHORTEST = 1.0  # m
ROUGHNESS = 0.02  # m
LEEWAY = 0.01  # m: how far from a joint its crack may be


def parted_at_joints(beds: Beds) -> list[Trials]:
    """Returns trials whose surfaces all end in a crack at a steep joint: at its foot, and where each bed crosses it.

    The crack holds no water but the ground's.
    """
    trials, cracks = beds.trials, set()
    for foot, top in _steep_joints(beds.terrain):
        heights = np.array([foot[1], top[1]])
        levels = beds.level(np.arange(len(beds.each)), np.full((len(beds.each), 1), foot[0]))[:, 0]
        is_there = np.array([bed.start - WIDEST < foot[0] < bed.end + WIDEST for bed in beds.each])
        for level in [foot[1], *levels[is_there & (levels > foot[1] - WIDEST) & (levels < top[1])]]:
            x = float(np.interp(level, heights, [foot[0], top[0]]))
            depth = _ground_at(beds.terrain, x) - level - CLEAR
            if depth > SHORTEST and _may_enter(trials, x):
                cracks.add((round(x, 3), round(float(depth), 3)))
    return [_ending_in_crack(trials, x, depth) for x, depth in sorted(cracks)]


def _ground_at(terrain: Terrain, x: float) -> float:
    return float(np.interp(x, np.maximum.accumulate(terrain.ground[:, 0]), terrain.ground[:, 1]))


def _may_enter(trials: Trials, x: float) -> bool:
    span = trials.limits.entry
    return span is None or span[0] <= x <= span[1]


def _ending_in_crack(trials: Trials, x: float, depth: float) -> Trials:
    terrain = trials.terrain.with_crack(depth, may_be_full=False)
    return replace(trials, terrain=terrain, limits=replace(trials.limits, entry=(x - LEEWAY, x + LEEWAY)))


def _steep_joints(terrain: Terrain) -> list[tuple[XY, XY]]:
    """Returns the foot and the top of the near side of each thin, steep and weak soil that comes up to the ground."""
    joints = []
    for soil, region in terrain.main_regions:
        if soil.solid:
            continue
        for (x1, y1), (x2, y2) in edges_of(region.simplify(ROUGHNESS)).tolist():
            is_steep = y1 - y2 > max(SHORTEST, STEEPEST * abs(x2 - x1))  # the near side is the one that runs down
            if not is_steep or y1 < _ground_at(terrain, x1) - SHORTEST:
                continue
            x, y = (3 * x1 + x2) / 4, (3 * y1 + y2) / 4
            if not shapely.contains_xy(region, x + WIDEST, y) and _is_weaker(soil, terrain, (x - 2 * ROUGHNESS, y)):
                joints.append(((x2, y2), (x1, y1)))
    return joints


def _is_weaker(soil: Strength, terrain: Terrain, beside: XY) -> bool:
    """Returns whether a soil has less cohesion and less strength than the one at a point."""
    for other, region in terrain.main_regions:
        if not other.solid and shapely.contains_xy(region, *beside):
            return soil.cohesion < other.cohesion and usual_strength(soil) < usual_strength(other)
    return False
