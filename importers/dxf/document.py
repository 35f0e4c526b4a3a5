"""Opens a DXF in its true encoding, repairing it if it must."""

import codecs
import io
import re
from collections.abc import Sequence
from itertools import islice

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import TYPE_TABLE, DXFTag
from ezdxf.tools.codepage import toencoding

from importers.dxf.encoding import BAD, SHIFT_JIS, UTF8, WESTERN, encodings_of, escaped, recoded, sample_of
from toolkit.model.drawing.entities import Unread, Unshown
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say

BINARY_MARK = b"AutoCAD Binary DXF\r\n\x1a\x00"
FIRST_IN_UTF8 = "AC1021"  # R2007
MOST_ENTITIES = 1_000_000

_ENTITY = re.compile(rb"\n *0\r?\n[A-Z]|\0\0\0(?:LINE|LWPOLYLINE|VERTEX|INSERT|TEXT)\0")
_NO_CODE_PAGE = "$NO_CODEPAGE"  # as long as $DWGCODEPAGE
_NUMBER_CODES = {code for code, kind in TYPE_TABLE.items() if kind in (int, float)}
_UNWRITABLE = ("AC1012", "AC1014")  # R13 and R14


@frozen
class DxfFile:
    """A DXF file is an open document, with how it was written and what opening or converting it came to."""

    document: Document
    binary: bool
    newline: str
    warnings: tuple[Message, ...]
    converted_from: str = ""  # another format
    is_rescaled: bool = False  # from paper size
    lost: tuple[Unread, ...] = ()  # what the conversion from another format could not carry over
    unshown: tuple[Unshown, ...] = ()  # what it left out because the other program does not print it

    @property
    def kind(self) -> str:
        """Returns the file's format in words, such as `DWG` or `DXF R2000, cp932`."""
        if self.converted_from:
            return self.converted_from
        form = "binary, " if self.binary else ""
        return f"DXF {self.document.acad_release}, {form}{self.document.output_encoding}"


def open_dxf(data: bytes, stated: str | None = None) -> DxfFile:
    """Opens an ASCII or binary DXF. `stated` is the user's word on its encoding, which overrules the header."""
    if len(data) > 8 * MOST_ENTITIES and next(islice(_ENTITY.finditer(data), MOST_ENTITIES, None), None):
        raise refuse("too_many_entities", most=MOST_ENTITIES)
    if data.startswith(BINARY_MARK):
        return _open_binary(data, stated)
    return _open_ascii(data.removeprefix(codecs.BOM_UTF8), stated)


def _open_ascii(data: bytes, stated: str | None) -> DxfFile:
    if not re.search(rb"\n *ENTITIES *\r?\n", data) or b"EOF" not in data[-4096:].upper():
        raise refuse("not_dxf")  # a file that was cut short may have lost a load or a water line
    newline = "\r\n" if b"\r\n" in data[:100] else "\n"
    lines = [] if data.isascii() else data.splitlines()
    strings, encoding, warnings = _strings(data, _group_codes(lines), lines[1::2], stated)
    mended = {2 * index + 1: string.encode(encoding, "surrogateescape") for index, string in strings.items()}
    if [lines[place] for place in mended] != list(mended.values()):
        for place, line in mended.items():
            lines[place] = line
        data = b"\n".join([*lines, b""])
    del lines  # several times the size of the file
    document, repairs = _load(data, encoding)
    _keep_in(document, encoding)
    return DxfFile(document, False, newline, (*warnings, *repairs, *_version_to_keep(document)))


def _open_binary(data: bytes, stated: str | None) -> DxfFile:
    # The library takes no encoding. With the code page out of its sight, its strings give their bytes back.
    unnamed = data[:1024].replace(b"$DWGCODEPAGE", _NO_CODE_PAGE.encode()) + data[1024:]
    taken_as = WESTERN if _header(data, "ACADVER") < FIRST_IN_UTF8 else UTF8
    try:
        tags = [DXFTag(9, "$DWGCODEPAGE") if tag == (9, _NO_CODE_PAGE) else tag for tag in binary_tags_loader(unnamed)]
        values = [tag.value.encode(taken_as, "surrogateescape") if isinstance(tag.value, str) else b"" for tag in tags]
        strings, encoding, warnings = _strings(data, [tag.code for tag in tags], values, stated)
        for index, string in strings.items():
            tags[index] = DXFTag(tags[index].code, string)
        document = Document.load(iter(tags))
    except Exception:  # a damaged file can trip the library anywhere
        raise refuse("not_dxf") from None
    _keep_in(document, encoding)
    return DxfFile(document, True, "\n", (*warnings, *_version_to_keep(document)))


