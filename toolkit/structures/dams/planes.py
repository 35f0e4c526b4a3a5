"""Stresses and checks on a dam's base, its joints, and planes over its height."""

import math
from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.rigid_body.stability import Resultant
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, compare
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import COEFFICIENT, LENGTH, PRESSURE, RATIO, STRESS
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import joint_levels, spans
from toolkit.site.constants import stated
from toolkit.standards.concrete import allowable_stresses
from toolkit.structures.cuts import Cut, increased, record_joint, record_member
from toolkit.structures.dams.loads import Loads, Situation, loads_on
from toolkit.structures.dams.site import Site
from toolkit.structures.gravity.stability import eccentricity_check, shear_resistance, sliding_check
from toolkit.structures.limits import CaseLimits

UNDER_CREST = 0.05  # m


def sliding_limit(limits: CaseLimits, has_shear_strength: bool) -> Quantity:
    limit = limits.limit("sliding", "F_sa", "shear_friction" if has_shear_strength else "")
    return replace(limit, key="shear_friction_limit", symbol="n_a") if has_shear_strength else limit


def stresses(loads: Loads, forces: Resultant) -> list[Quantity]:
    """Linear, compression positive and net of uplift: at each edge, then along each face; and H/V."""
    width, table = forces.plane.width, forces.table
    if isinstance(forces.eccentricity, Missing):
        return []
    mean, bending = forces.normal / width, 6 * forces.eccentricity / width
    toe = define("stress_toe", "σ_t", STRESS, mean * (1 + bending))
    heel = define("stress_heel", "σ_h", STRESS, mean * (1 - bending))
    m = measured("downstream_slope", "m", COEFFICIENT, _batter(loads.body.front))
    n = measured("upstream_slope", "n", COEFFICIENT, _batter(loads.body.back))
    along_back = heel * (1 + n**2)
    if loads.net_at_heel and n.value:
        along_back -= loads.net_at_heel * n**2
    return [
        toe,
        heel,
        define("principal_toe", "σ_1t", STRESS, toe * (1 + m**2)),
        define("principal_heel", "σ_1h", STRESS, along_back),
        define("sliding_coefficient", "f", COEFFICIENT, abs(table.horizontal) / table.vertical),
    ]


def _batter(flank: Sequence[XY]) -> float:
    """Run over rise, at the foot."""
    x, y = flank[0]
    end = next(point for point in flank if point[1] > y + 10 * TOUCH)
    return abs(end[0] - x) / (end[1] - y)


def compression_checks(site: Site, limits: CaseLimits, level: float, figures: Sequence[Quantity]) -> list[Check]:
    """Against the weakest material on the plane that has a strength."""
    materials = site.conditions.materials
    names = [
        mass.subject for mass in site.body.masses if materials[mass.subject].has_strength and spans(mass.region, level)
    ]
    principal = [each for each in figures if each.key.startswith("principal")]
    if not (names and principal):
        return []
    allowed = (allowable_stresses(name, materials[name], limits.standard, False).compression for name in names)
    limit = increased(min(allowed, key=lambda each: each.value or -1), limits.stress_increase)
    return [compare("compression", define("compressive_stress", "σ_c", STRESS, greatest(*principal)), "≤", limit)]


def lowest_pier_level(site: Site) -> float:
    return min((float(mass.region.bounds[1]) for mass in site.spread), default=math.inf)


def check_planes(sheet: Worksheet, situation: Situation, limits: CaseLimits, on_base: Resultant) -> None:
    """Every joint is worked out. The sweep stops where a plane would cut a pier."""
    site, base = situation.site, situation.site.body.base
    foot = max(base.toe[1], base.heel[1])
    levels = [level for level in site.body.levels(foot) if foot + TOUCH < level <= lowest_pier_level(site) + TOUCH]
    if abs(lowest_pier_level(site) - site.body.top) <= UNDER_CREST:  # where piers stand on it, the worst is just below
        levels.append(site.body.top - UNDER_CREST)
    joints = joint_levels(site.section, site.body)
    cuts = {level: _cut(situation, limits, level) for level in {*levels, *joints}}
    for number, level in enumerate(joints, 1):
        record_joint(sheet, number, cuts[level][0])
    if levels:
        record_member(sheet, "body", [cuts[level][0] for level in levels])
    line = [on_base, *(cuts[level][1] for level in sorted(cuts))]
    points = tuple(each.plane.at(each.from_toe.value) for each in line if each.from_toe.value is not None)
    sheet.diagrams.append(Trace(say("label.thrust_line"), "thrust-line", points))
    for share in (1 / 3, 2 / 3):
        sheet.diagrams.append(
            Trace(None, "construction", tuple(each.plane.at(share * each.plane.width.value) for each in line))
        )


def _cut(situation: Situation, limits: CaseLimits, level: float) -> tuple[Cut, Resultant]:
    site = situation.site
    loads = loads_on(situation, site.body.above(level))
    forces = loads.resultant()
    friction, strength = _of_joints(site, "friction", "μ_j"), _of_joints(site, "shear_strength", "τ_j")
    assert friction
    bond = shear_resistance(strength, forces)
    sliding = sliding_check(forces.normal, forces.shear, friction, bond, sliding_limit(limits, strength is not None))
    figures = stresses(loads, forces)
    checks = [eccentricity_check(limits, forces), sliding, *compression_checks(site, limits, level, figures)]
    worked = [
        forces.from_toe,
        forces.eccentricity,
        *figures,
        *(value for each in checks for value in (each.actual, each.allowed)),
    ]
    row = [
        forces.plane.width,
        forces.normal,
        forces.shear,
        forces.eccentricity,
        *figures[:2],
        *figures[-1:],
        sliding.actual,
    ]
    position = measured("level", "y", LENGTH, level)
    steps = [*loads.steps(forces), ("stresses", worked)]
    return Cut(position, steps, [each for each in row if isinstance(each, Quantity)], checks), forces


def _of_joints(site: Site, key: str, symbol: str) -> Quantity | None:
    """The joints' own figure, else the base's."""
    conditions, unit = site.conditions, RATIO if key == "friction" else PRESSURE
    if getattr(conditions.joints, key) is not None:
        return stated(conditions.joints, key, symbol, unit, key=f"joint_{key}")
    value = getattr(conditions.base, key)
    return None if value is None else define(f"joint_{key}", symbol, unit, value, origin=Origin.DEFAULT)
