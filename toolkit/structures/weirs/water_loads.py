"""Water on a weir: its thrust and weight, and the uplift under it."""

from collections.abc import Sequence

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import define, measured
from toolkit.model.working.units import FORCE, LENGTH
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.seepage_uplift import add_seepage_uplift
from toolkit.structures.gravity.water import WettedFlank, add_dynamic_water, add_still_water
from toolkit.structures.weirs.flow import Levels
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.underside import back_below_crest
from toolkit.structures.weirs.uplift import add_creep_uplift, add_uplift_on_plane
from toolkit.structures.weirs.weir import Weir


def add_water(loads: Loads, situation: WeirSituation) -> None:
    """Adds the water. The flanks reach down to the level base, or to the underside where that has its own pressures."""
    weir, levels = situation.site, situation.river.levels
    seepage = situation.lifting_seepage
    if (situation.conventions.by_creep or seepage) and loads.body is weir.body and situation.case.uplift:
        outline = weir.wetted_outline
        _add_flanks(loads, situation, Plane(outline.front[0], outline.back[0]), outline.back, outline.front)
        if seepage:
            pieces = [(start.at, end.at) for start, end in outline.underside]
            add_seepage_uplift(loads, seepage, pieces, weir.water_unit_weight)
        else:
            add_creep_uplift(loads, weir, levels, outline.underside)
    else:
        _add_flanks(loads, situation, loads.base, back_below_crest(loads.body), loads.body.front)
        if situation.case.uplift:
            add_uplift_on_plane(loads, weir, levels, is_whole=situation.conventions.by_creep)
    if situation.conventions.water_shaken:
        add_dynamic_water(loads, levels.upstream, weir.upstream_bed, weir.water_unit_weight)


def _add_flanks(loads: Loads, situation: WeirSituation, feet: Plane, back: Sequence[XY], front: Sequence[XY]) -> None:
    """Adds the still water on both flanks and on the crest. Simplified, it weighs only on a monolithic apron."""
    weir, levels = situation.site, situation.river.levels
    if not situation.conventions.on_faces:
        back = []
        if weir.is_separate:
            front = []
    if not situation.case.water_weight:
        back, front = [], []
    energy_level = levels.upstream + levels.velocity_head
    add_still_water(loads, WettedFlank("back", energy_level, feet.heel, back, weir.crest), weir.water_unit_weight)
    add_still_water(loads, WettedFlank("front", levels.downstream, feet.toe, front, weir.crest), weir.water_unit_weight)
    if situation.case.water_weight:
        _add_water_on_crest(loads, weir, levels)


def _add_water_on_crest(loads: Loads, weir: Weir, levels: Levels) -> None:
    """Adds the weight of the water on the crest. Unless told otherwise it thins to the tailwater at the brink."""
    brink, back = loads.body.back[-1][0], loads.body.crest_back
    if max(levels.upstream, levels.downstream) <= weir.crest + TOUCH or back - brink <= TOUCH:
        return
    depth = measured("crest_water_depth", "h_o", LENGTH, max(levels.upstream - weir.crest, 0.0))
    width = measured("crest_width", "b_o", LENGTH, back - brink)
    gamma = weir.water_unit_weight
    if weir.conditions.weir.crest_water == "full" and levels.upstream >= levels.downstream:
        weight, share = gamma * depth * width, 1 / 2
    elif levels.downstream > weir.crest + TOUCH:
        at_brink = measured("brink_water_depth", "h_ob", LENGTH, levels.downstream - weir.crest)
        weight = gamma * (depth + at_brink) * width / 2
        share = (at_brink.value + 2 * depth.value) / (3 * (at_brink.value + depth.value))
    else:
        weight, share = gamma * depth * width / 2, 2 / 3
    at = brink + share * width.value, weir.crest
    loads.add("water", [Force("crest_water", at, define("crest_water", "W_o", FORCE, weight))])
