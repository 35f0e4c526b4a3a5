"""Finds the critical surface of any shape among all sides and depths of crack."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from toolkit.mechanics.slip.balance import Balance, Roots
from toolkit.mechanics.slip.bases import straight_bases
from toolkit.mechanics.slip.beds import Beds
from toolkit.mechanics.slip.circles import Circles, circles_on
from toolkit.mechanics.slip.joints import parted_at_joints
from toolkit.mechanics.slip.mechanisms import Mechanisms, Rejections, Scorer
from toolkit.mechanics.slip.methods import MOST_STEPS, factors
from toolkit.mechanics.slip.polylines import Polylines, along_arcs, exact_edges
from toolkit.mechanics.slip.search import SLICES as CIRCLE_SLICES
from toolkit.mechanics.slip.search import search_near
from toolkit.mechanics.slip.slices import Slices, slices_on
from toolkit.mechanics.slip.surface_search import search_surfaces
from toolkit.mechanics.slip.trials import Tally, Trials
from toolkit.model.conditions.slip import NoncircularMethod
from toolkit.model.frozen import frozen
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say
from toolkit.structures.slip import solving
from toolkit.structures.slip.solving import Solution, View
from toolkit.structures.slip.surfaces.solution import EQUATIONS, SLICES, SurfaceFindings, SurfaceSolution

INSENSITIVE = 0.98  # of the factor with no shear between slices: a root that leans back but keeps this much is good
AS_SCORED = 1.005  # times a mechanism's score: what finer slices may make of it
RIVAL = 1.02  # times a surface's factor: another that is below this is about as bad
ARC_PIECES = 24
STRAIGHT = 1e-4  # m: a corner that is less out of line is none


@frozen
class Start:
    """A start is one side with one depth of crack, and the critical circle that was found there."""

    view: View
    trials: Trials
    circle: Solution | None = None
    is_idle: bool = False  # circles were searched for, and next to nothing drives them

    @property
    def factor(self) -> float:
        """The circle's factor, which is infinite if there is none."""
        return self.circle.factor if self.circle else math.inf


def searched(starts: Sequence[Start], method: NoncircularMethod, ceiling: float = math.inf) -> SurfaceFindings:
    """Returns the worst surface that the searches find. A factor above the `ceiling` is not sought exactly."""
    rejections = Rejections()
    best: SurfaceSolution | None = None
    joints: dict[View, list[Trials]] = {}
    for start in sorted(starts, key=lambda each: round(each.factor, 6)):
        if best and start.is_idle:
            continue
        report_progress(say("label.searching_surfaces"))
        scorer = Scorer(Beds(start.trials), EQUATIONS[method], rejections)
        best = _lower(best, start, scorer, method, ceiling)
        joints.setdefault(start.view, parted_at_joints(scorer.beds))
    unparted = best
    for view, parted in joints.items():
        for trials in parted:
            report_progress(say("label.searching_surfaces"))
            scorer = Scorer(Beds(trials), EQUATIONS[method], rejections)
            best = _lower(best, Start(view, trials), scorer, method, ceiling)
    warnings = [say("warning.surface_by_janbu")] if best and best.method != method else []
    if best and best is not unparted:
        warnings.append(say("warning.parted_at_joint", depth=best.trials.terrain.slope.crack_depth))
    return SurfaceFindings(best, rejections, warnings=warnings)


def _lower(
    best: SurfaceSolution | None, start: Start, scorer: Scorer, method: NoncircularMethod, ceiling: float
) -> SurfaceSolution | None:
    """Returns the worse of the best surface so far and of what one more search finds."""
    to_beat = min(ceiling, best.factor) if best else ceiling
    mechanisms = search_surfaces(scorer, start.circle.circle if start.circle else None, to_beat)
    if method.endswith("fellenius"):  # its factors are not those that were scored, so they cannot rank rivals
        mechanisms = mechanisms[:1]
    found = _best_solved(start, scorer, mechanisms, method)
    return solving.least([best, found, _rival_circle(start, found, method, to_beat)])


