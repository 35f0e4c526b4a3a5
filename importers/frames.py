"""The sections of a drawing that holds several, each within its frame (断面枠)."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree

from importers.linework import faces_of, join_ends
from importers.regions import open_gaps
from importers.roles import Meaning
from toolkit.model.drawing import Curve, Drawing, Text
from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.geometry import lines, polygons, vertices
from toolkit.model.section import Role
from toolkit.model.wording import Message, listed, say

SLACK = 1e-3  # of a frame's size
TITLE_REACH = 0.15  # of its size: a title may stand this far outside

_WHOLE = (Role.BODY, Role.BOX, Role.PILE, Role.TIE, Role.ANCHOR, Role.GATE)  # which a frame may not cut
_SUBJECTS = (Role.BODY, Role.PILE, Role.GROUND, Role.SOIL)


@frozen
class Frame:
    outline: Polygon
    title: str


def outlines_of(drawing: Drawing, meanings: Mapping[str, Meaning]) -> list[tuple[Polygon, str]]:
    """Each with the name on its layer. A frame that cannot be closed would silently drop a section."""
    found = []
    for layer in sorted(_layers(meanings, [Role.FRAME])):
        drawn = [LineString(curve.points) for curve in drawing.curves if curve.layer == layer and curve.is_finite]
        if not drawn:
            continue
        reach = SLACK * max(line.length for line in drawn) / 10
        drawn = join_ends(drawn, reach).lines
        rings = [shapely.make_valid(Polygon(line.coords)) for line in drawn if line.is_closed and len(line.coords) > 3]
        loops = [*(part for ring in rings for part in polygons(ring)), *faces_of([e for e in drawn if not e.is_closed])]
        if gaps := [start for start, _ in open_gaps(drawn, reach)] or vertices(drawn[0])[: not loops]:
            raise refuse("frame_open", layer=layer, at=f"({gaps[0][0]:g}, {gaps[0][1]:g})")
        name = layer[-len(meanings[layer].name) :] if meanings[layer].name else ""
        found += [(Polygon(loop.exterior), name) for loop in loops]
    return found


def frames_of(drawing: Drawing, meanings: Mapping[str, Meaning]) -> list[Frame]:
    """In reading order. One that holds no section, or is only a border about others, does not count."""
    layers = _layers(meanings, _SUBJECTS)
    outlines = outlines_of(drawing, meanings)
    if not outlines:
        return []
    drawn = STRtree([LineString(each.points) for each in drawing.curves if each.layer in layers and each.is_finite])
    kept: list[tuple[Polygon, str]] = []
    for outline, name in sorted(outlines, key=lambda each: each[0].area):
        wider, narrower = (outline.buffer(sign * SLACK * _size(outline)) for sign in (1, -1))
        if len(drawn.query(narrower, "intersects")) and not any(wider.covers(other) for other, _ in kept):
            kept.append((outline, name))
    kept = _in_reading_order(kept)
    places = STRtree([outline for outline, _ in kept])
    titles = _titles(drawing, meanings, places)
    return [
        Frame(outline, titles.get(index) or name or _heading(drawing, meanings, outline))
        for index, (outline, name) in enumerate(kept)
    ]


def _layers(meanings: Mapping[str, Meaning], roles: Collection[Role]) -> set[str]:
    return {layer for layer, meaning in meanings.items() if meaning.role in roles}


def _size(outline: Any) -> float:
    left, bottom, right, top = outline.bounds
    return float(max(right - left, top - bottom))


def _in_reading_order(frames: Sequence[tuple[Polygon, str]]) -> list[tuple[Polygon, str]]:
    rows: list[list[tuple[Polygon, str]]] = []
    for frame in sorted(frames, key=lambda each: -each[0].bounds[3]):
        first = rows[-1][0][0] if rows else None
        if first and (frame[0].bounds[3] > first.centroid.y or frame[0].centroid.y > first.bounds[1]):
            rows[-1].append(frame)
        else:
            rows.append([frame])
    return [frame for row in rows for frame in sorted(row, key=lambda each: (each[0].bounds[0], -each[0].bounds[3]))]


def _one_line(text: Text) -> str:
    return " ".join(text.content.split())


def _titles(drawing: Drawing, meanings: Mapping[str, Meaning], places: STRtree) -> dict[int, str]:
    """The largest text on a frame's layer that is in it or just beside it."""
    layers, titles = _layers(meanings, [Role.FRAME]), dict[int, str]()
    for text in sorted((t for t in drawing.texts if t.layer in layers), key=lambda t: (-t.height, -t.at[1], t.at[0])):
        nearest = places.nearest(point := Point(text.at))
        if nearest is not None and point.distance(frame := places.geometries[nearest]) <= TITLE_REACH * _size(frame):
            titles.setdefault(int(nearest), _one_line(text))
    return titles


