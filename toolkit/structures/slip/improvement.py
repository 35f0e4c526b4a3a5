"""How deep soft ground under a structure must be replaced or piled (置砂・地杭), as Petterson's method finds it."""

from dataclasses import replace

from toolkit.mechanics.slip.search import search
from toolkit.mechanics.slip.trials import Tally
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Missing, Origin, Quantity, define
from toolkit.model.working.units import LENGTH
from toolkit.structures.slip.solving import Solution

STEP = 0.25  # m
DEEPEST = 64.0  # m


def depth_to_improve(solution: Solution, required: Quantity) -> Quantity | Missing | None:
    """Returns the least depth under a structure such that every circle which passes below it holds.

    It is None where the critical circle holds already. The ground keeps its own strength on those circles.
    """
    if solution.factor >= required.value:
        return None
    failing, holding = 0.0, 1.0
    while not (holds := _holds_below(solution, holding, required.value)):
        if holds is None or holding >= DEEPEST:
            return Missing("improved_depth", "D_i", LENGTH, say("note.no_improved_depth"))
        failing, holding = holding, 2 * holding
    while holding - failing > STEP:
        middle = (failing + holding) / 2
        if _holds_below(solution, middle, required.value):
            holding = middle
        else:
            failing = middle
    return define("improved_depth", "D_i", LENGTH, holding, origin=Origin.SEARCHED)


def _holds_below(solution: Solution, depth: float, required: float) -> bool | None:
    """Returns whether all circles hold that pass some depth below the structure, or None if there is no such circle."""
    trials, view = solution.trials, solution.view
    points = view.back(trials.limits.under)
    lowest = min(y for _, y in points)
    lowered = view.into([(x, lowest - depth) for x, _ in points]).tolist()
    limits = replace(trials.limits, under=(*trials.limits.under, *((x, y) for x, y in lowered)))
    critical = search(replace(trials, limits=limits, tally=Tally()))
    return None if critical is None else critical.score >= required
