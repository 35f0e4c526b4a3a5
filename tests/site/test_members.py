"""Members are found by what carries what, and each is checked or said not to be. The figures are worked by hand."""

import math

import pytest

from tests.support.drawings import box, calculate, checks, closed, conditions, level, merged, transformed, values

BARS = {"bar": "D19", "spacing": 0.125, "cover": 0.1}
RC = {"unit_weight": 24.0, "strength": "24 N/mm2"}
FOOTING = [(0, 0.6), (0, 0), (3.4, 0), (3.4, 0.6)]
STEM = [(1.2, 0.6), (1.2, 5), (0.8, 5), (0.8, 0.6)]
GROUND = [level(5, 1.2)]
ROOT_MOMENT = 18 / 3 * 4.4**3 / 6


def wall(*more_points, **more):
    return {"BODY": [closed(*(more_points or (*FOOTING, *STEM)))], "GROUND": GROUND} | more


def cantilever(**changes):
    own = {
        "structure": "cantilever-wall",
        "materials": {"concrete": RC},
        "reinforcement": dict.fromkeys(("stem", "toe", "heel"), BARS),
        "cases": [{"name": "normal", "wall_friction": 0.0, "stem_wall_friction": 0.0}],
    }
    return merged(conditions(**own), changes)


def figures(result):
    return {name: check.value for name, check in checks(result).items()}


def codes(result):
    return [doubt.code for doubt in result.doubts]


@pytest.mark.parametrize(
    "stem",
    [
        [(1.2, 0.6), (1.2, 5), (0.9, 5), (0.9, 2.2), (0.8, 2.2), (0.8, 0.6)],
        [(1.2, 0.6), (1.2, 5), (0.95, 5), (0.95, 2), (0.9, 2), (0.9, 1.2), (0.8, 1.2), (0.8, 0.6)],
        [(1.2, 0.6), (1.2, 1.5), (1.15, 1.5), (1.15, 5), (0.8, 5), (0.8, 0.6)],
    ],
    ids=["a ledge in front", "two ledges", "a ledge behind"],
)
def test_a_ledge_does_not_hide_the_root(stem):
    found = values(wall(*FOOTING, *stem), cantilever())
    assert found["stem.cuts.1.level"] == pytest.approx(0.6)
    assert found["stem.cuts.1.bending_moment"] == pytest.approx(ROOT_MOMENT, rel=1e-4)
    assert (found["toe.cuts.1.station"], found["heel.cuts.1.station"]) == pytest.approx((0.8, 1.2))


def test_a_ledge_is_no_toe_where_there_is_none():
    outline = (0, 0), (3, 0), (3, 0.6), (0.5, 0.6), (0.5, 5), (0.1, 5), (0.1, 2.2), (0, 2.2)
    result = calculate(wall(*outline) | {"GROUND": [level(5, 0.5)]}, cantilever(reinforcement={"toe": None}))
    assert result.cases[0].values["stem.cuts.1.bending_moment"] == pytest.approx(ROOT_MOMENT)
    assert not any(name.startswith("toe") for name in checks(result))


def test_a_stepped_footing_is_cut_at_each_step():
    outline = (0, 0), (4.4, 0), (4.4, 0.3), (3.0, 0.3), (3.0, 0.6), *STEM, (0, 0.6)
    found = values(wall(*outline), cantilever())
    stations = {round(value, 6) for name, value in found.items() if name.startswith("heel.cuts") and "station" in name}
    assert {1.2, 3.0} <= stations


def test_facing_with_no_strength_is_weight_and_no_more():
    data = cantilever(materials={"stone": {"unit_weight": 26.0}})
    bare, faced = values(wall(), cantilever()), values(wall(**{"BODY-stone": [box(0.6, 0.6, 0.8, 5)]}), data)
    assert faced["vertical_force"] - bare["vertical_force"] == pytest.approx(26 * 0.2 * 4.4)
    assert faced["stem.steel_stress"] == pytest.approx(bare["stem.steel_stress"])
    assert faced["toe.cuts.1.station"] == pytest.approx(0.8)


