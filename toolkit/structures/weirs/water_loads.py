"""Water on a weir: its thrust and weight, and the uplift under it."""

from dataclasses import dataclass, field

from shapely import LineString

from toolkit.mechanics.water import hydrostatics
from toolkit.model.geometry import TOUCH, XY, between, up_to
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, define, greatest, measured, total
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.site.constants import stated, water_unit_weight
from toolkit.structures.weirs.flow import Water
from toolkit.structures.weirs.seepage import creep_length
from toolkit.structures.weirs.site import Site


@dataclass
class WaterLoads:
    forces: list[Force] = field(default_factory=list)
    workings: list[Quantity] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)


def water_on(site: Site, levels: Water, on_faces: bool, by_creep: bool) -> WaterLoads:
    """The faces reach down to the level base, or to the underside where that has its own pressures."""
    body, gamma, loads = site.body, water_unit_weight(site.conditions), WaterLoads()
    feet = body.base if by_creep else site.base
    upstream = levels.upstream + levels.velocity_head
    sides: dict[hydrostatics.Side, tuple[float, XY, list[XY], bool]] = {
        "back": (upstream, feet.heel, up_to(body.back, site.crest - TOUCH / 1000), on_faces),
        "front": (levels.downstream, feet.toe, body.front, on_faces or not site.is_separate),
    }
    for side, (level, foot, face, weighs) in sides.items():
        if level > foot[1] + TOUCH:
            force, diagram = hydrostatics.on_face(side, level, foot, site.crest, gamma)
            loads.forces += [force, *(hydrostatics.weight_on(side, face, level, gamma) if weighs else [])]
            loads.diagrams.append(diagram)
    loads.forces += _on_crest(site, levels, gamma)
    (_along_creep_path if by_creep else _linear)(loads, site, levels, gamma)
    return loads


def _on_crest(site: Site, levels: Water, gamma: Quantity) -> list[Force]:
    """Unless told otherwise it thins to nothing at the brink."""
    brink, back = site.body.back[-1][0], site.body.crest_back
    if min(levels.upstream - site.crest, back - brink) <= TOUCH:
        return []
    depth = measured("crest_water_depth", "h_o", LENGTH, levels.upstream - site.crest)
    weight, tapers = (
        gamma * depth * measured("crest_width", "b_o", LENGTH, back - brink),
        site.conditions.weir.crest_water == "triangle",
    )
    size = define("crest_water", "W_o", FORCE, weight / 2 if tapers else weight)
    return [Force("crest_water", (brink + (back - brink) * (2 / 3 if tapers else 1 / 2), site.crest), size)]


def _linear(loads: WaterLoads, site: Site, levels: Water, gamma: Quantity) -> None:
    table, base = site.conditions.uplift, site.base
    heel = gamma * measured("head_at_heel", "h_uh", LENGTH, max(levels.upstream, 0.0))
    toe = gamma * measured("head_at_toe", "h_ut", LENGTH, max(levels.downstream, 0.0))
    if table.factor is not None:
        factor = stated(table, "factor", "μ_u", RATIO, key="uplift_factor")
        heel, toe = factor * heel, factor * toe
    else:
        heel = toe + stated(table, "coefficient", "μ_u", RATIO, key="uplift_coefficient") * (heel - toe)
    at_toe, at_heel = define("uplift_at_toe", "u_t", PRESSURE, toe), define("uplift_at_heel", "u_h", PRESSURE, heel)
    if at_toe.value + at_heel.value > 0:
        loads.forces.append(hydrostatics.uplift(base, at_toe, at_heel))
        loads.diagrams.append(
            Pressure(say("label.uplift"), "water", "below", (base.toe, base.heel), (at_toe.value, at_heel.value))
        )


def _under_body(site: Site) -> list[tuple[XY, XY, float, float]]:
    """The legs under the body that must stand, each with the path's length at its two ends."""
    toe, legs = site.body.base.toe[0], []
    for leg in (leg for leg in site.path if leg.kind == "underside"):
        if leg.end[0] >= toe - TOUCH:
            if LineString([leg.start, leg.end]).centroid.distance(site.body.solid) <= 2 * TOUCH:
                legs.append((leg.start, leg.end, leg.before, leg.after))
        elif leg.start[0] > toe + TOUCH:
            legs.append((leg.start, leg.point_at(toe), leg.before, leg.length_to(toe)))
    return legs


def _along_creep_path(loads: WaterLoads, site: Site, levels: Water, gamma: Quantity) -> None:
    """The whole pore pressure, normal to each piece of the underside."""
    upstream, length = measured("upstream_level", "H_u", LENGTH, levels.upstream), creep_length(site)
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
    for number, (start, end, before, after) in enumerate(_under_body(site), 1):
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
        loads.forces.append(Force("uplift_part", at, components[0], components[1], n))
    loads.workings.append(define("uplift", "U", FORCE, total(lifts)))
    loads.diagrams.append(Pressure(say("label.uplift"), "water", "below", tuple(points[::-1]), tuple(ordinates[::-1])))
