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
    weaker = [name for name in angles if given > angles[name]]
    if not weaker:
        return
    strongest = max(angles, key=angles.__getitem__)
    if 0 < angles[strongest] < given:
        raise refuse("wall_friction_too_high", key=key, delta=given, phi=angles[strongest], soil=strongest)
    sheet.assumptions.append(say("note.wall_friction_limited", key=key, delta=given, soils=listed(weaker)))
    if exceeded := [name for name in weaker if angles[name] > 0]:
        question = say("doubt.wall_friction", key=key, delta=given, soils=listed(exceeded))
        reading = Alternative(say("doubt.wall_friction_limited"), (settled("wall_friction", "limited"),))
        sheet.doubts.append(Doubt("wall_friction", question, None, (reading,), stops_ok=True))
