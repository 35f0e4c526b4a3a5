"""Gravity quays are sized for their mound, their open cells, their piles and their tie."""

import pytest

from tests.sizing.test_sizing import after, sized
from tests.structures.test_quay_cells import CELL, dry
from tests.structures.test_quay_ground import MOUND, on_mound
from tests.structures.test_quay_supports import ROD, TIED, on_piles
from tests.structures.test_quay_supports import UPRIGHT as ON_UPRIGHT_PILES
from tests.structures.test_quay_supports import dry as supported
from toolkit.model.drawing.section import Role

UPRIGHT = {"fixed": ["front_batter", "back_batter"], "step": 0.25, "without_cautions": False}


def utilisations(section):
    return {check.id: check.utilisation for check in section.cases[0].checks}


def test_a_quay_is_widened_until_its_mound_bears_it(tmp_path):
    section, _ = sized(tmp_path, MOUND, on_mound(cases=[{"name": "a", "kh": 0.15}]), **UPRIGHT)
    assert (section.verdict, after(section)["top_width"] > 5) == ("ok", True)
    assert 0.93 < utilisations(section)["bearing_slip"] <= 1


def test_an_open_cell_takes_the_stretch_and_its_walls_stay(tmp_path):
    section, _ = sized(tmp_path, CELL, dry(limits={"normal": {"overturning": 6.0}}), step=0.25)
    (fill,) = section.drawn.regions(Role.SOIL)
    width = after(section)["top_width"]
    assert (section.verdict, width > 5) == ("ok", True)
    assert [fill.area, section.drawn.body.area] == pytest.approx([6 * (width - 1), 6 + width])


def test_a_tied_wall_is_as_light_as_its_anchor_allows(tmp_path):
    weak_anchor = TIED | {"ANCHOR": [[(16, 5.2), (16, 4.8)]]}
    section, _ = sized(tmp_path, weak_anchor, supported(tie=ROD), **UPRIGHT)
    assert (section.verdict, after(section)["top_width"] > 2) == ("ok", True)
    assert 0 < utilisations(section)["anchor_resistance"] <= 1
    assert section.drawn.lines(Role.ANCHOR)[0].bounds == pytest.approx((16, 4.8, 16, 5.2))


def test_a_wall_on_piles_is_widened_until_none_is_pulled_out(tmp_path):
    section, _ = sized(tmp_path, ON_UPRIGHT_PILES, on_piles(allowable_lateral=60.0, allowable_pull=20.0), **UPRIGHT)
    assert (section.verdict, after(section)["top_width"] > 2) == ("ok", True)
