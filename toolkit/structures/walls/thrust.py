"""The active thrust on a back, by the method that the conditions name."""

import math
from collections.abc import Hashable
from dataclasses import field

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.frohlich import converted
from toolkit.mechanics.earth.layered_pressure import Distribution, layered_pressure, seismic_angle
from toolkit.mechanics.earth.plane_ground import first_slope, is_level_and_even, plane_ground
from toolkit.mechanics.earth.soil import Back, Band, Earth
from toolkit.mechanics.earth.trial_wedge import Wedge, centre_of_pressure, trial_wedge
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Item, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Arrow, Diagram, Pressure, Trace, angle_mark
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Origin, Quantity, cos, define, measured, sin, total
from toolkit.model.working.units import COEFFICIENT, DEGREE, FORCE, LENGTH, PRESSURE
from toolkit.site.wall_friction import given_wall_friction
from toolkit.structures.limits import wall_friction_by_rule
from toolkit.structures.walls.situation import WallSituation

DEPTHS = 10
TOLERATED = 0.005  # the share by which a closed form's ground may differ in thrust from the drawn ground


@frozen
class Thrust:
    force: Force
    workings: list[Item]
    diagrams: list[Diagram]
    warnings: list[Message]


@frozen
class _Solution:
    distribution: Distribution
    delta: Quantity
    wedge: Wedge | None
    workings: list[Item] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    search: list[Item] = field(default_factory=list)


def earth_thrust(situation: WallSituation, back: Back, horizontal: bool, convert_for: Quantity | None = None) -> Thrust:
    """`convert_for` is the height in Fröhlich's conversion, where that is not the back's own."""
    conventions = situation.conventions
    key = (
        back,
        back is situation.site.back,
        horizontal,
        convert_for,
        conventions.method,
        conventions.frohlich,
        conventions.thrust_at_third,
        situation.behind.water,
    )
    if key not in situation.thrusts:
        situation.thrusts[key] = _worked_out(situation, back, horizontal, convert_for)
    thrust: Thrust = situation.thrusts[key]
    return thrust


def _worked_out(situation: WallSituation, back: Back, horizontal: bool, convert_for: Quantity | None) -> Thrust:
    earth, method = situation.behind, situation.conventions.method
    if situation.conventions.frohlich:
        earth = converted(earth, back, convert_for or back.height)
    solution = (_by_wedge if method == "trial-wedge" else _by_coefficient)(situation, earth, back)
    size, height = solution.distribution.force, solution.distribution.height
    at = back.at(back.foot[1] + (height.value if height else 0.0))
    if horizontal:
        force = Force("earth_force", at, horizontal=size)
    else:
        inclination = back.angle + solution.delta
        vertical = define("earth_force_vertical", "P_V", FORCE, size * sin(inclination))
        force = Force(
            "earth_force", at, vertical, define("earth_force_horizontal", "P_H", FORCE, size * cos(inclination))
        )

    levels, ordinates = zip(*solution.distribution.ordinates, strict=True)
    diagrams: list[Diagram] = [Pressure(say("label.earth"), "earth", "back", tuple(map(back.at, levels)), ordinates)]
    if back.virtual:
        diagrams.append(Trace(say("label.virtual_back"), "construction", (back.foot, back.top)))
    warnings = solution.warnings
    if size.value <= 0:
        warnings.append(say("warning.no_thrust"))
    else:
        direction = -(force.horizontal or size).value, -force.vertical.value if force.vertical else 0.0
        diagrams.append(Arrow("earth", at, direction, (size,)))
    wedge = solution.wedge if size.value > 0 else None
    if wedge:
        diagrams += [Trace(None, "slip", wedge.outline), angle_mark(back.foot, wedge.angle, back.height.value / 5)]
        if (short := wedge.outline[-1][0] - earth.drawn_to) > TOUCH:
            warnings.append(say("warning.ground_short", short=short))
    pushed = [load for load in earth.line_loads if load.horizontal and load.at[0] > back.top[0] + TOUCH]
    warnings += [say("warning.line_load_on_fill", name=load.name) for load in pushed]

    plane = say("note.back_virtual" if back.virtual else "note.back_face")
    named: list[object] = [_method_note(situation), plane, back.height, back.angle, solution.delta, size, height]
    named += [*solution.workings, wedge and wedge.angle, force.vertical, force.horizontal, *solution.search]
    return Thrust(force, [item for item in named if isinstance(item, Quantity | Message | Table)], diagrams, warnings)


