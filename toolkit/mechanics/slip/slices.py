"""Cuts many circles into slices (分割片) at once. Arrays are by circle, then by slice."""

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.circles import Circles, crossings
from toolkit.mechanics.slip.slope import Array, Slope
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.frozen import frozen

NARROW = 1e-4  # m: what the base of a narrower slice lies in does not count


@frozen
class Slices:
    """Slices are those of many circles. What a slope lacks is None, which saves a pass over the arrays."""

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
    inertia_moment: Array | None = None  # over the radius
    lateral: Array | None = None  # other forces on the slice, towards lower x
    outer_moment: Array | None = None  # by circle: that of pond, crack and line loads, over the radius
    is_blocked: NDArray[np.bool_] | None = None  # by circle: it runs through air or through what may not be cut
    depth: Array | None = None  # by circle: its greatest, below the surface

    @property
    def vertical(self) -> Array:
        """The weight of each slice with the water that stands on it."""
        return self.weight if self.pond is None else self.weight + self.pond

    @property
    def driving(self) -> Array:
        """The moment about the centre, over the radius."""
        total = np.einsum("ij,ij->i", self.weight, self.sin)
        if self.inertia_moment is not None:
            total = total + self.inertia_moment.sum(axis=1)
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
    slope = terrain.slope
    xc, yc, radius = circles.x[:, None], circles.y[:, None], circles.radius[:, None]
    offset = edges - xc
    drop = np.sqrt(np.maximum((radius - offset) * (radius + offset), 0))
    width, rise = edges[:, 1:] - edges[:, :-1], drop[:, :-1] - drop[:, 1:]
    run = width + 1e-12
    chord = np.sqrt(run * run + rise * rise)
    cos, sin = run / chord, rise / chord
    bulge = chord * chord / (12 * radius)  # of the arc beyond its chord, on average
    length = chord + chord * bulge / (2 * radius)
    x = edges[:, :-1] + width / 2
    base = yc - drop[:, 1:] - rise / 2 - bulge / cos

    strip = np.searchsorted(terrain.xs[1:-1], x)
    across = x - terrain.middle.take(strip)
    cell, column, moment, depth = _columns(terrain, strip, across, base)
    weight = column * width
    inertia = inertia_moment = None
    if moment is not None:
        inertia = slope.kh * weight
        inertia_moment = (inertia * (yc - base) - slope.kh / 2 * moment * width) / radius
    if terrain.surcharge:
        weight = weight + np.diff(np.interp(edges, *terrain.surcharge), axis=1)

    cohesion = terrain.cohesion[terrain.kind].take(cell)
    if terrain.gradient.any():
        line = terrain.top.take(cell) * len(terrain.middle) + strip
        on_arc = base + bulge * (1 / cos - cos)  # the mean along the arc, not across the slice
        below_top = terrain.level.take(line) + terrain.rise.take(line) * across - on_arc
        cohesion = cohesion + terrain.gradient[terrain.kind].take(cell) * np.maximum(below_top, 0)
    is_blocked = (terrain.solid[terrain.kind].take(cell) & (width > NARROW)).any(axis=1)
    pore_pressure = None
    if slope.water:
        head = np.interp(x, *slope.water.columns) - base
        pore_pressure = slope.water_unit_weight * np.maximum(head, 0)
    pond, lateral, outer = _outer_forces(terrain, circles, edges)
    tan_phi = terrain.tan_phi[terrain.kind].take(cell)
    return Slices(
        edges,
        width,
        length,
        sin,
        cos,
        weight,
        cohesion,
        tan_phi,
        pore_pressure,
        pond,
        inertia,
        inertia_moment,
        lateral,
        outer,
        is_blocked,
        depth,
    )


def _columns(
    terrain: Terrain, strip: NDArray[np.intp], across: Array, base: Array
) -> tuple[NDArray[np.intp], Array, Array | None, Array]:
    """Returns each base's place in the tables, the weight over it, twice that weight's moment, and each circle's depth.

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


def _outer_forces(terrain: Terrain, circles: Circles, edges: Array) -> tuple[Array | None, Array | None, Array | None]:
    """Returns the forces of standing water, water in the crack and horizontal line loads.

    They are down and sideways by slice, and then their moment over the radius.
    """
    slope, chords = terrain.slope, circles.chords
    if not (terrain.pond or slope.pushes or slope.crack_depth):
        return None, None, None
    pond = None
    moment: Array = np.zeros(len(circles))
    sideways: Array = np.zeros(edges.shape)  # summed from the exit to each edge
    if terrain.pond:
        pond, sideways, moment = _standing_water(terrain.pond, circles, edges)
    for push in slope.pushes:
        force = np.where((chords.x1 < push.at[0]) & (push.at[0] < chords.x2), push.force, 0.0)
        sideways = sideways + np.where(edges > push.at[0], force[:, None], 0.0)
        moment = moment + force * (circles.y - push.at[1])
    if slope.crack_depth:
        force, turning = _water_in_crack(slope, circles)
        sideways = sideways + np.where(edges >= edges[:, -1:], force[:, None], 0.0)
        moment = moment + turning
    return pond, np.diff(sideways, axis=1), moment / circles.radius


def _standing_water(pond: tuple[Array, Array, Array], circles: Circles, edges: Array) -> tuple[Array, Array, Array]:
    """Returns its weight on each slice, its push summed up to each edge, and its moment about the centre."""
    along, xs, sums = pond
    at_exit = np.array([np.interp(circles.chords.exit, along, each) for each in sums])
    at_entry = np.array([np.interp(circles.chords.entry, along, each) for each in sums])
    down, sideways = (np.interp(edges, xs, each) for each in sums[:2])
    for index, summed in enumerate((down, sideways)):
        summed[:, 0], summed[:, -1] = at_exit[index], at_entry[index]
    vertical, horizontal, about_origin = at_entry - at_exit
    return np.diff(down, axis=1), sideways, about_origin - circles.x * vertical + circles.y * horizontal


def _water_in_crack(slope: Slope, circles: Circles) -> tuple[Array, Array]:
    """Returns its push, and the moment of that about the centre."""
    chords = circles.chords
    head = np.full(len(circles), slope.crack_depth if slope.crack_is_full else 0.0)
    if slope.water:
        head = np.maximum(head, np.interp(chords.x2, *slope.water.columns) - chords.y2)
    wetted = np.minimum(head, slope.crack_depth)
    force = slope.water_unit_weight * wetted * (head - wetted / 2)
    return force, force * (circles.y - chords.y2) - slope.water_unit_weight * wetted**2 * (head / 2 - wetted / 3)
