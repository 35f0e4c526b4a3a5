"""A sluice is cut along its barrel, and across it for the cross-sections."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, affinity
from shapely.geometry.base import BaseGeometry

from importers.ifc.axes import APART, Probe, long_axis, nearest
from importers.ifc.elements import Element
from importers.ifc.layers import Layers, layers_of
from importers.ifc.stations import WHOLE_PLANE, Site
from importers.ifc.substances import Substances
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH, distinct, polygons
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import listed, say

SHORTEST = 0.3  # m, of a span or a block


def barrel_layers(every: Sequence[Element], reading: Reading, substances: Substances) -> tuple[Site, Layers]:
    """Where one element ends and no other runs on is a joint. Each change of cross-section begins a block."""
    bodies = [each for each in every if each.role is Role.BODY]
    if reading.stations:
        raise refuse("barrel_stations")
    across = long_axis(bodies)[0]
    x, y = across.axis
    cut = (
        Cut.through(*reading.cut)
        if reading.cut
        else Cut(across.origin, (x, y) if x > 1e-6 or (x > -1e-6 and y > 0) else (-x, -y))
    )
    if (probe := nearest(bodies, cut, WHOLE_PLANE)) is None:
        raise refuse("cut_misses", cut=f"cut = {cut}", elements=listed([each.title for each in bodies], 4))
    askew = np.degrees(np.arcsin(min(abs(float(np.dot(cut.axis, across.axis))), 1.0)))
    site = Site("", cut, probe, (say("warning.ifc_oblique", angle=askew),) * bool(askew > 5))
    found = layers_of(site, every, substances, None, with_body=False)
    along = {each: each.mesh.seen(cut)[0][:, 0] for each in bodies}
    found.elements += [each for each, xs in along.items() if xs.min() < probe.right and xs.max() > probe.left]
    spans = [(along[each].min(), along[each].max()) for each in found.elements if each in along]
    corners = [x for each in bodies for mesh in (each.mesh, *each.mesh.voids) for x in mesh.seen(cut)[0][:, 0].tolist()]
    places = distinct((x for x in corners if probe.left - TOUCH <= x <= probe.right + TOUCH), SHORTEST)
    blocks = _blocks(bodies, probe, [probe.left, *places[1:-1], probe.right])
    material = substances.name_of(max(probe.pieces, key=lambda each: np.ptp(along[each])), Role.BODY)
    outline = shapely.union_all([shapely.box(start, box.bounds[1], end, box.bounds[3]) for start, end, box in blocks])
    found.add(Role.BODY, material, [outline.simplify(1e-5)])
    _, bottom, _, top = outline.bounds
    ends = [x for x in distinct((end for _, end in spans), SHORTEST) if x < probe.right - SHORTEST]
    joints = [x for x in ends if not any(start < x - SHORTEST and end > x + SHORTEST for start, end in spans)]
    if "JOINT" not in found.lines:
        found.add(Role.JOINT, "", [LineString([(x, bottom), (x, top)]) for x in joints])
    _add_boxes(found, blocks, bottom)
    return site, found


def _blocks(
    bodies: Sequence[Element], probe: Probe, places: Sequence[float]
) -> list[tuple[float, float, BaseGeometry]]:
    blocks: list[tuple[float, float, BaseGeometry]] = []
    for start, end in pairwise(places):
        square = nearest(
            bodies, replace(probe.cut, origin=probe.cut.at((start + end) / 2), direction=probe.cut.axis), APART
        )
        if square is None or not polygons(square.region):
            raise refuse("barrel_shape")
        blocks.append((start, end, square.region))
    return blocks


def _add_boxes(found: Layers, blocks: Sequence[tuple[float, float, BaseGeometry]], bottom: float) -> None:
    """Beside the longitudinal section. The one that serves the greatest length needs no name."""
    kinds: list[tuple[BaseGeometry, list[tuple[float, float]]]] = []
    for start, end, region in blocks:
        box = affinity.translate(region, -region.bounds[0], -region.bounds[1])
        same = next((each for each in kinds if each[0].symmetric_difference(box).area < 1e-3 * box.area), None)
        same[1].append((start, end)) if same else kinds.append((box, [(start, end)]))
    kinds.sort(key=lambda kind: -sum(end - start for start, end in kind[1]))
    x = max(x for own in found.lines.values() for line in own for x, _ in line)
    for number, (box, extents) in enumerate(kinds):
        name, x = str(number + 1) * bool(number), x + 2.0
        found.add(Role.BOX, name, [affinity.translate(box, x, bottom)])
        found.add(Role.BLOCK, name, [LineString([(a, bottom - 0.3), (b, bottom - 0.3)]) for a, b in extents if number])
        x += box.bounds[2]
