import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from samples.make import monolithic_weir
from tests.support.drawings import (
    box,
    calculate,
    checks,
    closed,
    level,
    sample_conditions,
    transformed,
    values,
    warning_keys,
)
from tests.support.walls import share
from toolkit import InputError

GENTLE = closed((0, 0), (20, 0), (20, 3), (18, 3), (8, 1), (0, 1))
BEDS = [level(1, -9, 0), level(3, 20, 30)]


def weir(**changes):
    return sample_conditions("monolithic-weir", weir=None, uplift=None, cases=[{"name": "normal"}], **changes)


def gentle(**more):
    return {"BODY": [GENTLE], "GROUND": BEDS} | more


def bare(**changes):
    return weir(sill=None, blocks=None, **changes)


@given(share(0.2, 12), share(0.5, 4))
def test_the_toe_depth_conserves_energy_and_a_jump_momentum(q, drop):
    outline = closed((0, 0), (10, 0), (10, 1 + drop), (7, 1 + drop), (7, 1), (0, 1))
    layers = {"BODY": [outline], "GROUND": [level(1, -9, 0), level(1 + drop, 10, 20)]}
    found = values(layers, bare(flow={"discharge": 100 * q}))
    critical, toe, start, tail = (found[f"{name}_depth"] for name in ("critical", "toe", "jump_start", "tailwater"))
    assert toe < critical
    assert toe + q**2 / (19.6 * toe**2) == pytest.approx(drop + 1.5 * critical)
    assert start**2 / 2 + q**2 / (9.8 * start) == pytest.approx(tail**2 / 2 + q**2 / (9.8 * tail))


@given(st.sampled_from([1, -1]), st.floats(-1e6, 1e6), st.sampled_from([1, 1000]), st.booleans())
def test_mirroring_moving_units_and_vertex_order(facing, shift, scale, reverse):
    layers = transformed(monolithic_weir(), lambda x, y: (scale * facing * x + shift, scale * y - shift))
    redrawn = {name: [line[:: -1 if reverse else 1] for line in lines] for name, lines in layers.items()}
    assert values(redrawn, weir()) == pytest.approx(values(monolithic_weir(), weir()), rel=1e-5, abs=1e-5)


def test_still_water_at_one_level_only_buoys():
    """Whatever the shape, the pressures on the faces and along the creep path add up to Archimedes' force."""
    outline = closed((0, 0), (3, 0), (3.5, 0.4), (9, 0.4), (9, -0.5), (10, -0.5), (9.5, 3), (8, 3), (6, 1), (0, 1))
    layers = {"BODY": [outline], "GROUND": [level(1, -9, 0), level(-0.5, 10, 20)], "WATER": [level(3, -9, 20)]}
    result = calculate(layers | {"PILE": [[(5, 0.4), (5, -3)]]}, bare(front="left", flow=None, silt=None))
    found = result.cases[0].values
    assert found["vertical_force"] == pytest.approx((24.5 - 9.8) * result.values["area"])
    assert found["horizontal_force"] == pytest.approx(0, abs=1e-6)
    assert found["resultant_from_toe"] == pytest.approx(result.values["centroid_x"])


def test_a_fall_beyond_the_apron_adds_to_the_head():
    result = calculate(gentle() | {"GROUND": [level(-2, -9, 0), BEDS[1]]}, bare())
    found = result.cases[0].values
    assert found["head_difference"] == pytest.approx(3 + found["critical_depth"] - (-2 + found["tailwater_depth"]))
    assert "second_drop" in warning_keys(result)


def test_two_steps_make_one_drop():
    steps = closed((0, 0), (20, 0), (20, 5), (18, 5), (18, 3), (6, 3), (6, 1), (0, 1))
    found = values({"BODY": [steps], "GROUND": [BEDS[0], level(5, 20, 30)]}, bare())
    assert (found["total_drop"], found["apron_length"]) == pytest.approx((4, 6))


def test_a_thin_slab_on_a_gentle_face_fails():
    slab = closed((0, 0), (8, 0), (9, 0.8), (18, 2.6), (18, 0), (20, 0), *GENTLE[2:-1])
    found = checks(calculate(gentle() | {"BODY": [slab]}, bare()))["apron.thickness"]
    assert (found.value, found.verdict) == (pytest.approx(0.4), "ng")


