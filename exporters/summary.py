"""What every view says of a section: its heading, the table of checks, and the remarks under it."""

from functools import cached_property
from pathlib import Path

from exporters.numbers import Numbers
from toolkit.model.drawing.lettering import printable
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.wording.messages import Message, by_case, qualified, say
from toolkit.model.working.checks import Check, Verdict
from toolkit.model.working.units import fixed

COLUMNS = ("check", "case", "value", "limit", "unit", "utilisation", "verdict")
OVERVIEW = ("section", "governing_check", "case", "utilisation", "verdict")
FLUSH_RIGHT = frozenset({2, 3, 5})


@frozen
class Judgement:
    text: str
    pen: str  # the verdict, or `caution` for an OK that has one


@frozen
class Row:
    cells: tuple[str, ...]
    judgement: Judgement


@frozen
class Summary:
    result: SectionResult

    def text(self, message: Message) -> str:
        return printable(message.text(self.result.language))

    def label(self, key: str, **fields: object) -> str:
        return self.text(say(f"label.{key}", **fields))

    def report(self, key: str, **fields: object) -> str:
        return self.text(say(f"report.{key}", **fields))

    @cached_property
    def numbers(self) -> Numbers:
        return Numbers(self.result)

    @property
    def file_name(self) -> str:
        return printable(Path(self.result.file).name)

    @property
    def name(self) -> str:
        return printable(self.result.name)

    def judgement(self, verdict: Verdict, cautioned: object) -> Judgement:
        text = self.label("with_caution", verdict=verdict.word) if cautioned else self.text(verdict.word)
        return Judgement(text, "caution" if cautioned and verdict is Verdict.OK else verdict.value)

    @property
    def overall(self) -> Judgement:
        return self.judgement(self.result.verdict, self.result.cautions)

    @property
    def size(self) -> Message:
        section = self.result.calculation.section
        left, bottom, right, top = section.body.bounds if section.axes == "barrel" else section.bounds
        return say("label.size" if right - left > TOUCH else "label.height", width=right - left, height=top - bottom)

    @property
    def description(self) -> str:
        calculation = self.result.calculation
        front = say("label.front_right" if calculation.section.placement.mirrored else "label.front_left")
        facts = (
            self.result.structure_title,
            self.size,
            *[front] * (calculation.section.axes == "front"),
            calculation.standard,
        )
        return " / ".join(map(self.text, facts))

    @property
    def header(self) -> tuple[str, ...]:
        return tuple(map(self.label, COLUMNS))

    @property
    def overview(self) -> tuple[str, ...]:
        """The section in one row."""
        case, check = self.result.worst_check
        return self.name, self.text(check.title), self.text(case.title), utilisation(check), self.overall.text

    def governing_rows(self) -> list[Row]:
        """Each check in its governing case, and in any other where it fails or has a caution."""
        return [
            self.row(case, check)
            for _, governing in self.result.governing_checks
            for case in self.result.cases
            for check in case.checks
            if check.id == governing.id
            and (check is governing or check.verdict is Verdict.NG or case.cautions_on(check))
        ]

    def all_rows(self) -> list[Row]:
        return [self.row(case, check) for case in self.result.cases for check in case.checks]

    def row(self, case: CaseResult, check: Check) -> Row:
        value, limit, unit = check.figures
        limit = limit if check.limit is None else f"{'≦' if check.relation == '≤' else '≧'} {limit}"
        cells = self.text(check.title), self.text(case.title), value, limit, unit, utilisation(check)
        judgement = self.judgement(check.verdict, case.cautions_on(check))
        return Row((*cells, judgement.text), judgement)

    def reasons(self, verdict: Verdict) -> list[str]:
        """Why a check with that verdict has no figure."""
        reasons = {
            case.title: [
                say("label.placed", place=check.title, what=check.reason)
                for check in case.checks
                if check.reason and check.verdict is verdict
            ]
            for case in self.result.cases
        }
        return [self.text(reason) for reason in by_case(reasons)]

    def remarks(self) -> list[tuple[str, str]]:
        """Each with its kind, which is a label's key."""
        kinds = {
            "reason": [*self.reasons(Verdict.NG), *self.reasons(Verdict.NOT_CHECKED)],
            "caution": self.result.cautions,
            "warning": self.result.plain_warnings,
            "suggestion": self.result.suggestions,
            "sized": [self.text(each) for each in self.result.sizing.remarks] if self.result.sizing else [],
            "not_asked": [self.not_asked] if self.not_asked else [],
        }
        others = [(kind, printable(text)) for kind, texts in kinds.items() for text in texts]
        return [*self.doubt_remarks(), *others]

    def doubt_remarks(self) -> list[tuple[str, str]]:
        """Each doubt with its number, followed by its readings."""
        remarks = []
        for number, doubt in enumerate(self.result.doubts, 1):
            remarks.append(("doubt", self.label("numbered", number=number, what=doubt.question)))
            remarks.append(("reading_shown", self.text(doubt.readings[0].message)))
            remarks += [("reading_other", self.text(each.message)) for each in doubt.readings[1:]]
        return remarks

    def sentence(self, kind: str, text: str) -> str:
        return self.label("placed", place=self.label(kind), what=text)

    @property
    def not_asked(self) -> str:
        names = (name.partition(".") for name in self.result.not_asked)
        return ", ".join(self.text(qualified(say(f"check.{key}"), subject)) for key, _, subject in names)


def utilisation(check: Check) -> str:
    """A check that fails never shows 1.00."""
    if check.utilisation is None:
        return "-"
    return fixed(max(check.utilisation, 1.01) if check.verdict is Verdict.NG else check.utilisation, 2)
