"""The geometry of many arcs.

An arc is named by its two ends on the surface and by half the angle that it subtends. The arcs between two ends are
nested, so "above this boundary" and "below this body" are simply bounds on that angle.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.edges import Edges
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.frozen import frozen

JUST_BELOW = 1e-6  # m
CHORDS = 64  # or circles, that are tried at once against many edges


@frozen
class Chords:
    """Chords run from the exit to the entry, or to the foot of the crack under it."""

    exit: Array  # along the surface
    entry: Array
    x1: Array
    y1: Array
    x2: Array
    y2: Array

    @property
    def half(self) -> Array:
        """Half the length of each."""
        return np.asarray(np.hypot(self.x2 - self.x1, self.y2 - self.y1) / 2)

    @property
    def fullest(self) -> Array:
        """The half angle at which the higher end is level with the centre."""
        return np.asarray(np.arctan2(self.x2 - self.x1, np.abs(self.y2 - self.y1)))

    def __getitem__(self, which: Any) -> "Chords":
        return Chords(*(each[which] for each in vars(self).values()))

    def local(self, x: Any, y: Any) -> tuple[Array, Array]:
        """Returns points as distances from each chord's middle, along it and down from it; by chord, then by point."""
        half = np.maximum(self.half, 1e-9)[:, None]
        cos, sin = (self.x2 - self.x1)[:, None] / (2 * half), (self.y2 - self.y1)[:, None] / (2 * half)
        dx, dy = x - (self.x1 + self.x2)[:, None] / 2, y - (self.y1 + self.y2)[:, None] / 2
        return dx * cos + dy * sin, dx * sin - dy * cos

    def _through(self, along: Array, down: Array, otherwise: float) -> Array:
        half = self.half[:, None]
        return np.where(down > 1e-9, np.arctan2(2 * half * down, half**2 - along**2 - down**2), otherwise)

    def enclosing(self, points: Array) -> Array:
        """Returns the least half angle that passes below all the points."""
        return np.asarray(self._through(*self.local(points[:, 0], points[:, 1]), 0.0).max(axis=1))

    def touching(self, edges: Edges) -> Array:
        """Returns the half angle at which a deepening arc first meets one of the edges."""
        if not edges.are_many:
            return self._touching(edges.ends)
        angles = np.empty(len(self.x1))
        for start in range(0, len(angles), CHORDS):
            # What is met before a sample of the edges lies within the circle that touches the sample.
            part = self[start : start + CHORDS]
            with np.errstate(divide="ignore", invalid="ignore"):
                bound = circles_on(part, part._touching(edges.ends[:: edges.bundle]))
            _, within = edges.near(bound.x, bound.y, bound.radius, or_within=True)
            angles[start : start + CHORDS] = np.minimum(part._touching(within), bound.angle)
        return angles

    def _touching(self, edges: Array) -> Array:
        (a1, d1), (a2, d2) = (self.local(edges[..., end, 0], edges[..., end, 1]) for end in (0, 1))
        span = edges[..., 1, :] - edges[..., 0, :]
        swap, length = d2 > d1, np.hypot(span[..., 0], span[..., 1])
        a0, d0 = np.where(swap, a2, a1), np.maximum(d1, d2)
        da, dd = np.where(swap, a1 - a2, a2 - a1) / length, -np.abs(d2 - d1) / length
        # Where the circle through the chord's ends is tangent to the edge's line.
        constant = -2 * (a0 * da + d0 * dd) * d0 - dd * (self.half[:, None] ** 2 - a0**2 - d0**2)
        root = np.sqrt(np.maximum(d0**2 + dd * constant, 0.0))
        distance = constant / np.maximum(d0 + root, 1e-12)
        # An edge that rises to the chord, or to one of its ends, is met just below it.
        distance = np.clip(np.minimum(distance, (d0 - JUST_BELOW) / np.maximum(-dd, 1e-12)), 0.0, length)
        return np.asarray(self._through(a0 + da * distance, d0 + dd * distance, np.pi).min(axis=1))


@frozen
class Circles:
    """Circles are arcs on chords, each with its half angle, centre and radius."""

    chords: Chords
    angle: Array
    x: Array
    y: Array
    radius: Array

    def __len__(self) -> int:
        return len(self.radius)

    def __getitem__(self, which: Any) -> "Circles":
        return Circles(*(each[which] for each in vars(self).values()))


