"""A cracked reinforced section of any stack of rectangles, under axial force and moment together."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from toolkit.model.frozen import frozen

HALVINGS = 48


@frozen
class CrackedSection:
    """A cracked section is concrete that takes no tension, and bars that take both tension and compression.

    Heights are above the underside. Stresses are those of concrete, with tension positive. The slabs are listed from
    the bottom up, each on the last. They may be thin strips of any outline: their number costs no time.
    """

    slabs: Sequence[tuple[float, float, float]]  # bottom, top, width
    bars: Sequence[tuple[float, float]]  # height, and area times the modular ratio
    centroid: float  # where the axial force acts

    @property
    def height(self) -> float:
        """The height of the whole section."""
        return self.slabs[-1][1]

    @cached_property
    def _bar_moments(self) -> np.ndarray:
        """The area of the bars, and its first and second moments about the underside, as a column."""
        levels, areas = np.array(self.bars).T
        return np.array([[areas.sum()], [areas @ levels], [areas @ levels**2]])

    @cached_property
    def _strips(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each slab's top and width, and what the moments below a level in it exceed those of a rectangle by."""
        bottoms, tops, widths = np.array(self.slabs).T
        own = widths * (_rectangle_moments(tops) - _rectangle_moments(bottoms))
        return tops, widths, own.cumsum(axis=1) - widths * _rectangle_moments(tops)

    def _moments_below(self, levels: np.ndarray) -> np.ndarray:
        """Returns the area of concrete below each level, and its first and second moments about the underside."""
        tops, widths, excess = self._strips
        slab = tops.searchsorted(levels)
        return np.asarray(excess[:, slab] + widths[slab] * _rectangle_moments(levels))

    @cached_property
    def _concrete_moments(self) -> np.ndarray:
        return self._moments_below(np.array([self.height]))

    def resultants(self, at_bottom: Any, at_top: Any) -> tuple[Any, Any]:
        """Returns the tension, and the moment that stretches the bottom, under a plane of stress."""
        gradient = (at_top - at_bottom) / self.height
        neutral_axis = np.ravel(-at_bottom / np.where(gradient == 0, 1e-300, gradient))
        below = self._moments_below(np.minimum(np.maximum(neutral_axis, 0.0), self.height))
        compressed = np.where(gradient < 0, self._concrete_moments - below, below)
        area, first, second = (compressed + self._bar_moments).reshape(3, *np.shape(gradient))
        force = at_bottom * area + gradient * first
        return force, force * self.centroid - at_bottom * first - gradient * second

    def edge_stresses(self, axial: Any, moment: Any) -> tuple[Any, Any]:
        """Returns the stresses at the bottom and the top, as if the concrete went on into tension.

        The stresses do work on the load, so their direction is within a right angle of the load's, and turns with it.
        """

        def at_edges(force: Any, turning: Any) -> tuple[Any, Any]:
            upper = (force * self.centroid - turning) / self.height
            return force - upper, upper

        wanted = at_edges(np.asarray(axial, dtype=float), np.asarray(moment, dtype=float))
        low = np.arctan2(wanted[1], wanted[0]) - np.pi / 2
        for halving in range(1, HALVINGS):
            turn = low + np.pi / 2**halving
            found = at_edges(*self.resultants(np.cos(turn), np.sin(turn)))
            low = np.where(found[0] * wanted[1] > found[1] * wanted[0], turn, low)
        size = np.hypot(*wanted) / np.hypot(*found)
        return size * np.cos(turn), size * np.sin(turn)


def _rectangle_moments(heights: np.ndarray) -> np.ndarray:
    """Returns the area of rectangles of unit width, and its first and second moments about their base."""
    squares = heights * heights
    return np.array([heights, squares / 2, squares * heights / 3])
