"""Sliding, overturning and bearing on a quay's base and on its joints."""

from collections.abc import Sequence

from toolkit.mechanics.earth.layered_pressure import summed
from toolkit.mechanics.earth.soil import CLEAR
from toolkit.mechanics.rigid_body.stability import Resultant, resultant
from toolkit.model.conditions.soils import Base
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import qualified, say
from toolkit.model.working.checks import Place
from toolkit.model.working.forces import Force, sizes
from toolkit.model.working.quantity import Quantity, measured
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import contact_at
from toolkit.site.constants import stated
from toolkit.standards.concrete import allowable_stresses
from toolkit.structures.cuts import increased
from toolkit.structures.gravity.earth import pressure_diagram
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.stability import (
    Stability,
    Support,
    base_diagrams,
    base_support,
    record_stability,
)
from toolkit.structures.quays.cells import Cell, cells_on, stability_with
from toolkit.structures.quays.columns import Column, lowest_seabed
from toolkit.structures.quays.conditions import ToePassive
from toolkit.structures.quays.loads import loads_on
from toolkit.structures.quays.quay import Quay, QuaySituation

PASSIVE_FORCE = "passive_force"
PASSIVE = Place("passive", say("label.in_front"))
WITHOUT_PASSIVE = Place("without_passive", say("label.without_passive"))


@frozen
class Bed:
    """A bed is the base or a joint in one case, with the loads on it and what holds them."""

    loads: Loads
    support: Support
    joint: Place | None = None
    cells: Sequence[Cell] = ()
    walls: Sequence[tuple[float, float]] = ()  # of a joint: from and to which x the blocks touch

    def judged(self, forces: Resultant) -> Stability:
        """Returns the checks of one loading."""
        return stability_with(forces, self.support, self.cells, self.walls)

    def loadings(self, added: Sequence[Force] = (), leaving_out: str = "") -> list[Resultant]:
        """Returns the resultant without the surcharge on the wall, and then any with it, of the forces so changed."""
        forces = [force for force in (*self.loads.forces, *added) if force.key != leaving_out]
        found = [resultant(forces, self.loads.base)]
        if self.loads.transient:
            found.append(resultant([*forces, *self.loads.transient], self.loads.base))
        return found


def loads_on_whole(sheet: Worksheet, situation: QuaySituation, passive: ToePassive | None) -> Loads:
    """Returns the loads on the whole quay. Any passive force is worked out on the `sheet`."""
    loads = loads_on(situation, situation.site.body)
    if passive:
        _add_passive(sheet, loads, situation, passive)
    return loads


def base_of(loads: Loads, situation: QuaySituation, base: Base) -> Bed:
    """Returns the base under the whole quay."""
    return Bed(loads, base_support(situation.criteria, base), cells=cells_on(loads, situation))


def joints_of(situation: QuaySituation) -> list[Bed]:
    """Returns each joint, from the lowest, under the part of the quay above it."""
    quay = situation.site
    beds = []
    for number, level in enumerate(quay.joints, 1):
        what = say("label.member_joint", number=number)
        place = Place(f"joint_{number}", say("label.at", what=what, symbol="y", position=level))
        loads = loads_on(situation, quay.body.above(level))
        walls = contact_at(quay.concrete, level)
        beds.append(Bed(loads, _joint_support(situation), place, cells_on(loads, situation), walls))
    return beds


def check_quay_base(sheet: Worksheet, bed: Bed) -> list[Stability]:
    """Checks the whole quay on its base. Returns what loads the ground, without and with any surcharge on the wall."""
    loads = bed.loads
    found = bed.judged(loads.resultant)
    loads.record(sheet)
    _record_checks(sheet, bed, found)
    sheet.diagrams += [*loads.diagrams, *base_diagrams(found)]
    sheet.warnings += loads.warnings
    loaded = _check_loaded(sheet, bed, found)
    if loads.force(PASSIVE_FORCE) is None:
        return [found, *loaded]
    # The soil that gives the passive force is a part of the ground, which may not count it twice.
    loadings = [bed.judged(forces) for forces in bed.loadings(leaving_out=PASSIVE_FORCE)]
    for place, each in zip((WITHOUT_PASSIVE, _loaded_place(WITHOUT_PASSIVE)), loadings, strict=False):
        sheet.step("forces", *each.forces.sums, each.forces.from_toe, each.reaction.peak, place=place)
    return loadings


