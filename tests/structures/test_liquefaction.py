"""Liquefaction from N values: the formulas, and what a stratum that liquefies does to each structure's verdict."""

import math

import pytest

from samples.make import SAMPLES
from tests.exporters.test_report import assert_every_line_follows
from tests.support.drawings import (
    block,
    box,
    calculate,
    checks,
    conditions,
    level,
    merged,
    sample_conditions,
    transformed,
    warning_keys,
)
from toolkit import InputError

SAND = {"unit_weight": 18.0, "saturated_unit_weight": 19.0, "friction_angle": 32.0, "n_value": 10.0}
DRY = block(3.0, 3.0, GROUND=[level(0, -20, 0), level(3, 3, 40)])
# A lens of sand 1 m thick lies 5 m under the ground in front, where the water is 1 m down.
LENS = DRY | {"SOIL-sand": [box(-12, -5.5, -4, -4.5)], "WATER": [level(-1, -20, 40)]}


def wall(kh=0.15, sand=None, **changes):
    fill = {"unit_weight": 18.0, "saturated_unit_weight": 19.0, "friction_angle": 40.0}
    soils = {"fill": fill, "sand": merged(SAND, sand or {})}
    return merged(conditions(soils=soils, slip=False, cases=[{"name": "quake", "kh": kh}]), changes)


def factor(layers, data):
    return calculate(layers, data).cases[0].values["liquefaction_factor.sand"]


def by_hand(corrected, kh):
    return 0.0882 * math.sqrt(corrected / 1.7) / (0.925 * kh * 94 / 54.8)


N1 = 1700 / (54.8 + 70)


@pytest.mark.parametrize(("table", "expected"), [({"khg": 0.45}, 0.390), ({"khg": 0.70, "motion": "II"}, 0.398)])
def test_a_point_worked_by_hand(table, expected):
    result = calculate(LENS, wall(sand={"fines_content": 20}, liquefaction=table))
    found = result.cases[0].values
    names = "total", "effective", "n1", "na", "rl", "factor"
    figures = [found[f"liquefaction_{name}.sand"] for name in names]
    assert figures == pytest.approx([94.0, 54.8, 13.62, 16.90, 0.2783, expected], rel=1.5e-3)
    assert_every_line_follows(result)


def test_level_two_shakes_the_ground_by_the_worse_type_of_motion():
    data = wall(sand={"fines_content": 20}, earthquake={"ground_type": "II"}, cases=[{"name": "quake", "level": 2}])
    assert factor(LENS, data) == pytest.approx(0.390, rel=1.5e-3)


@pytest.mark.parametrize(
    ("sand", "edition", "corrected"),
    [
        ({}, 2012, N1),
        ({"d50": "4 mm"}, 2012, (1 - 0.36 * math.log10(2)) * N1),
        ({"n_overburden": 100.0}, 2012, 10.0),
        ({"n_value": 2.0, "fines_content": 70}, 2012, 2.5 * N1 / 5 + 60 / 18),
        ({}, 2017, 0.85 * N1 + 2.1),
        ({"n_value": 5.0, "fines_content": 25}, 2017, 0.85 * (1.5 * (N1 / 2 + 2.47) - 2.47) + 2.1),
    ],
)
def test_the_grading_and_the_edition(sand, edition, corrected):
    assert factor(LENS, wall(sand=sand, liquefaction={"edition": edition})) == pytest.approx(by_hand(corrected, 0.15))


def test_a_stratum_that_liquefies_stops_an_ok_and_one_that_does_not_is_a_check_that_passes():
    weak, strong = calculate(LENS, wall(0.2)), calculate(LENS, wall(0.15))
    assert (weak.verdict, checks(weak)["liquefaction"].verdict) == ("not-checked", "not-checked")
    assert "0.787" in checks(weak)["liquefaction"].reason.text("en")
    assert (strong.verdict, checks(strong)["liquefaction"].value) == ("ok", pytest.approx(by_hand(N1, 0.15)))
    assert "liquefaction" not in " ".join(strong.not_asked)


@pytest.mark.parametrize(
    "sand",
    [
        {"liquefaction": "improved"},
        {"liquefaction": "excluded"},
        {"liquefaction": "allowed-for"},
        {"kind": "clay"},
        {"fines_content": 40, "plasticity_index": 20},
        {"d50": "12 mm"},
        {"d10": "2 mm"},
    ],
    ids=str,
)
def test_each_way_to_deal_with_it(sand):
    result = calculate(LENS, wall(0.2, sand))
    assert (result.verdict, "liquefaction" in checks(result)) == ("ok", False)
    assert ("liquefaction_allowed_for" in warning_keys(result)) == (sand.get("liquefaction") == "allowed-for")


