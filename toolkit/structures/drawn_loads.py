"""Loads: their size from the conditions, their place from the drawing."""

import math

from shapely import LineString

from toolkit.mechanics.earth import LineLoad, Surcharge
from toolkit.model.conditions import Conditions
from toolkit.model.errors import refuse
from toolkit.model.geometry import FAR, TOUCH, Profile, vertices
from toolkit.model.section import Role, Section
from toolkit.model.units import FORCE, PRESSURE
from toolkit.structures.inputs import numbered, stated

ARROWS = 0.5  # a row of strips that covers less of its span is taken for the heads of arrows


def surcharges(section: Section, conditions: Conditions, ground_ends: float) -> tuple[Surcharge, ...]:
    """A surcharge drawn as far as the ground is drawn goes on with the ground."""
    found = []
    for number, (name, load) in enumerate(conditions.loads.items(), 1):
        if load.pressure is None:
            continue
        pressure = stated(load, "pressure", numbered("q", number, conditions.loads), PRESSURE, name, "surcharge")
        extents: list[list[float]] = []
        for start, _, end, _ in sorted(line.bounds for line in section.lines(Role.LOAD, name)):
            if extents and start <= extents[-1][1] + TOUCH:
                extents[-1][1] = max(extents[-1][1], end)
            else:
                extents.append([start, end])
        if any(end - start <= TOUCH for start, end in extents):
            raise refuse("load_without_width", name=name)
        if len(extents) > 2 and sum(end - start for start, end in extents) < ARROWS * (extents[-1][1] - extents[0][0]):
            raise refuse("load_as_arrows", name=name, count=len(extents))
        found += [Surcharge(name, pressure, x1, math.inf if x2 >= ground_ends - TOUCH else x2) for x1, x2 in extents]
    return tuple(found)


def line_loads(section: Section, conditions: Conditions, ground: Profile) -> tuple[LineLoad, ...]:
    """At the middle of the drawn line: at its top, or `height` above what it stands on."""
    found = []
    for number, (name, load) in enumerate(conditions.loads.items(), 1):
        if load.pressure is not None:
            continue
        drawn = section.lines(Role.LOAD, name)
        if len(drawn) > 1:
            raise refuse("line_load_twice", name=name, count=len(drawn))
        left, _, right, level = drawn[0].bounds
        x = (left + right) / 2
        if load.height is not None:
            body = [y for _, y in vertices(section.body & LineString([(x, -FAR), (x, FAR)]))]
            level = max([*body, ground.at(x)]) + load.height
        vertical, horizontal = (
            None
            if getattr(load, field) is None
            else stated(load, field, numbered(symbol, number, conditions.loads), FORCE, name, f"line_load_{field}")
            for field, symbol in (("vertical", "Q_V"), ("horizontal", "Q_H"))
        )
        found.append(LineLoad(name, (x, level), vertical, horizontal))
    return tuple(found)
