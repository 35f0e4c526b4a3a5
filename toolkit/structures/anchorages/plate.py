"""An anchor plate (控え版): its distance from the wall, and its resistance."""

from collections.abc import Sequence
from dataclasses import replace

from shapely import Polygon

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.layered_pressure import BandPressure, seismic_angle, summed
from toolkit.mechanics.earth.line_pressure import as_loading
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, common
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import (
    Expression,
    Missing,
    Number,
    Quantity,
    area_of,
    cos,
    define,
    greatest,
    measured,
    total,
)
from toolkit.model.working.units import COEFFICIENT, FORCE, LENGTH, PRESSURE, RATIO, SMALL_LENGTH, UNIT_WEIGHT
from toolkit.site.constants import stated
from toolkit.structures.anchorages.anchoring import ANCHOR, BEHIND, Anchoring, SidePressure, SoilColumn
from toolkit.structures.anchorages.layout import Upright
from toolkit.structures.anchorages.wedges import Wedge, anchor_distance, check_position, wedge_of


@frozen
class PlateForces:
    """These are the forces of the ground on each metre of a plate."""

    passive: Expression
    pushes: tuple[Expression, ...]  # from behind it, with the tie

    @property
    def net(self) -> Expression:
        """What is left to hold the tie."""
        return total([self.passive, *(-each for each in self.pushes)])


def check_plate(anchoring: Anchoring, drawn: Upright, active: Wedge, pull: Quantity | Missing) -> Quantity | Missing:
    """Checks a plate's position and resistance under a pull for each metre of its width. Returns how far it moves."""
    plate = _about_tie(drawn)
    if plate != drawn:
        anchoring.sheet.warnings.append(say("warning.plate_eccentric", height=plate.top - plate.bottom))
    _check_resistance(anchoring, _forces(anchoring, plate, active), pull)
    return _movement(anchoring, plate, pull)


def pull_on_plate(anchoring: Anchoring, pull: Quantity | Missing) -> Quantity | Missing:
    """Returns the pull on each metre of plate. Separate plates, one to a rod, take the pull between them too."""
    conditions = anchoring.conditions
    width, spacing = conditions.anchor.plate_width, conditions.tie.spacing
    if width is None or isinstance(pull, Missing):
        return pull
    if spacing is None or width > spacing:
        raise refuse("plate_width")
    along = stated(conditions.tie, "spacing", "l", LENGTH, key="tie_spacing")
    return define("plate_pull", "A_Q", FORCE, pull * along / stated(conditions.anchor, "plate_width", "b_Q", LENGTH))


def _about_tie(plate: Upright) -> Upright:
    """Returns the part of a plate that counts.

    Pulled outside its middle third it would turn, so only so much counts as has the tie within that.
    """
    above, below = plate.top - plate.pulled_at, plate.pulled_at - plate.bottom
    if max(above, below) <= 2 * min(above, below) + 10 * TOUCH:
        return plate
    above = max(above, 10 * TOUCH)
    return replace(plate, top=plate.pulled_at + min(above, 2 * below), bottom=plate.pulled_at - min(below, 2 * above))


def _forces(anchoring: Anchoring, plate: Upright, active: Wedge) -> PlateForces:
    """Checks the plate's position, and returns its forces with what the wall's wedge and line loads take."""
    sheet = anchoring.sheet
    if anchoring.ground_at(plate.x) < plate.top - 10 * TOUCH:
        raise refuse("plate_above_ground")
    behind = anchoring.column_behind(plate.x, plate.bottom, [plate.top])
    before = anchoring.column_before(plate.x, plate.bottom, [plate.top])
    resisting = before.pressure("passive", smooth=True)
    bands = resisting.line.bands
    passive = wedge_of(before, resisting.line, "passive", (plate.x, plate.bottom))
    needed = define("anchor_distance_required", "L_req", LENGTH, active.width + passive.width)
    sheet.step("wedges", passive.width, place=ANCHOR)
    sheet.diagrams.append(passive.trace)
    check_position(sheet, active, (plate.x, plate.top), needed)

    pushing = behind.pressure("active")
    sheet.warnings += [*resisting.warnings, *pushing.warnings]
    if anchoring.rules.uniform_plate:
        forces = _uniform(anchoring, behind, behind.heaviest_surcharge, plate)
    else:
        forces = _layered(anchoring, resisting, pushing, plate)
    crossing, distance = active.crossing(passive), anchor_distance(active, plate.x).value
    if crossing is not None or distance < needed.value - TOUCH:
        sheet.warnings.append(say("warning.wedges_overlap", distance=distance, needed=needed.value))
        forces = _reduced(anchoring, forces, bands, (active, passive), plate.bottom if crossing is None else crossing)
    if added := behind.line_load_thrust(plate.bottom):
        sheet.step("anchor", added.force, place=ANCHOR)
        forces = replace(forces, pushes=(*forces.pushes, added.force))
    return forces