def test_it_may_be_judged_elsewhere():
    result = calculate(LENS, wall(0.2, liquefaction=False))
    assert (result.verdict, "liquefaction" in result.not_asked) == ("ok", True)


def test_sand_that_is_dry_is_not_judged_until_its_water_is_given():
    dry = {name: lines for name, lines in LENS.items() if name != "WATER"}
    result = calculate(dry, wall(0.2))
    assert (result.verdict, "liquefaction.sand" in result.not_asked) == ("ok", True)
    assert factor(dry, wall(0.2, liquefaction={"water_depth": 1.0})) == pytest.approx(by_hand(N1, 0.2))


@pytest.mark.parametrize(
    "changes",
    [
        {"SOIL-sand": [box(-12, -25, -4, -21)]},
        {"SOIL-sand": [box(-12, -15, -4, -12)], "WATER": [level(-11, -20, 40)]},
        {"SOIL-sand": [box(30, -5.5, 38, -4.5)]},
    ],
    ids=["deep", "deep water", "far"],
)
def test_sand_beyond_the_method_or_far_away_is_not_judged(changes):
    assert "liquefaction" not in checks(calculate(LENS | changes, wall(0.2)))


@pytest.mark.parametrize("sand", [box(0.2, -2, 0.5, -1.5), level(-18, -20, 40)], ids=["pocket under the base", "deep"])
def test_no_sand_within_reach_is_missed(sand):
    assert calculate(LENS | {"SOIL-sand": [sand]}, wall(0.2, {"n_value": 3.0})).verdict == "not-checked"


def test_sand_with_no_n_value_is_listed_and_is_warned_of_only_if_it_seems_loose():
    firm, loose = (calculate(LENS, wall(sand={"n_value": None, "friction_angle": phi})) for phi in (32.0, 27.0))
    assert [firm.verdict, loose.verdict] == ["ok", "ok"]
    assert ["liquefaction" in firm.not_asked, "liquefaction.sand" in loose.not_asked] == [True, True]
    assert ["loose_sand" in warning_keys(firm), "loose_sand" in warning_keys(loose)] == [False, True]


def test_nothing_is_said_without_an_earthquake():
    result = calculate(LENS, wall(0.0, {"n_value": 2.0}))
    assert (result.verdict, "liquefaction" in " ".join([*result.not_asked, *result.assumptions])) == ("ok", False)


def test_mirroring_and_moving_change_nothing():
    assert factor(transformed(LENS, lambda x, y: (500 - x, y + 30)), wall()) == pytest.approx(factor(LENS, wall()))


def test_open_water_on_the_sand_does_not_weigh_on_it():
    """The depth of 5 m is all under water."""
    flooded = LENS | {"WATER": [level(2, -20, 40)]}
    assert calculate(flooded, wall()).cases[0].values["liquefaction_total.sand"] == pytest.approx(95.0)


def test_a_coefficient_for_a_case_that_is_not_there_is_refused():
    with pytest.raises(InputError) as refusal:
        calculate(LENS, wall(liquefaction={"khg": {"quack": 0.4}}))
    assert refusal.value.code == "khg_case_unknown"


def test_a_reduction_for_the_piles_allows_for_it():
    layers = SAMPLES["wall-on-piles"]()
    data = sample_conditions("wall-on-piles", slip=False, liquefaction={"water_depth": 0.0, "khg": 0.4})
    reduced = merged(data, {"piles": {"soils": {"sand": {"seismic_reduction": 0.66}}}})
    assert checks(calculate(layers, data), 1)["liquefaction"].verdict == "not-checked"
    assert "liquefaction_allowed_for" in warning_keys(calculate(layers, reduced))


@pytest.mark.parametrize(
    "name", ["caisson-quay", "sheet-pile-quay", "monolithic-weir", "gravity-dam", "embankment", "sluice"]
)
def test_every_kind_of_structure_on_loose_sand(name):
    data = sample_conditions(name)
    loose = {"kind": "sand", "n_value": 2.0}
    soils = {key: table | loose for key, table in data.get("soils", {"bed": SAND}).items()}
    case = {key: value for key, value in data["cases"][-1].items() if key != "level"} | {"kh": 0.12}
    data |= {"soils": soils, "cases": [case], "liquefaction": {"water_depth": 1.0}}
    if name != "embankment":
        data |= {"slip": False}
    check = checks(calculate(SAMPLES[name](), data))["liquefaction"]
    assert (check.verdict, check.value < 1) == ("not-checked", True)
