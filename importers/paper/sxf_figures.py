"""An SXF's partial figures (部分図), each flattened by itself into lines, fills and texts as they lie on the sheet."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import ezsxf
import shapely
from ezdxf.math import Matrix44

from importers.dxf.shapes import Points, flat
from importers.paper.sxf_hatching import records_of
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY

SEGMENTS = 256  # of a circle
JOINED = 1e-3  # mm on paper

_MATHEMATICAL, _SURVEY = 1, 2  # kinds of partial figure, by their coordinates


@frozen
class Figure:
    """A figure is one partial figure of a sheet, or all that is drawn on the sheet itself."""

    drawing: Any  # the library's
    scale: XY | None  # across and up; None for what is drawn on the sheet itself


def figures_of(parsed: Any) -> list[Figure]:
    """Returns the partial figures, and then the rest of the sheet."""
    model = parsed["model"]
    features = {each["id"]: each for each in parsed["typed_features"]}
    kinds = {each["entity_id"]: each["kind_flag"] for each in model["sfig_definitions"]}
    placed = {each["placement_id"]: kinds[each["definition_id"]] for each in model["sfig_references"]}
    on_the_sheet = model["sheet"]["component_ids"]
    partial = [each for each in on_the_sheet if placed.get(each) in (_MATHEMATICAL, _SURVEY)]
    figures = []
    for number in partial:
        placement = features[number]
        drawing = _flattened(parsed, left_out=set(on_the_sheet) - {number})
        if placed[number] == _SURVEY:
            _swap_axes(drawing, placement)
        figures.append(Figure(drawing, _scale_of(placement)))
    return [*figures, Figure(_flattened(parsed, left_out=set(partial)), None)]


def _scale_of(placement: Any) -> XY:
    """Returns the scale of a partial figure across the sheet and up it."""
    along_x = round(1 / abs(placement["ratio_x"]), 6)
    along_y = round(1 / abs(placement["ratio_y"]), 6)
    is_turned = round(placement["angle_deg"] / 90) % 2 == 1
    return (along_y, along_x) if is_turned else (along_x, along_y)


def _flattened(parsed: Any, left_out: set[int]) -> Any:
    """Flattens what is placed on the sheet, but for the things with these ids."""
    sheet = parsed["model"]["sheet"]
    if parsed["format"] == "p21":
        entities = [
            _without(each, left_out) if each["id"] == sheet["entity_id"] else each for each in parsed["entities"]
        ]
        part = {**parsed, "entities": entities}
    else:
        wanted = [each for each in sheet["component_ids"] if each not in left_out]
        part = {**parsed, "model": {**parsed["model"], "sheet": {**sheet, "component_ids": wanted}}}
    return ezsxf.build_drawing(part, curve_segments=SEGMENTS)


def _without(sheet: Any, left_out: set[int]) -> Any:
    """Returns the sheet entity of a P21 without the items that have these ids."""
    records = []
    for record in records_of(sheet):
        if record["keyword"] == "DRAWING_SHEET_REVISION":
            name, items, *rest = record["parameters"]
            wanted = [item for item in items if item["value"] not in left_out]
            record = {**record, "parameters": [name, wanted, *rest]}
        records.append(record)
    return {**sheet, "records": records}


def _swap_axes(drawing: Any, placement: Any) -> None:
    """Redraws a figure in survey coordinates (測地座標系), where x runs up and y to the right.

    The library takes them for the usual ones.
    """
    to_sheet = Matrix44.chain(
        Matrix44.scale(placement["ratio_x"], placement["ratio_y"], 1),
        Matrix44.z_rotate(math.radians(placement["angle_deg"])),
        Matrix44.translate(placement["position"]["x"], placement["position"]["y"], 0),
    )
    from_sheet = to_sheet.copy()
    from_sheet.inverse()
    swap = from_sheet @ Matrix44.ucs((0, 1, 0), (1, 0, 0), (0, 0, 1)) @ to_sheet

    def swapped(points: Sequence[XY]) -> Points:
        return flat(swap.transform_vertices(points))

    def about_swapped_centre(arc: Any) -> Any:
        old_x, old_y = arc.curve.center
        x, y = swapped([arc.curve.center])[0]
        return replace(arc, points=tuple((px + x - old_x, py + y - old_y) for px, py in arc.points))

    lines = [replace(each, points=swapped(each.points)) for each in drawing.paths if not each.curve]
    arcs = [each for each in drawing.paths if each.curve]
    # An arc's angles may be measured as they are seen, or from the x axis. The lines that it joins tell which.
    as_seen = [about_swapped_centre(each) for each in arcs]
    from_x_axis = [replace(each, points=swapped(each.points)) for each in arcs]
    drawing.paths = lines + max(as_seen, from_x_axis, key=lambda reading: _joints(reading, lines))
    drawing.fills = [
        replace(each, outer=swapped(each.outer), holes=tuple(map(swapped, each.holes))) for each in drawing.fills
    ]
    drawing.texts = [replace(each, anchor=swapped([each.anchor])[0]) for each in drawing.texts]
    drawing.markers = [replace(each, position=swapped([each.position])[0]) for each in drawing.markers]


def _joints(arcs: Collection[Any], lines: Collection[Any]) -> int:
    """Counts the ends of arcs that lie on a line."""
    ends = [shapely.Point(arc.points[end]) for arc in arcs if not arc.closed for end in (0, -1)]
    if not ends:
        return 0
    tree = shapely.STRtree([shapely.LineString(line.points) for line in lines])
    return len(set(tree.query(ends, "dwithin", JOINED)[0]))
