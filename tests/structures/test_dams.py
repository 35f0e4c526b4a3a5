"""A trapezoid 20 m high, 4 m wide on top and 18 m at the base, with a vertical upstream face at x = 0."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from samples.make import gravity_dam
from tests.structures.test_wall_stability import picked
from tests.support.drawings import (
    box,
    calculate,
    checks,
    closed,
    level,
    merged,
    sample_conditions,
    transformed,
    values,
    warning_keys,
)
from toolkit import InputError

WEIGHT, WEIGHT_MOMENT = 23 * 220, 23 * (80 * 16 + 140 * 28 / 3)  # about the toe


def dam(water=18, **more):
    return {"BODY": [closed((0, 0), (18, 0), (4, 20), (0, 20))], "WATER": [level(water, -10, 0)]} | more


def plain(**changes):
    base = {"friction": 0.75, "allowable_bearing": 2000.0}
    return merged({"structure": "gravity-dam", "base": base, "uplift": {"coefficient": 0.4}}, changes)


def test_a_body_a_water_line_base_and_uplift_are_enough():
    result = calculate(dam(), plain())
    thrust, uplift = 9.8 * 18**2 / 2, 0.4 * 9.8 * 18 * 9
    vertical = WEIGHT - uplift
    e = 9 - (WEIGHT_MOMENT - uplift * 12 - thrust * 6) / vertical
    toe, heel = vertical / 18 * (1 + e / 3), vertical / 18 * (1 - e / 3)
    found = result.cases[0].values
    picked(found, vertical_force=vertical, horizontal_force=thrust, eccentricity=e, stress_toe=toe, stress_heel=heel)
    picked(found, sliding_factor=0.75 * vertical / thrust, bearing_max=max(toe, heel), principal_toe=toe * 1.49)
    assert (result.verdict, result.not_asked, result.warnings) == ("ok", ["stress", "slip"], [])
    assert "Unit weight (concrete) = 23 kN/m³ (default)" in result.assumptions


@pytest.mark.parametrize(
    ("names", "outside", "warned"),
    [(["sand"], [], set()), (["clay", "sand"], [], {"soils_not_fill"}), (["sand"], [box(2, -3, 6, -1)], {"left_out"})],
)
def test_fill_in_a_void_is_weighed_and_not_said_to_have_no_effect(names, outside, warned):
    void = box(2, 8, 6, 11)
    layers = dam(GROUND=[level(0, -10, 0)], **{"SOIL-sand": [void, *outside]})
    layers["BODY"].append(void)
    result = calculate(layers, plain(soils={name: {"unit_weight": 18.0, "friction_angle": 30.0} for name in names}))
    picked(result.cases[0].values, vertical_force=WEIGHT - 12 * (23 - 18) - 0.4 * 9.8 * 18 * 9)
    assert warning_keys(result) & {"role_unused", "soils_unused", "soils_not_fill", "left_out"} == warned


def test_tailwater_weighs_pushes_back_and_lifts():
    found = values(dam(WATER=[level(18, -10, 0), level(5, 14.5, 30)]), plain())
    uplift = 9.8 * 18 * (5 + 0.4 * 13 / 2)
    picked(found, uplift=uplift, horizontal_force=4.9 * (324 - 25), vertical_force=WEIGHT - uplift + 9.8 * 8.75)


def test_drains_relieve_the_base_and_not_the_joints():
    uplift = {"coefficient": 1, "drains": {"distance": 3, "coefficient": 0.2}, "joint_coefficient": 0.3}
    found = values(dam(JOINT=[level(10, 0, 11)]), plain(uplift=uplift))
    picked(
        found,
        vertical_force=WEIGHT - 9.8 * 18 * (0.2 * 15 / 2 + 1.2 * 3 / 2),
        **{"joint_1.uplift": 0.3 * 9.8 * 8 * 5.5},
    )


def test_westergaards_pressure_on_a_joint_belongs_to_the_whole_depth():
    found = values(dam(JOINT=[level(10, 0, 11)]), plain(cases=[{"name": "quake", "kh": 0.1}]))
    picked(found, dynamic_water=7 / 12 * 0.98 * 18**2, **{"joint_1.dynamic_water": 7 / 12 * 0.98 * 18**0.5 * 8**1.5})


def test_the_earthquake_acts_upstream_when_empty_or_when_told():
    cases = [{"name": "a", "kh": 0.1, "water": False}, {"name": "b", "kh": 0.1, "direction": "upstream"}]
    empty, told = (case.values["horizontal_force"] for case in calculate(dam(), plain(cases=cases)).cases)
    assert (empty, told) == pytest.approx((-0.1 * WEIGHT, 4.9 * 324 - 0.1 * WEIGHT - 7 / 12 * 0.98 * 324))


def test_henny_counts_shear_only_where_the_base_is_in_compression():
    sound = checks(calculate(dam(), plain(base={"shear_strength": 500.0})))["sliding"]
    assert (sound.value, sound.limit) == pytest.approx(((0.75 * (WEIGHT - 635.04) + 9000) / 1587.6, 4))
    found = values(dam(20), plain(base={"shear_strength": 500.0}, cases=[{"name": "quake", "kh": 0.3}]))
    resistance = 0.75 * found["vertical_force"] + 500 * 3 * found["resultant_from_toe"]
    assert found["stress_heel"] < 0
    picked(found, sliding_factor=resistance / found["horizontal_force"])


def test_silt_above_the_water_has_its_whole_weight():
    found = values(dam(4, GROUND=[level(6, -10, 0)]), plain(silt={"unit_weight": 18.0, "coefficient": 0.5}))
    picked(found, silt_force=0.5 * (18 * 2 + 36 * 4 + 8.2 * 8))


def test_free_overflow_presses_on_the_face_alone():
    found = values(dam(22), plain(crest="free"))
    picked(found, horizontal_force=4.9 * (22**2 - 2**2), vertical_force=WEIGHT - 0.4 * 9.8 * 22 * 9)
    picked(found, overturning_moment=9.8 * (2 * 20 * 10 + 200 * 20 / 3))


def test_a_bridge_on_the_crest_is_shaken():
    data = plain(loads={"bridge": {"vertical": 50.0}}, cases=[{"name": "quake", "kh": 0.1, "water": False}])
    found = values(dam(**{"LOAD-bridge": [[(2, 20), (2, 21)]]}), data)
    picked(found, vertical_force=WEIGHT + 50, **{"forces.line_load_inertia.bridge.overturning": -5 * 21})


def test_the_sweep_finds_a_weak_neck_that_the_base_does_not_show():
    found = checks(calculate(dam() | {"BODY": [closed((0, 0), (24, 0), (2, 10), (2, 20), (0, 20))]}, plain()))
    assert (found["body.eccentricity"].verdict, found["body.eccentricity"].title.text()) == (
        "ng",
        "Body, y = 10.000 m: Eccentricity",
    )


@given(st.sampled_from([1, -1]), st.floats(-1e6, 1e6), st.sampled_from([1, 1000]), st.booleans())
def test_mirroring_moving_units_and_vertex_order(facing, shift, scale, reverse):
    layers = transformed(gravity_dam(), lambda x, y: (scale * facing * x + shift, scale * y - shift))
    redrawn = {name: [line[:: -1 if reverse else 1] for line in lines] for name, lines in layers.items()}
    data = sample_conditions("gravity-dam")
    assert values(redrawn, data) == pytest.approx(values(gravity_dam(), data), rel=1e-5, abs=1e-5)


def test_a_nappe_drawn_over_the_crest_is_not_the_tailwater():
    nappe = [(-30, 22), (-2, 22), (4, 21), (19, 1), (40, 1)]
    result = calculate(dam(WATER=[nappe]), plain(crest="free"))
    picked(result.cases[0].values, horizontal_force=4.9 * (22**2 - 2**2 - 1))
    assert "water_not_level" in warning_keys(result)


def test_the_sweep_reaches_the_foot_of_a_pier_on_a_flat_crest():
    materials = {"concrete": {"unit_weight": 23.0}, "pier": {"unit_weight": 23.0, "thickness": 2.0, "spacing": 12.0}}
    found = checks(calculate(dam(25, **{"BODY-pier": [box(0, 20, 4, 27)]}), plain(materials=materials)))
    assert (found["body.sliding"].verdict, str(found["body.sliding"].title)) == ("ng", "Body, y = 19.950 m: Sliding")


def test_one_water_line_across_is_warned_of():
    assert "level_water" in warning_keys(calculate(dam(WATER=[level(18)]), plain(front="right")))


@pytest.mark.parametrize(
    ("code", "layers", "changes"),
    [
        ("above_crest", dam(20.5), {}),
        ("above_gate", dam(24, GATE=[[(1, 20), (1, 23)]]), {}),
        ("gate_misplaced", dam(GATE=[[(1, 21), (1, 23)]]), {}),
        ("gate_without_gated", dam(GATE=[[(1, 20), (1, 23)]]), {"crest": "free"}),
        ("no_water", {"BODY": dam()["BODY"]}, {}),
        ("downstream_unknown", dam(WATER=[level(18)]), {}),
        ("front_is_upstream", dam(), {"front": "left"}),
        ("missing_key", dam(), {"uplift": None}),
        ("drains_outside", dam(), {"uplift": {"drains": {"distance": 30, "coefficient": 0.2}}}),
        ("silt_undefined", dam(GROUND=[level(6, -10, 0)]), {}),
        ("silt_not_drawn", dam(), {"silt": {"unit_weight": 18.0, "coefficient": 0.5}}),
        ("thickness_and_spacing", dam(), {"materials": {"concrete": {"unit_weight": 23.0, "thickness": 2.0}}}),
        ("load_off_body", dam(**{"LOAD-q": [level(20, -9, 2)]}), {"loads": {"q": {"pressure": 5.0}}}),
    ],
)
def test_refusals(code, layers, changes):
    with pytest.raises(InputError) as refusal:
        calculate(layers, plain(**changes))
    assert (refusal.value.code, bool(str(refusal.value))) == (code, True)


def test_an_uplift_coefficient_of_zero_gives_no_uplift():
    drained = {"coefficient": 0, "drains": {"distance": 3, "coefficient": 0}}
    for uplift in ({"coefficient": 0}, drained):
        picked(values(dam(), plain(uplift=uplift)), vertical_force=WEIGHT)


def test_a_strength_given_as_adhesion_needs_the_shear_friction_factor():
    assert checks(calculate(dam(), plain(base={"adhesion": 300.0})))["sliding"].limit == 4
    assert checks(calculate(dam(), plain(base={"adhesion": 0.0})))["sliding"].limit == 1.5


def net_stresses(vertical, from_toe, width, gap):
    """Returns the stresses at the toe and the heel of a plane with one gap in it, by the parallel axis theorem."""
    size, middle = gap[1] - gap[0], sum(gap) / 2
    area = width - size
    centre = (width**2 / 2 - size * middle) / area
    inertia = width**3 / 12 + width * (width / 2 - centre) ** 2 - size**3 / 12 - size * (middle - centre) ** 2
    return [vertical / area + vertical * (centre - from_toe) * (centre - x) / inertia for x in (0, width)]


def test_a_plane_through_a_gallery_has_its_net_section():
    layers = dam(16, JOINT=[level(5, 0, 14.5)])
    layers["BODY"] += [box(3, 4, 5, 6.5)]
    found = values(layers, plain(joints={"shear_strength": 300.0}))
    vertical, horizontal = found["joint_1.vertical_force"], found["joint_1.horizontal_force"]
    assert vertical == pytest.approx(23 * (15 * 18.5 / 2 - 3) - 0.4 * 9.8 * 11 * 14.5 / 2)
    assert found["joint_1.sliding_factor"] == pytest.approx((0.75 * vertical + 300 * 12.5) / horizontal)
    expected = net_stresses(vertical, found["joint_1.resultant_from_toe"], 14.5, (9.5, 11.5))
    assert [found["joint_1.stress_toe"], found["joint_1.stress_heel"]] == pytest.approx(expected)


def test_a_facing_with_no_strength_adds_weight_to_a_plane_and_no_section():
    layers = dam(16, JOINT=[level(5, -2, 14.5)]) | {"BODY-stone": [box(-2, 3, 0, 20)], "WATER": [level(16, -10, -2)]}
    materials = {"concrete": {"unit_weight": 23.0, "strength": "24 N/mm2"}, "stone": {"unit_weight": 23.0}}
    found = values(layers, plain(materials=materials, joints={"shear_strength": 300.0}))
    vertical, horizontal = found["joint_1.vertical_force"], found["joint_1.horizontal_force"]
    assert vertical == pytest.approx(23 * (15 * 18.5 / 2 + 2 * 15) - 0.4 * 9.8 * 11 * 16.5 / 2)
    # The facing hangs behind the concrete, so the plane opens at the toe.
    eccentricity = 14.5 / 2 - found["joint_1.resultant_from_toe"]
    pressed = 3 * (14.5 / 2 + eccentricity)
    assert pressed < 14.5
    assert found["joint_1.sliding_factor"] == pytest.approx((0.75 * vertical + 300 * pressed) / horizontal)
    assert found["joint_1.stress_toe"] == pytest.approx(vertical / 14.5 * (1 + 6 * eccentricity / 14.5))


def test_a_gallery_that_opens_onto_the_base_is_taken_from_it():
    notched = closed((0, 0), (3, 0), (3, 2), (5, 2), (5, 0), (18, 0), (4, 20), (0, 20))
    result = calculate(dam(16) | {"BODY": [notched]}, plain(base={"shear_strength": 300.0}))
    found, vertical = result.cases[0].values, WEIGHT - 23 * 4 - 0.4 * 9.8 * 16 * 9
    expected = net_stresses(vertical, found["resultant_from_toe"], 18, (13, 15))
    assert result.values["base_width"] == pytest.approx(18)
    picked(found, sliding_factor=(0.75 * vertical + 300 * 16) / (4.9 * 16**2), bearing_max=max(expected))


def test_a_gallery_where_the_plane_has_opened_takes_nothing_more():
    layers = dam(20, JOINT=[level(5, 0, 14.5)])
    layers["BODY"] += [box(0.5, 4, 1.5, 6.5)]
    found = values(layers, plain(joints={"shear_strength": 300.0}, cases=[{"name": "quake", "kh": 0.3}]))
    assert found["joint_1.shear_length"] == pytest.approx(3 * found["joint_1.resultant_from_toe"])
    assert found["joint_1.shear_length"] < 13


def test_a_buttress_neither_makes_the_crest_gated_nor_stops_the_sweep():
    materials = {"concrete": {"unit_weight": 23.0}, "rib": {"unit_weight": 23.0, "thickness": 1.0, "spacing": 8.0}}
    neck = closed((0, 0), (24, 0), (2, 10), (2, 20), (0, 20))
    layers = dam() | {"BODY": [neck], "BODY-rib": [closed((24, 0), (24, 5), (13, 5))]}
    assert checks(calculate(layers, plain(materials=materials)))["body.eccentricity"].verdict == "ng"


SILT = {"unit_weight": 18.0, "coefficient": 0.5}


def silted(**more):
    return dam(GROUND=[level(12, -40, 0)], JOINT=[level(5, 0, 14.5), level(15, 0, 7.5)]) | more


def added_thrusts(layers, loads):
    """Returns what some loads add to H on the base, on a joint under the silt, and on one above it."""
    bare, loaded = values(silted(), plain(silt=SILT)), values(layers, plain(silt=SILT, loads=loads))
    assert loaded["vertical_force"] == pytest.approx(bare["vertical_force"])
    names = [f"{plane}horizontal_force" for plane in ("", "joint_1.", "joint_2.")]
    return [loaded[name] - bare[name] for name in names]


def test_a_surcharge_on_the_silt_presses_on_every_plane_below_it():
    layers = silted(**{"LOAD-q": [level(12, -40, 0)]})
    assert added_thrusts(layers, {"q": {"pressure": 20.0}}) == pytest.approx([10 * 12, 10 * 7, 0])


def test_silt_that_rises_from_the_face_is_a_load():
    layers = silted(GROUND=[[(-40, 14), (-3, 14), (0, 12)]])
    assert added_thrusts(layers, {}) == pytest.approx([0.5 * 8.2 * 2 * 12, 0.5 * 8.2 * 2 * 7, 0])


def test_a_line_load_on_the_silt_loads_the_wedge_that_reaches_it():
    """The wedge that ends under the load has (W + Q) tan(ω - φ), and Rankine's coefficient is 0.5."""
    layers = silted(**{"LOAD-p": [[(-4, 12), (-4, 13)]]})
    expected = []
    for depth in (12, 7):
        angles = [math.atan2(depth, 4 + step / 100) for step in range(2000)]
        weights = [(8.2 * depth**2 / 2 / math.tan(angle) + 500, angle) for angle in angles]
        thrust = max(weight * math.tan(angle - math.asin(1 / 3)) for weight, angle in weights)
        expected.append(thrust - 0.5 * 8.2 * depth**2 / 2)
    assert added_thrusts(layers, {"p": {"vertical": 500.0}}) == pytest.approx([*expected, 0], rel=2e-3)


