"""Which conditions apply: a file, the text on the CASE layer, or the copy in a drawing that we wrote."""

import hashlib
import os
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import field, replace
from pathlib import Path
from typing import Any

from importers import roles
from importers.conditions.comments import Comment, comments_in, with_comments
from importers.conditions.standard_files import COPIES, StandardFiles, is_standard, split_copies
from importers.conditions.text import Data, dump, in_reading_order, parse, read_file, read_text
from toolkit.model.drawing.entities import CONDITIONS_LAYER, Text
from toolkit.model.frozen import frozen
from toolkit.model.result.file_names import base_name, is_our_output, stems_of
from toolkit.model.version import CONDITIONS_FORMAT
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import Message, listed, say


@frozen
class Gathered:
    """The conditions of a drawing from all their sources, before they are validated."""

    data: Data
    source: str
    warnings: tuple[Message, ...]
    mark: str  # of the CASE text that has been merged in
    comments: tuple[Comment, ...] = ()  # that the designer typed into the copy
    standards: StandardFiles = field(default_factory=StandardFiles)

    def with_standard(self, standard: object, folder: Path) -> "Gathered":
        """Returns them with the files of an office's standard, and a warning of each that differs from its copy."""
        standards = self.standards.with_standard(standard, folder)
        warnings = list(self.warnings)
        for name, data in standards.files.items():
            is_new = name not in self.standards.files
            if is_new and (keys := list(_changes(standards.copies.get(name, data), data))):
                warnings.append(say("warning.standard_edited", file=name, keys=listed(keys)))
        return replace(self, standards=standards, warnings=tuple(warnings))

    @property
    def whole(self) -> Data:
        """The conditions with a copy of each file of a standard, so that they need no other file."""
        return self.data | {COPIES: dict(self.standards.files)} if self.standards.files else self.data

    def overridden(self, overrides: Data, source: str) -> "Gathered":
        """Returns them overridden by what belongs to one section alone, and so is no part of the copy."""
        if not overrides:
            return self
        data = merged(self.data, overrides)
        warnings = (*self.warnings, *_replaced(self.data, data, source))
        return replace(self, data=data, source=", ".join(filter(None, (self.source, source))), warnings=warnings)

    @property
    def fingerprint(self) -> str:
        """The SHA-256 of their keys and values, and of those of the office's standard that they name."""
        data = self.data
        if chain := self.standards.chain(data.get("standard")):
            data = data | {COPIES: chain}
        return hashlib.sha256(
            repr(([*data.get("soils", {})], sorted(dict(_leaves(data)).items()))).encode()
        ).hexdigest()

    def copy(self) -> str:
        """Returns the copy for the annotated drawing. Its mark shows later whether the CASE text has been edited."""
        text = dump({"format": CONDITIONS_FORMAT} | self.whole)
        return (with_comments(text, self.comments) if self.comments else text) + self.mark


@frozen
class Stored:
    """The conditions before any CASE text is merged in."""

    data: Data
    source: str
    file: Path | None
    copied: str
    copy_rules: bool
    drawing_folder: Path = Path()  # from which conditions that are typed in the drawing name a standard's file

    @property
    def folder(self) -> Path:
        """The folder from which these conditions name a standard's file."""
        return self.file.parent if self.file else self.drawing_folder


def beside(path: Path) -> Path:
    """Returns where a drawing's conditions file is. A cleaned drawing may have its own, in place of its source's."""
    own = (path.with_name(f"{stem}.toml") for stem in stems_of(path) if stem.lower().endswith(".clean"))
    return next(filter(os.path.isfile, own), path.with_name(f"{base_name(path)}.toml"))


def copy_in(annotations: Iterable[Text]) -> str:
    """Returns our copy of the conditions as it now stands in a drawing."""
    return in_reading_order(text for text in annotations if text.layer.upper() == CONDITIONS_LAYER)


def stored(path: Path, annotations: Iterable[Text], named: Path | None, from_copy: bool = False) -> Stored:
    """Returns a drawing's conditions: those of the `named` file, of its own copy, or of the file beside it."""
    return replace(_stored(path, copy_in(annotations), named, from_copy), drawing_folder=path.parent)


def _stored(path: Path, copied: str, named: Path | None, from_copy: bool) -> Stored:
    if named:
        data = read_file(named)
        if is_standard(data):
            raise refuse("standard_as_conditions", file=named.name)
        return Stored(data, named.name, named, copied, False)
    file = _existing(beside(path))
    if copied and (file is None or from_copy or is_our_output(path)):
        with naming(CONDITIONS_LAYER):
            return Stored(parse(copied), CONDITIONS_LAYER, file, copied, True)
    if file is None:
        return Stored({}, "", None, copied, False)
    if not copied and file.stem.lower().endswith(".clean"):
        # It is the copy that `clean` took out of the drawing, and rules as that did.
        shadowed = _existing(file.with_name(f"{base_name(path)}.toml"))
        return Stored(read_file(file), file.name, shadowed, read_text(file), True)
    return Stored(read_file(file), file.name, file, copied, False)


def _existing(file: Path) -> Path | None:
    """Returns a file of conditions if it is there. An office's standard that has a drawing's name is none."""
    return file if file.is_file() and not holds_a_standard(file) else None


