"""Earth pressure on a vertical plane in a quay's ground, band by band, by the conventions in force."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, replace
from functools import cached_property
from itertools import pairwise

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.layered_pressure import BandPressure, State, band_pressures
from toolkit.mechanics.earth.line_loads import AddedThrust, line_load_thrust
from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth, Soil
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct
from toolkit.model.wording.messages import Message
from toolkit.model.working.quantity import Expression, Number, Origin, Quantity, cos, define, least, total
from toolkit.model.working.units import DEGREE, PRESSURE
from toolkit.structures.gravity.earth import heaviest_surcharges, higher_ground
from toolkit.structures.quays.quay import QuaySituation

ACTIVE_REACH, PASSIVE_REACH = 1.5, 2.5  # heights: how far a wedge may extend
ACTIVE_PLANE, PASSIVE_PLANE = math.radians(55), math.radians(30)
NO_SOLUTION = ("friction_below_seismic", "clay_flows")  # the soil cannot stand the earthquake


@frozen
class Column:
    """A column is the soil beside a plane at `x`, from the ground down to `foot`. In front, x is mirrored."""

    situation: QuaySituation
    earth: Earth
    _: KW_ONLY
    x: float
    top: float
    foot: float
    seabed: float | None = None  # below which the textbook takes no buoyancy
    cuts: Sequence[float] = ()
    toe: float | None = None  # where the wedge starts, if above the foot

    @cached_property
    def bands(self) -> list[Band]:
        """The bands of one soil each, from the top down, divided again at the cuts and the seabed."""
        bands = self.earth.bands(Back((self.x, self.foot), (self.x, self.top)))
        if self.situation.conventions.along_wedge:
            bands = self._along_wedge(bands)
        if self.situation.kh:
            bands = _alike_as_one(bands)
        cuts = self.cuts if self.seabed is None else [*self.cuts, self.seabed]
        return [self._by_convention(part) for band in bands for part in _split(band, cuts)]

    def _along_wedge(self, at_wall: list[Band]) -> list[Band]:
        """Returns the bands that the failure plane passes through, and below its start those at the wall."""
        start = self.foot if self.toe is None else self.toe
        if start >= self.top - CLEAR:
            return at_wall
        angle = ACTIVE_PLANE if self.earth is self.situation.behind else PASSIVE_PLANE
        plane = Back((self.x, start), (self.x + (self.top - start) / math.tan(angle), self.top))
        lower = [replace(band, top=min(band.top, start)) for band in at_wall if band.bottom < start - CLEAR]
        return [*self.earth.bands(plane), *lower]

    def _by_convention(self, band: Band) -> Band:
        """Returns a band with the weights that the conventions give to soil under water."""
        conventions = self.situation.conventions
        soil = band.soil
        if not band.wet:
            return band
        if self.seabed is not None and band.top <= self.seabed + CLEAR:
            total_weight = replace(band, soil=replace(soil, unit_weight=soil.saturated), wet=False)
            return total_weight if conventions.total_seabed else band
        if conventions.uniform_backfill:
            return replace(band, wet=False)
        return replace(band, soil=replace(soil, saturated=conventions.shaken_weight or soil.saturated))

    def friction(self, band: Band, state: State) -> Expression | None:
        """Returns a band's friction on the wall, or None where the wall is smooth."""
        delta = wall_friction(self.situation, state)
        phi = band.soil.friction
        if delta is None or phi.value == 0:
            return None
        most = phi if delta.origin is Origin.GIVEN else 2 * phi / 3
        return delta if delta.value <= most.value else most

    def pressures(
        self, state: State, surcharge: Expression | None = None, horizontal: bool = True, smooth: bool = False
    ) -> Iterator[BandPressure]:
        """Yields the pressure of each band from the top down. `horizontal` takes that component only."""

        def coefficient(band: Band, theta: Quantity | None) -> Expression | None:
            soil = band.soil
            delta = None if smooth else self.friction(band, state)
            level = Number(0.0)
            if theta and soil.friction.value < theta.value and (soil.cohesion.value or soil.gradient):
                return None
            coefficients.require_standing(soil.friction, level, theta, soil.name)
            if state == "passive":
                k = coefficients.passive(soil.friction, theta, delta)
            elif delta is None and theta is None:
                k = coefficients.rankine(soil.friction, level)
            else:
                k = coefficients.on_vertical(soil.friction, delta, theta)
            return k * cos(delta) if delta and horizontal else k

        with_overburden = not self.situation.conventions.simple_apparent_kh
        return band_pressures(self.bands, coefficient, surcharge, self.situation.kh, state, True, None, with_overburden)

    def surcharge(self, reach: float) -> tuple[Expression | None, list[Message]]:
        """Returns the heaviest surcharge within reach, as if it covered all of it, with any higher ground."""
        terms: list[Expression] = [load.pressure for load in heaviest_surcharges(self.earth, self.x, reach)]
        bank, warnings = higher_ground(self.earth, self.x, self.top, reach)
        if bank:
            terms.append(bank)
        if not terms:
            return None, warnings
        if len(terms) == 1 and isinstance(terms[0], Quantity):
            return terms[0], warnings
        return define("uniform_surcharge", "q_u", PRESSURE, total(terms)), warnings

    def line_load_thrust(self, foot: float) -> AddedThrust | None:
        """Returns the thrust, down to a level, of the line loads that stand on the ground and not on the structure."""
        beyond = max(self.x, self.situation.site.outline.bounds[2])
        return line_load_thrust(self.earth, Back((self.x, foot), (self.x, self.top)), self.situation.kh, beyond)


