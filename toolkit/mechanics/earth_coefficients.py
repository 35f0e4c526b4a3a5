"""Coefficients of earth pressure in closed form.

φ is the friction angle, δ the wall friction, α the back's angle from the vertical, β the ground's slope and θ the
seismic angle, atan kh. Pressure is per vertical metre.
"""

from toolkit.model.errors import refuse
from toolkit.model.quantity import Expression, Number, asin, atan, cos, sin, sqrt, tan

Angle = Expression


def require_standing(phi: Angle, beta: Angle, theta: Angle | None, soil: str) -> None:
    """Cohesionless ground that cannot stand by itself exerts no finite pressure."""
    tilt = theta.value if theta else 0.0
    if phi.value < tilt:
        raise refuse("friction_below_seismic", soil=soil, phi=phi.value, theta=tilt)
    if phi.value - beta.value - tilt < 0:
        raise refuse("slope_too_steep", soil=soil, beta=beta.value, most=phi.value - tilt)


def require_steep_back(alpha: Angle, delta: Angle, theta: Angle | None) -> None:
    if (inclination := alpha.value + delta.value + (theta.value if theta else 0.0)) >= 85:
        raise refuse("back_too_flat", angle=inclination)


def rankine(phi: Angle, beta: Angle) -> Expression:
    """ランキン: on a vertical plane, parallel to the ground."""
    if beta.value == 0:
        return tan(45 - phi / 2) ** 2
    root = sqrt(cos(beta) ** 2 - cos(phi) ** 2)
    return cos(beta) * (cos(beta) - root) / (cos(beta) + root)


def coulomb(phi: Angle, delta: Angle, alpha: Angle, beta: Angle, theta: Angle | None = None) -> Expression:
    """クーロン, and with a seismic angle Mononobe-Okabe (物部・岡部)."""
    friction, inclination, lean = phi, alpha + delta, cos(alpha) ** 2
    if theta is not None:
        friction, inclination, lean = phi - theta, inclination + theta, cos(theta) * lean
    if friction.value - alpha.value >= 90:
        return Number(0.0)  # the soil stands unaided at the back's slope
    root = sqrt(sin(phi + delta) * sin(friction - beta) / (cos(inclination) * cos(alpha - beta)))
    return cos(friction - alpha) ** 2 / (lean * cos(inclination) * (1 + root) ** 2)


def passive(phi: Angle, theta: Angle | None = None) -> Expression:
    """受働: level ground on a smooth vertical face."""
    if theta is None:
        return tan(45 + phi / 2) ** 2
    root = sqrt(sin(phi) * sin(phi - theta) / cos(theta))
    return cos(phi - theta) ** 2 / (cos(theta) ** 2 * (1 - root) ** 2)


def rankine_inclination(phi: Angle, beta: Angle, theta: Angle | None) -> Expression:
    """The inclination of the stress on a vertical plane within a yielding slope; at most φ."""
    if beta.value + (theta.value if theta else 0.0) >= phi.value:
        return phi
    if theta is None:
        return beta
    turn = theta + asin(sin(beta + theta) / sin(phi)) - beta
    return atan(sin(phi) * sin(turn) / (1 - sin(phi) * cos(turn)))
