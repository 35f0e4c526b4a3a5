"""Divides the text of conditions into its statements, and tells which key each of them is about."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from importers.conditions.japanese import in_english
from importers.conditions.text import as_typed
from toolkit.model.conditions.keys import KeyPath

# Each sign may be of full width, as `parse` allows.
_TOKEN = re.compile(
    r"""(?P<comment>[#＃][^\r\n]*)|(?P<end>\r+\n?|\n|\Z)|(?P<sign>[=＝:：])|(?P<open>[\[{［｛【])|(?P<close>[\]}］｝】])"""
    r'''|"""(?:[^\\]|\\.)*?"{3,5}|"(?:[^"\\\r\n]|\\.)*"|["“”＂][^"“”＂\r\n]*["“”＂]'''
    r"""|'''.*?'{3,5}|'[^'\r\n]*'|['‘’＇][^'‘’＇\r\n]*['‘’＇]""",
    re.DOTALL,
)
_PLAIN_REMARK = re.compile(r"[ \t]*(?:#[^\r\n]*)?(?:\r+\n?|\n)")
_PLAIN_REMARKS = re.compile(f"(?:{_PLAIN_REMARK.pattern})+")
_HEADER = re.compile(r"\s*[\[［【]")


class Statement(NamedTuple):
    """A statement is a table's header, a key with its value, or a remark: a line that says nothing to `parse`.

    Its text is `key + sign + value + rest`. A header is all `key`, and a remark is all `rest`.
    """

    key: str
    sign: str  # with the spaces about it
    value: str
    rest: str  # any comment, and the end of the line
    path: KeyPath = ()  # in English, with the place of each item of a list
    typed: KeyPath = ()  # the same, in the engineer's spelling
    table: KeyPath = ()  # the path of the header that an assignment stands under

    @property
    def text(self) -> str:
        """The statement as it was typed."""
        return f"{self.key}{self.sign}{self.value}{self.rest}"

    @property
    def is_header(self) -> bool:
        """Whether it opens a table."""
        return bool(self.key) and not self.sign

    @property
    def is_comment(self) -> bool:
        """Whether it is a remark, and not a blank line."""
        return not self.key and not self.rest.isspace()

    def is_within(self, path: KeyPath) -> bool:
        """Says whether it is about that key, or about one within it."""
        return bool(self.key) and self.path[: len(path)] == path


@lru_cache(maxsize=4)
def statements_of(text: str) -> tuple[Statement, ...]:
    """Returns the statements of conditions that `parse` accepts. Together they are the whole text."""
    statements = []
    header = Statement("", "", "", "")
    lengths: dict[KeyPath, int] = {}  # of each list of tables so far
    for statement in _divided(text):
        if statement.sign:
            typed = (*header.typed, *_keys_in(f"{statement.key} = 0")[0])
            statements.append(statement._replace(path=_english(typed), typed=typed, table=header.path))
        elif statement.key:
            typed = _with_places(statement.key, lengths)
            header = statement._replace(path=_english(typed), typed=typed)
            statements.append(header)
        else:
            statements.append(statement)
    return tuple(statements)


def _divided(text: str) -> Iterator[Statement]:
    start = 0
    while start < len(text):
        if remarks := _PLAIN_REMARKS.match(text, start):
            yield from _remarks_in(remarks[0])
            start = remarks.end()
        else:
            statement = _statement_at(text, start)
            yield statement
            start += len(statement.text)


@lru_cache(maxsize=256)
def _remarks_in(lines: str) -> list[Statement]:
    """Returns some lines of comments and blanks. A template has hundreds, and they outlast every edit."""
    return [Statement("", "", "", line) for line in _PLAIN_REMARK.findall(lines)]


def _statement_at(text: str, start: int) -> Statement:
    """Returns the statement that starts there. It runs on over the lines of a list or of a long string."""
    depth = 0
    first: dict[str | None, int] = {}  # where each kind of token first stands outside all brackets
    for token in _TOKEN.finditer(text, start):
        if token.lastgroup == "open":
            depth += 1
        elif token.lastgroup == "close":
            depth -= 1
        elif depth <= 0:
            first.setdefault(token.lastgroup, token.start() - start)
        if "end" in first:
            break
    whole = text[start : token.end()]
    code = whole[: first.get("comment")].rstrip()
    return _in_parts(code, first.get("sign"), whole[len(code) :])


def _in_parts(code: str, sign_at: int | None, rest: str) -> Statement:
    """Returns a statement in its parts. A heading, such as 設計条件, is a remark."""
    if sign_at is not None and (value := code[sign_at + 1 :].lstrip()):
        key = code[:sign_at].rstrip()
        return Statement(key, code[len(key) : -len(value)], value, rest)
    if _HEADER.match(code) and _keys_in(code)[0]:
        return Statement(code, "", "", rest)
    return Statement("", "", "", code + rest)


@lru_cache(maxsize=1024)
def _keys_in(line: str) -> tuple[tuple[str, ...], bool]:
    """Returns the keys that one line names, and whether it adds an item to a list of tables."""
    keys = []
    value: Any = as_typed(line)
    while isinstance(value, dict) and value:
        ((key, value),) = value.items()
        keys.append(key)
    return tuple(keys), isinstance(value, list)


def _with_places(header: str, lengths: dict[KeyPath, int]) -> KeyPath:
    """Returns the path of a header, which is in the last item of each list on its way. It counts a new item."""
    keys, adds_item = _keys_in(header)
    path: KeyPath = ()
    for depth, key in enumerate(keys, 1):
        path = (*path, key)
        if adds_item and depth == len(keys):
            lengths[path] = lengths.get(path, 0) + 1
        if path in lengths:
            path = (*path, lengths[path] - 1)
    return path


@lru_cache(maxsize=1024)
def _english(typed: KeyPath) -> KeyPath:
    nested: Any = 0
    for part in reversed(typed):
        if isinstance(part, str):
            nested = {part: nested}
    nested = in_english(nested)
    path = list(typed)
    for depth, part in enumerate(typed):
        if isinstance(part, str):
            ((path[depth], nested),) = nested.items()
    return tuple(path)
