"""Whatever is drawn or given for a sluice is used, or is said to be left out."""

import pytest

from tests.support.drawings import box, checks, warning_keys
from tests.support.sluices import HEIGHT, plain

WEAK = {"weak": {"unit_weight": 20.0, "allowable_compression": "8 N/mm2", "allowable_shear": "0.01 N/mm2"}}


def test_each_span_is_of_its_own_material():
    result = plain({"BODY": [box(0, 0, 21, HEIGHT)], "BODY-weak": [box(21, 0, 30, HEIGHT)]}, materials=WEAK)
    found, area = result.cases[0].values, 2.4**2 - 1.7 * 1.65
    assert [found["block_2_1.weight"], found["block_3_1.weight"]] == pytest.approx([24.5 * area, 20 * area])
    assert [checks(result)[f"span_{n}.shear"].verdict for n in (2, 3)] == ["ok", "ng"]


def test_a_material_that_serves_no_block_is_told():
    assert "material_in_no_block" in warning_keys(
        plain({"BODY-weak": [box(0, -0.1, 30, 0)]}, materials=WEAK, settlement={"influence_depth": 11.0})
    )
