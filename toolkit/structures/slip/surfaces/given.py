"""Lays drawn surfaces into the ground, and finds the worst of them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from toolkit.mechanics.slip.balance import Balance
from toolkit.mechanics.slip.bases import Bases, straight_bases
from toolkit.mechanics.slip.beds import Beds, higher_of
from toolkit.mechanics.slip.circles import Chords
from toolkit.mechanics.slip.polylines import Polylines, exact_edges
from toolkit.mechanics.slip.slices import NARROW, Slices, slices_on
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.conditions.slip import NoncircularMethod
from toolkit.model.drawing.section import Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, lines
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.structures.slip import solving
from toolkit.structures.slip.drawn import DrawnLine
from toolkit.structures.slip.surfaces.searching import Start
from toolkit.structures.slip.surfaces.solution import SLICES, SurfaceFindings, SurfaceSolution

SHORT = 0.005  # of a line's length: an end that stops so little short of the ground is taken on to it
ALONG = 0.01  # m: a base this near a boundary runs along it
GRAZING = 2e-3  # of the radius: a circle that goes no further below the floor only touches it
UPRIGHT = np.radians(88)


class _UnusableError(Exception):
    """A line is no slip surface towards one side. The argument is the code of the reason."""


@frozen
class _Laid:
    """A drawn line as it lies in the ground."""

    solution: SurfaceSolution
    remarks: list[Message]

    @property
    def urge(self) -> float:
        """The horizontal force that drives the mass towards its side."""
        return float((Balance(self.solution.slices, "janbu").alone.along / self.solution.slices.cos).sum())


def is_cut_off(beds: Beds, drawn: DrawnLine) -> bool:
    """Returns whether a drawn circle goes below the hard floor."""
    x, y = drawn.points.T
    floor = np.interp(x, beds.floor[:, 0], beds.floor[:, 1], left=-np.inf, right=-np.inf)
    return drawn.circle is not None and bool((floor - y).max() > GRAZING * drawn.circle.radius)


def on_drawn(
    sides: Sequence[Start], drawn: Sequence[DrawnLine], method: NoncircularMethod, placement: Placement
) -> SurfaceFindings:
    """Returns the worst of the drawn surfaces, and refuses a line that is none."""
    solutions, doubt = [], None
    warnings = [say("warning.only_drawn_surfaces")]
    for each in drawn:
        laid = _towards_its_side(sides, each, method, placement)
        sums = laid.solution.sums
        warnings += laid.remarks
        if sums is None:
            reason = "note.surface_without_root" if laid.urge > 0 else "note.surface_not_driven"
            doubt = say(reason, at=placement.describe(each.start))
            continue
        if sums.roots and sums.roots.leans_back[0]:
            warnings.append(say("warning.surface_leans_back", at=placement.describe(each.start)))
        solutions.append(laid.solution)
    return SurfaceFindings(solving.least(solutions), doubt=doubt, warnings=list(dict.fromkeys(warnings)))


def on_arcs(sides: Sequence[Start], drawn: Sequence[DrawnLine], placement: Placement) -> SurfaceSolution | None:
    """Returns the worst by Spencer's method of the lines that were checked as circles, each taken as it is drawn."""
    with suppress(InputError):
        return on_drawn(sides, [each for each in drawn if not each.line.is_closed], "spencer", placement).critical
    return None


def _towards_its_side(sides: Sequence[Start], drawn: DrawnLine, method: NoncircularMethod, place: Placement) -> _Laid:
    """Returns a line as a surface towards the side that it is driven to most."""
    laid, reasons = [], []
    for side in sides:
        try:
            laid.append(_laid(side, drawn, method))
        except _UnusableError as error:
            reasons.append(error.args[0])
    if not laid:
        raise refuse(min(reasons), at=place.describe(drawn.start))
    return max(laid, key=lambda each: each.urge)


def _laid(side: Start, drawn: DrawnLine, method: NoncircularMethod) -> _Laid:
    beds, terrain = Beds(side.trials), side.trials.terrain
    points, has_drawn_crack = _from_the_exit(side.view.into(drawn.points), terrain)
    raised = _above_floor(points, beds)
    remarks = [] if raised is points else [say("warning.surface_cut_off")]
    points = _in_the_ground(raised, terrain)
    if not has_drawn_crack:
        points = _to_the_crack(points, terrain)
    (x1, y1), (x2, y2) = points[0], points[-1]
    ground = shapely.LineString(terrain.ground)
    depth = _crack_at_head(points, terrain, has_drawn_crack)
    if has_drawn_crack and depth:
        remarks.append(say(f"warning.drawn_crack_{'full' if terrain.slope.crack_is_full else 'dry'}", depth=depth))
    terrain = terrain.with_crack(depth)
    along = ground.project(shapely.Point(x1, y1)), ground.project(shapely.Point(x2, y2 + depth))
    chords = Chords(*np.array([*along, x1, y1, x2, y2])[:, None])
    line = Polylines(chords, points[None, :, 0], points[None, :, 1])
    edges = exact_edges(beds, line, SLICES)
    slices = _in_the_weaker_soil(terrain, straight_bases(edges, line.level(edges)), chords)
    trials = replace(side.trials, terrain=terrain)
    return _Laid(SurfaceSolution(side.view, trials, line, slices, method), remarks)


def _crack_at_head(points: Array, terrain: Terrain, has_drawn_crack: bool) -> float:
    """Returns how far below the ground a line ends. Only its head may be buried, at the foot of a crack."""
    ground = shapely.LineString(terrain.ground)
    (x1, y1), (x2, y2) = points[0], points[-1]
    depth = 0.0 if ground.distance(shapely.Point(x2, y2)) < TOUCH else float(_ground_over(terrain, x2) - y2)
    is_crack = has_drawn_crack or abs(depth - terrain.slope.crack_depth) < SHORT * (x2 - x1)
    if ground.distance(shapely.Point(x1, y1)) > TOUCH or (depth and not is_crack):
        raise _UnusableError("slip_line_off_ground")
    return depth