def check_joints(sheet: Worksheet, situation: QuaySituation, beds: Sequence[Bed] | None = None) -> None:
    """Checks the part of the quay above each joint. `beds` are the joints, where they have been given more loads."""
    for level, bed in zip(situation.site.joints, joints_of(situation) if beds is None else beds, strict=True):
        sheet.step("section", measured("level", "y", LENGTH, level), bed.loads.base.width, place=bed.joint)
        bed.loads.record(sheet, bed.joint)
        found = bed.judged(bed.loads.resultant)
        _record_checks(sheet, bed, found)
        if is_pulled_over(found):
            sheet.step("overturning", found.eccentricity, place=bed.joint)
        _check_loaded(sheet, bed, found)


def is_pulled_over(found: Stability) -> bool:
    """Returns whether the resultant is behind the heel, which the factor about the toe does not show."""
    from_toe = found.forces.from_toe
    return isinstance(from_toe, Quantity) and from_toe.value > found.forces.plane.width.value


def _record_checks(sheet: Worksheet, bed: Bed, found: Stability) -> None:
    if bed.cells:
        sheet.step("cells", say("note.open_cells"), *(cell.share for cell in bed.cells), place=bed.joint)
        sheet.assumptions.append(say("note.cell_base"))
    if any(cell.mouth for cell in bed.cells):
        sheet.assumptions.append(say("note.on_open_cell"))
    record_stability(sheet, found, bed.support, bed.joint)


def _loaded_place(place: Place | None) -> Place:
    if place is None:
        return Place("loaded", say("label.loaded"))
    return Place(f"{place.name}_loaded", qualified(place.title, say("label.loaded")))


def _joint_support(situation: QuaySituation) -> Support:
    quay, criteria = situation.site, situation.criteria
    figure = situation.conventions.figures.figure("quay", "joint_friction")
    friction = figure.quantity("joint_friction", "μ_j", RATIO, quay.conditions.joints.friction)
    allowable = joint_bearing(quay)
    if allowable:
        allowable = increased(allowable, criteria.stress_increase)
    return Support(criteria, friction, criteria.limit("sliding", "F_sa"), allowable)


def joint_bearing(quay: Quay) -> Quantity | None:
    """Returns the allowable pressure between blocks: that which is given, or else the least of the materials'."""
    conditions = quay.conditions
    if conditions.joints.allowable_bearing is not None:
        return stated(conditions.joints, "allowable_bearing", "q_ja", PRESSURE, "joints")
    limits = []
    for name in dict.fromkeys(mass.subject for mass in quay.body.masses if mass.key == "weight"):
        limit = allowable_stresses(name, conditions.materials[name], quay.standard, reinforced=False).compression
        if isinstance(limit, Quantity):
            limits.append(limit)
    return min(limits, key=lambda limit: limit.value, default=None)


def _check_loaded(sheet: Worksheet, bed: Bed, unloaded: Stability) -> list[Stability]:
    """Checks a plane again with the surcharge that stands on the wall, and reports the checks that it makes worse.

    Returns the checks with that surcharge, if there is any.
    """
    loads = bed.loads
    if not loads.transient:
        return []
    place = _loaded_place(bed.joint)
    forces = resultant([*loads.forces, *loads.transient], loads.base)
    loaded = bed.judged(forces)
    pairs = (
        (loaded.overturning, unloaded.overturning),
        (loaded.sliding, unloaded.sliding),
        (loaded.bearing, unloaded.bearing),
    )
    worse = [check for check, before in pairs if check and before and check.severity > before.severity]
    sheet.step("forces", *sizes(loads.transient), forces.table, *forces.sums, place=place)
    sheet.step("verdicts", *loaded.reaction.workings, loaded.reaction.peak, *worse, place=place)
    return [loaded]


def _add_passive(sheet: Worksheet, loads: Loads, situation: QuaySituation, table: ToePassive) -> None:
    """Adds the passive force on a smooth face at the toe. It is deducted from the driving forces."""
    earth, x, foot = situation.in_front, -loads.body.solid.bounds[0], loads.base.toe[1]
    ignored = stated(table, "ignored_depth", "h_0", LENGTH)
    top = lowest_seabed(earth, x, foot) - ignored.value if earth else foot
    if earth is None or top <= foot + CLEAR:
        sheet.warnings.append(say("warning.no_passive"))
        return
    column = Column(situation, earth, x=x, top=top, foot=foot, seabed=top)
    found = column.pressure("passive", smooth=True)
    pressure = summed(found.bands, "passive")
    sheet.step("passive", ignored, *found.workings, pressure.force, pressure.height, place=PASSIVE)
    loads.diagrams += [pressure_diagram(pressure, "passive", -x), *found.diagrams]
    loads.warnings += found.warnings
    if pressure.height is not None:
        loads.forces.append(Force(PASSIVE_FORCE, (-x, foot + pressure.height.value), horizontal=-pressure.force))
