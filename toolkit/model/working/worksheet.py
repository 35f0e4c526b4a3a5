"""Where an engine writes its calculation down.

An engine names only what matters at each step. The values that those rest on are found from their formulas and
listed first, so the calculation never uses a symbol that it has not shown.
"""

from collections.abc import Iterator
from dataclasses import replace

from toolkit.model.result.calculation import Item, Step
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Place
from toolkit.model.working.diagrams import Diagram
from toolkit.model.working.forces import ForceTable
from toolkit.model.working.quantity import Missing, Quantity


class Worksheet:
    def __init__(self, parent: "Worksheet | None" = None) -> None:
        """A case's sheet does not repeat what its `parent`, the section's sheet, shows."""
        self.diagrams: list[Diagram] = []
        self.warnings: list[Message] = []
        self.doubts: list[Doubt] = []
        self.assumptions: list[Message] = []
        self.inputs: list[Quantity] = []
        self._steps: list[Step] = []
        self._shown: set[object] = set(parent._shown) if parent else set()
        self._places: dict[Quantity | Missing, Place | None] = dict(parent._places) if parent else {}

    @property
    def steps(self) -> tuple[Step, ...]:
        inputs = [Step(say("step.conditions"), tuple(self.inputs))] if self.inputs else []
        return (*inputs, *self._steps)

    @property
    def checks(self) -> list[Check]:
        return [item for step in self._steps for item in step.items if isinstance(item, Check)]

    def use(self, *inputs: Quantity) -> None:
        """Lists inputs among the conditions, whether or not a formula names them."""
        self.step("conditions", *inputs)

    def step(self, key: str, *items: Item | None, place: Place | None = None) -> None:
        listed = [each for item in items if item is not None for each in self._listed(item, place)]
        if listed and self._steps and (self._steps[-1].title, self._steps[-1].place) == (say(f"step.{key}"), place):
            listed = [*self._steps.pop().items, *listed]
        if listed:
            self._steps.append(Step(say(f"step.{key}"), tuple(listed), place))

    def _listed(self, item: Item, place: Place | None) -> Iterator[Item]:
        if isinstance(item, Quantity | Missing):
            yield from self._value(item, place)
        elif isinstance(item, ForceTable):
            for force in item.forces:
                for component in filter(None, (force.vertical, force.horizontal)):
                    for quantity in component.quantities():
                        yield from self._value(quantity, place)
            yield item
        elif isinstance(item, Check):
            for value in (item.actual, item.allowed):
                if value and value not in self._places:
                    yield from self._value(value, place)
            yield replace(item, place=place)
        else:
            yield item

    def _value(self, value: Quantity | Missing, place: Place | None) -> Iterator[Item]:
        is_input = isinstance(value, Quantity) and value.origin.is_input
        identity = (value.name, value.value) if is_input else (place, value.name, value.value)
        # A member repeats what only another member has shown, so that each can be read alone.
        is_known = value in self._places and None in (place, self._places[value])
        self._places.setdefault(value, place)
        if is_known or identity in self._shown:
            return
        self._shown.add(identity)
        if isinstance(value, Missing):
            yield value
            return
        operands = list(value.formula.quantities()) if value.formula else []
        for operand in operands:
            yield from self._value(operand, place)
        if value.origin.is_assumed:
            self.assumptions.append(_assumption(value))
        if is_input and all(operand.origin.is_input for operand in operands):
            self.inputs.append(value)
        else:
            yield value


def _assumption(value: Quantity) -> Message:
    unit, factor = value.unit.shown
    figure = unit.after(f"{value.value * factor:.4g}")
    return say("note.assumed", what=value.title, figure=figure, origin=say(f"label.origin_{value.origin.value}"))
