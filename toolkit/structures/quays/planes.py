"""Sliding, overturning and bearing on a quay's base and on its joints."""

from toolkit.mechanics.earth.layered_pressure import summed
from toolkit.mechanics.earth.soil import CLEAR
from toolkit.mechanics.rigid_body.stability import Reaction, Resultant, base_reaction, resultant
from toolkit.model.conditions.tables import Base
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import qualified, say
from toolkit.model.working.checks import Check, Place, compare
from toolkit.model.working.forces import Force, sizes
from toolkit.model.working.quantity import Quantity, measured
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import Body, joint_levels
from toolkit.site.constants import stated
from toolkit.standards.concrete import allowable_stresses
from toolkit.standards.figures import standard
from toolkit.structures.cuts import increased
from toolkit.structures.gravity.stability import (
    adhesion,
    base_diagrams,
    base_friction,
    eccentricity_check,
    overturning_check,
    sliding_check,
)
from toolkit.structures.limits import CaseLimits
from toolkit.structures.quays.columns import Column, lowest_seabed
from toolkit.structures.quays.conditions import ToePassive
from toolkit.structures.quays.loads import Loads, loads_on, pressure_diagram
from toolkit.structures.quays.site import Site, Situation

PASSIVE = Place("passive", say("label.in_front"))


@frozen
class _Plane:
    body: Body
    friction: Quantity
    allowable: Quantity | None
    base: Base | None = None  # where it adheres
    place: Place | None = None


def check_base(sheet: Worksheet, situation: Situation, body: Body, base: Base, passive: ToePassive | None) -> None:
    loads, criteria = loads_on(situation, body), situation.criteria
    for key, items in loads.steps:
        sheet.step(key, *items)
    loads.forces += _passive(sheet, situation, body, passive) if passive else []
    sheet.diagrams += loads.diagrams
    sheet.warnings += loads.warnings
    allowable = CaseLimits(criteria.standard, criteria.case, criteria.by_kind, base).allowable_bearing
    _check(sheet, situation, _Plane(body, base_friction(base), allowable, base), loads)


def check_joints(sheet: Worksheet, situation: Situation, body: Body) -> None:
    site = situation.site
    figure = situation.conventions.figures.figure("quay", "joint_friction")
    friction = figure.quantity("joint_friction", "μ_j", RATIO, site.conditions.joints.friction)
    for number, level in enumerate(joint_levels(site.section, body), 1):
        what, part = say("label.member_joint", number=number), body.above(level)
        place, loads = (
            Place(f"joint_{number}", say("label.at", what=what, symbol="y", position=level)),
            loads_on(situation, part),
        )
        sheet.step("section", measured("level", "y", LENGTH, level), part.base.width, place=place)
        for key, items in loads.steps:
            sheet.step(key, *items, place=place)
        allowable = joint_bearing(site, body)
        allowable = allowable and increased(allowable, situation.criteria.stress_increase)
        _check(sheet, situation, _Plane(part, friction, allowable, place=place), loads)


def joint_bearing(site: Site, body: Body) -> Quantity | None:
    """That which is given, else the least of the materials'."""
    conditions = site.conditions
    if conditions.joints.allowable_bearing is not None:
        return stated(conditions.joints, "allowable_bearing", "q_ja", PRESSURE, "joints")
    names = dict.fromkeys(mass.subject for mass in body.masses if mass.key == "weight")
    figures = standard(conditions.standard)
    each = (allowable_stresses(name, conditions.materials[name], figures, False).compression for name in names)
    return min((one for one in each if isinstance(one, Quantity)), key=lambda one: one.value, default=None)


def _check(sheet: Worksheet, situation: Situation, plane: _Plane, loads: Loads) -> None:
    """Without the surcharge that stands on the wall; and with it, where that is worse."""
    forces, place = resultant(loads.forces, plane.body.base), plane.place
    reaction = base_reaction(forces)
    eccentricity, tipping, sliding, *bearing = first = _checks(sheet, situation, plane, forces, reaction)
    sheet.step("forces", forces.table, *forces.sums, place=place)
    sheet.step(
        "overturning", forces.from_toe, forces.eccentricity, None if place else eccentricity, tipping, place=place
    )
    sheet.step("sliding", sliding, place=place)
    sheet.step("bearing", *reaction.workings, reaction.peak, *bearing, place=place)
    sheet.diagrams += [] if place else base_diagrams(forces, reaction, eccentricity)
    if not loads.standing:
        return
    title = qualified(place.title, say("label.loaded")) if place else say("label.loaded")
    place = Place(f"{place.name}_loaded" if place else "loaded", title)
    forces = resultant([*loads.forces, *loads.standing], plane.body.base)
    second = _checks(sheet, situation, plane, forces, reaction := base_reaction(forces))
    worse = [check for check, before in zip(second[1:], first[1:], strict=True) if check.severity > before.severity]
    sheet.step("forces", *sizes(loads.standing), forces.table, *forces.sums, place=place)
    sheet.step("verdicts", *reaction.workings, reaction.peak, *worse, place=place)


def _checks(
    sheet: Worksheet, situation: Situation, plane: _Plane, forces: Resultant, reaction: Reaction
) -> list[Check]:
    criteria, bonds = situation.criteria, adhesion(sheet, plane.base, forces) if plane.base else []
    return [
        eccentricity_check(criteria, forces),
        overturning_check(criteria, forces),
        sliding_check(forces.normal, forces.shear, plane.friction, bonds, criteria.limit("sliding", "F_sa")),
        *([compare("bearing", reaction.peak, "≤", plane.allowable)] if plane.allowable else []),
    ]


def _passive(sheet: Worksheet, situation: Situation, body: Body, table: ToePassive) -> list[Force]:
    """On a smooth face. It is deducted from the driving forces."""
    earth, x, foot = situation.in_front, -body.solid.bounds[0], body.base.toe[1]
    ignored = stated(table, "ignored_depth", "h_0", LENGTH)
    top = lowest_seabed(earth, x, foot) - ignored.value if earth else foot
    if earth is None or top <= foot + CLEAR:
        sheet.warnings.append(say("warning.no_passive"))
        return []
    pressure = summed(list(Column(situation, earth, x, top, foot, top).pressures("passive", smooth=True)), "passive")
    sheet.step("passive", ignored, pressure.force, pressure.height, place=PASSIVE)
    sheet.diagrams.append(pressure_diagram(pressure, "passive", -x))
    if pressure.height is None:
        return []
    return [Force("passive_force", (-x, foot + pressure.height.value), horizontal=-pressure.force)]
