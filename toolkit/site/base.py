"""Finds the plane on which a drawn body stands."""

import math
from itertools import pairwise

from shapely import LineString, Point, Polygon

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, between, polygons, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.body import corners

STEEPEST = math.radians(30)
LOWER_PART = 0.4  # of the height: an underside above this is an overhang
WIDEST_KEY = 0.4  # of the base


@frozen
class Footing:
    base: Plane
    solid: Polygon  # without any shear key
    warnings: tuple[Message, ...]


def find_base(solid: Polygon, front_ground: float | None) -> Footing:
    """The longest flat underside that has at most a shear key (突起) below it. A key is left out, as safe."""
    _, bottom, _, top = solid.bounds
    ring = corners(solid)
    soles = [
        (start, end)
        for start, end in pairwise([*ring, ring[0]])
        if abs(math.atan2(end[1] - start[1], end[0] - start[0])) <= STEEPEST
        and min(start[1], end[1]) <= bottom + LOWER_PART * (top - bottom)
    ]
    for start, end in sorted(soles, key=lambda sole: -math.dist(*sole)):
        far = FAR / 10 / math.dist(start, end)
        line = LineString([between(start, end, -far), between(start, end, far)])
        keys = [part for part in polygons(solid - _above(line, -TOUCH)) if part.area > TOUCH**2]
        standing = polygons(solid & _above(line, 1e-9)) if keys else [solid]
        if len(standing) != 1:
            continue
        outline = corners(standing[0])
        on_line = [line.distance(Point(point)) <= 2 * TOUCH for point in outline]
        if sum(on_line) != 2:
            continue
        base = Plane(*sorted(point for point, on in zip(outline, on_line, strict=True) if on))
        if keys and not _are_keys(keys, base, front_ground):
            continue
        raised = [sole for sole in soles if _is_step(sole, line, base)]
        warnings = [say("warning.shear_key")] * bool(keys) + [say("warning.stepped_base")] * bool(raised)
        return Footing(base, standing[0], tuple(warnings))
    raise refuse("no_base")


def _above(line: LineString, rise: float) -> Polygon:
    (x1, y1), (x2, y2) = vertices(line)
    return Polygon([(x1, y1 + rise), (x2, y2 + rise), (x2, FAR), (x1, FAR)])


def _are_keys(parts: list[Polygon], base: Plane, front_ground: float | None) -> bool:
    width = base.width.value
    narrow = sum(part.bounds[2] - part.bounds[0] for part in parts) <= WIDEST_KEY * width
    shallow = all(part.bounds[3] - part.bounds[1] <= width / 2 for part in parts)
    return narrow and shallow and (front_ground is None or front_ground >= base.toe[1] - 10 * TOUCH)


def _is_step(sole: tuple[XY, XY], line: LineString, base: Plane) -> bool:
    middle = Point(between(*sole, 0.5))
    return math.dist(*sole) > base.width.value / 20 and _above(line, 5 * TOUCH).contains(middle)
