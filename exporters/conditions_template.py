"""Conditions as a commented file: what is known stands as TOML, and every other key behind a `#`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import tomli_w

from toolkit.model.conditions.keys import ITEM, NAME, Key
from toolkit.model.drawing.inventory import Face
from toolkit.model.drawing.lettering import printable
from toolkit.model.wording.messages import Language, say

_LEFT_OUT = ("format", "limits", "settled", "unsettled")
_EXAMPLES: dict[tuple[str, ...], str] = {
    ("layers",): '{ ignore = ["frame"] }',
    ("ground", "back"): "[[0, 3.0], [2.0, 4.0]]",
}
_COMMENT_AT = 44
MOST_FACES = 20


def template(keys: Sequence[Key], data: Mapping[str, Any], language: Language, faces: Sequence[Face] = ()) -> str:
    """Returns the conditions as text. A table that `data` holds is opened, even if it is empty."""
    heading = [f"# {line}" for line in say("label.template").text(language).split("\n")]
    others = [key for key in keys if key.path != ("select",)]
    lines = list(_table(others, (), (), data, lambda key: _about(key, language)))
    if len(others) < len(keys):
        first_table = lines.index("")
        lines[first_table:first_table] = ["", *_select_table(faces, language)]
    return "\n".join([*heading, "", *lines]) + "\n"


def _select_table(faces: Sequence[Face], language: Language) -> Iterator[str]:
    """Offers each face on a line of its own. The table is commented out where there is none."""

    def line(text: str, remark: str) -> str:
        return f"{text:<{_COMMENT_AT}} # {printable(remark)}"

    yield line("[select]" if faces else "# [select]", say("key.select").text(language))
    if faces:
        yield f"# {say('label.choose_face').text(language)}"
    for face in faces[:MOST_FACES]:
        size = say("label.size", width=face.size[0], height=face.size[1]).text(language)
        facts = [size, f"{face.region.area:.4g} m²", face.title, face.structure]
        if face.rest:
            facts.insert(2, say("label.with_rest", count=len(face.rest)).text(language))
        yield line(f"# body = {face.pasted_whole}", f"{face.number}: {'; '.join(filter(None, facts))}")
    if not faces:
        yield line("# body = [[1500, 1000]]", say("label.select_body").text(language))
    yield line("# ground = [[4000, 3000]]", say("label.select_line").text(language))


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
            example = _written(key.default) if key.default not in (None, {}) else _EXAMPLES.get(key.path, key.shape)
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
