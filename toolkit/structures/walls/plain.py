"""Stresses in a wall of plain concrete or blocks, on horizontal cuts (躯体の応力度)."""

from dataclasses import replace

from toolkit.mechanics.members.concrete import plain_section, plain_stresses
from toolkit.model.geometry import window
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, compare
from toolkit.model.working.quantity import Missing, Quantity, define, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, STRESS
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import spans
from toolkit.standards.concrete import allowable_stresses
from toolkit.structures.cuts import Cut, increased, record_joint, record_member
from toolkit.structures.walls.loads import loads_on
from toolkit.structures.walls.site import Site
from toolkit.structures.walls.situation import Situation

PEAK_SHEAR = 1.5  # over the mean, in a rectangle


def materials_at(site: Site, level: float) -> list[str]:
    return [mass.subject for mass in site.body.masses if mass.key == "weight" and spans(mass.region, level)]


def check_plain_concrete(sheet: Worksheet, situation: Situation) -> None:
    """Every joint is worked out. The sweep covers the heights whose materials all have a strength."""
    site = situation.site
    materials, base = site.conditions.materials, site.body.base
    asked = any(materials[mass.subject].has_strength for mass in site.body.masses if mass.key == "weight")
    for number, level in enumerate(site.joints(), 1):
        record_joint(sheet, number, _cut(situation, level, asked))
    levels = situation.wanted(site.body.levels(max(base.toe[1], base.heel[1])))
    levels = [level for level in levels if any(materials[name].has_strength for name in materials_at(site, level))]
    if levels:
        record_member(sheet, "body", [_cut(situation, level, asked) for level in levels])


def _cut(situation: Situation, level: float, asked: bool) -> Cut:
    site = situation.site
    loads = loads_on(situation, site.body.above(level), stresses=True)
    table, base = loads.resultant.table, loads.body.base
    section = plain_section(spans(site.concrete & window(left=base.toe[0], right=base.heel[0]), base.toe[1]))
    centre = measured("section_centre", "x_c", LENGTH, section.centre - base.toe[0])
    axial = define("axial_force", "N", FORCE, table.vertical)
    shear = define("shear_force", "S", FORCE, table.horizontal)
    moment = define("bending_moment", "M", MOMENT, table.overturning - table.resisting + axial * centre)
    stresses = plain_stresses(section, axial, moment, shear)
    figures = [axial, shear, moment, stresses.compression, stresses.tension, stresses.shear]
    allowable = _allowable(situation, level) if asked else {}
    checks = [compare(kind, getattr(stresses, kind), "≤", limit) for kind, limit in allowable.items()]
    return Cut(measured("level", "y", LENGTH, level), [*loads.steps, ("stresses", figures)], figures, checks)


def _allowable(situation: Situation, level: float) -> dict[str, Quantity | Missing]:
    """That of the weakest material in the cut, among those that have a strength."""
    site, materials = situation.site, situation.site.conditions.materials
    names = materials_at(site, level)
    names = [name for name in names if materials[name].has_strength] or names
    each, increase = (
        [allowable_stresses(name, materials[name], site.standard, False) for name in names],
        situation.limits.stress_increase,
    )
    return {
        kind: increased(min((getattr(one, kind) for one in each), key=lambda limit: limit.value or -1), increase)
        for kind in ("compression", "tension", "shear")
    }


def peak_shear_checks(checks: list[Check]) -> list[tuple[Message, Check]]:
    stricter = []
    for check in checks:
        if check.key == "shear" and isinstance(check.actual, Quantity) and check.allowed:
            peak = compare("shear", define("shear_stress", "τ", STRESS, PEAK_SHEAR * check.actual), "≤", check.allowed)
            stricter.append((say("caution.peak_shear"), replace(peak, place=check.place)))
    return stricter