def _alike_as_one(bands: Sequence[Band]) -> list[Band]:
    """Joins neighbouring bands under water whose soils differ only in name, as each band has one apparent kh."""
    joined: list[Band] = []
    for band in bands:
        above = joined[-1] if joined else None
        if above and above.wet and band.wet and _are_alike(above.soil, band.soil):
            joined[-1] = replace(above, bottom=band.bottom)
        else:
            joined.append(band)
    return joined


def _are_alike(first: Soil, second: Soil) -> bool:
    if first.name == second.name or first.gradient or second.gradient:
        return False
    keys = "saturated", "submerged", "friction", "cohesion"
    return all(getattr(first, key).value == getattr(second, key).value for key in keys)


def _split(band: Band, cuts: Iterable[float]) -> list[Band]:
    inner = distinct((cut for cut in cuts if band.bottom + CLEAR < cut < band.top - CLEAR), CLEAR)
    return [replace(band, top=top, bottom=bottom) for top, bottom in pairwise([band.top, *inner[::-1], band.bottom])]


def wall_friction(situation: QuaySituation, state: State) -> Quantity | None:
    """Returns the case's wall friction (壁面摩擦角), or None where there is none.

    In front it is as behind, up to the customary figure; the textbook has none there.
    """
    case = situation.case
    if situation.site.conditions.earth_pressure.method == "rankine":
        return None
    customary = situation.conventions.figures.figure("quay", "wall_friction")
    delta = customary.quantity("wall_friction", "δ", DEGREE, case.wall_friction)
    if state == "passive" and case.passive_wall_friction is not None:
        delta = define("passive_wall_friction", "δ_P", DEGREE, case.passive_wall_friction, origin=Origin.GIVEN)
    elif state == "passive":
        rule = least(delta, customary.value) if delta.value > customary.value else delta
        delta = define("passive_wall_friction", "δ_P", DEGREE, rule, origin=Origin.DEFAULT)
    return delta if delta.value else None


def lowest_seabed(earth: Earth, x: float, foot: float) -> float:
    """Returns the lowest level of the seabed within reach of the passive wedge from `foot`. `x` is mirrored."""
    depth = max(earth.surface.at(x) - foot, 0.0)
    return min(y for _, y in earth.surface.part(x, x + PASSIVE_REACH * depth + TOUCH))
