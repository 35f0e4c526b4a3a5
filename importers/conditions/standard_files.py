"""Reads the files of an office's own standard, or the copies of them that travel in a checked drawing."""

import os
import posixpath
from collections.abc import Mapping
from dataclasses import field, replace
from pathlib import Path

from importers.conditions.text import Data, parse_file
from importers.files import read_bytes, require_allowed
from toolkit.model.conditions.measures import names_a_file
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import Message

COPIES = "standard_files"  # the table, in our copy of the conditions, that holds each file's content under its name
LONGEST_CHAIN = 8  # files that extend one another


@frozen
class StandardFiles:
    """These are the standards' files that a drawing's conditions name, each under its path from those conditions."""

    copies: Mapping[str, Data] = field(default_factory=dict)  # as they came with the conditions
    files: Mapping[str, Data] = field(default_factory=dict)  # as they rule: the file, or else its copy
    absent: frozenset[str] = frozenset()  # the names of those for which the copy stands in
    faults: Mapping[str, Message] = field(default_factory=dict)  # why a standard that is named cannot be read
    contents: Mapping[Path, bytes | None] = field(default_factory=dict)  # of each place that was looked in

    def with_standard(self, standard: object, folder: Path) -> "StandardFiles":
        """Returns these with the file that `standard` names and those that it extends.

        A fault is kept until the standard is asked for, since it may concern only one section of a drawing.
        """
        if not names_a_file(standard):
            return self
        found = self
        name: str | None = _normal(str(standard))
        chain: list[str] = []
        try:
            while name is not None:
                _require_new(name, chain, folder)
                chain.append(name)
                if name not in found.files:
                    found = found._looking_in(folder / name)
                    found = found._with_file(name, folder / name)
                name = _extended_by(name, found.files[name])
        except InputError as error:
            return replace(found, faults={**found.faults, _normal(str(standard)): error.message})
        return found

    def _looking_in(self, path: Path) -> "StandardFiles":
        require_allowed(path)
        with naming(path.name):
            content = read_bytes(path) if os.path.isfile(path) else None  # noqa: PTH113, it never raises
        return replace(self, contents={**self.contents, path: content})

    def _with_file(self, name: str, path: Path) -> "StandardFiles":
        content = self.contents[path]
        if content is not None:
            return replace(self, files={**self.files, name: parse_file(name, content)})
        if name not in self.copies:
            raise refuse("no_standard_file", name=name, path=path.absolute())
        return replace(self, files={**self.files, name: self.copies[name]}, absent=self.absent | {name})

    def chain(self, standard: object) -> dict[str, Data]:
        """Returns the file that `standard` names, and then each that it extends; none for one of our own standards."""
        if not names_a_file(standard):
            return {}
        if fault := self.faults.get(_normal(str(standard))):
            raise InputError(fault)
        name: str | None = _normal(str(standard))
        chain = {}
        while name is not None:
            chain[name] = self.files[name]
            name = _extended_by(name, chain[name])
        return chain


def split_copies(data: Data) -> tuple[Data, dict[str, Data]]:
    """Returns conditions without the copies of standards that they hold, and those copies."""
    if COPIES not in data:
        return data, {}
    table = data[COPIES] if isinstance(data[COPIES], dict) else {}
    copies = {name: each for name, each in table.items() if isinstance(each, dict)}
    return {key: value for key, value in data.items() if key != COPIES}, copies


def is_standard(data: Data) -> bool:
    """Returns whether what was read as conditions is an office's standard."""
    return "extends" in data and "structure" not in data


def found_from(data: Data, beside: Path, working_folder: Path) -> Data:
    """Returns a mapping of conditions, which has no folder of its own, so that its standard's file will be found.

    A file that is in the working folder, and not `beside` the drawing, is named by its whole path.
    """
    if not names_a_file(data.get("standard")):
        return data
    name = _normal(data["standard"])
    if os.path.isfile(beside / name) or not os.path.isfile(working_folder / name):  # noqa: PTH113
        return data
    return data | {"standard": (working_folder / name).as_posix()}


def _normal(name: str) -> str:
    """Returns a path as it is spelt on any system."""
    return posixpath.normpath(name.replace("\\", "/"))


def _extended_by(name: str, data: Data) -> str | None:
    """Returns the file that a standard's file extends, which is named from that file's own folder."""
    base = data.get("extends")
    if not names_a_file(base):
        return None
    other = _normal(str(base))
    has_drive = other[1:2] == ":"
    return other if has_drive else _normal(posixpath.join(posixpath.dirname(name), other))


def _require_new(name: str, chain: list[str], folder: Path) -> None:
    """Refuses a file that is already in the chain, under any spelling of its path."""
    places = [os.path.normcase(os.path.abspath(folder / each)) for each in (*chain, name)]  # noqa: PTH100
    if places[-1] in places[:-1] or len(chain) >= LONGEST_CHAIN:
        raise refuse("standard_cycle", chain=" → ".join([*chain, name]))
