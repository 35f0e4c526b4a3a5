"""`size` on retaining walls: cautions, doubts, the slip, bars, the footing, and what lies under and behind the base."""

import json

import numpy as np
import pytest
import shapely

from samples.make import ALL
from tests.sizing.test_sizing import UPRIGHT, after, sized
from tests.support import wall_grids
from tests.support.commands import danmen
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
    warning_keys,
)
from toolkit import InputError
from toolkit.model.drawing.section import Role
from toolkit.sizing.arrangements import arrangements, secondary

FACES = ["front_batter", "back_batter"]
ONLY_HEEL = [*FACES, "top_width", "toe", "footing_thickness"]
REINFORCED = conditions(
    structure="cantilever-wall",
    materials={"concrete": {"unit_weight": 24.5, "strength": "24 N/mm2"}},
    cases=[{"name": "normal"}],
)


def inverted_t(heel=2.5, footing=0.6, key=(), **more):
    """A wall 4 m high with a toe of 0.6 m and a stem of 0.4 m, whose back is at x = 0."""
    underside = [(-1, 0), *key, (heel, 0)]
    body = closed(*underside, (heel, footing), (0, footing), (0, 4), (-0.4, 4), (-0.4, footing), (-1, footing))
    return {"BODY": [body], "GROUND": [level(1.2, -9, -0.4), level(4, 0)]} | more


def in_metres(section, role, name=None):
    """The shapes of a sized section, in the coordinates in which they were given."""
    placement = section.drawn.placement
    whole = shapely.union_all([each.geometry for each in section.drawn.of(role, name)])
    return shapely.transform(whole, lambda points: np.array([placement.to_drawing(each) for each in points]) / 1e3)


def test_a_leaning_wall_against_exhaustive_search(tmp_path):
    """Most of this grid is outlines whose faces cross, which once used up the trials."""
    wall = wall_grids.leaning(3)
    wall.ranges = {"top_width": [0.3, 1.5], "front_batter": [0, 0.7], "back_batter": [-0.5, -0.4]}
    wall.step, wall.data["cases"] = 0.2, [{"name": "normal"}]
    section, _ = sized(tmp_path, wall.layers({}), wall.conditions)
    least, _ = wall.least_by_exhaustion()
    assert section.values["area"] == pytest.approx(wall.area(least), rel=0.02)


def test_by_default_no_caution_hides_a_failure(tmp_path):
    layers, data = ALL["gravity-wall"](), sample_conditions("gravity-wall", base={"friction": 0.9})
    data["cases"] = data["cases"][:1]
    bounds = {"fixed": ["top_width", "back_batter"], "batter_step": 0.01}
    allowed, written = sized(tmp_path, layers, data, without_cautions=False, **bounds)
    assert allowed.cautions
    assert "passes only by a convention" in danmen("size", tmp_path / "wall.dxf").stdout
    assert danmen("check", *written, "--strict").exit_code == 1
    clean, written = sized(tmp_path, layers, data, **bounds)
    assert clean.sizing.area_after > allowed.sizing.area_after
    assert danmen("check", *written, "--strict").exit_code == 0

    batter = after(clean)["front_batter"] - 0.01
    bounds["front_batter"] = [0, batter]
    run = danmen("size", save(tmp_path, layers, merged(data, {"size": bounds}), "short"))
    assert (run.exit_code, "free of cautions, so nothing is written" in run.stdout) == (1, True)
    (entry,) = json.loads(danmen("size", tmp_path / "short.dxf", "--json").stdout)["sections"]
    assert "eccentricity" in entry["sizing"]["prevented_by"]
    assert not (tmp_path / "short.sized.dxf").exists()


def test_a_wall_is_sized_for_both_readings_of_a_doubt(tmp_path):
    bounds = {"top_width": [1, 6], "without_cautions": False, **UPRIGHT}
    doubted, written = sized(tmp_path, block(2.0, WTAER=[level(2, 2)]), **bounds)
    wet, _ = sized(tmp_path, block(2.0, WATER=[level(2, 2)]), **bounds)
    assert ([doubt.is_decisive for doubt in doubted.doubts], len(written)) == ([False], 1)
    assert after(doubted) == after(wet)


def on_silt():
    silt = {"unit_weight": 16.0, "friction_angle": 17.0, "cohesion": 2.0}
    layers = inverted_t(**{"SOIL-silt": [box(-20, -12, 40, 0)]})
    data = conditions(structure="cantilever-wall", soils={"silt": silt}, base={"rules": "stated"})
    return layers, data


def test_the_slip_lengthens_a_heel(tmp_path):
    """It does so though the stated bearing on this silt leaves a caution on every section."""
    layers, data = on_silt()
    bounds = {"fixed": ONLY_HEEL, "heel": [0.5, 4], "step": 0.5}
    free, _ = sized(tmp_path, layers, data | {"slip": False}, without_cautions=False, **bounds)
    section, _ = sized(tmp_path, layers, data | {"slip": {"required_factor": 1.38}}, **bounds)
    assert (section.verdict, section.worst_check[1].id) == ("ok", "slip")
    assert after(section)["heel"] > after(free)["heel"]


