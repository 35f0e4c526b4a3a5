"""A section out of a drawing: its layers by role, in metres, under the names that the conditions use."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from shapely import LineString, MultiLineString

from importers import roles
from importers.lookalikes import near_misses
from importers.notation import Note
from importers.outlines import Outlines, inside_point, is_thin, within
from importers.picking import its_own, picked
from importers.scale import Scale, choose_scale
from toolkit.model.conditions import Conditions
from toolkit.model.drawing import Curve, Drawing, Text, fold
from toolkit.model.errors import refuse
from toolkit.model.geometry import FAR, common, without
from toolkit.model.section import DECIMALS, Placement, Role, Section, Shape
from toolkit.model.wording import Message, listed, say

FARTHEST = FAR / 4


def meanings_for(drawing: Drawing, conditions: Conditions) -> dict[str, roles.Meaning]:
    """BOX and BLOCK are also everyday words, and outside a sluice's drawing may name a layer that is not ours."""
    unused = () if conditions.structure == "sluice" else (Role.BOX, Role.BLOCK)
    meanings = roles.meanings(_drawn_layers(drawing), conditions.layers).items()
    return {layer: meaning for layer, meaning in meanings if meaning.role not in (*unused, Role.CASE, Role.FRAME)}


def _drawn_layers(drawing: Drawing) -> list[str]:
    return sorted({each.layer for each in drawing.curves} | {each.layer for each in drawing.unread})


def build_section(drawing: Drawing, conditions: Conditions) -> Section:
    layers, meanings = _drawn_layers(drawing), meanings_for(drawing, conditions)
    for unread in drawing.unread:
        if unread.layer in meanings:
            code = "unresolved_reference" if unread.is_reference else "unread_entity"
            raise refuse(code, layer=unread.layer, entity=unread.entity)
    curves = [curve for curve in drawing.refined(meanings).curves if curve.layer in meanings]
    for curve in curves:
        if not curve.is_finite:
            raise refuse("bad_coordinates", layer=curve.layer, entity=curve.entity)
    curves, picking, dropped = _picked(curves, meanings, conditions, drawing)
    subject = conditions.subject
    body = np.array([point for curve in curves if meanings[curve.layer].role in subject for point in curve.points])
    if not body.size:
        raise refuse(f"no_{subject[0]}_layer", layers=listed(layers))
    scale = _scale(body, conditions, drawing)
    placement = Placement((float(body[:, 0].min()), float(body[:, 1].min())), scale.metres_per_unit)

    groups: dict[tuple[Role, str], list[Curve]] = {}
    for curve in curves:
        meaning = meanings[curve.layer]
        groups.setdefault((meaning.role, _defined_name(meaning, curve.layer, conditions)), []).append(curve)
    warnings = [*drawing.warnings, *dropped, *scale.warnings, *near_misses(drawing.layers, conditions.layers)]
    warnings += roles.unused_patterns(drawing.layers, conditions.layers) + roles.preset_used(layers, conditions.layers)
    warnings += [
        say("warning.unresolved_reference", layer=e.layer, entity=e.entity) for e in drawing.unread if e.is_reference
    ]
    warnings += [say("warning.layer_hidden", layer=layer) for layer in meanings if layer in drawing.hidden_layers]
    shapes = [
        _shape(role, name, group, drawing.texts, Outlines("", placement, warnings, conditions.gap))
        for (role, name), group in sorted(groups.items())
    ]
    shapes = _without_overlaps([shape for shape in shapes if not shape.geometry.is_empty], placement, warnings)
    ignored = [layer for layer in layers if layer not in meanings]
    assumptions = [*scale.assumptions, *picking, *[say("note.layers_ignored", layers=listed(ignored))] * bool(ignored)]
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
        plain = "コンクリート" if "コンクリート" in conditions.materials else "concrete"
        return among(conditions.materials, meaning.name or plain, "material_undefined")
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


def _scale(body: np.ndarray, conditions: Conditions, drawing: Drawing) -> Scale:
    size, is_ground = float(np.ptp(body, axis=0).max()), Role.GROUND in conditions.subject
    return choose_scale(size, conditions.units, drawing.metres_per_unit, is_ground, conditions.scale)


def _picked(
    curves: list[Curve], meanings: Mapping[str, roles.Meaning], conditions: Conditions, drawing: Drawing
) -> tuple[list[Curve], list[Message], list[Message]]:
    """The gap that is closed depends on the unit, and the unit on the size of what is picked; so each is tried."""
    if conditions.pick is None or isinstance(conditions.pick[0], tuple):
        return curves, [], []
    point = conditions.pick
    bodies = [curve for curve in curves if meanings[curve.layer].role is Role.BODY]
    metres, chosen = 1.0, []
    for _ in range(2 * bool(bodies)):
        if chosen := picked(bodies, point, conditions.gap / metres):
            metres = _scale(np.array([p for each in chosen for p in each.points]), conditions, drawing).metres_per_unit
        else:
            metres = 1e-3 * (conditions.scale or 1)
    if not chosen:
        raise refuse("pick_misses", at=f"({point[0]:g}, {point[1]:g})")
    others = [curve for curve in curves if meanings[curve.layer].role is not Role.BODY]
    rest = list(set(bodies) - set(chosen))
    own = its_own(others, chosen, rest, conditions.gap / metres)
    layers = sorted({curve.layer for curve in set(others) - set(own)})
    dropped = [say("warning.others_lines", layers=listed(layers))] * bool(layers)
    return [*chosen, *own], [say("note.picked", count=len(rest))], dropped


def _shape(role: Role, name: str, curves: Sequence[Curve], texts: Sequence[Text], reader: Outlines) -> Shape:
    layer = ", ".join(sorted({curve.layer for curve in curves}))
    outlines, placement = replace(reader, layer=layer), reader.placement
    drawn = [_local(curve, placement) for curve in curves if not curve.filled]
    fills = [_local(curve, placement) for curve in curves if curve.filled]
    if role in (Role.BODY, Role.BOX):
        layers, metres = {curve.layer for curve in curves}, placement.metres_per_unit
        places = ((text, np.subtract(text.at, placement.origin) * metres) for text in texts if text.layer in layers)
        notes = [Note(text.content, (x, y), text.height * metres) for text, (x, y) in places]
        outlines = outlines if role is Role.BODY else replace(outlines, warnings=[])  # a box's voids are meant
        return Shape(role, name, layer, outlines.among_notes(drawn, fills, notes))
    if role is Role.SOIL:
        return Shape(role, name, layer, outlines.regions_and_lines(drawn, fills))
    if role is Role.PILE and name:
        return Shape(role, name, layer, outlines.members(drawn))
    if role is Role.SLIP:  # circles are not cut where they cross
        return Shape(role, name, layer, MultiLineString(list(dict.fromkeys(map(_forwards, drawn)))))
    if role in (Role.GROUND, Role.WATER, Role.PRELOAD):
        return Shape(role, name, layer, outlines.surface(drawn or fills))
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
