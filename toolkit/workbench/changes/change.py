"""A change as the page holds it, and whether it still fits the drawing."""

import hashlib
from typing import Annotated, Any

import numpy as np
import shapely
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from exporters.dxf.redrawing import Lines
from toolkit.api.read.parts import Part
from toolkit.api.write.sized_drawing import NewLines, pieces_in_drawing
from toolkit.model.drawing.section import Section, Shape
from toolkit.model.geometry import XY
from toolkit.model.result.doubts import still_open
from toolkit.model.wording.errors import refuse
from toolkit.site.ground import NOTICEABLE
from toolkit.sizing.by_hand.corners import members_of

# Redrawing a section takes away what these doubts are raised by, so it would settle them unasked.
_HIDDEN_BY_REDRAWING = ("dimensions", "scrap")
_HIDDEN_WITH_SELECTION = ("face_divided", "face_gap", "face_border", "line_forks", "unconverted")


_Line = Annotated[list[XY], Field(min_length=2)]


class _Json(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, extra="forbid")


class Reshaping(_Json):
    """A reshaping is the change to one section. A shape is known by the mark of how it is drawn."""

    frame: int  # the number of the section's slot
    drawn: list[str]  # the marks of all its shapes
    lines: dict[str, list[_Line]]  # that take the place of the shapes that change, by their marks
    gone: Lines  # the parts of their old lines that are no longer true, for the page to strike out
    added: Lines  # and the parts of the new lines that the sheet lacks

    def new_lines(self, part: Part) -> NewLines:
        """Returns the new lines by the places of a part's shapes, and refuses a part that they were not made for.

        A line may have been added or taken away since, if it keeps clear of the structure.
        """
        section = part.section
        marks = marks_of(section)
        if not self.lines.keys() <= set(marks):
            raise refuse("change_unfit")
        members = members_of(section, part.conditions.subject[0])
        structure = shapely.GeometryCollection([each.geometry for each in members])
        for shape, mark in zip(section.shapes, marks, strict=True):
            if self.lines and mark not in self.drawn and shapely.dwithin(shape.geometry, structure, NOTICEABLE):
                raise refuse("change_unfit")
        return {place: self.lines[mark] for place, mark in enumerate(marks) if mark in self.lines}


class TableChange(_Json):
    """This changes some keys of one table of the conditions. It lapses once the engineer edits any of them."""

    before: dict[str, Any]
    after: dict[str, Any]  # None takes a key away


class Change(_Json):
    """A change is all that is being tried on a drawing."""

    sections: list[Reshaping] = Field(default_factory=list)
    tables: dict[str, TableChange] = Field(default_factory=dict)
    settings: dict[str, Any] = Field(default_factory=dict)  # that keep the drawing read as it was, unless overruled

    @classmethod
    def of(cls, content: dict[str, Any] | None) -> "Change":
        """Returns the change that a draft holds, which is an empty one if it holds none."""
        try:
            return cls.model_validate(content or {})
        except ValidationError:
            raise refuse("change_unfit") from None

    def at(self, frame: int) -> Reshaping | None:
        """Returns the change to the section in a slot, if there is any."""
        return next((each for each in self.sections if each.frame == frame), None)

    def in_force(self, data: dict[str, Any]) -> dict[str, TableChange]:
        """Returns the changes to those tables of some conditions that have not been edited since."""
        found = {}
        for name, table in self.tables.items():
            given = data.get(name, {})
            if isinstance(given, dict) and all(given.get(key) == value for key, value in table.before.items()):
                found[name] = table
        return found


def marks_of(section: Section) -> list[str]:
    """Returns a mark for each shape, which changes with its role, its lines, or the scale or tilt of the reading."""
    return [_mark(section, shape) for shape in section.shapes]


def _mark(section: Section, shape: Shape) -> str:
    placement = section.placement
    points = [point for line in pieces_in_drawing(section, shape) for point in line]
    in_metres = np.round(np.multiply(points, placement.metres_per_unit), 5) + 0.0
    corners = np.unique(in_metres, axis=0).tolist()
    facts = shape.role.value, placement.metres_per_unit, round(placement.rotation, 4), corners
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def require_settled(part: Part) -> None:
    """Refuses a section with an open doubt that its redrawing would hide."""
    hidden = _HIDDEN_BY_REDRAWING + _HIDDEN_WITH_SELECTION if part.conditions.select else _HIDDEN_BY_REDRAWING
    for doubt in still_open(part.section.doubts, part.conditions.settled.model_fields_set):
        if doubt.code in hidden:
            raise refuse("change_doubted", question=doubt.question)
