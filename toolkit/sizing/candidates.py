"""Judges one section that a search has come upon, in stages that grow slower, and gives the margin of each check."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.result.calculation import Calculation, CaseResult
from toolkit.model.result.doubts import Doubt, Setting
from toolkit.model.wording.errors import InputError
from toolkit.model.working.checks import Check, Verdict
from toolkit.sizing.prediction import Margins
from toolkit.sizing.trials import Input, Trials, with_circles_only, without_slip

UNMEASURED = 0.1  # the margin of a failure that has no figure to tell how near it is
BARELY = 1e-9
HOPE = 0.7  # the share of a second opinion's last shortfall that is assumed where it passes


class Stage(Enum):
    """A stage is a set of checks, which is made only on a section that has passed those before it.

    Verdicts come before cautions, so that a caution which no section is free of leaves no failure unmended.
    """

    QUICK = auto()  # the verdicts, without the slip
    SLIP = auto()  # on circles
    SURFACES = auto()  # the slip on surfaces of any shape, which is slower and seldom decides
    IN_FULL = auto()  # with every cut, and with second opinions
    DOUBTS = auto()  # the other readings of each doubt


OF_SLIP = (Stage.SLIP, Stage.SURFACES)


class Subject(NamedTuple):
    """A subject is what one margin is of."""

    view: Hashable  # nothing for the verdict itself; otherwise a second opinion, or the settings of another reading
    case: str
    check: str


def stages_of(trials: Trials) -> list[Stage]:
    """Returns the stages that a section must pass."""
    return [stage for stage in Stage if stage not in OF_SLIP or trials.has_slip]


def verdict_of(subject: Hashable) -> Subject | None:
    """Returns the subject of the verdict, of which a second opinion or another reading is a variant."""
    return subject._replace(view="") if isinstance(subject, Subject) and subject.view else None


def passes(margins: Margins) -> bool:
    """Returns whether no margin is that of a failure."""
    return all(margin <= 0 for margin in margins.values())


@dataclass
class Candidate:
    """A candidate is the drawn section with another shape, under its conditions with some tables replaced."""

    trials: Trials
    reshape: Callable[[Section], Section]  # takes any reading of the drawing that has the same body
    tables: Mapping[str, Any]
    known: dict[Stage, Margins] = field(default_factory=dict)

    @cached_property
    def section(self) -> Section:
        """The section, facing as it was read."""
        return self.reshape(self.trials.section)

    @cached_property
    def conditions(self) -> Any:
        """The conditions that go with the section."""
        return self.trials.conditions.model_copy(update=self.tables)

    @cached_property
    def quick(self) -> Calculation | None:
        """The calculation of the first stage, or None if the engine refuses the section."""
        return self._run(without_slip(self.conditions), in_full=False)

    @cached_property
    def with_slip(self) -> Calculation | None:
        """The same calculation with the slip."""
        return self._run(self.conditions, in_full=False)

    def with_tables(self, tables: Mapping[str, Any]) -> "Candidate":
        """Returns the same shape with more tables replaced."""
        other = replace(self, tables={**self.tables, **tables}, known={})
        other.section = self.section
        return other

    def stability(self) -> Margins:
        """Returns the margins without any stresses, where those are slow. A check that needs a strength is left out."""
        if not (self.trials.rules.stability_first and self.trials.has_stresses):
            return {}
        calculation = self._run(_without_stresses(without_slip(self.conditions)), in_full=False)
        margins: dict[Hashable, float] = {}
        for case in calculation.cases if calculation else ():
            made = [check for check in case.checks if check.verdict is not Verdict.NOT_CHECKED]
            margins |= {Subject("", case.name, check.id): _margin(check) for check in made}
            margins["usable"] = -1.0
        return margins

    def margins(self, stage: Stage) -> Margins:
        """Returns the margin of each check that a stage makes."""
        if stage not in self.known:
            self.known[stage] = self._judged(stage)
        return self.known[stage]

    def _judged(self, stage: Stage) -> Margins:
        if stage is Stage.QUICK:
            return _verdicts(self.quick)
        if stage is Stage.SLIP:
            return _verdicts(self._run(with_circles_only(self.conditions), in_full=False))
        if stage is Stage.SURFACES:
            return _verdicts(self.with_slip)
        if stage is Stage.DOUBTS:
            return self._other_readings(self.with_slip if self.trials.has_slip else self.quick)
        calculation = self._run(self.conditions, in_full=True)
        margins = _verdicts(calculation)
        if calculation and self.trials.bounds.without_cautions:
            for case in calculation.cases:
                margins |= _cautions(case, self.trials.shortfalls)
        return margins

    def _run(self, conditions: Conditions, in_full: bool) -> Calculation | None:
        self.trials.announce()
        return _calculated(Input(self.trials.engine, self.section, conditions), in_full)

    def _other_readings(self, calculation: Calculation | None) -> dict[Hashable, float]:
        """Returns the margins under each other reading of the section's doubts.

        A doubt that no shape can get round is left to the engineer, unless it is this shape that raises it.
        """
        margins: dict[Hashable, float] = {}
        is_new = False
        for doubt in calculation.doubts if calculation else ():
            readings = self._readings_of(doubt)
            if readings is None:
                is_new |= all(doubt.code != each.code for each in self.trials.drawn.doubts)
                continue
            for settings, other in readings.items():
                margins |= _verdicts(_calculated(other, in_full=False), settings)
        return margins | {"new doubt": UNMEASURED if is_new else -UNMEASURED}

    def _readings_of(self, doubt: Doubt) -> dict[Sequence[Setting], Input] | None:
        """Returns this shape under a doubt's other readings, or None if any cannot be had, or has another body."""
        reread = self.trials.reread
        if reread is None or doubt.stops_ok or not all(reading.is_computable for reading in doubt.readings):
            return None
        readings: dict[Sequence[Setting], Input] = {}
        for reading in doubt.readings[1:]:
            try:
                engine, section, conditions = reread(reading.settings)
            except InputError:
                return None
            if engine.conditions is not self.trials.engine.conditions or section.body != self.trials.section.body:
                return None
            readings[reading.settings] = Input(engine, self.reshape(section), conditions.model_copy(update=self.tables))
        return readings


