"""Where the soil ends that water flows through: at the edges of closed regions, or at a stated or an assumed depth."""

from collections.abc import Callable

from toolkit.mechanics.earth.soil import Stratum
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.messages import Message, say
from toolkit.structures.seepage.soil import within_drawn_regions
from toolkit.structures.slip.ground import Ground


def floored(
    section: Section, table: Groundwater, ground_to: Callable[[float | None], Ground]
) -> tuple[tuple[Stratum, ...], Message]:
    """Returns the strata down to their impervious floor, and a note on where that is.

    `ground_to` gives the ground down to a depth at most.
    """
    ground = ground_to(table.depth)
    regions = section.regions(Role.SOIL)
    drawn_floor = min((region.bounds[1] for region in regions), default=None)
    if drawn_floor is not None and abs(ground_to(None).floor - drawn_floor) <= TOUCH and not ground.floor_is_chosen:
        return within_drawn_regions(ground.strata, regions), say("note.seepage_floor_drawn")
    at = section.placement.describe((sum(ground.drawn) / 2, ground.floor))
    return ground.strata, say(
        "note.seepage_floor_given" if ground.floor_is_chosen else "note.seepage_floor_assumed", at=at
    )
