"""Rows of piles under a rigid platform, each carrying force along its own axis only (Nökkentved)."""

from collections.abc import Sequence

import numpy as np

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY

UNBALANCED = 1e-4  # of the load


@frozen
class Strut:
    """A strut is a row of piles that carries force along its axis."""

    head: XY
    towards: XY  # a unit vector, to its far end
    stiffness: float  # for each metre of quay; only the ratios count


def shares(struts: Sequence[Strut], vertical: float, horizontal: float, moment: float) -> list[float] | None:
    """Returns the compression in each row for each metre.

    The force is down and to the front, and its `moment` about the origin is Σ(V·x − H·y).
    None where the piles cannot balance it: vertical ones take no horizontal force.
    """
    axes = np.array([(-dy, -dx, dx * y - dy * x) for (x, y), (dx, dy) in ((s.head, s.towards) for s in struts)]).T
    load, root = np.array([vertical, horizontal, moment]), np.sqrt([strut.stiffness for strut in struts])
    forces = root * np.linalg.lstsq(axes * root, load, rcond=1e-6)[0]  # the least strain energy
    return None if np.abs(axes @ forces - load).max() > UNBALANCED * np.abs(load).max() else list(forces.tolist())