def test_a_gentle_face_has_its_apron_beyond_its_foot():
    found = values(gentle(), bare())
    assert (found["total_drop"], found["apron_length"], found["creep_length"]) == pytest.approx((2, 8, 24))


def test_a_cutoff_inside_raises_the_uplift_before_it_and_is_checked_on_both_sides():
    found = values(gentle(PILE=[[(4, 0), (4, -3)]]), bare())
    rows = [(found[f"apron.cuts.{n}.station"], found[f"apron.cuts.{n}.creep_to_point"]) for n in range(1, 5)]
    assert rows == [pytest.approx(row) for row in [(0, 29), (4, 25), (4, 19), (8, 15)]]


@pytest.mark.parametrize(("soil", "limits"), [("fine-sand", {"bligh": 15, "lane": 7}), ("medium-clay", {"lane": 2})])
def test_creep_ratios_by_soil(soil, limits):
    result = calculate(gentle(), bare(seepage={"bligh": None, "lane": None, "soil": soil}))
    head = result.cases[0].values["head_difference"]
    found = {name.removeprefix("creep_"): each.limit for name, each in checks(result).items() if "creep" in name}
    assert found == pytest.approx({name: ratio * head for name, ratio in limits.items()})


def test_a_pass_that_counts_a_slope_as_run_plus_rise_gets_a_caution():
    layers = gentle() | {"BODY": [closed((0, 0), (20, -4), *GENTLE[2:-1])]}
    head = values(layers, bare())["head_difference"]
    result = calculate(layers, bare(seepage={"bligh": 30 / head, "lane": None}))
    assert checks(result)["creep_bligh"].value == pytest.approx(32)
    assert f"({8 + math.hypot(20, 4):.3f} < 30.000 m)" in result.cautions[0]
    assert dict(result.cases[0].cautions[0][1].fields)["reason"].key == "caution.true_creep"


@pytest.mark.parametrize(("factor", "zone_a"), [(1.3, 0), (1.0, 4.5)], ids=["drowned", "at the toe"])
def test_the_other_two_jump_conditions(factor, zone_a):
    tailwater = 1.76345 * factor  # the toe depth's conjugate
    found = values(monolithic_weir(), bare(flow={"tailwater_depth": tailwater}))
    assert found["zone_a_min"] == pytest.approx(zone_a * tailwater)


def test_a_swept_out_jump_needs_the_whole_reach_protected():
    found = checks(calculate(monolithic_weir(), bare()))["zone_a"]
    assert (found.limit, found.verdict) == (pytest.approx(14.0919, rel=1e-4), "ng")


def test_without_a_drag_coefficient_the_sill_is_not_checked_and_the_rest_is_given():
    result = calculate(monolithic_weir(), weir(sill={"drag_coefficient": None, "drag_coefficient_long_jump": None}))
    assert {name for name, each in checks(result).items() if each.verdict != "ok"} == {"sill_height"}
    assert result.verdict == "not-checked"
    assert result.cases[0].values["drag_coefficient_needed"] == pytest.approx(0.571583, rel=1e-4)


def test_an_end_sill_is_measured_on_the_apron():
    layers = gentle() | {"BODY": [GENTLE, box(0, 1, 0.5, 1.4)]}
    found = values(layers, weir(sill={"type": "end-sill", "distance": 7.5}))
    assert (found["sill_height"], found["total_drop"]) == pytest.approx((0.4, 2))


def test_a_supercritical_tailwater_is_not_passed():
    result = calculate(monolithic_weir(), weir(flow={"bed_slope": 0.05}))
    assert [checks(result)[name].verdict for name in ("sill_height", "zone_a")] == ["not-checked"] * 2


@pytest.mark.parametrize(
    ("kind", "alpha", "beta", "density"),
    [
        ("flat", 0.54, 2.0, 2.03),
        ("pyramid", 0.83, 1.4, 2.35),
        ("tripod", 0.45, 2.3, 2.25),
        ("rectangular", 0.79, 2.8, 2.09),
    ],
)
@pytest.mark.parametrize("linked", [True, False])
def test_block_types(kind, alpha, beta, density, linked):
    result = calculate(
        monolithic_weir(), weir(blocks={"type": kind, "linked": linked, "weights": {"upstream": "2 tf"}})
    )
    found = checks(result)["blocks_upstream.block_weight"]
    assert found.limit == pytest.approx(alpha * density / (density - 1) ** 3 / 9.8**2 * (2.6 / 1.2 / beta**linked) ** 6)
    assert found.value == pytest.approx(19.6133)
    assert "give blocks.weights.b" in str(checks(result)["blocks_b.block_weight"].reason)
    assert result.verdict != "ok"


