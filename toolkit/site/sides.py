"""What is drawn on one side of a body: ground, water and stratum lines as profiles.

Everything here looks to the right of the body. For the left, pass the mirrored section.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, affinity
from shapely.ops import nearest_points

from toolkit.model.drawing.section import DECIMALS, Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, lines, polygons, vertices
from toolkit.model.wording.errors import refuse

STUB = 0.05  # m: a line that pokes this little through the body belongs to the other side


@frozen
class Reading:
    profile: Profile
    overlap: XY | None  # where two lines lie one over the other
    gap: float  # between the near end and the body


def one_piece(section: Section) -> Polygon:
    """The bodies as one, with hairline gaps between them closed."""
    body = section.body
    if len(section.of(Role.BODY)) > 1 or not isinstance(body, Polygon):
        grown = body.buffer(TOUCH / 2, join_style="mitre", mitre_limit=100)
        body = shapely.transform(grown.buffer(-TOUCH / 2, join_style="mitre", mitre_limit=100), _rounded)
    parts = polygons(body)
    if len(parts) != 1:
        places = ", ".join(section.placement.describe(vertices(part.point_on_surface())[0]) for part in parts[:5])
        raise refuse("several_bodies", count=len(parts), places=places)
    return parts[0]


def outline_of(section: Section) -> Polygon:
    """What parts the ground in front from that behind. A sheet pile does, where the structure is more than its body."""
    piles = [line.buffer(TOUCH, cap_style="square") for line in section.lines(Role.PILE, "") if section.extent]
    whole = shapely.union_all([section.body, *piles]).buffer(TOUCH / 2, join_style="mitre")
    parts = polygons(whole.buffer(-TOUCH / 2, join_style="mitre"))
    return Polygon(max(parts, key=lambda part: (any(map(part.intersects, piles)), part.area)).exterior)


def _rounded(points: np.ndarray) -> np.ndarray:
    return np.round(points, DECIMALS)


def right_of(solid: Polygon, with_crest: bool = True) -> Polygon:
    """All that is to the right of a body, up from its top and down from its bottom."""
    ring = vertices(shapely.orient_polygons(solid).exterior)[:-1]
    _, low, _, high = solid.bounds
    start = ring.index(max(point for point in ring if point[1] <= low + TOUCH))
    ring = ring[start:] + ring[:start]
    top = (min if with_crest else max)(point for point in ring if point[1] >= high - TOUCH)
    flank = ring[: ring.index(top) + 1]
    return Polygon([(flank[0][0], -FAR), (FAR, -FAR), (FAR, FAR), (top[0], FAR), *reversed(flank)])


def read_beside(drawn: Sequence[LineString], solid: Polygon, with_crest: bool = True) -> Reading | None:
    """The upper envelope of the lines, less what runs along or through the body."""
    if not drawn:
        return None
    side = right_of(solid, with_crest)
    skin = solid.buffer(2 * TOUCH)
    pieces = lines(shapely.line_merge(shapely.MultiLineString(lines(shapely.union_all(drawn) & side))))
    pieces = [piece for piece in pieces if piece.length > STUB or not piece.intersects(skin)]
    segments = [pair for piece in pieces for pair in pairwise(vertices(piece))]
    if not segments:
        return None
    segments = np.array(segments)[~shapely.covers(skin, shapely.linestrings(segments))].tolist()
    points, overlap = _envelope(segments)
    if not points:
        return None
    return Reading(Profile(tuple(points)), overlap, side.exterior.distance(Point(points[0])))


def profile_of(drawn: Sequence[LineString]) -> tuple[Profile, XY | None]:
    """The upper envelope of the lines, and a place where one lies over another."""
    segments = [pair for line in drawn for pair in pairwise(vertices(line))]
    points, overlap = _envelope(segments, restart=False)
    if not points:
        raise refuse("line_without_width")
    return Profile(tuple(points)), overlap


def _envelope(segments: Sequence[tuple[XY, XY]], restart: bool = True) -> tuple[list[XY], XY | None]:
    spans = np.array([sorted(pair) for pair in segments if abs(pair[0][0] - pair[1][0]) > 1e-7]).reshape(-1, 4)
    x1, y1, x2, y2 = spans.T
    points: list[XY] = []
    overlap = None
    for left, right in pairwise(sorted({*x1.tolist(), *x2.tolist()})):
        over = np.flatnonzero((x1 <= left) & (x2 >= right))
        if not over.size:
            continue
        start, end = (y1[over] + (y2 - y1)[over] * (x - x1[over]) / (x2 - x1)[over] for x in (left, right))
        upper = int(np.argmax(start + end))
        first, last = (left, float(start[upper])), (right, float(end[upper]))
        if np.ptp(start + end) > 20 * TOUCH and right - left > 10 * TOUCH:
            overlap = overlap or first
        if restart and over.size > 1 and points and first[1] - points[-1][1] > 10 * TOUCH:
            riser = Point(left, (first[1] + points[-1][1]) / 2)
            if shapely.MultiLineString(segments).distance(riser) > TOUCH:
                points = []  # the upper line starts here, so the lower one is not the surface
        points += [last] if points and np.allclose(points[-1], first, 0, 1e-9) else [first, last]
    return points, overlap


def ground_beside(section: Section, solid: Polygon, with_crest: bool = True) -> Reading | None:
    """Ground that stops short of the body is carried to it: level, or from above its top by the shortest line."""
    drawn = section.lines(Role.GROUND)
    reading = read_beside(drawn or _soil_outlines(section), solid, with_crest)
    if reading is None:
        return None
    points = reading.profile.points
    if reading.gap > TOUCH and points[0][1] > solid.bounds[3] + TOUCH:
        x, y = vertices(nearest_points(solid, Point(points[0]))[0])[0]
        points = ((min(x, points[0][0]), y), *points)
    return Reading(Profile(points), reading.overlap if drawn else None, reading.gap)


def _soil_outlines(section: Section) -> list[LineString]:
    soil = shapely.union_all([region.buffer(TOUCH / 2, join_style="mitre") for region in section.regions(Role.SOIL)])
    outlines = [part.exterior for part in polygons(soil.buffer(-TOUCH / 2, join_style="mitre"))]
    return [LineString(_rounded(np.array(ring.coords))) for ring in outlines]


def water_beside(section: Section, name: str, solid: Polygon) -> Profile | None:
    reading = read_beside(section.lines(Role.WATER, name), solid, with_crest=False)
    if reading is None:
        return None
    if reading.overlap:
        layer = section.of(Role.WATER, name)[0].layer
        raise refuse("water_overlap", layer=layer, at=section.placement.describe(reading.overlap))
    return reading.profile


def mirrored(solid: Polygon) -> Polygon:
    return affinity.scale(solid, -1, 1, origin=(0, 0))


def water_on_both_sides(section: Section, name: str, solid: Polygon) -> tuple[Profile | None, Profile | None]:
    """On the left, mirrored, and on the right."""
    return water_beside(section.reframed(mirror=True), name, mirrored(solid)), water_beside(section, name, solid)
