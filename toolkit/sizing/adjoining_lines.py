"""A section with its body stretched, and all that meets the body brought to its new faces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import LineString, MultiLineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import FAR, TOUCH, XY, areal, common, joined, lines, polygons, vertices, window, without
from toolkit.sizing.outline import Outline

HAIR = 1e-6  # m


def _along(points: ArrayLike, shifts: ArrayLike) -> np.ndarray:
    moved = np.array(points, float)
    moved[:, 0] += shifts
    return moved


def noded(section: Section) -> Section:
    """Where materials meet, each gets the other's vertices, so that they still meet when stretched."""
    nodes = shapely.MultiPoint([point for each in section.of(Role.BODY) for point in vertices(each.geometry)])
    shapes = (
        each.transformed(lambda region: shapely.snap(region, nodes, TOUCH / 2)) if each.role is Role.BODY else each
        for each in section.shapes
    )
    return replace(section, shapes=tuple(shapes))


class Stretching:
    """With `front_stays`, a wider top moves the back. The site never moves: only what touches the body does."""

    def __init__(self, outline: Outline, sizes: Mapping[str, float], front_stays: bool) -> None:
        self.outline, self.sizes = outline, sizes
        self.shift = outline.growth("top_width", sizes) * front_stays
        self.after = self.region(outline.solid)
        self.skin = outline.solid.buffer(2 * TOUCH, join_style="mitre")

    def carried(self, points: np.ndarray) -> np.ndarray:
        return _along(self.outline.stretched(points, self.sizes), self.shift)

    def region(self, geometry: BaseGeometry) -> BaseGeometry:
        moved = shapely.transform(geometry, self.carried)
        return areal(shapely.make_valid(moved, method="structure", keep_collapsed=False)).simplify(HAIR)

    @property
    def is_sound(self) -> bool:
        """Whether cells and galleries still have their room."""
        inner = self.after.buffer(-10 * TOUCH)
        holes = (shapely.transform(each, self.carried) for each in self.outline.islands)
        return (
            len(polygons(self.after)) == 1
            and self.outline.cells_left(self.sizes) > 0.2
            and all(map(inner.covers, holes))
        )

    def section(self, drawn: Section) -> Section:
        ways: dict[Role, Callable[[BaseGeometry], BaseGeometry]] = {
            Role.BODY: self.region,
            Role.JOINT: lambda each: shapely.transform(each, self.carried),
            Role.GATE: lambda each: shapely.transform(each, self.carried),
            Role.PILE: lambda each: MultiLineString([self._hung(line) for line in lines(each)]),
            Role.PROTECTION: lambda each: MultiLineString([self._abutting(line) for line in lines(each)]),
            Role.LOAD: lambda each: MultiLineString([self._load(line) for line in lines(each)]),
            Role.SLIP: lambda each: each,
        }

        def followed(shape: Shape) -> Shape:
            moved = shape.transformed(ways.get(shape.role, self._surrounding))
            is_same = shapely.hausdorff_distance(moved.geometry, shape.geometry) < HAIR
            return shape if is_same else moved

        return replace(drawn, shapes=tuple(map(followed, drawn.shapes)))

    def _move(self, point: XY) -> np.ndarray:
        return np.asarray(self.carried(np.array([point]))[0] - point)

    def _is_behind(self, point: XY) -> bool:
        return bool(point[0] > self.outline.middle(np.array([point[1]]))[0])

    def _hung(self, line: LineString) -> LineString:
        """A cutoff keeps its length."""
        head = min(vertices(line), key=lambda point: self.outline.solid.distance(Point(point)))
        return LineString(shapely.get_coordinates(line) + self._move(head))

    def _abutting(self, line: LineString) -> LineString:
        """Zones of bed protection keep their lengths."""
        gaps = {point: self.outline.solid.distance(Point(point)) for point in vertices(line)}
        near = [point for point, gap in gaps.items() if gap <= min(gaps.values()) + 2 * TOUCH]
        if not self._is_behind(near[0]):
            return LineString(_along(vertices(line), self._move(min(vertices(self.outline.solid)))[0]))
        slides = (self._move(point)[0] if (own := self._slide(point)) is None else own for point in near)
        return LineString(_along(vertices(line), max(slides)))

    def _slide(self, point: XY) -> float | None:
        """How far a point goes that is on the body, on its crest, or plumb with one of its corners."""
        left, right = self.outline.crest
        if self.skin.intersects(Point(point)) or (left <= point[0] <= right and point[1] >= self.outline.top):
            return float(self._move(point)[0])
        plumb = [each for each in vertices(self.outline.solid) if abs(each[0] - point[0]) <= 2 * TOUCH]
        return float(self._move(min(plumb, key=lambda each: abs(each[1] - point[1])))[0]) if plumb else None

    def _load(self, line: LineString) -> LineString:
        """One that a stretch would turn about keeps its width."""
        points = vertices(line)
        slides = [self._slide(each) or 0.0 for each in points]
        moved = _along(points, slides)
        if (moved[-1, 0] - moved[0, 0]) * (points[-1][0] - points[0][0]) <= 0:
            moved = _along(points, max(slides, key=abs))
        return LineString(moved)

    def _surrounding(self, geometry: BaseGeometry) -> BaseGeometry:
        parts = [*map(self._soil, polygons(geometry)), *(part for e in lines(geometry) for part in self._surface(e))]
        if all(isinstance(each, LineString) for each in parts):
            return MultiLineString(parts)  # type: ignore[arg-type]
        return shapely.GeometryCollection(parts) if lines(geometry) else areal(shapely.union_all(parts))

    def _soil(self, region: Polygon) -> BaseGeometry:
        """Fill goes with its cell. Soil that lay against a face takes the room that the face leaves."""
        if self.skin.covers(region):
            return self.region(region)
        vacated, parts = without(self.outline.solid, self.after), []
        for contact in polygons(common(region, self.skin)):
            _, low, _, high = contact.bounds
            beside = polygons(common(vacated, window(bottom=low, top=high))) if high - low > 5 * TOUCH else []
            parts += [each for each in beside if each.distance(contact) < TOUCH]
        if not parts and common(without(self.after, self.outline.solid), region).area < TOUCH**2:
            return region
        return without(joined([region, *parts]), self.after).simplify(10 * HAIR)

    def _surface(self, line: LineString) -> list[LineString]:
        """A line that merely runs through the body is left so: the engines clip it."""
        if not any(self.skin.intersects(Point(point)) for point in vertices(line)):
            return [self._brought(line)]
        edges = (part for pair in pairwise(vertices(line)) for part in lines(LineString(pair) - self.outline.solid))
        pieces = lines(
            shapely.line_merge(MultiLineString([e for e in edges if not self.skin.covers(e)]), directed=True)
        )
        outside = (shapely.line_merge(self._brought(each) - self.after, directed=True) for each in pieces)
        return [part for each in outside for part in lines(each.simplify(HAIR)) if part.length > TOUCH]

    def _brought(self, line: LineString) -> LineString:
        """Each end keeps its level, and meets the body as it did."""
        drawn, points = vertices(line), vertices(line)
        for end in (drawn[0], drawn[-1]):
            x, y = points[0]
            outwards = 1 if self._is_behind(end) else -1
            if self.skin.intersects(Point(end)):
                ray = LineString([(x, y), (x - outwards * FAR, y)]) & self.after.buffer(HAIR, join_style="mitre")
                met = outwards * max((outwards * each for each, _ in vertices(ray)), default=outwards * x)
                points = [(round(met - outwards * HAIR, 7), y)] * (abs(met - x) > 2 * HAIR) + points
            elif (slide := self._slide(end)) is not None and y > self.outline.solid.bounds[1] - TOUCH:
                new = end[0] + slide
                kept = [point for point in points[1:] if (point[0] - new) * (points[-1][0] - x) > 0]
                points = [(new, y), *kept] if kept else points
            points.reverse()
        return LineString(points)
