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


def with_line_loads(layers, data, *loads):
    """Each load is a distance and a size."""
    drawn = {f"LOAD-p{n}": [[(x, 6), (x, 6.1)]] for n, (x, _) in enumerate(loads)}
    return layers | drawn, data | {"loads": {f"p{n}": {"vertical": size} for n, (_, size) in enumerate(loads)}}


def test_a_light_load_near_the_pile_does_not_relieve_it_of_a_heavy_one():
    names = "embedment_required", "max_moment"
    alone = figures(*with_line_loads(TIED, sheet_pile(), (4.0, 100.0)), *names)
    both = figures(*with_line_loads(TIED, sheet_pile(), (4.0, 100.0), (0.5, 0.1)), *names)
    assert both == pytest.approx(alone, rel=1e-3)


def test_a_thrust_above_the_tie_pulls_on_it_and_relieves_nothing():
    """From 0.5 m away the triangle lies between 0.29 and 0.87 m down, and the tie is 1 m down."""
    names = "embedment_required", "max_moment", "tie_reaction"
    bare = figures(TIED, sheet_pile(), *names)
    *loaded, thrust, pull = figures(
        *with_line_loads(TIED, sheet_pile(), (0.5, 100.0)), *names, "line_load_thrust", "tie_reaction_with_pull"
    )
    arm = 1 - 0.5 * (2 / 3**0.5 + 3**0.5) / 3
    assert loaded == pytest.approx(bare)
    assert pull == pytest.approx(bare[2] + thrust * (1 + arm / 5))


@pytest.mark.parametrize("layers", [TIED, PILE], ids=["tied", "self-standing"])
def test_stiff_clay_below_the_seabed_neither_hides_nor_lifts_a_load_on_the_sand(layers):
    """The sand above the seabed is pushed as if the pile ended there."""
    data = sheet_pile(soils={"clay": {"unit_weight": 18.0, "friction_angle": 0.0, "cohesion": 200.0}}, sheet_pile=CHANG)
    layers = layers | {"SOIL-clay": [level(0, -20, 30)]}
    (bare,) = figures(layers, data, "span_load_moment")
    moment, thrust = figures(*with_line_loads(layers, data, (3.0, 100.0)), "span_load_moment", "line_load_thrust")
    assert thrust >= 100 / 3**0.5  # on Rankine's wedge, at 60°
    assert moment - bare == pytest.approx(thrust * (6 - (2 / 3**0.5 + 3**0.5)), rel=1e-3)


def test_clay_that_is_drawn_as_two_equal_strata_takes_a_line_load_as_one():
    clay = {"unit_weight": 17.0, "friction_angle": 0.0, "cohesion": 50.0}
    layers = TIED | {"PILE": [[(0, 6), (0, -9)]], "SOIL-clay": [level(0, -20, 30)]}
    one = with_line_loads(layers, sheet_pile(soils={"clay": clay}), (2.0, 80.0))
    two = with_line_loads(
        layers | {"SOIL-twin": [level(-3, -20, 30)]}, sheet_pile(soils={"clay": clay, "twin": clay}), (2.0, 80.0)
    )
    assert figures(*two, "line_load_thrust") == pytest.approx(figures(*one, "line_load_thrust"), rel=1e-3)


@pytest.mark.parametrize("error", [0.0, 2e-4, -2e-4])
def test_method_b_takes_the_pressure_above_a_stratum_that_starts_at_the_seabed(error):
    data = sheet_pile(soils={"gravel": {"unit_weight": 18.0, "friction_angle": 40.0}}, sheet_pile={"method": "B"})
    layers = TIED | {"SOIL-gravel": [level(error, -20, 30)]}
    assert figures(layers, data, "pressure_at_seabed") == pytest.approx([18 * 6 / 3], rel=1e-3)
