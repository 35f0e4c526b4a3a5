"""Platforms held at the rear, the line of repose, cells with no lid, unused keys, and the tide in a workbook."""

import math
from functools import partial

import pytest

from exporters.workbook.document import workbook_of
from exporters.workbook.verdicts import Grade
from tests.structures.test_quays import BLOCK, PILE, SAND, TIED, gravity, sheet_pile
from tests.support import workbooks
from tests.support.drawings import box, calculate, checks, closed, level, transformed, values, warning_keys
from toolkit import InputError

WET = {"WATER": [level(3, -20, 40)]}
PLATE = PILE | WET | {"TIE": [level(4.5, 0, 12)], "ANCHOR": [[(12, 5.5), (12, 3.5)]]}
REPOSE = {"anchor": {"under_repose": True}, "slip": False}
FILL = box(0.5, 0, 4.5, 5)
LIDLESS = {
    "BODY": [box(0, 0, 0.5, 6), box(4.5, 0, 5, 5)],
    "SOIL-sand": [FILL],
    "GROUND": [level(0, -9, 0), level(6, 0.5, 30)],
}
DRY = {"cases": [{"name": "a", "water": False}], "cells": {"share": 0.5}}


def test_a_sheet_pile_at_a_platforms_rear_edge_is_not_screened():
    layers = {
        "BODY": [closed((-6, 3), (0, 3), (0, 3.8), (-5, 3.8), (-5, 6), (-6, 6))],
        "PILE": [[(0, 3), (0, -7)]],
        "PILE-b": [[(-5.5, 3), (-5.5, -12)], [(-3, 3), (-7, -12)], [(-1, 3), (3, -12)]],
        "GROUND": [level(0, -20, 0), level(6, -5, 30)],
    }
    data = sheet_pile(materials={"concrete": {"unit_weight": 24.0}}, piles={"b": {"spacing": 2.0}}, cases=DRY["cases"])
    found = values(layers, data)
    top, bottom = 18 * 3 / 3, 18 * 6 / 3
    reaction = 3 * (2 * top + bottom) / 6
    assert found["tie_reaction"] == pytest.approx(reaction)
    assert found["platform.horizontal_force"] == pytest.approx(reaction + top * 3 / 2)
    assert found["platform.vertical_force"] == pytest.approx(24 * 7 + 18 * 11)


def test_the_line_of_repose_bends_with_the_strata_and_is_checked_on_request():
    assert "anchor_repose" not in checks(calculate(PLATE, sheet_pile()))
    alone = checks(calculate(PLATE, sheet_pile(**REPOSE)))["anchor_repose"]
    assert (alone.verdict, alone.limit) == ("ok", pytest.approx(5.5 * math.sqrt(3)))
    weak = sheet_pile(soils={"silt": SAND | {"friction_angle": 20.0}}, **REPOSE)
    layered = checks(calculate(PLATE | {"SOIL-silt": [level(3, 0, 30)]}, weak))["anchor_repose"]
    needed = 3 / math.tan(math.radians(20)) + 2.5 * math.sqrt(3)
    assert (layered.verdict, layered.limit) == ("ng", pytest.approx(needed))


def test_clay_has_no_line_of_repose():
    clay = sheet_pile(soils={"clay": {"unit_weight": 17.0, "friction_angle": 0.0, "cohesion": 40.0}}, **REPOSE)
    assert checks(calculate(PLATE | {"SOIL-clay": [level(1, 0, 30)]}, clay))["anchor_repose"].verdict == "not-checked"


@pytest.mark.parametrize("place", [lambda x, y: (x, y), lambda x, y: (70 - x, y + 3)])
def test_walls_with_fill_between_them_are_one_block_that_lifts_nothing_over_the_fill(place):
    result = calculate(transformed(LIDLESS, place), gravity(**DRY))
    found = result.cases[0].values
    assert found["vertical_force"] == pytest.approx(23 * 5.5 + 18 * (20 + 4.5), rel=1e-4)
    holding = 23 * (3 * 0.25 + 2.5 * 4.75) + 18 * 0.5 * 4.75 + 0.5 * 18 * 20 * 2.5
    assert found["overturning_factor"] == pytest.approx(holding / (18 * 6**3 / 18), rel=1e-3)
    assert "lidless_cells" in warning_keys(result)
    assert not result.doubts


