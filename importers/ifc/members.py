"""The piles, ties and other thin members of a cut through a model, by their centre lines."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon

from importers.ifc.axes import APART
from importers.ifc.elements import Element
from importers.ifc.meshes import centre_line
from importers.roles import Meaning
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH

MEMBER_ROLES = (Role.PILE, Role.TIE, Role.ANCHOR, Role.GATE, Role.JOINT)
MEMBER_REACH = 5.0  # m: a tie or a bearing pile this near to the plane is seen in it


@frozen
class Member:
    """A member is a thin element as it is seen in a section."""

    element: Element
    line: LineString
    distance: float  # from the plane


def members_seen(every: Sequence[Element], cut: Cut, window: Polygon, width: float) -> dict[Meaning, list[Member]]:
    """Returns the members that a section shows within a window, which reaches `width` from the cut's origin.

    Ties and bearing piles stand at intervals, so the plane need not cross them.
    """
    near: dict[Meaning, list[Member]] = {}
    for element in every:
        if element.meaning and element.role in MEMBER_ROLES and element.may_reach(cut, width, MEMBER_REACH):
            member = _as_seen(element, cut)
            if member.distance <= MEMBER_REACH and window.intersects(member.line):
                near.setdefault(element.meaning, []).append(member)
    return {meaning: _in_front(members, meaning) for meaning, members in near.items()}


def _as_seen(element: Element, cut: Cut) -> Member:
    """Returns a member by the centre line of its section if it is a sheet, and otherwise of its whole shadow."""
    shadow, distances = element.mesh.seen(cut)
    edges = element.mesh.sliced(cut).edges
    is_sheet = len(edges) > 0 and np.ptp(distances) > 0.3 and element.role is not Role.TIE
    points = edges.reshape(-1, 2) if is_sheet else shadow
    line = centre_line(shapely.MultiPoint(points).convex_hull)
    return Member(element, line, max(distances.min(), -distances.max(), 0.0))


def _in_front(members: Sequence[Member], meaning: Meaning) -> list[Member]:
    """Returns the members nearest to the plane, each line once. Of named piles, every row counts."""
    nearest_first = sorted(members, key=lambda each: each.distance)
    has_rows = meaning.role is Role.PILE and bool(meaning.name)
    kept: list[Member] = []
    for member in nearest_first:
        counts = has_rows or member.distance <= nearest_first[0].distance + TOUCH
        if counts and all(member.line.hausdorff_distance(each.line) > APART / 2 for each in kept):
            kept.append(member)
    return kept
