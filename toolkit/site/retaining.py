"""What retaining walls and quays share: which way they face, what they weigh, and doubts about their ground."""

import math

from shapely import Polygon

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.rigid_body.weights import Mass, within
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, TOUCH, Profile, areal, common, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site import constants
from toolkit.site.sides import Reading, ground_beside, mirrored

NOTICEABLE = 0.01  # m


def facing_left(section: Section, solid: Polygon, conditions: Conditions) -> tuple[Section, float | None]:
    """Also returns the level of the front ground."""
    flipped = section.reframed(mirror=True)
    readings = ground_beside(flipped, mirrored(solid), False), ground_beside(section, solid, False)
    left, right = (reading.profile.points[0][1] if reading else -math.inf for reading in readings)
    if left == right == -math.inf:
        raise refuse("no_ground")
    if conditions.front is None and abs(left - right) <= TOUCH:
        raise refuse("front_unknown")
    faces_right = conditions.front == "right" if conditions.front else right < left
    front, back = (right, left) if faces_right else (left, right)
    if front > back + NOTICEABLE:
        raise refuse("front_is_higher", front=conditions.front)
    _, low, _, high = solid.bounds
    if conditions.front is None and front == -math.inf and back < (low + high) / 2:
        raise refuse("only_low_ground", height=back - low)
    return flipped if faces_right else section, front if math.isfinite(front) else None


def continued(ground: Profile) -> Profile:
    """Past its drawn end the ground is level, unless it was rising: then, to be safe, it goes on rising."""
    (x1, y1), (x2, y2) = (ground.points * 2)[-2:]
    if y2 - y1 <= TOUCH:
        return ground
    share = FAR / 20 / math.hypot(x2 - x1, y2 - y1)
    return Profile((*ground.points, (x2 + (x2 - x1) * share, y2 + (y2 - y1) * share)))


def masses_of(
    section: Section, conditions: Conditions, concrete: Polygon, standing: Polygon, soils: dict[str, Soil]
) -> tuple[Mass, ...]:
    weights = constants.unit_weights(conditions)
    masses = [Mass("weight", s.name, s.geometry, weights[s.name], weights[s.name]) for s in section.of(Role.BODY)]
    voids = Polygon(concrete.exterior) - concrete
    for shape in section.of(Role.SOIL):
        weight = soils[shape.name].unit_weight
        masses.append(Mass("fill_weight", shape.name, common(areal(shape.geometry), voids), weight, weight))
    has_key = Polygon(concrete.exterior).area - standing.area > TOUCH**2
    return tuple(within(masses, standing if has_key else window()))


def ground_doubts(section: Section, front: Reading | None, rear: Reading) -> list[Message]:
    placement, warnings = section.placement, []
    for reading, sign in ((front, -1), (rear, 1)):
        if reading is None:
            continue
        x, y = reading.profile.points[0]
        if reading.overlap:
            at = placement.describe((sign * reading.overlap[0], reading.overlap[1]))
            warnings.append(say("warning.ground_overlap", at=at))
        if reading.gap > NOTICEABLE and y > NOTICEABLE:
            warnings.append(say("warning.ground_gap", at=placement.describe((sign * x, y)), gap=reading.gap))
    return warnings
