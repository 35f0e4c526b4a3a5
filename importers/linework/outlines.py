"""Makes regions out of the curves of one layer. A loop within a loop is a void."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import shapely
from shapely import LinearRing, LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from importers.linework.hatching import without_hatching
from importers.linework.joining import (
    closed_lines,
    faces_of,
    filled_in,
    inside_of,
    is_straight,
    join_ends,
    merged,
    open_lines,
)
from importers.linework.notation import Note, without_dimensions, without_strays
from importers.linework.symbols import OVERSHOOT, without_symbols
from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import GRID, TOUCH, XY, areal, common, lines, polygons, vertices, without, without_hairlines
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, listed, say

NEARLY_CLOSED = 0.1  # a line whose ends are this close, for its length, was meant as an outline
WORTH_SAYING = 1e-5  # m: narrower gaps are rounding


def is_thin(region: BaseGeometry) -> bool:
    """Says whether a region is no more than the slack between two lines that were meant to coincide."""
    return bool(region.is_empty or region.buffer(-TOUCH * 0.55).is_empty)


def within(inner: BaseGeometry, outer: BaseGeometry) -> bool:
    """Says whether one region lies within another, but for a sliver."""
    return bool(inner.intersects(outer)) and is_thin(without(inner, outer))


def inside_point(region: BaseGeometry) -> XY:
    """Returns a point that is inside a region."""
    return vertices(region.point_on_surface())[0]


@frozen
class Enclosure:
    """An enclosure is the region that a layer's lines enclose, with the lines that it was made from."""

    region: BaseGeometry
    loose: list[LineString]  # the lines that enclose nothing
    closed: list[Polygon]  # the inside of each closed outline, a void's included
    open_lines: list[LineString]  # every line that is neither closed nor hatching
    unlined: list[Polygon]  # the inside of each fill that no line encloses


