"""Slip lines that rise from an upright face, run straight through each soil, and bend where the soil changes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.earth.soil import Back, Earth
from toolkit.mechanics.earth.upright_slices import Pieces, UprightSlices
from toolkit.mechanics.earth.wedge_areas import Array, Indices

NUDGE = 1e-6  # m by which a line is carried past an edge, so that it is in the next cell
REBOUND = 0.02  # m: a line that is back so soon in the cell which it left cannot enter the other at its angle
REACH = 20.0  # depths of its foot: a line that has not come out of the ground by then never does


class SlipLines(NamedTuple):
    """Many slip lines, in pieces that each lie in one cell. The pieces of a line are in order from its foot."""

    pieces: Pieces
    surfaces: NDArray[np.bool_]  # by line: whether it comes out of the ground


class SlipGround(UprightSlices):
    """The ground beside an upright face, ready to have many slip lines traced through it and weighed."""

    def __init__(self, earth: Earth, x: float, top: float, lowest: float) -> None:
        """`lowest` is the level below which no line may dip."""
        super().__init__(earth, Back((x, lowest), (x, top)), x + REACH * (top - lowest) + 1, is_exact=False)
        self._corner = self.edges[:, 0]
        self._side = self.edges[:, 1] - self.edges[:, 0]

    def traced(self, feet: Array, slopes: Array) -> SlipLines:
        """Returns a line from each level of the face. `slopes` are by line and by cell."""
        face, top = self.back.top
        line = np.arange(len(feet))
        start = np.stack([np.full(len(feet), face + NUDGE), feet + NUDGE], axis=1)
        cell, _ = self._cells_at(start, np.zeros(len(feet), dtype=np.intp))
        before = np.full(len(feet), -1)
        surfaces = np.zeros(len(feet), dtype=bool)
        found = []
        for _ in range(3 * len(self.cells) + 4):
            slope = slopes[line, cell]
            run = self._run_to_edge(start, slope) + NUDGE
            end = start + np.stack([run, run * slope], axis=1)
            found.append((line, np.stack([start, end], axis=1), cell))
            entered, is_out = self._cells_at(end, cell)
            is_lost = (end[:, 0] - face > REACH * (top - feet[line])) | (end[:, 1] < self.back.foot[1])
            surfaces[line] = is_out & ~is_lost
            goes_on = ~(is_out | is_lost | ((entered == before) & (entered != cell) & (run < REBOUND)))
            if not goes_on.any():
                break
            line, start, before, cell = line[goes_on], end[goes_on], cell[goes_on], entered[goes_on]
        return SlipLines(Pieces(*(np.concatenate(each) for each in zip(*found, strict=True))), surfaces)

    def _run_to_edge(self, start: Array, slope: Array) -> Array:
        """Returns how far in x each line runs before it leaves a cell. One that is in none runs nowhere."""
        run, rise = self._side.T
        across = rise - slope[:, None] * run  # positive where the line would pass out through the edge
        dx, dy = self._corner[:, 0] - start[:, :1], self._corner[:, 1] - start[:, 1:]
        along, ahead = dx * slope[:, None] - dy, dx * rise - dy * run
        is_met = (along >= 0) & (along <= across) & (ahead > 0) & (across > 0)
        runs = np.divide(ahead, across, out=np.full(ahead.shape, np.inf), where=is_met).min(axis=1)
        return np.where(np.isfinite(runs), runs, 0.0)

    def _cells_at(self, points: Array, otherwise: Indices) -> tuple[Indices, NDArray[np.bool_]]:
        """Returns the cell that holds each point, and whether the point is out of the ground."""
        x, y = points[:, :1], points[:, 1:]
        is_above = (self._left <= x) & (x < self._right)
        is_above &= self._start[:, 1] + self._gradient * (x - self._start[:, 0]) > y
        holds = is_above @ self._into_cells
        return np.where(holds.max(axis=1) > 0, holds.argmax(axis=1), otherwise), ~is_above.any(axis=1)
