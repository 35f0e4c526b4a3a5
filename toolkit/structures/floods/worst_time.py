"""Finds the moment of a flood at which a slope is nearest to slipping.

Surfaces are searched for at a few telling moments. Each that is found is then followed through the flood, and
the search is made again wherever one of them is lower still.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from toolkit.mechanics.slip.circles import Chords, Circles
from toolkit.mechanics.slip.search import SLICES
from toolkit.mechanics.slip.slices import slices_on
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.mechanics.slip.trials import Tally
from toolkit.model.frozen import frozen_object
from toolkit.model.progress import report_progress
from toolkit.model.wording.messages import say
from toolkit.structures.floods.design_flood import end_of_high_water
from toolkit.structures.floods.passage import Passage
from toolkit.structures.slip.solving import Critical, Solution, View
from toolkit.structures.slip.surfaces.solution import SurfaceSolution
from toolkit.structures.slip.water import Waters

MORE_SEARCHES = 3
STRIDE = 4  # moments
GAIN = 0.001  # of the factor: a moment that is lower by less is not searched
STILL_FALLING = 0.005  # of the factor, over the second half of the time after the flood

Search = Callable[[Waters], Sequence[Critical | None]]  # gives the critical surface towards each side


@frozen_object
class Course:
    """A course is the least factor at each moment, and the number of the worst moment that was searched."""

    factors: np.ndarray  # infinite where it is not known
    worst: int

    @property
    def least(self) -> float:
        """The factor at the worst moment."""
        return float(self.factors[self.worst])


def telling_moments(passage: Passage, directions: Sequence[int]) -> list[int]:
    """Returns the moments at which a slip in one of some directions is apt to be at its worst.

    Away from the river those are the end of the high water and the wettest moment; towards it, two thirds of the fall
    and its end. The end of the heaviest rain is one too, unless a high river then holds the face.
    """
    river, forcing = passage.river, passage.river.forcing
    wettest = int(np.round([each.stored for each in passage.moments], 6).argmax())
    rain = []
    if forcing.showers:
        rain.append(passage.number_at(max(reversed(forcing.showers), key=lambda each: each.intensity).end))
    if not forcing.swing:
        return [*rain, wettest]
    levels, found = np.array([forcing.level_at(time) for time in passage.times]), []
    if -river.inland in directions:
        found += [passage.number_at(end_of_high_water(forcing.levels)), wettest, *rain]
    if river.inland in directions:
        fallen = np.round(np.maximum.accumulate(levels) - levels, 6)
        found += [int(fallen.argmax()), int((fallen >= 2 / 3 * fallen.max()).argmax())]
        found += [number for number in rain if levels[number] < levels.max() - forcing.swing / 2]
    return found


def course_of(passage: Passage, search: Search, first: Sequence[int]) -> Course:
    """Returns the course of the factor through a flood. The `first` moments are searched in any case."""
    factors = np.full(len(passage.moments), np.inf)
    searched: dict[int, float] = {}
    wanted = list(dict.fromkeys(first))
    for _ in range(1 + MORE_SEARCHES):
        found = []
        for number in wanted:
            report_progress(say("page.finding_worst_time"))
            solutions = [each for each in search(passage.waters[number]) if each]
            searched[number] = min((each.factor for each in solutions), default=np.inf)
            found += solutions
        factors = np.minimum(factors, _followed(found, passage, list(searched)))
        factors[list(searched)] = list(searched.values())
        lowest = int(np.round(factors, 7).argmin())
        if not factors[lowest] < min(searched.values()) * (1 - GAIN) or lowest in searched:
            break
        wanted = [lowest]
    return Course(factors, min(searched, key=lambda number: (round(searched[number], 7), number)))


def is_still_worsening(passage: Passage, margins: np.ndarray) -> bool:
    """Returns whether a factor is at its least when the history ends, and has not yet come to rest."""
    forcing = passage.river.forcing
    is_known = np.isfinite(margins)
    if not is_known[-1] or margins[-1] > margins.min():
        return False
    halfway = np.interp((forcing.turns[-2] + forcing.end) / 2, passage.times[is_known], margins[is_known])
    return bool(margins[-1] < halfway * (1 - STILL_FALLING))


def _followed(found: Sequence[Critical], passage: Passage, searched: list[int]) -> np.ndarray:
    """Returns the least factor of some surfaces at the turns, at every few moments, and at each about the lowest."""
    factors = np.full(len(passage.moments), np.inf)
    first = sorted({*range(0, len(factors), STRIDE), *map(passage.number_at, passage.river.forcing.turns), *searched})
    factors[first] = _least_of(found, [passage.waters[number] for number in first])
    lowest = int(np.round(factors, 7).argmin())
    near = [number for number in range(len(factors)) if abs(number - lowest) < STRIDE and number not in first]
    factors[near] = _least_of(found, [passage.waters[number] for number in near])
    return factors


def _least_of(found: Sequence[Critical], waters: Sequence[Waters]) -> np.ndarray:
    """Returns the least factor of some surfaces in each of the waters."""
    factors = np.full(len(waters), np.inf)
    circles: dict[tuple[View, float], list[Solution]] = {}
    for each in found:
        if isinstance(each, Solution):
            circles.setdefault((each.view, each.trials.terrain.slope.crack_depth), []).append(each)
        elif isinstance(each, SurfaceSolution):
            factors = np.minimum(factors, [_factor_of_surface(each, water) for water in waters])
    for alike in circles.values():
        together, first = _joined([each.circle for each in alike]), alike[0]
        for number, water in enumerate(waters):
            trials = replace(first.trials, terrain=_in_water(first, water), tally=Tally())
            factors[number] = min(factors[number], trials.scores(together, SLICES).min())
    return factors


def _factor_of_surface(solution: SurfaceSolution, waters: Waters) -> float:
    assert solution.slices.bases
    wetted = slices_on(_in_water(solution, waters), solution.slices.bases, solution.chords)
    slices = replace(wetted, cohesion=solution.slices.cohesion, tan_phi=solution.slices.tan_phi)
    return replace(solution, slices=slices, known=None).factor


def _joined(circles: Sequence[Circles]) -> Circles:
    chords = Chords(*np.concatenate([list(vars(each.chords).values()) for each in circles], axis=1))
    return Circles(chords, *np.concatenate([(each.angle, each.x, each.y, each.radius) for each in circles], axis=1))


def _in_water(solution: Critical, waters: Waters) -> Terrain:
    """Returns a solution's terrain with other water. Its weights are those of saturated soil, and so stay."""
    direction, field, standing = solution.view.direction, waters.pore_pressure, waters.free
    assert field and standing
    terrain = solution.trials.terrain
    other = copy(terrain)
    pond = standing if direction > 0 else standing.mirrored()
    other.slope = replace(terrain.slope, pond=pond, pore_pressure=lambda x, y: field(direction * x, y))
    vars(other).pop("pond", None)
    return other
