"""The search for the critical circle.

Arcs join pairs of stations on the surface, at several depths and also just touching the bottom of each soil, so that
a thin weak layer is met squarely. The best of each kind are then improved together by a pattern search.
"""

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray

from toolkit.mechanics.slip.circles import Chords, Circles, chords_between, circles_on
from toolkit.mechanics.slip.edges import Edges, undersides
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import CLEARANCE, Trials
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct, edges_of, vertices

STATIONS = 30
DEPTHS = (0.03, 0.2, 0.4, 0.6, 0.8, 1.0)  # shares of the allowed range of angles
FIRST_SLICES, SLICES = 16, 50
SEEDS, SEEDS_OF_A_FAMILY = 6, 3
FINEST = 1 / 400  # of the first step
MOST_ROUNDS = 70
CORNERED = 2e-3  # rad: an arc with less freedom than this is held by its limits from above and below
HALVINGS = 16
MOST_GAPS = 7  # between supports
FREE = -1  # the family whose depth is a variable

Family = Callable[[Chords], Array]
_NEIGHBOURS = np.array([step for step in product((0.0, -1.0, 1.0), repeat=3) if any(step)])


@frozen
class Critical:
    """The critical circle is the one with the least score."""

    circle: Circles  # one
    score: float


def search(trials: Trials) -> Critical | None:
    """Returns the critical circle; None if no circle is admissible, or none is driven."""
    searcher = _Searcher(trials)
    points, kinds, steps = searcher.seeds()
    return searcher.improved(points, kinds, steps) if len(points) else None


def search_near(trials: Trials, circles: Circles) -> Critical | None:
    """Returns the best circle that is reached downhill from some circles; None if none near them is admissible."""
    chords = circles.chords
    low, high = trials.angles(chords)
    depths = np.clip((circles.angle - low) / np.maximum(high - low, 1e-9), 0.0, 1.0)
    steps = np.column_stack([0.1 * chords.half, 0.1 * chords.half, np.full(len(circles), 0.05)])
    points = np.column_stack([chords.exit, chords.entry, depths])
    return _Searcher(trials).improved(points, np.full(len(circles), FREE), steps)


