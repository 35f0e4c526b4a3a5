"""What must hold for any wall, beyond the laws that all structures share."""

import pytest
from hypothesis import given

from tests.support.drawings import calculate
from tests.support.walls import cantilever, gravity, walls
from toolkit.model.working.diagrams import Arrow, Pressure
from toolkit.model.working.forces import ForceTable


@given(walls((gravity, cantilever)))
def test_the_base_reaction_balances_the_loads(wall):
    for case in calculate(*wall, verdicts_only=True).cases:
        drawn = next((each for each in case.diagrams if isinstance(each, Arrow) and each.pen == "resultant"), None)
        tables = [item for step in case.steps for item in step.items if isinstance(item, ForceTable)]
        # Of two placements of the surcharge, the worse is drawn.
        table = next(each for each in tables if drawn is None or each.vertical.value == -drawn.direction[1])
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
    loaded = (data | {"cases": cases, "loads": {"traffic": {"pressure": q}}} for q in (5, 25))
    light, heavy = (calculate(layers, each, verdicts_only=True) for each in loaded)
    assert heavy.cases[0].values["earth_force"] >= light.cases[0].values["earth_force"] * (1 - 1e-6)
