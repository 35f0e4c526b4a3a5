"""Loads take their size from the conditions, and their place from the drawing."""

import math
from collections.abc import Iterable

from shapely import LineString

from toolkit.mechanics.earth.soil import LineLoad, Surcharge, Taper
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.working.diagrams import Arrow, Diagram
from toolkit.model.working.quantity import Origin, define, greatest, indexed
from toolkit.model.working.units import FORCE, PRESSURE
from toolkit.site.constants import numbered, stated

ARROWS = 0.5  # a row of strips that covers less of its span is taken for the heads of arrows


def horizontal_extents(drawn: Iterable[LineString]) -> list[list[float]]:
    """Returns from and to which x some lines run, with those that touch or overlap joined."""
    extents: list[list[float]] = []
    for start, _, end, _ in sorted(line.bounds for line in drawn):
        if extents and start <= extents[-1][1] + TOUCH:
            extents[-1][1] = max(extents[-1][1], end)
        else:
            extents.append([start, end])
    return extents


def surcharges(section: Section, conditions: Conditions, ground_ends: float) -> tuple[Surcharge, ...]:
    """Returns every strip of every surcharge. One that is drawn as far as the ground goes on with the ground."""
    found = []
    for number, (name, load) in enumerate(conditions.loads.items(), 1):
        if load.pressure is None:
            continue
        symbol, strips = numbered("q", number, conditions.loads), _strips(section, name)
        taper = None
        if isinstance(load.pressure, tuple):
            left = define("surcharge_left", indexed(symbol, "L"), PRESSURE, load.pressure[0], name, Origin.GIVEN)
            right = define("surcharge_right", indexed(symbol, "R"), PRESSURE, load.pressure[1], name, Origin.GIVEN)
            pressure = define("surcharge_greatest", symbol, PRESSURE, greatest(left, right), name)
            if load.varies:
                first, last = (right, left) if section.placement.mirrored else (left, right)
                taper = Taper(strips[0][0], strips[-1][1], first, last)
        else:
            pressure = stated(load, "pressure", symbol, PRESSURE, name, "surcharge")
        for start, end in strips:
            found.append(Surcharge(name, pressure, start, math.inf if end >= ground_ends - TOUCH else end, taper))
    return tuple(found)


def _strips(section: Section, name: str) -> list[list[float]]:
    extents = horizontal_extents(section.lines(Role.LOAD, name))
    widths = [end - start for start, end in extents]
    if any(width <= TOUCH for width in widths):
        raise refuse("load_without_width", name=name)
    if len(extents) > 2 and sum(widths) < ARROWS * (extents[-1][1] - extents[0][0]):
        raise refuse("load_as_arrows", name=name, count=len(extents))
    return extents


def line_loads(section: Section, conditions: Conditions, ground: Profile) -> tuple[LineLoad, ...]:
    """Returns the line loads. Each acts at the middle of its line: at its top, or `height` above what it stands on."""
    found = []
    for number, (name, load) in enumerate(conditions.loads.items(), 1):
        if load.pressure is not None:
            continue
        vertical = horizontal = None
        if load.vertical is not None:
            symbol = numbered("Q_V", number, conditions.loads)
            vertical = stated(load, "vertical", symbol, FORCE, name, "line_load_vertical")
        if load.horizontal is not None:
            symbol = numbered("Q_H", number, conditions.loads)
            horizontal = stated(load, "horizontal", symbol, FORCE, name, "line_load_horizontal")
        found.append(LineLoad(name, _point_of_action(section, name, load.height, ground), vertical, horizontal))
    return tuple(found)


def _point_of_action(section: Section, name: str, height: float | None, ground: Profile) -> XY:
    drawn = section.lines(Role.LOAD, name)
    if len(drawn) > 1:
        raise refuse("line_load_twice", name=name, count=len(drawn))
    left, _, right, top = drawn[0].bounds
    x = (left + right) / 2
    if height is None:
        return x, top
    on_body = [y for _, y in vertices(section.body & LineString([(x, -FAR), (x, FAR)]))]
    return x, max([*on_body, ground.at(x)]) + height


def load_arrows(loads: Iterable[LineLoad]) -> list[Diagram]:
    """Returns an arrow for each component of some line loads."""
    arrows: list[Diagram] = []
    for load in loads:
        for size, direction in ((load.vertical, (0.0, -1.0)), (load.horizontal, (-1.0, 0.0))):
            if size and size.value:
                sign = math.copysign(1.0, size.value)
                arrows.append(Arrow("load", load.at, (sign * direction[0], sign * direction[1]), (size,)))
    return arrows
