"""Makes a change out of a section in a new shape, and makes sure that the drawing would be read so."""

import math
from collections.abc import Mapping
from typing import Any

import shapely

from exporters.dxf.redrawing import Lines
from importers.conditions.sources import merged
from toolkit.api.read.parts import Part, part_at, slots_of
from toolkit.api.read.source import FileSource
from toolkit.api.write.sized_drawing import in_drawing, pieces_in_drawing
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, lines, vertices
from toolkit.model.wording.errors import InputError, refuse
from toolkit.sizing.by_hand.corners import members_of
from toolkit.workbench.changes.change import Change, Reshaping, TableChange, marks_of
from toolkit.workbench.changes.original import Original

# The old dimensions and the old shape may have been all that kept these doubts from being raised.
_OF_READING = ("dimensions", "units", "tilt")


def part_in(source: FileSource, frame: int) -> Part:
    """Returns the section of a changed source whose slot has a number."""
    slot = next((each for each in slots_of(source) if each.number == frame), None)
    if slot is None:
        raise refuse("change_misread")
    return part_at(source, slot)


def with_section(original: Original, change: Change, frame: int, section: Section) -> Change:
    """Returns a change in which one section has a new shape. Refuses a shape that would be read as another."""
    drawn = original.part(frame)
    others = [each for each in change.sections if each.frame != frame]
    change = change.model_copy(update={"sections": [*others, _reshaping(drawn, section)]})
    source = original.changed(change)
    try:
        read = part_in(source, frame)
    except InputError as error:
        raise refuse("change_unusable", cause=error.message) from None
    if not is_same_structure(section, read.section, drawn.conditions.subject[0]):
        raise refuse("change_misread")
    return change.model_copy(update={"settings": merged(change.settings, _settings(drawn, read))})


def with_tables(original: Original, change: Change, changes: Mapping[str, Mapping[str, Any]]) -> Change:
    """Returns a change that also alters some keys of the conditions, on top of those that it does already."""
    tables = change.in_force(original.data)
    for name, own in changes.items():
        after = (tables[name].after if name in tables else {}) | dict(own)
        before = {key: original.data.get(name, {}).get(key) for key in after}
        tables[name] = TableChange(before=before, after=after)
    return change.model_copy(
        update={"tables": {name: each for name, each in tables.items() if each.after != each.before}}
    )


def as_json(change: Change) -> dict[str, Any] | None:
    """Returns a change for the page to hold, or None if it changes nothing."""
    if not (change.tables or any(each.lines for each in change.sections)):
        return None
    return change.model_dump(mode="json")


def is_same_structure(first: Section, second: Section, subject: str) -> bool:
    """Returns whether two sections have the same members, at the same scale and the same way up."""
    one, other = first.placement, second.placement
    if not (math.isclose(one.metres_per_unit, other.metres_per_unit) and abs(one.rotation - other.rotation) < 0.01):
        return False
    own = [{_key(shape): shape for shape in members_of(each, subject)} for each in (first, second)]
    if own[0].keys() != own[1].keys():
        return False
    reach = 2 * TOUCH / one.metres_per_unit
    return all(_apart(first, shape, second, own[1][key]) <= reach for key, shape in own[0].items())


def _key(shape: Shape) -> tuple[Role, str]:
    return shape.role, shape.name


def _apart(first: Section, one: Shape, second: Section, other: Shape) -> float:
    return float(in_drawing(first, one.geometry).hausdorff_distance(in_drawing(second, other.geometry)))


def _reshaping(drawn: Part, section: Section) -> Reshaping:
    """Returns the new lines of each shape that is not as it was drawn. One that has vanished has none."""
    marks = marks_of(drawn.section)
    reach = TOUCH / 10 / section.placement.metres_per_unit
    shapes = {_key(shape): shape for shape in section.shapes}
    changed: dict[str, Lines] = {}
    gone: Lines = []
    added: Lines = []
    for mark, shape in zip(marks, drawn.section.shapes, strict=True):
        new = pieces_in_drawing(section, shapes[_key(shape)]) if _key(shape) in shapes else []
        before, after = shapely.MultiLineString(pieces_in_drawing(drawn.section, shape)), shapely.MultiLineString(new)
        own_gone, own_added = _clear_of(before, after, reach), _clear_of(after, before, reach)
        if own_gone or own_added:
            changed[mark] = new
            gone += own_gone
            added += own_added
    return Reshaping(frame=drawn.slot.number, drawn=marks, lines=changed, gone=gone, added=added)


def _clear_of(own: shapely.MultiLineString, other: shapely.MultiLineString, reach: float) -> Lines:
    return [vertices(line) for line in lines(shapely.line_merge(own - other.buffer(reach)))]


def _settings(drawn: Part, read: Part) -> dict[str, Any]:
    """Returns the conditions that answer each doubt about the reading which only the change has raised."""
    known = {doubt.code for doubt in drawn.section.doubts}
    settings: dict[str, Any] = {}
    for doubt in read.section.doubts:
        if doubt.code in _OF_READING and doubt.code not in known:
            for setting in doubt.readings[0].settings:
                settings = merged(settings, setting.data)
    return settings
