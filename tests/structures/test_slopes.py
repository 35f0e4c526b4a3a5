"""Slip circles against brute force, closed forms and physical laws."""

import math

import pytest
from shapely import Point, Polygon

from samples.make import SAMPLES
from tests.support import slopes
from tests.support.drawings import (
    block,
    box,
    calculate,
    closed,
    conditions,
    level,
    merged,
    sample_conditions,
    save,
    transformed,
    values,
    warning_keys,
)
from tests.support.slopes import circle, factor, slope_conditions, soil
from toolkit import InputError, check
from toolkit.mechanics.slip.search import search

BANK = {"GROUND": [[(-30, 0), (0, 0), (15, 10), (50, 10)]]}
LOAM = {"loam": soil(18, 25, 12)}
CLAY = {"clay": soil(18, 0, 40)}
GIVEN = {"SLIP": [circle(5, 18, 21)]}


def sliding_mass():
    return Point(5, 18).buffer(21, 2000) & Polygon([*BANK["GROUND"][0], (50, -50), (-30, -50)])


def arc_length():
    return 21 * (math.acos(18 / 21) + math.acos(8 / 21))


@pytest.mark.parametrize("seed", range(9))
def test_the_search_is_never_above_brute_force(seed):
    trials = slopes.trials_of(*slopes.random_slope(seed))
    assert search(trials).score <= 1.002 * slopes.brute_force(trials)


@pytest.mark.parametrize("method", ["fellenius", "modified-fellenius", "bishop", "spencer"])
@pytest.mark.parametrize("kh", [0, 0.2])
def test_clay_on_a_given_circle_is_a_balance_of_moments(method, kh):
    mass = sliding_mass()
    moment = 18 * mass.area * (mass.centroid.x - 5 + kh * (18 - mass.centroid.y))
    found = values(
        BANK | GIVEN,
        slope_conditions(
            CLAY, method, cases=[{"name": "a", "kh": kh}], limits={"seismic": {"slip": 2}, "normal": {"slip": 2}}
        ),
    )
    assert found["slip_factor"] == pytest.approx(40 * arc_length() * 21 / moment, rel=1e-3)
    assert found["restraining_force"] == pytest.approx(2 * moment / 21 - 40 * arc_length(), rel=2e-3)


def test_taylors_vertical_cut():
    cut = {"GROUND": [[(-15, 0), (0, 0), (0, 5), (20, 5)]]}
    assert factor(cut, slope_conditions(CLAY)) == pytest.approx(3.83 * 40 / (18 * 5), rel=2e-3)


def test_a_strip_load_on_clay_fails_at_5_52_times_the_cohesion():
    layers = {"GROUND": [level(0, -20, 20)], "LOAD-q": [level(0, 0, 4)]}
    assert factor(layers, slope_conditions(CLAY, loads={"q": {"pressure": 100.0}})) == pytest.approx(
        5.52 * 0.4, rel=2e-3
    )


def test_dry_sand_slides_at_its_surface_and_says_so():
    result = calculate(BANK, slope_conditions({"sand": soil(18, 40, 0)}))
    assert result.cases[0].values["slip_factor"] == pytest.approx(math.tan(math.radians(40)) * 1.5, rel=2e-3)
    assert "slip_shallow" in warning_keys(result)


def test_cohesion_grows_with_the_depth_below_the_soils_top():
    """On a half circle under level ground, the mean depth is 2R/π."""
    layers = {"GROUND": [level(0, -20, 20)], "LOAD-q": [level(0, 0, 8)], "SLIP": [circle(0, 0.0001, 8)]}
    data = slope_conditions(
        {"clay": soil(16, 0, 10, cohesion_gradient=2.0)}, "fellenius", loads={"q": {"pressure": 50.0}}
    )
    assert factor(layers, data) == pytest.approx((10 + 2 * 16 / math.pi) * math.pi * 64 / (50 * 32), rel=2e-3)


@pytest.mark.parametrize("method", ["modified-fellenius", "bishop"])
def test_a_drowned_slope_is_the_same_slope_with_its_submerged_weight(method):
    drowned = factor(
        BANK | GIVEN | {"WATER": [level(25, -30, 50)]}, slope_conditions({"loam": soil(20, 25, 12)}, method)
    )
    assert drowned == pytest.approx(
        factor(BANK | GIVEN, slope_conditions({"loam": soil(10.2, 25, 12)}, method)), rel=2e-3
    )


