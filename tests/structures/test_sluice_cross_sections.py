"""Barrels that are not rectangular boxes, against the closed forms of rings and circles."""

import math

import numpy as np
import pytest
from shapely import Polygon

from tests.support.drawings import box, checks, closed, new_document, save, warning_keys
from tests.support.sluices import (
    HEIGHT,
    arc,
    assumption_keys,
    check_values,
    circle,
    plain,
    plain_conditions,
    plain_layers,
)
from toolkit import check
from toolkit.mechanics.members.cracked_section import CrackedSection
from toolkit.structures.sluices.boxes import Box
from toolkit.structures.sluices.conditions import SlabBars
from toolkit.structures.sluices.reinforcement import bars_in

OUTER, INNER = 1.2, 1.0
RING = [circle(OUTER), circle(INNER)]
CASED = [box(-1.2, 0, 1.2, HEIGHT), circle(0.9)]
ARCH = [closed((-1.2, 0), (1.2, 0), *arc(1.2, end=180)), closed((-0.9, 0.4), (0.9, 0.4), *arc(0.9, end=180))]
HAUNCHED = closed((-1.2, 0), (1.2, 0), (1.2, 1.7), (0.5, 2.4), (-0.5, 2.4), (-1.2, 1.7))
OCTAGONS = [closed(*arc(r / math.cos(math.pi / 8), start=22.5, end=337.5, steps=7)) for r in (1.2, 0.95)]
D22 = 387.1e-6


def box_from(outlines):
    return Box("BOX", Polygon(outlines[0], outlines[1:]))


def test_a_pipe_drawn_with_circles_has_the_area_and_inertia_of_a_ring(tmp_path):
    layers = plain_layers()
    del layers["BOX"]
    document = new_document(layers)
    for radius in (OUTER, INNER):
        document.modelspace().add_circle((50_000, 1200), 1000 * radius, dxfattribs={"layer": "BOX"})
    result = check(save(tmp_path, document, plain_conditions(barrel={"haunches": False}))).sections[0]
    found = [result.cases[0].values[f"block_1_1.{key}"] for key in ("section_area", "inertia", "base_width")]
    assert found == pytest.approx([math.pi * (OUTER**2 - INNER**2), math.pi / 4 * (OUTER**4 - INNER**4), 2.4], rel=1e-3)
    assert "bedded" in assumption_keys(result)
    assert checks(result)["span_2.bottom_steel"].value > 0


@pytest.mark.parametrize(
    ("outlines", "area", "base", "web"),
    [
        (CASED, 2.4**2 - math.pi * 0.81, 2.4, 0.6),
        ([HAUNCHED, circle(0.9)], 2.4**2 - 0.49 - math.pi * 0.81, 2.4, 0.6),
        ([box(-2.3, 0, 2.3, HEIGHT), circle(0.9, -1.1), circle(0.9, 1.1)], 4.6 * 2.4 - math.pi * 1.62, 4.6, 1.0),
        (OCTAGONS, 8 * math.tan(math.pi / 8) * (1.44 - 0.95**2), 2.4, 0.5),
        (ARCH, 2.4 * 1.2 - 1.8 * 0.8 + math.pi / 2 * (1.44 - 0.81), 2.4, 0.6),
        ([circle(1.2, sides=12), circle(0.9, sides=12)], 3 * (1.44 - 0.81), 2.4, 0.6),
        ([circle(1.2), box(-0.6, 0.6, 0.6, 1.8)], math.pi * 1.44 - 1.44, 2.4, 2 * math.sqrt(1.08) - 1.2),
    ],
)
def test_any_shape_is_taken_as_it_is_drawn(outlines, area, base, web):
    result = plain(cross_section=outlines, barrel={"haunches": False})
    found = result.cases[0].values
    assert [found["block_1_1.section_area"], found["block_1_1.base_width"]] == pytest.approx([area, base], rel=1e-3)
    assert found["span_1.web_width"] == pytest.approx(web, rel=5e-3)
    assert sum((top - bottom) * width for bottom, top, width in box_from(outlines).strips) == pytest.approx(
        area, rel=1e-3
    )
    assert {"span_1.top_steel", "span_1.compression", "span_1.shear"} <= set(checks(result))