def _check_resistance(anchoring: Anchoring, forces: PlateForces, pull: Quantity | Missing) -> None:
    """Checks the passive force over all that pushes. The textbook takes the pushes off the passive force instead."""
    is_net = anchoring.is_textbook
    has_own_limit = is_net and (anchoring.rules.with_active or not anchoring.rules.uniform_plate)
    limit = anchoring.situation.criteria.limit("anchor", "F_Qa", "net_anchor" if has_own_limit else "anchor")
    net = define("anchor_resistance", "R_Q", FORCE, forces.net)
    factor: Quantity | Missing
    if isinstance(pull, Missing):
        factor = Missing("anchor_factor", "F_Q", RATIO, pull.reason)
    else:
        positive_pull = pull if pull.value > TOUCH else greatest(pull, TOUCH)
        ratio = net / positive_pull if is_net else forces.passive / total([positive_pull, *forces.pushes])
        factor = define("anchor_factor", "F_Q", RATIO, ratio)
    anchoring.sheet.step("anchor", net, compare("anchor_resistance", factor, "≥", limit))


def _over_plate(bands: Sequence[BandPressure], plate: Upright) -> Expression:
    pressed = [each for each in bands if each.band.top <= plate.top + 10 * TOUCH]
    return summed(pressed, "passive").force.formula or Number(0.0)


def _layered(anchoring: Anchoring, before: SidePressure, behind: SidePressure, plate: Upright) -> PlateForces:
    """Returns the passive force with no surcharge and the active force with it, over the plate's height."""
    passive = define("plate_passive", "E_P", FORCE, _over_plate(before.line.bands, plate))
    active = define("plate_active", "E_A", FORCE, _over_plate(behind.line.bands, plate))
    anchoring.sheet.step("passive_from_wedges", *before.workings, place=ANCHOR)
    anchoring.sheet.step("passive", passive, place=ANCHOR)
    anchoring.sheet.step("active_from_wedges", *behind.workings, place=BEHIND)
    anchoring.sheet.step("earth_pressure", active, place=BEHIND)
    return PlateForces(passive, (active,))


def _uniform(anchoring: Anchoring, column: SoilColumn, surcharge: Expression | None, plate: Upright) -> PlateForces:
    """Returns the textbook's forces: the top soil's weight and the lowest soil's friction, and no water."""
    kh = anchoring.situation.kh
    first, last = column.bands[0], column.bands[-1]
    soil = replace(last.soil, unit_weight=first.soil.unit_weight)
    theta = seismic_angle(kh) if kh else None
    coefficients.require_standing(soil.friction, Number(0.0), theta, soil.name)
    depth = measured("plate_depth", "h_5", LENGTH, first.top - (plate.top + plate.bottom) / 2)
    height = measured("plate_height", "η_Q", LENGTH, plate.top - plate.bottom)
    stress = define("plate_overburden", "σ_v", PRESSURE, soil.unit_weight * depth)
    passive = define("plate_passive_coefficient", "K_PQ", COEFFICIENT, coefficients.passive(soil.friction, theta))
    if not anchoring.rules.with_active:
        return PlateForces(passive * stress * height, ())
    delta = column.friction(last, "active") or Number(0.0)
    horizontal = coefficients.on_vertical(soil.friction, delta, theta) * cos(delta)
    active = define("plate_active_coefficient", "K_AQ", COEFFICIENT, horizontal)
    return PlateForces(passive * stress * height, (active * (surcharge + stress if surcharge else stress) * height,))


def _reduced(
    anchoring: Anchoring, whole: PlateForces, bands: Sequence[BandPressure], wedges: tuple[Wedge, Wedge], level: float
) -> PlateForces:
    """Returns the forces less the passive force above the planes' crossing.

    The textbook takes off the overlap's share of the wedge, from the net resistance.
    """
    if not anchoring.rules.uniform_plate:
        lost = define("passive_lost", "ΔE_P", FORCE, as_loading(bands).between(end=-level).force)
        return replace(whole, passive=whole.passive - lost)
    active, passive = (Polygon([*each.points, (each.points[0][0], each.points[-1][1])]) for each in wedges)
    share = 1 - area_of("overlap_area", "A_o", common(active, passive)) / area_of("wedge_area", "A_P", passive)
    if anchoring.is_textbook:
        return PlateForces(whole.net * share, ())
    return replace(whole, passive=whole.passive * share)


def _movement(anchoring: Anchoring, plate: Upright, pull: Quantity | Missing) -> Quantity | Missing:
    """Returns how far a rigid plate moves on the ground's springs."""
    table = anchoring.conditions.anchor
    if isinstance(pull, Missing):
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, pull.reason)
    if table.subgrade_modulus is None:
        return Missing("anchor_movement", "δ_Q", SMALL_LENGTH, say("note.no_section", key="anchor.subgrade_modulus"))
    modulus = stated(table, "subgrade_modulus", "k_Q", UNIT_WEIGHT, "anchor")
    height = measured("bearing_plate_height", "η'_Q", LENGTH, plate.top - plate.bottom)
    return define("anchor_movement", "δ_Q", SMALL_LENGTH, pull / (modulus * height))
