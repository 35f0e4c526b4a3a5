"""Earth pressure as a coefficient times the effective vertical stress, band by band."""

from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile
from typing import Literal

from toolkit.mechanics.earth.coefficients import clay_plane, clay_pressure
from toolkit.mechanics.earth.soil import Band
from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Expression, Quantity, atan, define, greatest, indexed, measured, sqrt, total
from toolkit.model.working.units import COEFFICIENT, DEGREE, FORCE, LENGTH, MOMENT, PRESSURE

# The coefficient of a band, from its seismic angle; None for clay in an earthquake, which has none.
Coefficient = Callable[[Band, Quantity | None], Expression | None]
State = Literal["active", "passive", "silt", "at_rest"]
Part = tuple[Quantity, Quantity | None]  # a band's force, and its height above the foot

# The keys of each state's force and of its height, and their subscript.
RESULTANTS = {
    "active": ("earth_force", "thrust_height", "A"),
    "passive": ("passive_force", "thrust_height", "P"),
    "silt": ("silt_force", "silt_height", "e"),
    "at_rest": ("at_rest_force", "at_rest_height", "0L"),
}
LONGEST_SUM = 2  # bands: below them the vertical stress is carried forward as a figure


@frozen
class BandPressure:
    """The pressure at the top and at the bottom of one band, and what it was found from."""

    band: Band
    name: str
    thickness: Quantity
    theta: Quantity | None
    coefficient: Expression | None
    upper: Quantity
    lower: Quantity
    clay_plane: Quantity | None
    stresses: Sequence[Expression]  # effective and vertical, at its top and its bottom


@frozen
class Distribution:
    """A pressure over the height of a back, and its resultant."""

    force: Quantity
    height: Quantity | None  # above the foot; None where there is no force
    ordinates: tuple[tuple[float, float], ...]  # level and pressure, from the top down
    parts: tuple[Part, ...] = ()


def seismic_angle(kh: Expression, subject: str = "") -> Quantity:
    """Returns the seismic angle (地震時合成角)."""
    return define("seismic_angle", indexed("θ", subject), DEGREE, atan(kh), subject)


def band_pressures(
    bands: Sequence[Band],
    coefficient: Coefficient,
    surcharge: Expression | None,
    kh: Quantity | None,
    state: State = "active",
    cohesive: bool = True,
    running_from: Expression | None = None,
    with_overburden: bool = True,
) -> Iterator[BandPressure]:
    """Yields the pressure on each band, from the top down. Cohesion changes the pressure by 2c√K.

    Under water the seismic coefficient is the apparent one (見かけの震度): kh times total over effective stress, or
    without overburden the same ratio of the band's own weights.
    With `running_from`, the pressure starts at that and each band adds to it, with no jump between bands.
    """
    overburden = _Overburden(surcharge, kh, with_overburden)
    for number, band in enumerate(bands, 1):
        n = f"e{number}" if state == "silt" else str(number)
        loaded = overburden.through(band, n, is_deep=number > LONGEST_SUM)
        cohesions = _cohesions(band, bands[:number], n)
        k, plane = coefficient(band, loaded.theta), None
        if k is None:
            top, bottom, plane = _in_shaken_clay(loaded, cohesions, surcharge, state)
        else:
            if state in ("active", "passive"):
                k = define(f"{state}_coefficient", f"K_{state[0].upper()}{n}", COEFFICIENT, k, n)
            if running_from is None:
                top, bottom = _by_coefficient(k, loaded.stresses, cohesions if cohesive else None, state)
            else:
                top, bottom = running_from, running_from + k * loaded.weight
        upper = define("pressure_top", f"p_t{n}", PRESSURE, top, n)
        lower = define("pressure_bottom", f"p_b{n}", PRESSURE, bottom, n)
        yield BandPressure(band, n, loaded.thickness, loaded.theta, k, upper, lower, plane, loaded.stresses)
        if running_from is not None:
            running_from = lower


@frozen
class _Loaded:
    """A band under the weight of those above it."""

    band: Band
    name: str
    thickness: Quantity
    weight: Expression
    theta: Quantity | None
    stresses: list[Expression]  # effective and vertical, at its top and its bottom


class _Overburden:
    """The terms of the vertical stress, which grow as the bands are passed from the top down."""

    def __init__(self, surcharge: Expression | None, kh: Quantity | None, in_apparent_kh: bool) -> None:
        self.kh, self.in_apparent_kh = kh, in_apparent_kh
        self.effective: list[Expression] = [surcharge] if surcharge else []
        self.accelerated = list(self.effective)

    def through(self, band: Band, n: str, is_deep: bool) -> _Loaded:
        """Returns the next band with its stresses, and adds its weight."""
        thickness = measured("band_thickness", f"h_{n}", LENGTH, band.top - band.bottom, n)
        weight = band.soil.effective(band.wet) * thickness
        mass = band.soil.accelerated(band.wet) * thickness
        theta = self._seismic_angle(band, weight, mass, n)
        stresses = [total(self.effective), total([*self.effective, weight])]
        self.effective.append(weight)
        self.accelerated.append(mass)
        if is_deep:
            stresses = [_stress(stresses[0], n, "top"), _stress(stresses[1], n, "bottom")]
            self.effective = [stresses[1]]
            self.accelerated = [define("total_stress", f"σ_s{n}", PRESSURE, total(self.accelerated), n)]
        return _Loaded(band, n, thickness, weight, theta, stresses)

    def _seismic_angle(self, band: Band, weight: Expression, mass: Expression, n: str) -> Quantity | None:
        if self.kh is None:
            return None
        if not band.wet:
            return seismic_angle(self.kh, n)
        if self.in_apparent_kh:
            ratio = total([*self.accelerated, mass / 2]) / total([*self.effective, weight / 2])
        else:
            ratio = band.soil.saturated / band.soil.submerged
        return seismic_angle(define("apparent_kh", f"k'_{n}", COEFFICIENT, self.kh * ratio, n), n)