def _heading(drawing: Drawing, meanings: Mapping[str, Meaning], outline: Polygon) -> str:
    """The one text in the frame that is larger than the rest."""
    texts = [text for text in texts_in(drawing, outline) if text.layer not in meanings and "=" not in text.content]
    texts.sort(key=lambda text: -text.height)
    return _one_line(texts[0]) if texts and all(each.height < 0.99 * texts[0].height for each in texts[1:2]) else ""


def texts_in(drawing: Drawing, outline: Polygon) -> list[Text]:
    xs, ys = np.array([text.at for text in drawing.texts]).reshape(-1, 2).T
    return [drawing.texts[index] for index in np.flatnonzero(shapely.intersects_xy(outline, xs, ys))]


def distinct_names(names: Sequence[str]) -> list[str]:
    seen = Counter[str]()

    def numbered(name: str) -> str:
        seen[name] += 1
        return name if seen[name] == 1 else f"{name} ({seen[name]})"

    return list(map(numbered, names))


class Cutter:
    """Gives each frame its share of the curves that have a role. Lines are cut at the frame."""

    def __init__(self, drawing: Drawing, meanings: Mapping[str, Meaning]) -> None:
        self.drawing, self.meanings = drawing, meanings
        self.curves = [each for each in drawing.curves if each.layer in meanings and each.is_finite]
        self.curves = [each for each in self.curves if meanings[each.layer].role not in (Role.FRAME, Role.CASE)]
        self.tree = STRtree([LineString(curve.points) for curve in self.curves])
        samples = {curve.layer: curve for curve in drawing.curves if curve.layer not in meanings}
        self.others = [*samples.values(), *(curve for curve in drawing.curves if not curve.is_finite)]

    def within(self, outline: Polygon) -> Drawing:
        """One curve of each other layer is kept, so that what is ignored can be told."""
        wider, narrower = (outline.buffer(sign * SLACK * _size(outline), join_style="mitre") for sign in (1, -1))
        curves = list(self.others)
        for index in sorted(self.tree.query(wider, "intersects").tolist()):
            curve, line = self.curves[index], self.tree.geometries[index]
            if wider.covers(line):
                curves.append(curve)
            elif narrower.intersects(line):
                curves += self._cut(curve, line, outline)
        return replace(self.drawing, curves=tuple(curves), texts=tuple(texts_in(self.drawing, outline)))

    def _cut(self, curve: Curve, line: LineString, outline: Polygon) -> list[Curve]:
        role = self.meanings[curve.layer].role
        if role in _WHOLE:
            raise refuse("frame_cuts", layer=curve.layer, entity=curve.entity)
        if role is Role.SLIP:
            return [curve]
        if role is Role.SOIL and (line.is_closed or curve.filled) and len(curve.points) > 2:
            parts = polygons(shapely.make_valid(Polygon(curve.points)) & outline)
            return [replace(curve, points=tuple(vertices(part.exterior))) for part in parts]
        return [replace(curve, points=tuple(vertices(part))) for part in lines(line & outline)]

    def strays(self, frames: Sequence[Frame]) -> list[Message]:
        reached = {index for each in frames for index in self.tree.query(each.outline, "intersects").tolist()}
        layers = sorted({curve.layer for index, curve in enumerate(self.curves) if index not in reached})
        return [say("warning.outside_frames", layers=listed(layers))] * bool(layers)
