"""The loads that apply to a weir."""

from toolkit.structures.gravity.crest import add_crest_loads
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.weirs.earth import add_ground
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.water_loads import add_water


def loads_on(situation: WeirSituation) -> Loads:
    """Returns the loads on the body that must stand by itself."""
    weir = situation.site
    loads = Loads(weir.body, situation.kh, plane=weir.base)
    loads.add_weights("weights", weir.body.masses)
    add_crest_loads(loads, weir, situation.placed.on_structure)
    add_ground(loads, situation)
    add_water(loads, situation)
    return loads
