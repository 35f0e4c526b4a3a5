"""Computes every reading of a section's doubts, and lets them decide its verdict."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from toolkit.model.result.calculation import Calculation, CaseResult, Step
from toolkit.model.result.doubts import Alternative, Doubt, Outcome, Setting
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, in_turn, say
from toolkit.model.working.checks import Check, Verdict, not_checked, worst

MOST_COMBINATIONS = 16

Recalculate = Callable[[Sequence[Setting]], Calculation]


def weighed(calculation: Calculation, recalculate: Recalculate) -> Calculation:
    """Returns the calculation with the outcomes of its doubts, and a check that is not made if they decide."""
    if not calculation.doubts:
        return calculation
    recalculate = partial(_with_own_doubts, recalculate, calculation.doubts)
    doubts = [_with_outcomes(doubt, calculation, recalculate) for doubt in calculation.doubts]
    is_passing = _verdict(calculation) is Verdict.OK
    if is_passing and not any(doubt.is_decisive for doubt in doubts):
        together = _fault_together(doubts, recalculate)
        if together:
            doubts = [replace(doubt, stops_ok=True) for doubt in doubts]
            calculation = replace(calculation, warnings=(*calculation.warnings, together))

    return _decided_by(doubts, calculation)


def _with_own_doubts(recalculate: Recalculate, known: Sequence[Doubt], settings: Sequence[Setting]) -> Calculation:
    """Returns the calculation of another reading. It does not pass if it raises a new doubt that rules out an OK."""
    calculation = recalculate(settings)
    if _verdict(calculation) is not Verdict.OK:
        return calculation
    stopping = {doubt.code for doubt in known if _rules_out_ok(doubt)}
    for doubt in calculation.doubts:
        if _rules_out_ok(doubt) and doubt.code not in stopping:
            reason = say("doubt.raises_another", question=doubt.question)
            return replace(calculation, cases=tuple(_left_open(case, reason) for case in calculation.cases))
    return calculation


def _rules_out_ok(doubt: Doubt) -> bool:
    """Says whether a doubt stops an OK whatever its readings come to."""
    return doubt.stops_ok or not all(reading.is_computable for reading in doubt.readings)


def _decided_by(doubts: Sequence[Doubt], calculation: Calculation) -> Calculation:
    """Returns the calculation with its weighed doubts. If any is decisive, no case is left OK."""
    cases = calculation.cases
    numbers = [str(number) for number, doubt in enumerate(doubts, 1) if doubt.is_decisive]
    if numbers:
        reason = say("doubt.decides", numbers=", ".join(numbers))
        cases = tuple(_left_open(case, reason) for case in cases)
    return replace(calculation, cases=cases, doubts=tuple(doubts))


def _left_open(case: CaseResult, reason: Message) -> CaseResult:
    step = Step(say("step.doubts"), (not_checked("doubt", reason),))
    return replace(case, steps=(*case.steps, step))


def _verdict(calculation: Calculation) -> Verdict:
    return worst(case.verdict for case in calculation.cases)


def _with_outcomes(doubt: Doubt, taken: Calculation, recalculate: Recalculate) -> Doubt:
    readings = list(doubt.readings)
    calculations = {0: taken}
    for number, reading in enumerate(readings[1:], 1):
        if reading.is_computable:
            try:
                calculations[number] = recalculate(reading.settings)
            except InputError as error:
                readings[number] = replace(reading, obstacle=error.cause)
    telling = max(map(_worst_check, calculations.values()), key=lambda pair: pair[1].severity)
    for number, calculation in calculations.items():
        readings[number] = replace(readings[number], outcome=_outcome(calculation, *telling))
    return replace(doubt, readings=tuple(readings))


def _worst_check(calculation: Calculation) -> tuple[CaseResult, Check]:
    pairs = ((case, check) for case in calculation.cases for check in case.checks)
    return max(pairs, key=lambda pair: pair[1].severity)


def _outcome(calculation: Calculation, telling_case: CaseResult, telling_check: Check) -> Outcome:
    """Returns what a reading comes to. The readings show one check where they can, so that their figures compare."""
    verdict = _verdict(calculation)
    for case in calculation.cases:
        for check in case.checks:
            if (case.name, check.id, check.verdict) == (telling_case.name, telling_check.id, verdict):
                return Outcome(verdict, case.name, case.title, check)
    case, check = _worst_check(calculation)
    return Outcome(verdict, case.name, case.title, check)


def _fault_together(doubts: Sequence[Doubt], recalculate: Recalculate) -> Message | None:
    """Says what fails where each doubt is harmless by itself, and their other readings are taken together."""
    choices = [(None, *doubt.readings[1:]) for doubt in doubts]
    tried = 0
    for choice in product(*choices):
        others = [reading for reading in choice if reading]
        if len(others) < 2:
            continue
        tried += 1
        if tried > MOST_COMBINATIONS:
            return say("doubt.too_many")
        meanings = in_turn([each.meaning for each in others], "doubt.both_readings")
        try:
            calculation = recalculate(_settings_of(others))
        except InputError as error:
            return say("doubt.together", meanings=meanings, gives=say("doubt.refused", cause=error.cause))
        if _verdict(calculation) is not Verdict.OK:
            outcome = _outcome(calculation, *_worst_check(calculation))
            return say("doubt.together", meanings=meanings, gives=outcome.message)
    return None


def _settings_of(readings: Sequence[Alternative]) -> list[Setting]:
    """Returns the settings of several readings. Lists that two give to one key, such as water layers, are joined."""
    found: dict[tuple[str, ...], Setting] = {}
    for setting in (each for reading in readings for each in reading.settings):
        earlier = found.get(setting.path)
        if earlier and isinstance(earlier.value, tuple) and isinstance(setting.value, tuple):
            setting = Setting(setting.path, tuple(dict.fromkeys((*earlier.value, *setting.value))))
        found[setting.path] = setting
    return list(found.values())
