"""Stresses in plain and reinforced members, worked by hand."""

import math

import pytest

from tests.structures.test_wall_stability import INVERTED_T
from tests.support.drawings import block, calculate, checks, closed, conditions, level, values

LAYERS = {"BODY": [INVERTED_T], "GROUND": [level(4, 1)]}
BARS = {"bar": "D16", "spacing": "250 mm", "cover": "100 mm"}


def cantilever(**changes):
    plain = {
        "structure": "cantilever-wall",
        "materials": {"concrete": {"unit_weight": 24.0, "strength": "24 N/mm2"}},
        "reinforcement": dict.fromkeys(("stem", "toe", "heel"), BARS),
        "cases": [{"name": "normal", "stem_wall_friction": 0.0}],
    }
    return conditions(**plain | changes)


def base_pressure(x):
    vertical, moment = 24 * 3.25 + 126, 24 * (1.5 * 1.5 + 1.75 * 0.75) + 126 * 2 - 48 * 4 / 3
    e = 1.5 - moment / vertical
    return vertical / 3 * (1 + 12 * e * (1.5 - x) / 9)


def test_plain_concrete_at_a_joint():
    data = conditions(materials={"concrete": {"strength": "18 N/mm2"}})
    result = calculate(block(0.8, JOINT=[level(1, 0, 0.8)]), data)
    bending = 12 * 2 / 3 / (0.8**2 / 6)
    found = checks(result)
    assert [found[f"joint_1.{name}"].value for name in ("compression", "tension", "shear")] == pytest.approx(
        [46 + bending, bending - 46, 12 / 0.8]
    )
    limits = [found[f"joint_1.{name}"].limit for name in ("compression", "tension", "shear")]
    assert limits == pytest.approx([4500, 225, 330])
    assert found["body.tension"].value == pytest.approx(27 / (0.8**2 / 6) - 69)


def test_the_stem_as_a_cracked_section():
    found = values(LAYERS, cantilever())
    moment, steel = 3.5**3, 4 * 198.6e-6
    x = 15 * steel * (math.sqrt(1 + 2 * 0.4 / (15 * steel)) - 1)  # the neutral axis, from first moments of area
    assert found["stem.bending_moment"] == pytest.approx(moment)
    assert found["stem.steel_stress"] == pytest.approx(moment / (steel * (0.4 - x / 3)))
    assert found["stem.compressive_stress"] == pytest.approx(2 * moment / (x * (0.4 - x / 3)))
    assert found["stem.shear_stress"] == pytest.approx(3 * 3.5**2 / 0.4)


def test_toe_and_heel():
    found, q = values(LAYERS, cantilever()), base_pressure
    assert found["toe.bending_moment"] == pytest.approx(0.5**2 * (2 * q(0) + q(0.5)) / 6 - 12 * 0.5**2 / 2)
    assert abs(found["toe.shear_force"]) == pytest.approx(0.5 * (q(0) + q(0.5)) / 2 - 6)
    assert found["heel.bending_moment"] == pytest.approx((12 + 63) * 2**2 / 2 - 2**2 * (2 * q(3) + q(1)) / 6)


def test_too_few_bars_fail():
    thin = {"stem": BARS | {"bar": "D10"}, "toe": BARS, "heel": BARS}
    assert checks(calculate(LAYERS, cantilever(reinforcement=thin)))["stem.steel"].verdict == "ng"


def test_a_member_without_bars_is_not_checked():
    result = calculate(LAYERS, cantilever(reinforcement={"stem": BARS, "toe": BARS}))
    assert (checks(result)["heel.stress"].verdict, result.verdict) == ("not-checked", "not-checked")


def test_stresses_with_no_input_at_all_are_not_asked():
    result = calculate(LAYERS, conditions(structure="cantilever-wall"))
    assert (result.verdict, result.not_asked) == ("ok", ["stress", "slip"])


@pytest.mark.parametrize(
    "x", [0.45, 0.75, 1.01, 2.0, 3.5], ids=["bracket", "top", "just behind", "over heel", "beyond"]
)
def test_the_stem_carries_a_fence_wherever_near_its_top_it_stands(x):
    layers = LAYERS | {"LOAD-fence": [[(x, 4), (x, 5.1)]]}
    found = values(layers, cantilever(loads={"fence": {"horizontal": 8.0}}))
    assert found["stem.bending_moment"] == pytest.approx(3.5**3 + 8 * 4.6)
    assert found["overturning_moment"] == pytest.approx(64 + 8 * 5.1)


def test_a_haunch_leaves_the_stem_its_own_face_and_counts_at_one_in_three():
    haunched = closed((0, 0), (3, 0), (3, 0.5), (1.3, 0.5), (1, 0.8), (1, 4), (0.5, 4), (0.5, 0.5), (0, 0.5))
    cases = [{"name": "normal", "stem_wall_friction": 20.0}]
    plain, found = (values(LAYERS | {"BODY": [each]}, cantilever(cases=cases)) for each in (INVERTED_T, haunched))
    assert found["stem.cuts.1.bending_moment"] == pytest.approx(plain["stem.cuts.1.bending_moment"])
    assert found["stem.cuts.1.effective_depth"] == pytest.approx(0.5 + 0.3 / 3 - 0.1)


def test_a_plain_walls_toe_and_heel_are_checked_in_bending():
    data = conditions(materials={"concrete": {"unit_weight": 24.0, "strength": "18 N/mm2"}})
    found = checks(calculate(LAYERS, data))
    at_tip, at_root = base_pressure(0), base_pressure(0.5)
    moment = (2 * at_tip + at_root) * 0.5**2 / 6 - 24 * 0.5 * 0.5**2 / 2
    assert found["toe.tension"].value == pytest.approx(moment / (0.5**2 / 6))
    assert found["heel.tension"].verdict == "ng"