def holds_a_standard(file: Path) -> bool:
    """Says whether a file is an office's standard."""
    try:
        text = read_text(file)
    except InputError:
        return False
    return "extends" in text and is_standard(leniently(text))


def none_found(path: Path) -> InputError:
    """Returns the refusal of a drawing that has no conditions."""
    file = beside(path)
    return refuse("standard_as_conditions" if holds_a_standard(file) else "no_conditions", file=file.name)


def gather(base: Stored, texts: Sequence[Text]) -> Gathered:
    """Returns the conditions with those `texts` of the CASE layer merged in that serve the whole drawing."""
    data, copies = split_copies(base.data)
    base, source = replace(base, data=data), base.source
    layer, typed = layers_of(texts), in_reading_order(texts)
    with naming(layer):
        overrides, typed_copies = split_copies(parse(typed))
    mark = f"# CASE {_short(typed, 8)}" if typed else ""
    is_merged_already = mark in base.copied if typed else "# CASE" not in base.copied
    warnings: list[Message] = []
    if base.copy_rules and is_merged_already:
        warnings += _replaced(merged(data, overrides), data, source)
    elif typed or base.copy_rules:
        data = merged(_without_erased(base, overrides), overrides)
        warnings += _replaced(base.data, data, layer or "CASE", new_keys=base.copy_rules)
        source = ", ".join(filter(None, (source, layer)))
    warnings += _overruled(base, data, overrides, source)
    comments = comments_in(base.copied) if base.source == CONDITIONS_LAYER else ()
    standards = StandardFiles(copies | typed_copies)
    gathered = Gathered(data, source, tuple(warnings), mark + _key_lines(overrides), comments, standards)
    return gathered.with_standard(data.get("standard"), base.drawing_folder if "standard" in overrides else base.folder)


def _overruled(base: Stored, data: Data, overrides: Data, source: str) -> list[Message]:
    """Warns where the file or the copy, whichever does not rule, says something else."""
    if base.copy_rules:
        return _unused_file(base.file, data, overrides) if base.file else []
    copied, _ = split_copies(leniently(base.copied))
    return _replaced(copied, data, source, new_keys=True) if base.copied else []


def _key_lines(overrides: Data) -> str:
    """Returns comment lines that record which keys came from CASE text."""
    hashes = " ".join(_short(key) for key, _ in _leaves(overrides))
    return "".join(f"\n# KEYS {line}" for line in textwrap.wrap(hashes))


def _short(text: str, length: int = 4) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:length]


def _without_erased(base: Stored, overrides: Data) -> Data:
    """A key that came into the copy from CASE text goes with that text; the file's value for it returns."""
    merged_in = " ".join(re.findall(r"(?m)^# KEYS (.*)", base.copied)).split() if base.copy_rules else []
    erased = {key for key, _ in _leaves(base.data) if _short(key) in merged_in} - dict(_leaves(overrides)).keys()
    if not erased:
        return base.data
    restored = _filtered(read_file(base.file), erased.__contains__) if base.file else None
    data: Data = merged(_filtered(base.data, lambda key: key not in erased) or {}, restored or {})
    return data


def _filtered(value: Any, keep: Callable[[str], bool], path: tuple[str, ...] = ()) -> Any:
    """Returns a value with only the keys to `keep`, or None where nothing is kept."""
    table = _by_name(value) or value
    if not (isinstance(table, dict) and table):
        return value if keep(".".join(path)) else None
    kept = {key: own for key, each in table.items() if (own := _filtered(each, keep, (*path, key))) is not None}
    return (kept if table is value else [{"name": name} | each for name, each in kept.items()]) or None


def layers_of(texts: Iterable[Text]) -> str:
    """Returns the layers of some texts, as a message names them."""
    return ", ".join(sorted({text.layer for text in texts}))


def patterns_in(data: Data) -> roles.Patterns:
    """Returns as much of `[layers]` as is sound; validation tells of the rest."""
    table = data.get("layers")
    entries = table.items() if isinstance(table, dict) else ()
    return {key: value for key, value in entries if isinstance(value, str | list) and _all_text(value)}


def _all_text(values: str | list[Any]) -> bool:
    return all(isinstance(value, str) for value in values)


def _by_name(value: Any) -> Data | None:
    """Returns a list of named tables, such as the cases, as a table."""
    if isinstance(value, list) and value and all(isinstance(each, dict) and "name" in each for each in value):
        named = {str(each["name"]): each for each in value}
        return named if len(named) == len(value) else None
    return None


def merged(old: Any, new: Any) -> Any:
    """Merges new conditions into old, key by key. Cases are matched by name, so an override never drops one."""
    if (old_tables := _by_name(old)) and (new_tables := _by_name(new)):
        return list(merged(old_tables, new_tables).values())
    if isinstance(old, dict) and isinstance(new, dict):
        return old | {key: merged(old.get(key), value) for key, value in new.items()}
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


def leniently(text: str) -> Data:
    """Returns conditions that are only looked into, or none if they cannot be parsed."""
    try:
        return parse(text)
    except InputError:
        return {}


def _unused_file(file: Path, data: Data, overrides: Data) -> list[Message]:
    try:
        in_file, _ = split_copies(read_file(file))
        keys = list(_changes(merged(in_file, overrides), data))
    except InputError:
        keys = ["?"]
    return [say("warning.copy_rules", file=file.name, keys=listed(keys))] if keys else []
