"""Steady seepage through whole checks: what the drawing gives it, what it gives the checks, and its failures."""

import subprocess
import sys
from functools import cache

import numpy as np
import pytest

from tests.support.drawings import SAMPLES, box, calculate, checks, closed, transformed, warning_keys
from tests.support.seepage import ACADS_5, FILL, SAND, ZONED_DAM, changed, flat_dam, pavlovsky_base, pile, slope
from toolkit.mechanics.seepage import steady
from toolkit.model.result.understanding import Became
from toolkit.model.wording.errors import InputError
from toolkit.model.working.checks import Verdict
from toolkit.model.working.diagrams import Trace

KEYS = ("seepage_flow", "exit_gradient", "slip_factor")


def values(problem):
    return calculate(*problem, verdicts_only=True).cases[0].values


def figures(problem):
    found = values(problem)
    return [found[key] for key in KEYS]


@cache
def cut_slope():
    return figures(ACADS_5)


@cache
def zoned_dam():
    return calculate(*ZONED_DAM)


def reason(problem):
    result = calculate(*problem)
    assert result.verdict != Verdict.OK
    return checks(result)["seepage"].reason.key


def test_a_mirrored_or_moved_drawing_gives_the_same():
    layers, data = ACADS_5
    assert figures((transformed(layers, lambda x, y: (5000.3 - x, y - 77.7)), data)) == pytest.approx(
        cut_slope(), rel=2e-3
    )


@pytest.mark.parametrize(
    "layers",
    [
        {"WATER": [[(15, 26), (32, 26), (65, 32)]]},
        {"WATER": [[(10, 26), (20, 26)], [(55, 32), (58, 32)]]},
        {"WATER": [[(15, 26), (33, 26)], [(50, 32), (80, 32)]]},
        {"GROUND": [[(15, 25), (30, 25), (40, 30), (50, 35), (65, 35)]]},
        {"SOIL-fill": [closed((15, 20), (15, 25), (30, 25), (50, 35), (65, 35), (64.996, 20), (40, 20))]},
    ],
    ids=["one guessed line", "short lines", "long lines", "with ground", "out of true"],
)
def test_the_ways_of_drawing_one_slope_agree(layers):
    assert figures(changed(ACADS_5, layers)) == pytest.approx(cut_slope(), rel=1e-2)


def test_higher_groundwater_never_helps():
    flow, gradient, factor = figures(changed(ACADS_5, {"WATER": [[(15, 26), (32, 26)], [(60, 34), (65, 34)]]}))
    assert flow > cut_slope()[0] and gradient > cut_slope()[1] and factor < cut_slope()[2]


def test_the_flow_is_in_proportion_to_the_permeability_in_any_unit():
    flow, _, factor = figures(changed(ACADS_5, soils={"fill": {"permeability": "1e-6 cm/s"}}))
    assert (1000 * flow, factor) == pytest.approx((cut_slope()[0], cut_slope()[2]), rel=1e-6)


def test_other_surfaces_take_the_same_pore_pressures():
    found = calculate(*changed(ACADS_5, slip={"surfaces": "any"})).cases[0].values
    assert 0.9 * found["spencer_factor"] < found["noncircular_factor"] <= found["spencer_factor"]


def test_a_cutoff_lessens_the_flow_and_is_in_the_ledger_as_a_drain_is():
    assert (
        zoned_dam().cases[0].values["seepage_flow"] < 0.95 * values(changed(ZONED_DAM, {"PILE": None}))["seepage_flow"]
    )
    entries = {entry.layer: entry for entry in zoned_dam().calculation.understanding.ledger}
    assert entries["PILE"].became is Became.CUTOFF
    assert entries["SOIL-toe"].message.key == "ledger.drain"
    assert not warning_keys(zoned_dam())


def test_the_flow_net_is_drawn_and_the_free_surface_falls_from_the_reservoir():
    traces = [each for each in zoned_dam().cases[0].diagrams if isinstance(each, Trace)]
    assert {"free-surface", "equipotential", "flow-line", "exit"} <= {each.pen for each in traces}
    x, y = np.array(sorted(next(each for each in traces if each.pen == "free-surface").points)).T
    assert (x[0], y[0]) == pytest.approx((42.5, 17.0), abs=0.1)
    assert np.diff(y[x < 85]).max() < 0


