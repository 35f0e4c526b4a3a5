"""Reads a file's bytes, or says why it cannot."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from toolkit.model.wording.errors import refuse

LARGEST = 512 << 20  # bytes

_only_folder: ContextVar[Path | None] = ContextVar("only_folder", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Refuses, within it, every file that does not lie under a folder."""
    before = _only_folder.set(folder)
    try:
        yield
    finally:
        _only_folder.reset(before)


def require_within(folder: Path, path: Path) -> None:
    """Refuses a path that leads out of a folder, by its spelling or through a link."""
    # The spelling is looked at first, since Windows connects to a network share in order to follow a path on it.
    for resolved in (os.path.abspath, os.path.realpath):
        if not Path(resolved(path)).is_relative_to(resolved(folder)):
            raise refuse("outside_folder", name=path.name)


def require_allowed(path: Path) -> None:
    """Refuses a path outside the folder to which reading is confined, if it is."""
    if folder := _only_folder.get():
        require_within(folder, path)


def read_bytes(path: Path) -> bytes:
    """Returns the content of a file, and refuses one that is missing, unreadable, too large or a folder."""
    require_allowed(path)
    try:
        if path.is_dir():
            raise refuse("is_folder")
        size = path.stat().st_size
        if size > LARGEST:
            raise refuse("file_too_large", most=LARGEST >> 20)
        with path.open("rb") as file:
            return file.read(size if size > 0 else LARGEST)  # a pipe gives its size as 0
    except FileNotFoundError:
        raise refuse("no_file") from None
    except OSError as error:
        raise refuse("unreadable", detail=error.strerror) from None
