"""Decides a drawing's unit. A DXF's header is only a hint: it is often absent or wrong."""

from collections.abc import Sequence

import numpy as np

from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import Drawing
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import METRES_PER

PLAUSIBLE = 0.3, 200.0  # m, the larger side of a body; no size is plausible both in mm and in m
POSSIBLE = 0.1, 500.0  # m, where the conditions state the unit
GROUND = 10  # times as much, for the ground of a slope


@frozen
class Sizes:
    """Sizes are those that one kind of section may have, in metres."""

    usual: tuple[float, float]
    is_ground: bool = False

    @classmethod
    def of(cls, kind: type[Conditions]) -> "Sizes":
        """Returns the sizes of the structure that a kind of conditions is for."""
        return cls(kind.usual_size, Role.GROUND in kind.subject)

    def is_usual(self, size: float) -> bool:
        """Says whether a section of this kind is often so large."""
        return self.usual[0] <= size <= self.usual[1]

    def allows(self, size: float, limits: tuple[float, float] = PLAUSIBLE) -> bool:
        """Says whether a size is within some limits, which are greater for the ground of a slope."""
        factor = GROUND if self.is_ground else 1
        return factor * limits[0] <= size <= factor * limits[1]


@frozen
class Scale:
    """A scale is the unit that a drawing is read in, with what is to be said of that choice."""

    metres_per_unit: float
    units: str
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()


def header_unit(metres_per_unit: float | None) -> str | None:
    """Returns the name of the unit that a file claims."""
    return next((name for name, metres in METRES_PER.items() if metres == metres_per_unit), None)


def span_of(points: Sequence[XY]) -> float:
    """Returns the larger side of the box about some points."""
    return float(np.ptp(points, axis=0).max())


def scale_of(subject: Sequence[XY], conditions: Conditions, drawing: Drawing) -> Scale:
    """Returns the scale of a drawing in which the body, or a slope's ground, has these points."""
    return choose_scale(span_of(subject), conditions, drawing.metres_per_unit, Sizes.of(type(conditions)))


def choose_scale(size: float, reading: Reading, header: float | None, sizes: Sizes) -> Scale:
    """Returns the scale of a drawing in which the body, or a slope's ground, is `size` units across."""
    if stated := reading.stated_metres:
        return _as_stated(size, stated, reading, sizes)
    claimed = header_unit(header)
    metric = next((units for units in ("mm", "m") if sizes.allows(size * METRES_PER[units])), None)
    if claimed and sizes.allows(size * METRES_PER[claimed]) and not _is_unset(size, claimed, metric, sizes):
        return _as_claimed(size, claimed)
    if metric is None:
        units = claimed or "mm"
        raise refuse("implausible_size", size=size * METRES_PER[units], units=units)
    header_says = say("warning.header_inches" if claimed == "in" else "warning.header_unfit")
    warning = say("warning.units_inferred", units=metric, size=size * METRES_PER[metric], header=header_says)
    return Scale(METRES_PER[metric], metric, warnings=(warning,))


def _as_claimed(size: float, units: str) -> Scale:
    """Returns the scale of the header's unit, with a warning if that is not metric."""
    metres = METRES_PER[units]
    if units == "ft":
        return Scale(metres, units, warnings=(say("warning.units_feet", size=size * metres),))
    if units == "in":
        return Scale(metres, units, warnings=(say("warning.units_inches", size=size * metres),))
    return Scale(metres, units, assumptions=(say("note.units", units=units),))


def _as_stated(size: float, metres: float, reading: Reading, sizes: Sizes) -> Scale:
    """Returns the scale that the conditions state, and refuses one that gives an impossible size."""
    units = reading.units or "mm"
    if not sizes.allows(size * metres, POSSIBLE):
        raise refuse("implausible_size", size=size * metres, units=units)
    if reading.scale:
        return Scale(metres, units, assumptions=(say("note.paper_scale", scale=reading.scale, units=units),))
    return Scale(metres, units)


def _is_unset(size: float, claimed: str, metric: str | None, sizes: Sizes) -> bool:
    """Says whether the header's unit was never set.

    Inches are what a header says when nobody has set it, so they hold only where they fit better.
    """
    if claimed != "in" or metric is None:
        return False
    is_too_small_or_large = not sizes.usual[0] / 2 <= size * METRES_PER[metric] <= sizes.usual[1]
    return not (is_too_small_or_large and sizes.is_usual(size * METRES_PER["in"]))
