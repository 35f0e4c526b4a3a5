"""The areas of many trial wedges, in a time that grows with the points of the ground plus the number of wedges.

By Green's theorem, an area is an integral along the part of an outline that lies within the wedge. With running sums
along the outline, that takes only the places where the outline enters and leaves.

Coordinates start at the back's foot and are sheared so that the back is vertical. Areas are unchanged by that, and
the slices that a wedge is cut into are then vertical too.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.earth.cells import Cells
from toolkit.mechanics.earth.soil import Back
from toolkit.model.geometry import Profile

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
# The side of a slice is its plane's index plus i times its x, which is how numpy sorts and searches pairs.
Sides = NDArray[np.complex128]

SIDES = 1000  # that are worked at once, which bounds the memory
HAIR = 1e-6  # m: a cell that reaches no further than this behind the back is not there


class Frame:
    """The sheared coordinates of one back."""

    def __init__(self, back: Back) -> None:
        self.foot = back.foot
        self.shear = (back.foot[0] - back.top[0]) / (back.top[1] - back.foot[1])

    def sheared(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Returns points of the section in these coordinates."""
        height = y - self.foot[1]
        return x - self.foot[0] + height * self.shear, height

    def true_x(self, x: Array, y: Array) -> Array:
        """Returns the x in the section of points in these coordinates."""
        return x - y * self.shear + self.foot[0]


class Exits(NamedTuple):
    """Where each slip plane first comes out of the ground, or is given up."""

    surfaces: NDArray[np.bool_]
    x: Array
    true_x: Array
    area: Array  # of the whole wedge


class Skyline:
    """The ground surface as it is seen from the foot of the back."""

    def __init__(self, surface: Profile, back: Back, frame: Frame, right: float) -> None:
        xs, levels = surface.columns
        edge, level = back.top
        inner = slice(xs.searchsorted(edge, "right"), xs.searchsorted(right))
        self.true_x = np.concatenate([[edge, edge], xs[inner], [right]])
        levels = np.concatenate([[level, surface.at(edge)], levels[inner], [surface.at(right)]])
        self.x, self.y = frame.sheared(self.true_x, levels)
        self.angle = np.degrees(np.arctan2(self.y, self.true_x - back.foot[0]))
        self._depression = np.maximum.accumulate(-self.angle)
        self._furthest = np.maximum.accumulate(self.x)
        self._area = np.concatenate([[0.0], ((self.x[1:] - self.x[:-1]) * (self.y[1:] + self.y[:-1]) / 2).cumsum()])
        self.overhangs = bool((self._furthest - self.x > HAIR).any())  # in the sheared coordinates only

    def exits(self, omega: Array, slope: Array) -> Exits:
        """Returns where slip planes come out, from their angles and their sheared slopes."""
        after = self._depression.searchsorted(-omega)
        surfaces = after < len(self.x)
        after = np.minimum(after, len(self.x) - 1)
        before = after - 1
        x1, y1, x2, y2 = self.x[before], self.y[before], self.x[after], self.y[after]
        above = y1 - slope * x1
        share = np.divide(above, above - (y2 - slope * x2), out=np.ones(len(omega)), where=surfaces)
        x = x1 + (x2 - x1) * share
        area = self._area[before] + (x - x1) * (y1 + (y2 - y1) * share / 2) - slope * x * x / 2
        true_x = self.true_x[before]
        return Exits(surfaces, x, true_x + (self.true_x[after] - true_x) * share, area)

    def over(self, x: Array) -> Array:
        """Returns the true x at which the sides of slices meet the ground."""
        return np.asarray(np.interp(x, self._furthest, self.true_x))

    def corners(self) -> Array:
        """Returns the angles of the vertices that a slip plane can reach, those that hide the most ground first."""
        seen = np.flatnonzero(self._depression[1:] > self._depression[:-1]) + 1
        hidden = self.true_x[seen[1:] - 1] - self.true_x[seen[:-1]]
        return np.asarray(self.angle[seen[:-1][np.argsort(-hidden, kind="stable")]])


