"""A doubt is input that can fairly be read in more than one way. Importers and engines raise doubts alike."""

import json
import re
from collections.abc import Container, Iterable
from textwrap import shorten
from typing import Any

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Message, in_turn, say
from toolkit.model.working.checks import Check, Verdict


@frozen
class Setting:
    """One line of the conditions. Its path is its tables and then its key, and a list is a tuple."""

    path: tuple[str, ...]
    value: object

    @property
    def table(self) -> str:
        """The name of its table, which is empty at the top of the file."""
        return ".".join(map(_as_key, self.path[:-1]))

    @property
    def line(self) -> str:
        return f"{_as_key(self.path[-1])} = {json.dumps(self.value, ensure_ascii=False)}"

    @property
    def dotted_line(self) -> str:
        """The line with its whole path, as it may stand alone."""
        return f"{self.table}.{self.line}" if self.table else self.line

    @property
    def data(self) -> dict[str, Any]:
        """The setting as conditions, to be merged into the rest."""
        value = json.loads(json.dumps(self.value))
        for key in reversed(self.path[1:]):
            value = {key: value}
        return {self.path[0]: value}

    @property
    def message(self) -> Message:
        if self.table:
            return say("doubt.line_in_table", line=self.line, table=self.table)
        return say("doubt.line_at_top", line=self.line)


def settled(code: str, answer: str) -> Setting:
    """Returns the line of `[settled]` that answers a doubt which no other key does."""
    return Setting(("settled", code), answer)


def _as_key(name: str) -> str:
    return name if re.fullmatch(r"[\w-]+", name, re.ASCII) else json.dumps(name, ensure_ascii=False)


@frozen
class Outcome:
    """What one reading of a doubt comes to, by the check that shows it best."""

    verdict: Verdict
    case_name: str
    case_title: Message
    check: Check

    @property
    def message(self) -> Message:
        check = self.check
        return say(
            "doubt.outcome", verdict=self.verdict.word, check=check.title, case=self.case_title, figures=check.statement
        )


@frozen
class Alternative:
    """One reading of a doubt. It is computed by checking the section again with its `settings`."""

    meaning: Message
    settings: tuple[Setting, ...]
    is_computable: bool = True  # false where a figure is lacking; the settings are then only an example
    outcome: Outcome | None = None
    obstacle: Message | None = None  # the refusal that it met

    @property
    def passes(self) -> bool:
        return self.outcome is not None and self.outcome.verdict is Verdict.OK

    @property
    def gives(self) -> Message:
        """What the reading comes to, or why it comes to nothing."""
        if self.outcome:
            return self.outcome.message
        if self.obstacle:
            return say("doubt.refused", cause=self.obstacle)
        return say("doubt.not_computed")

    @property
    def message(self) -> Message:
        parts = [say("doubt.reading", meaning=self.meaning, gives=self.gives)]
        if self.settings:
            lines = in_turn([each.message for each in self.settings], "doubt.both_lines")
            parts.append(say("doubt.settle" if self.is_computable else "doubt.settle_like", lines=lines))
        return in_turn(parts)


@frozen
class Doubt:
    """A question about the input, with the readings that would answer it."""

    code: str  # the same in every language and release
    question: Message
    at: XY | None  # in the drawing's coordinates
    readings: tuple[Alternative, ...]  # the first is the one that the calculation shows
    stops_ok: bool = False  # even if every reading passes

    @property
    def is_decisive(self) -> bool:
        """Whether some reading passes, and yet the section cannot be called OK."""
        passing = [each.passes for each in self.readings]
        return any(passing) and (self.stops_ok or not all(passing))

    @property
    def message(self) -> Message:
        return in_turn([self.question, *(each.message for each in self.readings)])

    def __repr__(self) -> str:
        weight = "decisive" if self.is_decisive else "not decisive"
        return f"<Doubt {self.code!r}, {weight}: {shorten(self.question.text(), 200)}>"


def still_open(doubts: Iterable[Doubt], answered: Container[str]) -> tuple[Doubt, ...]:
    """Returns each doubt once, without those whose codes `[settled]` answers."""
    return tuple(doubt for doubt in dict.fromkeys(doubts) if doubt.code not in answered)
