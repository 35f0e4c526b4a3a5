"""The worked examples of an old harbour textbook, from the sample drawings, against an unrounded recomputation.

The book is in tonnes-force, with member stresses in kgf/cm², and moments and bars for each tie.
"""

from functools import cache

import pytest

from samples.quays import TEXTBOOK
from tests.exporters.test_figures import assert_drawing_is_legible
from tests.exporters.test_report import assert_every_line_follows
from tests.support.drawings import SAMPLES, calculate, checks, level, sample_conditions
from toolkit import check

G = 9.80665
KGF_CM2 = 10 * G


def named(number):
    return next(name for name in TEXTBOOK if name.startswith(f"{number:02}" if isinstance(number, int) else number))


@cache
def example(number):
    return check(SAMPLES / "textbook" / f"{named(number)}.dxf").sections[0]


def variant(number, layers=None, **changes):
    name = named(number)
    return calculate(TEXTBOOK[name]() | (layers or {}), sample_conditions(f"textbook/{name}", **changes))


def assert_close(result, scale=1.0, **expected):
    found = {key: result.cases[0].values[key.replace("__", ".")] / scale for key in expected}
    assert found == pytest.approx(expected, rel=1e-3)


def assert_stability(result, thrust, vertical, horizontal, eccentricity, toe, sliding, overturning):
    assert_close(result, G, earth_force=thrust, vertical_force=vertical, horizontal_force=horizontal, bearing_max=toe)
    assert_close(result, eccentricity=eccentricity, sliding_factor=sliding, overturning_factor=overturning)


@pytest.mark.parametrize(
    ("number", "figures", "height"),
    [
        (1, (47.0215, 116.366, 47.0215, 1.34375, 29.2056, 1.48485, 2.52921), 4.29865),
        (2, (41.4474, 130.542, 38.9478, 0.499389, 22.4294, 2.01103, 3.72567), 4.30465),
        (3, (44.0, 112.928, 44.0, 1.07762, 25.5249, 1.53993, 2.80492), 4.15556),
        (8, (51.5113, 147.946, 69.4977, 1.4195, 34.8456, 1.49015, 2.26788), 4.31621),
    ],
)
def test_gravity_quays(number, figures, height):
    assert_stability(example(number), *figures)
    assert_close(example(number), thrust_height=height)
    assert example(number).verdict == "ok"


def test_the_seismic_gravity_quay_in_detail():
    result = example(8)
    assert_close(result, seismic_angle__1=5.71059, seismic_angle__3=9.09028, active_coefficient__3=0.495354)
    assert_close(result, G, pressure_top__2=1.39614, pressure_bottom__3=7.52938, passive__passive_force=2.30029)
    assert_close(result, G, residual_water_force=4.25)
    assert [caution.split(":")[0] for caution in result.cautions] == ["Case seismic, Bearing"]


def test_residual_water():
    result = variant(
        1,
        {"WATER": [level(8, -8, 1.2), level(8.5, 5.6, 25)]},
        water_unit_weight="1.03 tf/m3",
        materials={"concrete": {"submerged_unit_weight": "1.4 tf/m3"}},
    )
    assert_stability(result, 45.3473, 114.302, 49.596, 1.49136, 30.3755, 1.38279, 2.34777)
    assert_close(result, residual_water_force=4.24875 * G, residual_water_height=4.12626)
    assert checks(result)["bearing"].verdict == "ng"


def test_bollard_pull():
    result = variant(1, {"LOAD-ship": [[(2, 10.8), (2, 11)]]}, loads={"ship": {"pull": "50 tf", "spread": 15}})
    assert_stability(result, 47.0215, 116.366, 50.3548, 1.65885, 33.1364, 1.38655, 2.14085)


