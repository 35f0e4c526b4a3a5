"""The pressures on a sheet pile, by depth below the seabed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from toolkit.mechanics.earth.coefficients import failure_plane
from toolkit.mechanics.earth.layered_pressure import BandPressure, State
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.mechanics.water.hydrostatics import westergaard
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Expression, Quantity, define, measured, tan
from toolkit.model.working.units import DEGREE, LENGTH, PRESSURE
from toolkit.structures.quays.columns import ACTIVE_REACH, NO_SOLUTION, Column, lowest_seabed
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import Layout

DEEPEST = 4  # wall heights, past which no embedment is looked for
DYNAMIC_PIECES = 5


@dataclass
class Pressures:
    back: Column
    front: Column
    surcharge: Expression | None
    active_bands: list[BandPressure]
    passive_bands: list[BandPressure]
    active: Loading
    passive: Loading
    residual: Loading = field(default_factory=Loading)
    dynamic: Loading = field(default_factory=Loading)
    workings: list[tuple[str, Sequence[Item]]] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    @property
    def driving(self) -> Loading:
        return self.active + self.residual + self.dynamic

    @property
    def net(self) -> Loading:
        return self.driving - self.passive

    @property
    def deepest(self) -> float:
        return -max(self.active_bands[-1].band.bottom, self.passive_bands[-1].band.bottom)

    def reversed_at(self, depth: float) -> tuple[float, float]:
        """At a toe that kicks back: the passive pressure behind, and the active in front."""
        behind = as_loading(_as_deep_as_can_be(self.back.pressures("passive", self.surcharge), -depth))
        return behind.at(depth), as_loading(_as_deep_as_can_be(self.front.pressures("active"), -depth)).at(depth)


def pressures_on(layout: Layout, situation: QuaySituation) -> Pressures:
    assert situation.in_front
    foot = min(-DEEPEST * layout.top, 1.5 * layout.toe)
    # The apparent seismic coefficient changes with depth, so thick soil is taken in parts.
    in_parts = situation.kh or any(soil.gradient for soil in situation.site.soils.values())
    cuts = np.arange(0, foot, -max(layout.top / 2, 2.0)).tolist() if in_parts else [layout.toe]
    back = Column(
        situation,
        situation.behind,
        0.0,
        layout.top,
        foot,
        0.0,
        [*cuts, *[layout.support or 0.0] * bool(layout.platform)],
        layout.toe,
    )
    seabed = lowest_seabed(situation.in_front, 0.0, layout.toe)
    seabed = seabed if seabed < -10 * TOUCH else 0.0
    front = Column(situation, situation.in_front, 0.0, seabed, min(foot, seabed - 1), seabed, cuts, layout.toe)
    reach = ACTIVE_REACH * (layout.top - layout.toe)
    surcharge, warnings = back.surcharge(reach)
    active = _as_deep_as_can_be(back.pressures("active", surcharge), layout.toe)
    passive = _as_deep_as_can_be(front.pressures("passive"), layout.toe)
    found = Pressures(
        back, front, surcharge, active, passive, as_loading(active), as_loading(passive), warnings=warnings
    )
    found.warnings += [say("warning.seabed_falls", drop=-seabed)] * (seabed < 0)
    middle = (min(seabed, 0.0) + layout.toe) / 2
    sides = [next(band.soil.name for band in column.bands if band.bottom < middle) for column in (front, back)]
    found.warnings += [say("warning.soils_differ", front=sides[0], back=sides[1])] * (sides[0] != sides[1])
    _water(found, situation, -foot)
    if layout.platform:
        _screen(found, layout.platform.base.toe[1], layout.platform.base.heel[0])
    _add_line_loads(found, layout)
    return found


def _add_line_loads(found: Pressures, layout: Layout) -> None:
    """Adds the pressure of line loads on the backfill, from the wedge that starts at the pile's toe."""
    added = found.back.line_load_thrust(layout.toe)
    if added is None:
        return
    peak = 2 * added.force.value / (added.top - added.bottom)
    pressure = Loading((Trapezoid(-added.top, -added.bottom, peak, 0.0),))
    found.active += pressure.between(-layout.platform.base.toe[1]) if layout.platform else pressure
    found.workings.append(("earth_pressure", [say("note.line_load_thrust"), added.force]))


def _as_deep_as_can_be(bands: Iterator[BandPressure], needed: float) -> list[BandPressure]:
    """Soil that has no answer to the earthquake matters only above the level that is `needed`."""
    found: list[BandPressure] = []
    try:
        found.extend(bands)
    except InputError as error:
        is_deep = found and found[-1].band.bottom <= needed + TOUCH
        if error.code not in (*NO_SOLUTION, "missing_key") or not is_deep:
            raise
    return found