def _method_note(situation: WallSituation) -> Message:
    method = situation.conventions.method.replace("mononobe-okabe", "coulomb")
    if situation.kh and method in ("coulomb", "rankine"):
        method = "mononobe-okabe"
    return say(f"note.method_{method.replace('-', '_')}")


def _by_wedge(situation: WallSituation, earth: Earth, back: Back) -> _Solution:
    slope = first_slope(earth, back)
    delta = _wall_friction(situation, earth, back, slope)
    wedge = trial_wedge(earth, back, delta, situation.kh)
    # On a virtual back the friction follows the mean slope of the wedge's surface, which the wedge itself sets.
    for _ in range(6 if back.virtual else 0):
        end = wedge.outline[-1]
        slope = measured(
            "ground_slope", "β", DEGREE, math.degrees(math.atan2(end[1] - back.top[1], end[0] - back.top[0]))
        )
        revised = _wall_friction(situation, earth, back, slope)
        if abs(revised.value - delta.value) < 0.01:
            break
        delta, wedge = revised, trial_wedge(earth, back, revised, situation.kh)
    height = define("thrust_height", "y_A", LENGTH, back.height / 3)
    situation.thrusts[_plane_key(earth, back, delta, back.height.value)] = wedge.force.value
    if not situation.conventions.thrust_at_third and wedge.force.value > 0:
        height = define("thrust_height", "y_A", LENGTH, _true_height(situation, earth, back, delta, wedge.force.value))
    at_foot = define("pressure_at_foot", "p_A", PRESSURE, 2 * wedge.force / back.height)
    triangle = Distribution(wedge.force, height, ((back.top[1], 0.0), (back.foot[1], at_foot.value)))
    (x1, y1), (x2, y2) = wedge.outline[:2]
    search: list[Item] = [say("note.slip_plane", x1=x1, y1=y1, x2=x2, y2=y2)]
    search += [say("note.trials"), wedge.neighbours()] if back is situation.site.back else []
    return _Solution(triangle, delta, wedge, [at_foot], search=search)


def _plane_key(earth: Earth, back: Back, delta: Quantity, depth: float) -> Hashable:
    plane = tuple(round(each, 5) for each in (*back.top, back.angle.value, delta.value, depth))
    return plane, earth.water, earth.surface, earth.surcharges


def _true_height(situation: WallSituation, earth: Earth, back: Back, delta: Quantity, force: float) -> float:
    """From the wedges down to each depth. Cuts on one plane share those, so they are at fixed depths."""
    step, height = situation.site.back.height.value / DEPTHS, back.height.value
    depths = [step * number for number in range(1, math.ceil(height / step - 0.2))]

    def thrust(depth: float) -> float:
        key = _plane_key(earth, back, delta, depth)
        if key not in situation.thrusts:
            upper = Back(back.at(back.top[1] - depth), back.top, back.virtual)
            situation.thrusts[key] = trial_wedge(earth, upper, delta, situation.kh).force.value
        return float(situation.thrusts[key])

    return centre_of_pressure([*depths, height], [*map(thrust, depths), force])


