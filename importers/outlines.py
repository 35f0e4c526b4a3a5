"""Regions out of the curves of one layer. A loop within a loop is a void."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

import shapely
from shapely import LinearRing, LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from importers.hatching import without_hatching
from importers.linework import faces_of, is_straight, join_ends, merged
from importers.notation import Note, without_dimensions, without_strays
from importers.symbols import OVERSHOOT, without_symbols
from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import GRID, TOUCH, XY, areal, common, lines, polygons, vertices, without
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, listed, say

NEARLY_CLOSED = 0.1  # a line whose ends are this close, for its length, was meant as an outline
WORTH_SAYING = 1e-5  # m: narrower gaps are rounding


def is_thin(region: BaseGeometry) -> bool:
    """No more than the slack between two lines that were meant to coincide."""
    return bool(region.is_empty or region.buffer(-TOUCH * 0.55).is_empty)


def within(inner: BaseGeometry, outer: BaseGeometry) -> bool:
    return bool(inner.intersects(outer)) and is_thin(without(inner, outer))


def inside_point(region: BaseGeometry) -> XY:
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
        """A solid whose layer may also hold dimensions, leaders and centre lines."""
        kept, doubtful = without_dimensions(drawn, notes)
        if doubtful:
            raise refuse("dimension_or_outline", layer=self.layer, at=self.placement.describe(doubtful))
        said = len(self.warnings)
        try:
            solid = self.solid(kept, fills)
        except InputError as error:
            del self.warnings[said:]
            try:
                solid = self.solid(kept := without_strays(kept, notes), fills)
            except InputError:
                raise error from None
        if gone := set(drawn) - set(kept):
            self._warn("notation", min(vertices(line)[0] for line in gone), count=len(gone))
        return solid

    def solid(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> Enclosure:
        """Every line must belong to an outline, bar short overshoots and straight lines inside it."""
        enclosure = self._read(drawn, fills)
        region, loose = enclosure.region, enclosure.loose
        enclosed = shapely.union_all([Polygon(part.exterior) for part in polygons(region)]).buffer(2 * TOUCH)
        outside = [part for line in loose for part in lines(line - enclosed)]
        bent = [line for line in loose if line.length > OVERSHOOT and not is_straight(line)]
        if loose and (region.is_empty or bent or any(part.length > OVERSHOOT for part in outside)):
            raise self._open(loose, region)
        if loose:
            self._warn("loose_ends", vertices(loose[0])[0], count=len(loose))
        parts = polygons(region)
        for first, second in combinations(parts, 2):
            if first.intersects(second):
                raise self._crossing(vertices(first & second)[0])
        for ring in (ring for part in parts for ring in part.interiors):
            self._warn("void", inside_point(Polygon(ring)), area=Polygon(ring).area)
        return enclosure

    def regions_and_lines(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> BaseGeometry:
        enclosure = self._read(drawn, fills)
        region, loose = enclosure.region, enclosure.loose
        inside = region.buffer(2 * TOUCH)
        loose = [line for line in loose if (line.length > OVERSHOOT and not inside.covers(line)) or region.is_empty]
        for line in loose:
            if math.dist(line.coords[0], line.coords[-1]) < NEARLY_CLOSED * line.length:
                raise self._open([line], region)
        return shapely.GeometryCollection([*polygons(region), *self._plain(loose)])

    def lines(self, drawn: Sequence[LineString]) -> BaseGeometry:
        return shapely.MultiLineString(merged(self._joined(drawn)))

    def members(self, drawn: Sequence[LineString]) -> BaseGeometry:
        """Straight lines, each whole even where it crosses or meets another, as raking piles do."""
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
        """Of ground or water."""
        return shapely.MultiLineString(self._plain(merged(self._joined(drawn))))

    def _plain(self, pieces: Sequence[LineString]) -> list[LineString]:
        kept, dropped = without_symbols(pieces)
        if dropped:
            self._warn("symbols", dropped[0], count=len(dropped))
        return kept

    def _read(self, drawn: Sequence[LineString], fills: Sequence[LineString]) -> Enclosure:
        """The region, and the lines that enclose nothing."""
        drawn, hatching = without_hatching(self._joined(drawn), self.gap)
        if hatching:
            self.warnings.append(say("warning.hatching", layer=self.layer, count=hatching))
        closed = [line for line in drawn if line.is_closed and len(line.coords) > 3]
        loose = [line for line in drawn if not line.is_closed]
        loops = [loop for ring in closed for loop in self._loops_of_ring(ring)]
        outlines, open_lines = list(loops), loose
        if loose:
            alone = faces_of(loose)
            loops += self._loops_of_faces(alone)
            covered = shapely.union_all(loops)
            leaning = [face for face in faces_of(drawn) if not within(face, covered)] if closed else []
            loops += self._loops_of_faces(leaning)
            edges = shapely.union_all([face.boundary for face in (*loops, *alone, *leaning)]).buffer(1e-7)
            loose = merged([line for line in lines(shapely.union_all(loose)) if not edges.covers(line)])
            loose = [part for line in loose for part in lines(line - edges) if part.length > TOUCH]
        region = self._nested(loops)
        rings = [LineString(LinearRing(fill.coords)) for fill in fills if len(fill.coords) > 2]
        patches = [part for ring in rings for part in _valid(ring)]
        filled = Outlines(self.layer, self.placement)._nested(patches)
        unlined = [part for part in polygons(filled) if (part & shapely.union_all(loops)).area < part.area / 100]
        patches = [patch for patch in patches if any(within(patch, Polygon(part.exterior)) for part in unlined)]
        return Enclosure(areal(shapely.union_all([region, *unlined])), loose, outlines, open_lines, patches)

    def _joined(self, drawn: Sequence[LineString]) -> list[LineString]:
        joined = join_ends(drawn, self.gap)
        if gaps := [gap for gap in joined.gaps if gap[0] > WORTH_SAYING]:
            width, at = max(gaps)
            self._warn("gaps_closed", at, count=len(gaps), gap=width * 1e3)
        return joined.lines

    def _loops_of_ring(self, ring: LineString) -> list[Polygon]:
        """A ring may touch itself or double back, but where it crosses, its signed area is not what it encloses."""
        drawn, parts = Polygon(ring.coords), _valid(ring)
        if abs(sum(part.area for part in parts) - drawn.area) > 10 * TOUCH**2:
            x, y = re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", shapely.is_valid_reason(drawn).partition("[")[2])[:2]
            raise self._crossing((float(x), float(y)))
        return [Polygon(each) for part in parts if not is_thin(part) for each in (part.exterior, *part.interiors)]

    def _loops_of_faces(self, faces: Sequence[Polygon]) -> list[Polygon]:
        """The outside of each set of connected lines."""
        outermost = [Polygon(part.exterior) for part in polygons(shapely.union_all(faces))]
        loops = [*outermost, *(Polygon(ring) for face in faces for ring in face.interiors)]
        faces = [face for face in faces if not is_thin(face)]
        for face in faces:
            if not any((face.exterior & loop.exterior).length > TOUCH for loop in loops):
                raise refuse("inner_face", layer=self.layer, at=self.placement.describe(inside_point(face)))
        if len(faces) > len(loops):
            areas = listed([f"{area:.3f}" for area in sorted((face.area for face in faces), reverse=True)], 6)
            self.warnings.append(say("warning.inner_lines", layer=self.layer, areas=areas))
        return [loop for loop in loops if not is_thin(loop)]

    def _nested(self, loops: Sequence[Polygon]) -> BaseGeometry:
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
        ends = [end for line in loose for end in (vertices(line)[0], vertices(line)[-1])]
        attached = shapely.MultiPolygon(polygons(region)).boundary.buffer(2 * TOUCH)
        free = [end for end in ends if ends.count(end) == 1 and not attached.covers(Point(end))] or ends
        if len(free) > 1:
            start, end = min(combinations(free, 2), key=lambda pair: math.dist(*pair))
        else:
            start = free[0]
            end = vertices(nearest_points(region.boundary, Point(start))[0])[0] if not region.is_empty else start
        describe = self.placement.describe
        gap = math.dist(start, end) * 1e3
        return refuse("open_outline", layer=self.layer, start=describe(start), end=describe(end), gap=gap)

    def _crossing(self, at: XY) -> InputError:
        return refuse("self_crossing", layer=self.layer, at=self.placement.describe(at))

    def _warn(self, key: str, at: XY, **fields: object) -> None:
        self.warnings.append(say(f"warning.{key}", layer=self.layer, at=self.placement.describe(at), **fields))


def _valid(ring: LineString) -> list[Polygon]:
    return polygons(shapely.make_valid(Polygon(ring.coords)))
