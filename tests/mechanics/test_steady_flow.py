"""The finite elements of steady seepage, against closed forms and physical laws."""

import math
from functools import cache

import numpy as np
import pytest
import shapely
from shapely import LineString, Polygon, box

from toolkit.mechanics.seepage import steady
from toolkit.mechanics.seepage.contours import flow_lines, free_surface
from toolkit.mechanics.seepage.domain import Domain, Opening, Zone
from toolkit.mechanics.seepage.exits import leaving_sides, steepest_exit
from toolkit.mechanics.seepage.meshing import mesh_of
from toolkit.mechanics.seepage.steady import steady_flow, steady_flows
from toolkit.model.progress import watched_by


def between_faces(zones, left, right):
    """A block with water against each side."""
    start, bottom, end, top = shapely.total_bounds([zone.region for zone in zones])
    faces = (LineString([(x, bottom), (x, top)]) for x in (start, end))
    return Domain(tuple(zones), tuple(map(Opening, faces, (left, right))))


def flow_in(domain):
    flow = steady_flows(domain)[1]
    assert flow.has_converged
    assert flow.outflow == pytest.approx(flow.inflow, rel=1e-6, abs=1e-15)
    return flow


def test_layers_add_in_parallel_and_in_series():
    along = [Zone("a", box(0, 0, 20, 4.9), 1e-6, 1e-7), Zone("seam", box(0, 4.9, 20, 5), 1e-3, 1e-3)]
    assert flow_in(between_faces(along, 12, 10)).inflow == pytest.approx((4.9e-6 + 1e-4) * 2 / 20, rel=1e-6)
    across = [Zone("a", box(0, 0, 19, 5), 1e-4, 1e-5), Zone("b", box(19, 0, 20, 5), 1e-8, 1e-8)]
    assert flow_in(between_faces(across, 12, 10)).inflow == pytest.approx(5 * 2 / (19e4 + 1e8), rel=1e-6)


@pytest.mark.parametrize(("vertical", "tailwater"), [(1.0, None), (0.04, 2.0)])
def test_charnys_flow_holds_whatever_the_vertical_permeability(vertical, tailwater):
    flow = flow_in(between_faces([Zone("a", box(0, 0, 15, 10), 1.0, vertical)], 8.0, tailwater))
    assert flow.inflow == pytest.approx((64 - (tailwater or 0) ** 2) / 30, rel=5e-3)


def test_a_core_in_gravel_passes_charnys_flow_though_the_water_falls_freely_behind_it():
    zones = [
        Zone("shell", box(0, 0, 10, 12) | box(14, 0, 24, 12), 1e-2, 1e-2),
        Zone("core", box(10, 0, 14, 12), 1e-8, 1e-8),
    ]
    assert flow_in(between_faces(zones, 10.0, 1.0)).inflow == pytest.approx(1e-8 * 99 / 8, rel=2e-2)


def test_still_water_is_hydrostatic_and_does_not_move():
    flow = flow_in(
        between_faces([Zone("a", Polygon([(0, 0), (30, 0), (30, 9), (12, 14), (0, 9)]), 1.0, 0.1)], 7.3, 7.3)
    )
    assert flow.inflow < 1e-9
    x, y = np.meshgrid(np.linspace(1, 29, 9), [-2.0, 0.5, 4.0, 7.0, 8.5])
    assert flow.pressure_head_at(x, y) == pytest.approx(np.maximum(7.3 - y, 0), abs=1e-6)
    assert shapely.total_bounds(free_surface(flow.mesh, flow.pressure_heads)) == pytest.approx(
        [0, 7.3, 30, 7.3], abs=1e-3
    )


@cache
def under_flat_base(fineness):
    """A base 10 m wide on a very deep layer, with 1 m of head."""
    beds = Opening(LineString([(-400, 0), (-5, 0)]), 1.0), Opening(LineString([(5, 0), (400, 0)]), 0.0, name="bed")
    return steady_flow(mesh_of(Domain((Zone("a", box(-400, -400, 400, 0), 1.0, 1.0),), beds, detail=0.5), fineness))


def test_the_head_under_a_flat_base_is_weavers_arc_cosine():
    x = np.linspace(-4.8, 4.8, 13)
    assert under_flat_base(2).pressure_head_at(x, 0.0) == pytest.approx(np.arccos(x / 5) / math.pi, abs=3e-3)


def test_the_exit_gradient_at_a_singular_toe_converges_to_the_exact_mean():
    exact = np.arccos(1 + 0.1j).real / math.pi / 0.5
    flows = map(under_flat_base, (1, 2, 4))
    errors = [abs(steepest_exit(each, leaving_sides(each, ["bed"]), 0.5).gradient / exact - 1) for each in flows]
    assert errors == sorted(errors, reverse=True)
    assert errors[1] < 0.02


def test_each_side_of_a_cutoff_has_its_own_head_and_the_flow_lines_go_round_it():
    beds = Opening(LineString([(-80, 20), (0, 20)]), 30.0), Opening(LineString([(0, 20), (80, 20)]), 20.0)
    pile = LineString([(0, 25), (0, 10)])
    flow = flow_in(Domain((Zone("a", box(-80, 0, 80, 20), 1.0, 1.0),), beds, (pile,)))
    y = np.linspace(11, 19, 5000)
    before, behind = (flow.pressure_head_at(x, y) + y for x in (-0.002, 0.002))
    assert before + behind == pytest.approx(50.0, abs=0.03)
    assert (before - behind).min() > 2.0
    lines = flow_lines(flow, 4)
    assert len(lines) == 3
    assert not any(line.intersects(pile) for line in lines)


def test_a_flow_that_has_not_settled_says_so(monkeypatch):
    monkeypatch.setattr(steady, "MOST_ROUNDS", 2)
    assert not steady_flow(mesh_of(between_faces([Zone("a", box(0, 0, 10, 10), 1.0, 1.0)], 10.0, 2.0))).has_converged


def test_a_watcher_can_stop_the_solving():
    def stop(_):
        raise KeyboardInterrupt

    with watched_by(stop), pytest.raises(KeyboardInterrupt):
        steady_flows(between_faces([Zone("a", box(0, 0, 10, 10), 1.0, 1.0)], 10.0, 2.0))
