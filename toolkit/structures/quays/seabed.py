"""Spreads a quay's base pressure through its mound, and checks the seabed that bears it (基礎地盤の支持力)."""

import math
from collections.abc import Sequence

from toolkit.mechanics.earth.soil import CLEAR, Back, Soil
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import (
    PI,
    Expression,
    Missing,
    Quantity,
    atan,
    define,
    exp,
    least,
    measured,
    tan,
    total,
)
from toolkit.model.working.units import DEGREE, LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.cuts import increased
from toolkit.structures.gravity.stability import Stability
from toolkit.structures.quays.bearing_slip import governing_note
from toolkit.structures.quays.foundation import Foundation
from toolkit.structures.quays.quay import QuaySituation

KEY = "seabed_bearing"
STEEPEST_CHART = 40  # degrees: the bearing factors grow no further
REACH = 3  # spread widths: the seabed so far in front holds down the ground that would heave


@frozen
class Spread:
    """A spread is the pressure of one loading on the bottom of the mound."""

    seabed: Soil
    width: Quantity
    peak: Quantity
    outline: tuple[XY, XY, XY, XY]  # from the front of the loaded base down, along the mound's bottom, and up
    is_cut_short: bool  # by the mound's own edge

    @property
    def level(self) -> float:
        """The level of the mound's bottom."""
        return self.outline[1][1]


def asks_for_capacity(foundation: Foundation) -> bool:
    """Returns whether the seabed's pressure has a limit: one that is given, or the formula's."""
    table = foundation.conditions.mound
    if table.allowable_bearing is not None:
        return True
    if table.by_formula is not None:
        return table.by_formula
    return foundation.quay.standard.follows("fishing-port") and not foundation.has_rock_under_mound


def check_seabed(
    sheet: Worksheet, situation: QuaySituation, foundation: Foundation, loadings: Sequence[Stability]
) -> None:
    """Lists the pressure under the mound for the worst of some loadings, and checks it where that is asked for."""
    is_asked = asks_for_capacity(foundation)
    spreads = [spread for each in loadings if (spread := _spread(situation, foundation, each))]
    if len(spreads) < len(loadings):
        sheet.step("spread", not_checked(KEY, say("note.no_spread")) if is_asked else None)
        return
    spread = max(spreads, key=lambda each: each.peak.value)
    check = None
    if is_asked:
        checks = [compare(KEY, each.peak, "≤", _allowable(situation, foundation, each)) for each in spreads]
        spread, check = max(zip(spreads, checks, strict=True), key=lambda each: each[1].severity)
    loading = governing_note(len(loadings), is_first=spread is spreads[0])
    sheet.step("spread", say("note.spread"), loading, spread.peak, check)
    sheet.diagrams.append(Trace(None, "construction", spread.outline, (spread.peak, spread.width), Subject.BEARING))
    if spread.is_cut_short:
        sheet.warnings.append(say("warning.mound_narrow"))


def _spread(situation: QuaySituation, foundation: Foundation, loading: Stability) -> Spread | None:
    """Returns the spread of one loading, or None where its resultant is off the base or has no mound under it."""
    forces, reaction = loading.forces, loading.reaction
    if isinstance(reaction.peak, Missing) or isinstance(forces.from_toe, Missing):
        return None
    x, top = forces.plane.at(forces.from_toe.value)
    layers = foundation.layers_under(x)
    below = next((number for number, layer in enumerate(layers) if layer[0] not in foundation.mound), 0)
    if below == 0:
        return None
    seabed, bottom, _ = layers[below]
    front, rear = (forces.plane.at(distance) for distance, _ in reaction.ordinates)
    depth = measured("mound_thickness", "D_m", LENGTH, top - bottom)
    angle = define("resultant_angle", "θ_R", DEGREE, atan(forces.table.horizontal / forces.table.vertical))
    start, end = foundation.extent_at(bottom, x)
    ahead, is_short_ahead = _run(situation, depth, angle, "front", front[0] - start)
    behind, is_short_behind = _run(situation, depth, angle, "back", end - rear[0])
    nearer_edge = least(forces.from_toe, forces.plane.width - forces.from_toe)
    loaded = define("mound_contact", "b_0", LENGTH, least(forces.plane.width, 3 * nearer_edge))
    width = define("seabed_width", "b_1", LENGTH, loaded + ahead + behind)
    if width.value <= CLEAR:
        return None
    own = define("mound_pressure", "q_R", PRESSURE, _overburden(situation, foundation, layers[:below], x))
    peak = define("seabed_pressure", "q'_max", PRESSURE, loaded / width * reaction.peak + own)
    outline = front, (front[0] - ahead.value, bottom), (rear[0] + behind.value, bottom), rear
    return Spread(seabed, width, peak, outline, is_short_ahead or is_short_behind)


