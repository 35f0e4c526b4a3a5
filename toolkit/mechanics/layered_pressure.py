"""Earth pressure as a coefficient times the effective vertical stress, band by band."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from toolkit.mechanics.earth import Band
from toolkit.model.quantity import Expression, Quantity, atan, define, greatest, indexed, measured, sqrt, total
from toolkit.model.units import COEFFICIENT, DEGREE, FORCE, LENGTH, MOMENT, PRESSURE

# The coefficient of a band, from its seismic angle.
Coefficient = Callable[[Band, Quantity | None], Expression]


@dataclass(frozen=True)
class Distribution:
    force: Quantity
    height: Quantity | None  # above the foot; None where there is no force
    ordinates: tuple[tuple[float, float], ...]  # level and pressure, from the top down
    parts: tuple[tuple[Quantity, Quantity | None], ...] = ()  # each band's force, and its height above the foot


def seismic_angle(kh: Expression, subject: str = "") -> Quantity:
    return define("seismic_angle", indexed("θ", subject), DEGREE, atan(kh), subject)


def layered_pressure(
    bands: Sequence[Band],
    coefficient: Coefficient,
    surcharge: Expression | None,
    kh: Quantity | None,
    state: Literal["active", "passive", "silt"] = "active",
    cohesive: bool = True,
    running_from: Expression | None = None,
) -> Distribution:
    """Cohesion changes the pressure by 2c√K, and soil takes no tension.

    Under water the seismic coefficient is the apparent one (見かけの震度): kh times total over effective stress.
    With `running_from`, the pressure starts at that and each band adds to it, with no jump between bands.
    """
    effective: list[Expression] = [surcharge] if surcharge else []
    accelerated = list(effective)
    foot = bands[-1].bottom
    parts: list[tuple[Quantity, Quantity | None]] = []
    moments: list[Quantity] = []
    ordinates: list[tuple[float, float]] = []
    for number, band in enumerate(bands, 1):
        n = f"e{number}" if state == "silt" else str(number)
        thickness = measured("band_thickness", f"h_{n}", LENGTH, band.top - band.bottom, n)
        weight, mass = band.soil.effective(band.wet) * thickness, band.soil.accelerated(band.wet) * thickness
        shaking: Expression | None = kh
        if kh and band.wet:
            ratio = total([*accelerated, mass / 2]) / total([*effective, weight / 2])
            shaking = define("apparent_kh", f"k'_{n}", COEFFICIENT, kh * ratio, n)
        theta = seismic_angle(shaking, n) if shaking else None
        k = coefficient(band, theta)
        if state != "silt":
            k = define(f"{state}_coefficient", f"K_{state[0].upper()}{n}", COEFFICIENT, k, n)

        top, bottom = k * total(effective), k * total([*effective, weight])
        if running_from is not None:
            top, bottom = running_from, running_from + k * weight
        elif cohesive and band.soil.cohesion.value > 0:
            bond = 2 * band.soil.cohesion * sqrt(k)
            top, bottom = (top - bond, bottom - bond) if state == "active" else (top + bond, bottom + bond)
        upper = define("pressure_top", f"p_t{n}", PRESSURE, top, n)
        lower = define("pressure_bottom", f"p_b{n}", PRESSURE, bottom, n)
        force, arm, shape = _trapezoid(upper, lower, thickness, n)
        running_from = None if running_from is None else lower
        height = None
        ordinates += [(band.bottom + rise, pressure) for rise, pressure in shape]
        if arm is not None:
            height = define(
                "band_height", f"y_{n}", LENGTH, arm + (band.bottom - foot) if band.bottom > foot else arm, n
            )
            moments.append(define("band_moment", f"M_{n}", MOMENT, force * height, n))
        parts.append((force, height))
        effective.append(weight)
        accelerated.append(mass)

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
    if lower.value <= 0:
        force = define("band_force", f"P_{n}", FORCE, greatest(0, lower) * thickness, n)
        return force, None, [(top, 0.0), (0.0, 0.0)]
    if upper.value < 0:
        pressed = define("pressed_height", f"h'_{n}", LENGTH, thickness * lower / (lower - upper), n)
        force = define("band_force", f"P_{n}", FORCE, lower * pressed / 2, n)
        return force, pressed / 3, [(top, 0.0), (pressed.value, 0.0), (0.0, lower.value)]
    force = define("band_force", f"P_{n}", FORCE, (upper + lower) * thickness / 2, n)
    return force, (2 * upper + lower) * thickness / (3 * (upper + lower)), [(top, upper.value), (0.0, lower.value)]
