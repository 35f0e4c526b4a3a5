"""Chooses the tests that only `.ci/run` and `pytest -m thorough` run, so that the usual suite stays quick.

Those are the tests that are marked so, those over public drawings, and a sweep's further samples of each structure.
"""

import tomllib
from collections import defaultdict
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[2] / "samples"
FEWEST_IN_A_SWEEP = 13  # samples


def mark_thorough(items):
    structures = {path.stem: tomllib.loads(path.read_text("utf-8"))["structure"] for path in SAMPLES.glob("*.toml")}
    by_function = defaultdict(list)
    for item in items:
        if "public_drawings" in item.fixturenames:
            item.add_marker(pytest.mark.thorough)
        if sample := _sample_of(item, structures):
            by_function[item.function].append((item, sample))
    for sweep in by_function.values():
        samples = {sample for _, sample in sweep}
        if len(samples) < FEWEST_IN_A_SWEEP:
            continue
        # The shortest name is the plainest sample, and is the same one in every sweep, which can then share its result.
        plainest = {
            structures[name]: name for name in sorted(samples, key=lambda name: (len(name), name), reverse=True)
        }
        for item, sample in sweep:
            if sample not in plainest.values():
                item.add_marker(pytest.mark.thorough)


def _sample_of(item, samples):
    """Returns the name of the sample that a test is given, if it is given one."""
    given = item.callspec.params.values() if hasattr(item, "callspec") else ()
    names = (value.stem if isinstance(value, Path) else value for value in given)
    return next((name for name in names if isinstance(name, str) and name in samples), None)
