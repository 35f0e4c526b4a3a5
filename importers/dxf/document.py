"""Opens a DXF in its true encoding, repairing it if it must."""

import codecs
import io
import re
from itertools import islice

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from toolkit.model.drawing import Unread, Unshown
from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.wording import Message, say

BINARY_MARK = b"AutoCAD Binary DXF\r\n\x1a\x00"
FIRST_IN_UTF8 = "AC1021"  # R2007
MOST_ENTITIES = 1_000_000

_ENTITY = re.compile(rb"\n *0\r?\n[A-Z]|\0\0\0(?:LINE|LWPOLYLINE|VERTEX|INSERT|TEXT)\0")
_UNWRITABLE = ("AC1012", "AC1014")  # R13 and R14


@frozen
class DxfFile:
    document: Document
    binary: bool
    newline: str
    any_code_page: bool  # plain ASCII that names none
    warnings: tuple[Message, ...]
    converted_from: str = ""  # another format
    is_rescaled: bool = False  # from paper size
    lost: tuple[Unread, ...] = ()  # what the conversion from another format could not carry over
    unshown: tuple[Unshown, ...] = ()  # what it left out because the other program does not print it
    guides: frozenset[str] = frozenset()  # handles of entities that are kept in the document, and never read

    @property
    def kind(self) -> str:
        encoding = self.document.output_encoding
        return self.converted_from or f"DXF {self.document.acad_release}, {'binary, ' * self.binary}{encoding}"


def open_dxf(data: bytes, stated: str | None = None) -> DxfFile:
    """`stated` overrules the code page of a file from before R2007."""
    if len(data) > 8 * MOST_ENTITIES and next(islice(_ENTITY.finditer(data), MOST_ENTITIES, None), None):
        raise refuse("too_many_entities", most=MOST_ENTITIES)
    if data.startswith(BINARY_MARK):
        try:
            document = Document.load(binary_tags_loader(data))
        except Exception:  # a damaged file can trip the library anywhere
            raise refuse("not_dxf") from None
        return DxfFile(document, True, "\n", False, _version_to_keep(document))
    data = data.removeprefix(codecs.BOM_UTF8)
    if not re.search(rb"\n *ENTITIES *\r?\n", data) or b"EOF" not in data[-4096:].upper():
        raise refuse("not_dxf")  # a file that was cut short may have lost a load or a water line
    is_old = _header(data, "ACADVER") < FIRST_IN_UTF8
    encoding, guessed = (stated, False) if stated and is_old else _encoding(data) if is_old else ("utf-8", False)
    document, repaired = _load(data, encoding)
    if is_old:
        document.encoding = "cp932" if encoding == "utf-8" else encoding
    warnings = [say("warning.shift_jis")] * guessed + [say("warning.recovered")] * repaired
    newline = "\r\n" if b"\r\n" in data[:100] else "\n"
    any_code_page = data.isascii() and not stated and not _header(data, "DWGCODEPAGE")
    return DxfFile(document, False, newline, any_code_page, (*warnings, *_version_to_keep(document)))


def _version_to_keep(document: Document) -> tuple[Message, ...]:
    """Saving would silently drop an entity that is newer than its file, as some programs write them."""
    kinds = {type(entity) for block in document.blocks for entity in block}
    needed = max((kind.MIN_DXF_VERSION_FOR_EXPORT for kind in kinds), default="")
    if needed > document.dxfversion:
        newer = sorted(kind.DXFTYPE for kind in kinds if document.dxfversion < kind.MIN_DXF_VERSION_FOR_EXPORT)
        document.dxfversion = needed
        return (say("warning.version_raised", entities=", ".join(newer), version=document.acad_release),)
    return (say("warning.version_unwritable"),) * (document.loaded_dxfversion in _UNWRITABLE)


def _header(data: bytes, variable: str) -> str:
    found = re.search(rb"\$%b\s*\n\s*\d+\s*\n(\S+)" % variable.encode(), data[:65536])
    return found[1].decode("ascii", "replace").upper() if found else ""


def _encoding(data: bytes) -> tuple[str, bool]:
    """Also whether it is a guess: Japanese programs write Shift-JIS and declare nothing, or the Western page."""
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

    if encoding not in ("utf-8", toencoding(_header(data, "DWGCODEPAGE") or "ANSI_1252")):
        # The repairing reader takes no encoding, but does decode escapes.
        data = data.decode(encoding, "replace").encode("ascii", "dxfreplace")
    try:
        return recover.read(io.BytesIO(data))[0], True
    except Exception:
        raise refuse("not_dxf") from None