def _run(situation: QuaySituation, depth: Quantity, lean: Quantity, side: str, room: float) -> tuple[Quantity, bool]:
    """Returns how far the load spreads to one side, and whether the mound's edge cuts that short."""
    figure = situation.conventions.figures.figure("mound", "spread_angle")
    usual = figure.quantity("spread_angle", "α_m", DEGREE)
    angle = usual + lean if side == "front" else usual - lean
    run: Expression = depth * tan(angle if angle.value < 85 else least(angle, 85))
    is_short = run.value > room + 10 * TOUCH
    if is_short:
        run = least(run, measured(f"mound_{side}", f"l_m{side[0]}", LENGTH, room))
    return define(f"spread_{side}", f"s_{side[0]}", LENGTH, run), is_short


def _overburden(
    situation: QuaySituation, foundation: Foundation, layers: Sequence[tuple[Soil, float, float]], x: float
) -> Expression:
    """Returns the effective weight of some layers."""
    water = foundation.water_line(situation)
    level = -math.inf if water is None else water.at(x)
    terms: list[Expression] = []
    for soil, top, bottom in layers:
        parting = min(max(level, bottom), top)
        for wet, thickness in ((False, top - parting), (True, parting - bottom)):
            if thickness > TOUCH:
                layer = measured("mound_layer", f"D_{len(terms) + 1}", LENGTH, thickness, str(len(terms) + 1))
                terms.append(soil.effective(wet) * layer)
    return total(terms)


def _allowable(situation: QuaySituation, foundation: Foundation, spread: Spread) -> Quantity | Missing:
    """Returns the pressure that is allowed on the seabed: as it is given, or by the formula of a strip."""
    table = foundation.conditions.mound
    if table.allowable_bearing is not None:
        given = stated(table, "allowable_bearing", "q'_a", PRESSURE, key="seabed_allowable")
        return increased(given, situation.criteria.bearing_increase)
    soil = spread.seabed
    if soil.given_friction is None:
        return Missing("seabed_allowable", "q'_a", PRESSURE, say("note.seabed_no_strength", soil=soil.name))
    x = spread.outline[1][0]
    water = foundation.water_line(situation)
    is_wet = water is not None and water.at(x) > spread.level - spread.width.value
    cover = define("seabed_cover", "q_f", PRESSURE, _cover(situation, spread))
    capacity = _net_capacity(soil, is_wet, spread.width, cover)
    factor = situation.conventions.figures.figure("mound", "seabed_factor").quantity("seabed_factor", "F_q", RATIO)
    return define("seabed_allowable", "q'_a", PRESSURE, capacity / factor + cover)


def _cover(situation: QuaySituation, spread: Spread) -> Expression | float:
    """Returns the effective weight over the mound's bottom, where the seabed in front is lowest within reach."""
    earth = situation.in_front
    if earth is None:
        return 0.0
    near = -spread.outline[1][0]  # the earth in front is mirrored
    x, lowest = min(earth.surface.part(near, near + REACH * spread.width.value), key=lambda point: point[1])
    if lowest <= spread.level + CLEAR:
        return 0.0
    bands = earth.bands(Back((x, spread.level), (x, lowest)))
    return total(band.soil.effective(band.wet) * (band.top - band.bottom) for band in bands)


def _net_capacity(soil: Soil, is_wet: bool, width: Quantity, cover: Quantity) -> Expression:
    """Returns the ultimate pressure of a strip under a vertical load, by the factors of Prandtl and Meyerhof."""
    if soil.friction.value == 0:
        return soil.cohesion * define("seabed_nc", "N_c", RATIO, PI + 2)
    phi = soil.friction if soil.friction.value <= STEEPEST_CHART else least(soil.friction, STEEPEST_CHART)
    nq = define("seabed_nq", "N_q", RATIO, exp(PI * tan(phi)) * tan(45 + phi / 2) ** 2)
    n_gamma = define("seabed_n_gamma", "N_γ", RATIO, (nq - 1) * tan(1.4 * phi))
    capacity = 0.5 * soil.effective(is_wet) * width * n_gamma + cover * nq
    if soil.cohesion.value:
        capacity += soil.cohesion * define("seabed_nc", "N_c", RATIO, (nq - 1) / tan(phi))
    return capacity