def _by_coefficient(situation: WallSituation, earth: Earth, back: Back) -> _Solution:
    method, kh, alpha = situation.conventions.method, situation.kh, back.angle
    beta, bands = first_slope(earth, back), earth.bands(back)
    delta = _wall_friction(situation, earth, back, beta)
    given = _given_coefficient(situation) if method == "coefficient" else None

    def coefficient(band: Band, theta: Quantity | None) -> Expression:
        if given:
            return given
        phi = band.soil.friction
        coefficients.require_standing(phi, beta, theta, band.soil.name)
        coefficients.require_steep_back(alpha, delta, theta)
        if method == "rankine" and theta is None:
            return coefficients.rankine(phi, beta)
        return coefficients.coulomb(phi, delta, alpha, beta, theta)

    shaking = None if given else kh
    layered_pressure(bands, coefficient, None, shaking)  # so that its refusals, which say more, come first
    surcharges, wedge, warnings = earth.surcharges, None, []
    if back is situation.site.back or not is_level_and_even(earth, back):
        ground = plane_ground(earth, back, beta, delta, kh)
        surcharges, wedge = ground.surcharges, None if given else ground.assumed
        if ground.shortfall > TOLERATED:
            raise refuse("ground_not_plane", method=method, percent=100 * ground.shortfall)
        if ground.shortfall < -TOLERATED:
            warnings.append(say("warning.ground_idealised", method=method, percent=-100 * ground.shortfall))

    surcharge = None
    if surcharges:
        load = total(each.pressure for each in surcharges)
        if abs(alpha.value * beta.value) > 1e-6:
            load = load * cos(alpha) * cos(beta) / cos(alpha - beta)
        surcharge = define("uniform_surcharge", "q_0", PRESSURE, load)
    distribution = layered_pressure(bands, coefficient, surcharge, shaking, cohesive=given is None)
    return _Solution(distribution, delta, wedge, warnings=warnings)


def _given_coefficient(situation: WallSituation) -> Quantity:
    case = situation.case
    value = case.coefficient or (None if case.seismic else situation.site.conditions.earth_pressure.coefficient)
    if value is None:
        raise refuse("seismic_coefficient" if case.seismic else "missing_key", key="earth_pressure.coefficient")
    return define("given_coefficient", "K", COEFFICIENT, value, origin=Origin.GIVEN)


def _wall_friction(situation: WallSituation, earth: Earth, back: Back, slope: Quantity) -> Quantity:
    """Returns the wall friction (壁面摩擦角) on the back of the wall, or on that of a cut."""
    method = situation.conventions.method
    if method == "rankine":
        return define("wall_friction", "δ", DEGREE, slope)
    key, given = _given_friction(situation, back)
    symbol = "δ" if key == "wall_friction" else "δ_s"
    if method == "coefficient":
        return define(key, symbol, DEGREE, given or 0.0, origin=Origin.DEFAULT if given is None else Origin.GIVEN)
    weakest = min((band.soil for band in earth.bands(back)), key=lambda soil: soil.friction.value)
    if given is not None:
        return given_wall_friction(key, symbol, given, weakest)
    is_cut = back.foot != situation.site.back.foot
    subject = weakest.name if is_cut and len(earth.strata) > 1 else ""
    if not back.virtual:
        return wall_friction_by_rule(situation.criteria, weakest.friction, key, symbol, subject)
    rising = slope if slope.value > 1e-4 else measured("ground_slope", "β", DEGREE, 0.0)
    rule = coefficients.rankine_inclination(weakest.friction, rising, situation.kh and seismic_angle(situation.kh))
    return define(key, symbol, DEGREE, rule, subject, Origin.UNCONFIRMED)


def _given_friction(situation: WallSituation, back: Back) -> tuple[str, float | None]:
    """Returns the key of the wall friction that applies to a back, and its value if the case gives one."""
    case, main = situation.case, situation.site.back
    is_face_of_cut = back.foot != main.foot and not back.virtual
    if is_face_of_cut and case.stem_wall_friction is not None:
        return "stem_wall_friction", case.stem_wall_friction
    if back.virtual != main.virtual:
        return "stem_wall_friction", None
    return "wall_friction", case.wall_friction
