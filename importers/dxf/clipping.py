"""The part of a block that a clipped reference (XCLIP) shows."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import shapely
from ezdxf import xclip
from ezdxf.math import Matrix44, Vec3
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from importers.dxf.bounds import box_around, corners_of
from importers.dxf.content import Content
from importers.dxf.shapes import Points, flat
from toolkit.model.drawing.entities import Curve, Unread, Unshown
from toolkit.model.geometry import XY, polygons, vertices

ON_THE_EDGE = 1e-9  # of the boundary's length; a line that runs along the boundary is shown
SLIVER = 0.02  # of an outline's thickness

_Thing = TypeVar("_Thing")


def clipped(block: Content, insert: Any) -> Content:
    """Returns what the reference shows of its block, still in the block's coordinates."""
    clip = clip_of(insert)
    if clip is None:
        return block
    curves, cut_layers = _clipped_curves(block.curves, clip)
    texts, hidden_texts = _shown_and_hidden(block.texts, lambda text: clip.shows(text.at))
    unread, hidden_unread = _shown_and_hidden(block.unread, clip.may_show)
    cut_layers |= {text.layer for text in hidden_texts}
    cut_layers |= {entity.layer for entity in hidden_unread}
    return Content(
        curves=curves,
        texts=texts,
        unread=unread,
        spans=[span for span in block.spans if clip.shows(span.start) and clip.shows(span.end)],
        lettering=[outline for outline in block.lettering if any(map(clip.shows, outline))],
        annotations=block.annotations,
        unshown=block.unshown | {Unshown(layer, "clipped") for layer in cut_layers},
    )


def _shown_and_hidden(
    things: Sequence[_Thing], is_shown: Callable[[_Thing], bool]
) -> tuple[list[_Thing], list[_Thing]]:
    shown, hidden = [], []
    for thing in things:
        if is_shown(thing):
            shown.append(thing)
        else:
            hidden.append(thing)
    return shown, hidden


class Clip:
    """A clip is a boundary that shows what is inside it or, if it is inverted, what is outside."""

    def __init__(self, boundary: Points, is_inverted: bool) -> None:
        area = area_within(boundary)
        self.slack = ON_THE_EDGE * area.length
        self.is_inverted = is_inverted
        self.area = area.buffer(-self.slack if is_inverted else self.slack, join_style="mitre")
        shapely.prepare(self.area)

    def shows(self, point: XY) -> bool:
        """Returns whether a point is shown."""
        return bool(shapely.intersects_xy(self.area, *point)) != self.is_inverted

    def may_show(self, unread: Unread) -> bool:
        """Returns whether any part of an unread entity may be shown, as far as its place is known."""
        if unread.bounds is None or not all(map(math.isfinite, unread.bounds)):
            return True
        return not self.hides_all(shapely.box(*unread.bounds).buffer(self.slack))

    def shows_all(self, shape: BaseGeometry) -> bool:
        """Returns whether the whole of a shape is shown."""
        return self.area.disjoint(shape) if self.is_inverted else self.area.covers(shape)

    def hides_all(self, shape: BaseGeometry) -> bool:
        """Returns whether the whole of a shape is hidden."""
        return self.area.covers(shape) if self.is_inverted else self.area.disjoint(shape)

    def cut(self, shape: BaseGeometry) -> Any:
        """Returns the part of a shape that is shown."""
        return shape.difference(self.area) if self.is_inverted else shape.intersection(self.area)


def _clipped_curves(curves: Sequence[Curve], clip: Clip) -> tuple[list[Curve], set[str]]:
    """Returns what is shown of the curves, and the layers that have lost something."""
    shown = []
    cut_layers = set()
    crossing: dict[tuple[str, bool], list[Curve]] = {}
    for curve in curves:
        if not curve.is_finite or clip.shows_all(shape := _shape_of(curve)):
            shown.append(curve)
            continue
        cut_layers.add(curve.layer)
        if not clip.hides_all(shape):
            crossing.setdefault((curve.layer, curve.filled), []).append(curve.refined())
    for of_one_layer in crossing.values():
        shown += _remains(of_one_layer, clip)
    return shown, cut_layers


