"""Cuts many slip surfaces into slices (分割片) at once. Arrays are by surface, then by slice."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.bases import Bases, Hold, arc_bases, hold_of
from toolkit.mechanics.slip.circles import Chords, Circles, crossings
from toolkit.mechanics.slip.pond import Pond
from toolkit.mechanics.slip.slope import Array, Slope
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.frozen import frozen

NARROW = 1e-4  # m: what the base of a narrower slice lies in does not count


@frozen
class Slices:
    """Slices are those of many surfaces. What a slope lacks is None, which saves a pass over the arrays."""

    edges: Array
    width: Array
    length: Array
    sin: Array
    cos: Array
    weight: Array  # with the surcharge
    cohesion: Array
    tan_phi: Array
    pore_pressure: Array | None = None
    pond: Array | None = None  # the weight of water standing on the slice
    inertia: Array | None = None
    inertia_moment: Array | None = None  # about a circle's centre, over its radius
    lateral: Array | None = None  # other forces on the slice, towards lower x
    outer_moment: Array | None = None  # by circle: that of pond, crack and line loads, over the radius
    is_solid: NDArray[np.bool_] | bool = False  # the base is in the air, or in what may not be cut
    depth: Array | None = None  # by surface: its greatest, below the ground
    bases: Bases | None = None
    inertia_lift: Array | None = None  # the inertia times its height above the base
    outer_turning: Array | None = None  # the clockwise moment of pond, crack and line loads, about the origin
    active: Hold | None = None  # of supports
    passive: Hold | None = None

    @property
    def is_blocked(self) -> NDArray[np.bool_]:
        """Whether each surface runs through air, or through what may not be cut."""
        return np.asarray((self.is_solid & (self.width > NARROW)).any(axis=1))

    @property
    def vertical(self) -> Array:
        """The weight of each slice with the water that stands on it."""
        return self.weight if self.pond is None else self.weight + self.pond

    @property
    def driving(self) -> Array:
        """The moment about a circle's centre, over its radius."""
        total = np.einsum("ij,ij->i", self.weight, self.sin)
        if self.inertia_moment is not None:
            total = total + self.inertia_moment.sum(axis=1)
        if self.active:
            total = total - self.active.along.sum(axis=1)
        return np.asarray(total if self.outer_moment is None else total + self.outer_moment)


def fitted_edges(terrain: Terrain, circles: Circles, count: int) -> Array:
    """Returns the x of the sides of `count` equal slices.

    They are cut again at the sharp changes above, and wherever the base passes into another soil.
    """
    x1, x2 = circles.chords.x1[:, None], circles.chords.x2[:, None]
    more = [np.broadcast_to(terrain.breaks, (len(circles), len(terrain.breaks)))]
    if len(terrain.boundaries):
        _, edges = terrain.boundaries.near(circles.x, circles.y, circles.radius)
        more += [
            edges[..., 0, 0] + s * (edges[..., 1, 0] - edges[..., 0, 0])
            for s in crossings(circles.x, circles.y, circles.radius, edges)
        ]
    extra = np.concatenate(more, axis=1)
    inside = (extra > x1) & (extra < x2)
    extra = np.sort(np.where(inside, extra, x2), axis=1)[:, : inside.sum(axis=1).max(initial=0)]
    return np.sort(np.concatenate([x1 + (x2 - x1) * np.linspace(0, 1, count + 1), extra], axis=1), axis=1)


def slices_of(terrain: Terrain, circles: Circles, edges: Array) -> Slices:
    """Returns the slices of each circle between the x of their sides."""
    bases = arc_bases(edges, circles.x, circles.y, circles.radius)
    slices = slices_on(terrain, bases, circles.chords)
    if slices.inertia is not None and slices.inertia_lift is not None:
        about_centre = slices.inertia * (circles.y[:, None] - bases.y) - slices.inertia_lift
        slices = replace(slices, inertia_moment=about_centre / circles.radius[:, None])
    if slices.outer_turning is not None and slices.lateral is not None:
        about_centre = slices.outer_turning.sum(axis=1) + circles.y * slices.lateral.sum(axis=1)
        if slices.pond is not None:
            about_centre -= circles.x * slices.pond.sum(axis=1)
        slices = replace(slices, outer_moment=about_centre / circles.radius)
    return slices


