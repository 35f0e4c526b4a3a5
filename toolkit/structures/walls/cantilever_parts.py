"""Finds the stem, toe and heel in a cantilever wall's outline."""

import math
from collections.abc import Sequence
from itertools import pairwise

from shapely import LineString

from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, distinct, lines
from toolkit.site.body import Body

FLAT, STEEP = 35.0, 60.0  # degrees: a slab's top is flatter than the one, a stem's face steeper than the other
HAUNCH = 1 / 3  # a member counts as thickening no faster than this
SLAB_DIVISIONS = 5


@frozen
class Slab:
    name: str
    flank: list[XY]  # from the base's end to the stem's face
    tip: float
    top: float  # where its top meets the stem or the haunch

    @property
    def root(self) -> float:
        return self.flank[-1][0]

    def stations(self) -> list[float]:
        """From the root outwards."""
        steps = [self.root + (self.tip - self.root) * step / SLAB_DIVISIONS for step in range(SLAB_DIVISIONS)]
        reach = abs(self.tip - self.root)
        changes = [x for x, _ in self.flank if abs(x - self.root) < 0.9 * reach]
        return sorted(distinct([*steps, *changes]), key=lambda x: abs(x - self.root))


def find_slab(body: Body, name: str) -> Slab | None:
    flank, inwards = (body.front, 1) if name == "toe" else (body.back, -1)
    slopes = [math.degrees(math.atan2(b[1] - a[1], inwards * (b[0] - a[0]))) for a, b in pairwise(flank)]
    low = body.top - body.height / 2
    tops = [index for index, slope in enumerate(slopes) if abs(slope) <= FLAT and flank[index + 1][1] < low]
    if not tops:
        return None
    face = next((index for index in range(tops[-1], len(slopes)) if slopes[index] >= STEEP), tops[-1] + 1)
    tip = inwards * min(inwards * x for x, _ in flank[: face + 1])
    return (
        Slab(name, flank[: face + 1], tip, flank[tops[-1] + 1][1]) if abs(flank[face][0] - tip) > 10 * TOUCH else None
    )


def slender_slabs(body: Body) -> list[str]:
    """Those that project by more than half their thickness, and so may crack in plain concrete."""
    slabs = filter(None, (find_slab(body, name) for name in ("toe", "heel")))
    return [s.name for s in slabs if abs(s.tip - s.root) > slab_thickness(body, s.root, s.tip - s.root) / 2]


def slab_thickness(body: Body, x: float, outwards: float) -> float:
    """Just outside `x`, so that the stem's face is not taken for slab."""
    x += math.copysign(1e-6, outwards)
    return float(min(lines(body.solid & LineString([(x, -FAR), (x, FAR)])), key=lambda line: line.bounds[1]).length)


def effective(positions: Sequence[float], thicknesses: Sequence[float]) -> list[float]:
    """Thicknesses listed from the root outwards, with a haunch counted at no more than 1 in 3."""
    return [
        min(t + HAUNCH * abs(other - here) for other, t in zip(positions[index:], thicknesses[index:], strict=True))
        for index, here in enumerate(positions)
    ]
