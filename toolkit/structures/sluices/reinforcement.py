"""Where the longitudinal bars stand in a cross-section."""

from typing import Literal

import numpy as np
import shapely
from shapely import Polygon

from toolkit.model.frozen import frozen
from toolkit.model.geometry import common, polygons, window
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import STEEL_AREA
from toolkit.standards.bars import bar_area
from toolkit.structures.sluices.boxes import Box
from toolkit.structures.sluices.conditions import SlabBars

LEAST_PITCH = 0.05  # m
MOST_LAYERS = 2
FLAT = 0.04  # of the height: a face is flat if half the breadth lies this near to its crown, as a circle's does not

Face = Literal["top", "bottom"]


@frozen
class Bars:
    """These are the bars of one face, as they stand in one cross-section."""

    face: Face
    given: SlabBars
    levels: tuple[float, ...]  # above the underside: one for a flat layer, else one for each bar
    room: float  # the length of the line that they stand along

    @property
    def area(self) -> Quantity:
        """The area of all of them."""
        one = define("bar_area", "a_s", STEEL_AREA, bar_area(self.given.bar), self.given.bar, Origin.GIVEN)
        return define("steel_area", f"A_s{self.face[0]}", STEEL_AREA, self.given.count * one, self.face)

    def mean_cover(self, height: float) -> float:
        """Returns the depth of their centroid from their own face."""
        level = sum(self.levels) / len(self.levels)
        return height - level if self.face == "top" else level


def bars_in(box: Box, face: Face, given: SlabBars, span: str) -> Bars | None:
    """Returns the bars of a face, or None if at their cover they would lie outside the concrete.

    Bars that cannot lie in a flat slab, or are too many for their face, are refused.
    """
    member = f"{span}.{face}"
    bars = _in_slab(box, face, given, member) if box.is_rectangular else _along_outline(box, face, given)
    if bars and given.count * LEAST_PITCH > MOST_LAYERS * bars.room:
        raise refuse("bars_do_not_fit", member=member, count=given.count, width=bars.room)
    return bars


def _in_slab(box: Box, face: Face, given: SlabBars, member: str) -> Bars:
    thickness = box.top_slab if face == "top" else box.bottom_slab
    if given.cover >= thickness:
        raise refuse("cover_too_deep", member=member, cover=given.cover, thickness=thickness)
    level = box.height - given.cover if face == "top" else given.cover
    return Bars(face, given, (level,), box.breadth)


def _along_outline(box: Box, face: Face, given: SlabBars) -> Bars | None:
    """Returns one layer under a flat face. Under any other, bars are spread evenly round that half of it."""
    outline = shapely.union_all([Polygon(part.exterior) for part in polygons(box.tube)])
    cage = outline.buffer(-given.cover, join_style="mitre")
    if cage.is_empty:
        return None
    _, low, _, high = cage.bounds
    band = FLAT * box.height
    if face == "top":
        half, crown = window(bottom=(low + high) / 2), common(cage, window(bottom=high - band))
    else:
        half, crown = window(top=(low + high) / 2), common(cage, window(top=low + band))
    width = crown.bounds[2] - crown.bounds[0]
    is_flat = len(polygons(crown)) == 1 and width >= box.breadth / 2
    line = cage.boundary & (crown.envelope if is_flat else half)
    if not box.region.contains(line):
        return None
    if is_flat:
        mean_drop = band - crown.area / width
        return Bars(face, given, (high - mean_drop if face == "top" else low + mean_drop,), width)
    shares = (np.arange(given.count) + 0.5) / given.count
    points = shapely.line_interpolate_point(shapely.line_merge(line), shares, normalized=True)
    return Bars(face, given, tuple(shapely.get_y(points).tolist()), line.length)
