"""The local gradients (局所動水勾配) in the foundation behind a levee.

At the toe the true gradient has no bound, and that of an element goes by its size. So each is the mean over a fixed
length, which a finer mesh only makes more exact.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import TOUCH, XY
from toolkit.structures.floods.passage import Passage
from toolkit.structures.floods.soils import is_cohesive
from toolkit.structures.levees.hinterland import Column

THINNEST = 0.02  # m of pervious soil


@frozen_object
class Gradient:
    """A gradient is the steepest of one kind, between two points at one moment."""

    in_time: np.ndarray  # the steepest anywhere, by moment
    moment: int
    ends: tuple[XY, XY]  # from where the water comes
    heads: XY  # the pressure heads there

    @property
    def value(self) -> float:
        """The gradient itself."""
        return float(self.in_time[self.moment])


def steepest_gradients(passage: Passage, columns: Sequence[Column], gauge: float) -> dict[str, Gradient]:
    """Returns the steepest vertical and horizontal gradients, or nothing where all the ground is covered."""
    upright, level = [], []
    for column in columns:
        for top, bottom in column.exits():
            depth = min(gauge, top - bottom)
            if depth >= THINNEST:
                upright.append(((column.x, top - depth), (column.x, top)))
                level.append(((column.x - gauge / 2, top - depth / 2), (column.x + gauge / 2, top - depth / 2)))
    level = _within_pervious_soil(passage, level)
    pairs = {"vertical": upright, "horizontal": [*level, *(pair[::-1] for pair in level)]}
    return {kind: _steepest(passage, np.array(each)) for kind, each in pairs.items() if each}


def _within_pervious_soil(passage: Passage, pairs: list[tuple[XY, XY]]) -> list[tuple[XY, XY]]:
    """Returns the pairs of points that have only pervious soil between them, and no cutoff."""
    if not pairs:
        return []
    domain, soils = passage.mesh.domain, passage.river.seepage.conditions.soils
    pervious = shapely.union_all([zone.region for zone in domain.zones if not is_cohesive(soils[zone.name])])
    spans = np.asarray(shapely.linestrings(np.array(pairs)))
    is_clear = shapely.covers(pervious.buffer(TOUCH), spans)
    is_clear &= ~shapely.intersects(shapely.MultiLineString(list(domain.cutoffs)), spans)
    return [pair for pair, is_kept in zip(pairs, np.asarray(is_clear), strict=True) if is_kept]


def _steepest(passage: Passage, pairs: np.ndarray) -> Gradient:
    """Returns the steepest fall of head from the first point of a pair to the second."""
    first, second = (passage.pressure_heads(*pairs[:, end].T) for end in (0, 1))
    rise, length = pairs[:, 1, 1] - pairs[:, 0, 1], np.hypot(*(pairs[:, 1] - pairs[:, 0]).T)
    gradients = np.maximum((first - second - rise) / length, 0)
    moment, pair = divmod(int(np.round(gradients, 7).argmax()), len(pairs))
    start, end = map(tuple, pairs[pair].tolist())
    heads = float(first[moment, pair]), float(second[moment, pair])
    return Gradient(gradients.max(axis=1), moment, (start, end), heads)