@dataclass
class Outlines:
    """Reads one layer, and keeps what it has to say about it."""

    layer: str
    placement: Placement
    warnings: list[Message] = field(default_factory=list)
    gap: float = TOUCH

    def among_notes(self, drawn: Sequence[LineString], fills: Sequence[LineString], notes: Sequence[Note]) -> Enclosure:
        """Returns the solid of a layer that may also hold dimensions, leaders and centre lines."""
        kept, doubtful = without_dimensions(drawn, notes)
        if doubtful:
            raise refuse("dimension_or_outline", layer=self.layer, at=self.placement.describe(doubtful))
        said = len(self.warnings)
        try:
            solid = self.solid(kept, fills)
        except InputError as error:
            del self.warnings[said:]
            try:
                kept = without_strays(kept, notes)
                solid = self.solid(kept, fills)
            except InputError:
                raise error from None
        if gone := set(drawn) - set(kept):
            self._warn("notation", min(vertices(line)[0] for line in gone), count=len(gone))
        return solid

    def solid(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> Enclosure:
        """Returns the solid that the lines enclose.

        Every line must belong to an outline, bar short overshoots, and straight or dividing lines inside it.
        """
        enclosure = self._read(drawn, fills)
        if len(enclosure.closed) > 1 or enclosure.open_lines:
            enclosure = replace(enclosure, region=_welded(enclosure.region))
        if loose := enclosure.loose:
            if _is_left_open(enclosure):
                raise self._open(loose, enclosure.region)
            self._warn("loose_ends", vertices(loose[0])[0], count=len(loose))
        parts = polygons(enclosure.region)
        for first, second in combinations(parts, 2):
            if first.intersects(second):
                raise self._crossing(vertices(first & second)[0])
        for part in parts:
            for void in map(Polygon, part.interiors):
                self._warn("void", inside_point(void), area=void.area)
        return enclosure

    def regions_and_lines(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> BaseGeometry:
        """Returns the regions of a soil, and the lines that stand for its top."""
        enclosure = self._read(drawn, fills)
        region, loose = enclosure.region, enclosure.loose
        inside = region.buffer(2 * TOUCH)
        loose = [line for line in loose if (line.length > OVERSHOOT and not inside.covers(line)) or region.is_empty]
        for line in loose:
            length = min(line.length, line.envelope.length)  # a surveyed line is long from its roughness alone
            if math.dist(line.coords[0], line.coords[-1]) < NEARLY_CLOSED * length:
                raise self._open([line], region)
        return shapely.GeometryCollection([*polygons(region), *self._plain(loose)])

    def lines(self, drawn: Sequence[LineString]) -> BaseGeometry:
        """Returns the linework joined into as few lines as can be."""
        return shapely.MultiLineString(merged(self._joined(drawn)))

    def members(self, drawn: Sequence[LineString]) -> BaseGeometry:
        """Returns straight lines, each whole even where it crosses or meets another, as raking piles do."""
        whole: list[LineString] = []
        for line in sorted(self._joined(drawn), key=lambda each: sorted(each.coords)):
            for other in [each for each in whole if each.distance(line) <= self.gap]:
                points = sorted({*vertices(line), *vertices(other)})
                span = LineString(max(combinations(points, 2), key=lambda pair: math.dist(*pair)))
                if all(span.distance(Point(point)) <= self.gap for point in points):
                    whole.remove(other)
                    line = span
            whole.append(line)
        return shapely.MultiLineString(whole)

    def surface(self, drawn: Sequence[LineString]) -> BaseGeometry:
        """Returns the surface of ground or water, without its ticks and marks."""
        return shapely.MultiLineString(self._plain(merged(self._joined(drawn))))

    def _plain(self, pieces: Sequence[LineString]) -> list[LineString]:
        """Returns the lines without their symbols, and warns of those."""
        kept, dropped = without_symbols(pieces)
        if dropped:
            self._warn("symbols", dropped[0], count=len(dropped))
        return kept

    def _read(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> Enclosure:
        """Returns what the lines enclose, with the fills that have no lines about them."""
        drawn, hatching = without_hatching(self._joined(drawn), self.gap)
        if hatching:
            self.warnings.append(say("warning.hatching", layer=self.layer, count=hatching))
        closed = [loop for ring in closed_lines(drawn) for loop in self._loops_of_ring(ring)]
        loops, loose = self._with_open_lines(closed, drawn)
        region = self._nested(loops)
        filled, patches = self._unlined_fills(fills, loops)
        return Enclosure(areal(shapely.union_all([region, *filled])), loose, closed, open_lines(drawn), patches)

    def _with_open_lines(
        self, closed: list[Polygon], drawn: Sequence[LineString]
    ) -> tuple[list[Polygon], list[LineString]]:
        """Returns the closed loops with those that open lines make, and the lines that enclose nothing."""
        strokes = open_lines(drawn)
        if not strokes:
            return closed, []
        alone = faces_of(strokes)
        loops = [*closed, *self._loops_of_faces(alone)]
        leaning = []  # the faces that open lines make against a closed one
        if closed_lines(drawn):
            covered = shapely.union_all(loops)
            leaning = [face for face in faces_of(drawn) if not within(face, covered)]
        loops += self._loops_of_faces(leaning)
        return loops, _off_the_edges(strokes, [*loops, *alone, *leaning])

    def _unlined_fills(
        self, fills: Sequence[LineString], loops: Sequence[Polygon]
    ) -> tuple[list[Polygon], list[Polygon]]:
        """Returns the filled regions that lie outside the loops, and the single fills that make them up."""
        rings = [LineString(LinearRing(fill.coords)) for fill in fills if len(fill.coords) > 2]
        if not rings:
            return [], []
        patches = [part for ring in rings for part in inside_of(ring)]
        filled = Outlines(self.layer, self.placement)._nested(patches)  # whose warnings are not wanted
        lined = shapely.union_all(loops)
        unlined = [part for part in polygons(filled) if (part & lined).area < part.area / 100]
        return unlined, _among(patches, filled_in(unlined))

    def _joined(self, drawn: Sequence[LineString]) -> list[LineString]:
        mended = join_ends(drawn, self.gap)
        if gaps := [gap for gap in mended.gaps if gap[0] > WORTH_SAYING]:
            width, at = max(gaps)
            self._warn("gaps_closed", at, count=len(gaps), gap=width * 1e3)
        return mended.lines

    def _loops_of_ring(self, ring: LineString) -> list[Polygon]:
        """Returns the loops of a closed line, and refuses one that crosses itself.

        A ring may touch itself or double back, but where it crosses, its signed area is not what it encloses.
        """
        drawn, parts = Polygon(ring.coords), inside_of(ring)
        if abs(sum(part.area for part in parts) - drawn.area) > 10 * TOUCH**2:
            x, y = re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", shapely.is_valid_reason(drawn).partition("[")[2])[:2]
            raise self._crossing((float(x), float(y)))
        return [Polygon(each) for part in parts if not is_thin(part) for each in (part.exterior, *part.interiors)]

    def _loops_of_faces(self, faces: Sequence[Polygon]) -> list[Polygon]:
        """Returns the outside of each set of connected lines."""
        loops = filled_in(polygons(shapely.union_all(faces)))
        loops += [Polygon(ring) for face in faces for ring in face.interiors]
        self._check_inner_lines([face for face in faces if not is_thin(face)], loops)
        return [loop for loop in loops if not is_thin(loop)]

    def _check_inner_lines(self, faces: Sequence[Polygon], loops: Sequence[Polygon]) -> None:
        """Warns of lines that divide a loop, and refuses a face amid others, which could as well be a void."""
        for face in faces:
            if not any((face.exterior & loop.exterior).length > TOUCH for loop in loops):
                raise refuse("inner_face", layer=self.layer, at=self.placement.describe(inside_point(face)))
        if len(faces) > len(loops):
            areas = sorted((face.area for face in faces), reverse=True)
            shown = listed([f"{area:.3f}" for area in areas], 6)
            self.warnings.append(say("warning.inner_lines", layer=self.layer, areas=shown))

    def _nested(self, loops: Sequence[Polygon]) -> BaseGeometry:
        """Returns the region of some loops. One clear within it is a void, and any other adds to it."""
        region: BaseGeometry = Polygon()
        done: list[Polygon] = []
        for loop in sorted(loops, key=lambda each: -each.area):
            if any(within(other, loop) for other in done):
                continue  # drawn twice
            if within(loop, region) and (loop.exterior & region.boundary.buffer(TOUCH)).length < 20 * TOUCH:
                region = without(region, loop)
            else:
                if not is_thin(overlap := common(loop, region)):
                    self._warn("outlines_merged", inside_point(overlap))
                region = areal(shapely.union(region, loop, grid_size=GRID))
            done.append(loop)
        return region

    def _open(self, loose: Sequence[LineString], region: BaseGeometry) -> InputError:
        """Returns the refusal of an open outline, which names its narrowest gap."""
        ends = [end for line in loose for end in (vertices(line)[0], vertices(line)[-1])]
        attached = shapely.MultiPolygon(polygons(region)).boundary.buffer(2 * TOUCH)
        free = [end for end in ends if ends.count(end) == 1 and not attached.covers(Point(end))] or ends
        if len(free) > 1:
            start, end = min(combinations(free, 2), key=lambda pair: math.dist(*pair))
        elif region.is_empty:
            start = end = free[0]
        else:
            start = free[0]
            on_region, _ = nearest_points(region.boundary, Point(start))
            end = vertices(on_region)[0]
        describe = self.placement.describe
        gap = math.dist(start, end) * 1e3
        return refuse("open_outline", layer=self.layer, start=describe(start), end=describe(end), gap=gap)

    def _crossing(self, at: XY) -> InputError:
        return refuse("self_crossing", layer=self.layer, at=self.placement.describe(at))

    def _warn(self, key: str, at: XY, **fields: object) -> None:
        self.warnings.append(say(f"warning.{key}", layer=self.layer, at=self.placement.describe(at), **fields))


def _welded(region: BaseGeometry) -> BaseGeometry:
    """Returns a region without the hairline cracks that are left between outlines which all but share an edge."""
    if region.is_empty:
        return region
    whole = without_hairlines(region)
    has_cracks = region.length - whole.length > 20 * TOUCH
    return areal(whole) if has_cracks else region


def _is_left_open(enclosure: Enclosure) -> bool:
    """Says whether the loose lines are more than short overshoots, and straight or dividing lines in the region."""
    if enclosure.region.is_empty:
        return True
    enclosed = shapely.union_all(filled_in(polygons(enclosure.region))).buffer(2 * TOUCH)
    for line in enclosure.loose:
        is_bent = line.length > OVERSHOOT and not is_straight(line)
        if is_bent and not _divides(line, enclosure):
            return True
        if any(part.length > OVERSHOOT for part in lines(line - enclosed)):
            return True
    return False


def _divides(line: LineString, enclosure: Enclosure) -> bool:
    """Says whether both ends of a line meet an outline or another line, so that it is no void left open."""
    others = [other for other in enclosure.loose if other is not line]
    edges = shapely.GeometryCollection([*(loop.exterior for loop in enclosure.closed), *others])
    return all(Point(line.coords[end]).dwithin(edges, 2 * TOUCH) for end in (0, -1))


def _off_the_edges(strokes: Sequence[LineString], faces: Sequence[Polygon]) -> list[LineString]:
    """Returns the stretches of some lines that are no edge of any face."""
    edges = shapely.union_all([face.boundary for face in faces]).buffer(1e-7)
    chains = merged([line for line in lines(shapely.union_all(strokes)) if not edges.covers(line)])
    return [part for chain in chains for part in lines(chain - edges) if part.length > TOUCH]


def _among(patches: Sequence[Polygon], regions: Sequence[Polygon]) -> list[Polygon]:
    """Returns the patches that lie within one of some regions."""
    return [patch for patch in patches if any(within(patch, region) for region in regions)]
