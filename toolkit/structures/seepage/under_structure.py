"""The seepage under a weir, a dam or a sheet pile, from the water on one side of it to that on the other."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from shapely import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Stratum
from toolkit.mechanics.seepage.domain import Opening
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.groundwater import GroundwaterUnderBody
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, common, lines, window, without
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Quantity
from toolkit.site import constants
from toolkit.site.parts import read_parts
from toolkit.site.sides import outline_of, right_of
from toolkit.structures.asked_seepage import Levels
from toolkit.structures.seepage.analysis import SeepageAnalysis, Setting
from toolkit.structures.seepage.floor import floored
from toolkit.structures.seepage.soil import HAIR, PerviousGround
from toolkit.structures.slip.ground import structure_ground


@frozen
class SeepageUnderStructure(SeepageAnalysis):
    """The seepage analysis of a section that faces left, with a level of water on each side."""

    levels_in: Callable[[Case], Levels]
    cutoffs: Sequence[LineString]
    front_limit: float = -FAR  # the x of the middle of a pit, across which nothing flows
    greatest_head: Callable[[Case], Quantity] | None = None  # where the river has other states than the case's own

    @property
    def gives_uplift(self) -> bool:
        """Whether its uplift loads the body. Otherwise that is a second opinion."""
        return isinstance(self.table, GroundwaterUnderBody) and self.table.uplift == "seepage"

    def greater_head_in(self, case: Case) -> Quantity | None:
        front, back = self.levels_in(case)
        if self.greatest_head is None or front is None or back is None:
            return None
        head = self.greatest_head(case)
        return head if head.value > back - front + TOUCH else None

    @cached_property
    def _solid(self) -> Section:
        """The section with only the continuous parts of its bodies. Bedding is ground."""
        others = [shape for shape in self.section.shapes if shape.role is not Role.BODY]
        return replace(self.section, shapes=(*read_parts(self.section, self.conditions).continuous, *others))

    @cached_property
    def _floored(self) -> tuple[tuple[Stratum, ...], Message]:
        soils = constants.soils(self.conditions)
        return floored(self._solid, self.table, lambda depth: structure_ground(self._solid, soils, depth))

    @cached_property
    def _behind(self) -> BaseGeometry:
        """All that is behind the crest, or behind the pile."""
        return right_of(outline_of(self._solid), with_crest=False)

    @property
    def frame(self) -> BaseGeometry:
        left, bottom, right, top = outline_of(self._solid).bounds
        bottom = min([bottom, *(line.bounds[1] for line in self.cutoffs)])
        reach = 0.6 * max(right - left, top - bottom)
        return window(left - reach, bottom - reach, right + reach, top)

    def water_in(self, case: Case) -> Levels | None:
        levels = self.levels_in(case)
        return None if levels == (None, None) else levels

    def setting_of(self, case: Case) -> Setting:
        front, back = self.levels_in(case)
        ground = self._ground_below(front, back)
        wet_sides = zip(_parted(ground, self._behind), ground.sides, (front, back), strict=True)
        openings = []
        for surface, side, level in wet_sides:
            openings.append(Opening(surface, level, name="water"))
            is_cut = side.bounds[0] > self.front_limit + TOUCH
            if level is not None and is_cut and level < side.bounds[3] - 10 * TOUCH:
                openings.append(Opening(side, level, weeps=False, name="side"))
        openings += [Opening(ground.beside(drain), front, name="drain") for drain in ground.drains]
        notes = [say("note.seepage_under_structure"), self._floored[1]]
        if self.gives_uplift:
            notes.append(say("note.uplift_by_seepage"))
        if ground.drains:
            notes.append(say("note.drains_to_front"))
        if self.front_limit > -FAR:
            notes.append(say("note.seepage_in_pit"))
        return Setting(ground, ground.domain(openings), [front] * len(ground.drains), notes)

    def _ground_below(self, front: float | None, back: float | None) -> PerviousGround:
        """Returns the ground without what is over the higher water, which is thus held at its level up to the wall."""
        kept: BaseGeometry = window(left=self.front_limit)
        if back is not None and (front is None or back >= front):
            kept = without(kept, common(self._behind, window(bottom=back)))
        elif front is not None:
            kept = without(kept, without(window(bottom=front), self._behind))
        strata = [Stratum(each.soil, common(each.region, kept)) for each in self._floored[0]]
        wet = tuple(each for each in strata if each.region.area > TOUCH)
        return PerviousGround(wet, self._solid.body, tuple(self.cutoffs), self.conditions, self.table)


def _parted(ground: PerviousGround, behind: BaseGeometry) -> tuple[BaseGeometry, BaseGeometry]:
    """Returns the surface in front, and that behind. Each piece goes whole to the side on which its middle is."""
    surface = ground.surface - MultiLineString(ground.cutoffs).buffer(HAIR)
    pieces = [(line, behind.covers(line.interpolate(0.5, normalized=True))) for line in lines(surface)]
    in_front = MultiLineString([line for line, is_behind in pieces if not is_behind])
    return in_front, MultiLineString([line for line, is_behind in pieces if is_behind])