def test_facing_is_no_part_of_a_plain_section():
    layers = {"BODY": [box(0.3, 0, 2, 3)], "BODY-stone": [box(0, 0, 0.3, 3)], "GROUND": [level(3, 2)]}
    data = conditions(materials={"concrete": {"strength": "18 N/mm2"}, "stone": {"unit_weight": 26.0}})
    assert checks(calculate(layers, data))["body.shear"].value == pytest.approx(27 / 1.7)


@pytest.mark.parametrize(
    ("layers", "materials"),
    [
        ({"BODY-lean": [box(-0.1, -0.1, 3.5, 0)]}, {"lean": {"unit_weight": 23.0}}),
        ({"BODY-c18": [box(0, -0.1, 3.4, 0)]}, {"c18": {"unit_weight": 23.0, "strength": "18 N/mm2"}}),
        ({"BODY": [closed(*FOOTING, *STEM), box(-0.1, -0.1, 3.5, 0)]}, {}),
        ({"BODY": [closed((0, 0.6), (0, 0), (-0.1, 0), (-0.1, -0.1), (3.5, -0.1), (3.5, 0), *FOOTING[2:], *STEM)]}, {}),
        (
            {"BODY-均し": [box(-0.1, -0.1, 3.5, 0)], "BODY-砕石": [box(-0.1, -0.4, 3.5, -0.1)]},
            {"均し": {"unit_weight": 23.0}, "砕石": {"unit_weight": 20.0}},
        ),
    ],
    ids=["its own material", "with a strength", "on the same layer", "in the same outline", "on crushed stone"],
)
def test_blinding_is_not_footing(layers, materials):
    bedded = calculate(wall() | layers, cantilever(materials=materials))
    assert figures(bedded) == pytest.approx(figures(calculate(wall(), cantilever())))


def test_a_footing_on_a_block_with_no_strength_is_not_checked():
    layers = wall(**{"BODY-mass": [box(-0.5, -1, 3.9, 0)]})
    found = checks(calculate(layers, cantilever(materials={"mass": {"unit_weight": 23.0}})))
    assert found["body.stress"].verdict == "not-checked"


@pytest.mark.parametrize(
    "key",
    [
        [(1.0, 0), (1.4, -0.45), (1.9, -0.45), (2.3, 0)],
        [(0.6, 0), (1.0, -0.2), (2.0, -0.2), (2.6, 0)],
        [(2.6, 0), (3.0, -0.6), (3.4, -0.6)],
        [(0.4, 0), (0.4, -0.3), (0.9, -0.3), (0.9, 0), (2.2, 0), (2.2, -0.4), (2.8, -0.4), (2.8, 0)],
    ],
    ids=["tapered", "flat and wide", "at the heel", "two"],
)
def test_a_key_is_not_the_base(key):
    keyed = figures(calculate(wall((0, 0.6), (0, 0), *key, (3.4, 0), (3.4, 0.6), *STEM), cantilever()))
    plain = figures(calculate(wall(), cantilever()))
    assert {name: keyed[name] for name in plain} == pytest.approx(plain, rel=1e-5)
    assert "key.tension" in keyed


WALKWAY = wall(*FOOTING, (1.2, 0.6), (1.2, 5), (-0.7, 5), (-0.7, 4.8), (0.8, 4.8), (0.8, 0.6))
WALKWAY["LOAD-crowd"] = [level(5, -0.7, 0.8)]
CROWD = {"crowd": {"pressure": 10.0}}


@pytest.mark.parametrize("side", [1, -1])
def test_a_slab_in_front_is_a_member(side):
    layers = transformed(WALKWAY, lambda x, y: (side * x, y))
    without_bars = calculate(layers, cantilever(loads=CROWD))
    assert checks(without_bars)["slab.tension"].verdict == "not-checked"
    found = values(layers, cantilever(loads=CROWD, reinforcement={"slab": BARS | {"cover": 0.05}}))
    load = (24 * 0.2 + 10) * 1.5
    assert found["slab.bending_moment"] == pytest.approx(load * 0.75, rel=1e-4)
    assert found["stem.bending_moment"] == pytest.approx(ROOT_MOMENT + load * 0.95, rel=1e-4)


