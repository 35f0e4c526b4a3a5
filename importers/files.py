"""Reads a file's bytes, or says why it cannot."""

from pathlib import Path

from toolkit.model.errors import refuse


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise refuse("is_folder")
        return path.read_bytes()
    except FileNotFoundError:
        raise refuse("no_file") from None
    except OSError as error:
        raise refuse("unreadable", detail=error.strerror) from None
