"""Flow over a drop in a wide rectangular channel, for a discharge q per metre of width."""

from fractions import Fraction

from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Expression, Origin, Quantity, acos, cos, define, sqrt
from toolkit.model.working.units import ACCELERATION, DEGREE, FORCE, LENGTH, RATIO, WEIGHT

G = define("gravity", "g", ACCELERATION, 9.8, origin=Origin.DEFAULT)


def critical_depth(q: Expression) -> Quantity:
    """Returns the critical depth (限界水深)."""
    return define("critical_depth", "h_c", LENGTH, (q**2 / G) ** Fraction(1, 3))


def normal_depth(q: Expression, roughness: Expression, slope: Expression) -> Quantity:
    """Returns the normal depth (等流水深), by Manning."""
    return define("tailwater_depth", "h_2", LENGTH, (q * roughness / sqrt(slope)) ** Fraction(3, 5))


def depths_below_drop(q: Expression, drop: Expression, critical: Expression) -> tuple[Quantity, Quantity, Quantity]:
    """Returns the roots of h³ − E h² + q²/2g = 0, with no loss.

    They are the subcritical one, the negative one, and the supercritical toe depth.
    """
    energy = define("specific_energy", "E", LENGTH, drop + 1.5 * critical)
    angle = define("cubic_angle", "ϑ", DEGREE, acos(1 - 27 * q**2 / (4 * G * energy**3)))
    return (
        define("subcritical_root", "h_I", LENGTH, energy * (1 + 2 * cos(angle / 3)) / 3),
        define("negative_root", "h_II", LENGTH, energy * (1 + 2 * cos(angle / 3 + 120)) / 3),
        define("toe_depth", "h_1", LENGTH, energy * (1 + 2 * cos(angle / 3 - 120)) / 3),
    )


def froude(q: Expression, depth: Expression) -> Expression:
    """Returns the Froude number."""
    return q / sqrt(G * depth**3)


def conjugate(depth: Expression, number: Expression) -> Expression:
    """Returns the conjugate depth (共役水深), across a jump from a depth with that Froude number."""
    return depth * (sqrt(1 + 8 * number**2) - 1) / 2


def supercritical_reaches(
    q: Expression, critical: Expression, start: Expression, end: Expression, roughness: Expression
) -> tuple[Quantity, Quantity, Quantity]:
    """Returns the length of supercritical flow (射流区間長) on a level bed, in three ways.

    Chézy's C is as at the end, which gives the longest; as at the start; and varying.
    """

    def profile(depth: Expression) -> Expression:
        return depth**4 / 4 - critical**3 * depth

    def integral(depth: Expression) -> Expression:
        return 3 * critical**3 * depth ** Fraction(4, 3) / 4 - 3 * depth ** Fraction(13, 3) / 13

    def reach(key: str, index: str, depth: Expression) -> Quantity:
        chezy = define("chezy", f"C_{index}", RATIO, depth ** Fraction(1, 6) / roughness, index)
        return define(key, f"L_1{index}", LENGTH, chezy**2 * (profile(start) - profile(end)) / q**2)

    varying = define("reach_integrated", "L_1i", LENGTH, (integral(end) - integral(start)) / (roughness * q) ** 2)
    return reach("supercritical_reach", "b", end), reach("reach_with_toe_chezy", "a", start), varying


@frozen
class ForcedJump:
    """A forced jump is one that a step or sill holds in place."""

    drag_height: Quantity  # the drag coefficient times the height that holds the jump
    force: Quantity


def forced_jump(
    toe: Quantity, number: Quantity, tailwater: Quantity, correction: Quantity, water: Quantity
) -> ForcedJump:
    """Returns the jump at a step or sill, which makes up the momentum that the tailwater lacks."""
    ratio = define("depth_ratio", "H_s", RATIO, tailwater / toe)
    lack = toe * (ratio - 1) * (2 * number**2 - ratio * (1 + ratio)) / (number**2 * ratio * correction)
    needed = define("drag_height", "K_E", LENGTH, lack)
    return ForcedJump(needed, define("sill_force", "P_E", FORCE, needed * correction * water * number**2 * toe / 2))


def block_weight(velocity: Quantity, alpha: Quantity, beta: Quantity, density: Quantity, index: str) -> Quantity:
    """Returns the least weight of a bed block (護床ブロック) that the flow does not move.

    It is in kN, for a density in t/m³.
    """
    weight = alpha * (1 / (density - 1)) ** 3 * density / G**2 * (velocity / beta) ** 6
    return define("block_weight_required", f"W_{index}", WEIGHT, weight)
