"""What must hold for any wall, however it is drawn."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.drawings import calculate, transformed
from tests.support.walls import cantilever, gravity, walls
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import ForceTable


def assert_same(first, second):
    for one, other in zip(first.cases, second.cases, strict=True):
        assert [check.verdict for check in one.checks] == [check.verdict for check in other.checks]
        figures = [{c.id: c.value for c in case.checks if c.value is not None} for case in (one, other)]
        assert figures[0] == pytest.approx(figures[1], rel=1e-4, abs=1e-4)
        assert one.values["earth_force"] == pytest.approx(other.values["earth_force"], rel=1e-5)


@given(walls())
def test_mirroring(wall):
    layers, data = wall
    assert_same(calculate(layers, data), calculate(transformed(layers, lambda x, y: (-x, y)), data))


@given(walls(), st.floats(-5e6, 5e6), st.floats(-5e6, 5e6))
def test_moving(wall, dx, dy):
    layers, data = wall
    assert_same(calculate(layers, data), calculate(transformed(layers, lambda x, y: (x + dx, y + dy)), data))


@given(walls())
def test_millimetres_against_metres(wall):
    layers, data = wall
    assert_same(calculate(layers, data), calculate(transformed(layers, lambda x, y: (1e3 * x, 1e3 * y)), data))


@given(walls(), st.randoms(use_true_random=False), st.booleans())
def test_vertex_order_extra_vertices_and_loose_lines(wall, random, exploded):
    layers, data = wall
    ring = layers["BODY"][0][:-1]
    start = random.randrange(len(ring))
    redrawn = {name: [line[::-1] for line in lines] for name, lines in reversed(layers.items())}
    ring = (ring[start:] + ring[: start + 1])[::-1]
    ring = [p for a, b in pairwise(ring) for p in (a, (0.3 * a[0] + 0.7 * b[0], 0.3 * a[1] + 0.7 * b[1]))] + ring[-1:]
    pieces = [list(pair) for pair in pairwise(ring)]
    random.shuffle(pieces)
    assert_same(calculate(layers, data), calculate(redrawn | {"BODY": pieces if exploded else [ring]}, data))


@given(walls((gravity, cantilever)))
def test_the_base_reaction_balances_the_loads(wall):
    for case in calculate(*wall).cases:
        table = next(item for step in case.steps for item in step.items if isinstance(item, ForceTable))
        down = sum(force.vertical.value for force in table.forces if force.vertical)
        about_toe = sum(force.vertical.value * force.at[0] for force in table.forces if force.vertical)
        about_toe -= sum(force.horizontal.value * force.at[1] for force in table.forces if force.horizontal)
        reactions = [each for each in case.diagrams if isinstance(each, Pressure) and each.pen == "reaction"]
        if not reactions:
            assert case.verdict == "ng"
            assert not 0 < about_toe / down < max(x for x, y in wall[0]["BODY"][0] if y == 0)
            continue
        ((x1, _), (x2, _)), (q1, q2) = reactions[0].points, reactions[0].ordinates
        assert min(q1, q2) >= 0
        assert (q1 + q2) * (x2 - x1) / 2 == pytest.approx(down)
        assert (x2 - x1) * (q1 * (2 * x1 + x2) + q2 * (x1 + 2 * x2)) / 6 == pytest.approx(about_toe)


@given(walls())
def test_more_surcharge_never_lessens_the_thrust(wall):
    layers, data = wall
    cases = [{"name": "c", "wall_friction": 10.0}]
    light, heavy = (calculate(layers, data | {"cases": cases, "loads": {"traffic": {"pressure": q}}}) for q in (5, 25))
    assert heavy.cases[0].values["earth_force"] >= light.cases[0].values["earth_force"] * (1 - 1e-6)