def _best_solved(
    start: Start, scorer: Scorer, mechanisms: list[Mechanisms], method: NoncircularMethod
) -> SurfaceSolution | None:
    """Returns the worst of some mechanisms in fine slices, which may show that a few coarse ones flattered the first.

    One with a true root is preferred, if it is about as bad as any.
    """
    true: SurfaceSolution | None = None
    other: SurfaceSolution | None = None
    for each in mechanisms:
        score, first = float(each.factor[0]), float(mechanisms[0].factor[0])
        if (true and true.factor <= AS_SCORED * score) or (other and score > max(RIVAL * first, other.factor)):
            break
        solution = _solved(start, scorer, each, method)
        if solution and solution.method == method:
            true = solving.least([true, solution])
        else:
            other = solving.least([other, solution])
    if true and true.factor <= RIVAL * mechanisms[0].factor[0]:
        return true
    return solving.least([true, other])


def _solved(start: Start, scorer: Scorer, best: Mechanisms, method: NoncircularMethod) -> SurfaceSolution | None:
    """Returns a mechanism in fine slices. If it has no true root, it is solved with no shear between those."""
    line = _without_straight_corners(scorer.surfaces(scorer.corners(best), best.bed))

    def sliced(count: int) -> Slices:
        edges = exact_edges(scorer.beds, line, count)
        return slices_on(start.trials.terrain, straight_bases(edges, line.level(edges)), line.chords)

    by_janbu = SurfaceSolution(start.view, start.trials, line, sliced(SLICES), "janbu")
    for slices in (by_janbu.slices, sliced(SLICES // 4)):  # a root that only just exists may be lost in finer slices
        roots = Balance(slices, scorer.method).solved(MOST_STEPS, best.tilt, best.factor)
        is_false = roots.leans_back[0] and roots.factor[0] < INSENSITIVE * by_janbu.factor
        if np.isfinite(roots.scores[0]) and not is_false:
            solution = SurfaceSolution(start.view, start.trials, line, slices, method, roots)
            return solution if solution.sums else None
    return by_janbu if by_janbu.sums else None


def _without_straight_corners(line: Polylines) -> Polylines:
    x, y = shapely.get_coordinates(shapely.LineString(np.column_stack([line.x[0], line.y[0]])).simplify(STRAIGHT)).T
    return Polylines(line.chords, x[None], y[None])


def _rival_circle(
    start: Start, found: SurfaceSolution | None, method: NoncircularMethod, ceiling: float
) -> SurfaceSolution | None:
    """Returns the best circle by Spencer's method, where one comes near the surface that was found.

    Where the critical surface is all but a circle, its few straight pieces are a little worse than that.
    """
    if start.circle is None or method != "spencer":
        return None
    trials = replace(start.trials, method="spencer", tally=Tally())
    circles = start.circle.circle
    if found:
        circles = _with_circle_like(circles, found.line, trials)
    to_beat = min(ceiling, found.factor) if found else math.inf
    is_near = trials.scores(circles, CIRCLE_SLICES) < RIVAL * to_beat
    if start.trials.method == "spencer":
        best = start.circle
    elif is_near.any() and (critical := search_near(trials, circles[is_near])):
        best = Solution(start.view, trials, critical.circle)
    else:
        return None
    of_circle = factors(best.slices, "spencer")
    assert of_circle.inclination is not None
    roots = Roots(of_circle.factor, np.tan(of_circle.inclination), of_circle.unconverged, of_circle.inadmissible)
    return SurfaceSolution(start.view, trials, along_arcs(best.circle, ARC_PIECES), best.slices, method, roots)


def _with_circle_like(circle: Circles, line: Polylines, trials: Trials) -> Circles:
    """Returns a circle, and after it the one that has a surface's ends and about its area."""
    along, down = line.chords.local(line.x, line.y)
    area = float(np.trapezoid(down[0], along[0]))
    low, high = trials.angles(line.chords)
    if low[0] > high[0]:
        return circle
    angle = np.clip(2 * np.arctan(0.75 * area / line.chords.half**2), low, high)
    pairs = zip(vars(circle.chords).values(), vars(line.chords).values(), strict=True)
    return circles_on(type(line.chords)(*map(np.concatenate, pairs)), np.concatenate([circle.angle, angle]))
