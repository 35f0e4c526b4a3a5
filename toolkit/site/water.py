"""The levels of still water on the two sides of a structure."""

from shapely import Polygon

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, Profile
from toolkit.model.wording.messages import Message, say
from toolkit.site.sides import water_on_both_sides


def still_levels(front: Profile | None, back: Profile | None) -> tuple[float | None, float | None]:
    """Returns the lowest level in front and the highest behind. A drawn nappe or drawdown is not the still water."""
    lowest = min(y for _, y in front.points) if front else None
    highest = max(y for _, y in back.points) if back else None
    return lowest, highest


def river_warnings(section: Section, outline: Polygon) -> list[Message]:
    """Warns of water that is not level, and of water that is as high downstream as upstream."""
    warnings = []
    for shape in section.of(Role.WATER):
        sides = water_on_both_sides(section, shape.name, outline)
        if any(_slopes(side) for side in sides if side):
            warnings.append(say("warning.water_not_level", layer=shape.layer))
        tail, head = still_levels(*sides)
        if tail is not None and head is not None and abs(tail - head) <= TOUCH:
            warnings.append(say("warning.level_water", layer=shape.layer))
    return warnings


def _slopes(water: Profile) -> bool:
    levels = [y for _, y in water.points]
    return max(levels) - min(levels) > 10 * TOUCH
