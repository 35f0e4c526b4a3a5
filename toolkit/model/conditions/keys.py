"""Every key that a kind of conditions knows, read off its model."""

import typing
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from toolkit.model.conditions.measures import Measure, OneOf
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import Message, say, topic

NAME = "*"  # in a path: a name of the user's
ITEM = "[]"  # in a path: an item of a list

KeyPath = tuple[str | int, ...]  # to one value of some conditions, with the place of each item of a list


@frozen
class Key:
    """A key is one thing that the conditions may state, with all that a template or the manual says of it."""

    path: tuple[str, ...]
    required: bool  # in its table
    default: object
    is_table: bool
    measure: Measure | None
    choices: tuple[object, ...]
    shape: str  # an example of its value, as TOML

    @property
    def title(self) -> Message:
        """What the key means, in a few words."""
        return title_of(self.path)


def title_of(path: tuple[str, ...]) -> Message:
    """Returns the title of a key. One that means something of its own in one table has the entry `table__key`."""
    own = "__".join([part for part in path if part not in (NAME, ITEM)][-2:])
    return say(f"key.{own if own in topic('key') else path[-1]}")


def keys_of(kind: type[BaseModel], path: tuple[str, ...] = ()) -> Iterator[Key]:
    """Yields the keys of a kind of conditions. Each table is followed by what is in it."""
    for name, field in kind.model_fields.items():
        parts = [*field.metadata, *_parts(field.annotation)]
        table = _table_among(parts)
        measure = _measure_among(parts)
        choices = _choices_among(parts)
        is_one_of = any(isinstance(each, OneOf) for each in field.metadata)
        shape = _as_toml(choices[0]) if is_one_of else _example(field.annotation, measure)
        yield Key((*path, name), field.is_required(), _default(field), table is not None, measure, choices, shape)
        if table:
            yield from keys_of(table, (*path, name, *_step_into(field.annotation)))


def _parts(annotation: Any) -> Iterator[Any]:
    """Yields an annotation and all that it is made of."""
    yield annotation
    if typing.get_origin(annotation) is not Literal:
        for argument in typing.get_args(annotation):
            yield from _parts(argument)


def _table_among(parts: Sequence[Any]) -> type[BaseModel] | None:
    return next((each for each in parts if isinstance(each, type) and issubclass(each, BaseModel)), None)


def _measure_among(parts: Sequence[Any]) -> Measure | None:
    return next((each for each in parts if isinstance(each, Measure)), None)


def _choices_among(parts: Sequence[Any]) -> tuple[object, ...]:
    choices: list[object] = []
    for part in parts:
        if isinstance(part, OneOf):
            choices += part.choices
        elif typing.get_origin(part) is Literal:
            choices += typing.get_args(part)
    return tuple(choices)


def _default(field: FieldInfo) -> object:
    return None if field.is_required() or field.default_factory else field.default


def _step_into(annotation: Any) -> tuple[str, ...]:
    """Returns what stands in a path between a key and the keys of the tables that it holds."""
    origin = typing.get_origin(annotation)
    if origin in (dict, Mapping):
        return (NAME,)
    if origin is list:
        return (ITEM,)
    return ()


def _as_toml(choice: object) -> str:
    return f'"{choice}"' if isinstance(choice, str) else str(choice)


def _example(annotation: Any, measure: Measure | None) -> str:
    """Returns a value of that type, as TOML."""
    origin = typing.get_origin(annotation)
    arguments = typing.get_args(annotation)
    if annotation is float and measure:
        return measure.example.split(", ")[0]
    if origin is Literal:
        return _as_toml(arguments[0])
    if origin in (tuple, list):
        return _example_array(origin, arguments, measure)
    if origin in (dict, Mapping):
        return f"{{ name = {_example(arguments[1], measure)} }}"
    if arguments:
        return _example(arguments[0], _measure_among(arguments) or measure)
    return {bool: "true", int: "4"}.get(annotation, '"name"')


def _example_array(origin: object, items: Sequence[Any], measure: Measure | None) -> str:
    if origin is tuple and typing.get_origin(items[0]) is tuple:  # a line in plan
        return "[[0.0, 12.5], [10.0, 12.5]]"
    return f"[{', '.join(_example(each, measure) for each in items)}]"
