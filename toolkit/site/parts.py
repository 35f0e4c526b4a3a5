"""The parts of a body as they are drawn, and what each of them weighs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.rigid_body.weights import Mass
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, areal, common, polygons
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Quantity, define
from toolkit.model.working.units import LENGTH, RATIO, UNIT_WEIGHT
from toolkit.site.bedding import split_bedding
from toolkit.site.body import Body, width_carried
from toolkit.site.constants import stated, unit_weights
from toolkit.site.loose_parts import split_loose
from toolkit.site.sides import one_piece

TALLEST_COPING, WIDEST_COPING = 0.5, 1.0  # m
LINING = 0.36  # of its perimeter: what lies along another part for so much is a lining of it


@frozen
class Parts:
    """The drawn shapes of a body, sorted by what they are to it. Each shape is of one material."""

    continuous: tuple[Shape, ...]  # they run the whole length of the structure
    structural: tuple[Shape, ...]  # those of them that have a strength, or all if none has; the rest is only weight
    spaced: tuple[Shape, ...]  # counterforts, buttresses and piers, which stand at intervals
    bedding: tuple[Shape, ...]  # blinding and crushed stone, which are taken as ground
    loose: tuple[Shape, ...] = ()  # those of the continuous parts that may not be bonded to the rest


def read_parts(section: Section, conditions: Conditions) -> Parts:
    """Sorts the shapes on the body's layers."""
    _require_thickness_with_spacing(conditions)
    continuous, spaced = [], []
    for shape in section.of(Role.BODY):
        if conditions.materials[shape.name].spacing is None:
            continuous.append(shape)
        else:
            spaced.append(shape)
    continuous, bedding = split_bedding(continuous, conditions)
    firm, loose = split_loose(continuous, conditions)
    if conditions.settled.loose_part == "ground":
        continuous, bedding, loose = firm, [*bedding, *loose], []
    strong = [part for part in continuous if conditions.materials[part.name].has_strength]
    return Parts(tuple(continuous), tuple(strong or continuous), tuple(spaced), tuple(bedding), tuple(loose))


def without_linings(parts: Parts, conditions: Conditions) -> Parts:
    """Returns the parts with each lining as weight only, so that it adds nothing to the depth of the bars.

    A lining is a facing, a backing or a coping: it lies along or on top of a larger part, which has another strength.
    """
    kept = []
    for part in parts.structural:
        strength = conditions.materials[part.name].strength
        hosts = [
            other.geometry
            for other in parts.structural
            if other.geometry.area > part.geometry.area and conditions.materials[other.name].strength != strength
        ]
        along = part.geometry.boundary & shapely.union_all(hosts).buffer(TOUCH)
        if along.length < LINING * part.geometry.length and not (hosts and _is_coping(part, hosts)):
            kept.append(part)
    return replace(parts, structural=tuple(kept))


def _is_coping(part: Shape, hosts: Sequence[BaseGeometry]) -> bool:
    left, bottom, right, top = part.geometry.bounds
    is_on_top = top >= max(host.bounds[3] for host in hosts)
    return is_on_top and top - bottom <= TALLEST_COPING + TOUCH and right - left <= WIDEST_COPING + TOUCH


def _require_thickness_with_spacing(conditions: Conditions) -> None:
    for name, material in conditions.materials.items():
        thickness, spacing = material.thickness, material.spacing
        if thickness is None and spacing is None:
            continue
        if thickness is None or spacing is None or thickness > spacing:
            raise refuse("thickness_and_spacing", name=name)


def concrete_of(section: Section, parts: Parts) -> Polygon:
    """Returns the continuous parts as one region, with its voids."""
    if not parts.continuous:
        raise refuse("no_body")
    return one_piece(replace(section, shapes=parts.continuous))


def footings_under(structural: BaseGeometry, parts: Parts, body: Body) -> list[Polygon]:
    """Returns the low parts with no strength on which the structural region stands, such as a block wall's footing."""
    found = []
    for part in parts.continuous:
        if part in parts.structural:
            continue
        for piece in polygons(part.geometry):
            left, _, right, top = piece.bounds
            carried = width_carried(piece, structural)
            if top <= body.foot + body.height / 4 and carried > (right - left) / 4:
                found.append(piece)
    return found


def continuous_masses(parts: Parts, conditions: Conditions) -> list[Mass]:
    """Returns a mass for each continuous part."""
    weights = unit_weights(conditions)
    return [
        Mass("weight", part.name, areal(part.geometry), weights[part.name], weights[part.name])
        for part in parts.continuous
    ]


def spaced_masses(parts: Parts, conditions: Conditions) -> list[Mass]:
    """Returns a mass for each part that stands at intervals. Its weight is spread along the structure."""
    weights = unit_weights(conditions)
    masses = []
    for number, part in enumerate(parts.spaced, 1):
        spread = weights[part.name] * _thickness_of(part.name, conditions) / spacing_of(part.name, conditions)
        weight = define("spread_unit_weight", f"γ_p{number}", UNIT_WEIGHT, spread, part.name)
        masses.append(Mass("weight", part.name, part.geometry, weight, weight))
    return masses


def spacing_of(name: str, conditions: Conditions) -> Quantity:
    """Returns the distance from one spaced part of a material to the next."""
    return stated(conditions.materials[name], "spacing", "b", LENGTH, name, "pier_spacing")


def share_of(name: str, conditions: Conditions) -> Quantity:
    """Returns the share of the structure's length that a spaced material fills."""
    return define("rib_share", "r_c", RATIO, _thickness_of(name, conditions) / spacing_of(name, conditions), name)


def _thickness_of(name: str, conditions: Conditions) -> Quantity:
    return stated(conditions.materials[name], "thickness", "t_p", LENGTH, name, "pier_thickness")


def fill_masses(section: Section, voids: BaseGeometry, soils: Mapping[str, Soil]) -> list[Mass]:
    """Returns the soil that is drawn in the body's voids. A void in which none is drawn holds air."""
    masses = []
    for shape in section.of(Role.SOIL):
        weight = soils[shape.name].unit_weight
        masses.append(Mass("fill_weight", shape.name, common(areal(shape.geometry), voids), weight, weight))
    return masses
