"""The water, earth and loads on weirs of many shapes. The water flows to the left."""

import random

import pytest
from shapely import Polygon

from tests.structures.test_weirs import bare
from tests.support.drawings import box, calculate, checks, closed, level, transformed, values

APRON = {"apron": {"unit_weight": 24.5}}
BLOCK = box(8, 0, 12, 5)
SHAPES = {
    "below its apron": {"BODY": [BLOCK], "BODY-apron": [box(0, 1.5, 8, 2.5)]},
    "above its apron": {"BODY": [box(8, 1, 12, 5)], "BODY-apron": [box(0, 0, 8, 2.5)]},
    "on its apron": {"BODY": [box(8, 2.5, 12, 5)], "BODY-apron": [box(0, 1, 12, 2.5)]},
    "lapping its apron": {
        "BODY": [closed((10, 0), (12, 0), (12, 5), (8, 5), (8, 2.5), (10, 2.5))],
        "BODY-apron": [box(0, 1, 10, 2.5)],
    },
    "between two aprons": {"BODY": [BLOCK], "BODY-apron": [box(0, 1.5, 8, 2.5), box(12, 2, 15, 3)]},
    "undercut by its joint": {
        "BODY": [closed((8.5, 1), (12, 1), (11, 5), (9, 5), (8, 2.5))],
        "BODY-apron": [closed((0, 1), (8.5, 1), (8, 2.5), (0, 2.5))],
    },
    "on a slope": {"BODY": [closed((0, 1.9), (8, 0), (12, 1), (11, 5), (9, 5), (8, 2.5), (0, 2.5))]},
}


def on_bed(shape, **more):
    return shape | {"GROUND": [level(2.5, -9, 0), level(3, 11.5, 30)]} | more


def under_water(shape, at):
    """Returns the water's share of V, H and the moment about the toe, with one level all round."""
    data = bare(front="left", flow=None, silt=None, materials=APRON)
    found = values(on_bed(shape, WATER=[level(at, -9, 30)]), data)
    kinds = tuple(f"forces.{kind}" for kind in ("water", "uplift", "crest_water"))

    def total(column):
        return sum(value or 0 for name, value in found.items() if name.startswith(kinds) and name.endswith(column))

    return total(".vertical"), total(".horizontal"), total(".resisting") - total(".overturning")


@pytest.mark.parametrize("at", [1.2, 2.8, 4.0, 6.0])
@pytest.mark.parametrize("name", SHAPES)
def test_one_level_all_round_gives_the_buoyancy_and_no_thrust(name, at):
    body = Polygon(SHAPES[name]["BODY"][0])
    displaced = body & Polygon(box(-9, -9, 30, at))
    moment = displaced.area * (displaced.centroid.x - body.bounds[0]) if displaced.area else 0
    assert under_water(SHAPES[name], at) == pytest.approx((-9.8 * displaced.area, 0, -9.8 * moment), abs=1e-3)


def test_a_face_below_the_apron_bears_the_pore_pressure_alone():
    """The path is 3 + 4 + 1.5 + 8 + 1 m long, and the water stands at 5 and at 2.5 m."""
    layers = on_bed(SHAPES["below its apron"], WATER=[level(5, 12, 30), level(2.5, -9, 0)])
    found = values(layers, bare(flow=None, silt=None, materials=APRON))
    at_foot, at_apron = (5 - 2.5 * travelled / 17.5 - y for travelled, y in ((7, 0), (8.5, 1.5)))
    water = 9.8 * (5**2 / 2 - 1**2 / 2 - 1.5 * (at_foot + at_apron) / 2)
    assert found["horizontal_force"] - found["earth_force_horizontal"] == pytest.approx(water)


def test_a_weir_that_stands_on_its_apron_has_uplift_in_the_joint():
    layers = on_bed(SHAPES["on its apron"], WATER=[level(5, 12, 30), level(2.5, -9, 0)])
    assert values(layers, bare(flow=None, silt=None, materials=APRON))["uplift"] == pytest.approx(9.8 * 2.5 * 4 / 2)


