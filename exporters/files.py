"""Writes a file whole or not at all, and never over someone's work."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from exporters.digest import is_untouched
from toolkit.model.wording.errors import refuse


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turns a failure of the file system into a refusal that names `path`."""
    try:
        yield
    except OSError as error:
        raise refuse("unwritable", path=path, detail=error.strerror) from None


def guard(path: Path) -> None:
    """Refuses to replace what someone has edited, or what we did not write."""
    with writing(path):
        if path.exists() and not is_untouched(path.read_bytes()):
            raise refuse("output_edited", path=path)


def write_atomically(path: Path, data: bytes, last_look: Callable[[], None] = lambda: None) -> None:
    """Writes beside `path`, and then replaces it. `last_look` comes between the two, and may raise to stop that."""
    temporary = path.with_name(f".danmen-{os.urandom(6).hex()}.tmp")
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if path.is_file():
                shutil.copymode(path, temporary)
            last_look()
            temporary.replace(path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_guarded(path: Path, data: bytes, force: bool) -> None:
    """Writes an output, unless without `force` someone has edited it by the moment of replacing."""
    write_atomically(path, data, lambda: None if force else guard(path))
