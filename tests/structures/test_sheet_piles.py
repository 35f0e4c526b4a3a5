"""Sheet piles that are drawn a little out of true, and line loads on their backfill."""

import pytest

from samples.quays import relieving_platform
from tests.structures.test_quays import CHANG, PILE, TIED, sheet_pile
from tests.support.drawings import calculate, level, sample_conditions, transformed


def figures(layers, data, *names):
    found = calculate(layers, data, verdicts_only=True).cases[0].values
    return [found[name] for name in names]


@pytest.mark.parametrize("error", [2e-4, -2e-4])
def test_a_platform_whose_underside_is_out_of_level_by_a_hair(error):
    data = sample_conditions("textbook/relieving-platform")
    names = "embedment_required", "tie_reaction", "pile_2.pile_push"
    tilted = transformed(relieving_platform(), lambda x, y: (x, y + error if (x, y) == (4, 7.3) else y))
    assert figures(tilted, data, *names) == pytest.approx(figures(relieving_platform(), data, *names), rel=1e-3)
