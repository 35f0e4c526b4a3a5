"""An ordinary drawing gives the result of a clean one."""

import os

import pytest

from samples.make import ALL
from tests.support.drawings import dump, sample_conditions
from tests.support.outlines import sample_result
from tests.support.roughening import roughened
from tests.support.sample_kinds import ONE_OF_EACH_KIND
from tests.support.surfaces import precision_of
from toolkit import check


@pytest.mark.parametrize("name", ALL)
def test_a_roughened_sample_gives_the_clean_result(name, tmp_path):
    layers = ALL[name]()
    clean = sample_result(name)
    seeds = int(os.environ.get("DANMEN_SEEDS", 2 if name in ONE_OF_EACH_KIND else 1))
    for seed in range(seeds):
        extra = roughened(layers, f"{name} {seed}", path := tmp_path / "断面 1.DXF")
        dump(path.with_suffix(".toml"), sample_conditions(name, **extra))
        (rough,) = check(path).sections
        for ours, theirs in zip(rough.cases, clean.cases, strict=True):
            expected = {
                each.id: (
                    each.verdict,
                    each.value and pytest.approx(each.value, rel=precision_of(each, 1e-3), abs=1e-5),
                )
                for each in theirs.checks
            }
            assert {each.id: (each.verdict, each.value) for each in ours.checks} == expected, seed
