"""What a sizer proposes, and what is reported of it."""

from collections.abc import Mapping
from typing import Any

from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import fixed


@frozen
class Resized:
    key: str
    before: float | str | None
    after: float | str | None
    span: int | None = None

    @property
    def name(self) -> str:
        return f"span_{self.span}.{self.key}" if self.span else self.key

    @property
    def title(self) -> Message:
        title = say(f"label.size_{self.key}")
        return say("label.placed", place=say("label.span", number=self.span), what=title) if self.span else title

    @property
    def shown(self) -> tuple[str, str]:
        return self._text(self.before), self._text(self.after)

    def _text(self, value: float | str | None) -> str:
        if value is None or isinstance(value, str):
            return value or "-"
        if self.key.endswith("batter"):
            return f"1:{fixed(value, 3)}"
        others = {"rod_diameter": f"{value * 1e3:.0f} mm", "restraining_force": f"{value:.1f} kN/m"}
        return others.get(self.key, f"{fixed(value, 3)} m")


@frozen
class Proposal:
    section: Section  # a shape that has not changed is equal to the one that was read
    changes: Mapping[str, Mapping[str, Any]]  # to the conditions, by table; None takes a key away
    dimensions: tuple[Resized, ...]
    areas: tuple[float, float] | None = None  # of the concrete, before and after
    warnings: tuple[Message, ...] = ()


@frozen
class Sizing:
    resized: tuple[Resized, ...]
    area_before: float | None
    area_after: float | None
    outline_before: list[list[XY]]  # in the drawing's coordinates
    outline_after: list[list[XY]]

    @property
    def dimensions(self) -> dict[str, tuple[float | str | None, float | str | None]]:
        """Before and after."""
        return {each.name: (each.before, each.after) for each in self.resized}

    @property
    def concrete(self) -> list[Message]:
        before, after = self.area_before, self.area_after
        if before is None or after is None:
            return []
        return [say("label.size_concrete", before=before, after=after, change=round(after / before - 1, 4) + 0.0)]

    @property
    def remarks(self) -> list[Message]:
        changed = (each for each in self.resized if each.before != each.after)
        return [
            *(say("label.size_change", what=e.title, before=e.shown[0], after=e.shown[1]) for e in changed),
            *self.concrete,
        ]
