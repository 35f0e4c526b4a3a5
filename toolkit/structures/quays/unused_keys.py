"""Names the keys of a quay's conditions that are given, and that this quay has no use for."""

from collections.abc import Iterable

from toolkit.model.conditions.fields import Table
from toolkit.model.wording.messages import Message, say
from toolkit.structures.anchorages.conditions import WithAnchorage
from toolkit.structures.quays.conditions import GravityQuayConditions, QuayConditions

SEAWARD_ZONES = ("splash", "tidal", "submerged", "buried")


def unused(name: str, table: Table | None, keys: Iterable[str], reason: str) -> list[Message]:
    """Returns a warning for each of some keys that a table gives. `reason` is the key of a note that says why."""
    given = [key for key in keys if table is not None and key in table.model_fields_set]
    return [say("warning.key_unused", key=f"{name}.{key}", reason=say(f"note.unused_{reason}")) for key in given]


def unused_by_any_quay(conditions: QuayConditions, has_cells: bool, has_joints: bool) -> list[Message]:
    """Returns the warnings that gravity quays and sheet piles share."""
    cells, tide = conditions.cells, conditions.tide
    warnings = []
    if not has_cells:
        warnings += unused("cells", cells, ("share", "coefficient", "friction"), "no_cells")
    elif cells.share is not None:
        warnings += unused("cells", cells, ("coefficient", "friction"), "share_given")
    if not has_joints:
        warnings += unused("joints", conditions.joints, ("friction", "allowable_bearing"), "no_joints")
    if tide and tide.share is not None:
        warnings += unused("tide", tide, ("drainage",), "share_given")
    return warnings


def unused_by_anchorage(conditions: WithAnchorage) -> list[Message]:
    """Returns a warning for each thickness that only corrosion would need."""
    if conditions.corrosion:
        return []
    anchor = conditions.anchor
    tables: dict[str, Table | None] = {
        "wale": conditions.wale,
        "anchor.steel": anchor.steel,
        "anchor.sheet_pile": anchor.sheet_pile,
    }
    if anchor.pile and anchor.pile.diameter is None:
        tables["anchor.pile"] = anchor.pile
    return [each for name, table in tables.items() for each in unused(name, table, ("thickness",), "no_corrosion")]


def unused_by_gravity_quay(conditions: GravityQuayConditions, has_cells: bool, has_joints: bool) -> list[Message]:
    """Returns the warnings of a gravity quay."""
    warnings = [*unused_by_any_quay(conditions, has_cells, has_joints), *unused_by_anchorage(conditions)]
    warnings += unused("anchor", conditions.anchor, ("wedge_from",), "wedge_start")
    if corrosion := conditions.corrosion:
        warnings += unused("corrosion", corrosion, ("coated", "cathodic_protection"), "steel_in_land")
        warnings += unused("corrosion.rates", corrosion.rates, SEAWARD_ZONES, "steel_in_land")
    for case in conditions.cases:
        warnings += unused(f"cases.{case.name}", case, ("passive_wall_friction",), "smooth_passive")
    return warnings
