"""A section out of a drawing: its layers by role, in metres, under the names that the conditions use."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from shapely import LineString, MultiLineString

from importers import roles
from importers.outlines import Outlines, inside_point, is_thin, within
from importers.scale import choose_scale
from toolkit.model.conditions import Conditions
from toolkit.model.drawing import Curve, Drawing, fold
from toolkit.model.errors import refuse
from toolkit.model.geometry import FAR, common, without
from toolkit.model.section import DECIMALS, Placement, Role, Section, Shape
from toolkit.model.wording import Message, listed, say

FARTHEST = FAR / 4


def build_section(drawing: Drawing, conditions: Conditions) -> Section:
    layers = sorted({each.layer for each in drawing.curves} | {each.layer for each in drawing.unread})
    meanings = {layer: m for layer, m in roles.meanings(layers, conditions.layers).items() if m.role is not Role.CASE}
    if conditions.structure != "sluice":  # these are also everyday words, and may name a layer that is not ours
        meanings = {layer: meaning for layer, meaning in meanings.items() if meaning.role not in (Role.BOX, Role.BLOCK)}
    for unread in drawing.unread:
        if unread.layer in meanings:
            raise refuse("unread_entity", layer=unread.layer, entity=unread.entity)
    curves = [curve for curve in drawing.curves if curve.layer in meanings]
    for curve in curves:
        if not np.isfinite(curve.points).all():
            raise refuse("bad_coordinates", layer=curve.layer, entity=curve.entity)
    subject = conditions.subject
    body = np.array([point for curve in curves if meanings[curve.layer].role in subject for point in curve.points])
    if not body.size:
        raise refuse(f"no_{subject[0]}_layer", layers=listed(layers))
    size = float(np.ptp(body, axis=0).max())
    scale = choose_scale(size, conditions.units, drawing.metres_per_unit, Role.GROUND in subject)
    placement = Placement((float(body[:, 0].min()), float(body[:, 1].min())), scale.metres_per_unit)

    groups: dict[tuple[Role, str], list[Curve]] = {}
    for curve in curves:
        meaning = meanings[curve.layer]
        groups.setdefault((meaning.role, _defined_name(meaning, curve.layer, conditions)), []).append(curve)
    warnings = [*drawing.warnings, *scale.warnings, *roles.doubts(layers, conditions.layers)]
    warnings += [say("warning.layer_hidden", layer=layer) for layer in meanings if layer in drawing.hidden_layers]
    shapes = [_shape(role, name, group, placement, warnings) for (role, name), group in sorted(groups.items())]
    shapes = _without_overlaps([shape for shape in shapes if not shape.geometry.is_empty], placement, warnings)
    ignored = [layer for layer in layers if layer not in meanings]
    assumptions = [*scale.assumptions, *[say("note.layers_ignored", layers=listed(ignored))] * bool(ignored)]
    assumptions += [say("note.no_water")] * all(shape.role is not Role.WATER for shape in shapes)
    return Section(tuple(shapes), placement, tuple(warnings), tuple(assumptions))


def _defined_name(meaning: roles.Meaning, layer: str, conditions: Conditions) -> str:
    def among(table: Iterable[str], name: str, error: str) -> str:
        for key in table:
            if fold(key) == name:
                return key
        typed = layer[-len(name) :]
        raise refuse(error, layer=layer, name=typed if fold(typed) == name else name)

    if meaning.role is Role.BODY:
        return among(conditions.materials, meaning.name or "concrete", "material_undefined")
    if meaning.role is Role.SOIL:
        return among(conditions.soils, meaning.name or fold(next(iter(conditions.soils), "backfill")), "soil_undefined")
    if meaning.role is Role.LOAD:
        if not meaning.name and len(conditions.loads) != 1:
            raise refuse("load_unnamed", layer=layer)
        return among(conditions.loads, meaning.name or fold(next(iter(conditions.loads))), "load_undefined")
    return (
        ""
        if meaning.role in (Role.GROUND, Role.JOINT, Role.GATE, Role.TIE, Role.ANCHOR, Role.PRELOAD)
        else meaning.name
    )


def _shape(role: Role, name: str, curves: Sequence[Curve], placement: Placement, warnings: list[Message]) -> Shape:
    layer = ", ".join(sorted({curve.layer for curve in curves}))
    outlines = Outlines(layer, placement, warnings)
    drawn = [_local(curve, placement) for curve in curves if not curve.filled]
    fills = [_local(curve, placement) for curve in curves if curve.filled]
    if role is Role.BODY:
        return Shape(role, name, layer, outlines.solid(drawn, fills))
    if role is Role.BOX:  # its voids are what it is for
        return Shape(role, name, layer, Outlines(layer, placement).solid(drawn, fills))
    if role is Role.SOIL:
        return Shape(role, name, layer, outlines.regions_and_lines(drawn, fills))
    if role is Role.SLIP or (role is Role.PILE and name):  # circles and raking piles are not cut where they cross
        return Shape(role, name, layer, MultiLineString(list(dict.fromkeys(map(_forwards, drawn)))))
    return Shape(role, name, layer, outlines.lines(drawn or fills))


def _forwards(line: LineString) -> LineString:
    return line if line.coords[0] <= line.coords[-1] else line.reverse()


def _local(curve: Curve, placement: Placement) -> LineString:
    points = (np.array(curve.points) - placement.origin) * placement.metres_per_unit
    if (distance := np.abs(points).max()) > FARTHEST:
        raise refuse("too_far", layer=curve.layer, entity=curve.entity, distance=distance)
    return LineString(np.round(points, DECIMALS))


def _without_overlaps(shapes: list[Shape], placement: Placement, warnings: list[Message]) -> list[Shape]:
    """One material wholly within another takes its place; any other overlap would be weighed twice."""
    bodies = sorted(
        (i for i, shape in enumerate(shapes) if shape.role is Role.BODY), key=lambda i: -shapes[i].geometry.area
    )
    for larger, smaller in combinations(bodies, 2):
        outer, inner = shapes[larger], shapes[smaller]
        overlap = common(outer.geometry, inner.geometry)
        if not is_thin(overlap):
            if not within(inner.geometry, outer.geometry) or within(outer.geometry, inner.geometry):
                at = placement.describe(inside_point(overlap))
                raise refuse("outlines_overlap", layers=f"{outer.layer}, {inner.layer}", area=overlap.area, at=at)
            warnings.append(say("warning.material_inside", inner=inner.layer, outer=outer.layer))
        if not overlap.is_empty:
            shapes[larger] = replace(outer, geometry=without(outer.geometry, inner.geometry))
    return shapes
