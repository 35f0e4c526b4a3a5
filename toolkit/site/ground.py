"""The ground surface on each side of a structure, and how it goes on past its drawn end."""

import math

from shapely import Polygon

from toolkit.model.drawing.section import Section
from toolkit.model.geometry import FAR, TOUCH, Profile
from toolkit.model.wording.messages import Message, say
from toolkit.site.sides import Reading, ground_beside, mirrored

NOTICEABLE = 0.01  # m


def ground_in_front(section: Section, outline: Polygon) -> Reading | None:
    """Returns the ground to the left of an outline. It is mirrored, so that x runs away from the structure."""
    return ground_beside(section.reframed(mirror=True), mirrored(outline), with_crest=False)


def ground_on_both_sides(section: Section, outline: Polygon) -> tuple[Reading | None, Reading | None]:
    """Returns the ground to the left, mirrored, and that to the right. Ground over the crest is in neither."""
    return ground_in_front(section, outline), ground_beside(section, outline, with_crest=False)


def levels_at_faces(section: Section, outline: Polygon) -> tuple[float, float]:
    """Returns the levels at which the ground meets the left and the right face. A bare side has minus infinity."""
    left, right = ground_on_both_sides(section, outline)
    return _first_level(left), _first_level(right)


def _first_level(ground: Reading | None) -> float:
    return ground.profile.points[0][1] if ground else -math.inf


def continued(ground: Profile, in_front: bool = False) -> Profile:
    """Returns the ground with what is assumed past its drawn end, where x runs away from the structure.

    It goes on at its last slope where that is the worse for the structure: rising behind it, or falling in front.
    Otherwise it is level.
    """
    if len(ground.points) < 2:
        return ground
    (x1, y1), (x2, y2) = ground.points[-2:]
    towards_worse = y1 - y2 if in_front else y2 - y1
    is_step = in_front and x2 - x1 <= TOUCH
    if towards_worse <= TOUCH or is_step:
        return ground
    share = FAR / 20 / math.hypot(x2 - x1, y2 - y1)
    return Profile((*ground.points, (x2 + (x2 - x1) * share, y2 + (y2 - y1) * share)))


def ground_warnings(section: Section, front: Reading | None, back: Reading | None) -> list[Message]:
    """Warns of ground lines that overlap, and of ground that stops short of the structure."""
    warnings = []
    for reading, sign in ((front, -1), (back, 1)):
        if reading is None:
            continue
        if reading.overlap:
            at = section.placement.describe((sign * reading.overlap[0], reading.overlap[1]))
            warnings.append(say("warning.ground_overlap", at=at))
        x, y = reading.profile.points[0]
        if reading.gap > NOTICEABLE and y > NOTICEABLE:
            warnings.append(say("warning.ground_gap", at=section.placement.describe((sign * x, y)), gap=reading.gap))
    return warnings
