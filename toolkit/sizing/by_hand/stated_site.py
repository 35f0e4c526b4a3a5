"""Keeps the ground and water of the conditions where they are, beside a body that has been changed by hand."""

from collections.abc import Iterator
from typing import Any

from shapely import Polygon

from toolkit.model.conditions.cases import Water
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.tables import Conditions, Ground
from toolkit.model.drawing.section import Section
from toolkit.model.geometry import TOUCH
from toolkit.site.sides import mirrored
from toolkit.site.undrawn_ground import zero_level
from toolkit.sizing.stated_ground import profiles_in_place


def profiles_kept(section: Section, conditions: Conditions, before: Polygon, after: Polygon) -> dict[KeyPath, Any]:
    """Returns the profiles of `[ground]` whose distances count from a face that has moved, rewritten."""
    ground = conditions.ground
    if ground is None:
        return {}
    if conditions.front == "right":
        before, after = mirrored(before), mirrored(after)
    zero = zero_level(section, ground.datum, before.bounds[1] + (conditions.settled.datum or 0.0))
    profiles = profiles_in_place(ground, zero, before, after)
    return {("ground", side): list(map(list, pairs)) for side, pairs in profiles.items()}


def levels_kept(conditions: Conditions, rise: float, profiles: dict[KeyPath, Any]) -> dict[KeyPath, Any]:
    """Returns the levels that count from a base which has risen, rewritten. `profiles` have been rewritten before."""
    if abs(rise) <= TOUCH / 2:
        return {}
    levels: dict[KeyPath, Any] = {}
    for table, stated in _counted_from_base(conditions):
        for key in ("level", "front", "back"):
            given = profiles.get((*table, key), getattr(stated, key))
            if isinstance(given, list):
                levels[*table, key] = [[distance, round(level - rise, 4)] for distance, level in given]
            elif given is not None:
                levels[*table, key] = round(given - rise, 4)
    return levels


def _counted_from_base(conditions: Conditions) -> Iterator[tuple[KeyPath, Ground | Water]]:
    tables: dict[KeyPath, Ground | Water | None] = {("ground",): conditions.ground, ("water",): conditions.water}
    tables |= {("waters", name): water for name, water in conditions.waters.items()}
    for place, case in enumerate(getattr(conditions, "cases", ())):
        tables["cases", place, "water_levels"] = getattr(case, "water_levels", None)
    return ((path, table) for path, table in tables.items() if table and table.datum == "base")
