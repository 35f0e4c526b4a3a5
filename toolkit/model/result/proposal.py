"""Holds what a sizer proposes, and what is reported of it."""

from collections.abc import Mapping
from typing import Any

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Message, listed, say
from toolkit.model.working.units import fixed

# The checks that the choice of bars keeps just within their limits, whatever the shape.
DETAILING = ("greatest_steel", "least_steel", "distribution", "compression_bars")
NOT_GOVERNING = (*DETAILING, "flow_depth")  # the last depends on the height alone, which stays


@frozen
class Resized:
    """A resized dimension is one that a sizer may change, with its value before and after."""

    key: str
    before: float | str | None
    after: float | str | None
    span: int | None = None
    member: str | None = None  # whose bars these are

    @property
    def name(self) -> str:
        """The dimension's name in JSON."""
        if self.member:
            return f"{self.member}.{self.key}"
        return f"span_{self.span}.{self.key}" if self.span else self.key

    @property
    def title(self) -> Message:
        """The dimension's name in words."""
        title = say(f"label.size_{self.key}")
        if self.member:
            return say("label.placed", place=say(f"label.member_{self.member}"), what=title)
        return say("label.placed", place=say("label.span", number=self.span), what=title) if self.span else title

    @property
    def shown(self) -> tuple[str, str]:
        """The values before and after, as text with their unit."""
        return self._text(self.before), self._text(self.after)

    def _text(self, value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or "-"
        if self.key.endswith("batter"):
            return f"1:{fixed(value, 3)}"
        if self.key.endswith(("rod_diameter", "pipe_thickness")):
            return f"{value * 1e3:.0f} mm"
        if self.key == "restraining_force":
            return f"{value:.1f} kN/m"
        return f"{fixed(value, 3)} m"


@frozen
class Proposal:
    """A proposal is the section and the conditions as a sizer would have them."""

    section: Section  # a shape that has not changed is equal to the one that was read
    changes: Mapping[str, Mapping[str, Any]]  # to the conditions, by table; None takes a key away
    dimensions: tuple[Resized, ...]
    areas: tuple[float, float] | None = None  # of the concrete, before and after
    warnings: tuple[Message, ...] = ()
    conditions: Conditions | None = None  # with the changes, where there are any
    notes: tuple[Message, ...] = ()  # on what governs


@frozen
class Sizing:
    """A sizing is what is reported of a proposal: its dimensions, areas and outlines, before and after."""

    resized: tuple[Resized, ...]
    area_before: float | None
    area_after: float | None
    outline_before: list[list[XY]]  # in the drawing's coordinates
    outline_after: list[list[XY]]
    is_withheld: bool = False  # it passes, but with a caution, so it is not written
    notes: tuple[Message, ...] = ()

    @property
    def dimensions(self) -> dict[str, tuple[float | str | None, float | str | None]]:
        """The values before and after, by the name of the dimension."""
        return {each.name: (each.before, each.after) for each in self.resized}

    @property
    def concrete(self) -> list[Message]:
        """The line that says how the area of concrete changes, if there is any concrete."""
        before, after = self.area_before, self.area_after
        if before is None or after is None:
            return []
        return [say("label.size_concrete", before=before, after=after, change=round(after / before - 1, 4) + 0.0)]

    @property
    def remarks(self) -> list[Message]:
        """A line for each dimension that changes, and then that of the concrete."""
        lines = []
        for dimension in self.resized:
            before, after = dimension.shown
            if dimension.member and dimension.before is None:
                lines.append(say("label.size_new", what=dimension.title, after=after))
            elif dimension.before != dimension.after:
                lines.append(say("label.size_change", what=dimension.title, before=before, after=after))
        return [*lines, *self.concrete]

    def __repr__(self) -> str:
        changed = [each for each in self.resized if each.before != each.after]
        facts = [f"{each.name} {' -> '.join(each.shown)}" for each in changed]
        if self.area_before is not None and self.area_after is not None:
            facts.insert(0, f"area {self.area_before:.3f} -> {self.area_after:.3f} m2")
        return f"<Sizing: {listed(facts)}>"
