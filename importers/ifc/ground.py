"""The ground line of a cut through a model: the terrain, less what is dug out of it, with the fills upon it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from importers.ifc.elements import Element
from importers.ifc.meshes import Shape
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR, TOUCH, areal, lines, polygons, vertices, without


def excavated(shapes: Mapping[Element, Shape]) -> BaseGeometry:
    """Returns all that is dug out of the ground in a section."""
    return shapely.union_all([shape.region for element, shape in shapes.items() if element.is_excavation])


def is_fill(element: Element) -> bool:
    """Returns whether a soil was placed there, so that no excavation takes from it."""
    return bool(element.entity.is_a("IfcEarthworksElement"))


def ground_lines(
    shapes: Mapping[Element, Shape], soils: Sequence[BaseGeometry], structure: BaseGeometry
) -> Sequence[BaseGeometry]:
    """Returns the lines of the ground's surface, or none where the top of the `soils` serves."""
    terrain = _terrain(shapes)
    surfaces = _soil_surfaces(shapes, has_terrain=bool(terrain))
    if not (terrain or surfaces):
        return []
    grounds = [_under([line]) for line in terrain]
    natural = shapely.union_all(grounds)
    is_twofold = sum(each.area for each in grounds) > natural.area + FAR * 20 * TOUCH
    if is_twofold:  # the engine will say so
        return terrain
    parts = [without(natural, excavated(shapes)), shapely.union_all(soils), _under(surfaces)]
    whole = shapely.union_all(parts, grid_size=1e-7)
    earthworks = without(whole.symmetric_difference(natural), structure)
    if earthworks.buffer(-TOUCH).is_empty:
        return terrain
    return [_off_steps(line, structure) for line in tops(whole)]


def _terrain(shapes: Mapping[Element, Shape]) -> list[LineString]:
    terrain = []
    for element, shape in shapes.items():
        if element.role is Role.GROUND:
            terrain += surface_of(shape)
    return terrain


def _soil_surfaces(shapes: Mapping[Element, Shape], has_terrain: bool) -> list[LineString]:
    """Returns the soils that are modelled as surfaces and shape the ground. Under a terrain, only fills do."""
    surfaces = []
    for element, shape in shapes.items():
        if element.role is Role.SOIL and (is_fill(element) or not has_terrain):
            surfaces += shape.loose
    return surfaces


def surface_of(shape: Shape) -> list[LineString]:
    """Returns the top of what is solid in a shape, and the lines of what is a surface already."""
    return [*tops(shape.region), *shape.loose]


def tops(region: BaseGeometry) -> list[LineString]:
    """Returns the edges of a region that have nothing above them."""
    shadow = _under([LineString(part.exterior) for part in polygons(region)])
    chains = []
    for part in polygons(shadow):
        ring = vertices(shapely.orient_polygons(part).exterior)[:-1]
        start = ring.index(max(ring, key=lambda point: (point[0], -point[1])))
        chain = [point for point in ring[start:] + ring[:start] if point[1] > -FAR / 2]
        if len(chain) > 1:
            chains += lines(LineString(chain[::-1]).simplify(1e-6))
    return chains


def _under(drawn: Iterable[LineString]) -> BaseGeometry:
    edges = (pair for line in drawn for pair in pairwise(vertices(line)))
    strips = [Polygon([a, b, (b[0], -FAR), (a[0], -FAR)]) for a, b in edges if a[0] != b[0]]
    return areal(shapely.union_all(strips, grid_size=1e-7))


def _off_steps(line: LineString, structure: BaseGeometry) -> BaseGeometry:
    """Returns a line without its steps within the structure, which a fill leaves where it ends against it."""
    outside = []
    for edge in map(LineString, pairwise(vertices(line))):
        left, _, right, _ = edge.bounds
        if right - left < TOUCH:
            outside += lines(edge - structure)
        else:
            outside.append(edge)
    return shapely.line_merge(shapely.MultiLineString(outside))
