"""The part of a block that a clipped reference (XCLIP) shows."""

import math
from dataclasses import replace
from typing import Any

import shapely
from ezdxf import xclip
from ezdxf.math import Matrix44, Vec3
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from importers.dxf.bounds import box_around, corners_of
from importers.dxf.content import Content
from importers.dxf.shapes import Points, flat
from toolkit.model.drawing import Curve, Unread, Unshown
from toolkit.model.geometry import XY, polygons, vertices

ON_THE_EDGE = 1e-9  # of the boundary's length; a line that runs along the boundary is shown
SLIVER = 0.02  # of an outline's thickness


def clipped(block: Content, insert: Any) -> Content:
    """Returns what the reference shows of its block, still in the block's coordinates."""
    clip = _clip_of(insert)
    if clip is None:
        return block
    shown = Content(annotations=block.annotations)
    cut = set()
    for curve in block.curves:
        parts = clip.parts_of(curve)
        shown.curves += parts
        if len(parts) != 1 or parts[0] is not curve:
            cut.add(curve.layer)
    shown.texts = [text for text in block.texts if clip.shows(text.at)]
    shown.unread = [unread for unread in block.unread if clip.may_show(unread)]
    shown.spans = [span for span in block.spans if clip.shows(span.start) and clip.shows(span.end)]
    shown.lettering = [outline for outline in block.lettering if any(map(clip.shows, outline))]
    cut |= {text.layer for text in set(block.texts) - set(shown.texts)}
    cut |= {unread.layer for unread in set(block.unread) - set(shown.unread)}
    shown.unshown = block.unshown | {Unshown(layer, "clipped") for layer in cut}
    return shown


class _Clip:
    """A clipping boundary. An inverted one shows what is outside it."""

    def __init__(self, boundary: Points, is_inverted: bool) -> None:
        area = _area_within(boundary)
        self.slack, self.is_inverted = ON_THE_EDGE * area.length, is_inverted
        self.area = area.buffer(-self.slack if is_inverted else self.slack, join_style="mitre")
        shapely.prepare(self.area)

    def shows(self, point: XY) -> bool:
        return bool(shapely.intersects_xy(self.area, *point)) != self.is_inverted

    def may_show(self, unread: Unread) -> bool:
        if unread.bounds is None or not all(map(math.isfinite, unread.bounds)):
            return True
        return not self._hides_all(shapely.box(*unread.bounds).buffer(self.slack))

    def parts_of(self, curve: Curve) -> list[Curve]:
        """Returns the curve itself if all of it is shown. A closed outline that is cut is closed along the boundary."""
        if not curve.is_finite:
            return [curve]
        line = LineString(curve.refined().points)
        is_outline = len(line.coords) > 3 and (line.is_closed or curve.filled)
        whole = _area_within(tuple(vertices(line))) if is_outline else Polygon()
        seen = whole if curve.filled and is_outline else line
        if self._hides_all(seen):
            return []
        if self._shows_all(seen):
            return [curve]
        pieces = [part for part in polygons(self._cut(whole)) if _thickness(part) > SLIVER * _thickness(whole)]
        lines = [
            ring for piece in pieces for ring in (piece.exterior, *piece.interiors) if self._is_drawn(ring, curve, line)
        ]
        if not pieces and not curve.filled:
            parts = shapely.get_parts(shapely.line_merge(self._cut(line), directed=True))
            lines = [part for part in parts if part.length > 100 * self.slack]
        return [replace(curve, points=tuple(vertices(each)), finer=None) for each in lines]

    def _is_drawn(self, ring: LineString, curve: Curve, line: LineString) -> bool:
        """An inverted boundary cuts a hole in a fill, but draws no ring within an outline."""
        return curve.filled or ring.distance(line) <= self.slack

    def _shows_all(self, shape: BaseGeometry) -> bool:
        return self.area.disjoint(shape) if self.is_inverted else self.area.covers(shape)

    def _hides_all(self, shape: BaseGeometry) -> bool:
        return self.area.covers(shape) if self.is_inverted else self.area.disjoint(shape)

    def _cut(self, shape: BaseGeometry) -> Any:
        return shape.difference(self.area) if self.is_inverted else shape.intersection(self.area)


def _area_within(ring: Points) -> BaseGeometry:
    return shapely.union_all(polygons(shapely.make_valid(Polygon(ring))))


def _thickness(area: BaseGeometry) -> float:
    return 2 * area.area / area.length


def _clip_of(insert: Any) -> _Clip | None:
    spatial_filter = xclip.get_spatial_filter(insert)
    if spatial_filter is None or not spatial_filter.dxf.is_clipping_enabled:
        return None
    boundary = _as_ring(flat(Vec3.list(spatial_filter.boundary_vertices)))
    record = xclip.get_roundtrip_xrecord(spatial_filter)
    is_inverted = False
    if record is not None and record.has_section(xclip.ACAD_INVERTEDCLIP_ROUNDTRIP):
        # One of the two is the hole. The other may run round the whole block, for programs that cannot invert.
        other = _as_ring(flat(xclip.get_roundtrip_vertices(record, xclip.ACAD_INVERTEDCLIP_ROUNDTRIP, Matrix44())))
        boundary, is_inverted = min(boundary, other or boundary, key=lambda ring: xclip.bbox_area(ring)), True
    if len(boundary) < 3:
        return None
    from_clip = spatial_filter.transform_matrix.copy()
    from_clip.inverse()
    to_block = from_clip @ spatial_filter.inverse_insert_matrix
    return _Clip(flat(to_block.transform_vertices(boundary)), is_inverted)


def _as_ring(points: Points) -> Points:
    """Two points are opposite corners of a rectangle."""
    box = box_around(points) if len(points) == 2 else None
    return corners_of(box) if box else points
