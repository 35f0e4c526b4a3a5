"""Opens a DXF in its true encoding, repairing it if it must."""

import codecs
import io
import re
from dataclasses import dataclass

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from toolkit.model.errors import refuse
from toolkit.model.wording import Message, say

BINARY_MARK = b"AutoCAD Binary DXF\r\n\x1a\x00"
FIRST_IN_UTF8 = "AC1021"  # R2007


@dataclass(frozen=True)
class DxfFile:
    document: Document
    binary: bool
    newline: str
    any_code_page: bool  # plain ASCII that names none
    warnings: tuple[Message, ...]


def open_dxf(data: bytes) -> DxfFile:
    if data.startswith(BINARY_MARK):
        try:
            return DxfFile(Document.load(binary_tags_loader(data)), True, "\n", False, ())
        except Exception:  # a damaged file can trip the library anywhere
            raise refuse("not_dxf") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    if not re.search(rb"^\s*ENTITIES\s*$", data, re.MULTILINE) or b"EOF" not in data[-4096:].upper():
        raise refuse("not_dxf")  # a file that was cut short may have lost a load or a water line
    encoding, guessed = _encoding(data)
    document, repaired = _load(data, encoding)
    if encoding != "utf-8":
        document.encoding = encoding
    warnings = [say("warning.shift_jis")] * guessed + [say("warning.recovered")] * repaired
    newline = "\r\n" if b"\r\n" in data[:100] else "\n"
    return DxfFile(document, False, newline, data.isascii() and not _header(data, "DWGCODEPAGE"), tuple(warnings))


def _header(data: bytes, variable: str) -> str:
    found = re.search(rb"\$%b\s*\n\s*\d+\s*\n(\S+)" % variable.encode(), data[:65536])
    return found[1].decode("ascii", "replace").upper() if found else ""


def _encoding(data: bytes) -> tuple[str, bool]:
    """Also whether it is a guess: Japanese programs write Shift-JIS and declare nothing, or the Western page."""
    if _header(data, "ACADVER") >= FIRST_IN_UTF8:
        return "utf-8", False
    page = _header(data, "DWGCODEPAGE")
    declared: str = toencoding(page or "ANSI_1252")
    if declared != "cp1252" or data.isascii():
        return declared, False
    try:
        text = data.decode("cp932")
    except UnicodeDecodeError:
        return declared, False
    # A stray ° or é also passes as Shift-JIS, so it takes a Japanese word to overrule a declared page.
    return ("cp932", True) if not page or re.search("[ぁ-鿿]{2}", text) else (declared, False)


def _load(data: bytes, encoding: str) -> tuple[Document, bool]:
    try:
        return ezdxf.read(io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape")), False
    except Exception:
        from ezdxf import recover

    if encoding == "cp932" and _header(data, "DWGCODEPAGE") != "ANSI_932":
        # The repairing reader takes no encoding, but does decode escapes.
        data = data.decode(encoding).encode("ascii", "dxfreplace")
    try:
        return recover.read(io.BytesIO(data))[0], True
    except Exception:
        raise refuse("not_dxf") from None
