"""cadkit's model of a DWG, as plain dictionaries, with its text in the true encoding."""

import json
import re
from collections.abc import Iterator
from typing import Any

import cadkit

from importers.dxf.document import MOST_ENTITIES
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse

OLDEST, FIRST_IN_UNICODE, NEWEST = b"AC1012", b"AC1021", b"AC1032"  # R13, R2007 and R2018

Item = dict[str, Any]  # an entity, a block, a layer or a warning

_PAGE_AT = 0x13  # in the file's header
_PAGES = {"cp1250": 28, "cp1251": 29, "cp1252": 30, "cp932": 38, "cp936": 39, "cp949": 40, "cp950": 41}
_ENCODINGS = {page: encoding for encoding, page in _PAGES.items()} | {22: "cp932"}  # as DOS named it

# Any other warning means that the file's structure is broken.
_OF_ONE_RECORD = {"decode_error", "object_error", "missing_object", "owner_mismatch", "spline_degree_clamped"}
_HARMLESS = {"unsupported_entity", "codepage_fallback", "duplicate_entity"}


@frozen
class Model:
    """A model is all that cadkit has read of a DWG."""

    content: Item
    encoding: str  # of text before R2007
    is_guessed: bool  # to be Shift-JIS
    faults: tuple[Item, ...]  # warnings of records that were not read whole

    @property
    def spaces(self) -> list[Item]:
        """Returns the model space, the layouts and the blocks."""
        return [*self.content["models"], *self.content["blocks"]]

    @property
    def classes(self) -> dict[int, str]:
        """Returns the names of the kinds of record that the file itself gives numbers, by number."""
        pairs = (each.split("=", 1) for each in self.content["props"]["dwg.classes"])
        return {int(number): name for number, name in pairs}

    def entities(self) -> Iterator[Item]:
        """Yields the entities of every space."""
        for space in self.spaces:
            yield from space["entities"]


def read_model(data: bytes, stated: str | None) -> Model:
    """Reads a DWG, or refuses it. `stated` overrules the code page of a file from before R2007."""
    version = data[:6]
    if not OLDEST <= version <= NEWEST or not version[2:].isdigit():
        raise refuse("dwg_version", version=version.rstrip(b"\0").decode())
    document = _read(data)
    faults = _faults(document.warnings)
    text = document.to_json()
    encoding = _ENCODINGS.get(data[_PAGE_AT], "cp1252")
    if version < FIRST_IN_UNICODE and stated:
        if stated not in _PAGES:
            raise refuse("dwg_encoding", encoding=stated)
        return Model(json.loads(_in_encoding(data, stated)), stated, is_guessed=False, faults=faults)
    if version < FIRST_IN_UNICODE and encoding == "cp1252" and not text.isascii():
        japanese = _in_encoding(data, "cp932")
        if _is_more_japanese(japanese, text):
            return Model(json.loads(japanese), "cp932", is_guessed=True, faults=faults)
    return Model(json.loads(text), encoding, is_guessed=False, faults=faults)


def kind_of(entity: Item) -> str:
    """Returns the name of an entity's type, such as LINE."""
    kind = entity["kind"]
    return str(kind.get("type_name", kind["type"].replace("_", "").upper()).removeprefix("dwg."))


def _read(data: bytes) -> cadkit.Document:
    try:
        return cadkit.read(data, max_objects=MOST_ENTITIES)
    except cadkit.LimitExceededError as error:
        if re.search(rf"more than {MOST_ENTITIES} ", str(error)):
            raise refuse("too_many_entities", most=MOST_ENTITIES) from None
        raise


def _faults(warnings: list[Item]) -> tuple[Item, ...]:
    """Returns the warnings that concern one record each, and refuses a file whose structure is broken."""
    codes = [each["code"].removeprefix("dwg.") for each in warnings]
    if set(codes) - _OF_ONE_RECORD - _HARMLESS:
        raise refuse("damaged", format="DWG")
    return tuple(each for each, code in zip(warnings, codes, strict=True) if code in _OF_ONE_RECORD)


def _in_encoding(data: bytes, encoding: str) -> str:
    """Returns the model as JSON, with its text read in an encoding.

    The library always believes the header, so it is given a copy with another code page.
    """
    page = _PAGES[encoding].to_bytes(2, "little")
    return _read(data[:_PAGE_AT] + page + data[_PAGE_AT + 2 :]).to_json()


def _is_more_japanese(reading: str, western: str) -> bool:
    """Returns whether a reading as Shift-JIS is better than the western one.

    A stray ° or é also passes as Shift-JIS, so it takes a Japanese word, and few bad characters, to prove it.
    """
    words = re.compile("[ぁ-鿿]{2}")
    gained = len(words.findall(reading)) - len(words.findall(western))
    return gained > reading.count("\ufffd") - western.count("\ufffd") and gained > 0
