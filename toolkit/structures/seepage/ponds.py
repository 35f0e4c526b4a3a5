"""What the water lines of a slope hold: ponds on the ground, and heads at the two ends of the section."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.seepage.domain import Domain, Opening
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, centroid, lines, vertices, window
from toolkit.site.sides import STUB, profile_of
from toolkit.structures.seepage.soil import HAIR, PerviousGround, as_lines

FLAT = 0.005  # the steepest slope of a line that is taken as standing water
ASTRAY = 0.1  # m: a line may be drawn so far off the water that the openings hold
ABOVE = 10 * TOUCH  # a line that is no higher over the ground lies on it


@frozen
class Pond:
    """A pond is standing water, which may be of no depth."""

    left: float
    right: float
    level: float


def ponds_of(ground: PerviousGround, water: Sequence[LineString]) -> list[Pond]:
    """Returns a pond for each level stretch of a water line that is on or over the ground.

    It goes on level until it meets the ground, a body, a pile or other water.
    """
    ponds = []
    just_under = ground.air.buffer(ABOVE, quad_segs=1)
    for line in water:
        others = [each for each in water if each is not line]
        for (x1, y1), (x2, y2) in pairwise(vertices(line.simplify(2 * TOUCH))):
            if not _is_level((x1, y1), (x2, y2)):
                continue
            level = max(y1, y2)
            stretch = LineString([(x1, level), (x2, level)])
            open_space = just_under | window(bottom=ground.air.bounds[3] - TOUCH)
            for part in lines(stretch & open_space):
                if part.length > STUB:
                    ponds.append(_spread(part, ground, others))
    return ponds


def _spread(part: LineString, ground: PerviousGround, others: Sequence[LineString]) -> Pond:
    """Returns the pond of which a level line is a part."""
    start, level, end, _ = part.bounds
    below = min(level, ground.air.bounds[3]) - TOUCH / 10
    reaches = lines(LineString([(-FAR, below), (FAR, below)]) & ground.air)
    own = [each for each in reaches if each.bounds[0] < end and each.bounds[2] > start]
    left, _, right, _ = shapely.total_bounds([part, *own]).tolist()
    for x in _stops(part, ground, others):
        if x < (start + end) / 2:
            left = max(left, x)
        else:
            right = min(right, x)
    return Pond(left, right, level)


def _stops(part: LineString, ground: PerviousGround, others: Sequence[LineString]) -> list[float]:
    """Returns the x beside a level line at which a pile stands in the open, or other water begins."""
    start, level, end, _ = part.bounds
    piles = [pile.centroid.x for pile in ground.cutoffs if pile.intersects(ground.air)]
    stops = [x for x in piles if not start + STUB < x < end - STUB]
    for other in others:
        stops += [x for x in other.bounds[::2] if not start + TOUCH < x < end - TOUCH and _differs(other, x, level)]
    return stops


def _differs(line: LineString, x: float, level: float) -> bool:
    """Returns whether a line is at another level at an x."""
    return abs(min(vertices(line), key=lambda point: abs(point[0] - x))[1] - level) > ABOVE


def unheld_water(ground: PerviousGround, water: Sequence[LineString], domain: Domain) -> XY | None:
    """Returns a point of the water lines that the openings do not account for, and that may matter.

    That is one which is higher than any head on the outline, or one where a line slopes in the open.
    """
    levels = [each.level for each in domain.openings if each.level is not None]
    if not levels:
        return None
    highest = max((point for line in water for point in vertices(line)), key=lambda point: point[1])
    if highest[1] > max(levels) + ASTRAY:
        return highest
    return _sloping_in_the_open(ground, water)


def _sloping_in_the_open(ground: PerviousGround, water: Sequence[LineString]) -> XY | None:
    well_clear = ground.air.buffer(-ASTRAY, quad_segs=1)
    for line in water:
        for start, end in pairwise(vertices(line.simplify(2 * TOUCH))):
            in_the_open = LineString([start, end]) & well_clear
            if not _is_level(start, end) and in_the_open.length > STUB and np.ptp(in_the_open.bounds[::2]) > STUB:
                return centroid(in_the_open)
    return None


def _is_level(start: XY, end: XY) -> bool:
    return abs(end[1] - start[1]) <= FLAT * abs(end[0] - start[0])


def pond_openings(ground: PerviousGround, ponds: Sequence[Pond]) -> list[Opening]:
    """Returns the ground under each pond. That within a hair of the level is under it too."""
    openings = []
    for pond in ponds:
        bed = ground.surface & window(pond.left - HAIR, right=pond.right + HAIR)
        shallow = as_lines(bed & window(top=pond.level + ABOVE))
        if not shallow.is_empty:
            is_awash = shallow.bounds[1] > pond.level - ABOVE
            level = max(pond.level, shallow.bounds[3]) if is_awash else pond.level
            openings.append(Opening(as_lines(bed & window(top=level + HAIR)), level, name="water"))
    return openings


def side_openings(ground: PerviousGround, water: Sequence[LineString], surfaces: Sequence[LineString]) -> list[Opening]:
    """Returns each side of the section that is open.

    It is a face if a ground line runs down it, or if water stands outside it. It is a cut through the groundwater if a
    water line reaches it in the ground, as drawn or when carried on level. Otherwise it is impervious.
    """
    sides = zip(ground.sides, (-1, 1), strict=True)
    openings = [_side_opening(side, outwards, ground, water, surfaces) for side, outwards in sides if not side.is_empty]
    return [each for each in openings if each]


def _side_opening(
    side: BaseGeometry,
    outwards: int,
    ground: PerviousGround,
    water: Sequence[LineString],
    surfaces: Sequence[LineString],
) -> Opening | None:
    x = side.centroid.x
    outside = [line for line in water if min(outwards * (each - x) for each in line.bounds[::2]) > -STUB]
    if outside:
        return Opening(side, max(line.bounds[3] for line in outside), name="face")
    face = as_lines(side & shapely.union_all(surfaces).buffer(TOUCH))
    if face.length > STUB:
        return Opening(face, _level_over(face, water, outwards), name="face")
    level = _groundwater_at(side, ground, water)
    return None if level is None else Opening(side, level, weeps=False, name="side")


def _level_over(face: BaseGeometry, water: Sequence[LineString], outwards: int) -> float | None:
    """Returns the level of a line that runs out through a face."""
    x = face.centroid.x + outwards * STUB
    through = [profile_of([line])[0].at(x) for line in water if line.bounds[0] < x < line.bounds[2]]
    return max(through, default=None)


def _groundwater_at(side: BaseGeometry, ground: PerviousGround, water: Sequence[LineString]) -> float | None:
    """Returns the level at which the nearest water line meets a side below the surface."""
    if not water:
        return None
    x = side.centroid.x
    nearest = min(water, key=lambda line: max(line.bounds[0] - x, x - line.bounds[2]))
    profile: Profile = profile_of([nearest])[0]
    level = profile.at(x)
    is_level = abs(profile.at(x - 1.0) - profile.at(x + 1.0)) <= FLAT
    highest = side.bounds[3] - ABOVE if is_level else side.bounds[3] + ABOVE  # a level line on the ground is a pond
    if not side.bounds[1] < level < highest:
        return None
    drawn_to = min(max(x, nearest.bounds[0]), nearest.bounds[2])
    rest = LineString([(drawn_to, level), (x, level)])
    is_held_back = any(rest.intersects(pile) for pile in ground.cutoffs)
    comes_out = rest.length > STUB and (rest & ground.air).length > STUB
    return None if is_held_back or comes_out else level


def drain_openings(ground: PerviousGround, ponds: Sequence[Pond]) -> list[Opening]:
    """Returns the outline of each drain. Water stands in it only as high as any pond into which it opens."""
    return [Opening(ground.beside(drain), drain_level(ground, drain, ponds), name="drain") for drain in ground.drains]


def drain_level(ground: PerviousGround, drain: BaseGeometry, ponds: Sequence[Pond]) -> float | None:
    """Returns the level of the water in a drain, or None if it is empty."""
    mouth = drain & ground.air.buffer(TOUCH)
    into = [pond for pond in ponds if mouth.intersects(window(pond.left, right=pond.right, top=pond.level + TOUCH))]
    return max((pond.level for pond in into), default=None)
