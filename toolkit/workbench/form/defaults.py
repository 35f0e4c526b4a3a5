"""Finds what stands in for a key that is not given, in the standard or in the result, and where that comes from."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from importers.conditions.editing.paths import value_at
from importers.conditions.text import Data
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
    source: Message
    is_of_result: bool = False  # and so holds for one draft alone


def _source_of(citation: Citation | None) -> Message:
    """Returns where a default comes from, with the clause and whether that is confirmed."""
    if citation is None:
        return say("page.form_default_derived")
    words = "page.form_default_confirmed" if citation.confirmed else "page.form_default_of_standard"
    return say(words, source=citation.message)


def defaults_of(effective: Effective, structure: Structure, root: Shape, result: SectionResult | None) -> list[Default]:
    """Returns the defaults that the schema does not hold, as far as the drawing, the standard and the result tell."""
    chosen = None
    with suppress(InputError):  # which is among the faults
        chosen = effective.standard(structure, root)
    figures = [(shape, path, measure) for shape, path, _ in root.walk(effective.data) if (measure := _figure(shape))]
    defaults: dict[KeyPath, Default] = {}
    if result:
        defaults |= {each.path: each for each in _of_result(result, figures, effective.data)}
    for _, path, measure in figures:
        if chosen and (found := _in_standard(chosen, path, measure)):
            defaults[path] = found
    for path, value in effective.from_model.items():
        defaults[path] = _of_model(root, path, value)
    return list(defaults.values())


def _figure(shape: Shape) -> Measure | None:
    """Returns the measure of a key that takes one figure, and has no default in the schema."""
    return _sole_measure(shape) if shape.default is None else None


def _of_result(
    result: SectionResult, figures: Sequence[tuple[Shape, KeyPath, Measure]], data: Data
) -> Iterator[Default]:
    by_case = _assumed_by_case(result)
    uses = Counter(path[-1] for path in {shape.path for shape, _, _ in figures})
    for shape, path, measure in figures:
        case = str(value_at(data, (*path[:2], "name"))) if path[0] == "cases" else None
        if found := _in_result(by_case.get(case, {}), shape, path, measure, uses[shape.path[-1]] == 1):
            yield found


def _of_model(root: Shape, path: KeyPath, value: object) -> Default:
    measure = _sole_measure(root.nearest(path)[0])
    figure = typed_unit(measure).figure(value) if measure and isinstance(value, int | float) else str(value)
    return Default(path, figure, say("page.form_default_of_model"))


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
    return Default(path, figure, _source_of(entry.citation))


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
            return Default(path, figures.pop(), _source_of(found[0].citation), is_of_result=True)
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
