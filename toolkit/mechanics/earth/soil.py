"""The ground on one side of a structure, and the plane on which it presses."""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import TypeVar, cast

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil_tops import under_tops
from toolkit.model.frozen import frozen, frozen_object
from toolkit.model.geometry import (
    FAR,
    SLIVER,
    TOUCH,
    XY,
    Locator,
    Profile,
    common,
    distinct,
    vertices,
    without,
    x_at,
)
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Quantity, measured
from toolkit.model.working.units import DEGREE, LENGTH

Derived = TypeVar("Derived")

CLEAR = 5 * TOUCH  # how far off a face soil is sampled, to be clear of gaps in the drawing


@frozen_object
class Soil:
    """A soil has unit weights and a strength."""

    name: str
    unit_weight: Quantity
    saturated: Quantity
    submerged: Quantity
    given_friction: Quantity | None
    cohesion: Quantity
    gradient: Quantity | None = None  # of the cohesion, with the depth below the soil's top
    kind: str | None = None  # "gravel", "sand", "clay" or "rock"
    n_value: Quantity | None = None  # of the standard penetration test (N値)

    @property
    def is_cohesive(self) -> bool:
        """Whether the soil has cohesion, if only below its top."""
        return self.cohesion.value > 0 or (self.gradient is not None and self.gradient.value > 0)

    @property
    def friction(self) -> Quantity:
        """The friction angle; a soil without one is refused."""
        if self.given_friction is None:
            raise refuse("missing_key", key=f"soils.{self.name}.friction_angle")
        return self.given_friction

    def effective(self, wet: bool) -> Quantity:
        """Returns the unit weight that presses down."""
        if wet and self.submerged.value <= 0:
            raise refuse("soil_floats", soil=self.name)
        return self.submerged if wet else self.unit_weight

    def accelerated(self, wet: bool) -> Quantity:
        """Returns the unit weight that an earthquake shakes: pore water moves with the soil."""
        return self.saturated if wet else self.unit_weight


@frozen
class Stratum:
    """A stratum is all the ground of one soil."""

    soil: Soil
    region: BaseGeometry

    @cached_property
    def locator(self) -> Locator:
        """What finds the points that are in it."""
        return Locator(self.region)

    @cached_property
    def runs(self) -> list[tuple[BaseGeometry, Profile]]:
        """The region in parts that each have one top. Under a lens of another soil, this one has a top anew."""
        return under_tops(self.region)


@frozen_object
class StableGround:
    """Stable ground (地山) stands by itself. No wedge enters it, but fill may slide on its face."""

    name: str
    region: BaseGeometry
    friction: Callable[[Soil], Quantity]  # on its face, under each fill

    def distances(self, points: np.ndarray) -> np.ndarray:
        """Returns how far from it each point is."""
        return np.asarray(shapely.distance(self.region, shapely.points(points)))


@frozen
class Taper:
    """A taper is the pressures at two x of a load that varies evenly between them."""

    start: float
    end: float
    first: Quantity
    last: Quantity


@frozen
class Surcharge:
    """A surcharge is a pressure on the ground between two x.

    One that varies has a taper, which only the slip follows. Its `pressure` is then the greatest.
    """

    name: str
    pressure: Quantity
    start: float = -math.inf
    end: float = math.inf
    taper: Taper | None = None

    def pressure_at(self, x: float) -> float:
        """Returns the pressure at an x under it. Past the end of a taper it stays as it is there."""
        taper = self.taper
        if taper is None:
            return self.pressure.value
        share = min(max((x - taper.start) / (taper.end - taper.start), 0.0), 1.0)
        return taper.first.value + share * (taper.last.value - taper.first.value)


@frozen
class LineLoad:
    """A line load is a force for each metre, down and towards the structure."""

    name: str
    at: XY
    vertical: Quantity | None
    horizontal: Quantity | None


