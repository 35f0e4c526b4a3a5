"""The slip under a wall that has bedding, counterforts or buttresses."""

import pytest

from tests.support.drawings import box, calculate, checks, closed, conditions, level
from tests.support.slopes import soil

WALL = {
    "BODY-concrete": [closed((0, 0), (3.5, 0), (3.5, 0.5), (1.5, 0.5), (1.5, 5), (1, 5), (1, 0.5), (0, 0.5))],
    "GROUND": [level(0.8, -30, 1), level(5, 1.5, 30)],
    "SOIL-clay": [level(-2, -30, 30)],
}


def slip_factor(layers, **materials):
    data = conditions(soils={"clay": soil(17.0, 20.0, 30.0)}, materials=materials, slip={})
    return checks(calculate(WALL | layers, data, verdicts_only=True))["slip"].value


@pytest.fixture(scope="module")
def plain():
    return slip_factor({})


def test_bedding_does_not_drive_the_circle_deeper(plain):
    found = slip_factor({"BODY-gravel": [box(-0.1, -0.4, 3.6, 0)]}, gravel={"unit_weight": 18.0})
    assert found == pytest.approx(plain, rel=1e-3)


def test_buried_counterforts_that_weigh_as_much_as_the_fill_change_nothing(plain):
    rib = {"unit_weight": 18.0, "thickness": 0.5, "spacing": 2.0}
    assert slip_factor({"BODY-rib": [closed((1.5, 0.5), (3.5, 0.5), (1.5, 5))]}, rib=rib) == pytest.approx(
        plain, rel=1e-3
    )


def test_there_is_no_soil_between_buttresses_above_the_ground(plain):
    rib = {"unit_weight": 23.0, "thickness": 0.01, "spacing": 10.0}
    assert slip_factor({"BODY-rib": [closed((0, 0.5), (1, 0.5), (1, 5))]}, rib=rib) == pytest.approx(plain, rel=1e-3)
