"""Writes a file whole or not at all, and knows an output that nobody has touched since."""

import hashlib
import os
import re
import shutil
from contextlib import suppress
from pathlib import Path

from toolkit.model.errors import refuse

BLANK_SEAL = "danmen-seal-" + "0" * 32
_SEAL = re.compile(rb"danmen-seal-[0-9a-f]{32}")


def sealed(data: bytes) -> bytes:
    """Fills in the seal that the data holds with a digest of the rest. Line endings do not count."""
    digest = hashlib.sha256(_SEAL.sub(b"", data).replace(b"\r\n", b"\n")).hexdigest()[:32]
    return _SEAL.sub(f"danmen-seal-{digest}".encode(), data)


def is_untouched(data: bytes) -> bool:
    return _SEAL.search(data) is not None and sealed(data) == data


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