def test_a_surcharge_on_a_slab_below_the_top_loads_the_wall():
    layers = wall(*FOOTING, *STEM[:3], (0.8, 3), (-0.7, 3), (-0.7, 2.8), (0.8, 2.8), STEM[3])
    layers["LOAD-crowd"] = [level(3, -0.7, 0.8)]
    loaded, bare = (values(layers, cantilever(loads={"crowd": {"pressure": q}})) for q in (10.0, 0.0))
    assert loaded["vertical_force"] - bare["vertical_force"] == pytest.approx(15, rel=1e-4)
    assert loaded["stem.bending_moment"] - bare["stem.bending_moment"] == pytest.approx(15 * 0.95, rel=1e-4)


def test_a_shelf_carries_the_soil_over_it_and_bends_the_stem_back():
    layers = wall(*FOOTING, STEM[0], (1.2, 2.7), (2.7, 2.7), (2.7, 3), (1.2, 3), *STEM[1:])
    result = calculate(layers, cantilever(reinforcement={"shelf": BARS}))
    found, load = result.cases[0].values, (18 * 2 + 24 * 0.3) * 1.5
    assert found["shelf.bending_moment"] == pytest.approx(load * 0.75, rel=1e-4)
    reverse = load * 0.95 - 18 / 3 * 2.3**3 / 6
    assert checks(result)["stem.reverse_bending"].value == pytest.approx(reverse / (0.4**2 / 6), rel=5e-3)
    assert (found["heel.cuts.1.station"], found["stem.cuts.1.level"]) == pytest.approx((1.2, 0.6))
    both = calculate(layers, cantilever(reinforcement={"shelf": BARS, "stem": {"both_faces": True}}))
    assert "stem.reverse_bending" not in checks(both)


def test_a_parapet_at_the_end_of_a_slab():
    top = (1.2, 5), (-0.5, 5), (-0.5, 6), (-0.7, 6), (-0.7, 4.8), (0.8, 4.8)
    layers = wall(*FOOTING, STEM[0], *top, STEM[3], **{"LOAD-rail": [[(-0.6, 5.8), (-0.6, 6)]]})
    thin = BARS | {"cover": 0.05}
    data = cantilever(loads={"rail": {"horizontal": 3.0}}, reinforcement={"slab": thin, "parapet": thin})
    found = values(layers, data)
    assert found["parapet.bending_moment"] == pytest.approx(3.0, rel=2e-3)
    assert found["slab.bending_moment"] == pytest.approx(7.2 * 0.75 + 4.8 * 1.4 + 3 * 1.1, rel=1e-4)


def test_a_buried_upright_is_not_checked():
    outline = (0, 0.6), (0, 0), (3.4, 0), (3.4, 2), (3.1, 2), (3.1, 0.6), *STEM
    found = checks(calculate(wall(*outline), cantilever()))
    assert found["parapet.stress"].verdict == "not-checked"
    assert found["heel.steel"].verdict == "ok"


RIB = closed((1.2, 0.6), (3.4, 0.6), (1.2, 5))
SPACED = {"rib": RC | {"thickness": 0.4, "spacing": 3.0}}
RIB_BARS = {
    "stem_span": BARS,
    "heel_span": BARS,
    "counterfort": {"bar": "D22", "count": 4, "cover": 0.1},
    "ties": {"bar": "D16", "spacing": 0.25},
}