def test_a_slip_that_no_section_mends_is_named(tmp_path):
    layers, data = on_silt()
    data["slip"] = {"required_factor": 3.0}
    section, written = sized(tmp_path, layers, data, fixed=ONLY_HEEL, heel=[1, 3], step=1)
    failing = [each.id for _, each in section.governing_checks if each.verdict != "ok"]
    assert (failing, written, "size_slip_remains" in warning_keys(section)) == (["slip", "slip_noncircular"], (), True)


def test_distribution_bars_are_those_of_the_manual():
    """The table on p. 3-15. D22 at 125 mm is lighter than D32 at 250 mm, so it is offered only without that."""
    along = {str(each): secondary(each).bar for each in (*arrangements(), *arrangements("D22", "D22"))}
    expected = {f"D{size}@250": "D13" for size in (13, 16, 19, 22, 25, 29)}
    expected |= {"D32@250": "D16", "D22@125": "D16", "D25@125": "D16", "D29@125": "D19", "D32@125": "D19"}
    assert along == expected


def test_bars_are_proposed_where_none_are_given_and_no_lighter_ones_hold(tmp_path):
    section, written = sized(tmp_path, inverted_t(), REINFORCED, fixed=[*FACES, "top_width", "toe", "heel"])
    assert danmen("check", *written, "--strict").exit_code == 0
    sizes, every = after(section), arrangements()
    chosen = {member: list(map(str, every)).index(sizes[f"{member}.bars"]) for member in ("stem", "toe", "heel")}

    def verdict(footing, indices):
        bars = {}
        for member, index in indices.items():
            main = every[index]._asdict()
            bars[member] = main | {"cover": 0.1 if member == "stem" else 0.11, "other_face": main, "distribution": main}
        result = calculate(inverted_t(footing=footing), REINFORCED | {"reinforcement": bars})
        return "caution" if result.cautions else result.verdict

    assert verdict(sizes["footing_thickness"], chosen) == "ok"
    for member in (member for member, index in chosen.items() if index):
        assert verdict(sizes["footing_thickness"], chosen | {member: chosen[member] - 1}) != "ok"
    assert 0.3 <= sizes["footing_thickness"] < 0.6


def test_bars_that_are_fixed_stay_and_the_footing_suits_them(tmp_path):
    bars = {"bar": "D16", "spacing": 0.25, "cover": 0.1}
    data = REINFORCED | {"reinforcement": {"stem": bars | {"bar": "D25"}, "toe": bars, "heel": bars}}
    section, _ = sized(tmp_path, inverted_t(footing=0.3), data, fixed=[*FACES, "top_width", "toe", "heel", "bars"])
    thickness = after(section)["footing_thickness"]
    assert (section.verdict, "heel.bars" in after(section)) == ("ok", False)
    thinner = calculate(inverted_t(footing=thickness - 0.05), data)
    assert thinner.verdict != "ok" or thinner.cautions


def test_no_member_is_thinner_than_the_least_thickness(tmp_path):
    section, _ = sized(tmp_path, inverted_t(), REINFORCED, fixed=[*FACES, "toe", "heel"], least_thickness="700 mm")
    assert (after(section)["top_width"], after(section)["footing_thickness"]) == (0.7, 0.7)


@pytest.mark.parametrize("footing", [0.35, 0.9])
def test_nothing_on_the_site_moves_with_the_footing(footing, tmp_path):
    def site(thickness):
        return inverted_t(footing=thickness, **{"SOIL-sand": [box(0, thickness, 2.5, 2)]})

    data = merged(REINFORCED, {"materials": {"concrete": {"strength": None}}, "front": "left"})
    data |= {"water": {"back": 1.0, "front": 0.2, "datum": "base"}, "loads": {"road": {"pressure": 5.0, "start": 0.5}}}
    data["soils"]["sand"] = {"unit_weight": 21.0, "friction_angle": 35.0}
    section, _ = sized(
        tmp_path, site(0.6), data, fixed=[*FACES, "top_width", "toe", "heel"], footing_thickness=[footing] * 2
    )
    assert section.cases[0].values == pytest.approx(calculate(site(footing), data).cases[0].values)


def test_a_stated_slope_in_front_stays_where_it_is(tmp_path):
    data = conditions(front="left", ground={"back": 3.0, "front": [[0, 0.5], [4, 0.5], [6, -1]]})
    section, _ = sized(tmp_path, {"BODY": [box(0, 0, 1, 3)]}, data, top_width=[2, 2], **UPRIGHT)
    placement, (ground,) = section.calculation.section.placement, section.calculation.section.of(Role.GROUND)
    corners = [placement.to_drawing(each) for each in shapely.get_coordinates(ground.geometry)]
    assert pytest.approx((-4000, 500)) in corners


