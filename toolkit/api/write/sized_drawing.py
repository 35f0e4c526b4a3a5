"""Draws a sized section into its drawing, in place of the section that was read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.dxf.redrawing import Lines, Redrawing, Surface, draw_on_new_layer, explode, redraw
from importers import roles
from importers.conditions.text import Data
from importers.dxf.entities import read_drawing
from importers.lookalikes import role_suggested_by
from importers.section import meanings_for
from toolkit.api.read.parts import Part
from toolkit.api.read.source import FileSource
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, lines, polygons, vertices, window
from toolkit.model.result.proposal import Proposal

_NOT_SHAPES = (Role.FRAME, Role.CASE)

NewLines = Mapping[int, Lines]  # of each shape that has changed, by its place among the section's


@frozen
class Plan:
    """A plan is all that is to be drawn, so that a drawing holds some sections in their new shapes."""

    redrawings: list[Redrawing]
    new_layers: dict[str, Lines]
    layers: Data | None  # the `[layers]` that takes the place of `[select]`, where the sections were selected

    def conditions(self, data: Data) -> Data:
        """Returns some conditions as they must be for the new lines to be read."""
        if self.layers is None:
            return data
        return {key: value for key, value in data.items() if key not in ("select", "pick")} | {"layers": self.layers}


def with_proposal(source: FileSource, part: Part, proposal: Proposal) -> FileSource:
    """Returns the source with one section as it is proposed, and the conditions that go with it. Its DXF is altered."""
    sized = proposal.section
    new_lines = {}
    for place, (before, after) in enumerate(zip(part.section.shapes, sized.shapes, strict=True)):
        if not before.geometry.equals(after.geometry):
            new_lines[place] = pieces_in_drawing(sized, after)
    plan = plan_for(source, [(part, new_lines)])
    data = with_changes(plan.conditions(source.conditions.data), proposal.changes)
    data = with_pick(data, part, in_drawing(sized, sized.body))
    return replace(drawn_into(source, plan), conditions=replace(source.conditions, data=data))


def plan_for(source: FileSource, changed: Sequence[tuple[Part, NewLines]]) -> Plan:
    """Returns how some sections are to be redrawn.

    Selected ones go on layers of their own, since the sheet's lines may serve other things as well.
    """
    parts = [part for part, _ in changed]
    if not any(part.conditions.select for part in parts):
        return Plan([each for part, lines in changed for each in _redrawings(source, part, lines)], {}, None)
    layers = _ignoring_old_shapes(source, parts)
    new_layers: dict[str, Lines] = {}
    for part, new_lines in changed:
        for place, shape in enumerate(part.section.shapes):
            key = roles.Meaning(shape.role, shape.name).key
            layer = _unused_name(f"SIZED-{key.upper()}", source)
            layers[key] = [layer]
            new_layers.setdefault(layer, []).extend(lines_at(part, new_lines, place))
    return Plan([], new_layers, layers)


def drawn_into(source: FileSource, plan: Plan) -> FileSource:
    """Carries a plan out in a source's DXF, and returns the source with that read again."""
    document = source.file.document
    for redrawing in plan.redrawings:
        if explode(document, source.drawing, redrawing):
            source = _read_again(source)
        redraw(document, source.drawing, redrawing)
    for layer, drawn in plan.new_layers.items():
        draw_on_new_layer(document, layer, drawn)
    return _read_again(source)


def lines_at(part: Part, new_lines: NewLines, place: int) -> Lines:
    """Returns the lines of one of a part's shapes: its new ones if it has any, and otherwise those that were read."""
    if place in new_lines:
        return new_lines[place]
    return pieces_in_drawing(part.section, part.section.shapes[place])


def lines_in_drawing(section: Section, shapes: Sequence[Shape]) -> Lines:
    """Returns the lines and outlines of some of a section's shapes, in the drawing's coordinates."""
    found = []
    for shape in shapes:
        drawn = in_drawing(section, shape.geometry)
        for line in (*lines(drawn), *shapely.get_rings(polygons(drawn))):
            found.append([(round(x, 7), round(y, 7)) for x, y in vertices(line)])
    return found


def pieces_in_drawing(section: Section, shape: Shape) -> Lines:
    """Returns a shape's lines likewise, with each piece of a body by itself, since a shared edge may be a joint."""
    if len(shape.outlines) > len(polygons(shape.geometry)):
        return lines_in_drawing(section, [replace(shape, geometry=piece) for piece in shape.outlines])
    return lines_in_drawing(section, [shape])


