"""The drawn tie and its anchor. The section faces left, so the land is on the right."""

import math
from itertools import pairwise

from shapely import LineString, Point, Polygon

from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, between, vertices
from toolkit.model.wording.errors import refuse
from toolkit.structures.anchorages.conditions import Anchor, WithAnchorage

REACH = 0.6  # m: a tie that ends this near a pile's or a plate's centre line is fixed to it
UPRIGHT = 0.01  # the greatest lean of a line that is taken as vertical
LEAST_SPREAD = 10.0  # degrees between the piles of a pair; closer, they hold the tie by bending
_ONLY_FOR_PAIRS = ("allowable_push", "allowable_pull", "cap_weight", "plugging", "end_bearing")
_ONLY_FOR_PLATES = ("pressure", "under_repose", "plate_width", "slab", "steel")


@frozen
class Upright:
    """An upright is the vertical line of an anchor plate, of a row of anchor piles, or of an anchor sheet pile."""

    x: float
    bottom: float
    top: float
    pulled_at: float  # the level of the tie


@frozen
class Leg:
    """A leg is one pile of a raked pair."""

    head: XY
    tip: XY

    @property
    def rake(self) -> float:
        """Its angle from the vertical in degrees, which is positive where the tip is nearer the wall."""
        return math.degrees(math.atan2(self.head[0] - self.tip[0], self.head[1] - self.tip[1]))


@frozen
class Pair:
    """A pair is two raked piles that are joined at their heads (控え組杭)."""

    pushed: Leg
    pulled: Leg

    @property
    def x(self) -> float:
        """The x of the head that is nearer the wall."""
        return min(self.pushed.head[0], self.pulled.head[0])


@frozen
class Anchorage:
    """An anchorage is a tie, with its anchor if that is drawn."""

    tie: tuple[XY, XY]  # from the wall
    anchor: Upright | Pair | None

    @property
    def slope(self) -> float:
        """The tie's angle from the level in degrees, which is positive where it falls towards the anchor."""
        (x1, y1), (x2, y2) = self.tie
        return math.degrees(math.atan2(y1 - y2, x2 - x1))


def read_anchorage(
    section: Section, conditions: WithAnchorage, solid: Polygon, from_x: float | None = None
) -> Anchorage | None:
    """Returns the anchorage of a wall, or None where no tie is drawn. With `from_x`, the tie starts there."""
    tie = _tie(section, solid, from_x)
    anchor = _anchor(section, tie)
    tables = ("tie", tie, "TIE"), ("wale", tie, "TIE"), ("anchor", anchor, "ANCHOR")
    for key, drawn, layer in tables:
        if key in conditions.model_fields_set and drawn is None:
            raise refuse("table_not_drawn", table=key, layer=layer)
    _require_one_kind(conditions, anchor)
    return Anchorage(tie, anchor) if tie else None


def upright_line(section: Section, role: Role) -> tuple[float, float, float]:
    """Returns the x, foot and top of the one plain line of a role."""
    drawn = section.lines(role, "")
    if len(drawn) != 1:
        raise refuse("one_line_wanted", layer=role.upper(), count=len(drawn))
    left, bottom, right, top = drawn[0].bounds
    if right - left > UPRIGHT * (top - bottom):
        raise refuse("line_not_vertical", layer=role.upper(), at=section.placement.describe((left, bottom)))
    return (left + right) / 2, bottom, top


def straight_ends(line: LineString, section: Section, layer: str) -> list[XY]:
    """Returns the ends of a line from left to right, and refuses one that is bent."""
    if len(line.simplify(5 * TOUCH).coords) > 2:
        raise refuse("line_not_straight", layer=layer, at=section.placement.describe(vertices(line)[0]))
    return sorted([vertices(line)[0], vertices(line)[-1]])


def straight_pieces(line: LineString) -> list[tuple[XY, XY]]:
    """Returns the straight pieces of a line, since a coupled pair that meets at its head is read as one bent line."""
    return list(pairwise(vertices(line.simplify(5 * TOUCH))))


def _tie(section: Section, solid: Polygon, from_x: float | None) -> tuple[XY, XY] | None:
    drawn = section.lines(Role.TIE)
    if not drawn:
        return None
    if len(drawn) > 1:
        raise refuse("one_line_wanted", layer="TIE", count=len(drawn))
    near, far = straight_ends(drawn[0], section, "TIE")
    is_short = far[0] - (near[0] if from_x is None else from_x) < 2 * REACH
    is_steep = abs(far[1] - near[1]) > far[0] - near[0]
    if drawn[0].distance(solid) > REACH or is_short or is_steep or far[0] < solid.centroid.x:
        raise refuse("tie_misplaced", at=section.placement.describe(near))
    if from_x is None:
        return near, far
    return between(near, far, (from_x - near[0]) / (far[0] - near[0])), far


def _anchor(section: Section, tie: tuple[XY, XY] | None) -> Upright | Pair | None:
    if not section.of(Role.ANCHOR):
        return None
    pieces = [piece for line in section.lines(Role.ANCHOR) for piece in straight_pieces(line)]
    legs = [Leg(*sorted(piece, key=lambda point: -point[1])) for piece in pieces]
    if len(legs) == 2 and abs(legs[0].rake - legs[1].rake) > math.degrees(2 * UPRIGHT):
        return _pair(section, legs, tie)
    x, bottom, top = upright_line(section, Role.ANCHOR)
    if tie is None or abs(tie[1][0] - x) > REACH or not bottom < tie[1][1] <= top + TOUCH:
        raise refuse("anchor_not_tied", at=section.placement.describe((x, top)))
    return Upright(x, bottom, top, min(tie[1][1], top))


def _pair(section: Section, legs: list[Leg], tie: tuple[XY, XY] | None) -> Pair:
    """Returns a pair. The heads may stand apart in their cap, and may reach above the tie."""
    pulled, pushed = sorted(legs, key=lambda leg: leg.rake)
    if pushed.rake - pulled.rake < LEAST_SPREAD or max(abs(leg.rake) for leg in legs) > 45:
        raise refuse("pair_rakes", at=section.placement.describe(pushed.head))
    for leg in legs:
        if tie is None or Point(tie[1]).distance(Point(leg.head)) > 3 * REACH:
            raise refuse("anchor_not_tied", at=section.placement.describe(leg.head))
    return Pair(pushed, pulled)


def _require_one_kind(conditions: WithAnchorage, anchor: Upright | Pair | None) -> None:
    """Refuses keys that belong to another kind of anchor than the one that is drawn and described."""
    table = conditions.anchor
    is_plate = not (isinstance(anchor, Pair) or table.pile or table.sheet_pile)
    if is_plate and isinstance(anchor, Upright) and anchor.pulled_at >= anchor.top:
        raise refuse("plate_tied_at_top")
    foreign = [] if is_plate else _foreign_keys(table, isinstance(anchor, Pair))
    if foreign:
        raise refuse("anchor_of_two_kinds", key=f"anchor.{foreign[0]}")


def _foreign_keys(table: Anchor, is_pair: bool) -> list[str]:
    """Returns the keys that are given, and that an anchor of piles has no use for."""
    keys = list(_ONLY_FOR_PLATES)
    if is_pair:
        keys += ["sheet_pile", "subgrade_modulus"]
    elif table.pile:
        keys.append("sheet_pile")
    foreign = [key for key in keys if getattr(table, key) is not None]
    if table.pile and not is_pair:
        foreign += [f"pile.{key}" for key in _ONLY_FOR_PAIRS if key in table.pile.model_fields_set]
    return foreign
