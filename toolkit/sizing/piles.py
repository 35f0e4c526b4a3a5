"""Sheet piles: the type and length of least steel, then the nearest anchor and the thinnest rod."""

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
from toolkit.standards.steel import PILES, ROD_DIAMETERS
from toolkit.structures.quays.conditions import SheetPileConditions
from toolkit.structures.sheet_piles.layout import REACH
from toolkit.structures.sheet_piles.steelwork import has_steel

OF_PILE, OF_ANCHOR = ("pile_stress", "deflection"), ("anchor_position", "anchor_resistance")


@frozen
class Choice:
    pile_length: float
    pile_type: str | None
    anchor_distance: float | None
    rod_diameter: float | None


@frozen
class Quay:
    trials: Trials

    @property
    def drawn(self) -> Choice:
        section, conditions = self.trials.section, self.trials.conditions
        x, toe, _, head = section.lines(Role.PILE, "")[0].bounds
        distance = next((round(abs(plate.bounds[0] - x), 6) for plate in section.lines(Role.ANCHOR)), None)
        return Choice(round(head - toe, 6), conditions.sheet_pile.type, distance, conditions.tie.diameter)

    def section(self, choice: Choice) -> Section:
        """The toe goes down, and the plate and the tie's end go level."""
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
            elif shape.role in (Role.TIE, Role.ANCHOR) and shift:
                points = tied(points) if shape.role is Role.TIE else points + np.array([shift, 0.0])
            else:
                return shape
            return replace(shape, geometry=shapely.MultiLineString([points.tolist()]))

        return replace(section, shapes=tuple(map(moved, section.shapes)))

    def changes(self, choice: Choice) -> dict[str, dict[str, Any]]:
        """A type takes the place of a given modulus."""
        drawn, pile = self.drawn, {"type": choice.pile_type, "section_modulus": None, "inertia": None}
        return ({"sheet_pile": pile} if choice.pile_type != drawn.pile_type else {}) | (
            {"tie": {"diameter": choice.rod_diameter}} if choice.rod_diameter != drawn.rod_diameter else {}
        )

    def passes(self, choice: Choice, *ids: str) -> bool:
        given: SheetPileConditions = self.trials.conditions
        tables = {key: getattr(given, key).model_copy(update=own) for key, own in self.changes(choice).items()}
        return self.trials.passes(self.section(choice), given.model_copy(update=tables), ids)

    def least(self, choice: Choice, name: str, options: Any, *ids: str) -> Choice:
        return first_passing([replace(choice, **{name: each}) for each in options], lambda e: self.passes(e, *ids))


def size_piles(trials: Trials) -> Proposal:
    quay, bounds, conditions = Quay(trials), trials.bounds, trials.conditions
    drawn, height, held = quay.drawn, trials.drawn.section.lines(Role.PILE, "")[0].bounds[3], ranges.held(bounds)
    ranges.require_known(bounds, ["pile_length", *["anchor_distance"] * (drawn.anchor_distance is not None)])
    wall = max(height, trials.drawn.section.bounds[3])
    longest = max(drawn.pile_length, height + 4 * wall)
    lengths = ranges.grid(bounds, "pile_length", drawn.pile_length, (0.0, longest), height + 20 * TOUCH).tolist()
    types = list(PILES) if has_steel(conditions.sheet_pile) and "pile_type" not in held else [drawn.pile_type]
    if trials.section.of(Role.TIE) or conditions.piles:
        choice = quay.least(drawn, "pile_length", lengths, "embedment")
        options = [replace(choice, pile_type=name) for name in types]
    else:  # a stiffer pile must go deeper
        options = [quay.least(replace(drawn, pile_type=name), "pile_length", lengths, "embedment") for name in types]
        options.sort(key=lambda each: each.pile_length * (PILES[each.pile_type].mass if each.pile_type else 1.0))
    strongest = max(options, key=lambda each: PILES[each.pile_type].modulus if each.pile_type else 0.0)
    choice = next((each for each in options if quay.passes(each, *OF_PILE)), strongest)
    if conditions.slip and not quay.passes(choice, "slip"):
        choice = quay.least(choice, "pile_length", [each for each in lengths if each >= choice.pile_length], "slip")
    if drawn.anchor_distance is not None:
        usual, nearest = (0.0, max(drawn.anchor_distance, 6 * wall)), trials.drawn.section.body.bounds[2]
        nearest = 2 * REACH + (nearest if trials.section.of(Role.BODY) else 0.0)
        distances = ranges.grid(bounds, "anchor_distance", drawn.anchor_distance, usual, nearest).tolist()
        choice = quay.least(choice, "anchor_distance", distances, *OF_ANCHOR)
    if trials.section.of(Role.TIE) and has_steel(conditions.tie) and "rod_diameter" not in held:
        choice = quay.least(choice, "rod_diameter", ROD_DIAMETERS, "tie_stress")
    sizes = (Resized(name, vars(drawn)[name], value) for name, value in vars(choice).items() if value is not None)
    return Proposal(quay.section(choice), quay.changes(choice), tuple(sizes))
