"""Barrels that fall or step, against their level twins."""

import math
from functools import cache

import pytest

from tests.support.drawings import box, calculate, checks, closed, level, transformed, warning_keys
from tests.support.sluices import HEIGHT, LENGTH, assumption_keys, check_values, plain, plain_conditions, plain_layers
from tests.validation.test_sluice_example import column
from toolkit import InputError
from toolkit.model.geometry import turned

CLAY = {"loose": {"consolidation": {"compression_index": 0.2, "void_ratio": 1.2}}}
STEPPED = [box(0, 0, 9, HEIGHT), box(9, -0.3, 21, HEIGHT - 0.3), box(21, -0.6, 30, HEIGHT - 0.6)]


@cache
def level_twin():
    return plain()


def barrel(land, river):
    return {"BODY": [closed((0, land), (LENGTH, river), (LENGTH, river + HEIGHT), (0, land + HEIGHT))]}


def sheared(layers, fall):
    """Returns the drawing with everything along the barrel falling as it does, and level beyond."""
    moved = transformed(layers, lambda x, y: (x, y - fall * min(max(x, 0), LENGTH)))
    return moved | {"BOX": layers["BOX"]}


@pytest.mark.parametrize("fall", [1 / 1000, 1 / 20, -1 / 20])
def test_a_site_that_falls_with_its_barrel_gives_what_a_level_one_does(fall):
    strata = {"SOIL-loose": [box(0, -4, 30, 0)], "SOIL-dense": [box(0, -12, 30, -4)], "WATER": [level(-1, 0, 30)]}
    layers = plain_layers() | strata | {"PRELOAD": [[(0, 0), (15, 2), (30, 0)]]}
    found, twin = (calculate(each, plain_conditions(soils=CLAY)) for each in (sheared(layers, fall), layers))
    assert check_values(found) == pytest.approx(check_values(twin), rel=1e-4)
    assert warning_keys(found) == warning_keys(twin)
    assert "not_level" in assumption_keys(found) - assumption_keys(twin)


@pytest.mark.parametrize("degrees", [-2.8, 2.8])
def test_ends_and_joints_may_be_square_to_the_barrel(degrees):
    def on_barrel(x, y):
        along, up = turned((x, y - HEIGHT / 2), degrees)
        return along, up + HEIGHT / 2 / math.cos(math.radians(degrees))

    layers = plain_layers()
    plumb = sheared(layers, -math.tan(math.radians(degrees)))
    square = plumb | transformed({name: layers[name] for name in ("BODY", "JOINT")}, on_barrel)
    found, twin = (calculate(each, plain_conditions()) for each in (square, plumb))
    assert found.values["barrel_length"] == pytest.approx(LENGTH * math.cos(math.radians(degrees)))
    assert check_values(found) == pytest.approx(check_values(twin), rel=0.02)
    assert "not_weighed" not in warning_keys(found)


@pytest.mark.parametrize(("land", "river"), [(0.03, 0), (0, -0.03), (-0.015, 0.015)])
def test_a_slight_fall_over_level_strata_changes_little(land, river):
    """Displacements agree within 0.1 mm, where that is more than 3 %."""
    assert check_values(plain(barrel(land, river))) == pytest.approx(check_values(level_twin()), rel=0.03, abs=1e-4)


def test_each_step_stands_on_the_soil_that_a_level_barrel_there_would():
    deep = {"SOIL-dense": [box(-6, -14, 36, -4)]}
    stepped = plain(deep | {"BODY": STEPPED})
    assert "not_weighed" not in warning_keys(stepped)
    for span, drop in enumerate((0, 0.3, 0.6), 1):
        twin = plain(deep | barrel(-drop, -drop))
        key = f"block_{span}_1.vertical_coefficient"
        assert stepped.cases[0].values[key] == pytest.approx(twin.cases[0].values[key])


def test_the_load_is_the_fill_above_each_step():
    found = plain({"BODY": STEPPED}).cases[0].values
    blocks = zip(
        *(column(found, "load_blocks", key) for key in ("block_start", "block_end", "block_load")), strict=True
    )
    expected = 19 * (30 + 5) / 2 * 5 + 18 * (0.3 * 12 + 0.6 * 15)
    assert sum((end - start) * load for start, end, load in blocks) == pytest.approx(expected, rel=1e-4)


def test_a_cutoff_and_a_pier_are_not_the_underside():
    falling = barrel(0, -0.6)
    more = [closed((0, 0), (0, -1), (1.5, -1), (1.5, -0.03)), closed((28, 1.84), (30, 1.8), (30, 7), (28, 7))]
    found = plain({"BODY": [*falling["BODY"], *more]})
    assert check_values(found) == pytest.approx(check_values(plain(falling)))
    assert "not_weighed" in warning_keys(found)


def test_strata_that_do_not_follow_the_barrel_are_carried_on_and_told():
    found = plain(barrel(0.4, -0.4))
    assert {"stratum_carried_up", "stratum_carried_down"} <= warning_keys(found)
    drawn = {"SOIL-dense": [box(-6, -14, 36, -4)]}
    as_loose = {"levee": {"modulus": 6000.0, "reaction_modulus": 24000.0}}
    twin = plain(barrel(0.4, -0.4) | drawn, soils=as_loose)
    assert check_values(found) == pytest.approx(check_values(twin), rel=1e-3)
    assert not {"stratum_carried_up", "stratum_carried_down"} & warning_keys(twin)


@pytest.mark.parametrize(
    ("land", "river", "code"), [(1.0, 0.5, "missing_key"), (-0.5, -1.0, "strata_too_shallow"), (3, -3, "barrel_shape")]
)
def test_what_the_fall_does_not_explain_is_refused(land, river, code):
    with pytest.raises(InputError) as refusal:
        plain(barrel(land, river))
    assert refusal.value.code == code


def test_forces_down_the_fall_get_a_caution():
    """Under the first span the ground settles more and more downhill, and so stretches it."""
    layers = sheared(plain_layers(), 1 / 20)
    stress = checks(calculate(layers, plain_conditions()))["span_1.top_steel"].value
    found = calculate(layers, plain_conditions(reinforcement={"allowable_stress": 1.01 * stress}))
    assert checks(found)["span_1.top_steel"].verdict == "ok"
    assert "caution.along_fall" in {dict(each.fields)["reason"].key for _, each in found.cases[0].cautions}
