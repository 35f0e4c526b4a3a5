"""The mechanisms that the search starts from: wedges along every bed, and arcs."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from toolkit.mechanics.slip.beds import FLOOR, Bed, crossings_of
from toolkit.mechanics.slip.circles import Circles, chords_between, circles_on
from toolkit.mechanics.slip.mechanisms import Mechanisms, Scorer, together, unscored
from toolkit.mechanics.slip.polylines import along_arcs
from toolkit.mechanics.slip.search import local_minima
from toolkit.mechanics.slip.slope import Array
from toolkit.model.geometry import distinct

ARC_PIECES = 6
ARC_STATIONS = 14
ARC_DEPTHS = np.array([0.1, 0.4, 0.7])  # shares of the angles allowed
BED_STATIONS = 9
WEDGES_OF_A_BED = 3
EXIT_GRADIENTS = -np.tan(np.radians([28.0]))
ENTRY_GRADIENTS = np.tan(np.radians([52.0, 70.0]))
GROUND_POINTS = 200
MOST_TOES = 4
APART = 0.01  # m: the least run from the end of a surface to its first bend
TOE = np.radians(10)  # the least by which the ground steepens at a toe


def arcs_as_mechanisms(circles: Circles) -> Mechanisms:
    """Returns mechanisms that follow some arcs."""
    lines = along_arcs(circles, ARC_PIECES)
    ends = np.column_stack([circles.chords.exit, circles.chords.entry])
    return unscored(ends, lines.x[:, 1:-1], lines.y[:, 1:-1], np.full(len(circles), FLOOR))


def best_arcs(scorer: Scorer, most: int) -> Mechanisms:
    """Returns the best of the local minima among arcs between stations on the ground."""
    trials = scorer.beds.trials
    picked = np.linspace(0, len(scorer.stations) - 1, ARC_STATIONS).round().astype(np.intp)
    stations = scorer.stations[np.unique(picked)]
    first, second = np.triu_indices(len(stations), 1)
    chords = chords_between(trials.terrain, stations[first], stations[second])
    low, high = trials.angles(chords)
    depth, chord = np.nonzero(np.broadcast_to(low <= high, (len(ARC_DEPTHS), len(low))))
    angles = low[chord] + ARC_DEPTHS[depth] * (high - low)[chord]
    arcs = scorer.scored(arcs_as_mechanisms(circles_on(chords[chord], angles)))
    return _least(arcs, (depth, first[chord], second[chord]), most)


def best_wedges(scorer: Scorer) -> Mechanisms:
    """Returns the best wedges that run along each bed, and along the underside of any structure."""
    ground = _Ground(scorer)
    grids = [_wedges_along(ground, index) for index in range(1, len(scorer.beds.each))]
    if len(scorer.under):
        grids.append(_wedges_under(ground))
    wedges = scorer.scored(together(_NONE, *(mechanisms for mechanisms, _ in grids)))
    best, start = [_NONE], 0
    for mechanisms, places in grids:
        best.append(_least(wedges[start : start + len(mechanisms)], places, WEDGES_OF_A_BED))
        start += len(mechanisms)
    return together(*best)


_NONE = unscored(np.empty((0, 2)), np.empty((0, 2)), np.empty((0, 2)), np.empty(0, dtype=np.intp))
Places = tuple[np.ndarray, ...]  # of each mechanism, along the three axes of a grid


def _least(mechanisms: Mechanisms, places: Places, most: int) -> Mechanisms:
    """Returns the best of the mechanisms that are better than their neighbours on a grid."""
    if not len(mechanisms):
        return mechanisms
    shape = tuple(int(each.max()) + 1 for each in places)
    scores, rows = np.full(shape, np.inf), np.zeros(shape, dtype=np.intp)
    scores[places], rows[places] = np.round(mechanisms.factor, 6), np.arange(len(mechanisms))
    return mechanisms[rows[tuple(local_minima(scores)[:most].T)]]


class _Ground:
    """The ground is the surface at many points, for finding where lines come out of it."""

    def __init__(self, scorer: Scorer) -> None:
        self.scorer = scorer
        terrain = scorer.beds.terrain
        spread = np.linspace(0, terrain.along[-1], GROUND_POINTS)
        self.along = np.unique(np.concatenate([terrain.along, terrain.outcrops, spread]))
        self.x, self.y = terrain.point(self.along)
        self.crack = terrain.slope.crack_depth
        self.stations = terrain.point(scorer.stations)[0]

    @cached_property
    def toes(self) -> Array:
        """The points at which the ground steepens most, where a slip comes out most easily."""
        ground = self.scorer.beds.terrain.ground
        points = shapely.get_coordinates(shapely.LineString(ground).simplify(0.01 * float(np.ptp(ground[:, 1]))))
        run, rise = np.diff(points, axis=0).T
        turns = np.round(np.diff(np.arctan2(rise, run)), 3)
        sharpest = np.argsort(-turns, kind="stable")[:MOST_TOES]
        return np.asarray(points[1 + sharpest[turns[sharpest] > TOE]])

    def exits(self, x: Array, levels: Array) -> Array:
        """Returns where lines come out of the ground before some x. Their levels are at the ground's points."""
        out = crossings_of(self.along, self.y - levels + 1e-9)
        is_before = np.isfinite(out) & (self.x[:-1] < x[..., None]) & (self.y[:-1] < levels[..., :-1])
        return self._within(np.where(is_before, out, 0.0).max(axis=-1), self.scorer.beds.trials.limits.exit)

    def entries(self, x: Array, levels: Array) -> Array:
        """Returns where lines come to the ground, or to the foot of its crack, after some x."""
        out = crossings_of(self.along, self.y - self.crack - levels + 1e-9)
        is_after = (self.x[1:] > x[..., None]) & (self.y[1:] - self.crack < levels[..., 1:])
        first = np.where(is_after, out, np.inf).min(axis=-1)
        return self._within(np.minimum(first, self.along[-1]), self.scorer.beds.trials.limits.entry)

    def _within(self, along: Array, span: tuple[float, float] | None) -> Array:
        if span is None:
            return along
        low, high = np.interp(span, np.maximum.accumulate(self.x), self.along)
        return np.asarray(np.clip(along, low, high))

    def rays(self, x: Array, y: Array, gradients: Array) -> Array:
        """Returns the levels of lines through points, by gradient, by point and by point of the ground."""
        return np.asarray(y[:, None] + gradients[:, None, None] * (self.x - x[:, None]))