def slices_on(terrain: Terrain, bases: Bases, chords: Chords) -> Slices:
    """Returns the slices over the bases of surfaces of any shape, which end where the chords do."""
    slope, width = terrain.slope, bases.width
    strip = np.searchsorted(terrain.xs[1:-1], bases.x)
    across = bases.x - terrain.middle.take(strip)
    cell, column, moment, depth = _columns(terrain, strip, across, bases.y)
    weight = column * width
    inertia = inertia_lift = None
    if moment is not None:
        inertia = slope.kh * weight
        inertia_lift = slope.kh / 2 * moment * width
    if terrain.surcharge:
        weight = weight + np.diff(np.interp(bases.edges, *terrain.surcharge), axis=1)

    cohesion = terrain.cohesion[terrain.kind].take(cell)
    if terrain.gradient.any():
        line = terrain.top.take(cell) * len(terrain.middle) + strip
        below_top = terrain.level.take(line) + terrain.rise.take(line) * across - bases.y
        if bases.bulge is not None:
            below_top -= bases.bulge * (1 / bases.cos - bases.cos)  # the mean along the arc, not across the slice
        cohesion = cohesion + terrain.gradient[terrain.kind].take(cell) * np.maximum(below_top, 0)
    pond, lateral, turning = _outer_forces(terrain, chords, bases.edges)
    return Slices(
        bases.edges,
        width,
        bases.length,
        bases.sin,
        bases.cos,
        weight,
        cohesion,
        tan_phi=terrain.tan_phi[terrain.kind].take(cell),
        pore_pressure=slope.pore_pressure_at(bases.x, bases.y),
        pond=pond,
        inertia=inertia,
        lateral=lateral,
        is_solid=terrain.solid[terrain.kind].take(cell),
        depth=depth,
        bases=bases,
        inertia_lift=inertia_lift,
        outer_turning=turning,
        active=hold_of([each for each in slope.supports if not each.is_passive], bases),
        passive=hold_of([each for each in slope.supports if each.is_passive], bases),
    )


def _columns(
    terrain: Terrain, strip: NDArray[np.intp], across: Array, base: Array
) -> tuple[NDArray[np.intp], Array, Array | None, Array]:
    """Returns each base's place in the tables, the weight over it, twice that weight's moment, and the greatest depths.

    The moment is about the base, and is found only for an earthquake.
    """
    column = moment = depth = None
    cell = strip.copy()
    for levels, rises, steps in zip(terrain.level, terrain.rise, terrain.step, strict=True):
        height = levels.take(strip) + rises.take(strip) * across - base
        depth = height.max(axis=1) if depth is None else depth
        cell += np.where(height > 0, len(terrain.middle), 0)
        np.maximum(height, 0, out=height)
        part = steps.take(strip) * height
        column = part if column is None else column + part
        if terrain.slope.kh:
            moment = part * height if moment is None else moment + part * height
    assert column is not None and depth is not None
    return cell, column, moment, depth


def _outer_forces(terrain: Terrain, chords: Chords, edges: Array) -> tuple[Array | None, Array | None, Array | None]:
    """Returns the forces of standing water, water in the crack and horizontal line loads, by slice.

    They are down, sideways, and as a clockwise moment about the origin.
    """
    slope = terrain.slope
    if not (terrain.pond or slope.pushes or slope.crack_depth):
        return None, None, None
    pond = None
    sideways: Array = np.zeros(edges.shape)  # these two are summed from the exit to each edge
    turning: Array = np.zeros(edges.shape)
    if terrain.pond:
        down, sideways, turning = _standing_water(terrain.pond, chords, edges)
        pond = np.diff(down, axis=1)
    for push in slope.pushes:
        force = np.where((chords.x1 < push.at[0]) & (push.at[0] < chords.x2), push.force, 0.0)
        summed = np.where(edges > push.at[0], force[:, None], 0.0)
        sideways += summed
        turning -= summed * push.at[1]
    if slope.crack_depth:
        force, moment = _water_in_crack(slope, chords)
        is_last = edges >= edges[:, -1:]
        sideways += np.where(is_last, force[:, None], 0.0)
        turning += np.where(is_last, moment[:, None], 0.0)
    return pond, np.diff(sideways, axis=1), np.diff(turning, axis=1)


def _standing_water(pond: Pond, chords: Chords, edges: Array) -> list[Array]:
    """Returns its weight, its push and its moment about the origin, each summed up to each edge."""
    along = np.where(edges >= edges[:, -1:], chords.entry[:, None], np.interp(edges, pond.xs, pond.along))
    along[:, 0] = chords.exit
    return pond.summed(along)


def _water_in_crack(slope: Slope, chords: Chords) -> tuple[Array, Array]:
    """Returns its push, and the clockwise moment of that about the origin."""
    head = np.full(len(chords.x2), slope.crack_depth if slope.crack_is_full else 0.0)
    at_foot = slope.pore_pressure_at(chords.x2, chords.y2)
    if at_foot is not None:
        head = np.maximum(head, at_foot / slope.water_unit_weight)
    wetted = np.minimum(head, slope.crack_depth)
    force = slope.water_unit_weight * wetted * (head - wetted / 2)
    return force, -force * chords.y2 - slope.water_unit_weight * wetted**2 * (head / 2 - wetted / 3)
