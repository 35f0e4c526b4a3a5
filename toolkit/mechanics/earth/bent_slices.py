"""The thrust of the upright slices of a bent wedge.

The forces between slices lean at the wall friction, so each slice is held as Coulomb's wedge is. In level strata the
worst slice in each soil then gives just that soil's coefficient times its overburden: the layered pressure.
"""

from typing import NamedTuple

import numpy as np

from toolkit.mechanics.earth.pressing import Pressing, is_clay
from toolkit.mechanics.earth.slip_lines import SlipGround
from toolkit.mechanics.earth.upright_slices import Pieces, angles_of
from toolkit.mechanics.earth.wedge_areas import Array
from toolkit.mechanics.earth.wedge_search import slice_thrust

TINY = 1e-9
NEARLY_FLOWING = 0.01  # the least share of its cohesion that an earthquake is taken to leave a clay


class Slices(NamedTuple):
    """The forces on many slices, and the horizontal thrust that holds each. Angles are in radians."""

    omega: Array
    phi: Array
    delta: Array
    weight: Array  # effective, with the surcharges
    push: Array
    bond: Array
    correction: Array  # by which the thrust follows the standard's formula for cohesive soil
    thrust: Array  # with the correction; infinitely mild where no force can hold the slice


class SliceForces:
    """The slices above any pieces of slip lines, for one ground and one way of pressing."""

    def __init__(self, ground: SlipGround, pressing: Pressing) -> None:
        self.ground, self.pressing = ground, pressing
        cells = ground.cells
        self.phi = np.radians([cell.soil.given_friction.value if cell.soil.given_friction else 0.0 for cell in cells])
        self._effective = np.array([cell.soil.effective(cell.wet).value for cell in cells])
        self._accelerated = np.array([cell.soil.accelerated(cell.wet).value for cell in cells])
        self._growth = np.array([cell.soil.gradient.value if cell.soil.gradient else 0.0 for cell in cells])
        self._least = np.array([pressing.least_in_clay if is_clay(cell.soil) else 0.0 for cell in cells])
        self._pressures = np.array([load.pressure.value for load in ground.earth.surcharges])

    def on(self, pieces: Pieces) -> Slices:
        """Returns the slice above each piece."""
        pressing, cell, sense = self.pressing, pieces.cell, self.pressing.sense
        burden = self.ground.burden(pieces.lines)
        surcharge = burden.loaded @ self._pressures
        weight = np.maximum(burden.areas @ self._effective + surcharge, TINY)
        if pressing.by_own_weights:
            inertia = pressing.kh * weight * (self._accelerated / self._effective)[cell]
        else:
            inertia = pressing.kh * (burden.areas @ self._accelerated + surcharge)
        bond = self.ground.bonds(pieces)

        # Clay whose friction cannot stand the earthquake has none. Its plane goes by the mean stress from the surface.
        is_shaken_clay = (bond > 0) & (np.tan(self.phi[cell]) * weight < inertia)
        phi = np.where(is_shaken_clay, 0.0, self.phi[cell])
        push = np.where(is_shaken_clay, inertia * (1 + surcharge / weight) / 2, inertia)
        at_face = np.radians(pressing.wall_friction.mean(pieces.lines[:, 0, 1], pieces.lines[:, 1, 1]))
        delta = np.minimum(at_face, pressing.friction_share * phi)
        omega = angles_of(pieces.lines)

        inclined = slice_thrust(
            weight, sense * push, sense * bond, omega, sense * phi, 0, sense * delta, np.sin, np.cos
        )
        found = Slices(omega, phi, delta, weight, push, bond, np.zeros(len(cell)), inclined * np.cos(delta))
        own = np.flatnonzero((bond > 0) | (self._least[cell] > 0))
        if len(own):
            slices = Slices(*(each[own] for each in found))
            found.correction[own] = self._correction(pieces.among(own), slices, inertia[own], surcharge[own])
        can_be_held = np.cos(omega - sense * (phi + delta)) > 0.02
        return found._replace(thrust=np.where(can_be_held, found.thrust + found.correction, -sense * np.inf))

    def _correction(self, pieces: Pieces, slices: Slices, inertia: Array, surcharge: Array) -> Array:
        """Returns the standard's pressure over each slice's height, less the thrust of its worst plane.

        So cohesive soil takes no tension, keeps any floor, and in level ground gives what the formulas give.
        """
        sense, cell = self.pressing.sense, pieces.cell
        width, rise = (pieces.lines[:, 1] - pieces.lines[:, 0]).T
        levels = np.interp(pieces.lines[..., 0], *self.ground.earth.surface.columns)
        half_depth = (rise - (levels[:, 1] - levels[:, 0])) / 2
        stress, cohesion = slices.weight / width, slices.bond / pieces.lengths
        tilt = inertia / slices.weight
        worst = _worst_pressure(stress, slices.push / width, cohesion, slices.phi, slices.delta, sense)
        k = _worst_pressure(np.ones(len(cell)), tilt, np.zeros(len(cell)), slices.phi, slices.delta, sense)

        spread = np.clip(self._effective[cell] * half_depth, -stress, stress)
        ends = np.stack([stress - spread, stress + spread])
        gain = self._growth[cell] * half_depth
        strengths = np.maximum(np.stack([cohesion - gain, cohesion + gain]), TINY)
        by_coefficient = k * ends - sense * 2 * strengths * np.sqrt(np.maximum(k, 0.0))
        cot = np.maximum(1 - (ends + surcharge / width) / 2 * tilt / strengths, NEARLY_FLOWING) ** -0.5
        in_earthquake = ends + sense * (ends * tilt * cot - strengths * (cot + 1 / cot))
        pressures = np.where(np.tan(slices.phi) < tilt, in_earthquake, by_coefficient)
        mean = self._least[cell] * stress + _mean_above_zero(pressures - self._least[cell] * ends)
        return np.asarray((mean - worst) * np.maximum(rise, 0.0))


def _worst_pressure(stress: Array, push: Array, cohesion: Array, phi: Array, delta: Array, sense: float) -> Array:
    """Returns the horizontal thrust of the worst plane for each metre of its height, in level ground.

    With t for the cotangent of the plane's angle, the thrust is (A t² + B t + C) / (a t + b).
    """
    tan_phi, tan_delta = np.tan(phi), np.tan(delta)
    spare = np.maximum(stress * tan_phi + cohesion - push, NEARLY_FLOWING * cohesion + TINY)
    square, linear, constant = -sense * spare, stress + push * tan_phi, -sense * cohesion
    a, b = np.maximum(1 - tan_phi * tan_delta, 1e-3), sense * (tan_phi + tan_delta)
    cot = (np.sqrt(b**2 - a * (linear * b - a * constant) / square) - b) / a
    return np.asarray((2 * square * cot + linear) / a)


def _mean_above_zero(ends: Array) -> Array:
    """Returns the mean of the positive part of what varies in a straight line between two ends."""
    high, low = np.maximum(ends.max(axis=0), 0.0), ends.min(axis=0)
    return np.asarray(np.where(low >= 0, (high + low) / 2, high**2 / (2 * np.maximum(high - low, TINY))))
