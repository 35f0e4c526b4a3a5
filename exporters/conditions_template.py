"""Conditions as a commented file: what is known stands as TOML, and every other key behind a `#`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import tomli_w

from toolkit.model.schema import ITEM, NAME, Key
from toolkit.model.wording import Language, say

_LEFT_OUT = ("format", "limits")
_COMMENT_AT = 44


def template(keys: Sequence[Key], data: Mapping[str, Any], language: Language) -> str:
    """A table that `data` holds is opened, even if it is empty."""
    heading = say("label.template").text(language).split("\n")
    return (
        "\n".join(
            [*(f"# {line}" for line in heading), "", *_table(keys, (), (), data, lambda key: _about(key, language))]
        )
        + "\n"
    )


def _about(key: Key, language: Language) -> str:
    parts = [key.title.text(language)]
    parts += [key.measure.unit.text] if key.measure and key.measure.unit.text else []
    parts += [" | ".join(map(str, key.choices))] * (1 < len(key.choices) < 10)
    parts += [say("label.required").text(language)] * key.required
    return "; ".join(parts)


def _written(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_name(key)} = {_written(each)}' for key, each in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return tomli_w.dumps({"key": value}).removeprefix("key = ").strip()


def _name(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


def _table(
    keys: Sequence[Key],
    path: tuple[str, ...],
    names: tuple[str, ...],
    data: Mapping[str, Any] | None,
    about: Callable[[Key], str],
) -> Iterator[str]:
    """`path` is in the schema and `names` in the file. `data` is None for a table that is commented out."""
    own = [
        key for key in keys if key.path[:-1] == path and (key.path[-1] not in _LEFT_OUT or key.path[-1] in (data or {}))
    ]

    def line(text: str, key: Key, is_live: bool) -> str:
        return f"{'# ' * (not is_live) + text:<{_COMMENT_AT}} # {about(key)}"

    for key in (key for key in own if not key.is_table):
        name = key.path[-1]
        if data and name in data:
            yield line(f"{name} = {_written(data[name])}", key, True)
        else:
            example = _written(key.default) if key.default not in (None, {}) else key.shape
            yield line(f"{name} = {example}", key, False)
    for key in (key for key in own if key.is_table):
        inner = next(each.path[:-1] for each in keys if each.path[: len(key.path)] == key.path and each != key)
        value, title = (data or {}).get(key.path[-1]), (*names, key.path[-1])
        if inner[-1] == NAME:
            tables = [((*title, name), each) for name, each in (value or {"name": None}).items()]
        else:
            tables = [(title, each) for each in (value or [None] if inner[-1] == ITEM else [value])]
        for named, each in tables:
            header = ".".join(map(_name, named))
            yield from ("", line(f"[[{header}]]" if inner[-1] == ITEM else f"[{header}]", key, each is not None))
            yield from _table(keys, inner, named, each, about)
