"""One slip surface of any shape, with its factor by each method."""

import math
from dataclasses import field
from functools import cached_property

import numpy as np
from shapely import Polygon

from toolkit.mechanics.slip.balance import Balance, Rigorous, Roots
from toolkit.mechanics.slip.beds import CLEAR, MOST_LIFT
from toolkit.mechanics.slip.circles import Chords
from toolkit.mechanics.slip.mechanisms import Rejections
from toolkit.mechanics.slip.methods import MOST_STEPS, unaided
from toolkit.mechanics.slip.polylines import Polylines
from toolkit.mechanics.slip.slices import Slices
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.trials import Trials
from toolkit.model.conditions.slip import NoncircularMethod
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import Message
from toolkit.structures.slip.solving import View

SLICES = 40
OTHER_TILTS = (0.05, 0.35, 0.8, 1.5)  # to start from, where the usual start finds no true root
EQUATIONS: dict[NoncircularMethod, Rigorous] = {
    "spencer": "spencer",
    "morgenstern-price": "morgenstern-price",
    "janbu": "janbu",
    "janbu-corrected": "janbu",
    "fellenius": "spencer",  # its sums balance nothing on such a surface, so they cannot guide a search
    "modified-fellenius": "spencer",
}


def best_root(balance: Balance) -> Roots | None:
    """Returns a true root for one surface. Failing that it is the one that leans least against the slope, if any."""
    leaning = []
    for tilt in (None, *OTHER_TILTS):
        roots = balance.solved(MOST_STEPS, None if tilt is None else np.array([tilt]))
        if roots.leans_back[0]:
            leaning.append(roots)
        elif np.isfinite(roots.scores[0]):
            return roots
    return max(leaning, key=lambda each: each.tilt[0], default=None)


@frozen
class Sums:
    """The sums of one method are what drives and what resists on each base. Their ratio is its factor."""

    driving: Array
    resisting: Array
    roots: Roots | None = None
    correction: float = 1.0  # Janbu's

    @property
    def factor(self) -> float:
        """The factor of safety."""
        return self.correction * float(self.resisting.sum() / self.driving.sum())


@frozen
class SurfaceSolution:
    """A surface solution is one sliced surface of any shape, to be judged by one method."""

    view: View
    trials: Trials
    line: Polylines  # one
    slices: Slices
    method: NoncircularMethod
    known: Roots | None = None  # of the method's equations, as a search found them

    @cached_property
    def sums(self) -> Sums | None:
        """The sums by its own method, or None if that has no solution here."""
        return self.sums_by(self.method)

    def sums_by(self, method: NoncircularMethod) -> Sums | None:
        """Returns the sums by any method, or None if that has no solution here."""
        if method in ("fellenius", "modified-fellenius"):
            alone = unaided(self.slices, method != "fellenius")
            return Sums(alone.along, alone.strength_at(np.ones(1))) if alone.along.sum() > 0 else None
        balance = Balance(self.slices, EQUATIONS[method])
        roots = self.known if self.known and balance.method == EQUATIONS[self.method] else best_root(balance)
        if roots is None:
            return None
        shear = balance.shear_on_bases(roots)
        if balance.method != "janbu":
            return Sums(shear, roots.factor * shear, roots)
        correction = self.janbu_correction if method == "janbu-corrected" else 1.0
        return Sums(balance.alone.along / self.slices.cos, roots.factor * shear / self.slices.cos, roots, correction)

    @property
    def factor(self) -> float:
        """Its factor of safety, which is infinite if it has none."""
        return self.sums.factor if self.sums else math.inf

    @property
    def driving(self) -> float:
        """The force that drives the mass."""
        return float(self.sums.driving.sum()) if self.sums else 0.0

    @property
    def janbu_correction(self) -> float:
        """Janbu's f0, by the usual fit to his chart, from the surface's depth below its chord."""
        chords, slices = self.chords, self.slices
        depth = max(float(chords.local(self.line.x, self.line.y)[1].max()), 0.0) / (2 * float(chords.half[0]))
        share = 0.5
        if not slices.tan_phi.any():
            share = 0.69
        elif not slices.cohesion.any():
            share = 0.31
        depth = min(depth, 1 / 2.8)  # the top of the curve
        return 1 + share * (depth - 1.4 * depth**2)

    @property
    def chords(self) -> Chords:
        """The chord between its ends."""
        return self.line.chords

    @cached_property
    def points(self) -> list[XY]:
        """Its corners in the section, from the exit to the entry or to the foot of the crack."""
        return self.view.back(np.column_stack([self.line.x[0], self.line.y[0]]))

    @property
    def ends(self) -> list[XY]:
        """The points of the section at which it leaves the ground and enters it."""
        return [self.points[0], self.points[-1]]

    @property
    def mass(self) -> Polygon:
        """What is above the surface, up to a level over all the ground."""
        top = float(self.trials.terrain.ground[:, 1].max()) + 1
        return Polygon([*self.points, (self.points[-1][0], top), (self.points[0][0], top)])

    @property
    def touches_floor(self) -> bool:
        """Whether a corner lies on the bottom of the section."""
        floor = self.trials.terrain.slope.floor
        levels = np.interp(self.line.x[0, 1:-1], np.maximum.accumulate(floor[:, 0]), floor[:, 1])
        return bool((self.line.y[0, 1:-1] < levels + MOST_LIFT + 2 * CLEAR).any())

    def passes_above(self, point: XY) -> bool:
        """Returns whether a point of the section is below the surface."""
        x, y = self.view.into(point)
        return bool(y < np.interp(x, self.line.x[0], self.line.y[0]))


@frozen
class SurfaceFindings:
    """The findings are the critical surface of one case, with what must be said of it."""

    critical: SurfaceSolution | None
    rejections: Rejections | None = None  # of a search
    doubt: Message | None = None  # why the critical surface may not be the worst
    warnings: list[Message] = field(default_factory=list)
