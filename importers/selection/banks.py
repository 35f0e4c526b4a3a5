"""Finds banks that rise from the middle of a ground line, which runs on beneath them."""

import math
from collections.abc import Iterator, Sequence

import shapely
from shapely import LineString, Point

from importers.lookalikes import is_annotation
from importers.selection.line_tracing import NEAR_MISS, Follower, Fork, Surface
from importers.selection.network import in_metres
from toolkit.model.drawing.entities import Curve
from toolkit.model.drawing.lettering import text_width
from toolkit.model.geometry import XY, Profile, between, vertices

FLATTEST, STEEPEST = 3.0, 60.0  # degrees, of a bank's face
LEAST_WIDTH, LEAST_HEIGHT = 1.0, 0.15  # m


def banks_on(surface: Surface, follower: Follower) -> list[Fork]:
    """Returns a fork for each line that leaves a ground line and stands above it, unless it is a leader."""
    ground, line = Profile(tuple(surface.points)), LineString(surface.points)
    seen = set(surface.curves)
    forks = []
    for curve, points in _curves_touching(line, follower):
        if curve in seen:
            continue
        for segment, foot, head in _rising_from(points, ground, line):
            middle = between(foot, head, 0.5)
            if follower.body.covers(Point(middle)):
                continue
            bank = follower.surface(curve, points, segment)
            if _stands_above(bank, foot, ground) and not _is_leader(bank, follower):
                forks.append(Fork(foot, middle, curve))
                seen.update(bank.curves)
            break
    return forks


def _curves_touching(line: LineString, follower: Follower) -> Iterator[tuple[Curve, list[XY]]]:
    """Yields each curve that could be ground and all but touches a line, with its points in metres."""
    placement = follower.placement
    curves = follower.visible.lines_in(placement.box_in_drawing(line.buffer(NEAR_MISS).bounds))
    curves = [each for each in curves if not (follower.is_barred(each) or is_annotation(each.layer))]
    for curve, drawn in zip(curves, in_metres(curves, placement), strict=True):
        if drawn.distance(line) <= NEAR_MISS:
            yield curve, vertices(drawn)


def _stands_above(bank: Surface, foot: XY, ground: Profile) -> bool:
    """Says whether a line is still above the ground at a bank's width from its foot."""
    return any(y > ground.at(x) + LEAST_HEIGHT and abs(x - foot[0]) > LEAST_WIDTH for x, y in bank.points)


def _rising_from(points: Sequence[XY], ground: Profile, line: LineString) -> Iterator[tuple[int, XY, XY]]:
    """Yields each segment that has its foot on the ground and rises off it as a bank would."""
    for segment in range(len(points) - 1):
        foot, head = sorted(points[segment : segment + 2], key=lambda point: point[1])
        slope = math.degrees(math.atan2(head[1] - foot[1], abs(head[0] - foot[0])))
        is_off_ground = head[1] > ground.at(head[0]) + NEAR_MISS / 5
        if FLATTEST < slope < STEEPEST and is_off_ground and line.distance(Point(foot)) <= NEAR_MISS:
            yield segment, foot, head


def _is_leader(bank: Surface, follower: Follower) -> bool:
    """Says whether a line's upper end is an underline, or stops at a text."""
    placement = follower.placement
    if bank.points[0][1] > bank.points[-1][1]:
        end, before = bank.points[0], bank.points[1]
    else:
        end, before = bank.points[-1], bank.points[-2]
    is_underline = abs(end[1] - before[1]) < follower.gap
    for text in follower.visible.texts:
        height = text.height * placement.metres_per_unit
        start = Point(placement.from_drawing(text.at))
        if not is_underline and start.distance(Point(end)) < 1.5 * height:
            return True
        is_as_long = math.dist(end, before) < (2 * text_width(text.content) + 2) * height
        if is_underline and is_as_long and start.distance(LineString([end, before])) < 1.5 * height:
            return True
    return False


def uppermost(surfaces: Sequence[Sequence[XY]]) -> list[list[XY]]:
    """Returns the ground lines without those stretches that lie under a bank which rises from them."""
    kept = [list(points) for points in surfaces]
    for bank in surfaces:
        kept = [part for trunk in kept for part in _clear_of(trunk, bank)]
    return kept


def _clear_of(trunk: list[XY], bank: Sequence[XY]) -> list[list[XY]]:
    """Returns the stretches of a ground line that a bank which lands on it does not cover."""
    left, right = bank[0][0], bank[-1][0]
    lands_left, lands_right = shapely.distance(LineString(trunk), shapely.points([bank[0], bank[-1]])) <= NEAR_MISS
    if not (lands_left or lands_right) or not _is_over(bank, trunk):
        return [trunk]
    ground = Profile(tuple(trunk))
    parts = []
    if lands_left and left > trunk[0][0]:
        parts.append(ground.part(trunk[0][0], left))
    if lands_right and right < trunk[-1][0]:
        parts.append(ground.part(right, trunk[-1][0]))
    return parts


def _is_over(bank: Sequence[XY], trunk: Sequence[XY]) -> bool:
    """Says whether a bank is above a ground line in the middle of the stretch that they share, and nowhere below."""
    left, right = max(bank[0][0], trunk[0][0]), min(bank[-1][0], trunk[-1][0])
    if right <= left:
        return False
    ground = Profile(tuple(trunk))
    heights = [y - ground.at(x) for x, y in bank if trunk[0][0] <= x <= trunk[-1][0]]
    middle = (left + right) / 2
    is_above = Profile(tuple(bank)).at(middle) > ground.at(middle) + NEAR_MISS / 5
    return is_above and all(height > -NEAR_MISS for height in heights)
