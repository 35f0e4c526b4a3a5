"""The folder that was opened, outside which the workbench reads and writes nothing."""

import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path, PureWindowsPath

from importers.files import require_within
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse


@frozen
class Folder:
    """A folder turns the names by which the page knows files into paths, and back."""

    root: Path

    def path_of(self, name: str) -> Path:
        """Returns the path of a name, which has slashes and starts from the root. Refuses one that leads elsewhere."""
        on_windows = PureWindowsPath(name)
        is_stream = os.name == "nt" and ":" in name
        if "\0" in name or on_windows.anchor or ".." in on_windows.parts or is_stream:
            raise refuse("outside_folder", name=name.replace("\0", ""))
        path = self.root / name
        require_within(self.root, path)
        return path

    def name_of(self, path: Path) -> str:
        """Returns the name by which the page knows a file in the folder."""
        return path.relative_to(self.root).as_posix()


def stems_like(stem: str) -> Iterator[str]:
    """Yields a file's stem, and then that stem with ever higher numbers."""
    yield stem
    for number in count(2):
        yield f"{stem}-{number}"


def unused_stem(folder: Path, stem: str) -> str:
    """Returns a stem like another, with which no file in a folder starts."""
    taken = names_in(folder)
    return next(each for each in stems_like(stem) if not has_stem(taken, each))


def names_in(folder: Path) -> set[str]:
    """Returns the names of all that a folder holds, without regard to letter case."""
    return {path.name.casefold() for path in folder.iterdir()}


def has_stem(names: set[str], stem: str) -> bool:
    """Says whether any of a folder's names is a stem with some suffix."""
    return any(name.startswith(f"{stem.casefold()}.") for name in names)


def stamp_of(path: Path) -> str:
    """Returns a text that changes whenever a file is saved, and is empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns}-{status.st_size}-{status.st_ino}"
