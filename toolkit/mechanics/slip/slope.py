"""The ground that may slip, with its water and loads."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, polygons, vertices

Array = NDArray[np.floating[Any]]
Move = Callable[[Any], Any]  # a rigid motion or a reflection, of points by row
Field = Callable[[Array, Array], Array]  # a value at each x and y, in arrays of any one shape


@frozen
class Strength:
    """A strength is that of one soil against slip.

    Cohesion grows by `gradient` with the depth below the soil's own top. No circle may cut what is `solid`.
    """

    name: str
    friction_angle: float = 0.0
    cohesion: float = 0.0
    gradient: float = 0.0
    solid: bool = False


@frozen
class Zone:
    """A zone is a region of one unit weight and one strength."""

    region: BaseGeometry
    unit_weight: float
    strength: Strength


@frozen
class Strip:
    """A strip is a vertical load on a stretch of the surface."""

    start: XY
    end: XY
    force: float  # downwards, spread over its x
    skew: float = 0.0  # the pressure is 1 − skew times the mean at the start, and 1 + skew times it at the end


@frozen
class Push:
    """A push is a horizontal line load."""

    at: XY
    force: float  # towards lower x


@frozen
class Cuts:
    """Cuts are the places at which slip surfaces cross one support's line."""

    surface: NDArray[np.intp]  # the index of each, in rising order
    distance: Array  # from the line's start
    angle: Array  # of the surface there, in radians: positive where it rises towards higher x
    is_leaving: NDArray[np.bool_]  # the line, going from its start, passes out of the sliding mass


class Support(Protocol):
    """A support is a straight line that holds the mass wherever a slip surface cuts it."""

    @property
    def line(self) -> tuple[XY, XY]:
        """Its start and its end."""

    @property
    def is_passive(self) -> bool:
        """Whether it adds to the strength, and so is divided by the factor. An active one lessens what drives."""

    def forces(self, cuts: Cuts) -> tuple[Array, Array]:
        """Returns its force at each cut: up the surface against the slip, and pressing the mass on to the surface."""

    def moved(self, move: Move) -> "Support":
        """Returns the support after a rigid motion or a reflection."""


@frozen
class Slope:
    """A slope is ground with its water and loads. The zones tile the section: circles stay within them."""

    zones: tuple[Zone, ...]
    water: Profile | None = None  # the piezometric line
    pond: Profile | None = None  # where it is above the surface, water stands on it
    water_unit_weight: float = 9.8
    strips: tuple[Strip, ...] = ()
    pushes: tuple[Push, ...] = ()
    kh: float = 0.0
    crack_depth: float = 0.0
    crack_is_full: bool = False
    surface: tuple[XY, ...] = ()  # from lower x; found from the zones if not given
    supports: tuple[Support, ...] = ()
    pore_pressure: Field | None = None  # in kN/m², in place of the piezometric line's. Suction is not counted.

    def pore_pressure_at(self, x: Array, y: Array) -> Array | None:
        """Returns the pore pressure at points, or None if the slope is dry."""
        if self.pore_pressure:
            return np.maximum(self.pore_pressure(x, y), 0)
        if self.water:
            return np.asarray(self.water_unit_weight * np.maximum(np.interp(x, *self.water.columns) - y, 0))
        return None

    @cached_property
    def ground(self) -> Array:
        """The points of the surface, from lower x."""
        if self.surface:
            return np.array(self.surface)
        return _upper_side(self.zones)

    @cached_property
    def floor(self) -> Array:
        """The rest of the outline: its sides and bottom."""
        ring = np.array(vertices(_whole(self.zones).exterior))
        start, end = (int(np.hypot(*(ring[:-1] - point).T).argmin()) for point in (self.ground[0], self.ground[-1]))
        return np.asarray(np.roll(ring[:-1], -start, axis=0)[: (end - start) % (len(ring) - 1) + 1])

    def moved(self, move: Move, reverses: bool = False) -> "Slope":
        """Returns the slope after a rigid motion or a reflection. The water lines must stay functions of x."""

        def point(xy: XY) -> XY:
            x, y = move(np.array([xy], dtype=float))[0].tolist()
            return x, y

        def strip(load: Strip) -> Strip:
            start, end = sorted((point(load.start), point(load.end)))
            return Strip(start, end, load.force, -load.skew if reverses else load.skew)

        def line(profile: Profile | None) -> Profile | None:
            return None if profile is None else Profile(tuple(map(point, profile.points))[:: -1 if reverses else 1])

        return replace(
            self,
            zones=tuple(replace(zone, region=shapely.transform(zone.region, move)) for zone in self.zones),
            water=line(self.water),
            pond=line(self.pond),
            strips=tuple(map(strip, self.strips)),
            pushes=tuple(Push(point(each.at), -each.force if reverses else each.force) for each in self.pushes),
            surface=tuple(map(point, self.ground.tolist()))[:: -1 if reverses else 1],
            supports=tuple(each.moved(move) for each in self.supports),
            pore_pressure=_moved_field(self.pore_pressure, move) if self.pore_pressure else None,
        )


def _moved_field(field: Field, move: Move) -> Field:
    """Returns a field that has at each moved point the value that it had there before."""
    origin, *units = move(np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]))
    (xx, xy), (yx, yy) = np.array(units) - origin

    def moved(x: Array, y: Array) -> Array:
        dx, dy = x - origin[0], y - origin[1]
        return field(dx * xx + dy * xy, dx * yx + dy * yy)

    return moved


def _whole(zones: tuple[Zone, ...]) -> shapely.Polygon:
    """Anticlockwise, with hairline gaps closed."""
    whole = shapely.union_all([zone.region for zone in zones])
    if not isinstance(whole, shapely.Polygon) or whole.interiors or shapely.minimum_clearance(whole) < TOUCH:
        whole = whole.buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
    return polygons(shapely.orient_polygons(max(polygons(whole), key=lambda part: part.area).simplify(TOUCH / 100)))[0]


def _upper_side(zones: tuple[Zone, ...]) -> Array:
    ring = np.array(vertices(_whole(zones).exterior))[:-1]
    plumb = max(TOUCH, float(np.ptp(ring[:, 1])) / 1000)  # a side that leans out by less is no cliff
    left, right = ring[:, 0] <= ring[:, 0].min() + plumb, ring[:, 0] >= ring[:, 0].max() - plumb
    first, last = (int(np.where(side, ring[:, 1], -np.inf).argmax()) for side in (left, right))
    return np.roll(ring, -last, axis=0)[: (first - last) % len(ring) + 1][::-1]
