"""Silt and earth on a weir's upstream face."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from toolkit.mechanics.earth import coefficients
from toolkit.mechanics.earth.layered_pressure import layered_pressure, seismic_angle
from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth
from toolkit.mechanics.rigid_body.weights import body_forces, soil_masses
from toolkit.model.geometry import TOUCH, XY, Profile, common, level_line, up_to, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Number, Origin, Quantity, cos, define, measured, sin, total
from toolkit.model.working.units import DEGREE, FORCE, PRESSURE, RATIO
from toolkit.site.constants import stated, water_unit_weight
from toolkit.site.river import silt_bed, silt_thrust
from toolkit.site.strata import strata_under
from toolkit.structures.limits import CaseLimits, wall_friction_by_rule
from toolkit.structures.weirs.conditions import WeirCase
from toolkit.structures.weirs.site import Site


@dataclass
class Pressures:
    forces: list[Force] = field(default_factory=list)
    workings: list[Quantity] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    overburden: Expression | None = None
    at_foot: Expression | None = None


def silt_on(site: Site, level: float, on_faces: bool) -> Pressures:
    """From the bed up to the crest."""
    silt, bed = site.conditions.silt, site.upstream_bed
    if silt is None or site.crest - bed <= CLEAR:
        return Pressures()
    earth = silt_bed(silt, site.crest, water_unit_weight(site.conditions), level)
    x = up_to(site.body.back, bed)[-1][0]
    back = Back((x, bed), (x, site.crest))
    thrust, workings, diagram = silt_thrust(silt, earth, back)
    over = site.body.over_back if _has_ledge(site) else common(site.body.over_back, window(right=x))
    weights = body_forces(soil_masses("silt_weight", earth, common(over, window(bottom=bed)), level), None, 11)
    load = total(band.soil.effective(band.wet) * (band.top - band.bottom) for band in earth.bands(back))
    overburden = define("silt_overburden", "q_e", PRESSURE, load)
    at_foot = define(
        "silt_pressure", "p_e", PRESSURE, stated(silt, "coefficient", "C_e", RATIO, key="silt_coefficient") * overburden
    )
    return Pressures([thrust, *weights * on_faces], [at_foot, *workings], [diagram], overburden, at_foot)


def _buried_face(site: Site) -> list[XY]:
    heel = site.body.base.heel
    return [*[(heel[0], 0.0)] * (heel[1] > TOUCH), *up_to(site.body.back, site.upstream_bed)]


def _has_ledge(site: Site) -> bool:
    """A face flatter than 45°, or one that overhangs, is replaced by a vertical plane through the heel."""
    return any(not -TOUCH <= a[0] - b[0] <= b[1] - a[1] for a, b in pairwise(_buried_face(site)))


def earth_on(
    site: Site, limits: CaseLimits, case: WeirCase, level: float, silt: Pressures, on_faces: bool, apparent: bool
) -> Pressures:
    """Coulomb's or Mononobe-Okabe's coefficient for each face. `apparent` raises kh for soil under water."""
    bed, heel = site.upstream_bed, site.body.base.heel
    if bed <= CLEAR:
        return Pressures()
    surface = Profile(((0.0, bed),))
    strata = strata_under(surface, site.section, site.body.solid, site.soils)
    earth = Earth(surface, strata, 0.0, water_unit_weight(site.conditions), level_line(level))
    virtual = _has_ledge(site)
    faces = (
        [Back((heel[0], 0.0), (heel[0], bed))] if virtual else [Back(*each) for each in pairwise(_buried_face(site))]
    )
    owners = {band: face for face in reversed(faces) if face.height.value > TOUCH for band in earth.bands(face)}
    delta = _wall_friction(limits, case, list(owners), virtual)
    kh = stated(case, "kh", "k_h", RATIO) if case.seismic else None
    angles = {
        band: measured("back_angle", f"α_{n}", DEGREE, face.angle.value, str(n))
        for n, (band, face) in enumerate(owners.items(), 1)
    }
    plain_angle = seismic_angle(kh) if kh else None

    def coefficient(band: Band, apparent_angle: Quantity | None) -> Expression:
        theta = apparent_angle or plain_angle
        coefficients.require_standing(band.soil.friction, Number(0.0), theta, band.soil.name)
        coefficients.require_steep_back(angles[band], delta, theta)
        return coefficients.coulomb(band.soil.friction, delta, angles[band], Number(0.0), theta)

    start = None if on_faces else silt.at_foot or Number(0.0)
    pressure = layered_pressure(
        list(owners), coefficient, silt.overburden, kh if apparent else None, running_from=start
    )
    forces = []
    for number, ((band, face), (size, height)) in enumerate(zip(owners.items(), pressure.parts, strict=True), 1):
        if height is None:
            continue
        n, tilt = str(number), angles[band] + delta if on_faces else delta
        at = face.at(height.value) if on_faces else (heel[0], height.value)
        vertical = define("earth_force_vertical", f"P_V{n}", FORCE, size * sin(tilt), n)
        forces.append(
            Force(
                "earth_force", at, vertical, define("earth_force_horizontal", f"P_H{n}", FORCE, size * cos(tilt), n), n
            )
        )
    workings = [each for part in pressure.parts for each in part if each]
    workings += [
        define("earth_force_vertical", "P_V", FORCE, total(force.vertical for force in forces if force.vertical)),
        define("earth_force_horizontal", "P_H", FORCE, total(force.horizontal for force in forces if force.horizontal)),
    ]
    if virtual and on_faces:
        forces += body_forces(soil_masses("soil_weight", earth, site.body.over_back, level), kh, 21)
    levels, ordinates = zip(*pressure.ordinates, strict=True)
    diagram = Pressure(say("label.earth"), "earth", "back", tuple((heel[0], y) for y in levels), ordinates)
    return Pressures(forces, [*workings, pressure.force], [diagram])


def _wall_friction(limits: CaseLimits, case: WeirCase, bands: Sequence[Band], virtual: bool) -> Quantity:
    weakest = min((band.soil for band in bands), key=lambda soil: soil.friction.value)
    if case.wall_friction is not None:
        if case.wall_friction > weakest.friction.value:
            fields = {"delta": case.wall_friction, "phi": weakest.friction.value, "soil": weakest.name}
            raise refuse("wall_friction_too_high", key="wall_friction", **fields)
        return stated(case, "wall_friction", "δ", DEGREE)
    if virtual:
        return define("wall_friction", "δ", DEGREE, 0.0, origin=Origin.DEFAULT)
    return wall_friction_by_rule(limits, weakest.friction)
