"""Water on a weir: its thrust and weight, and the uplift under it."""

from toolkit.model.geometry import TOUCH, up_to
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import define, measured
from toolkit.model.working.units import FORCE, LENGTH
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.water import WettedFlank, add_dynamic_water, add_still_water
from toolkit.structures.weirs.flow import Levels
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.uplift import add_creep_uplift, add_uplift_on_plane
from toolkit.structures.weirs.weir import Weir


def add_water(loads: Loads, situation: WeirSituation) -> None:
    """Adds the water. The faces reach down to the level base, or to the underside where that has its own pressures."""
    weir, levels, conventions = situation.site, situation.river.levels, situation.conventions
    body, gamma = weir.body, weir.water_unit_weight
    feet = body.base if conventions.by_creep else weir.base
    upstream_face = up_to(body.back, weir.crest - TOUCH / 1000) if conventions.on_faces else []
    downstream_face = body.front if conventions.on_faces or not weir.is_separate else []
    energy_level = levels.upstream + levels.velocity_head
    add_still_water(loads, WettedFlank("back", energy_level, feet.heel, upstream_face, weir.crest), gamma)
    add_still_water(loads, WettedFlank("front", levels.downstream, feet.toe, downstream_face, weir.crest), gamma)
    _add_water_on_crest(loads, weir, levels)
    if conventions.by_creep:
        add_creep_uplift(loads, weir, levels)
    else:
        add_uplift_on_plane(loads, weir, levels)
    if conventions.water_shaken:
        add_dynamic_water(loads, levels.upstream, weir.upstream_bed, gamma)


def _add_water_on_crest(loads: Loads, weir: Weir, levels: Levels) -> None:
    """Adds the weight of the water on the crest. Unless told otherwise it thins to nothing at the brink."""
    brink, back = weir.body.back[-1][0], weir.body.crest_back
    if min(levels.upstream - weir.crest, back - brink) <= TOUCH:
        return
    depth = measured("crest_water_depth", "h_o", LENGTH, levels.upstream - weir.crest)
    width = measured("crest_width", "b_o", LENGTH, back - brink)
    weight, share = weir.water_unit_weight * depth * width, 1 / 2
    if weir.conditions.weir.crest_water == "triangle":
        weight, share = weight / 2, 2 / 3
    at = brink + share * width.value, weir.crest
    loads.add("water", [Force("crest_water", at, define("crest_water", "W_o", FORCE, weight))])