def test_a_discharge_of_zero_is_still_water_at_the_crest():
    result = calculate(monolithic_weir(), weir(flow={"discharge": 0}))
    found = result.cases[0].values
    assert (found["head_difference"], found["water_back"]) == pytest.approx((1.6, 9.8 * 3.2**2 / 2))
    assert "no_discharge" in warning_keys(result)
    assert checks(result)["protection"].verdict == "not-checked"


def test_a_dry_season_beside_the_flood_is_checked_for_itself():
    result = calculate(monolithic_weir(), weir() | {"cases": [{"name": "dry", "discharge": 0}, {"name": "flood"}]})
    assert result.verdict == "ok"
    assert ["zone_a" in checks(result, n) for n in (0, 1)] == [False, True]


def test_an_apron_of_its_own_material_is_separate():
    layers = gentle() | {"BODY": [closed((8, 0), *GENTLE[1:5])], "BODY-apron": [box(0, 0, 8, 1)]}
    result = calculate(layers, bare(materials={"apron": {"unit_weight": 23.0}}))
    found = result.cases[0].values
    assert (result.values["base_width"], found["creep_length"]) == pytest.approx((12, 24))
    assert found["apron.thickness_for_uplift"] == pytest.approx(4 / 3 * 9.8 * found["head_difference"] * 9 / 24 / 13.2)


def test_a_heel_slab_carries_soil_behind_a_vertical_back():
    outline = closed((0, 0), (22, 0), (22, 0.5), (20, 0.5), *GENTLE[2:-1])
    found = values(gentle() | {"BODY": [outline]}, bare())
    assert (found["soil_weight_submerged.bed"], found["earth_force"]) == pytest.approx((10 * 5, 10 * 9 / 6))


def test_shear_strength_on_rock():
    plain, on_rock = (values(gentle(), bare(base=more)) for more in ({}, {"shear_strength": 200.0}))
    assert on_rock["sliding_factor"] - plain["sliding_factor"] == pytest.approx(200 * 20 / plain["horizontal_force"])


@pytest.mark.parametrize(
    ("code", "layers", "changes"),
    [
        ("no_river_bed", {"GROUND": BEDS[1:]}, {}),
        ("cutoff_misplaced", {"PILE": [[(25, 0), (25, -3)]]}, {}),
        ("cutoff_misplaced", {"PILE": [[(5, -1), (5, -3)]]}, {}),
        ("weir_joint", {"JOINT": [[(8, 1), (8, 0.5)]]}, {}),
        ("protection_zone", {"PROTECTION": [level(1, -5, 0)]}, {}),
        ("missing_key", {}, {"flow": None}),
        ("sill_not_drawn", {}, {"sill": {"type": "step", "distance": 1.0}}),
        ("uplift_twice", {}, {"uplift": {"factor": 0.5, "coefficient": 0.5}}),
    ],
)
def test_refusals(code, layers, changes):
    data = {key: value for key, value in (bare() | changes).items() if value is not None}
    with pytest.raises(InputError) as refusal:
        calculate(gentle(**layers), data)
    assert (refusal.value.code, bool(str(refusal.value))) == (code, True)


def test_protection_counts_only_where_it_protects():
    zones = {"PROTECTION-a": [level(1, -6, 0), level(1, -20, -7)], "PROTECTION-b": [level(1, -10, -4)]}
    found = checks(calculate(gentle(**zones, **{"PROTECTION-upstream": [level(3, 22, 29)]}), bare()))
    assert [found[f"zone_{zone}"].value for zone in ("a", "b", "upstream")] == pytest.approx([6, 4, 0])


@pytest.mark.parametrize("lean", [-0.0002, 0.0002, -0.1, 0.1])
def test_the_aprons_end_face_is_no_thin_place(lean):
    outline = closed(*GENTLE[:5], (lean, 1))
    assert checks(calculate(gentle() | {"BODY": [outline]}, bare()))["apron.thickness"].value == pytest.approx(1)


