"""Finds the bank that holds a river back: its crest and its toes."""

import numpy as np

from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile
from toolkit.model.wording.errors import refuse

KNEE = 0.1  # ground that falls more gently than this is past the toe
LEAST_FALL = 1.0  # m: a toe is this far below the crest, or half as far as the ground ever is
ASTRAY = 1.0  # m: an x that is given for the crest may miss it by so much
LEVEL = 0.01  # m: ground this near the highest is part of the crest


@frozen
class Bank:
    """A bank is the ground surface as a river sees it. With no river it is the slope on which rain falls."""

    surface: Profile
    inland: int  # 1 if the river is on the left, and -1 if it is on the right
    crest: XY

    def toe(self, way: int) -> XY:
        """Returns the foot of the face towards higher x (1) or lower (-1). Where there is none, that is the crest."""
        xs, ys = self.surface.columns
        away, fall = way * (xs - self.crest[0]), self.crest[1] - ys
        deepest = fall[away >= 0].max(initial=0.0)
        if deepest <= LEVEL:
            return self.crest
        is_low = (away >= 0) & (fall >= min(LEAST_FALL, deepest / 2))
        sag = np.round(fall - KNEE * away, 6) - 1e-9 * away  # of equal ones the nearest
        return self.surface.points[int(np.where(is_low, sag, -np.inf).argmax())]

    @property
    def height(self) -> float:
        """The height of the crest over the lower toe."""
        return self.crest[1] - min(self.toe(1)[1], self.toe(-1)[1])

    def is_riverside(self, x: float) -> bool:
        """Returns whether a place is on the river's side of the crest."""
        return self.inland * (x - self.crest[0]) < 0


def bank_against(surface: Profile, inland: int, peak: float, placement: Placement) -> Bank:
    """Returns the bank that a flood does not cover, and refuses a flood that none or several may hold back.

    High ground at the river's end of the section is its other side.
    """
    points = surface.points[::inland]
    banks = [each for each in _stretches_above(points, peak) if each[0] is not points[0]]
    if not banks:
        highest = max(points, key=lambda point: point[1])
        code = "flood_over_crest" if peak > highest[1] else "flood_dry"
        raise refuse(code, at=placement.describe((highest[0], peak)), crest=placement.describe(highest))
    if len([each for each in banks if each[-1] is not points[-1]]) > 1:
        first, second = (placement.describe(_crest_of(each)) for each in banks[:2])
        raise refuse("several_banks", first=first, second=second)
    return Bank(surface, inland, _crest_of(banks[0]))


def bank_at(surface: Profile, inland: int, peak: float, x: float) -> Bank:
    """Returns the bank whose crest is said to be at an x, and refuses one that a flood covers."""
    for stretch in _stretches_above(surface.points, peak):
        if stretch[0][0] - ASTRAY <= x <= stretch[-1][0] + ASTRAY:
            return Bank(surface, inland, _crest_of(stretch))
    raise refuse("crest_not_above_flood")


def bank_in_rain(surface: Profile) -> Bank:
    """Returns the bank of a slope that has no river."""
    return Bank(surface, 1, _crest_of(list(surface.points)))


def _stretches_above(points: tuple[XY, ...], level: float) -> list[list[XY]]:
    """Returns each run of points that are not below a level."""
    found: list[list[XY]] = [[]]
    for point in points:
        if point[1] >= level - TOUCH:
            found[-1].append(point)
        else:
            found.append([])
    return [each for each in found if each]


def _crest_of(stretch: list[XY]) -> XY:
    """Returns the middle of the highest part of some ground."""
    top = max(y for _, y in stretch)
    xs = [x for x, y in stretch if y >= top - LEVEL]
    return (min(xs) + max(xs)) / 2, top
