"""The parts of a body as they are drawn, and what each of them weighs."""

from collections.abc import Mapping
from dataclasses import replace

from shapely import Polygon

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.rigid_body.weights import Mass
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import areal, common
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import define
from toolkit.model.working.units import LENGTH, UNIT_WEIGHT
from toolkit.site.constants import stated, unit_weights
from toolkit.site.sides import one_piece


@frozen
class Parts:
    """The drawn shapes of a body, sorted by what they are to it. Each shape is of one material."""

    continuous: tuple[Shape, ...]  # they run the whole length of the structure
    spaced: tuple[Shape, ...]  # counterforts, buttresses and piers, which stand at intervals


def read_parts(section: Section, conditions: Conditions) -> Parts:
    """Sorts the shapes on the body's layers."""
    _require_thickness_with_spacing(conditions)
    continuous, spaced = [], []
    for shape in section.of(Role.BODY):
        if conditions.materials[shape.name].spacing is None:
            continuous.append(shape)
        else:
            spaced.append(shape)
    return Parts(tuple(continuous), tuple(spaced))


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
        material = conditions.materials[part.name]
        thickness = stated(material, "thickness", "t", LENGTH, part.name, "pier_thickness")
        spacing = stated(material, "spacing", "b", LENGTH, part.name, "pier_spacing")
        spread = weights[part.name] * thickness / spacing
        weight = define("spread_unit_weight", f"γ_p{number}", UNIT_WEIGHT, spread, part.name)
        masses.append(Mass("weight", part.name, part.geometry, weight, weight))
    return masses


def fill_masses(section: Section, concrete: Polygon, soils: Mapping[str, Soil]) -> list[Mass]:
    """Returns the soil that is drawn in the body's voids. A void in which none is drawn holds air."""
    voids = Polygon(concrete.exterior) - concrete
    masses = []
    for shape in section.of(Role.SOIL):
        weight = soils[shape.name].unit_weight
        masses.append(Mass("fill_weight", shape.name, common(areal(shape.geometry), voids), weight, weight))
    return masses
