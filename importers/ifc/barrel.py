"""A sluice is cut along its barrel, and across it for the cross-sections."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, affinity
from shapely.geometry.base import BaseGeometry

from importers.ifc.axes import APART, Probe, eastward, long_axis, nearest
from importers.ifc.elements import Element
from importers.ifc.layers import Layers, layers_of
from importers.ifc.meshes import Mesh
from importers.ifc.stations import OBLIQUE, WHOLE_PLANE, Site
from importers.ifc.substances import Substances
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct, polygons
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import listed, say

SHORTEST = 0.3  # m, of a span or a block


@frozen
class _Block:
    """A block is a length of the barrel that has one cross-section."""

    start: float
    end: float
    section: BaseGeometry

    @property
    def side_view(self) -> BaseGeometry:
        _, bottom, _, top = self.section.bounds
        return shapely.box(self.start, bottom, self.end, top)


@dataclass
class _Box:
    """A box is a cross-section, moved to the origin, with the blocks that have it."""

    section: BaseGeometry
    blocks: list[_Block]

    @property
    def length(self) -> float:
        return sum(block.end - block.start for block in self.blocks)


def barrel_layers(every: Sequence[Element], reading: Reading, substances: Substances) -> tuple[Site, Layers]:
    """Returns the cut along a sluice's barrel, and the layers of its long section and its cross-sections."""
    if reading.stations:
        raise refuse("barrel_stations")
    bodies = [each for each in every if each.role is Role.BODY]
    site = _site_along(bodies, reading)
    probe = site.probe
    assert probe
    found = layers_of(site, every, substances, None, with_body=False)
    spans = _spans_of(bodies, probe)
    found.elements += spans
    blocks = _blocks(bodies, probe)
    longest = max(probe.pieces, key=lambda each: np.ptp(_along(each.mesh, probe.cut)))
    outline = shapely.union_all([block.side_view for block in blocks])
    found.add(Role.BODY, substances.name_of(longest, Role.BODY), [outline.simplify(1e-5)])
    _, bottom, _, top = outline.bounds
    if "JOINT" not in found.lines:
        joints = _joints(spans.values(), probe.right)
        found.add(Role.JOINT, "", [LineString([(x, bottom), (x, top)]) for x in joints])
    _add_boxes(found, _boxes_of(blocks), bottom)
    return site, found


def _site_along(bodies: Sequence[Element], reading: Reading) -> Site:
    """Returns the site of the given cut, or else of one along the middle of the barrel."""
    across, _ = long_axis(bodies)
    cut = Cut.through(*reading.cut) if reading.cut else Cut(across.origin, eastward(across.axis))
    probe = nearest(bodies, cut, WHOLE_PLANE)
    if probe is None:
        raise refuse("cut_misses", cut=f"cut = {cut}", elements=listed([each.title for each in bodies], 4))
    askew = np.degrees(np.arcsin(min(abs(float(np.dot(cut.axis, across.axis))), 1.0)))
    if askew > OBLIQUE:
        return Site("", cut, probe, (say("warning.ifc_oblique", angle=askew),))
    return Site("", cut, probe)


def _along(mesh: Mesh, cut: Cut) -> np.ndarray:
    """Returns the x of each point of a mesh in the long section."""
    points, _ = mesh.seen(cut)
    return points[:, 0]


def _spans_of(bodies: Sequence[Element], probe: Probe) -> dict[Element, tuple[float, float]]:
    """Returns the bodies that lie along the barrel, each with the x of its start and of its end."""
    spans = {}
    for body in bodies:
        xs = _along(body.mesh, probe.cut)
        if xs.min() < probe.right and xs.max() > probe.left:
            spans[body] = xs.min(), xs.max()
    return spans


def _joints(spans: Collection[tuple[float, float]], far_end: float) -> list[float]:
    """Returns the x of each joint, which is where one element ends and no other runs on."""
    ends = [x for x in distinct((end for _, end in spans), SHORTEST) if x < far_end - SHORTEST]
    return [x for x in ends if not any(start < x - SHORTEST and end > x + SHORTEST for start, end in spans)]


def _changes(bodies: Sequence[Element], probe: Probe) -> list[float]:
    """Returns the x of both ends of the barrel, and of each corner between, where its cross-section may change."""
    corners = []
    for body in bodies:
        for mesh in (body.mesh, *body.mesh.voids):
            corners += _along(mesh, probe.cut).tolist()
    places = distinct((x for x in corners if probe.left - TOUCH <= x <= probe.right + TOUCH), SHORTEST)
    return [probe.left, *places[1:-1], probe.right]


def _blocks(bodies: Sequence[Element], probe: Probe) -> list[_Block]:
    """Returns the blocks of the barrel. Each change of cross-section begins one."""
    blocks = []
    for start, end in pairwise(_changes(bodies, probe)):
        across = replace(probe.cut, origin=probe.cut.at((start + end) / 2), direction=probe.cut.axis)
        square = nearest(bodies, across, APART)
        if square is None or not polygons(square.region):
            raise refuse("barrel_shape")
        blocks.append(_Block(start, end, square.region))
    return blocks


def _boxes_of(blocks: Sequence[_Block]) -> list[_Box]:
    """Returns the different cross-sections, with the one that serves the greatest length first."""
    boxes: list[_Box] = []
    for block in blocks:
        left, bottom, _, _ = block.section.bounds
        section = affinity.translate(block.section, -left, -bottom)
        for box in boxes:
            if box.section.symmetric_difference(section).area < 1e-3 * section.area:
                box.blocks.append(block)
                break
        else:
            boxes.append(_Box(section, [block]))
    return sorted(boxes, key=lambda box: -box.length)


def _add_boxes(found: Layers, boxes: Sequence[_Box], bottom: float) -> None:
    """Draws the cross-sections beside the long section. The first needs no name, and no marks of its blocks."""
    x = max(x for x, _ in found.points())
    mark_level = bottom - 0.3
    for number, box in enumerate(boxes, 1):
        name = str(number) if number > 1 else ""
        x += 2.0
        found.add(Role.BOX, name, [affinity.translate(box.section, x, bottom)])
        if name:
            marks = [LineString([(block.start, mark_level), (block.end, mark_level)]) for block in box.blocks]
            found.add(Role.BLOCK, name, marks)
        x += box.section.bounds[2]
