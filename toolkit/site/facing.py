"""Finds which way a structure faces, and turns its section so that the front is on the left."""

import math
from collections.abc import Sequence

from shapely import Polygon

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, Profile
from toolkit.model.wording.errors import refuse
from toolkit.site.ground import NOTICEABLE, ground_on_both_sides, levels_at_faces
from toolkit.site.sides import water_on_both_sides


def facing_left(section: Section, outline: Polygon, conditions: Conditions) -> Section:
    """Returns the section of a retaining structure with the lower ground on its left."""
    left, right = levels_at_faces(section, outline)
    if left == right == -math.inf:
        raise refuse("no_ground")
    if conditions.front is None and abs(left - right) <= TOUCH:
        raise refuse("front_unknown")
    faces_right = _faces_right(conditions, left, right)
    front, back = (right, left) if faces_right else (left, right)
    if front > back + NOTICEABLE:
        raise refuse("front_is_higher", front=conditions.front)
    _, low, _, high = outline.bounds
    if conditions.front is None and front == -math.inf and back < (low + high) / 2:
        raise refuse("only_low_ground", height=back - low)
    return section.reframed(mirror=True) if faces_right else section


def facing_downstream(section: Section, outline: Polygon, conditions: Conditions) -> Section:
    """Returns the section of a river structure with the lower water on its left, or without water the lower bed."""
    left, right = _levels_of_river(section, outline)
    is_even = left == right or abs(left - right) <= TOUCH
    if conditions.front is None and is_even:
        raise refuse("downstream_unknown")
    faces_right = _faces_right(conditions, left, right)
    if not is_even and faces_right != (right < left):
        raise refuse("front_is_upstream", front=conditions.front)
    return section.reframed(mirror=True) if faces_right else section


def _faces_right(conditions: Conditions, left: float, right: float) -> bool:
    if conditions.front:
        return conditions.front == "right"
    return right < left


def _levels_of_river(section: Section, outline: Polygon) -> tuple[float, float]:
    """Returns the levels of the water far to the left and to the right, or of the bed where no water is drawn."""
    sides = [water_on_both_sides(section, shape.name, outline) for shape in section.of(Role.WATER)]
    if not sides:
        left, right = (bed.profile if bed else None for bed in ground_on_both_sides(section, outline))
        sides = [(left, right)]
    return _highest_end([side[0] for side in sides]), _highest_end([side[1] for side in sides])


def _highest_end(profiles: Sequence[Profile | None]) -> float:
    return max((profile.points[-1][1] for profile in profiles if profile), default=-math.inf)
