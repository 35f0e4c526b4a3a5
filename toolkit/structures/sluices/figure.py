"""The graphs under the barrel, and its loads."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from toolkit.mechanics.ground.elastic_foundation import Array, Response
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Arrow, Caption, Diagram, Graph, Pen, Strip
from toolkit.model.working.quantity import define
from toolkit.model.working.units import FORCE, SMALL_LENGTH, WHOLE_FORCE, WHOLE_MOMENT, Unit
from toolkit.structures.sluices.barrel import Applied
from toolkit.structures.sluices.ground import Ground


def diagrams(ground: Ground, found: Response, loads: Sequence[Applied]) -> list[Diagram]:
    """Settlement and sagging are drawn downwards, and the camber upwards."""
    layout = ground.layout
    # Each end of an element is moved a hair into it, so that a joint's two sides fall in different stretches.
    middles = np.bincount(found.element, found.x) / np.bincount(found.element)
    xs = found.x + 1e-6 * np.sign(middles[found.element] - found.x)

    def graph(name: str, pen: Pen, values: Array, unit: Unit, by_span: bool = True, upwards: bool = False) -> Graph:
        breaks = layout.ends[1:-1] if by_span else ()
        return Graph(
            say(f"label.{name}"), pen, "below", tuple(xs.tolist()), tuple(values.tolist()), unit, breaks, upwards
        )

    camber = [graph("camber", "deflection", ground.camber(xs), SMALL_LENGTH, False, True)] * bool(
        ground.conditions.barrel.camber
    )
    top = layout.blocks[0].box.height
    marks: list[Diagram] = [
        Caption((say("label.span", number=number),), ((start + end) / 2, top / 2))
        for number, (start, end) in enumerate(pairwise(layout.ends), 1)
    ]
    marks += [
        Caption((say("label.verbatim", text=layer.soil.name),), (0.0, -(3 * layer.top + layer.bottom) / 4))
        for layer in ground.columns[int(np.searchsorted(ground.stations, 0.0))]
    ]
    for load in loads:
        if not load.is_point:
            heaviest = define(
                "distributed", "q" if len(set(load.vertical)) == 1 else "q_max", FORCE, max(load.vertical, key=abs)
            )
            marks += [Strip(load.name, ((load.start, top), (load.end, top)), heaviest)] * bool(heaviest.value)
            continue
        sizes = ("point_vertical", "V", WHOLE_FORCE, load.vertical[0]), ("point_axial", "P", WHOLE_FORCE, load.axial[0])
        shown = tuple(define(*each) for each in (*sizes, ("point_moment", "M", WHOLE_MOMENT, load.moment)) if each[3])
        direction = (load.axial[0], -load.vertical[0]) if load.axial[0] or load.vertical[0] else (0.0, -1.0)
        marks.append(Arrow("load", (load.start, top), direction, shown))
    return [
        *marks,
        graph("settlement", "deflection", np.interp(xs, ground.stations, ground.residual), SMALL_LENGTH, False),
        *camber,
        graph("barrel_settlement", "deflection", found.w, SMALL_LENGTH),
        graph("barrel_shift", "deflection", found.u, SMALL_LENGTH),
        graph("axial", "axial", found.axial, WHOLE_FORCE),
        graph("shear", "shear", found.shear, WHOLE_FORCE),
        graph("moment", "moment", found.moment, WHOLE_MOMENT),
        graph("ground_reaction", "reaction", found.reaction, FORCE),
    ]