class _Searcher:
    """A point is exit, entry and depth; its kind is FREE, or the family that sets its depth."""

    def __init__(self, trials: Trials) -> None:
        self.trials, self.terrain = trials, trials.terrain
        self.families = families(trials)
        self.shortest = max(0.02 * float(np.ptp(self.terrain.ground[:, 1])), 0.1)

    def circles(self, points: Array, kinds: NDArray[np.intp]) -> tuple[Circles, NDArray[np.bool_]]:
        """Those that are allowed, and which they are."""
        chords = chords_between(self.terrain, points[:, 0], points[:, 1])
        low, high = self.trials.angles(chords)
        angle = low + points[:, 2] * (high - low)
        for kind, family in enumerate(self.families):
            if (own := kinds == kind).any():
                angle[own] = family(chords[own])
        allowed = (low <= angle + 1e-12) & (angle <= high + 1e-12) & (low <= high) & (2 * chords.half >= self.shortest)
        return circles_on(chords[allowed], angle[allowed]), allowed

    def scores(self, points: Array, kinds: NDArray[np.intp], count: int) -> Array:
        circles, allowed = self.circles(points, kinds)
        scores = np.full(len(points), np.inf)
        scores[allowed] = self.trials.scores(circles, count)
        return scores

    def seeds(self) -> tuple[Array, NDArray[np.intp], Array]:
        """The best of the stations' local minima, with steps to suit the stations' spacing."""
        stations = stations_of(self.trials)
        first, second = np.triu_indices(len(stations), 1)
        shares = [*DEPTHS, *[0.0] * len(self.families)]
        kinds = np.array([FREE] * len(DEPTHS) + list(range(len(self.families))))
        points = np.array(
            [np.stack([stations[first], stations[second], np.full(len(first), u)], axis=1) for u in shares]
        )
        grid = np.full((len(shares), len(stations), len(stations)), np.inf)
        for layer, kind in enumerate(kinds):
            grid[layer, first, second] = self.scores(points[layer], np.full(len(first), kind), FIRST_SLICES)

        found: list[tuple[int, int, int]] = []
        groups = [
            (0, grid[: len(DEPTHS)], SEEDS),
            *((n, grid[n : n + 1], SEEDS_OF_A_FAMILY) for n in range(len(DEPTHS), len(grid))),
        ]
        for offset, scores, most in groups:
            found += [(offset + layer, i, j) for layer, i, j in local_minima(scores)[:most].tolist()]
        layers, i, j = np.array(found, dtype=np.intp).reshape(-1, 3).T
        spacing = np.gradient(stations)
        steps = np.stack([spacing[i], spacing[j], np.full(len(i), 0.2)], axis=1) * 0.6
        return np.stack([stations[i], stations[j], np.array(shares)[layers]], axis=1), kinds[layers], steps

    def improved(self, points: Array, kinds: NDArray[np.intp], steps: Array) -> Critical | None:
        """Each round tries the neighbours of every point, a few random ones, and some further along its last moves."""
        scores, size, trend = self.scores(points, kinds, SLICES), np.ones(len(points)), np.zeros_like(points)
        random, most = np.random.default_rng(0), np.array([self.terrain.along[-1]] * 2 + [1.0])
        active = np.arange(len(points))
        for _ in range(MOST_ROUNDS):
            pattern = np.concatenate([_NEIGHBOURS, random.uniform(-1, 1, (10, 3))])
            moves = pattern * (steps * size[:, None])[active, None]
            moves = np.concatenate([moves, trend[active, None] * np.array([0.5, 1, 2, 4])[:, None]], axis=1)
            tried = np.clip(points[active, None] + moves, 0.0, most)
            wanted = (
                (kinds[active, None] == FREE) | (np.arange(moves.shape[1]) >= len(_NEIGHBOURS)) | (moves[..., 2] == 0)
            )
            found = np.full(wanted.shape, np.inf)
            found[wanted] = self.scores(
                tried[wanted], np.broadcast_to(kinds[active, None], wanted.shape)[wanted], SLICES
            )
            best = found.argmin(axis=1)
            new_points, new_scores = tried[np.arange(len(active)), best], found.min(axis=1)
            with np.errstate(invalid="ignore"):
                gain = scores[active] - new_scores
            better = gain > 0
            trend[active] = np.where(
                better[:, None], 0.6 * trend[active] + new_points - points[active], 0.3 * trend[active]
            )
            points[active[better]], scores[active[better]] = new_points[better], new_scores[better]
            scale = max(abs(float(scores.min())), 1e-3)
            size[active] *= np.where(gain > 3e-4 * scale, 1.0, np.where(gain > 2e-5 * scale, 0.7, 0.4))
            # A point that has settled well above the best cannot overtake it.
            hopeful = scores[active] <= scores.min() + scale * (0.003 + 0.6 * size[active])
            active = active[(size[active] > FINEST) & hopeful & np.isfinite(scores[active])]
            if not len(active):
                break
        winner = int(scores.argmin())
        if not np.isfinite(scores[winner]):
            return None
        circle = self.circles(points[winner : winner + 1], kinds[winner : winner + 1])[0]
        critical = Critical(circle, float(scores[winner]))
        if self._freedom(points[winner, :1], points[winner, 1:2])[0] < CORNERED:
            return self._along_the_corner(critical, points[winner], float(steps[winner, :2].max()))
        return critical

    def _freedom(self, exits: Array, entries: Array) -> Array:
        """Returns the range of angles that the arcs on some chords may have. It is negative where none is allowed."""
        low, high = self.trials.angles(chords_between(self.terrain, exits, entries))
        return high - low

    def _along_the_corner(self, best: Critical, point: Array, reach: float) -> Critical:
        """Returns the best of the circles that only just keep both limits on their depth, where a pattern stalls."""
        end = self.terrain.along[-1]
        exits = np.clip(point[0] + reach * np.linspace(-1, 1, 41), 0.0, end)
        near, far = (np.full(len(exits), np.clip(point[1] + side * 2 * reach, 0.0, end)) for side in (-1, 1))
        for _ in range(HALVINGS):
            middle = (near + far) / 2
            is_free = self._freedom(exits, middle) >= 0
            near, far = np.where(is_free, near, middle), np.where(is_free, middle, far)
        points, kinds = np.stack([exits, far, np.zeros(len(exits))], axis=1), np.full(len(exits), FREE)
        scores = self.scores(points, kinds, SLICES)
        least = int(scores.argmin())
        if scores[least] >= best.score:
            return best
        return Critical(self.circles(points[least : least + 1], kinds[:1])[0], float(scores[least]))


