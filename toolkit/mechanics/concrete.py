"""Working stresses in plain and reinforced concrete, per metre run. Compression is positive."""

from collections.abc import Sequence
from dataclasses import dataclass

from toolkit.model.quantity import Expression, Quantity, define, greatest, least, measured, sqrt
from toolkit.model.units import AREA, COEFFICIENT, LENGTH, MODULUS, STEEL_RATIO, STRESS


@dataclass(frozen=True)
class PlainSection:
    area: Quantity
    centre: float
    front_modulus: Quantity
    back_modulus: Quantity


@dataclass(frozen=True)
class PlainStresses:
    compression: Quantity
    tension: Quantity  # as a positive figure; nil where the whole section is compressed
    shear: Quantity


@dataclass(frozen=True)
class ReinforcedStresses:
    concrete: Quantity
    steel: Quantity


def plain_section(spans: Sequence[tuple[float, float]]) -> PlainSection:
    """A cut that crosses concrete between each pair of x."""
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
    """無筋コンクリート, uncracked. A positive moment compresses the front; the shear stress is the mean."""
    front = define("stress_front", "σ_f", STRESS, axial / section.area + moment / section.front_modulus)
    back = define("stress_back", "σ_b", STRESS, axial / section.area - moment / section.back_modulus)
    return PlainStresses(
        define("compressive_stress", "σ_c", STRESS, greatest(front, back)),
        define("tensile_stress", "σ_t", STRESS, greatest(0, -least(front, back))),
        mean_shear(shear, section.area),
    )


def mean_shear(shear: Expression, area: Expression) -> Quantity:
    return define("shear_stress", "τ", STRESS, abs(shear) / area)


def reinforced_stresses(moment: Expression, depth: Quantity, steel: Quantity, ratio: Quantity) -> ReinforcedStresses:
    """単鉄筋長方形断面: a cracked rectangle with tension bars only, in pure bending."""
    p = define("steel_ratio", "p", STEEL_RATIO, steel / depth)
    k = define("neutral_axis_ratio", "k", COEFFICIENT, sqrt(2 * ratio * p + (ratio * p) ** 2) - ratio * p)
    j = define("lever_arm_ratio", "j", COEFFICIENT, 1 - k / 3)
    return ReinforcedStresses(
        define("compressive_stress", "σ_c", STRESS, 2 * moment / (k * j * depth**2)),
        define("steel_stress", "σ_s", STRESS, moment / (steel * j * depth)),
    )
