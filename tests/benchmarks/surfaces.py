"""Times the search for a non-circular slip surface on ACADS 3(a), on one core, beside xslope.

    python -m venv /somewhere/xslope && /somewhere/xslope/bin/pip install xslope==1.1.2
    XSLOPE_PYTHON=/somewhere/xslope/bin/python python -m tests.benchmarks.surfaces [SLOPES]

Runs alternate, and the median CPU time of each is shown. SLOPES random slopes are also searched far more thoroughly.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

import toolkit
from tests.benchmarks.peer import xslope_running
from tests.support import slopes, surfaces
from tests.support.drawings import merged, save
from toolkit.mechanics.slip import starts, surface_search
from toolkit.structures.slip.solving import View
from toolkit.structures.slip.surfaces.searching import Start, searched

ROUNDS = 5


def timed(function):
    start = time.process_time()
    factor = function()
    return time.process_time() - start, factor


def search(problem):
    """From the section's lines to the least factor, with no surface or circle to start from."""
    return searched([Start(View(1), slopes.trials_of(*problem), None)], "spencer").critical.factor


def beside_xslope(folder):
    layers, data = surfaces.ACADS_3
    path = save(folder, layers, merged(data, {"slip": None}), "acads")

    def check():
        return toolkit.check(path, write=True).sections[0].cases[0].values["noncircular_factor"]

    check()
    runs = {"search": lambda: timed(lambda: search(surfaces.ACADS_3)), "whole check": lambda: timed(check)}
    with xslope_running("xslope_search.py") as theirs:
        if theirs:
            runs["xslope's search"] = theirs
        rounds = [[run() for run in runs.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(seconds for seconds, _ in each) for each in zip(*rounds, strict=True)]
    for name, seconds, (_, factor) in zip(runs, medians, rounds[0], strict=True):
        lead = f", {medians[-1] / seconds:.0f} x" if theirs else ""
        print(f"{name}: {seconds:.3f} s, F = {factor:.4f}{lead}")


def thorough_search(problem):
    """The search with over three times the starts, twice the survivors and twice the rounds."""
    wider = {}
    for name in ("WEDGES", "HALVED", "QUARTERED"):
        stage = getattr(surface_search, name)
        wider[name] = replace(stage, most=2 * stage.most, behind=2 * stage.behind - 1, rounds=2 * stage.rounds)
    with (
        patch.multiple(surface_search, ARCS=4, **wider),
        patch.multiple(starts, BED_STATIONS=17, WEDGES_OF_A_BED=4, ARC_STATIONS=26),
    ):
        return search(problem)


def main(count):
    with tempfile.TemporaryDirectory() as folder:
        beside_xslope(Path(folder))
    problems = [surfaces.random_slope_with_lens(seed) for seed in range(count)]
    excess = np.array([search(each) / thorough_search(each) - 1 for each in problems])
    if count:
        print(f"over a thorough search on {count} slopes: median {np.median(excess):+.2%}, most {excess.max():+.2%}")
        print(f"{(excess > 0.02).sum()} of them are more than 2 % over")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 0)