@pytest.mark.parametrize(
    ("layers", "key"),
    [
        ({"WATER": None}, "note.seepage_without_water"),
        ({"WATER": [[(15, 10), (65, 10)]]}, "note.seepage_without_water"),
        ({"WATER": [[(15, 26), (65, 26)]]}, "note.seepage_still"),
        ({"WATER": [[(15, 26), (32, 26), (55, 33), (65, 30)]]}, "note.water_unheld"),
        ({"WATER": [[(15, 27), (32, 26), (65, 32)]]}, "note.water_unheld"),
        ({"WATER": [[(15, 29), (22, 29)], [(22, 27), (34, 27)]]}, "note.seepage_unsettled"),
    ],
)
def test_water_that_drives_no_true_flow_is_never_ok(layers, key):
    assert reason(changed(ACADS_5, layers, groundwater={"fineness": 0.5})) == key


def test_no_convergence_is_never_ok(monkeypatch):
    monkeypatch.setattr(steady, "MOST_ROUNDS", 1)
    assert reason(changed(ACADS_5, groundwater={"fineness": 0.5})) == "note.seepage_unconverged"


def test_a_case_that_is_left_out_keeps_its_drawn_water():
    layers = {"WATER-low": [[(15, 26), (65, 26)]]}
    cases = [{"name": "wet"}, {"name": "low", "water": "low"}]
    result = calculate(*changed(ACADS_5, layers, cases=cases, groundwater={"cases": ["wet"]}))
    assert result.verdict == Verdict.OK
    assert "seepage.low" in result.not_asked and "seepage_flow" not in result.cases[1].values


@pytest.mark.parametrize(
    ("problem", "code"),
    [
        (changed(ACADS_5, soils={"fill": {"permeability": None}}), "permeability_missing"),
        (changed(ACADS_5, groundwater={"drains": ["gravel"]}), "drain_unknown"),
        (changed(ACADS_5, groundwater={"drains": ["fill"]}), "only_drains"),
        (changed(ACADS_5, groundwater={"cases": ["flood"]}), "seepage_case_unknown"),
        (changed(ACADS_5, slip={"method": "petterson"}), "petterson_in_seepage"),
        (flat_dam(groundwater={"method": "transient"}), "transient_under_structure"),
    ],
)
def test_what_cannot_be_computed_is_refused(problem, code):
    with pytest.raises(InputError) as refusal:
        calculate(*problem)
    assert refusal.value.code == code


def test_an_anisotropic_layer_is_the_isotropic_one_stretched():
    found = values(flat_dam(soils={"sand": {"permeability": [4e-4, 1e-4]}}))
    assert found["seepage_flow"] == pytest.approx(2e-4 * 10 * pavlovsky_base(10, 20), rel=1e-2)


def test_as_the_method_its_uplift_loads_the_body_and_a_cutoff_at_the_heel_lessens_it():
    as_method = flat_dam(groundwater={"uplift": "seepage"})
    assert values(as_method)["uplift"] == pytest.approx(9.8 * 10 * 20 / 2, rel=2e-3)  # by symmetry
    at_heel, at_toe = (values(changed(as_method, {"PILE": [[(x, 0), (x, -10)]]})) for x in (20, 0))
    assert at_heel["uplift"] < 0.7 * 980
    assert at_heel["uplift"] + at_toe["uplift"] == pytest.approx(2 * 980, rel=5e-3)  # each is the other reversed


def test_as_a_second_opinion_it_cautions_where_the_rule_hides_a_failure():
    problem = flat_dam(uplift={"coefficient": 0.2}, base={"friction": 0.3}, groundwater={"allowable_gradient": 2.0})
    result = calculate(*problem)
    assert checks(result)["sliding"].verdict is Verdict.OK
    assert [dict(each.fields)["reason"].key for id, each in result.cases[0].cautions if id == "sliding"] == [
        "caution.uplift_by_seepage"
    ]
    assert not warning_keys(result)


