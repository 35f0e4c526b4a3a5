"""Draws a sized section into its drawing, in place of the section that was read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.dxf import redrawing
from importers import roles
from importers.conditions.text import Data
from importers.dxf.entities import read_drawing
from importers.lookalikes import role_suggested_by
from importers.section import meanings_for
from toolkit.api.read.parts import Part
from toolkit.api.read.source import FileSource
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, XY, lines, polygons, vertices, window
from toolkit.model.result.proposal import Proposal

_NOT_SHAPES = (Role.FRAME, Role.CASE)

_BeforeAndAfter = list[tuple[Shape, Shape]]


def with_proposal(source: FileSource, part: Part, proposal: Proposal) -> FileSource:
    """Returns the source with one section as it is proposed, and the conditions that go with it. Its DXF is altered."""
    data = source.conditions.data
    if part.conditions.select:
        layers = _draw_anew(source, part, proposal.section)
        data = {key: value for key, value in data.items() if key not in ("select", "pick")} | {"layers": layers}
    else:
        _redraw(source, part, proposal.section)
    data = _with_pick(_changed(data, proposal.changes), part, proposal.section)
    return replace(_read_again(source), conditions=replace(source.conditions, data=data))


def lines_in_drawing(section: Section, shapes: Sequence[Shape]) -> list[list[XY]]:
    """Returns the lines and outlines of some of a section's shapes, in the drawing's coordinates."""
    found = []
    for shape in shapes:
        drawn = _in_drawing(section, shape.geometry)
        for line in (*lines(drawn), *shapely.get_rings(polygons(drawn))):
            found.append([(round(x, 7), round(y, 7)) for x, y in vertices(line)])
    return found


def _in_drawing(section: Section, geometry: BaseGeometry) -> BaseGeometry:
    placement = section.placement
    return shapely.transform(geometry, lambda points: np.reshape([placement.to_drawing(e) for e in points], (-1, 2)))


def _changed(data: Data, changes: Mapping[str, Mapping[str, Any]]) -> Data:
    """Returns the conditions with the sizer's changes, in which None takes a key away."""
    data = dict(data)
    for name, own in changes.items():
        table = data.get(name, {}) | own
        data[name] = {key: value for key, value in table.items() if value is not None}
    return data


def _with_pick(data: Data, part: Part, sized: Section) -> Data:
    """Returns the conditions with the point that picks an outline moved, if need be, into the new one."""
    pick = part.conditions.pick
    if pick is None or isinstance(pick[0], tuple) or "pick" not in data or sized.body.is_empty:
        return data
    body = _in_drawing(sized, sized.body)
    if body.contains(shapely.Point(pick)):
        return data
    return data | {"pick": list(vertices(body.point_on_surface())[0])}


def _redraw(source: FileSource, part: Part, sized: Section) -> None:
    """Redraws the shapes that have changed, layer by layer, since soils that their labels tell apart share one."""
    real = _real_layers(source, part)
    for layers, pairs in _shapes_by_layers(part, sized, real).items():
        if all(before.geometry.equals(after.geometry) for before, after in pairs):
            continue
        if redrawing.explode(source.file.document, source.drawing.on(layers)):
            source = _read_again(source)
        as_read = [name for name, layer in real.items() if layer in layers]
        zone = _zone(part, [before for before, _ in pairs], as_read)
        new_lines = lines_in_drawing(sized, [after for _, after in pairs])
        redrawing.redraw(source.file.document, source.drawing.on(layers), zone, new_lines)


def _real_layers(source: FileSource, part: Part) -> dict[str, str]:
    """Returns the file's layer for each layer of the part, where a labelled soil has been given one of its own."""
    known = set(source.drawing.layers)
    return {each.layer: each.layer if each.layer in known else each.entity for each in part.drawing.curves}


def _shapes_by_layers(part: Part, sized: Section, real: Mapping[str, str]) -> dict[frozenset[str], _BeforeAndAfter]:
    read = meanings_for(part.drawing, part.conditions)
    groups: dict[frozenset[str], _BeforeAndAfter] = {}
    for before, after in zip(part.section.shapes, sized.shapes, strict=True):
        layers = frozenset(real[each] for each in read if f", {each}, " in f", {before.layer}, ")
        groups.setdefault(layers, []).append((before, after))
    return groups


def _zone(part: Part, shapes: Sequence[Shape], layers: Sequence[str]) -> BaseGeometry:
    """Returns the part of the drawing in which the old lines of some shapes lie, and none of another section's."""
    margin = TOUCH / part.section.placement.metres_per_unit
    pick = part.conditions.pick
    if pick and not isinstance(pick[0], tuple):
        whole = shapely.union_all([shape.geometry for shape in shapes])
        return _in_drawing(part.section, whole.convex_hull if whole.area else whole).buffer(100 * margin)
    points = [point for curve in part.drawing.on(layers) for point in curve.points]
    return window(*(np.min(points, axis=0) - margin / 100), *(np.max(points, axis=0) + margin / 100))


def _draw_anew(source: FileSource, part: Part, sized: Section) -> Data:
    """Draws a selected section on layers of its own, since the sheet's lines may serve other things as well.

    Returns the `[layers]` by which only those are read.
    """
    layers = _ignoring_old_shapes(source, part)
    for shape in sized.shapes:
        key = roles.Meaning(shape.role, shape.name).key
        layer = _unused_name(f"SIZED-{key.upper()}", source.drawing.layers)
        layers[key] = [layer]
        redrawing.draw_on_new_layer(source.file.document, layer, lines_in_drawing(sized, [shape]))
    return layers


def _ignoring_old_shapes(source: FileSource, part: Part) -> Data:
    """Returns a `[layers]` under which the sheet keeps only its frames and its typed conditions."""
    patterns = part.conditions.layers
    meanings = roles.meanings(source.drawing.layers, patterns)
    with_a_role = [layer for layer, meaning in meanings.items() if meaning.role not in _NOT_SHAPES]
    pointed = [layer for layer in part.pointed if role_suggested_by(layer)]
    layers: Data = {"preset": "none", "ignore": [*roles.ignored_patterns(patterns), *with_a_role, *pointed]}
    for key, own in patterns.items():
        meaning = roles.by_name(key)
        if meaning and meaning.role in _NOT_SHAPES:
            layers[key] = own
    return layers


def _unused_name(name: str, taken: Sequence[str]) -> str:
    while name in taken:
        name += "+"
    return name


def _read_again(source: FileSource) -> FileSource:
    return replace(source, drawing=read_drawing(source.file))