def as_loading(bands: Iterable[BandPressure]) -> Loading:
    """Soil takes no tension."""
    pieces = []
    for each in bands:
        start, end, first, last = -each.band.top, -each.band.bottom, each.upper.value, each.lower.value
        if first * last < 0:
            zero = start + (end - start) * first / (first - last)
            start, end = (zero, end) if first < 0 else (start, zero)
        if end - start > 1e-9:
            pieces.append(Trapezoid(start, end, max(first, 0.0), max(last, 0.0)))
    return Loading(tuple(pieces))


def _water(found: Pressures, situation: QuaySituation, deepest: float) -> None:
    gamma, residual = situation.behind.water_unit_weight, situation.residual
    sea = -deepest if situation.sea is None else situation.sea
    if residual is not None and residual > sea + TOUCH and not situation.conventions.uniform_backfill:
        pressure = define(
            "residual_pressure", "p_w", PRESSURE, gamma * measured("residual_head", "h'", LENGTH, residual - sea)
        )
        rising, level = Trapezoid(-residual, -sea, 0.0, pressure.value), Trapezoid(-sea, deepest, *[pressure.value] * 2)
        found.residual = Loading((rising,) * (not situation.conventions.short_residual) + (level,)).between()
        found.workings.append(("water", [pressure] * (situation.sea is not None)))
    if situation.kh and not situation.conventions.no_dynamic_water and (depth := min(sea, found.back.top)) > TOUCH:
        force = westergaard(
            measured("open_water_depth", "h_d", LENGTH, depth), (0.0, 0.0), situation.kh, gamma
        ).horizontal
        assert isinstance(force, Quantity)
        shares = [step / DYNAMIC_PIECES for step in range(DYNAMIC_PIECES + 1)]
        shape = Loading(tuple(Trapezoid(depth * (a**2 - 1), depth * (b**2 - 1), a, b) for a, b in pairwise(shares)))
        scale = force.value / shape.force
        found.dynamic = Loading(tuple(Trapezoid(p.start, p.end, scale * p.first, scale * p.last) for p in shape.pieces))
        found.workings.append(("water", [force, say("note.dynamic_pieces")]))


def _screen(found: Pressures, underside: float, width: float) -> None:
    """棚の遮へい: the soil above a platform presses only below the lines from its rear edge."""
    start = -underside
    if width > 10 * TOUCH:
        below = [each for each in found.active_bands if each.band.top <= underside + TOUCH]
        weakest = min(
            (each for each in below if each.band.top > underside - 2 * width), key=lambda e: e.band.soil.friction.value
        )
        phi, theta, w = weakest.band.soil.friction, weakest.theta, measured("platform_width", "w", LENGTH, width)
        natural = w * tan(phi - theta if theta else phi) if weakest.coefficient else 0 * w
        shielded = define("screened_depth", "d_1", LENGTH, natural)
        exposed = define("full_pressure_depth", "d_2", LENGTH, w * tan(plane_angle(found.back, weakest, "active")))
        column = replace(found.back, top=underside)
        own = as_loading(_as_deep_as_can_be(column.pressures("active"), underside - shielded.value))
        first, last = start + shielded.value, start + max(exposed.value, shielded.value + TOUCH)
        ramp = Trapezoid(first, last, own.at(first), found.active.at(last))
        found.active = (
            own.between(end=first) + Loading((ramp,)).between(end=max(0.0, first)) + _below_seabed(found, ramp)
        )
        ordinates = [
            define("pressure_at_screened_depth", "p_d1", PRESSURE, ramp.first),
            define("pressure_at_full_depth", "p_d2", PRESSURE, ramp.last),
        ]
        found.workings.append(("screening", [say("note.screening"), shielded, exposed, *ordinates]))
    found.active, found.residual, found.dynamic = (
        each.between(start) for each in (found.active, found.residual, found.dynamic)
    )


def _below_seabed(found: Pressures, ramp: Trapezoid) -> Loading:
    """The screening ends at the seabed, if not sooner."""
    return found.active.between(min(ramp.end, max(0.0, ramp.start)))


def plane_angle(column: Column, each: BandPressure, state: State) -> Quantity:
    if each.clay_plane:
        return each.clay_plane
    delta = column.friction(each.band, state) if state == "active" else None
    angle = failure_plane(each.band.soil.friction, delta, each.theta, state == "active")
    return define(f"{state}_angle", f"ζ_{state[0].upper()}{each.name}", DEGREE, angle, each.name)
