"""Straight edges in bundles, so that a circle need be tried against only the few that are near it."""

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.slope import Array
from toolkit.model.geometry import TOUCH

FEW = 48  # edges: so many are all tried


def undersides(edges: Array) -> Array:
    """Returns those of a region's edges that have it above them, and are not upright within the drawing's accuracy."""
    run, rise = (edges[:, 1] - edges[:, 0]).T
    return np.asarray(edges[run > np.minimum(TOUCH, np.abs(rise) / 100)])


class Edges:
    """Edges that follow one another are bundled, and each bundle has a circle round it."""

    def __init__(self, ends: Array) -> None:
        """`ends` are by edge, end and axis."""
        self.ends = ends
        self.are_many = len(ends) > FEW
        self.bundle = max(int(np.sqrt(len(ends)) / 3), 4)
        if self.are_many:
            places = np.arange(-(-len(ends) // self.bundle) * self.bundle).reshape(-1, self.bundle)
            points = ends[np.minimum(places, len(ends) - 1)].reshape(len(places), -1, 2)
            low, high = points.min(axis=1), points.max(axis=1)
            self._members = np.minimum(places, len(ends))
            self._centres = (low + high) / 2
            self._radii = np.hypot(*(high - low).T) / 2 + 1e-6
            self._padded = np.concatenate([ends, np.full((1, 2, 2), np.nan)])

    def __len__(self) -> int:
        return len(self.ends)

    @property
    def tried(self) -> int:
        """About how many edges are tried for each circle."""
        return 4 * self.bundle if self.are_many else len(self.ends)

    def near(self, x: Array, y: Array, radius: Array, or_within: bool = False) -> tuple[NDArray[np.intp], Array]:
        """Returns, by circle, the indices and the ends of edges that include all those which cross it.

        With `or_within` they include those inside it too. A filler has the index after the last, and NaN for ends.
        """
        if not self.are_many:
            return np.arange(len(self.ends))[None], self.ends[None]
        outside = np.hypot(self._centres[:, 0] - x[:, None], self._centres[:, 1] - y[:, None]) - radius[:, None]
        is_far = (outside if or_within else np.abs(outside)) > self._radii
        most = int((~is_far).sum(axis=1).max(initial=1))
        indices = self._members[is_far.argsort(axis=1, kind="stable")[:, :most]].reshape(len(x), most * self.bundle)
        return indices, self._padded[indices]
