"""The pressure on an upright line, from the soil and the surcharges that are in its wedges.

It is the layered pressure as far down as the wedges stay in level, evenly loaded strata. Below that, the worst wedge is
found from the bottom of each of many thin bands, and each band takes what the thrust gains over its height.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.layered_pressure import BandPressure
from toolkit.mechanics.earth.level_ground import alike_as_one
from toolkit.mechanics.earth.pressing import Pressing
from toolkit.mechanics.earth.soil import CLEAR, Earth
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, XY
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Number, Origin, define, measured
from toolkit.model.working.units import LENGTH, PRESSURE

if TYPE_CHECKING:
    from toolkit.mechanics.earth.bent_wedge import BentWedge

AtFace = Callable[[Sequence[float]], Sequence[BandPressure]]  # the horizontal layered pressure, with further cuts

MOST_GAIN = 1.1
THINNEST = 0.75  # m: the height of a band near the surface
GROWTH = 0.2  # of its depth: the height of a deeper band
SAME = 1e-3  # the share by which a passive wedge may fall short of the formula, by the steps of its search


@frozen
class WedgeBand:
    """A wedge band is a thin band whose pressure comes from the wedges."""

    pressure: BandPressure  # horizontal
    wedge: "BentWedge"  # the worst from its bottom
    thrust: float  # horizontal, on the whole line down to its bottom, as it is adopted


@frozen
class LinePressure:
    """The pressure on an upright line: bands by the layered formulas, and below them any from the wedges."""

    layered: tuple[BandPressure, ...]
    from_wedges: tuple[WedgeBand, ...] = ()
    is_searched: bool = False

    @property
    def bands(self) -> list[BandPressure]:
        """All the bands, from the top down."""
        return [*self.layered, *(each.pressure for each in self.from_wedges)]

    def down_to(self, level: float) -> list[WedgeBand]:
        """Returns the wedge bands that begin above a level."""
        return [each for each in self.from_wedges if each.pressure.band.top > level + CLEAR]

    def slip_line(self, level: float) -> tuple[XY, ...] | None:
        """Returns the worst slip line from a level, or None where the wedge is in level strata."""
        above = self.down_to(level)
        return above[-1].wedge.line if above else None


def as_loading(bands: Iterable[BandPressure]) -> Loading:
    """Returns the pressures of some bands as a load by depth. Soil takes no tension."""
    pieces = []
    for each in bands:
        start, end = -each.band.top, -each.band.bottom
        first, last = each.upper.value, each.lower.value
        if first * last < 0:
            zero = start + (end - start) * first / (first - last)
            start, end = (zero, end) if first < 0 else (start, zero)
        if end - start > 1e-9:
            pieces.append(Trapezoid(start, end, max(first, 0.0), max(last, 0.0)))
    return Loading(tuple(pieces))


def in_wedges(
    earth: Earth, x: float, at_face: AtFace, pressing: Pressing, toe: float, regions: Sequence[BaseGeometry]
) -> LinePressure:
    """Returns the pressure on a line at `x`, where the ground departs in some `regions` from what it is at the face.

    The structure ends at `toe`; deeper bands only say what a longer one would meet. A passive pressure is never more
    than the layered one, since plane wedges overrate what stronger or higher ground beyond the face would add.
    """
    from toolkit.mechanics.earth.bent_wedge import bent_wedges

    layered = at_face(())
    top = layered[0].band.top
    wedges = bent_wedges(
        replace(earth, strata=alike_as_one(earth)), x, top, _feet(layered, toe, regions), toe, pressing
    )
    if pressing.is_active:
        wedges = _bounded(wedges, toe)
    feet = [each.foot[1] for each in wedges]
    by_formula = _forces_down_to(layered, feet)
    if pressing.is_active:
        is_layered = np.array([not _meets(each, regions) for each in wedges])
        thrusts = np.array([each.thrust for each in wedges])
        if pressing.kh and not is_layered.all():
            thrusts *= _gain_by_thick_bands(by_formula, _forces_down_to(at_face(feet), feet))
    else:
        thrusts = _least_resistances(wedges, by_formula, toe)
        is_layered = thrusts >= (1 - SAME) * by_formula
    return _line_pressure(layered, wedges, thrusts.tolist(), is_layered.tolist())


def _line_pressure(
    layered: Sequence[BandPressure], wedges: Sequence["BentWedge"], thrusts: Sequence[float], is_layered: list[bool]
) -> LinePressure:
    """Returns the whole layered bands above the first wedge that departs from them, and wedge bands below those."""
    if all(is_layered):
        return LinePressure(tuple(each for each in layered if each.band.bottom >= wedges[-1].foot[1]), (), True)
    first = wedges[is_layered.index(False)].foot[1]
    kept = [each for each in layered if each.band.bottom > first + CLEAR]
    start = kept[-1].band.bottom if kept else layered[0].band.top
    below = [(wedge, thrust) for wedge, thrust in zip(wedges, thrusts, strict=True) if wedge.foot[1] < start]
    return LinePressure(tuple(kept), _wedge_bands(layered, kept, below), True)


def _forces_down_to(bands: Sequence[BandPressure], levels: Sequence[float]) -> np.ndarray:
    return np.asarray(as_loading(bands).integral(1, -np.array(levels)))


def _gain_by_thick_bands(in_thick: np.ndarray, in_thin: np.ndarray) -> np.ndarray:
    """Returns by how much the standard's one apparent kh for a whole stratum raises the force part of the way down.

    The wedges keep that margin, so that a little weak soil far away cannot lower the thrust's height.
    """
    gain = np.divide(in_thick, in_thin, out=np.ones(len(in_thin)), where=in_thin > 0)
    return np.asarray(gain.clip(1.0, MOST_GAIN))


def _feet(layered: Sequence[BandPressure], toe: float, regions: Sequence[BaseGeometry]) -> list[float]:
    """Returns the levels from which wedges are tried, from the top down.

    They are where a band or a departing region ends, and between those at steps that grow with the depth.
    """
    top, bottom = layered[0].band.top, layered[-1].band.bottom
    ends = [top, *(each.band.bottom for each in layered)]
    for level, apart in ((toe, CLEAR), *((region.bounds[1], THINNEST / 3) for region in regions)):
        if bottom < level < top and all(abs(level - end) > apart for end in ends):
            ends.append(level)
    depths = np.append(0.0, THINNEST / GROWTH * (1 + GROWTH) ** np.arange(40))
    steps = np.append(0.0, 1 / GROWTH + np.arange(40))  # how many bands lie above each of those depths
    feet = []
    for upper, lower in pairwise(sorted(ends, reverse=True)):
        first, last = np.interp([top - upper, top - lower], depths, steps)
        between = np.linspace(first, last, max(round(last - first), 1) + 1)[1:-1]
        feet += [*(top - np.interp(between, steps, depths)).tolist(), lower]
    return feet


def _bounded(wedges: list["BentWedge"], toe: float) -> list["BentWedge"]:
    """Returns the wedges down to ground that cannot stand, which matters only above the toe."""
    above = None
    for count, wedge in enumerate(wedges):
        if not wedge.is_bounded and wedge.thrust > 0:
            if above is None or above > toe + CLEAR:
                raise refuse("ground_slides")
            return wedges[:count]
        above = wedge.foot[1]
    return wedges


def _meets(wedge: "BentWedge", regions: Sequence[BaseGeometry]) -> bool:
    """Returns whether a wedge, with all that stands above it, reaches into any of some regions."""
    line = wedge.line
    outline = Polygon([*line, (line[-1][0], FAR), (line[0][0], FAR)])
    return any(outline.intersects(region) for region in regions)


def _least_resistances(wedges: Sequence["BentWedge"], by_formula: np.ndarray, toe: float) -> np.ndarray:
    """Returns the passive force down to each foot. It is no more than that of a deeper wedge above the toe."""
    forces = np.minimum([each.thrust for each in wedges], by_formula)
    count = sum(each.foot[1] >= toe - CLEAR for each in wedges)
    forces[:count] = np.minimum.accumulate(forces[:count][::-1])[::-1]
    return np.asarray(forces)


def _wedge_bands(
    layered: Sequence[BandPressure], kept: Sequence[BandPressure], below: Sequence[tuple["BentWedge", float]]
) -> tuple[WedgeBand, ...]:
    """Returns the bands below those that are kept. In each, the pressure goes as the overburden at the face."""
    top = kept[-1].band.bottom if kept else layered[0].band.top
    so_far = as_loading(kept).force
    bands = []
    for number, (wedge, thrust) in enumerate(below, len(kept) + 1):
        n, bottom = str(number), wedge.foot[1]
        at_face = next(each for each in layered if each.band.bottom <= bottom)
        levels = at_face.band.bottom, at_face.band.top
        upper, lower = np.interp([top, bottom], levels, [each.value for each in at_face.stresses[::-1]]).tolist()
        adopted = max(thrust, so_far)
        k = (adopted - so_far) / ((upper + lower) / 2 * (top - bottom))
        pressure = replace(
            at_face,
            band=replace(at_face.band, top=top, bottom=bottom),
            name=n,
            thickness=measured("band_thickness", f"h_{n}", LENGTH, top - bottom, n),
            coefficient=Number(k),
            upper=define("pressure_top", f"p_t{n}", PRESSURE, k * upper, n, Origin.SEARCHED),
            lower=define("pressure_bottom", f"p_b{n}", PRESSURE, k * lower, n, Origin.SEARCHED),
            stresses=(Number(upper), Number(lower)),
        )
        bands.append(WedgeBand(pressure, wedge, adopted))
        top, so_far = bottom, adopted
    return tuple(bands)
