"""Decides a drawing's unit. A DXF's header is only a hint: it is often absent or wrong."""

from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import METRES_PER

PLAUSIBLE = 0.3, 200.0  # m, the larger side of a body; no size is plausible both in mm and in m
POSSIBLE = 0.1, 500.0  # m, where the conditions state the unit
GROUND = 10  # times as much, for the ground of a slope


@frozen
class Sizes:
    """The sizes that one kind of section may have, in metres."""

    usual: tuple[float, float]
    is_ground: bool = False

    @classmethod
    def of(cls, kind: type[Conditions]) -> "Sizes":
        return cls(kind.usual_size, Role.GROUND in kind.subject)

    def is_usual(self, size: float) -> bool:
        return self.usual[0] <= size <= self.usual[1]

    def allows(self, size: float, limits: tuple[float, float] = PLAUSIBLE) -> bool:
        factor = GROUND if self.is_ground else 1
        return factor * limits[0] <= size <= factor * limits[1]


@frozen
class Scale:
    metres_per_unit: float
    units: str
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()


def header_unit(metres_per_unit: float | None) -> str | None:
    """Returns the name of the unit that a file claims."""
    return next((name for name, metres in METRES_PER.items() if metres == metres_per_unit), None)


def choose_scale(size: float, reading: Reading, header: float | None, sizes: Sizes) -> Scale:
    """Returns the scale of a drawing in which the body, or a slope's ground, is `size` units across."""
    if stated := reading.stated_metres:
        return _as_stated(size, stated, reading, sizes)
    claimed = header_unit(header)
    metric = next((units for units in ("mm", "m") if sizes.allows(size * METRES_PER[units])), None)
    if claimed and sizes.allows(size * METRES_PER[claimed]) and not _is_unset(size, claimed, metric, sizes):
        if claimed == "ft":
            return Scale(METRES_PER["ft"], "ft", warnings=(say("warning.units_feet", size=size * METRES_PER["ft"]),))
        if claimed == "in":
            return Scale(METRES_PER["in"], "in", warnings=(say("warning.units_inches", size=size * METRES_PER["in"]),))
        return Scale(METRES_PER[claimed], claimed, assumptions=(say("note.units", units=claimed),))
    if metric is None:
        units = claimed or "mm"
        raise refuse("implausible_size", size=size * METRES_PER[units], units=units)
    header_says = say("warning.header_inches" if claimed == "in" else "warning.header_unfit")
    warning = say("warning.units_inferred", units=metric, size=size * METRES_PER[metric], header=header_says)
    return Scale(METRES_PER[metric], metric, warnings=(warning,))


def _as_stated(size: float, metres: float, reading: Reading, sizes: Sizes) -> Scale:
    units = reading.units or "mm"
    if not sizes.allows(size * metres, POSSIBLE):
        raise refuse("implausible_size", size=size * metres, units=units)
    if reading.scale:
        return Scale(metres, units, assumptions=(say("note.paper_scale", scale=reading.scale, units=units),))
    return Scale(metres, units)


def _is_unset(size: float, claimed: str, metric: str | None, sizes: Sizes) -> bool:
    """Inches are what a header says when nobody has set it, so they hold only where they fit better."""
    if claimed != "in" or metric is None:
        return False
    is_too_small_or_large = not sizes.usual[0] / 2 <= size * METRES_PER[metric] <= sizes.usual[1]
    return not (is_too_small_or_large and sizes.is_usual(size * METRES_PER["in"]))
