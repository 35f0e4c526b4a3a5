"""The vertical coefficient of subgrade reaction (地盤反力係数) under a beam."""

from fractions import Fraction

from toolkit.model.working.quantity import Expression, Number, Quantity, define, sqrt
from toolkit.model.working.units import LENGTH, PER_LENGTH, RATIO, UNIT_WEIGHT

PLATE = 0.3  # m
RIGID = 1.5  # the most βl


def vertical_coefficient(modulus: Expression, width: Quantity, span: Quantity, rigidity: Quantity) -> list[Quantity]:
    """Returns the workings, with kv last.

    The span is tried as rigid first: just below the limit both branches hold.
    """
    plate = define("plate_coefficient", "k_v0", UNIT_WEIGHT, modulus / PLATE)

    def coefficient(key: str, symbol: str, loaded: Quantity) -> Quantity:
        return define(key, symbol, UNIT_WEIGHT, plate / (loaded / PLATE) ** Fraction(3, 4))

    trial = coefficient("rigid_coefficient", "k_r", define("rigid_width", "B_r", LENGTH, sqrt(width * span)))
    slenderness = define("beta_l", "λ", RATIO, (trial * width / (4 * rigidity)) ** Fraction(1, 4) * span)
    if slenderness.value <= RIGID:
        return [slenderness, define("vertical_coefficient", "k_v", UNIT_WEIGHT, trial)]
    stiffness = plate * Number(PLATE) ** Fraction(3, 4) * width ** Fraction(5, 8) / (4 * rigidity)
    beta = define("characteristic_value", "β", PER_LENGTH, stiffness ** Fraction(8, 29))
    loaded = define("elastic_width", "B_v", LENGTH, sqrt(width / beta))
    return [slenderness, coefficient("vertical_coefficient", "k_v", loaded)]