def test_an_overhanging_lens_and_a_body_count_by_their_weight():
    lens = closed((6, 1), (14, 1), (9, 3), (16, 6), (8, 4))
    layers = BANK | GIVEN | {"SOIL-heavy": [lens], "BODY": [box(16, 10, 18, 12)]}
    data = slope_conditions(CLAY | {"heavy": soil(28, 0, 40)}, materials={"concrete": {"unit_weight": 24.0}})
    parts = (18, sliding_mass()), (10, Polygon(lens)), (24, Polygon(box(16, 10, 18, 12)))
    moment = sum(weight * part.area * (part.centroid.x - 5) for weight, part in parts)
    assert factor(layers, data) == pytest.approx(40 * arc_length() * 21 / moment, rel=2e-3)


@pytest.mark.parametrize("full", [False, True])
def test_a_tension_crack_shortens_the_arc_and_its_water_pushes(full):
    x = 5 + math.sqrt(21**2 - 11**2)
    mass = sliding_mass() & Polygon(box(-50, -50, x, 50))
    moment = 18 * mass.area * (mass.centroid.x - 5) + full * 9.8 * 9 / 2 * 10
    length = 21 * (math.acos(18 / 21) + math.acos(11 / 21))
    data = slope_conditions(CLAY, slip={"crack_depth": 3.0, "crack_water": full})
    assert factor(BANK | GIVEN, data) == pytest.approx(40 * length * 21 / moment, rel=1e-3)


@pytest.mark.parametrize("move", [lambda x, y: (-x, y), lambda x, y: (x + 54321, y - 9876)])
def test_mirroring_and_moving_change_nothing(move):
    layers, data = SAMPLES["embankment"](), sample_conditions("embankment", cases=[{"name": "a", "kh": 0.1}])
    assert factor(transformed(layers, move), data) == pytest.approx(factor(layers, data), rel=5e-4)


def test_a_levee_is_searched_on_both_faces():
    levee = {"GROUND": [[(-30, 0), (0, 0), (25, 10), (45, 10), (60, 0), (90, 0)]]}
    found = values(levee, slope_conditions(LOAM))
    steeper = pytest.approx(factor(BANK, slope_conditions(LOAM)), rel=1e-3)
    assert (found["slip_factor"], found["slip_factor_right"]) == (steeper, steeper)
    assert factor(levee, slope_conditions(LOAM, front="left")) == pytest.approx(found["slip_factor_left"])
    assert found["slip_factor_left"] > 1.2 * found["slip_factor"]


def test_the_designers_limits_hold():
    free, rock = values(BANK, slope_conditions(LOAM)), {"SOIL-rock": [level(3, -30, 50)]}
    deep = values(BANK, slope_conditions(LOAM, slip={"least_depth": 8.0}))
    ranged = values(BANK | {"SLIP-entry": [level(10, 25, 30)], "SLIP-exit": [level(0, -9, -5)]}, slope_conditions(LOAM))
    uncut = values(BANK | rock, slope_conditions(LOAM | {"rock": soil(18, 1, 1)}, slip={"no_cut": ["rock"]}))
    assert free["slip_depth"] < 8 <= deep["slip_depth"] + 0.01
    assert (ranged["slip_entry_x"], ranged["slip_exit_x"]) == pytest.approx((25, -5), abs=0.01)
    assert uncut["slip_exit_x"] >= 4.5 - 0.01
    assert min(each["slip_factor"] for each in (deep, ranged, uncut)) > free["slip_factor"]


def test_a_minimum_held_by_the_edge_of_the_drawing_is_warned_of():
    short = {"GROUND": [[(-2, 0), (0, 0), (20, 5), (22, 5)]]}
    shallow = {"SOIL-clay": [closed((-40, 0), (0, 0), (20, 5), (60, 5), (60, -2), (-40, -2))]}
    assert "slip_at_side" in warning_keys(calculate(short, slope_conditions(CLAY)))
    assert "slip_at_floor" in warning_keys(calculate(shallow, slope_conditions(CLAY)))
    assert warning_keys(calculate(BANK, slope_conditions(LOAM))) == set()


def test_circles_that_are_set_aside_are_counted():
    found = values(*slopes.LOUKIDIS)
    assert found["circles_tried"] > found["circles_inadmissible"] > 0 == found["circles_unconverged"]


