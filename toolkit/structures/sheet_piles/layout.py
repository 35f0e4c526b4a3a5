"""The drawn pile, tie, anchor plate and platform. The origin is where the pile meets the seabed."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, between, lines, vertices
from toolkit.model.wording.errors import refuse
from toolkit.site.base import Footing
from toolkit.site.body import Body, spans
from toolkit.site.facing import facing_left
from toolkit.site.ground import levels_at_faces
from toolkit.site.sides import outline_of
from toolkit.structures.quays.quay import Quay
from toolkit.structures.sheet_piles.conditions import SheetPileConditions

REACH = 0.6  # m: a tie that ends this near a pile's or a plate's centre line is fixed to it
UPRIGHT = 0.01  # the greatest lean of a line that is taken as vertical
MEMBERS = (Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR)


@frozen
class Row:
    """A row is one line of bearing piles along the quay."""

    name: str
    head: XY
    tip: XY


@frozen
class Plate:
    """A plate is the vertical line of a continuous anchor plate."""

    x: float
    bottom: float
    top: float
    pulled_at: float  # the level of the tie


@frozen
class PileQuay(Quay):
    """The site of a sheet pile. Its body, if it is asked for, is a relieving platform."""

    @cached_property
    def outline(self) -> Polygon:
        """The pile together with its coping or platform."""
        return outline_of(self.section)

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
class Layout:
    """A layout is where the members of a sheet-pile quay are. Levels count from the seabed."""

    site: PileQuay
    conditions: SheetPileConditions
    top: float  # of the retained ground
    toe: float
    tie: tuple[XY, XY] | None  # from the wall
    plate: Plate | None
    platform: Body | None
    rows: tuple[Row, ...]

    @property
    def support(self) -> float | None:
        """The level at which the pile is held."""
        if self.platform:
            return self.platform.base.toe[1]
        return self.tie[0][1] if self.tie else None

    @property
    def tie_slope(self) -> float:
        """The tie's angle from the level, in degrees."""
        if self.tie is None:
            return 0.0
        (x1, y1), (x2, y2) = self.tie
        return math.degrees(math.atan2(abs(y2 - y1), x2 - x1))


def lay_out(section: Section, conditions: SheetPileConditions) -> Layout:
    """Returns the layout of a drawn section, with the sea on the left."""
    section, toe = _about_seabed(section, conditions)
    solid = outline_of(section)
    if not section.body.is_empty and not solid.buffer(2 * TOUCH).covers(section.body):
        raise refuse("body_off_pile")
    site = PileQuay(section, conditions)
    rows = _rows(section, conditions)
    top = min(site.behind.surface.at(TOUCH), solid.bounds[3])
    if top <= 10 * TOUCH:
        raise refuse("nothing_retained")
    tie = _tie(section, solid, on_platform=bool(rows))
    platform = site.body if rows else None
    layout = Layout(
        site, conditions, top=top, toe=toe, tie=tie, plate=_plate(section, tie), platform=platform, rows=rows
    )
    if layout.support is not None and layout.support <= 10 * TOUCH:
        raise refuse("tie_too_low")
    return layout


def _about_seabed(section: Section, conditions: SheetPileConditions) -> tuple[Section, float]:
    """Returns the section facing left with its origin where the pile meets the seabed, and the level of the toe."""
    section = replace(section, extent=(0.0, 0.0, 0.0, 0.0))  # with any extent, the pile is part of the outline
    _upright(section, Role.PILE)
    section = facing_left(section, outline_of(section), conditions)
    seabed, _ = levels_at_faces(section, outline_of(section))
    x, toe, head = _upright(section, Role.PILE)
    if seabed == -math.inf:
        raise refuse("no_seabed")
    if toe > seabed - 10 * TOUCH or head < seabed + 10 * TOUCH:
        raise refuse("pile_not_embedded")
    section = section.reframed((x, seabed))
    members = [shape.geometry for shape in section.shapes if shape.role in MEMBERS]
    left, bottom, right, top = shapely.total_bounds(members).tolist()
    return replace(section, extent=(left, bottom, right, top)), toe - seabed


def _upright(section: Section, role: Role) -> tuple[float, float, float]:
    """Returns the x, foot and top of the one plain line of a role."""
    drawn = section.lines(role, "")
    if len(drawn) != 1:
        raise refuse("one_line_wanted", layer=role.upper(), count=len(drawn))
    left, bottom, right, top = drawn[0].bounds
    if right - left > UPRIGHT * (top - bottom):
        raise refuse("line_not_vertical", layer=role.upper(), at=section.placement.describe((left, bottom)))
    return (left + right) / 2, bottom, top


def _ends(line: LineString, section: Section, layer: str) -> list[XY]:
    if len(line.simplify(5 * TOUCH).coords) > 2:
        raise refuse("line_not_straight", layer=layer, at=section.placement.describe(vertices(line)[0]))
    return [vertices(line)[0], vertices(line)[-1]]


def _tie(section: Section, solid: Polygon, on_platform: bool) -> tuple[XY, XY] | None:
    """Returns the tie's ends. It starts at the pile's centre line, or on a platform where it is drawn to."""
    drawn = section.lines(Role.TIE)
    if not drawn:
        return None
    if len(drawn) > 1:
        raise refuse("one_line_wanted", layer="TIE", count=len(drawn))
    near, far = sorted(_ends(drawn[0], section, "TIE"))
    if drawn[0].distance(solid) > REACH or far[0] < 2 * REACH or abs(far[1] - near[1]) > far[0] - near[0]:
        raise refuse("tie_misplaced", at=section.placement.describe(near))
    if on_platform:
        return near, far
    return between(near, far, -near[0] / (far[0] - near[0])), far


def _plate(section: Section, tie: tuple[XY, XY] | None) -> Plate | None:
    if not section.of(Role.ANCHOR):
        return None
    x, bottom, top = _upright(section, Role.ANCHOR)
    if tie is None or abs(tie[1][0] - x) > REACH or not bottom < tie[1][1] < top:
        raise refuse("anchor_not_tied", at=section.placement.describe((x, top)))
    return Plate(x, bottom, top, tie[1][1])


def _rows(section: Section, conditions: SheetPileConditions) -> tuple[Row, ...]:
    """Returns the rows of bearing piles, from the front."""
    names = {fold(name): name for name in conditions.piles}
    rows = []
    for shape in section.of(Role.PILE):
        if not shape.name:
            continue
        if shape.name not in names:
            raise refuse("pile_undefined", layer=shape.layer, name=shape.name)
        rows += _rows_on_layer(section, shape, names[shape.name])
    drawn = {row.name for row in rows}
    for name in conditions.piles:
        if name not in drawn:
            raise refuse("pile_not_drawn", name=name)
    return tuple(sorted(rows, key=lambda row: (round(row.head[0], 3), row.tip[0])))


def _rows_on_layer(section: Section, shape: Shape, name: str) -> list[Row]:
    rows = []
    for line in lines(shape.geometry):
        for leg in _legs(line):
            tip, head = sorted(leg, key=lambda point: point[1])
            if section.body.is_empty or LineString([head, tip]).distance(section.body) > 10 * TOUCH:
                raise refuse("pile_off_platform", layer=shape.layer, at=section.placement.describe(head))
            rows.append(Row(name, head, tip))
    return rows


def _legs(line: LineString) -> list[tuple[XY, XY]]:
    """Returns the straight pieces of a line, since a coupled pair that meets at its head is read as one bent line."""
    return list(pairwise(vertices(line.simplify(5 * TOUCH))))
