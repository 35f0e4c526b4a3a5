"""The factor of safety of sliced circles, by each method of slices."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.slices import Slices
from toolkit.mechanics.slip.slope import Array
from toolkit.model.frozen import frozen

Method = Literal["fellenius", "modified-fellenius", "bishop", "spencer", "petterson"]

LEAST_M = 0.2  # on a steeper exit the normal force runs away, and the factor means nothing
SETTLED = 2e-4  # the last step of an iteration that doubles its digits
MOST_STEPS = 30


@frozen
class Factors:
    """Factors of safety are by circle. Where a method fails, `factor` is the nearest that it came."""

    factor: Array
    inadmissible: NDArray[np.bool_]
    unconverged: NDArray[np.bool_]
    inclination: Array | None = None  # of Spencer's forces between slices, in radians


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def _effective(slices: Slices) -> Array:
    return slices.vertical if slices.pore_pressure is None else slices.vertical - slices.pore_pressure * slices.width


def _horizontal(slices: Slices) -> Array | float:
    return sum((each for each in (slices.inertia, slices.lateral) if each is not None), 0.0)


def normal_force(slices: Slices, modified: bool) -> Array:
    """Returns the effective normal force with no forces between slices. A negative one is kept, which is safe."""
    if modified:
        normal = _effective(slices) * slices.cos
        return normal if slices.inertia is None else normal - slices.inertia * slices.sin
    normal = slices.vertical * slices.cos - _horizontal(slices) * slices.sin
    return normal if slices.pore_pressure is None else normal - slices.pore_pressure * slices.length


def resisting(slices: Slices, method: Method, factor: Array, inclination: Array | None = None) -> Array:
    """Returns the strength of each slice's base, when the mass has that factor."""
    if method == "spencer" and inclination is not None:
        between, _, cos, _, along = _interslice(slices, factor, inclination)
        return factor[:, None] * (along + between * cos)
    if method in ("fellenius", "modified-fellenius"):
        return slices.cohesion * slices.length + normal_force(slices, method != "fellenius") * slices.tan_phi
    return _bishop_numerator(slices) / m_alpha(slices, np.ones_like(factor) if method == "petterson" else factor)


def _bishop_numerator(slices: Slices) -> Array:
    return slices.cohesion * slices.length * slices.cos + _effective(slices) * slices.tan_phi


def m_alpha(slices: Slices, factor: Array) -> Array:
    """Returns Bishop's m_α for each slice."""
    return slices.cos + slices.sin * slices.tan_phi / factor[:, None]


def factors(slices: Slices, method: Method) -> Factors:
    """Returns the factor of safety of each circle, which is infinite where nothing drives the mass."""
    driving = slices.driving
    idle = ~(driving > 1e-6 * slices.weight.sum(axis=1))
    driving = np.where(idle, 1, driving)
    none = np.zeros(len(driving), dtype=bool)
    with np.errstate(all="ignore"):
        if method in ("bishop", "spencer"):
            found = _bishop(slices, driving, idle)
            found = _spencer(slices, driving, found, idle) if method == "spencer" else found
        else:
            one = np.ones_like(driving)
            steep = _too_steep(slices, m_alpha(slices, one)) if method == "petterson" else none
            found = Factors(resisting(slices, method, one).sum(axis=1) / driving, steep, none)
    factor = np.where(idle | np.isnan(found.factor), np.inf, found.factor)
    return Factors(
        factor, found.inadmissible & ~idle, found.unconverged & ~found.inadmissible & ~idle, found.inclination
    )


def _too_steep(slices: Slices, m: Array) -> NDArray[np.bool_]:
    return np.asarray((m < np.minimum(slices.cos, LEAST_M)).any(axis=1))


def _bishop(slices: Slices, driving: Array, idle: NDArray[np.bool_]) -> Factors:
    """Newton's method on the reciprocal of Σ A/(F cos α + sin α tan φ), which is nearly linear in F."""
    numerator, lean = _bishop_numerator(slices), slices.sin * slices.tan_phi
    weighted, tilt = numerator / slices.cos, lean / slices.cos
    floor = np.maximum(-tilt.min(axis=1), 0) * 1.01 + 1e-6  # below this a denominator changes sign
    factor = np.maximum(numerator.sum(axis=1) / driving, 1.5 * floor)
    for _ in range(MOST_STEPS):
        inverse = 1 / (factor[:, None] + tilt)
        terms = weighted * inverse
        total = terms.sum(axis=1)
        step = (total / driving - 1) * total / _dot(terms, inverse)
        previous, factor = factor, np.fmax(factor + step, (factor + 3 * floor) / 4)
        moving = ~idle & (np.abs(factor - previous) > SETTLED * factor)
        if not moving.any():
            break
    steep = _too_steep(slices, slices.cos + lean / factor[:, None])
    return Factors(factor, steep, moving)


def _interslice(slices: Slices, factor: Array, inclination: Array) -> tuple[Array, Array, Array, Array, Array]:
    """By slice: its neighbours' net force, that force's denominator, cos and sin of α − θ, the load along the base."""
    f, c, s = factor[:, None], np.cos(inclination)[:, None], np.sin(inclination)[:, None]
    cos, sin = slices.cos * c + slices.sin * s, slices.sin * c - slices.cos * s
    along = slices.vertical * slices.sin + _horizontal(slices) * slices.cos
    denominator = f * cos + slices.tan_phi * sin
    return (resisting(slices, "fellenius", factor) - f * along) / denominator, denominator, cos, sin, along


def _spencer(slices: Slices, driving: Array, bishop: Factors, idle: NDArray[np.bool_]) -> Factors:
    """Newton's method on the sums of force and of moment, from Bishop's factor."""
    factor = bishop.factor
    inclination = 0.7 * np.arctan2(_dot(slices.length, slices.sin), slices.width.sum(axis=1))
    frictionless = ~((slices.tan_phi > 0) & (slices.width > 0)).any(axis=1)  # moments alone then fix the factor
    for _ in range(MOST_STEPS):
        between, denominator, cos, sin, along = _interslice(slices, factor, inclination)
        by_factor = -(along + between * cos) / denominator
        by_angle = -between * (factor[:, None] * sin - slices.tan_phi * cos) / denominator
        force, moment = between.sum(axis=1), _dot(between, cos) + along.sum(axis=1) - driving
        a, b, c, d = (
            by_factor.sum(axis=1),
            by_angle.sum(axis=1),
            _dot(by_factor, cos),
            _dot(by_angle, cos) + _dot(between, sin),
        )
        step, turn = (b * moment - d * force) / (a * d - b * c), (c * force - a * moment) / (a * d - b * c)
        damping = np.minimum(1, np.minimum(0.1 / np.abs(turn), 0.2 * factor / np.abs(step)))
        factor, inclination = factor + damping * step, inclination + damping * turn
        moving = ~((np.abs(step) <= SETTLED * factor) & (np.abs(turn) <= 10 * SETTLED))
        if not (moving & ~idle & ~frictionless & ~bishop.inadmissible).any():
            break
    steep = ((denominator < 0.5 * factor[:, None] * np.minimum(slices.cos, LEAST_M)) & (slices.width > 0)).any(axis=1)
    failed = moving | steep | (np.abs(inclination) > np.pi / 3)
    return Factors(
        np.where(failed | frictionless, bishop.factor, factor),
        bishop.inadmissible | (steep & ~moving & ~frictionless),
        bishop.unconverged | (failed & ~frictionless),
        np.where(failed | frictionless, 0.0, inclination),
    )
