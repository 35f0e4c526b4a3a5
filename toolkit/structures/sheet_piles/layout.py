"""The drawn pile, tie, anchor plate and platform. The origin is where the pile meets the seabed."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

import shapely
from shapely import Polygon

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.base import Footing
from toolkit.site.body import Body, spans
from toolkit.site.facing import facing_left
from toolkit.site.ground import NOTICEABLE, levels_at_faces
from toolkit.site.reading import Facing
from toolkit.site.sides import outline_of
from toolkit.structures.anchorages.layout import Anchorage, read_anchorage, upright_line
from toolkit.structures.quays.bearing_piles import Row, rows_of
from toolkit.structures.quays.quay import Quay
from toolkit.structures.quays.tide import with_residual_water
from toolkit.structures.sheet_piles.conditions import PileWallConditions, SheetPileConditions

Given = TypeVar("Given", bound=PileWallConditions, covariant=True)
SHEER = 0.05  # m: a lower step of the ground above the wall is a slip of the drawing
MEMBERS = (Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR)


@frozen
class PileQuay(Quay):
    """The site of a sheet pile. Its body, if it is asked for, is a relieving platform."""

    @cached_property
    def outline(self) -> Polygon:
        """The pile together with its coping or platform."""
        return outline_of(self.section)

    @property
    def retained_level(self) -> float:
        """The level of the ground at the pile's back. A bank may start at the wall's top, but not stand sheer on it."""
        ground, top = self.behind.surface.at(TOUCH), self.outline.bounds[3]
        return ground if ground > top + SHEER else min(ground, top)

    def warnings(self) -> list[Message]:
        """Returns what is unusual about the ground and loads, and about a wall that stops short of the ground."""
        warnings = super().warnings()
        rise = self.behind.surface.points[0][1] - self.outline.bounds[3]
        if rise > SHEER:
            warnings.append(say("warning.ground_above_pile", rise=rise))
        return warnings

    @cached_property
    def pit_bottom(self) -> float:
        """The lowest level of the ground that is drawn in front, which is nil unless it plainly falls from the pile."""
        assert self.front_ground
        lowest = min(y for _, y in self.front_ground.profile.points)
        return lowest if lowest < -NOTICEABLE else 0.0

    @cached_property
    def footing(self) -> Footing:
        """The flat underside of the platform."""
        solid = Polygon(self.concrete.exterior)
        left, bottom, right, _ = solid.bounds
        across = spans(solid, bottom + TOUCH)
        if not across or across[-1][1] - across[0][0] < 0.8 * (right - left):
            raise refuse("platform_not_flat")
        underside = sorted(point for point in vertices(solid) if point[1] <= bottom + TOUCH)
        level = max(y for _, y in underside)
        return Footing(Plane((underside[0][0], level), (underside[-1][0], level)), solid, ())


@frozen
class WallLayout(Generic[Given]):
    """A layout is where the members of a wall of sheet piles are. Levels count from the seabed."""

    site: PileQuay
    conditions: Given
    top: float  # of the retained ground
    toe: float
    anchorage: Anchorage | None
    platform: Body | None
    rows: tuple[Row, ...]

    @property
    def tie(self) -> tuple[XY, XY] | None:
        """The tie's ends. It starts at the pile's centre line, or on a platform where it is drawn to."""
        return self.anchorage.tie if self.anchorage else None

    @property
    def head(self) -> float:
        """The level of the pile's head."""
        return float(self.site.section.lines(Role.PILE, "")[0].bounds[3])

    @property
    def tidal_range(self) -> float:
        """How far high water is above low water, which is nil where no tide is given."""
        tide = self.conditions.tide
        return tide.high - tide.low if tide else 0.0

    @property
    def support(self) -> float | None:
        """The level at which the pile is held."""
        if self.platform:
            return self.platform.base.toe[1]
        return self.tie[0][1] if self.tie else None


Layout = WallLayout[SheetPileConditions]
AnyLayout = WallLayout[PileWallConditions]


def lay_out(section: Section, conditions: SheetPileConditions) -> Layout:
    """Returns the layout of a drawn section, with the sea on the left."""
    site, toe = site_about_seabed(section, conditions, facing_left)
    site = with_residual_water(site)
    section, solid = site.section, site.outline
    rows = rows_of(section, conditions.piles)
    top = site.retained_level
    if top <= 10 * TOUCH:
        raise refuse("nothing_retained")
    anchorage = read_anchorage(section, conditions, solid, from_x=None if rows else 0.0)
    platform = site.body if rows else None
    layout = WallLayout(site, conditions, top=top, toe=toe, anchorage=anchorage, platform=platform, rows=rows)
    if layout.support is not None and layout.support <= 10 * TOUCH:
        raise refuse("tie_too_low")
    return layout


def site_about_seabed(section: Section, conditions: PileWallConditions, facing: Facing) -> tuple[PileQuay, float]:
    """Returns the site facing left with its origin where the pile meets the seabed, and the level of the toe."""
    section = replace(section, extent=(0.0, 0.0, 0.0, 0.0))  # with any extent, the pile is part of the outline
    upright_line(section, Role.PILE)
    section = facing(section, outline_of(section), conditions)
    seabed, _ = levels_at_faces(section, outline_of(section))
    x, toe, head = upright_line(section, Role.PILE)
    if seabed == -math.inf:
        raise refuse("no_seabed")
    if toe > seabed - 10 * TOUCH or head < seabed + 10 * TOUCH:
        raise refuse("pile_not_embedded")
    section = section.reframed((x, seabed))
    members = [shape.geometry for shape in section.shapes if shape.role in MEMBERS]
    left, bottom, right, top = shapely.total_bounds(members).tolist()
    section = replace(section, extent=(left, bottom, right, top))
    if not section.body.is_empty and not outline_of(section).buffer(2 * TOUCH).covers(section.body):
        raise refuse("body_off_pile")
    return PileQuay(section, conditions), toe - seabed
