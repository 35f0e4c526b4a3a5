"""Finds where a quay's blocks lie on one another, from the outlines that they are drawn in."""

from collections.abc import Sequence
from itertools import pairwise

from shapely import LineString

from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct, vertices
from toolkit.site.body import Body, contact_at, crossings
from toolkit.site.reading import Site
from toolkit.site.seams import is_upright, seams

THROUGH = 0.5  # of the body's width: a seam that is level for so much is a bed joint, whatever tenons it has
IN_LINE = 0.1  # m: upright joints that are offset by less are not bonded
TENON = 0.5  # m: how far a seam may leave the level of its joint


@frozen
class Courses:
    """The seams of a quay that no JOINT line marks."""

    levels: list[float]  # at which one course lies on another
    beds: list[LineString]  # the seams on those levels
    others: list[LineString]  # between blocks side by side, or sloping, which no horizontal cut follows
    parting: list[LineString]  # those of the others that no bond crosses, so that the blocks cannot act as one


def courses_of(site: Site, joints: Sequence[float]) -> Courses:
    """Sorts the seams. One between two materials counts only as a bed joint, since a lid or a facing is no block."""
    every = seams(site.section, site.parts.continuous)
    levels = _bed_levels(site, every, joints)
    beds = [seam for seam in every if _follows(seam, levels)]
    others = []
    for part in site.parts.continuous:
        others += [seam for seam in seams(site.section, [part]) if not _follows(seam, [*levels, *joints])]
    return Courses(levels, beds, others, [seam for seam in others if _parts_the_body(seam, others, site.body)])


def _bed_levels(site: Site, among: Sequence[LineString], joints: Sequence[float]) -> list[float]:
    """Returns the levels at which seams run through the body, away from its drawn joints."""
    body, edges = site.body, _level_edges(among)
    levels = []
    for level in map(body.snapped, distinct((y for y, _ in edges), 5 * TOUCH)):
        length = sum(run for y, run in edges if abs(y - level) <= 6 * TOUCH)
        width = sum(end - start for start, end in contact_at(site.concrete, level))
        is_inside = body.foot + TOUCH < level < body.top - 10 * TOUCH
        is_marked = any(abs(level - joint) <= TENON for joint in joints)
        if is_inside and not is_marked and length + 10 * TOUCH >= THROUGH * width:
            levels.append(level)
    return levels


def _level_edges(among: Sequence[LineString]) -> list[tuple[float, float]]:
    """Returns the level and the length of each level edge of some seams."""
    edges = []
    for seam in among:
        edges += [(a[1], abs(b[0] - a[0])) for a, b in pairwise(vertices(seam)) if abs(a[1] - b[1]) <= 5 * TOUCH]
    return edges


def _parts_the_body(seam: LineString, among: Sequence[LineString], body: Body) -> bool:
    """Returns whether a seam is a sloping bed, or a part of an upright joint that runs right through the blocks."""
    left, bottom, right, top = seam.bounds
    if not is_upright(seam):
        width = sum(end - start for start, end in contact_at(body.solid, (bottom + top) / 2))
        return top - bottom > 10 * TOUCH and right - left >= THROUGH * width
    in_line = [other for other in among if is_upright(other) and abs(other.centroid.x - seam.centroid.x) <= IN_LINE]
    rise = sum(other.bounds[3] - other.bounds[1] for other in in_line)
    sides = [crossings(body.solid, x, upright=True) for x in (left - IN_LINE, right + IN_LINE)]
    depth = min(sum(end - start for start, end in side) for side in sides)
    return rise > body.height / 2 and rise >= depth - IN_LINE


def _follows(seam: LineString, beds: Sequence[float]) -> bool:
    _, bottom, _, top = seam.bounds
    return not is_upright(seam) and any(level - TENON <= bottom and top <= level + TENON for level in beds)