def chords_between(terrain: Terrain, exit_at: Array, entry_at: Array) -> Chords:
    """Returns the chords between pairs of distances along the surface."""
    (x1, y1), (x2, y2) = terrain.point(exit_at), terrain.point(entry_at)
    return Chords(exit_at, entry_at, x1, y1, x2, y2 - terrain.slope.crack_depth)


def circles_on(chords: Chords, angle: Array) -> Circles:
    """Returns the arc with a given half angle on each chord."""
    lift = 0.5 / np.tan(angle)
    x = (chords.x1 + chords.x2) / 2 - lift * (chords.y2 - chords.y1)
    y = (chords.y1 + chords.y2) / 2 + lift * (chords.x2 - chords.x1)
    return Circles(chords, angle, x, y, chords.half / np.sin(angle))


def crossings(x: Array, y: Array, radius: Array, edges: Array) -> tuple[Array, Array]:
    """Returns the share of each edge at which it goes into each circle, and comes out; NaN where it does not."""
    dx, dy = edges[..., 0, 0] - x[:, None], edges[..., 0, 1] - y[:, None]
    run, rise = edges[..., 1, 0] - edges[..., 0, 0], edges[..., 1, 1] - edges[..., 0, 1]
    squared = run**2 + rise**2
    foot = -(dx * run + dy * rise) / squared
    spread = foot**2 - (dx**2 + dy**2 - radius[:, None] ** 2) / squared
    root = np.sqrt(np.where(spread > 0, spread, np.nan))
    into, out = (
        np.where((share >= -1e-9) & (share <= 1 + 1e-9), share, np.nan) for share in (foot - root, foot + root)
    )
    return into, out


def _along_surface(terrain: Terrain, x: Array, y: Array, radius: Array) -> tuple[Array, Array]:
    """Returns the distances along the surface at which it goes into each circle and comes out, among NaNs."""
    index, edges = terrain.surface.near(x, y, radius)
    start, length = terrain.along[index], np.diff(terrain.along, append=np.nan)[index]
    into, out = crossings(x, y, radius, edges)
    return start + into * length, start + out * length


def _stretches(terrain: Terrain, x: Array, y: Array, radius: Array) -> tuple[NDArray[np.intp], Array, Array]:
    """Returns the circle, the exit and the next entry of each stretch of surface within a circle."""
    exits = _along_surface(terrain, x, y, radius)[0]
    entries = _along_surface(terrain, x, y + terrain.slope.crack_depth, radius)[1]
    entries = np.sort(entries, axis=1)[:, : np.isfinite(entries).sum(axis=1).max()]
    owner, edge = np.nonzero(np.isfinite(exits))
    exit_at = exits[owner, edge]
    entry_at = np.where(entries[owner] > exit_at[:, None] + 1e-6, entries[owner], np.inf).min(axis=1, initial=np.inf)
    return owner, exit_at, entry_at


def cut_by(terrain: Terrain, x: Array, y: Array, radius: Array) -> tuple[Circles, NDArray[np.intp]]:
    """Returns each stretch of surface within each circle's lower half, as an arc; and the index of its circle."""
    owners = [np.empty(0, dtype=np.intp)]
    exits: list[Array] = [np.empty(0)]
    entries: list[Array] = [np.empty(0)]
    step = CHORDS if terrain.surface.are_many else max(len(x), 1)
    for start in range(0, len(x), step):
        part = slice(start, start + step)
        owner, exit_at, entry_at = _stretches(terrain, x[part], y[part], radius[part])
        owners.append(start + owner)
        exits.append(exit_at)
        entries.append(entry_at)
    owner, exit_at, entry_at = np.concatenate(owners), np.concatenate(exits), np.concatenate(entries)
    chords = chords_between(terrain, exit_at, np.minimum(entry_at, terrain.along[-1]))
    good = np.isfinite(entry_at) & (chords.x2 > chords.x1) & (np.maximum(chords.y1, chords.y2) <= y[owner] + 1e-6)
    chords, owner = chords[good], owner[good]
    return Circles(
        chords, np.arcsin(np.minimum(chords.half / radius[owner], 1.0)), x[owner], y[owner], radius[owner]
    ), owner
