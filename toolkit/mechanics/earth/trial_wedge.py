"""The trial wedge (試行くさび法): the greatest thrust of a plane wedge on the ground as drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress

import numpy as np

from toolkit.mechanics.earth.coefficients import require_standing, require_steep_back
from toolkit.mechanics.earth.layered_pressure import seismic_angle
from toolkit.mechanics.earth.soil import Back, Earth, LineLoad, Soil, Surcharge
from toolkit.mechanics.earth.wedge_areas import Array
from toolkit.mechanics.earth.wedge_search import NEGLIGIBLE, Slices, Trials, Wedges, slice_thrust
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import (
    Expression,
    Number,
    Origin,
    Quantity,
    cos,
    define,
    greatest,
    indexed,
    measured,
    sin,
    total,
)
from toolkit.model.working.units import AREA, COEFFICIENT, DEGREE, FORCE, LENGTH, PRESSURE

NEIGHBOURS = (-10, -5, -1, 0, 1, 5, 10)  # degrees


@frozen
class Wedge:
    """The wedge that pushes hardest, and its thrust."""

    force: Quantity
    angle: Quantity
    outline: tuple[XY, ...]  # the slip plane from the foot, then the crack if there is one
    neighbours: Callable[[], Table]  # wedges on either side, to show that this one is the greatest


def trial_wedge(earth: Earth, back: Back, delta: Expression, kh: Quantity | None) -> Wedge:
    """Returns the wedge with the greatest effective thrust.

    Soil under water weighs its submerged weight, and a sloping water line adds seepage.
    Cohesive soil takes no tension, so the wedge may end in a crack, whose place is searched as well.
    """
    theta = seismic_angle(kh) if kh else None
    require_steep_back(back.angle, delta, theta)
    for band in earth.bands(back):
        if not band.soil.is_cohesive:
            require_standing(band.soil.friction, Number(0.0), theta, band.soil.name)
    wedges = Wedges(earth, back, kh.value if kh else 0.0)
    trials = wedges.critical(delta.value)
    best_share, best = trials.best
    share = float(trials.shares[best_share])
    omega = define("wedge_angle", "ω", DEGREE, trials.omega[best], origin=Origin.SEARCHED)
    thrust = _thrust(wedges, trials, omega, delta, kh)
    if thrust.value > 0 and not trials.surfaces[best]:
        raise refuse("wedge_unbounded")

    end = wedges.point(omega.value, float(trials.reach[best]) * share)
    crack = [(end[0], earth.surface.at(end[0]))] if share < 1 - 1e-4 else []
    force = define("earth_force", "P_A", FORCE, thrust if thrust.value > 0 else greatest(0, thrust))
    return Wedge(force, omega, (back.foot, end, *crack), partial(_neighbours, wedges, omega.value, share, delta.value))


def greatest_thrust(earth: Earth, back: Back, delta: float, kh: float) -> float:
    """Returns the thrust alone, from a shorter search and with no working. It is for many backs on one plane."""
    return max(float(Wedges(earth, back, kh).critical(delta, is_rough=True).thrust.max()), 0.0)


def centre_of_pressure(depths: Sequence[float], thrusts: Sequence[float]) -> float:
    """Returns the height of the thrust above the last depth, from the thrust down to each.

    The integral of the thrust is the moment about the foot.
    The trapezoidal sum is scaled so as to be exact for a triangular pressure.
    """
    z, force = np.array([0.0, *depths]), np.array([0.0, *thrusts])

    def integral(values: np.ndarray) -> float:
        return float(np.diff(z) @ (values[1:] + values[:-1]))

    return float(z[-1]) / 3 * integral(force) / integral(force[-1] * (z / z[-1]) ** 2)


def _neighbours(wedges: Wedges, omega: float, share: float, delta: float) -> Table:
    angles = np.array([omega + offset for offset in NEIGHBOURS if 0 < omega + offset < wedges.steepest])
    near = wedges.attempt(angles, np.array([share]), delta)
    weight, thrust = np.bincount(near.slices.plane, near.weight, len(angles)), near.thrust[0]
    rows = np.stack([angles, weight, thrust], axis=1)[near.surfaces & np.isfinite(thrust)]
    columns = (
        Column("wedge_angle", "ω", DEGREE),
        Column("wedge_weight", "W_s", FORCE),
        Column("earth_force", "P", FORCE),
    )
    return Table("trials", columns, tuple(map(tuple, rows.tolist())))


def _thrust(wedges: Wedges, trials: Trials, omega: Quantity, delta: Expression, kh: Quantity | None) -> Expression:
    """Returns the thrust of the best wedge as a formula, with a term for each soil that it slides in."""
    slices, (share, plane) = trials.slices, trials.best
    by_soil: dict[Soil, list[int]] = {}
    for index in np.flatnonzero((slices.plane == plane) & (slices.share <= share) & (slices.length > NEGLIGIBLE)):
        by_soil.setdefault(wedges.cells[slices.cell[index]].soil, []).append(int(index))
    thrusts: list[Expression] = []
    for number, (soil, own) in enumerate(by_soil.items(), 1):
        n = str(number) if len(by_soil) > 1 else ""
        weight, push = _loads(wedges, slices, own, kh, n)
        bond = _bond(soil, slices, own, n)
        thrust = slice_thrust(weight, push, bond, omega, soil.friction, wedges.back.angle, delta, sin, cos)
        thrusts.append(define("slice_force", f"P_{n}", FORCE, thrust, n) if n else thrust)
    return total(thrusts)


def _bond(soil: Soil, slices: Slices, own: list[int], n: str) -> Expression | None:
    """Returns the cohesion along the slip plane in one soil, as a force."""
    if not soil.is_cohesive:
        return None
    length = measured("slip_length", indexed("l", n), LENGTH, slices.length[own].sum(), n)
    if soil.gradient is None or slices.depth is None:
        return soil.cohesion * length
    mean = float(slices.depth[own] @ slices.length[own]) / length.value
    depth = measured("slip_plane_depth", indexed("z_m", n), LENGTH, mean, n)
    return define("slip_plane_cohesion", indexed("c_m", n), PRESSURE, soil.cohesion + soil.gradient * depth, n) * length


@dataclass
class _Terms:
    """The terms of the forces on the slices that slide in one soil."""

    n: str
    weights: list[Expression] = field(default_factory=list)
    masses: list[Expression] = field(default_factory=list)  # the weights that an earthquake shakes
    pushes: list[Expression] = field(default_factory=list)
    is_all_shaken: bool = True  # the masses are just the weights

    def part(self, number: int) -> str:
        return f"{self.n}.{number}" if self.n else str(number)

    def add_soil(self, wedges: Wedges, areas: Array, seepage: Array) -> None:
        for number, index in enumerate(np.flatnonzero(areas > NEGLIGIBLE), 1):
            cell, part = wedges.cells[index], self.part(number)
            area = measured("wedge_area", f"A_s{part}", AREA, areas[index], part)
            self.weights.append(cell.soil.effective(cell.wet) * area)
            self.masses.append(cell.soil.accelerated(cell.wet) * area)
            if cell.wet:
                self.is_all_shaken = False
            if abs(seepage[index]) > NEGLIGIBLE:
                gradient = measured("water_gradient", f"i_{part}", COEFFICIENT, seepage[index] / area.value, part)
                self.pushes.append(wedges.earth.water_unit_weight * gradient * area)

    def add_surcharges(self, surcharges: Sequence[Surcharge], widths: Array) -> None:
        for number, (surcharge, width) in enumerate(zip(surcharges, widths, strict=True), 1):
            if width > NEGLIGIBLE:
                part = self.part(number)
                load = surcharge.pressure * measured("loaded_width", f"b_{part}", LENGTH, width, part)
                self.weights.append(load)
                self.masses.append(load)

    def add_line_load(self, load: LineLoad) -> None:
        if load.vertical:
            self.weights.append(load.vertical)
            self.is_all_shaken = False
        if load.horizontal:
            self.pushes.append(load.horizontal)


def _loads(
    wedges: Wedges, slices: Slices, own: list[int], kh: Quantity | None, n: str
) -> tuple[Quantity, Quantity | None]:
    """Returns the weight of the slices that slide in one soil, and the horizontal force on them."""
    terms, areas = _Terms(n), slices.areas[own].sum(axis=0)
    terms.add_soil(wedges, areas, np.zeros(len(areas)) if slices.seepage is None else slices.seepage[own].sum(axis=0))
    terms.add_surcharges(wedges.earth.surcharges, slices.loaded[own].sum(axis=0))
    for load in compress(wedges.earth.line_loads, slices.carries[own].sum(axis=0)):
        terms.add_line_load(load)

    weight = define("wedge_weight", indexed("W_s", n), FORCE, total(terms.weights), n)
    pushes = terms.pushes
    if kh:
        pushes = [kh * (weight if terms.is_all_shaken else total(terms.masses)), *pushes]
    if not pushes:
        return weight, None
    return weight, define("wedge_push", indexed("F_w", n), FORCE, total(pushes), n)
