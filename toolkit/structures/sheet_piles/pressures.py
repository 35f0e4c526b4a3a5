"""The pressures on a sheet pile, by depth below the seabed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from toolkit.mechanics.earth.layered_pressure import BandPressure
from toolkit.mechanics.earth.level_ground import cut_down_to
from toolkit.mechanics.earth.line_pressure import LinePressure, as_loading
from toolkit.mechanics.earth.soil import Earth
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.mechanics.water.hydrostatics import westergaard
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Item
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Diagram
from toolkit.model.working.quantity import Quantity, define, measured, tan
from toolkit.model.working.units import LENGTH, PRESSURE
from toolkit.structures.anchorages.wedges import plane_angle
from toolkit.structures.quays.columns import Column, ColumnPressure, lowest_seabed
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import AnyLayout

DEEPEST = 4  # wall heights, past which no embedment is looked for
DYNAMIC_PIECES = 5


@dataclass
class Pressures:
    """These are the pressures on both faces of a pile, with the soil that they come from and their working."""

    back: Column
    front: Column
    behind: ColumnPressure  # active
    in_front: ColumnPressure  # passive
    active: Loading
    passive: Loading
    residual: Loading = field(default_factory=Loading)
    dynamic: Loading = field(default_factory=Loading)
    over_tie: Loading = field(default_factory=Loading)  # of line loads; it is no part of `active`
    workings: list[tuple[str, Sequence[Item]]] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    @property
    def active_bands(self) -> list[BandPressure]:
        """The active pressure of each band, before any screening."""
        return self.behind.bands

    @property
    def passive_bands(self) -> list[BandPressure]:
        """The passive pressure of each band."""
        return self.in_front.bands

    @property
    def seabed_drop(self) -> float:
        """How far the seabed falls within reach of the pile."""
        return 0.0 - _sunken_seabed(self.front.earth, self.front.lowest_needed)

    def soft_depths(self, friction: float) -> list[tuple[float, float]]:
        """Returns from and to which depths the passive wedges slide in any soil with less than a friction angle."""
        line = self.in_front.line
        soft = [each for each in line.layered if each.band.soil.friction.value < friction]
        soft += [each.pressure for each in line.from_wedges if any(s.phi < friction for s in each.wedge.slices)]
        return [(-each.band.top, -each.band.bottom) for each in soft]

    @property
    def slip_lines(self) -> list[Diagram]:
        """The worst slip lines from the toe, on each side whose pressure comes from the wedges."""
        return [*self.behind.diagrams, *self.in_front.diagrams]

    @property
    def driving(self) -> Loading:
        """All that pushes the pile towards the sea."""
        return self.active + self.residual + self.dynamic

    @property
    def net(self) -> Loading:
        """The driving pressure less the passive."""
        return self.driving - self.passive

    @property
    def deepest(self) -> float:
        """The depth down to which both faces have a pressure."""
        return -max(self.active_bands[-1].band.bottom, self.passive_bands[-1].band.bottom)

    def reversed_at(self, depth: float) -> tuple[float, float]:
        """Returns the passive pressure behind and the active in front, at a toe that kicks back."""
        behind = replace(self.back, toe=-depth).pressure("passive", loaded=True)
        in_front = replace(self.front, toe=-depth).pressure("active")
        return as_loading(behind.bands).at(depth), as_loading(in_front.bands).at(depth)


def pressures_on(layout: AnyLayout, situation: QuaySituation) -> Pressures:
    """Returns the pressures of earth, water and loads on both faces of the pile."""
    back, front = _columns(layout, situation)
    active, passive = back.pressure("active"), front.pressure("passive")
    found = Pressures(
        back=back,
        front=front,
        behind=active,
        in_front=passive,
        active=as_loading(active.bands),
        passive=as_loading(passive.bands),
        workings=[("active_from_wedges", active.workings), ("passive_from_wedges", passive.workings)],
        warnings=[*active.warnings, *passive.warnings, *_seabed_warnings(back, front, layout.toe)],
    )
    _add_residual_water(found, situation)
    _add_dynamic_water(found, situation)
    if layout.platform:
        _screen(found, layout.platform.base.toe[1], layout.platform.base.heel[0])
    _add_line_loads(found, layout)
    return found


def _columns(layout: AnyLayout, situation: QuaySituation) -> tuple[Column, Column]:
    """Returns the soil behind the pile and that in front. Without wedges, that starts at the lowest seabed near it."""
    assert situation.in_front
    toe = layout.toe
    foot = min(-DEEPEST * layout.top, 1.5 * toe)
    # The apparent seismic coefficient and a rising cohesion change with depth, so thick soil is taken in parts.
    in_parts = situation.kh or any(soil.gradient for soil in situation.site.soils.values())
    cuts = np.arange(0, foot, -max(layout.top / 2, 2.0)).tolist() if in_parts else [toe]
    back_cuts = [*cuts, layout.platform.base.toe[1]] if layout.platform else cuts
    back = Column(situation, situation.behind, x=0.0, top=layout.top, foot=foot, seabed=0.0, cuts=back_cuts, toe=toe)
    seabed = _sunken_seabed(situation.in_front, toe) if situation.conventions.at_face else 0.0
    foot = min(foot, seabed - 1)
    return back, Column(situation, situation.in_front, x=0.0, top=seabed, foot=foot, seabed=seabed, cuts=cuts, toe=toe)


def _sunken_seabed(in_front: Earth, toe: float) -> float:
    """Returns the lowest level of the seabed within reach of the pile, which is nil unless it plainly falls."""
    seabed = lowest_seabed(in_front, 0.0, toe)
    return seabed if seabed < -10 * TOUCH else 0.0


def _seabed_warnings(back: Column, front: Column, toe: float) -> list[Message]:
    """Warns of a seabed that falls, and of soils that differ across the pile halfway down to its toe."""
    warnings = []
    if front.top < 0:
        warnings.append(say("warning.seabed_falls", drop=-front.top))
    middle = (front.top + toe) / 2
    in_front = next(band.soil.name for band in front.bands if band.bottom < middle)
    behind = next(band.soil.name for band in back.bands if band.bottom < middle)
    if in_front != behind:
        warnings.append(say("warning.soils_differ", front=in_front, back=behind))
    return warnings


def _add_line_loads(found: Pressures, layout: AnyLayout) -> None:
    """Adds the pressure of line loads on the backfill. Above a tie it is kept apart, as it would relieve the span."""
    added = found.back.line_load_thrust(layout.toe)
    if added is None:
        return
    triangles = [
        Trapezoid(-each.top, -each.bottom, 2 * each.force / (each.top - each.bottom), 0.0) for each in added.shares
    ]
    pressure = Loading(tuple(triangles))
    found.workings.append(("earth_pressure", [say("note.line_load_thrust"), added.force]))
    if layout.support is None:
        found.active += pressure
        return
    found.active += pressure.between(-layout.support)
    if layout.platform is None:
        found.over_tie = pressure.between(end=-layout.support)


def _add_residual_water(found: Pressures, situation: QuaySituation) -> None:
    """Adds the pressure of water that stands higher behind than the sea (残留水圧), even below sea level."""
    foot = found.back.foot
    residual = situation.residual
    sea = foot if situation.sea is None else situation.sea
    if residual is None or residual <= sea + TOUCH or situation.conventions.uniform_backfill:
        return
    head = measured("residual_head", "h'", LENGTH, residual - sea)
    pressure = define("residual_pressure", "p_w", PRESSURE, situation.behind.water_unit_weight * head)
    rising = Trapezoid(-residual, -sea, 0.0, pressure.value)
    even = Trapezoid(-sea, -foot, pressure.value, pressure.value)
    found.residual = Loading((even,) if situation.conventions.short_residual else (rising, even)).between()
    found.workings.append(("water", [] if situation.sea is None else [pressure]))


def _add_dynamic_water(found: Pressures, situation: QuaySituation) -> None:
    """Adds Westergaard's pressure (動水圧), as straight pieces that have the parabola's whole force."""
    if situation.kh is None or situation.conventions.no_dynamic_water or situation.sea is None:
        return
    depth = min(situation.sea, found.back.top)
    if depth <= TOUCH:
        return
    open_water = measured("open_water_depth", "h_d", LENGTH, depth)
    force = westergaard(open_water, (0.0, 0.0), situation.kh, situation.behind.water_unit_weight).horizontal
    assert isinstance(force, Quantity)
    shares = [step / DYNAMIC_PIECES for step in range(DYNAMIC_PIECES + 1)]
    shape = Loading(tuple(Trapezoid(depth * (a**2 - 1), depth * (b**2 - 1), a, b) for a, b in pairwise(shares)))
    scale = force.value / shape.force
    found.dynamic = Loading(tuple(Trapezoid(p.start, p.end, scale * p.first, scale * p.last) for p in shape.pieces))
    found.workings.append(("water", [force, say("note.dynamic_pieces")]))


def _screen(found: Pressures, underside: float, width: float) -> None:
    """Leaves only the pressures that reach the pile under a platform, which reaches `width` behind it."""
    if width > 10 * TOUCH:
        _screen_earth(found, underside, width)
    found.active = found.active.between(-underside)
    found.residual = found.residual.between(-underside)
    found.dynamic = found.dynamic.between(-underside)


def _screen_earth(found: Pressures, underside: float, width: float) -> None:
    """Lets the soil above a platform press only below the lines from its rear edge (棚の遮へい)."""
    weakest = _weakest_under(found.behind.line, underside, width)
    phi = weakest.band.soil.friction
    repose = phi - weakest.theta if weakest.theta else phi
    w = measured("platform_width", "w", LENGTH, width)
    shielded = define("screened_depth", "d_1", LENGTH, w * tan(repose) if weakest.coefficient else 0 * w)
    exposed = define("full_pressure_depth", "d_2", LENGTH, w * tan(plane_angle(found.back, weakest, "active")))
    earth = cut_down_to(found.back.earth, underside)
    column = replace(found.back, earth=earth, top=underside, toe=underside - max(shielded.value, 10 * TOUCH))
    own = as_loading(column.pressure("active", loaded=False).bands)
    first = shielded.value - underside
    last = max(exposed.value, shielded.value + TOUCH) - underside
    ramp = Trapezoid(first, last, own.at(first), found.active.at(last))
    found.active = own.between(end=first) + Loading((ramp,)).between(end=max(0.0, first)) + _below_seabed(found, ramp)
    ordinates = [
        define("pressure_at_screened_depth", "p_d1", PRESSURE, ramp.first),
        define("pressure_at_full_depth", "p_d2", PRESSURE, ramp.last),
    ]
    found.workings.append(("screening", [say("note.screening"), shielded, exposed, *ordinates]))


def _weakest_under(line: LinePressure, underside: float, width: float) -> BandPressure:
    """Returns the band under a platform that has the least friction, at the face or where its wedge slides."""

    def is_near(each: BandPressure) -> bool:
        return underside - 2 * width < each.band.top <= underside + TOUCH

    near = [each for each in line.bands if is_near(each)]
    for band in (each for each in line.from_wedges if is_near(each.pressure)):
        soils = [each.soil for each in band.wedge.slices if each.start[1] < underside and each.soil.given_friction]
        near += [replace(band.pressure, band=replace(band.pressure.band, soil=soil)) for soil in soils]
    return min(near, key=lambda each: each.band.soil.friction.value)


def _below_seabed(found: Pressures, ramp: Trapezoid) -> Loading:
    """Returns the full pressure below the screening, which ends at the seabed if not sooner."""
    return found.active.between(min(ramp.end, max(0.0, ramp.start)))
