"""Immutable dataclasses that are cheap to define."""

from dataclasses import FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Class = TypeVar("Class")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: type[Class]) -> type[Class]:
    """As `dataclass(frozen=True)`, whose six compiled methods for each class would be a tenth of a whole run."""
    kind.__doc__ = kind.__doc__ or kind.__name__  # or one is worked out from the signature
    made: Any = dataclass(kind, repr=False, eq=False)
    compared = attrgetter("__class__", *(each.name for each in fields(made) if each.compare))  # always a tuple
    made.__eq__ = lambda self, other: compared(self) == compared(other) if type(other) is type(self) else NotImplemented
    made.__hash__ = lambda self: hash(compared(self)[1:])
    made.__repr__ = vars(made).get("__repr__", _shown)
    made.__setattr__, made.__delattr__ = _set_once, _refuse
    return kind


def _shown(self: Any) -> str:
    parts = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(parts)})"


def _set_once(self: Any, name: str, value: object) -> None:
    if name in self.__dict__ or name not in self.__dataclass_fields__:
        _refuse(self, name)
    self.__dict__[name] = value


def _refuse(self: Any, name: str) -> None:
    raise FrozenInstanceError(f"{type(self).__name__}.{name} cannot be changed")
