"""Where the nodes of a mesh go: close together at corners, tips and the free surface, and wider apart elsewhere."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from toolkit.model.frozen import frozen

ROW = math.sqrt(3) / 2  # the height of an equilateral triangle, for each unit of its side
CLEAR = 0.7  # of the spacing: how far a node inside the soil keeps from those on its lines


@frozen
class Focus:
    """A focus is points, by row, with the spacing that is wanted at them."""

    points: np.ndarray
    spacing: float

    @cached_property
    def tree(self) -> KDTree:
        """What finds the nearest of the points."""
        return KDTree(self.points)


@frozen
class Spacing:
    """A spacing gives the distance between nodes at any point. It grows steadily away from where it is least."""

    widest: float
    growth: float  # for each metre of distance
    foci: tuple[Focus, ...]
    band: tuple[float, float]  # the levels between which a free surface may lie
    in_band: float

    def moved(self, origin: np.ndarray, scale: np.ndarray) -> "Spacing":
        """Returns the spacing about another origin, with its foci scaled along each axis."""
        foci = tuple(Focus(np.round(each.points - origin, 7) * scale, each.spacing) for each in self.foci)
        return replace(self, foci=foci, band=(self.band[0] - origin[1], self.band[1] - origin[1]))

    def at(self, points: np.ndarray) -> np.ndarray:
        """Returns the spacing at points, which are given by row."""
        low, high = self.band
        outside = np.maximum(np.maximum(low - points[:, 1], points[:, 1] - high), 0)
        wanted = np.minimum(self.widest, self.in_band + self.growth * outside)
        for focus in self.foci:
            if len(focus.points):
                distances = focus.tree.query(points, distance_upper_bound=self.widest / self.growth)[0]
                wanted = np.minimum(wanted, focus.spacing + self.growth * distances)
        return np.asarray(wanted)

    def along(self, segments: np.ndarray) -> np.ndarray:
        """Returns segments, by segment, end and axis, halved until each is about as long as the spacing there."""
        done = []
        while len(segments):
            middles = segments.mean(axis=1)
            is_long = np.hypot(*(segments[:, 1] - segments[:, 0]).T) > 1.2 * self.at(middles)
            done.append(segments[~is_long])
            starts, ends, middles = segments[is_long, 0], segments[is_long, 1], middles[is_long]
            segments = np.concatenate([np.stack([starts, middles], axis=1), np.stack([middles, ends], axis=1)])
        return np.concatenate(done)

    def within(self, box: tuple[float, float, float, float], on_lines: np.ndarray) -> np.ndarray:
        """Returns points over a box that keep clear of those `on_lines`.

        They lie on triangular lattices, each of which has half the pitch of the last and is used only where needed.
        """
        left, bottom, right, top = box
        pitch = self.in_band * 2 ** math.ceil(math.log2(self.widest / self.in_band))
        rows, columns = np.mgrid[: int((top - bottom) / (ROW * pitch)) + 2, -1 : int((right - left) / pitch) + 2]
        places = np.column_stack([(columns - rows // 2).ravel(), rows.ravel()])
        found = []
        while len(places):
            points = (left, bottom) + pitch * places @ np.array([[1, 0], [0.5, ROW]])
            wanted = self.at(points)
            is_coarse = wanted < 0.75 * pitch
            found.append(points[~is_coarse])
            finer = 2 * places[is_coarse, None] + np.array([[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]])
            places = unique_rows(finer.reshape(-1, 2))[0]
            pitch /= 2
        points = np.concatenate(found)
        return np.asarray(points[KDTree(on_lines).query(points)[0] > CLEAR * self.at(points)])


def unique_rows(pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the distinct pairs in order, and the place among them of each pair that was given."""
    _, first, places = np.unique(pairs[:, 0] + 1j * pairs[:, 1], return_index=True, return_inverse=True)
    return pairs[first], places
