"""What a clipped reference (XCLIP) shows of its block's marks."""

import math
from collections.abc import Iterable, Iterator

import shapely
from shapely import MultiLineString, Point
from shapely.geometry.base import BaseGeometry

from importers.dxf.clipping import Clip, area_within
from importers.dxf.picture.curves import chords_of
from importers.dxf.picture.marks import Kind, Lettering, Mark, Path, Shape
from toolkit.model.geometry import lines, polygons, vertices


def shown_by(clip: Clip, marks: Iterable[Mark]) -> Iterator[Mark]:
    """Yields what is left of each mark. A text is shown whole or not at all, by its point."""
    for mark in marks:
        if isinstance(mark, Lettering):
            if clip.shows(mark.at):
                yield mark
        elif math.isfinite(sum(map(sum, mark.path.points))):
            yield from _remains(mark, clip)


def _remains(shape: Shape, clip: Clip) -> Iterator[Shape]:
    whole = _geometry_of(shape)
    if clip.shows_all(whole):
        yield shape
        return
    rest = clip.cut(whole)
    runs = lines(rest) if whole.area == 0 else shapely.get_rings(polygons(rest))
    if len(runs):
        yield shape._replace(path=Path.of_all([Path.through(vertices(run)) for run in runs]))


def _geometry_of(shape: Shape) -> BaseGeometry:
    runs = chords_of(shape.path)
    if shape.kind not in (Kind.STROKE, Kind.ENDLESS):
        area: BaseGeometry = shapely.Polygon()
        for run in runs:
            if len(run) > 2:
                area = area.symmetric_difference(area_within(run))
        return area
    if len(set(shape.path.points)) == 1:
        return Point(shape.path.points[0])
    return MultiLineString([run for run in runs if len(run) > 1])
