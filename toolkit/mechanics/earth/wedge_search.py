"""Many trial wedges at once, and the search for the one that pushes hardest.

Coordinates start at the back's foot and are sheared so that the back is vertical. Areas are unchanged by that, and
the slices that a wedge is cut into, where its slip plane changes soil, are then vertical too.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Back, Earth, Soil
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, SLIVER, TOUCH, XY, common, edges_of, window

Array = NDArray[np.float64]

REACH = 60  # retained heights: a wedge that has not surfaced by then never does
FIRST_STEP = 0.5  # degrees


def slice_thrust(
    weight: Any, push: Any, bond: Any, omega: Any, phi: Any, alpha: Any, delta: Any, sin: Any, cos: Any
) -> Any:
    """Force equilibrium of one slice, on arrays for the search and on expressions for the record."""
    driving = weight * sin(omega - phi)
    if push is not None:
        driving = driving + push * cos(omega - phi)
    if bond is not None:
        driving = driving - bond * cos(phi)
    return driving / cos(omega - phi - alpha - delta)


def _in_degrees(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda angle: function(np.radians(angle))


_sin, _cos = _in_degrees(np.sin), _in_degrees(np.cos)


@frozen
class Cell:
    """Soil of one kind, dry or under one straight piece of the water line."""

    soil: Soil
    wet: bool
    gradient: float
    region: BaseGeometry


@frozen
class Trials:
    """Arrays by trial, then by slice, then by cell or load."""

    omega: Array
    share: Array  # of the slip plane that slides; beyond it is a crack
    surfaces: NDArray[np.bool_]
    reach: Array  # along the slip plane
    cell: NDArray[np.intp]  # that each slice slides in
    length: Array
    areas: Array
    loaded: Array  # the width under each surcharge
    carries: NDArray[np.bool_]  # each line load
    weight: Array
    thrust: Array


class Wedges:
    def __init__(self, earth: Earth, back: Back, kh: float) -> None:
        self.earth, self.back, self.kh = earth, back, kh
        self.steepest = 90 + back.angle.value - 0.01
        self.shear = float(np.tan(np.radians(back.angle.value)))
        right = min(max(back.top[0], back.foot[0]) + REACH * max(back.height.value, 1.0), FAR / 2)
        ground = np.array([back.top, *earth.surface.part(back.top[0], right)[1:]])
        self.ground_x, self.ground = ground[:, 0], self._sheared(ground)
        self.cells = self._cells(back.behind() & window(right=right))
        edges = [(index, edge) for index, cell in enumerate(self.cells) for edge in edges_of(cell.region)]
        self.edges = self._sheared(np.array([edge for _, edge in edges]))
        self.owner = np.eye(len(self.cells))[[index for index, _ in edges]]
        self.layered = len({cell.soil for cell in self.cells}) > 1

    def _sheared(self, points: Array) -> Array:
        local = points - self.back.foot
        return np.stack([local[..., 0] + local[..., 1] * self.shear, local[..., 1]], axis=-1)

    def _cells(self, region: BaseGeometry) -> list[Cell]:
        water, cells = self.earth.water, []
        for soil, wet, piece in self.earth.pieces(region, water):
            if not wet or water is None or len({y for _, y in water.points}) == 1:
                cells.append(Cell(soil, wet, 0.0, piece))
                continue
            for (x1, y1), (x2, y2) in pairwise(water.part()):
                if x2 > x1 and (part := common(piece, window(left=x1, right=x2))).area > SLIVER:
                    cells.append(Cell(soil, True, (y2 - y1) / (x2 - x1), part))
        return cells

    def point(self, omega: float, distance: float) -> XY:
        x, y = self.back.foot
        return x + distance * float(np.cos(np.radians(omega))), y + distance * float(np.sin(np.radians(omega)))

    def critical(self, delta: float) -> tuple[Trials, int]:
        """The last trials of the search, and the index of the greatest thrust among them."""
        steepest = self.steepest
        cracks = any(cell.soil.cohesion.value > 0 for cell in self.cells)
        omegas = np.concatenate([np.arange(FIRST_STEP, steepest, FIRST_STEP), self._corners()])
        shares = np.linspace(0.05, 1, 20) if cracks else np.ones(1)
        omega_step, share_step = FIRST_STEP, 0.05
        # A call costs more than a trial, so a search in one dimension takes few, wide steps.
        rounds, narrowing = (6, 5) if cracks else (3, 50)
        around = np.linspace(-1, 1, 2 * narrowing + 1)
        for _ in range(rounds):
            omega, share = np.tile(omegas.clip(0.01, steepest), len(shares)), shares.repeat(len(omegas))
            trials = self.attempt(omega, share, delta)
            best = int(np.argmax(trials.thrust))
            omegas = omega[best] + omega_step * around
            shares = np.clip(share[best] + share_step * around, 1e-3, 1) if cracks else shares
            omega_step, share_step = omega_step / narrowing, share_step / 2.5
        return trials, best

    def _corners(self) -> Array:
        """Slip planes through the places where the thrust has a kink or a jump."""
        earth, (x0, y0) = self.earth, self.back.foot
        xs = [x for load in earth.surcharges for x in (load.start, load.end)]
        xs += [load.at[0] for load in earth.line_loads] + self.ground_x[1:-1].tolist()
        angles = [np.degrees(np.arctan2(earth.surface.at(x) - y0, x - x0)) for x in xs if self.back.top[0] < x < FAR]
        return np.array([angle - 1e-7 for angle in angles])

    def attempt(self, omega: Array, share: Array, delta: float) -> Trials:
        run, rise = _cos(omega) + _sin(omega) * self.shear, _sin(omega)
        slope = rise / run
        exits = _crossings(np.stack([self.ground[:-1], self.ground[1:]], axis=1), slope).min(axis=1)
        surfaces = np.isfinite(exits)
        end = (np.where(surfaces, exits, self.ground[-1, 0]) * share)[:, None]
        cuts = np.hstack([np.zeros_like(end), end])
        if self.layered:
            inner = np.sort(np.minimum(_crossings(self.edges, slope), end), axis=1)
            cuts = np.hstack([cuts[:, :1], inner[:, : (inner < end).sum(axis=1).max()], end])

        length = np.diff(cuts, axis=1) / run[:, None]
        middle = (cuts[:, 1:] + cuts[:, :-1]) / 2 / run[:, None]
        cell = self._cell_at(middle * _cos(omega)[:, None], middle * rise[:, None])
        areas = np.diff(_area_above(self.edges, slope, cuts), axis=1) @ self.owner
        on_ground = np.interp(cuts, np.maximum.accumulate(self.ground[:, 0]), self.ground_x)[..., None]
        surcharges, line_loads = self.earth.surcharges, self.earth.line_loads
        loaded = np.diff(np.clip(on_ground, [q.start for q in surcharges], [q.end for q in surcharges]), axis=1)
        standing = [x if x > self.back.top[0] + TOUCH else np.inf for x in (load.at[0] for load in line_loads)]
        carries = np.diff(on_ground >= standing, axis=1)

        cells = self.cells
        surcharge = loaded @ [q.pressure.value for q in surcharges]
        weight = areas @ [c.soil.effective(c.wet).value for c in cells] + surcharge
        weight += carries @ [load.vertical.value if load.vertical else 0.0 for load in line_loads]
        push = self.kh * (areas @ [c.soil.accelerated(c.wet).value for c in cells] + surcharge)
        push += areas @ [c.gradient * self.earth.water_unit_weight.value for c in cells]
        push += carries @ [load.horizontal.value if load.horizontal else 0.0 for load in line_loads]
        phi = np.array([c.soil.given_friction.value if c.soil.given_friction else 0.0 for c in cells])[cell]
        bond = np.array([c.soil.cohesion.value for c in cells])[cell] * length
        alpha, planes = self.back.angle.value, omega[:, None]
        possible = (_cos(planes - phi - alpha - delta) > 0.02) | (length == 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            thrusts = slice_thrust(weight, push, bond, planes, phi, alpha, delta, _sin, _cos)
        thrust = np.where(possible.all(axis=1), np.where(length > 0, thrusts, 0.0).sum(axis=1), -np.inf)
        return Trials(
            omega, share, surfaces, end[:, 0] / run, cell, length, areas, loaded, carries, weight.sum(axis=1), thrust
        )

    def _cell_at(self, x: Array, y: Array) -> NDArray[np.intp]:
        if not self.layered:
            return np.zeros(x.shape, dtype=np.intp)
        x, y = x + self.back.foot[0], y + self.back.foot[1]
        inside = np.array([shapely.intersects_xy(cell.region, x, y) for cell in self.cells])
        return np.asarray(inside.argmax(axis=0), dtype=np.intp)


def _crossings(edges: Array, slope: Array) -> Array:
    """The x at which each slip plane crosses each edge; infinite where it does not."""
    x1, x2 = edges[:, 0, 0], edges[:, 1, 0]
    above1, above2 = edges[:, 0, 1] - slope[:, None] * x1, edges[:, 1, 1] - slope[:, None] * x2
    crosses = (above1 > 0) != (above2 > 0)
    x = x1 + (x2 - x1) * above1 / np.where(crosses, above1 - above2, 1.0)
    return np.where(crosses & (x > 1e-9), x, np.inf)


def _area_above(edges: Array, slope: Array, cuts: Array) -> Array:
    """What each edge adds to the area above the slip plane and nearer than each cut, by Green's theorem."""
    x1, y1, x2, y2 = edges[:, 0, 0], edges[:, 0, 1], edges[:, 1, 0], edges[:, 1, 1]
    gradient = (y2 - y1) / np.where(np.abs(x2 - x1) > 1e-12, x2 - x1, np.inf)
    start, end = np.minimum(x1, cuts[..., None]), np.minimum(x2, cuts[..., None])
    first, last = (y1 + gradient * (x - x1) - slope[:, None, None] * x for x in (start, end))
    high, low = np.maximum(first, last), np.minimum(first, last)
    partly = np.maximum(high, 0) ** 2 / np.where(low < 0, 2 * (np.maximum(high, 0) - low), 1.0)
    return np.asarray((start - end) * np.where(low >= 0, (high + low) / 2, partly))
