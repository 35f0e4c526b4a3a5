"""Anchors, nails, geogrids and piles, against the closed form of a wedge on a plane and against the laws."""

import math

import pytest

from samples.make import SAMPLES
from tests.support.drawings import (
    block,
    box,
    calculate,
    conditions,
    merged,
    sample_conditions,
    save,
    transformed,
    warning_keys,
)
from tests.support.slopes import circle, slope_conditions, soil
from tests.support.supported_slopes import dipping
from toolkit import check, size
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import say

# A cut 6 m high, and a plane at 45° through its toe, which a level line at half height meets 3 m in.
GROUND = [(-8, 0), (0, 0), (0, 6), (16, 6)]
PLANE = [(0, 0), (6, 6)]
LEVEL = [(0, 3), (8, 3)]
GRIP, HALF = math.tan(math.radians(30)), math.sqrt(0.5)
DRIVING = 20 * 18 * HALF
RESISTING = 5 * 6 / HALF + DRIVING * GRIP


def cut(*lines, slip=PLANE, method="fellenius", **table):
    layers = {"GROUND": [GROUND], "SUPPORT-a": list(lines), "SLIP": [slip]}
    data = slope_conditions({"s": soil(20, 30, 5)}, supports={"a": table}, slip={"noncircular_method": method})
    return layers, data


def on_plane(*lines, **table):
    return calculate(*cut(*lines, **table)).cases[0].values


def force(*lines, **table):
    return on_plane(*lines, **table)["slip_noncircular.support_force.a"]


def near(expected):
    return pytest.approx(expected, rel=1e-3)


def mirrored(layers):
    return transformed(layers, lambda x, y: (500 - x, y + 20))


def test_an_anchor_restrains_and_clamps_as_the_japanese_formula_has_it():
    found = on_plane(dipping(0, 4, 10, 20), force=100)
    restraining, clamping = 100 * math.cos(math.radians(65)), 100 * math.sin(math.radians(65)) * GRIP
    assert found["slip_noncircular.supports_restraining"] == near(restraining)
    assert found["slip_noncircular.supports_clamping"] == near(clamping)
    assert found["noncircular_factor"] == near((RESISTING + restraining + clamping) / DRIVING)
    assert found["slip_noncircular_unsupported.unsupported_factor"] == near(RESISTING / DRIVING)
    assert found["slip_noncircular_unsupported.unsupported_restraining_force"] == near(1.2 * DRIVING - RESISTING)


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price", "janbu"])
def test_every_balance_gives_the_wedges_factor_with_an_active_or_a_passive_anchor(method):
    active = on_plane(LEVEL, force=60, action="active", method=method)["noncircular_factor"]
    assert active == near((RESISTING + 60 * HALF * GRIP) / (DRIVING - 60 * HALF))
    passive = on_plane(LEVEL, force=60, method=method)["noncircular_factor"]
    called_on = 60 / passive
    assert passive == near((RESISTING + called_on * HALF * GRIP) / (DRIVING - called_on * HALF))


@pytest.mark.parametrize(
    ("table", "gain"),
    [
        ({"effect": "restraining"}, HALF),
        ({"effect": "締め付け"}, HALF * GRIP),
        ({"direction": "surface"}, 1.0),
    ],
)
def test_one_effect_may_count_alone(table, gain):
    assert on_plane(LEVEL, force=50, **table)["noncircular_factor"] == near((RESISTING + 50 * gain) / DRIVING)


def test_a_pile_adds_its_shear_along_the_surface_and_less_if_it_is_too_short():
    pile = {"kind": "pile", "capacity": 200, "spacing": 2}
    assert on_plane([(3, 6), (3, 1)], **pile)["noncircular_factor"] == near((RESISTING + 100) / DRIVING)
    assert force([(3, 1), (3, 6)], bond_length=4, **pile) == near(50)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ({"force": 100, "bond": 8}, 8 * 5),
        ({"force": 30, "bond": 8}, 30),
        ({"force": 100, "bond": 8, "bond_length": 3}, 8 * 3),
        ({"force": 100, "bond_length": 6}, 100 * 5 / 6),
        ({"capacity": 300, "spacing": 2, "skin_friction": 200, "diameter": 0.1}, math.pi * 20 / 2.5 * 5 / 2),
        ({"kind": "nail", "force": 100, "bond": 8}, 8 * 3),
        ({"kind": "nail", "force": 100, "bond": 8, "head_force": 10}, 10 + 8 * 3),
        ({"kind": "nail", "force": 100, "bond": 8, "facing_coefficient": 0.25}, 8 * 3 / 0.75),
        ({"kind": "nail", "force": 100, "bond": 8, "facing_coefficient": 1}, 8 * 5),
        ({"kind": "nail", "capacity": 30, "spacing": 1.5}, 0.7 * 30 / 1.5),
        ({"kind": "geogrid", "force": 500, "pullout_friction": 0.5}, 2 * 0.5 * 60 / 2 * 3),
    ],
)
def test_the_force_is_the_least_of_strength_and_pull_out_on_either_side(table, expected):
    assert force(LEVEL[::-1], **table) == near(expected)


