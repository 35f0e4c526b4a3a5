"""Tells which key of the conditions an engine's refusal is about."""

import re
from collections.abc import Iterator

from importers.conditions.editing.paths import value_at
from importers.conditions.text import Data
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.shapes import Shape
from toolkit.model.drawing.section import spots_in
from toolkit.model.result.case_titles import case_title
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message

_TABLE_OR_DOTTED_KEY = re.compile(r"\[+([a-z][^\]]*)\]|\b([a-z_]+\.[^\s：、。（）]+)")
_WORD = re.compile(r"(?<![\w.\"-])[a-z][a-z_]+(?![\w.\"-])", re.ASCII)
_NAMING = ("soil", "case", "name", "known", "layer")  # the fields that hold the user's names, which may look like keys


def key_named_by(refusal: InputError, root: Shape, data: Data) -> KeyPath:
    """Returns the path of the key or table that a refusal names; an empty one if it is about the drawing.

    Keys are sought in the Japanese wording, in which no other word looks like one.
    """
    if spots_in(refusal.cause):
        return ()
    for path in _candidates(refusal, root, data):
        if path and not guidance_on(path[:1]).aside:
            keys = [(*path, key) for key in root.nearest(path)[0].keys]
            return next((key for key in keys if guidance_on(key).answers == refusal.code), path)
    return ()


def _candidates(refusal: InputError, root: Shape, data: Data) -> Iterator[KeyPath]:
    """Yields what a refusal may be about, the likeliest first."""
    fields = dict(refusal.cause.fields)
    text = refusal.cause.text("ja")
    words = _bare_keys_in(refusal.cause)
    spelt_out = [_path_of(table or key, root, data) for table, key in _TABLE_OR_DOTTED_KEY.findall(text)]
    subjects = _subjects_of(refusal, root, data)
    yield _path_of(str(fields.get("key", "")), root, data)
    yield from (path for path in spelt_out if path[:-1] in subjects)
    for path in subjects:
        yield from _keys_among(words, root, path)
    yield from spelt_out
    if fields.keys() & {"table", "soil", "case"}:
        yield from subjects
    yield from _keys_among([word for word in words if f"{word} = " in text], root, ())


def _bare_keys_in(message: Message) -> list[str]:
    """Returns the words of a message that may be keys, and are no part of a dotted one."""
    names = _WORD.findall(" ".join(str(value) for field, value in message.fields if field in _NAMING))
    return [word for word in _WORD.findall(_TABLE_OR_DOTTED_KEY.sub(" ", message.text("ja"))) if word not in names]


def _keys_among(words: list[str], root: Shape, table: KeyPath) -> list[KeyPath]:
    return [(*table, word) for word in words if word in root.nearest(table)[0].keys]


def _subjects_of(refusal: InputError, root: Shape, data: Data) -> list[KeyPath]:
    """Returns the paths of the table, the soil and the case that a refusal speaks of, where they are stated."""
    fields = dict(refusal.cause.fields)
    table = _path_of(str(fields.get("table", "")), root, data)
    paths = (table, ("soils", str(fields.get("soil"))), _case_in(refusal.message, data))
    return [path for path in paths if path and value_at(data, path) is not None]


def _case_in(message: Message, data: Data) -> KeyPath:
    """Returns the path of the case that a refusal names or arose in, or an empty one."""
    fields = dict(message.fields)
    for place, case in enumerate(data["cases"] if isinstance(data.get("cases"), list) else ()):
        name = str(value_at(case, ("name",)))
        if name == fields.get("case") or case_title(name) == fields.get("place"):
            return "cases", place
    cause = fields.get("cause")
    return _case_in(cause, data) if isinstance(cause, Message) else ()


def _path_of(key: str, root: Shape, data: Data) -> KeyPath:
    """Returns the path of a dotted key, in which an item of a list goes by its name or its number from 1."""
    path: KeyPath = ()
    rest = re.sub(r"\[(\d+)\]", r".\1", key.strip("[]") if key.startswith("[") else key)
    while rest:
        entries = _entries_by_name(value_at(data, path))
        name = next((each for each in entries if f"{rest}.".startswith(f"{each}.")), rest.partition(".")[0])
        path = (*path, entries.get(name, name))
        rest = rest[len(name) + 1 :]
    return path if root.nearest(path)[1] == path else ()


def _entries_by_name(value: object) -> dict[str, str | int]:
    entries: dict[str, str | int] = {}
    if isinstance(value, dict):
        entries = {name: name for name in sorted(value, key=len, reverse=True)}  # a name may have dots of its own
    elif isinstance(value, list):
        for place, item in enumerate(value):
            entries |= {str(value_at(item, ("name",))): place, str(place + 1): place}
    return entries