def test_as_the_method_it_cautions_where_the_rule_would_fail():
    problem = flat_dam(base={"friction": 0.29}, groundwater={"uplift": "seepage", "allowable_gradient": 2.0})
    cautions = calculate(*changed(problem, {"PILE": [[(20, 0), (20, -10)]]})).cases[0].cautions
    assert [dict(each.fields)["reason"].key for _, each in cautions] == ["caution.uplift_by_rule"]


def test_a_steep_exit_is_a_caution_until_a_limit_makes_it_a_check():
    assert [each.key for _, each in calculate(*flat_dam()).cases[0].cautions] == ["caution.critical_gradient"]
    check = checks(calculate(*flat_dam(groundwater={"gradient_factor": 2.0, "allowable_gradient": 3.0})))[
        "exit_gradient"
    ]
    assert check.verdict is Verdict.NG
    assert check.limit == pytest.approx(10 / 9.8 / 2)


def test_a_pile_that_reaches_the_floor_lets_nothing_through():
    found = values(pile(19.98))
    assert (found["seepage_flow"], found["exit_gradient"]) == (0.0, 0.0)


def test_a_narrow_pit_has_the_steeper_exit():
    assert values(pile(excavation={"width": 6.0}))["exit_gradient"] > 1.5 * 0.2995


def weir(**groundwater):
    layers = {
        "BODY": [closed((0, 0), (14, 0), (14, 1.2), (4, 1.2), (3, 4), (0, 4))],
        "GROUND": [[(-60, 1.2), (0, 1.2)], [(14, 1.2), (74, 1.2)]],
        "SOIL-sand": [box(-60, -12, 74, 1.2)],
        "PILE": [[(14, 0), (14, -8)]],
        "WATER": [[(-60, 4), (0, 4)], [(4, 1.2), (74, 1.2)]],
    }
    return layers, {
        "structure": "weir",
        "materials": {"concrete": {"unit_weight": 23.0}},
        "soils": {"sand": SAND},
        "base": {"friction": 0.6, "allowable_bearing": 300.0},
        "groundwater": {"method": "steady", **groundwater},
    }


def test_a_cutoff_at_the_end_of_an_apron_holds_more_head_under_it_than_a_flat_base_would():
    by_rule, by_seepage = (checks(calculate(*weir(uplift=each)))["apron.thickness"] for each in ("rule", "seepage"))
    half_the_head = 4 / 3 * 9.8 * 1.4 / (23 - 9.8)
    assert by_seepage.limit > half_the_head
    assert by_seepage.limit != pytest.approx(by_rule.limit, rel=1e-2)


def test_the_slip_under_a_structure_takes_its_pore_pressures():
    result = calculate(*changed(flat_dam(), slip={"method": "bishop"}))
    drawn = calculate(*changed(flat_dam(), slip={"method": "bishop"}, groundwater=None))
    assert checks(result)["slip"].value < checks(drawn)["slip"].value  # the water wells up in front of the toe


def test_a_very_rough_ground_line_changes_little():
    x = np.linspace(15, 65, 500)
    y = np.interp(x, [30, 50], [25, 35]) + 0.004 * np.random.default_rng(1).standard_normal(len(x))
    soil = closed((15, 20), *zip(x.tolist(), y.tolist(), strict=True), (65, 20))
    found = values(slope({"SOIL-fill": [soil], "WATER": ACADS_5[0]["WATER"]}, {"fill": FILL | {"permeability": 1e-5}}))
    assert found["seepage_flow"] == pytest.approx(cut_slope()[0], rel=1e-2)


def test_a_check_that_asks_for_no_seepage_imports_none_of_it():
    paths = [
        str(SAMPLES / f"{name}.dxf") for name in ("embankment", "monolithic-weir", "gravity-dam", "strutted-cofferdam")
    ]
    script = f"import sys, toolkit\nfor path in {paths}: toolkit.check(path)\nprint(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not [name for name in loaded if name.startswith(("skfem", "pythoncdt", "toolkit.mechanics.seepage"))]
    assert not [name for name in loaded if name.startswith("toolkit.structures.seepage.")]
