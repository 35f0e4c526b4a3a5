"""How deep a sheet pile must go (根入れ長). Depths are below the seabed, and loads positive towards the sea.

Each function gives None where no depth down to `deepest` will do.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.mechanics.roots import root_between

STEP = 0.02  # m

Surplus = Callable[[Any], Any]  # by depth; not negative where the depth will do


def first_depth(surplus: Surplus, start: float, deepest: float, drawn: float | None = None) -> float | None:
    """Returns the least depth that will do.

    With `drawn`, it is where the stretch of good depths begins that holds it or comes next: soft ground may end one.
    """
    if deepest <= start:
        return None
    depths = np.sort(np.append(np.arange(start, deepest, STEP), [deepest, np.clip(drawn or start, start, deepest)]))
    good = surplus(depths) >= 0
    reached = np.flatnonzero(good & (depths >= (start if drawn is None else min(drawn, deepest))))
    if not reached.size:
        return None
    bad = np.flatnonzero(~good[: reached[0]])
    if not bad.size:
        return start
    return root_between(lambda z: float(surplus(z)), float(depths[bad[-1]]), float(depths[bad[-1] + 1]), 1e-10)


def about_tie(load: Loading, tie: float, depth: Any) -> Any:
    """Returns the moment about the tie of the load down to a depth."""
    return load.integral(1, depth) * (depth - tie) - load.integral(2, depth)


def free_earth(driving: Loading, passive: Loading, tie: float, factor: float) -> Surplus:
    """Returns the surplus of passive moment about the tie, by the free earth support method."""
    return lambda depth: about_tie(passive, tie, depth) - factor * about_tie(driving, tie, depth)


def engels_resistance(depth: float, at_toe: float) -> Loading:
    """Returns the triangle of resistance in front of the pile, by Engels' method."""
    return Loading((Trapezoid(0.0, depth, 0.0, at_toe),) if depth > 0 else ())


def engels(above: Loading, tie: float, active: float, gradient: float, head: float) -> Surplus:
    """Returns the surplus of moment about the tie, by Engels' method.

    The pressure behind stays `active`. That in front grows from nil to gradient × (depth + head) more than it.
    """

    def surplus(depth: Any) -> Any:
        resisting = (gradient * (depth + head) + active) * depth / 2 * (2 * depth / 3 - tie)
        return resisting - active * depth * (depth / 2 - tie) - above.moment_about(tie)

    return surplus


def tie_reaction(load: Loading, tie: float, support: Any) -> Any:
    """Returns the force in the tie, with no moment at the lower support."""
    return load.integral(2, support) / (support - tie)


def fixed_at_toe(net: Loading, tie: float) -> Surplus:
    """Returns how far the tie would move landward, times EI, with the toe upright and free of moment."""

    def surplus(toe: Any) -> Any:
        span, reaction = toe - tie, tie_reaction(net, tie, toe)
        slope = net.integral(3, toe) - reaction * span**2 / 2
        return net.integral(4, toe) - reaction * span**3 / 6 - net.integral(4, tie) - slope * span

    return lambda toe: -surplus(toe)


def about_toe(driving: Loading, passive: Loading, factor: float) -> Surplus:
    """Returns the surplus of passive moment about the toe."""
    return lambda depth: passive.integral(2, depth) - factor * driving.integral(2, depth)
