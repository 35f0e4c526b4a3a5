"""Loads: their size from the conditions, their place from the drawing."""

import math
from collections.abc import Iterable, Sequence

from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import LineLoad, Surcharge
from toolkit.model.conditions.tables import Case, Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.working.diagrams import Arrow, Diagram, Strip
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, define, measured
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE
from toolkit.site.body import Body
from toolkit.site.constants import numbered, stated
from toolkit.site.unused_input import loads_of

ARROWS = 0.5  # a row of strips that covers less of its span is taken for the heads of arrows


def horizontal_extents(drawn: Iterable[LineString]) -> list[list[float]]:
    extents: list[list[float]] = []
    for start, _, end, _ in sorted(line.bounds for line in drawn):
        if extents and start <= extents[-1][1] + TOUCH:
            extents[-1][1] = max(extents[-1][1], end)
        else:
            extents.append([start, end])
    return extents


def surcharges(section: Section, conditions: Conditions, ground_ends: float) -> tuple[Surcharge, ...]:
    """A surcharge drawn as far as the ground is drawn goes on with the ground."""
    found = []
    for number, (name, load) in enumerate(conditions.loads.items(), 1):
        if load.pressure is None:
            continue
        pressure = stated(load, "pressure", numbered("q", number, conditions.loads), PRESSURE, name, "surcharge")
        extents = horizontal_extents(section.lines(Role.LOAD, name))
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


def crest_loads(
    section: Section, conditions: Conditions, case: Case, solid: BaseGeometry
) -> tuple[tuple[Surcharge, ...], tuple[LineLoad, ...]]:
    """A case's loads on a structure that has no backfill to carry any."""
    names, (left, _, right, _) = loads_of(case, conditions), solid.bounds
    strips = tuple(load for load in surcharges(section, conditions, math.inf) if load.name in names)
    points = tuple(load for load in line_loads(section, conditions, Profile(((0.0, -FAR),))) if load.name in names)
    extents = [*((q.name, q.start, q.end) for q in strips), *((q.name, q.at[0], q.at[0]) for q in points)]
    for name, start, end in extents:
        if start < left - 10 * TOUCH or end > right + 10 * TOUCH:
            raise refuse("load_off_body", name=name)
    return strips, points


def crest_forces(
    strips: Sequence[Surcharge], points: Sequence[LineLoad], body: Body, kh: Expression | None
) -> list[Force]:
    """They stand for a bridge or a hoist, so an earthquake shakes them."""
    forces = []
    for n, strip in enumerate(strips, 1):
        subject = f"{strip.name}.{n}" if sum(other.name == strip.name for other in strips) > 1 else strip.name
        forces.append(surcharge_force(strip, (strip.start, strip.end), body.top, kh, n, subject))
    for n, load in enumerate(points, 1):
        forces.append(Force("line_load", load.at, load.vertical, load.horizontal, load.name))
        if kh and load.vertical:
            inertia = define("line_load_inertia", f"H_Q{n}", FORCE, kh * load.vertical, load.name)
            forces.append(Force(inertia.key, load.at, horizontal=inertia, subject=load.name))
    return forces


def surcharge_force(load: Surcharge, extent: XY, level: float, kh: Expression | None, n: int, subject: str) -> Force:
    width = measured("surcharge_width", f"b_q{n}", LENGTH, extent[1] - extent[0], subject)
    weight = define("surcharge_weight", f"W_q{n}", FORCE, load.pressure * width, subject)
    inertia = define("surcharge_inertia", f"H_q{n}", FORCE, kh * weight, subject) if kh else None
    return Force("surcharge_weight", (sum(extent) / 2, level), weight, inertia, subject)


def crest_diagrams(strips: Sequence[Surcharge], points: Sequence[LineLoad], body: Body) -> list[Diagram]:
    return [
        *(Strip(q.name, ((q.start, body.top), (q.end, body.top)), q.pressure) for q in strips),
        *load_arrows(points),
    ]


def load_arrows(loads: Iterable[LineLoad]) -> list[Diagram]:
    arrows: list[Diagram] = []
    for load in loads:
        for size, direction in ((load.vertical, (0.0, -1.0)), (load.horizontal, (-1.0, 0.0))):
            if size and size.value:
                sign = math.copysign(1.0, size.value)
                arrows.append(Arrow("load", load.at, (sign * direction[0], sign * direction[1]), (size,)))
    return arrows
