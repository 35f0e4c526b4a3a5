"""The one rule for a wall friction (壁面摩擦角) that the conditions give: no soil takes more than its own φ."""

from collections.abc import Iterable

from toolkit.mechanics.earth.soil import Soil
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import listed, say
from toolkit.model.working.quantity import Origin, Quantity, define, least
from toolkit.model.working.units import DEGREE
from toolkit.model.working.worksheet import Worksheet


def given_wall_friction(key: str, symbol: str, given: float, weakest: Soil) -> Quantity:
    """Returns the wall friction on a plane that has one for its whole height, where the weakest soil limits it."""
    if given <= weakest.friction.value:
        return define(key, symbol, DEGREE, given, origin=Origin.GIVEN)
    asked_for = define("given_wall_friction", "δ_0", DEGREE, given, origin=Origin.GIVEN)
    return define(key, symbol, DEGREE, least(asked_for, weakest.friction))


def check_wall_friction(sheet: Worksheet, key: str, given: float | None, soils: Iterable[Soil]) -> None:
    """Compares a given wall friction with the soils that lie against the structure.

    One that is above the φ of them all is impossible, and is refused. One that is above that of some is a doubt. Clay
    with no friction is smooth whatever is given, which is only noted.
    """
    if not given:
        return
    angles = {soil.name: soil.given_friction.value for soil in soils if soil.given_friction}
    frictional = {name: phi for name, phi in angles.items() if phi > 0}
    exceeded = [name for name, phi in frictional.items() if given > phi]
    if exceeded and len(exceeded) == len(frictional):
        strongest = max(exceeded, key=lambda name: frictional[name])
        raise refuse("wall_friction_too_high", key=key, delta=given, phi=frictional[strongest], soil=strongest)
    if weaker := [name for name, phi in angles.items() if given > phi]:
        sheet.assumptions.append(say("note.wall_friction_limited", key=key, delta=given, soils=listed(weaker)))
    if exceeded:
        question = say("doubt.wall_friction", key=key, delta=given, soils=listed(exceeded))
        reading = Alternative(say("doubt.wall_friction_limited"), (settled("wall_friction", "limited"),))
        sheet.doubts.append(Doubt("wall_friction", question, None, (reading,), stops_ok=True))
