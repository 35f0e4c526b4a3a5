"""A circle for the drawing: its arc, its radii, its centre and its slices."""

import math

import numpy as np

from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Quantity
from toolkit.structures.slip.solving import Solution

TICK = 0.03  # of the radius


def circle_diagrams(solution: Solution, factor: Quantity, radius: Quantity, whole_slices: bool) -> list[Trace]:
    """Returns the arc, its radii, its centre and its slices.

    Under a structure the slices are only ticked, to leave its own diagrams legible.
    """
    circle = solution.circle
    chords = circle.chords
    x, y = float(circle.x[0]), float(circle.y[0])
    r = radius.value
    first, last = np.arcsin(np.clip((np.array([chords.x1[0], chords.x2[0]]) - x) / r, -1, 1))
    turns = np.linspace(first, last, 49)
    arc = np.column_stack([x + r * np.sin(turns), y - r * np.cos(turns)])
    depth = solution.trials.terrain.slope.crack_depth
    crack = [[chords.x2[0], chords.y2[0] + depth]] if depth else []
    size = TICK * r
    cross = [(x - size, y), (x + size, y), (x, y), (x, y + size), (x, y - size)]
    title = say(f"label.method_{solution.trials.method.replace('-', '_')}")
    back = solution.view.back
    return [
        Trace(title, "circle", tuple(back([*arc, *crack])), (factor,)),
        Trace(None, "radius", tuple(back([arc[0], (x, y), arc[-1]]))),
        Trace(None, "centre", tuple(back(cross)), (radius,)),
        *_slice_lines(solution, math.inf if whole_slices else size),
    ]


def _slice_lines(solution: Solution, longest: float) -> list[Trace]:
    circle = solution.circle
    ground = solution.trials.terrain.ground
    x, y, radius = float(circle.x[0]), float(circle.y[0]), float(circle.radius[0])
    lines: list[Trace] = []
    for edge in solution.slices.edges[0, 1:-1].tolist():
        foot = y - math.sqrt(max(radius**2 - (edge - x) ** 2, 0.0))
        top = float(np.interp(edge, np.maximum.accumulate(ground[:, 0]), ground[:, 1]))
        lines.append(Trace(None, "slice", tuple(solution.view.back([(edge, foot), (edge, min(top, foot + longest))]))))
    return lines
