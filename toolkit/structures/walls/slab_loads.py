"""The vertical loads on the part of a toe or heel beyond a cut."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from toolkit.mechanics.rigid_body.stability import Reaction
from toolkit.mechanics.rigid_body.weights import body_forces, within
from toolkit.mechanics.water import hydrostatics
from toolkit.model.geometry import TOUCH, XY, Profile, polygons, up_to, window
from toolkit.model.working.forces import Force, ForceTable
from toolkit.model.working.quantity import Origin, define, measured
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE
from toolkit.structures.gravity.applied import surcharges_between
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.walls.cantilever_parts import Slab
from toolkit.structures.walls.situation import WallSituation


def slab_forces(situation: WallSituation, loads: Loads, reaction: Reaction, slab: Slab, x: float) -> ForceTable:
    """Moments about the cut are positive with tension on a toe's underside and on a heel's top."""
    body, base = loads.body, loads.body.base
    left, right = sorted((x, slab.tip))
    beyond = window(left=left, right=right)
    concrete = shapely.union_all([part for part in polygons(body.solid & beyond) if part.bounds[1] < slab.top - TOUCH])
    masses = [*within(body.masses, concrete), *within(loads.masses[len(body.masses) :], beyond)]
    forces = body_forces(masses, None)
    if slab.name == "heel":
        forces += surcharges_between(loads.surcharges, (left, right), None, body.top, situation.behind)
        forces += _thrust_on_heel(loads, slab, left, right)
    standing = [force for force in loads.forces if force.key == "line_load" and left < force.at[0] <= right + TOUCH]
    forces += [replace(force, horizontal=None) for force in standing if force.vertical]

    side: hydrostatics.Side = "front" if slab.name == "toe" else "back"
    level = situation.front_water if slab.name == "toe" else situation.back_water
    if level is not None:
        forces += hydrostatics.weight_on(side, _as_far_as(slab, x), level, situation.behind.water_unit_weight)
    uplift = loads.uplift or [(base.toe[0], 0.0), (base.heel[0], 0.0)]
    forces += _linear_load("slab_uplift", "u_U", uplift, left, right, upwards=True)
    pressures = [(base.at(distance)[0], pressure) for distance, pressure in reaction.ordinates]
    forces += _linear_load("slab_reaction", "q_R", pressures, left, right, upwards=True)
    return ForceTable(tuple(forces), (x, 0.0))


def _as_far_as(slab: Slab, x: float) -> list[XY]:
    inwards = 1 if slab.name == "toe" else -1
    turned = up_to([(py, inwards * px) for px, py in slab.flank], inwards * x)
    return [(inwards * px, py) for py, px in turned]


def _thrust_on_heel(loads: Loads, slab: Slab, left: float, right: float) -> list[Force]:
    """The thrust's vertical part, as a triangle that is greatest at the heel's end."""
    thrust = loads.force("earth_force")
    vertical = thrust.vertical if thrust and loads.back and loads.back.virtual else None
    if vertical is None:
        return []
    triangle = [(slab.root, 0.0), (slab.tip, 2 * vertical.value / (slab.tip - slab.root))]
    return _linear_load("slab_thrust", "p_E", triangle, left, right, upwards=False)


def _linear_load(key: str, symbol: str, ends: Sequence[XY], left: float, right: float, upwards: bool) -> list[Force]:
    """The part between two x of a pressure that is linear between its `ends`."""
    left, right = max(left, ends[0][0]), min(right, ends[1][0])
    at_left, at_right = map(Profile(tuple(ends)).at, (left, right))
    if right - left <= TOUCH or abs(at_left + at_right) < 1e-9:
        return []
    first = define(f"{key}_front", f"{symbol}1", PRESSURE, at_left, origin=Origin.INTERPOLATED)
    second = define(f"{key}_back", f"{symbol}2", PRESSURE, at_right, origin=Origin.INTERPOLATED)
    width = measured(f"{key}_width", f"l_{symbol[-1]}", LENGTH, right - left)
    size = define(key, f"V_{symbol[-1]}", FORCE, (first + second) * width / 2)
    x = left + (right - left) * (at_left + 2 * at_right) / (3 * (at_left + at_right))
    return [Force(key, (x, 0.0), -size if upwards else size)]
