"""Writes a file whole or not at all."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from exporters.seal import is_untouched
from toolkit.model.errors import refuse


def guard(path: Path) -> None:
    """Refuses to replace what someone has edited, or what we did not write."""
    try:
        if path.exists() and not is_untouched(path.read_bytes()):
            raise refuse("output_edited", path=path)
    except OSError as error:
        raise refuse("unwritable", path=path, detail=error.strerror) from None


def write_atomically(path: Path, data: bytes) -> None:
    temporary = path.with_name(f".danmen-{os.urandom(6).hex()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.is_file():
            shutil.copymode(path, temporary)
        temporary.replace(path)
    except OSError as error:
        raise refuse("unwritable", path=path, detail=error.strerror) from None
    finally:
        with suppress(OSError):
            temporary.unlink()
