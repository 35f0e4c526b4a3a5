"""The weight of counterforts, buttresses and piers, less that of the soil and water whose place they take."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.weights import Mass, soil_masses, within
from toolkit.model.geometry import SLIVER, common, window
from toolkit.model.working.quantity import Quantity, define
from toolkit.model.working.units import UNIT_WEIGHT
from toolkit.site.parts import share_of
from toolkit.site.sides import right_of
from toolkit.structures.situation import Situation


def spaced_weights(situation: Situation, above: float | None = None) -> list[Mass]:
    """Returns the masses of a retaining structure's spaced parts, or of what of them is `above` a cut.

    The soil and the water are weighed as if the parts were not there, so what the parts displace has a negative mass.
    """
    site = situation.site
    masses: list[Mass] = list(site.spaced_masses)
    if not masses:
        return []
    if above is not None:
        masses = within(masses, window(bottom=above))
    displaced: list[Mass] = []
    for mass in masses:
        share = share_of(mass.subject, site.conditions)
        for taken in _taken(situation, mass.region):
            number = str(len(displaced) + 1)
            weight = _negative("displaced_unit_weight", f"γ_d{number}", share, taken.unit_weight, number)
            shaken = weight
            if taken.accelerated is not taken.unit_weight:
                shaken = _negative("displaced_shaken_weight", f"γ_e{number}", share, taken.accelerated, number)
            displaced.append(
                replace(taken, key="displaced_weight", subject=number, unit_weight=weight, accelerated=shaken)
            )
    return [*masses, *displaced]


def _taken(situation: Situation, region: BaseGeometry) -> list[Mass]:
    """Returns the soil and the water that are weighed in a region. Soil in front is not."""
    site = situation.site
    is_behind = right_of(site.outline).contains(region.point_on_surface())
    level = situation.back_water if is_behind else situation.front_water
    masses = soil_masses("soil_weight", situation.behind, region, level) if is_behind else []
    if level is not None and (wet := common(region, window(top=level))).area > SLIVER:
        unshaken = define("displaced_shaken_weight", "γ_0", UNIT_WEIGHT, 0.0)
        masses.append(Mass("displaced_weight", "", wet, site.water_unit_weight, unshaken))
    return masses


def _negative(key: str, symbol: str, share: Quantity, unit_weight: Quantity, number: str) -> Quantity:
    return define(key, symbol, UNIT_WEIGHT, -(share * unit_weight), number)