def test_a_surcharge_over_a_battered_face_is_on_the_silt_and_not_on_the_crest():
    body = closed((-4, 0), (18, 0), (4, 20), (0, 20))
    layers = {"BODY": [body], "WATER": [level(18, -40, -0.4)], "GROUND": [level(10, -40, -2)]}
    layers["JOINT"] = [level(15, -1, 7.5)]
    bare = values(layers, plain(silt=SILT))
    found = values(layers | {"LOAD-q": [level(10, -4, -2)]}, plain(silt=SILT, loads={"q": {"pressure": 20.0}}))
    names = "horizontal_force", "vertical_force", "joint_1.vertical_force"
    assert [found[name] - bare[name] for name in names] == pytest.approx([0.5 * 20 * 10, 20 * 2, 0])


def with_gallery(left, floor):
    return dam() | {"BODY": [*dam()["BODY"], box(left, floor, left + 2, floor + 2)]}


def drained(distance, coefficient):
    return {"uplift": {"coefficient": 1, "drains": {"distance": distance, "coefficient": coefficient}}}


GATE = {"concrete": {"unit_weight": 23.0}, "gate": {"unit_weight": 78.0, "thickness": 1.0, "spacing": 12.0}}
WITH_GATE = dam(22, **{"BODY-gate": [box(0, 20, 0.2, 23)]})
NAPPE = dam(WATER=[[(-30, 22), (-2, 22), (4, 21), (6, 20.5), (19, 1), (40, 1)]])
NO_SILT = {"silt": SILT, "cases": [{"name": "normal", "silt": False}]}


