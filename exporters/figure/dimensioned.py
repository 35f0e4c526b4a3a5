"""The section as read: numbered corners, dimensions, origin and centroid."""

from itertools import count, pairwise

import shapely

from exporters.figure.case import draw_section, lowest
from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from exporters.figure.scales import Scales
from exporters.figure.table import shortened
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, centroid, lines, polygons, vertices
from toolkit.model.working.units import LENGTH, fixed

MOST_NUMBERS = 24  # on the figure; a curved outline has every so many corners numbered
LONGEST_CHAIN = 8


@frozen
class Ring:
    name: str
    is_void: bool
    points: tuple[tuple[int, XY], ...]


def numbered_rings(section: Section) -> list[Ring]:
    """From each ring's lowest corner. A corner that two rings share has one number."""
    numbers: dict[XY, int] = {}
    counter, rings = count(1), []
    members = (Role.PILE, Role.TIE, Role.ANCHOR) if section.extent else ()
    for shape in (shape for role in ((Role.GROUND,) if section.relief else members) for shape in section.of(role)):
        for line in lines(shape.geometry.simplify(TOUCH / 2)):
            rings.append(Ring(shape.layer, False, tuple((next(counter), point) for point in vertices(line))))
    for shape in section.of(Role.BODY):
        for part in polygons(shapely.orient_polygons(shape.geometry.normalize().simplify(TOUCH / 2))):
            for index, ring in enumerate((part.exterior, *part.interiors)):
                points = vertices(ring)[:-1]
                start = points.index(min(points, key=lambda point: (round(point[1], 3), point[0])))
                numbered = []
                for x, y in points[start:] + points[:start]:
                    key = round(x, 4), round(y, 4)
                    numbers[key] = numbers.get(key) or next(counter)
                    numbered.append((numbers[key], (x, y)))
                rings.append(Ring(shape.name, index > 0, tuple(numbered)))
    return rings


def _stations(values: list[float], apart: float) -> list[float]:
    """Of places too close together to dimension, the one at the roundest figure."""
    kept = [min(values), max(values)]
    for value in sorted(values, key=lambda each: len(fixed(each, LENGTH.decimals).rstrip("0").partition(".")[2])):
        if all(abs(value - other) > apart for other in kept):
            kept.append(value)
    return sorted(kept)


def dimensioned(section: Section, scales: Scales) -> Figure:
    figure, em, view = Figure(), scales.em, scales.view
    left, bottom, right, top = section.bounds
    span = left - 2.5 * em, lowest(section) - em, right + 0.7 * scales.size, top + 0.6 * scales.size
    if section.relief:  # the strata under a slope matter as much as its face
        span = left - 0.7 * scales.size, bottom - 0.7 * scales.size, *span[2:]
        left = span[0]
    draw_section(figure, section, scales, span, {shape.name for shape in section.of(Role.WATER)})
    callouts = []

    def call(text: str, anchor: XY, towards: XY, pen: str = "text") -> None:
        callouts.append(Callout((Label(pen, text, (0.0, 0.0), em),), view(anchor), view(towards)))

    corners = dict(point for ring in numbered_rings(section) for point in ring.points)
    corners = {number: point for number, point in corners.items() if span[0] <= point[0] <= span[2]}
    for axis, edge in ((0, min(bottom, span[1] + 2 * em)), (1, left)):
        stations = _stations([*(point[axis] for point in corners.values()), *section.bounds[axis::2]], 0.4 * em)
        if stations[-1] - stations[0] < TOUCH:
            continue
        chains = [stations] * (2 < len(stations) <= LONGEST_CHAIN) + [[stations[0], stations[-1]]]
        for row, chain in enumerate(chains, 1):
            offset = edge - em * (row * 3.0 if axis == 0 else 4.6 * row - 0.6)

            def at(along: float, across: float, axis: int = axis) -> XY:
                return (along, across) if axis == 0 else (across, along)

            figure.line("text", view(at(chain[0], offset)), view(at(chain[-1], offset)), thin=True)
            for station in chain:
                figure.line(
                    "text", view(at(station, offset - 0.3 * em)), view(at(station, offset + 1.1 * em)), thin=True
                )
            for start, end in sorted(pairwise(chain), key=lambda pair: pair[0] - pair[1]):
                call(fixed(end - start, LENGTH.decimals), at((start + end) / 2, offset), at(0.0, -1.0))

    is_bodiless = bool(section.relief) or section.body.is_empty
    middle = ((left + right) / 2, bottom - scales.size) if is_bodiless else centroid(section.body)
    for number, (x, y) in list(corners.items())[:: 1 + len(corners) // (MOST_NUMBERS + 1)]:
        call(
            f"{number} (O)" if abs(x) + abs(y) < TOUCH else str(number), (x, y), (x - middle[0], y - middle[1]), "load"
        )
    if not is_bodiless:
        x, y = view(middle)
        figure.line("resultant", (x - em / 2, y), (x + em / 2, y), thin=True)
        figure.line("resultant", (x, y - em / 2), (x, y + em / 2), thin=True)
        call("G", middle, (1.0, 1.0), "resultant")
    beyond = shapely.box(left if section.relief else right, *span[1:])
    for shape in section.shapes:
        part = shape.geometry if shape.role is Role.BODY else shapely.clip_by_rect(shape.geometry, *beyond.bounds)
        named = shape.role in (Role.SOIL, Role.WATER) or (shape.role is Role.BODY and len(section.of(Role.BODY)) > 1)
        if named and not part.is_empty:
            anchor = vertices(part.point_on_surface() if part.area else shapely.get_parts(part)[0].centroid)[0]
            call(shortened(shape.name or shape.layer), anchor, (1.0, 0.0) if part.area else (0.0, -1.0), "soil")

    placer = Placer(figure, [], em)
    for callout in callouts:
        placer.place(callout)
    return figure