def _wedges_along(ground: _Ground, index: int) -> tuple[Mechanisms, Places]:
    """Returns wedges whose middle piece lies on one bed. They leave it upwards, or follow it to where it crops out."""
    beds = ground.scorer.beds
    own = np.array([index])
    bed = beds.level(own, ground.x[None])[0]
    x = _stations_along(ground, beds.each[index], bed)
    y = beds.level(own, x[None])[0]
    following = np.broadcast_to(bed, (1, len(x), len(bed)))
    exits = ground.exits(x, np.concatenate([ground.rays(x, y, EXIT_GRADIENTS), following]))
    entries = ground.entries(x, np.concatenate([ground.rays(x, y, ENTRY_GRADIENTS), following]))
    # A station at the very outcrop may lie past the surface's end, and must not stand for those that do not.
    exits[-1, beds.terrain.point(exits[-1])[0] > x - APART] = 0.0
    entries[-1, beds.terrain.point(entries[-1])[0] < x + APART] = ground.along[-1]
    is_wanted = np.ones((len(exits), len(entries), len(x), len(x)), dtype=bool)
    is_wanted &= x[:, None] < x
    # Where the bed is followed to its end, the bend on it may be anywhere.
    is_wanted[-1] &= ((exits[-1] > 0) & (np.diff(exits[-1], prepend=-1.0) > 0))[:, None]
    is_wanted[:, -1] &= (entries[-1] < ground.along[-1]) & (np.diff(entries[-1], append=np.inf) > 0)
    out, into, first, second = np.nonzero(is_wanted)
    bends = np.column_stack([first, second])
    ends = np.column_stack([exits[out, first], entries[into, second]])
    return unscored(ends, x[bends], y[bends], np.full(len(ends), index)), (out * len(entries) + into, first, second)


def _stations_along(ground: _Ground, bed: Bed, levels: Array) -> Array:
    """Returns where a wedge may meet or leave a bed: near its ends, and closest together under slopes and loads.

    Others are under a structure's corners, and wherever a wedge must leave the bed to come out at a toe.
    """
    is_buried = (levels < ground.y) & (ground.x >= bed.start) & (ground.x <= bed.end)
    start, end = bed.start, bed.end
    if is_buried.sum() > 1:
        first, last = np.flatnonzero(is_buried)[[0, -1]]
        start, end = max(start, ground.x[max(first - 1, 0)]), min(end, ground.x[min(last + 1, len(levels) - 1)])
    near = ground.stations[(ground.stations > start) & (ground.stations < end)]
    known = np.concatenate([[start], near, [end]])
    spread = np.interp(np.linspace(0.02, 0.98, BED_STATIONS) * (len(known) - 1), np.arange(len(known)), known)
    rays = ground.rays(ground.toes[:, 0], ground.toes[:, 1], EXIT_GRADIENTS)[0]
    met = crossings_of(ground.x, rays - levels)
    before_toes = np.where(met > ground.toes[:, :1], met, np.inf).min(axis=1, initial=np.inf)
    marked = np.concatenate([ground.scorer.under[:, 0], before_toes])
    return np.array(distinct([*spread.tolist(), *marked[(marked > start) & (marked < end)].tolist()]))


def _wedges_under(ground: _Ground) -> tuple[Mechanisms, Places]:
    """Returns wedges whose middle piece passes under a structure, from a few depths below each end of that."""
    under = ground.scorer.under
    size = float(np.ptp(ground.y))
    low = under[:, 1].min()
    drops = size * np.array([0.0, 0.1, 0.3, 0.6])
    front, back = under[0, 0], under[-1, 0]
    if back - front < 0.2 * size:
        front -= 0.3 * size
    x1, x2 = np.full(len(drops), front), np.full(len(drops), back)
    exits = ground.exits(x1, ground.rays(x1, low - drops, -np.tan(np.radians([10.0, 25.0, 40.0]))))
    entries = ground.entries(x2, ground.rays(x2, low - drops, ENTRY_GRADIENTS))
    out, into, first, second = np.indices((len(exits), len(entries), len(drops), len(drops))).reshape(4, -1)
    ends = np.column_stack([exits[out, first], entries[into, second]])
    y = low - drops[np.column_stack([first, second])]
    wedges = unscored(ends, np.column_stack([x1[first], x2[second]]), y, np.full(len(ends), FLOOR))
    return wedges, (out * len(entries) + into, first, second)


def halved(scorer: Scorer, mechanisms: Mechanisms) -> Mechanisms:
    """Returns the same surfaces with a bend in the middle of each piece."""
    corners = scorer.corners(mechanisms)
    x = np.repeat(corners.x, 2, axis=1)
    x = (x[:, 1:-2] + x[:, 2:-1]) / 2
    return replace(mechanisms, x=x, y=scorer.surfaces(corners, mechanisms.bed).level(x))
