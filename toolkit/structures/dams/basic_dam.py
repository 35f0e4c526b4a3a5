"""Arisaka's (1939) overflow dam with piers, sized by solving its force balance.

The apex of the basic triangle is the water level. y runs downstream from the vertical through it, and z up from the
plane at `depth` below it. Any consistent units will do.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Literal, NamedTuple, get_args

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError, refuse

Dimension = Literal["downstream_slope", "top_width", "upstream_slope"]


class Part(NamedTuple):
    """A force: down and downstream, at (y, z)."""

    vertical: float
    horizontal: float
    y: float
    z: float


@frozen
class Balance:
    """The forces on the plane. Eccentricity is positive downstream, and stresses in compression."""

    width: float
    vertical_force: float
    horizontal_force: float
    resultant_y: float
    eccentricity: float
    stress_toe: float
    stress_heel: float
    sliding_coefficient: float


@dataclass(frozen=True, kw_only=True)
class BasicDam:
    """A basic triangle, or with `top_width` a trapezoid, whose tip is cut down by `cut_height` to a parabolic crest."""

    depth: float
    unit_weight: float
    uplift_coefficient: float
    downstream_slope: float = 0.0
    upstream_slope: float = 0.0
    top_width: float = 0.0
    cut_height: float = 0.0
    water_unit_weight: float = 9.8
    kh_full: float = 0.0
    kh_empty: float = 0.0
    dam_height: float | None = None  # for Westergaard's pressure; by default the plane is the base
    silt_unit_weight: float | None = None  # saturated
    silt_coefficient: float = 0.4
    silt_depth: float | None = None  # above the plane; by default up to the crest
    pier_share: float = 0.0  # thickness over spacing
    pier_height_ratio: float = 1.5  # over the cut height

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not None and not (math.isfinite(value) and value >= 0):
                raise self._bad(field.name, "0, 0.1, ...")
        if self.pier_share > 1:
            raise self._bad("pier_share", "0 ... 1")
        if self.dam_height and self.dam_height < self.depth:
            raise self._bad("dam_height", f"{self.depth:g} ...")
        self._require_possible_silt()
        if self.depth <= 0 or self.depth < 2 * self.cut_height - 1e-9:
            raise refuse("plane_too_high", depth=self.depth, least=2 * self.cut_height)

    def _require_possible_silt(self) -> None:
        if self.silt_depth and (self.silt_unit_weight is None or self.silt_depth > self.depth):
            raise self._bad("silt_depth", f"0 ... {self.depth:g}, silt_unit_weight")
        if self.silt_unit_weight is not None and self.silt_unit_weight < self.water_unit_weight:
            raise self._bad("silt_unit_weight", f"{self.water_unit_weight:g} ...")

    def _bad(self, option: str, allowed: str) -> InputError:
        return refuse("bad_option", option=option, value=getattr(self, option), allowed=allowed)

    def _concrete(self) -> dict[str, tuple[float, float, float]]:
        """Returns the area, y and z of each piece, in the paper's symbols. The pier's areas are spread."""
        x = self.depth
        h0 = self.cut_height
        h1 = self.pier_height_ratio * h0
        v = self.top_width
        r = self.pier_share
        m, n = self.downstream_slope, self.upstream_slope
        parabola = 4 * m * h0**2 / 3
        y_parabola, z_parabola = v + 3 * m * h0 / 4, x - 8 * h0 / 5
        return {
            "downstream_triangle": (m * x**2 / 2, v + m * x / 3, x / 3),
            "upstream_triangle": (n * x**2 / 2, -n * x / 3, x / 3),
            "tip": (-2 * m * h0**2, v + 2 * m * h0 / 3, x - 4 * h0 / 3),
            "parabola": (parabola, y_parabola, z_parabola),
            "upstream_tip": (-n * h0**2 / 2, -n * h0 / 3, x - 2 * h0 / 3),
            "strip": (v * (x - h0), v / 2, (x - h0) / 2),
            "pier": (r * 3 * m * h0 * (h0 + h1) / 2, v + 7 * m * h0 / 9, x - (14 * h0 - 4 * h1) / 9),
            "pier_parabola": (-r * parabola, y_parabola, z_parabola),
            "pier_nose": (r * n * h0 * h1, -n * h0 / 2, x - h0 + h1 / 2),
            "pier_strip": (r * v * h1, v / 2, x - h0 + h1 / 2),
            "pier_wedge": (-r * v * (h0 + h1) / 2, (4 * m * h0 + 2 * v) / 3, x + (2 * h1 - 4 * h0) / 3),
        }

    @property
    def volume(self) -> float:
        """The concrete above the plane, for each unit length of dam."""
        return sum(area for area, _, _ in self._concrete().values())

    @property
    def _width(self) -> float:
        return (self.downstream_slope + self.upstream_slope) * self.depth + self.top_width

    @property
    def _centre(self) -> float:
        """The y of the plane's centre."""
        return self._width / 2 - self.upstream_slope * self.depth

    def parts(self, empty: bool = False) -> dict[str, Part]:
        """Returns the forces by name. Full, the earthquake acts downstream; empty, upstream, and there is no silt."""
        kh = -self.kh_empty if empty else self.kh_full
        parts = {}
        for name, (area, y, z) in self._concrete().items():
            weight = self.unit_weight * area
            parts[name] = Part(weight, kh * weight, y, z)
        if not empty:
            parts |= self._reservoir()
        return parts

    def _reservoir(self) -> dict[str, Part]:
        """Returns the forces of the water and of any silt."""
        x = self.depth
        n = self.upstream_slope
        water = self.water_unit_weight
        whole_depth = self.dam_height or x
        parts = {
            "water": Part(water * n * x**2 / 2, water * x**2 / 2, -2 * n * x / 3, x / 3),
            "uplift": Part(-self.uplift_coefficient * water * x * self._width / 2, 0, -n * x + self._width / 3, 0),
            "westergaard": Part(0, 7 / 12 * self.kh_full * water * math.sqrt(whole_depth) * x**1.5, 0, 0.4 * x),
        }
        if self.silt_unit_weight is not None:
            s = x - self.cut_height if self.silt_depth is None else self.silt_depth
            wedge = (self.silt_unit_weight - water) * s**2 / 2
            parts["silt"] = Part(n * wedge, self.silt_coefficient * wedge, -n * (x - s / 3), s / 3)
        return parts

    def _sums(self, empty: bool) -> tuple[float, float, float]:
        """Returns V, H, and the moment about the plane's centre."""
        parts = self.parts(empty).values()
        vertical = sum(part.vertical for part in parts)
        horizontal = sum(part.horizontal for part in parts)
        moment = sum(part.vertical * (part.y - self._centre) + part.horizontal * part.z for part in parts)
        return vertical, horizontal, moment

    def balance(self, empty: bool = False) -> Balance:
        """Returns the resultant on the plane, and the stresses at its edges."""
        vertical, horizontal, moment = self._sums(empty)
        if vertical <= 0:
            raise refuse("dam_floats")
        width = self._width
        e = moment / vertical
        return Balance(
            width=width,
            vertical_force=vertical,
            horizontal_force=horizontal,
            resultant_y=self._centre + e,
            eccentricity=e,
            stress_toe=vertical / width * (1 + 6 * e / width),
            stress_heel=vertical / width * (1 - 6 * e / width),
            sliding_coefficient=abs(horizontal) / vertical,
        )

    def solve(self, dimension: Dimension, friction: float | None = None) -> float:
        """Returns the dimension that puts the resultant at the edge of the middle third, or makes H/V equal `friction`.

        The upstream slope is for the empty dam, the others for the full. A negative answer means that none is needed.
        """
        if dimension not in get_args(Dimension):
            raise refuse("bad_option", option="dimension", value=dimension, allowed="downstream_slope, top_width, ...")
        empty = dimension == "upstream_slope"
        direction = -1 if empty else 1  # in which the dam is pushed

        def margin(value: float) -> float:
            dam = replace(self, **{str(dimension): value})
            vertical, horizontal, moment = dam._sums(empty)
            if friction is not None:
                return friction * vertical - direction * horizontal
            return vertical * dam._width / 6 - direction * moment

        step = self.depth if dimension == "top_width" else 1.0
        return _last_rising_root(margin, step, dimension)


def _last_rising_root(quadratic: Callable[[float], float], step: float, name: str) -> float:
    """Returns where a quadratic rises through zero. Its values at 0, `step` and twice that fix it."""
    c, first, second = map(quadratic, (0.0, step, 2 * step))
    a = (second - 2 * first + c) / 2
    b = (4 * first - second - 3 * c) / 2
    discriminant = b**2 - 4 * a * c
    if discriminant < 0:
        if a > 0:
            return -math.inf  # every value will do
        raise refuse("no_such_dam", dimension=name)
    root = math.sqrt(discriminant)
    noise = 1e-12 * abs(c)
    if b + root <= noise and a <= noise:  # it never rises
        raise refuse("no_such_dam", dimension=name)
    if b > 0:  # this form also holds for a straight line
        return step * -2 * c / (b + root)
    return step * (root - b) / (2 * a)