def _by_coefficient(
    k: Expression, stresses: Sequence[Expression], cohesions: Sequence[Expression] | None, state: State
) -> tuple[Expression, Expression]:
    """Returns the pressure at the top and at the bottom of a band."""
    top, bottom = (k * stress for stress in stresses)
    if cohesions is None or cohesions[1].value <= 0:
        return top, bottom
    first, last = (2 * c * sqrt(k) for c in cohesions)
    if state == "active":
        return top - first, bottom - last
    return top + first, bottom + last


def _in_shaken_clay(
    loaded: _Loaded, cohesions: Sequence[Expression], surcharge: Expression | None, state: State
) -> tuple[Expression, Expression, Quantity]:
    """Returns the pressure at the top and at the bottom of a band, and the failure plane at its bottom."""
    theta, n = loaded.theta, loaded.name
    assert theta
    pressures = []
    for end, stress, cohesion in zip(("top", "bottom"), loaded.stresses, cohesions, strict=True):
        mean = (stress + surcharge if surcharge else stress) / 2
        angle = clay_plane(mean, cohesion, theta, loaded.band.soil.name)
        plane = define(f"clay_plane_{end}", f"ζ_{end[0]}{n}", DEGREE, angle, n)
        pressures.append(clay_pressure(stress, cohesion, theta, plane, state == "active"))
    return pressures[0], pressures[1], plane


def _stress(stress: Expression, n: str, end: str) -> Expression:
    return stress if isinstance(stress, Quantity) else define(f"stress_{end}", f"σ_{end[0]}{n}", PRESSURE, stress, n)


def _cohesions(band: Band, so_far: Sequence[Band], n: str) -> list[Expression]:
    """Returns the cohesion at a band's top and bottom. It grows from where its soil last began on this back."""
    soil = band.soil
    if soil.gradient is None:
        return [soil.cohesion, soil.cohesion]
    start = [*takewhile(lambda each: each.soil.name == soil.name, reversed(so_far))][-1].top
    return [
        define(f"cohesion_{end}", f"c_{end[0]}{n}", PRESSURE, soil.cohesion + soil.gradient * (start - level), n)
        for end, level in (("top", band.top), ("bottom", band.bottom))
    ]


def layered_pressure(
    bands: Sequence[Band],
    coefficient: Coefficient,
    surcharge: Expression | None,
    kh: Quantity | None,
    state: State = "active",
    cohesive: bool = True,
    running_from: Expression | None = None,
) -> Distribution:
    """Returns the resultant of `band_pressures`."""
    return summed(list(band_pressures(bands, coefficient, surcharge, kh, state, cohesive, running_from)), state)


def summed(pressures: Sequence[BandPressure], state: State) -> Distribution:
    """Returns the resultant of the pressures on bands. Soil takes no tension."""
    return resultant_of(*band_forces(pressures, pressures[-1].band.bottom), state)


def band_forces(pressures: Sequence[BandPressure], foot: float) -> tuple[list[Part], list[tuple[float, float]]]:
    """Returns each band's force with its height above a foot, and the ordinates by level."""
    parts: list[Part] = []
    ordinates: list[tuple[float, float]] = []
    for each in pressures:
        n, bottom, height = each.name, each.band.bottom, None
        force, arm, shape = _trapezoid(each.upper, each.lower, each.thickness, n)
        ordinates += [(bottom + rise, pressure) for rise, pressure in shape]
        if arm is not None:
            height = define("band_height", f"y_{n}", LENGTH, arm + (bottom - foot) if bottom > foot else arm, n)
        parts.append((force, height))
    return parts, ordinates


def resultant_of(parts: Sequence[Part], ordinates: Sequence[tuple[float, float]], state: State) -> Distribution:
    """Returns the resultant of some bands' forces."""
    moments = [
        define("band_moment", f"M_{force.subject}", MOMENT, force * height, force.subject)
        for force, height in parts
        if height is not None
    ]
    key, level_key, index = RESULTANTS[state]
    resultant = define(key, f"P_{index}", FORCE, total(force for force, _ in parts))
    level = define(level_key, f"y_{index}", LENGTH, total(moments) / resultant) if moments else None
    return Distribution(resultant, level, tuple(ordinates), tuple(parts))


def _trapezoid(
    upper: Quantity, lower: Quantity, thickness: Quantity, n: str
) -> tuple[Quantity, Expression | None, list[tuple[float, float]]]:
    """A band's force, its arm above the band's bottom, and its ordinates by height."""
    top = thickness.value
    if lower.value <= 0 and upper.value <= 0:
        force = define("band_force", f"P_{n}", FORCE, greatest(0, lower) * thickness, n)
        return force, None, [(top, 0.0), (0.0, 0.0)]
    if upper.value < 0 or lower.value < 0:
        is_below = upper.value < 0
        peak, other = (lower, upper) if is_below else (upper, lower)
        pressed = define("pressed_height", f"h'_{n}", LENGTH, thickness * peak / (peak - other), n)
        force = define("band_force", f"P_{n}", FORCE, peak * pressed / 2, n)
        if not is_below:
            return force, thickness - pressed / 3, [(top, upper.value), (top - pressed.value, 0.0), (0.0, 0.0)]
        return force, pressed / 3, [(top, 0.0), (pressed.value, 0.0), (0.0, lower.value)]
    force = define("band_force", f"P_{n}", FORCE, (upper + lower) * thickness / 2, n)
    return force, (2 * upper + lower) * thickness / (3 * (upper + lower)), [(top, upper.value), (0.0, lower.value)]
