"""Shapely geometries as a drawing in metres, with the curves that a DXF of the same section would have."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.wording.errors import refuse


def drawing_of(layers: object) -> Drawing:
    """Returns the drawing of a mapping from each layer's name to a geometry, or to several. Any z is left out."""
    if not isinstance(layers, Mapping):
        raise refuse("layers_not_mapping", kind=type(layers).__name__)
    if not layers:
        raise refuse("no_layers")
    curves: list[Curve] = []
    for layer, given in layers.items():
        if not isinstance(layer, str):
            raise refuse("layer_not_text", kind=type(layer).__name__)
        for number, geometry in enumerate(_geometries(layer, given), 1):
            curves += _curves(str(layer), geometry, f"{geometry.geom_type} {number}")
    return Drawing(tuple(curves), texts=(), unread=(), lettering=(), metres_per_unit=1.0)


def _geometries(layer: str, given: object) -> list[BaseGeometry]:
    """Returns a layer's geometries. An empty one is refused: it may be water or a load that went missing."""
    items: list[Any] = [given]
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        items = list(given)
    for each in items:
        if not isinstance(each, BaseGeometry):
            raise refuse("not_geometry", layer=layer, kind=type(each).__name__)
    if not items or any(each.is_empty for each in items):
        raise refuse("empty_geometry", layer=layer)
    return items


def _curves(layer: str, geometry: BaseGeometry, name: str) -> Iterator[Curve]:
    if geometry.is_empty:  # as a part of a collection may be
        return
    if isinstance(geometry, Point):
        raise refuse("point_geometry", layer=layer, entity=name)
    if isinstance(geometry, LineString):
        points = shapely.get_coordinates(geometry)
        if not np.isfinite(points).all():
            raise refuse("geometry_not_finite", layer=layer, entity=name)
        yield Curve(layer, name, tuple((x, y) for x, y in points.tolist()))
        return
    parts = shapely.get_rings(geometry) if isinstance(geometry, Polygon) else shapely.get_parts(geometry)
    for part in parts:
        yield from _curves(layer, part, name)
