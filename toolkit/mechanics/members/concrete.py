"""Working stresses in plain and reinforced concrete, per metre run. Compression is positive."""

import math
from collections.abc import Sequence

from toolkit.mechanics.roots import root_between
from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, greatest, least, measured, sqrt
from toolkit.model.working.units import AREA, COEFFICIENT, LENGTH, MODULUS, STEEL_AREA, STEEL_RATIO, STRESS


@frozen
class PlainSection:
    """The properties of an uncracked section."""

    area: Quantity
    centre: float
    front_modulus: Quantity
    back_modulus: Quantity


@frozen
class PlainStresses:
    """The greatest stresses in an uncracked section."""

    compression: Quantity
    tension: Quantity  # as a positive figure; nil where the whole section is compressed
    shear: Quantity


@frozen
class ReinforcedStresses:
    """The stresses in a cracked section."""

    concrete: Quantity
    steel: Quantity
    lever: Expression  # between compression and tension


def plain_section(spans: Sequence[tuple[float, float]]) -> PlainSection:
    """Returns the section of a cut that crosses concrete between each pair of x."""
    area = sum(end - start for start, end in spans)
    centre = sum(end**2 - start**2 for start, end in spans) / (2 * area)
    front, back = spans[0][0], spans[-1][1]
    size = measured("section_area", "A", AREA, area)
    if back - front - area < 1e-9:
        modulus = define("section_modulus", "Z", MODULUS, measured("thickness", "t", LENGTH, area) ** 2 / 6)
        return PlainSection(size, centre, modulus, modulus)
    inertia = sum((end - centre) ** 3 - (start - centre) ** 3 for start, end in spans) / 3
    return PlainSection(
        size,
        centre,
        measured("section_modulus_front", "Z_f", MODULUS, inertia / (centre - front)),
        measured("section_modulus_back", "Z_b", MODULUS, inertia / (back - centre)),
    )


def plain_stresses(section: PlainSection, axial: Expression, moment: Expression, shear: Expression) -> PlainStresses:
    """Returns the stresses in plain concrete (無筋コンクリート). A positive moment compresses the front."""
    front = define("stress_front", "σ_f", STRESS, axial / section.area + moment / section.front_modulus)
    back = define("stress_back", "σ_b", STRESS, axial / section.area - moment / section.back_modulus)
    return PlainStresses(
        define("compressive_stress", "σ_c", STRESS, greatest(front, back)),
        define("tensile_stress", "σ_t", STRESS, greatest(0, -least(front, back))),
        mean_shear(shear, section.area),
    )


def mean_shear(shear: Expression, area: Expression) -> Quantity:
    """Returns the mean shear stress on a section."""
    return define("shear_stress", "τ", STRESS, abs(shear) / area)


def reinforced_stresses(moment: Expression, depth: Quantity, steel: Expression, ratio: Quantity) -> ReinforcedStresses:
    """Returns the stresses in a cracked rectangle with tension bars only (単鉄筋長方形断面), in pure bending."""
    p = define("steel_ratio", "p", STEEL_RATIO, steel / depth)
    k = define("neutral_axis_ratio", "k", COEFFICIENT, sqrt(2 * ratio * p + (ratio * p) ** 2) - ratio * p)
    j = define("lever_arm_ratio", "j", COEFFICIENT, 1 - k / 3)
    return ReinforcedStresses(
        define("compressive_stress", "σ_c", STRESS, 2 * moment / (k * j * depth**2)),
        define("steel_stress", "σ_s", STRESS, moment / (steel * j * depth)),
        j * depth,
    )


def tee_stresses(
    moment: Expression, depth: Quantity, steel: Quantity, ratio: Quantity, width: Quantity, flange: Quantity
) -> ReinforcedStresses:
    """Returns the stresses in a T-beam (単鉄筋T形断面), whose web takes no compression."""
    bars = ratio * steel
    axis = define("trial_neutral_axis", "x_T", LENGTH, (bars * depth + width * flange**2 / 2) / (bars + width * flange))
    if axis.value <= flange.value:
        return reinforced_stresses(moment / width, depth, steel / width, ratio)
    lever = define("lever_arm", "z", LENGTH, depth - flange / 3 * (3 * axis - 2 * flange) / (2 * axis - flange))
    tension = define("steel_stress", "σ_s", STRESS, moment / (steel * lever))
    return ReinforcedStresses(
        define("compressive_stress", "σ_c", STRESS, tension * axis / (ratio * (depth - axis))), tension, lever
    )


def doubly_reinforced_stresses(
    moment: Expression, depth: Quantity, steel: Quantity, ratio: Quantity, other: Quantity, cover: Quantity
) -> ReinforcedStresses:
    """Returns the stresses in a rectangle (複鉄筋長方形断面) with `other` bars at `cover` from the compressed face."""
    p = define("steel_ratio", "p", STEEL_RATIO, steel / depth)
    q = define("compression_steel_ratio", "p'", STEEL_RATIO, other / depth)
    r = define("cover_ratio", "r", COEFFICIENT, cover / depth)
    root = sqrt(2 * ratio * (p + q * r) + (ratio * (p + q)) ** 2)
    k = define("neutral_axis_ratio", "k", COEFFICIENT, root - ratio * (p + q))
    bars = 2 * ratio * q * (k - r)
    j = define("lever_arm_ratio", "j", COEFFICIENT, (k**2 * (1 - k / 3) + bars * (1 - r)) / (k**2 + bars))
    tension = define("steel_stress", "σ_s", STRESS, moment / (steel * j * depth))
    return ReinforcedStresses(
        define("compressive_stress", "σ_c", STRESS, tension * k / (ratio * (1 - k))), tension, j * depth
    )


def balanced_design(
    moment: Quantity, depth: Quantity, cover: Quantity, concrete: Quantity, steel: Quantity, ratio: Quantity
) -> list[Quantity]:
    """Returns the balanced depth if half as many bars are compressed, and the bars that are needed at `depth`."""
    k = define("balanced_ratio", "k_0", COEFFICIENT, ratio * concrete / (ratio * concrete + steel))
    block, x = concrete * k / 2, k.value

    def surplus(trial: float) -> float:
        r = cover.value / trial
        bars = (x - r) / 2
        return block.value * (1 - x / 3 + bars * (1 - r) / (1 - x - bars)) * trial**2 - moment.value

    shallowest = cover.value / x
    if surplus(shallowest) >= 0 or depth.value <= shallowest or x > 0.6:
        return []
    needed = root_between(surplus, shallowest, math.sqrt(moment.value / (block.value * (1 - x / 3))) + shallowest, 1e-9)
    r = cover / depth
    tension = (moment / depth + block * depth * (k / 3 - r)) / (steel * (1 - r))
    compression = (moment / depth - block * depth * (1 - k / 3)) * k / (ratio * concrete * (1 - r) * (k - r))
    found = [define("depth_required", "d_req", LENGTH, needed, origin=Origin.SEARCHED)]
    if compression.value > 0:
        found.append(define("tension_steel_required", "A_req", STEEL_AREA, tension))
        found.append(define("compression_steel_required", "A'_req", STEEL_AREA, compression))
    return found
