"""One cut through a model, as lines on the standard layers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from importers.ifc.axes import APART, Probe
from importers.ifc.elements import Element, slices, unbuilt
from importers.ifc.ground import excavated, ground_lines, is_fill, surface_of
from importers.ifc.members import MEMBER_ROLES, Member, members_seen
from importers.ifc.meshes import Shape, Slice
from importers.ifc.representations import openings_of
from importers.ifc.stations import Site
from importers.ifc.substances import Substances
from importers.roles import Meaning
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR, TOUCH, XY, Box, common, distinct, joined, lines, polygons, vertices, without
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, listed, say

GROUND_REACH = 1000.0  # m each way, for a slope
LEAST_REACH, HEIGHTS = 60.0, 8.0  # m and heights of a structure, each way
SAME_LEVEL = 10 * TOUCH


@dataclass
class Layers:
    """Layers hold the lines of one section by the name of their layer, and what was noticed in cutting it."""

    lines: dict[str, list[list[XY]]] = field(default_factory=dict)
    elements: list[Element] = field(default_factory=list)  # of the structure
    warnings: list[Message] = field(default_factory=list)
    without_role: list[Element] = field(default_factory=list)  # that may lie in the cut, near the structure

    def add(self, role: Role, name: str, shapes: Iterable[BaseGeometry]) -> None:
        """Draws lines, and the outlines of regions, on the layer of a role and a name."""
        layer = f"{role.upper()}-{name}" if name else role.upper()
        for shape in shapes:
            for line in (*lines(shape), *shapely.get_rings(polygons(shape))):
                self.lines.setdefault(layer, []).append(vertices(line))

    def points(self) -> Iterator[XY]:
        """Yields every point of every line."""
        for of_one_layer in self.lines.values():
            for line in of_one_layer:
                yield from line


def layers_of(
    site: Site, every: Sequence[Element], substances: Substances, reach: float | None, with_body: bool = True
) -> Layers:
    """Cuts a model at one site. `reach` limits the ground of a slope."""
    left, right = _extent(site.probe, reach)
    window = shapely.box(left, -FAR, right, FAR)
    width = max(-left, right)
    counted = list(filter(_is_sliced, every))
    _require_built(site, counted, left, right)
    bodies, others = _shapes_within(slices(counted, site.cut, width), window)

    found = Layers()
    if site.probe and with_body:
        _add_body(found, bodies, site.probe, substances)
    _add_members(found, members_seen(every, site.cut, window, width))
    soils = _add_soils(found, others, substances)
    found.add(Role.GROUND, "", ground_lines(others, soils, _body_drawn(found)))
    _add_surfaces(found, others)

    half_width = max(abs(site.probe.left), abs(site.probe.right)) if site.probe else width
    nearby = half_width + LEAST_REACH / 4
    found.without_role = [each for each in every if each.lacks_role and each.may_reach(site.cut, nearby)]
    found.warnings += _warnings(found.without_role, [*found.elements, *others])
    return found


def _extent(probe: Probe | None, reach: float | None) -> tuple[float, float]:
    """Returns the x of a section's left and right ends."""
    if reach:
        return -reach, reach
    if probe is None:
        return -GROUND_REACH, GROUND_REACH
    margin = max(LEAST_REACH, HEIGHTS * probe.height)
    return probe.left - margin, probe.right + margin


def _is_sliced(element: Element) -> bool:
    """Returns whether an element counts by its slice, as all do that count but the thin members."""
    return bool(element.role or element.is_excavation) and element.role not in MEMBER_ROLES


def _shapes_within(
    pieces: Mapping[Element, Slice], window: Polygon
) -> tuple[dict[Element, Shape], dict[Element, Shape]]:
    """Returns what lies within a window of each body, and of each other element."""
    bodies, others = {}, {}
    for element, piece in pieces.items():
        region = common(piece.shape.region, window)
        loose = [part for line in piece.shape.loose for part in lines(line & window)]
        if region.is_empty and not loose:
            continue
        if element.role is Role.BODY:
            bodies[element] = Shape(region, loose)
        else:
            others[element] = Shape(region, loose)
    return bodies, others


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
    """Returns whether an element begins only where those that are cut have ended."""
    if element.enclosure is None:
        return False
    own = np.concatenate([each.mesh.seen(probe.cut)[1] for each in probe.pieces])
    other = (element.enclosure[:, :2] - probe.cut.origin) @ probe.cut.axis
    return bool(other.min() >= own.max() - TOUCH or other.max() <= own.min() + TOUCH)


