"""The site of a dam, turned so that the water flows to the left. The origin is its toe."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from toolkit.mechanics.rigid_body.weights import Mass
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, polygons, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.site.base import WIDEST_KEY, Footing, find_base
from toolkit.site.body import corners
from toolkit.site.reading import Site
from toolkit.structures.dams.conditions import DamConditions

SEAT = 0.05  # m: how near the body a gate must end


def _without_notches(solid: Polygon) -> Polygon:
    """Returns an outline with the notches in its base closed. A recess that leaves only keys is no notch."""
    ring = corners(solid)
    start = ring.index(max(ring, key=lambda point: point[1]))
    ring = ring[start:] + ring[:start]  # from the top, so that the base is in one run
    notches: list[XY] = []
    for (_, near), (far, _) in pairwise(_soles_in_line(ring)):
        inner = ring[ring.index(near) + 1 : ring.index(far)]
        if all(_height_over((near, far), point) > 0 for point in inner):
            notches += inner
    return Polygon([point for point in ring if point not in notches]) if notches else solid


def _soles_in_line(ring: Sequence[XY]) -> list[tuple[XY, XY]]:
    """Returns the flat undersides that are in line with the longest, unless they are so narrow as to be keys."""
    soles = [(a, b) for a, b in pairwise(ring) if b[0] - a[0] > abs(b[1] - a[1])]
    if not soles:
        return []
    longest = max(soles, key=lambda sole: math.dist(*sole))
    in_line = [sole for sole in soles if all(abs(_height_over(longest, end)) <= 2 * TOUCH for end in sole)]
    width = max(ring)[0] - min(ring)[0]
    return in_line if sum(math.dist(*sole) for sole in in_line) > WIDEST_KEY * width else []


def _height_over(line: tuple[XY, XY], point: XY) -> float:
    (x1, y1), (x2, y2) = line
    return point[1] - (y1 + (y2 - y1) * (point[0] - x1) / (x2 - x1))


@frozen
class Dam(Site):
    """The site of a gravity dam. Its body is without the piers, the gates and the bridge."""

    conditions: DamConditions

    retains_over_crest = False

    @cached_property
    def outline(self) -> Polygon:
        """The outline with its voids filled, those that open onto the base among them."""
        return _without_notches(Polygon(self.concrete.exterior))

    @cached_property
    def voids(self) -> BaseGeometry:
        """The galleries and other hollows within the outline."""
        return without(self.outline, self.concrete)

    @cached_property
    def footing(self) -> Footing:
        """The base. A key needs no ground drawn in front of it, since a dam stands in rock."""
        return find_base(self.outline, None)

    @cached_property
    def water_outline(self) -> Polygon:
        """The outline with the piers, which hide the water lines that are drawn into them."""
        whole = shapely.union_all([self.outline, self.section.body]).buffer(TOUCH / 2, join_style="mitre")
        return Polygon(max(polygons(whole), key=lambda part: part.area).exterior)

    @cached_property
    def gate(self) -> tuple[XY, ...]:
        """The gate's line from its seat up, which is empty where there is none."""
        drawn = self.section.lines(Role.GATE)
        if not drawn:
            return ()
        points = vertices(drawn[0])
        if points[0][1] >= points[-1][1]:
            points.reverse()
        is_seated = self.body.solid.exterior.distance(Point(points[0])) <= SEAT
        if len(drawn) > 1 or not is_seated or points[-1][1] <= self.body.top:
            raise refuse("gate_misplaced", layer=self.section.of(Role.GATE)[0].layer)
        return tuple(points)

    @cached_property
    def silt_level(self) -> float | None:
        """The level of the ground against the upstream face, where that is above the heel."""
        heel = self.base.heel[1]
        level = min(self.back_ground.profile.points[0][1], self.body.top) if self.back_ground else -math.inf
        is_drawn = level > heel + 10 * TOUCH
        if is_drawn and self.conditions.silt is None:
            raise refuse("silt_undefined", depth=level - heel)
        if self.conditions.silt and not is_drawn:
            raise refuse("silt_not_drawn")
        return level if is_drawn else None

    @property
    def loaded_ground(self) -> Profile | None:
        """The surface on which loads upstream stand, which is the silt's."""
        return None if self.silt_level is None else self.surface

    @property
    def crest(self) -> str:
        """Whether the crest is closed, gated or free."""
        if self.conditions.crest:
            return self.conditions.crest
        return "gated" if self.gate or self.piers else "closed"

    @property
    def piers(self) -> list[Mass]:
        """The spaced parts that rise above the crest. The others are buttresses."""
        return [mass for mass in self.spaced_masses if mass.region.bounds[3] > self.body.top + 10 * TOUCH]

    @property
    def holds_up_to(self) -> float:
        """The highest level at which the water may stand."""
        if self.crest == "free":
            return math.inf
        if self.crest == "closed":
            return self.body.top
        if self.gate:
            return self.gate[-1][1]
        return max((float(mass.region.bounds[3]) for mass in self.piers), default=math.inf)

    @property
    def lowest_pier_level(self) -> float:
        """The level at which the lowest pier begins."""
        return min((float(mass.region.bounds[1]) for mass in self.piers), default=math.inf)

    def wetted_face(self, along_gate: bool) -> list[XY]:
        """Returns the upstream face from the heel up. Above the crest it follows the gate, or else rises straight."""
        around = LineString([*self.body.back, *self.body.front[::-1]])
        rest = self.gate if self.gate and along_gate else ((self.body.crest_back, self.body.top),)
        face = vertices(substring(around, 0, around.project(Point(rest[0]))))
        return [*face, *rest[1:], (rest[-1][0], FAR)]