@pytest.mark.parametrize(("left", "expected"), [(0.5, 0.0), (2.0, 1.0)])
def test_a_key_keeps_its_shape_and_its_place_on_the_base(left, expected, tmp_path):
    """One key is in the middle, and the other at the heel's end. The base gets 1 m shorter."""
    key = [(left, 0), (left, -0.4), (left + 0.5, -0.4), (left + 0.5, 0)]
    layers = inverted_t(key=key)
    layers["BODY"] = [[*dict.fromkeys(layers["BODY"][0]), (-1, 0)]]
    section, _ = sized(tmp_path, layers, conditions(structure="cantilever-wall"), fixed=ONLY_HEEL, heel=[1.5, 1.5])
    below = in_metres(section, Role.BODY) & shapely.box(-9, -9, 9, -0.1)
    assert below.bounds == pytest.approx((expected, -0.4, expected + 0.5, -0.1))


def test_a_heel_keeps_out_of_the_rock(tmp_path):
    rock = closed((1.5, 0), (3.5, 4), (40, 4), (40, 0))
    data = conditions(structure="cantilever-wall", earth_pressure={"cut_faces": {"rock": "rough"}}, slip=False)
    data = merged(data, {"soils": {"rock": {"unit_weight": 22.0, "friction_angle": 45.0}}, "base": {"friction": 0.4}})
    bounds = {"fixed": [*FACES, "toe"], "step": 0.25, "without_cautions": False}
    section, _ = sized(tmp_path, inverted_t(1.0, **{"SOIL-rock": [rock]}), data, **bounds)
    assert (section.verdict, after(section)["heel"]) == ("ok", 1.5)
    assert in_metres(section, Role.SOIL, "rock").area == pytest.approx(shapely.Polygon(rock).area)


@pytest.mark.parametrize(
    ("data", "bounds", "code"),
    [
        (REINFORCED, {"bars": ["D25", "D16"]}, "size_bars_empty"),
        (REINFORCED, {"bars": ["D16", "D25"], "fixed": ["bars"]}, "size_fixed_and_bounded"),
        (conditions(), {"bars": ["D16", "D25"]}, "size_bars_unused"),
    ],
)
def test_bounds_on_bars_that_cannot_be_used(data, bounds, code, tmp_path):
    with pytest.raises(InputError) as caught:
        sized(tmp_path, inverted_t(), data, **bounds)
    assert caught.value.code == code


def test_piles_keep_their_edge_distances_and_their_spacing(tmp_path):
    layers, data = ALL["wall-on-piles"](), sample_conditions("wall-on-piles", slip=False)
    fixed = [*ONLY_HEEL, "bars"]
    section, _ = sized(tmp_path, layers, data, fixed=fixed, step=0.25, without_cautions=False)
    toe, _, heel, _ = in_metres(section, Role.BODY).bounds
    front, _, rear, _ = in_metres(section, Role.PILE).bounds
    drawn_toe, _, drawn_heel, _ = shapely.Polygon(layers["BODY"][0]).bounds
    drawn_front, _, drawn_rear, _ = shapely.MultiLineString(layers["PILE"]).bounds
    assert (front - toe, heel - rear) == pytest.approx((drawn_front - drawn_toe, drawn_heel - drawn_rear))
    assert 2.5 * 0.5 - 1e-6 <= rear - front < drawn_rear - drawn_front


def test_replacement_concrete_stays_and_the_toe_does_not_pass_it(tmp_path):
    layers = block(2.0, **{"BODY-replacement": [box(-0.5, -0.5, 0.8, 0)]})
    layers["GROUND"].append(level(0.5, -9, 0))
    data = conditions(materials={"replacement": {"unit_weight": 23.0}}, base={"friction": 0.25})
    section, _ = sized(tmp_path, layers, data, fixed=["top_width"], batter_step=0.1)
    assert in_metres(section, Role.BODY, "replacement").bounds == pytest.approx((-0.5, -0.5, 0.8, 0))
    assert after(section)["front_batter"] == 0 < after(section)["back_batter"]


def test_a_counterfort_wall_gets_all_its_bars(tmp_path):
    rib = REINFORCED["materials"]["concrete"] | {"thickness": 0.4, "spacing": 3.0}
    layers = inverted_t(**{"BODY-rib": [closed((0, 0.6), (2.5, 0.6), (0, 3.8))]})
    section, written = sized(
        tmp_path, layers, merged(REINFORCED, {"materials": {"rib": rib}}), fixed=ONLY_HEEL, step=0.5
    )
    assert {"stem_span.bars", "heel_span.bars", "counterfort.bars", "ties.bars"} <= set(after(section))
    assert danmen("check", *written, "--strict").exit_code == 0