def _warnings(without_role: Sequence[Element], cut: Sequence[Element]) -> list[Message]:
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


def _add_body(found: Layers, bodies: Mapping[Element, Shape], probe: Probe, substances: Substances) -> None:
    """Draws the probed structure, material by material, and warns of the bodies that stand beside it."""

    def is_own(part: BaseGeometry) -> bool:
        return bool(part.bounds[0] <= probe.right + APART / 2 and part.bounds[2] >= probe.left - APART / 2)

    materials: dict[str, list[BaseGeometry]] = {}
    beside = []
    for element, shape in bodies.items():
        if own := list(filter(is_own, (*polygons(shape.region), *shape.loose))):
            materials.setdefault(substances.name_of(element, Role.BODY), []).extend(own)
            found.elements.append(element)
        else:
            beside.append(element.title)
    for name, parts in materials.items():
        solid = joined([each for each in parts if each.area])
        loose = [each for each in parts if not each.area]
        found.add(Role.BODY, name, [solid, *loose])
    if beside:
        found.warnings.append(say("warning.ifc_beside", elements=listed(beside)))


def _body_drawn(found: Layers) -> BaseGeometry:
    """Returns all that lies within the closed outlines of the body."""
    outlines = []
    for layer, drawn in found.lines.items():
        if layer.startswith("BODY"):
            outlines += [Polygon(ring) for ring in drawn if len(ring) > 3 and ring[0] == ring[-1]]
    return shapely.union_all(outlines)


def _add_members(found: Layers, seen: Mapping[Meaning, Sequence[Member]]) -> None:
    for meaning, members in seen.items():
        found.add(meaning.role, meaning.name, [each.line for each in members])
        if meaning.role is not Role.JOINT:
            found.elements += [each.element for each in members]


def _add_soils(found: Layers, shapes: Mapping[Element, Shape], substances: Substances) -> list[BaseGeometry]:
    """Draws each soil, less what is dug out of it, and returns their regions."""
    dug = excavated(shapes)
    soils: dict[str, list[BaseGeometry]] = {}
    for element, shape in shapes.items():
        if element.role is Role.SOIL:
            name = substances.name_of(element, Role.SOIL)
            soils.setdefault(name, []).append(shape.region if is_fill(element) else without(shape.region, dug))
            found.add(Role.SOIL, name, shape.loose)
    for name, regions in soils.items():
        found.add(Role.SOIL, name, [joined([each for each in regions if not each.is_empty])])
    return [region for regions in soils.values() for region in regions]


def _add_surfaces(found: Layers, shapes: Mapping[Element, Shape]) -> None:
    """Draws water, loads and the like by their tops."""
    for element, shape in shapes.items():
        if element.meaning and element.role not in (Role.GROUND, Role.SOIL):
            found.add(element.meaning.role, element.meaning.name, surface_of(shape))


def add_joints(found: Layers, site: Site) -> None:
    """Draws a joint where one element rests on another, level, and none runs through.

    A quay's blocks may slide there.
    """
    pieces = slices([each for each in found.elements if each.role is Role.BODY], site.cut, FAR)
    blocks = [each.bounds for piece in pieces.values() for each in polygons(piece.shape.region)]
    for level in distinct((bottom for _, bottom, _, _ in blocks), SAME_LEVEL)[1:]:
        if joint := _joint_at(level, blocks):
            found.add(Role.JOINT, "", [joint])


def _joint_at(level: float, blocks: Sequence[Box]) -> LineString | None:
    """Returns the line under the blocks that start at a level, or None if another runs through it."""
    if any(bottom + SAME_LEVEL < level < top - SAME_LEVEL for _, bottom, _, top in blocks):
        return None
    ends = []
    for left, bottom, right, _ in blocks:
        if abs(bottom - level) <= SAME_LEVEL:
            ends += [left, right]
    return LineString([(min(ends), level), (max(ends), level)])
