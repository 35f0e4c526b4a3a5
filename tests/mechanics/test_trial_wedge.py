"""The trial wedge on rough ground against wedges that are cut out with polygons, and cohesion that grows with depth."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.frohlich import converted
from toolkit.mechanics.earth.layered_pressure import layered_pressure
from toolkit.mechanics.earth.plane_ground import first_slope, plane_ground
from toolkit.mechanics.earth.soil import Back, Earth, LineLoad, Soil, Stratum, Surcharge
from toolkit.mechanics.earth.trial_wedge import trial_wedge
from toolkit.mechanics.earth.wedge_search import Wedges
from toolkit.model.geometry import Profile, common, level_line, window, without
from toolkit.model.working.quantity import Number, define
from toolkit.model.working.units import RATIO

HEIGHT = 5.0
UPRIGHT = Back((0.0, 0.0), (0.0, HEIGHT))
LEVEL = level_line(HEIGHT)


def given(value):
    return define("given_coefficient", "K", RATIO, value)


def soil(weight, phi, cohesion=0.0, gradient=None):
    figures = map(given, (weight, weight + 2, weight - 8, phi, cohesion))
    return Soil(f"{weight}-{phi}", *figures, given(gradient) if gradient else None)


def ground(surface, fill, *claims, **more):
    """The later soils claim regions, and the fill takes the rest."""
    free, strata = surface.below(), []
    for other, region in claims:
        strata.append(Stratum(other, common(free, region)))
        free = without(free, region)
    return Earth(surface, (Stratum(fill, free), *strata), math.inf, given(10.0), **more)


def rough(random, start, levels, noise, count=150):
    xs = np.linspace(start, 14, count)
    ys = np.interp(xs, (start, 6, 14), levels) + random.uniform(-noise, noise, count)
    ys[0] = levels[0]
    return Profile(tuple(zip(xs.tolist(), ys.tolist(), strict=True)))


def cohesion_along(stratum, start, end):
    """The mean, from the depth below the stratum's outline at many points."""
    if stratum.soil.gradient is None:
        return stratum.soil.cohesion.value
    points = start + (end - start) * (np.arange(200)[:, None] + 0.5) / 200
    risers = shapely.linestrings(np.stack([points, points + np.array([0, 50])], axis=1))
    depth = shapely.distance(shapely.points(points), shapely.intersection(risers, stratum.region.boundary)).mean()
    return stratum.soil.cohesion.value + stratum.soil.gradient.value * depth


def forces_on(earth, piece, kh):
    """The weight of the soil in a polygon, and the horizontal force on it."""
    weight = push = 0.0
    for stratum in earth.strata:
        part = stratum.region & piece
        wet = part & earth.water.below() if earth.water else shapely.Polygon()
        dry = stratum.soil.unit_weight.value * (part.area - wet.area)
        weight += dry + stratum.soil.submerged.value * wet.area
        push += kh * (dry + stratum.soil.saturated.value * wet.area)
        for (x1, y1), (x2, y2) in pairwise(earth.water.points if wet.area else ()):
            push += 10 * (y2 - y1) / (x2 - x1) * shapely.clip_by_rect(wet, x1, -99, x2, 99).area
    return weight, push


