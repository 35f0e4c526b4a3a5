"""Finds scraps of ground or water line that lie far beyond the rest, and would otherwise be joined to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from importers.doubts.surroundings import Surroundings
from importers.roles import Meaning
from toolkit.model.drawing.entities import Curve, points_of
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.messages import say

LEAST_GAP = 0.05  # of the width of the line before it


@dataclass
class _Stretch:
    """A stretch is curves that leave no gap in x between them."""

    left: float
    right: float
    curves: list[Curve]

    @property
    def width(self) -> float:
        return self.right - self.left

    def mirrored(self) -> "_Stretch":
        return _Stretch(-self.right, -self.left, self.curves)


@frozen
class Scrap:
    """A scrap is the curves of a surface that lie beyond a wide gap in it."""

    curves: tuple[Curve, ...]
    gap: float  # in the drawing's units

    @property
    def at(self) -> XY:
        """The point where the scrap starts."""
        return self.curves[0].points[0]


def scraps_among(curves: Sequence[Curve], meanings: Mapping[str, Meaning]) -> list[Scrap]:
    """Returns the stretches of each surface that are shorter than the gap which parts them from the rest."""
    structure = [curve for curve in curves if meanings[curve.layer].role in (Role.BODY, Role.PILE)]
    surfaces: dict[Meaning, list[Curve]] = {}
    for curve in curves:
        if meanings[curve.layer].role in (Role.GROUND, Role.WATER):
            surfaces.setdefault(meanings[curve.layer], []).append(curve)
    scraps = []
    for own in surfaces.values():
        stretches = _stretches(own)
        middle = _middle(structure, stretches)
        scraps += _beyond([each for each in stretches if each.right > middle])
        scraps += _beyond([each.mirrored() for each in reversed(stretches) if each.left < middle])
    return scraps


def _middle(structure: Sequence[Curve], stretches: Sequence[_Stretch]) -> float:
    """Returns the x of the structure's middle, or of the widest stretch's if there is no structure."""
    if xs := [x for x, _ in points_of(structure)]:
        return (min(xs) + max(xs)) / 2
    widest = max(stretches, key=lambda each: each.width)
    return (widest.left + widest.right) / 2


def _stretches(curves: Sequence[Curve]) -> list[_Stretch]:
    spans = [_Stretch(min(x for x, _ in each.points), max(x for x, _ in each.points), [each]) for each in curves]
    stretches: list[_Stretch] = []
    for span in sorted(spans, key=lambda each: each.left):
        if stretches and span.left <= stretches[-1].right:
            stretches[-1].right = max(stretches[-1].right, span.right)
            stretches[-1].curves += span.curves
        else:
            stretches.append(span)
    return stretches


def _beyond(stretches: Sequence[_Stretch]) -> list[Scrap]:
    """Returns the scrap at the right end of some stretches, if there is one. Dashes are no scraps."""
    for count in range(1, len(stretches)):
        kept, rest = stretches[:count], stretches[count:]
        gap = rest[0].left - kept[-1].right
        width_beyond = sum(each.width for each in rest)
        width_before = kept[-1].right - kept[0].left
        if gap > max(width_beyond, LEAST_GAP * width_before, kept[-1].width / 4):
            return [Scrap(tuple(curve for each in rest for curve in each.curves), gap)]
    return []


def scrap_doubt(scraps: Sequence[Scrap], section: Surroundings) -> Doubt:
    """Returns the doubt whether scraps are left out or joined to the rest. It names the first of them."""
    scrap = scraps[0]
    gap = scrap.gap * section.scale.metres_per_unit
    question = say("doubt.scrap", layer=scrap.curves[0].layer, at=section.describe(scrap.at), gap=gap)
    readings = (
        Alternative(say("doubt.left_out"), (settled("scrap", "left-out"),)),
        Alternative(say("doubt.joined"), (settled("scrap", "joined"),)),
    )
    return Doubt("scrap", question, scrap.at, readings)
