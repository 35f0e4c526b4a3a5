"""Bearing under the inclined, eccentric load (偏心傾斜荷重に対する支持力), by Bishop's circle."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
import shapely

from toolkit.mechanics.rigid_body.stability import Resultant
from toolkit.mechanics.slip.footing import search_under_strip
from toolkit.mechanics.slip.methods import resisting
from toolkit.mechanics.slip.slope import Push, Strip
from toolkit.mechanics.slip.trials import Limits, Trials
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.diagrams import Arrow, Diagram, Subject, Trace
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, least
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.structures.quays.conditions import UnaskedBearingSlip
from toolkit.structures.quays.foundation import Foundation
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.slip import record
from toolkit.structures.slip.arcs import circle_diagrams
from toolkit.structures.slip.solving import Solution, View

KEY = "bearing_slip"
NARROWEST = 0.01  # m: a load on less than this is at the very edge of the base
LOAD_HEIGHT = 0.12  # of the base's width, as the load is drawn


@frozen
class EvenLoad:
    """An even load (等価地盤反力) takes the place of the base's reaction. It is centred on the resultant."""

    forces: Resultant
    width: Quantity
    pressure: Quantity
    start: XY
    middle: XY
    end: XY  # at which the circle enters the ground


def check_bearing_slip(
    sheet: Worksheet, situation: QuaySituation, foundation: Foundation, loadings: Sequence[Resultant]
) -> None:
    """Checks the worst of some loadings: that with no surcharge on the wall, and then any with it.

    What a check that nobody asked for cannot compute is not checked, and is never refused.
    """
    try:
        if foundation.mound and foundation.quay.front_ground is None:
            raise refuse("mound_without_ground")
        _check(sheet, situation, foundation, loadings)
    except InputError as error:
        if not isinstance(foundation.table, UnaskedBearingSlip):
            raise
        sheet.step(KEY, not_checked(KEY, say("note.bearing_slip_not_computed", cause=error.message)))


def _check(sheet: Worksheet, situation: QuaySituation, foundation: Foundation, loadings: Sequence[Resultant]) -> None:
    limit = situation.criteria.limit(KEY, "F_ba")
    found = []
    for forces in loadings:
        load = _even_load(forces)
        if load is None:
            reason = forces.from_toe.reason if isinstance(forces.from_toe, Missing) else say("note.outside")
            sheet.step(KEY, compare(KEY, Missing("bearing_slip_factor", "F_b", RATIO, reason), "≥", limit))
            return
        solution = _critical_circle(situation, foundation, load)
        if solution is None:
            sheet.step(KEY, not_checked(KEY, say("note.no_bearing_circle")))
            return
        found.append((load, solution))
    load, solution = min(found, key=lambda each: round(each[1].factor, 7))
    if isinstance(sheet, ChecksOnly) or not foundation.conditions.in_full:
        sheet.step(KEY, compare(KEY, define("bearing_slip_factor", "F_b", RATIO, solution.factor), "≥", limit))
        return
    loading = governing_note(len(loadings), is_first=load.forces is loadings[0])
    sheet.use(*chain.from_iterable(foundation.strengths.values()))
    sheet.step(KEY, say("note.bearing_slip"), loading, load.pressure)
    _record(sheet, load, solution, limit)
    sheet.warnings += _search_warnings(solution)


def governing_note(count: int, is_first: bool) -> Message | None:
    """Returns which of some loadings governs, where there are several. The first has no surcharge on the wall."""
    if count == 1:
        return None
    return say("note.bearing_unloaded" if is_first else "note.bearing_loaded")


def _even_load(forces: Resultant) -> EvenLoad | None:
    """Returns the load over twice the resultant's distance from the nearer edge, or None if that is off the base."""
    plane, distance = forces.plane, forces.from_toe
    if isinstance(distance, Missing):
        return None
    width = define("bearing_slip_width", "b_e", LENGTH, 2 * least(distance, plane.width - distance))
    if width.value < NARROWEST:
        return None
    pressure = define("bearing_slip_pressure", "q_e", PRESSURE, forces.normal / width)
    start, middle, end = (plane.at(distance.value + side * width.value / 2) for side in (-1, 0, 1))
    return EvenLoad(forces, width, pressure, start, middle, end)


