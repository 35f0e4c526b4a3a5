"""Every key that a kind of conditions knows, read off its model."""

import typing
from collections.abc import Iterator, Mapping
from typing import Any, Literal

from pydantic import BaseModel

from toolkit.model.conditions.measures import Measure
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import Message, say, topic

NAME, ITEM = "*", "[]"  # in a path: a name of the user's, and an item of a list


@frozen
class Key:
    path: tuple[str, ...]
    required: bool  # in its table
    default: object
    is_table: bool
    measure: Measure | None
    choices: tuple[object, ...]
    shape: str  # an example of its value, as TOML

    @property
    def title(self) -> Message:
        return title_of(self.path)


def title_of(path: tuple[str, ...]) -> Message:
    """A key that means something of its own in one table has the entry `table__key`."""
    own = "__".join([part for part in path if part not in (NAME, ITEM)][-2:])
    return say(f"key.{own if own in topic('key') else path[-1]}")


def keys_of(kind: type[BaseModel], path: tuple[str, ...] = ()) -> Iterator[Key]:
    """Each table is followed by what is in it."""
    for name, field in kind.model_fields.items():
        parts = [*field.metadata, *_parts(field.annotation)]
        table = next((each for each in parts if isinstance(each, type) and issubclass(each, BaseModel)), None)
        measure = next((each for each in parts if isinstance(each, Measure)), None)
        choices = tuple(
            value for each in parts if typing.get_origin(each) is Literal for value in typing.get_args(each)
        )
        default = None if field.is_required() or field.default_factory else field.default
        shape = _example(field.annotation, measure)
        yield Key((*path, name), field.is_required(), default, table is not None, measure, choices, shape)
        if table:
            origin = typing.get_origin(field.annotation)
            yield from keys_of(table, (*path, name, *[NAME] * (origin in (dict, Mapping)), *[ITEM] * (origin is list)))


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    if typing.get_origin(annotation) is not Literal:
        for argument in typing.get_args(annotation):
            yield from _parts(argument)


def _example(annotation: Any, measure: Measure | None) -> str:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if annotation is float and measure:
        return measure.example.split(", ")[0]
    if origin is Literal:
        return f'"{arguments[0]}"' if isinstance(arguments[0], str) else str(arguments[0])
    if origin is tuple and typing.get_origin(arguments[0]) is tuple:  # a line in plan
        return "[[0.0, 12.5], [10.0, 12.5]]"
    if origin in (tuple, list):
        return f"[{', '.join(_example(each, measure) for each in arguments)}]"
    if origin in (dict, Mapping):
        return f"{{ name = {_example(arguments[1], measure)} }}"
    if arguments:
        return _example(arguments[0], next((each for each in arguments if isinstance(each, Measure)), measure))
    return {bool: "true", int: "4"}.get(annotation, '"name"')