@frozen
class Back:
    """A back is the plane that earth pressure acts on (壁背面 or 仮想背面), from its foot up to the ground."""

    foot: XY
    top: XY
    virtual: bool = False  # a vertical plane through the soil

    @cached_property
    def height(self) -> Quantity:
        """The vertical height from the foot to the top."""
        return measured("retained_height", "H_a", LENGTH, self.top[1] - self.foot[1])

    @cached_property
    def angle(self) -> Quantity:
        """The angle from the vertical; negative where the plane leans over the soil."""
        run = self.foot[0] - self.top[0]
        return measured("back_angle", "α", DEGREE, math.degrees(math.atan2(run, self.height.value)))

    def at(self, level: float) -> XY:
        """Returns the point of the plane at a level."""
        return x_at(self.foot, self.top, level), level

    def behind(self) -> Polygon:
        """Returns the soil side of the plane above its foot. Above its top, the limit is vertical."""
        return Polygon([self.foot, (FAR, self.foot[1]), (FAR, FAR), (self.top[0], FAR), self.top])


@frozen
class Band:
    """A band is a height of the back along which the soil is the same."""

    top: float
    bottom: float
    soil: Soil
    wet: bool


@frozen
class Earth:
    """The earth is the ground on one side of a structure, with its water and loads.

    x runs away from the structure. The strata, with any stable ground, fill all that is under the surface.
    """

    surface: Profile
    strata: tuple[Stratum, ...]
    drawn_to: float  # the surface is assumed beyond this x
    water_unit_weight: Quantity
    water: Profile | None = None
    surcharges: tuple[Surcharge, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    stable: tuple[StableGround, ...] = ()

    def remembered(self, derive: Callable[..., Derived], *arguments: Hashable) -> Derived:
        """Returns what a function derives from this ground, which is worked out once for all the backs in it."""
        key = derive, arguments
        if key not in self._derived:
            self._derived[key] = derive(self, *arguments)
        return cast(Derived, self._derived[key])

    @cached_property
    def _derived(self) -> dict[object, object]:
        return {}

    def soil_at(self, point: XY) -> Soil:
        """Returns the soil at a point, or the nearest to it."""
        if len(self.strata) == 1:
            return self.strata[0].soil
        for stratum in self.strata:
            if stratum.locator.holds(*point):
                return stratum.soil
        return min(self.strata, key=lambda stratum: stratum.region.distance(Point(point))).soil

    def water_level(self, back: Back) -> float | None:
        """Returns the level at which the water line meets the back, or stands over or under its end."""
        if self.water is None:
            return None
        level = self.water.at(back.foot[0])
        if self.water.is_level:
            return level
        for _ in range(6):
            level = self.water.at(back.at(min(max(level, back.foot[1]), back.top[1]))[0])
        return level

    def bands(self, back: Back) -> list[Band]:
        """Returns the bands of a back from the top down, cut at each change of soil and at the water level."""
        return list(self.remembered(Earth._cut_into_bands, back))

    def _soil_changes(self, back: Back) -> list[float]:
        """Returns the levels at which the outlines of the strata pass just behind the back."""
        if len(self.strata) == 1:
            return []
        probe = LineString([(x + CLEAR, y) for x, y in (back.foot, back.top)])
        return [y for stratum in self.strata for _, y in vertices(probe.intersection(stratum.region))]

    def _cut_into_bands(self, back: Back) -> list[Band]:
        low, high = back.foot[1], back.top[1]
        water = self.water_level(back)
        cuts = self._soil_changes(back)
        if water is not None:
            cuts.append(water)
        inner = distinct(level for level in cuts if low + CLEAR < level < high - CLEAR)
        bands: list[Band] = []
        for top, bottom in pairwise([high, *reversed(inner), low]):
            x, middle = back.at((top + bottom) / 2)
            soil = self.soil_at((x + CLEAR, middle))
            wet = water is not None and middle < water
            if bands and (bands[-1].soil, bands[-1].wet) == (soil, wet):
                top = bands.pop().top
            bands.append(Band(top, bottom, soil, wet))
        return bands

    def pieces(self, region: BaseGeometry, water: Profile | None) -> Iterator[tuple[Soil, bool, BaseGeometry]]:
        """Yields the soil within a region, by stratum and by whether it is under `water`."""
        under = water.below() if water else None
        for stratum in self.strata:
            within = common(stratum.region, region)
            parts = {False: within} if under is None else {False: without(within, under), True: common(within, under)}
            for wet, part in parts.items():
                if part.area > SLIVER:
                    yield stratum.soil, wet, part
