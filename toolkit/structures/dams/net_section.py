"""A plane through a gallery or any other void, where only the concrete bears and resists."""

import math
from collections.abc import Sequence
from dataclasses import replace

from shapely import LineString, Point, affinity
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.members.concrete import plain_section
from toolkit.mechanics.rigid_body.stability import Plane, Reaction, Resultant
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, lines, vertices, without
from toolkit.model.working.checks import Check, compare
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, measured, total
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, PRESSURE
from toolkit.structures.dams.dam import Dam
from toolkit.structures.gravity.stability import Stability, Support, sliding_check

Span = tuple[float, float]  # distances along the plane
BISECTIONS = 40


@frozen
class NetSection:
    """The concrete on a plane, under a resultant that presses on it."""

    spans: Sequence[Span]  # from the toe
    forces: Resultant
    eccentricity: Quantity  # from the concrete's centroid, towards the toe
    area: Quantity
    toe_modulus: Quantity
    heel_modulus: Quantity

    def edge_stresses(self) -> tuple[Expression, Expression]:
        """Returns the linear stresses at the toe and at the heel."""
        mean = self.forces.normal / self.area
        moment = define("bending_moment", "M", MOMENT, self.forces.normal * self.eccentricity)
        return mean + moment / self.toe_modulus, mean - moment / self.heel_modulus

    @property
    def kern(self) -> Expression:
        """The eccentricity, on the resultant's side, at which the other edge begins to open."""
        return (self.heel_modulus if self.eccentricity.value >= 0 else self.toe_modulus) / self.area

    def from_pressed_edge(self) -> tuple[list[Span], float]:
        """Returns the spans and the resultant's distance, both from the edge that is pressed the more."""
        width, distance = self.forces.plane.width.value, self.forces.from_toe.value
        assert distance is not None
        if self.eccentricity.value >= 0:
            return list(self.spans), distance
        return [(width - end, width - start) for start, end in reversed(self.spans)], width - distance


def net_section(dam: Dam, forces: Resultant) -> NetSection | None:
    """Returns the net section of a plane, or None where all of it bears or the body is lifted off it."""
    spans = _concrete_spans(dam, forces.plane)
    lost = forces.plane.width.value - _length(spans, math.inf)
    if not spans or lost <= 2 * TOUCH or not isinstance(forces.from_toe, Quantity):
        return None
    section = plain_section(spans)
    centre = measured("section_centre", "x_c", LENGTH, section.centre)
    eccentricity = define("net_eccentricity", "e_n", LENGTH, centre - forces.from_toe)
    return NetSection(spans, forces, eccentricity, section.area, section.front_modulus, section.back_modulus)


def _concrete_spans(dam: Dam, plane: Plane) -> list[Span]:
    just_above = affinity.translate(LineString([plane.toe, plane.heel]), yoff=1.5 * TOUCH)
    gaps = []
    for crossing in lines(just_above & _idle(dam, just_above)):
        if crossing.length > 2 * TOUCH:
            gaps.append(sorted(just_above.project(Point(point)) for point in vertices(crossing)))
    spans, start = [], 0.0
    for gap in sorted(gaps):
        spans.append((start, gap[0]))
        start = gap[-1]
    spans.append((start, plane.width.value))
    return [(start, end) for start, end in spans if end - start > TOUCH]


def _idle(dam: Dam, plane: LineString) -> BaseGeometry:
    """Returns what carries nothing across a plane: the voids, and above the base any part that is only weight."""
    is_base = plane.bounds[1] <= dam.body.foot + 2 * TOUCH
    if is_base or (plane & dam.load_bearing).length <= 2 * TOUCH:
        return dam.voids
    return without(dam.outline, dam.load_bearing)


