"""The dimensions of a wall of sheet piles that `size` may change, and the section and conditions of each choice."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from pydantic import BaseModel

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, between, lines
from toolkit.sizing.trials import Trials, first_passing
from toolkit.structures.anchorages.layout import straight_pieces
from toolkit.structures.sheet_piles.conditions import PileWallConditions
from toolkit.structures.sheet_piles.strips import UNLOADED
from toolkit.structures.sheet_piles.suggestions import of_type


@frozen
class Choice:
    """A choice is one value of each dimension of a wall of sheet piles, or None for one that it lacks."""

    pile_length: float
    pile_type: str | None
    pipe_thickness: float | None
    anchor_distance: float | None
    anchor_length: float | None
    anchor_type: str | None
    anchor_pipe_thickness: float | None
    rod_diameter: float | None
    strut_type: str | None


@frozen
class Wall:
    """A wall turns a choice into a section and conditions, and tries them."""

    trials: Trials

    @cached_property
    def anchor_legs(self) -> list[tuple[XY, XY]]:
        """The head and the foot of each straight line of the anchor."""
        return [leg for shape in self.trials.section.of(Role.ANCHOR) for leg in _legs(shape)]

    @cached_property
    def drawn(self) -> Choice:
        """The choice that the drawing and its conditions hold."""
        given: PileWallConditions = self.trials.conditions
        x, toe, _, top = self.trials.section.lines(Role.PILE, "")[0].bounds
        sheet, pile, strut = given.anchor.sheet_pile, given.anchor.pile, getattr(given, "strut", None)
        return Choice(
            pile_length=round(top - toe, 6),
            pile_type=given.sheet_pile.type,
            pipe_thickness=given.sheet_pile.pipe.thickness if given.sheet_pile.pipe else None,
            anchor_distance=min((round(abs(head[0] - x), 6) for head, _ in self.anchor_legs), default=None),
            anchor_length=max((round(math.dist(*leg), 6) for leg in self.anchor_legs), default=None),
            anchor_type=sheet.type if sheet else None,
            anchor_pipe_thickness=pile.thickness if pile and pile.diameter else None,
            rod_diameter=given.tie.diameter,
            strut_type=strut.type if strut else None,
        )

    def section(self, choice: Choice) -> Section:
        """Returns the section of a choice. Toes go along their piles, and the anchor and the tie's end go level."""
        section, drawn = self.trials.section, self.drawn
        x, _, _, top = section.lines(Role.PILE, "")[0].bounds
        landwards = -1 if self.trials.drawn.section.placement.mirrored else 1
        shift = np.array([landwards * ((choice.anchor_distance or 0.0) - (drawn.anchor_distance or 0.0)), 0.0])

        def driven(points: np.ndarray) -> np.ndarray:
            ends = points[[points[:, 1].argmax(), points[:, 1].argmin()]]
            return np.column_stack([ends[:, 0], (top, top - choice.pile_length)])

        def tied(points: np.ndarray) -> np.ndarray:
            away = np.abs(points[:, 0] - x)
            return np.array([points[away.argmin()], points[away.argmax()] + shift])

        def lengthened(head: XY, foot: XY) -> np.ndarray:
            if choice.anchor_length and choice.anchor_length != drawn.anchor_length:
                foot = between(head, foot, choice.anchor_length / math.dist(head, foot))
            return np.asarray(np.array([head, foot]) + shift)

        def moved(shape: Shape) -> Shape:
            points = shapely.get_coordinates(shape.geometry)
            if shape.role is Role.PILE and not shape.name and choice.pile_length != drawn.pile_length:
                parts = [driven(points)]
            elif shape.role is Role.TIE and shift.any():
                parts = [tied(points)]
            elif shape.role is Role.ANCHOR and (shift.any() or choice.anchor_length != drawn.anchor_length):
                parts = [lengthened(*leg) for leg in _legs(shape)]
            else:
                return shape
            return replace(shape, geometry=shapely.MultiLineString([part.tolist() for part in parts]))

        return replace(section, shapes=tuple(map(moved, section.shapes)))

    def _updates(self, choice: Choice) -> dict[str, dict[str, Any]]:
        """Returns what a choice changes in the conditions, by table. A type takes the place of a given modulus."""
        drawn, given = self.drawn, self.trials.conditions
        updates: dict[str, dict[str, Any]] = {}
        if choice.pile_type != drawn.pile_type:
            updates["sheet_pile"] = of_type(choice.pile_type)
        if choice.pipe_thickness != drawn.pipe_thickness:
            updates["sheet_pile"] = {"pipe": _with(given.sheet_pile.pipe, thickness=choice.pipe_thickness)}
        if choice.anchor_type != drawn.anchor_type:
            updates["anchor"] = {"sheet_pile": _with(given.anchor.sheet_pile, **of_type(choice.anchor_type))}
        if choice.anchor_pipe_thickness != drawn.anchor_pipe_thickness:
            updates["anchor"] = {"pile": _with(given.anchor.pile, thickness=choice.anchor_pipe_thickness)}
        if choice.rod_diameter != drawn.rod_diameter:
            updates["tie"] = {"diameter": choice.rod_diameter}
        if choice.strut_type != drawn.strut_type:
            updates["strut"] = {"type": choice.strut_type}
        return updates

    def changes(self, choice: Choice) -> dict[str, dict[str, Any]]:
        """Returns those changes as they are written in a file."""
        return {name: {key: _plain(new) for key, new in own.items()} for name, own in self._updates(choice).items()}

    def conditions(self, choice: Choice) -> PileWallConditions:
        """Returns the conditions of a choice."""
        given: PileWallConditions = self.trials.conditions
        tables = {key: _with(getattr(given, key), **own) for key, own in self._updates(choice).items()}
        return given.model_copy(update=tables)

    def passes(self, choice: Choice, *ids: str) -> bool:
        """Returns whether a choice passes the checks of those ids, with any strips of surcharge and without."""
        unloaded = [f"{UNLOADED.name}.{each}" for each in ids]
        return self.trials.passes(self.section(choice), self.conditions(choice), [*ids, *unloaded])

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


def _legs(shape: Shape) -> list[tuple[XY, XY]]:
    pieces = (piece for line in lines(shape.geometry) for piece in straight_pieces(line))
    return [(start, end) if start[1] > end[1] else (end, start) for start, end in pieces]


def _with(table: BaseModel, **changes: object) -> BaseModel:
    return table.model_copy(update=changes)


def _plain(value: object) -> object:
    return value.model_dump(exclude_unset=True, exclude_none=True) if isinstance(value, BaseModel) else value
