"""Reads a file's bytes, or says why it cannot."""

from pathlib import Path

from toolkit.model.wording.errors import refuse

LARGEST = 512 << 20  # bytes


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise refuse("is_folder")
        if path.stat().st_size > LARGEST:
            raise refuse("file_too_large", most=LARGEST >> 20)
        with path.open("rb") as file:
            return file.read(min(LARGEST, path.stat().st_size or LARGEST))
    except FileNotFoundError:
        raise refuse("no_file") from None
    except OSError as error:
        raise refuse("unreadable", detail=error.strerror) from None
