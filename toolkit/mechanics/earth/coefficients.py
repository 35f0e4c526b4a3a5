"""Coefficients of earth pressure in closed form.

φ is the friction angle, δ the wall friction, α the back's angle from the vertical, β the ground's slope and θ the
seismic angle, atan kh. Pressure is per vertical metre.
"""

from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Expression, Number, asin, atan, cos, sin, sqrt, tan, total

Angle = Expression


def require_standing(phi: Angle, beta: Angle, theta: Angle | None, soil: str) -> None:
    """Refuses cohesionless ground that cannot stand by itself, which exerts no finite pressure."""
    tilt = theta.value if theta else 0.0
    if phi.value < tilt:
        raise refuse("friction_below_seismic", soil=soil, phi=phi.value, theta=tilt)
    if phi.value - beta.value - tilt < 0:
        raise refuse("slope_too_steep", soil=soil, beta=beta.value, most=phi.value - tilt)


def require_steep_back(alpha: Angle, delta: Angle, theta: Angle | None) -> None:
    """Refuses a back so flat that the thrust on it would be nearly vertical."""
    if (inclination := alpha.value + delta.value + (theta.value if theta else 0.0)) >= 85:
        raise refuse("back_too_flat", angle=inclination)


def rankine(phi: Angle, beta: Angle) -> Expression:
    """Returns Rankine's (ランキン) coefficient: on a vertical plane, parallel to the ground."""
    if beta.value == 0:
        return tan(45 - phi / 2) ** 2
    root = sqrt(cos(beta) ** 2 - cos(phi) ** 2)
    return cos(beta) * (cos(beta) - root) / (cos(beta) + root)


def coulomb(phi: Angle, delta: Angle, alpha: Angle, beta: Angle, theta: Angle | None = None) -> Expression:
    """Returns Coulomb's (クーロン) coefficient, and with a seismic angle Mononobe-Okabe's (物部・岡部)."""
    friction, inclination, lean = phi, alpha + delta, cos(alpha) ** 2
    if theta is not None:
        friction, inclination, lean = phi - theta, inclination + theta, cos(theta) * lean
    if friction.value - alpha.value >= 90:
        return Number(0.0)  # the soil stands unaided at the back's slope
    root = sqrt(sin(phi + delta) * sin(friction - beta) / (cos(inclination) * cos(alpha - beta)))
    return cos(friction - alpha) ** 2 / (lean * cos(inclination) * (1 + root) ** 2)


def on_vertical(phi: Angle, delta: Angle | None, theta: Angle | None) -> Expression:
    """Returns Coulomb's or Mononobe-Okabe's coefficient on a vertical plane under level ground."""
    return _level_ground(phi, delta, theta, True)


def _level_ground(phi: Angle, delta: Angle | None, theta: Angle | None, is_active: bool) -> Expression:
    friction, inclination = phi - theta if theta else phi, total(filter(None, (delta, theta)))
    root = sqrt(sin(phi + delta if delta else phi) * sin(friction) / cos(inclination))
    lean = cos(theta) * cos(inclination) if theta else cos(inclination)
    return cos(friction) ** 2 / (lean * (1 + root if is_active else 1 - root) ** 2)


def passive(phi: Angle, theta: Angle | None = None, delta: Angle | None = None) -> Expression:
    """Returns the passive (受働) coefficient of level ground on a vertical face.

    The face is smooth unless δ is given, in the sense that raises the pressure.
    """
    return tan(45 + phi / 2) ** 2 if theta is None and delta is None else _level_ground(phi, delta, theta, False)


def failure_plane(phi: Angle, delta: Angle | None, theta: Angle | None, is_active: bool) -> Expression:
    """Returns the angle of the failure plane (崩壊角) from the horizontal, under level ground.

    It is behind a vertical face, or in front of a smooth one.
    """
    if (delta is None and theta is None) or phi.value == 0:
        return 45 + phi / 2 if is_active else 45 - phi / 2
    tilt, rough = theta or Number(0.0), delta or Number(0.0)
    if is_active:
        ratio = sqrt(sin(phi - tilt) * cos(tilt + rough) / sin(phi + rough))
        return 90 - atan((cos(phi) - sin(tilt) * ratio) / (sin(phi) + cos(tilt) * ratio)) - tilt
    ratio = sqrt(sin(phi - tilt) * cos(tilt) / sin(phi))
    return atan((cos(tilt) * ratio - sin(phi)) / (cos(phi) + sin(tilt) * ratio)) + tilt


def clay_plane(mean_stress: Expression, cohesion: Expression, theta: Angle, soil: str) -> Expression:
    """Returns the angle of the failure plane in an earthquake, where φ = 0.

    `mean_stress` is the wedge's weight over its width.
    """
    if mean_stress.value * tan(theta).value >= cohesion.value:
        raise refuse("clay_flows", soil=soil)
    return atan(sqrt(1 - mean_stress * tan(theta) / cohesion))


def clay_pressure(stress: Expression, cohesion: Expression, theta: Angle, plane: Angle, is_active: bool) -> Expression:
    """Returns the rate at which the force of the wedge on `clay_plane` grows with depth."""
    excess = stress * tan(theta) / tan(plane) - cohesion / (sin(plane) * cos(plane))
    return stress + excess if is_active else stress - excess


def rankine_inclination(phi: Angle, beta: Angle, theta: Angle | None) -> Expression:
    """Returns the inclination of the stress on a vertical plane within a yielding slope; at most φ."""
    if beta.value + (theta.value if theta else 0.0) >= phi.value:
        return phi
    if theta is None:
        return beta
    turn = theta + asin(sin(beta + theta) / sin(phi)) - beta
    return atan(sin(phi) * sin(turn) / (1 - sin(phi) * cos(turn)))