@pytest.mark.parametrize(
    ("dynamic", "figures"),
    [
        (False, (55.9503, 149.464, 75.3224, 1.48754, 36.0702, 1.38903, 2.18286)),
        (True, (55.9503, 149.464, 78.6036, 1.57535, 37.2545, 1.33104, 2.10375)),
    ],
)
def test_saturated_inertia_and_dynamic_water(dynamic, figures):
    quay = {"seabed": "buoyant", "shaken_unit_weight": "2 tf/m3", "dynamic_water": dynamic}
    assert_stability(variant(8, quay=quay), *figures)


def test_the_first_example_fails_in_bearing_with_the_surcharge_on_the_wall():
    assert [caution.split(":")[0] for caution in example(1).cautions] == ["Case normal, Bearing"]


@pytest.mark.parametrize(
    ("number", "embedment", "reaction", "moment", "below_tie"),
    [
        (4, 4.24858, 22.8063, 44.0474, 4.55975),
        (5, 4.77807, 27.6476, 63.2032, 5.51869),
        (6, 4.79682, 11.8771, 15.794, 3.4002),
        (7, 4.79184, 11.8849, 15.8204, 3.40242),
        (9, 4.12984, 17.3679, 31.5473, 4.13294),
        (10, 5.78644, 14.0974, 19.2256, 3.39188),
        ("free", 7.07155, 10.0028, 9.93526, 2.84532),
        ("relieving", 3.78558, 8.73919, 31.7593, 5.0767),
    ],
)
def test_sheet_piles(number, embedment, reaction, moment, below_tie):
    result = example(number)
    assert_close(result, embedment_required=embedment, max_moment_below_tie=below_tie)
    assert_close(result, G, tie_reaction=reaction, max_moment=moment)
    assert result.verdict == ("ng" if number == 5 else "ok")  # its slab has 40.01 kgf/cm² against 40


def test_the_steps_of_each_method():
    assert_close(example(4), support_depth=1.648, support_reaction=14.8249 * G, span_reaction=17.9137 * G)
    assert_close(example(5), G, engels_k=1.18828, engels_z=10.145)
    assert_close(example(9), G, engels_k=1.12104, engels_z=7.63187, pressure_bottom__3=5.12121)
    assert_close(example(6), G, support_reaction=9.07076, toe_force=17.2427, toe_passive_behind=48.3094)
    assert_close(example(6), lower_span=3.4514, toe_spread=0.386844)
    assert_close(example(10), G, support_reaction=11.2506, toe_force=23.1209, toe_active_in_front=4.85766)
    assert_close(example(7), balanced_embedment=4.59898, contraflexure_depth=1.15744, min_moment=-11.5494 * G)
    assert_close(variant(6, sheet_pile={"support_depth": 1.1}), embedment_required=4.84424, max_moment=15.5399 * G)


@pytest.mark.parametrize(
    ("number", "spacing", "stress", "force", "diameter", "wale", "factor", "plate", "distance"),
    [
        (4, 1.68, 1487.08, 38.3146, 6.65949, 3.21843, 3.02156, 22.0309, 19.2285),
        (5, 1.68, 1515.66, 46.448, 7.33233, 3.90163, 3.11416, 30.1912, 20.6458),
        (6, 1.6, 1158.77, 19.0034, 4.69001, 1.52027, 2.02053, 6.65118, 14.4723),
        (9, 1.6, 1548.71, 27.7886, 5.67143, 2.22309, 3.06002, 13.1996, 21.0119),
        (10, 1.6, 1410.53, 22.5558, 5.10961, 1.80446, 2.13127, 8.45843, 21.408),
    ],
)
def test_members(number, spacing, stress, force, diameter, wale, factor, plate, distance):
    result = example(number)
    assert_close(result, G, tie_force=force, wale_moment=wale, plate_moment=plate / spacing, pile_stress=10 * stress)
    assert_close(result, tie_diameter_required=diameter / 100, anchor_factor=factor, anchor_distance_required=distance)


