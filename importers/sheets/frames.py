"""Finds the sections of a drawing that holds several, each within its frame (断面枠)."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from importers.linework.joining import closed_lines, faces_of, filled_in, inside_of, join_ends, merged, open_lines
from importers.linework.regions import open_gaps
from importers.roles import Meaning, layers_with
from toolkit.model.drawing.entities import Drawing, Text
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, vertices
from toolkit.model.result.calculation import Skipped
from toolkit.model.wording.errors import InputError, refuse

SLACK = 1e-3  # of a frame's size
TITLE_REACH = 0.15  # of its size: a title may stand this far outside

_SUBJECTS = (Role.BODY, Role.PILE, Role.GROUND, Role.SOIL)


@frozen
class Frame:
    """A frame is the outline that is drawn about one section, with that section's title."""

    outline: Polygon
    title: str


def outlines_of(drawing: Drawing, meanings: Mapping[str, Meaning]) -> tuple[list[Frame], list[Skipped]]:
    """Returns the closed frames, each titled by the name on its layer, and those that are open.

    An open frame would silently drop a section.
    """
    found, faults = [], []
    for layer in sorted(layers_with(meanings, Role.FRAME)):
        drawn = _lines_on(drawing, {layer})
        if not drawn:
            continue
        reach = SLACK * max(line.length for line in drawn) / 10
        drawn = join_ends(drawn, reach).lines
        loops = _loops(drawn)
        gaps = _gaps(drawn, loops, reach)
        if not gaps:
            gaps = _lacking_a_side(drawn, loops, _lines_on(drawing, layers_with(meanings, *_SUBJECTS)))
        for x, y in gaps:
            at = f"({x:g}, {y:g})"
            faults.append(Skipped(f"{layer} {at}", refuse("frame_open", layer=layer, at=at).message, (x, y)))
        name = meanings[layer].name
        as_typed = layer[-len(name) :] if name else ""
        found += [Frame(outline, as_typed) for outline in filled_in(loops)]
    return found, faults


def _lines_on(drawing: Drawing, layers: Collection[str]) -> list[LineString]:
    return [LineString(curve.points) for curve in drawing.on(layers) if curve.is_finite]


def _gaps(drawn: Sequence[LineString], loops: Sequence[Polygon], reach: float) -> list[XY]:
    """Returns a point at each gap in the lines of frames, or at their start if they enclose nothing at all."""
    gaps = [start for start, _ in open_gaps(drawn, reach)]
    if drawn and not gaps and not loops:
        return vertices(drawn[0])[:1]
    return gaps


def _loops(drawn: Sequence[LineString]) -> list[Polygon]:
    of_closed_lines = [part for ring in closed_lines(drawn) for part in inside_of(ring)]
    return [*of_closed_lines, *faces_of(open_lines(drawn))]


def _lacking_a_side(drawn: Sequence[LineString], loops: Sequence[Polygon], subjects: Sequence[LineString]) -> list[XY]:
    """Returns an end of each open line that goes part of the way round a section which no closed frame holds."""
    framed = shapely.union_all(filled_in(loops))
    unframed = shapely.MultiLineString([line for line in subjects if not line.intersects(framed)])
    bent = [line for line in open_lines(merged(drawn)) if len(line.coords) > 2]
    return [vertices(line)[0] for line in bent if line.envelope.intersects(unframed)]


def frames_of(
    drawing: Drawing, meanings: Mapping[str, Meaning], selected: Sequence[XY]
) -> tuple[list[Frame], list[Skipped]]:
    """Returns the frames in reading order, and those that are open. `selected` are the points of `[select]`.

    One that holds no section, or is only a border about others, does not count.
    """
    closed, faults = outlines_of(drawing, meanings)
    if not closed and not faults:
        return [], []
    subjects = _lines_on(drawing, layers_with(meanings, *_SUBJECTS))
    kept = _about_sections(closed, STRtree([*subjects, *map(Point, selected)]))
    if faults and not kept:
        raise InputError(faults[0].cause)
    return _titled(_in_reading_order(kept), drawing, meanings), faults