def _ground_over(terrain: Terrain, x: Array | float) -> Array:
    return np.asarray(np.interp(x, np.maximum.accumulate(terrain.ground[:, 0]), terrain.ground[:, 1]))


def _from_the_exit(points: Array, terrain: Terrain) -> tuple[Array, bool]:
    """Returns a line's points towards higher x, and whether it ended in an upright piece, which is a tension crack."""
    points = shapely.get_coordinates(shapely.LineString(points).simplify(TOUCH / 10))
    if points[0, 0] > points[-1, 0]:
        points = points[::-1]
    run, rise = np.diff(points, axis=0).T
    is_upright = np.abs(np.arctan2(rise, run)) > UPRIGHT
    is_buried = points[:, 1] < _ground_over(terrain, points[:, 0]) - TOUCH
    sloping = np.flatnonzero(~is_upright)
    if not len(sloping) or is_upright[sloping[0] : sloping[-1]].any():
        raise _UnusableError("slip_line_turns_back")
    first, last = sloping[0], sloping[-1] + 1
    has_crack = last < len(run) and bool(is_buried[last])
    is_askew = np.abs(run[last:].sum()) > np.abs(rise[last:].sum()) / np.tan(UPRIGHT)
    if (first > 0 and is_buried[first]) or (has_crack and is_askew):
        raise _UnusableError("slip_line_turns_back")
    return points[first : last + 1], has_crack


def _above_floor(points: Array, beds: Beds) -> Array:
    """Returns a line that runs along the hard floor wherever it went below that, or else the very same points."""
    x = np.union1d(points[:, 0], np.clip(beds.floor[:, 0], points[0, 0], points[-1, 0]))
    over = np.interp(x, *points.T) - np.interp(x, *beds.floor.T)
    if over.min() > -ALONG / 2:
        return points
    raised = higher_of(points, beds.floor, x)
    return np.asarray(shapely.get_coordinates(shapely.LineString(raised).simplify(TOUCH / 10)))


def _in_the_ground(points: Array, terrain: Terrain) -> Array:
    """Returns the longest stretch of a line that is in the ground. An end that is just short is taken on to that."""
    ground = shapely.LineString(terrain.ground)
    points, reach = points.copy(), SHORT * shapely.LineString(points).length
    for end, inner in ((0, 1), (-1, -2)):
        if ground.distance(shapely.Point(points[end])) < reach and points[end, 1] < _ground_over(
            terrain, points[end, 0]
        ):
            way = points[end] - points[inner]
            ray = shapely.LineString([points[end], points[end] + 5 * reach * way / np.hypot(*way)])
            met = ray & ground
            points[end] = shapely.shortest_line(shapely.Point(points[end]), ground if met.is_empty else met).coords[1]
    bottom = min(points[:, 1].min(), terrain.ground[:, 1].min()) - 1
    below = shapely.Polygon([*terrain.ground, (terrain.ground[-1, 0], bottom), (terrain.ground[0, 0], bottom)])
    within = shapely.LineString(points) & shapely.make_valid(below)
    stretches = lines(shapely.line_merge(shapely.MultiLineString(lines(within))))
    if not stretches:
        raise _UnusableError("slip_line_off_ground")
    longest = shapely.get_coordinates(max(stretches, key=lambda each: each.length))
    return np.asarray(longest if longest[0, 0] < longest[-1, 0] else longest[::-1])


def _to_the_crack(points: Array, terrain: Terrain) -> Array:
    """Returns a line as far as the foot of the tension crack, if it lies as deep as that anywhere."""
    crack = terrain.slope.crack_depth
    x = np.union1d(points[:, 0], np.clip(terrain.ground[:, 0], points[0, 0], points[-1, 0]))
    spare = _ground_over(terrain, x) - np.interp(x, *points.T) - crack
    if not crack or spare[-1] >= 0 or spare.max() <= 0:
        return points
    deep = np.flatnonzero(spare > 0)[-1]
    foot = float(np.interp(0.0, spare[[deep + 1, deep]], x[[deep + 1, deep]]))
    return np.array([*points[points[:, 0] < foot - NARROW], (foot, np.interp(foot, *points.T))])


def _in_the_weaker_soil(terrain: Terrain, bases: Bases, chords: Chords) -> Slices:
    """Returns slices of which those that run along a boundary have the strength of the weaker soil beside it."""
    slices = slices_on(terrain, bases, chords)
    pressure = slices.vertical / slices.width
    if slices.pore_pressure is not None:
        pressure = np.maximum(pressure - slices.pore_pressure, 0.0)
    cohesion, tan_phi, least = slices.cohesion, slices.tan_phi, np.full(pressure.shape, np.inf)
    for shift in (0.0, ALONG, -ALONG):
        beside = slices_on(terrain, replace(bases, y=bases.y + shift), chords)
        strength = np.where(beside.is_solid, np.inf, beside.cohesion + pressure * bases.cos**2 * beside.tan_phi)
        is_weaker = strength < 0.99 * least
        cohesion, tan_phi = np.where(is_weaker, beside.cohesion, cohesion), np.where(is_weaker, beside.tan_phi, tan_phi)
        least = np.where(is_weaker, strength, least)
    assert slices.depth is not None
    if slices.depth[0] < ALONG:
        raise _UnusableError("slip_line_off_ground")
    if (np.isinf(least) & (slices.width > ALONG)).any():
        raise _UnusableError("slip_line_cuts_body")
    return replace(slices, cohesion=cohesion, tan_phi=tan_phi)