class Crossings(NamedTuple):
    """Where slip planes cross edges."""

    plane: Indices
    edge: Indices
    x: Array


class Contents(NamedTuple):
    """What lies between each side of a slice and the next."""

    areas: Array  # by slice, then by cell
    seepage: Array | None  # likewise: the area times the gradient of the water line
    cell: Indices  # in which its slip plane starts


class Outlines:
    """The edges of the cells that lie behind one back and above its foot."""

    def __init__(self, cells: Cells, frame: Frame, right: float) -> None:
        self.frame, self.head = frame, cells.head
        x, y = frame.sheared(cells.path[:, 0], cells.path[:, 1])
        behind, above, near = x > 0, y > 0, x <= right
        kept = np.flatnonzero((behind[:-1] | behind[1:]) & (above[:-1] | above[1:]) & (near[:-1] | near[1:]))
        x1, y1, x2, y2 = x[kept], y[kept], x[kept + 1], y[kept + 1]
        self.gradient = (y2 - y1) / np.where(x1 == x2, np.inf, x2 - x1)
        self.y1 = np.where(x1 < 0, y2 - self.gradient * x2, y1)
        self.y2 = np.where(x2 < 0, y1 - self.gradient * x1, y2)
        self.x1, self.x2 = np.maximum(x1, 0.0), np.maximum(x2, 0.0)
        self.left, self.right = np.minimum(self.x1, self.x2), np.maximum(self.x1, self.x2)
        self.is_outline = cells.is_outline[kept]

        owner = cells.owner[kept]
        counts = self.is_outline & (self.right > HAIR) & (np.maximum(self.y1, self.y2) > HAIR)
        is_present = np.bincount(owner[counts], minlength=len(cells.cells)) > 0
        self.cells = [cell for cell, present in zip(cells.cells, is_present, strict=True) if present]
        self._column = np.where(is_present, is_present.cumsum() - 1, len(self.cells))[owner]

    @cached_property
    def _slopes(self) -> tuple[Array, Array]:
        """The slopes from the foot to the start and to the end of each edge."""
        return self.y1 / np.maximum(self.x1, 1e-100), self.y2 / np.maximum(self.x2, 1e-100)

    @cached_property
    def _area_before(self) -> Array:
        return _sums_before((self.x1 - self.x2) * (self.y1 + self.y2) / 2 * self.is_outline)

    @cached_property
    def _seepage_before(self) -> Array:
        return _sums_before(self._head_along(self.x1, self.y1, self.x2, self.y2) * self.is_outline)

    def crossings(self, slope: Array, end: Array) -> Crossings:
        """Returns where each slip plane crosses an edge, as far as its end."""
        first, last = self._slopes
        edge, plane = _pairs(np.minimum(first, last), np.maximum(first, last), slope)
        x = self._crossing(edge, slope[plane])
        within = (x > 0) & (x <= end[plane])
        return Crossings(plane[within], edge[within], x[within])

    def _crossing(self, edge: Indices, slope: Array) -> Array:
        x1, x2 = self.x1[edge], self.x2[edge]
        first, last = self.y1[edge] - slope * x1, self.y2[edge] - slope * x2
        x = x1 + (x2 - x1) * first / np.where(first == last, np.inf, first - last)
        return np.asarray(np.minimum(np.maximum(x, self.left[edge]), self.right[edge]))

    def slices(self, slope: Array, sides: Sides, crossings: Crossings) -> Contents:
        """Returns what lies between each side and the next."""
        slopes = slope[sides.real.astype(np.intp)]

        # An outline leaves a slice where it dips under the slip plane.
        edge, x, its_slope = crossings.edge, crossings.x, slope[crossings.plane]
        leaves = np.where(self._slopes[0][edge] > its_slope, 1.0, -1.0)
        side = sides.searchsorted(crossings.plane + 1j * x)
        height = its_slope * x
        on_plane = self._by_cell(side, edge, self._integrals(edge, x, height, height) * leaves, len(sides))

        # It also leaves where it passes the far side, and so enters the next slice.
        chunks = [slice(start, start + SIDES) for start in range(0, len(sides), SIDES)]
        on_side = np.concatenate([self._up_sides(sides.imag[each], slopes[each]) for each in chunks], axis=1)
        sums = on_plane[:, 1:] + on_side[:-1, 1:] - on_side[:-1, :-1]
        return Contents(sums[0], sums[1] if self.head else None, on_side[-1, :-1].argmax(axis=1))

    def _up_sides(self, cut: Array, slope: Array) -> Array:
        """Returns, by side and cell, the integrals to where outlines pass it, and last the tops less the bottoms there.

        A side stands in the cell that has one more top than bottom above it.
        """
        edge, side = _pairs(self.left, self.right, cut)
        is_above = self._passes_above(edge, cut[side], slope[side])
        edge, side = edge[is_above], side[is_above]
        x = cut[side]
        y = self.y1[edge] + self.gradient[edge] * (x - self.x1[edge])
        leaves = np.sign(self.x2[edge] - self.x1[edge])
        terms = np.concatenate(
            [self._integrals(edge, x, y, slope[side] * x), -self.is_outline[None, edge].astype(float)]
        )
        return self._by_cell(side, edge, terms * leaves, len(cut))

    def _passes_above(self, edge: Indices, cut: Array, slope: Array) -> NDArray[np.bool_]:
        """Decided from the very x that `crossings` finds: a side often stands just where the edge crosses."""
        first, last = self._slopes
        is_above = first[edge] > slope
        both = np.flatnonzero(is_above != (last[edge] > slope))
        crossed = edge[both]
        is_passed = (self._crossing(crossed, slope[both]) <= cut[both]) == (self.x2[crossed] > self.x1[crossed])
        is_above[both] ^= is_passed
        return is_above

    def _integrals(self, edge: Indices, x: Array, y: Array, base: Array) -> Array:
        """Returns the integrals along the path up to points on edges, less those along the wedge's own boundary.

        That boundary runs up the slip plane to the height `base`, and from there straight up to the point.
        """
        x1, y1, counts = self.x1[edge], self.y1[edge], self.is_outline[edge]
        area = self._area_before[edge] + ((x1 - x) * (y1 + y) + base * x) / 2 * counts
        if self.head is None:
            return area[None]
        foot = np.zeros(len(x))
        boundary = self._head_along(foot, foot, x, base) + self._head_along(x, base, x, y)
        return np.stack([area, self._seepage_before[edge] + (self._head_along(x1, y1, x, y) - boundary) * counts])

    def _head_along(self, x1: Array, y1: Array, x2: Array, y2: Array) -> Array:
        """Returns the integral of the head by y along straight lines."""
        assert self.head
        return np.asarray((y2 - y1) * self.head.mean(self.frame.true_x(x1, y1), self.frame.true_x(x2, y2)))

    def _by_cell(self, side: Indices, edge: Indices, integrals: Array, sides: int) -> Array:
        columns = len(self.cells) + 1  # the last takes the cells that are not there
        place = side * columns + self._column[edge]
        sums = np.array([np.bincount(place, each, sides * columns) for each in integrals], dtype=float)
        return sums.reshape(-1, sides, columns)[..., :-1]


def _sums_before(values: Array) -> Array:
    return np.concatenate([[0.0], values.cumsum()])


def _pairs(low: Array, high: Array, values: Array) -> tuple[Indices, Indices]:
    """Returns the indices of each range and each value for which low ≤ value < high."""
    order = values.argsort()
    ordered = values[order]
    near = np.flatnonzero((low <= ordered[-1]) & (high > ordered[0]))
    first = ordered.searchsorted(low[near])
    counts = ordered.searchsorted(high[near]) - first
    ranges = near.repeat(counts)
    return ranges, order[np.arange(len(ranges)) + (first + counts - counts.cumsum()).repeat(counts)]
