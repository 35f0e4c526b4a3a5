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
State = Literal["active", "passive", "silt"]

LONGEST_SUM = 2  # bands: below them the vertical stress is carried forward as a figure


@frozen
class BandPressure:
    band: Band
    name: str
    thickness: Quantity
    theta: Quantity | None
    coefficient: Expression | None
    upper: Quantity
    lower: Quantity
    clay_plane: Quantity | None


@frozen
class Distribution:
    force: Quantity
    height: Quantity | None  # above the foot; None where there is no force
    ordinates: tuple[tuple[float, float], ...]  # level and pressure, from the top down
    parts: tuple[tuple[Quantity, Quantity | None], ...] = ()  # each band's force, and its height above the foot


def seismic_angle(kh: Expression, subject: str = "") -> Quantity:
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
    """From the top down. Cohesion changes the pressure by 2c√K.

    Under water the seismic coefficient is the apparent one (見かけの震度): kh times total over effective stress, or
    without overburden the same ratio of the band's own weights.
    With `running_from`, the pressure starts at that and each band adds to it, with no jump between bands.
    """
    effective: list[Expression] = [surcharge] if surcharge else []
    accelerated = list(effective)
    for number, band in enumerate(bands, 1):
        n, soil = f"e{number}" if state == "silt" else str(number), band.soil
        thickness = measured("band_thickness", f"h_{n}", LENGTH, band.top - band.bottom, n)
        weight, mass = soil.effective(band.wet) * thickness, soil.accelerated(band.wet) * thickness
        shaking: Expression | None = kh
        if kh and band.wet:
            ratio = total([*accelerated, mass / 2]) / total([*effective, weight / 2])
            ratio = ratio if with_overburden else soil.saturated / soil.submerged
            shaking = define("apparent_kh", f"k'_{n}", COEFFICIENT, kh * ratio, n)
        theta = seismic_angle(shaking, n) if shaking else None
        stresses, cohesions = [total(effective), total([*effective, weight])], _cohesions(band, bands[:number], n)
        if number > LONGEST_SUM:
            stresses = [_stress(stresses[0], n, "top"), _stress(stresses[1], n, "bottom")]
        k, plane = coefficient(band, theta), None
        if k is None:
            assert theta
            means = ((stress + surcharge if surcharge else stress) / 2 for stress in stresses)
            planes = [
                define(f"clay_plane_{end}", f"ζ_{end[0]}{n}", DEGREE, clay_plane(mean, c, theta, soil.name), n)
                for end, mean, c in zip(("top", "bottom"), means, cohesions, strict=True)
            ]
            each = zip(stresses, cohesions, planes, strict=True)
            (top, bottom), plane = (clay_pressure(s, c, theta, z, state == "active") for s, c, z in each), planes[1]
        else:
            if state != "silt":
                k = define(f"{state}_coefficient", f"K_{state[0].upper()}{n}", COEFFICIENT, k, n)
            top, bottom = (k * stress for stress in stresses)
            if running_from is not None:
                top, bottom = running_from, running_from + k * weight
            elif cohesive and cohesions[1].value > 0:
                first, last = (2 * c * sqrt(k) for c in cohesions)
                top, bottom = (top - first, bottom - last) if state == "active" else (top + first, bottom + last)
        upper = define("pressure_top", f"p_t{n}", PRESSURE, top, n)
        lower = define("pressure_bottom", f"p_b{n}", PRESSURE, bottom, n)
        yield BandPressure(band, n, thickness, theta, k, upper, lower, plane)
        running_from = None if running_from is None else lower
        effective = [stresses[1]] if number > LONGEST_SUM else [*effective, weight]
        accelerated.append(mass)
        if kh and number > LONGEST_SUM:
            accelerated = [define("total_stress", f"σ_s{n}", PRESSURE, total(accelerated), n)]


def _stress(stress: Expression, n: str, end: str) -> Expression:
    return stress if isinstance(stress, Quantity) else define(f"stress_{end}", f"σ_{end[0]}{n}", PRESSURE, stress, n)


def _cohesions(band: Band, so_far: Sequence[Band], n: str) -> list[Expression]:
    """At its top and its bottom."""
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
    return summed(list(band_pressures(bands, coefficient, surcharge, kh, state, cohesive, running_from)), state)


def summed(pressures: Sequence[BandPressure], state: State) -> Distribution:
    """Soil takes no tension."""
    foot = pressures[-1].band.bottom
    parts: list[tuple[Quantity, Quantity | None]] = []
    moments: list[Quantity] = []
    ordinates: list[tuple[float, float]] = []
    for each in pressures:
        n, bottom, height = each.name, each.band.bottom, None
        force, arm, shape = _trapezoid(each.upper, each.lower, each.thickness, n)
        ordinates += [(bottom + rise, pressure) for rise, pressure in shape]
        if arm is not None:
            height = define("band_height", f"y_{n}", LENGTH, arm + (bottom - foot) if bottom > foot else arm, n)
            moments.append(define("band_moment", f"M_{n}", MOMENT, force * height, n))
        parts.append((force, height))

    key, index = {"active": ("earth", "A"), "passive": ("passive", "P"), "silt": ("silt", "e")}[state]
    resultant = define(f"{key}_force", f"P_{index}", FORCE, total(force for force, _ in parts))
    level_key = "silt_height" if state == "silt" else "thrust_height"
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
