"""The barrel's drawn cross-sections (函体断面): boxes, pipes, arches and whatever else has a bore."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Shape
from toolkit.model.geometry import TOUCH, centroid, common, edges_of, polygons, vertices, window
from toolkit.model.wording.errors import refuse
from toolkit.site.body import spans

STRAIGHT = 0.3  # the least share of each side of a rectangular cell that its haunches leave straight
SOLID = 0.95  # the least share of a rectangular box's slabs that is drawn, so that chamfers do not count
STRIPS = 200  # into which any other cross-section is cut

Strip = tuple[float, float, float]  # bottom, top, width


@dataclass(frozen=True, eq=False)
class Box:
    """A box is one cross-section of the barrel, of any shape, with its underside at y = 0."""

    name: str
    region: Polygon
    has_lining: bool = False  # whether a pipe is drawn within an opening; it is no part of the region

    @cached_property
    def cells(self) -> list[Polygon]:
        """The openings."""
        return [Polygon(ring) for ring in self.region.interiors]

    @cached_property
    def _squared_cells(self) -> list[BaseGeometry]:
        """The rectangular cells with square corners, where those would leave a wall all round."""
        squared = []
        for cell in self.cells:
            filled = self.region | cell
            if _is_rectangular(cell) and filled.contains_properly(cell.envelope):
                squared.append(cell.envelope)
        return squared

    @cached_property
    def without_haunches(self) -> Polygon:
        """The region with square corners in its rectangular cells. A round or arched cell has no haunches."""
        if not self._squared_cells:
            return self.region
        return max(polygons(self.region - shapely.union_all(self._squared_cells)), key=lambda part: part.area)

    @cached_property
    def is_rectangular(self) -> bool:
        """Whether it is two flat slabs and the walls between them, but for haunches and chamfers."""
        if len(self._squared_cells) < len(self.cells):
            return False
        left, right = self._walls[0][0], self._walls[-1][1]
        slabs = window(left, 0.0, right, self.bottom_slab), window(left, self.soffit, right, self.height)
        return all(common(slab, self.region).area >= SOLID * slab.area for slab in slabs)

    @cached_property
    def height(self) -> float:
        """The overall height."""
        return float(self.region.bounds[3])

    @cached_property
    def bottom_slab(self) -> float:
        """The thickness under the lowest opening."""
        return min(cell.bounds[1] for cell in self.cells)

    @cached_property
    def soffit(self) -> float:
        """The level of the top of the highest opening."""
        return max(cell.bounds[3] for cell in self.cells)

    @property
    def top_slab(self) -> float:
        """The thickness over the highest opening."""
        return self.height - self.soffit

    @cached_property
    def _walls(self) -> list[tuple[float, float]]:
        """From where to where each wall runs, at the level where together they are thinnest."""
        bottom, top = self.bottom_slab, self.soffit
        corners = {y for _, y in vertices(self.region) if bottom - TOUCH < y < top - 3 * TOUCH}
        levels = np.array([*(y + 2 * TOUCH for y in sorted(corners)), top - 2 * TOUCH])
        thinnest = levels[_widths(self.without_haunches, levels).argmin()]
        return spans(self.without_haunches, thinnest)

    @property
    def web(self) -> float:
        """The least thickness of the walls together."""
        return sum(end - start for start, end in self._walls)

    @cached_property
    def tube(self) -> BaseGeometry:
        """The region without whatever of its base reaches out beyond the walls."""
        left, _, right, _ = common(self.region, window(bottom=self.bottom_slab + 2 * TOUCH, top=self.soffit)).bounds
        return common(self.region, window(left=left, right=right))

    @cached_property
    def breadth(self) -> float:
        """The width across the walls: a wider base slab is not counted."""
        if self.is_rectangular:
            return self._walls[-1][1] - self._walls[0][0]
        left, _, right, _ = self.tube.bounds
        return float(right - left)

    @cached_property
    def _flat_width(self) -> float:
        return sum(end - start for start, end in spans(self.region, 2 * TOUCH))

    @property
    def has_flat_base(self) -> bool:
        """Whether at least half of its breadth is flat underneath."""
        return self._flat_width >= self.breadth / 2

    @cached_property
    def base_width(self) -> float:
        """The width that bears on the ground: the flat base, or else all of the lower half, which is bedded."""
        if self.has_flat_base:
            return self._flat_width
        left, _, right, _ = common(self.region, window(top=self.height / 2)).bounds
        return float(right - left)

    @cached_property
    def strips(self) -> list[Strip]:
        """The concrete that takes stress, from the bottom up: slabs and walls, or else thin strips of the tube."""
        if self.is_rectangular:
            return [
                (0.0, self.bottom_slab, self.breadth),
                (self.bottom_slab, self.soffit, self.web),
                (self.soffit, self.height, self.breadth),
            ]
        # The width is linear between corners, so that at the middle of a strip is its mean.
        corners = [y for _, y in vertices(self.tube)]
        levels = np.unique(np.round([*np.linspace(0.0, self.height, STRIPS + 1), *corners], 7))
        widths = _widths(self.tube, (levels[:-1] + levels[1:]) / 2)
        return [(*ends, width) for ends, width in zip(pairwise(levels.tolist()), widths.tolist(), strict=True)]


def box_of(shape: Shape) -> Box:
    """Returns the cross-section on a layer, which must be one region with an opening.

    The inner face of a pipe that is drawn within a casing comes as an island in the casing's opening.
    """
    parts = sorted(polygons(shape.geometry), key=lambda part: -part.envelope.area)
    if not parts or not parts[0].interiors:
        raise refuse("box_shape", layer=shape.layer)
    casing, *islands = parts
    if not all(Polygon(casing.exterior).contains(island) for island in islands):
        raise refuse("box_shape", layer=shape.layer)
    left, bottom, right, _ = casing.bounds
    return Box(shape.name or shape.layer, affinity.translate(casing, -(left + right) / 2, -bottom), bool(islands))


def second_moment(region: Polygon) -> float:
    """Returns the second moment of area about the level axis through the centroid."""
    (x1, y1), (x2, y2) = np.moveaxis(edges_of(region) - centroid(region), 0, -1)
    return float(((x1 * y2 - x2 * y1) * (y1**2 + y1 * y2 + y2**2)).sum() / 12)


def _is_rectangular(cell: Polygon) -> bool:
    """Returns whether a good part of each side of the cell's bounding rectangle is a side of the cell."""
    left, bottom, right, top = cell.bounds
    near = 2 * TOUCH
    sides = (
        (window(left=right - near), top - bottom),
        (window(right=left + near), top - bottom),
        (window(bottom=top - near), right - left),
        (window(top=bottom + near), right - left),
    )
    return all((cell.exterior & margin).length >= STRAIGHT * length for margin, length in sides)


def _widths(region: BaseGeometry, levels: np.ndarray) -> np.ndarray:
    """Returns how much of each level lies in a region. A rising edge ends a stretch, and a falling one begins it."""
    widths = np.zeros(len(levels))
    for (x1, y1), (x2, y2) in edges_of(region).tolist():
        if y1 != y2:
            is_crossed = (min(y1, y2) <= levels) & (levels < max(y1, y2))
            crossings = x1 + (x2 - x1) * (levels[is_crossed] - y1) / (y2 - y1)
            widths[is_crossed] += crossings if y2 > y1 else -crossings
    return widths
