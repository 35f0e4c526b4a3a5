"""The pressure of water that stands on the ground, summed along the surface."""

import numpy as np

from toolkit.mechanics.slip.slope import Array
from toolkit.model.geometry import TOUCH, Profile

POINTS = 2000


class Pond:
    """A pond presses on each short piece of the surface with a pressure that varies evenly along it.

    Its sums are exact within a piece too, or their errors would outweigh a thin skin of soil.
    """

    def __init__(self, ground: Array, along: Array, water: Profile, unit_weight: float) -> None:
        """`along` has the distance of each point of the `ground` along the surface."""
        self.along = np.union1d(np.linspace(0, along[-1], POINTS), along)
        x, y = np.interp(self.along, along, ground[:, 0]), np.interp(self.along, along, ground[:, 1])
        self.xs, self.lengths = np.maximum.accumulate(x), np.diff(self.along)
        self.run, self.rise = np.diff(x), np.diff(y)
        self.arm = x[:-1] * self.run + y[:-1] * self.rise
        # A point just off a vertical face belongs to the water that it faces.
        off = x[:-1] - 1e-6 * np.sign(self.rise) * (np.abs(self.run) < 1e-6)
        near, far = (np.interp(off + t * self.run, *water.columns) - y[:-1] - t * self.rise for t in (0.25, 0.75))
        self.is_wet = bool((near > TOUCH).any())
        self.pressure = unit_weight * np.maximum(1.5 * near - 0.5 * far, 0.0)
        self.growth = unit_weight * np.maximum(1.5 * far - 0.5 * near, 0.0) - self.pressure
        whole = self._within(np.arange(len(self.run)), np.ones(len(self.run)))
        self.before = [each.cumsum() - each for each in whole]

    def _within(self, piece: np.ndarray, share: Array) -> list[Array]:
        pressure, growth = self.pressure.take(piece), self.growth.take(piece) * share
        force, moment = share * (pressure + growth / 2), share * share * (pressure / 2 + growth / 3)
        turning = self.arm.take(piece) * force + self.lengths.take(piece) ** 2 * moment
        return [self.run.take(piece) * force, -self.rise.take(piece) * force, turning]

    def summed(self, along: Array) -> list[Array]:
        """Returns its weight, its push towards lower x and its clockwise moment about the origin, up to distances."""
        piece = np.searchsorted(self.along[1:-1], along)
        within = self._within(piece, (along - self.along.take(piece)) / self.lengths.take(piece))
        return [before.take(piece) + each for before, each in zip(self.before, within, strict=True)]
