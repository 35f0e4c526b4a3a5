"""Walls, weirs, dams and gravity quays: the outline of least area."""

import math
from collections.abc import Hashable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from toolkit.model.drawing.section import Section
from toolkit.model.geometry import TOUCH
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.model.wording.messages import Message, say
from toolkit.sizing import ranges, stated_ground
from toolkit.sizing.body_ranges import keeps_stem, least_thickness, usual_ranges
from toolkit.sizing.candidates import OF_SLIP, Candidate, Stage, Subject, passes, stages_of, verdict_of
from toolkit.sizing.costs import cost_of
from toolkit.sizing.drawn_body import DrawnBody, has_lost_a_part
from toolkit.sizing.outline import BATTERS, Outline
from toolkit.sizing.prediction import Knowledge, Margins, Point
from toolkit.sizing.search import Found, Search
from toolkit.sizing.trials import Trials
from toolkit.sizing.wall_bars import WallBars
from toolkit.structures.walls.pressure.back import HEEL

Grids = dict[str, np.ndarray]  # the values that each dimension may take


class _Body(DrawnBody):
    """The drawn body, of which each point of the search is a stretching. A point is in the order of `outline.drawn`."""

    def __init__(self, trials: Trials) -> None:
        super().__init__(trials)
        self.bars = WallBars(trials)
        self.stages = stages_of(trials)
        self.candidates: dict[Point, Candidate] = {}

    def candidate(self, point: Point) -> Candidate:
        """Returns the section at a point. Its bars are the strongest that it may have."""
        if point not in self.candidates:
            stretching = self.stretching(point)
            reshape = partial(self.sized, stretching) if point != self.start else _as_it_is
            tables = stated_ground.kept_in_place(self.trials, stretching)
            self.candidates[point] = Candidate(self.trials, reshape, tables | self.bars.strongest(stretching.sizes))
        return self.candidates[point]

    def margins(self, stage: Stage, point: Point) -> Margins:
        """Returns the margins of one stage. In the first, stresses are worked out only for a section that stands."""
        if stage is not Stage.QUICK:
            return self.bars.telling(self.candidate(point).margins(stage))
        stretching = self.stretching(point)
        if not stretching.is_sound or has_lost_a_part(self.candidate(point).section):
            return {"usable": 1.0}
        standing = self.candidate(point).stability()
        if not passes(standing):
            return standing
        self.candidates[point] = self.bars.within_greatest_steel(self.candidate(point), stretching.sizes)
        return {**standing, **self.bars.telling(self.candidate(point).margins(stage))}


def _as_it_is(section: Section) -> Section:
    return section


def size_body(trials: Trials) -> Proposal:
    """Returns the stretching of the drawn body that passes with the least area, and then its lightest bars."""
    body = _Body(trials)
    found = _search(body)
    found = min(_as_drawn(body, found), found, key=lambda each: each.rank)
    passed = body.stages[: found.stages]
    best = body.bars.lightest(body.candidate(found.point), passed)
    sizes = map(Resized, body.outline.drawn, body.start, found.point)
    changes = stated_ground.changes(best) | body.bars.changes(best)
    areas = body.area(body.start), body.area(found.point)
    dimensions = *sizes, *body.bars.resized(best)
    return Proposal(best.section, changes, dimensions, areas, _warnings(body, found), notes=_notes(body, found))


def _warnings(body: _Body, found: Found) -> tuple[Message, ...]:
    warnings = list(body.bars.warnings)
    if keeps_stem(body.trials, body.outline):
        warnings.append(say("warning.size_stem_kept"))
    if found.stages < len(body.stages) and body.stages[found.stages] in OF_SLIP:
        warnings.append(say("warning.size_slip_remains"))
    return tuple(warnings)


