"""Slip surfaces of any shape, against a plain method of slices, closed forms and physical laws."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.support import slopes
from tests.support.drawings import (
    block,
    box,
    calculate,
    checks,
    closed,
    conditions,
    level,
    transformed,
    warning_keys,
)
from tests.support.plain_slices import plain_factor
from tests.support.slopes import circle, problem, slope_conditions, soil
from tests.support.surfaces import ACADS_3, ACADS_3B_SURFACE, DIPPING_SEAM, corners_of, with_more
from toolkit.mechanics.slip.search import search
from toolkit.model.wording.errors import InputError
from toolkit.structures.slip.solving import View
from toolkit.structures.slip.surfaces.searching import Start, searched

GIVEN = with_more(ACADS_3, {"SLIP": [ACADS_3B_SURFACE]})
BANK = {"GROUND": [[(-30, 0), (0, 0), (20, 10), (50, 10)]]}
LOAM = {"loam": soil(19, 25, 15)}
METHODS = ("spencer", "morgenstern_price", "janbu", "fellenius")


def values(layers, data):
    return calculate(layers, data).cases[0].values


def least(layers, data):
    """The search alone, towards the left."""
    return searched([Start(View(1), slopes.trials_of(layers, data), None)], "spencer").critical.factor


def drawn(*points, **slip):
    return BANK | {"SLIP": [list(points)]}, slope_conditions(LOAM, slip=slip)


@cache
def weak_seam():
    return calculate(*with_more(DIPPING_SEAM, slip={"method": "modified-fellenius"}))


def test_water_a_pond_an_earthquake_and_a_full_crack_act_as_in_a_plain_calculation():
    surface = [(38, 27.75), (44, 26.6), (63.5, 26.8), (72, 37)]
    layers = {"WATER": [[(20, 31), (49.5, 31), (84, 36)]], "SLIP": [[*surface, (72, 40)]]}
    slope = with_more(ACADS_3, layers, cases=[{"name": "seismic", "kh": 0.1}])
    found = values(*slope)
    assert found["noncircular_crack"] == pytest.approx(3)
    for method, shape in (("spencer", np.ones_like), ("morgenstern_price", np.sin)):
        expected = plain_factor(*slope, surface, shape, count=60, crack=3)
        assert found[f"noncircular_{method}_factor"] == pytest.approx(expected, rel=2e-3)


def test_every_method_gives_a_plane_the_factor_of_its_wedge():
    loads = {"q": {"pressure": 10.0}}
    slope = with_more(drawn((0, 0), (30, 10)), {"LOAD-q": [level(10, 20, 50)]}, loads=loads)
    found = values(*with_more(slope, cases=[{"name": "seismic", "kh": 0.2, "loads": ["q"]}]))
    weight, length = 19 * 50, math.hypot(30, 10)
    down, sideways = weight + 10 * 10, 0.2 * weight
    normal, along = (down * 30 - sideways * 10) / length, (down * 10 + sideways * 30) / length
    expected = (15 * length + normal * math.tan(math.radians(25))) / along
    assert [found[f"noncircular_{each}_factor"] for each in METHODS] == pytest.approx([expected] * 4, rel=1e-4)


def test_a_circle_given_as_a_polyline_has_the_circles_factor():
    turns = np.radians(np.linspace(-25, 70, 60))
    points = np.column_stack([5 + 21 * np.sin(turns), 20 - 21 * np.cos(turns)]).tolist()
    more = {"cases": [{"name": "seismic", "kh": 0.15}], "slip": {"method": "spencer"}}
    found = values(*with_more(drawn(*map(tuple, points)), {"WATER": [[(-30, 2), (4, 2), (50, 7)]]}, **more))
    assert found["noncircular_factor"] == pytest.approx(found["slip_factor"], rel=1e-3)


@pytest.mark.parametrize(
    "lines",
    [
        [ACADS_3B_SURFACE[::-1]],
        [ACADS_3B_SURFACE[:2], ACADS_3B_SURFACE[2:], ACADS_3B_SURFACE[1:3]],
        [[(39.7, 29), *ACADS_3B_SURFACE[1:3], (83.12, 53)]],
        [[(41.893, 27.725), *ACADS_3B_SURFACE[1:3], (73.2609, 39.935)]],
        [ACADS_3B_SURFACE, [(43, 27.75), (60, 30), (72, 40)]],
    ],
    ids=["reversed", "loose lines", "past the ground", "just short of it", "beside a safer one"],
)
def test_however_a_surface_is_drawn_it_has_one_factor(lines):
    assert values(*with_more(ACADS_3, {"SLIP": lines}))["noncircular_factor"] == pytest.approx(1.277, abs=2e-3)


@pytest.mark.parametrize("off", [-0.004, 0.0, 0.004])
def test_a_surface_on_either_boundary_of_a_seam_has_the_seams_strength(off):
    def on(y):
        return values(*with_more(ACADS_3, {"SLIP": [[(42, 27.75), (44, y), (63, y), (74, 40)]]}))["noncircular_factor"]

    assert on(26.5 + off) == pytest.approx(on(26.52), rel=5e-3)
    assert on(27 + off) == pytest.approx(on(26.98), rel=5e-3)


def test_a_circle_is_cut_off_by_a_soil_that_may_not_be_cut():
    layers = BANK | {"SOIL-rock": [level(-1, -30, 50)], "SLIP": [circle(8, 18, 22)]}
    result = calculate(layers, slope_conditions(LOAM | {"rock": soil(22, 45, 500)}, slip={"no_cut": ["rock"]}))
    assert list(checks(result)) == ["slip_noncircular"] and "surface_cut_off" in warning_keys(result)
    assert min(y for _, y in corners_of(result.cases[0])) == pytest.approx(-1)


@pytest.mark.parametrize(
    ("slope", "code"),
    [
        (drawn((0, 0), (10, 0), (20, 5)), "slip_line_off_ground"),
        (drawn((0, 20), (10, 15), (20, 20)), "slip_line_off_ground"),
        (drawn((0, 0), (20, 10)), "slip_line_off_ground"),
        (drawn((0, 0), (15, 0), (12, 3), (25, 10)), "slip_line_turns_back"),
        (drawn((0, 0), (15, -2), (15, 3), (25, 10)), "slip_line_turns_back"),
        (with_more(drawn((0, 0), (15, 0), (25, 10)), {"BODY": [box(8, -1, 10, 6)]}), "slip_line_cuts_body"),
        (with_more(GIVEN, slip={"back_analysis": {}}), "back_soil_unknown"),
        (with_more(GIVEN, slip={"back_analysis": {"soil": "s1", "case": "flood"}}), "back_case_unknown"),
    ],
)
def test_refusals(slope, code):
    materials = {"concrete": {"unit_weight": 23.0}} if "BODY" in slope[0] else None
    with pytest.raises(InputError) as refusal:
        calculate(*with_more(slope, materials=materials))
    assert refusal.value.code == code


def test_a_surface_with_no_solution_is_not_checked_though_another_passes():
    layers = BANK | {"SLIP": [[(0, 0), (15, 2), (27, 10)], [(-1, 0), (-0.5, -6), (15, -4), (27, 10)]]}
    check = checks(calculate(layers, slope_conditions(LOAM)))["slip_noncircular"]
    assert check.verdict == "not-checked" and check.value > check.limit


def test_a_dipping_seam_fails_a_slope_whose_circles_pass():
    made = checks(weak_seam())
    assert (made["slip"].verdict, made["slip_noncircular"].verdict) == ("ok", "ng")
    assert made["slip_noncircular"].value <= 1.006  # of a wedge of three pieces along it, by a separate calculation


def test_the_surface_that_was_found_has_its_factor_when_it_is_drawn():
    case = weak_seam().cases[0]
    corners = [(round(x, 2), round(y, 2)) for x, y in corners_of(case)]
    again = values(*with_more(DIPPING_SEAM, {"SLIP": [corners]}))
    assert again["noncircular_factor"] == pytest.approx(case.values["noncircular_factor"], rel=3e-3)
    assert {"surface", "thrust"} <= {getattr(each, "pen", "") for each in case.diagrams}


def test_the_search_is_the_same_mirrored_and_moved():
    layers = transformed(DIPPING_SEAM[0], lambda x, y: (300 - x, y - 70))
    expected = weak_seam().cases[0].values["noncircular_factor"]
    found = values(*with_more((layers, DIPPING_SEAM[1]), slip={"method": "modified-fellenius"}))
    assert found["noncircular_factor"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("start", "end", "thickness"),
    [((2, -1), (16, -1), 0.02), ((6, 3), (19, 6), 0.05), ((3, -2), (13, 2), 0.3), ((1, 0), (22, -2), 0.1)],
    ids=["thin", "cropping out", "short", "dipping inwards"],
)
def test_the_search_does_at_least_as_well_as_a_wedge_drawn_along_a_lens(start, end, thickness):
    (x1, y1), (x2, y2) = start, end
    layers = BANK | {"SOIL-lens": [closed(start, end, (x2, y2 + thickness), (x1, y1 + thickness))]}
    data = slope_conditions(LOAM | {"lens": soil(18, 6, 0)})
    wedge = [(x1 - 10, y1 + 5), (x1, y1 + thickness / 2), (x2, y2 + thickness / 2), (x2 + 15, y2 + 20)]
    assert least(layers, data) <= values(layers | {"SLIP": [wedge]}, data)["noncircular_factor"]


def test_a_surveyed_seam_of_many_vertices_is_followed_round_its_bowl():
    def bowl(count, noise):
        x = np.linspace(-6, 32, count)
        y = -2 + 0.022 * (x - 6) ** 2 + np.random.default_rng(0).uniform(-noise, noise, count)
        seam = closed(*zip(x, y, strict=True), *zip(x[::-1], y[::-1] + 0.2, strict=True))
        return BANK | {"SOIL-seam": [seam]}, slope_conditions(LOAM | {"seam": soil(18, 12, 2)})

    layers, data = bowl(40, 0.0)
    along = values(layers | {"SLIP": [[(x, y + 0.1) for x, y in layers["SOIL-seam"][0][:40]]]}, data)
    assert 0.9 < least(*bowl(600, 0.01)) / along["noncircular_factor"] < 1.02


def test_the_search_is_never_above_the_best_circle_by_spencers_method():
    slope = with_more(slopes.DUNCAN_WRIGHT, front="left", slip={"surfaces": "any", "method": "modified-fellenius"})
    best = search(replace(slopes.trials_of(*slope), method="spencer")).score
    assert 0.98 * best < values(*slope)["noncircular_factor"] < best + 1e-4


def test_it_runs_unasked_only_with_several_soils():
    assert list(checks(calculate(BANK, slope_conditions(LOAM, front="left")))) == ["slip"]
    result = calculate(*with_more(DIPPING_SEAM, front="left", slip={"surfaces": "circles"}))
    assert list(checks(result)) == ["slip"]
    assert any("weak layer" in each.text() for each in result.calculation.assumptions)


def test_a_seam_under_a_wall_fails_it_in_a_sizers_trial_too():
    soils = {"fill": soil(18, 35, 0), "seam": soil(17, 0, 9), "sand": soil(20, 38, 10)}
    strata = {"SOIL-seam": [level(-0.6, -20, 25)], "SOIL-sand": [level(-0.7, -20, 25)]}
    layers = block(3.0, 3.0, **strata)
    full, trial = (checks(calculate(layers, conditions(soils=soils), verdicts_only=each)) for each in (False, True))
    assert (full["slip"].verdict, full["slip_noncircular"].verdict) == ("ok", "ng")
    assert trial["slip_noncircular"].value == pytest.approx(full["slip_noncircular"].value)


def test_a_method_that_hides_a_failure_gets_a_caution():
    slip = {"noncircular_method": "janbu-corrected", "noncircular_required_factor": 1.285}
    case = calculate(*with_more(GIVEN, slip=slip)).cases[0]
    assert case.checks[0].verdict == "ok"
    assert [dict(each.fields)["reason"].key for _, each in case.cautions] == ["caution.spencer"]


def test_a_range_that_hides_a_failing_surface_gets_a_caution():
    ranges = {"SLIP-entry": [level(30, 45, 50)]}
    case = calculate(*with_more(ACADS_3, ranges, slip={"required_factor": 1.3})).cases[0]
    assert [dict(each.fields)["reason"].key for _, each in case.cautions] == ["caution.free_surfaces"]


@pytest.mark.parametrize("find", ["friction_angle", "cohesion"])
def test_the_back_calculated_constant_of_a_plane(find):
    found = values(*drawn((0, 0), (24, 10), back_analysis={"factor": 1.5, "find": find}))
    along, normal = 19 * 20 * 10 / 26, 19 * 20 * 24 / 26
    if find == "cohesion":
        assert found["back_cohesion"] == pytest.approx((1.5 * along - normal * math.tan(math.radians(25))) / 26, 1e-3)
    else:  # its cohesion alone holds it
        assert found["back_friction_angle"] is None


def test_the_back_calculated_angle_gives_the_stated_factor_when_it_is_stated():
    slope = with_more(GIVEN, slip={"noncircular_method": "fellenius", "back_analysis": {"factor": 0.98, "soil": "s1"}})
    found = values(*slope)
    stated = values(*with_more(slope, soils={"s1": {"friction_angle": found["back_friction_angle"]}}))
    assert stated["noncircular_factor"] == pytest.approx(0.98, abs=1e-3)
    assert stated["noncircular_restraining_force"] == pytest.approx(found["back_restraining_force"], rel=5e-3)


def test_a_circle_keeps_above_a_floor_that_tapers_to_nothing():
    found = values(*problem(((18, 24.7, 11.64), [(0, 0), (48, 12), (100, 12), (100, 0)]), slip={"method": "spencer"}))
    assert found["slip_centre_y"] - found["slip_radius"] > -1e-3


@pytest.mark.parametrize("foot", [0.0, 1.5], ids=["meeting", "with sound soil between"])
def test_a_block_between_a_steep_joint_and_a_flat_seam_is_found(foot):
    joint = closed((19 + foot, foot - 0.97), (30, 10.03), (29.95, 10.03), (18.95 + foot, foot - 0.97))
    layers = BANK | {"SOIL-seam": [box(-5, -1, 24, -0.97)], "SOIL-joint": [joint]}
    data = slope_conditions({"rock": soil(22, 35, 60), "seam": soil(18, 12, 0), "joint": soil(18, 12, 0)})
    wedge = [(-2, 0), (0, -0.985), (18.96, -0.985), (29.945, 10)]
    assert least(layers, data) <= 1.005 * values(layers | {"SLIP": [wedge]}, data)["noncircular_factor"]


def test_a_skin_of_sand_under_deep_water_has_the_factor_of_an_endless_slope():
    layers = BANK | {"WATER": [level(13, -30, 50)]}
    found = values(layers, slope_conditions({"sand": soil(19, 35, 0)}, "modified-fellenius"))
    assert found["slip_factor"] == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)