@pytest.mark.parametrize(
    ("number", "spacing", "stresses", "depth", "bars"),
    [
        (4, 1.68, (39.1242, 1084.35, 3.11679), 40.4306, (54.8266, 24.5749)),
        (5, 1.68, (40.0109, 1063.21, 3.23619), 47.0165, (64.0362, 27.3772)),
        (6, 1.6, (39.2524, 1082.25, 2.80742), 23.5016, (28.5859, 11.1964)),
        (9, 1.6, (39.6636, 1093.04, 2.96564), 32.4336, (40.9953, 17.5646)),
        (10, 1.6, (39.1026, 1019.24, 3.08248), 26.2982, (33.5008, 18.5372)),
    ],
)
def test_anchor_slabs(number, spacing, stresses, depth, bars):
    result, (concrete, steel, shear) = example(number), stresses
    assert_close(result, KGF_CM2, slab__compressive_stress=concrete, slab__steel_stress=steel, slab__shear_stress=shear)
    assert_close(result, 0.01, slab__depth_required=depth)
    assert_close(result, 1e-4 / spacing, slab__tension_steel_required=bars[0], slab__compression_steel_required=bars[1])


def test_steel_plates_and_the_corrected_wedges():
    for number, stress in ((6, 1093.94), (9, 1649.95), (10, 1391.19)):
        assert_close(example(number), KGF_CM2, plate_stress=stress)
    assert_close(example(9), active_angle__1=56.2508, active_angle__2=48.7147, active_angle__3=44.5335)
    assert_close(example(9), anchor__passive_angle__1=26.3517, anchor__passive_angle__2=30.3011)


def test_the_books_plate_is_too_near():
    near = variant(9, {"TIE": [[(0, 5.2), (18.6, 3.4)]], "ANCHOR": [[(18.6, 5.3), (18.6, 1.5)]]})
    assert checks(near)["anchor_resistance"].verdict == "ng"


@pytest.mark.parametrize(("number", "buoyant"), [(4, 6.01), (5, 6.43), (6, 8.48)])
def test_no_buoyancy_below_the_seabed_gets_a_caution(number, buoyant):
    found = variant(number, quay={"seabed": "buoyant"}).cases[0].values["embedment_required"]
    assert found == pytest.approx(buoyant, abs=0.005)
    assert {"Embedment", "Wale stress"} <= {each.split(":")[0].split(", ")[1] for each in example(number).cautions}


def test_the_layered_plate():
    found = variant(4, anchor={"pressure": "layered"}).cases[0].values["anchor_factor"]
    assert found == pytest.approx(2.31, abs=0.005)


def test_free_earth_support():
    result = example("free")
    assert_close(result, G, passive_moment=610.786, active_moment=407.191, support_reaction=8.81379)
    assert_close(result, limit_embedment=4.81159, limit_tie_reaction=15.3026 * G, limit_max_moment=29.0631 * G)
    assert_close(variant("free", {"PILE": [[(0, 7.2), (0, -4.8)]]}), embedment_factor_drawn=0.99725)


def test_free_earth_support_with_wall_friction_and_residual_water():
    water = {"WATER": [level(5.2, -12, 0), level(5.2 + 2 / 3, 0, 32)]}
    result = variant("free", water, earth_pressure={"method": "coulomb"})
    assert_close(result, embedment_required=4.61285, limit_embedment=3.34094, max_moment_below_tie=2.81436)
    assert_close(result, G, passive_moment=327.817, tie_reaction=9.99494, max_moment=10.0813, limit_max_moment=22.3634)


def test_screening_by_a_platform():
    result = example("relieving")
    assert_close(result, screened_depth=1.86523, full_pressure_depth=6.27874)
    assert_close(result, G, pressure_at_screened_depth=0.75702, pressure_at_full_depth=5.55163, earth_force=20.509)


@pytest.mark.thorough
@pytest.mark.parametrize("name", TEXTBOOK)
def test_each_is_legible_and_can_be_followed(name):
    assert_every_line_follows(example(name))
    assert_drawing_is_legible(TEXTBOOK[name](), sample_conditions(f"textbook/{name}"), "ja")
