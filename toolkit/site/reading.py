"""The site: a section read as a structure in its ground.

The section faces left, so that x runs from the front to the back. Each thing is read when it is first asked for, and
then kept. A structure adds what is its own in a subclass.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import ClassVar, Self

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Earth, LineLoad, Soil, Surcharge
from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.mechanics.rigid_body.weights import Mass, within
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section, region_of
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, common, joined, polygons, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Quantity
from toolkit.site import constants, drawn_loads
from toolkit.site.base import Footing, find_base
from toolkit.site.body import Body, joint_levels
from toolkit.site.ground import NOTICEABLE, continued, ground_in_front
from toolkit.site.members import Kind, Member, Members
from toolkit.site.parts import (
    Parts,
    concrete_of,
    continuous_masses,
    fill_masses,
    footings_under,
    read_parts,
    spaced_masses,
)
from toolkit.site.piles import with_piles_as_lines
from toolkit.site.projections import find_members
from toolkit.site.sides import Reading, ground_beside, mirrored, right_of, water_on_both_sides
from toolkit.site.strata import strata_under
from toolkit.standards.figures import Standard, standard_of

Facing = Callable[[Section, Polygon, Conditions], Section]


@frozen
class Site:
    """A structure with its ground, its strata and the loads on both."""

    section: Section
    conditions: Conditions

    retains_over_crest: ClassVar[bool] = True  # ground that lies over the crest belongs to the ground behind

    @classmethod
    def read(cls, drawn: Section, conditions: Conditions, facing: Facing) -> Self:
        """Returns the site of a drawn section, turned by `facing` and moved to the structure's origin."""
        drawn = with_piles_as_lines(drawn, conditions)
        turned = cls(facing(drawn, cls(drawn, conditions).water_outline, conditions), conditions)
        return cls(turned.section.reframed(turned.origin), conditions)

    @property
    def origin(self) -> XY:
        """The point from which results are measured."""
        return self.footing.base.toe

    @property
    def standard(self) -> Standard:
        return standard_of(self.conditions)

    # The structure

    @cached_property
    def parts(self) -> Parts:
        return read_parts(self.section, self.conditions)

    @cached_property
    def concrete(self) -> Polygon:
        """The continuous parts as one region, with its voids."""
        return concrete_of(self.section, self.parts)

    @property
    def drawn_region(self) -> BaseGeometry:
        """The continuous parts exactly as they are drawn."""
        return region_of(self.parts.continuous)

    @cached_property
    def outline(self) -> Polygon:
        """What parts the ground in front from that behind."""
        return Polygon(self.concrete.exterior)

    @property
    def water_outline(self) -> Polygon:
        """What parts the water in front from that behind."""
        return self.outline

    @cached_property
    def footing(self) -> Footing:
        return find_base(self.outline, self.front_level)

    @property
    def voids(self) -> BaseGeometry:
        """The hollows in the body, in which a soil is fill."""
        return Polygon(self.concrete.exterior) - self.concrete

    @cached_property
    def masses(self) -> tuple[Mass, ...]:
        """The continuous parts, and the fill in their voids."""
        fill = fill_masses(self.section, self.voids, self.soils)
        return tuple(within([*continuous_masses(self.parts, self.conditions), *fill], window()))

    @cached_property
    def spaced_masses(self) -> tuple[Mass, ...]:
        """The parts that stand at intervals. What reaches below the base is foundation, and is not weighed."""
        masses = spaced_masses(self.parts, self.conditions)
        sole = self.drawn_region.bounds[1]
        if any(mass.region.bounds[1] < sole - TOUCH for mass in masses):
            masses = within(masses, window(bottom=sole))
        return tuple(masses)

    @cached_property
    def body(self) -> Body:
        """What stands on the base. It is without any shear key, and without the parts that stand at intervals."""
        solid, masses = self.footing.solid, self.masses
        has_key = Polygon(self.concrete.exterior).area - solid.area > TOUCH**2
        if has_key:
            masses = tuple(within(masses, solid))
        return Body(solid, self.footing.base, masses)

    @cached_property
    def structural(self) -> BaseGeometry:
        """The region that has a strength. The rest of the body is weight and no more."""
        if len(self.parts.structural) == len(self.parts.continuous):
            return self.concrete
        return common(joined([part.geometry for part in self.parts.structural]), self.concrete)

    @cached_property
    def load_bearing(self) -> BaseGeometry:
        """The structural region, with any footing of no stated strength on which that stands."""
        if self.structural is self.concrete:
            return self.concrete
        bearing = joined([self.structural, *footings_under(self.structural, self.parts, self.body)])
        return self.concrete if bearing.area > self.concrete.area - TOUCH else bearing

    @property
    def least_tread(self) -> float:
        """The share of its riser that a step's tread must have, for the step to be footing and not a ledge."""
        return 1.0

    @cached_property
    def members(self) -> Members:
        return find_members(self.body, self.structural, self.footing.keys, self.least_tread)

    @cached_property
    def stem_region(self) -> BaseGeometry:
        """The part of the trunk that has a strength."""
        return common(self.structural, self.members.trunk)

    @cached_property
    def ribs(self) -> tuple[Member, ...]:
        """The parts that stand at intervals and have a strength."""
        ribs: list[Member] = []
        behind = right_of(self.outline)
        for part in self.parts.spaced:
            if not self.conditions.materials[part.name].has_strength:
                continue
            for region in polygons(part.geometry):
                kind: Kind = "counterfort" if behind.contains(region.point_on_surface()) else "buttress"
                kind = kind if self.retains_over_crest else "pier"
                ribs.append(Member(kind, region, 1 + sum(rib.kind == kind for rib in ribs)))
        return tuple(ribs)

    @property
    def base(self) -> Plane:
        """The plane on which stability is checked."""
        return self.body.base

    @cached_property
    def joints(self) -> list[float]:
        """The levels of the drawn joints, from the lowest."""
        return joint_levels(self.section, self.body)

    # The ground

    @cached_property
    def soils(self) -> dict[str, Soil]:
        return constants.soils(self.conditions)

    @cached_property
    def water_unit_weight(self) -> Quantity:
        return constants.water_unit_weight(self.conditions)

    @cached_property
    def front_ground(self) -> Reading | None:
        """The ground in front as it is drawn. It is mirrored, so that x runs away from the structure."""
        return ground_in_front(self.section, self.outline)

    @property
    def front_level(self) -> float | None:
        """The level at which the ground meets the front."""
        return self.front_ground.profile.points[0][1] if self.front_ground else None

    @cached_property
    def back_ground(self) -> Reading | None:
        """The ground behind as it is drawn."""
        return ground_beside(self.section, self.outline, self.retains_over_crest)

    @property
    def drawn_to(self) -> float:
        """The x at which the drawn ground ends behind."""
        return self.back_ground.profile.points[-1][0] if self.back_ground else math.inf

    @cached_property
    def surface(self) -> Profile:
        """The ground behind, continued past its drawn end."""
        if self.back_ground is None:
            raise refuse("nothing_retained")
        return continued(self.back_ground.profile)

    @cached_property
    def behind(self) -> Earth:
        """The earth behind. It is dry, and bears the loads of every case."""
        strata = strata_under(self.surface, self.section, self.outline, self.soils)
        return Earth(
            self.surface, strata, self.drawn_to, self.water_unit_weight, None, self.surcharges, self.line_loads
        )

    @cached_property
    def in_front(self) -> Earth | None:
        """The earth in front, mirrored and dry, and continued past its drawn end."""
        if self.front_ground is None:
            return None
        drawn = self.front_ground.profile
        surface = continued(drawn, in_front=True)
        strata = strata_under(surface, self.section.reframed(mirror=True), mirrored(self.outline), self.soils)
        return Earth(surface, strata, drawn.points[-1][0], self.water_unit_weight)

    def toe_warnings(self) -> list[Message]:
        """Warns of ground that is drawn below the toe."""
        drop = -self.front_ground.profile.at(0.0) if self.front_ground else 0.0
        return [say("warning.toe_in_air", drop=drop)] if drop > 5 * NOTICEABLE else []

    # The water

    def water_lines(self, name: str) -> tuple[Profile | None, Profile | None]:
        """Returns the water of one layer as it is drawn in front, mirrored, and behind."""
        if name not in self._waters:
            self._waters[name] = water_on_both_sides(self.section, name, self.water_outline)
        return self._waters[name]

    @cached_property
    def _waters(self) -> dict[str, tuple[Profile | None, Profile | None]]:
        return {}

    # The loads

    @cached_property
    def surcharges(self) -> tuple[Surcharge, ...]:
        """The surcharges. One that varies has its greatest pressure all along, so it is refused where that may help."""
        found = drawn_loads.surcharges(self.section, self.conditions, self.drawn_to)
        for load in found:
            if load.taper and self.may_be_held_down_by(load):
                raise refuse("varying_load_on_structure", name=load.name)
        return found

    def may_be_held_down_by(self, load: Surcharge) -> bool:
        """Returns whether a surcharge lies over the structure, where its weight may count against sliding."""
        if self.section.body.is_empty:
            return False
        left, _, right, _ = self.section.body.bounds
        return bool(min(load.end, right) - max(load.start, left) > 10 * TOUCH)

    @cached_property
    def line_loads(self) -> tuple[LineLoad, ...]:
        """The line loads as they act."""
        return self.drawn_line_loads

    @cached_property
    def drawn_line_loads(self) -> tuple[LineLoad, ...]:
        ground = self.surface if self.back_ground else Profile(((0.0, -FAR),))
        return drawn_loads.line_loads(self.section, self.conditions, ground)
