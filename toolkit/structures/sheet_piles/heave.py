"""Checks the clay under the ground in front of a sheet pile for heave (ヒービング)."""

import math
from collections.abc import Sequence

import numpy as np

from toolkit.mechanics.earth.soil import Band
from toolkit.mechanics.ground.pit_floor import heave_arc, mean_strength
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import PI, Expression, Origin, Quantity, acos, define, measured, total
from toolkit.model.working.units import DEGREE, LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.sheet_piles.floor import Floor, bands_at_wall, is_clay, weight_of

RADII = 25
OPEN_REACH = 2.0  # the greatest radius where no width is given, over that through the toe
ROCK = 1e4  # kN/m²: no circle cuts it


def check_heave(sheet: Worksheet, floor: Floor, centre: float) -> None:
    """Checks circles about a level of the wall that pass beneath its toe, if any of them meets clay below the floor."""
    radii = _radii(floor, centre)
    deepest = centre - radii[-1]
    in_front = bands_at_wall(floor.earth, floor.level, deepest)
    clays = [band.soil for band in in_front if is_clay(band.soil)]
    if not floor.table.heave or not clays:
        return
    behind = bands_at_wall(floor.situation.behind, floor.layout.top, deepest)
    weight, load = _loads(floor, radii[-1])
    if load.value <= 0:
        return

    def strength(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        flatness = (centre - y) ** 2 / (x**2 + (centre - y) ** 2)
        return np.where(x >= 0, _strength_in(behind, y, flatness), _strength_in(in_front, y, flatness))

    def resistance(radius: float) -> float:
        return (math.pi + 2 * math.acos(centre / radius)) * mean_strength(centre, radius, strength)

    worst = min(radii, key=resistance)
    radius = define("heave_radius", "x_h", LENGTH, worst, origin=Origin.SEARCHED)
    angle = define("heave_angle", "α_h", DEGREE, acos(measured("heave_centre", "y_h", LENGTH, centre) / radius))
    mean = define("heave_strength", "c_m", PRESSURE, mean_strength(centre, worst, strength), origin=Origin.SEARCHED)
    factor = define("heave_factor", "F_h", RATIO, (PI + 2 * PI * angle / 180) * mean / load)
    softest = min((soil.cohesion for soil in clays), key=lambda each: each.value)
    number = define("heave_number", "N_b", RATIO, weight / softest) if softest.value else None
    sheet.step("heave", number, say("note.heave"), compare("heave", factor, "≥", floor.limit("heave", "F_ha")))
    arc = tuple(zip(*(each.tolist() for each in heave_arc(centre, worst, 36)), strict=True))
    sheet.diagrams.append(Trace(None, "slip", ((0.0, centre), *arc), (factor,), Subject.SEEPAGE))


def _radii(floor: Floor, centre: float) -> list[float]:
    """Returns the radii to try: from that through the toe, up to the pit's width."""
    least = centre - floor.layout.toe
    plan = floor.plan
    most = plan[0].value if plan else floor.table.diameter or OPEN_REACH * least
    return np.linspace(least, most, RADII).tolist() if most > least else [least]


def _loads(floor: Floor, reach: float) -> tuple[Quantity, Quantity]:
    """Returns how far the soil and water behind outweigh the water in front, without and with the loads."""
    earth, top = floor.situation.behind, floor.layout.top
    terms = [weight_of(bands_at_wall(earth, top, floor.level), "retained_band", "r", is_total=True)]
    standing = (floor.situation.back_water or 0.0) - top
    if standing > 0:
        terms.append(earth.water_unit_weight * measured("water_depth_behind", "η_b", LENGTH, standing))
    if in_front := floor.standing_water(floor.level):
        terms.append(-in_front)
    weight = define("heave_weight", "γH", PRESSURE, total(terms))
    return weight, define("heave_load", "p_h", PRESSURE, total([weight, *_on_the_ground(floor, reach)]))


def _on_the_ground(floor: Floor, reach: float) -> list[Expression]:
    """Returns the pressures of the loads and of any higher ground within reach, each as if it covered all of it.

    A line load counts as the pressure that has its moment on the least circle that holds it.
    """
    earth, top = floor.situation.behind, floor.layout.top
    terms: list[Expression] = [load.pressure for load in earth.surcharges if load.start < reach and load.end > 0]
    if (rise := max(y for _, y in earth.surface.part(0.0, reach)) - top) > 0.01:
        soil = earth.soil_at((reach, earth.surface.at(reach) - 0.01))
        terms.append(soil.unit_weight * measured("heave_bank", "h_b", LENGTH, rise))
    for load in earth.line_loads:
        if load.vertical and load.vertical.value > 0 and 0 < load.at[0] < reach:
            distance = measured("heave_arm", "x_Q", LENGTH, load.at[0], load.name)
            circle = measured("heave_least_radius", "x_0", LENGTH, max(load.at[0], -floor.layout.toe), load.name)
            terms.append(2 * load.vertical * distance / circle**2)
    return terms


def _strength_in(bands: Sequence[Band], levels: np.ndarray, flatness: np.ndarray) -> np.ndarray:
    """Returns the shear strength at levels of one side. Friction acts on the soil's weight, as Fellenius has it."""
    strength = np.zeros_like(levels)
    stress, soil_top, above = 0.0, 0.0, None
    for band in bands:
        soil = band.soil
        if soil is not above:
            soil_top, above = band.top, soil
        weight = soil.effective(band.wet).value
        cohesion = soil.cohesion.value + (soil.gradient.value if soil.gradient else 0.0) * (soil_top - levels)
        friction = math.tan(math.radians(soil.given_friction.value)) if soil.given_friction else 0.0
        own = cohesion + (stress + weight * (band.top - levels)) * flatness * friction
        within = (band.bottom - 1e-6 <= levels) & (levels <= band.top)
        strength = np.where(within, ROCK if soil.kind == "rock" else own, strength)
        stress += weight * (band.top - band.bottom)
    return strength
