"""The sections of a drawing that holds several, each within its frame (断面枠)."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree

from importers.linework import faces_of, join_ends, merged
from importers.regions import open_gaps
from importers.roles import Meaning
from toolkit.model.drawing.entities import Curve, Drawing, Text
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, polygons, vertices
from toolkit.model.result.calculation import Skipped
from toolkit.model.wording.errors import InputError, refuse

SLACK = 1e-3  # of a frame's size
TITLE_REACH = 0.15  # of its size: a title may stand this far outside

_SUBJECTS = (Role.BODY, Role.PILE, Role.GROUND, Role.SOIL)


@frozen
class Frame:
    outline: Polygon
    title: str


def outlines_of(drawing: Drawing, meanings: Mapping[str, Meaning]) -> tuple[list[tuple[Polygon, str]], list[Skipped]]:
    """Returns the closed frames, each with the name on its layer, and those that are open.

    An open frame would silently drop a section.
    """
    found, faults = [], []
    for layer in sorted(_layers(meanings, [Role.FRAME])):
        drawn = [LineString(curve.points) for curve in drawing.curves if curve.layer == layer and curve.is_finite]
        if not drawn:
            continue
        reach = SLACK * max(line.length for line in drawn) / 10
        drawn = join_ends(drawn, reach).lines
        loops = _loops(drawn)
        gaps = [start for start, _ in open_gaps(drawn, reach)]
        if drawn and not (gaps or loops):
            gaps = vertices(drawn[0])[:1]
        gaps = gaps or _lacking_a_side(drawn, loops, drawing.on(_layers(meanings, _SUBJECTS)))
        for x, y in gaps:
            cause = refuse("frame_open", layer=layer, at=f"({x:g}, {y:g})").message
            faults.append(Skipped(f"{layer} ({x:g}, {y:g})", cause, (x, y)))
        name = layer[-len(meanings[layer].name) :] if meanings[layer].name else ""
        found += [(Polygon(loop.exterior), name) for loop in loops]
    return found, faults


def _loops(drawn: Sequence[LineString]) -> list[Polygon]:
    rings = [shapely.make_valid(Polygon(line.coords)) for line in drawn if line.is_closed and len(line.coords) > 3]
    of_loose_lines = faces_of([line for line in drawn if not line.is_closed])
    return [*(part for ring in rings for part in polygons(ring)), *of_loose_lines]


def _lacking_a_side(drawn: Sequence[LineString], loops: Sequence[Polygon], subjects: Sequence[Curve]) -> list[XY]:
    """Returns an end of each open line that goes part of the way round a section which no closed frame holds."""
    framed = shapely.union_all([Polygon(loop.exterior) for loop in loops])
    lines = (LineString(curve.points) for curve in subjects if curve.is_finite)
    unframed = shapely.MultiLineString([line for line in lines if not line.intersects(framed)])
    loose = (line for line in merged(drawn) if not line.is_closed and len(line.coords) > 2)
    return [vertices(line)[0] for line in loose if line.envelope.intersects(unframed)]


def frames_of(
    drawing: Drawing, meanings: Mapping[str, Meaning], selected: Sequence[XY]
) -> tuple[list[Frame], list[Skipped]]:
    """Returns the frames in reading order, and those that are open. `selected` are the points of `[select]`.

    One that holds no section, or is only a border about others, does not count.
    """
    outlines, faults = outlines_of(drawing, meanings)
    if not outlines and not faults:
        return [], []
    subjects = [LineString(each.points) for each in drawing.on(_layers(meanings, _SUBJECTS)) if each.is_finite]
    drawn = STRtree([*subjects, *map(Point, selected)])
    kept: list[tuple[Polygon, str]] = []
    for outline, name in sorted(outlines, key=lambda each: each[0].area):
        wider, narrower = (outline.buffer(sign * SLACK * size_of(outline)) for sign in (1, -1))
        if len(drawn.query(narrower, "intersects")) and not any(wider.covers(other) for other, _ in kept):
            kept.append((outline, name))
    if faults and not kept:
        raise InputError(faults[0].cause)
    kept = _in_reading_order(kept)
    places = STRtree([outline for outline, _ in kept])
    titles = _titles(drawing, meanings, places)
    frames = [
        Frame(outline, titles.get(index) or name or _heading(drawing, meanings, outline))
        for index, (outline, name) in enumerate(kept)
    ]
    return frames, faults


def count_without_sections(drawing: Drawing, meanings: Mapping[str, Meaning], frames: Sequence[Frame]) -> int:
    """Counts the closed frames that are none of `frames`, and no border about them."""
    middles = shapely.MultiPoint([frame.outline.centroid for frame in frames])
    return sum(not outline.intersects(middles) for outline, _ in outlines_of(drawing, meanings)[0])


def _layers(meanings: Mapping[str, Meaning], roles: Collection[Role]) -> set[str]:
    return {layer for layer, meaning in meanings.items() if meaning.role in roles}


def size_of(outline: Any) -> float:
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


def _titles(drawing: Drawing, meanings: Mapping[str, Meaning], places: STRtree) -> dict[int, str]:
    """The largest text on a frame's layer that is in it or just beside it."""
    layers, titles = _layers(meanings, [Role.FRAME]), dict[int, str]()
    for text in sorted((t for t in drawing.texts if t.layer in layers), key=lambda t: (-t.height, -t.at[1], t.at[0])):
        nearest = places.nearest(point := Point(text.at))
        if nearest is not None and point.distance(frame := places.geometries[nearest]) <= TITLE_REACH * size_of(frame):
            titles.setdefault(int(nearest), text.one_line)
    return titles


def _heading(drawing: Drawing, meanings: Mapping[str, Meaning], outline: Polygon) -> str:
    """The one text in the frame that is larger than the rest."""
    texts = [text for text in texts_in(drawing, outline) if text.layer not in meanings and "=" not in text.content]
    texts.sort(key=lambda text: -text.height)
    return texts[0].one_line if texts and all(each.height < 0.99 * texts[0].height for each in texts[1:2]) else ""


def texts_in(drawing: Drawing, outline: Polygon) -> list[Text]:
    xs, ys = np.array([text.at for text in drawing.texts]).reshape(-1, 2).T
    return [drawing.texts[index] for index in np.flatnonzero(shapely.intersects_xy(outline, xs, ys))]


def distinct_names(names: Sequence[str]) -> list[str]:
    seen = Counter[str]()

    def numbered(name: str) -> str:
        seen[name] += 1
        return name if seen[name] == 1 else f"{name} ({seen[name]})"

    return list(map(numbered, names))
