"""The beam on moving ground against Hetényi's closed forms and equilibrium; and sluices against physical laws."""

import math
from dataclasses import replace

import numpy as np
import pytest

from samples.sluices import sluice_on_clay
from tests.support.drawings import box, calculate, checks, sample_conditions, transformed, warning_keys
from tests.support.sluices import clay
from tests.validation.test_sluice_example import column, variant
from toolkit import InputError
from toolkit.mechanics.ground.elastic_foundation import RIGID, Beam, Joint, respond, respond_without_tension
from toolkit.mechanics.members.concrete import doubly_reinforced_stresses
from toolkit.mechanics.members.cracked_section import CrackedSection
from toolkit.model.working.quantity import define
from toolkit.model.working.units import LENGTH
from toolkit.structures.sluices.clay import is_clay
from toolkit.structures.sluices.conditions import SluiceSoil

EI, EA, K, KS = 2e6, 4e6, 15e3, 5e3
BETA = (K / (4 * EI)) ** 0.25


def beam(length, count=100, loads=None, joints=None):
    one, none, points = np.ones(count), np.zeros((count, 2)), np.zeros((count + 1, 3))
    for node, load in (loads or {}).items():
        points[node] = load
    return Beam(
        np.linspace(0, length, count + 1),
        one / EI,
        one / EA,
        one * K,
        one * KS,
        none,
        none,
        none,
        none,
        points,
        joints or {},
    )


@pytest.mark.parametrize("length", [4.0, 15.0, 60.0])
def test_hetenyis_free_beam_with_a_load_at_its_middle(length):
    found, x = respond(beam(length, loads={50: (0, 100, 0)})), BETA * length
    both = math.sinh(x) + math.sin(x)
    assert found.w.max() == pytest.approx(100 * BETA / (2 * K) * (math.cosh(x) + math.cos(x) + 2) / both)
    assert found.w[0] == pytest.approx(200 * BETA / K * math.cosh(x / 2) * math.cos(x / 2) / both)
    assert found.moment.max() == pytest.approx(100 / (4 * BETA) * (math.cosh(x) - math.cos(x)) / both)


def test_hetenyis_long_beam_with_loads_at_its_end():
    pushed, turned = (respond(beam(120.0, 600, {0: load})) for load in ((50, 100, 0), (0, 0, 100)))
    assert pushed.w[0] == pytest.approx(200 * BETA / K)
    assert pushed.moment.min() == pytest.approx(-100 / BETA * math.exp(-math.pi / 4) * math.sin(math.pi / 4))
    assert (turned.w[0], turned.slope[0]) == pytest.approx((-200 * BETA**2 / K, 400 * BETA**3 / K))
    assert pushed.u[0] == pytest.approx(50 / math.sqrt(EA * KS) / math.tanh(120 * math.sqrt(KS / EA)))


def test_a_rigid_joint_is_no_joint():
    loads = {20: (30, 100, 40)}
    whole, jointed = (respond(beam(20.0, loads=loads, joints=each)) for each in ({}, {40: Joint(RIGID, RIGID, RIGID)}))
    assert [*jointed.w, *jointed.axial] == pytest.approx([*whole.w, *whole.axial], abs=1e-9)


def test_a_joint_laid_at_an_angle_strains_its_spring():
    found = respond(beam(20.0, joints={50: Joint(0, 1e5, 2e5, 0.01)}))
    after = int(np.argmax(found.element == 50))
    assert found.moment[after] == pytest.approx(-2e5 * (0.01 + found.slope[after] - found.slope[after - 1]))
    assert found.moment[after] < 0


