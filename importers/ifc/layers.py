"""One cut through a model, as lines on the standard layers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from importers.ifc.axes import APART, Probe
from importers.ifc.elements import Element, slices, unbuilt
from importers.ifc.meshes import centre_line
from importers.ifc.representations import openings_of
from importers.ifc.stations import Site
from importers.ifc.substances import Substances
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR, TOUCH, XY, areal, common, distinct, joined, lines, polygons, vertices, without
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, listed, say

GROUND_REACH = 1000.0  # m each way, for a slope
LEAST_REACH, HEIGHTS = 60.0, 8.0  # m and heights of a structure, each way
MEMBER_REACH = 5.0  # m: a tie or a bearing pile this near to the plane is seen in it

_MEMBERS = (Role.PILE, Role.TIE, Role.ANCHOR, Role.GATE, Role.JOINT)


@dataclass
class Layers:
    lines: dict[str, list[list[XY]]] = field(default_factory=dict)
    elements: list[Element] = field(default_factory=list)  # of the structure
    warnings: list[Message] = field(default_factory=list)
    without_role: list[Element] = field(default_factory=list)  # that may lie in the cut, near the structure

    def add(self, role: Role, name: str, shapes: Iterable[BaseGeometry]) -> None:
        drawn = [line for shape in shapes for line in (*lines(shape), *shapely.get_rings(polygons(shape)))]
        if drawn:
            self.lines.setdefault(role.upper() + f"-{name}" * bool(name), []).extend(map(vertices, drawn))


def layers_of(
    site: Site, every: Sequence[Element], substances: Substances, reach: float | None, with_body: bool = True
) -> Layers:
    """`reach` limits the ground of a slope."""
    cut, probe, found = site.cut, site.probe, Layers()
    if probe and not reach:
        margin = max(LEAST_REACH, HEIGHTS * probe.height)
        left, right = probe.left - margin, probe.right + margin
    else:
        left, right = -(reach or GROUND_REACH), reach or GROUND_REACH
    window, width = shapely.box(left, -FAR, right, FAR), max(-left, right)
    counted = [each for each in every if (each.role or each.is_excavation) and each.role not in _MEMBERS]
    _require_built(site, counted, left, right)
    pieces = slices(counted, cut, width)
    shapes = {
        e: (common(s.shape[0], window), [p for line in s.shape[1] for p in lines(line & window)])
        for e, s in pieces.items()
    }
    shapes = {element: shape for element, shape in shapes.items() if shape[1] or not shape[0].is_empty}
    bodies = {element: shapes.pop(element) for element in list(shapes) if element.role is Role.BODY}
    if probe and with_body:
        _add_body(found, bodies, probe.left, probe.right, substances)
    _add_members(found, site, [each for each in every if each.role in _MEMBERS], window, width)
    _add_ground(found, shapes, substances)
    for element, (region, loose) in shapes.items():
        if element.meaning and element.role not in (Role.GROUND, Role.SOIL):
            found.add(element.meaning.role, element.meaning.name, [*tops(region), *loose])
    near = (probe.left, probe.right) if probe else (left, right)
    nearby = max(map(abs, near)) + LEAST_REACH / 4
    found.without_role = [each for each in every if each.lacks_role and each.may_reach(cut, nearby)]
    found.warnings += _remarks(found.without_role, [*found.elements, *shapes])
    return found


def _require_built(site: Site, counted: Sequence[Element], left: float, right: float) -> None:
    """Refuses a section that would lack an element. A body counts only if it may be part of the structure."""
    broken = unbuilt([each for each in counted if each.role is not Role.BODY], site.cut, left, right)
    if probe := site.probe:
        bodies = [each for each in counted if each.role is Role.BODY]
        near = unbuilt(bodies, site.cut, probe.left - APART, probe.right + APART)
        broken += [each for each in near if not _is_next_block(each, probe)]
    if broken:
        raise InputError(broken[0].fault)


def _is_next_block(element: Element, probe: Probe) -> bool:
    """Whether an element begins only where those that are cut have ended."""
    if element.enclosure is None:
        return False
    own = np.concatenate([each.mesh.seen(probe.cut)[1] for each in probe.pieces])
    other = (element.enclosure[:, :2] - probe.cut.origin) @ probe.cut.axis
    return bool(other.min() >= own.max() - TOUCH or other.max() <= own.min() + TOUCH)


def _remarks(without_role: Sequence[Element], cut: Sequence[Element]) -> list[Message]:
    """Returns the warnings about elements that were left out, and about those that were `cut`."""
    warnings = []
    if without_role:
        warnings.append(say("warning.ifc_no_role", elements=listed([each.title for each in without_role])))
    for element in cut:
        if element.mesh.has_rival:
            warnings.append(say("warning.ifc_two_shapes", element=element.title))
        if len(element.mesh.voids) < len(openings_of(element.entity)):
            warnings.append(say("warning.ifc_shapeless_opening", element=element.title))
    return warnings


def _add_body(
    found: Layers,
    bodies: dict[Element, tuple[BaseGeometry, list[LineString]]],
    left: float,
    right: float,
    substances: Substances,
) -> None:
    def is_own(shape: BaseGeometry) -> bool:
        return bool(shape.bounds[0] <= right + APART / 2 and shape.bounds[2] >= left - APART / 2)

    materials: dict[str, list[BaseGeometry]] = {}
    beside = []
    for element, (region, loose) in bodies.items():
        if own := list(filter(is_own, (*polygons(region), *loose))):
            materials.setdefault(substances.name_of(element, Role.BODY), []).extend(own)
            found.elements.append(element)
        else:
            beside.append(element.title)
    for name, parts in materials.items():
        found.add(
            Role.BODY,
            name,
            [joined([each for each in parts if each.area]), *(each for each in parts if not each.area)],
        )
    found.warnings += [say("warning.ifc_beside", elements=listed(beside))] * bool(beside)


def add_joints(found: Layers, site: Site) -> None:
    """Where one element rests on another, level, and none runs through: a quay's blocks may slide there."""
    pieces = slices([each for each in found.elements if each.role is Role.BODY], site.cut, FAR)
    boxes = [each.bounds for piece in pieces.values() for each in polygons(piece.shape[0])]
    for level in distinct((bottom for _, bottom, _, _ in boxes), 10 * TOUCH)[1:]:
        if not any(bottom + 10 * TOUCH < level < top - 10 * TOUCH for _, bottom, _, top in boxes):
            xs = [x for left, bottom, right, _ in boxes if abs(bottom - level) <= 10 * TOUCH for x in (left, right)]
            found.add(Role.JOINT, "", [LineString([(min(xs), level), (max(xs), level)])])