def _about_sections(frames: Sequence[Frame], subjects: STRtree) -> list[Frame]:
    """Returns the frames that hold a part of a section, and no smaller frame that does."""
    kept: list[Frame] = []
    for frame in sorted(frames, key=lambda each: each.outline.area):
        slack = SLACK * size_of(frame.outline)
        wider, narrower = frame.outline.buffer(slack), frame.outline.buffer(-slack)
        holds_a_section = len(subjects.query(narrower, "intersects")) > 0
        if holds_a_section and not any(wider.covers(other.outline) for other in kept):
            kept.append(frame)
    return kept


def _titled(frames: Sequence[Frame], drawing: Drawing, meanings: Mapping[str, Meaning]) -> list[Frame]:
    """Returns each frame titled by a text on its layer, or else by its layer's name, or else by a heading in it."""
    titles = _titles(drawing, meanings, STRtree([frame.outline for frame in frames]))
    return [
        Frame(frame.outline, titles.get(index) or frame.title or _heading(drawing, meanings, frame.outline))
        for index, frame in enumerate(frames)
    ]


def count_without_sections(drawing: Drawing, meanings: Mapping[str, Meaning], frames: Sequence[Frame]) -> int:
    """Counts the closed frames that are none of `frames`, and no border about them."""
    middles = shapely.MultiPoint([frame.outline.centroid for frame in frames])
    closed, _ = outlines_of(drawing, meanings)
    return sum(not frame.outline.intersects(middles) for frame in closed)


def size_of(outline: BaseGeometry) -> float:
    """Returns the larger side of the box about an outline."""
    left, bottom, right, top = outline.bounds
    return float(max(right - left, top - bottom))


def _in_reading_order(frames: Sequence[Frame]) -> list[Frame]:
    """Returns the frames row by row from the top, and from left to right in each row."""
    rows: list[list[Frame]] = []
    for frame in sorted(frames, key=lambda each: -each.outline.bounds[3]):
        if rows and _is_in_row(frame.outline, first=rows[-1][0].outline):
            rows[-1].append(frame)
        else:
            rows.append([frame])
    ordered = []
    for row in rows:
        ordered += sorted(row, key=lambda each: (each.outline.bounds[0], -each.outline.bounds[3]))
    return ordered


def _is_in_row(outline: Polygon, first: Polygon) -> bool:
    """Says whether a frame is beside the first of a row, so that one of the two reaches the other's middle."""
    return bool(outline.bounds[3] > first.centroid.y or outline.centroid.y > first.bounds[1])


def _titles(drawing: Drawing, meanings: Mapping[str, Meaning], places: STRtree) -> dict[int, str]:
    """Returns, by a frame's index, the largest text on a frame's layer that is in it or just beside it."""
    layers = layers_with(meanings, Role.FRAME)
    texts = [text for text in drawing.texts if text.layer in layers]
    titles: dict[int, str] = {}
    for text in sorted(texts, key=lambda each: (-each.height, -each.at[1], each.at[0])):
        point = Point(text.at)
        nearest = places.nearest(point)
        if nearest is None:
            continue
        outline = places.geometries[int(nearest)]
        if point.distance(outline) <= TITLE_REACH * size_of(outline):
            titles.setdefault(int(nearest), text.one_line)
    return titles


def _heading(drawing: Drawing, meanings: Mapping[str, Meaning], outline: Polygon) -> str:
    """Returns the one text in the frame that is larger than the rest, or nothing."""
    texts = [text for text in texts_in(drawing, outline) if text.layer not in meanings and "=" not in text.content]
    if not texts:
        return ""
    largest, *others = sorted(texts, key=lambda text: -text.height)
    stands_out = not others or others[0].height < 0.99 * largest.height
    return largest.one_line if stands_out else ""


def texts_in(drawing: Drawing, outline: Polygon) -> list[Text]:
    """Returns the texts that start within an outline."""
    xs, ys = np.array([text.at for text in drawing.texts]).reshape(-1, 2).T
    return [drawing.texts[index] for index in np.flatnonzero(shapely.intersects_xy(outline, xs, ys))]


def distinct_names(names: Sequence[str]) -> list[str]:
    """Returns the names with a number after each one that repeats an earlier one."""
    seen = Counter[str]()

    def numbered(name: str) -> str:
        seen[name] += 1
        return name if seen[name] == 1 else f"{name} ({seen[name]})"

    return list(map(numbered, names))
