"""Which conditions apply: a file, the text on the CASE layer, or the copy in a drawing that we wrote."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from importers import roles
from importers.conditions.text import Data, dump, in_reading_order, parse, read_file
from toolkit.model.drawing import CONDITIONS_LAYER, Drawing
from toolkit.model.errors import InputError, naming, refuse
from toolkit.model.file_names import base_name, is_our_output
from toolkit.model.section import Role
from toolkit.model.version import CONDITIONS_FORMAT
from toolkit.model.wording import Message, listed, say


@dataclass(frozen=True)
class Gathered:
    data: Data
    source: str
    warnings: tuple[Message, ...]
    mark: str  # of the CASE text that has been merged in

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(
            repr(([*self.data.get("soils", {})], sorted(dict(_leaves(self.data)).items()))).encode()
        ).hexdigest()

    def copy(self) -> str:
        """For the annotated drawing. The mark shows later whether the CASE text has been edited since."""
        return dump({"format": CONDITIONS_FORMAT} | self.data) + self.mark


def gather(path: Path, drawing: Drawing, named: Path | None) -> Gathered:
    beside = path.with_name(f"{base_name(path)}.toml")
    copied = in_reading_order(text for text in drawing.texts if text.layer.upper() == CONDITIONS_LAYER)
    file = named or (beside if beside.is_file() else None)
    copy_rules = bool(copied) and named is None and (file is None or is_our_output(path))
    warnings: list[Message] = []
    if copy_rules:
        with naming(CONDITIONS_LAYER):
            data, source = parse(copied), CONDITIONS_LAYER
    else:
        data, source = (read_file(file), file.name) if file else ({}, "")

    layer, typed = _case_text(drawing, data)
    if not (source or typed):
        raise refuse("no_conditions", file=beside.name)
    mark = f"# CASE {hashlib.sha256(typed.encode(errors='replace')).hexdigest()[:8]}" if typed else ""
    with naming(layer):
        overrides = parse(typed)
    if copy_rules and mark in copied:
        warnings += _replaced(_merged(data, overrides), data, source)
    elif typed:
        before, data = data, _merged(data, overrides)
        warnings += _replaced(before, data, layer, new_keys=copy_rules)
        source = ", ".join(filter(None, (source, layer)))

    if copy_rules and file:
        warnings += _unused_file(file, data, overrides)
    elif copied and not copy_rules:
        warnings += _replaced(_leniently(copied), data, source, new_keys=True)
    return Gathered(data, source, tuple(warnings), mark)


def _case_text(drawing: Drawing, data: Data) -> tuple[str, str]:
    table = data.get("layers")
    entries = table.items() if isinstance(table, dict) else ()
    patterns = {key: value for key, value in entries if isinstance(value, str | list) and _all_text(value)}
    meanings = roles.meanings(sorted({text.layer for text in drawing.texts}), patterns)
    layers = [layer for layer, meaning in meanings.items() if meaning.role is Role.CASE]
    return ", ".join(layers), in_reading_order(text for text in drawing.texts if text.layer in layers)


def _all_text(values: str | list[Any]) -> bool:
    return all(isinstance(value, str) for value in values)


def _by_name(value: Any) -> Data | None:
    """A list of named tables, such as the cases, as a table."""
    if isinstance(value, list) and value and all(isinstance(each, dict) and "name" in each for each in value):
        named = {str(each["name"]): each for each in value}
        return named if len(named) == len(value) else None
    return None


def _merged(old: Any, new: Any) -> Any:
    """Key by key. Cases are matched by name, so an override never drops one."""
    if (old_tables := _by_name(old)) and (new_tables := _by_name(new)):
        return list(_merged(old_tables, new_tables).values())
    if isinstance(old, dict) and isinstance(new, dict):
        return old | {key: _merged(old.get(key), value) for key, value in new.items()}
    return new


def _leaves(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    table = _by_name(value) or value
    if isinstance(table, dict) and table:
        for key, each in table.items():
            yield from _leaves(each, (*path, key))
    elif path and path != ("format",):
        yield ".".join(path), value


def _changes(before: Data, after: Data) -> dict[str, tuple[Any, Any]]:
    old, new = dict(_leaves(before)), dict(_leaves(after))
    return {key: (old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)}


def _replaced(before: Data, after: Data, source: str, new_keys: bool = False) -> list[Message]:
    return [
        say(
            "warning.override", key=key, old="-" if old is None else old, new="-" if new is None else new, source=source
        )
        for key, (old, new) in _changes(before, after).items()
        if new_keys or old is not None
    ]


def _leniently(text: str) -> Data:
    """For conditions that are only compared with."""
    try:
        return parse(text)
    except InputError:
        return {}


def _unused_file(file: Path, data: Data, overrides: Data) -> list[Message]:
    try:
        keys = list(_changes(_merged(read_file(file), overrides), data))
    except InputError:
        keys = ["?"]
    return [say("warning.copy_rules", file=file.name, keys=listed(keys))] if keys else []
