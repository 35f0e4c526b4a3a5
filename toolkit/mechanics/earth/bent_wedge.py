"""The worst wedge from each of many levels of an upright face, on a slip line that bends where the soil changes."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from toolkit.mechanics.earth.bent_slices import SliceForces, Slices
from toolkit.mechanics.earth.pressing import Pressing
from toolkit.mechanics.earth.slip_lines import REACH, SlipGround
from toolkit.mechanics.earth.soil import CLEAR, Earth, Soil
from toolkit.mechanics.earth.upright_slices import Pieces
from toolkit.mechanics.earth.wedge_areas import Array
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY

STEEPEST = 89.0  # degrees
FLATTEST = 0.5  # degrees either way, so that no line runs along a hairline of the drawing
DEEPEST_DIP = -30.0  # degrees: a passive wedge may slide down, out of a falling seabed
EVERY_ANGLE = np.arange(DEEPEST_DIP, STEEPEST, 1.5)
WIDE_STEPS = np.arange(-64.0, 61.0, 4.0)
FINER_STEPS = (1.0, 0.2)  # degrees, each tried up to three times either way
JOINT_TURNS = (45.0, 30.0, 20.0, 12.0, 8.0, 5.0, 3.0, 1.5)  # degrees
JOINT_TRIALS, PROBES = 40, 96  # of each turn, and of all together to see whether they are called for
PLAINLY = 1e-4
APPROACHES = np.arange(DEEPEST_DIP, 40.0, 4.0)  # degrees, of a passive line on its way to a weak zone
WAYS_THROUGH = np.arange(DEEPEST_DIP, 31.0, 15.0)  # and within that zone
CLIMBS, LEVEL_RUNS = (20.0, 45.0), (-6.0, -1.0, 4.0)
DETOURS = 80  # scattered trials beside those, between -30° and 50°
RIVAL = 1.6  # a first try that resists more than so many times the worst wedge is not followed up
FAR_OUT = 0.7  # of the reach: a wedge that is worst when so long would be worse still if it were longer


@frozen
class Slice:
    """A slice is the part of a wedge above one straight piece of its slip line. Angles are in degrees."""

    soil: Soil  # that it slides in
    start: XY
    end: XY
    omega: float
    phi: float
    delta: float
    weight: float
    push: float
    bond: float
    correction: float
    thrust: float  # horizontal


@frozen
class BentWedge:
    """A bent wedge is the one that pushes hardest, or resists least, from one level of a face."""

    foot: XY
    slices: tuple[Slice, ...]
    is_bounded: bool  # false where the ground cannot stand, so that the wedge grows without limit

    @property
    def thrust(self) -> float:
        """The horizontal thrust on the face, down to the foot."""
        return sum(each.thrust for each in self.slices)

    @property
    def drag(self) -> float:
        """The vertical force on the face."""
        return sum(each.thrust * float(np.tan(np.radians(each.delta))) for each in self.slices)

    @property
    def line(self) -> tuple[XY, ...]:
        """The slip line, from the foot."""
        return self.foot, *(each.end for each in self.slices)


def bent_wedges(
    earth: Earth, x: float, top: float, feet: Sequence[float], toe: float, pressing: Pressing
) -> list[BentWedge]:
    """Returns the worst wedge from each level of a face at `x`, with the ground's surcharges but not its line loads."""
    lowest = min(feet) if pressing.is_active else 2 * min(feet) - top
    search = _Search(SliceForces(SlipGround(earth, x, top, lowest), pressing), np.array(feet), toe)
    search.find()
    return search.wedges()


def _scattered(first: int, count: int, dimensions: int) -> Array:
    """Returns some of an endless run of points that are spread evenly between -1 and 1, and are the same every time."""
    ratio = 2.0
    for _ in range(20):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    steps = ratio ** -np.arange(1.0, dimensions + 1)
    return np.asarray(2 * (np.arange(first + 1, first + count + 1)[:, None] * steps % 1) - 1)