@pytest.mark.parametrize(
    ("code", "layers", "given", "as_drawn"),
    [
        ("drains", with_gallery(6, 1), drained(2, 0.2), drained(7, 0.2)),
        ("drains", with_gallery(2, 4.5), drained(3, 0.1), drained(3, 0.25)),
        ("crest", WITH_GATE, {"crest": "free", "materials": GATE}, {"materials": GATE}),
        ("crest", NAPPE, {"crest": "gated"}, {"crest": "free"}),
        ("silt", silted(), NO_SILT, {"silt": SILT}),
    ],
)
def test_a_condition_that_the_drawing_contradicts_is_doubted(code, layers, given, as_drawn):
    assert [doubt.code for doubt in calculate(layers, plain(**given)).calculation.doubts] == [code]
    agreeing, settled = (
        calculate(layers, plain(**as_drawn)),
        calculate(layers, plain(**given, settled={code: "as-drawn"})),
    )
    assert settled.cases[0].values == pytest.approx(agreeing.cases[0].values)
    assert settled.calculation.doubts == agreeing.calculation.doubts == ()


def test_a_base_with_a_key_and_a_notch_keeps_its_width():
    base = (0, -1), (1, -1), (1.5, 0), (3, 0), (3, 2), (5, 2), (5, 0), (18, 0)
    result = calculate(dam(16) | {"BODY": [closed(*base, (4, 20), (0, 20))]}, plain())
    assert (result.values["base_width"], result.cases[0].values["section_area"]) == pytest.approx((18, 16))


