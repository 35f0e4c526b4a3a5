"""Weight and inertia of regions."""

from collections.abc import Iterable
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Earth
from toolkit.model.frozen import frozen
from toolkit.model.geometry import SLIVER, TOUCH, centroid, common, level_line
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, area_of, define
from toolkit.model.working.units import FORCE


@frozen
class Mass:
    """A region with the unit weight that presses down and the one that an earthquake shakes."""

    key: str
    subject: str
    region: BaseGeometry
    unit_weight: Quantity
    accelerated: Quantity


def within(masses: Iterable[Mass], region: BaseGeometry) -> list[Mass]:
    """Returns what lies of some masses within a region."""
    parts = [replace(mass, region=common(mass.region, region)) for mass in masses]
    return [part for part in parts if part.region.area > SLIVER]


def body_forces(masses: Iterable[Mass], kh: Expression | None, first: int = 1) -> list[Force]:
    """Returns the weight (自重) and the inertia (慣性力) of each mass, at its centroid."""
    forces = []
    for number, mass in enumerate(masses, first):
        area = area_of(f"{mass.key}_area", f"A_{number}", mass.region, mass.subject)
        weight = define(mass.key, f"W_{number}", FORCE, mass.unit_weight * area, mass.subject)
        inertia = None
        if kh:
            shaken = weight if mass.accelerated is mass.unit_weight else mass.accelerated * area
            inertia = define(f"{mass.key}_inertia", f"H_{number}", FORCE, kh * shaken, mass.subject)
        forces.append(Force(mass.key, centroid(mass.region), weight, inertia, mass.subject))
    return forces


def soil_masses(key: str, earth: Earth, region: BaseGeometry, water_level: float | None) -> list[Mass]:
    """Returns the soil within a region, as a mass for each stratum above and below the water."""
    if region.area <= SLIVER:
        return []
    return [
        Mass(f"{key}_submerged" if wet else key, soil.name, piece, soil.effective(wet), soil.accelerated(wet))
        for soil, wet, piece in earth.pieces(region, level_line(water_level))
        if piece.area > TOUCH * piece.length / 4  # thinner than this is a gap between drawn lines
    ]