def _detours(weak: int, count: int) -> Array:
    """Returns, by trial and zone, the angles of passive lines that may find their way to a weak zone.

    They make straight for it, or climb to another zone and run nearly level in that. The rest are scattered.
    """
    zones = np.arange(count)
    ways_there = [np.full(count, angle) for angle in APPROACHES]
    for zone, climb, run in product(zones[zones != weak], CLIMBS, LEVEL_RUNS):
        ways_there.append(np.where(zones == zone, run, climb))
    trials = [np.where(zones == weak, within, before) for before, within in product(ways_there, WAYS_THROUGH)]
    return np.concatenate([trials, 10.0 + 40.0 * _scattered(0, DETOURS, count)])


class _Search:
    """The search for the angle in each zone, for all feet at once. A zone is one soil, and in an earthquake dry or wet.

    It starts from the worst plane, or from each soil's own failure angle, and turns the zones singly and together.
    """

    def __init__(self, forces: SliceForces, feet: Array, toe: float, through: int | None = None) -> None:
        """With `through`, only lines that pass through that zone count."""
        self.forces, self.feet, self.through = forces, feet, through
        self.needed = np.flatnonzero(feet >= toe - CLEAR)
        self.sense = forces.pressing.sense
        is_shaken = forces.pressing.kh > 0
        names = [(cell.soil, cell.wet and is_shaken) for cell in forces.ground.cells]
        zones = list(dict.fromkeys(names))
        self.zone = np.array([zones.index(name) for name in names])
        self.own = np.array([45 + self.sense * np.degrees(forces.phi[names.index(zone)]) / 2 for zone in zones])
        self.angles = np.tile(self.own, (len(feet), 1))  # by foot and zone
        self.severity = np.full(len(feet), -np.inf)

    def find(self) -> None:
        """Leaves the angles of the worst wedges."""
        together = np.ones(len(self.own))
        planes = EVERY_ANGLE[EVERY_ANGLE > 0] if self.sense > 0 else EVERY_ANGLE
        self._attempt(np.tile(planes[:, None] * together, (len(self.feet), 1, 1)))
        is_crossed = self._crossed()
        self.angles = np.where(is_crossed, self.angles, self.own)
        if len(self.own) == 1:
            self._polish()
            return
        self._attempt(np.tile(self.own + WIDE_STEPS[:, None], (len(self.feet), 1, 1)))
        self._turn_each(WIDE_STEPS)
        self._polish()
        if self._is_on_ridge():
            self._turn_together()
            self._turn_each(WIDE_STEPS)
            self._polish()
        if self.sense < 0:
            for zone in self._weak_zones():
                self._search_through(zone)

    def _weak_zones(self) -> list[int]:
        """Returns the zones that have less friction than some other. A passive angle falls as the friction rises."""
        return [zone for zone, angle in enumerate(self.own) if angle > self.own.min() + 1e-6]

    def _search_through(self, zone: int) -> None:
        """Searches again among the passive lines that pass through a weak zone, and keeps any that are worse.

        A line may dip to a soft layer that the worst plane misses, and slide along it. No small turn leads there.
        """
        rows, trials = self.needed, _detours(zone, len(self.own))
        first = _Search(self.forces, self.feet[rows], -np.inf, zone)
        first._attempt(np.tile(trials, (len(rows), 1, 1)))
        is_rival = first.severity > RIVAL * self.severity[rows]
        if not is_rival.any():
            return
        rival = _Search(self.forces, first.feet[is_rival], -np.inf, zone)
        rival._attempt(first.angles[is_rival, None])
        rival._turn_together()
        rival._polish()
        self._attempt(rival.angles[:, None], rows[is_rival])

    def _polish(self) -> None:
        """Turns the zones by finer and finer steps."""
        for step in FINER_STEPS:
            self._turn_each(step * np.array([-3, -2, -1, 1, 2, 3]))

    def _is_on_ridge(self) -> bool:
        """Returns whether turning the zones all at once finds a plainly worse wedge than turning each did."""
        before = self.severity.copy()
        widths = np.resize(JOINT_TURNS, PROBES)[:, None]
        self._attempt(self.angles[self.needed, None] + widths * _scattered(0, PROBES, len(self.own)), self.needed)
        self._attempt(self.angles[self._neighbours])
        return not np.allclose(self.severity, before, rtol=PLAINLY, atol=0.0)

    @property
    def _neighbours(self) -> np.ndarray:
        """The feet near each foot."""
        count = len(self.feet)
        return np.asarray((np.arange(count)[:, None] + [-2, -1, 1, 2]).clip(0, count - 1))

    def _turn_each(self, steps: Array) -> None:
        """Turns the lines in each zone that they cross, one zone after another."""
        is_crossed = self._crossed()
        for zone in np.flatnonzero(is_crossed.any(axis=0)):
            rows = np.flatnonzero(is_crossed[:, zone])
            is_this_zone = np.arange(len(self.own)) == zone
            turns = np.where(is_this_zone, steps[:, None], 0.0)
            self._attempt(self.angles[rows, None] + turns, rows)

    def _turn_together(self) -> None:
        """Turns the zones all at once, which follows a ridge: a line that is held at a corner or at a strip's end.

        Each foot also tries the angles of those near it. Feet below the toe do without the turns.
        """
        for number, width in enumerate(JOINT_TURNS):
            turns = width * _scattered(PROBES + number * JOINT_TRIALS, JOINT_TRIALS, len(self.own))
            self._attempt(self.angles[self.needed, None] + turns, self.needed)
            if number % 2:
                self._attempt(self.angles[self._neighbours])

    def _crossed(self) -> Array:
        """Returns, by foot and zone, whether the present line passes through the zone."""
        pieces, _ = self._traced(self.feet, self.angles)
        is_crossed = np.zeros(self.angles.shape, dtype=bool)
        is_crossed[pieces.owner, self.zone[pieces.cell]] = True
        return is_crossed

    def _attempt(self, angles: Array, rows: np.ndarray | None = None) -> None:
        """Tries angles, by foot, trial and zone, and keeps those that are worse than any before."""
        rows = np.arange(len(self.feet)) if rows is None else rows
        count = angles.shape[1]
        tried = np.clip(angles, FLATTEST if self.sense > 0 else DEEPEST_DIP, STEEPEST)
        tried = np.where(np.abs(tried) < FLATTEST, FLATTEST, tried)
        pieces, surfaces = self._traced(self.feet[rows].repeat(count), tried.reshape(-1, len(self.own)))
        if self.through is not None:
            surfaces &= np.bincount(pieces.owner, self.zone[pieces.cell] == self.through, len(surfaces)) > 0
        whole = pieces.among(surfaces[pieces.owner])
        sums = np.bincount(whole.owner, self.sense * self.forces.on(whole).thrust, len(surfaces))
        severity = np.where(surfaces, sums, -np.inf).reshape(len(rows), count)
        worst = severity.argmax(axis=1)
        is_worse = severity.max(axis=1) > self.severity[rows]
        self.angles[rows[is_worse]] = tried[is_worse, worst[is_worse]]
        self.severity[rows[is_worse]] = severity[is_worse, worst[is_worse]]

    def _traced(self, feet: Array, angles: Array) -> tuple[Pieces, np.ndarray]:
        return self.forces.ground.traced(feet, np.tan(np.radians(angles))[:, self.zone])

    def wedges(self) -> list[BentWedge]:
        """Returns the wedges on the present lines."""
        pieces, surfaces = self._traced(self.feet, self.angles)
        slices = self.forces.on(pieces)
        x, top = self.forces.ground.back.top
        found = []
        for number, foot in enumerate(self.feet.tolist()):
            own = tuple(self._slice(pieces, slices, index) for index in np.flatnonzero(pieces.owner == number).tolist())
            is_near = own[-1].end[0] - x < FAR_OUT * REACH * (top - foot)
            found.append(BentWedge((x, foot), own, bool(surfaces[number]) and is_near))
        return found

    def _slice(self, pieces: Pieces, slices: Slices, index: int) -> Slice:
        (x1, y1), (x2, y2) = pieces.lines[index].tolist()
        omega, phi, delta, *forces = (float(each[index]) for each in slices)
        angles = np.degrees([omega, phi, delta]).tolist()
        return Slice(self.forces.ground.cells[pieces.cell[index]].soil, (x1, y1), (x2, y2), *angles, *forces)
