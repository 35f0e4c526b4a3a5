"""Many slip surfaces of any shape, and their slices."""

from typing import Any

import numpy as np

from toolkit.mechanics.slip.bases import straight_bases
from toolkit.mechanics.slip.beds import Beds, crossings_of
from toolkit.mechanics.slip.circles import Chords, Circles
from toolkit.mechanics.slip.slices import NARROW, Slices, slices_on
from toolkit.mechanics.slip.slope import Array
from toolkit.model.frozen import frozen

PROBES = 61  # along a surface, to find where it crosses a boundary that has corners between its slices


@frozen
class Polylines:
    """Polylines run from the exit to the entry, towards higher x. Their points are by surface, and may repeat."""

    chords: Chords
    x: Array
    y: Array

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, which: Any) -> "Polylines":
        return Polylines(self.chords[which], self.x[which], self.y[which])

    def level(self, x: Array) -> Array:
        """Returns the levels at some x of each surface, which lie between its ends."""
        return interpolated(x, self.x, self.y)


def interpolated(at: Array, x: Array, y: Array) -> Array:
    """Returns `numpy.interp` of each row, in one call with the rows laid side by side."""
    pitch = float((x[:, -1] - x[:, 0]).max(initial=0.0)) + 1
    shift = pitch * np.arange(len(x))[:, None] - x[:, :1]
    return np.asarray(np.interp(at + shift, (x + shift).ravel(), y.ravel()))


def with_more(x: Array, more: Array) -> Array:
    """Returns rising rows of x with those of some more that lie between their ends. A short row repeats its last."""
    inside = (more > x[:, :1]) & (more < x[:, -1:])
    count = x.shape[1] + int(inside.sum(axis=1).max(initial=0))
    return np.sort(np.concatenate([x, np.where(inside, more, x[:, -1:])], axis=1), axis=1)[:, :count]


def along_arcs(circles: Circles, pieces: int) -> Polylines:
    """Returns arcs as polylines of equal chords."""
    chords = circles.chords
    turns = np.arctan2(chords.y2 - chords.y1, chords.x2 - chords.x1)[:, None]
    turns = turns + circles.angle[:, None] * np.linspace(-1, 1, pieces + 1)
    x = circles.x[:, None] + circles.radius[:, None] * np.sin(turns)
    y = circles.y[:, None] - circles.radius[:, None] * np.cos(turns)
    return Polylines(chords, x, y)


def sliced(beds: Beds, lines: Polylines, count: int) -> Slices:
    """Returns `count` equal slices of each surface, cut again at corners and where it passes into another soil."""
    first, last = lines.x[:, :1], lines.x[:, -1:]
    equal = first + (last - first) * (np.arange(1, count) / count)
    breaks = np.broadcast_to(beds.breaks, (len(lines), len(beds.breaks)))
    edges = with_more(lines.x, np.concatenate([equal, breaks], axis=1))
    if beds.boundaries:
        probes = edges
        if beds.are_curved:
            probes = with_more(edges, first + (last - first) * (np.arange(1, PROBES) / PROBES))
        edges = with_more(edges, _into_other_soils(beds, probes, lines.level(probes)))
    return slices_on(beds.terrain, straight_bases(edges, lines.level(edges)), lines.chords)


def exact_edges(beds: Beds, line: Polylines, count: int) -> Array:
    """Returns the sides of about `count` slices of one surface, with every change of soil in its exact place."""
    edges = with_more(line.x, beds.breaks[None])
    if beds.boundaries:
        fine = with_more(line.x, beds.terrain.xs[None])
        edges = with_more(edges, _into_other_soils(beds, fine, line.level(fine)))
    cuts = edges[0, np.diff(edges[0], append=np.inf) > NARROW]
    pieces = np.ceil(count * np.diff(cuts) / (cuts[-1] - cuts[0]) - 1e-6)
    return np.asarray(np.interp(np.arange(pieces.sum() + 1), np.append(0.0, pieces.cumsum()), cuts)[None])


def _into_other_soils(beds: Beds, x: Array, y: Array) -> Array:
    """Returns the x at which surfaces cross the boundaries between soils, among infinities."""
    found = []
    for chain in beds.boundaries:
        within = (x >= chain[0, 0] - 1e-6) & (x <= chain[-1, 0] + 1e-6)
        found.append(crossings_of(x, np.where(within, y - np.interp(x, chain[:, 0], chain[:, 1]), 0.0)))
    return np.concatenate(found, axis=1)
