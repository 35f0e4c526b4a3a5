"""Earth pressure on an upright line in a quay's ground, by the conventions in force.

`Column.pressure` is the way in. It takes the soil and the surcharges that are in the wedges.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import KW_ONLY, replace
from functools import cached_property

from shapely import affinity

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.bands import alike_bands_as_one, divided
from toolkit.mechanics.earth.layered_pressure import BandPressure, State, band_pressures
from toolkit.mechanics.earth.level_ground import cut_down_to, departures, surcharges_at
from toolkit.mechanics.earth.line_loads import AddedThrust, line_load_thrust
from toolkit.mechanics.earth.line_pressure import LinePressure, in_wedges
from toolkit.mechanics.earth.pressing import Pressing, floor_ends, with_floor
from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth, Surcharge
from toolkit.mechanics.earth.wedge_tables import wedge_workings
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Diagram, Trace
from toolkit.model.working.quantity import Expression, Number, Origin, Quantity, cos, define, least, total
from toolkit.model.working.units import COEFFICIENT, DEGREE, PRESSURE
from toolkit.structures.gravity.earth import heaviest_surcharges, higher_ground
from toolkit.structures.quays.quay import QuaySituation

ACTIVE_REACH, PASSIVE_REACH = 1.5, 2.5  # heights: how far a wedge may extend
NO_SOLUTION = ("friction_below_seismic", "clay_flows", "ground_slides")  # the ground cannot stand by itself
USUAL_FRICTION = 2 / 3  # of a soil's φ: the most that the customary wall friction is taken as


@frozen
class ColumnPressure:
    """The pressure on a column's line, with the surcharge at its face, its working, and the worst slip line."""

    line: LinePressure
    surcharge: Expression | None
    warnings: Sequence[Message] = ()
    workings: Sequence[Item] = ()
    diagrams: Sequence[Diagram] = ()

    @property
    def bands(self) -> list[BandPressure]:
        """The pressure of each band, from the top down."""
        return self.line.bands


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
    toe: float | None = None  # where the structure ends, if above the foot

    @cached_property
    def bands(self) -> list[Band]:
        """The bands of one soil each, from the top down, divided again at the cuts and the seabed."""
        bands = self.earth.bands(Back((self.x, self.foot), (self.x, self.top)))
        if self.situation.kh:
            bands = alike_bands_as_one(bands)
        cuts = self.cuts if self.seabed is None else [*self.cuts, self.seabed]
        return [self.situation.conventions.weighed(part, self.seabed) for band in bands for part in divided(band, cuts)]

    @property
    def lowest_needed(self) -> float:
        """The level down to which a pressure must be found."""
        return self.foot if self.toe is None else self.toe

    @property
    def heaviest_surcharge(self) -> Expression | None:
        """The heaviest surcharge that an active wedge may reach, for a rule that knows only an even one."""
        return self.surcharge(ACTIVE_REACH * (self.top - self.lowest_needed))[0]

    def facing_sea(self) -> "Column":
        """Returns the column of the soil on the sea's side of a line in the backfill, as before an anchor."""
        earth = self.earth
        strata = tuple(replace(each, region=affinity.scale(each.region, -1, 1, origin=(0, 0))) for each in earth.strata)
        turned = Earth(earth.surface.mirrored(), strata, 0.0, earth.water_unit_weight, earth.water)
        return replace(self, earth=turned, x=-self.x)

    def pressure(
        self, state: State, *, horizontal: bool = True, smooth: bool = False, loaded: bool | None = None
    ) -> ColumnPressure:
        """Returns the active or passive pressure on the line, from the soil in its wedges. Line loads are not in it.

        Surcharges count if it is `loaded`, as an active one is by default. Without `horizontal`, the layered bands
        give the whole inclined pressure; those from wedges are always horizontal.
        """
        is_loaded = state == "active" if loaded is None else loaded
        if self.situation.conventions.at_face:
            reach = ACTIVE_REACH * (self.top - self.lowest_needed)
            heaviest, warnings = self.surcharge(reach) if is_loaded else (None, [])
            return ColumnPressure(LinePressure(self._layered(state, heaviest, horizontal, smooth)), heaviest, warnings)

        earth = replace(self.earth, surcharges=self._surcharges() if is_loaded else ())
        surcharge = _sum_of([load.pressure for load in surcharges_at(earth, self.x)])
        layered = self._layered(state, surcharge, horizontal, smooth)
        if state == "passive":
            earth = cut_down_to(earth, self.top)
        regions = departures(earth, self.x, self.earth.bands(Back((self.x, self.foot), (self.x, self.top))))
        if not regions:
            return ColumnPressure(LinePressure(layered), surcharge)

        def at_face(cuts: Sequence[float]) -> Sequence[BandPressure]:
            if horizontal and not cuts:
                return layered
            return replace(self, cuts=[*self.cuts, *cuts])._layered(state, surcharge, True, smooth)

        pressing = self._pressing(state, layered, smooth)
        known = self.situation.site.behind.remembered(_lines_found)
        key = self._identity, state, smooth, is_loaded
        if key not in known:
            weighed = self.situation.conventions.weighed_earth(earth, self.seabed)
            known[key] = in_wedges(weighed, self.x, at_face, pressing, self.lowest_needed, regions)
        line = known[key]
        line = replace(line, layered=layered[: len(line.layered)])
        workings = wedge_workings(line, self.lowest_needed, state == "active")
        return ColumnPressure(line, surcharge, self._unknown_frictions(line), workings, self._slip_line_diagram(line))

    @property
    def _identity(self) -> Hashable:
        """What two columns of one site share that have the same wedges, as those of a second opinion often do."""
        situation, earth = self.situation, self.earth
        ground = earth.surface, earth.water, earth.surcharges, tuple(each.region.wkb for each in earth.strata)
        place = self.x, self.top, self.foot, self.seabed, tuple(self.cuts), self.toe
        return situation.case.model_dump_json(), replace(situation.conventions, buoyancy=""), ground, place

    def slip_line(self, line: LinePressure, level: float) -> tuple[XY, ...] | None:
        """Returns the worst slip line from a level as it lies in the section, or None in level strata."""
        points = line.slip_line(level)
        if points is None or self.earth is self.situation.behind:
            return points
        return tuple((-x, y) for x, y in points)

    def _slip_line_diagram(self, line: LinePressure) -> list[Diagram]:
        points = self.slip_line(line, self.lowest_needed)
        return [Trace(None, "slip", points)] if points else []

    def _unknown_frictions(self, line: LinePressure) -> list[Message]:
        """Warns of the soils in the wedges that have no friction angle."""
        soils = [each.soil for band in line.down_to(self.lowest_needed) for each in band.wedge.slices]
        names = dict.fromkeys(soil.name for soil in soils if soil.given_friction is None)
        return [say("warning.no_friction_in_wedge", soil=name) for name in names]

    def _surcharges(self) -> tuple[Surcharge, ...]:
        """Returns the surcharges. One that is drawn from the back of a coping covers the soil from the line."""
        rear = max(self.x, self.situation.site.outline.bounds[2]) + CLEAR
        return tuple(
            replace(load, start=-math.inf) if load.start <= rear < load.end else load for load in self.earth.surcharges
        )

    def _layered(
        self, state: State, surcharge: Expression | None, horizontal: bool, smooth: bool
    ) -> tuple[BandPressure, ...]:
        """Returns the pressures of the soil at the face, with any floor on that of clay."""
        pressures = as_deep_as_can_be(self.pressures(state, surcharge, horizontal, smooth), self.lowest_needed)
        floor = self._clay_floor(state)
        if floor is None:
            return tuple(pressures)
        at_kinks = replace(self, cuts=[*self.cuts, *floor_ends(pressures, floor.value)])
        pressures = as_deep_as_can_be(at_kinks.pressures(state, surcharge, horizontal, smooth), self.lowest_needed)
        return tuple(with_floor(pressures, floor))

    def _clay_floor(self, state: State) -> Quantity | None:
        figures, key = self.situation.conventions.figures, "least_clay_pressure"
        if state != "active" or not figures.has("quay", key):
            return None
        return figures.figure("quay", key).quantity(key, "K_c", COEFFICIENT)

    def _pressing(self, state: State, layered: Sequence[BandPressure], smooth: bool) -> Pressing:
        """Returns how the wedges press. None has more friction on the wall than the soil at the face at its level."""
        points = []
        for each in reversed(layered):
            delta = self.friction(each.band, state) if each.coefficient and not smooth else None
            points += [(level, delta.value if delta else 0.0) for level in (each.band.bottom, each.band.top)]
        situation, floor = self.situation, self._clay_floor(state)
        stated = wall_friction(situation, state)
        return Pressing(
            is_active=state == "active",
            kh=situation.kh.value if situation.kh else 0.0,
            wall_friction=Profile(tuple(points)),
            friction_share=1.0 if stated and stated.origin is Origin.GIVEN else USUAL_FRICTION,
            least_in_clay=floor.value if floor else 0.0,
            by_own_weights=situation.conventions.simple_apparent_kh,
        )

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
        """Yields the pressure of each band as if the soil at the face were level. `horizontal` takes that component."""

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
        return _sum_of(terms), warnings

    def line_load_thrust(self, foot: float) -> AddedThrust | None:
        """Returns the thrust, down to a level, of the line loads that stand on the ground and not on the structure."""
        beyond = max(self.x, self.situation.site.outline.bounds[2])
        back = Back((self.x, foot), (self.x, self.top))
        # A steep wedge from the seabed may take more of a near load than the wedge from the toe does.
        seabed = [self.seabed] if self.seabed is not None and foot < self.seabed < self.top - CLEAR else []
        return line_load_thrust(self.earth, back, self.situation.kh, beyond, seabed)


def as_deep_as_can_be(bands: Iterator[BandPressure], needed: float) -> list[BandPressure]:
    """Returns the bands down to soil that has no answer to the earthquake, which matters only above `needed`."""
    found: list[BandPressure] = []
    try:
        found.extend(bands)
    except InputError as error:
        is_deep = found and found[-1].band.bottom <= needed + TOUCH
        if error.code not in (*NO_SOLUTION, "missing_key") or not is_deep:
            raise
    return found


def _lines_found(_: Earth) -> dict[Hashable, LinePressure]:
    """Returns the place in which a site keeps the pressures that its wedges have given."""
    return {}


def _sum_of(surcharges: Sequence[Expression]) -> Expression | None:
    if not surcharges:
        return None
    if len(surcharges) == 1 and isinstance(surcharges[0], Quantity):
        return surcharges[0]
    return define("uniform_surcharge", "q_u", PRESSURE, total(surcharges))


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