@pytest.mark.parametrize(
    ("layers", "changes"),
    [
        ({"BODY": [closed(*FOOTING, *STEM), RIB]}, {}),
        ({"BODY": [closed(*FOOTING, *STEM), closed((0.8, 0.6), (0.8, 2.6), (0, 0.6))]}, {}),
        ({"BODY": [closed(*FOOTING, *STEM[1:])]}, {}),
        ({"BODY-other": [RIB]}, {"materials": {"other": RC}}),
        ({"BODY-控え壁": [RIB]}, {"materials": {"控え壁": RC}, "structure": "gravity-wall", "reinforcement": None}),
        ({"BODY": [closed(*FOOTING, *STEM), RIB]}, {"structure": "gravity-wall", "reinforcement": None}),
        ({"BODY": [closed(*FOOTING, *STEM), RIB]}, {"structure": "gravity-quay", "reinforcement": None}),
    ],
    ids=["a second outline", "a buttress", "in one outline", "its own material", "by name", "a plain wall", "a quay"],
)
def test_what_looks_like_a_counterfort_needs_its_thickness_and_spacing(layers, changes):
    data = cantilever(**changes) | {"cases": [{"name": "normal", "water": False}]}
    assert "rib" in codes(calculate(wall() | layers, data))
    assert "rib" not in codes(calculate(wall() | layers, data | {"settled": {"rib": "solid"}}))


def test_a_haunch_or_a_taper_drawn_apart_is_no_counterfort():
    haunch, taper = closed((1.2, 0.6), (1.7, 0.6), (1.2, 1.1)), closed((0.8, 0.6), (0.8, 5), (0.5, 0.6))
    assert codes(calculate(wall() | {"BODY": [closed(*FOOTING, *STEM), haunch, taper]}, cantilever())) == []


@pytest.mark.parametrize("structure", ["cantilever-wall", "gravity-quay"])
@pytest.mark.parametrize("water", [False, True])
def test_a_counterfort_weighs_its_share_more_than_the_soil(structure, water):
    layers = wall(WATER=[level(5, -9, 40)])
    data = conditions(structure=structure, cases=[{"name": "normal", "water": water}])
    bare = values(layers, data)
    ribbed = values(layers | {"BODY-rib": [RIB]}, merged(data, {"materials": SPACED}))
    assert ribbed["vertical_force"] - bare["vertical_force"] == pytest.approx(0.4 / 3 * (24 - 18) * 2.2 * 4.4 / 2)


def test_a_counterfort_walls_slabs_and_ribs():
    layers = wall(**{"BODY-rib": [RIB]})
    unreinforced = checks(calculate(layers, cantilever(materials=SPACED)))
    assert {unreinforced[f"{name}.stress"].verdict for name in RIB_BARS} == {"not-checked"}
    result = calculate(layers, cantilever(materials=SPACED, reinforcement=RIB_BARS))
    found, pressure = result.cases[0].values, 18 / 3 * 4.35
    assert found["stem_span.bending_moment"] == pytest.approx(pressure * 3**2 / 10, rel=1e-4)
    assert found["stem_span.shear_force"] == pytest.approx(pressure * 2.6 / 2, rel=1e-4)
    at_tip = found["bearing_heel"] + (found["bearing_toe"] - found["bearing_heel"]) * 0.05 / 3.4
    net = 18 * 4.4 + 24 * 0.6 + 0.4 / 3 * 6 * 0.1 - at_tip
    assert found["heel_span.bending_moment"] == pytest.approx(net * 3**2 / 10, rel=1e-4)
    depth = 2.6 * math.cos(math.atan(2.2 / 4.4)) - 0.1
    assert found["counterfort.cuts.1.effective_depth"] == pytest.approx(depth, rel=1e-4)
    pull = 3 * ROOT_MOMENT / (4 * 387.1e-6 * depth)
    assert pull < found["counterfort.cuts.1.steel_stress"] < pull / 0.95
    assert found["ties.steel_stress"] == pytest.approx(max(net, pressure) * 3 / (8 * 198.6e-6), rel=1e-4)
    assert result.verdict == "ok"


