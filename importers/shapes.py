"""Turns the curves of each role and name into one shape, in the section's metres."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from shapely import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from importers import roles
from importers.doubts.surroundings import Surroundings
from importers.linework.notation import Note
from importers.linework.outlines import Enclosure, Outlines, inside_point, is_thin, within
from importers.linework.pieces import pieces_of, tiling
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import Curve, Text, fold, layers_of
from toolkit.model.drawing.section import DECIMALS, Placement, Role, Shape
from toolkit.model.geometry import FAR, common, polygons, without, without_slivers
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.wording.names import SupportName

FARTHEST = FAR / 4

_NAMELESS = (Role.GROUND, Role.JOINT, Role.GATE, Role.TIE, Role.ANCHOR, Role.PRELOAD)  # whose layers are read as one


def shapes_of(section: Surroundings, placement: Placement) -> tuple[list[Shape], list[Message]]:
    """Returns a shape for each role and name, and the warnings of what was repaired."""
    groups: dict[tuple[Role, str], list[Curve]] = {}
    for curve in section.curves:
        meaning = section.meanings[curve.layer]
        name = _defined_name(meaning, curve.layer, section.conditions)
        groups.setdefault((meaning.role, name), []).append(curve)
    shapes = []
    warnings: list[Message] = []
    for (role, name), curves in sorted(groups.items()):
        reader = Outlines(", ".join(layers_of(curves)), placement, warnings, section.conditions.gap)
        shape = _shape(role, name, curves, section.drawing.texts, reader)
        if not shape.geometry.is_empty:
            shapes.append(replace(shape, is_selected=any(map(_is_selected, curves))))
    shapes = [_clear_of_continuous(shape, shapes, section.conditions) for shape in shapes]
    return _without_overlaps(shapes, placement, warnings), warnings


def _is_selected(curve: Curve) -> bool:
    return curve.layer.startswith(roles.SELECTED)


def _defined_name(meaning: roles.Meaning, layer: str, conditions: Conditions) -> str:
    """Returns the name that a layer's shape has. A material, a soil or a load is spelt as the conditions spell it."""
    if meaning.role is Role.BODY:
        plain = "コンクリート" if "コンクリート" in conditions.materials else "concrete"
        return _key_among(conditions.materials, meaning.name or plain, layer, "material_undefined")
    if meaning.role is Role.SOIL:
        first_soil = fold(next(iter(conditions.soils), "backfill"))
        return _key_among(conditions.soils, meaning.name or first_soil, layer, "soil_undefined")
    if meaning.role is Role.LOAD:
        return _load_name(meaning, layer, conditions)
    if meaning.role is Role.SUPPORT:
        return SupportName(_support_name(meaning, conditions))
    if meaning.role in _NAMELESS:
        return ""
    return meaning.name


def _load_name(meaning: roles.Meaning, layer: str, conditions: Conditions) -> str:
    """Returns the load that a layer draws. The layer need not name it if the conditions have only one."""
    if meaning.name:
        return _key_among(conditions.loads, meaning.name, layer, "load_undefined")
    if len(conditions.loads) != 1:
        raise refuse("load_unnamed", layer=layer)
    return next(iter(conditions.loads))


def _support_name(meaning: roles.Meaning, conditions: Conditions) -> str:
    """Returns the support that a layer draws, or the only one if it names none. One with no table is left out later."""
    if not meaning.name and len(conditions.supports) == 1:
        return next(iter(conditions.supports))
    return next((key for key in conditions.supports if fold(key) == meaning.name), meaning.name)


def _key_among(table: Iterable[str], name: str, layer: str, error: str) -> str:
    """Returns the key of a table that folds to a name, or else refuses the layer with that error."""
    for key in table:
        if fold(key) == name:
            return key
    typed = layer[-len(name) :]
    raise refuse(error, layer=layer, name=typed if fold(typed) == name else name)


