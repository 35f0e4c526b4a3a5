"""Runs an engine on trial sections, and keeps what a sizer needs of each."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from toolkit.model.conditions.tables import Conditions, Size
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Calculation, CaseResult
from toolkit.model.wording.errors import InputError
from toolkit.model.working.checks import Check, Verdict
from toolkit.structures import Engine

Option = TypeVar("Option")


@frozen
class Trials:
    engine: Engine
    section: Section  # as it was read
    conditions: Any
    drawn: Calculation

    @property
    def bounds(self) -> Size:
        return self.conditions.size or Size()

    def run(self, section: Section, conditions: Conditions) -> list[tuple[CaseResult, Check]]:
        """Empty if the engine refuses it."""
        with suppress(InputError):
            cases = self.engine.run(section, conditions.as_trial(not self.bounds.without_cautions)).cases
            return [(case, check) for case in cases for check in case.checks]
        return []

    def holds(self, case: CaseResult, check: Check) -> bool:
        return check.verdict is Verdict.OK and not (self.bounds.without_cautions and case.cautions_on(check))

    def passes(self, section: Section, conditions: Conditions, ids: Sequence[str]) -> bool:
        """In the checks of those ids."""
        made = self.run(section, conditions if "slip" in ids else conditions.model_copy(update={"slip": None}))
        return bool(made) and all(self.holds(case, check) for case, check in made if check.id in ids)

    def margins(self, section: Section) -> dict[Hashable, float]:
        """The slow checks are made only once the quick ones pass."""
        found: dict[Hashable, float] = {}
        for conditions in _stages(self.conditions):
            made = self.run(section, conditions)
            found |= {(case.name, check.id): self._margin(case, check) for case, check in made}
            found["usable"] = -1.0 if made else 1.0
            if max(found.values()) > 0:
                break
        return found

    def _margin(self, case: CaseResult, check: Check) -> float:
        """Bounded, and so continuous where a bearing pressure grows without limit and then ceases to exist."""
        ratio = check.utilisation
        margin = None if ratio is None else (ratio - 1) / (ratio + 1)
        if self.holds(case, check):
            return -1.0 if margin is None else min(margin, 0.0)
        return 1.0 if margin is None else max(abs(margin) / 4 if margin < 0 else margin, 1e-9)


def _stages(conditions: Any) -> Iterator[Conditions]:
    quick = conditions.model_copy(update={"slip": None})
    if conditions.structure.endswith("wall") and any(each.has_strength for each in conditions.materials.values()):
        materials = {name: type(each)(unit_weight=each.unit_weight) for name, each in conditions.materials.items()}
        bare = {"materials": materials} | ({"reinforcement": None} if conditions.reinforcement else {})
        yield quick.model_copy(update=bare)
    yield quick
    if conditions.slip:
        yield conditions


def first_passing(options: Sequence[Option], passes: Callable[[Option], bool]) -> Option:
    """By bisection, among options that grow stronger. The last, if none does."""
    low, high = 0, len(options) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(options[middle]) else (middle + 1, high)
    return options[low]
