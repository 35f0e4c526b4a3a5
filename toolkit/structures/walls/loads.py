"""Every force on a wall, or on the part of it above a cut."""

import math
from collections.abc import Sequence

from shapely import affinity
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Back, Earth
from toolkit.mechanics.rigid_body.stability import Resultant, resultant
from toolkit.mechanics.rigid_body.weights import Mass, body_forces, soil_masses
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, without
from toolkit.model.result.calculation import Item
from toolkit.model.working.diagrams import Diagram, Strip
from toolkit.model.working.forces import Force, sizes
from toolkit.model.working.quantity import Quantity
from toolkit.site.body import Body
from toolkit.site.drawn_loads import load_arrows, surcharge_force
from toolkit.structures.walls.back import choose_back
from toolkit.structures.walls.site import back_choice
from toolkit.structures.walls.situation import Situation
from toolkit.structures.walls.thrust import Thrust, earth_thrust
from toolkit.structures.walls.water_loads import WaterLoads, water_loads


@frozen
class Loads:
    body: Body
    back: Back | None
    masses: list[Mass]  # the body's, and the soil that stands on it
    weights: list[Force]
    carried: list[Force]  # surcharges and line loads
    thrust: Thrust | None
    water: WaterLoads
    resultant: Resultant

    @property
    def steps(self) -> list[tuple[str, Sequence[Item]]]:
        return [
            ("weights", sizes(self.weights)),
            ("carried", sizes(self.carried)),
            ("earth_pressure", self.thrust.workings if self.thrust else []),
            ("water", sizes(self.water.forces)),
            ("forces", [self.resultant.table, *self.resultant.sums]),
        ]


def loads_on(situation: Situation, body: Body, stresses: bool = False, convert_for: Quantity | None = None) -> Loads:
    """For `stresses` the thrust is always inclined: a horizontal one is a convention of stability checks."""
    site, behind = situation.site, situation.behind
    back = site.back if body is site.body else choose_back(body, behind.surface, back_choice(site.conditions, cut=True))
    water_level = behind.water_level(back or site.back)
    masses = [*body.masses, *_soil_on_back(behind, body, back, water_level), *_soil_on_toe(situation, body)]
    weights = body_forces(masses, situation.kh)
    edge = back.top[0] if back else max(x for x, _ in body.back)
    carried = [*surcharge_forces(situation, body.back[-1][0], edge), *_line_forces(situation, body, edge)]
    horizontal = situation.conventions.horizontal_thrust and not stresses
    thrust = earth_thrust(situation, back, horizontal, convert_for) if back else None
    water = water_loads(situation, body, water_level)
    forces = [*weights, *carried, *([thrust.force] if thrust else []), *water.forces]
    return Loads(body, back, masses, weights, carried, thrust, water, resultant(forces, body.base))


def _soil_on_back(earth: Earth, body: Body, back: Back | None, water_level: float | None) -> list[Mass]:
    region = body.over_back
    return soil_masses("soil_weight", earth, without(region, back.behind()) if back else region, water_level)


def _soil_on_toe(situation: Situation, body: Body) -> list[Mass]:
    earth = situation.in_front if situation.conventions.toe_soil else None
    if earth is None:
        return []
    masses = soil_masses("toe_soil_weight", earth, _flipped(body.over_front), situation.front_water)
    return [Mass(m.key, m.subject, _flipped(m.region), m.unit_weight, m.accelerated) for m in masses]


def _flipped(region: BaseGeometry) -> BaseGeometry:
    return affinity.scale(region, -1, 1, origin=(0, 0))


def surcharge_forces(situation: Situation, left: float, right: float) -> list[Force]:
    """What stands between two x, on the wall or on the soil that the wall carries."""
    if not situation.conventions.surcharge_on_wall:
        return []
    earth, kh, body = situation.behind, situation.kh, situation.site.body
    forces: list[Force] = []
    for load in earth.surcharges:
        start, end = max(load.start, left), min(load.end, right)
        if end - start <= TOUCH:
            continue
        n = len(forces) + 1
        subject = f"{load.name}.{n}" if any(force.subject == load.name for force in forces) else load.name
        middle = (start + end) / 2
        level = earth.surface.at(middle) if middle >= earth.surface.points[0][0] else body.top
        forces.append(surcharge_force(load, (start, end), level, kh, n, subject))
    return forces


def _line_forces(situation: Situation, body: Body, edge: float) -> list[Force]:
    """A cut also carries what is above it and in front of the wall, as on a bracket."""
    level = -math.inf if body is situation.site.body else body.base.toe[1]
    return [
        Force("line_load", load.at, load.vertical, load.horizontal, load.name)
        for load in situation.behind.line_loads
        if load.at[0] <= edge + TOUCH and load.at[1] >= level
    ]


def load_diagrams(situation: Situation, loads: Loads) -> list[Diagram]:
    earth, body = situation.behind, loads.body
    diagrams = [*(loads.thrust.diagrams if loads.thrust else []), *loads.water.diagrams]
    for surcharge in earth.surcharges:
        start, end = max(surcharge.start, body.back[-1][0]), min(surcharge.end, earth.drawn_to)
        if end > start:
            diagrams.append(Strip(surcharge.name, tuple(earth.surface.part(start, end)), surcharge.pressure))
    return [*diagrams, *load_arrows(earth.line_loads)]
