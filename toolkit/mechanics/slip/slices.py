"""Cuts many circles into slices (分割片) at once. Arrays are by circle, then by slice."""

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.circles import Circles, crossings
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.frozen import frozen

NARROW = 1e-4  # m: what the base of a narrower slice lies in does not count


@frozen
class Slices:
    """What a slope lacks is None, which saves a pass over the arrays."""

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
        return self.weight if self.pond is None else self.weight + self.pond

    @property
    def driving(self) -> Array:
        """The moment about the centre, over the radius."""
        total = np.einsum("ij,ij->i", self.weight, self.sin)
        if self.inertia_moment is not None:
            total = total + self.inertia_moment.sum(axis=1)
        return np.asarray(total if self.outer_moment is None else total + self.outer_moment)


def fitted_edges(terrain: Terrain, circles: Circles, count: int) -> Array:
    """`count` equal slices, cut again at the sharp changes above, and wherever the base passes into another soil."""
    x1, x2, edges = circles.chords.x1[:, None], circles.chords.x2[:, None], terrain.boundaries
    more = [np.broadcast_to(terrain.breaks, (len(circles), len(terrain.breaks)))]
    if len(edges):
        more += [
            edges[:, 0, 0] + s * (edges[:, 1, 0] - edges[:, 0, 0])
            for s in crossings(circles.x, circles.y, circles.radius, edges)
        ]
    extra = np.concatenate(more, axis=1)
    inside = (extra > x1) & (extra < x2)
    extra = np.sort(np.where(inside, extra, x2), axis=1)[:, : inside.sum(axis=1).max(initial=0)]
    return np.sort(np.concatenate([x1 + (x2 - x1) * np.linspace(0, 1, count + 1), extra], axis=1), axis=1)


def slices_of(terrain: Terrain, circles: Circles, edges: Array) -> Slices:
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
    column = moment = depth = None
    cell = strip.copy()
    for levels, rises, steps in zip(terrain.level, terrain.rise, terrain.step, strict=True):
        height = levels.take(strip) + rises.take(strip) * across - base
        depth = height.max(axis=1) if depth is None else depth
        cell += (height > 0) * len(terrain.middle)
        np.maximum(height, 0, out=height)
        part = steps.take(strip) * height
        column = part if column is None else column + part
        if slope.kh:
            moment = part * height if moment is None else moment + part * height
    assert column is not None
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
        head = np.interp(x, *np.array(slope.water.points).T) - base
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


def _outer_forces(terrain: Terrain, circles: Circles, edges: Array) -> tuple[Array | None, Array | None, Array | None]:
    """Standing water, water in the crack and horizontal line loads: down and sideways by slice, and their moment."""
    slope, chords = terrain.slope, circles.chords
    if not (terrain.pond or slope.pushes or slope.crack_depth):
        return None, None, None
    pond, moment = None, np.zeros(len(circles))
    sideways = np.zeros(edges.shape)  # summed from the exit to each edge
    if terrain.pond:
        along, xs, sums = terrain.pond
        at_exit, at_entry = (
            np.array([np.interp(at, along, each) for each in sums]) for at in (chords.exit, chords.entry)
        )
        down, sideways = (np.interp(edges, xs, each) for each in sums[:2])
        for index, summed in enumerate((down, sideways)):
            summed[:, 0], summed[:, -1] = at_exit[index], at_entry[index]
        vertical, horizontal, about_origin = at_entry - at_exit
        pond, moment = (
            np.diff(down, axis=1),
            about_origin - circles.x * vertical + circles.y * horizontal,
        )
    for push in slope.pushes:
        force = push.force * ((chords.x1 < push.at[0]) & (push.at[0] < chords.x2))
        sideways = sideways + force[:, None] * (edges > push.at[0])
        moment = moment + force * (circles.y - push.at[1])
    if slope.crack_depth:
        head = np.full(len(circles), slope.crack_depth * slope.crack_is_full)
        if slope.water:
            head = np.maximum(head, np.interp(chords.x2, *np.array(slope.water.points).T) - chords.y2)
        wetted = np.minimum(head, slope.crack_depth)
        force = slope.water_unit_weight * wetted * (head - wetted / 2)
        sideways = sideways + force[:, None] * (edges >= edges[:, -1:])
        moment = (
            moment + force * (circles.y - chords.y2) - slope.water_unit_weight * wetted**2 * (head / 2 - wetted / 3)
        )
    return pond, np.diff(sideways, axis=1), moment / circles.radius
