"""Writes a seepage down: its soils, its mesh, its flow and its exit gradient."""

import math

from toolkit.mechanics.seepage.exits import Exit
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Origin, Quantity, define, indexed, least, measured, sqrt
from toolkit.model.working.units import COUNT, LENGTH, RATIO, Unit
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.constants import stated
from toolkit.structures.seepage.soil import PerviousGround
from toolkit.structures.seepage.solution import Seepage

PER_CENT = Unit("%", 2)
FLOW = "m³/s/m"


def small_unit(text: str, value: float) -> Unit:
    """Returns a unit in which a small value is shown with its power of ten, as 1.500 E-05."""
    power = math.floor(math.log10(value * 1.0005)) if value > 0 else 0
    if power >= -1:
        return Unit(text, 3)
    return Unit(text, 3 - power, (Unit(f"E{power:03d} {text}", 3), 10.0**-power))


def permeabilities(ground: PerviousGround) -> list[Quantity]:
    """Returns the permeability of each soil, or both where they differ."""
    names = list(ground.conditions.soils)
    found = []
    for zone in {zone.name: zone for zone in ground.zones}.values():
        number = names.index(zone.name) + 1 if len(names) > 1 else ""
        figures = [("permeability", "k", zone.horizontal)]
        if zone.vertical != zone.horizontal:
            figures = [
                ("permeability_horizontal", "k_x", zone.horizontal),
                ("permeability_vertical", "k_y", zone.vertical),
            ]
        for key, symbol, value in figures:
            found.append(define(key, indexed(symbol, number), small_unit("m/s", value), value, zone.name, Origin.GIVEN))
    return found


def record_flow(sheet: Worksheet, ground: PerviousGround, seepage: Seepage) -> None:
    """Writes the soils, the flow, and how the flow moved with the last refinement."""
    sheet.use(*permeabilities(ground))
    fine, coarse = seepage.flow, seepage.coarse
    unit = small_unit(FLOW, fine.inflow if seepage.flows else 0.0)

    def flow(key: str, symbol: str, value: float) -> Quantity:
        return define(key, symbol, unit, value if seepage.flows else 0.0)

    sheet.step(
        "seepage",
        say("note.seepage_method"),
        define("seepage_nodes", "n_N", COUNT, len(fine.mesh.points)),
        define("seepage_elements", "n_E", COUNT, len(fine.mesh.triangles)),
        _head_of(seepage),
        flow("seepage_flow", "q_s", fine.inflow),
        flow("seepage_outflow", "q_so", fine.outflow),
        None if seepage.flows else say("note.seepage_cut_off"),
    )
    sheet.step(
        "seepage_refinement",
        define("seepage_coarse_nodes", "n_N0", COUNT, len(coarse.mesh.points)),
        flow("seepage_coarse_flow", "q_s0", coarse.inflow),
        define("seepage_flow_change", "δ_q", PER_CENT, 100 * seepage.flow_change),
        define("coarse_exit_gradient", "i_e0", RATIO, seepage.coarse_exit.gradient) if seepage.coarse_exit else None,
    )


def record_exit(sheet: Worksheet, ground: PerviousGround, seepage: Seepage) -> Quantity:
    """Writes the exit gradient with its place, and returns it."""
    if seepage.exit is None:
        gradient = define("exit_gradient", "i_e", RATIO, 0.0)
        sheet.step("exit_gradient", say("note.no_exit"), gradient)
        return gradient
    gradient = _gradient(ground, seepage.exit)
    x, y = seepage.exit.at
    place = define("exit_x", "x_e", LENGTH, x), define("exit_y", "y_e", LENGTH, y)
    sheet.step("exit_gradient", say("note.exit_gradient"), *place, gradient)
    return gradient


def at_head(gradient: Quantity, seepage: Seepage, head: Quantity | None) -> Quantity:
    """Returns the exit gradient in proportion to a greater head difference, if there is one."""
    if head is None:
        return gradient
    return define("greatest_exit_gradient", "i_emax", RATIO, gradient * head / _head_of(seepage))


def _head_of(seepage: Seepage) -> Quantity:
    lowest, highest = seepage.head_range
    return measured("seepage_head", "ΔH_s", LENGTH, highest - lowest)


def check_exit(sheet: Worksheet, table: Groundwater, gradient: Quantity, critical: Quantity) -> None:
    """Sets the exit gradient beside the critical one, and checks it against the lower of any limits that are given."""
    limits = []
    if table.allowable_gradient:
        limits.append(stated(table, "allowable_gradient", "i_a", RATIO))
    if table.gradient_factor:
        factor = stated(table, "gradient_factor", "F_i", RATIO)
        limits.append(define("safe_gradient", "i_ca", RATIO, critical / factor))
    if len(limits) > 1:
        limits = [define("exit_gradient_limit", "i_ea", RATIO, least(*limits))]
    sheet.step("exit_gradient", gradient, critical, *(compare("exit_gradient", gradient, "≤", each) for each in limits))


def _gradient(ground: PerviousGround, found: Exit) -> Quantity:
    depth = stated(ground.table, "exit_depth", "d_e", LENGTH)
    if found.depth < depth.value:
        depth = measured("exit_depth", "d_e", LENGTH, found.depth)
    normal = define("exit_head_loss", "Δh_e", LENGTH, found.head_loss) / depth
    if found.along < 1e-6:
        return define("exit_gradient", "i_e", RATIO, normal)
    along = define("gradient_along_surface", "i_t", RATIO, found.along)
    return define("exit_gradient", "i_e", RATIO, sqrt(normal**2 + along**2))


def critical_gradient(ground: PerviousGround, seepage: Seepage) -> Quantity:
    """Returns the gradient that lifts the lightest of the soils out of which water comes (限界動水勾配)."""
    names = seepage.soils_at_exits or {zone.name for zone in ground.zones}
    soils = [each.soil for each in ground.strata if each.soil.name in names]
    lightest = min(soils, key=lambda soil: soil.submerged.value)
    return define(
        "critical_gradient", "i_c", RATIO, lightest.effective(True) / constants.water_unit_weight(ground.conditions)
    )
