"""The resistance of saturated sand to liquefaction (液状化に対する抵抗率 FL), from its N value.

These are the formulas of 道路橋示方書 V, in its editions of 2012 and 2017. Stresses are in kN/m², and depths in m.
"""

from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Expression, Quantity, define, greatest, least, ln, sqrt
from toolkit.model.working.units import COEFFICIENT, RATIO

GRAVEL_FROM = 0.002  # m: the mean grain size
DENSE_FROM = 14.0  # the corrected N value from which the strength rises steeply


@frozen
class Sand:
    """A sand is what the formulas need to know of one soil."""

    name: str
    blows: Quantity
    fines: Quantity  # per cent
    grain: Quantity | None  # the mean size D50
    overburden: Quantity | None  # effective, where the blows were counted; by default that at the point
    edition: int


@frozen
class Shaking:
    """A shaking is the seismic coefficient at the ground's surface, and the type of its motion."""

    khg: Quantity
    is_inland: bool  # type II, whose few strong cycles a sand stands better


@frozen
class Point:
    """A point is a place in a sand, with its vertical stresses."""

    depth: Quantity
    total: Quantity
    effective: Quantity


@frozen
class Resistance:
    """The resistance of a point, with the steps towards it."""

    point: Point
    normalised: Quantity
    corrected: Quantity
    strength: Quantity
    shear: Quantity
    factor: Quantity


def resistance(sand: Sand, point: Point, shaking: Shaking) -> Resistance:
    """Returns FL at a point: the sand's cyclic strength over the earthquake's shear. It liquefies below 1."""
    name = sand.name
    stress = sand.overburden or point.effective
    normalised = define("liquefaction_n1", "N_1", RATIO, 170 * sand.blows / (stress + 70), name)
    corrected = define("liquefaction_na", "N_a", RATIO, _corrected_for_grading(sand, normalised), name)
    triaxial = define("liquefaction_rl", "R_L", COEFFICIENT, _triaxial_strength(corrected, sand.edition), name)
    strength = triaxial
    if shaking.is_inland:
        cycles = define("liquefaction_cw", "c_w", RATIO, least(greatest(3.3 * triaxial + 0.67, 1), 2), name)
        strength = define("liquefaction_strength", "R", COEFFICIENT, cycles * triaxial, name)
    reduction = define("liquefaction_rd", "r_d", RATIO, 1 - 0.015 * point.depth, name)
    shear = define(
        "liquefaction_shear", "L", COEFFICIENT, reduction * shaking.khg * point.total / point.effective, name
    )
    factor = define("liquefaction_factor", "F_L", RATIO, strength / shear, name)
    return Resistance(point, normalised, corrected, strength, shear, factor)


def _corrected_for_grading(sand: Sand, normalised: Quantity) -> Expression:
    """Returns the N value that counts: less in gravel, whose stones raise it, and more with fines."""
    fines = sand.fines
    if sand.grain and sand.grain.value >= GRAVEL_FROM:
        return (1 - 0.36 * ln(sand.grain / GRAVEL_FROM) / ln(10)) * normalised
    if fines.value < 10:
        return normalised
    if sand.edition == 2017:
        gain = (fines + 20) / 30 if fines.value < 40 else (fines - 16) / 12
        return gain * (normalised + 2.47) - 2.47
    gain = (fines + 40) / 50 if fines.value < 60 else fines / 20 - 1
    return gain * normalised + (fines - 10) / 18


def _triaxial_strength(blows: Quantity, edition: int) -> Expression:
    """Returns the cyclic triaxial strength ratio (繰返し三軸強度比)."""
    if blows.value >= DENSE_FROM:
        return 0.0882 * sqrt(blows / 1.7) + 1.6 * (blows - DENSE_FROM) ** 4.5 / 1e6
    if edition == 2017:
        return 0.0882 * sqrt((0.85 * blows + 2.1) / 1.7)
    return 0.0882 * sqrt(blows / 1.7)
