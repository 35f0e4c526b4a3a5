"""The two marks by which danmen knows what it has added to a drawing.

Each entity carries a tag as extended data. LibreCAD and Jw_cad drop that, so the drawing also holds an inventory of
all our lines and texts, as hidden text.
"""

import base64
import json
import zlib
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from toolkit.model.drawing import hidden_text
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY

APPLICATION = "DANMEN"  # of the extended data

_LINE_WIDTH = 200  # a TEXT holds 255 characters
_LARGEST = 64 << 20  # bytes, unpacked


class Piece(NamedTuple):
    """A piece is a straight line or a text.

    A polyline is several pieces, so that it is still known once it is exploded.
    """

    layer: str
    words: int  # a checksum of the text, and 0 for a line
    start: XY
    end: XY  # of a text, the same as its start

    @classmethod
    def of_text(cls, layer: str, text: str, at: XY) -> "Piece":
        """Returns the piece of a text, which is the same whatever its spaces and letter case."""
        plain = "".join(fold(text).split())
        return cls(layer, 1 + zlib.crc32(plain.encode(errors="replace")) % 0xFFFFFF, at, at)

    @classmethod
    def along(cls, layer: str, points: Iterable[XY]) -> list["Piece"]:
        """Returns a piece for each segment of a polyline."""
        return [cls(layer, 0, start, end) for start, end in pairwise(points)]


class Tag(NamedTuple):
    """A tag is the extended data of one of our entities. A copy has the same tag, and another handle."""

    handle: str
    layer: str
    form: str

    @staticmethod
    def form_of(pieces: Sequence[Piece]) -> str:
        """Returns a checksum of an entity's words or shape, which is the same wherever it has been moved."""
        if pieces and pieces[0].words:
            return str(pieces[0].words)
        across = sum(abs(each.end[0] - each.start[0]) for each in pieces)
        up = sum(abs(each.end[1] - each.start[1]) for each in pieces)
        return f"{across + up:.4g}"


@frozen
class OwnMarks:
    """Own marks list what lay on our layers when the drawing was written."""

    step: float  # drawing units to which its places are rounded
    ours: tuple[Piece, ...]
    theirs: tuple[Piece, ...]  # the designer's, which must never be taken for ours

    def as_lines(self) -> list[str]:
        """Returns the marks packed into lines of hidden text."""
        content = json.dumps([self.step, self._packed(self.ours), self._packed(self.theirs)], separators=(",", ":"))
        text = base64.b32encode(zlib.compress(content.encode(), 9)).decode().lower()
        return hidden_text.as_lines("inventory", text, _LINE_WIDTH)

    def _packed(self, pieces: Iterable[Piece]) -> dict[str, list[int]]:
        """Returns five numbers for each piece, by layer.

        Each point is given from the one before, since small numbers pack well.
        """
        packed: dict[str, list[int]] = {}
        last: dict[str, tuple[int, int]] = {}
        for piece in pieces:
            x0, y0, x1, y1 = (round(value / self.step) for value in (*piece.start, *piece.end))
            x, y = last.get(piece.layer, (0, 0))
            packed.setdefault(piece.layer, []).extend((piece.words, x0 - x, y0 - y, x1 - x0, y1 - y0))
            last[piece.layer] = x1, y1
        return packed


def own_marks_in(lines: Iterable[str]) -> OwnMarks | None:
    """Returns the inventory among some texts, or None if it is not there whole."""
    text = hidden_text.from_lines("inventory", "\n".join(lines).encode(errors="replace"))
    if text is None:
        return None
    try:
        content = zlib.decompressobj().decompress(base64.b32decode(text.upper()), _LARGEST)
        step, ours, theirs = json.loads(content)
        return OwnMarks(step, _unpacked(ours, step), _unpacked(theirs, step)) if step > 0 else None
    except (ValueError, TypeError, AttributeError, zlib.error):
        return None


def _unpacked(packed: dict[str, list[int]], step: float) -> tuple[Piece, ...]:
    pieces = []
    for layer, numbers in packed.items():
        x = y = 0
        for first in range(0, len(numbers), 5):
            words, to_x, to_y, across, up = numbers[first : first + 5]
            start = (x + to_x) * step, (y + to_y) * step
            x, y = x + to_x + across, y + to_y + up
            pieces.append(Piece(layer, words, start, (x * step, y * step)))
    return tuple(pieces)
