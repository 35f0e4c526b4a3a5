"""Decides a drawing's unit. A DXF's header is only a hint: it is often absent or wrong."""

from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.units import METRES_PER
from toolkit.model.wording import Message, say

PLAUSIBLE = 0.3, 200.0  # m, the larger side of a body; no size is plausible both in mm and in m
POSSIBLE = 0.1, 500.0  # m, where the conditions state the unit
SMALL = 1.0  # m; a smaller body may be one in cm under a header that says mm
GROUND = 10  # times as much, for the ground of a slope


@frozen
class Scale:
    metres_per_unit: float
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()


def choose_scale(
    size: float, stated: str | None, header: float | None, is_ground: bool = False, paper: float | None = None
) -> Scale:
    """`size` is the larger side of the body or the ground, in drawing units. `paper` is 100 for a drawing at 1:100."""
    claimed = [name for name, metres in METRES_PER.items() if metres == header and name != "in"]
    stated = stated or (paper and "mm") or None
    least, most = (each * (GROUND if is_ground else 1) for each in (POSSIBLE if stated else PLAUSIBLE))
    candidates = [stated] if stated else [*claimed, "mm", "m"]
    for units in candidates:
        metres = METRES_PER[units] * (paper or 1)
        if not least <= size * metres <= most:
            continue
        if stated:
            return Scale(metres, assumptions=(say("note.paper_scale", scale=paper, units=units),) * bool(paper))
        if units in claimed:
            is_small = units == "mm" and size * metres < SMALL * (GROUND if is_ground else 1)
            doubt = (say("warning.units_small", size=size * metres),) * is_small
            return Scale(metres, warnings=doubt, assumptions=(say("note.units", units=units),))
        return Scale(metres, warnings=(say("warning.units_inferred", units=units, size=size * metres),))
    raise refuse("implausible_size", size=size * METRES_PER[candidates[0]] * (paper or 1), units=candidates[0])
