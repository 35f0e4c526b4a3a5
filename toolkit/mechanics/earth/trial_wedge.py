"""The trial wedge (試行くさび法): the greatest thrust of a plane wedge on the ground as drawn."""

from collections.abc import Callable, Sequence

import numpy as np

from toolkit.mechanics.earth.coefficients import require_standing, require_steep_back
from toolkit.mechanics.earth.layered_pressure import seismic_angle
from toolkit.mechanics.earth.soil import Back, Earth, Soil
from toolkit.mechanics.earth.wedge_search import Trials, Wedges, slice_thrust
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
from toolkit.model.working.units import AREA, COEFFICIENT, DEGREE, FORCE, LENGTH

NEIGHBOURS = (-10, -5, -1, 0, 1, 5, 10)  # degrees
NEGLIGIBLE = 1e-7  # m or m²


@frozen
class Wedge:
    force: Quantity
    angle: Quantity
    outline: tuple[XY, ...]  # the slip plane from the foot, then the crack if there is one
    neighbours: Callable[[], Table]  # wedges on either side, to show that this one is the greatest


def trial_wedge(earth: Earth, back: Back, delta: Expression, kh: Quantity | None) -> Wedge:
    """The effective thrust: soil under water weighs its submerged weight, and a sloping water line adds seepage.

    Cohesive soil takes no tension, so the wedge may end in a crack, whose place is searched as well.
    """
    theta = seismic_angle(kh) if kh else None
    require_steep_back(back.angle, delta, theta)
    for band in earth.bands(back):
        if band.soil.cohesion.value == 0:
            require_standing(band.soil.friction, Number(0.0), theta, band.soil.name)
    wedges = Wedges(earth, back, kh.value if kh else 0.0)
    trials, best = wedges.critical(delta.value)
    omega = define("wedge_angle", "ω", DEGREE, trials.omega[best], origin=Origin.SEARCHED)

    slices: dict[Soil, list[int]] = {}
    for index in np.flatnonzero(trials.length[best] > NEGLIGIBLE):
        slices.setdefault(wedges.cells[trials.cell[best, index]].soil, []).append(int(index))
    thrusts: list[Expression] = []
    for number, (soil, indices) in enumerate(slices.items(), 1):
        n = str(number) if len(slices) > 1 else ""
        weight, push = _loads(wedges, trials, best, indices, kh, n)
        length = measured("slip_length", indexed("l", n), LENGTH, trials.length[best, indices].sum(), n)
        bond = soil.cohesion * length if soil.cohesion.value > 0 else None
        thrust = slice_thrust(weight, push, bond, omega, soil.friction, back.angle, delta, sin, cos)
        thrusts.append(define("slice_force", f"P_{n}", FORCE, thrust, n) if n else thrust)
    thrust = total(thrusts)
    if thrust.value > 0 and not trials.surfaces[best]:
        raise refuse("wedge_unbounded")

    end = wedges.point(omega.value, trials.reach[best])
    crack = [(end[0], earth.surface.at(end[0]))] if trials.share[best] < 1 - 1e-4 else []
    force = define("earth_force", "P_A", FORCE, thrust if thrust.value > 0 else greatest(0, thrust))

    def neighbours() -> Table:
        angles = np.array([omega.value + offset for offset in NEIGHBOURS if 0 < omega.value + offset < wedges.steepest])
        near = wedges.attempt(angles, np.full(len(angles), trials.share[best]), delta.value)
        rows = np.stack([angles, near.weight, near.thrust], axis=1)[near.surfaces & np.isfinite(near.thrust)]
        columns = (
            Column("wedge_angle", "ω", DEGREE),
            Column("wedge_weight", "W_s", FORCE),
            Column("earth_force", "P", FORCE),
        )
        return Table("trials", columns, tuple(map(tuple, rows.tolist())))

    return Wedge(force, omega, (back.foot, end, *crack), neighbours)


def centre_of_pressure(depths: Sequence[float], thrusts: Sequence[float]) -> float:
    """Above the last depth, from the thrust down to each: its integral is the moment about the foot.

    The trapezoidal sum is scaled so as to be exact for a triangular pressure.
    """
    z, force = np.array([0.0, *depths]), np.array([0.0, *thrusts])

    def integral(values: np.ndarray) -> float:
        return float(np.diff(z) @ (values[1:] + values[:-1]))

    return float(z[-1]) / 3 * integral(force) / integral(force[-1] * (z / z[-1]) ** 2)


def _loads(
    wedges: Wedges, trials: Trials, best: int, slices: list[int], kh: Quantity | None, n: str
) -> tuple[Quantity, Quantity | None]:
    """The weight of the slices that slide in one soil, and the horizontal force on them."""
    earth = wedges.earth
    weights: list[Expression] = []
    masses: list[Expression] = []
    pushes: list[Expression] = []
    areas = trials.areas[best, slices].sum(axis=0)
    present = [(cell, area) for cell, area in zip(wedges.cells, areas, strict=True) if area > NEGLIGIBLE]
    for number, (cell, size) in enumerate(present, 1):
        part = ".".join(filter(None, (n, str(number))))
        area = measured("wedge_area", f"A_s{part}", AREA, size, part)
        weights.append(cell.soil.effective(cell.wet) * area)
        masses.append(cell.soil.accelerated(cell.wet) * area)
        if cell.gradient:
            gradient = measured("water_gradient", f"i_{part}", COEFFICIENT, cell.gradient, part)
            pushes.append(earth.water_unit_weight * gradient * area)
    widths = trials.loaded[best, slices].sum(axis=0)
    for number, (surcharge, width) in enumerate(zip(earth.surcharges, widths, strict=True), 1):
        if width > NEGLIGIBLE:
            part = ".".join(filter(None, (n, str(number))))
            load = surcharge.pressure * measured("loaded_width", f"b_{part}", LENGTH, width, part)
            weights.append(load)
            masses.append(load)
    for line_load, carried in zip(earth.line_loads, trials.carries[best, slices].sum(axis=0), strict=True):
        if carried:
            weights += [line_load.vertical] if line_load.vertical else []
            pushes += [line_load.horizontal] if line_load.horizontal else []

    weight = define("wedge_weight", indexed("W_s", n), FORCE, total(weights), n)
    if kh:
        same = len(masses) == len(weights) and not any(cell.wet for cell, _ in present)
        pushes.insert(0, kh * (weight if same else total(masses)))
    return weight, define("wedge_push", indexed("F_w", n), FORCE, total(pushes), n) if pushes else None
