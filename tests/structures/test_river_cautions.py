"""Each second opinion on a weir or a dam, with an input where it would change the verdict."""

import pytest

from samples.make import monolithic_weir
from tests.structures.test_dams import WEIGHT, dam, plain
from tests.structures.test_weirs import bare, gentle, weir
from tests.support.drawings import calculate, checks, level, merged, sample_conditions
from toolkit.model.wording.messages import say


def just_passing(layers, data, margin=1.001):
    """Returns the result with the base's friction so low that sliding has only that margin."""
    sliding = checks(calculate(layers, data))["sliding"]
    friction = data["base"]["friction"] * margin * sliding.limit / sliding.value
    return calculate(layers, merged(data, {"base": {"friction": friction}}))


def caution_on_sliding(result, reason):
    assert checks(result)["sliding"].verdict == "ok"
    (caution,) = [each for each in result.cautions if str(say(f"caution.{reason}")) in each and ", Sliding" in each]
    return caution


def test_an_uplift_factor_on_a_weir():
    result = calculate(monolithic_weir(), sample_conditions("monolithic-weir"))
    assert "1.031 < 1.200" in next(each for each in result.cautions if str(say("caution.plain_weir")) in each)


def test_water_that_is_shaken_with_the_soil():
    caution_on_sliding(
        just_passing(monolithic_weir(), weir() | {"cases": [{"name": "quake", "kh": 0.12}]}), "water_shaken"
    )


def test_a_drawn_flood_that_is_easier_than_the_overflow():
    layers = gentle(WATER=[level(4.2, 20, 30), level(3.8, -9, 0)])
    caution_on_sliding(just_passing(layers, bare()), "computed_water")


@pytest.mark.parametrize("key", ["shear_strength", "adhesion"])
def test_a_weir_that_stands_only_by_the_rocks_strength(key):
    data = bare(base={"friction": 0.0, key: 101.0}) | {"cases": [{"name": "quake", "kh": 0.55, "wall_friction": 0.0}]}
    result = calculate(gentle(), data)
    assert "< 4.000" in caution_on_sliding(result, "shear_friction")


def test_water_that_weighs_on_a_leaning_gate():
    layers = dam(24, GATE=[[(0, 20), (4, 24)]])
    result = just_passing(layers, plain())
    vertical = WEIGHT - 0.4 * 9.8 * 24 * 9
    assert f"{1.5 * 1.001 * vertical / (vertical + 9.8 * 8):.3f} < 1.500" in caution_on_sliding(result, "vertical_gate")


def test_an_earthquake_downstream_on_a_low_reservoir_is_not_the_worst():
    """Nearly empty, the dam's resultant is near the upstream third, and an earthquake upstream takes it past."""
    result = calculate(dam(2), plain(cases=[{"name": "quake", "kh": 0.15}]))
    assert result.verdict == "ok"
    assert any(str(say("caution.other_direction")) in each and "Eccentricity" in each for each in result.cautions)


def test_a_deep_tailwater_in_an_earthquake():
    layers = dam(WATER=[level(18, -10, 0), level(10, 11, 30)])
    caution_on_sliding(just_passing(layers, plain(cases=[{"name": "quake", "kh": 0.1}])), "tailwater_shaken")
