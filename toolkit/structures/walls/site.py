"""A wall and its ground, turned to face left with the toe at the origin."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from shapely import Polygon

from toolkit.mechanics.earth import Back, Earth, LineLoad, Soil
from toolkit.mechanics.weights import Mass, within
from toolkit.model.errors import refuse
from toolkit.model.geometry import FAR, TOUCH, Profile, areal, common, window
from toolkit.model.section import Role, Section
from toolkit.model.wall_conditions import WallConditions
from toolkit.model.wording import Message, say
from toolkit.standards.figures import Standard, standard
from toolkit.structures import drawn_loads, inputs
from toolkit.structures.base import find_base
from toolkit.structures.body import Body, joint_levels
from toolkit.structures.sides import Reading, ground_beside, mirrored, one_piece
from toolkit.structures.strata import strata_under
from toolkit.structures.walls.back import choose_back

NOTICEABLE = 0.01  # m
BRACKET = 0.5  # m: how far in front of the wall a line load may be fixed to it


@dataclass(frozen=True)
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
    section, front_level = _facing_left(drawn, conditions)
    section = section.reframed(find_base(_solid(section), front_level).base.toe)
    concrete = one_piece(section)
    whole = Polygon(concrete.exterior)
    front = ground_beside(section.reframed(mirror=True), mirrored(whole), with_crest=False)
    footing = find_base(whole, front.profile.points[0][1] if front else None)
    rear = ground_beside(section, whole)
    soils = inputs.soils(conditions)
    body = Body(footing.solid, footing.base, _masses(section, conditions, concrete, footing.solid, soils))

    ground = _continued(rear.profile) if rear else None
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
        inputs.water_unit_weight(conditions),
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


def _facing_left(section: Section, conditions: WallConditions) -> tuple[Section, float | None]:
    """Also returns the level of the front ground."""
    flipped, solid = section.reframed(mirror=True), _solid(section)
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


def _continued(ground: Profile) -> Profile:
    """Past its drawn end the ground is level, unless it was rising: then, to be safe, it goes on rising."""
    (x1, y1), (x2, y2) = ground.points[-2:]
    if y2 - y1 <= TOUCH:
        return ground
    share = FAR / 20 / math.hypot(x2 - x1, y2 - y1)
    return Profile((*ground.points, (x2 + (x2 - x1) * share, y2 + (y2 - y1) * share)))


def _masses(
    section: Section, conditions: WallConditions, concrete: Polygon, standing: Polygon, soils: dict[str, Soil]
) -> tuple[Mass, ...]:
    weights = inputs.unit_weights(conditions)
    masses = [Mass("weight", s.name, s.geometry, weights[s.name], weights[s.name]) for s in section.of(Role.BODY)]
    voids = Polygon(concrete.exterior) - concrete
    for shape in section.of(Role.SOIL):
        weight = soils[shape.name].unit_weight
        masses.append(Mass("fill_weight", shape.name, common(areal(shape.geometry), voids), weight, weight))
    has_key = Polygon(concrete.exterior).area - standing.area > TOUCH**2
    return tuple(within(masses, standing if has_key else window()))


def _doubts(site: Site, front: Reading | None, rear: Reading) -> list[Message]:
    placement, warnings = site.section.placement, []
    for reading, sign in ((front, -1), (rear, 1)):
        if reading is None:
            continue
        x, y = reading.profile.points[0]
        if reading.overlap:
            at = placement.describe((sign * reading.overlap[0], reading.overlap[1]))
            warnings.append(say("warning.ground_overlap", at=at))
        if reading.gap > NOTICEABLE and y > NOTICEABLE:
            warnings.append(say("warning.ground_gap", at=placement.describe((sign * x, y)), gap=reading.gap))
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
