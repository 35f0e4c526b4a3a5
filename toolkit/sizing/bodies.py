"""Walls, weirs, dams and gravity quays: the outline of least area."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, polygons, without
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Verdict
from toolkit.site.sides import one_piece
from toolkit.sizing import ranges
from toolkit.sizing.adjoining_lines import Stretching, noded
from toolkit.sizing.outline import Outline
from toolkit.sizing.search import Margins, Point, Search
from toolkit.sizing.trials import Trials
from toolkit.structures.walls.back import HEEL

BATTERS = "front_batter", "back_batter"
FLATTEST = 1.2


def size_body(trials: Trials) -> Proposal:
    bounds, is_mirrored = trials.bounds, trials.drawn.section.placement.mirrored
    section = noded(trials.section.reframed(mirror=is_mirrored))
    outline = _outline(trials, section)
    drawn, (usual, notes) = outline.drawn, _usual_ranges(trials, outline, section)
    ranges.require_known(bounds, drawn)
    grids = {name: ranges.grid(bounds, name, drawn[name], usual[name], outline.least(name)) for name in drawn}
    if trials.conditions.structure == "cantilever-wall":  # a stem's taper is finer than the grid
        grids |= {name: np.union1d(grids[name], drawn[name]) for name in BATTERS if name not in bounds.ranges}
    is_quay = trials.conditions.structure == "gravity-quay"
    front_stays = "front" in bounds.fixed or (is_quay and "back" not in bounds.fixed)

    def stretching(point: Sequence[float]) -> Stretching:
        return Stretching(outline, dict(zip(drawn, point, strict=True)), front_stays)

    def made(point: Point) -> Section:
        return stretching(point).section(section).reframed(mirror=is_mirrored)

    def judge(point: Point) -> Margins:
        return trials.margins(made(point)) if stretching(point).is_sound else {"usable": 1.0}

    def area(point: Sequence[float]) -> float:
        own, materials = stretching(point), trials.conditions.materials
        return sum(own.region(e.geometry).area * materials[e.name].share for e in section.of(Role.BODY))

    start = tuple(drawn.values())
    areas = _quadratic(area, start)
    thinnest = min(0.0, drawn["front_batter"] + drawn["back_batter"])  # no narrower at the foot than at the top
    thinnest = -math.inf if set(BATTERS) & set(bounds.ranges) else thinnest

    def cost(rows: np.ndarray) -> np.ndarray:
        return np.where(rows[:, -2:].sum(axis=1) >= thinnest - 1e-6, np.maximum(areas(rows), TOUCH), math.inf)

    rises = {"front_batter": outline.front.rise, "back_batter": outline.back.rise}
    scales = [outline.height / rises.get(name, 1.0) for name in drawn]
    found: dict[Point, float] = {}
    for own in _regimes(grids, outline):
        search = Search(list(own.values()), scales, cost, judge)
        best = search.run(min(found, key=found.__getitem__, default=start), min(found.values(), default=math.inf))
        found[best] = search.cost_if_passing(best)
    best = min(found, key=found.__getitem__)
    if _stays(trials, drawn) and found[best] > area(start) - TOUCH**2:
        best = start
    sizes = tuple(Resized(name, *pair) for name, pair in zip(drawn, zip(start, best, strict=True), strict=True))
    sized = trials.section if best == start else made(best)
    return Proposal(sized, {}, sizes, (area(start), area(best)), tuple(notes))


def _regimes(grids: dict[str, np.ndarray], outline: Outline) -> list[dict[str, np.ndarray]]:
    """With next to no heel the earth presses on the face itself, and the margins jump; so that is searched apart."""
    if "heel" not in grids:
        return [grids]
    is_short = grids["heel"] <= HEEL * outline.height
    return [grids | {"heel": grids["heel"][own]} for own in (~is_short, is_short) if own.any()]


def _stays(trials: Trials, drawn: Mapping[str, float]) -> bool:
    """Whether the section may stay as it is, though it may be off the grid."""
    is_within = all(low - 1e-6 <= drawn[name] <= high + 1e-6 for name, (low, high) in trials.bounds.ranges.items())
    cases = trials.drawn.cases
    return is_within and all(
        case.verdict is Verdict.OK and all(trials.holds(case, check) for check in case.checks) for case in cases
    )


def _outline(trials: Trials, section: Section) -> Outline:
    """Piers and gates ride on it."""
    main = tuple(each for each in section.of(Role.BODY) if trials.conditions.materials[each.name].share == 1)
    solid = Polygon(one_piece(replace(section, shapes=main)).exterior)
    held = [*main, *section.of(Role.PILE), *section.of(Role.JOINT)]
    features = shapely.get_coordinates([each.geometry for each in held])
    holes = [Polygon(ring) for shape in main for each in polygons(shape.geometry) for ring in each.interiors]
    holes += [
        each
        for each in polygons(without(solid, section.body))
        if each.buffer(-TOUCH).area and not any(map(each.intersects, holes))
    ]
    if trials.conditions.structure != "weir":
        return Outline(solid, features, holes, is_faced=trials.conditions.structure == "block-wall" and len(main) > 1)
    from toolkit.structures.weirs.weir import Weir

    site = Weir(trials.drawn.section, trials.conditions)
    x, y = np.subtract(site.section.body.bounds[:2], section.body.bounds[:2]).tolist()
    return Outline(solid, features, holes, (site.apron_level - y, site.apron_start - x))


def _usual_ranges(
    trials: Trials, outline: Outline, section: Section
) -> tuple[dict[str, tuple[float, float]], list[Message]]:
    """What no check would guard is not made weaker than it is drawn."""
    drawn, conditions, notes = outline.drawn, trials.conditions, []
    usual = {name: (0.0, each.length + 1.5 * outline.height) for name, each in outline.stretches.items()}
    usual |= {name: (min(drawn[name], 0.0), max(drawn[name], FLATTEST)) for name in BATTERS}
    if "top_width" in drawn:
        usual["top_width"] = drawn["top_width"], drawn["top_width"] + outline.height
    is_quay, foot = conditions.structure == "gravity-quay", outline.back.foot[0] - outline.front.foot[0]
    is_l_shaped = is_quay and drawn.get("heel", 0.0) > foot
    if conditions.structure == "block-wall" and drawn["back_batter"] < 0:
        usual["back_batter"] = drawn["back_batter"], 0.0
    if outline.cells or (is_quay and section.of(Role.JOINT) and not any(drawn[name] for name in BATTERS)):
        usual |= {name: (drawn[name], drawn[name]) for name in BATTERS}  # caissons and blocks stay upright
    elif is_l_shaped or (conditions.structure == "cantilever-wall" and "stress" in trials.drawn.not_asked):
        usual |= {name: (drawn[name], usual[name][1]) for name in BATTERS}
        notes.append(say("warning.size_stem_kept"))
    if conditions.structure not in ("cantilever-wall", "weir"):
        for name, face in (("toe", outline.front), *[("heel", outline.back)] * (not is_l_shaped)):
            thickness = face.foot[1] - outline.solid.bounds[1]
            usual |= {name: (0.0, max(drawn[name], thickness / 2))} if name in drawn else {}
    if "apron_thickness" in drawn:
        usual["toe"] = 0.0, 3 * drawn["toe"] + 5 * outline.height
        waters = filter(None, (conditions.water, *conditions.waters.values()))
        if any(each.datum == "base" for each in waters):  # the water would sink with the base
            usual["apron_thickness"] = drawn["apron_thickness"], drawn["apron_thickness"]
    return usual, notes


def _quadratic(area: Callable[[Sequence[float]], float], start: Point) -> Callable[[np.ndarray], np.ndarray]:
    """The area is linear in each dimension, but for an apron's thickness, which multiplies the others."""
    steps, first = np.eye(len(start)), area(start)
    slopes = np.array([area((start + step).tolist()) - first for step in steps])
    twists = np.zeros_like(steps)
    for i, j in combinations(range(len(start)), 2):
        twists[i, j] = area((start + steps[i] + steps[j]).tolist()) - first - slopes[i] - slopes[j]

    def areas(rows: np.ndarray) -> np.ndarray:
        change = rows - start
        return np.asarray(first + change @ slopes + (change @ twists * change).sum(axis=1))

    return areas