def test_an_apron_drawn_to_its_least_thickness_meets_it():
    outline = closed((0, 0.0002), *GENTLE[1:-1])
    data = bare(apron={"least_thickness": 1.0}, flow={"discharge": 10.0})
    assert checks(calculate(gentle() | {"BODY": [outline]}, data))["apron.thickness"].verdict == "ok"


FLOOD = [level(4.5, 20, 30), level(4, -9, 0)]


@pytest.mark.parametrize("changes", [{}, {"flow": {"discharge": 0}}], ids=["flowing", "still"])
def test_a_drawn_flood_does_not_ease_the_seepage(changes):
    drawn, computed = (checks(calculate(layers, bare(**changes))) for layers in (gentle(WATER=FLOOD), gentle()))
    for name in ("creep_bligh", "creep_lane", "apron.thickness"):
        assert drawn[name].limit == pytest.approx(computed[name].limit)


def test_with_no_discharge_given_the_head_is_at_least_the_drop():
    assert checks(calculate(gentle(WATER=FLOOD), bare(flow=None)))["creep_bligh"].limit == pytest.approx(15 * 2)


def test_a_drawn_head_that_is_the_greatest_is_used():
    layers = gentle(WATER=[level(6, 20, 30), level(1.5, -9, 0)])
    assert checks(calculate(layers, bare()))["creep_bligh"].limit == pytest.approx(15 * 4.5)


def on_soil(soil, **changes):
    return bare(seepage={"bligh": None, "lane": None, "soil": soil}, apron={"coefficient": None}, **changes)


def with_apron(length, cutoff=12):
    outline = closed((0, 0), (length + 3, 0), (length + 3, 3), (length, 3), (length, 1), (0, 1))
    beds = [level(1, -9, 0), level(3, length + 3, 40)]
    return {"BODY": [outline], "GROUND": beds, "PILE": [[(length + 3, 0), (length + 3, -cutoff)]]}


@pytest.mark.parametrize(("length", "verdict"), [(4, "ng"), (8, "not-checked"), (11, "ok")])
def test_an_apron_on_a_soil_that_bligh_lacks_is_still_checked(length, verdict):
    """Rand needs 4.44 m, and Bligh 10.18 m on the firmer coarse sand."""
    found = checks(calculate(with_apron(length), on_soil("medium-sand")))["apron_length"]
    assert found.verdict == verdict
    if verdict != "not-checked":
        assert found.limit == pytest.approx(4.3 * 2 * ((2.6**2 / 9.8) ** (1 / 3) / 2) ** 0.81)


def test_with_neither_a_coefficient_nor_a_discharge_the_message_names_the_key():
    found = checks(calculate(with_apron(8), on_soil("soft-clay", flow={"discharge": 0})))["apron_length"]
    assert "apron.coefficient" in str(found.reason)


def test_a_weaker_soil_does_not_pass_for_want_of_a_creep_ratio():
    """The path is 7 + 4 + 2 * 5 m: enough for Lane on both soils, and too short for Bligh on the firmer."""
    firmer, weaker = (checks(calculate(with_apron(4, 5), on_soil(soil))) for soil in ("coarse-sand", "medium-sand"))
    assert (firmer["creep_bligh"].verdict, weaker["creep_lane"].verdict) == ("ng", "ok")
    assert "seepage.bligh" in str(weaker["creep_bligh"].reason)


@pytest.mark.parametrize("zone", ["upstream", "a", "b"])
def test_a_zone_that_is_left_out_has_no_length(zone):
    layers = {name: lines for name, lines in monolithic_weir().items() if name != f"PROTECTION-{zone}"}
    found = checks(calculate(layers, weir()))[f"zone_{zone}"]
    assert (found.value, found.verdict) == (0, "ng")


def test_a_cutoff_may_hang_from_the_blinding():
    layers = gentle(PILE=[[(4, -0.1), (4, -3)]], **{"BODY-blinding": [box(-0.1, -0.1, 20.1, 0)]})
    assert values(layers, bare(materials={"blinding": {"unit_weight": 23.0}}))["creep_length"] == pytest.approx(30)
