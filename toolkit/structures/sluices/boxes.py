"""The barrel's drawn cross-sections (函体断面)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon, affinity

from toolkit.model.drawing.section import Shape
from toolkit.model.geometry import TOUCH, centroid, distinct, edges_of, polygons, vertices
from toolkit.model.wording.errors import refuse
from toolkit.site.body import spans


@dataclass(frozen=True, eq=False)
class Box:
    """With its underside at y = 0."""

    name: str
    region: Polygon

    @cached_property
    def cells(self) -> list[Polygon]:
        return [Polygon(ring) for ring in self.region.interiors]

    @cached_property
    def without_haunches(self) -> Polygon:
        return polygons(self.region - shapely.union_all([cell.envelope for cell in self.cells]))[0]

    @property
    def height(self) -> float:
        return float(self.region.bounds[3])

    @property
    def base_width(self) -> float:
        return sum(end - start for start, end in spans(self.region, 2 * TOUCH))

    @property
    def bottom_slab(self) -> float:
        return min(cell.bounds[1] for cell in self.cells)

    @property
    def top_slab(self) -> float:
        return self.height - max(cell.bounds[3] for cell in self.cells)

    @cached_property
    def _walls(self) -> list[tuple[float, float]]:
        """Where they are thinnest."""
        bottom, top = self.bottom_slab, self.height - self.top_slab
        levels = [y for y in distinct(y for _, y in vertices(self.region)) if bottom - TOUCH < y < top - 3 * TOUCH]
        cuts = [spans(self.without_haunches, y + 2 * TOUCH) for y in (*levels, top - 4 * TOUCH)]
        return min(cuts, key=lambda cut: sum(end - start for start, end in cut))

    @property
    def web(self) -> float:
        return sum(end - start for start, end in self._walls)

    @property
    def flange(self) -> float:
        """Across the walls: a wider base slab is not counted."""
        return self._walls[-1][1] - self._walls[0][0]


def box_of(shape: Shape) -> Box:
    parts = polygons(shape.geometry)
    if len(parts) != 1 or not parts[0].interiors:
        raise refuse("box_shape", layer=shape.layer)
    left, bottom, right, _ = parts[0].bounds
    box = Box(shape.name or shape.layer, affinity.translate(parts[0], -(left + right) / 2, -bottom))
    if box.base_width < box.flange / 2:
        raise refuse("box_shape", layer=shape.layer)
    return box


def second_moment(region: Polygon) -> float:
    """About the level axis through its centroid."""
    (x1, y1), (x2, y2) = np.moveaxis(edges_of(region) - centroid(region), 0, -1)
    return float(((x1 * y2 - x2 * y1) * (y1**2 + y1 * y2 + y2**2)).sum() / 12)