@pytest.mark.parametrize("seed", range(8))
def test_random_beams_are_in_equilibrium(seed):
    random, count = np.random.default_rng(seed), 1500
    springs = [random.choice([0, 1e4, 1e6, RIGID], 3).tolist() for _ in range(3)]
    joints = {node: Joint(*each) for node, each in zip((400, 700, 1100), springs, strict=True)}
    loads = {int(node): random.uniform(-300, 600, 3) for node in (0, 700, count, *random.integers(0, count, 3))}
    given = beam(30.0, count, loads, joints)
    ends = np.column_stack([given.xs[:-1], given.xs[1:]])

    def wavy(size):
        return np.interp(ends, np.linspace(0, 30, 7), random.uniform(-size, size, 7))

    stiffness = np.repeat(random.uniform(0.5, 2, 5), count // 5)
    given = replace(
        given, spring=K * stiffness, ground=wavy(0.05), ground_shift=wavy(0.02), load=wavy(90), axial_load=wavy(20)
    )
    found = respond(given)

    def summed(xs, values):
        return float((np.diff(xs) * (values[1:] + values[:-1]) / 2).sum())

    xs, (along, down, turning) = ends.ravel(), given.points.T
    load, shift = given.load.ravel(), np.interp(found.x, xs, given.ground_shift.ravel())
    assert summed(found.x, found.reaction) == pytest.approx(summed(xs, load) + down.sum(), abs=0.05)
    moment = summed(xs, load * xs) + down @ given.xs + turning.sum()
    assert summed(found.x, found.reaction * found.x) == pytest.approx(moment, abs=1)
    assert summed(found.x, KS * (found.u - shift)) == pytest.approx(
        summed(xs, given.axial_load.ravel()) + along.sum(), abs=0.05
    )


def test_a_rigid_beam_with_no_tension_rests_on_a_triangle():
    found = respond_without_tension(replace(beam(10.0, 200, {40: (0, 90, 0)}), bending_flexibility=np.zeros(200)))
    assert found.reaction.max() == pytest.approx(2 * 90 / 6, rel=1e-3)
    assert respond_without_tension(beam(10.0, loads={50: (0, -90, 0)})) is None


def test_the_cracked_section_agrees_with_the_closed_forms():
    section = CrackedSection([(0, 0.5, 1.0)], [(0.05, 15 * 2e-3), (0.45, 15 * 1e-3)], 0.25)
    closed = doubly_reinforced_stresses(*(define("x", "x", LENGTH, each) for each in (100, 0.45, 2e-3, 15, 1e-3, 0.05)))
    assert -section.edge_stresses(0, 100)[1] == pytest.approx(closed.concrete.value)
    bottom, top = section.edge_stresses(300, 0)
    assert 15 * (bottom + 0.9 * (top - bottom)) == pytest.approx(150 / 1e-3)
    for axial, moment in np.random.default_rng(0).uniform(-900, 900, (20, 2)):
        assert section.resultants(*section.edge_stresses(axial, moment)) == pytest.approx((axial, moment), abs=1e-4)


def test_mirroring_and_moving_change_nothing():
    layers = transformed(sluice_on_clay(), lambda x, y: (9000 - x, y + 12))
    there = calculate(layers, sample_conditions("sluice-on-clay", front="left"))
    assert there.cases[0].values == pytest.approx(clay().cases[0].values, abs=1e-2, rel=1e-5)


def test_the_ground_carries_the_barrel_its_water_and_its_loads():
    cases = [{"name": "a", "factors": {"gate": 2.0}}, {"name": "b", "full": False, "loads": []}]
    weight, water = 24.5 * (5.2 * 2.7 - 7.12) * 32, 9.8 * 7.12 * 32
    for case, expected in zip(clay(cases=cases).cases, (weight + water + 1000 + 400, weight), strict=True):
        tables = [
            [column(case.values, f"span_{n}.stations", key) for key in ("station", "ground_reaction")]
            for n in range(1, 5)
        ]
        carried = sum((np.diff(xs) * np.convolve(rs, [0.5, 0.5], "valid")).sum() for xs, rs in tables)
        assert carried == pytest.approx(expected, rel=1e-4)


def test_a_preload_as_large_as_the_levee_leaves_only_recompression():
    soils = {"clay": {"consolidation": {"swelling_index": None}}}
    found = clay({"PRELOAD": sluice_on_clay()["GROUND"]}, soils=soils).cases[0].values
    assert column(found, "ground", "consolidation_settlement") == pytest.approx([0] * 65, abs=1e-9)
    assert checks(clay({"PRELOAD": None}))["residual_settlement"].verdict == "ng"


def test_a_barrel_that_lifts_off_is_told_and_its_gap_is_checked():
    result = clay({"JOINT": None, "PRELOAD": None}, barrel={"camber": []}, joints=None)
    assert "lifts_off" in warning_keys(result)
    assert checks(result)["span_1.gap"].verdict == "ng"


def test_a_levee_of_two_humps_gives_two_blocks():
    humps = {"GROUND": [[(0, 0), (8, 4), (16, 0), (24, 4), (32, 0)]]}
    found = clay(humps).cases[0].values
    assert column(found, "load_blocks", "block_start") == pytest.approx([4, 20], abs=1e-4)


def test_a_span_without_bars_is_not_checked():
    assert variant(spans={"all": None}).verdict == "not-checked"


def test_the_levee_can_be_checked_for_slip():
    strong = {name: {"friction_angle": 30.0} for name in ("levee", "loose", "medium", "dense")}
    assert checks(variant(slip={}, soils=strong))["slip"].value == pytest.approx(
        2 * math.tan(math.radians(30)), rel=2e-3
    )


@pytest.mark.parametrize(
    ("layers", "changes", "code"),
    [
        ({"JOINT": [[(12, 0), (12, 2.75)]]}, {}, "joint_outside_barrel"),
        ({}, {"settlement": {"influence_depth": 15.0}}, "strata_too_shallow"),
        ({}, {"soils": {"medium": {"type": "clay"}}}, "clay_without_data"),
        ({}, {"soils": {"medium": {"friction_angle": 0, "cohesion": 30}}}, "clay_without_data"),
        ({}, {"soils": {"medium": {"consolidation": {"mv": 1e-3, "compression_index": 0.5}}}}, "consolidation_method"),
        ({}, {"soils": {"medium": {"consolidation": {"e_log_p": [[10, 1.5], [80, 1.4]]}}}}, "curve_too_short"),
        ({"BODY": [box(-19, 0, 7, 2.75), box(7, 0, 10, 0.4)]}, {}, "box_height"),
        ({"BODY": [box(-19, 0, 7, 1.4)]}, {}, "box_height"),
        ({"BODY": [box(-19, 0, 7, 5.5)]}, {}, "box_height"),
        ({}, {"spans": {"1": {"top": {"bar": "D16", "count": 400, "cover": 0.1}}}}, "bars_do_not_fit"),
        ({"BOX": None, "BOX-end": None}, {}, "no_box"),
        ({"BOX": [box(27, 0, 30, 3)]}, {}, "box_shape"),
        ({"BLOCK-end": None}, {}, "box_without_block"),
        ({"BOX": None}, {}, "block_unclaimed"),
        ({}, {"joints": {"3": {"type": "rigid"}}}, "no_such_number"),
        ({}, {"barrel": {"camber": [[0, 0.02], [20, 0.1]]}}, "camber_short"),
        ({"LOAD-gate": [[(12, 0), (12, 1)]]}, {}, "load_off_body"),
        ({}, {"loads": {"gate": {"pressure": 10.0}}}, "barrel_load_kind"),
    ],
)
def test_refusals(layers, changes, code):
    with pytest.raises(InputError) as refusal:
        variant(layers, **changes)
    assert refusal.value.code == code


@pytest.mark.parametrize(
    ("layers", "changes", "warning"),
    [
        ({"BODY": [box(0, 0, 32, 2.7), box(30, 2.7, 31, 7)]}, {}, "not_weighed"),
        ({"SOIL-gravel": [[(-6, -9), (10, -9)]]}, {}, "top_carried_on"),
        ({"SOIL-clay": [[(-6, -3), (38, -3)], [(-6, -5), (38, -5)]]}, {}, "top_drawn_twice"),
        ({}, {"settlement": {"influence_depth": 3.0}}, "clay_goes_deeper"),
        ({}, {"limits": {"normal": {"sliding": 1.5}}}, "limit_unused"),
    ],
)
def test_warnings(layers, changes, warning):
    assert warning in set(warning_keys(clay(layers, **changes))) - set(warning_keys(clay()))


@pytest.mark.parametrize(
    ("name", "expected"), [("Ac", True), ("Dc2", True), ("軟弱層", True), ("As", False), ("deposit", False)]
)
def test_clay_is_known_by_a_borehole_logs_name(name, expected):
    assert is_clay(name, SluiceSoil(unit_weight=17.0)) is expected


def test_a_surveyed_levee_weighs_what_is_drawn():
    xs = np.linspace(-1, 33, 120)
    ys = np.interp(xs, [-1, 13, 19, 33], [0, 5.5, 5.5, 0]) * np.random.default_rng(0).uniform(0.98, 1, len(xs))
    found = clay({"GROUND": [list(zip(xs.tolist(), ys.tolist(), strict=True))]}).cases[0].values
    starts, ends, loads = (np.array(column(found, "load_blocks", f"block_{key}")) for key in ("start", "end", "load"))
    assert (ends - starts) @ loads == pytest.approx(19 * ys.sum() * (xs[1] - xs[0]), rel=1e-3)


def test_a_hair_more_of_a_span_or_of_clay_adds_no_station_and_no_sublayer():
    joints = [[(x, 0), (x, 2.7)] for x in (8.0002, 16, 24)]
    found = clay({"JOINT": joints, "SOIL-gravel": [[(-6, -9.0002), (38, -9.0002)]]}).cases[0].values
    assert (len(column(found, "ground", "station")), len(column(found, "sublayers", "strain"))) == (65, 6)
