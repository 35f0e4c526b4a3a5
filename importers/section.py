"""A section out of a drawing: its layers by role, in metres, under the names that the conditions use."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from shapely import LineString, MultiLineString

from importers import roles
from importers.doubts.gathering import doubts_and_warnings
from importers.doubts.scraps import scrap_doubt, scraps_among
from importers.doubts.surroundings import Surroundings
from importers.doubts.tilt import tilt_of
from importers.notation import Note
from importers.outlines import Outlines, inside_point, is_thin, within
from importers.picking import its_own, picked
from importers.pieces import pieces_of, tiling
from importers.scale import Scale, Sizes, choose_scale
from importers.selection.selecting import Selection
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import Curve, Drawing, Text, fold
from toolkit.model.drawing.section import DECIMALS, Placement, Role, Section, Shape
from toolkit.model.geometry import FAR, common, polygons, turned, without
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say

FARTHEST = FAR / 4


def meanings_for(drawing: Drawing, conditions: Conditions) -> dict[str, roles.Meaning]:
    """BOX and BLOCK are also everyday words, and outside a sluice's drawing may name a layer that is not ours."""
    unused = () if conditions.structure == "sluice" else (Role.BOX, Role.BLOCK)
    meanings = roles.meanings(_drawn_layers(drawing), conditions.layers).items()
    return {layer: meaning for layer, meaning in meanings if meaning.role not in (*unused, Role.CASE, Role.FRAME)}


def _drawn_layers(drawing: Drawing) -> list[str]:
    return sorted({each.layer for each in drawing.curves} | {each.layer for each in drawing.unread})


def build_section(drawing: Drawing, conditions: Conditions, selection: Selection | None = None) -> Section:
    """Returns the section that a drawing holds. What `selection` added is among the drawing's curves already."""
    selection, meanings = selection or Selection(), meanings_for(drawing, conditions)
    curves, picking, dropped = _picked(_usable_curves(drawing, meanings), meanings, conditions, drawing)
    scraps = [] if conditions.settled.scrap == "joined" else scraps_among(curves, meanings)
    left_out = {curve for scrap in scraps for curve in scrap.curves}
    curves = [curve for curve in curves if curve not in left_out]
    subject = [curve for curve in curves if meanings[curve.layer].role in conditions.subject]
    if not subject:
        raise refuse(f"no_{conditions.subject[0]}_layer", layers=listed(_drawn_layers(drawing)))
    tilt = tilt_of(drawing, curves, conditions.tilt)
    body = np.array([turned(point, -tilt.angle) for curve in subject for point in curve.points])
    scale = _scale(body, conditions, drawing)
    left, bottom = body.min(axis=0).tolist()
    placement = Placement((left, bottom), scale.metres_per_unit, rotation=tilt.angle)

    surroundings = Surroundings(drawing, conditions, meanings, curves, scale)
    doubts, remarks = doubts_and_warnings(surroundings, selection)
    doubts += tilt.doubts
    if scraps:
        doubts.append(scrap_doubt(scraps, surroundings))
    warnings = [*drawing.warnings, *selection.warnings, *dropped, *scale.warnings, *tilt.warnings, *remarks]
    shapes = _shapes(surroundings, placement, warnings)
    assumptions = (*scale.assumptions, *picking, *selection.notes, *_left_unread(surroundings, selection, shapes))
    return Section(tuple(shapes), placement, tuple(warnings), assumptions, doubts=tuple(doubts))


def _left_unread(section: Surroundings, selection: Selection, shapes: Sequence[Shape]) -> list[Message]:
    """Notes the layers that were ignored, and that there is no water."""
    notes = []
    if ignored := [layer for layer in _drawn_layers(section.drawing) if layer not in section.meanings]:
        notes.append(say("note.rest_ignored" if selection.curves else "note.layers_ignored", layers=listed(ignored)))
    if all(shape.role is not Role.WATER for shape in shapes):
        notes.append(say("note.no_water"))
    return notes


def _usable_curves(drawing: Drawing, meanings: Mapping[str, roles.Meaning]) -> list[Curve]:
    """Returns the curves that have a role, and refuses whatever on their layers cannot be read."""
    for unread in drawing.unread:
        if unread.layer in meanings and not unread.is_lost:
            code = "unresolved_reference" if unread.is_reference else "unread_entity"
            raise refuse(code, layer=unread.layer, entity=unread.entity)
    curves = [curve.refined() for curve in drawing.on(meanings)]
    for curve in curves:
        if not curve.is_finite:
            raise refuse("bad_coordinates", layer=curve.layer, entity=curve.entity)
    return curves


def _shapes(section: Surroundings, placement: Placement, warnings: list[Message]) -> list[Shape]:
    """Returns a shape for each role and name, and adds to `warnings` what was repaired."""
    groups: dict[tuple[Role, str], list[Curve]] = {}
    for curve in section.curves:
        meaning = section.meanings[curve.layer]
        groups.setdefault((meaning.role, _defined_name(meaning, curve.layer, section.conditions)), []).append(curve)
    reader = Outlines("", placement, warnings, section.conditions.gap)
    shapes = []
    for (role, name), group in sorted(groups.items()):
        shape = _shape(role, name, group, section.drawing.texts, reader)
        if not shape.geometry.is_empty:
            shapes.append(replace(shape, is_selected=any(each.layer.startswith(roles.SELECTED) for each in group)))
    return _without_overlaps(shapes, placement, warnings)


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
    size = float(np.ptp(body, axis=0).max())
    return choose_scale(size, conditions, drawing.metres_per_unit, Sizes.of(type(conditions)))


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
        own = (text for text in texts if text.layer in layers)
        notes = [Note(text.content, placement.from_drawing(text.at), text.height * metres) for text in own]
        outlines = outlines if role is Role.BODY else replace(outlines, warnings=[])  # a box's voids are meant
        solid = outlines.among_notes(drawn, fills, notes)
        if role is Role.BOX:
            return Shape(role, name, layer, solid.region)
        if all(each.startswith(roles.SELECTED) for each in layers):  # an edge between faces is only a line
            return Shape(role, name, layer, solid.region, outlines=tuple(polygons(solid.region)))
        return Shape(role, name, layer, solid.region, outlines=pieces_of(solid))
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
    points = np.array([placement.from_drawing(point) for point in curve.points])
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
            rest = without(outer.geometry, inner.geometry)
            shapes[larger] = replace(outer, geometry=rest, outlines=tiling(rest, outer.outlines))
    return shapes
