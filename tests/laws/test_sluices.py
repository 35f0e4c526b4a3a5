"""Odd but buildable sluices, level, falling and stepped, give the same checks however they are drawn."""

import random
from functools import cache
from itertools import pairwise

import pytest

from tests.support.drawings import box, calculate, closed, level, merged, transformed
from tests.support.sluices import HEIGHT, RECTANGULAR, aside, check_values, circle, plain_conditions

PIPE = [circle(1.2, sides=48), circle(0.95, sides=48)]
CASED = [box(-1.2, 0, 1.2, HEIGHT), circle(0.9, sides=48)]
KINDS = {"level box": (0, 0, RECTANGULAR), "falling pipe": (0.05, 0, PIPE), "rising, stepped": (-0.01, 0.2, CASED)}
CONDITIONS = plain_conditions(soils={"loose": {"consolidation": {"mv": 2e-4}}})


@cache
def drawing(kind):
    fall, step, cross_section = KINDS[kind]
    ends, spans = (0, 8.3, 20.6, 30), []
    for number, (start, end) in enumerate(pairwise(ends)):
        first, last = (-fall * x - step * number for x in (start, end))
        spans.append(closed((start, first), (end, last), (end, last + HEIGHT), (start, first + HEIGHT)))
    outlet = -30 * fall - 2 * step
    return {
        "BODY": spans,
        "JOINT": [[(x, -2), (x, 3)] for x in ends[1:-1]],
        "GROUND": [[(-8, 0), (-2, 0), (6, 2.5), (8, 2.5), (13, 5), (18, 5), (31, outlet), (38, outlet)]],
        "SOIL-loose": [box(-8, -5.5, 38, min(outlet, 0))],
        "SOIL-dense": [box(-8, -16, 38, -5.5)],
        "WATER": [level(-2, -8, 38)],
        "LOAD-gate": [[(28, 3), (28, 4)]],
        "BOX": aside(cross_section),
    }


def checked(layers, conditions=CONDITIONS):
    return check_values(calculate(layers, conditions, verdicts_only=True))


@cache
def as_drawn(kind):
    return checked(drawing(kind))


def mirrored_and_moved(layers):
    return transformed(layers, lambda x, y: (500 - x, y - 77)), CONDITIONS | {"front": "left"}


def in_millimetres(layers):
    return transformed(layers, lambda x, y: (1000 * x, 1000 * y)), CONDITIONS | {"units": "mm"}


def out_of_true(layers):
    def shaken(x, y):
        chance = random.Random(f"{x:.6f} {y:.6f}")
        return x + chance.uniform(-2e-4, 2e-4), y + chance.uniform(-2e-4, 2e-4)

    return transformed(layers, shaken), CONDITIONS


def with_a_stratum_split(layers):
    halves = {"SOIL-dense": [box(-8, -9, 38, -5.5)], "SOIL-deep": [box(-8, -16, 38, -9)]}
    return layers | halves, merged(CONDITIONS, {"soils": {"deep": CONDITIONS["soils"]["dense"]}})


def with_longer_ground(layers):
    [ground] = layers["GROUND"]
    return layers | {"GROUND": [[(-30, ground[0][1]), *ground, (45, ground[-1][1])]]}, CONDITIONS


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "redrawn", [mirrored_and_moved, in_millimetres, out_of_true, with_a_stratum_split, with_longer_ground]
)
def test_the_checks_do_not_depend_on_how_it_is_drawn(kind, redrawn):
    assert checked(*redrawn(drawing(kind))) == pytest.approx(as_drawn(kind), rel=5e-3, abs=2e-5)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "soils",
    [{"levee": {"unit_weight": 20.0}}, {"dense": {"modulus": 15000.0}}, {"loose": {"consolidation": {"mv": 3e-4}}}],
)
def test_heavier_fill_and_softer_soil_settle_more(kind, soils):
    worse = checked(drawing(kind), merged(CONDITIONS, {"soils": soils}))
    assert worse["residual_settlement"] > as_drawn(kind)["residual_settlement"]
