"""Knows a drawing's format by its content, whatever its name."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from importers.dxf.document import DxfFile, open_dxf
from importers.losses import with_marked_losses
from toolkit.model.wording.errors import InputError, refuse


def is_model(data: bytes) -> bool:
    """Returns whether a file is an IFC, or an archive that may hold one. SXF has the same outward form."""
    if data.startswith(b"PK\3\4"):
        return b".ifc" in data[:4096].lower() or b".ifc" in data[-65536:].lower()
    is_sxf = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'(?!IFC)|SCADEC", data[:65536], re.IGNORECASE)
    return b"ISO-10303-21" in data[:100] and not is_sxf


def open_drawing(path: Path, data: bytes, encoding: str | None = None) -> DxfFile:
    """Opens a DWG, JWW, SXF or DXF as a DXF. `encoding` overrules the code page of a DWG or a DXF."""
    if re.match(rb"(AC\d[\d.]{2,3}|MC0\.0)\0", data):
        from importers.dwg.conversion import open_dwg

        with reading("DWG"):
            return open_dwg(data, encoding)
    if data.startswith(b"JwwData."):
        from importers.paper.jww import open_jww

        with reading("JWW"):
            return open_jww(path)
    if b"ISO-10303-21" in data[:100]:
        from importers.paper.sxf import open_sxf

        with reading("SXF"):
            return open_sxf(data)
    return with_marked_losses(open_dxf(data, encoding))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Refuses a file of the format `name` as damaged, if a library fails in reading it.

    A damaged file can trip a library anywhere, and a panic in compiled code is no `Exception`.
    """
    try:
        yield
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException:
        raise refuse("damaged", format=name) from None
