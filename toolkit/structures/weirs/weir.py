"""The site of a weir, turned so that the water flows to the left. The origin is its own toe, at its lowest level."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from shapely import LineString, Polygon

from toolkit.mechanics.earth.soil import CLEAR, Stratum
from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.mechanics.rigid_body.weights import Mass, within
from toolkit.mechanics.water.creep import Cutoff, Leg, creep_path
from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import (
    TOUCH,
    XY,
    Profile,
    common,
    joined,
    lines,
    polygons,
    up_to,
    window,
)
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Missing, Quantity
from toolkit.site.body import Body, corners
from toolkit.site.cutoffs import is_bearing_pile
from toolkit.site.members import Members
from toolkit.site.reading import Site
from toolkit.site.seams import are_joints
from toolkit.site.strata import strata_under
from toolkit.structures.weirs.conditions import WeirConditions
from toolkit.structures.weirs.members import weir_members
from toolkit.structures.weirs.parting import parted_at_seams, without_apron
from toolkit.structures.weirs.underside import WettedOutline, wetted_outline

LEVEL = 0.1  # the steepest slope of an apron's top
LEDGE = 1.0  # m
SNAP = 0.05  # m: how far a cutoff may be drawn from where it belongs


def as_dimensioned(drawn: Quantity, least: Quantity | Missing) -> Quantity:
    """Returns a drawn length, or its limit where it falls short of that by less than a dimension would show."""
    if least.value is not None and 0 < least.value - drawn.value < TOUCH / 2:
        return replace(drawn, value=least.value)
    return drawn


@frozen
class Weir(Site):
    """The site of a fixed weir with its apron (水叩き)."""

    conditions: WeirConditions

    retains_over_crest = False

    @property
    def origin(self) -> XY:
        return self.body.base.toe[0], self.body.solid.bounds[1]

    @cached_property
    def whole(self) -> Body:
        """The weir together with its apron."""
        _, bottom, _, top = self.outline.bounds
        return self._standing(self.outline, self.masses, min(self.bed.points[0][1], (bottom + top) / 2))

    @cached_property
    def body(self) -> Body:
        """What must stand by itself: the whole, or the weir without a separate apron."""
        main = self._parted_at_seams[0] if are_joints(self.conditions) else without_apron(self)
        if main.area > self.outline.area - TOUCH:
            return self.whole
        return self._standing(main, within(self.masses, main), self.apron_level)

    @cached_property
    def base(self) -> Plane:
        """The plane on which stability is checked. It is level, at the body's lowest point."""
        return Plane((0.0, 0.0), (self.body.base.heel[0], 0.0))

    @cached_property
    def members(self) -> Members:
        """The members of the body that must stand."""
        return weir_members(self.body, self.structural, self.least_tread)

    @property
    def is_separate(self) -> bool:
        return self.body is not self.whole

    @property
    def crest(self) -> float:
        return self.body.top

    @property
    def bed(self) -> Profile:
        """The river bed upstream."""
        if self.back_ground is None:
            raise refuse("no_river_bed")
        return self.back_ground.profile

    @property
    def upstream_bed(self) -> float:
        return min(self.bed.points[0][1], self.crest)

    @cached_property
    def bed_strata(self) -> tuple[Stratum, ...]:
        """The strata under the upstream bed, as if that were level. A bed no higher than the base needs none."""
        if self.upstream_bed <= CLEAR:
            return ()
        return strata_under(Profile(((0.0, self.upstream_bed),)), self.section, self.body.solid, self.soils)

    @property
    def has_silt(self) -> bool:
        """Whether silt is given, and has room between the upstream bed and the crest."""
        return self.conditions.silt is not None and self.crest - self.upstream_bed > CLEAR

    @property
    def loaded_ground(self) -> Profile:
        """The surface on which loads upstream stand: the silt's, or else the bed."""
        if self.has_silt:
            return Profile(((self.body.crest_back, self.crest),))
        return Profile(((self.bed.points[0][0], self.upstream_bed), *self.bed.points[1:]))

    @property
    def downstream_bed(self) -> float:
        if self.front_level is None:
            raise refuse("no_river_bed")
        return self.front_level

    @property
    def apron_level(self) -> float:
        return self._foot_of_face[1]

    @property
    def apron_start(self) -> float:
        """The x of the downstream face's foot."""
        return self._foot_of_face[0]

    @property
    def apron_end(self) -> float:
        """The x of the apron's downstream end."""
        return min(x for x, y in self.whole.front if y <= max(self.apron_level, self.whole.base.toe[1]) + TOUCH)

    @property
    def lowest_cut(self) -> float:
        """The lowest level at which a horizontal cut passes through the weir alone, clear of apron and underside."""
        underside = max(y for _, y in self.body.underside)
        has_own_apron = self.body.base.toe[0] < self.apron_start - TOUCH
        return max(underside, self.apron_level) if has_own_apron else underside

    def piers_on(self, body: Body) -> list[Mass]:
        """Returns the spaced parts that a body carries: those that touch it, from its base up."""
        if not self.spaced_masses:
            return []
        above = within(self.spaced_masses, window(bottom=body.solid.bounds[1]))
        whole = joined([body.solid, *(mass.region for mass in above)])
        standing = max(polygons(whole), key=lambda piece: common(piece, body.solid).area)
        return within(above, standing.buffer(TOUCH, join_style="mitre"))

    @cached_property
    def bearing_piles(self) -> tuple[Shape, ...]:
        """The piles on a layer with a name, unless that says that they are cutoffs. Water passes between them."""
        piles = self.section.of(Role.PILE)
        return tuple(shape for shape in piles if is_bearing_pile(shape))

    @cached_property
    def cutoffs(self) -> tuple[Cutoff, ...]:
        """The cutoff walls (しゃ水工), from upstream."""
        cutoffs: list[Cutoff] = []
        for shape in self.section.of(Role.PILE):
            if shape not in self.bearing_piles:
                for line in lines(shape.geometry):
                    cutoffs.append(self._cutoff(line, cutoffs))
        return tuple(sorted(cutoffs, key=lambda cutoff: -cutoff.x))

    @cached_property
    def path(self) -> tuple[Leg, ...]:
        """The creep path (浸透路)."""
        entry = up_to(self.whole.back, min(self.bed.points[0][1], self.whole.top))[::-1]
        exit_level = min(self.downstream_bed, self.apron_level)
        return tuple(creep_path(entry, self.whole.underside, exit_level, self.cutoffs))

    @cached_property
    def wetted_outline(self) -> WettedOutline:
        """The outline of the body that must stand, as the water loads it."""
        return wetted_outline(self.body, self.path)

    @property
    def apron_seams(self) -> list[LineString]:
        """The edges that the weir's outline shares with the apron's, where nothing else says if they are joints."""
        return self._parted_at_seams[1]

    @cached_property
    def _parted_at_seams(self) -> tuple[Polygon, list[LineString]]:
        return parted_at_seams(self, without_apron(self), self.apron_level)

    def _standing(self, solid: Polygon, masses: Sequence[Mass], highest_toe: float) -> Body:
        """Returns a body whose toe and heel are the lowest of its outermost corners.

        A lip above the bed is no heel, and one above both the bed downstream and `highest_toe` is no toe.
        """
        ring = corners(solid)

        def corner(outwards: int, below: float) -> XY:
            buried = [point for point in ring if point[1] <= max(below, solid.bounds[1]) + TOUCH]
            outermost = max(outwards * x for x, _ in buried)
            candidates = [point for point in buried if outwards * point[0] >= outermost - TOUCH]
            return min(candidates, key=lambda point: point[1])

        toe = corner(-1, max(highest_toe, self.downstream_bed))
        heel = corner(1, self.bed.points[0][1])
        return Body(solid, Plane(toe, heel), tuple(masses))

    @cached_property
    def _foot_of_face(self) -> XY:
        """The upstream end of the lowest flat top that is no mere ledge, or with none the bed at the face."""
        flats = [(a, b) for a, b in pairwise(self.whole.front) if self._is_flat_below_crest(a, b)]
        if flats:
            shortest = min(LEDGE, max(b[0] - a[0] for a, b in flats))
            level, x = min((b[1], b[0]) for a, b in flats if b[0] - a[0] >= shortest - TOUCH)
        else:
            level, x = self.downstream_bed, self.whole.base.toe[0]
        if self.whole.top - level < 10 * TOUCH:
            raise refuse("no_drop")
        return x, level

    def _is_flat_below_crest(self, start: XY, end: XY) -> bool:
        run = end[0] - start[0]
        is_flat = run > TOUCH and abs(end[1] - start[1]) <= LEVEL * run + TOUCH / 2
        return is_flat and end[1] < self.whole.top - 10 * TOUCH

    def _cutoff(self, line: LineString, others: Sequence[Cutoff]) -> Cutoff:
        whole = self.whole
        left, tip, right, _ = line.bounds
        middle = (left + right) / 2
        x = next((corner for corner, _ in whole.underside if abs(corner - middle) <= SNAP), middle)
        hangs = line.distance(self.section.body) <= SNAP and not line.difference(whole.solid.buffer(SNAP)).is_empty
        is_under = whole.base.toe[0] <= x <= whole.base.heel[0]
        is_repeated = any(abs(x - other.x) <= SNAP for other in others)
        if right - left > SNAP or not is_under or not hangs or is_repeated:
            raise refuse("cutoff_misplaced", at=self.section.placement.describe((x, tip)))
        return Cutoff(x, tip)