def test_water_lessens_the_grip_of_a_sheet():
    layers, data = cut(LEVEL, kind="geogrid", force=500, pullout_friction=0.5)
    found = calculate(layers | {"WATER": [[(-8, 8), (16, 8)]]}, data).cases[0].values
    assert found["slip_noncircular.support_force.a"] == near(0.5 * (20 - 9.8) * 3 * 3)


def test_no_bond_is_counted_in_the_air():
    assert force([(-2, 3), (8, 3)], kind="nail", force=100, bond=8) == near(8 * 3)


@pytest.mark.parametrize(
    ("line", "slip"),
    [
        ([(0, 5), (3, 5)], PLANE),
        ([(9, 6), (14, 2)], PLANE),
        (dipping(0, 4, 9, 50), PLANE),
        (LEVEL, [(0, 3), (4, 3), (6, 6)]),
    ],
    ids=["inside", "behind", "pushed", "along the surface"],
)
def test_a_support_that_is_not_pulled_across_the_surface_gives_nothing(line, slip):
    assert force(line, force=100, slip=slip) == 0


def test_a_pushed_anchor_counts_on_request_with_a_caution_where_that_decides():
    case = calculate(*cut(dipping(0, 4, 9, 50), force=300, always_pulled=True)).cases[0]
    angle = math.radians(95)
    assert case.values["noncircular_factor"] == near(
        (RESISTING + 300 * (math.cos(angle) + math.sin(angle) * GRIP)) / DRIVING
    )
    assert [key for key, _ in case.cautions] == ["slip_noncircular"]
    assert say("caution.pushed_supports").text() in case.cautions[0][1].text()


def test_an_anchor_holds_no_mass_that_its_head_is_not_on_and_a_sheet_counts_once():
    dips_under = [(0, 4), (2, 2), (6, 2), (9, 6)]
    sheet = [(0, 3), (12, 3)]
    assert force(sheet, force=100, slip=dips_under) == 0
    assert force(sheet, kind="geogrid", force=100, bond=5, head_force=100, slip=dips_under) == near(5 * 5.25)
    twice = [(0, 0), (3, 3.5), (5, 2.5), (9, 6)]
    assert force(sheet, kind="geogrid", force=100, slip=twice) == near(100)


@pytest.mark.parametrize("method", ["fellenius", "modified-fellenius", "bishop", "spencer", "petterson"])
def test_every_method_on_a_circle_gains_by_an_anchor_and_alike_when_mirrored(method):
    layers = {"GROUND": [[(-9, 0), (0, 0), (9, 6), (25, 6)]], "SLIP": [circle(2, 11, 11.2)]}
    held = layers | {"抑止工-a": [dipping(4.5, 3, 12, 20)]}
    data = slope_conditions({"s": soil(19, 25, 5)}, method)
    with_anchor = merged(data, {"supports": {"a": {"force": 80}}})
    bare, found, other = (
        calculate(*each).cases[0].values["slip_factor"]
        for each in ((layers, data), (held, with_anchor), (mirrored(held), with_anchor))
    )
    assert found > 1.1 * bare
    assert other == pytest.approx(found, rel=1e-6)


def test_the_search_finds_the_skin_slip_between_strong_sheets():
    sheets = [[(0.8 * y, y), (0.8 * y + 14, y)] for y in (*range(1, 10), 10.7, 11.7, 12.7)]
    layers = {"GROUND": [[(-20, 0), (0, 0), (10.8, 13.5), (40, 13.5)]], "SUPPORT-geogrid": sheets}
    data = slope_conditions({"s": soil(19, 30, 1.5)}, supports={"geogrid": {"force": 300}}, front="left")
    lone_lift = {"GROUND": [[(-3, 0), (0, 0), (8, 10), (12, 10)]], "SLIP-exit": [[(1.6, 0), (1.62, 0)]]}
    lone_lift["SLIP-entry"] = [[(1.7, 0), (2.95, 0)]]
    expected = calculate(lone_lift, merged(data, {"supports": None}), verdicts_only=True).cases[0].values
    assert calculate(layers, data, verdicts_only=True).cases[0].values["slip_factor"] <= 1.01 * expected["slip_factor"]