@pytest.mark.parametrize("apron", [{}, {"BODY-apron": [box(0, 0, 8, 1)]}], ids=["alone", "separate"])
def test_a_nose_that_overhangs_the_fall_is_no_part_of_the_base(apron):
    nosed = closed((8, 0), (12, 0), (12, 5), (7, 5), (7, 4.5), (8, 4))
    beds = [level(1, -9, 0 if apron else 8), level(5, 12, 30)]
    result = calculate({"BODY": [nosed], "GROUND": beds} | apron, bare(materials=APRON))
    assert result.values["base_width"] == pytest.approx(4)


def upright(**more):
    """Returns a weir with a vertical back 5 m high, 3 m of which are in the bed."""
    outline = closed((0, 0), (12, 0), (12, 5), (8, 5), (8, 1), (0, 1))
    return {"BODY": [outline], "GROUND": [level(1, -9, 0), level(3, 12, 30)]} | more


def smooth(**changes):
    return bare(**changes) | {"cases": [{"name": "normal", "wall_friction": 0.0}]}


@pytest.mark.parametrize("convention", ["faces", "simplified"])
def test_a_surcharge_on_the_bed_gives_rankines_thrust(convention):
    data = smooth(silt=None) | {"weir": {"loads": convention}}
    loaded = values(upright(**{"LOAD-q": [level(3, 12, 30)]}), data | {"loads": {"q": {"pressure": 30.0}}})
    assert loaded["horizontal_force"] - values(upright(), data)["horizontal_force"] == pytest.approx(30 * 3 / 3)


def test_a_surcharge_across_crest_and_silt_is_weight_on_one_and_thrust_from_the_other():
    loaded = values(upright(**{"LOAD-q": [level(5, 10, 30)]}), smooth(loads={"q": {"pressure": 30.0}}))
    unloaded = values(upright(), smooth())
    added = [loaded[name] - unloaded[name] for name in ("vertical_force", "horizontal_force")]
    assert added == pytest.approx([30 * 2, 30 * (0.4 * 2 + 3 / 3)])


def test_a_bed_that_ends_rising_goes_on_rising():
    def thrust(end):
        return values(upright(GROUND=[level(1, -9, 0), [(12, 3), end]]), smooth(silt=None))["earth_force"]

    assert thrust((13, 3.2)) == pytest.approx(thrust((32, 7)))
    assert thrust((13, 3.2)) == pytest.approx((10 * 3**2 / 2 + 10 * 0.2 * 4.5 * 3) / 3)


@pytest.mark.parametrize("silt", [{}, None])
def test_a_line_load_upstream_adds_thrust_and_no_weight(silt):
    layers = upright(**{"LOAD-p": [[(13.5, 5), (13.5, 6)]]})
    loaded = values(layers, smooth(silt=silt, loads={"p": {"vertical": 100.0}}))
    unloaded = values(upright(), smooth(silt=silt))
    assert loaded["vertical_force"] == pytest.approx(unloaded["vertical_force"])
    assert loaded["horizontal_force"] > unloaded["horizontal_force"] + 30


def test_a_wall_friction_above_one_soils_angle_is_limited_and_doubted():
    data = bare(soils={"loose": {"unit_weight": 18.0, "friction_angle": 20.0}})
    data["cases"] = [{"name": "normal", "wall_friction": 25.0}]
    result = calculate(upright(**{"SOIL-loose": [level(1, 12, 30)]}), data)
    assert result.cases[0].values["wall_friction"] == 20
    assert [doubt.code for doubt in result.calculation.doubts] == ["wall_friction"]


STRONG = {"concrete": {"strength": "18 N/mm2"}}


def thin(thickness):
    """Returns a wall 4 m high on a slab, with the upstream bed below its root."""
    outline = closed((0, 0), (12, 0), (12, 5), (12 - thickness, 5), (12 - thickness, 1), (0, 1))
    return {"BODY": [outline], "GROUND": [level(1, -9, 0), level(1, 12, 30)]}


