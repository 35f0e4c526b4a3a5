"""Sheet piles: the type and length of least steel, then the nearest anchor and the thinnest rod."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.sizing import ranges
from toolkit.sizing.trials import Trials, first_passing
from toolkit.standards.steel import PILES, PROPOSED, ROD_DIAMETERS
from toolkit.structures.anchorages.layout import REACH
from toolkit.structures.sheet_piles.conditions import SheetPileConditions

OF_PILE = ("pile_stress", "deflection")
OF_ANCHOR = ("anchor_position", "anchor_resistance")


@frozen
class Choice:
    """A choice is one value of each dimension of a sheet-pile quay, or None for one that it lacks."""

    pile_length: float
    pile_type: str | None
    anchor_distance: float | None
    rod_diameter: float | None


@frozen
class Quay:
    """A quay turns a choice into a section and conditions, and tries them."""

    trials: Trials

    @property
    def drawn(self) -> Choice:
        """The choice that the drawing and its conditions hold."""
        section, conditions = self.trials.section, self.trials.conditions
        x, toe, _, head = section.lines(Role.PILE, "")[0].bounds
        distance = next((round(abs(plate.bounds[0] - x), 6) for plate in section.lines(Role.ANCHOR)), None)
        return Choice(round(head - toe, 6), conditions.sheet_pile.type, distance, conditions.tie.diameter)

    def section(self, choice: Choice) -> Section:
        """Returns the section of a choice. The toe goes down, and the plate and the tie's end go level."""
        section, drawn = self.trials.section, self.drawn
        x, _, _, head = section.lines(Role.PILE, "")[0].bounds
        landwards = -1 if self.trials.drawn.section.placement.mirrored else 1
        shift = landwards * ((choice.anchor_distance or 0.0) - (drawn.anchor_distance or 0.0))

        def driven(points: np.ndarray) -> np.ndarray:
            ends = points[[points[:, 1].argmax(), points[:, 1].argmin()]]
            return np.column_stack([ends[:, 0], (head, head - choice.pile_length)])

        def tied(points: np.ndarray) -> np.ndarray:
            away = np.abs(points[:, 0] - x)
            return np.asarray(points[[away.argmin(), away.argmax()]] + [(0.0, 0.0), (shift, 0.0)])

        def moved(shape: Shape) -> Shape:
            points = shapely.get_coordinates(shape.geometry)
            if shape.role is Role.PILE and not shape.name and choice.pile_length != drawn.pile_length:
                points = driven(points)
            elif shape.role is Role.TIE and shift:
                points = tied(points)
            elif shape.role is Role.ANCHOR and shift:
                points = points + np.array([shift, 0.0])
            else:
                return shape
            return replace(shape, geometry=shapely.MultiLineString([points.tolist()]))

        return replace(section, shapes=tuple(map(moved, section.shapes)))

    def changes(self, choice: Choice) -> dict[str, dict[str, Any]]:
        """Returns what a choice changes in the conditions, by table. A type takes the place of a given modulus."""
        drawn = self.drawn
        changes: dict[str, dict[str, Any]] = {}
        if choice.pile_type != drawn.pile_type:
            changes["sheet_pile"] = {"type": choice.pile_type, "section_modulus": None, "inertia": None}
        if choice.rod_diameter != drawn.rod_diameter:
            changes["tie"] = {"diameter": choice.rod_diameter}
        return changes

    def passes(self, choice: Choice, *ids: str) -> bool:
        """Returns whether a choice passes the checks of those ids."""
        return self.trials.passes(self.section(choice), self.conditions(choice), ids)

    def conditions(self, choice: Choice) -> SheetPileConditions:
        """Returns the conditions of a choice."""
        given: SheetPileConditions = self.trials.conditions
        tables = {key: getattr(given, key).model_copy(update=own) for key, own in self.changes(choice).items()}
        return given.model_copy(update=tables)

    def least(self, choice: Choice, name: str, options: Sequence[Any], *ids: str) -> Choice:
        """Returns the choice with the first of the options for one dimension that passes the checks of those ids."""
        choices = [replace(choice, **{name: each}) for each in options]
        return first_passing(choices, lambda each: self.passes(each, *ids))

    @property
    def head(self) -> float:
        """The height of the pile's head above the seabed."""
        return self.trials.drawn.section.lines(Role.PILE, "")[0].bounds[3]

    @property
    def height(self) -> float:
        """The height of the whole wall above the seabed."""
        return max(self.head, self.trials.drawn.section.bounds[3])


