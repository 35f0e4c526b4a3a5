"""A section with its body stretched, and all that meets the body brought to its new faces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import LineString, MultiLineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import FAR, TOUCH, XY, areal, common, joined, lines, polygons, vertices, window, without
from toolkit.site.ground import NOTICEABLE
from toolkit.sizing.outline import Outline

HAIR = 1e-6  # m


def _along(points: ArrayLike, shifts: ArrayLike) -> np.ndarray:
    """Returns the points moved along x."""
    moved = np.array(points, float)
    moved[:, 0] += shifts
    return moved


def noded(section: Section) -> Section:
    """Returns the section with each material given its neighbours' vertices, so that they still meet when stretched."""
    regions = [region for each in section.of(Role.BODY) for region in (each.geometry, *each.outlines)]
    nodes = shapely.MultiPoint([point for region in regions for point in vertices(region)])
    shapes = (
        each.transformed(lambda region: shapely.snap(region, nodes, TOUCH / 2)) if each.role is Role.BODY else each
        for each in section.shapes
    )
    return replace(section, shapes=tuple(shapes))


class Stretching:
    """A stretching brings an outline to new sizes. The site never moves: only what touches the body does.

    With `front_stays`, a wider top moves the back.
    """

    def __init__(self, outline: Outline, sizes: Mapping[str, float], front_stays: bool) -> None:
        self.outline = outline
        self.sizes = sizes
        self.shift = outline.growth("top_width", sizes) if front_stays else 0.0
        self.after = self.region(outline.solid)
        self.skin = outline.solid.buffer(2 * TOUCH, join_style="mitre")

    def carried(self, points: np.ndarray) -> np.ndarray:
        """Returns where points of the body go."""
        return _along(self.outline.stretched(points, self.sizes), self.shift)

    def region(self, geometry: BaseGeometry) -> BaseGeometry:
        """Returns what becomes of a region within the body."""
        moved = shapely.transform(geometry, self.carried)
        return areal(shapely.make_valid(moved, method="structure", keep_collapsed=False)).simplify(HAIR)

    @property
    def is_sound(self) -> bool:
        """Whether cells and galleries still have their room, and the body is out of any rock."""
        inner = self.after.buffer(-10 * TOUCH)
        holes = (shapely.transform(each, self.carried) for each in self.outline.islands)
        return (
            len(polygons(self.after)) == 1
            and self.outline.cells_left(self.sizes) > 0.2
            and all(map(inner.covers, holes))
            and self.is_out_of_rock
        )

    @property
    def is_out_of_rock(self) -> bool:
        """Whether a wall keeps out of the stable ground behind it."""
        underside = self.outline.underside
        if underside is None or underside.rock.is_empty:
            return True
        return common(without(self.after, self.skin), underside.rock).buffer(-3 * TOUCH).is_empty

    def base_ends(self) -> np.ndarray:
        """Returns where the toe and the heel of a wall's base go."""
        return _along(self.outline.base_at(self.sizes), self.shift)

    def section(self, drawn: Section) -> Section:
        """Returns the section with its body stretched, and each other shape following in the way of its role."""
        ways: dict[Role, Callable[[BaseGeometry], BaseGeometry]] = {
            Role.BODY: self.region,
            Role.JOINT: lambda each: shapely.transform(each, self.carried),
            Role.GATE: lambda each: shapely.transform(each, self.carried),
            Role.PILE: lambda each: MultiLineString([self._hung(line) for line in lines(each)]),
            Role.PROTECTION: lambda each: MultiLineString([self._abutting(line) for line in lines(each)]),
            Role.LOAD: lambda each: MultiLineString([self._load(line) for line in lines(each)]),
            Role.BLOCK: lambda each: MultiLineString([self._load(line) for line in lines(each)]),
            Role.SLIP: lambda each: each,
            Role.SUPPORT: lambda each: each,
        }

        def followed(shape: Shape) -> Shape:
            moved = shape.transformed(self._way_of_foundation(shape) or ways.get(shape.role, self._surrounding))
            is_same = shapely.hausdorff_distance(moved.geometry, shape.geometry) < HAIR
            return shape if is_same else moved

        return replace(drawn, shapes=tuple(map(followed, drawn.shapes)))

    def _way_of_foundation(self, shape: Shape) -> Callable[[BaseGeometry], BaseGeometry] | None:
        """Returns what becomes of a wall's piles that are outlines, its replacement concrete, or rock behind it."""
        underside = self.outline.underside
        if underside is None:
            return None
        if shape.role is Role.BODY and shape.layer in underside.pile_layers:
            return lambda each: shapely.union_all([self._pile(region) for region in polygons(each)])
        if shape.role is Role.BODY and shape.layer in underside.replacement_layers:
            return lambda each: each
        if shape.role is Role.SOIL and fold(shape.name) in underside.stable_soils:
            return lambda each: self._rock(each, underside.floor)
        return None

    def _pile(self, pile: BaseGeometry) -> BaseGeometry:
        """Returns a wall's pile, as a line or an outline, moved with the base."""
        assert self.outline.underside
        head = [x for x, y in vertices(pile) if y >= pile.bounds[3] - TOUCH]
        move = self.outline.underside.move_of_pile((min(head) + max(head)) / 2, self.base_ends())
        return shapely.transform(pile, lambda points: np.round(points + move, 7))

    def _rock(self, geometry: BaseGeometry, floor: float) -> BaseGeometry:
        """Returns stable ground. Its face stays, so fill takes the room that a back leaves. Lower down it follows."""
        if not polygons(geometry):
            return geometry
        parts: list[BaseGeometry] = list(lines(geometry))
        for region in polygons(geometry):
            gained = without(self._soil(region), region)
            parts.append(without(joined([region, common(gained, window(top=floor))]), self.after))
        return shapely.GeometryCollection(parts) if lines(geometry) else areal(shapely.union_all(parts))

    def _move(self, point: XY) -> np.ndarray:
        return np.asarray(self.carried(np.array([point]))[0] - point)

    def _is_behind(self, point: XY) -> bool:
        return bool(point[0] > self.outline.middle(np.array([point[1]]))[0])

    def _hung(self, line: LineString) -> LineString:
        """Returns a cutoff or a pile moved with its head. It keeps its length."""
        if self.outline.underside and self.outline.underside.rows:
            return LineString(vertices(self._pile(line)))
        head = min(vertices(line), key=lambda point: self.outline.solid.distance(Point(point)))
        return LineString(shapely.get_coordinates(line) + self._move(head))

    def _abutting(self, line: LineString) -> LineString:
        """Returns a zone of bed protection moved with the end of the body. It keeps its length."""
        gaps = {point: self.outline.solid.distance(Point(point)) for point in vertices(line)}
        near = [point for point, gap in gaps.items() if gap <= min(gaps.values()) + 2 * TOUCH]
        if not self._is_behind(near[0]):
            return LineString(_along(vertices(line), self._move(min(vertices(self.outline.solid)))[0]))
        slides = []
        for point in near:
            slide = self._slide(point)
            slides.append(self._move(point)[0] if slide is None else slide)
        return LineString(_along(vertices(line), max(slides)))

    def _slide(self, point: XY) -> float | None:
        """Returns how far a point goes that is on the body, on its crest, or plumb with a corner; else None."""
        left, right = self.outline.crest
        if self.skin.intersects(Point(point)) or (left <= point[0] <= right and point[1] >= self.outline.top):
            return float(self._move(point)[0])
        plumb = [each for each in vertices(self.outline.solid) if abs(each[0] - point[0]) <= 2 * TOUCH]
        if not plumb:
            return None
        nearest = min(plumb, key=lambda each: abs(each[1] - point[1]))
        return float(self._move(nearest)[0])

    def _load(self, line: LineString) -> LineString:
        """Returns a load's line with its ends following the body. One that this would turn about keeps its width."""
        points = vertices(line)
        slides = [self._slide(each) or 0.0 for each in points]
        moved = _along(points, slides)
        if (moved[-1, 0] - moved[0, 0]) * (points[-1][0] - points[0][0]) <= 0:
            moved = _along(points, max(slides, key=abs))
        return LineString(moved)

    def _surrounding(self, geometry: BaseGeometry) -> BaseGeometry:
        """Returns the regions and lines of ground, soil or water, brought to the new faces."""
        parts = [self._soil(region) for region in polygons(geometry)]
        for line in lines(geometry):
            parts += self._surface(line)
        if all(isinstance(each, LineString) for each in parts):
            return MultiLineString(parts)  # type: ignore[arg-type]
        return shapely.GeometryCollection(parts) if lines(geometry) else areal(shapely.union_all(parts))

    def _soil(self, region: Polygon) -> BaseGeometry:
        """Returns what becomes of a soil. Fill goes with its cell, and soil against a face takes the room it leaves."""
        if self.skin.covers(region):
            return self.region(region)
        vacated = without(self.outline.solid, self.after)
        drop = max(-self.outline.growth("footing_thickness", self.sizes), 0.0)
        parts = []
        for contact in polygons(common(region, self.skin)):
            _, low, _, high = contact.bounds
            if high - low > 5 * TOUCH:
                if self._stands_on_footing(contact):
                    low -= drop
                beside = polygons(common(vacated, window(bottom=low, top=high)))
                parts += [each for each in beside if each.distance(contact) < TOUCH]
        if not parts and common(without(self.after, self.outline.solid), region).area < TOUCH**2:
            return region
        return without(joined([region, *parts]), self.after).simplify(10 * HAIR)

    def _stands_on_footing(self, contact: Polygon) -> bool:
        """Returns whether the lowest of a soil's contact with the body is on the footing's top."""
        footing = self.outline.stretches.get("footing_thickness")
        return footing is not None and footing.at < contact.bounds[1] <= self.outline.root + TOUCH

    def _surface(self, line: LineString) -> list[LineString]:
        """Returns what becomes of a line. One that merely runs through the body is left so: the engines clip it."""
        if not any(self.skin.intersects(Point(point)) for point in vertices(line)):
            return [self._brought(line)]
        parts = []
        for piece in self._pieces_outside(line):
            outside = shapely.line_merge(self._brought(piece) - self.after, directed=True)
            parts += [each for each in lines(outside.simplify(HAIR)) if each.length > TOUCH]
        return parts

    def _pieces_outside(self, line: LineString) -> list[LineString]:
        """Returns the pieces of a line that are clear of the drawn body."""
        edges = []
        for pair in pairwise(vertices(line)):
            edges += [each for each in lines(LineString(pair) - self.outline.solid) if not self.skin.covers(each)]
        return lines(shapely.line_merge(MultiLineString(edges), directed=True))

    def _brought(self, line: LineString) -> LineString:
        """Returns a line whose ends keep their levels, and meet the body as they did."""
        points = vertices(line)
        for end in (points[0], points[-1]):
            points = self._with_start_brought(points, end)[::-1]
        return LineString(points)

    def _with_start_brought(self, points: list[XY], drawn_start: XY) -> list[XY]:
        x, y = points[0]
        if self.outline.solid.distance(Point(drawn_start)) <= NOTICEABLE:
            outwards = 1 if self._is_behind(drawn_start) else -1
            face = self._new_face((x, y), outwards)
            if abs(face - x) > 2 * HAIR:
                return [(round(face - outwards * HAIR, 7), y), *points]
            return points
        slide = self._slide(drawn_start)
        if slide is None or y <= self.outline.solid.bounds[1] - TOUCH:
            return points
        start = drawn_start[0] + slide
        ahead = [point for point in points[1:] if (point[0] - start) * (points[-1][0] - x) > 0]
        return [(start, y), *ahead] if ahead else points

    def _new_face(self, point: XY, outwards: int) -> float:
        """Returns the x at which a level line from a point inwards meets the stretched body, or else its own."""
        x, y = point
        ray = LineString([point, (x - outwards * FAR, y)]) & self.after.buffer(HAIR, join_style="mitre")
        return outwards * max((outwards * each for each, _ in vertices(ray)), default=outwards * x)
