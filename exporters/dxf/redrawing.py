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
    """Brings curves out of their blocks, which other references may share. False if none was in one."""
    handles, space = set(map(_handle, curves)), document.modelspace()

    def holds(entity: Any) -> bool:
        block = entity.block() if entity.dxftype() == "INSERT" else None
        return block is not None and any(each.dxf.handle in handles or holds(each) for each in block)

    waiting: list[Any] = list(filter(holds, space))
    was_any = bool(waiting)
    while waiting:
        layer = (insert := waiting.pop()).dxf.layer
        for entity in insert.explode():
            entity.dxf.layer = layer if entity.dxf.layer == "0" else entity.dxf.layer
            waiting += [entity] * holds(entity)
    return was_any


def redraw(document: Document, curves: Sequence[Curve], zone: BaseGeometry, drawn: Collection[Sequence[XY]]) -> None:
    """What `curves` have within `zone` gives way to `drawn`, which takes the look of the longest. Hatches go."""
    space, met = document.modelspace(), [each for each in curves if len(each.points) > 1]
    met = [each for each in met if zone.intersects(LineString(each.points))]
    entities = {each: document.entitydb[_handle(each)] for each in met}
    longest = entities[max(met, key=lambda each: (not each.filled, LineString(each.points).length))]
    look = {key: value for key, value in longest.dxfattribs().items() if key in _LOOK}
    rest = [vertices(part) for each in met if not each.filled for part in lines(LineString(each.points) - zone)]
    for entity in entities.values():
        entity.destroy()
    space.purge()
    for points in (*rest, *drawn):
        add_polyline(space, points, look, close_rings=True)


def draw_on_new_layer(document: Document, layer: str, drawn: Iterable[Sequence[XY]]) -> None:
    document.layers.add(layer, color=_SIZED_COLOUR)
    for points in drawn:
        add_polyline(document.modelspace(), points, {"layer": layer}, close_rings=True)
