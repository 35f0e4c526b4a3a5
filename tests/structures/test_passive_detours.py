"""The passive wedge that dips to another layer and slides out of a falling seabed, against one worked by hand."""

import math

import pytest
from shapely import Polygon, box

from toolkit.mechanics.earth.bent_wedge import bent_wedges
from toolkit.mechanics.earth.pressing import Pressing
from toolkit.mechanics.earth.soil import Earth, Soil, Stratum
from toolkit.model.geometry import Profile, level_line
from toolkit.model.working.quantity import define
from toolkit.model.working.units import RATIO

SEABED = Profile(((0.0, 0.0), (3.5, 0.0), (11.5, -3.0), (300.0, -3.0)))


def soil(name, phi, cohesion):
    weight, friction, bond = (define("given", "g", RATIO, value) for value in (10.0, phi, cohesion))
    return Soil(name, weight, weight, weight, friction, bond)


def smooth_slice(start, end, phi, cohesion):
    """The horizontal force that pushes the soil over one straight piece along it."""
    top = [point for point in SEABED.points if start[0] < point[0] < end[0]]
    outline = [start, end, (end[0], SEABED.at(end[0])), *top[::-1], (start[0], SEABED.at(start[0]))]
    omega = math.atan2(end[1] - start[1], end[0] - start[0])
    weight, bond = 10.0 * Polygon(outline).area, cohesion * math.dist(start, end)
    return weight * math.tan(omega + math.radians(phi)) + bond / math.cos(omega)


@pytest.mark.parametrize("foot", [-2.2, -2.4])
def test_a_wedge_dives_under_a_lens_of_clay_and_runs_out_of_the_slope(foot):
    clay = box(0.2, -2.8, 9.8, -0.2) & SEABED.below()
    strata = Stratum(soil("sand", 30.0, 0.0), SEABED.below() - clay), Stratum(soil("clay", 0.0, 45.0), clay)
    earth = Earth(SEABED, strata, 300.0, strata[0].soil.unit_weight, None, ())
    into, out_of = (0.2, foot), (0.2 + (foot + 2.8) / math.tan(math.radians(30)), -2.8)
    on_slope = 11.25, SEABED.at(11.25)
    pieces = ((0.0, foot), into, 30.0, 0.0), (into, out_of, 0.0, 45.0), (out_of, on_slope, 30.0, 0.0)
    by_hand = sum(smooth_slice(*piece) for piece in pieces)

    (wedge,) = bent_wedges(earth, 0.0, 0.0, [foot], foot, Pressing(False, 0.0, level_line(0.0), 1.0))
    assert wedge.thrust == pytest.approx(by_hand, rel=0.03)
