"""Keeps a ground profile of the conditions where it is. Its distances count from faces that the sizer moves."""

from typing import Any

from shapely import Polygon

from toolkit.model.conditions.tables import Ground
from toolkit.model.geometry import TOUCH, XY
from toolkit.site.sides import mirrored
from toolkit.site.undrawn_ground import face_at, zero_level
from toolkit.sizing.adjoining_lines import Stretching
from toolkit.sizing.candidates import Candidate
from toolkit.sizing.trials import Trials


def kept_in_place(trials: Trials, stretching: Stretching) -> dict[str, Ground]:
    """Returns the `[ground]` that gives the same site beside a stretched body, or nothing if it needs no change."""
    ground: Ground | None = trials.conditions.ground
    before, after = stretching.outline.solid, stretching.after
    if ground is None or trials.shares_conditions or not isinstance(after, Polygon):
        return {}
    sides = profiles_in_place(ground, zero_level(trials.section, ground.datum, before.bounds[1]), before, after)
    return {"ground": ground.model_copy(update=sides)} if sides else {}


def profiles_in_place(ground: Ground, zero: float, before: Polygon, after: Polygon) -> dict[str, list[XY]]:
    """Returns each side's profile that must be rewritten, for a body that faces left. Levels count from `zero`."""
    sides = {}
    for side, old, new in (("front", mirrored(before), mirrored(after)), ("back", before, after)):
        pairs = getattr(ground, side)
        if isinstance(pairs, list) and len(pairs) > 1:
            level = zero + pairs[0][1]
            advance = face_at(new, level) - face_at(old, level)
            if abs(advance) > TOUCH:
                sides[side] = _from_new_face(pairs, advance)
    return sides


def _from_new_face(pairs: list[XY], advance: float) -> list[XY]:
    """Returns the pairs as seen from a face that has advanced. Ground that the body has passed drops at the face."""
    return list(dict.fromkeys((round(max(distance - advance, 0.0), 4), level) for distance, level in pairs))


def changes(candidate: Candidate) -> dict[str, dict[str, Any]]:
    """Returns what a candidate changes in `[ground]`, as it is written."""
    if "ground" not in candidate.tables:
        return {}
    sides = {side: getattr(candidate.tables["ground"], side) for side in ("front", "back")}
    return {"ground": {side: list(map(list, pairs)) for side, pairs in sides.items() if isinstance(pairs, list)}}
