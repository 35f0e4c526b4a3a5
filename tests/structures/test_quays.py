"""Quay walls against closed forms and physical laws."""

import math

import numpy as np
import pytest

from samples.make import SAMPLES
from samples.quays import TEXTBOOK
from tests.exporters.test_report import assert_every_line_follows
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
from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.working.quantity import Number

SAND = {"unit_weight": 18.0, "saturated_unit_weight": 20.0, "friction_angle": 30.0}
COMMON = {"water_unit_weight": 10.0, "soils": {"sand": SAND}, "earth_pressure": {"method": "rankine"}}
BLOCK = {"BODY": [box(0, 0, 5, 6)], "GROUND": [level(0, -9, 0), level(6, 5, 30)], "WATER": [level(4, -9, 30)]}
PILE = {"PILE": [[(0, 6), (0, -5)]], "GROUND": [level(0, -20, 0), level(6, 0, 30)]}
TIED = PILE | {"TIE": [level(5, 0, 14)]}
AT_FACE = {"quay": {"pressure_from": "face"}}
CHANG = {"inertia": "40000 cm4", "subgrade_modulus": 20000.0}


def gravity(**changes):
    own = {"materials": {"concrete": {"unit_weight": 23.0}}, "base": {"friction": 0.6, "allowable_bearing": 500.0}}
    return merged({"structure": "gravity-quay"} | COMMON | own, changes)


def sheet_pile(**changes):
    return merged({"structure": "sheet-pile"} | COMMON, changes)


def test_a_block_in_still_water():
    found = values(BLOCK, gravity())
    assert found["vertical_force"] == pytest.approx(5 * (2 * 23 + 4 * 13))
    assert found["horizontal_force"] == pytest.approx((18 * 2**2 / 2 + 36 * 4 + 10 * 4**2 / 2) / 3)


def test_a_joint_is_checked_as_the_block_above_it():
    result = calculate(BLOCK | {"JOINT": [level(4, 0, 5)]}, gravity())
    assert checks(result)["joint_1.sliding"].value == pytest.approx(0.5 * 230 / 12)
    assert checks(result)["joint_1.overturning"].value == pytest.approx(230 * 2.5 / 8)
    assert "joint_bearing" in result.not_asked
    limited = calculate(BLOCK | {"JOINT": [level(4, 0, 5)]}, gravity(joints={"allowable_bearing": 40.0}))
    assert checks(limited)["joint_1.bearing"].verdict == "ng"


def test_a_caisson_weighs_its_fill_and_an_empty_cell_floats():
    cell = box(1, 1, 4, 5)
    empty, dry = BLOCK | {"BODY": [box(0, 0, 5, 6), cell]}, 5 * (2 * 23 + 4 * 13) - 3 * (23 + 3 * 13)
    assert values(empty, gravity())["vertical_force"] == pytest.approx(dry - 90)
    assert values(empty | {"SOIL-sand": [cell]}, gravity())["vertical_force"] == pytest.approx(dry + 3 * (18 + 30))


def test_an_open_cell_is_not_filled_unasked():
    trough = BLOCK | {"BODY": [closed((0, 0), (5, 0), (5, 6), (4, 6), (4, 1), (1, 1), (1, 6), (0, 6))]}
    concrete = 2 * 2 * 23 + (5 + 2 * 3) * 13
    assert values(trough, gravity())["vertical_force"] == pytest.approx(concrete)
    filled = values(trough | {"SOIL-sand": [box(1, 1, 4, 6)]}, gravity())
    assert filled["vertical_force"] == pytest.approx(concrete + 3 * (2 * 18 + 3 * 10))


def test_an_l_shape_carries_the_soil_on_its_heel():
    shape = {"BODY": [closed((0, 0), (5, 0), (5, 1), (1, 1), (1, 6), (0, 6))], "GROUND": [level(6, 1, 30)]}
    assert values(BLOCK | shape, gravity())["vertical_force"] == pytest.approx(2 * 23 + 8 * 13 + 4 * (36 + 30))


def test_the_surcharge_on_the_wall_counts_only_where_it_harms():
    data = gravity(loads={"q": {"pressure": 20.0}})
    behind, over = (checks(calculate(BLOCK | {"LOAD-q": [level(6, x, 30)]}, data)) for x in (5, 0))
    assert over["sliding"].value == behind["sliding"].value
    assert over["loaded.bearing"].value == pytest.approx(behind["bearing"].value + 20)


def test_partial_factors_are_shown_and_can_be_overridden():
    found = values(BLOCK, gravity(standard="port-2018", limits={"normal": {"factors": {"sliding": {"load": 1.2}}}}))
    assert (found["resistance_factor.sliding"], found["load_factor.sliding"]) == (0.87, 1.2)
    assert [found["sliding_limit"], found["overturning_limit"]] == pytest.approx([1.2 / 0.87, 1.23 / 0.99])


