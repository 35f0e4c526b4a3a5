"""Finds what stands in for a key that is not given, in the standard or in the result, and where that comes from."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from importers.conditions.editing.paths import value_at
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import ITEM, NAME, KeyPath
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.shapes import Shape
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import SectionResult, Step
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.citations import Citation
from toolkit.model.working.exhibits import unfolded
from toolkit.model.working.quantity import Quantity
from toolkit.standards.figures import PARTIAL, Standard
from toolkit.structures.declaration import Structure
from toolkit.workbench.form.effective import Effective
from toolkit.workbench.form.figures import typed_unit

Assumed = dict[str, list[Quantity]]  # by their keys


@frozen
class Default:
    """A default is the figure that an empty field stands for."""

    path: KeyPath
    figure: str
    citation: Citation | None
    is_of_result: bool  # and so holds for one draft alone

    @property
    def source(self) -> Message:
        """Where it comes from, with the clause and whether that is confirmed."""
        if self.citation is None:
            return say("page.form_default_derived")
        words = "page.form_default_confirmed" if self.citation.confirmed else "page.form_default_of_standard"
        return say(words, source=self.citation.message)


def defaults_of(effective: Effective, structure: Structure, root: Shape, result: SectionResult | None) -> list[Default]:
    """Returns the default of each figure that has none in the model, as far as the standard and the result tell."""
    chosen = None
    with suppress(InputError):  # which is among the faults
        chosen = effective.standard(structure, root)
    keys = list(root.walk(effective.data))
    uses = Counter(path[-1] for path in {shape.path for shape, _, _ in keys if shape.path})
    by_case = _assumed_by_case(result) if result else {}
    defaults = []
    for shape, path, _ in keys:
        measure = _sole_measure(shape)
        if measure is None or shape.default is not None:
            continue
        case = str(value_at(effective.data, (*path[:2], "name"))) if shape.path[:2] == ("cases", ITEM) else None
        found = _in_standard(chosen, path, measure) if chosen else None
        if found is None and case in by_case:
            found = _in_result(by_case[case], shape, path, measure, uses[shape.path[-1]] == 1)
        if found:
            defaults.append(found)
    return defaults


def _sole_measure(shape: Shape) -> Measure | None:
    cells = shape.values.cells
    return cells[0] if shape.values.depths == (0,) and cells and isinstance(cells[0], Measure) else None


def _in_standard(chosen: Standard, path: KeyPath, measure: Measure) -> Default | None:
    """Returns the figure that a standard has under the same table and key, or one of a check's partial factors."""
    match [str(part) for part in path]:
        case ["limits", table, "factors", key, factor] if factor in PARTIAL and chosen.has(table, key):
            entry = chosen.tables[table][key]
            number = entry.numbers.get(factor)
        case ["limits", table, key] | [table, key] if chosen.has(table, key):
            entry = chosen.tables[table][key]
            number = None if "rows" in entry.numbers else entry.numbers.get("value", entry.value)
        case _:
            return None
    if number is None:
        return None
    figure = number if isinstance(number, str) else typed_unit(measure).figure(number)
    return Default(path, figure, entry.citation, is_of_result=False)


def _assumed_by_case(result: SectionResult) -> dict[str | None, Assumed]:
    """Returns the values that stood in for others: in each case by its name, and in them all under None."""
    steps: dict[str | None, Sequence[Step]] = {case.name: case.steps for case in result.cases}
    steps[None] = [*result.calculation.steps, *(step for case in result.cases for step in case.steps)]
    by_case: dict[str | None, Assumed] = {}
    for name, own in steps.items():
        assumed = by_case[name] = {}
        for quantity in _quantities_in(own):
            assumed.setdefault(quantity.key, []).append(quantity)
    return by_case


def _quantities_in(steps: Iterable[Step]) -> Iterator[Quantity]:
    for step in steps:
        yield from (item for item in unfolded(step.items) if isinstance(item, Quantity) and item.origin.is_assumed)


def _in_result(assumed: Assumed, shape: Shape, path: KeyPath, measure: Measure, is_unique: bool) -> Default | None:
    """Returns the value that the check took for a key, if it took the same one wherever it used it."""
    subject = path[-2] if shape.path[-2:-1] == (NAME,) else None
    for key in _keys_in_result(shape.path, is_unique):
        found = [each for each in assumed.get(key, ()) if subject in (None, each.subject)]
        figures = {typed_unit(measure).figure(each.value) for each in found}
        if len(figures) == 1 and found[0].unit.text == measure.unit.text:
            return Default(path, figures.pop(), found[0].citation, is_of_result=True)
    return None


def _keys_in_result(path: tuple[str, ...], is_unique: bool) -> list[str]:
    """Returns the keys under which a result may list a key's value. A bare one serves where it can mean no other."""
    if declared := guidance_on(path).value:
        return [declared]
    table, key = ("", *path)[-2:]
    if table == "limits":
        return [f"{key}_limit", key]
    is_of_entry = len(path) == 3 and table in (NAME, ITEM)
    return [f"{table}_{key}", key] if is_unique or is_of_entry else [f"{table}_{key}"]
