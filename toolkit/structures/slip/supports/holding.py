"""Finds what each support does on one slip surface."""

import math
from collections.abc import Sequence

from toolkit.mechanics.slip.bases import cuts_of
from toolkit.mechanics.slip.supports import Pulls, Reinforcement
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, between
from toolkit.structures.slip.solving import Critical
from toolkit.structures.slip.supports.figures import Figures


@frozen
class Cut:
    """A cut is the place at which a surface crosses a support, with the support's forces there."""

    at: XY  # in the section
    towards: XY  # the end of the stretch beyond the mass
    within: float  # the lengths in the mass and beyond it
    beyond: float
    held_within: float  # what holds it in each, which is infinite where that is not limited
    held_beyond: float
    force: float  # for each metre of the slope
    angle: float  # β, in degrees
    friction: float  # φ of the surface there, in degrees
    restraining: float
    clamping: float


@frozen
class Held:
    """This is one drawn support on one surface. It has no cut if the surface misses it."""

    line: tuple[XY, XY]  # in the section, from its head
    cut: Cut | None

    @property
    def force(self) -> float:
        """Its force for each metre of the slope."""
        return self.cut.force if self.cut else 0.0


def held_by_name(
    section: Section, supports: Sequence[Figures], supported: Critical, surface: Critical
) -> dict[str, list[Held]]:
    """Returns the supports of each name, from the highest, on a surface.

    They are those of the slope in which `supported` was found. The surface may have been found without them.
    """
    laid = iter(supported.trials.terrain.slope.supports)
    found: dict[str, list[Held]] = {}
    for figures in supports:
        found[figures.name] = []
        for _ in section.lines(Role.SUPPORT, figures.name):
            support = next(laid)
            assert isinstance(support, Reinforcement)
            seen = support.moved(supported.view.back).moved(surface.view.into)
            found[figures.name].append(_held(seen, surface))
    return found


def _held(support: Reinforcement, surface: Critical) -> Held:
    assert surface.slices.bases
    head, tip = surface.view.back(support.line)
    _, columns, cuts = cuts_of(support, surface.slices.bases)
    if not len(columns):
        return Held((head, tip), None)
    pulls = support.pulls(cuts)
    index = int(pulls.force.argmax())
    distance, beyond = cuts.distance[index], pulls.beyond.length[index]
    further = distance + beyond if cuts.is_leaving[index] else distance - beyond
    at, towards = (between(head, tip, float(each) / math.dist(head, tip)) for each in (distance, further))
    return Held((head, tip), _cut(pulls, index, at, towards, float(surface.slices.tan_phi[0, columns[index]])))


def _cut(pulls: Pulls, index: int, at: XY, towards: XY, tan_phi: float) -> Cut:
    return Cut(
        at,
        towards,
        within=float(pulls.within.length[index]),
        beyond=float(pulls.beyond.length[index]),
        held_within=float(pulls.within.resistance[index]),
        held_beyond=float(pulls.beyond.resistance[index]),
        force=float(pulls.force[index]),
        angle=math.degrees(pulls.angle[index]),
        friction=math.degrees(math.atan(tan_phi)),
        restraining=float(pulls.along[index]),
        clamping=float(pulls.across[index]) * tan_phi,
    )
