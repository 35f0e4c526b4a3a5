"""Lays the drawn supports into a slope: which end is the head, and where the ground grips them."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.slip.slope import Array, Slope
from toolkit.mechanics.slip.supports import Bond, End, Reinforcement
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, XY, lines, vertices
from toolkit.model.wording.errors import refuse
from toolkit.structures.slip.supports.figures import Figures

AT_FACE = 0.5  # m: an end that is deeper in the soil has no plate or facing
LEVEL = 0.01  # m: ends whose depths differ by less are equally near the surface
SKIN, SHORTEST = 0.05, 0.3  # m: a line that is not so deep in the soil for so long is a plate or a symbol
BESIDE = 0.15  # m: lines that run closer together are the edges of one support
BEYOND = 1000.0  # m: how far the ground is taken to go on past the section
PIECES = 40  # of a sheet, each with its own overburden


def drawn_supports(section: Section, figures: Figures) -> list[LineString]:
    """Returns the lines of one name, from the highest. Any that could not be one whole support is refused."""
    drawn = section.lines(Role.SUPPORT, figures.name)
    for line in drawn:
        if len(line.simplify(10 * TOUCH).coords) > 2 or line.is_closed:
            raise refuse("support_not_straight", name=figures.name, at=section.placement.describe(vertices(line)[0]))
    for first, second in combinations(drawn, 2):
        shorter, longer = sorted((first, second), key=lambda line: line.length)
        if (shorter & longer.buffer(BESIDE)).length > 0.7 * shorter.length:
            raise refuse("support_twice", name=figures.name, at=section.placement.describe(vertices(shorter)[0]))
    return sorted(drawn, key=lambda line: (-round(line.bounds[3], 3), line.bounds[0]))


def reinforcements(slope: Slope, section: Section, supports: Sequence[Figures]) -> tuple[Reinforcement, ...]:
    """Returns every drawn support as it lies in a slope, in the order of `drawn_supports` under each name."""
    soil = _soil_of(slope, section.body)
    deep = soil.buffer(-SKIN, join_style="mitre")
    found = []
    for figures in supports:
        for line in drawn_supports(section, figures):
            if (line & deep).length < SHORTEST:
                at = section.placement.describe(vertices(line)[0])
                raise refuse("support_off_ground", name=figures.name, at=at)
            found.append(_reinforcement(slope, soil, line, figures))
    return tuple(found)


def _soil_of(slope: Slope, body: BaseGeometry) -> BaseGeometry:
    """Returns all that is below the surface and in no body. It goes on past the sides and the floor of the section."""
    (left, first), (right, last) = slope.ground[0], slope.ground[-1]
    bottom = slope.ground[:, 1].min() - BEYOND
    around = (right + BEYOND, last), (right + BEYOND, bottom), (left - BEYOND, bottom), (left - BEYOND, first)
    return shapely.make_valid(Polygon([*slope.ground, *around])) - body


def _reinforcement(slope: Slope, soil: BaseGeometry, drawn: LineString, figures: Figures) -> Reinforcement:
    table, kind = figures.table, figures.kind
    line, ends = _from_the_head(soil, drawn, figures)
    return Reinforcement(
        line,
        figures.strength.value,
        figures.share,
        ends,
        _bond(slope, soil, LineString(line), figures) if table.has_bond else None,
        is_passive=table.action == "passive",
        needs_head=kind != "geogrid",
        acts_when_pushed=kind == "pile" or table.always_pulled,
        follows_surface=kind == "pile" or table.direction == "surface",
        restrains=table.effect != "clamping",
        clamps=table.effect != "restraining",
    )


def _from_the_head(soil: BaseGeometry, drawn: LineString, figures: Figures) -> tuple[tuple[XY, XY], tuple[End, End]]:
    """Returns a support's line from its head, and what holds each end. One from face to face has two heads."""
    # It is lowered by a hair, so that a surface which runs along it, or comes out at its head, passes over it.
    upper, lower = sorted(((x, y - TOUCH) for x, y in vertices(drawn.boundary)), key=lambda end: -end[1])
    if figures.kind == "pile":
        return (upper, lower), (_head(figures), End())
    depths = {end: _cover(soil, end) for end in (upper, lower)}
    head, tip = sorted(depths, key=lambda end: round(depths[end], 6))
    is_through = depths[tip] - depths[head] < LEVEL and depths[tip] < AT_FACE
    has_face = figures.kind == "anchor" or depths[head] < AT_FACE
    start = _head(figures) if has_face else End(is_head=True)
    return (head, tip), (start, start if is_through else End())


def _cover(soil: BaseGeometry, end: XY) -> float:
    """Returns how far an end is from the air or a body. It is nothing for one that is in those."""
    point = Point(end)
    return float(soil.boundary.distance(point)) if soil.contains(point) else 0.0


def _head(figures: Figures) -> End:
    if figures.head_holds_all:
        return End(is_head=True, holds=math.inf)
    gain = 1 / (1 - (figures.table.facing_coefficient or 0.0))
    return End(is_head=True, holds=figures.table.head_force or 0.0, gain=gain)


def _bond(slope: Slope, soil: BaseGeometry, line: LineString, figures: Figures) -> Bond:
    """Returns the bond along a line from its head. There is none out of the soil, or on an anchor's free length."""
    free = 0.0
    if figures.kind == "anchor" and figures.bond_length:
        free = max(line.length - figures.bond_length.value, 0.0)
    buried = [line.project(Point(end)) for part in lines(line & soil) for end in vertices(part)]
    distances = np.unique([*np.linspace(0, line.length, PIECES + 1), free, *buried])
    middles = (distances[1:] + distances[:-1]) / 2
    x, y = shapely.get_coordinates(shapely.line_interpolate_point(line, middles)).T
    is_bonded = shapely.contains_xy(soil, x, y) & (middles > free)
    if figures.grip:
        rates = figures.grip.value * _overburden(slope, x, y)
    else:
        assert figures.bond
        rates = np.full(len(x), figures.bond.value)
    return Bond(distances, np.append(0.0, (np.where(is_bonded, rates, 0.0) * np.diff(distances)).cumsum()))


def _overburden(slope: Slope, x: Array, y: Array) -> Array:
    """Returns the effective vertical stress at points, without any surcharge."""
    top = np.full(len(x), slope.ground[:, 1].max() + 1)
    x = x + TOUCH / 100  # off any upright edge, which two zones would share
    columns = shapely.linestrings(np.stack([np.column_stack([x, y]), np.column_stack([x, top])], axis=1))
    stress = np.zeros(len(x))
    for zone in slope.zones:
        stress += zone.unit_weight * shapely.length(shapely.intersection(columns, zone.region))
    if slope.pond:
        surface = np.interp(x, np.maximum.accumulate(slope.ground[:, 0]), slope.ground[:, 1])
        stress += slope.water_unit_weight * np.maximum(np.interp(x, *slope.pond.columns) - surface, 0.0)
    pressure = slope.pore_pressure_at(x, y)
    return stress if pressure is None else np.maximum(stress - pressure, 0.0)
