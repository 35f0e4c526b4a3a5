"""Reads a file's bytes, or says why it cannot."""

from pathlib import Path

from toolkit.model.wording.errors import refuse

LARGEST = 512 << 20  # bytes


def read_bytes(path: Path) -> bytes:
    """Returns the content of a file, and refuses one that is missing, unreadable, too large or a folder."""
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
