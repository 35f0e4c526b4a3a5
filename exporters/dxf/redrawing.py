"""Replaces lines in a copy of the designer's drawing, or tells what would be read if that were done."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import shapely
from ezdxf import bbox
from ezdxf.document import Drawing as Document
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exporters.dxf.plotter import add_polyline
from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, lines, vertices

Lines = list[list[XY]]  # in the drawing's coordinates; an outline ends with its first point

_LOOK = ("layer", "color", "linetype", "lineweight", "ltscale")
_SIZED_COLOUR = 150  # blue, to stand out from the lines that it lies among
_ENTITY = "LWPOLYLINE"  # how a message names a line that is not yet in a file


@frozen
class Surface:
    """A surface is a line of ground or water before and after, among whose curves are ticks and water marks."""

    before: BaseGeometry
    after: BaseGeometry
    margin: float  # within which a curve is on it

    def spares(self, curve: Curve) -> bool:
        """Returns whether a curve is no part of the surface, and stands by a stretch of it that does not change."""
        line = LineString(curve.refined().points)
        along = (line & self.before.buffer(self.margin)).length
        if along >= min(10 * self.margin, line.length / 2):
            return False
        return bool(abs(line.centroid.distance(self.before) - line.centroid.distance(self.after)) <= self.margin)


@frozen
class Redrawing:
    """A redrawing puts new lines in place of what some layers have within a zone. Hatches there go."""

    layers: frozenset[str]
    zone: BaseGeometry
    lines: Lines
    surface: Surface | None = None  # if that is what the layers hold

    def met(self, drawing: Drawing) -> list[Curve]:
        """Returns the curves that are replaced, wholly or in part."""
        near = (each for each in drawing.near(self.zone.bounds) if each.layer in self.layers and len(each.points) > 1)
        within = (each for each in near if self.zone.intersects(LineString(each.points)))
        return [each for each in within if not (self.surface and self.surface.spares(each))]

    def in_place_of(self, met: Iterable[Curve]) -> Lines:
        """Returns all that is drawn for those curves: their parts outside the zone, and the new lines."""
        parts = []
        for curve in met:
            if not curve.filled:
                parts += [vertices(part) for part in lines(LineString(curve.points) - self.zone)]
        return [*parts, *self.lines]


def _handle(curve: Curve) -> str:
    return curve.entity.rpartition("#")[2]


def _longest(curves: Iterable[Curve]) -> Curve:
    return max(curves, key=lambda each: (not each.filled, LineString(each.points).length))


def explode(document: Document, drawing: Drawing, redrawing: Redrawing) -> bool:
    """Brings the curves to be replaced out of their blocks, which others may share. Returns whether any was in one."""
    handles = {_handle(each) for each in redrawing.met(drawing) if each.hosts}

    def holds(entity: Any) -> bool:
        block = entity.block() if entity.dxftype() == "INSERT" else None
        return block is not None and any(each.dxf.handle in handles or holds(each) for each in block)

    waiting: list[Any] = [each for each in document.modelspace() if holds(each) and _reaches(each, redrawing.zone)]
    was_any = bool(waiting)
    while waiting:
        insert = waiting.pop()
        layer = insert.dxf.layer
        for entity in insert.explode():
            if entity.dxf.layer == "0":
                entity.dxf.layer = layer
            if holds(entity):
                waiting.append(entity)
    return was_any


def _reaches(insert: Any, zone: BaseGeometry) -> bool:
    box = bbox.extents([insert], fast=True)
    return not box.has_data or zone.intersects(shapely.box(box.extmin.x, box.extmin.y, box.extmax.x, box.extmax.y))


def redraw(document: Document, drawing: Drawing, redrawing: Redrawing) -> None:
    """Makes a redrawing in a document. The new lines take the look of the longest that they replace."""
    met = redrawing.met(drawing)
    entities = {each: document.entitydb[_handle(each)] for each in met}
    look = {key: value for key, value in entities[_longest(met)].dxfattribs().items() if key in _LOOK}
    for entity in entities.values():
        entity.destroy()
    space = document.modelspace()
    space.purge()
    for points in redrawing.in_place_of(met):
        add_polyline(space, points, look, close_rings=True)


def draw_on_new_layer(document: Document, layer: str, drawn: Lines) -> None:
    """Adds a layer, and draws lines on it."""
    document.layers.add(layer, color=_SIZED_COLOUR)
    for points in drawn:
        add_polyline(document.modelspace(), points, {"layer": layer}, close_rings=True)


def as_if_redrawn(drawing: Drawing, redrawings: Sequence[Redrawing], new_layers: Mapping[str, Lines]) -> Drawing:
    """Returns what would be read after some redrawings and with some new layers. No document is touched."""
    for redrawing in redrawings:
        met = redrawing.met(drawing)
        gone = set(map(id, met))
        entities = {each.entity for each in met if not each.hosts} - {_ENTITY}  # which go with all their curves
        kept = (each for each in drawing.curves if id(each) not in gone and each.entity not in entities)
        drawing = replace(drawing, curves=(*kept, *_curves(_longest(met).layer, redrawing.in_place_of(met))))
    added = []
    for layer, drawn in new_layers.items():
        added += _curves(layer, drawn)
    return replace(drawing, curves=(*drawing.curves, *added))


def _curves(layer: str, drawn: Lines) -> list[Curve]:
    return [Curve(layer, _ENTITY, tuple(points)) for points in drawn]