def _strings(
    data: bytes, codes: Sequence[int], values: Sequence[bytes], stated: str | None
) -> tuple[dict[int, str], str, list[Message]]:
    """Returns the tags that are not plain ASCII by their index, the encoding to keep them in, and the warnings."""
    is_old = _header(data, "ACADVER") < FIRST_IN_UTF8
    encodings = encodings_of(sample_of(codes, values), _declared_encoding(data), stated, is_old)
    strings, damaged = recoded(codes, values, encodings)
    warnings = []
    if encodings.is_guessed:
        warnings.append(say("warning.utf8" if encodings.read == UTF8 else "warning.shift_jis"))
    if damaged:
        warnings.append(say("warning.bad_characters", count=len(set(damaged)), text=damaged[0][:40]))
    return strings, encodings.kept, warnings


def _declared_encoding(data: bytes) -> str | None:
    """Returns the encoding of the header's code page, or None if it names none."""
    page = _header(data, "DWGCODEPAGE")
    if not page:
        return None
    return SHIFT_JIS if "JIS" in page else toencoding(page)


def _keep_in(document: Document, encoding: str) -> None:
    if encoding != UTF8:
        document.encoding = encoding


def _version_to_keep(document: Document) -> tuple[Message, ...]:
    """Raises the document's version to that of its newest entity, and returns the warnings about its version.

    Saving would silently drop an entity that is newer than its file, as some programs write them.
    """
    kinds = {type(entity) for block in document.blocks for entity in block}
    needed = max((kind.MIN_DXF_VERSION_FOR_EXPORT for kind in kinds), default="")
    if needed > document.dxfversion:
        newer = sorted(kind.DXFTYPE for kind in kinds if document.dxfversion < kind.MIN_DXF_VERSION_FOR_EXPORT)
        document.dxfversion = needed
        return (say("warning.version_raised", entities=", ".join(newer), version=document.acad_release),)
    if document.loaded_dxfversion in _UNWRITABLE:
        return (say("warning.version_unwritable"),)
    return ()


def _header(data: bytes, variable: str) -> str:
    """Returns the value of a header variable in capitals, or an empty text, before the file has been loaded."""
    between = rb"\0[\1\3]\0?" if data.startswith(BINARY_MARK) else rb"\s*\n\s*\d+\s*\n"
    found = re.search(rb"\$%b%b([^\s\0]+)" % (variable.encode(), between), data[:65536])
    return found[1].decode("ascii", "replace").upper() if found else ""


def _group_codes(lines: Sequence[bytes]) -> list[int]:
    """Returns the code of each tag, and -1 for one that is no number."""
    numbers = {line: int(line) if line.strip().isdigit() else -1 for line in set(lines[::2])}
    return [numbers[line] for line in lines[::2]]


def _load(data: bytes, encoding: str) -> tuple[Document, list[Message]]:
    """Returns the document, and what was repaired to read it."""
    if (document := _as_it_is(data, encoding)) is not None:
        return document, []
    repairs = []
    if pointed := _with_decimal_points(data):
        data = pointed
        repairs.append(say("warning.decimal_commas"))
        if (document := _as_it_is(data, encoding)) is not None:
            return document, repairs
    from ezdxf import recover

    if encoding not in (UTF8, toencoding(_header(data, "DWGCODEPAGE") or "ANSI_1252")):
        # The repairing reader takes no encoding, but does decode escapes.
        data = escaped(data.decode(encoding, "replace").replace(BAD, "?"), "ascii").encode()
    try:
        return recover.read(io.BytesIO(data))[0], [*repairs, say("warning.recovered")]
    except Exception:
        raise refuse("not_dxf") from None


def _as_it_is(data: bytes, encoding: str) -> Document | None:
    try:
        return ezdxf.read(io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape"))
    except Exception:
        return None


def _with_decimal_points(data: bytes) -> bytes | None:
    """Returns a file whose numbers were written with commas, mended. The repairing reader would cut them short."""
    lines = data.splitlines()
    tags = enumerate(zip(_group_codes(lines), lines[1::2], strict=False))
    places = [2 * index + 1 for index, (code, value) in tags if b"," in value and code in _NUMBER_CODES]
    commas_part_thousands = any(re.search(rb",\d{3}\.", lines[place]) for place in places)
    for place in places:
        if commas_part_thousands:
            lines[place] = lines[place].replace(b",", b"")
        else:
            lines[place] = lines[place].replace(b".", b"").replace(b",", b".")
    return b"\n".join([*lines, b""]) if places else None