def local_minima(scores: Array) -> NDArray[np.intp]:
    """Returns the indices of the local minima of scores on a grid of three axes, the least first."""
    padded = np.pad(scores, 1, constant_values=np.inf)
    around = np.lib.stride_tricks.sliding_window_view(padded, (3, 3, 3)).min(axis=(3, 4, 5))
    indices = np.argwhere(np.isfinite(scores) & (scores <= around))
    return indices[np.argsort(scores[tuple(indices.T)], kind="stable")]


def families(trials: Trials) -> list[Family]:
    """Returns the kinds of arc that touch a soil's underside from within, or just clear a body or all supports."""
    terrain, found = trials.terrain, list[Family]()
    for soil, region in terrain.main_regions:
        edges = undersides(terrain.inner(edges_of(region)))
        if soil.solid and not soil.name and not trials.limits.under:
            corners = np.array(vertices(region.convex_hull))
            found.append(partial(_passing_below, corners))
        elif len(edges) and not soil.solid:
            found.append(partial(_touching, Edges(edges)))
    if supports := terrain.slope.supports:
        found.append(partial(_passing_below, np.array([each.line[1] for each in supports])))
    return found


def _touching(edges: Edges, chords: Chords) -> Array:
    return chords.touching(edges) - CLEARANCE


def _passing_below(corners: Array, chords: Chords) -> Array:
    return chords.enclosing(corners) + CLEARANCE


def _landmarks(trials: Trials) -> list[float]:
    """Returns the distances along the surface of corners, outcrops and the ends of loads, ranges and bodies."""
    terrain, limits = trials.terrain, trials.limits
    xs = list(terrain.breaks)
    for span in (limits.exit, limits.entry):
        if span:
            xs += np.linspace(*span, 4).tolist()
    if limits.under:
        xs += [min(limits.under)[0], max(limits.under)[0]]
    marked = np.interp(xs, np.maximum.accumulate(terrain.ground[:, 0]), terrain.along).tolist()
    beside_outcrops = [each + side * 5 * TOUCH for each in terrain.outcrops for side in (-1, 1)]
    return [*marked, *_corners(terrain), *beside_outcrops, *_between_heads(terrain)]


def _between_heads(terrain: Terrain) -> list[float]:
    """Returns where arcs just miss the supports' heads: at both ends of the widest stretches of surface without one."""
    if not terrain.slope.supports:
        return []
    heads = shapely.points([each.line[0] for each in terrain.slope.supports])
    along = np.sort(shapely.line_locate_point(shapely.LineString(terrain.ground), heads))
    gaps = np.diff(along, prepend=-np.inf, append=np.inf)
    widest = np.argsort(-np.round(gaps, 3), kind="stable")[:MOST_GAPS]
    return [*(along[widest[widest > 0] - 1] + 3 * TOUCH), *(along[widest[widest < len(along)]] - 3 * TOUCH)]


def stations_of(trials: Trials) -> Array:
    """Returns where arcs may end: at the landmarks, and closest together near slopes, loads and bodies."""
    terrain, marked = trials.terrain, _landmarks(trials)
    length = float(terrain.along[-1])
    fine = np.linspace(0, length, 801)
    rising = np.abs(np.gradient(terrain.point(fine)[1], fine)) > 0.05
    features = np.concatenate([fine[rising][::4], marked])  # the ends of the surface are always among them
    density = 1 / (np.abs(fine[:, None] - features).min(axis=1) + max(np.ptp(terrain.ground[:, 1]), length / 50))
    spread = np.interp(
        np.linspace(0, 1, STATIONS), (density.cumsum() - density[0]) / (density.sum() - density[0]), fine
    )
    marked = [each for each in distinct(marked) if 0 < each < length]
    spacing = np.gradient(spread)
    clear = np.abs(spread[:, None] - [*marked, -np.inf]).min(axis=1) > 0.3 * spacing
    return np.array(distinct([0.0, *spread[clear].tolist(), *marked, length]))


def _corners(terrain: Terrain) -> list[float]:
    """The sharpest dozen, and the middle of each steep stretch between them, where a small slip may lie."""
    ground, tolerance = shapely.LineString(terrain.ground), TOUCH
    while len((simple := ground.simplify(tolerance)).coords) > 14:
        tolerance *= 2
    points = np.array(simple.coords)
    along = np.asarray(shapely.line_locate_point(ground, shapely.points(points)))
    steep = np.abs(np.diff(points[:, 1])) > 0.2 * np.abs(np.diff(points[:, 0]))
    reach = np.abs(np.diff(points[:, 1]))[steep]
    return [*along.tolist(), *((along[1:] + along[:-1]) / 2)[steep].tolist(), *(along[1:][steep] + reach / 2).tolist()]