def _critical_circle(situation: QuaySituation, foundation: Foundation, load: EvenLoad) -> Solution | None:
    """Returns the worst circle from the load's rear end that passes under the toe. The ground is not shaken."""
    table, toe = load.forces.table, load.forces.plane.toe
    strip = Strip(load.start, load.end, table.vertical.value)
    terrain = foundation.terrain(situation).loaded((strip,), (Push(load.middle, table.horizontal.value),))
    surface = shapely.LineString(terrain.ground)
    in_front = terrain.ground[terrain.ground[:, 0] <= toe[0] + TOUCH]
    at_toe = in_front[in_front[:, 0] >= toe[0] - TOUCH]
    seabed = at_toe[0] if len(at_toe) and at_toe[0, 1] > toe[1] else toe  # the top of any soil against the toe
    entry, last_exit = np.asarray(shapely.line_locate_point(surface, shapely.points([load.end, seabed]))).tolist()
    trials = Trials(terrain, "bishop", Limits(under=(toe,)))
    circle = search_under_strip(trials, entry, last_exit)
    return None if circle is None else Solution(View(1), trials, circle)


def _record(sheet: Worksheet, load: EvenLoad, solution: Solution, limit: Quantity) -> None:
    """Writes down the circle, its slices and its check, and draws it."""
    x, y = solution.centre
    radius = _searched("radius", "R_b", solution.circle.radius[0])
    centre = _searched("centre_x", "x_Ob", x), _searched("centre_y", "y_Ob", y)
    arm = _searched("arm", "a_b", y - load.middle[1])
    slices = solution.slices
    strength = resisting(slices, "bishop", np.array([solution.factor]))
    weights = define("bearing_slip_weights", "T_wb", FORCE, (slices.weight * slices.sin).sum())
    driving = define("bearing_slip_driving", "T_b", FORCE, weights + load.forces.table.horizontal * arm / radius)
    held = define("bearing_slip_resisting", "S_b", FORCE, strength.sum())
    factor = define("bearing_slip_factor", "F_b", RATIO, held / driving)
    table = record.table_of_slices(solution, replace(slices, lateral=None), strength)
    sheet.step(KEY, *centre, radius, _searched("exit_x", "x_Bb", solution.ends[0][0]))
    sheet.step(KEY, say("note.bearing_bishop"), table, driving, held, compare(KEY, factor, "≥", limit))
    arcs = circle_diagrams(solution, factor, radius, whole_slices=False)
    sheet.diagrams += [replace(each, subject=Subject.BEARING) for each in arcs]
    sheet.diagrams += _load_diagrams(load)


def _searched(key: str, symbol: str, length: float) -> Quantity:
    return define(f"bearing_slip_{key}", symbol, LENGTH, length, origin=Origin.SEARCHED)


def _load_diagrams(load: EvenLoad) -> list[Diagram]:
    """Returns the even load as a block on the base, and the horizontal force."""
    rise = LOAD_HEIGHT * load.forces.plane.width.value
    start, end = load.start, load.end
    block = start, (start[0], start[1] + rise), (end[0], end[1] + rise), end
    horizontal = load.forces.table.horizontal
    towards = -math.copysign(1.0, horizontal.value), 0.0
    return [
        Trace(None, "load", block, (load.pressure, load.width), Subject.BEARING),
        Arrow("load", load.middle, towards, (horizontal,), Subject.BEARING),
    ]


def _search_warnings(solution: Solution) -> list[Message]:
    """Warns of a circle that the bottom of the drawn soils may have held up."""
    lowest = solution.centre[1] - float(solution.circle.radius[0])
    floor = float(solution.trials.terrain.slope.floor[:, 1].min())
    is_within = solution.ends[0][0] < solution.centre[0] < solution.ends[1][0]
    return [say("warning.bearing_slip_at_floor")] if is_within and lowest < floor + 50 * TOUCH else []