def _shape(role: Role, name: str, curves: Sequence[Curve], texts: Sequence[Text], reader: Outlines) -> Shape:
    if role is Role.BOX:
        silent = replace(reader, warnings=[])  # a box's voids are meant
        return Shape(role, name, reader.layer, _solid(curves, texts, silent).region)
    if role is not Role.BODY:
        return Shape(role, name, reader.layer, _linework(role, name, curves, reader))
    solid = _solid(curves, texts, reader)
    if all(map(_is_selected, curves)):  # an edge between selected faces is only a line of the drawing
        return Shape(role, name, reader.layer, solid.region, outlines=tuple(polygons(solid.region)))
    return Shape(role, name, reader.layer, solid.region, outlines=pieces_of(solid))


def _solid(curves: Sequence[Curve], texts: Sequence[Text], reader: Outlines) -> Enclosure:
    """Returns what the curves of a body enclose. The texts on their layers help to tell dimensions from outlines."""
    drawn, fills = _lines_and_fills(curves, reader.placement)
    layers = layers_of(curves)
    notes = [Note.of(text, reader.placement) for text in texts if text.layer in layers]
    return reader.among_notes(drawn, fills, notes)


def _linework(role: Role, name: str, curves: Sequence[Curve], reader: Outlines) -> BaseGeometry:
    """Returns the geometry of a role that is no solid."""
    drawn, fills = _lines_and_fills(curves, reader.placement)
    if role is Role.SOIL:
        return reader.regions_and_lines(drawn, fills)
    if role is Role.SUPPORT or (role is Role.PILE and name):
        return reader.members(drawn)
    if role is Role.SLIP:  # circles are not cut where they cross
        return MultiLineString(list(dict.fromkeys(map(_forwards, drawn))))
    if role in (Role.GROUND, Role.WATER, Role.PRELOAD):
        return reader.surface(drawn or fills)
    return reader.lines(drawn or fills)


def _forwards(line: LineString) -> LineString:
    return line if line.coords[0] <= line.coords[-1] else line.reverse()


def _lines_and_fills(curves: Sequence[Curve], placement: Placement) -> tuple[list[LineString], list[LineString]]:
    drawn = [_in_metres(curve, placement) for curve in curves if not curve.filled]
    fills = [_in_metres(curve, placement) for curve in curves if curve.filled]
    return drawn, fills


def _in_metres(curve: Curve, placement: Placement) -> LineString:
    points = np.array([placement.from_drawing(point) for point in curve.points])
    if (distance := np.abs(points).max()) > FARTHEST:
        raise refuse("too_far", layer=curve.layer, entity=curve.entity, distance=distance)
    return LineString(np.round(points, DECIMALS))


def _clear_of_continuous(shape: Shape, shapes: Sequence[Shape], conditions: Conditions) -> Shape:
    """Returns a part that stands at intervals without what runs into a continuous part, and any other as it is."""
    if shape.role is not Role.BODY or conditions.materials[shape.name].spacing is None:
        return shape
    rest = shape.geometry
    for other in shapes:
        if other.role is not Role.BODY or conditions.materials[other.name].spacing is not None:
            continue
        if not is_thin(common(rest, other.geometry)) and not within(rest, other.geometry):
            rest = without_slivers(without(rest, other.geometry))
    if rest is shape.geometry:
        return shape
    return replace(shape, geometry=rest, outlines=tiling(rest, shape.outlines))


def _without_overlaps(shapes: list[Shape], placement: Placement, warnings: list[Message]) -> list[Shape]:
    """Returns the shapes with no two materials in one place.

    One material wholly within another takes its place; any other overlap is refused, as it would be weighed twice.
    """
    bodies = [index for index, shape in enumerate(shapes) if shape.role is Role.BODY]
    bodies.sort(key=lambda index: -shapes[index].geometry.area)
    for larger, smaller in combinations(bodies, 2):
        outer, inner = shapes[larger], shapes[smaller]
        overlap = common(outer.geometry, inner.geometry)
        if not is_thin(overlap):
            if not within(inner.geometry, outer.geometry) or within(outer.geometry, inner.geometry):
                at = placement.describe(inside_point(overlap))
                raise refuse("outlines_overlap", layers=f"{outer.layer}, {inner.layer}", area=overlap.area, at=at)
            warnings.append(say("warning.material_inside", inner=inner.layer, outer=outer.layer))
        if not overlap.is_empty:
            rest = without_slivers(without(outer.geometry, inner.geometry))
            shapes[larger] = replace(outer, geometry=rest, outlines=tiling(rest, outer.outlines))
    return shapes
