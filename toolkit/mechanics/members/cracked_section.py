"""A cracked reinforced section of any stack of rectangles, under axial force and moment together."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from toolkit.model.frozen import frozen

HALVINGS = 48


@frozen
class CrackedSection:
    """Heights are above the underside. Stresses are those of concrete, with tension positive."""

    slabs: Sequence[tuple[float, float, float]]  # bottom, top, width
    bars: Sequence[tuple[float, float]]  # height, and area times the modular ratio
    centroid: float  # where the axial force acts

    @cached_property
    def height(self) -> float:
        return max(top for _, top, _ in self.slabs)

    def resultants(self, at_bottom: Any, at_top: Any) -> tuple[Any, Any]:
        """The tension, and the moment that stretches the bottom."""
        gradient = (at_top - at_bottom) / self.height
        force = sum(area * (at_bottom + gradient * y) for y, area in self.bars)
        moment = sum(area * (at_bottom + gradient * y) * (self.centroid - y) for y, area in self.bars)
        zero = -at_bottom / np.where(gradient == 0, 1e-300, gradient)
        for bottom, top, width in self.slabs:
            edge = np.clip(zero, bottom, top)
            low, high = np.where(gradient < 0, edge, bottom), np.where(gradient < 0, top, edge)
            first, second = at_bottom + gradient * low, at_bottom + gradient * high
            part = width * (high - low) * (first + second) / 2
            force, moment = (
                force + part,
                moment + part * (self.centroid - low) - width * (high - low) ** 2 * (first + 2 * second) / 6,
            )
        return force, moment

    def edge_stresses(self, axial: Any, moment: Any) -> tuple[Any, Any]:
        """At the bottom and the top, as if the concrete went on into tension.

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
            low = np.where(found[0] * wanted[1] - found[1] * wanted[0] > 0, turn, low)
        size = np.hypot(*wanted) / np.hypot(*found)
        return size * np.cos(turn), size * np.sin(turn)
