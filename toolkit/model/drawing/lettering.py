"""Estimates how much room text takes, without knowing the font that a CAD program will choose."""

import unicodedata
from functools import lru_cache

CAP_HEIGHT = 0.72  # of the em: a DXF states a text's size by its capitals

_NARROW = frozenset(" .,:;'()[]/|-!fijlrtI")
_BROAD = frozenset("mwMW%@")


def is_wide(character: str) -> bool:
    """Says whether a character takes two columns, as a kanji does."""
    return unicodedata.east_asian_width(character) in "WF"


def _advance(character: str) -> float:
    if not character.isascii():
        return 0.55 if unicodedata.east_asian_width(character) == "H" else 1.0
    if character in _NARROW:
        return 0.5
    if character in _BROAD:
        return 0.95
    return 0.76 if character.isupper() else 0.62


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """Returns a text's width in ems: enough for a proportional sans-serif and for a fixed-pitch Japanese gothic."""
    return sum(map(_advance, text))


def fixed_pitch_width(text: str) -> float:
    """Returns a text's width in ems in a fixed-pitch Japanese font, where a character is of full or half width."""
    return sum(0.5 if each.isascii() or "\uff61" <= each <= "\uff9f" else 1.0 for each in text)


def printable(text: str) -> str:
    """Returns a text on one line, with nothing that a terminal or a file would take as a command."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(each) in ("Cc", "Cs", "Zl", "Zp") else each for each in text)
