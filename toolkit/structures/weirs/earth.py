"""Silt and earth on a weir's upstream face."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.layered_pressure import Distribution, layered_pressure, seismic_angle
from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth
from toolkit.mechanics.rigid_body.weights import soil_masses
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, common, level_line, up_to, window
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Expression, Number, Origin, Quantity, define, measured, total
from toolkit.model.working.units import DEGREE, FORCE, PRESSURE
from toolkit.site.constants import stated
from toolkit.site.strata import strata_under
from toolkit.structures.gravity.earth import earth_force, pressure_diagram
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.silt import add_silt_thrust, silt_bed, silt_coefficient
from toolkit.structures.limits import wall_friction_by_rule
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.weir import Weir


@frozen
class SiltOnBed:
    """What the silt does where it lies on the bed."""

    overburden: Quantity
    pressure: Quantity


def add_silt(loads: Loads, situation: WeirSituation) -> SiltOnBed | None:
    """Adds the silt, which fills from the bed up to the crest."""
    weir, level = situation.site, situation.back_water
    silt, bed = weir.conditions.silt, weir.upstream_bed
    if silt is None or weir.crest - bed <= CLEAR:
        return None
    earth = silt_bed(silt, weir.crest, weir.water_unit_weight, level)
    x = up_to(weir.body.back, bed)[-1][0]
    back = Back((x, bed), (x, weir.crest))
    weight = total(band.soil.effective(band.wet) * (band.top - band.bottom) for band in earth.bands(back))
    overburden = define("silt_overburden", "q_e", PRESSURE, weight)
    pressure = define("silt_pressure", "p_e", PRESSURE, silt_coefficient(silt) * overburden)
    loads.add("silt", [], pressure)
    add_silt_thrust(loads, silt, earth, back)
    if situation.conventions.on_faces:
        over = weir.body.over_back if _has_ledge(weir) else common(weir.body.over_back, window(right=x))
        masses = soil_masses("silt_weight", earth, common(over, window(bottom=bed)), level)
        loads.add_weights("silt", masses, shaken=False)
    return SiltOnBed(overburden, pressure)


def add_earth(loads: Loads, situation: WeirSituation, silt: SiltOnBed | None) -> None:
    """Adds the earth pressure under the bed, with Coulomb's or Mononobe-Okabe's coefficient for each face."""
    weir, level = situation.site, situation.back_water
    if weir.upstream_bed <= CLEAR:
        return
    surface = Profile(((0.0, weir.upstream_bed),))
    strata = strata_under(surface, weir.section, weir.body.solid, weir.soils)
    earth = Earth(surface, strata, 0.0, weir.water_unit_weight, level_line(level))
    faces = {band: face for face in reversed(_pressed_faces(weir)) for band in earth.bands(face)}
    delta = _wall_friction(situation, faces)
    angles = {}
    for number, (band, face) in enumerate(faces.items(), 1):
        angles[band] = measured("back_angle", f"α_{number}", DEGREE, face.angle.value, str(number))
    pressure = _pressure(situation, angles, delta, silt)
    _add_thrusts(loads, situation, pressure, faces, angles, delta)
    if _has_ledge(weir) and situation.conventions.on_faces:
        loads.add_weights("earth_pressure", soil_masses("soil_weight", earth, weir.body.over_back, level))
    loads.diagrams.append(pressure_diagram(pressure, "earth", weir.body.base.heel[0]))


def _pressure(
    situation: WeirSituation, angles: Mapping[Band, Quantity], delta: Quantity, silt: SiltOnBed | None
) -> Distribution:
    kh, conventions = situation.kh, situation.conventions
    plain_angle = seismic_angle(kh) if kh else None

    def coefficient(band: Band, apparent_angle: Quantity | None) -> Expression:
        theta = apparent_angle or plain_angle
        coefficients.require_standing(band.soil.friction, Number(0.0), theta, band.soil.name)
        coefficients.require_steep_back(angles[band], delta, theta)
        return coefficients.coulomb(band.soil.friction, delta, angles[band], Number(0.0), theta)

    start: Expression | None = None
    if not conventions.on_faces:
        start = silt.pressure if silt else Number(0.0)
    overburden = silt.overburden if silt else None
    apparent_kh = kh if conventions.water_shaken else None
    return layered_pressure(list(angles), coefficient, overburden, apparent_kh, running_from=start)


def _add_thrusts(
    loads: Loads,
    situation: WeirSituation,
    pressure: Distribution,
    faces: Mapping[Band, Back],
    angles: Mapping[Band, Quantity],
    delta: Quantity,
) -> None:
    forces, workings = [], []
    for number, (band, (size, height)) in enumerate(zip(faces, pressure.parts, strict=True), 1):
        workings += [size, height]
        if height is None:
            continue
        if situation.conventions.on_faces:
            forces.append(earth_force(size, faces[band].at(height.value), angles[band] + delta, str(number)))
        else:
            forces.append(earth_force(size, (loads.body.base.heel[0], height.value), delta, str(number)))
    vertical = define("earth_force_vertical", "P_V", FORCE, total(each.vertical for each in forces if each.vertical))
    horizontal = total(each.horizontal for each in forces if each.horizontal)
    sums = vertical, define("earth_force_horizontal", "P_H", FORCE, horizontal), pressure.force
    loads.add("earth_pressure", forces, *workings, *sums)


def _buried_face(weir: Weir) -> list[XY]:
    """Returns the upstream face from the level base up to the bed."""
    face = up_to(weir.body.back, weir.upstream_bed)
    heel = weir.body.base.heel
    return [(heel[0], 0.0), *face] if heel[1] > TOUCH else face


def _has_ledge(weir: Weir) -> bool:
    """Returns whether the buried face overhangs, or is anywhere flatter than 45°."""
    return any(not -TOUCH <= a[0] - b[0] <= b[1] - a[1] + TOUCH for a, b in pairwise(_buried_face(weir)))


def _pressed_faces(weir: Weir) -> list[Back]:
    """Returns the buried faces from the lowest, or where there is a ledge one vertical plane through the heel."""
    if _has_ledge(weir):
        x = weir.body.base.heel[0]
        return [Back((x, 0.0), (x, weir.upstream_bed))]
    faces = [Back(foot, top) for foot, top in pairwise(_buried_face(weir))]
    return [face for face in faces if face.height.value > TOUCH]


def _wall_friction(situation: WeirSituation, bands: Iterable[Band]) -> Quantity:
    case = situation.case
    weakest = min((band.soil for band in bands), key=lambda soil: soil.friction.value)
    if case.wall_friction is not None:
        if case.wall_friction > weakest.friction.value:
            fields = {"delta": case.wall_friction, "phi": weakest.friction.value, "soil": weakest.name}
            raise refuse("wall_friction_too_high", key="wall_friction", **fields)
        return stated(case, "wall_friction", "δ", DEGREE)
    if _has_ledge(situation.site):
        return define("wall_friction", "δ", DEGREE, 0.0, origin=Origin.DEFAULT)
    return wall_friction_by_rule(situation.criteria, weakest.friction)