def test_a_sliver_of_rubble_against_the_wall_gets_a_caution():
    data = gravity(soils={"rubble": SAND | {"friction_angle": 45.0}}, limits={"normal": {"sliding": 4.0}})
    result = calculate(BLOCK | {"SOIL-rubble": [box(5, 0, 5.3, 6)]}, data | AT_FACE)
    assert (result.verdict, "in the wedges" in result.cautions[0]) == ("ok", True)


@pytest.mark.parametrize(("layers", "data"), [(BLOCK, gravity), (TIED, sheet_pile)])
def test_a_seismic_angle_above_the_friction_angle_is_a_stated_failure(layers, data):
    result = calculate(layers | {"WATER": [level(4, -20, 30)]}, data(cases=[{"name": "a"}, {"name": "b", "kh": 0.5}]))
    assert [case.verdict for case in result.cases] == ["ok", "ng"]
    assert all("below the seismic angle" in str(check.reason) for check in result.cases[1].checks)


@pytest.mark.parametrize("name", ["caisson-quay", "sheet-pile-quay"])
def test_mirroring_and_moving_change_nothing(name):
    layers, data = SAMPLES[name](), sample_conditions(name, slip=None)
    there, here = calculate(transformed(layers, lambda x, y: (7000 - x, y - 40)), data), calculate(layers, data)
    assert there.cases[1].values == pytest.approx(here.cases[1].values, abs=1e-5)


def test_a_bare_sheet_pile_in_dry_sand():
    result = calculate(TIED, sheet_pile())
    found = result.cases[0].values
    depth = found["embedment_required"]
    active, passive = (6 + depth) ** 2 / 6 * (2 * (6 + depth) / 3 - 1), 3 * depth**2 / 2 * (5 + 2 * depth / 3)
    assert passive / active == pytest.approx(1.5)
    assert found["tie_force"] == pytest.approx(108 * 2 / 5)
    zero_shear = math.sqrt(43.2 / 3)
    assert found["max_moment"] == pytest.approx(43.2 * (zero_shear - 1) - zero_shear**3)
    assert result.not_asked == [
        "pile_stress",
        "tie_stress",
        "wale_stress",
        "anchor_position",
        "anchor_resistance",
        "plate_stress",
        "slip",
    ]


