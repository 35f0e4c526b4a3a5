"""A wall and its ground, turned to face left with the toe at the origin."""

from dataclasses import replace
from functools import cached_property

from shapely import Polygon

from toolkit.mechanics.earth.soil import Back, Earth, LineLoad, Soil
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, Profile
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site import constants, drawn_loads
from toolkit.site.base import find_base
from toolkit.site.body import Body, joint_levels
from toolkit.site.retaining import NOTICEABLE, continued, facing_left, ground_doubts, masses_of
from toolkit.site.sides import Reading, ground_beside, mirrored, one_piece
from toolkit.site.strata import strata_under
from toolkit.standards.figures import Standard, standard
from toolkit.structures.walls.back import choose_back
from toolkit.structures.walls.conditions import WallConditions

BRACKET = 0.5  # m: how far in front of the wall a line load may be fixed to it


@frozen
class Site:
    section: Section
    conditions: WallConditions
    concrete: Polygon  # with its voids
    body: Body
    back: Back
    soils: dict[str, Soil]
    behind: Earth  # dry, and with every load
    front_ground: Profile | None  # mirrored, so that x runs away from the wall
    warnings: tuple[Message, ...]

    @property
    def standard(self) -> Standard:
        return standard(self.conditions.standard)

    @property
    def rests_on_backfill(self) -> bool:
        return self.conditions.structure == "block-wall" and self.back.angle.value < -0.1

    @cached_property
    def in_front(self) -> Earth | None:
        """Mirrored, and dry. None where the front ground is no higher than the toe."""
        ground = self.front_ground
        if ground is None or ground.points[0][1] <= NOTICEABLE:
            return None
        strata = strata_under(ground, self.section.reframed(mirror=True), mirrored(self.body.solid), self.soils)
        return Earth(ground, strata, ground.points[-1][0], self.behind.water_unit_weight)

    def joints(self) -> list[float]:
        return joint_levels(self.section, self.body)


def back_choice(conditions: WallConditions, cut: bool = False) -> str:
    """Rankine's pressure is that on a vertical plane. A stem is pressed on its own face, haunch or no haunch."""
    if conditions.earth_pressure.method == "rankine":
        return "vertical"
    return "stem" if cut and conditions.structure == "cantilever-wall" else conditions.earth_pressure.back


def survey(drawn: Section, conditions: WallConditions) -> Site:
    if not drawn.of(Role.BODY):
        raise refuse("no_body")
    section, front_level = facing_left(drawn, _solid(drawn), conditions)
    section = section.reframed(find_base(_solid(section), front_level).base.toe)
    concrete = one_piece(section)
    whole = Polygon(concrete.exterior)
    front = ground_beside(section.reframed(mirror=True), mirrored(whole), with_crest=False)
    footing = find_base(whole, front.profile.points[0][1] if front else None)
    rear = ground_beside(section, whole)
    soils = constants.soils(conditions)
    body = Body(footing.solid, footing.base, masses_of(section, conditions, concrete, footing.solid, soils))

    ground = continued(rear.profile) if rear else None
    back = choose_back(body, ground, back_choice(conditions)) if ground else None
    if rear is None or ground is None or back is None:
        raise refuse("nothing_retained")
    ends = rear.profile.points[-1][0]
    line_loads = drawn_loads.line_loads(section, conditions, ground)
    pushing = [load for load in line_loads if _pushes_from_behind(load, body, back)]
    behind = Earth(
        ground,
        strata_under(ground, section, whole, soils),
        ends,
        constants.water_unit_weight(conditions),
        surcharges=drawn_loads.surcharges(section, conditions, ends),
        line_loads=tuple(part for load in line_loads for part in (_split(load, body) if load in pushing else [load])),
    )
    site = Site(
        section, conditions, concrete, body, back, soils, behind, front.profile if front else None, footing.warnings
    )
    moved = [say("warning.line_load_behind", name=load.name) for load in pushing]
    return replace(site, warnings=(*site.warnings, *moved, *_doubts(site, front, rear)))


def _pushes_from_behind(load: LineLoad, body: Body, back: Back) -> bool:
    """Within a retained height of the back. Through a wedge, such a push would lose most of its lever arm."""
    near = body.crest_back + TOUCH < load.at[0] <= back.top[0] + back.height.value
    return near and load.horizontal is not None and load.horizontal.value > 0


def _split(load: LineLoad, body: Body) -> list[LineLoad]:
    """The horizontal part goes over the wall's top, at its own level; the vertical part stays where it is."""
    push = replace(load, at=(body.back[-1][0], max(load.at[1], body.top)), vertical=None)
    return [push, replace(load, horizontal=None)] if load.vertical else [push]


def _solid(section: Section) -> Polygon:
    return Polygon(one_piece(section).exterior)


def _doubts(site: Site, front: Reading | None, rear: Reading) -> list[Message]:
    warnings = ground_doubts(site.section, front, rear)
    if front and (drop := -front.profile.at(0.0)) > 5 * NOTICEABLE:
        warnings.append(say("warning.toe_in_air", drop=drop))
    if site.back.height.value < site.body.height / 2:
        warnings.append(say("warning.low_backfill", retained=site.back.height.value, height=site.body.height))
    cohesive = {band.soil.name: None for band in site.behind.bands(site.back) if band.soil.cohesion.value > 0}
    if site.conditions.earth_pressure.method != "coefficient":
        warnings += [say("warning.cohesive_backfill", soil=name) for name in cohesive]
    crest = site.body.back[-1][0]
    for surcharge in site.behind.surcharges:
        if surcharge.start < crest - NOTICEABLE:
            warnings.append(say("warning.load_in_front", name=surcharge.name))
    for load in site.behind.line_loads:
        if load.at[0] < site.body.solid.bounds[0] - BRACKET:
            raise refuse("line_load_in_front", name=load.name)
    return warnings
