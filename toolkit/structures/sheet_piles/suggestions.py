"""The lightest pile and rod that pass in every case."""

from collections.abc import Callable, Sequence

from toolkit.model.result.calculation import CaseResult
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Verdict
from toolkit.standards.steel import PILES, PROPOSED, ROD_DIAMETERS
from toolkit.structures.sheet_piles.conditions import SheetPile


def of_type(name: str | None) -> dict[str, object]:
    """Returns the changes to `[sheet_pile]` by which a type takes the place of any other section."""
    return {"type": name, "section_modulus": None, "inertia": None, "thickness": None}


def lightest(
    cases: Sequence[CaseResult], table: SheetPile, checks_with: Callable[[SheetPile], list[Check]] | None
) -> list[Message]:
    """Suggests the lightest pile and rod that pass.

    `checks_with` runs the cases again with another pile, where its stiffness or its thickness counts.
    """
    suggestions = []
    if (modulus := _greatest(cases, "pile_stress_modulus_required")) is not None and table.pipe is None:

        def passes(name: str) -> bool:
            if checks_with is None:
                return PILES[name].modulus >= modulus
            checks = checks_with(table.model_copy(update=of_type(name)))
            return all(check.verdict is Verdict.OK for check in checks if check.key in ("pile_stress", "deflection"))

        name = next(filter(passes, PROPOSED), None)
        suggestions.append(say("note.lightest_pile", pile=name, mass=PILES[name].mass) if name else say("note.no_pile"))
    if (diameter := _greatest(cases, "tie_diameter_required")) is not None:
        size = next((each for each in ROD_DIAMETERS if each >= diameter), None)
        suggestions.append(
            say("note.lightest_rod", diameter=size * 1e3) if size else say("note.no_rod", diameter=diameter * 1e3)
        )
    return suggestions


def _greatest(cases: Sequence[CaseResult], key: str) -> float | None:
    values = [value for case in cases if (value := case.values.get(key)) is not None]
    return max(values) if len(values) == len(cases) else None
