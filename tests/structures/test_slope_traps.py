"""Slopes that are unsafe in one way that is easily overlooked."""

from math import atan, cos, radians, sin, tan

import pytest

from samples.levees import levee
from tests.support.drawings import box, calculate, checks, closed, merged, parsed, sample_conditions, warning_keys
from tests.support.seepage import EARTH_DAM, FILL, changed, flat_dam, slope
from tests.support.slopes import slope_conditions, soil
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Verdict

CUT = {"GROUND": [[(-30, 0), (0, 0), (8, 12), (60, 12)]]}
PLANE = CUT | {"SLIP": [[(0, 0), (24, 12)]]}  # under a block of 96 m², at 1 in 2
ROCK = soil(22, 40, 200)


def test_one_soil_slides_along_its_sloping_floor():
    """A cover 1 m deep and 100 m long is all but an infinite slope."""
    top = [(-20, 0), (0, 0), (100, 50), (130, 50)]
    layers = {"SOIL-cover": [closed(*top, *((x, y - 1) for x, y in reversed(top)))]}
    result = calculate(layers, slope_conditions({"cover": soil(19, 0, 8)}))
    angle = atan(0.5)
    assert checks(result)["slip_noncircular"].value == pytest.approx(8 / (19 * sin(angle) * cos(angle)), rel=0.04)
    assert result.verdict is Verdict.NG


def test_a_block_parts_from_an_upright_joint_and_slides_on_its_seam():
    weak = closed((0, 1), (14.02, 5), (14.02, 13), (14, 13), (14, 5.02), (0, 1.02))
    result = calculate(CUT | {"SOIL-weak": [weak]}, slope_conditions({"rock": ROCK, "weak": soil(22, 12, 0)}))
    assert checks(result)["slip_noncircular"].value == pytest.approx(tan(radians(12)) * 14 / 4, rel=0.02)
    assert any("parted_at_joint" in key for key in warning_keys(result))


def test_the_plane_along_a_seam_that_crops_out_twice_is_among_the_first_wedges():
    """A second opinion stops early, and so finds only what is near its starts."""
    layers = {
        "GROUND": [[(-30, 0), (0, 0), (8, 12), (40, 12), (64, 0), (90, 0)]],
        "SOIL-seam": [closed((2, 4.2), (16, 12.3), (16, 12.28), (2, 4.18))],
    }
    soils = {"rock": soil(22, 38, 60), "seam": soil(22, 20, 0)}
    (caution,) = calculate(layers, slope_conditions(soils, "modified-fellenius", front="right")).cautions
    assert f"{tan(radians(20)) * 14 / 8.1:.3f}"[:4] in caution


def test_a_slope_that_is_known_to_be_failing_does_not_pass_in_silence():
    data = slope_conditions({"clay": soil(20, 40, 0)}, slip={"back_analysis": {"find": "friction_angle"}})
    (caution,) = calculate(PLANE, data).cautions
    assert "1.000 < 1.200" in caution
    assert say("caution.back_calculated").text() in caution


@pytest.mark.parametrize(("tip", "count"), [(4.95, 1), (0, 0)])
def test_a_pile_that_hardly_passes_a_drawn_surface_gets_a_caution(tip, count):
    data = slope_conditions({"clay": soil(20, 25, 0)}, supports={"pile": {"force": 300}})
    result = calculate(PLANE | {"SUPPORT-pile": [[(10, 12), (10, tip)]]}, data)
    expected = 2 * tan(radians(25)) + 300 / (20 * 96 * sin(atan(0.5)))
    assert checks(result)["slip_noncircular"].value == pytest.approx(expected, rel=1e-3)
    reason = say("caution.support_near_tip", length=1.0).text()
    assert [reason in each for each in result.cautions] == count * [True]


def test_water_leaves_the_toe_of_a_dam_on_rock_level_and_at_the_gradient_of_its_face():
    layers = {"SOIL-fill": [closed((0, 0), (30, 10), (35, 10), (60, 0))], "WATER": [[(-10, 9), (27, 9)]]}
    result = calculate(*slope(layers, {"fill": FILL | {"permeability": 1e-5}}))
    assert result.cases[0].values["exit_gradient"] == pytest.approx(10 / 25, rel=0.02)


def test_a_thin_cover_loses_the_whole_head_in_its_own_thickness():
    layers = {"SOIL-clay": [box(-100, -0.2, 1, 0)], "SOIL-sand": [box(-100, -20, 120, -0.2), box(1, -0.2, 120, 0)]}
    result = calculate(*changed(flat_dam(), layers, soils={"clay": FILL | {"permeability": 1e-11}}))
    assert result.cases[0].values["exit_gradient"] == pytest.approx(10 / 0.2, rel=0.02)


@pytest.mark.parametrize("problem", [EARTH_DAM, flat_dam()])
def test_bearing_piles_stop_no_water(problem):
    piles = {"PILE-steel": [[(55, 22), (55, -1)] if problem is EARTH_DAM else [(10, 0), (10, -20)]]}
    without, with_piles = calculate(*problem), calculate(*changed(problem, piles))
    flow = without.cases[0].values["seepage_flow"]
    assert with_piles.cases[0].values["seepage_flow"] == pytest.approx(flow, rel=0.02)
    assert "pervious-piles" in [entry.reason for entry in with_piles.ledger]


def test_a_drain_with_no_way_out_gets_a_caution():
    more = {"soils": {"gravel": FILL}, "groundwater": {"drains": ["gravel"]}}
    layers = {"SOIL-gravel": [closed((70, 0), (70, 8), (72, 8), (72, 0))]}
    (case,) = calculate(*changed(EARTH_DAM, layers, **more)).cases
    assert "caution.blind_drain" in [message.key for _, message in case.cautions]


def test_a_drawn_water_table_that_is_worse_than_the_computed_one_gets_a_caution():
    layers = {"GROUND": [[(-30, 0), (0, 0), (20, 10), (400, 10)]], "WATER": [[(-30, 0), (0, 0), (20, 9), (400, 9)]]}
    (caution,) = calculate(*slope(layers, {"fill": soil(19, 32, 5, permeability=1e-5)})).cautions
    assert say("caution.water_as_drawn").text() in caution


def test_a_limit_on_the_gradient_with_no_seepage_is_named_as_unused():
    problem = changed(EARTH_DAM, groundwater={"method": "drawn", "allowable_gradient": 0.1})
    assert any("groundwater_key_unused" in key for key in warning_keys(calculate(*problem)))


def test_a_river_that_is_stated_on_the_side_away_from_its_high_water_is_refused():
    with pytest.raises(InputError, match="other side"):
        calculate(levee(), sample_conditions("levee", flood={"side": "right"}))


def test_the_groundwater_of_a_levee_needs_no_method():
    assert parsed(merged(sample_conditions("levee"), {"groundwater": {"depth": 8}})).groundwater.method == "transient"