def test_a_slab_on_the_crest_is_checked_once_a_strength_is_given():
    strong = plain(materials={"concrete": {"unit_weight": 23.0, "strength": "18 N/mm2"}})
    outline = closed((0, 0), (22, 0), (4, 18), (4, 19.8), (6, 19.8), (6, 20), (0, 20))
    result = calculate(dam() | {"BODY": [outline]}, strong)
    found = checks(result)
    assert (found["slab.tension"].value, result.verdict) == (pytest.approx(3 * 23 * 2**2 / 0.2), "not-checked")
    assert "toe.tension" not in found


@pytest.mark.parametrize("top", [19.5, 20])
def test_a_trench_in_the_crest_leaves_a_thin_wall_to_hold_the_water(top):
    trench = (2, 20), (2, 15), (0.8, 15), (0.8, top), (0, top)
    found = checks(calculate(dam() | {"BODY": [closed((0, 0), (18, 0), (6, 20), *trench)]}, plain()))
    uplift = 0.4 * 9.8 * 3 * 0.8 / 2
    eccentricity = (9.8 * 3**3 / 6 + uplift * 0.8 / 6) / (23 * 0.8 * (top - 15) - uplift)
    assert found["body.eccentricity"].value == pytest.approx(eccentricity, rel=2e-3)


@pytest.mark.parametrize("face", ["upstream", "downstream"])
def test_a_notch_in_a_face_narrows_the_plane_through_it(face):
    outline = {
        "upstream": closed((0, 0), (18, 0), (4, 20), (0, 20), (0, 7), (2, 7), (2, 5), (0, 5)),
        "downstream": closed((0, 0), (18, 0), (14.5, 5), (12.5, 5), (12.5, 7), (13.1, 7), (4, 20), (0, 20)),
    }[face]
    found = values(dam(12) | {"BODY": [outline], "JOINT": [level(5, 2, 12.5)]}, plain(joints={"shear_strength": 300.0}))
    friction = 0.75 * found["joint_1.vertical_force"]
    bond = found["joint_1.sliding_factor"] * found["joint_1.horizontal_force"] - friction
    assert bond <= 300 * 12.5 + 1e-6
    assert found["joint_1.base_width"] == pytest.approx(12.5)