def clay_seabed(cohesion, **changes):
    clay = {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": cohesion}
    return TIED | {"SOIL-clay": [level(0, -20, 30)]}, merged(sheet_pile(soils={"clay": clay}), changes)


def test_clay_resists_with_four_times_its_cohesion_less_the_overburden():
    depth = values(*clay_seabed(40.0, sheet_pile={"embedment_factor": 1.0}))["embedment_required"]
    assert (160 - 108) * depth * (5 + depth / 2) == pytest.approx(108 * 3)


@pytest.mark.parametrize("method", ["free-earth", "deflection-line"])
def test_soil_in_which_no_embedment_balances(method):
    check = checks(calculate(*clay_seabed(25.0, sheet_pile={"method": method})))["embedment"]
    assert (check.verdict, check.limit, check.reason.key) == ("ng", None, "note.no_balance")


def test_a_toe_in_soft_clay_under_the_sand_does_not_pass_on_the_sand_alone():
    layers, data = clay_seabed(5.0)
    layers |= {"SOIL-clay": [level(-4, -20, 30)]}
    short, long = (checks(calculate(layers | {"PILE": [[(0, 6), (0, toe)]]}, data)) for toe in (-3.9, -12))
    assert [each.verdict for each in (short["embedment"], short["heave"], long["embedment"])] == ["ok", "ng", "ng"]


def test_clay_in_an_earthquake_presses_as_its_worst_wedge():
    layers, data = clay_seabed(80.0, cases=[{"name": "a", "kh": 0.2}], soils={"clay": {"cohesion_gradient": 2.0}})
    assert_every_line_follows(calculate(layers, data))

    def force(depth):
        cot = np.linspace(0.2, 3, 20001)
        return (18 * depth**2 / 2 * (1 + 0.2 * cot) - 30 * depth * (cot + 1 / cot)).max()

    theta = Number(math.degrees(math.atan(0.2)))
    plane = coefficients.clay_plane(Number(18 * 7 / 2), Number(30.0), theta, "clay")
    pressure = coefficients.clay_pressure(Number(18.0 * 7), Number(30.0), theta, plane, True)
    assert pressure.value == pytest.approx((force(7.01) - force(6.99)) / 0.02, rel=1e-4)


@pytest.mark.parametrize(("phi", "delta", "theta"), [(30, 15, 0.01), (35, 10, 12), (25, 0, 18)])
def test_passive_pressure_and_failure_planes_are_those_of_the_worst_wedge(phi, delta, theta):
    angles, given = np.radians(np.linspace(3, 80, 77001)), [Number(float(each)) for each in (phi, delta, theta)]
    p, d, t = np.radians([phi, delta, theta])
    passive = np.sin(angles + p - t) / np.tan(angles) / np.cos(t) / np.cos(angles + p + d)
    active = np.sin(angles - p + t) / np.tan(angles) / np.cos(angles - p - d)
    assert coefficients.passive(given[0], given[2], given[1]).value == pytest.approx(passive[passive > 0].min())
    assert coefficients.failure_plane(*given, True).value == pytest.approx(
        np.degrees(angles[active.argmax()]), abs=2e-3
    )


def test_soft_clay_at_the_seabed_is_no_support():
    layers, data = clay_seabed(10.0, soils={"firm": SAND})
    found = values(layers | {"SOIL-firm": [level(-3, -20, 30)], "PILE": [[(0, 6), (0, -12)]]}, data)
    assert found["tie_reaction"] == pytest.approx((108 * 5 + (108 - 40) * 3 * 1.5) / 8)


def test_a_narrow_trench_of_sand_in_front_gets_a_caution():
    layers, data = clay_seabed(10.0, slip=False)
    result = calculate(layers | {"SOIL-sand": [box(-1, -6, 1, 0)]}, data | AT_FACE)
    assert (checks(result)["embedment"].verdict, "in the wedges" in result.cautions[0]) == ("ok", True)


def test_a_coping_is_shaken_and_its_overhang_bends_the_pile():
    layers = {"PILE": [[(0, 3), (0, -7)]], "GROUND": [level(0, -20, 0), level(3, 0, 30)]}
    data = sheet_pile(sheet_pile=CHANG, cases=[{"name": "a", "kh": 0.2}])
    bare = values(layers, data)
    capped = values(layers | {"BODY": [box(-1, 2, 0, 3)]}, data | {"materials": {"concrete": {"unit_weight": 24}}})
    more = 24 * 0.5 + 4.8 * (2.5 + bare["virtual_seabed"])
    assert capped["span_load_moment"] == pytest.approx(bare["span_load_moment"] + more)


def test_a_tie_that_cannot_hold_is_warned_of():
    assert warning_keys(calculate(PILE | {"TIE": [level(5, 0, 2)]}, sheet_pile())) == {"tie_within_wedge"}
    found = values(PILE | {"TIE": [level(5.9, 0, 14)], "ANCHOR": [[(14, 6), (14, 2)]]}, sheet_pile())
    assert found["anchor_resistance"] == pytest.approx(18 * 0.3**2 / 2 * (3 - 1 / 3))


def test_raking_piles_may_cross():
    crossing = {"PILE-bearing": [[(1, 7.3), (1, -9)], [(3, 7.3), (0.5, -9)], [(3, 7.3), (9, -9)]]}
    found = values(TEXTBOOK["relieving-platform"]() | crossing, sample_conditions("textbook/relieving-platform"))
    assert [found[f"pile_{n}.station"] for n in (1, 2, 3)] == [1, 3, 3]


def test_a_beam_under_an_even_load():
    beam = Loading((Trapezoid(0, 4, 3, 3),)).supported(0, 6)
    assert beam.extremes(0, 4)[0] == pytest.approx(2)
    assert [beam.moment(2), beam.bending(2, 0, 4)] == pytest.approx([3 * 4**2 / 8, 5 * 3 * 4**4 / 384])


def test_a_self_standing_pile_follows_changs_curve():
    low = {"PILE": [[(0, 3), (0, -7)]], "GROUND": [level(0, -20, 0), level(3, 0, 30)]}
    result = calculate(low, sheet_pile(sheet_pile=CHANG))
    found, beta = result.cases[0].values, (20000 / (4 * 8e4)) ** 0.25
    virtual, force = 3 / 8, 18 * 3.375 / 2
    height = (27 * 1.375 + 18 * 0.375 / 2 * 0.25) / force
    depth = np.linspace(0, 6, 60001) * beta
    moments = force / beta * np.exp(-depth) * (beta * height * np.cos(depth) + (1 + beta * height) * np.sin(depth))
    assert [found["virtual_seabed"], found["max_moment"]] == pytest.approx([virtual, moments.max()], rel=1e-5)
    assert found["embedment_required"] == pytest.approx(virtual + 3 / beta, rel=1e-5)
    _, _, deflection = (each for each in result.cases[0].diagrams if hasattr(each, "stations"))
    assert deflection.values[0] == pytest.approx(found["deflection"])


def test_a_bollard_pulls_on_the_tie():
    found = values(TIED | {"LOAD-ship": [[(0, 6), (0, 6.5)]]}, sheet_pile(loads={"ship": {"pull": 200, "spread": 10}}))
    assert found["tie_force"] == pytest.approx(43.2 + 20 * 6.5 / 5)


def test_the_plate_loses_resistance_as_the_wedges_overlap():
    def at(x):
        return calculate(PILE | {"TIE": [level(5, 0, x)], "ANCHOR": [[(x, 6), (x, 3)]]}, sheet_pile())

    whole, needed = 18 * 3**2 / 2 * (3 - 1 / 3), 6 / 3**0.5 + 3 * 3**0.5
    far, near = at(needed + 0.01), at(needed - 4 / 3**0.5)  # the planes cross 1 m down
    assert [far.cases[0].values[key] for key in ("anchor_resistance", "anchor_distance_required")] == pytest.approx(
        [whole, needed]
    )
    assert near.cases[0].values["anchor_resistance"] == pytest.approx(whole - 18 * 3 / 2)
    assert (warning_keys(far), warning_keys(near)) == (set(), {"wedges_overlap"})
    assert checks(at(3))["anchor_position"].verdict == "ng"


def test_the_suggested_pile_and_rod_pass_and_the_next_lighter_ones_do_not():
    def run(pile, rod):
        data = sample_conditions("sheet-pile-quay", slip=None, sheet_pile={"type": pile}, tie={"diameter": rod})
        return calculate(SAMPLES["sheet-pile-quay"](), data)

    good, bad = run("25H", 0.042), run("IIw", 0.038)
    assert good.verdict == "ok"
    assert {"pile_stress", "tie_stress"} == {key for key, check in checks(bad).items() if check.verdict == "ng"}
    assert ["25H" in bad.suggestions[0], "42 mm" in bad.suggestions[1]] == [True, True]


def test_the_piles_of_a_platform_balance_its_load():
    layers, data = TEXTBOOK["relieving-platform"](), sample_conditions("textbook/relieving-platform")
    found, sums = values(layers | {"LOAD-cargo": [level(10.3, 4, 32)]}, data), np.zeros(3)
    for number, ((x1, y1), (x2, y2)) in enumerate(layers["PILE-bearing"], 1):
        force = found.get(f"pile_{number}.push_per_metre") or -found[f"pile_{number}.pull_per_metre"]
        down, out = np.array([y1 - y2, x1 - x2]) * force / math.hypot(x2 - x1, y2 - y1)
        sums += down, out, down * x1 - out * y1
    moment = found["platform.resisting_moment"] - found["platform.overturning_moment"]
    assert sums == pytest.approx([found["platform.vertical_force"], found["platform.horizontal_force"], moment])
    assert found["platform.horizontal_force"] == pytest.approx(9.80665 * (1.30075 + 3.59185 + 8.73919), rel=1e-4)


def test_vertical_piles_need_a_tie():
    layers = TEXTBOOK["relieving-platform"]() | {"PILE-bearing": [[(x, 7.3), (x, -9)] for x in (0.5, 3.5)]}
    data = sample_conditions("textbook/relieving-platform")
    assert checks(calculate(layers, data))["pile_group"].verdict == "ng"
    found = values(layers | {"TIE": [level(7.6, 4, 20)]}, data)
    assert found["tie_force"] == pytest.approx(9.80665 * (1.30075 + 3.59185 + 8.73919), rel=1e-4)


@pytest.mark.parametrize(
    ("layers", "data", "code"),
    [
        ({"GROUND": PILE["GROUND"]}, sheet_pile(), "no_pile_layer"),
        (PILE, sheet_pile(), "chang_needs"),
        (TIED | {"GROUND": [level(6, 0, 30)]}, sheet_pile(), "no_seabed"),
        (TIED | {"PILE": [[(0, 6), (0, 0)]]}, sheet_pile(), "pile_not_embedded"),
        (TIED | {"PILE": [[(0, 6), (1, -5)]]}, sheet_pile(), "line_not_vertical"),
        (PILE | {"TIE": [level(5, 0, 14), level(3, 0, 14)]}, sheet_pile(), "one_line_wanted"),
        (PILE | {"TIE": [level(5, -14, 0)]}, sheet_pile(), "tie_misplaced"),
        (PILE | {"TIE": [level(1, 0, 14)]}, sheet_pile(), "tie_too_low"),
        (TIED | {"ANCHOR": [[(18, 6), (18, 3)]]}, sheet_pile(), "anchor_not_tied"),
        (TIED, sheet_pile(anchor={"pressure": "uniform"}), "table_not_drawn"),
        (*clay_seabed(60.0, sheet_pile={"method": "A"}), "support_unknown"),
        (BLOCK | {"LOAD-ship": [[(1, 6), (1, 7)]]}, gravity(loads={"ship": {"pull": 100}}), "pull_and_spread"),
    ],
)
def test_refusals(layers, data, code):
    with pytest.raises(InputError) as refusal:
        calculate(layers, data)
    assert refusal.value.code == code
