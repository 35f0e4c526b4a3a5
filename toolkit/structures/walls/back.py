"""Chooses the plane on which earth pressure acts."""

from collections.abc import Sequence

from shapely import LineString

from toolkit.mechanics.earth.soil import CLEAR, Back
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, up_to, vertices, x_at
from toolkit.model.wording.errors import refuse
from toolkit.site.body import Body, main_face

MAIN_SHARE = 0.7  # of the height, for one face to stand for the whole back
HEEL = 0.02  # of the height: a smaller projection is no heel
HAUNCH = 0.3  # of the height: how far a stem may spread at its root
FOOTING_UNDER_LEAN = 0.15  # of the height


def choose_back(body: Body, ground: Profile, choice: str) -> Back | None:
    """The face itself where the back is straight or nearly so, and a vertical plane where there is a heel.

    A leaning back that is not straight becomes the chord from heel to top. None where nothing is retained.
    """
    heel, contact = body.base.heel, ground.points[0][1]
    if contact <= heel[1] + CLEAR:
        return None
    flank = up_to(body.back, min(contact, max(y for _, y in body.back)))
    rearmost = max(x for x, _ in flank)
    start, end = main_face(flank)
    leans = flank[-1][0] > heel[0] + TOUCH and flank[-1][0] >= rearmost - TOUCH
    allowance = (FOOTING_UNDER_LEAN if leans and end[0] > start[0] else HEEL) * (flank[-1][1] - heel[1])

    if choice == "vertical" and leans:
        raise refuse("vertical_back_leans")
    if choice == "stem":
        allowance = max(allowance, HAUNCH * (flank[-1][1] - heel[1]))
    if choice == "face" or (choice != "vertical" and _stands_for_back(flank, start, end, allowance)):
        return _up_to_ground((x_at(start, end, heel[1]), heel[1]), end, ground)
    if leans:
        return _up_to_ground(heel, flank[-1], ground)
    level = max(ground.at(rearmost), ground.at(rearmost + 1e-7))
    in_soil = any(x < rearmost - TOUCH for x, _ in flank)
    return Back((rearmost, heel[1]), (rearmost, level), in_soil) if level > heel[1] + CLEAR else None


def _stands_for_back(flank: Sequence[XY], start: XY, end: XY, allowance: float) -> bool:
    rise = end[1] - start[1]
    if rise < MAIN_SHARE * (flank[-1][1] - flank[0][1]) or start[0] - end[0] > rise:
        return False
    # Above the face the wall may step forward: the soil on the step is then weight.
    offsets = [(x - x_at(start, end, y), y) for x, y in flank]
    return all((offset if y >= end[1] else abs(offset)) <= allowance for offset, y in offsets)


def _up_to_ground(foot: XY, through: XY, ground: Profile) -> Back:
    high = FAR / 10
    plane = LineString([foot, (x_at(foot, through, high), high)])
    crossings = [point for point in vertices(plane & LineString(ground.part())) if point[1] > foot[1] + CLEAR]
    if not crossings:
        raise refuse("back_misses_ground")
    return Back(foot, min(crossings, key=lambda point: point[1]))
