"""The factor of safety of sliced surfaces of any shape, from the balance of their forces and moments.

Between two slices acts a horizontal thrust E, with a shear λ f E that presses the lower slice down. In Spencer's method
f is 1, so λ is the tangent of the forces' slope. In Morgenstern and Price's it is half a sine wave. The simplified
Janbu method has no shear, and balances the forces alone.
"""

from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.methods import LEAST_M, SETTLED, Unaided, unaided
from toolkit.mechanics.slip.slices import NARROW, Slices
from toolkit.mechanics.slip.slope import Array
from toolkit.model.frozen import frozen

Rigorous = Literal["spencer", "morgenstern-price", "janbu"]

BACKMOST_TILT = -0.4  # of λ. Below nothing, the shear between slices drives the slip that it should resist.
TRACE = 0.05  # of λ
MOST_TILT = 3.0
MOST_TURN = 0.2  # of λ, in one step
PLANE = 0.005  # of sin α and of tan φ: a surface on which they vary by less is one plane in one soil
NUDGE = 1e-6


@frozen
class Roots:
    """Roots are what a method's equations gave, by surface. The factor is infinite where nothing drives the mass."""

    factor: Array
    tilt: Array  # λ
    unconverged: NDArray[np.bool_]
    is_false: NDArray[np.bool_]  # it solves the equations with forces that the soil could not have

    def __getitem__(self, which: Any) -> "Roots":
        return Roots(*(each[which] for each in vars(self).values()))

    @property
    def leans_back(self) -> NDArray[np.bool_]:
        """Whether there is a root whose forces between slices lean against the slope by more than a trace."""
        return np.asarray(np.isfinite(self.scores) & (self.tilt < -TRACE))

    @property
    def scores(self) -> Array:
        """The factors that were found, and infinity where there is none or a false one."""
        return np.where(self.unconverged | self.is_false, np.inf, self.factor)


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", first, second))