@pytest.mark.parametrize("key", ["slip_factor", "noncircular_factor"])
def test_no_strength_of_short_nails_stops_the_slip_behind_them(key):
    layers = {"GROUND": [GROUND], "SUPPORT-nail": [[(0, y), (3, y)] for y in (0.5, 1.5, 2.5, 3.5, 4.5, 5.5)]}
    data = slope_conditions({"s": soil(20, 20, 12)}, supports={"nail": {"force": 5000}}, front="left")
    behind = circle(-1.0, 6.5, 7.25) if key == "slip_factor" else [(0, 0), (3.1, 0.4), (7, 6)]
    drawn = calculate(layers | {"SLIP": [behind]}, data).cases[0].values
    searched = merged(data, {"slip": {"surfaces": "circles" if key == "slip_factor" else "any"}})
    assert calculate(layers, searched, verdicts_only=True).cases[0].values[key] <= drawn[key] < 2


def wall_with_anchor(**changes):
    layers = SAMPLES["wall-on-soft-ground"]() | {"SUPPORT-anchor": [dipping(0.7, 2, 16, 25)]}
    given = {"supports": {"anchor": {"force": 60}}} | changes
    return calculate(layers, sample_conditions("wall-on-soft-ground", **given), "ja")


def support_entries(result):
    return [(entry.became, entry.reason) for entry in result.ledger if entry.role == "support"]


def test_under_a_wall_an_anchor_counts_in_the_slip_alone():
    circles = {"surfaces": "circles"}
    held, bare = wall_with_anchor(slip=circles), wall_with_anchor(slip=circles, supports=None)
    assert held.cases[0].values["slip_factor"] > 1.05 * bare.cases[0].values["slip_factor"]
    assert held.cases[0].values["sliding_factor"] == bare.cases[0].values["sliding_factor"]
    assert support_entries(held) == [("support", None)]
    assert "アンカー" in next(entry for entry in held.ledger if entry.role == "support").message.text("ja")
    assert support_entries(bare) == [("left-out", "support-undefined")]
    assert "left_out" in warning_keys(bare)


def test_with_no_slip_check_a_support_is_left_out_with_a_warning():
    result = calculate(block(SUPPORT=[dipping(1, 2, 9, 20)]), conditions(supports={"a": {"force": 50}}))
    assert support_entries(result) == [("left-out", "support-without-slip")]
    assert "left_out" in warning_keys(result)


def test_a_support_may_be_selected_by_a_point(tmp_path):
    layers, data = cut(force=100)
    layers |= {"lines": [LEVEL, [(9, 9), (12, 9)]]}
    (section,) = check(save(tmp_path, layers, data | {"select": {"support-a": [[4000, 3000]]}})).sections
    found = section.cases[0].values
    assert found["slip_noncircular.support_force.a"] == near(100)


@pytest.mark.parametrize(
    ("lines", "table", "warning"),
    [([LEVEL], {"bond_length": 6}, "anchor_body_cut"), ([[(3, 6), (3, 1)]], {}, "support_upright")],
)
def test_a_cut_anchor_body_and_an_upright_anchor_are_warned_of(lines, table, warning):
    assert warning in warning_keys(calculate(*cut(*lines, force=100, **table)))


@pytest.mark.parametrize(
    ("lines", "table", "code"),
    [
        ([], {"force": 9}, "support_not_drawn"),
        ([LEVEL], {}, "support_without_force"),
        ([LEVEL], {"force": 9, "spacing": 2}, "support_force_spaced"),
        ([LEVEL], {"capacity": 9}, "support_key_alone"),
        ([LEVEL], {"force": 9, "head_force": 5}, "support_key_alone"),
        ([LEVEL], {"force": 9, "bond": 5, "pullout_friction": 0.5}, "support_keys_apart"),
        ([LEVEL], {"force": 9, "kind": "抑止杭", "effect": "clamping"}, "support_key_of_pile"),
        ([[(0, 3), (4, 3), (8, 1)]], {"force": 9}, "support_not_straight"),
        ([box(0, 3, 8, 3.1)], {"force": 9}, "support_not_straight"),
        ([LEVEL, [(0, 3.1), (8, 3.1)]], {"force": 9}, "support_twice"),
        ([LEVEL, [(0, 2.5), (0, 3.5)]], {"force": 9}, "support_off_ground"),
    ],
)
def test_what_cannot_be_a_support_is_refused(lines, table, code):
    with pytest.raises(InputError) as refusal:
        on_plane(*lines, **table)
    assert refusal.value.code == code


def test_size_gives_the_restraining_force_that_is_still_lacking(tmp_path):
    (section,) = size(save(tmp_path, *cut(LEVEL, force=20))).sections
    (lacking,) = section.sizing.resized
    assert lacking.after == near(1.2 * DRIVING - RESISTING - 20 * HALF * (1 + GRIP))
