"""A digest inside each output, by which one that nobody has touched since is known."""

import hashlib
import re
import struct
import zlib

BLANK_SEAL = "danmen-seal-" + "0" * 32

_SEAL = re.compile(rb"seal-[0-9a-f]{32}")
_PNG_MARK, _PNG_END = b"\x89PNG", 12  # the length of the closing chunk
_PNG_COMMENT = re.compile(rb".{4}tEXtComment\0" + _SEAL.pattern + rb".{4}", re.DOTALL)


def _seal_of(data: bytes) -> bytes:
    """Line endings do not count."""
    digest = hashlib.sha256(_SEAL.sub(b"", data).replace(b"\r\n", b"\n")).hexdigest()
    return f"seal-{digest[:32]}".encode()


def sealed(data: bytes) -> bytes:
    """A DXF brings a blank seal of its own; the other formats get a comment."""
    if data.startswith(_PNG_MARK):
        data = _PNG_COMMENT.sub(b"", data)
        chunk = b"tEXtComment\0" + _seal_of(data)
        chunk = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        return data[:-_PNG_END] + chunk + data[-_PNG_END:]
    if not _SEAL.search(data):
        if data.startswith(b"%PDF"):
            head, keyword, tail = data.rpartition(b"startxref")  # no offset points past it
            data = head + f"% {BLANK_SEAL}\n".encode() + keyword + tail
        elif data.startswith(b"<svg"):
            data += f"<!-- {BLANK_SEAL} -->\n".encode()
    return _SEAL.sub(_seal_of(data), data)


def with_plain_seal(dxf: bytes) -> bytes:
    """As a comment that names no program, for a drawing that holds nothing of ours. Binary DXF has no comments."""
    end = re.search(rb"(\r?\n)  0\1EOF\s*\Z", dxf[-32:])
    if end is None:
        return dxf
    at = len(dxf) - len(end[0])
    return sealed(dxf[:at] + end[1].join([b"", b"999", BLANK_SEAL.removeprefix("danmen-").encode()]) + dxf[at:])


def is_untouched(data: bytes) -> bool:
    return _SEAL.search(data) is not None and sealed(data) == data