class Balance:
    """A balance is one method's equations for some sliced surfaces."""

    def __init__(self, slices: Slices, method: Rigorous) -> None:
        assert slices.bases is not None
        self.slices, self.bases, self.method = slices, slices.bases, method
        self.alone: Unaided = unaided(slices)
        self.tan_sin, self.tan_cos = slices.tan_phi * slices.sin, slices.tan_phi * slices.cos
        self.x, self.y = self.bases.x - self.bases.edges[:, :1], self.bases.y - self.bases.levels[:, :1]
        self.couple = self.couples.sum(axis=1)
        self.is_wide = slices.width > NARROW

    @cached_property
    def couples(self) -> Array:
        """The clockwise moment of each slice's loads about the middle of its base."""
        slices, couples = self.slices, np.zeros(self.x.shape)
        if slices.inertia_lift is not None:
            couples -= slices.inertia_lift
        if slices.outer_turning is not None and slices.lateral is not None:
            couples += slices.outer_turning + slices.lateral * self.bases.y
        if slices.pond is not None:
            couples -= slices.pond * self.bases.x
        return couples

    @cached_property
    def shares(self) -> Array:
        """The f of each side of a slice."""
        edges = self.bases.edges
        if self.method != "morgenstern-price":
            return np.ones(edges.shape)
        return np.asarray(np.sin(np.pi * (edges - edges[:, :1]) / (edges[:, -1:] - edges[:, :1])))

    @cached_property
    def chord_tilt(self) -> Array:
        """The gradient of the line that joins each surface's ends."""
        edges, levels = self.bases.edges, self.bases.levels
        return np.asarray((levels[:, -1] - levels[:, 0]) / (edges[:, -1] - edges[:, 0]))

    @cached_property
    def is_plane(self) -> NDArray[np.bool_]:
        """Whether each surface is one plane of one friction, on which the forces alone fix the factor."""
        widest = np.arange(len(self.x)), self.slices.width.argmax(axis=1)
        apart = np.abs(self.slices.sin - self.slices.sin[widest][:, None])
        apart += np.abs(self.slices.tan_phi - self.slices.tan_phi[widest][:, None])
        return np.asarray(~((apart > PLANE) & self.is_wide).any(axis=1))

    def thrusts(self, factor: Array, tilt: Array) -> Array:
        """Returns E on each side of each slice, from the exit. The last is nothing once the forces balance."""
        f, slices = factor[:, None], self.slices
        level, upright = f * slices.cos + self.tan_sin, tilt[:, None] * (f * slices.sin - self.tan_cos)
        upper = level + upright * self.shares[:, 1:]
        carried = np.cumprod((level + upright * self.shares[:, :-1]) / upper, axis=1)
        own = (self.alone.strength_at(f) - f * self.alone.along) / upper
        return np.concatenate([np.zeros_like(f), carried * (own / carried).cumsum(axis=1)], axis=1)

    def _left_over(self, factor: Array, tilt: Array) -> Array:
        """Returns the force and the moment that are out of balance."""
        thrusts = self.thrusts(factor, tilt)
        shears = np.diff(thrusts * self.shares, axis=1)
        moment = tilt * _dot(shears, self.x) - _dot(np.diff(thrusts, axis=1), self.y) - self.couple
        return np.array([thrusts[:, -1], moment])

    def _linearised(self, factor: Array, tilt: Array) -> tuple[Array, Array, Array]:
        """Returns the force and the moment out of balance, and their rates with the factor and with λ."""
        if self.method == "morgenstern-price":
            left = self._left_over(factor, tilt)
            by_factor = (self._left_over(factor + NUDGE, tilt) - left) / NUDGE
            return left, by_factor, (self._left_over(factor, tilt + NUDGE) - left) / NUDGE
        f, t, slices, alone = factor[:, None], tilt[:, None], self.slices, self.alone
        lean = slices.cos + t * slices.sin
        inverse = 1 / (f * lean + self.tan_sin - t * self.tan_cos)
        terms = np.empty((3, *lean.shape))
        gain = np.multiply(alone.strength_at(f) - f * alone.along, inverse, out=terms[0])
        np.multiply(alone.along + gain * lean, inverse, out=terms[1])
        np.multiply(gain * (f * slices.sin - self.tan_cos), inverse, out=terms[2])
        sums = np.array([np.einsum("kij->ki", terms), np.einsum("kij,ij->ki", terms, t * self.x - self.y)])
        sums[1, 0] -= self.couple
        sums[1, 2] -= _dot(gain, self.x)
        return sums[:, 0], -sums[:, 1], -sums[:, 2]

    def by_forces(self, tilt: Array, rows: Any = slice(None), steps: int = 2) -> tuple[Array, NDArray[np.bool_]]:
        """Returns the factors at which the forces alone balance if they are parallel, and whether each was reached.

        It is Newton's method on the reciprocal of a sum that is nearly linear in F, as for Bishop's method.
        """
        t, along = tilt[:, None], self.alone.along[rows]
        lean = np.maximum(self.slices.cos[rows] + t * self.slices.sin[rows], 0.05)
        grip = (self.tan_sin[rows] - t * self.tan_cos[rows]) / lean
        pole = np.maximum(-grip.min(axis=1), 0) * 1.01 + 1e-6
        driving = (along / lean).sum(axis=1)
        weighted = (self.alone.strength_at(np.ones(1))[rows] + along * grip) / lean
        factor = np.fmax(weighted.sum(axis=1) / driving, 1.5 * pole)
        for _ in range(steps):
            inverse = 1 / (factor[:, None] + grip)
            terms = weighted * inverse
            total = terms.sum(axis=1)
            excess = total / driving - 1
            factor = np.fmax(factor + excess * total / _dot(terms, inverse), (factor + 3 * pole) / 4)
        return factor, (np.abs(excess) < 0.02) & (driving > 0) & (factor > 1.2 * pole)

    def solved(self, most_steps: int, tilt: Array | None = None, factor: Array | None = None) -> Roots:
        """Returns the roots that Newton's method finds, from a λ and a factor if those are given."""
        if self.method == "janbu":
            tilt = np.zeros(len(self.x))
        elif tilt is None:
            tilt = np.clip(0.6 * self.chord_tilt, 0.1, 0.7)
        is_held = self.is_plane | (self.method == "janbu")
        is_idle = (self.alone.along / self.slices.cos).sum(axis=1) <= 1e-6 * self.slices.weight.sum(axis=1)
        with np.errstate(all="ignore"):
            factor = self.by_forces(tilt)[0] if factor is None else factor
            for _ in range(most_steps):
                (force, moment), (a, c), (b, d) = self._linearised(factor, tilt)
                turn = np.where(is_held, 0.0, (c * force - a * moment) / (a * d - b * c))
                turn = np.minimum(np.maximum(turn, -MOST_TURN), MOST_TURN)
                step = -(force + b * turn) / a
                factor, tilt = factor + np.minimum(np.maximum(step, -0.3 * factor), 0.5 * factor), tilt + turn
                is_moving = ~((np.abs(step) <= 5 * SETTLED * factor) & (np.abs(turn) <= 10 * SETTLED))
                if not (is_moving & ~is_idle & (tilt > BACKMOST_TILT)).any():
                    break
            is_false = ~is_moving & (self._runs_away(factor, tilt) | (tilt < BACKMOST_TILT) | (tilt > MOST_TILT))
        return Roots(np.where(is_idle, np.inf, factor), tilt, is_moving & ~is_idle, is_false & ~is_idle)

    def _runs_away(self, factor: Array, tilt: Array) -> NDArray[np.bool_]:
        """Returns whether the normal force on any base runs away, as it does where m is small."""
        slices, f, t = self.slices, factor[:, None], tilt[:, None]
        if self.method == "morgenstern-price":
            t = t * self.shares[:, 1:]
        m = (slices.cos + t * slices.sin + (self.tan_sin - t * self.tan_cos) / f) / np.sqrt(1 + t * t)
        return np.asarray(((m < np.minimum(0.9 * slices.cos, LEAST_M)) & self.is_wide).any(axis=1))

    def shear_on_bases(self, roots: Roots) -> Array:
        """Returns the force that each base must carry along itself."""
        thrusts = self.thrusts(roots.factor, roots.tilt)
        shears = roots.tilt[:, None] * np.diff(thrusts * self.shares, axis=1)
        return np.asarray(self.alone.along + np.diff(thrusts, axis=1) * self.slices.cos + shears * self.slices.sin)

    def thrust_levels(self, roots: Roots) -> Array:
        """Returns the level at which E acts on each side of each slice. It is NaN where there is no thrust."""
        thrusts = self.thrusts(roots.factor, roots.tilt)
        shears = roots.tilt[:, None] * thrusts * self.shares
        turning = np.diff(shears, axis=1) * self.x - np.diff(thrusts, axis=1) * self.y - self.couples
        moments = shears * (self.bases.edges - self.bases.edges[:, :1]) - np.pad(
            turning.cumsum(axis=1), ((0, 0), (1, 0))
        )
        pressing = np.where(thrusts > 1e-3 * np.abs(thrusts).max(axis=1, keepdims=True), thrusts, np.nan)
        return np.asarray(self.bases.levels[:, :1] + moments / pressing)
