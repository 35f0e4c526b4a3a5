"""Turns a document into bytes. A DXF from before R2007 has one code page, and escapes for all else.

Jw_cad shows an escape raw. So Japanese takes the file to Shift-JIS, unless the designer's own text is not in that.
"""

import io
import re

from ezdxf.document import Drawing as Document

from toolkit.model.drawing.lettering import is_wide
from toolkit.model.drawing.own_marks import APPLICATION

SHIFT_JIS = "cp932"

_LOOKALIKES = {"−": "-", "²": "2", "³": "3", "ϑ": "θ"}
_BEYOND_ASCII = re.compile(r"[^\0-\x7f]")


def _is_unicode(document: Document) -> bool:
    return str(document.output_encoding).replace("-", "") == "utf8"


def _fits(character: str, encoding: str) -> bool:
    return character.encode(encoding, "ignore").decode(encoding) == character


def _wanted(document: Document, has_japanese: bool) -> str:
    return SHIFT_JIS if has_japanese else document.output_encoding


def with_lookalikes(text: str, document: Document, has_japanese: bool) -> str:
    """Replaces the signs that the code page lacks, where it has one that reads the same."""
    if _is_unicode(document):
        return text
    encoding = _wanted(document, has_japanese)

    def sign(found: re.Match[str]) -> str:
        lookalike = _LOOKALIKES.get(found[0], found[0])
        return lookalike if _fits(lookalike, encoding) and not _fits(found[0], encoding) else found[0]

    return _BEYOND_ASCII.sub(sign, text)


def escaped(text: str, document: Document, has_japanese: bool) -> str:
    """Escapes what the code page that we want lacks, so that our own text never stands in its way."""
    return text if _is_unicode(document) else _escaped(text, _wanted(document, has_japanese))


def _escaped(text: str, encoding: str) -> str:
    def spelt(found: re.Match[str]) -> str:
        code = ord(found[0])
        if _fits(found[0], encoding):
            return found[0]
        return f"\\U+{code:04X}" if code <= 0xFFFF else "?"

    return _BEYOND_ASCII.sub(spelt, text)


def to_bytes(document: Document, binary: bool, newline: str, keep_code_page: bool = False) -> bytes:
    """Returns the file, in Shift-JIS if our Japanese needs that and the designer's text allows it."""
    text = None
    if not _is_unicode(document) and document.encoding != SHIFT_JIS:
        text = _with_settled_code_page(document, newline, keep_code_page)
    if binary:
        data = io.BytesIO()
        document.write(data, fmt="bin")
        return data.getvalue()
    return (text or _as_text(document, newline)).encode(document.output_encoding, "dxfreplace")


def _as_text(document: Document, newline: str) -> str:
    stream = io.StringIO(newline=newline)
    document.write(stream)
    return stream.getvalue()


def _with_settled_code_page(document: Document, newline: str, keep_code_page: bool) -> str:
    """Takes the document to Shift-JIS, or else escapes our text for the code page that it has. Returns it as text."""
    text = _as_text(document, newline)
    characters = set() if text.isascii() else set(_BEYOND_ASCII.findall(text))
    lacking = [each for each in characters if not _fits(each, document.encoding)]
    if not lacking:
        return text
    needs_japanese = any(map(is_wide, lacking))
    if needs_japanese and not keep_code_page and all(_fits(each, SHIFT_JIS) for each in characters):
        document.encoding = SHIFT_JIS
        return re.sub(r"(\$DWGCODEPAGE\s+3\s+)\S+", r"\1ANSI_932", text, count=1)
    _escape_our_text(document)
    return _as_text(document, newline)


def _escape_our_text(document: Document) -> None:
    for block in document.blocks:
        for entity in block.query("TEXT MTEXT"):
            if entity.has_xdata(APPLICATION):
                entity.dxf.text = _escaped(entity.dxf.text, document.encoding)