@pytest.mark.parametrize(("thickness", "verdict"), [(1.0, "ng"), (2.0, "ok")])
def test_the_root_of_a_thin_weir_bends_under_the_water(thickness, verdict):
    """The water stands at the crest, and its whole pressure gets into the upstream edge of the cut."""
    result = calculate(thin(thickness), bare(front="left", silt=None, flow={"discharge": 0}, materials=STRONG))
    tension = 9.8 * 4**3 / thickness**2 - 24.5 * 4 + 9.8 * 4
    found = checks(result)["body.tension"]
    assert (found.value, found.verdict) == (pytest.approx(tension), verdict)
    assert "stress" not in result.not_asked


def test_a_cut_bears_the_silt_and_the_earth_above_it():
    found = values(upright(), smooth(flow={"discharge": 0}, materials=STRONG))
    silt, earth = 0.4 * 7.2 * 2**2 / 2, (7.2 * 2 * 2 + 10 * 2**2 / 2) / 3
    assert found["body.cuts.1.shear_force"] == pytest.approx(9.8 * 4**2 / 2 + silt + earth)


def test_a_load_on_the_apron_bears_on_no_cut():
    data = bare(materials=STRONG)
    loaded = values(upright(**{"LOAD-q": [level(1, 1, 6)]}), data | {"loads": {"q": {"pressure": 10.0}}})
    unloaded = values(upright(), data)
    added = [loaded[name] - unloaded[name] for name in ("vertical_force", "body.cuts.1.axial_force")]
    assert added == pytest.approx([50, 0])


def test_a_pier_is_spread_along_the_weir_and_is_no_crest():
    pier = {"pier": {"unit_weight": 24.0, "thickness": 1.0, "spacing": 8.0}}
    found = values(upright(**{"BODY-pier": [box(8, 5, 12, 9)]}), bare(materials=pier))
    without = values(upright(), bare())
    assert found["vertical_force"] - without["vertical_force"] == pytest.approx(24 * 16 / 8)
    assert found["total_drop"] == without["total_drop"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("joint", [{}, {"JOINT": [[(8, 1), (8, 0)]]}], ids=["monolithic", "separate"])
def test_a_fraction_of_a_millimetre_changes_nothing(seed, joint):
    """The bed is level with the crest, and the joint runs in line with the face and with a step under it."""
    outline = closed((0, 0), (8, 0), (8, 0.3), (12, 0.3), (12, 4), (8, 4), (8, 1), (0, 1))
    layers = {"BODY": [outline], "GROUND": [level(1, -9, 0), level(4, 12, 30)]} | joint
    chance = random.Random(seed)
    shaken = transformed(layers, lambda x, y: (x + chance.uniform(-2e-4, 2e-4), y + chance.uniform(-2e-4, 2e-4)))
    true, found = (checks(calculate(each, bare(materials=STRONG))) for each in (layers, shaken))
    expected = {name: check.utilisation for name, check in true.items()}
    assert {name: check.utilisation for name, check in found.items()} == pytest.approx(expected, abs=0.005)


def test_a_monolithic_apron_is_a_cantilever():
    """With no tailwater, its weight bends it down, and the uplift and the base pressure bend it up."""
    outline = closed((0, 0), (12, 0), (12, 5), (4, 5), (4, 1), (0, 1))
    found = values(upright(BODY=[outline]), bare(flow={"discharge": 0}, materials=STRONG))
    length, creep = 4, 3 + 12 + 1
    at_tip, at_root = (9.8 * (5 - 4 * (15 - x) / creep) for x in (0, length))
    toe, heel = found["bearing_toe"], found["bearing_heel"]
    at_tip, at_root = at_tip + toe - 24.5, at_root + toe + (heel - toe) * length / 12 - 24.5
    assert abs(found["toe.cuts.1.bending_moment"]) == pytest.approx(abs(2 * at_tip + at_root) * length**2 / 6)


def test_an_apron_is_cut_where_its_underside_makes_it_thin():
    recess = (6.6, 0), (6.6, 0.7), (7.4, 0.7), (7.4, 0)
    outline = closed((0, 0), *recess, (12, 0), (12, 5), (8, 5), (8, 1), (0, 1))
    found = values(upright(BODY=[outline]), bare(materials=STRONG))
    assert found["toe.tensile_stress"] == pytest.approx(6 * abs(found["toe.bending_moment"]) / 0.3**2)