def _add_members(found: Layers, site: Site, members: Sequence[Element], window: Polygon, width: float) -> None:
    """By their centre lines. Ties and bearing piles stand at intervals, so the plane need not cross them."""
    seen: dict[tuple[Role, str], list[tuple[float, Element, LineString]]] = {}
    for element in (each for each in members if each.meaning and each.may_reach(site.cut, width, MEMBER_REACH)):
        assert element.meaning
        flat, distance = element.mesh.seen(site.cut)
        off = max(distance.min(), -distance.max(), 0.0)
        edges = element.mesh.sliced(site.cut).edges
        is_sheet = len(edges) and np.ptp(distance) > 0.3 and element.role is not Role.TIE
        line = centre_line(shapely.MultiPoint(edges.reshape(-1, 2) if is_sheet else flat).convex_hull)
        if off <= MEMBER_REACH and window.intersects(line):
            seen.setdefault((element.meaning.role, element.meaning.name), []).append((off, element, line))
    for (role, name), own in seen.items():
        own.sort(key=lambda each: each[0])
        kept: list[LineString] = []
        for off, element, line in own:
            is_row = role is Role.PILE and name
            if (is_row or off <= own[0][0] + TOUCH) and all(line.hausdorff_distance(each) > APART / 2 for each in kept):
                kept.append(line)
                found.elements += [element] * (role is not Role.JOINT)
        found.add(role, name, kept)


def tops(region: BaseGeometry) -> list[LineString]:
    """The edges that have nothing above them."""
    shadow = _under([LineString(part.exterior) for part in polygons(region)])
    chains = []
    for part in polygons(shadow):
        ring = vertices(shapely.orient_polygons(part).exterior)[:-1]
        start = ring.index(max(ring, key=lambda point: (point[0], -point[1])))
        chain = [point for point in ring[start:] + ring[:start] if point[1] > -FAR / 2]
        chains += lines(LineString(chain[::-1]).simplify(1e-6)) if len(chain) > 1 else []
    return chains


def _under(drawn: Iterable[LineString]) -> BaseGeometry:
    edges = (pair for line in drawn for pair in pairwise(vertices(line)))
    strips = [Polygon([a, b, (b[0], -FAR), (a[0], -FAR)]) for a, b in edges if a[0] != b[0]]
    return areal(shapely.union_all(strips, grid_size=1e-7))


def _add_ground(
    found: Layers, shapes: dict[Element, tuple[BaseGeometry, list[LineString]]], substances: Substances
) -> None:
    """The ground is the terrain, less what is dug out of it, with the fills upon it."""
    dug = shapely.union_all([region for element, (region, _) in shapes.items() if element.is_excavation])
    terrain = [
        line for e, (region, loose) in shapes.items() if e.role is Role.GROUND for line in (*tops(region), *loose)
    ]
    soils: dict[str, list[BaseGeometry]] = {}
    surfaces: list[LineString] = []
    for element, (region, loose) in shapes.items():
        if element.role is Role.SOIL:
            name = substances.name_of(element, Role.SOIL)
            is_fill = element.entity.is_a("IfcEarthworksElement")
            soils.setdefault(name, []).append(region if is_fill else without(region, dug))
            found.add(Role.SOIL, name, loose)
            surfaces += loose * (is_fill or not terrain)
    for name, regions in soils.items():
        found.add(Role.SOIL, name, [joined([each for each in regions if not each.is_empty])])
    filled = shapely.union_all([region for regions in soils.values() for region in regions])
    if not (terrain or surfaces):
        return  # the top of the soils serves
    grounds = [_under([line]) for line in terrain]
    natural = shapely.union_all(grounds)
    is_twofold = sum(each.area for each in grounds) > natural.area + FAR * 20 * TOUCH  # the engine will say so
    whole = shapely.union_all([without(natural, dug), filled, _under(surfaces)], grid_size=1e-7)
    rings = (ring for key, own in found.lines.items() if key.startswith("BODY") for ring in own)
    structure = shapely.union_all([Polygon(ring) for ring in rings if len(ring) > 3 and ring[0] == ring[-1]])
    if is_twofold or without(whole.symmetric_difference(natural), structure).buffer(-TOUCH).is_empty:
        found.add(Role.GROUND, "", terrain)
    else:  # a fill that ends against the structure leaves a step within it
        found.add(Role.GROUND, "", [_off_steps(line, structure) for line in tops(whole)])


def _off_steps(line: LineString, structure: BaseGeometry) -> BaseGeometry:
    edges = [LineString(pair) for pair in pairwise(vertices(line))]
    outside = [part for each in edges for part in (lines(each - structure) if _is_step(each) else [each])]
    return shapely.line_merge(shapely.MultiLineString(outside))


def _is_step(edge: LineString) -> bool:
    return bool(edge.bounds[2] - edge.bounds[0] < TOUCH)
