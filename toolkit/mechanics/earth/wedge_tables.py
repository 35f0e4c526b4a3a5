"""The working of a pressure that comes from bent wedges: the thrust down to each band, and the last wedge's slices."""

from collections.abc import Sequence

from toolkit.mechanics.earth.line_pressure import LinePressure, WedgeBand, as_loading
from toolkit.model.result.calculation import Column, Item, Table
from toolkit.model.wording.messages import say
from toolkit.model.working.units import COUNT, DEGREE, FORCE, LENGTH, PRESSURE

_OF_SLICES = {
    "omega": Column("wedge_angle", "ω", DEGREE),
    "phi": Column("friction_angle", "φ", DEGREE),
    "delta": Column("wall_friction", "δ", DEGREE),
    "weight": Column("slice_weight", "W", FORCE),
    "push": Column("slice_inertia", "H_e", FORCE),
    "bond": Column("slice_bond", "C", FORCE),
    "correction": Column("slice_correction", "ΔP", FORCE),
    "thrust": Column("slice_thrust", "P_H", FORCE),
}
_ALWAYS_SHOWN = ("omega", "phi", "delta", "weight", "thrust")


def wedge_workings(pressure: LinePressure, toe: float, is_active: bool) -> list[Item]:
    """Returns the notes and tables that show how the wedges give a pressure, down to the toe."""
    bands = pressure.down_to(toe)
    if not bands:
        return [say("note.wedges_in_level_strata")] if pressure.is_searched else []
    state = "active" if is_active else "passive"
    last = say(f"note.{state}_slices", level=bands[-1].wedge.foot[1])
    return [say(f"note.{state}_from_wedges"), _bands_table(bands), last, _slices_table(bands[-1])]


def _bands_table(bands: Sequence[WedgeBand]) -> Table:
    columns = (
        Column("band_number", "n", COUNT),
        Column("wedge_foot", "y", LENGTH),
        Column("wedge_reach", "L_w", LENGTH),
        Column("wedge_thrust", "P_w", FORCE),
        Column("adopted_thrust", "ΣP", FORCE),
        Column("band_force", "P", FORCE),
        Column("pressure_top", "p_t", PRESSURE),
        Column("pressure_bottom", "p_b", PRESSURE),
    )
    rows = []
    for each in bands:
        band, wedge = each.pressure, each.wedge
        reach = wedge.line[-1][0] - wedge.foot[0]
        force = as_loading([band]).force
        ordinates = band.upper.value, band.lower.value
        rows.append((float(band.name), wedge.foot[1], reach, wedge.thrust, each.thrust, force, *ordinates))
    return Table("wedge_bands", columns, tuple(rows))


def _slices_table(band: WedgeBand) -> Table:
    slices = band.wedge.slices
    shown = [key for key in _OF_SLICES if key in _ALWAYS_SHOWN or any(abs(getattr(s, key)) > 1e-6 for s in slices)]
    columns = (
        Column("slice_number", "i", COUNT),
        Column("slice_width", "b", LENGTH),
        *(_OF_SLICES[key] for key in shown),
    )
    rows = []
    for number, each in enumerate(slices, 1):
        rows.append((number, each.end[0] - each.start[0], *(getattr(each, key) for key in shown)))
    return Table("wedge_slices", columns, tuple(rows))
