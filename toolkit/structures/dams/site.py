"""A dam as drawn, turned so that the water flows to the left, with the toe at the origin."""

import math
from dataclasses import replace

import shapely
from shapely import LineString, Point, Polygon
from shapely.ops import substring

from toolkit.mechanics.rigid_body.weights import Mass, within
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, polygons, vertices, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message
from toolkit.model.working.quantity import define
from toolkit.model.working.units import LENGTH, UNIT_WEIGHT
from toolkit.site import constants
from toolkit.site.base import find_base
from toolkit.site.body import Body
from toolkit.site.river import facing_downstream
from toolkit.site.sides import ground_beside, one_piece
from toolkit.structures.dams.conditions import DamConditions

SEAT = 0.05  # m: how near the body a gate must end


@frozen
class Site:
    section: Section
    conditions: DamConditions
    body: Body  # without piers, gates and bridge
    spread: tuple[Mass, ...]
    outline: Polygon  # with the piers, which hide the water lines drawn into them
    gate: tuple[XY, ...]  # from its seat up
    silt_level: float | None
    warnings: tuple[Message, ...]

    @property
    def crest(self) -> str:
        return self.conditions.crest or ("gated" if self.gate or self.spread else "closed")

    @property
    def holds_up_to(self) -> float:
        if self.crest == "free":
            return math.inf
        if self.crest == "closed":
            return self.body.top
        if self.gate:
            return self.gate[-1][1]
        return max((float(mass.region.bounds[3]) for mass in self.spread), default=math.inf)

    def wetted_face(self, along_gate: bool) -> list[XY]:
        """From the heel up. Above the crest it follows the gate, or else rises from the crest's upstream edge."""
        around = LineString([*self.body.back, *self.body.front[::-1]])
        rest = self.gate if self.gate and along_gate else ((self.body.crest_back, self.body.top),)
        face = vertices(substring(around, 0, around.project(Point(rest[0]))))
        return [*face, *rest[1:], (rest[-1][0], FAR)]


def survey(drawn: Section, conditions: DamConditions) -> Site:
    for name, material in conditions.materials.items():
        pair = material.thickness or 0, material.spacing or 0
        if any(pair) and not 0 < pair[0] <= pair[1]:
            raise refuse("thickness_and_spacing", name=name)
    section = facing_downstream(drawn, _outline(drawn, _main(drawn, conditions)), conditions)
    section = section.reframed(find_base(_main(section, conditions), None).base.toe)
    solid = _main(section, conditions)
    footing = find_base(solid, None)

    weights, masses = constants.unit_weights(conditions), []
    spread: list[Mass] = []
    for shape in section.of(Role.BODY):
        material, weight = conditions.materials[shape.name], weights[shape.name]
        if material.spacing is None:
            masses.append(Mass("weight", shape.name, shape.geometry, weight, weight))
            continue
        thickness = constants.stated(material, "thickness", "t", LENGTH, shape.name, "pier_thickness")
        spacing = constants.stated(material, "spacing", "b", LENGTH, shape.name, "pier_spacing")
        weight = define(
            "spread_unit_weight", f"γ_p{len(spread) + 1}", UNIT_WEIGHT, weight * thickness / spacing, shape.name
        )
        spread.append(Mass("weight", shape.name, shape.geometry, weight, weight))
    has_key = solid.area - footing.solid.area > TOUCH**2
    body = Body(footing.solid, footing.base, tuple(within(masses, footing.solid if has_key else window())))
    silt = _silt_level(section, conditions, body)
    return Site(
        section, conditions, body, tuple(spread), _outline(section, solid), _gate(section, body), silt, footing.warnings
    )


def _main(section: Section, conditions: DamConditions) -> Polygon:
    shapes = tuple(shape for shape in section.of(Role.BODY) if conditions.materials[shape.name].spacing is None)
    if not shapes:
        raise refuse("no_body")
    return Polygon(one_piece(replace(section, shapes=shapes)).exterior)


def _outline(section: Section, main: Polygon) -> Polygon:
    whole = shapely.union_all([main, section.body]).buffer(TOUCH / 2, join_style="mitre")
    return Polygon(max(polygons(whole), key=lambda part: part.area).exterior)


def _gate(section: Section, body: Body) -> tuple[XY, ...]:
    drawn = section.lines(Role.GATE)
    if not drawn:
        return ()
    points = vertices(drawn[0])
    points = points if points[0][1] < points[-1][1] else points[::-1]
    if len(drawn) > 1 or body.solid.exterior.distance(Point(points[0])) > SEAT or points[-1][1] <= body.top:
        raise refuse("gate_misplaced", layer=section.of(Role.GATE)[0].layer)
    return tuple(points)


def _silt_level(section: Section, conditions: DamConditions, body: Body) -> float | None:
    """The ground against the upstream face."""
    bed = ground_beside(section, body.solid, with_crest=False)
    level = min(bed.profile.points[0][1], body.top) if bed else -math.inf
    is_drawn = level > body.base.heel[1] + 10 * TOUCH
    if is_drawn and conditions.silt is None:
        raise refuse("silt_undefined", depth=level - body.base.heel[1])
    if conditions.silt and not is_drawn:
        raise refuse("silt_not_drawn")
    return level if is_drawn else None