@pytest.mark.parametrize(
    ("line", "load"), [(level(6, 1, 4), {"pressure": 50.0}), (level(6, 2.4, 2.6), {"vertical": 90.0})]
)
def test_a_load_on_the_open_fill_does_not_hold_the_walls_down(line, load):
    data = DRY | {"cases": [{"name": "a", "water": False, "kh": 0.1}]}
    bare = values(LIDLESS, gravity(**data))
    loaded = values(LIDLESS | {"LOAD-q": [line]}, gravity(loads={"q": load}, **data))
    name = "loaded.cell_resisting_moment" if "pressure" in load else "cell_resisting_moment"
    assert loaded[name] == pytest.approx(bare["cell_resisting_moment"])


def test_no_slip_passes_between_the_walls_of_a_cell_with_no_lid():
    same_weight = {"materials": {"concrete": {"unit_weight": 18.0}}, "slip": {"surfaces": "circles"}}
    data = gravity(**DRY, **same_weight)
    solid = {"BODY": [box(0, 0, 5, 6)], "GROUND": [level(0, -9, 0), level(6, 5, 30)]}
    assert values(LIDLESS, data)["slip_factor"] == pytest.approx(values(solid, data)["slip_factor"], rel=0.01)


@pytest.mark.parametrize(
    "change",
    [{"SOIL-sand": [box(-9, -3, 30, 5)]}, {"BODY": [box(0, 0, 0.5, 6), box(4.5, 2, 5, 5)]}],
)
def test_bodies_that_hold_no_cell_between_them_are_still_refused(change):
    with pytest.raises(InputError, match="separate pieces"):
        calculate(LIDLESS | change, gravity(**DRY))


@pytest.mark.parametrize(
    ("layers", "data", "key"),
    [
        (TIED | WET, sheet_pile(sheet_pile={"subgrade_modulus": 2e4}), "sheet_pile.subgrade_modulus"),
        (TIED | WET, sheet_pile(sheet_pile={"support_depth": 1.0}), "sheet_pile.support_depth"),
        (TIED | WET, sheet_pile(sheet_pile={"seismic_deflection": 0.05}), "sheet_pile.seismic_deflection"),
        (TIED | WET, sheet_pile(wale={"thickness": 0.01}), "wale.thickness"),
        (TIED | WET, sheet_pile(cells={"share": 0.8}), "cells.share"),
        (TIED | WET, sheet_pile(structure="cofferdam", sheet_pile={"subgrade_modulus": 2e4}), "subgrade_modulus"),
        (BLOCK, gravity(cells={"share": 0.8}), "cells.share"),
        (BLOCK, gravity(joints={"friction": 0.6}), "joints.friction"),
        (BLOCK, gravity(tide={"high": 1.0, "low": 0.0, "share": 0.5, "drainage": "poor"}), "tide.drainage"),
        (BLOCK, gravity(cases=[{"name": "a", "passive_wall_friction": 10.0}]), "passive_wall_friction"),
    ],
)
def test_a_key_with_no_effect_is_named(layers, data, key):
    warnings = [each.text("en") for each in calculate(layers, data).calculation.warnings]
    assert sum(f"{key} has no effect" in each for each in warnings) == 1


@pytest.mark.parametrize(("phi", "near", "across"), [(39.5, 39.0, 40.0), (40.5, 41.0, 39.9)])
def test_a_workbook_is_stale_once_the_friction_angle_changes_the_tides_share(phi, near, across):
    result = calculate(BLOCK, gravity(tide={"high": 2.0, "low": 0.0}, soils={"sand": {"friction_angle": phi}}))
    calculator = workbooks.Calculator(workbook_of([result]))
    address = next(at for quantity, at in workbooks.input_cells(result) if quantity.key == "friction_angle")

    def grades(value):
        calculator.change({("Conditions", address): value})
        return {
            grade for grade, *_ in workbooks.listed_checks(result, partial(calculator.value, "All checks")).values()
        }

    assert Grade.RERUN not in grades(near)
    assert grades(across) == {Grade.RERUN}