def size_piles(trials: Trials) -> Proposal:
    """Returns the pile, anchor and rod that pass, each sized in turn."""
    quay = Quay(trials)
    drawn = quay.drawn
    dimensions = ["pile_length"]
    if drawn.anchor_distance is not None:
        dimensions.append("anchor_distance")
    ranges.require_known(trials.bounds, dimensions)
    choice = _least_pile(quay)
    if drawn.anchor_distance is not None:
        choice = quay.least(choice, "anchor_distance", _anchor_distances(quay, drawn.anchor_distance), *OF_ANCHOR)
    has_rod = bool(trials.section.of(Role.TIE)) and trials.conditions.tie.has_strength
    if has_rod and "rod_diameter" not in ranges.held(trials.bounds):
        choice = quay.least(choice, "rod_diameter", ROD_DIAMETERS, "tie_stress")
    sizes = (Resized(name, vars(drawn)[name], value) for name, value in vars(choice).items() if value is not None)
    return Proposal(quay.section(choice), quay.changes(choice), tuple(sizes), conditions=quay.conditions(choice))


def _least_pile(quay: Quay) -> Choice:
    """Returns the lightest pile that passes, or else the strongest, driven deeper if a slip needs that."""
    lengths = _pile_lengths(quay)
    options = _embedded_piles(quay, lengths)
    strongest = max(options, key=_modulus)
    choice = next((each for each in options if quay.passes(each, *OF_PILE)), strongest)
    if quay.trials.has_slip and not quay.passes(choice, "slip"):
        longer = [each for each in lengths if each >= choice.pile_length]
        return quay.least(choice, "pile_length", longer, "slip")
    return choice


def _embedded_piles(quay: Quay, lengths: Sequence[float]) -> list[Choice]:
    """Returns each type of pile at the least length that its embedment needs, the lightest first."""
    trials, drawn = quay.trials, quay.drawn
    types = [drawn.pile_type]
    if trials.conditions.sheet_pile.has_strength and "pile_type" not in ranges.held(trials.bounds):
        types = list(PROPOSED)
    if trials.section.of(Role.TIE) or trials.conditions.piles:
        choice = quay.least(drawn, "pile_length", lengths, "embedment")
        return [replace(choice, pile_type=name) for name in types]
    # Standing by itself, a stiffer pile must go deeper.
    options = [quay.least(replace(drawn, pile_type=name), "pile_length", lengths, "embedment") for name in types]
    return sorted(options, key=_mass)


def _mass(choice: Choice) -> float:
    return choice.pile_length * (PILES[choice.pile_type].mass if choice.pile_type else 1.0)


def _modulus(choice: Choice) -> float:
    return PILES[choice.pile_type].modulus if choice.pile_type else 0.0


def _pile_lengths(quay: Quay) -> list[float]:
    drawn = quay.drawn.pile_length
    longest = max(drawn, quay.head + 4 * quay.height)
    return list(ranges.grid(quay.trials.bounds, "pile_length", drawn, (0.0, longest), quay.head + 20 * TOUCH).tolist())


def _anchor_distances(quay: Quay, drawn: float) -> list[float]:
    """Returns the distances at which the plate may stand, all of which are clear of the coping."""
    trials = quay.trials
    nearest = 2 * REACH
    if trials.section.of(Role.BODY):
        nearest += trials.drawn.section.body.bounds[2]
    usual = 0.0, max(drawn, 6 * quay.height)
    return list(ranges.grid(trials.bounds, "anchor_distance", drawn, usual, nearest).tolist())