def test_bars_stand_evenly_round_a_ring_and_in_a_layer_under_a_flat_face():
    given = SlabBars(bar="D22", count=6, cover=0.1)
    turns = np.radians([15, 45, 75, 105, 135, 165])
    assert bars_in(box_from(RING), "top", given, "").levels == pytest.approx(1.2 + 1.1 * np.sin(turns), abs=1e-3)
    assert bars_in(box_from(RING), "bottom", given, "").levels == pytest.approx(1.2 - 1.1 * np.sin(turns), abs=1e-3)
    assert bars_in(box_from(ARCH), "bottom", given, "").levels == pytest.approx([0.1])
    assert bars_in(box_from(CASED), "top", given, "").levels == pytest.approx([2.3])


@pytest.mark.parametrize("half_angle", [0.5, 1.0, 2.0])
def test_a_cracked_thin_ring_agrees_with_the_closed_form(half_angle):
    """The compressed arc subtends twice `half_angle`, and stress is the depth below the neutral axis."""
    radius, wall, steel = 1.19, 0.02, 0.03
    sine, cosine = math.sin(half_angle), math.cos(half_angle)
    axial = radius * (steel * cosine - 2 * radius * wall * (sine - half_angle * cosine))
    moment = radius**2 * (steel / 2 + radius * wall * (half_angle - sine * cosine))
    ring = box_from([circle(1.2), circle(1.18)])
    bars = [(1.2 + radius * math.sin(turn), steel / 24) for turn in np.radians(np.arange(0, 360, 15))]
    found = CrackedSection(ring.strips, bars, 1.2).edge_stresses(axial, moment)
    assert found == pytest.approx([radius * cosine + 1.2, radius * cosine - 1.2], abs=3e-3)


def test_a_ring_that_is_cracked_through_is_carried_by_its_bars():
    """The pipe is pulled at both ends, so hard that it is in tension all round."""
    layers = {"JOINT": None, "LOAD-gate": [[(30, 2.4), (30, 3)]], "LOAD-wall": [[(0, 2.4), (0, 3)]]}
    loads = {"gate": {"vertical": None, "axial": 40000.0}, "wall": {"axial": -40000.0}}
    found = plain(layers, RING, joints=None, loads=loads).cases[0].values
    axial, moment = found["span_1_bottom.axial_force"], found["span_1_bottom.bending_moment"]
    steel, radius, lowest = 24 * D22, 1.1, 1.1 * math.cos(math.pi / 24)
    expected = axial / steel + moment * lowest / (steel * radius**2 / 2)
    assert found["span_1_bottom.steel_stress"] == pytest.approx(expected, rel=1e-3)


def test_the_shear_in_a_ring_is_near_its_elastic_peak():
    found = plain(cross_section=RING).cases[0].values
    peak = abs(found["span_2.shear_force"]) / (math.pi * 1.1 * 0.2)
    assert found["span_2.shear_stress"] == pytest.approx(peak, rel=0.1)


def test_a_ring_in_pure_bending_leaves_out_the_axial_force():
    found = plain(cross_section=RING, barrel={"axial_force": False}).cases[0].values
    assert found["span_2.axial_max"] > 50
    assert found["span_2_bottom.axial_force"] == 0
    assert found["span_2_bottom.bending_moment"] == found["span_2.moment_max"]


def test_a_wall_too_thin_for_its_bars_is_not_checked():
    result = plain(cross_section=[circle(1.2), circle(1.18)])
    assert result.verdict == "not-checked"
    assert checks(result)["span_1.stress"].reason.key == "note.bars_outside"


def test_a_pipe_within_a_casing_is_left_out_and_told():
    lined = plain(cross_section=[*CASED, circle(0.8)])
    assert "lining_left_out" in warning_keys(lined)
    assert check_values(lined) == pytest.approx(check_values(plain(cross_section=CASED)))
