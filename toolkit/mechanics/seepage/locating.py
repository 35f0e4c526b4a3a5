"""Finds the triangle that holds each of very many points, and interpolates there."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import distance_transform_edt
from scipy.spatial import KDTree

from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.frozen import frozen

CELLS = 16  # of the grid of first guesses, for each triangle
STEPS = 20  # of a walk from the first guess
NEAREST = 12  # triangles that are tried where a walk is stopped by a cutoff or the outline
INSIDE = -1e-9  # the least weight of a corner, at a point that is in the triangle


@frozen
class Finder:
    """A finder locates points in a mesh. One that is outside the soil takes the value at the outline nearby."""

    mesh: Mesh

    def interpolate(self, values: np.ndarray, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Returns what has the `values` at the nodes, at points whose x and y are arrays of any one shape."""
        xs, ys = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        triangles, weights = self.locate(np.nan_to_num(xs.ravel()), np.nan_to_num(ys.ravel()))
        return np.asarray(np.einsum("ij,ij->i", values[self.mesh.triangles[triangles]], weights).reshape(xs.shape))

    def locate(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the triangle of each point, and the weights of its three corners there."""
        triangles = self._first_guess(x, y)
        weights = self._weights(triangles, x, y)
        astray = np.flatnonzero(_least(weights) < INSIDE)
        walking = astray
        for _ in range(STEPS):
            across = self.mesh.neighbours[triangles[walking], (weights[walking].argmin(axis=1) + 1) % 3]
            walking = walking[across >= 0]
            triangles[walking] = across[across >= 0] // 3
            weights[walking] = self._weights(triangles[walking], x[walking], y[walking])
            walking = walking[_least(weights[walking]) < INSIDE]
            if not len(walking):
                break
        lost = astray[_least(weights[astray]) < INSIDE]
        if len(lost):
            triangles[lost], weights[lost] = self._nearest(x[lost], y[lost])
        return triangles, weights

    def _nearest(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        count = min(NEAREST, len(self.mesh.triangles))
        tried = self._centres.query(np.column_stack([x, y]), k=count)[1].reshape(len(x), count)
        weights = self._weights(tried.ravel(), x.repeat(count), y.repeat(count))
        best = np.arange(len(x)) * count + _least(weights).reshape(-1, count).argmax(axis=1)
        clamped = np.maximum(weights[best], 0)
        return tried.ravel()[best], clamped / clamped.sum(axis=1, keepdims=True)

    def _weights(self, triangles: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        from_x, from_y, second_x, second_y, third_x, third_y = self._inverses.take(triangles, axis=0).T
        dx, dy = x - from_x, y - from_y
        second, third = second_x * dx + second_y * dy, third_x * dx + third_y * dy
        return np.column_stack([1 - second - third, second, third])

    @cached_property
    def _inverses(self) -> np.ndarray:
        """By triangle: its first corner, and the gradients of the weights of the other two."""
        first, second, third = self.mesh.points[self.mesh.triangles.T]
        (ax, ay), (bx, by) = (second - first).T, (third - first).T
        return np.column_stack([first, np.column_stack([by, -bx, -ay, ax]) / (ax * by - ay * bx)[:, None]])

    @cached_property
    def _centres(self) -> KDTree:
        return KDTree(self.mesh.points[self.mesh.triangles].mean(axis=1))

    def _first_guess(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        (left, bottom), pitch, guesses = self._grid
        columns = np.clip((x - left) / pitch, 0, guesses.shape[0] - 1).astype(np.intp)
        rows = np.clip((y - bottom) / pitch, 0, guesses.shape[1] - 1).astype(np.intp)
        return np.asarray(guesses[columns, rows])

    @cached_property
    def _grid(self) -> tuple[np.ndarray, float, np.ndarray]:
        """The corner and the pitch of a grid, and a triangle in or near each of its cells."""
        corner, size = self.mesh.points.min(axis=0), np.ptp(self.mesh.points, axis=0)
        pitch = math.sqrt(size.prod() / (CELLS * len(self.mesh.triangles)))
        guesses = np.full(tuple((size / pitch).astype(int) + 1), -1)
        cells = ((self.mesh.points[self.mesh.triangles].mean(axis=1) - corner) / pitch).astype(int)
        guesses[tuple(cells.T)] = np.arange(len(cells))
        nearest = distance_transform_edt(guesses < 0, return_distances=False, return_indices=True)
        return corner, pitch, guesses[tuple(nearest)]


def _least(weights: np.ndarray) -> np.ndarray:
    return np.asarray(np.minimum(np.minimum(weights[:, 0], weights[:, 1]), weights[:, 2]))
