"""An open cell is a hollow between the feet of a body, as in a block with no bottom (底版のないセルラーブロック)."""

from collections.abc import Sequence
from itertools import pairwise

import shapely
from shapely import Polygon

from toolkit.model.geometry import GRID, TOUCH, common, polygons, window, without

LID = 3 * TOUCH  # the thickness of the line that closes a cell with no lid


def missing_lids(pieces: Sequence[Polygon], soils: Sequence[Polygon]) -> list[Polygon]:
    """Returns a weightless strip across each filled cell between walls that are drawn apart.

    There are none unless all the pieces stand on one level, each with a fill of its own between it and the next.
    """
    lids = []
    left, foot, right, _ = shapely.total_bounds(pieces)
    fill = shapely.union_all([soil for soil in soils if left <= soil.bounds[0] and soil.bounds[2] <= right])
    for front, rear in pairwise(sorted(pieces, key=lambda piece: piece.bounds[0])):
        top = min(front.bounds[3], rear.bounds[3])
        if max(front.bounds[1], rear.bounds[1]) > foot + TOUCH or top < foot + 2 * LID:
            return []
        strip = window(bottom=top - LID, top=top - TOUCH)
        start, end = common(front, strip).bounds[2], common(rear, strip).bounds[0]
        if end <= start or common(fill, window(start, foot, end, top)).area < (end - start) * (top - foot) / 2:
            return []
        lids.append(window(start - LID, top - LID, end + LID, top))
    return lids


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
