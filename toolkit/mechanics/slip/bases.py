"""The bases of many surfaces' slices, and the forces of the supports that they cut."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.slope import Array, Cuts, Support
from toolkit.model.frozen import frozen


@frozen
class Bases:
    """Bases are the undersides of slices, by surface and then by slice."""

    edges: Array  # the x of the slices' sides
    levels: Array  # of the surface at those
    width: Array
    length: Array
    sin: Array
    cos: Array
    x: Array  # of the middle
    y: Array  # the mean level across the slice
    bulge: Array | None = None  # of an arc beyond its chord, on average
    radius: Array | None = None  # by circle


@frozen
class Hold:
    """A hold is the force of supports on each slice's base."""

    along: Array  # up the base, against the slip
    across: Array  # pressing the slice on to its base


def straight_bases(edges: Array, levels: Array) -> Bases:
    """Returns the bases that join points of surfaces by straight lines. One with no width is level."""
    width, rise = edges[:, 1:] - edges[:, :-1], levels[:, 1:] - levels[:, :-1]
    rise = np.where(width > 1e-7, rise, 0.0)
    run = width + 1e-12
    length = np.sqrt(run * run + rise * rise)
    x, y = edges[:, :-1] + width / 2, levels[:, :-1] + rise / 2
    return Bases(edges, levels, width, length, rise / length, run / length, x, y)


def arc_bases(edges: Array, x: Array, y: Array, radius: Array) -> Bases:
    """Returns the bases on the lower halves of circles, from their centres and radii."""
    offset, reach = edges - x[:, None], radius[:, None]
    levels = y[:, None] - np.sqrt(np.maximum((reach - offset) * (reach + offset), 0))
    width, rise = edges[:, 1:] - edges[:, :-1], levels[:, 1:] - levels[:, :-1]
    run = width + 1e-12
    chord = np.sqrt(run * run + rise * rise)
    cos = run / chord
    bulge = chord * chord / (12 * reach)
    length = chord + chord * bulge / (2 * reach)
    mean = levels[:, 1:] - rise / 2 - bulge / cos
    return Bases(edges, levels, width, length, rise / chord, cos, edges[:, :-1] + width / 2, mean, bulge, radius)


def cuts_of(support: Support, bases: Bases) -> tuple[NDArray[np.intp], NDArray[np.intp], Cuts]:
    """Returns the surface and the slice of each base that cuts a support's line, and how it does."""
    (x1, y1), (x2, y2) = support.line
    length = float(np.hypot(x2 - x1, y2 - y1))
    cos, sin = (x2 - x1) / length, (y2 - y1) / length
    dx, dy = bases.edges - x1, bases.levels - y1
    side = dy * cos - dx * sin
    rows, columns = np.nonzero((side[:, :-1] > 0) != (side[:, 1:] > 0))
    before, after = (rows, columns), (rows, columns + 1)
    share = side[before] / (side[before] - side[after])
    distance = (1 - share) * (dx[before] * cos + dy[before] * sin) + share * (dx[after] * cos + dy[after] * sin)
    angle = np.arctan2(bases.sin[before], bases.cos[before])
    if bases.radius is not None:
        angle = angle + (share - 0.5) * bases.length[before] / bases.radius[rows]
    on_line = (distance >= 0) & (distance <= length)
    is_leaving = side[after] > 0
    cuts = Cuts(rows[on_line], distance[on_line], angle[on_line], is_leaving[on_line])
    return cuts.surface, columns[on_line], cuts


def hold_of(supports: Sequence[Support], bases: Bases) -> Hold | None:
    """Returns the forces of some supports on the bases that cut them, or None if there are no supports."""
    if not supports:
        return None
    hold = Hold(np.zeros(bases.width.shape), np.zeros(bases.width.shape))
    for support in supports:
        rows, columns, cuts = cuts_of(support, bases)
        along, across = support.forces(cuts)
        hold.along[rows, columns] += along
        hold.across[rows, columns] += across
    return hold