def thrust_by_polygons(earth, back, omega, kh, delta, share=1.0):
    """Slices are parallel to the back. Loads are for one soil only."""
    along = np.array([math.cos(math.radians(omega)), math.sin(math.radians(omega))])
    surface = shapely.LineString(earth.surface.part(back.top[0], 300))
    reach = shapely.Point(0, 0).distance(shapely.LineString([(0, 0), 300 * along]) & surface)
    exit_x = reach * along[0]
    wedge = shapely.Polygon([(0, 0), *earth.surface.part(back.top[0], exit_x)])
    plane = shapely.LineString([(0, 0), share * reach * along])
    changes = np.concatenate([shapely.get_coordinates(plane & each.region.boundary) for each in earth.strata]) @ along
    cuts = sorted({0.0, share * reach, *(cut for cut in changes.round(7) if 1e-6 < cut < share * reach - 1e-6)})
    up, thrust = 20 * np.array(back.top), 0.0
    for near, far in pairwise(cuts):
        start, end = near * along, far * along
        beyond = 90 * along if far == reach else end
        weight, push = forces_on(earth, wedge & shapely.Polygon([start - up, beyond - up, beyond + up, start + up]), kh)
        load = sum(q.pressure.value * max(min(q.end, exit_x) - q.start, 0) for q in earth.surcharges)
        weight += load + sum(each.vertical.value for each in earth.line_loads if each.at[0] <= exit_x)
        push += kh * load
        stratum = min(earth.strata, key=lambda each: each.region.distance(shapely.Point((start + end) / 2)))
        bond = cohesion_along(stratum, start, end) * (far - near)
        phi, tilt = np.radians([stratum.soil.friction.value, omega - stratum.soil.friction.value])
        driving = weight * math.sin(tilt) + push * math.cos(tilt) - bond * math.cos(phi)
        thrust += driving / math.cos(tilt - math.radians(back.angle.value + delta))
    return thrust


@pytest.mark.parametrize("lean", [-1.5, 0.0, 1.5])
def test_no_wedge_cut_from_rough_loaded_ground_pushes_harder(lean):
    back = Back((0.0, 0.0), (lean, HEIGHT))
    surface = rough(np.random.default_rng(1), lean, (HEIGHT, 6.5, 6.0), 0.1, 600)
    first = lean + 0.1
    surface = Profile((back.top, *surface.part(first, 14)[1:]))
    loads = {
        "surcharges": (Surcharge("q", given(20.0), 3.0, 5.0),),
        "line_loads": (LineLoad("p", (6.5, 6.5), given(15.0), None),),
    }
    earth = ground(surface, soil(18, 32), **loads)
    wedge = trial_wedge(earth, back, Number(15.0), given(0.1))
    assert wedge.force.value == pytest.approx(thrust_by_polygons(earth, back, wedge.angle.value, 0.1, 15), rel=1e-7)
    corners = [math.degrees(math.atan2(y, x)) - 1e-6 for x, y in surface.points]
    angles = [*np.arange(30, 70, 0.5), *(angle for angle in corners if abs(angle - wedge.angle.value) < 5)]
    assert wedge.force.value >= max(thrust_by_polygons(earth, back, angle, 0.1, 15) for angle in angles) - 1e-4


@pytest.mark.parametrize("lean", [-1.0, 0.0, 1.0])
@pytest.mark.parametrize("water_points", [4, 40])
def test_wedges_through_rough_strata_a_lens_and_seepage_are_those_cut_with_polygons(lean, water_points):
    random, back = np.random.default_rng(2), Back((0.0, 0.0), (lean, HEIGHT))
    surface = rough(random, lean, (HEIGHT, 6.0, 5.5), 0.03)
    lens, clay = shapely.Point(1.8, 1.5).buffer(0.7, 3), rough(random, -2, (2.5, 3.5, 3.0), 0.15).below()
    water = rough(random, -2, (1.0, 3.8, 4.0), 0.05, water_points)
    earth = ground(surface, soil(18, 30, 6.0), (soil(20, 38), lens), (soil(16, 20, 3.0, 1.5), clay), water=water)
    angles, shares = np.array([24.3, 41.7, 58.1]), np.array([0.7, 1.0])
    found = Wedges(earth, back, 0.1).attempt(angles, shares, 10.0).thrust
    cut = [[thrust_by_polygons(earth, back, omega, 0.1, 10, share) for omega in angles] for share in shares]
    assert found == pytest.approx(np.array(cut), abs=0.05)  # the depth is sampled, and it jumps under the lens

    wedge = trial_wedge(earth, back, Number(10.0), given(0.1))
    omega, slid = wedge.angle.value, math.hypot(*wedge.outline[1])
    share = min(slid / Wedges(earth, back, 0.1).attempt(np.array([omega]), shares, 10.0).reach[0], 1.0)
    assert wedge.force.value == pytest.approx(thrust_by_polygons(earth, back, omega, 0.1, 10, share), abs=0.05)
    assert wedge.force.value > found.max()


