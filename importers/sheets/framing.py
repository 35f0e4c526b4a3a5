"""Gives a frame, or a window, its share of a drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Polygon, STRtree

from importers.roles import Meaning
from importers.sheets.frames import SLACK, size_of, texts_in
from toolkit.model.drawing.entities import Curve, Drawing, overlap
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import lines, polygons, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say

_WHOLE = (Role.BODY, Role.BOX, Role.PILE, Role.TIE, Role.ANCHOR, Role.GATE)  # which a frame may not cut
_NOT_DRAWN = (Role.FRAME, Role.CASE)


def drawing_within(drawing: Drawing, meanings: Mapping[str, Meaning], outline: Polygon) -> Drawing:
    """Returns what lies within an outline. Lines are cut at it."""
    slack = SLACK * size_of(outline)
    wider = outline.buffer(slack, join_style="mitre")
    narrower = outline.buffer(-slack, join_style="mitre")
    shapely.prepare(wider)
    curves = list(drawing.unplaced)
    for curve in drawing.near(wider.bounds):
        role = meanings[curve.layer].role if curve.layer in meanings else None
        if role in _NOT_DRAWN:
            continue
        points = curve.refined().points if role else curve.points
        if wider.covers(LineString(points)):
            curves.append(curve)
        elif narrower.intersects(LineString(curve.refined().points)):
            curves += _cut(curve.refined(), role, outline)
    unread = tuple(each for each in drawing.unread if each.bounds is None or overlap(each.bounds, wider.bounds))
    texts = tuple(texts_in(drawing, outline))
    return replace(
        drawing,
        curves=tuple(curves),
        texts=texts,
        unread=unread,
        layers_outside=(*drawing.layers, *drawing.layers_outside),
    )


def _cut(curve: Curve, role: Role | None, outline: Polygon) -> list[Curve]:
    """Returns the parts of a curve that lie within an outline, and refuses one that must stay whole."""
    line = LineString(curve.points)
    if role in _WHOLE:
        raise refuse("frame_cuts", layer=curve.layer, entity=curve.entity)
    if role in (Role.SLIP, Role.SUPPORT):
        return [curve]
    if role is Role.SOIL and (line.is_closed or curve.filled) and len(curve.points) > 2:
        parts = polygons(shapely.make_valid(Polygon(curve.points)) & outline)
        return [replace(curve, points=tuple(vertices(part.exterior))) for part in parts]
    return [replace(curve, points=tuple(vertices(part))) for part in lines(line & outline)]


def strays(drawing: Drawing, meanings: Mapping[str, Meaning], outlines: Sequence[Polygon]) -> list[Message]:
    """Warns of the lines with a role that no frame reaches."""
    layers = {layer for layer, meaning in meanings.items() if meaning.role not in _NOT_DRAWN}
    curves = [curve for curve in drawing.on(layers) if curve.is_finite]
    tree = STRtree([LineString(curve.points) for curve in curves])
    reached = set(tree.query(outlines, "intersects")[1].tolist())
    outside = sorted({curve.layer for index, curve in enumerate(curves) if index not in reached})
    return [say("warning.outside_frames", layers=listed(outside))] if outside else []