def _calculated(given: Input, in_full: bool) -> Calculation | None:
    with suppress(InputError):
        return given.engine.run(given.section, given.conditions.as_trial(not in_full))
    return None


def _without_stresses(conditions: Conditions) -> Conditions:
    """Returns the conditions with no strength and no bars."""
    materials = {}
    for name, material in conditions.materials.items():
        kept = material.model_fields_set & {"unit_weight", "thickness", "spacing"}
        materials[name] = material.model_construct(**{key: getattr(material, key) for key in kept})
    bare: dict[str, Any] = {"materials": materials}
    if getattr(conditions, "reinforcement", None):
        bare["reinforcement"] = None
    return conditions.model_copy(update=bare)


def _verdicts(calculation: Calculation | None, view: Hashable = "") -> dict[Hashable, float]:
    usable = (view, "usable") if view else "usable"
    if calculation is None:
        return {usable: 1.0}
    margins: dict[Hashable, float] = {usable: -1.0}
    for case in calculation.cases:
        margins |= {Subject(view, case.name, check.id): _margin(check) for check in case.checks}
    return margins


def _margin(check: Check) -> float:
    """Returns a number from -1 to 1 that is above 0 where the check does not hold."""
    holds = check.verdict is Verdict.OK
    if check.utilisation is None:
        return -1.0 if holds else 1.0
    margin = _bounded(check.utilisation)
    if holds:
        return min(margin, 0.0)
    if margin < 0:  # within its limit, yet it fails for another reason
        return UNMEASURED
    return max(margin, BARELY)


def _bounded(utilisation: float) -> float:
    """Returns a margin that is continuous where a bearing pressure grows without limit and then ceases to exist."""
    return (utilisation - 1) / (utilisation + 1)


def _cautions(case: CaseResult, shortfalls: dict[Hashable, float]) -> dict[Hashable, float]:
    """Returns the margins of the second opinions on each check that has ever had a caution.

    Only an opinion that fails gives its figure. For one that passes, `shortfalls` remembers how much worse than the
    verdict it was when it last failed. That is taken hopefully, so that the search tries what is a little lighter.
    """
    own = {check.id: _margin(check) for check in case.checks}
    margins: dict[Hashable, float] = {}
    for check_id, caution in case.cautions:
        utilisation = dict(caution.fields).get("utilisation")
        margin = max(_bounded(utilisation), BARELY) if isinstance(utilisation, float) else UNMEASURED
        subject = Subject("opinion", case.name, check_id)
        margins[subject] = max(margin, margins.get(subject, 0.0))
        shortfalls[subject] = margins[subject] - own.get(check_id, -UNMEASURED)
    for check_id in [*own, ""]:
        subject = Subject("opinion", case.name, check_id)
        if subject in shortfalls and subject not in margins:
            verdict = own.get(check_id, -UNMEASURED)
            margins[subject] = verdict + HOPE * min(shortfalls[subject], -verdict)
    return margins
