"""Arisaka's (1939) overflow dam with piers, sized by solving its force balance.

The apex of the basic triangle is the water level. y runs downstream from the vertical through it, and z up from the
plane at `depth` below it. Any consistent units will do.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Literal, NamedTuple

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse

Dimension = Literal["downstream_slope", "top_width", "upstream_slope"]


class Part(NamedTuple):
    """A force: down and downstream, at (y, z)."""

    vertical: float
    horizontal: float
    y: float
    z: float


@frozen
class Balance:
    """On the plane. Eccentricity is positive downstream, and stresses in compression."""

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
        for name in (each.name for each in fields(self)):
            if (value := getattr(self, name)) is not None and not (math.isfinite(value) and value >= 0):
                raise refuse("bad_option", option=name, value=value, allowed="0, 0.1, ...")
        has_silt = self.silt_unit_weight is not None
        faults = {
            "pier_share": (self.pier_share > 1, "0 ... 1"),
            "dam_height": ((self.dam_height or math.inf) < self.depth, f"{self.depth:g} ..."),
            "silt_depth": ((self.silt_depth or 0) > self.depth * has_silt, f"0 ... {self.depth:g}, silt_unit_weight"),
            "silt_unit_weight": (
                has_silt and (self.silt_unit_weight or 0) < self.water_unit_weight,
                f"{self.water_unit_weight:g} ...",
            ),
        }
        for name, (is_faulty, allowed) in faults.items():
            if is_faulty:
                raise refuse("bad_option", option=name, value=getattr(self, name), allowed=allowed)
        if self.depth <= 0 or self.depth < 2 * self.cut_height - 1e-9:
            raise refuse("plane_too_high", depth=self.depth, least=2 * self.cut_height)

    def _concrete(self) -> dict[str, tuple[float, float, float]]:
        """Area, y and z of each piece; the pier's areas are spread."""
        x, h0, v, r = self.depth, self.cut_height, self.top_width, self.pier_share
        m, n, h1 = self.downstream_slope, self.upstream_slope, self.pier_height_ratio * self.cut_height
        parabola, y_parabola, z_parabola = 4 * m * h0**2 / 3, v + 3 * m * h0 / 4, x - 8 * h0 / 5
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
        """Above the plane, per unit length of dam."""
        return sum(area for area, _, _ in self._concrete().values())

    @property
    def _width(self) -> float:
        return (self.downstream_slope + self.upstream_slope) * self.depth + self.top_width

    def parts(self, empty: bool = False) -> dict[str, Part]:
        """Full, the earthquake acts downstream; empty, upstream, and there is no silt."""
        kh, weight = -self.kh_empty if empty else self.kh_full, self.unit_weight
        parts = {name: Part(weight * a, kh * weight * a, y, z) for name, (a, y, z) in self._concrete().items()}
        if empty:
            return parts
        x, n, water = self.depth, self.upstream_slope, self.water_unit_weight
        parts["water"] = Part(water * n * x**2 / 2, water * x**2 / 2, -2 * n * x / 3, x / 3)
        parts["uplift"] = Part(-self.uplift_coefficient * water * x * self._width / 2, 0, -n * x + self._width / 3, 0)
        parts["westergaard"] = Part(0, 7 / 12 * kh * water * math.sqrt(self.dam_height or x) * x**1.5, 0, 0.4 * x)
        if self.silt_unit_weight is not None:
            s = x - self.cut_height if self.silt_depth is None else self.silt_depth
            wedge = (self.silt_unit_weight - water) * s**2 / 2
            parts["silt"] = Part(n * wedge, self.silt_coefficient * wedge, -n * (x - s / 3), s / 3)
        return parts

    def _sums(self, empty: bool) -> tuple[float, float, float]:
        """V, H, and the moment about the plane's centre."""
        parts, centre = self.parts(empty).values(), self._width / 2 - self.upstream_slope * self.depth
        moment = sum(part.vertical * (part.y - centre) + part.horizontal * part.z for part in parts)
        return sum(part.vertical for part in parts), sum(part.horizontal for part in parts), moment

    def balance(self, empty: bool = False) -> Balance:
        (vertical, horizontal, moment), width = self._sums(empty), self._width
        if vertical <= 0:
            raise refuse("dam_floats")
        e = moment / vertical
        toe, heel = (vertical / width * (1 + sign * 6 * e / width) for sign in (1, -1))
        y = width / 2 - self.upstream_slope * self.depth + e
        return Balance(width, vertical, horizontal, y, e, toe, heel, abs(horizontal) / vertical)

    def solve(self, dimension: Dimension, friction: float | None = None) -> float:
        """The dimension that puts the resultant at the edge of the middle third, or makes H/V equal `friction`.

        The upstream slope is for the empty dam, the others for the full. A negative answer means that none is needed.
        """
        if dimension not in ("downstream_slope", "top_width", "upstream_slope"):
            raise refuse("bad_option", option="dimension", value=dimension, allowed="downstream_slope, top_width, ...")
        empty = dimension == "upstream_slope"

        def margin(value: float) -> float:
            dam = replace(self, **{str(dimension): value})
            vertical, horizontal, moment = dam._sums(empty)
            if friction is not None:
                return friction * vertical - (-horizontal if empty else horizontal)
            return vertical * dam._width / 6 - (-moment if empty else moment)

        return _last_rising_root(margin, self.depth if dimension == "top_width" else 1.0, dimension)


def _last_rising_root(quadratic: Callable[[float], float], step: float, name: str) -> float:
    """Three values fix the polynomial."""
    c, first, second = map(quadratic, (0.0, step, 2 * step))
    a, b = (second - 2 * first + c) / 2, (4 * first - second - 3 * c) / 2
    if b**2 < 4 * a * c and a > 0:
        return -math.inf  # every value will do
    if b**2 < 4 * a * c or (b + math.sqrt(b**2 - 4 * a * c) <= 1e-12 * abs(c) and a <= 1e-12 * abs(c)):
        raise refuse("no_such_dam", dimension=name)
    root = math.sqrt(b**2 - 4 * a * c)
    return step * (-2 * c / (b + root) if b > 0 else (root - b) / (2 * a))
