"""Water on a weir: its thrust and weight, and the uplift under it."""

from shapely import LineString

from toolkit.model.geometry import TOUCH, XY, between, up_to
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, define, greatest, measured, total
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.site.constants import stated
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.water import WettedFlank, add_dynamic_water, add_linear_uplift, add_still_water
from toolkit.structures.weirs.flow import Water
from toolkit.structures.weirs.seepage import creep_length
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.weir import Weir


def add_water(loads: Loads, situation: WeirSituation) -> None:
    """Adds the water. The faces reach down to the level base, or to the underside where that has its own pressures."""
    weir, river, conventions = situation.site, situation.river, situation.conventions
    body, gamma = weir.body, weir.water_unit_weight
    feet = body.base if conventions.by_creep else weir.base
    upstream_face = up_to(body.back, weir.crest - TOUCH / 1000) if conventions.on_faces else []
    downstream_face = body.front if conventions.on_faces or not weir.is_separate else []
    energy_level = river.upstream + river.velocity_head
    add_still_water(loads, WettedFlank("back", energy_level, feet.heel, upstream_face, weir.crest), gamma)
    add_still_water(loads, WettedFlank("front", river.downstream, feet.toe, downstream_face, weir.crest), gamma)
    loads.add("water", _on_crest(weir, river, gamma))
    if conventions.by_creep:
        _along_creep_path(loads, weir, river, gamma)
    else:
        _linear(loads, weir, river, gamma)
    if conventions.water_shaken:
        add_dynamic_water(loads, river.upstream, weir.upstream_bed, gamma)


def _on_crest(weir: Weir, levels: Water, gamma: Quantity) -> list[Force]:
    """Unless told otherwise it thins to nothing at the brink."""
    brink, back = weir.body.back[-1][0], weir.body.crest_back
    if min(levels.upstream - weir.crest, back - brink) <= TOUCH:
        return []
    depth = measured("crest_water_depth", "h_o", LENGTH, levels.upstream - weir.crest)
    weight, tapers = (
        gamma * depth * measured("crest_width", "b_o", LENGTH, back - brink),
        weir.conditions.weir.crest_water == "triangle",
    )
    size = define("crest_water", "W_o", FORCE, weight / 2 if tapers else weight)
    return [Force("crest_water", (brink + (back - brink) * (2 / 3 if tapers else 1 / 2), weir.crest), size)]


def _linear(loads: Loads, weir: Weir, levels: Water, gamma: Quantity) -> None:
    table = weir.conditions.uplift
    heel = gamma * measured("head_at_heel", "h_uh", LENGTH, max(levels.upstream, 0.0))
    toe = gamma * measured("head_at_toe", "h_ut", LENGTH, max(levels.downstream, 0.0))
    if table.factor is not None:
        factor = stated(table, "factor", "μ_u", RATIO, key="uplift_factor")
        heel, toe = factor * heel, factor * toe
    else:
        heel = toe + stated(table, "coefficient", "μ_u", RATIO, key="uplift_coefficient") * (heel - toe)
    at_toe, at_heel = define("uplift_at_toe", "u_t", PRESSURE, toe), define("uplift_at_heel", "u_h", PRESSURE, heel)
    add_linear_uplift(loads, at_toe, at_heel)


def _under_body(weir: Weir) -> list[tuple[XY, XY, float, float]]:
    """The legs under the body that must stand, each with the path's length at its two ends."""
    toe, legs = weir.body.base.toe[0], []
    for leg in (leg for leg in weir.path if leg.kind == "underside"):
        if leg.end[0] >= toe - TOUCH:
            if LineString([leg.start, leg.end]).centroid.distance(weir.body.solid) <= 2 * TOUCH:
                legs.append((leg.start, leg.end, leg.before, leg.after))
        elif leg.start[0] > toe + TOUCH:
            legs.append((leg.start, leg.point_at(toe), leg.before, leg.length_to(toe)))
    return legs


def _along_creep_path(loads: Loads, weir: Weir, levels: Water, gamma: Quantity) -> None:
    """The whole pore pressure, normal to each piece of the underside."""
    upstream, length = measured("upstream_level", "H_u", LENGTH, levels.upstream), creep_length(weir)
    pressures: dict[tuple[float, float], Quantity] = {}

    def pressure(point: XY, travelled: float) -> Quantity:
        if (travelled, point[1]) not in pressures:
            n = str(len(pressures) + 1)
            head = (
                upstream - levels.head_difference * measured("creep_to_point", f"S_{n}", LENGTH, travelled, n) / length
            )
            formula = gamma * (head - measured("level", f"y_{n}", LENGTH, point[1], f"u{n}"))
            pressures[travelled, point[1]] = define(
                "pore_pressure", f"u_{n}", PRESSURE, formula if formula.value >= 0 else greatest(0, formula), n
            )
        return pressures[travelled, point[1]]

    points: list[XY] = []
    ordinates: list[float] = []
    lifts: list[Expression] = []
    for number, (start, end, before, after) in enumerate(_under_body(weir), 1):
        n, first, second = str(number), pressure(start, before), pressure(end, after)
        points, ordinates = [*points, start, end], [*ordinates, first.value, second.value]
        if first.value + second.value <= 0:
            continue
        components: list[Expression | None] = []
        for key, symbol, span in (
            ("uplift_part", "U", start[0] - end[0]),
            ("underside_thrust", "T", end[1] - start[1]),
        ):
            size = None
            if abs(span) > TOUCH / 10:
                extent = measured(f"{key}_extent", f"l_{symbol}{n}", LENGTH, abs(span), n)
                size = define(key, f"{symbol}_{n}", FORCE, (first + second) * extent / 2, n)
            components.append(-size if size and span > 0 else size)
            lifts += [size if span > 0 else -size] if size and symbol == "U" else []
        at = between(start, end, (first.value + 2 * second.value) / (3 * (first.value + second.value)))
        loads.add("water", [Force("uplift_part", at, components[0], components[1], n)])
    loads.add("water", [], define("uplift", "U", FORCE, total(lifts)))
    loads.diagrams.append(Pressure(say("label.uplift"), "water", "below", tuple(points[::-1]), tuple(ordinates[::-1])))
