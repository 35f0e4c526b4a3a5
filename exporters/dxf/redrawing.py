"""Replaces lines in a copy of the designer's drawing."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ezdxf.document import Drawing as Document
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exporters.dxf.plotter import add_polyline
from toolkit.model.drawing.entities import Curve
from toolkit.model.geometry import XY, lines, vertices

_LOOK = ("layer", "color", "linetype", "lineweight", "ltscale")
_SIZED_COLOUR = 150  # blue, to stand out from the lines that it lies among


def _handle(curve: Curve) -> str:
    return curve.entity.rpartition("#")[2]


def explode(document: Document, curves: Iterable[Curve]) -> bool:
    """Brings curves out of their blocks, which other references may share. Returns whether any was in one."""
    handles = set(map(_handle, curves))

    def holds(entity: Any) -> bool:
        block = entity.block() if entity.dxftype() == "INSERT" else None
        return block is not None and any(each.dxf.handle in handles or holds(each) for each in block)

    waiting: list[Any] = list(filter(holds, document.modelspace()))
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


def redraw(document: Document, curves: Sequence[Curve], zone: BaseGeometry, drawn: Collection[Sequence[XY]]) -> None:
    """Replaces what `curves` have within `zone` by `drawn`, which takes the look of the longest. Hatches go."""
    met = [each for each in curves if len(each.points) > 1 and zone.intersects(LineString(each.points))]
    entities = {each: document.entitydb[_handle(each)] for each in met}
    longest = entities[max(met, key=lambda each: (not each.filled, LineString(each.points).length))]
    look = {key: value for key, value in longest.dxfattribs().items() if key in _LOOK}
    for entity in entities.values():
        entity.destroy()
    space = document.modelspace()
    space.purge()
    for points in (*_parts_outside(met, zone), *drawn):
        add_polyline(space, points, look, close_rings=True)


def _parts_outside(curves: Iterable[Curve], zone: BaseGeometry) -> list[list[XY]]:
    parts = []
    for curve in curves:
        if not curve.filled:
            parts += [vertices(part) for part in lines(LineString(curve.points) - zone)]
    return parts


def draw_on_new_layer(document: Document, layer: str, drawn: Iterable[Sequence[XY]]) -> None:
    """Adds a layer, and draws lines on it."""
    document.layers.add(layer, color=_SIZED_COLOUR)
    for points in drawn:
        add_polyline(document.modelspace(), points, {"layer": layer}, close_rings=True)