def _remains(curves: Sequence[Curve], clip: Clip) -> Iterator[Curve]:
    """Yields what is left of the curves of one layer that cross the boundary."""
    outlines = []
    for curve in curves:
        if _is_outline(curve):
            outlines.append(curve)
        else:
            yield from _as_curves(curve, _cut_line(curve, clip))
    for curve, area in _net_of_holes(outlines):
        yield from _as_curves(curve, _cut_outline(curve, area, clip))


def _cut_outline(curve: Curve, area: BaseGeometry, clip: Clip) -> list[LineString]:
    """Returns what is left of an outline, closed along the boundary."""
    pieces = [part for part in polygons(clip.cut(area)) if _thickness(part) > SLIVER * _thickness(area)]
    if not pieces and not curve.filled:  # the boundary was meant to run along its edge
        return _cut_line(curve, clip)
    return [ring for piece in pieces for ring in (piece.exterior, *piece.interiors)]


def _net_of_holes(outlines: Sequence[Curve]) -> list[tuple[Curve, BaseGeometry]]:
    """Returns each outline that is no hole, with its area. Cut on its own, a hole would become one more outline."""
    areas = sorted(((each, area_within(each.points)) for each in outlines), key=lambda pair: -pair[1].area)
    solids: list[tuple[Curve, BaseGeometry]] = []
    done: list[BaseGeometry] = []
    for curve, area in areas:
        if any(area.equals(other) for other in done):
            continue  # drawn twice
        done.append(area)
        for index, (outer, solid) in enumerate(solids):
            if shapely.contains_properly(solid, area):
                solids[index] = outer, solid - area
                break
        else:
            solids.append((curve, area))
    return solids


def _cut_line(curve: Curve, clip: Clip) -> list[LineString]:
    parts = shapely.get_parts(shapely.line_merge(clip.cut(LineString(curve.points)), directed=True))
    return [part for part in parts if part.length > 100 * clip.slack]


def _as_curves(curve: Curve, lines: Sequence[LineString]) -> list[Curve]:
    return [replace(curve, points=tuple(vertices(line))) for line in lines]


def _is_outline(curve: Curve) -> bool:
    points = curve.points
    if curve.filled:
        return len(points) > 2
    return len(points) > 3 and math.dist(points[0], points[-1]) <= ON_THE_EDGE * LineString(points).length


def _shape_of(curve: Curve) -> BaseGeometry:
    points = curve.refined().points
    return area_within(points) if curve.filled and _is_outline(curve) else LineString(points)


def area_within(ring: Points) -> BaseGeometry:
    """Returns the area that a ring encloses, even if it crosses itself."""
    return shapely.union_all(polygons(shapely.make_valid(Polygon(ring))))


def _thickness(area: BaseGeometry) -> float:
    return 2 * area.area / area.length


def clip_of(insert: Any) -> Clip | None:
    """Returns a reference's clip in its block's coordinates, or None if it has none in force."""
    spatial_filter = xclip.get_spatial_filter(insert)
    if spatial_filter is None or not spatial_filter.dxf.is_clipping_enabled:
        return None
    boundary = _as_ring(flat(Vec3.list(spatial_filter.boundary_vertices)))
    record = xclip.get_roundtrip_xrecord(spatial_filter)
    is_inverted = False
    if record is not None and record.has_section(xclip.ACAD_INVERTEDCLIP_ROUNDTRIP):
        # One of the two is the hole. The other may run round the whole block, for programs that cannot invert.
        other = _as_ring(flat(xclip.get_roundtrip_vertices(record, xclip.ACAD_INVERTEDCLIP_ROUNDTRIP, Matrix44())))
        if other:
            boundary = min(boundary, other, key=xclip.bbox_area)
        is_inverted = True
    if len(boundary) < 3:
        return None
    from_clip = spatial_filter.transform_matrix.copy()
    from_clip.inverse()
    to_block = from_clip @ spatial_filter.inverse_insert_matrix
    return Clip(flat(to_block.transform_vertices(boundary)), is_inverted)


def _as_ring(points: Points) -> Points:
    """Returns the corners of a boundary. Two points are opposite corners of a rectangle."""
    box = box_around(points) if len(points) == 2 else None
    return corners_of(box) if box else points