@pytest.mark.parametrize("water", [None, level_line(-1.0), level_line(0.5)])
def test_a_wedge_keeps_the_ground_that_is_steeper_than_its_back(water):
    back = Back((0.0, 0.0), (-2.0, HEIGHT))
    earth = ground(Profile((back.top, (3.0, 6.0), (3.1, 2.0))), soil(18, 30), water=water)
    found = Wedges(earth, back, 0.0).attempt(np.array([40.0]), np.ones(1), 0.0).thrust
    assert found[0, 0] == pytest.approx(thrust_by_polygons(earth, back, 40.0, 0.0, 0))


@pytest.mark.parametrize("cohesion", [0.0, 8.0])
def test_clay_that_gains_strength_with_depth_presses_as_the_closed_form(cohesion):
    """With φ = 0 the pressure is (γ − 2k)z − 2c, below the crack."""
    wedge = trial_wedge(ground(LEVEL, soil(17, 0, cohesion, 2.0)), UPRIGHT, Number(0.0), None)
    assert wedge.force.value == pytest.approx(13 * (HEIGHT - 2 * cohesion / 13) ** 2 / 2, rel=1e-4)
    assert wedge.angle.value == pytest.approx(45, abs=0.1)


def test_clay_with_no_cohesion_at_its_top_can_stand_an_earthquake():
    """The thrust is H²/2 × (γ + (γ·kh − k) cot ω − k tan ω), whose greatest is known."""
    wedge = trial_wedge(ground(LEVEL, soil(17, 0, 0.0, 3.0)), UPRIGHT, Number(0.0), given(0.1))
    assert wedge.force.value == pytest.approx(HEIGHT**2 / 2 * (17 - 2 * math.sqrt(3 * (3 - 1.7))), rel=1e-5)


@pytest.mark.parametrize("water", [None, level_line(1.0)])
@pytest.mark.parametrize("parted", [False, True])
def test_wedge_and_bands_agree_on_the_top_of_a_soil(water, parted):
    """Water does not start the cohesion anew, and a seam of another soil does. One φ keeps the slip line straight."""
    seam = [(soil(19, 20), window(bottom=1.5, top=2.0))] if parted else []
    earth = ground(LEVEL, soil(18, 20), *seam, (soil(17, 20, 2.0, 1.5), window(top=3.5)), water=water)
    rankine = coefficients.rankine(Number(20.0), Number(0.0))
    layered = layered_pressure(earth.bands(UPRIGHT), lambda *_: rankine, None, None).force.value
    both = plane_ground(earth, UPRIGHT, first_slope(earth, UPRIGHT), Number(0.0), None)
    assert (both.drawn.force.value, both.assumed.force.value) == pytest.approx((layered, layered), rel=1e-5)


def test_a_surveyed_bank_converts_to_the_integral_of_its_slope():
    """Each rise of this bank is under a tenth of a millimetre. It is rough, since a straight one is a single slope."""
    xs = np.linspace(0, 10, 6001)
    levels = HEIGHT + xs / 20 + 1e-5 * (np.arange(len(xs)) % 2)
    earth = ground(Profile(tuple(zip(xs.tolist(), levels.tolist(), strict=True))), soil(18, 30))
    (bank,) = converted(replace(earth, drawn_to=10.0), UPRIGHT, UPRIGHT.height).surcharges
    ratio = (xs[1:] + xs[:-1]) / 2 / HEIGHT
    factor = 1 + ratio**2 - 2 / math.pi * ((1 + ratio**2) * np.arctan(ratio) + ratio)
    assert bank.pressure.value == pytest.approx(18 * (np.diff(levels) * factor).sum())
