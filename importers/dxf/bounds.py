"""Where an entity lies, when its shape cannot be read."""

import math
from collections.abc import Sequence
from typing import Any

from importers.dxf.shapes import Points, flat
from toolkit.model.geometry import XY, Box

EVERYWHERE: Box = (-math.inf, -math.inf, math.inf, math.inf)


def bounds_of(entity: Any) -> Box | None:
    """Returns a box that holds the entity, or None where that is not known."""
    try:
        if entity.dxftype() in ("RAY", "XLINE"):
            return _endless(entity)
        return box_around(_points_of(entity))
    except Exception:  # the library can trip anywhere on data that it knows only in part
        return None


def box_around(points: Sequence[XY]) -> Box | None:
    """Returns the least box that holds the points, or None if there are none or one is not finite."""
    if not points or not math.isfinite(sum(map(sum, points))):
        return None
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners_of(box: Box) -> Points:
    """Returns the corners of a box, anticlockwise from the bottom left."""
    left, bottom, right, top = box
    return (left, bottom), (right, bottom), (right, top), (left, top)


def _endless(line: Any) -> Box:
    """Returns the box of a RAY or an XLINE, which is infinite in the directions in which it runs."""

    def reach(start: float, step: float) -> tuple[float, float]:
        if abs(step) < 1e-12:
            return start, start
        if line.dxftype() == "XLINE":
            return -math.inf, math.inf
        return (start, math.inf) if step > 0 else (-math.inf, start)

    start, direction = line.dxf.start, line.dxf.unit_vector
    left, right = reach(start.x, direction.x)
    bottom, top = reach(start.y, direction.y)
    return left, bottom, right, top


def _points_of(entity: Any) -> Points:
    from ezdxf import bbox
    from ezdxf.proxygraphic import ProxyGraphic

    if hasattr(entity, "acis_data"):
        from importers.dxf.acis import points_around

        return points_around(entity)
    parts = [entity]
    if entity.proxy_graphic:  # without the document, to which it would add text styles
        parts = list(ProxyGraphic(entity.proxy_graphic).virtual_entities())
    extents = bbox.extents(parts, fast=True)
    return flat([extents.extmin, extents.extmax]) if extents.has_data else ()
