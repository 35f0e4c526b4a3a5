"""Times the slip search on one core, beside pyslope 1.4.0.

    python -m pip install --no-deps pyslope==1.4.0 && python -m pip install plotly colour tqdm
    python -m tests.benchmarks.slip [SLOPES]

Runs alternate, and the median of each is shown. SLOPES random slopes are also searched by brute force.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ["TQDM_DISABLE"] = "1"

import resource
import statistics
import sys
import time

import numpy as np

from tests.support import slopes
from tests.support.drawings import calculate
from toolkit.mechanics.slip.circles import chords_between, circles_on
from toolkit.mechanics.slip.search import search

ROUNDS, BATCH = 7, 100_000
LAYERED = slopes.ACADS_1C[0] | {"WATER": [[(20, 25), (30, 25), (50, 30), (70, 31)]]}, slopes.ACADS_1C[1]


def timed(function):
    start = time.perf_counter()
    answer = function()
    return time.perf_counter() - start, answer


def medians(*functions):
    """Each function's median time, and its answer."""
    runs = [[timed(function) for function in functions] for _ in range(ROUNDS)]
    return [(statistics.median(t for t, _ in each), each[0][1]) for each in zip(*runs, strict=True)]


def peer():
    """ACADS 1(a): the factor, and the number of circles."""
    from pyslope import Material, Slope

    slope = Slope(height=10, angle=None, length=20)
    slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=15))
    slope.update_analysis_options(slices=50, iterations=10000)
    slope.analyse_slope()
    return slope.get_min_FOS(), len(slope._search)


def searching(problem):
    """From the section's lines to the least factor."""
    return lambda: search(slopes.trials_of(*problem)).score


def evaluating(problem, batches=1):
    """Bishop's method at 50 slices, on random circles through the slope."""
    trials, random = slopes.trials_of(*problem), np.random.default_rng(0)

    def evaluate():
        for _ in range(batches):
            chords = chords_between(trials.terrain, random.uniform(5, 12, BATCH), random.uniform(30, 45, BATCH))
            trials.scores(circles_on(chords, random.uniform(0.3, 0.8, BATCH)), 50)

    return evaluate


def surveyed(count):
    """The layered slope with so many vertices on each boundary, none of them in line."""
    random, xs = np.random.default_rng(0), np.linspace(20, 70, count)
    lines = {
        "GROUND": [(20, 25), (30, 25), (50, 35), (70, 35)],
        "SOIL-s1": [(20, 23), (70, 31)],
        "SOIL-s2": [(20, 21), (70, 24)],
    }
    rough = {
        name: np.interp(xs, *np.array(line).T) + random.uniform(-0.02, 0.02, count) for name, line in lines.items()
    }
    return {name: [list(zip(xs, ys, strict=True))] for name, ys in rough.items()}, LAYERED[1]


def main(count):
    plain = slopes.ACADS_1A
    evaluating(plain, batches=50)()
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"peak after {50 * BATCH:,} circles: {megabytes:.0f} MB")

    rates = {"ACADS 1(a)": evaluating(plain), "layered with water": evaluating(LAYERED)}
    (theirs, (factor, circles)), ours, layered, whole, *batches = medians(
        peer, searching(plain), searching(LAYERED), lambda: calculate(*plain), *rates.values()
    )
    print(f"pyslope: {theirs:.2f} s, F = {factor:.4f}, {circles / theirs:,.0f} circles/s")
    print(
        f"search: {ours[0]:.3f} s, F = {ours[1]:.4f}, {theirs / ours[0]:.0f} x; layered with water {layered[0]:.3f} s"
    )
    print(f"whole check, with both faces, restraint and contours: {whole[0]:.3f} s")
    for name, (seconds, _) in zip(rates, batches, strict=True):
        print(f"{name}: {BATCH / seconds:,.0f} circles/s, {BATCH / seconds / (circles / theirs):.0f} x")
    (few, _), (many, _) = medians(searching(surveyed(20)), searching(surveyed(200)))
    print(f"60 vertices {few:.2f} s, 600 vertices {many:.2f} s: {many / few:.1f} x")

    excess = []
    for seed in range(count):
        trials = slopes.trials_of(*slopes.random_slope(seed))
        excess.append(search(trials).score / slopes.brute_force(trials, 30, 150) - 1)
    if excess:
        print(f"search over brute force on {count} slopes: {min(excess):+.2%} to {max(excess):+.2%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 0)