def test_under_a_wall_the_circle_passes_below_the_base():
    result = calculate(SAMPLES["wall-on-soft-ground"](), sample_conditions("wall-on-soft-ground"))
    found = result.cases[0].values
    assert [each.id for each in result.cases[0].checks if each.verdict != "ok"] == ["slip", "slip_noncircular"]
    centre = found["slip_centre_x"], found["slip_centre_y"]
    assert max(math.dist(centre, corner) for corner in ((0, 0), (3.6, 0))) <= found["slip_radius"]


def test_a_wall_as_heavy_as_its_soil_is_a_vertical_cut():
    data = conditions(materials={"concrete": {"unit_weight": 18.0}}, slip={})
    data = merged(data, {"soils": {"fill": soil(18, 20, 10)}})
    given = {"SLIP": [circle(0, 5, 7)]}
    cut = {"GROUND": [[(-20, 0), (0, 0), (0, 3), (20, 3)]]}
    expected = factor(cut | given, slope_conditions(data["soils"], "modified-fellenius"))
    assert factor(block() | given, data) == pytest.approx(expected, rel=1e-3)


def test_under_a_weir_the_circle_passes_below_the_cutoffs():
    found = values(SAMPLES["monolithic-weir"](), sample_conditions("monolithic-weir", slip={}))
    centre = found["slip_centre_x"], found["slip_centre_y"]
    assert max(math.dist(centre, tip) for tip in ((0, -4.2), (10.8, -4.2))) <= found["slip_radius"]


@pytest.mark.parametrize(
    ("layers", "data", "code"),
    [
        ({"WATER": [level(0)]}, slope_conditions(LOAM), "no_ground_layer"),
        (BANK | {"SLIP": [closed((0, 0), (10, 1), (20, 10))]}, slope_conditions(LOAM), "slip_not_a_circle"),
        (BANK, slope_conditions(LOAM, slip={"no_cut": ["rock"]}), "no_cut_unknown"),
        ({"GROUND": [*BANK["GROUND"], level(-3)]}, slope_conditions(LOAM), "ground_overlap"),
        ({"SOIL-loam": [box(0, 0, 10, 5), box(11, 0, 20, 9)]}, slope_conditions(LOAM), "soil_gap"),
        (block() | GIVEN, conditions(), "slip_not_asked"),
        (block(), conditions(limits={"normal": {"slip": 1.5}}), "slip_limit_alone"),
        (
            BANK | {"LOAD-q": [level(10, 60, 70)]},
            slope_conditions(LOAM, loads={"q": {"pressure": 5}}),
            "load_off_ground",
        ),
        (
            {"SOIL-loam": [closed(*BANK["GROUND"][0], (50, -9), (-30, -9))], "SOIL-clay": [level(-2, -30, 50)]},
            slope_conditions(LOAM | CLAY),
            "stratum_hidden",
        ),
    ],
)
def test_refusals(layers, data, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, data)
    assert refusal.value.code == code


def test_a_crack_never_hides_a_shallower_slip():
    layers = BANK | {"SOIL-firm": [[(-30, -1), (0, -1), (15, 9), (50, 9)]]}
    soils = {"loose": soil(18, 25, 2), "firm": soil(20, 40, 60)}
    cracked = factor(layers, slope_conditions(soils, slip={"crack_depth": 3.0}))
    assert cracked <= factor(layers, slope_conditions(soils)) < 1.2


def test_the_first_soil_goes_on_below_a_closed_region():
    fill = {"SOIL-loam": [closed(*BANK["GROUND"][0], (50, -1), (-30, -1))]}
    data = slope_conditions({"clay": soil(16, 0, 15)} | LOAM, slip={"greatest_depth": 10.0})
    assert factor(BANK | fill, data) == pytest.approx(factor(BANK | fill | {"SOIL-clay": [level(-1, -30, 50)]}, data))


def test_a_failure_outside_the_face_that_was_searched_gets_a_caution():
    levee = {"GROUND": [[(-30, 0), (0, 0), (25, 10), (45, 10), (52, 0), (90, 0)]]}
    result = calculate(levee, slope_conditions(LOAM, front="left"))
    assert (result.verdict, len(result.cautions), warning_keys(result)) == ("ok", 1, {"slip_confined"})


def test_a_slope_with_no_circle_is_still_written_back(tmp_path):
    result = check(save(tmp_path, BANK | {"SLIP": [circle(0, 40, 5)]}, slope_conditions(LOAM)), report=True, sheet=True)
    assert (result.verdict, len(result.written)) == ("not-checked", 3)