def on_net_section(gross: Stability, net: NetSection, support: Support) -> Stability:
    """Returns the stability checks with the concrete alone resisting shear and bearing the pressure."""
    forces = gross.forces
    bonds = _bonds(net, support)
    bond = define("net_bond", "R_c", FORCE, total(bonds)) if bonds else None
    unbonded = replace(support, adhesion=None, shear_strength=None, passive=bond)
    found = replace(
        gross,
        eccentricity=_eccentricity_check(net, support),
        sliding=sliding_check(forces.normal, forces.shear, forces, unbonded),
    )
    if support.allowable_bearing is None or gross.reaction.peak.value is None:
        return found
    reaction = _reaction(net)
    return replace(found, reaction=reaction, bearing=compare("bearing", reaction.peak, "≤", support.allowable_bearing))


def _eccentricity_check(net: NetSection, support: Support) -> Check:
    """Checks the eccentricity against the net kern, which stands in for a sixth of the width."""
    ratio = support.criteria.limit("eccentricity", "r_e")
    limit = define("allowable_eccentricity", "e_a", LENGTH, 6 * ratio * net.kern)
    size = net.eccentricity
    if size.value < 0:
        size = define("eccentricity_size", "e'", LENGTH, abs(size))
    return compare("eccentricity", size, "≤", limit)


def _bonds(net: NetSection, support: Support) -> list[Expression]:
    """Returns the adhesion over the effective width, and the shear strength over the concrete in compression."""
    spans, distance = net.from_pressed_edge()
    bonds = []
    if support.adhesion and support.adheres:
        bonds.append(support.adhesion * measured("effective_width", "B'", LENGTH, _length(spans, 2 * distance)))
    if support.shear_strength:
        bonds.append(support.shear_strength * measured("shear_length", "l", LENGTH, _length(spans, _pressed_to(net))))
    return bonds


def _reaction(net: NetSection) -> Reaction:
    """Returns the pressure under the concrete, which is linear and has no tension."""
    width = net.forces.plane.width.value
    at_toe, at_heel = net.edge_stresses()
    is_at_toe = net.eccentricity.value >= 0
    if min(at_toe.value, at_heel.value) >= 0:
        toe, heel = define("bearing_toe", "q_t", PRESSURE, at_toe), define("bearing_heel", "q_h", PRESSURE, at_heel)
        peak = define("bearing_max", "q_max", PRESSURE, toe if is_at_toe else heel)
        return Reaction(peak, (toe, heel), ((0.0, toe.value), (width, heel.value)))
    spans, _ = net.from_pressed_edge()
    reach = _pressed_to(net)
    greatest = net.forces.normal.value * reach / _wedge(spans, reach)[0]
    peak = define("bearing_max", "q_max", PRESSURE, greatest, origin=Origin.SEARCHED)
    if is_at_toe:
        return Reaction(peak, (), ((0.0, greatest), (reach, 0.0)))
    return Reaction(peak, (), ((width - reach, 0.0), (width, greatest)))


def _pressed_to(net: NetSection) -> float:
    """Returns how far from the pressed edge the plane is in compression, where it can take no tension."""
    spans, distance = net.from_pressed_edge()
    near, far = distance, net.forces.plane.width.value
    if abs(net.eccentricity.value) <= net.kern.value:
        return far
    if distance <= 0:
        return 0.0
    for _ in range(BISECTIONS):
        middle = (near + far) / 2
        force, moment = _wedge(spans, middle)
        if moment < force * distance:
            near = middle
        else:
            far = middle
    return far


def _up_to(spans: Sequence[Span], reach: float) -> list[Span]:
    return [(start, min(end, reach)) for start, end in spans if start < reach]


def _length(spans: Sequence[Span], reach: float) -> float:
    return sum(end - start for start, end in _up_to(spans, reach))


def _wedge(spans: Sequence[Span], reach: float) -> tuple[float, float]:
    """Returns the force, and its moment about the edge, of a pressure that falls at unit slope to zero at `reach`."""
    force = moment = 0.0
    for start, end in _up_to(spans, reach):
        force += reach * (end - start) - (end**2 - start**2) / 2
        moment += reach * (end**2 - start**2) / 2 - (end**3 - start**3) / 3
    return force, moment
