"""Runs an engine on trial sections, and keeps what a sizer needs of each."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import field
from functools import partial
from itertools import count
from typing import Any, NamedTuple, TypeVar

from toolkit.model.conditions.size import Size
from toolkit.model.conditions.slip import UnaskedSlip
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.progress import report_progress
from toolkit.model.result.calculation import Calculation, CaseResult
from toolkit.model.result.doubts import Setting
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Verdict
from toolkit.structures import Engine, known_structures
from toolkit.structures.declaration import BodyRules

Option = TypeVar("Option")


class Input(NamedTuple):
    """An input is a section as it was read, with its conditions and the engine that they name."""

    engine: Engine
    section: Section
    conditions: Any


Reread = Callable[[Sequence[Setting]], Input]  # reads the drawing again, as a doubt's other reading has it


@frozen
class Trials:
    """Trials are checks of other sections by one engine, under the conditions of the section that was drawn."""

    engine: Engine
    section: Section  # as it was read
    conditions: Any
    drawn: Calculation
    reread: Reread | None = None
    shares_conditions: bool = False  # with other sections, so a body's sizer may not change them
    heeds_cautions: bool = False  # in every trial of `run`
    shortfalls: dict[Hashable, float] = field(default_factory=dict)  # of each second opinion, when it last failed
    numbers: Iterator[int] = field(default_factory=partial(count, 1))  # of the runs of the engine

    def announce(self) -> None:
        """Reports that another section is about to be tried, which is where a sizing can be stopped."""
        report_progress(say("page.trying_section", number=next(self.numbers)))

    @property
    def bounds(self) -> Size:
        """The `[size]` table, or its defaults."""
        return self.conditions.size or Size()

    @property
    def rules(self) -> BodyRules:
        """How this structure's body may be stretched."""
        return known_structures()[self.conditions.structure].body_rules

    @property
    def is_wall(self) -> bool:
        """Whether the structure is a retaining wall."""
        return known_structures()[self.conditions.structure].folder == "walls"

    @property
    def has_slip(self) -> bool:
        """Whether the slip is checked, on request or by default."""
        return "slip" not in self.drawn.not_asked

    @property
    def has_stresses(self) -> bool:
        """Whether the body's stresses are checked."""
        return "stress" not in self.drawn.not_asked

    def run(self, section: Section, conditions: Conditions) -> list[tuple[CaseResult, Check]]:
        """Returns each check of a trial with its case, or none if the engine refuses the section."""
        self.announce()
        with suppress(InputError):
            cases = self.engine.run(section, conditions.as_trial(not self.heeds_cautions)).cases
            return [(case, check) for case in cases for check in case.checks]
        return []

    def holds(self, case: CaseResult, check: Check) -> bool:
        """Returns whether a check passes, and without a caution if those are heeded."""
        return check.verdict is Verdict.OK and not (self.heeds_cautions and case.cautions_on(check))

    def passes(self, section: Section, conditions: Conditions, ids: Sequence[str]) -> bool:
        """Returns whether a trial passes the checks of those ids."""
        if "slip" not in ids:
            conditions = without_slip(conditions)
        made = self.run(section, conditions)
        return bool(made) and all(self.holds(case, check) for case, check in made if check.id in ids)


def without_slip(conditions: Conditions) -> Conditions:
    """Returns the conditions as with `slip = false`."""
    return conditions.model_copy(update={"slip": None})


def with_circles_only(conditions: Conditions) -> Conditions:
    """Returns the conditions of a section whose slip is checked, with no search for surfaces of any shape."""
    table = conditions.slip or UnaskedSlip()
    return conditions.model_copy(update={"slip": table.model_copy(update={"surfaces": "circles"})})


def first_passing(options: Sequence[Option], passes: Callable[[Option], bool]) -> Option:
    """Returns the first that passes of options that grow stronger, or the last if none does. It bisects."""
    low, high = 0, len(options) - 1
    while low < high:
        middle = (low + high) // 2
        if passes(options[middle]):
            high = middle
        else:
            low = middle + 1
    return options[low]
