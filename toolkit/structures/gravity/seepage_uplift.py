"""The uplift (揚圧力) that a computed seepage puts on the underside of a body."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from toolkit.model.geometry import TOUCH, XY, between
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, define, measured, total
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE
from toolkit.structures.gravity.loads import Loads

if TYPE_CHECKING:
    from toolkit.structures.seepage.solution import Seepage

SAMPLES = 25  # on each piece, closest together at its ends, where the head changes fastest
INSET = 2 * TOUCH  # from the end of a piece, so that each side of a cutoff has its own pressure


def add_seepage_uplift(
    loads: Loads, seepage: "Seepage", pieces: Sequence[tuple[XY, XY]], unit_weight: Quantity
) -> None:
    """Adds the pore pressure, normal to each straight piece of an underside. The pieces run from the heel."""
    shares = (1 - np.cos(np.linspace(0, math.pi, SAMPLES))) / 2
    lifts: list[Expression] = []
    points: list[XY] = []
    ordinates: list[float] = []
    for number, (start, end) in enumerate(pieces, 1):
        heads = _heads_along(seepage, start, end, shares)
        points += [between(start, end, share) for share in shares.tolist()]
        ordinates += (unit_weight.value * heads).tolist()
        mean, centre = _mean_and_centre(shares, heads)
        if mean <= 0:
            continue
        name = str(number)
        head = define("mean_pressure_head", f"h_u{name}", LENGTH, mean, name)
        pressure = define("mean_pore_pressure", f"u_{name}", PRESSURE, unit_weight * head, name)
        lift = _component("uplift_part", "U", name, pressure, start[0] - end[0])
        thrust = _component("underside_thrust", "T", name, pressure, start[1] - end[1])
        loads.add("water", [Force("uplift_part", between(start, end, centre), -lift if lift else None, thrust, name)])
        if lift:
            lifts.append(lift)
    loads.add("water", [], define("uplift", "U", FORCE, total(lifts)))
    loads.uplift = [(x, pressure) for (x, _), pressure in zip(points[::-1], ordinates[::-1], strict=True)]
    loads.diagrams.append(
        Pressure(say("label.uplift"), "water", "below", tuple(points[::-1]), tuple(ordinates[::-1]), True)
    )


def _heads_along(seepage: "Seepage", start: XY, end: XY, shares: np.ndarray) -> np.ndarray:
    """Returns the pressure heads at shares of the way along a piece of the underside."""
    margin = min(INSET / math.dist(start, end), 0.5)
    points = np.add(start, np.outer(np.clip(shares, margin, 1 - margin), np.subtract(end, start)))
    return seepage.pressure_head_at(*points.T)


def _mean_and_centre(shares: np.ndarray, heads: np.ndarray) -> tuple[float, float]:
    """Returns the mean of heads that are linear between shares of a length, and the share at which they centre."""
    widths, first, second = np.diff(shares), heads[:-1], heads[1:]
    areas = widths * (first + second) / 2
    moment = (areas * shares[:-1] + widths**2 * (first + 2 * second) / 6).sum()
    mean = float(areas.sum())
    return mean, float(moment / mean) if mean > 0 else 0.5


def _component(key: str, letter: str, name: str, pressure: Expression, span: float) -> Expression | None:
    """Returns the force of a mean pressure over a piece's run or fall, with the sign of that span."""
    if abs(span) <= TOUCH / 10:
        return None
    extent = measured(f"{key}_extent", f"l_{letter}{name}", LENGTH, abs(span), name)
    size = define(key, f"{letter}_{name}", FORCE, pressure * extent, name)
    return size if span > 0 else -size
