"""Names the keys that are given to a wall of sheet piles, and that it has no use for."""

from toolkit.model.wording.messages import Message
from toolkit.structures.quays.unused_keys import unused, unused_by_anchorage, unused_by_any_quay
from toolkit.structures.sheet_piles.layout import AnyLayout, Layout


def unused_by_pile_wall(layout: AnyLayout) -> list[Message]:
    """Returns the warnings that sheet-pile quays and cofferdams share."""
    conditions = layout.conditions
    table, excavation = conditions.sheet_pile, conditions.excavation
    warnings = unused_by_anchorage(conditions)
    if layout.support is not None:
        warnings += unused("sheet_pile", table, ("subgrade_modulus",), "wall_is_held")
    if table.pipe:
        warnings += unused("sheet_pile", table, ("thickness",), "pipe_thickness")
    elif conditions.corrosion is None:
        warnings += unused("sheet_pile", table, ("thickness",), "no_corrosion")
    if not excavation.floor_uplift:
        warnings += unused("excavation", excavation, ("aquifer_level",), "switched_off")
    if layout.platform is None:
        warnings += unused("quay", conditions.quay, ("buoyancy",), "no_platform")
    return warnings


def unused_by_sheet_pile(layout: Layout) -> list[Message]:
    """Returns the warnings of a sheet-pile quay."""
    conditions = layout.conditions
    table = conditions.sheet_pile
    has_joints = layout.platform is not None and bool(layout.site.joints)
    warnings = [*unused_by_pile_wall(layout), *unused_by_any_quay(conditions, layout.platform is not None, has_joints)]
    if layout.support is None or table.method not in ("A", "C"):
        warnings += unused("sheet_pile", table, ("support_depth",), "other_method")
    if not any(case.seismic for case in conditions.cases):
        warnings += unused("sheet_pile", table, ("seismic_deflection",), "no_earthquake")
    return warnings