def _notes(body: _Body, found: Found) -> tuple[Message, ...]:
    """Says where a caution or a doubt made the section heavier, since its own checks do not show that."""
    keys = {Stage.DOUBTS: "label.size_heavier_for_doubts"}
    if body.trials.bounds.without_cautions:
        keys[Stage.IN_FULL] = "label.size_heavier_for_cautions"
    steps = zip(body.stages[1:], pairwise(found.costs), strict=False)
    return tuple(say(keys[stage], area=old) for stage, (old, new) in steps if stage in keys and new > old + TOUCH)


def _search(body: _Body) -> Found:
    """Returns the best point of the grid."""
    outline = body.outline
    grids = _grids(body.trials, outline)
    cost = cost_of(body.trials, outline, body.stretching, body.area_of)
    knowledge = Knowledge(_scales(outline), partial(_ignored, list(grids)), verdict_of)
    judges = [partial(body.margins, stage) for stage in body.stages]
    best = Found(body.start, (), math.inf)
    for regime in _regimes(grids, outline):
        found = Search(list(regime.values()), knowledge, cost, judges).run(best.point, best.cost)
        best = min(best, found, key=lambda each: each.rank)
    return best


def _ignored(names: Sequence[str], subject: Hashable) -> tuple[int, ...]:
    """Returns the places of the dimensions that a margin does not depend on. A stem feels neither toe nor heel."""
    if isinstance(subject, Subject) and subject.check.startswith("stem."):
        return tuple(place for place, name in enumerate(names) if name in ("toe", "heel"))
    return ()


def _scales(outline: Outline) -> list[float]:
    """Returns the change of each dimension that alters the margins wholly. For a footing it is a small one."""
    scales = dict.fromkeys(outline.drawn, outline.height)
    scales["front_batter"] /= outline.front.rise
    scales["back_batter"] /= outline.back.rise
    if "footing_thickness" in scales:
        scales["footing_thickness"] /= 4
    return list(scales.values())


def _grids(trials: Trials, outline: Outline) -> Grids:
    bounds = trials.bounds
    usual = usual_ranges(trials, outline)
    ranges.require_known(bounds, outline.drawn)
    grids = {}
    for name, drawn in outline.drawn.items():
        grids[name] = ranges.grid(bounds, name, drawn, usual[name], outline.least(name), outline.greatest(name))
        if trials.rules.reinforced_stem and name in BATTERS and name not in bounds.ranges:
            grids[name] = np.union1d(grids[name], drawn)  # a stem's taper is finer than the grid
    return grids


def _regimes(grids: Grids, outline: Outline) -> list[Grids]:
    """Returns the grids to search apart. With next to no heel the earth presses on the face, and the margins jump."""
    if "heel" not in grids:
        return [grids]
    is_short = grids["heel"] <= HEEL * outline.height
    return [grids | {"heel": grids["heel"][own]} for own in (~is_short, is_short) if own.any()]


def _as_drawn(body: _Body, found: Found) -> Found:
    """Returns the outcome of leaving the outline as it is, though it may be off the grid.

    It is not judged if it is out of bounds, or heavier than a point that passes.
    """
    area = body.area(body.start) - TOUCH**2  # it stays if nothing is saved
    is_beaten = found.stages == len(body.stages) and found.cost < area
    passed = 0
    if not is_beaten and _is_within_bounds(body):
        while passed < len(body.stages) and passes(body.margins(body.stages[passed], body.start)):
            passed += 1
    return Found(body.start, tuple(area for _ in range(passed)), 0.0 if passed else math.inf)


def _is_within_bounds(body: _Body) -> bool:
    drawn, bounds = body.outline.drawn, body.trials.bounds
    members = [drawn[name] for name in ("top_width", "footing_thickness") if name in drawn and body.trials.is_wall]
    if any(thickness < least_thickness(body.trials, thickness) - 1e-6 for thickness in members):
        return False
    return all(low - 1e-6 <= drawn[name] <= high + 1e-6 for name, (low, high) in bounds.ranges.items())
