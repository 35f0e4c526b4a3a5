"""The dimensions that a designer would stretch, found in a drawn outline that faces left."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, centroid, distinct, polygons, vertices
from toolkit.site.body import corners, main_face

LEAST_LEDGE = 0.04  # m
CELLULAR = 0.15  # of the outline: with more void than this it is a caisson
ROUNDED = 0.05  # of the height: the depth of a crest that is not flat


@frozen
class Face:
    foot: XY
    top: XY
    outwards: int

    @property
    def batter(self) -> float:
        """Run for each unit of rise; negative where it overhangs."""
        return self.outwards * (self.foot[0] - self.top[0]) / self.rise

    @property
    def rise(self) -> float:
        return self.top[1] - self.foot[1]

    def x_at(self, y: np.ndarray) -> np.ndarray:
        return np.asarray(np.interp(y, (self.foot[1], self.top[1]), (self.foot[0], self.top[0])))


@frozen
class Stretch:
    """It is taken up where no vertex lies, so that haunches, keys and cell walls keep their shape."""

    length: float
    at: float
    free: float  # how much of it may be taken away


def _stretch(start: float, end: float, places: np.ndarray, rearmost: bool = False) -> Stretch:
    inner = distinct([start, end, *places[(places > start) & (places < end)].tolist()])
    gaps = sorted(pairwise(inner), key=lambda pair: -round(pair[1] - pair[0], 4)) or [(start, end)]
    low, high = (
        max(each for each in gaps if each[1] - each[0] >= (gaps[0][1] - gaps[0][0]) / 5) if rearmost else gaps[0]
    )
    return Stretch(end - start, (low + high) / 2, high - low)


class Outline:
    """The rear edge of the top stays where it is. `features` are the vertices of all that the body holds."""

    def __init__(
        self,
        solid: Polygon,
        features: np.ndarray,
        holes: Sequence[Polygon],
        apron: tuple[float, float] | None = None,
        is_faced: bool = False,
    ) -> None:
        """`apron` is the level and the upstream end of a weir's. Facing blocks go whole with the front."""
        self.solid, self.is_faced, (left, bottom, _, self.top) = solid, is_faced, solid.bounds
        is_cellular = sum(each.area for each in holes) > CELLULAR * solid.area
        self.islands = [] if is_cellular else list(holes)  # they keep their shape
        spans = shapely.union_all([shapely.box(each.bounds[0], 0, each.bounds[2], 1) for each in holes if is_cellular])
        self.cells = sorted(each.bounds[::2] for each in polygons(spans))
        features = features[~shapely.dwithin(shapely.union_all(self.islands), shapely.points(features), TOUCH)]
        self.height = self.top - bottom
        front, back = _flanks(solid)
        front = [point for point in front if apron is None or point[0] >= apron[1] - TOUCH] or front
        front = [point for point in front if apron is None or point[1] >= apron[0] - TOUCH]
        self.front, self.back = Face(*main_face(front), -1), Face(*main_face(back), 1)
        self.crest = self._crest(2 * TOUCH)
        if self.crest[1] - self.crest[0] < 10 * TOUCH:
            self.crest = self._crest(ROUNDED * self.height, only_faces=True)
        x, y = features.T
        self.stretches: dict[str, Stretch] = {}
        if (width := self.crest[1] - self.crest[0]) >= 10 * TOUCH:
            start, end = self._under_crest(y)
            share = _stretch(0.0, 1.0, (x - start) / np.maximum(end - start, TOUCH), is_faced)
            self.stretches["top_width"] = Stretch(width, share.at, share.free * width)
        low = np.array(vertices(solid))
        toe, heel = (low[low[:, 1] <= face.foot[1] + TOUCH, 0] for face in (self.front, self.back))
        ledges = {
            "toe": (toe.min(), self.front.foot[0], x[y <= self.front.foot[1] + TOUCH]),
            "heel": (self.back.foot[0], heel.max(), x[y <= self.back.foot[1] + TOUCH]),
            "back_step": (self.crest[1], self.back.top[0], x),
        }
        self.stretches |= {name: _stretch(*each) for name, each in ledges.items() if each[1] - each[0] > LEAST_LEDGE}
        self.feet = {}  # the underside between each face and the middle
        for face in (self.front, self.back):
            first, last = sorted((face.foot[0], float(self.middle(np.array([face.foot[1]]))[0])))
            self.feet[face] = _stretch(first, last, x[y <= face.foot[1] + TOUCH])
        for name in {"top_width", "back_step"} & set(self.stretches) if self.cells else ():
            own = self.stretches[name]
            self.stretches[name] = replace(own, free=min(own.length, 0.8 * self._cell_width))
        if apron and "toe" in self.stretches:
            under = solid.exterior & shapely.box(left + TOUCH, bottom - 1, apron[1], apron[0] - TOUCH)
            highest = max((y for x, y in vertices(under) if left + TOUCH < x), default=bottom)
            self.stretches["apron_thickness"] = _stretch(highest, apron[0], y)

    @property
    def drawn(self) -> dict[str, float]:
        batters = {"front_batter": self.front.batter, "back_batter": self.back.batter}
        lengths = {name: each.length for name, each in self.stretches.items()}
        return {name: round(float(value), 6) + 0.0 for name, value in (lengths | batters).items()}

    def least(self, name: str) -> float:
        """The least value that leaves the shape what it is."""
        if stretch := self.stretches.get(name):
            return round(stretch.length - stretch.free + 10 * TOUCH * (name in ("top_width", "apron_thickness")), 6)
        face = self.front if name == "front_batter" else self.back
        foot = self.feet[face]
        return face.batter - foot.free / face.rise if foot.free < foot.length - TOUCH else -math.inf

    @property
    def _cell_width(self) -> float:
        return sum(right - left for left, right in self.cells)

    def cells_left(self, sizes: Mapping[str, float]) -> float:
        """As a share of their drawn width."""
        growth = self.growth("top_width", sizes) + self.growth("back_step", sizes)
        return 1 + growth / self._cell_width if self.cells else 1.0

    def _crest(self, depth: float, only_faces: bool = False) -> tuple[float, float]:
        points = (self.front.top, self.back.top) if only_faces else vertices(self.solid)
        xs = [x for x, y in points if y >= self.top - depth] or [max(vertices(self.solid), key=lambda e: e[1])[0]]
        return min(xs), max(xs)

    def _under_crest(self, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The strip of the body below its top, which leans with a leaning wall."""
        lean = max(-self.back.batter, 0.0) * (self.top - np.clip(y, self.back.foot[1], self.top))
        front, back = self.front.x_at(y), self.back.x_at(y)
        start, end = np.maximum(self.crest[0] - lean, front), np.minimum(self.crest[1] - lean, back)
        return np.where(start < end, start, front), np.where(start < end, end, back)

    def middle(self, y: np.ndarray) -> np.ndarray:
        """What lies to the left of it goes with the front."""
        start, end = self._under_crest(y)
        return np.asarray(start + (end - start) * (each.at if (each := self.stretches.get("top_width")) else 0.5))

    def growth(self, name: str, sizes: Mapping[str, float]) -> float:
        return sizes[name] - self.stretches[name].length if name in sizes and name in self.stretches else 0.0

    def stretched(self, points: np.ndarray, sizes: Mapping[str, float]) -> np.ndarray:
        """Where points of the body go. A dimension that `sizes` lacks stays as drawn."""
        moved = self._moved(points, sizes)
        for island in self.islands:
            own, centre = shapely.dwithin(island, shapely.points(points), TOUCH), np.array([centroid(island)])
            moved[own] = points[own] + self._moved(centre, sizes) - centre
        return np.round(moved, 7)

    def _moved(self, points: np.ndarray, sizes: Mapping[str, float]) -> np.ndarray:
        x, y = points.T
        middle, at = self.middle(y), {name: each.at for name, each in self.stretches.items()}

        def lowered(level: np.ndarray) -> np.ndarray:
            return np.asarray(level - self.growth("apron_thickness", sizes) * (level < at.get("apron_thickness", 0)))

        moved = x - self.growth("top_width", sizes) * (x < middle)
        moved += self.growth("back_step", sizes) * (x > at.get("back_step", 0))
        if self.cells:  # they share the stretch, under a coping that takes its own part alone
            widened = sum(np.clip(x - left, 0, right - left) for left, right in self.cells) * (
                self.cells_left(sizes) - 1
            )
            is_coping = (y >= self.back.top[1] - TOUCH) & (x <= self.crest[1] + TOUCH) & ("back_step" in at)
            moved = np.where(is_coping, moved, x - self.growth("top_width", sizes) + widened)
        for face, batter, ledge in ((self.front, "front_batter", "toe"), (self.back, "back_batter", "heel")):
            out, depth = face.outwards, face.top[1] - lowered(np.clip(y, face.foot[1], face.top[1]))
            run = sizes.get(batter, face.batter) * depth - out * (face.x_at(y) - face.top[0])
            share = out * (x - middle) / np.maximum(out * (face.x_at(y) - middle) - 2 * TOUCH, 1e-9)
            share = np.where(y <= face.foot[1] + TOUCH, out * (x - self.feet[face].at) > 0, share)
            share = np.where(self.is_faced and out < 0, x < middle, share)
            is_outer = (out * (x - at.get(ledge, 0)) > 0) & (y <= face.foot[1] + TOUCH)
            moved += out * (run * np.clip(share, 0, 1) + self.growth(ledge, sizes) * is_outer)
        return np.column_stack([moved, lowered(y)])


def _flanks(solid: Polygon) -> tuple[list[XY], list[XY]]:
    """Front and back, each from the lowest corner up to the top."""
    ring = corners(solid)
    start = ring.index(min(ring, key=lambda point: (round(point[1], 3), point[0])))
    ring = [*ring[start:], *ring[: start + 1]]
    crest = ring.index(max(ring, key=lambda point: point[1]))
    return ring[crest:][::-1], ring[: crest + 1]