def test_a_buttress_is_weighed_and_not_checked():
    layers = wall(**{"BODY-rib": [closed((0.8, 0.6), (0.8, 2.6), (0, 0.6))]})
    assert checks(calculate(layers, cantilever(materials=SPACED)))["buttress.stress"].verdict == "not-checked"


def test_a_stem_with_no_strength_is_not_passed_over():
    layers = {"BODY": [closed(*FOOTING)], "BODY-masonry": [closed(*STEM)], "GROUND": GROUND}
    result = calculate(layers, cantilever(materials={"masonry": {"unit_weight": 23.0}}))
    assert checks(result)["body.stress"].verdict == "not-checked"
    assert "stress.masonry" in result.not_asked


@pytest.mark.parametrize("push", [8.0, -8.0])
def test_a_post_on_a_shelf_bends_it_the_way_that_it_pushes(push):
    layers = wall(*FOOTING, STEM[0], (1.2, 4.75), (2.7, 4.75), (2.7, 5), *STEM[2:])
    layers |= {"GROUND": [level(5, 2.7)], "LOAD-rail": [[(2.6, 5), (2.6, 6.1)]]}
    found = checks(calculate(layers, cantilever(loads={"rail": {"horizontal": push}}, reinforcement={"shelf": BARS})))
    if push < 0:
        assert "shelf.reverse_bending" not in found
    else:
        # The worst cut is at the post, where least of the shelf's weight holds it down.
        moment = 8 * 1.225 - 24 * 0.25 * 0.1**2 / 2
        assert found["shelf.reverse_bending"].value == pytest.approx(moment / (0.25**2 / 6), rel=1e-3)


@pytest.mark.parametrize("both_faces", [False, True])
def test_a_parapet_that_is_pushed_backwards_needs_bars_at_its_front(both_faces):
    top = (1.2, 5), (-0.5, 5), (-0.5, 6), (-0.7, 6), (-0.7, 4.8), (0.8, 4.8)
    layers = wall(*FOOTING, STEM[0], *top, STEM[3], **{"LOAD-rail": [[(-0.6, 5.8), (-0.6, 6)]]})
    bars = BARS | {"cover": 0.05, "both_faces": both_faces}
    found = checks(calculate(layers, cantilever(loads={"rail": {"horizontal": -3.0}}, reinforcement={"parapet": bars})))
    if both_faces:
        assert found["parapet.steel"].verdict == "ok"
    else:
        assert found["parapet.reverse_bending"].value == pytest.approx(3 / (0.2**2 / 6), rel=2e-3)


def test_a_heel_with_no_strength_is_not_passed_over():
    layers = wall((0, 0.6), (0, 0), (1.2, 0), *STEM[1:], **{"BODY-heel": [box(1.2, 0, 3.4, 0.25)]})
    found = checks(calculate(layers, cantilever(materials={"heel": {"unit_weight": 24.0}})))
    assert found["body.stress"].verdict == "not-checked"


@pytest.mark.parametrize(
    "outlines",
    [[RIB, box(1.5, 1, 2.2, 2)], [closed((1.2, 1.5), (2, 1.5), (2, 0.6), (3.4, 0.6), (1.2, 5))]],
    ids=["within it", "at its corner"],
)
def test_a_counterfort_with_an_opening_is_not_checked(outlines):
    found = checks(calculate(wall(**{"BODY-rib": outlines}), cantilever(materials=SPACED, reinforcement=RIB_BARS)))
    assert found["counterfort.stress"].verdict == "not-checked"


def test_a_line_load_behind_a_counterfort_wall_presses_on_the_stem():
    layers = wall(**{"BODY-rib": [RIB], "LOAD-rail": [[(1.7, 5), (1.7, 5.2)]]})
    data = cantilever(materials=SPACED, reinforcement=RIB_BARS, loads={"rail": {"vertical": 50.0}})
    found = values(layers, data)
    # The wedge through the load starts to push at 0.29 m down, and has 50 tan 30° more by 0.87 m.
    assert found["stem_span.strip_pressure"] > 50 * math.tan(math.radians(30)) / (0.87 - 0.29)
