"""The summary for a terminal. Users' text is never taken as markup, and nothing is cut to fit."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from exporters.summary import FLUSH_RIGHT, Summary
from toolkit.model.checks import Verdict
from toolkit.model.errors import InputError
from toolkit.model.lettering import is_wide, printable
from toolkit.model.result import Run
from toolkit.model.wording import Language, say

_COLOURS = {Verdict.OK: "32", Verdict.NG: "1;31", Verdict.NOT_CHECKED: "1;33", "caution": "1;33", "warning": "33"}
_PLAIN = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "*", "≤": "<=", "≥": ">=", "≦": "<=", "≧": ">="})


def run_text(run: Run, verbose: bool) -> str:
    """With ANSI colours, which the caller strips where they are not wanted."""
    summaries = [Summary(section) for section in run.sections]
    closing = [summaries[-1].sentence("written", printable(str(path))) for path in run.written]
    if len(run.sections) + len(run.errors) > 1:
        closing += ["", *(f"{printable(each.result.file)}: {_verdict(each)}" for each in summaries)]
        overall = _styled(summaries[-1].text(run.verdict.word), _COLOURS[run.verdict])
        closing.append(f"{summaries[-1].label('overall')}: {overall}")
    blocks = [*(list(_lines(summary, verbose)) for summary in summaries), closing]
    return "\n\n".join("\n".join(lines) for lines in blocks if lines)


def figures_text(figures: Mapping[str, float], warnings: Sequence[str], written: Path, language: Language) -> str:
    titles = {key: say(f"value.{key}").text(language) for key in figures}
    width = max(map(_columns, titles.values()))
    lines = [f"{titles[key]}{' ' * (width - _columns(titles[key]))}  {value:9.4f}" for key, value in figures.items()]
    lines += [say("label.placed", place=say("label.warning"), what=text).text(language) for text in warnings]
    return "\n".join(
        [*lines, "", say("label.placed", place=say("label.written"), what=printable(str(written))).text(language)]
    )


def error_text(error: InputError) -> str:
    return f"{_styled(say('label.error').text(error.language), _COLOURS[Verdict.NG])}: {printable(str(error))}"


def _verdict(summary: Summary) -> str:
    return _styled(summary.overall.text, _COLOURS[summary.overall.pen])


def _lines(summary: Summary, verbose: bool) -> Iterator[str]:
    result, rows = summary.result, summary.governing_rows()
    yield f"{_styled(summary.name, '1')}: {_verdict(summary)}"
    yield f"{printable(result.file)} / {summary.description}"
    yield ""
    header, *body = _aligned([summary.header, *(row.cells for row in rows)])
    yield _styled("  ".join(["", *header]).rstrip(), "1")
    for cells, row in zip(body, rows, strict=True):
        yield "  ".join(["", *cells[:-1], _styled(cells[-1].rstrip(), _COLOURS[row.judgement.pen])])
    yield ""
    for kind, text in summary.remarks():
        yield _styled(summary.sentence(kind, text), _COLOURS.get(kind, "0"))
    if verbose:
        yield from (summary.sentence("assumed", printable(text)) for text in result.assumptions)
    else:
        yield summary.sentence("assumed", summary.label("assumptions_hidden", count=len(result.assumptions)))


def _styled(text: str, code: str) -> str:
    return f"\x1b[{code}m{text}\x1b[0m"


def _columns(text: str) -> int:
    return sum(0 if unicodedata.combining(each) else 1 + is_wide(each) for each in text)


def _aligned(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Signs of uncertain width are spelt in ASCII, so that columns line up on any console."""
    rows = [[*row[:2], *(cell.translate(_PLAIN) for cell in row[2:])] for row in rows]
    widths = [max(map(_columns, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, index: int) -> str:
        room = " " * (widths[index] - _columns(cell))
        return room + cell if index in FLUSH_RIGHT else cell + room

    return [[padded(cell, index) for index, cell in enumerate(row)] for row in rows]


def for_console(text: str, encoding: str) -> str:
    """What the console's code page lacks is spelt plainly, or else escaped."""

    def spelt(character: str) -> str:
        if character.encode(encoding, "ignore"):
            return character
        return character.translate(_PLAIN).encode(encoding, "backslashreplace").decode(encoding)

    return text if text.isascii() else "".join(map(spelt, text))