def in_drawing(section: Section, geometry: BaseGeometry) -> BaseGeometry:
    """Returns a geometry of a section in the drawing's coordinates."""
    placement = section.placement
    return shapely.transform(geometry, lambda points: np.reshape([placement.to_drawing(e) for e in points], (-1, 2)))


def with_changes(data: Data, changes: Mapping[str, Mapping[str, Any]]) -> Data:
    """Returns the conditions with the sizer's changes, in which None takes a key away."""
    data = dict(data)
    for name, own in changes.items():
        table = data.get(name, {}) | own
        data[name] = {key: value for key, value in table.items() if value is not None}
    return data


def with_pick(data: Data, part: Part, body: BaseGeometry) -> Data:
    """Returns the conditions with the point that picks an outline moved, if need be, into the new one."""
    pick = part.conditions.pick
    if pick is None or isinstance(pick[0], tuple) or "pick" not in data or body.is_empty:
        return data
    if body.contains(shapely.Point(pick)):
        return data
    return data | {"pick": list(vertices(body.point_on_surface())[0])}


def _redrawings(source: FileSource, part: Part, new_lines: NewLines) -> list[Redrawing]:
    """Returns a redrawing for each set of layers that changes, since soils that their labels tell apart share one."""
    real = _real_layers(source, part)
    found = []
    for layers, places in _shapes_by_layers(part, real).items():
        if any(place in new_lines for place in places):
            as_read = [name for name, layer in real.items() if layer in layers]
            shapes = [part.section.shapes[place] for place in places]
            drawn = [line for place in places for line in lines_at(part, new_lines, place)]
            found.append(Redrawing(layers, _zone(part, shapes, as_read), drawn, _surface(part, shapes, drawn)))
    return found


def _surface(part: Part, shapes: Sequence[Shape], drawn: Lines) -> Surface | None:
    """Returns some shapes before and after if they are ground or water, whose ticks and marks are to stay."""
    if not drawn or any(shape.role not in (Role.GROUND, Role.WATER) for shape in shapes):
        return None
    before = shapely.MultiLineString(lines_in_drawing(part.section, shapes))
    margin = (TOUCH + part.conditions.gap) / part.section.placement.metres_per_unit
    return Surface(before, shapely.MultiLineString(drawn), margin)


def _real_layers(source: FileSource, part: Part) -> dict[str, str]:
    """Returns the file's layer for each layer of the part, where a labelled soil has been given one of its own."""
    known = set(source.drawing.layers)
    return {each.layer: each.layer if each.layer in known else each.entity for each in part.drawing.curves}


def _shapes_by_layers(part: Part, real: Mapping[str, str]) -> dict[frozenset[str], list[int]]:
    read = meanings_for(part.drawing, part.conditions)
    groups: dict[frozenset[str], list[int]] = {}
    for place, shape in enumerate(part.section.shapes):
        layers = frozenset(real[each] for each in read if f", {each}, " in f", {shape.layer}, ")
        groups.setdefault(layers, []).append(place)
    return groups


def _zone(part: Part, shapes: Sequence[Shape], layers: Sequence[str]) -> BaseGeometry:
    """Returns the part of the drawing in which the old lines of some shapes lie, and none of another section's."""
    margin = TOUCH / part.section.placement.metres_per_unit
    pick = part.conditions.pick
    if pick and not isinstance(pick[0], tuple):
        whole = shapely.union_all([shape.geometry for shape in shapes])
        return in_drawing(part.section, whole.convex_hull if whole.area else whole).buffer(100 * margin)
    points = [point for curve in part.drawing.on(layers) for point in curve.points]
    return window(*(np.min(points, axis=0) - margin / 100), *(np.max(points, axis=0) + margin / 100))


def _ignoring_old_shapes(source: FileSource, parts: Sequence[Part]) -> Data:
    """Returns a `[layers]` under which the sheet keeps only its frames and its typed conditions."""
    patterns = parts[0].conditions.layers
    meanings = roles.meanings(source.drawing.layers, patterns)
    with_a_role = [layer for layer, meaning in meanings.items() if meaning.role not in _NOT_SHAPES]
    pointed = sorted({layer for part in parts for layer in part.pointed if role_suggested_by(layer)})
    layers: Data = {"preset": "none", "ignore": [*roles.ignored_patterns(patterns), *with_a_role, *pointed]}
    for key, own in patterns.items():
        meaning = roles.by_name(key)
        if meaning and meaning.role in _NOT_SHAPES:
            layers[key] = own
    return layers


def _unused_name(name: str, source: FileSource) -> str:
    while name in source.file.document.layers or name in source.drawing.layers:
        name += "+"
    return name


def _read_again(source: FileSource) -> FileSource:
    return replace(source, drawing=read_drawing(source.file))
