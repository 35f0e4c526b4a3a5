"""The factor of safety of sliced circles, by each method of slices."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from toolkit.mechanics.slip.bases import Hold
from toolkit.mechanics.slip.slices import Slices
from toolkit.mechanics.slip.slope import Array
from toolkit.model.frozen import frozen

Method = Literal["fellenius", "modified-fellenius", "bishop", "spencer", "petterson"]

LEAST_M = 0.2  # on a steeper exit the normal force runs away, and the factor means nothing
SETTLED = 2e-4  # the last step of an iteration that doubles its digits
FALSE_ROOT = 0.9  # of Bishop's factor: Spencer's is false if it is lower, with forces that lean against the slope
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


@frozen
class Unaided:
    """These are the forces on each base with none between the slices. The strength is `strength + grip / F`."""

    strength: Array  # with what passive supports hold along the base
    along: Array  # what drives, less what active supports hold
    grip: Array | None  # the friction that passive supports would add at their full force

    def strength_at(self, factor: Array) -> Array:
        """Returns the strength when the mass has a factor, which is a column."""
        return self.strength if self.grip is None else self.strength + self.grip / factor


def unaided(slices: Slices, modified: bool = False) -> Unaided:
    """Returns the forces on each base when the slices do not act on one another."""
    normal = normal_force(slices, modified)
    along = slices.vertical * slices.sin + _horizontal(slices) * slices.cos
    if slices.active:
        normal = normal + slices.active.across
        along = along - slices.active.along
    strength = slices.cohesion * slices.length + normal * slices.tan_phi
    if slices.passive:
        return Unaided(strength + slices.passive.along, along, slices.passive.across * slices.tan_phi)
    return Unaided(strength, along, None)


def resisting(slices: Slices, method: Method, factor: Array, inclination: Array | None = None) -> Array:
    """Returns the strength of each slice's base with any passive support on it, when the mass has that factor.

    In Fellenius's methods, which know no factor until the end, such a support adds friction with its full force.
    """
    if method == "spencer" and inclination is not None:
        alone = unaided(slices)
        between, _, cos, _ = _interslice(slices, alone, factor, inclination)
        return factor[:, None] * (alone.along + between * cos)
    if method in ("fellenius", "modified-fellenius"):
        if slices.active or slices.passive:
            return unaided(slices, method != "fellenius").strength_at(np.ones(1))
        return slices.cohesion * slices.length + normal_force(slices, method != "fellenius") * slices.tan_phi
    if method == "petterson":
        factor = np.ones_like(factor)
    strength = _bishop_numerator(slices) / m_alpha(slices, factor)
    return strength + _passive_in_bishop(slices, slices.passive, factor) if slices.passive else strength


def _downwards(slices: Slices, hold: Hold) -> Array:
    return hold.across * slices.cos - hold.along * slices.sin


def _bishop_numerator(slices: Slices) -> Array:
    effective = _effective(slices)
    if slices.active:
        effective = effective + _downwards(slices, slices.active)
    return slices.cohesion * slices.length * slices.cos + effective * slices.tan_phi


def _passive_in_bishop(slices: Slices, hold: Hold, factor: Array) -> Array:
    """Returns the strength that passive supports add: their own, and the friction from what of it is called on."""
    return hold.along + _downwards(slices, hold) / factor[:, None] * slices.tan_phi / m_alpha(slices, factor)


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
        fall = _dot(terms, inverse)
        if slices.passive:
            held = _passive_in_bishop(slices, slices.passive, factor).sum(axis=1) / factor
            total, fall = total + held, fall + held / factor
        step = (total / driving - 1) * total / fall
        previous, factor = factor, np.fmax(factor + step, (factor + 3 * floor) / 4)
        moving = ~idle & (np.abs(factor - previous) > SETTLED * factor)
        if not moving.any():
            break
    steep = _too_steep(slices, slices.cos + lean / factor[:, None])
    return Factors(factor, steep, moving)


def _interslice(slices: Slices, alone: Unaided, factor: Array, inclination: Array) -> tuple[Array, Array, Array, Array]:
    """By slice: its neighbours' net force, that force's denominator, and the cosine and the sine of α − θ."""
    f, c, s = factor[:, None], np.cos(inclination)[:, None], np.sin(inclination)[:, None]
    cos, sin = slices.cos * c + slices.sin * s, slices.sin * c - slices.cos * s
    denominator = f * cos + slices.tan_phi * sin
    return (alone.strength_at(f) - f * alone.along) / denominator, denominator, cos, sin


def _spencer(slices: Slices, driving: Array, bishop: Factors, idle: NDArray[np.bool_]) -> Factors:
    """Newton's method on the sums of force and of moment, from Bishop's factor."""
    factor = bishop.factor
    inclination = 0.7 * np.arctan2(_dot(slices.length, slices.sin), slices.width.sum(axis=1))
    frictionless = ~((slices.tan_phi > 0) & (slices.width > 0)).any(axis=1)  # moments alone then fix the factor
    alone = unaided(slices)
    along = alone.along
    for _ in range(MOST_STEPS):
        between, denominator, cos, sin = _interslice(slices, alone, factor, inclination)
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
    is_false = (inclination < 0) & (factor < FALSE_ROOT * bishop.factor)
    failed = moving | steep | is_false | (np.abs(inclination) > np.pi / 3)
    return Factors(
        np.where(failed | frictionless, bishop.factor, factor),
        bishop.inadmissible | (steep & ~moving & ~frictionless),
        bishop.unconverged | (failed & ~frictionless),
        np.where(failed | frictionless, 0.0, inclination),
    )
