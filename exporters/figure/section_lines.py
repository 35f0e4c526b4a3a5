"""Draws a section's own lines into a figure."""

from collections.abc import Collection

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure
from exporters.figure.scales import Scales
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import XY, Box, between, lines, polygons, vertices

_ZIGZAG = (-0.8, 0.0), (-0.3, 0.0), (-0.15, 0.4), (0.15, -0.4), (0.3, 0.0), (0.8, 0.0)  # ems
SECTION_PENS = {
    Role.BODY: "body",
    Role.GROUND: "ground",
    Role.SOIL: "soil",
    Role.WATER: "level",
    Role.JOINT: "soil",
    Role.PILE: "body",
    Role.GATE: "body",
    Role.TIE: "ground",
    Role.ANCHOR: "body",
    Role.SUPPORT: "support",
}


def draw_section(
    figure: Figure, section: Section, scales: Scales, span: Box, waters: Collection[str | None], selected_pen: str = ""
) -> None:
    """Draws the section's own lines within a box. Those that were selected take `selected_pen`, if there is one."""
    for shape in section.shapes:
        if shape.role not in SECTION_PENS or (shape.role is Role.WATER and shape.name not in waters):
            continue
        pen = selected_pen if selected_pen and shape.is_selected else SECTION_PENS[shape.role]
        for line in _edges_within(shape.geometry, span):
            points = [scales.view(point) for point in vertices(line)]
            figure.line(pen, *points)
            if shape.role is Role.WATER:
                _mark_water_level(figure, between(points[0], points[1], 0.06), scales.em)
    _mark_breaks(figure, section, scales, span)


def _mark_breaks(figure: Figure, section: Section, scales: Scales, span: Box) -> None:
    """Draws a zigzag across each pile where the bottom of a box cuts it short."""
    left, bottom, right, _ = span
    em = scales.em
    for pile in section.lines(Role.PILE):
        for end in vertices(pile & LineString([(left, bottom), (right, bottom)])):
            x, y = scales.view(end)
            figure.line("body", *((x + dx * em, y + dy * em) for dx, dy in _ZIGZAG), thin=True)


def _edges_within(geometry: BaseGeometry, span: Box) -> list[LineString]:
    """Returns what lies within a box of a shape's lines and of the outlines of its regions."""
    edges = list(lines(geometry))
    for region in polygons(geometry):
        edges += lines(region.boundary)
    return [part for edge in edges for part in lines(edge & shapely.box(*span))]


def _mark_water_level(figure: Figure, at: XY, em: float) -> None:
    """Draws the triangle that stands on a water line."""
    x, y = at
    half, height = 0.35 * em, 0.6 * em
    figure.line("level", (x, y), (x - half, y + height), (x + half, y + height), (x, y), thin=True)
