"""The shape of a kind of conditions, read off its model: which tables hold which keys, and what each key takes."""

import types
import typing
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from toolkit.model.conditions.keys import ITEM, NAME, KeyPath
from toolkit.model.conditions.measures import Measure, OneOf, OneOfOrFile
from toolkit.model.conditions.slip import SWITCH
from toolkit.model.frozen import frozen, frozen_object

Cell = Measure | type  # a figure with its unit and range, or else `int` or `str`


@frozen
class Values:
    """These are the values that a key takes."""

    choices: tuple[object, ...] = ()
    cells: tuple[Cell, ...] = ()  # what may be typed beside the choices; several, where it takes rows
    depths: tuple[int, ...] = (0,)  # 0 for one value, 1 for a list of them, 2 for a list of rows
    has_fixed_length: bool = False  # of a list, or of each row
    takes_file: bool = False  # in place of a choice


@frozen_object
class Shape:
    """A shape is one key of a model, with those within it."""

    path: tuple[str, ...]  # with NAME for a name of the user's, and ITEM for an item of a list
    kind: Literal["table", "named", "list", "value"]
    keys: Mapping[str, "Shape"] = field(default_factory=dict)  # what is named or listed has one, NAME or ITEM
    values: Values = field(default_factory=Values)  # what is named may take one value in place of all its entries
    is_required: bool = False
    is_optional: bool = False  # by default there is no such table, and an empty one asks for something
    is_switch: bool = False  # the table may also be `false`
    default: object = None

    def within(self, part: str | int) -> "Shape | None":
        """Returns the shape of a key of this table, or of an entry by its name or its place."""
        if self.kind == "list":
            return self.keys[ITEM] if isinstance(part, int) else None
        return self.keys.get(NAME if self.kind == "named" else str(part))

    def nearest(self, path: KeyPath) -> "tuple[Shape, KeyPath]":
        """Returns the shape of as much of a path as this one has, and that much of the path."""
        shape = self
        for depth, part in enumerate(path):
            inner = shape.within(part)
            if inner is None:
                return shape, path[:depth]
            shape = inner
        return shape, path

    def walk(self, data: Any, path: KeyPath = ()) -> "Iterator[tuple[Shape, KeyPath, Any]]":
        """Yields each key with its path and its value in some conditions: of every table, and every entry there is."""
        yield self, path, data
        table = data if isinstance(data, dict) else {}
        parts: Mapping[Any, Any] = {key: table.get(key) for key in self.keys}
        if self.kind == "named":
            parts = table
        elif self.kind == "list":
            parts = dict(enumerate(data)) if isinstance(data, list) else {}
        for part, value in parts.items():
            if inner := self.within(part):
                yield from inner.walk(value, (*path, part))


@cache
def shape_of(kind: type[BaseModel]) -> Shape:
    """Returns the shape of a kind of conditions."""
    return _shape(kind, ())


def _shape(annotation: Any, path: tuple[str, ...]) -> Shape:
    forms = list(_forms(annotation))
    for form, _ in forms:
        if _is_table(form):
            keys = {name: _of_field(each, (*path, name)) for name, each in form.model_fields.items()}
            return Shape(path, "table", keys)
        origin, arguments = typing.get_origin(form), typing.get_args(form)
        if origin in (dict, Mapping):
            entry = _shape(arguments[1], (*path, NAME))
            return Shape(path, "named", {NAME: entry}, entry.values if len(forms) > 1 else Values())
        if origin is list and any(_is_table(item) for item, _ in _forms(arguments[0])):
            return Shape(path, "list", {ITEM: _shape(arguments[0], (*path, ITEM))})
    return Shape(path, "value", values=_values(annotation))


def _of_field(info: FieldInfo, path: tuple[str, ...]) -> Shape:
    shape = _shape(info.rebuild_annotation(), path)
    if info.is_required():
        return replace(shape, is_required=True)
    default = info.get_default(call_default_factory=True)
    if isinstance(default, BaseModel):
        default = None
    elif shape.kind == "table":
        return replace(shape, is_optional=True, is_switch=SWITCH in info.metadata)
    elif shape.kind == "list" and default:
        default = [item.model_dump(exclude_unset=True) for item in default]
    return replace(shape, default=default)


def _is_table(form: Any) -> bool:
    return isinstance(form, type) and issubclass(form, BaseModel)


def _forms(annotation: Any, notes: Sequence[Any] = ()) -> Iterator[tuple[Any, Sequence[Any]]]:
    """Yields each type that an annotation allows but None, with what annotates it."""
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Annotated:
        yield from _forms(arguments[0], (*notes, *arguments[1:]))
    elif origin in (typing.Union, types.UnionType):
        for argument in arguments:
            yield from _forms(argument, notes)
    elif annotation is not type(None):
        yield annotation, notes


def _values(annotation: Any) -> Values:
    """Returns what all the forms of a key take, together."""
    forms = [_values_of_form(form, notes) for form, notes in _forms(annotation)]
    return Values(
        tuple(dict.fromkeys(choice for each in forms for choice in each.choices)),
        max((each.cells for each in forms), key=len),
        tuple(sorted({depth for each in forms for depth in each.depths})),
        any(each.has_fixed_length for each in forms),
        any(each.takes_file for each in forms),
    )


def _values_of_form(form: Any, notes: Sequence[Any]) -> Values:
    origin, arguments = typing.get_origin(form), typing.get_args(form)
    if origin in (list, tuple, Sequence):
        return _values_of_list([_values(each) for each in arguments if each is not Ellipsis])
    if origin is Literal:
        return Values(arguments)
    return Values((True, False)) if form is bool else _values_of_cell(form, notes)


def _values_of_cell(form: Any, notes: Sequence[Any]) -> Values:
    for note in notes:
        if isinstance(note, Measure):
            return Values(cells=(note,))
        if isinstance(note, OneOfOrFile):
            return Values(note.choices, (str,), takes_file=True)
        if isinstance(note, OneOf):
            return Values(note.choices)
    return Values(cells=(str if form is str else int,))


def _values_of_list(items: Sequence[Values]) -> Values:
    """Returns what a list takes, from its one kind of item, or from each item of a pair or a row."""
    first = items[0]
    deeper = tuple(depth + 1 for depth in first.depths)
    if len(items) == 1 or first.depths != (0,):
        return replace(first, depths=deeper)
    cells = tuple(item.cells[0] if item.cells else str for item in items)
    return Values(first.choices, cells, deeper, has_fixed_length=True)
