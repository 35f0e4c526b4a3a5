"""The loads that apply to a weir, or to the part of it above a cut."""

from toolkit.site.body import Body
from toolkit.structures.gravity.crest import add_crest_loads
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.weirs.earth import add_ground
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.water_loads import add_water


def loads_on(situation: WeirSituation, body: Body) -> Loads:
    """Returns the loads on the body that must stand by itself, or on a part of it."""
    weir = situation.site
    loads = Loads(body, situation.kh, plane=weir.base if body is weir.body else None)
    loads.add_weights("weights", [*body.masses, *weir.piers_on(body)])
    add_crest_loads(loads, weir, situation.placed.on_structure)
    add_ground(loads, situation)
    add_water(loads, situation)
    return loads
