"""One stage of the digging by the conventional method (慣用法): its balance depth and its virtual support.

Depths are below the final floor, so those above it are negative.
"""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from toolkit.mechanics.earth.line_pressure import as_loading
from toolkit.mechanics.ground.embedment import about_tie, first_depth
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, level_line
from toolkit.structures.cofferdams.layout import PitLayout
from toolkit.structures.cofferdams.situation import PitSituation
from toolkit.structures.sheet_piles.pressures import Pressures


@frozen
class Stage:
    """A stage is the pit at one depth, with the wall held at one lowest support."""

    situation: PitSituation
    floor: float
    support: float
    pit_water: float  # the depth of the water in the pit
    active: Loading
    passive: Loading
    deepest: float  # to which both pressures are known
    toe: float

    @cached_property
    def _standing_water(self) -> Loading:
        """The net water pressure as if none were lost by seepage."""
        behind = self.situation.back_water
        if behind is None or -behind >= self.pit_water - TOUCH:
            return Loading()
        most = self.situation.behind.water_unit_weight.value * (self.pit_water + behind)
        rising = Trapezoid(-behind, self.pit_water, 0.0, most)
        return Loading((rising, Trapezoid(self.pit_water, self.deepest + 1, most, most))).between()

    @property
    def _turn(self) -> float:
        """The depth below which the net water pressure falls."""
        return max(self.floor, self.pit_water)

    def water(self, end: float) -> Loading:
        """Returns the net water pressure, which falls to nil at the depth `end`."""
        above = self._standing_water.between(end=min(self._turn, end))
        falling = Trapezoid(self._turn, max(end, self._turn + TOUCH), self._standing_water.at(self._turn), 0.0)
        return above + Loading((falling,)).between(end=end) if above.pieces else above

    @cached_property
    def balance(self) -> float | None:
        """The depth at which the moments of the pressures below the support balance about it, if there is one."""
        steady = (self.active + self._standing_water.between(end=self._turn)).between(self.support)
        most = self._standing_water.at(self._turn)

        def surplus(depth: Any) -> Any:
            length = np.maximum(depth - self._turn, 0.0)
            falling = most * length / 2 * (self._turn + length / 3 - self.support)
            return about_tie(self.passive, self.support, depth) - about_tie(steady, self.support, depth) - falling

        return first_depth(surplus, self.floor, self.deepest, self.toe)

    @property
    def virtual_support(self) -> float:
        """The depth of the resultant of the passive pressure down to the balance depth (仮想支持点)."""
        assert self.balance is not None
        resisting = self.passive.between(end=self.balance)
        return resisting.moment_about(0.0) / resisting.force if resisting.force > 1e-9 else self.floor

    def span_load(self, earth: Loading, end: float) -> Loading:
        """Returns the load from the support to a depth, under an earth pressure. The passive only takes load off."""
        assert self.balance is not None
        driving = earth + self.water(max(self.balance, end))
        above = driving.between(self.support, self.floor)
        return above + pushing((driving - self.passive).between(self.floor, end))


def pushing(load: Loading) -> Loading:
    """Returns the sum of a load's distributed pieces wherever it is positive, as one piece to each stretch."""
    pieces = []
    for start, end in pairwise(load.breaks):
        middle = (start + end) / 2
        within = [each for each in load.pieces if each.start < middle < each.end]
        first, last = (sum(each.at(z) for each in within) for z in (start, end))
        if end - start > 1e-6 and max(first, last) > 1e-9:
            pieces.append(_positive_part(Trapezoid(start, end, first, last)))
    return Loading(tuple(pieces)).between()


def _positive_part(piece: Trapezoid) -> Trapezoid:
    if min(piece.first, piece.last) >= 0:
        return piece
    zero = piece.start + (piece.end - piece.start) * piece.first / (piece.first - piece.last)
    return replace(piece, start=zero, first=0.0) if piece.first < 0 else replace(piece, end=zero, last=0.0)


def stages_of(layout: PitLayout, situation: PitSituation, found: Pressures, active: Loading) -> list[Stage]:
    """Returns a stage for each support: dug to just below the next strut before that is set, and last to the floor."""
    overdig = situation.criteria.standard.figure("cofferdam", "overdig").value
    final = Stage(
        situation,
        floor=0.0,
        support=-layout.supports[-1],
        pit_water=-(situation.front_water or 0.0),
        active=active,
        passive=found.passive,
        deepest=found.deepest,
        toe=-layout.toe,
    )
    stages = []
    for held, following in pairwise(layout.supports):
        level = max(following - overdig, 0.0)
        stages.append(_dug_to(replace(final, support=-held), found, level, min(level, layout.top)))
    return [*stages, final]


def _dug_to(final: Stage, found: Pressures, level: float, ground: float) -> Stage:
    """Returns a stage that is pumped down to a level. What is still to be dug is taken as the strata behind."""
    if level <= 10 * TOUCH:
        return final
    situation = final.situation
    water = level if situation.back_water is None else min(level, situation.back_water)
    water = max(water, -final.pit_water) if final.pit_water < 0 else water  # a flooded pit stays full
    if ground <= 10 * TOUCH:
        return replace(final, pit_water=-water)
    earth = replace(situation.behind, water=None if situation.back_water is None else level_line(water))
    column = replace(found.back, earth=earth, top=ground, foot=-found.deepest)
    return replace(final, floor=-ground, pit_water=-water, passive=as_loading(column.pressures("passive")))
