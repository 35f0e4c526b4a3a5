"""An open cell is a hollow between the feet of a body, as in a block with no bottom (底版のないセルラーブロック)."""

import shapely
from shapely import Polygon

from toolkit.model.geometry import GRID, TOUCH, common, polygons, window, without


def open_cells(solid: Polygon) -> list[Polygon]:
    """Returns the hollows that the line through a body's lowest feet would close."""
    _, bottom, _, top = solid.bounds
    sole = bottom + 2 * TOUCH
    feet = polygons(common(solid, window(top=sole)))
    if len(feet) < 2:
        return []
    left, _, right, _ = shapely.total_bounds(feet)
    closed = shapely.union(solid, window(left, bottom, right, sole), grid_size=GRID)
    cells = []
    for ring in (ring for part in polygons(closed) for ring in part.interiors):
        hollow = Polygon(ring)
        start, _, end, _ = common(hollow, window(top=sole + 2 * TOUCH)).bounds
        mouth = window(start - TOUCH, bottom, end + TOUCH, sole + TOUCH)
        cells += polygons(without(shapely.union(hollow, mouth, grid_size=GRID), solid))
    return [cell for cell in cells if TOUCH < cell.bounds[3] - sole < top - bottom]
